"""A pair of axes to plot on."""

from collections.abc import Iterable
from itertools import pairwise
from math import ceil, floor, log10

from keelsolve.report.figures import svg
from keelsolve.report.figures.svg import NARROW, WIDTH, Figure, Point

_TOP = 26
_BOTTOMS = {WIDTH: 226, NARROW: 176}


def ticks(low: float, high: float, most: int = 7) -> list[float]:
    """Round numbers at even steps, from at or under `low` to at or over `high`."""
    if high - low < 1e-6 * max(abs(low), abs(high), 1.0):
        margin = max(abs(high) / 10, 0.5)
        low, high = low - margin, high + margin
    power = 10.0 ** floor(log10((high - low) / most))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if (high - low) / (power * factor) <= most)
    return [round(i * step, 12) for i in range(floor(low / step + 1e-9), ceil(high / step - 1e-9) + 1)]


def _labels(values: list[float]) -> list[str]:
    decimals = max(0, -floor(log10(abs(values[1] - values[0])) + 1e-9))
    return [f"{value + 0.0:.{decimals}f}".replace("-", "−") for value in values]


def _within_height(point: Point, towards: Point, bottom: float) -> Point | None:
    """The point, or where the line from it enters the chart; None if it never does."""
    edge = min(max(point[1], _TOP - 0.01), bottom + 0.01)
    if edge == point[1]:
        return point
    if (point[1] - edge) * (towards[1] - edge) >= 0:
        return None
    return point[0] + (towards[0] - point[0]) * (edge - point[1]) / (towards[1] - point[1]), edge


class Chart:
    """Drawn in the units of its data, and cut off at its top and bottom. `xs` may fall from left to right."""

    def __init__(
        self,
        xs: list[float],
        ys: list[float],
        x_title: str,
        y_title: str,
        right_margin: float = 24,
        y_factor: float = 1.0,
        width: int = WIDTH,
    ) -> None:
        """The ticks `ys` are in a unit that makes the data `y_factor` times as great."""
        self.xs, self.ys = xs, [y / y_factor for y in ys]
        y_labels = _labels(ys)
        self.left = 14 + max(svg.width_of(label) for label in y_labels)
        self._width, self._bottom = width, _BOTTOMS[width]
        self.right = width - right_margin * width / WIDTH
        self._x_scale = (self.right - self.left) / (xs[-1] - xs[0])
        self._y_scale = (self._bottom - _TOP) / (self.ys[-1] - self.ys[0])
        self._key: list[tuple[str, str]] = []
        self._shades: list[str] = []
        self._parts = [
            svg.text(4, 9, y_title, "soft"),
            svg.text((self.left + self.right) / 2, self._bottom + 29, x_title, "soft mid"),
        ]
        for value, label in zip(xs, _labels(xs), strict=True):
            x = self.place((value, 0))[0]
            self._parts.append(svg.line((x, _TOP), (x, self._bottom), "axis" if value == 0 else "grid"))
            self._parts.append(svg.text(x, self._bottom + 12, label, "soft mid"))
        for value, label in zip(self.ys, y_labels, strict=True):
            y = self.place((0, value))[1]
            self._parts.append(svg.line((self.left, y), (self.right, y), "axis" if value == 0 else "grid"))
            self._parts.append(svg.text(self.left - 6, y, label, "soft end"))

    def place(self, point: Point) -> Point:
        x = self.left + (point[0] - self.xs[0]) * self._x_scale
        return x, self._bottom - (point[1] - self.ys[0]) * self._y_scale

    def _places(self, points: Iterable[Point]) -> list[Point]:
        left, bottom, x0, y0, across, up = self.left, self._bottom, self.xs[0], self.ys[0], self._x_scale, self._y_scale
        return [(left + (x - x0) * across, bottom - (y - y0) * up) for x, y in points]

    def plot(self, points: Iterable[Point], style: str, name: str = "") -> None:
        runs: list[list[Point]] = [[]]
        bottom = self._bottom
        for a, b in pairwise(self._places(points)):
            if runs[-1] and _TOP <= a[1] <= bottom and _TOP <= b[1] <= bottom:
                runs[-1].append(b)
                continue
            start, end = _within_height(a, b, bottom), _within_height(b, a, bottom)
            if start is None or end is None:
                continue
            if start != a or not runs[-1]:
                runs.append([start])
            runs[-1].append(end)
        self._parts += [svg.path(run, style) for run in runs if run]
        self._name(style, name)

    def shade(self, outline: Iterable[Point], style: str, name: str) -> None:
        points = [(x, min(max(y, _TOP), self._bottom)) for x, y in self._places(outline)]
        self._shades.append(svg.path(points, style, closed=True))
        self._name(style, name)

    def mark(self, point: Point, style: str, name: str) -> None:
        if min(self.xs) <= point[0] <= max(self.xs) and self.ys[0] <= point[1] <= self.ys[-1]:
            self._parts.append(svg.dot(self.place(point), style))
            self._name(style, name)

    def upright(self, x: float, style: str, name: str) -> None:
        if min(self.xs) <= x <= max(self.xs):
            self.plot([(x, self.ys[0]), (x, self.ys[-1])], style, name)

    def label_ends(self, ends: list[tuple[Point, str, str]]) -> None:
        """Names the curves in the right margin, by (last point, style, name)."""
        points = [self.place(point) for point, _, _ in ends]
        heights = svg.spread([y for _, y in points], 13, _TOP, self._bottom)
        for point, y, (_, style, name) in zip(points, heights, ends, strict=True):
            self._parts.append(svg.path([point, (self.right, point[1]), (self.right + 12, y)], "leader"))
            self._parts.append(svg.text(self.right + 14, y, name, style))

    def figure(self, title: str, caption: str = "") -> Figure:
        key, height = svg.legend(self._key, self._bottom + 42, self._width)
        return svg.figure(title, caption, height, self._shades + self._parts + key, self._width)

    def _name(self, style: str, name: str) -> None:
        if name and (style, name) not in self._key:
            self._key.append((style, name))
