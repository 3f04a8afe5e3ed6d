"""The GZ curve with its features, and with the areas and arms of each rule set."""

from collections.abc import Mapping
from math import ceil, degrees
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from keelsolve.formulas.lazy import lazy
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.physics.curves.curve import Arm
from keelsolve.physics.curves.grid import Array
from keelsolve.problem.solution import CheckResult, Condition, DamageResult
from keelsolve.report.figures.chart import Chart, ticks
from keelsolve.report.figures.svg import WIDTH, Figure, Point
from keelsolve.report.words import ReportWords, angle

Checks = Mapping[str, CheckResult]
_RADIAN = degrees(1)
# Degrees. Between points further apart than this a line would be a guess, so the curve ends there.
_WIDEST_GAP = 20
_DRAWN_EVERY = 1.5


class _Drawn:
    """A smooth line through the levers and features that the solution gives."""

    def __init__(self, condition: Condition) -> None:
        self.offset = abs(condition.tcg or 0.0)
        levers = {point.heel: point.gz for point in condition.gz or () if point.heel >= 0}
        # Flooded, her two sides are not alike, and her lever upright is not that of her TCG.
        self.is_holed = condition.flood_water is not None
        if self.is_holed:
            self.offset = -levers.get(0.0, 0.0)
        upright = None if self.is_holed else -self.offset
        features = (0.0, upright), (condition.gz_max_angle, condition.gz_max), (condition.vanishing_angle, 0.0)
        for heel, lever in features:
            if heel is not None and lever is not None and all(abs(heel - other) > 0.5 for other in levers):
                levers[heel] = lever
        heels = sorted(levers)
        gaps = (place for place in range(1, len(heels)) if heels[place] - heels[place - 1] > _WIDEST_GAP)
        self.heels = np.array(heels[: next(gaps, None)])
        self.levers = np.array([levers[heel] for heel in self.heels.tolist()])
        self.last = float(self.heels[-1]) if heels else 0.0

    @lazy
    def _slopes(self) -> Array:
        slopes: Array = np.gradient(self.levers, self.heels, edge_order=2)
        return slopes

    def over(self, heels: Array) -> Array:
        """Away from the low side she is the same hull, with G on the other side."""
        slopes, i = self._slopes, self.heels[1:-1].searchsorted(np.abs(heels))
        step = self.heels[i + 1] - self.heels[i]
        t = np.minimum((np.abs(heels) - self.heels[i]) / step, 1)
        rise = self.levers[i + 1] - self.levers[i]
        bulge = (1 - t) * (step * slopes[i] - rise) - t * (step * slopes[i + 1] - rise)
        levers = self.levers[i] + t * (rise + (1 - t) * bulge)
        mirrored: Array = np.where(heels < 0, -levers - 2 * self.offset * np.cos(np.radians(heels)), levers)
        return mirrored

    def between(self, start: float, end: float) -> list[Point]:
        return _along(self.over, start, min(end, self.last))

    def area(self, start: float, end: float, arm: Arm = lambda _: 0.0) -> list[Point]:
        return self.between(start, end) + _along(arm, min(end, self.last), start)


def _along(levers: Arm, start: float, end: float) -> list[Point]:
    count = max(ceil(abs(end - start) / _DRAWN_EVERY), 16)
    heels = start + (end - start) / count * np.arange(count + 1)
    return list(zip(heels.tolist(), (levers(heels) + 0 * heels).tolist(), strict=True))


def gz_figures(
    condition: Condition, criteria: Mapping[str, Checks], words: ReportWords, when: str = "", width: int = WIDTH
) -> list[Figure]:
    """The curve, of this `width`, and one more for each rule set that lays an arm over it. `when` names a stage."""
    if not condition.gz:
        return []
    curve = _Drawn(condition)
    if len(curve.heels) < 4 or curve.heels[0] > 0.5:
        return []
    figures = [_features(curve, condition, criteria, words, when, width)]
    for rule_set, declared in RULE_SETS.items():
        if declared.draw and (checks := criteria.get(rule_set)):
            start = min([0.0] + [check.start for check in checks.values() if check.start is not None])
            if start < 0 and curve.is_holed:
                continue
            end = min(curve.last, 60.0, (condition.vanishing_angle or 60.0) + 5)
            chart = _chart(curve, start, end, max(check.arm or 0.0 for check in checks.values()), words)
            declared.draw(_Overlay(chart, curve, words), checks)
            _flooding(chart, condition, words)
            figures.append(chart.figure(words(f"rule_set.{rule_set}") + when))
    return figures


def residual_curve(case: DamageResult, words: ReportWords, title: str) -> Figure | None:
    """With her angle of rest, her range and what ends it, and the part of it that GZ and the area are taken over."""
    span, area, gz = (case.checks[name] for name in ("range", "area", "gz"))
    if len(case.after.gz or ()) < 4 or span.start is None or span.end is None:
        return None
    curve, rest = _Drawn(case.after), max(span.start, 0.0)
    last = min(curve.last, max(span.end, rest + span.limit) + 5)
    chart = _chart(curve, 0.0, last, gz.limit, words, words(f"damaged.heel_to_{case.side}"))
    _shade(chart, curve, replace(area, start=max(area.start or 0.0, 0.0)), "area-a", words)
    chart.plot([(rest, 0.0), (span.end, 0.0)], "span", words("damaged.range_is", angle=angle(span.value or 0.0)))
    chart.upright(rest + span.limit, "centreline", words("damaged.past_rest", angle=f"{span.limit:g}°"))
    required = [(rest, gz.limit), (min(rest + span.limit, chart.xs[-1]), gz.limit)]
    chart.plot(required, "arm gust", words("damaged.least_gz", gz=words.length(gz.limit)))
    chart.mark((rest, 0.0), "point centre-g", words("figure.rests", angle=angle(abs(span.start))))
    if gz.value and area.end:
        crest = max(curve.between(rest, area.end), key=lambda point: point[1])[0]
        chart.mark((crest, gz.value), "point centre-b", words("damaged.greatest_gz", gz=words.length(gz.value)))
    if span.opening is None:
        chart.mark((span.end, 0.0), "point centre-k", words("figure.vanishing", angle=angle(span.end)))
        return chart.figure(title)
    chart.upright(max(span.end, 0.0), "flooding", words("figure.flooding", angle=angle(span.end)))
    return chart.figure(title, words(f"damaged.{'ends' if span.value else 'no'}_range", name=span.opening))


def _chart(
    curve: _Drawn, start: float, end: float, include: float, words: ReportWords, x_title: str = "", width: int = WIDTH
) -> Chart:
    step = 5 if end - start <= 40 else 10 if end - start <= (110 if width == WIDTH else 90) else 20
    xs = [float(step * i) for i in range(-ceil(-start / step), ceil(end / step) + 1)]
    points = curve.between(start, xs[-1])
    top = max(max(lever for _, lever in points), include, 0.0)
    # Far past vanishing the curve only falls, and would squash the part that matters.
    peak = max(points, key=lambda point: point[1])[0]
    floor = min(-top / 5 if top > 0.02 else -1.0, *(lever for heel, lever in points if heel <= peak))
    bottom = max(min(min(lever for _, lever in points), 0.0), floor)
    scale = words.shown(1.0, "m")
    ys = ticks(scale * bottom, scale * top * 1.04)
    chart = Chart(xs, ys, x_title or words("figure.heel_axis"), words.heading("GZ", "m"), y_factor=scale, width=width)
    chart.plot(points, "curve", "GZ")
    return chart


def _features(
    curve: _Drawn, condition: Condition, criteria: Mapping[str, Checks], words: ReportWords, when: str, width: int
) -> Figure:
    end = min(curve.last, max((condition.vanishing_angle or 180.0) + 3, 60 if condition.gz_max_angle else 0))
    arms = [(point.heel, point.heeling_arm) for point in condition.gz or () if point.heeling_arm is not None]
    gm, highest = condition.gm, float(curve.levers.max())
    # A barge's GM is many times her greatest GZ: the tangent then leaves the top of the figure.
    include = [gm - curve.offset] if gm is not None and gm < 3 * highest and end > _RADIAN else []
    chart = _chart(curve, 0.0, end, max(include + [arm for _, arm in arms] + [0.0]), words, width=width)

    areas = [checks[name] for rule_set, checks in criteria.items() for name in RULE_SETS[rule_set].shaded]
    for check, style in zip(_apart(areas), ("area-a", "area-b"), strict=False):
        _shade(chart, curve, check, style, words)
    if gm is not None:
        tangent = _along(lambda heels: gm * np.radians(heels) - curve.offset, 0.0, min(_RADIAN, chart.xs[-1]))
        chart.plot(tangent, "tangent", words("figure.tangent", gm=words.length(gm)))
        chart.mark((_RADIAN, gm - curve.offset), "point centre-m", "")
    if len(arms) > 1:
        chart.plot([point for point in arms if 0 <= point[0] <= chart.xs[-1]], "arm", words("figure.heeling_arm"))
    if condition.gz_max is not None and condition.gz_max_angle is not None:
        name = words("figure.greatest", gz=words.length(condition.gz_max), angle=angle(condition.gz_max_angle))
        chart.mark((condition.gz_max_angle, condition.gz_max), "point centre-b", name)
    if condition.vanishing_angle is not None:
        name = words("figure.vanishing", angle=angle(condition.vanishing_angle))
        chart.mark((condition.vanishing_angle, 0.0), "point centre-k", name)
    if condition.deck_edge_angle is not None:
        name = words("figure.deck_edge", angle=angle(condition.deck_edge_angle))
        chart.upright(condition.deck_edge_angle, "centreline", name)
    _flooding(chart, condition, words)
    return chart.figure(words("figure.gz") + when)


def _apart(areas: list[CheckResult]) -> list[CheckResult]:
    """Several rule sets measure the same part of the curve, and shades that overlap cannot be read."""
    kept: list[CheckResult] = []
    for area in areas:
        if not kept or (area.start or 0.0) >= (kept[-1].end or 0.0):
            kept.append(area)
    return kept


def _flooding(chart: Chart, condition: Condition, words: ReportWords) -> None:
    if condition.flooding_angle is not None:
        name = words("figure.flooding", angle=angle(condition.flooding_angle))
        chart.upright(condition.flooding_angle, "flooding", name)


def _shade(
    chart: Chart, curve: _Drawn, check: CheckResult | None, style: str, words: ReportWords, arm: Arm = lambda _: 0.0
) -> None:
    if check is not None and check.value and check.start is not None and check.end and check.end <= curve.last + 0.5:
        name = words(
            "figure.area",
            start=f"{round(check.start, 1):g}",
            end=f"{round(check.end, 1):g}",
            area=words.fixed(check.value, "m·rad", 4),
        )
        chart.shade(curve.area(check.start, check.end, arm), style, name)


class _Overlay(NamedTuple):
    """The `Drawing` that a rule set draws itself with."""

    chart: Chart
    curve: _Drawn
    words: ReportWords

    def heel(self, check: CheckResult, arm: Arm, label: str, second: bool = False) -> None:
        chart, name = self.chart, self.words(f"figure.{label}")
        line, point = ("arm gust", "point centre-b") if second else ("arm", "point centre-g")
        chart.plot(_along(arm, chart.xs[0], chart.xs[-1]), line, f"{name} {self.words.length(check.arm or 0.0)}")
        if check.value is not None:
            rest = _along(arm, check.value, check.value)[0]
            chart.mark(rest, point, self.words("figure.rests", angle=angle(check.value)))

    def level_arm(self, arm: float, label: str) -> None:
        ends = [(self.chart.xs[0], arm), (self.chart.xs[-1], arm)]
        self.chart.plot(ends, "arm gust", f"{self.words(f'figure.{label}')} {self.words.length(arm)}")

    def area(self, check: CheckResult, arm: Arm = lambda _: 0.0) -> None:
        _shade(self.chart, self.curve, check, "area-b", self.words, arm)

    def areas_about(self, arm: float, rest: float | None, check: CheckResult) -> None:
        if rest is None or check.start is None or check.end is None or check.end > self.curve.last + 0.5:
            return
        heels = np.linspace(rest, check.end, 400)
        crossing = next(iter(heels[self.curve.over(heels) >= arm].tolist()), check.end)
        for name, area, start, end in (
            ("a", check.area_a, check.start, crossing),
            ("b", check.area_b, crossing, check.end),
        ):
            outline = self.curve.area(start, end, lambda _: arm)
            self.chart.shade(outline, f"area-{name}", f"{name} = {self.words.measure(area or 0.0, 'm·rad', 4)}")
