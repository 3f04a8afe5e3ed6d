"""How each target and criterion stands."""

from itertools import repeat
from math import inf
from operator import attrgetter

from keelsolve.explaining.answer.conditions import tidy
from keelsolve.explaining.answer.sensitivities import has_sensitivities, objective_unit, unit_per
from keelsolve.formulas.scalars.missing import Missing
from keelsolve.physics.criteria import Check
from keelsolve.problem.errors import InputError
from keelsolve.problem.solution import CheckResult, StageResult, TargetResult
from keelsolve.ship.trial import TOLERANCE, Key
from keelsolve.solving.engines.driver import Result, meets
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.requirements import is_required
from keelsolve.solving.question.targets import SCALES, Target

BINDING = 10 * TOLERANCE
_NUDGE = 1e-5
_DEMANDS = ("/targets/", "/during/", "/constraints/")
_POINTER = attrgetter("pointer")


def binds(key: Key, result: Result) -> bool:
    assert result.evaluation is not None
    margin = result.evaluation.margins.get(key)
    return margin is not None and (abs(margin) <= BINDING or key in result.multipliers)


def target_results(question: Question, result: Result, place: int) -> dict[str, TargetResult] | None:
    assert result.evaluation is not None
    sensitive = has_sensitivities(question, result)
    verdicts = {}
    for target in question.checkpoints[place].targets:
        verdict = verdicts[target.text] = _target_result(question, result, place, target)
        if sensitive:
            verdict.sensitivity = _sensitivity(question, result.evaluation, result.multipliers, place, target)
            if verdict.sensitivity is not None:
                verdict.sensitivity_unit = unit_per(objective_unit(question, result), target.path.kind.unit)
    return verdicts or None


def _target_result(question: Question, result: Result, place: int, target: Target) -> TargetResult:
    evaluation, axes, path = result.evaluation, question.ship.axes, target.path
    assert evaluation is not None
    quantities, before = evaluation.floated[place], evaluation.before(question.checkpoints[place])
    met, binding = True, False
    for key, margin in evaluation.margins.items():
        if key.pointer == target.pointer:
            met = met and meets(key, margin)
            binding = met and (binding or (key.tag != "side" and binds(key, result)))
    verdict = TargetResult(met, binding)
    verdict.unit, verdict.from_vessel = path.kind.unit, is_required(target.pointer)
    value = path.value(quantities)
    if type(value) is not Missing:
        verdict.value = tidy(axes.out(path.kind, value))
    margins = []
    for demand in target.demands:
        limit = target.limit(demand, quantities, before, evaluation.trial.values)
        excess = value - limit
        if demand.looks_back and type(excess) is Missing:
            excess = target.excess_of_change(demand, quantities, before, evaluation.trial.values, excess)
        if type(excess) is not Missing:
            margins.append(demand.sense * excess if demand.sense else -abs(excess))
        if type(limit) is not Missing:
            sense, shown = demand.sense * axes.sign(path.kind), tidy(axes.out(path.kind, limit))
            if sense >= 0:
                verdict.min = shown if verdict.min is None else max(verdict.min, shown)
            if sense <= 0:
                verdict.max = shown if verdict.max is None else min(verdict.max, shown)
    if margins:
        # Tidied first, so that the sign of mere rounding does not part the rows of a sweep.
        least = tidy(min(margins))
        verdict.margin = max(least, 0.0) if met else least
    return verdict


def _sensitivity(
    question: Question, evaluation: Evaluation, multipliers: dict[Key, float], place: int, target: Target
) -> float | None:
    if target.pointer not in map(_POINTER, multipliers):
        return 0.0
    quantities, before = evaluation.floated[place], evaluation.before(question.checkpoints[place])
    try:
        nudged = target.margins(quantities, before, evaluation.trial.values, _NUDGE)
    except InputError:
        # Upright needs no GM, but any other list would.
        return None
    slopes = []
    for key in multipliers:
        new, old = nudged.get(key), evaluation.margins.get(key)
        if new is not None and old is not None:
            slopes.append(multipliers[key] * (new - old) / _NUDGE)
    return round(sum(slopes) * 1e6) / 1e6


def criteria_results(question: Question, result: Result, place: int) -> dict[str, dict[str, CheckResult]] | None:
    assert result.evaluation is not None
    if place not in result.evaluation.assessments:
        return None
    verdicts: dict[str, dict[str, CheckResult]] = {}
    for name, assessment in result.evaluation.assessments[place].items():
        verdicts[name], pointer = {}, question.checkpoints[place].criteria_pointer(name)
        for check_name, check in assessment.checks.items():
            keys = [Key(pointer, "check", check_name, piece) for piece, _ in check.margins()]
            verdicts[name][check_name] = check_result(question, result, check, keys)
    return verdicts or None


def check_result(question: Question, result: Result, check: Check, keys: list[Key]) -> CheckResult:
    """`keys` are those of its margins."""
    assert result.evaluation is not None
    met = all(map(meets, keys, map(result.evaluation.margins.__getitem__, keys)))
    binding = met and any(map(binds, keys, repeat(result)))
    verdict = CheckResult(tidy(check.limit), check.unit, met, binding, check.clause, check.demand, strict=check.strict)
    verdict.from_vessel, verdict.case, verdict.opening = is_required(keys[0].pointer), check.case, check.opening
    if check.value is not None:
        margin = (check.value - check.limit) * (1 if check.demand == "min" else -1)
        verdict.value, verdict.margin = tidy(check.value), tidy(max(margin, 0.0) if met else margin)
    for extra, value in check.extras.items():
        setattr(verdict, extra, tidy(question.ship.axes.x_out(value) if extra == "at" else value))
    if has_sensitivities(question, result):
        slope = (-1 if check.demand == "min" else 1) / SCALES.get(check.unit, 1.0)
        pull = 0.0 if check.by_deck_edge else sum(result.multipliers.get(key, 0.0) for key in keys)
        verdict.sensitivity = round(pull * slope * 1e6) / 1e6
        verdict.sensitivity_unit = unit_per(objective_unit(question, result), check.unit)
    return verdict


def governing_stage(result: Result, stages: list[StageResult]) -> str | None:
    """The stage whose limits hold the answer most, or else come closest to failing."""
    assert result.evaluation is not None
    strains = []
    for number, stage in enumerate(stages):
        keys = [key for key in result.evaluation.margins if key.pointer.startswith(f"/stages/{number}/")]
        keys = [key for key in keys if key.tag == "check" or any(part in key.pointer for part in _DEMANDS)]
        pull = sum(abs(result.multipliers.get(key, 0.0)) for key in keys)
        margins = [result.evaluation.margins[key] for key in keys]
        least = min(
            (-inf if m is None else -abs(m) if k.tag == "equal" else m for k, m in zip(keys, margins, strict=True)),
            default=inf,
        )
        if keys:
            strains.append((-pull, round(least, 5) if abs(least) < inf else least, number, stage.name))
    return min(strains)[3] if strains else None
