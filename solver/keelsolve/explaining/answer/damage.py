"""How she stands in each damage case."""

from collections.abc import Mapping
from math import inf
from typing import NamedTuple

from msgspec.structs import replace

from keelsolve.explaining.answer.conditions import add_levers, condition_of
from keelsolve.explaining.answer.verdicts import check_result
from keelsolve.physics.criteria.checks import Assessment, CaseChecks, Check
from keelsolve.physics.criteria.damage import to_spare
from keelsolve.physics.damage.residual import Residual
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.errors import child
from keelsolve.problem.solution import CheckResult, Condition, DamageResult
from keelsolve.ship.damage_cases import DAMAGE_CASES
from keelsolve.ship.trial import Key
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.targets import SCALES

# Degrees between the points of a residual curve, and how far at least it is given.
_CURVE_STEP, _LEAST_CURVE = 2.5, 40.0
# A scaled margin this small holds the answer, or would be met but for the others.
_PRESSED = 1e-4


class Judged(NamedTuple):
    """One check of one case, by the rule set that leaves it less margin."""

    rule_set: str
    check: Check


def checks_by_case(assessments: Mapping[str, Assessment]) -> dict[str, tuple[CaseChecks, dict[str, Judged]]]:
    cases: dict[str, tuple[CaseChecks, dict[str, Judged]]] = {}
    for rule_set, assessment in assessments.items():
        for id, one in assessment.cases.items():
            kept = cases.setdefault(id, (one, {}))[1]
            for name, check in one.checks.items():
                if name not in kept or to_spare(check) < to_spare(kept[name].check):
                    kept[name] = Judged(rule_set, check)
    return dict(sorted(cases.items(), key=lambda pair: pair[1][0].case.number))


def tightness(check: Check) -> tuple[bool, float]:
    """Orders checks of different kinds: a loss first, and then by the share of its limit that each has to spare."""
    scale = SCALES.get(check.unit, 1.0)
    return check.value is not None, round(check.margin / (check.limit or scale), 5)


def governing(assessments: Mapping[str, Assessment]) -> str | None:
    """The case that comes nearest to failing a check, or fails one by most."""
    cases = [one for assessment in assessments.values() for one in assessment.cases.values()]
    worst = min(cases, key=lambda one: min(map(tightness, one.checks.values())), default=None)
    return worst.case.id if worst else None


def worse_side(one: CaseChecks) -> Residual | None:
    """Of the sides that count, that of the tightest check in which they differ."""
    checks = [check for check in one.checks.values() if check.side is not None]
    return min(one.ship.sides, key=lambda side: _tightest(checks, side), default=None)


def _tightest(checks: list[Check], side: Residual) -> float:
    return min((tightness(one)[1] for one in checks if one.side == side.side and one.demand == "min"), default=inf)


def lying_towards(condition: Quantities, side: float) -> Quantities:
    """Her condition with that side as the low one, where she is upright or lolls."""
    if side == condition.floating.low_side:
        return condition
    turned = condition.without(["lying", "list", "loll", "curve", "afloat"], condition.loading)
    turned["floating"] = condition.floating.towards(side)  # type: ignore[assignment]
    return turned


def damage_results(question: Question, result: Result, place: int) -> dict[str, DamageResult] | None:
    assert result.evaluation is not None
    assessments, results = result.evaluation.assessments.get(place, {}), {}
    worst = governing(assessments)
    for id, (one, judged) in checks_by_case(assessments).items():
        checks: dict[str, CheckResult] = {}
        for name, (rule_set, check) in judged.items():
            key = Key(question.checkpoints[place].criteria_pointer(rule_set), "check", name, one.case.number)
            checks[name] = replace(check_result(question, result, check, [key]), case=None)
        side = worse_side(one)
        after = _condition(question, one, side, id == worst or question.problem.report.curve)
        results[id] = DamageResult(after, checks, [space.id for space in one.case.spaces])
        results[id].lost = one.ship.lost
        results[id].side = side and ("port" if side.side > 0 else "starboard")
    return results or None


def _condition(question: Question, one: CaseChecks, side: Residual | None, with_curve: bool) -> Condition:
    condition = one.ship.condition
    if side is None:
        return condition_of(condition, question.ship, is_lost=True)
    condition = lying_towards(condition, side.side)
    after = condition_of(condition, question.ship)
    if with_curve:
        end = min(max(side.end + 2 * _CURVE_STEP, _LEAST_CURVE), 180.0)
        add_levers(after, condition, [_CURVE_STEP * step for step in range(int(end / _CURVE_STEP) + 1)])
    return after


def cases_in_conflict(question: Question, result: Result) -> list[str]:
    """The pointers of the cases that fail, or are on their limits, where she comes nearest."""
    if result.evaluation is None:
        return []
    clashing, pointers = {one.key.pointer for one in result.conflict}, []
    for place, assessments in result.evaluation.assessments.items():
        checkpoint = question.checkpoints[place]
        for rule_set, assessment in assessments.items():
            if checkpoint.criteria_pointer(rule_set) in clashing:
                pressed = [one for one in assessment.checks.values() if one.case and tightness(one)[1] < _PRESSED]
                pointers += [child(DAMAGE_CASES, str(one.case)) for one in sorted(pressed, key=tightness)]
    return pointers
