"""Give a ship that is afloat the margins of her targets, constraints, criteria and bounds, and her objective."""

from contextlib import suppress
from functools import partial

from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.physics.criteria.data import Data
from keelsolve.problem.errors import InputError
from keelsolve.ship.trial import Key
from keelsolve.solving.question.evaluation import Evaluation, record_limits
from keelsolve.solving.question.paths import require_data
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.surveying import attach_survey
from keelsolve.solving.question.targets import SCALES
from keelsolve.solving.question.without_hull import margins_without_hull, unfloated


def judge(question: Question, evaluation: Evaluation, place: int, symbolic: bool = False) -> None:
    """Put a checkpoint's margins in the evaluation."""
    checkpoint, quantities = question.checkpoints[place], evaluation.floated[place]
    margins, values = evaluation.margins, evaluation.trial.values
    if question.surveys:
        attach_survey(question, evaluation, place)
    complaint = "More free surface is taken away than there is: {:g} t·m would be left."
    if type(quantities["fsm"]) is not Ratio and known(quantities["fsm"]) and quantities["fsm"] < 0:
        key = Key(f"{checkpoint.pointer}/changes", "not_negative", "moment")
        evaluation.trial.require(quantities["fsm"], key, "bad_value", complaint, quantities["fsm"])
    try:
        quantities.find_limits()
    except NotAlgebraic:
        evaluation.whole = False
    for target in checkpoint.targets:
        try:
            margins |= target.margins(quantities, evaluation.before(checkpoint), values)
        except NotAlgebraic:
            evaluation.whole = False
        except InputError:
            if symbolic or not (quantities.breach() or evaluation.before(checkpoint).breach()):
                raise
            margins |= {demand.key: None for demand in target.demands}
    for constraint in checkpoint.constraints:
        try:
            margins |= constraint.margins(quantities, values)
        except NotAlgebraic:
            evaluation.whole = False
        except InputError:
            if symbolic or not quantities.breach():
                raise
            margins[constraint.key] = None
    if checkpoint.criteria:
        try:
            _assess(question, evaluation, place, symbolic)
        except InputError:
            if symbolic or not quantities.breach():
                raise
    record_limits(evaluation, place, quantities.limits)


def _assess(question: Question, evaluation: Evaluation, place: int, symbolic: bool) -> None:
    checkpoint, trial = question.checkpoints[place], evaluation.trial
    assessments = evaluation.assessments[place] = {}
    condition, ship = evaluation.floated[place], question.ship
    for name, (terms, choices, cases) in checkpoint.criteria.items():
        pointer = checkpoint.criteria_pointer(name)
        options = {key: trial.value(term) for key, term in terms.items()}
        try:
            if symbolic and not RULE_SETS[name].algebraic:
                raise NotAlgebraic
            refloat = partial(ship.hull.refloated, ship.constants, condition) if cases else None
            assessments[name] = RULE_SETS[name].assess(Data(condition, options, pointer, choices, cases, refloat))
        except NotAlgebraic:
            evaluation.whole = False
            continue
        for check_name, check in assessments[name].checks.items():
            scale = SCALES.get(check.unit, 1.0)
            for piece, margin in check.margins():
                evaluation.margins[Key(pointer, "check", check_name, piece)] = margin / scale


def judge_without_floating(question: Question, evaluation: Evaluation) -> None:
    evaluation.whole = False
    values, objective = evaluation.trial.values, question.objective
    evaluation.margins |= margins_without_hull(question, evaluation.loadings, values)
    if objective and objective.expression.needs_no_hull:
        with suppress(NotAlgebraic):
            at_end = unfloated(evaluation.loadings[-1])
            evaluation.objective, evaluation.objective_pieces = objective.values(at_end, values)


def judge_bounds(question: Question, evaluation: Evaluation) -> None:
    start = evaluation.start.quantities
    for bound in question.bounds:
        if start is not None or not bound.of_lcf:
            lcf = require_data(start["lcf"], "A bound", bound.key.pointer) if bound.of_lcf and start else 0.0
            evaluation.margins[bound.key] = bound.margin(evaluation.trial.values, lcf or 0.0)


def judge_objective(question: Question, evaluation: Evaluation) -> None:
    objective = question.objective
    if objective is None or not evaluation.floated:
        return
    try:
        evaluation.objective, evaluation.objective_pieces = objective.values(
            evaluation.floated[-1], evaluation.trial.values
        )
    except NotAlgebraic:
        evaluation.whole = False
    # It may have looked into a table that no target does.
    record_limits(evaluation, len(evaluation.floated) - 1, evaluation.floated[-1].limits)
