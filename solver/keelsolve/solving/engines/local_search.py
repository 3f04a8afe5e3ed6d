"""Find a local optimum of a mixed-integer nonlinear problem, from one start.

Rounds of successive linearisation: a mixed-integer linear program chooses the discrete part, and sequential linear
programming makes the rest exact. Where the problem is linear, the first program is the problem itself and its answer
is proved. `branching.py` then checks the choice of whole numbers.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import inf

from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.hold import Hold
from keelsolve.ship.trial import TOLERANCE, Key
from keelsolve.solving.engines.approximation import Approximation
from keelsolve.solving.engines.chart import Chart, bounds_of, sole_variable
from keelsolve.solving.engines.differences import Differences
from keelsolve.solving.engines.program import Constraint, Goal, Outcome, OutOfTime, Point, Program
from keelsolve.solving.engines.sequential_lp import Candidate, SequentialLP, best_of
from keelsolve.solving.engines.standby import Standby
from keelsolve.solving.engines.step import HARD_WEIGHT, MET, NO_PATTERN, Move, Pattern, advance, best_move, gives_way
from keelsolve.solving.engines.tank_curve import TankCurve

_MOST_ROUNDS = 8
# Of sequential linear programming, for one start and one pattern.
MOST_STEPS = 300
# Pieces that the tanks share before the first round.
_PIECES = 48
# A hold's curve is split this often however many there are: the chord under a hump of grain hides all of it.
_LEAST_IN_A_HOLD = 5
# The shortfall of a margin that does not exist.
_UNDEFINED = 1e3
# A round that leaves this share of the shortfall has gained nothing.
_STALLED = 0.99
# Costs within this share of each other are the same, and so are unknowns within this share of their size.
_SAME_COST, _SAME_PLACE = 1e-3, 0.01
_PROVING_GAP = 1e-4
# In sizes: an unknown this near to a bound is on it, and the limit of the step that gives the duals.
_ON_BOUND, _DUAL_RADIUS = 1e-12, 1e-3


class LocalSearch:
    def __init__(
        self,
        program: Program,
        constraints: list[Constraint],
        goal: Goal | None,
        most_steps: int = MOST_STEPS,
        fractions: bool = False,
    ) -> None:
        """With `fractions`, no unknown need be whole."""
        self.integers = [] if fractions else [i for i, one in enumerate(program.question.unknowns) if one.integer]
        self._most_steps = most_steps
        self.program = program
        self.constraints = constraints
        self.chart = Chart(program, constraints, goal)
        self._differences = Differences(program, constraints, goal, self.chart)
        self._ends: list[Candidate] = []
        self.goal = goal
        self.timed_out = self.unbounded = self.impossible = False
        formulas = goal.formulas if goal else ()
        expressions = [one.exact for one in constraints] + [*formulas]
        self.numerical = any(one is None for one in expressions) or (goal is not None and not formulas)
        felt = {index for expression in expressions if expression is not None for index in expression.variables}
        for place, term in enumerate(program.terms):
            if isinstance(term, Standby) and -1 - place in felt:
                felt.update(term.contest.terms.values())
        self._curves = self._needed_curves(felt)
        self._discrete = bool(self._curves or self.integers)
        straight = all(one.linear is not None for one in constraints) and all(
            curve.exact or felt.isdisjoint(curve.terms) for curve in self._curves
        )
        ratio = goal.exact if goal else None
        self.linear = straight and (goal is None or (bool(formulas) and all(one.linear for one in formulas)))
        self.is_coordinate = (
            ratio is not None and ratio.linear and len(ratio.top) == 1 and goal is not program.objective
        )
        # A ratio of linear forms, or the worst of several, has no best point over a polytope but the best of all.
        self.convex = straight and not self._discrete and bool(formulas) and all(map(self._is_fractional, formulas))

    def _is_fractional(self, ratio: Ratio) -> bool:
        degrees = polynomial.degree(ratio.top), polynomial.degree(ratio.expanded_bottom())
        return max(degrees) <= 1 and bool(self.program.sign_of_bottom(ratio))

    def _needed_curves(self, used: set[int]) -> list[TankCurve]:
        curves: dict[tuple[str, int], TankCurve] = {}
        if grain := self._differences.grain:
            used = used | grain.variables(range(len(grain.heights)))
        for place, term in enumerate(self.program.terms):
            if isinstance(term, Standby):
                continue
            level, is_hold = term.level, isinstance(term.level.tank, Hold)
            # What is found by trial is differenced through the tanks' terms, and through a hold's only for grain.
            if (self.numerical and not is_hold) or -1 - place in used:
                # A hold's grain is a level of its own, and shares the pieces of its centre.
                key = level.tank.id, id(level.mass if is_hold else level)
                curve = curves.setdefault(key, TankCurve(level, {}, forced=False))
                curve.terms[-1 - place] = term
                curve.forced |= not level.tank.box
        for curve in curves.values():
            least = _LEAST_IN_A_HOLD if isinstance(curve.level.tank, Hold) else 0
            forced = max(min(_PIECES // len(curves) - 1, 11), least)
            curve.refine(forced if curve.forced else max(min(8 * _PIECES // len(curves) - 1, 15), 3))
        return list(curves.values())

    def judged(self, point: Point) -> Candidate:
        shortfall = 0.0
        for one, margin in zip(self.constraints, self.program.margins(self.constraints, point), strict=True):
            short = _UNDEFINED if margin is None else one.shortfall(margin)
            shortfall += short * (gives_way(one) or HARD_WEIGHT) if short > MET else 0.0
        cost = self.program.value(self.goal, point) if self.goal else 0.0
        if cost is None:
            return Candidate(shortfall + _UNDEFINED, inf, point)
        return Candidate(shortfall, cost, point)

    def with_fractions(self, bounds: list[Constraint]) -> "LocalSearch":
        """The continuous relaxation, within further bounds."""
        return LocalSearch(self.program, self.constraints + bounds, self.goal, fractions=True)

    def rounded(self, found: Candidate) -> Candidate:
        """An answer of the continuous relaxation, as one of this search."""
        wholes = {index: float(round(found.point[index])) for index in self.integers}
        try:
            judged = self.judged([wholes.get(index, x) for index, x in enumerate(found.point)])
        except OutOfTime:
            self.timed_out = True
            return Candidate(inf, inf, found.point)
        return judged._replace(settled=found.settled, pattern=found.pattern._replace(integers=tuple(wholes.items())))

    def answers_among(self, points: list[Point]) -> list[Point]:
        """Those that meet the constraints. Where one start is to serve, only the best."""
        if not self.chart.straight or self.goal is None or self.goal.exact is None:
            return [point for point in points if self.judged(point).shortfall == 0]
        goal, freed = self.goal, [self.chart.point_at(self.chart.placed(point), point) for point in points]
        freed.sort(key=lambda point: self.program.value(goal, point) or 0.0)
        return next(([point] for point in freed if self.judged(point).shortfall == 0), [])

    def at_bound(self, point: Point) -> bool:
        """Whether the goal is one unknown, which its own bound stops here. Then nothing is better."""
        goal = self.goal
        if goal is None or goal.exact is None or (index := sole_variable(goal.exact)) is None or index < 0:
            return False
        bound = bounds_of(index, self.constraints)[goal.sign * goal.exact.top[index,] < 0]
        return abs(point[index] - bound) <= _ON_BOUND * self.program.scales[index].size

    def multipliers(self, best: Candidate) -> dict[Key, float]:
        """The duals of the linear program at an answer, with fresh slopes and no cost on moving."""
        about = self._about(best.point)
        if about is None or len(best.pattern.regimes) != len(self._curves):
            return {}
        return best_move(about, [_DUAL_RADIUS * size for size in self.chart.sizes], best.pattern).multipliers

    def _about(self, point: Point) -> Approximation | None:
        try:
            return Approximation.about(
                self.program,
                self.constraints,
                self.goal,
                self._curves,
                self.integers,
                self.chart,
                self._differences,
                point,
            )
        except ZeroDivisionError:
            return None

    def exactly(self, guess: Point) -> Outcome:
        about, free = self._about(guess), [inf] * len(guess)
        assert about is not None
        step = best_move(about, free, None if self._discrete else NO_PATTERN)
        if step.status != "found":
            return Outcome(step.status, proved=step.status != "unsolved")  # type: ignore[arg-type]
        proved = step.gap <= _PROVING_GAP
        if self._discrete or any(one.exact is not None and one.exact.bottom for one in self.constraints):
            # Again with the discrete part fixed: that clears the branching's rounding, and gives the duals.
            about = self._about(step.point)
            with suppress(OutOfTime):
                again = best_move(about, free, step.pattern) if about else step
                step = again if again.status == "found" else step
        return Outcome("found", step.point, proved, step.multipliers)

    def run(self, start: Point, earlier: Sequence[Candidate] = ()) -> Candidate:
        """It may join one of the `earlier` runs, and end where that did."""
        self._ends = [one for one in earlier if one.settled and not one.shortfall and self.chart.straight]
        best = Candidate(inf, inf, start)
        try:
            start = self._admitted(start)
            best = self.judged(start)
            if self.is_coordinate and not best.shortfall and self.at_bound(start):
                return best._replace(settled=True)
            if not self._discrete:
                return best_of(best, self._refined(start, NO_PATTERN))
            for latest in self._rounds(start):
                best = latest
        except OutOfTime:
            self.timed_out = True
        return best

    def _rounds(self, start: Point) -> Iterator[Candidate]:
        """Choose a pattern, refine it, and choose again from there. It gives the best so far after each round."""
        best, first, idle = self.judged(start), start, 0
        seen: set[Pattern] = set()
        for _ in range(_MOST_ROUNDS):
            for curve in self._curves:
                curve.knots |= {curve.mass.at(first), curve.mass.at(start)}
            step = self._choose(start)
            if step is None:
                yield best._replace(settled=False) if best.shortfall else best
                return
            if step.pattern in seen and best.settled:
                return
            seen.add(step.pattern)
            promised, kept = self.judged(step.point), self._refined(step.point, step.pattern)
            idle = idle + 1 if kept.shortfall > _STALLED * best.shortfall > 0 else 0
            best, start = best_of(best, kept), kept.point
            yield best
            as_promised = abs(kept.cost - promised.cost) <= _SAME_COST * abs(kept.cost) or self.goal is None
            if self.unbounded or (kept.shortfall == 0 and as_promised and self._within_reach(step, kept)):
                return
            if best.settled and idle and (idle > 1 or step.shortfall > 0.5 * best.shortfall):
                return
            for curve in self._curves:
                # It was promised more than the tanks could give.
                curve.forced |= kept.shortfall > step.shortfall + TOLERANCE and curve.mass.at(
                    step.point
                ) != curve.mass.at(first)
        if best.shortfall:
            # It was still gaining when the rounds ran out, so this shows nothing about whether there is an answer.
            yield best._replace(settled=False)

    def _within_reach(self, step: Move, kept: Candidate) -> bool:
        scales = self.program.scales
        return all(
            abs(a - b) < _SAME_PLACE * scale.size for a, b, scale in zip(step.point, kept.point, scales, strict=True)
        )

    def _admitted(self, start: Point) -> Point:
        """The closest point that meets the linear bounds and physics, outside which nothing can be evaluated."""
        kept = [one for one in self.constraints if not gives_way(one)]
        plain = LocalSearch(self.program, kept, None, fractions=not self.integers)
        if plain.judged(start).shortfall == 0:
            return start
        outcome = plain.exactly(start)
        self.impossible = outcome.status == "infeasible"
        return outcome.point or start

    def _choose(self, point: Point) -> Move | None:
        about = self._about(point)
        if about is None:
            return None
        radii = [max(size, abs(x), 1.0) for size, x in zip(self.chart.sizes, about.place, strict=False)]
        step = advance(about, radii, None)
        return step if step.status == "found" else None

    def _refined(self, point: Point, pattern: Pattern) -> Candidate:
        steps = SequentialLP(self.judged, self._about, self.chart, self._ends, self._most_steps)
        candidate = steps.run(point, pattern)
        self.timed_out |= steps.timed_out
        self.unbounded |= steps.ran_away and self.goal is not None
        return candidate
