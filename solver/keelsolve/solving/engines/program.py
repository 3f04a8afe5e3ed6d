"""A question as mathematics: constraints on variables, exact where the physics is algebraic and else found by trial."""

import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal, Protocol

from msgspec import Struct

from keelsolve.formulas.lazy import lazy
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.polynomial import NotAlgebraic, Polynomial
from keelsolve.formulas.scalars.ratio import Ratio, as_ratio, number_at
from keelsolve.problem.errors import InputError
from keelsolve.ship.trial import EQUALITIES, TOLERANCE, Key, Margins
from keelsolve.solving.engines.grain import grain_terms
from keelsolve.solving.engines.scales import Scale, typical
from keelsolve.solving.engines.symbolic import SymbolicTrial, Term
from keelsolve.solving.question.evaluation import HULL, Evaluation
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.objective import worst_of
from keelsolve.solving.question.surveying import is_survey

Role = Literal["physics", "bound", "limit", "target"]
Point = list[float]
# The margin of a limit that an evaluation never came near.
_CLEAR = 1.0


class OutOfTime(Exception):
    pass


class Constraint(Struct, frozen=True):
    """`exact` is its margin, if that is algebraic; `linear` is the same with a positive denominator cleared."""

    key: Key
    role: Role
    equality: bool
    exact: Ratio | None
    linear: Polynomial | None
    # How its margin is read from an evaluation, where that is not by its key.
    read: Callable[[Evaluation], float | None] | None = None

    def shortfall(self, margin: float) -> float:
        return abs(margin) if self.equality else max(-margin, 0.0)


class Goal(Struct, frozen=True):
    """Minimise `sign × value`. With no `exact` form, the value is the question's objective.

    That may be the worst of `count` smooth values, each of which then has a row: the epigraph form. Where they are
    algebraic, they are its `pieces`.
    """

    sign: float
    exact: Ratio | None
    pieces: tuple[Ratio, ...] = ()
    count: int = 1

    @property
    def formulas(self) -> tuple[Ratio, ...]:
        """There are none if it is found by trial."""
        return self.pieces if self.exact is None else (self.exact,)

    def at(self, point: Point) -> float | None:
        """Its value, by its formulas."""
        values = [value for one in self.formulas if (value := exact_at(one, point)) is not None]
        return worst_of(values, self.sign) if len(values) == len(self.formulas) else None

    def read(self, evaluation: Evaluation | None) -> list[float | None]:
        """The value of each piece. The whole stands for them all where she has not just as many."""
        if evaluation is None:
            return [None] * self.count
        pieces = evaluation.objective_pieces
        return [*pieces] if len(pieces) == self.count else [evaluation.objective] * self.count


class Outcome(Struct):
    """`multipliers` are the derivatives of the goal's value by each constraint's margin."""

    status: Literal["found", "infeasible", "unbounded", "unsolved"]
    point: Point = []
    proved: bool = False
    multipliers: dict[Key, float] = {}
    # The point meets the constraints, but the search for a better one did not come to its end.
    cut_short: bool = False


class Engine(Protocol):
    def optimise(self, constraints: list[Constraint], goal: Goal | None) -> Outcome:
        """With no goal, any point that meets the constraints."""

    def nearest(self, constraints: list[Constraint]) -> Point | None:
        """Where the targets fall least short, and all else holds."""

    def gaps(self, constraints: list[Constraint]) -> list[tuple[float, float]]:
        """The separate stretches in which the first unknown was found, if there are several."""


class Program:
    def __init__(self, evaluator: Evaluator, deadline: float) -> None:
        self.evaluator = evaluator
        self.question = question = evaluator.question
        self.deadline = deadline
        self.interrupted = False
        self._evaluations: dict[tuple[float, ...], Evaluation | None] = {}
        trial = self._symbolic_trial()
        self.symbolic: Evaluation | None = None
        try:
            self.symbolic = evaluator.run(trial, symbolic=True)
        except NotAlgebraic:
            if question.ballastings:
                detail = "Beside ballast, tank contents and moments must be plain sums and products of the unknowns."
                raise InputError("too_involved", detail, question.ballastings[0].pointer) from None
        self.terms = trial.terms if self.symbolic else []
        self.grain = grain_terms(question.checkpoints, self.symbolic, trial)
        self.count = evaluator.variables.count
        exact = self.symbolic.margins if self.symbolic else {}
        self._positive = [
            margin.top for key, margin in exact.items() if key.tag in ("positive", "remains") and type(margin) is Ratio
        ]
        self._signs: dict[int, tuple[float, Polynomial]] = {}
        self._targets = {target.pointer for checkpoint in question.checkpoints for target in checkpoint.targets}
        self._targets.update(one.pointer for one in question.constraints)
        self._objective_count = 1
        self.constraints = [
            self.constraint(key, as_ratio(-_CLEAR if margin is None else margin)) for key, margin in exact.items()
        ]
        # The margins at a likely point, where some have no formula.
        self.probed: Margins = {}
        if not (self.symbolic and self.symbolic.whole):
            self.probed = self._probe()
            self.constraints += [self.constraint(key, None) for key in self.probed if key not in exact]
            self.constraints += self._unforeseen()

    def _symbolic_trial(self) -> SymbolicTrial:
        return SymbolicTrial(self.evaluator.variables, self.evaluator.parameters)

    def constraint(self, key: Key, exact: Ratio | None) -> Constraint:
        role: Role = "physics"
        if key.tag == "check" or key.pointer in self._targets or is_survey(key):
            role = "target"
        elif key.tag == "bound" or key.tag == "limit":
            role = key.tag  # type: ignore[assignment]
        linear = None
        if exact is not None and polynomial.degree(exact.top) <= 1 and (sign := self.sign_of_bottom(exact)):
            linear = exact.top if sign > 0 else polynomial.scale(exact.top, -1.0)
        return Constraint(key, role, key.tag in EQUALITIES, exact, linear)

    def sign_of_bottom(self, ratio: Ratio) -> float:
        """±1 where physics settles the denominator's sign, as it does for a displacement; else 0."""
        sign = 1.0
        for factor in ratio.bottom:
            if id(factor) not in self._signs:
                self._signs[id(factor)] = _side(factor, self._positive), factor
            sign *= self._signs[id(factor)][0]
        return sign

    @lazy
    def scales(self) -> list[Scale]:
        displacement = self.symbolic.start.displacement if self.symbolic else None
        mass = displacement if isinstance(displacement, float) else None
        scales = [typical(unknown, self.question.ship.constants, mass) for unknown in self.question.unknowns]
        flows = [arc.most for network in self.evaluator.variables.networks.values() for arc in network.arcs]
        return scales + [Scale(0.0, most, 0.0) for most in flows]

    @lazy
    def objective(self) -> Goal | None:
        if self.question.objective is None:
            return None
        value = self.symbolic.objective if self.symbolic else None
        sign = self.question.objective.sign
        if value is not None:
            return Goal(sign, as_ratio(value))
        pieces = tuple(map(as_ratio, self.symbolic.objective_pieces if self.symbolic else ()))
        return Goal(sign, None, pieces, len(pieces) or self._objective_count)

    def _probe(self) -> Margins:
        """Learn which margins there are from the first likely point that can be evaluated."""
        margins: Margins = {}
        failure: Exception | None = None
        afloat = False
        for stretch in (1.0, 0.13, 3.1, -0.7):
            point = [scale.centre + stretch * (scale.likely - scale.centre) for scale in self.scales]
            try:
                evaluation = self.evaluator.at(point)
            except (InputError, ArithmeticError, ValueError) as error:
                failure = failure or error
                continue
            margins |= evaluation.margins
            self._objective_count = max(self._objective_count, len(evaluation.objective_pieces))
            if afloat := all(limit.margin >= 0 for limit in evaluation.limits.values()):
                break
        if isinstance(failure, InputError) and not (afloat or (margins and failure.code != "missing_data")):
            raise failure
        return margins

    def _unforeseen(self) -> list[Constraint]:
        """For checks and limits that the probe did not meet with: the least of each rule set's, and of the hull's."""
        foreseen = {one.key for one in self.constraints}

        def least(pointer: str, if_none: float | None) -> Callable[[Evaluation], float | None]:
            def read(evaluation: Evaluation) -> float | None:
                keys = [key for key in evaluation.margins if key.pointer == pointer]
                margins = [evaluation.margins[key] for key in keys if key not in foreseen]
                return min((one for one in margins if one is not None), default=_CLEAR) if keys else if_none

            return read

        pointers = [one.criteria_pointer(name) for one in self.question.checkpoints for name in one.criteria]
        checks = [Constraint(Key(at, "check"), "target", False, None, None, least(at, None)) for at in pointers]
        return [*checks, Constraint(Key(HULL, "limit"), "limit", False, None, None, least(HULL, _CLEAR))]

    def learn_from(self, evaluation: Evaluation) -> bool:
        """Take on the targets' margins that fail here and were not foreseen. Whether there were any.

        Where a weight with no height comes to nothing, GM is known after all, and `upright` asks that it be positive.
        Where it is not known, it is taken to be as bad: a gram with no height must not make her stable.
        """
        foreseen = {one.key for one in self.constraints}
        failing = {
            key: margin
            for key, margin in evaluation.margins.items()
            if key not in foreseen and key.pointer in self._targets and margin is not None and margin < -TOLERANCE
        }
        self.constraints = self.constraints + [
            Constraint(key, "target", False, None, None, partial(_margin_or, key, margin))
            for key, margin in failing.items()
        ]
        return bool(failing)

    def check_time(self) -> None:
        if time.monotonic() > self.deadline:
            self.interrupt()
            raise OutOfTime

    def interrupt(self) -> None:
        """Record that the clock ended a search, whatever is then made of what it had found."""
        self.interrupted = True

    def evaluate(self, point: Sequence[float], timed: bool = True) -> Evaluation | None:
        """None where she cannot even be evaluated, as with a negative displacement."""
        key = tuple(point)
        if key not in self._evaluations:
            if timed:
                self.check_time()
            if len(self._evaluations) > 256:
                self._evaluations.clear()
            try:
                self._evaluations[key] = self.evaluator.at(point)
            except (ArithmeticError, ValueError):
                self._evaluations[key] = None
        return self._evaluations[key]

    def extended(self, point: Point) -> Point:
        """The point with the tanks' terms after it, last first."""
        return point + [
            term.at(number_at(term.level.mass, point)) if isinstance(term, Term) else term.at(point)
            for term in reversed(self.terms)
        ]

    def margins(self, constraints: list[Constraint], point: Point, timed: bool = True) -> list[float | None]:
        """An answer that a search has already found is judged even when time is up, and so is not `timed`."""
        whole = self.extended(point)
        evaluation = self.evaluate(point, timed) if any(one.exact is None for one in constraints) else None
        return [
            exact_at(one.exact, whole) if one.exact is not None else margin_in(evaluation, one) for one in constraints
        ]

    def value(self, goal: Goal, point: Point) -> float | None:
        """What is minimised."""
        if goal.exact is not None:
            value = exact_at(goal.exact, self.extended(point))
        elif goal.pieces:
            value = goal.at(self.extended(point))
        else:
            evaluation = self.evaluate(point)
            value = evaluation.objective if evaluation else None
        return None if value is None else goal.sign * value


def _margin_or(key: Key, otherwise: float, evaluation: Evaluation) -> float | None:
    margin: float | None = evaluation.margins.get(key, otherwise)
    return margin


def margin_in(evaluation: Evaluation | None, constraint: Constraint) -> float | None:
    if evaluation is None:
        return None
    if constraint.read:
        return constraint.read(evaluation)
    key = constraint.key
    absent = None if key.tag == "check" else 0.0 if constraint.equality else _CLEAR
    margin: float | None = evaluation.margins.get(key, absent)
    return margin if margin is not None and known(margin) and margin == margin else None


def exact_at(ratio: Ratio, point: Point) -> float | None:
    try:
        return ratio.at(point)
    except ZeroDivisionError:
        return None


def _side(factor: Polynomial, positives: list[Polynomial]) -> float:
    """The sign of a factor that is a multiple of a positive expression, but for the guard's small allowance."""
    varying = polynomial.varying(factor)
    for positive in positives:
        multiple = polynomial.proportion(varying, polynomial.varying(positive))
        if multiple and factor.get((), 0.0) / multiple >= positive.get((), 0.0) - 1e-9:
            return 1.0 if multiple > 0 else -1.0
    return 0.0
