"""How each constraint stands, what `report.find` comes to, and what became of the vessel's requirements."""

from collections.abc import Iterator

from keelsolve.explaining.answer.conditions import tidy
from keelsolve.explaining.answer.sensitivities import has_sensitivities, objective_unit, unit_per
from keelsolve.explaining.answer.verdicts import binds
from keelsolve.formulas.scalars.missing import known
from keelsolve.language import Note
from keelsolve.problem.demands import Requirements
from keelsolve.problem.solution import ConstraintResult, FoundValue
from keelsolve.solving.engines.driver import Result, meets
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.expression import Expression, Valuation
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.requirements import is_required, replaced


def sides_of(expression: Expression, evaluation: Evaluation, place: int = -1) -> list[float | None]:
    """The value of each, at a checkpoint. She has none beyond the limits of her hull, unless it needs no hull."""
    quantities = evaluation.floated[place]
    if quantities.breach() and not expression.needs_no_hull:
        return [None] * len(expression.written.sides)
    valuation = Valuation(expression, quantities, evaluation.trial.values)
    return [valuation.checked(valuation.of(side)) for side in expression.written.sides]


def constraint_results(question: Question, result: Result, place: int) -> list[ConstraintResult] | None:
    constraints = question.checkpoints[place].constraints
    return [_constraint_result(question, result, place, one) for one in constraints] if constraints else None


def _constraint_result(question: Question, result: Result, place: int, constraint: Comparison) -> ConstraintResult:
    evaluation, expression, sense = result.evaluation, constraint.expression, constraint.sense
    assert evaluation is not None
    keys = constraint.keys_in(evaluation.margins)
    met = all(meets(key, evaluation.margins[key]) for key in keys)
    verdict = ConstraintResult(expression.source, met, met and any(binds(key, result) for key in keys))
    verdict.unit, verdict.from_vessel = unit_of(expression), is_required(constraint.pointer)
    left, right = sides_of(expression, evaluation, place)
    verdict.left, verdict.right = (None if side is None else tidy(side) for side in (left, right))
    if left is not None and right is not None:
        margin = tidy(sense * (left - right) if sense else -abs(left - right))
        verdict.margin = max(margin, 0.0) if met else margin
    if has_sensitivities(question, result):
        scale = constraint.scale(Valuation(expression, evaluation.floated[place], evaluation.trial.values))
        pull = sum(result.multipliers.get(key, 0.0) for key in keys)
        verdict.sensitivity = tidy(-(sense or 1.0) * pull / scale)
        verdict.sensitivity_unit = unit_per(objective_unit(question, result), verdict.unit)
    return verdict


def found_values(question: Question, evaluation: Evaluation) -> list[FoundValue]:
    """Looking may record limits, as of a table that only these read."""
    values = [(one, sides_of(one, evaluation)[0]) for one in question.find]
    return [FoundValue(one.source, unit_of(one), None if value is None else tidy(value)) for one, value in values]


def angles_reached(question: Question, evaluation: Evaluation, place: int) -> list[float]:
    """The heels at which expressions read her GZ at a checkpoint."""
    expressions = []
    for constraint in question.checkpoints[place].constraints:
        expressions.append(constraint.expression)
    if place == len(question.checkpoints) - 1:
        expressions += [question.objective.expression, *question.find] if question.objective else question.find
    angles: list[float] = []
    for expression in expressions:
        for call in expression.curve_calls if expression.written.calls else ():
            inner = Valuation(expression, evaluation.floated[place], evaluation.trial.values).leaning(call)[1]
            angles += filter(known, map(inner.of, call.arguments))
    return angles


def requirement_notes(question: Question) -> Iterator[Note]:
    requirements = question.ship.source.requirements
    if requirements is None or requirements == Requirements():
        return
    if not question.problem.requirements:
        yield Note("requirements_set_aside", assumption=True)
    elif keys := replaced(question.problem, requirements):
        yield Note("requirements_replaced", {"keys": ", ".join(keys)}, assumption=True)
