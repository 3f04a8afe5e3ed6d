"""The lines of a shape, to draw it by: where a plane cuts it, and its outline from the side and from above."""

from collections.abc import Callable
from functools import wraps
from itertools import pairwise
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from keelsolve.report.figures.svg import Point

if TYPE_CHECKING:
    from keelsolve.geometry.shape import Floats, Shape

Loop = list[Point]
Vector = tuple[float, float, float]

_MOST_LOOPS, _FEW_POINTS = 20, 4
# Of a loop's size: less than half a pixel.
_UNSEEN = 6e-4
_STATIONS = 64
# Metres: how far inside an end, or beside a step, a shape is measured.
_ASIDE = 1e-6
# Of its size: a cut that comes so near to a shape's bounds stands for its outline.
_NEARLY_ALL = 0.02


def cut(shape: "Shape", normal: Vector, level: float, seen: tuple[int, int]) -> list[Loop]:
    """By the axes `seen`. Each face that the plane cuts gives a piece, which ends where its neighbour's begins."""
    heights = shape.vertices.dot(normal) - level
    under = (heights < 0)[shape.faces]
    crossed = under.any(axis=1) & ~under.all(axis=1)
    corners, under = shape.faces[crossed], under[crossed]
    following, under_following = np.roll(corners, -1, axis=1), np.roll(under, -1, axis=1)
    flat = shape.vertices[:, seen]

    def crossings(below: np.ndarray, above: np.ndarray) -> list[Point]:
        share = heights[below] / (heights[below] - heights[above])
        points: Floats = flat[below] + (flat[above] - flat[below]) * share[:, None]
        return [(a, b) for a, b in points.round(6).tolist()]

    entering, leaving = under & ~under_following, ~under & under_following
    starts, ends = crossings(corners[entering], following[entering]), crossings(following[leaving], corners[leaving])
    pieces = {start: end for start, end in zip(starts, ends, strict=True) if start != end}
    loops: list[Loop] = []
    while pieces and len(loops) < _MOST_LOOPS:
        point, loop = next(iter(pieces)), []
        while point in pieces:
            loop.append(point)
            point = pieces.pop(point)
        loops.append(_thinned(loop))
    return [loop for loop in loops if len(loop) > 2]


def section_at(shape: "Shape", x: float) -> list[Loop]:
    """As (y, z)."""
    return cut(shape, (1.0, 0.0, 0.0), x, (1, 2)) if shape.low[0] < x < shape.high[0] else []


def _thinned(loop: Loop) -> Loop:
    """Without the points that make no difference to the eye, by Douglas and Peucker's method, which keeps corners."""
    if len(loop) <= _FEW_POINTS:
        return loop
    points = np.array([*loop, loop[0]]).dot((1, 1j))
    tolerance = _UNSEEN * max(np.ptp(points.real), np.ptp(points.imag))
    kept, spans = [0], [(0, len(loop))]
    while spans:
        first, last = spans.pop()
        chord, offsets = points[last] - points[first], points[first:last] - points[first]
        apart = np.abs((offsets / chord).imag * abs(chord) if chord else offsets)
        if apart[farthest := int(apart.argmax())] > tolerance:
            kept.append(first + farthest)
            spans += [(first, first + farthest), (first + farthest, last)]
    return [loop[place] for place in sorted(kept)]


def _once(find: Callable[["Shape"], list[Loop]]) -> Callable[["Shape"], list[Loop]]:
    """For as long as the shape lives, as a stored vessel's do."""
    found: WeakKeyDictionary[Shape, list[Loop]] = WeakKeyDictionary()

    @wraps(find)
    def remembered(shape: "Shape") -> list[Loop]:
        if shape not in found:
            found[shape] = find(shape)
        return found[shape]

    return remembered


@_once
def midship_section(shape: "Shape") -> list[Loop]:
    return section_at(shape, 0.0)


@_once
def _envelopes(shape: "Shape") -> list[Loop]:
    """From above, then from the side: through the extremes of its sections."""
    from keelsolve.geometry.sections import extremes_by_station

    aft, forward = shape.low[0], shape.high[0]
    corners = np.unique(shape.vertices[:, 0].round(6))
    if len(corners) > _STATIONS:
        # Closer together towards the ends, where she changes most.
        corners = aft + (forward - aft) * (1 - np.cos(np.linspace(0, np.pi, _STATIONS))) / 2
    stations = np.unique(np.clip([*(corners - _ASIDE), *(corners + _ASIDE)], aft + _ASIDE, forward - _ASIDE))
    extremes = np.array(extremes_by_station(shape, stations))
    found = np.isfinite(extremes[0])
    xs, (starboard, port, bottom, top) = stations[found].tolist(), extremes[:, found].tolist()
    return [
        _thinned([*zip(xs, low, strict=True), *zip(xs[::-1], high[::-1], strict=True)])
        for low, high in ((starboard, port), (bottom, top))
    ]


def from_above(shape: "Shape") -> list[Loop]:
    """As (x, y)."""
    return _envelopes(shape)[:1]


@_once
def from_the_side(shape: "Shape") -> list[Loop]:
    """As (x, z). A cut along its middle shows the hollow over a bulb, but may miss a twin hull or a bilge."""
    if shape.low[1] < 0 < shape.high[1]:
        loops = cut(shape, (0.0, 1.0, 0.0), _ASIDE, (0, 2))
        points = np.array([point for loop in loops for point in loop] or [(0.0, 0.0)])
        low, high = np.array(shape.low[::2]), np.array(shape.high[::2])
        if (np.ptp(points, axis=0) >= (1 - _NEARLY_ALL) * (high - low)).all():
            return loops
    return _envelopes(shape)[1:]


def part_under(loop: Loop, height: Callable[[Point], float]) -> Loop:
    """Where `height`, which is linear, is negative: by Sutherland and Hodgman's clipping."""
    part = []
    for a, b in pairwise([*loop, *loop[:1]]):
        start, end = height(a), height(b)
        if start <= 0:
            part.append(a)
        if start * end < 0:
            share = start / (start - end)
            part.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
    return part
