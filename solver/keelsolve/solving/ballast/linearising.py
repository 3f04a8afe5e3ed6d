"""Margins that have no formula, as straight lines in the named unknowns and the totals of her liquid.

Each checkpoint, and each stop within a ballast change, is differenced on its own, so the cost grows with the stages
and not with the tanks; only what feels single levels, as strength does, is differenced in each. Slopes are kept for
as long as they foretell her margins. Tangents from earlier iterates stay as cuts where they show a kink, such as where
the other end of the deck becomes the lower.
"""

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from keelsolve.physics.curves.grid import Array
from keelsolve.physics.hulls.heel import off_balance
from keelsolve.physics.loading import Loading, Totals
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.tank import LEVEL_ROUNDING, Level
from keelsolve.problem.errors import InputError
from keelsolve.ship.trial import EQUALITIES, Key
from keelsolve.solving.ballast.program import BallastProgram
from keelsolve.solving.ballast.watching import Watch
from keelsolve.solving.question.evaluation import HULL, Evaluation
from keelsolve.solving.question.evaluator import Evaluator

# The tag of the objective's readings: minus the cost of each of its pieces, so that the least governs, as of margins.
OBJECTIVE = "objective"
Readings = dict[Key, float | None]

# Of each total, for a ship of one tonne; and of a named unknown or a level, in its own size.
_TOTAL_STEPS, STEP = (1e-5, 1e-4, 1e-6, 1e-5, 1e-5), 1e-6
ACROSS = Totals._fields.index("moment_y")
# Slopes are kept while they foretell each margin to this, or to this share of what it has to spare.
_FORETOLD, _SHARE_OF_SPARE = 2e-5, 0.2
# An earlier tangent is a cut if it slopes the other way by more than a trifle, and this many are kept.
_KINK, _REMEMBERED = 0.2, 4
# A cut within this of the margin is tested.
_CLOSE = 0.02


class TankMoment(NamedTuple):
    """One of the four moments of a tank that a damage case holes. That case feels the totals without it."""

    tank: str
    moment: int


class Coordinate(NamedTuple):
    """A named unknown or a moment of grain, by its index; or at a checkpoint, a total or what one tank holds."""

    place: int | None
    which: int | str | TankMoment

    @property
    def variable(self) -> int:
        """Its index, where it has no place."""
        assert isinstance(self.which, int)
        return self.which


class Plane(NamedTuple):
    """`intercept + slopes · coordinates`."""

    intercept: float
    slopes: Array

    def at(self, x: Array) -> float:
        return self.intercept + float(self.slopes @ x)


class _Anchor(NamedTuple):
    """Where she was differenced. `mirrored` are the tangents for the same list to her other side."""

    x: Array
    tangents: dict[Key, Plane]
    mirrored: dict[Key, Plane]


class Gauge:
    """The margins of some checkpoints, as a function of some coordinates. `readings` has those with no formula."""

    def __init__(
        self,
        program: BallastProgram,
        places: Sequence[int],
        coordinates: list[Coordinate],
        readings: Callable[[Evaluation], Readings],
        watch: Watch,
    ) -> None:
        self.coordinates = coordinates
        self._program, self._places, self._readings, self._watch = program, places, readings, watch
        # The last loading that was made for each checkpoint, and what from. Differences in the totals share it.
        self._levelled: dict[int, tuple[Loading, dict[str, float], Loading]] = {}
        self._anchors: list[_Anchor] = []
        self._steps = np.array([self._step(one) for one in coordinates])
        self._ends = np.array([self._range(one) for one in coordinates]).reshape(-1, 2).T

    def _range(self, coordinate: Coordinate) -> tuple[float, float]:
        place, which = coordinate
        if place is not None and isinstance(which, str):
            ceiling = self._program.loadings[place].levels[which].ceiling
            return 0.0, ceiling if isinstance(ceiling, float) else inf
        return -inf, inf

    def forget(self) -> None:
        """Its earlier slopes, and so their cuts."""
        self._anchors = []

    def _step(self, coordinate: Coordinate) -> float:
        place, which = coordinate
        if isinstance(which, TankMoment):
            return _TOTAL_STEPS[1 + which.moment] * self._program.size
        if isinstance(which, str):
            return STEP * self._program.size / 100
        return STEP * self._program.size_of(which) if place is None else _TOTAL_STEPS[which] * self._program.size

    def read(self, base: Evaluation, x: Array) -> tuple[Readings, Evaluation]:
        """`base` has the named unknowns as they are in `x`."""
        read = self._read(self._program.evaluator, base, x)
        self._watch.see(read[0])
        return read

    def _watched(self, base: Evaluation, x: Array) -> Readings:
        return self._read(self._watch.evaluator, base, x)[0]

    def _read(self, evaluator: Evaluator, base: Evaluation, x: Array) -> tuple[Readings, Evaluation]:
        self._program.check_time()
        if not self._places:
            return self._readings(base), base
        loadings: dict[int, Loading] = {}
        for place in self._places:
            loading = base.loadings[place]
            if place - 1 in loadings and loading is base.loadings[place - 1]:
                loadings[place] = loadings[place - 1]
                continue
            totals, masses, moments = list(loading.liquid), {}, dict[str, list[float]]()
            for (at, which), value in zip(self.coordinates, x.tolist(), strict=True):
                if at == place and isinstance(which, int):
                    totals[which] = value
                elif at == place and isinstance(which, TankMoment):
                    moments.setdefault(which.tank, []).append(value)
                elif at == place and value != loading.levels[str(which)].mass:
                    masses[str(which)] = value
            levelled = self._with_masses(place, loading, masses)
            loadings[place] = replace(levelled, held_liquid=Totals(*totals), held_moments=moments)
        try:
            judged = evaluator.judged(base, loadings)
        except (ArithmeticError, ValueError) as error:
            if isinstance(error, InputError) and error.code == "missing_data":
                self._program.lacked = error
            return {Key(HULL, "limit"): None}, base
        return self._readings(judged), judged

    def _with_masses(self, place: int, loading: Loading, masses: dict[str, float]) -> Loading:
        last = self._levelled.get(place)
        if last is None or last[0] is not loading or last[1] != masses:
            levelled = loading
            for id, mass in masses.items():
                levelled = levelled.with_level(loading.levels[id]._replace(mass=mass))
            last = self._levelled[place] = loading, masses, levelled
        return last[2]

    def tangents(
        self, base: Evaluation, shifted: Callable[[int], Evaluation], x: Array, read: tuple[Readings, Evaluation]
    ) -> dict[Key, list[Plane]]:
        """For each margin that can bind: its tangent at `x`, and then any cuts. `shifted` has one unknown a step on."""
        values = self._watch.watched({key: value for key, value in read[0].items() if value is not None})
        if not values:
            return {}
        anchor = next((one for one in reversed(self._anchors) if _foretells(one, x, values)), None)
        if anchor is None:
            anchor = self._differenced(base, shifted, x, values, read[1])
            self._anchors = [*self._anchors[-2 * _REMEMBERED :], anchor]
        lines = {}
        for (key, value), fall in zip(values.items(), self._greatest_falls(anchor, x, values), strict=True):
            is_inequality = key.tag != OBJECTIVE and key.tag not in EQUALITIES
            if is_inequality and value > fall:
                continue
            slopes = anchor.tangents[key].slopes
            lines[key] = [Plane(value - float(slopes @ x), slopes)]
            if not is_inequality or (key.piece and value > _CLOSE):
                continue
            others = [
                anchor.mirrored.get(key),
                *(one.tangents.get(key) for one in self._anchors[: -_REMEMBERED - 1 : -1]),
            ]
            for other in filter(None, others):
                if other.at(x) >= value - _FORETOLD and all(self._differs(other, one) for one in lines[key]):
                    cut = Plane(other.intercept + max(value - other.at(x), 0.0), other.slopes)
                    if other is others[0] or self._is_borne_out(base, x, key, cut, lines[key]):
                        lines[key].append(cut)
        return lines

    def _greatest_falls(self, anchor: _Anchor, x: Array, values: dict[Key, float]) -> list[float]:
        """The most that each tangent can lose between the ends of its coordinates. Most of strength's cannot bind."""
        slopes = np.array([anchor.tangents[key].slopes for key in values])
        room = np.where(slopes > 0, x - self._ends[0], self._ends[1] - x)
        falls: list[float] = (np.abs(slopes) * np.where(slopes == 0, 0.0, room)).sum(axis=1).tolist()
        return falls

    def _is_borne_out(self, base: Evaluation, x: Array, key: Key, cut: Plane, lines: list[Plane]) -> bool:
        """A cut that passes close by must show a true kink: a tangent from far away may pass there by chance."""
        tangent = lines[0]
        apart = (tangent.slopes - cut.slopes) * [
            isinstance(one.which, int) and one.place is not None for one in self.coordinates
        ]
        way, above = apart * self._steps**2, cut.at(x) - tangent.at(x)
        if above > _CLOSE or not way.any():
            return True
        beyond = x + way * (above + _CLOSE / 2) / float(apart @ way)
        margin, foretold = self._watched(base, beyond).get(key), min(one.at(beyond) for one in lines)
        return margin is None or margin < (cut.at(beyond) + foretold) / 2

    def _differs(self, one: Plane, other: Plane) -> bool:
        first, second = one.slopes * self._steps, other.slopes * self._steps
        return bool((first * second < -((_KINK * _KINK * np.abs(second).max(initial=0.0)) ** 2)).any())

    def _differenced(
        self,
        base: Evaluation,
        shifted: Callable[[int], Evaluation],
        x: Array,
        values: dict[Key, float],
        judged: Evaluation,
    ) -> _Anchor:
        """Forward differences. A margin that is the same for a list to either side gets a tangent for each."""
        keys, here = list(values), np.array(list(values.values()))
        slopes, mirrors = np.zeros((len(keys), len(x))), []

        def rises_to(readings: Readings) -> Array:
            rises: Array = np.array(list(map(readings.get, keys)), float) - here
            rises[~np.isfinite(rises)] = 0.0
            return rises

        def change(index: int, step: float, at: Evaluation) -> Array:
            moved = x.copy()
            moved[index] += step
            return rises_to(self._watched(at, moved))

        for index, ((place, which), step) in enumerate(zip(self.coordinates, self._steps.tolist(), strict=True)):
            if isinstance(which, TankMoment):
                if (total := Coordinate(place, 1 + which.moment)) in self.coordinates:
                    holed = [which.tank in self._watch.holed_in(key) for key in keys]
                    slopes[:, index] = -slopes[:, self.coordinates.index(total)] * holed
                continue
            listing = _listing_moment(judged.floated[place]) if place is not None and which == ACROSS else None
            step = step if listing is None or listing >= 0 else -step
            if isinstance(which, str) and place is not None:
                level = judged.floated[place].loading.levels[which]
                step = _level_step(level, step)
                nudged = self._watch.by_level.nudged(
                    judged, self._places, place, level._replace(mass=level.mass + step)
                )
                rise = rises_to(self._readings(nudged))
            else:
                rise = change(index, step, shifted(self.coordinates[index].variable) if place is None else base)
            slopes[:, index] = np.where(np.abs(rise) > 1e-13, rise / step, 0.0)
            if listing is not None and (rise < -1e-13).any():
                same = np.abs(change(index, -2 * listing - step, base) - rise) < -_KINK * rise
                rows = [row for row in np.flatnonzero(same).tolist() if not self._watch.holed_in(keys[row])]
                mirrors += [(row, index, float(x[index]) - listing) for row in rows]
        tangents = {key: Plane(float(here[row] - slopes[row] @ x), slopes[row]) for row, key in enumerate(keys)}
        mirrored = {}
        for row, index, upright in mirrors:
            turned = slopes[row].copy()
            turned[index] *= -1
            mirrored[keys[row]] = Plane(tangents[keys[row]].intercept - 2 * float(turned[index]) * upright, turned)
        return _Anchor(x, tangents, mirrored)


def _foretells(anchor: _Anchor, x: Array, values: dict[Key, float]) -> bool:
    for key, value in values.items():
        spare = 0.0 if key.tag == OBJECTIVE or key.tag in EQUALITIES else _SHARE_OF_SPARE * value
        if key not in anchor.tangents or abs(anchor.tangents[key].at(x) - value) > max(_FORETOLD, spare):
            return False
    return True


def _listing_moment(quantities: Quantities) -> float | None:
    return (
        off_balance(quantities) * quantities["displacement"]
        if quantities.has("tcg") and quantities.has("displacement")
        else None
    )


def _level_step(level: Level, step: float) -> float:
    """Towards the middle of the tank, and too little to make an empty one slack."""
    return (1.0 if level.mass < level.ceiling / 2 else -1.0) * min(step, LEVEL_ROUNDING / 2 * level.ceiling)
