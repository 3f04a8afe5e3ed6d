"""The residual GZ curve of a damaged ship, to one side of her angle of rest.

Only what the rules ask is found, from the exact levers and slopes of her shape: the curve is walked by rungs to the end
of its range, and integrated over the first 20° of it.
"""

from collections.abc import Mapping
from itertools import pairwise
from math import floor, radians
from typing import NamedTuple

import numpy as np

from keelsolve.formulas.scalars.roots import bracketed_root
from keelsolve.geometry.afloat import RUNG, Afloat
from keelsolve.geometry.brackets import rising_root
from keelsolve.geometry.shape import Floats
from keelsolve.physics.openings import Place

# Degrees of the range that GZ and the area are taken over.
WINDOW = 20.0
# In degrees: the width of a panel of the area, how nearly a turn of the curve is placed, and a step that is none.
_PANEL, _TURN_TOLERANCE, _NO_STEP = 2.5, 1e-6, 1e-9
_UPSIDE_DOWN = 180.0


class Height(NamedTuple):
    """Of an opening above the water, measured plumb."""

    opening: str
    height: float


class Residual(NamedTuple):
    """Heels are in degrees towards `side`, which is 1 for port. The range runs from `rest` to `end`.

    At rest she has this `freeboard`, and these are the lowest of all her openings and of the unprotected ones.
    `flooded_by` is the opening that ends the range, unless GZ vanishes first.
    """

    side: float
    rest: float
    freeboard: float
    lowest: Height | None
    lowest_unprotected: Height | None
    end: float
    flooded_by: str | None
    gz_angle: float
    gz: float
    area: float

    @property
    def window_end(self) -> float:
        return min(self.end, self.rest + WINDOW)


def residual(
    afloat: Afloat, side: float, rest: float, openings: Mapping[str, Place], unprotected: Mapping[str, Place]
) -> Residual:
    curve, every, open_ones = _Curve(afloat, side, rest), _Openings(openings), _Openings(unprotected)
    lowest, lowest_open = every.lowest(afloat, side * rest), open_ones.lowest(afloat, side * rest)
    flooded_by: str | None
    if lowest_open and lowest_open.height <= 0:
        end, flooded_by = rest, lowest_open.opening
    else:
        end, flooded_by = curve.end_of_range(open_ones)
    heels = _panels(rest, min(end, rest + WINDOW))
    gz_angle, gz = curve.greatest(heels)
    freeboard = afloat.freeboard(side * rest)
    return Residual(side, rest, freeboard, lowest, lowest_open, end, flooded_by, gz_angle, gz, curve.area(heels))


def _panels(start: float, end: float) -> list[float]:
    """Their inner edges are fixed, so that the area varies as smoothly as the levers do."""
    edges = (_PANEL * place for place in range(floor(start / _PANEL) + 1, floor(end / _PANEL) + 1))
    return [start, *(edge for edge in edges if edge < end), end]


class _Openings:
    def __init__(self, places: Mapping[str, Place]) -> None:
        self._ids = list(places)
        self.points: Floats = np.array([*places.values(), *((x, -y, z) for x, y, z in places.values())])

    def lowest(self, afloat: Afloat, heel: float) -> Height | None:
        if not self._ids:
            return None
        held = afloat.at(heel)
        heights = self.points.dot(held.up)
        place = int(heights.argmin())
        return Height(self._ids[place % len(self._ids)], float(heights[place]) - held.level)


class _Curve:
    def __init__(self, afloat: Afloat, side: float, rest: float) -> None:
        self._afloat, self._side, self._rest = afloat, side, rest

    def gz(self, heel: float) -> float:
        return 0.0 if heel == self._rest else self._side * self._afloat.lever(self._side * heel)

    def slope(self, heel: float) -> float:
        """In metres a degree."""
        return radians(self._afloat.stiffness(self._side * heel))

    def end_of_range(self, openings: _Openings) -> tuple[float, str | None]:
        """The first heel at which GZ vanishes or an opening is under, and that opening."""
        afloat, side, low = self._afloat, self._side, self._rest
        while low < _UPSIDE_DOWN:
            high, flooded_by = RUNG * (floor((low + _NO_STEP) / RUNG) + 1), None
            if (lowest := openings.lowest(afloat, side * high)) and lowest.height <= 0:
                high = rising_root(afloat.depth_of(openings.points, side), low, high)
                flooded_by = (openings.lowest(afloat, side * high) or lowest).opening
            if (vanishing := self._vanishing(low, high)) is not None:
                return vanishing, None
            if flooded_by is not None:
                return high, flooded_by
            low = high
        return _UPSIDE_DOWN, None

    def _vanishing(self, low: float, high: float) -> float | None:
        """GZ is not negative at `low`. It may dip below zero and rise again, or rise and fall, before `high`."""
        if self.gz(high) >= 0:
            if low == self._rest or not self.slope(low) < 0 < self.slope(high):
                return None
            if self.gz(high := self._turn(low, high)) >= 0:
                return None
        if self.slope(low) > 0 > self.slope(high):
            low = self._turn(low, high)
        if self.gz(low) <= 0:
            return self._from_neutral(low, high)
        return rising_root(lambda heel: (-self.gz(heel), -self.slope(heel)), low, high)

    def _from_neutral(self, low: float, high: float) -> float:
        """Where the slope at her rest tells nothing, look ever nearer to it for a lever that rights her."""
        while high - low > _TURN_TOLERANCE:
            if self.gz(middle := (low + high) / 2) > 0:
                return rising_root(lambda heel: (-self.gz(heel), -self.slope(heel)), middle, high)
            high = middle
        return low

    def _turn(self, low: float, high: float) -> float:
        return bracketed_root(self.slope, low, high, self.slope(low), self.slope(high), _TURN_TOLERANCE)

    def greatest(self, heels: list[float]) -> tuple[float, float]:
        crests = [self._turn(low, high) for low, high in pairwise(heels) if self.slope(low) > 0 > self.slope(high)]
        heel = max([*heels, *crests], key=self.gz)
        return heel, self.gz(heel)

    def area(self, heels: list[float]) -> float:
        """In m·rad, by Simpson's rule corrected by the slopes at the ends of each panel: exact for a quintic."""
        area = 0.0
        for low, high in pairwise(heels):
            width = high - low
            mean = (7 * self.gz(low) + 16 * self.gz((low + high) / 2) + 7 * self.gz(high)) / 30
            area += width * (mean + width * (self.slope(low) - self.slope(high)) / 60)
        return radians(area)
