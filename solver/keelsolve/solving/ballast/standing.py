"""How an iterate stands: every margin at it, and the rows that stand for them in a linear program about it."""

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from keelsolve.formulas.scalars.ratio import Ratio, number_at
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.curves.grid import Array
from keelsolve.ship.trial import EQUALITIES, TOLERANCE, Key
from keelsolve.solving.ballast.iterates import Iterate, Stop
from keelsolve.solving.ballast.linearising import OBJECTIVE, STEP, Coordinate, Gauge, Plane, Readings, TankMoment
from keelsolve.solving.ballast.program import BallastProgram
from keelsolve.solving.ballast.watching import Watch
from keelsolve.solving.engines.program import Constraint, Goal, Role, exact_at
from keelsolve.solving.engines.symbolic import Term
from keelsolve.solving.engines.tangents import cleared, tangent_of
from keelsolve.solving.question.evaluation import Evaluation

# Physics and limits that are not linear give way in an elastic program, but this much less readily than targets.
_HARD_WEIGHT = 1000.0
# The shortfall of a margin that does not exist.
_UNDEFINED = 1e3

# A variable of the program by its index, or a coordinate of a checkpoint or of a stop.
Column = int | tuple[Stop | None, Coordinate]


class Row(NamedTuple):
    """`intercept + Σ slope × column` is not negative, or is zero. With no `weight` it never gives way."""

    key: Key
    weight: float
    intercept: float
    slopes: list[tuple[float, Column]]
    is_exact: bool = False


class Gauges:
    """A gauge for each run of checkpoints that share a loading or a `fixed` target, and one for each ballast change."""

    def __init__(self, program: BallastProgram) -> None:
        self._program = program
        self._exact = {one.key for one in program.constraints if one.exact is not None}
        self._named = [Coordinate(None, index) for index in range(program.named)]
        self._watch = Watch(program.evaluator)
        checkpoints = program.question.checkpoints
        runs: list[list[int]] = []
        for place, checkpoint in enumerate(checkpoints):
            first = checkpoint.since if checkpoint.looks_back else place
            first = max(first if checkpoint.changes else min(first, place - 1), 0)
            runs.append([place])
            while runs[-1][0] > first:
                runs[-2:] = [runs[-2] + runs[-1]]
        assert program.symbolic is not None
        self.of_checkpoints = [] if program.symbolic.whole else [self._gauge(places, False) for places in runs]
        if not program.symbolic.whole:
            self.of_checkpoints.append(Gauge(program, (), self._named, self._before_floating, self._watch))
        self.of_steps = cache(lambda pointer: self._gauge([program.pumpings[pointer].checkpoint], True))

    def forget(self) -> None:
        for gauge in self.of_checkpoints:
            gauge.forget()

    def _gauge(self, places: list[int], of_steps: bool) -> Gauge:
        program, coordinates = self._program, self._named.copy()
        checkpoints = program.question.checkpoints
        if program.grain:
            coordinates += [Coordinate(None, index) for index in sorted(program.grain.variables(places))]
        watched = {one.path.tank.id for one in checkpoints[places[0]].targets if one.path.tank and of_steps}
        named = [options for place in places for options in checkpoints[place].criteria.values()]
        holed = {id for options in named for case in options.cases for id in case.tanks}
        for place in places:
            loading = program.loadings[place]
            if place == places[0] or checkpoints[place].changes:
                coordinates += [
                    Coordinate(place, total) for total, one in enumerate(loading.liquid) if self._is_free(one)
                ]
                levels = [id for id, level in loading.levels.items() if self._is_free(level.mass)]
                coordinates += [
                    Coordinate(place, id) for id in levels if program.question.depends_on_levels or id in watched
                ]
                coordinates += [Coordinate(place, TankMoment(id, k)) for id in levels if id in holed for k in range(4)]
        goal = program.objective
        has_goal = not of_steps and goal is not None and not goal.formulas and len(checkpoints) - 1 in places
        readings = partial(_readings, set() if of_steps else self._exact, goal if has_goal else None)
        return Gauge(program, places, coordinates, readings, self._watch)

    def _is_free(self, value: Scalar) -> bool:
        return isinstance(value, Ratio) and max(value.variables) >= self._program.named

    def _before_floating(self, base: Evaluation) -> Readings:
        return _readings(self._exact, None, base)


def _readings(exact: set[Key], goal: Goal | None, judged: Evaluation) -> Readings:
    readings = {key: margin for key, margin in judged.margins.items() if key not in exact}
    if goal:
        for piece, value in enumerate(goal.read(judged)):
            readings[Key("/objective", OBJECTIVE, "", piece)] = None if value is None else -goal.sign * value
    return readings


class Demands:
    """The constraints of one search. A margin with no formula counts if another of its pointer is among them."""

    def __init__(self, program: BallastProgram, constraints: list[Constraint]) -> None:
        self.exact = [one for one in constraints if one.exact is not None and not program.is_tank_bound(one)]
        self._roles: dict[tuple[str, bool], Role] = {
            (one.key.pointer, one.key.tag == "limit"): one.role for one in constraints
        }
        self.are_linear = all(one.linear is not None for one in constraints)
        self.are_exact = self.are_linear and not program.has_chords(
            one.exact for one in self.exact if one.exact is not None
        )

    def weight(self, key: Key) -> float | None:
        role = self._roles.get((key.pointer, key.tag == "limit"))
        return None if role is None else 1.0 if role == "target" else _HARD_WEIGHT


class Standing:
    """Of one iterate. Slopes are found only when rows are asked for."""

    def __init__(self, program: BallastProgram, gauges: Gauges, iterate: Iterate, stops: list[Stop]) -> None:
        self.iterate = iterate
        self._program = program
        watched = [
            (stop, gauges.of_steps(stop.pointer))
            for stop in stops
            if program.pumpings[stop.pointer].ballasting.is_limited
        ]
        gauged: list[tuple[Stop | None, Gauge]] = [*((None, gauge) for gauge in gauges.of_checkpoints), *watched]
        self._read = []
        if gauged:
            self._base = program.loaded_at(iterate.values)
            self._shifted = cache(self._with_a_step_in)
        for stop, gauge in gauged:
            x = np.array([self._value(stop, one) for one in gauge.coordinates])
            self._read.append((stop, gauge, x, gauge.read(self._base, x)))

    def _with_a_step_in(self, index: int) -> Evaluation:
        values = self.iterate.values.copy()
        values[index] += STEP * self._program.size_of(index)
        return self._program.loaded_at(values)

    def _value(self, stop: Stop | None, coordinate: Coordinate) -> float:
        place, which = coordinate
        if place is None:
            return self.iterate.values[coordinate.variable]
        loading = self._base.loadings[place]
        if isinstance(which, int):
            return self.iterate.totals[stop][which] if stop in self.iterate.totals else loading.liquid[which]
        if isinstance(which, TankMoment):
            if stop is None:
                return number_at(
                    self._program.loadings[place].tank_moments[which.tank][which.moment], self.iterate.values
                )
            term = Term(loading.levels[which.tank], which.moment)
            return term.at(self._value(stop, Coordinate(place, which.tank)))
        at_end = loading.levels[which].mass
        return at_end if stop is None else self.iterate.masses.get((stop.pointer, stop.after, which), at_end)

    @property
    def cost(self) -> float | None:
        """Of an objective that is found by trial."""
        pieces = [value for *_, read in self._read for key, value in read[0].items() if key.tag == OBJECTIVE]
        values = [value for value in pieces if value is not None]
        return -min(values) if values and len(values) == len(pieces) else None

    def margins(self, demands: Demands) -> list[tuple[Key, float | None]]:
        """A limit on steps comes once for each stop."""
        margins: list[tuple[Key, float | None]] = [
            (one.key, exact_at(one.exact, self.iterate.values)) for one in demands.exact if one.exact is not None
        ]
        return margins + [pair for *_, read in self._read for pair in read[0].items()]

    def shortfalls(self, demands: Demands) -> Iterator[tuple[Key, float, float]]:
        """Of each margin that fails: its key, its weight and by how much."""
        for key, margin in self.margins(demands):
            short = _UNDEFINED if margin is None else abs(margin) if key.tag in EQUALITIES else -margin
            if short > TOLERANCE / 2 and (weight := demands.weight(key)):
                yield key, weight, short

    def is_defined(self, demands: Demands) -> bool:
        return all(short != _UNDEFINED for *_, short in self.shortfalls(demands))

    def shortfall(self, demands: Demands) -> float:
        return sum(weight * short for _, weight, short in self.shortfalls(demands))

    def rows(self, demands: Demands, elastic: bool) -> Iterator[Row]:
        """In an `elastic` program each row is its margin itself, so that their shortfalls can be summed."""
        values = self.iterate.values
        for one in demands.exact:
            assert one.exact is not None
            weight = 1.0 if one.role == "target" else 0.0 if one.linear is not None else _HARD_WEIGHT
            if exact_at(one.exact, values) is not None:
                is_line = one.linear is not None and not (elastic and weight)
                intercept, slopes = cleared(one, values) if is_line else tangent_of(one.exact, values)
                yield Row(one.key, weight, intercept, [(slope, index) for index, slope in slopes.items()], is_line)
        for stop, gauge, x, read in self._read:
            columns: list[Column] = [one.variable if one.place is None else (stop, one) for one in gauge.coordinates]
            planes = [
                (key, wanted, plane)
                for key, tangents in gauge.tangents(self._base, self._shifted, x, read).items()
                if (wanted := 1.0 if key.tag == OBJECTIVE else demands.weight(key))
                for plane in tangents
            ]
            for key, wanted, plane in planes if elastic else _tightest(planes, x):
                yield Row(key, wanted, plane.intercept, _slopes(plane, columns))


def _tightest(planes: list[tuple[Key, float, Plane]], x: Array) -> list[tuple[Key, float, Plane]]:
    """Of parallel pieces, as where two panels share a peak, only the lowest: the simplex method stumbles on twins."""
    kept: dict[object, tuple[Key, float, Plane]] = {}
    for number, (key, _, plane) in enumerate(planes):
        direction = (key.tag == OBJECTIVE, _direction(plane)) if key.piece else number
        if direction not in kept or plane.at(x) < kept[direction][2].at(x):
            kept[direction] = planes[number]
    return list(kept.values())


def _direction(plane: Plane) -> bytes:
    """Its slopes to about five figures of the steepest."""
    exponent = np.frexp(np.abs(plane.slopes).max(initial=0.0))[1]
    return bytes(exponent.tobytes() + np.rint(np.ldexp(plane.slopes, 18 - exponent)).astype(int).tobytes())


def _slopes(tangent: Plane, columns: list[Column]) -> list[tuple[float, Column]]:
    return [pair for pair in zip(tangent.slopes.tolist(), columns, strict=True) if pair[0]]
