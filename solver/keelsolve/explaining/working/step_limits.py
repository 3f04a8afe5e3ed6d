"""What a ballast change's `during` and `criteria` ask of its steps, and how near the steps come to the criteria."""

from msgspec.structs import replace

from keelsolve.explaining.working.writing.words import Words
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.physics.criteria.checks import Check
from keelsolve.problem.solution import StepTable
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.ballast.plan_state import PlanState
from keelsolve.solving.question.judging import judge
from keelsolve.solving.question.rule_options import RuleOptions


def limits_kept(words: Words, plan: Plan) -> str:
    """A sentence for the table of its steps."""
    evaluation, place = plan.states[0].setting.evaluation, plan.pumping.checkpoint
    checkpoint = words.question.checkpoints[place]
    limits = [words.target(target, evaluation, place) for target in checkpoint.targets]
    limits += [_rule_set(words, name, options) for name, options in checkpoint.criteria.items()]
    when = "throughout" if plan.pumping.ballasting.source.throughout else "during"
    return words(f"step.plan_{when if plan.keeps_during else 'not_kept'}", limits=words.listed(limits))


def _rule_set(words: Words, name: str, options: RuleOptions) -> str:
    if name == "strength":
        return words("strength.kept", limit=words(f"strength.{options.choices['limits']}_limit"))
    return words("step.plan_rule_set", name=words(f"rule_set.{name}"))


def write_step_criteria(writer: Writer, plan: Plan, first_number: int) -> None:
    """Each check, after the step that leaves it the least margin."""
    words, steps = writer.words, list(enumerate(plan.states[1:], first_number))
    if not plan.keeps_during or not words.question.checkpoints[plan.pumping.checkpoint].criteria:
        return
    checks: dict[str, list[tuple[int, Check]]] = {}
    for number, state in steps:
        for name, check in _checks(state).items():
            checks.setdefault(name, []).append((number, check))
    rows = []
    for name, by_step in checks.items():
        number, check = min(by_step, key=lambda one: one[1].margin)
        limit = f"{check.sign} {_amount(words, check.limit, check.unit)}"
        rows.append([words(f"check.{name}"), limit, _amount(words, check.value, check.unit), str(number)])
    columns = [words(f"column.{key}") for key in ("step_check", "step_limit", "step_worst", "after_step")]
    writer.add(
        "step-criteria", words("title.step_criteria"), words("step.step_criteria"), table=StepTable(columns, rows)
    )


def _checks(state: PlanState) -> dict[str, Check]:
    evaluator, evaluation, pumping, *_ = state.setting
    there = replace(evaluation, margins={}, floated=evaluation.floated.copy(), assessments={}, limits={})
    there.floated[pumping.checkpoint] = state.quantities
    judge(evaluator.question, there, pumping.checkpoint)
    assessments = there.assessments.get(pumping.checkpoint, {})
    return {f"{rules}_{name}": check for rules, one in assessments.items() for name, check in one.checks.items()}


def _amount(words: Words, value: float | None, unit: str) -> str:
    return "–" if value is None else words.about(value, unit)
