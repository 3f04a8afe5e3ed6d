"""Her length in a few stretches, with the sums that lead by hand from weight and buoyancy to shear and bending."""

from collections.abc import Sequence

import numpy as np

from keelsolve.formulas.frames import Frames
from keelsolve.geometry.shape import Floats
from keelsolve.physics.strength.girder import Girder

_MOST_ENDS, _MOST_ASKED = 16, 30
# Stretches of equal length: beside the ends of a few weights on a curved hull, and in place of those of many.
_TENTHS, _TWENTIETHS = 10, 20
# Metres. Cuts nearer than the first would print alike; the second is to one side of a point load.
_APART, _ASIDE = 1e-3, 1e-6
# Of her mass: what is smaller is rounding.
_NOTHING = 1e-7


class Stretches:
    """Each ends at an `x`, where `shear` and `bending` are; the first is her aft end. A point load has no `length`.

    `by_ends` says that no weight begins or ends within a stretch. The area under the shear curve is that of a
    `trapezium` and of the `bow` in its top.
    """

    def __init__(self, girder: Girder, frames: Frames | None, asked: Sequence[float], peaks: Sequence[float]) -> None:
        cuts, self.by_ends = _cuts(girder, frames, asked, peaks)
        sides = (cuts[:, None] + (-_ASIDE, _ASIDE)).ravel()
        weight, load = np.array(girder.weight.at(sides)), np.array(girder.beam.at(sides))
        # What a weight that is spread gives between the two sides is no jump.
        jumps = weight[1, 1::2] - weight[1, ::2] - _ASIDE * (weight[0, 1::2] + weight[0, ::2])
        kept = np.ones(len(sides), bool)
        kept[::2] = np.abs(jumps) > _NOTHING * girder.mass
        rows = kept.nonzero()[0]
        self.x, self._sides = cuts[rows // 2], sides[rows]
        self.shear, self.bending = load[1, rows], load[2, rows]
        self.length, self.weight, self.load = _steps(self.x), _steps(weight[1, rows]), _steps(self.shear)
        self.trapezium = self.length * (self.shear - self.load / 2)
        self.bow = _steps(self.bending) - self.trapezium
        # Per metre, at the aft and the forward end of each stretch.
        ends = [np.concatenate((rows[:1], rows[:-1])), rows - rows % 2]
        self.weight_per_metre, self.load_per_metre = weight[0, ends], load[0, ends]

    def row_at(self, x: float) -> int | None:
        """Beside a point load, that of the side that x is on."""
        misses = np.abs(self._sides - x)
        row = int(misses.argmin())
        return row if misses[row] <= 2 * _APART else None


def _steps(values: Floats) -> Floats:
    return np.concatenate(([0.0], values[1:] - values[:-1]))


def _cuts(girder: Girder, frames: Frames | None, asked: Sequence[float], peaks: Sequence[float]) -> tuple[Floats, bool]:
    stations, light = girder.structure.sections.stations, girder.structure.lightship
    ends = np.concatenate([end for one in (girder.weights, light) if one for end in (one.aft, one.forward)])
    first, last = float(stations[0]), float(stations[-1])
    distinct = set(ends.tolist())
    by_ends = len(distinct) <= _MOST_ENDS
    cuts: list[float] = []

    def add(places: Sequence[float], apart: float) -> None:
        for x in places:
            if not [None for cut in cuts if -apart < x - cut < apart]:
                cuts.append(x)

    add(sorted(distinct) if by_ends else [], _APART)
    add([min(first, *distinct), max(last, *distinct), *[first, last] * by_ends], _APART)
    # A peak at a knot is given a hair to one side of it.
    add([round(x, 7) for x in peaks], _APART)
    add(sorted(asked)[:: (len(asked) - 1) // _MOST_ASKED + 1] if asked else [], _APART)
    if not (by_ends and _is_straight(stations, girder.immersion.areas)):
        count = _TENTHS if by_ends else _TWENTIETHS
        spacing = (last - first) / count
        regular = [first + spacing * number for number in range(1, count)]
        add([_tidied(x, spacing, frames) for x in regular], spacing / 2)
    return np.array(sorted(cuts)), by_ends


def _is_straight(x: Floats, values: Floats) -> bool:
    line = values[0] + (values[-1] - values[0]) * (x - x[0]) / (x[-1] - x[0])
    return bool(np.abs(values - line).max() <= 1e-4 * values.max())


def _tidied(x: float, spacing: float, frames: Frames | None) -> float:
    """At a whole frame, if one is near."""
    frame = frames.nearest(x) if frames else x
    return frame if abs(frame - x) < spacing / 4 else x
