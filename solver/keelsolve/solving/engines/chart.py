"""The coordinates in which a search steps: an unknown position of an unknown mass is taken as its moment.

A mass m at a position x gives the moment m·x. That product bends every constraint, and traps a search at m = 0, where
x has no effect. With M = m·x in place of x her totals are linear, and low ≤ x ≤ high is low·m ≤ M ≤ high·m: the
perspective transformation. Nothing is lost by it, as m is never negative.
"""

from math import inf
from typing import NamedTuple

from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.hold import Hold
from keelsolve.solving.engines.program import Constraint, Goal, Point, Program
from keelsolve.solving.engines.symbolic import Term
from keelsolve.solving.engines.tangents import Tangent

# In sizes of a mass. Below the first it is nothing; at the second its position can be felt.
_NOTHING, _FELT = 1e-11, 1e-6


class Arm(NamedTuple):
    """The variable of the mass that a position multiplies, and the position's bounds."""

    mass: int
    low: float
    high: float


class Chart:
    """`arms` are by the variable of the position. She is `straight` if the unknowns act only through linear totals."""

    def __init__(self, program: Program, constraints: list[Constraint], goal: Goal | None) -> None:
        self._goal = goal
        self.arms: dict[int, Arm] = {}
        self.sizes = [scale.size for scale in program.scales]
        self.straight = False
        if program.symbolic is None or program.question.start_varies:
            return
        totals = [one for loading in program.symbolic.loadings for one in loading.added if type(one) is Ratio]
        terms = {powers for total in totals for powers in total.top}
        unknowns = program.question.unknowns
        direct = _named_outside_changes(program)
        # Of anything else that holds a position, only its bounds, and a goal of it alone, keep their form.
        others = [one.exact for one in constraints if one.exact is not None and one.role != "target"]
        others += goal.formulas if goal and goal is program.objective else []
        others = [one for one in others if sole_variable(one) is None]
        for pair in sorted(powers for powers in terms if len(powers) == 2 and min(powers) >= 0):
            for mass, position in (pair, pair[::-1]):
                low, high = bounds_of(position, constraints)
                if (
                    mass != position
                    and unknowns[position].unit == "m"
                    and not ({mass, position} & self.arms.keys() or position in direct)
                    and not unknowns[position].integer
                    and bounds_of(mass, constraints)[0] >= 0
                    and -inf < low <= high < inf
                    and all(powers == pair for powers in terms if position in powers)
                    and all(mass in powers for one in others for powers in one.top if position in powers)
                ):
                    self.arms[position] = Arm(mass, low, high)
                    self.sizes[position] *= self.sizes[mass]
        # A hold's centre rises smoothly, and the program that chooses among holds of grain sees all their pieces.
        of_tanks = any(isinstance(term, Term) and not isinstance(term.level.tank, Hold) for term in program.terms)
        self.straight = not (direct or of_tanks or any(total.bottom for total in totals)) and all(
            len(powers) < 2 or not self.arms.keys().isdisjoint(powers) for powers in terms
        )
        # Bending feels where a weight is, and not only its moment.
        self.straight &= not (program.question.depends_on_levels and any(one.unit == "m" for one in unknowns))
        # These may leave separate places where all holds, as `abs(trim) >= 0.5` does.
        self.straight &= not (program.question.constraints or _objective_calls(program))

    def placed(self, point: Point) -> Point:
        """The point in these coordinates."""
        return [x * point[self.arms[index].mass] if index in self.arms else x for index, x in enumerate(point)]

    def unplaced(self, place: Point) -> Point:
        """The inverse, where no mass is nothing."""
        return [x / place[self.arms[index].mass] if index in self.arms else x for index, x in enumerate(place)]

    def point_at(self, place: Point, before: Point) -> Point:
        """The inverse, within the bounds. The position of no mass goes where the goal likes, or stays as `before`."""
        point, goal = list(place), self._goal
        for index, (mass, low, high) in self.arms.items():
            if place[mass] > _NOTHING * self.sizes[mass]:
                position = place[index] / place[mass]
            elif goal and goal.exact is not None and sole_variable(goal.exact) == index:
                position = low if goal.sign * goal.exact.top[index,] > 0 else high
            else:
                position = before[index]
            point[index] = min(max(position, low), high)
        return point

    def felt(self, point: Point) -> Point:
        """The point, with a little of each mass that has a position to find. Tangents are taken there."""
        masses = {arm.mass for arm in self.arms.values()}
        return [max(x, _FELT * self.sizes[index]) if index in masses else x for index, x in enumerate(point)]

    def tangent(self, tangent: Tangent, point: Point) -> Tangent:
        """A tangent at a point, in these coordinates: the chain rule through x = M / m."""
        intercept, slopes = tangent.intercept, dict(tangent.slopes)
        for index, arm in self.arms.items():
            if index in slopes:
                intercept += slopes[index] * point[index]
                slopes[index] /= point[arm.mass]
                slopes[arm.mass] = slopes.get(arm.mass, 0.0) - slopes[index] * point[index]
        return Tangent(intercept, slopes)


def sole_variable(ratio: Ratio | None) -> int | None:
    """The variable of an expression that is linear in just one."""
    return min(ratio.variables) if ratio is not None and ratio.linear and len(ratio.variables) == 1 else None


def bounds_of(index: int, constraints: list[Constraint]) -> tuple[float, float]:
    """The least and greatest of a variable, by the bounds and physics that hold it alone."""
    low, high = -inf, inf
    for one in constraints:
        if one.role != "target" and one.exact is not None and sole_variable(one.exact) == index:
            slope = one.exact.top[index,]
            root = -one.exact.top.get((), 0.0) / slope
            low = max(low, root) if one.equality or slope > 0 else low
            high = min(high, root) if one.equality or slope < 0 else high
    return low, high


def _objective_calls(program: Program) -> bool:
    objective = program.question.objective
    return objective is not None and bool(objective.expression.written.calls)


def _named_outside_changes(program: Program) -> set[int]:
    """Unknowns in a constraint or a target's limit, or beside a quantity or a function in the objective."""
    question = program.question
    demands = [demand for checkpoint in question.checkpoints for one in checkpoint.targets for demand in one.demands]
    names = {name for demand in demands if demand.formula for name in demand.formula.parsed.names}
    names.update(name for one in question.constraints for name in one.expression.names)
    if question.objective and (question.objective.paths or _objective_calls(program)):
        names.update(question.objective.expression.names)
    return {index for index, unknown in enumerate(question.unknowns) if unknown.name in names}
