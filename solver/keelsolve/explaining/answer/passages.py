"""What she passes through and does not end in: her start, a hanging lift, a tank's slack stage, the steps of a plan."""

from collections.abc import Iterator
from itertools import islice
from math import inf
from typing import NamedTuple

from msgspec.structs import replace

from keelsolve.explaining.answer.dangers import first_danger
from keelsolve.explaining.answer.pumping import steps_before
from keelsolve.language import Note
from keelsolve.physics.loading import Item, Loading
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.request import Fill, Lift, Transfer
from keelsolve.ship.ballasting import Ballasting
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.trial import Trial
from keelsolve.solving.ballast.plan import LARGE_LIST, Plan
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.evaluator import Evaluator

# Free surface comes with the first tonne and goes at the last, so she is at her worst near one end of the pumping.
_SLACK_STAGES = (0.001, 0.95)
_MOST_PASSAGES = 1000
_WITH_PASSAGES = {Lift, Fill, Transfer}


class Passage(NamedTuple):
    """`wording` and `values` say when it is. `lift` is the weight that hangs."""

    wording: str
    values: dict[str, object]
    loading: Loading
    lift: Item | None = None


def passages(evaluator: Evaluator, evaluation: Evaluation) -> list[Passage]:
    """Within the changes, taken in their order."""
    problem = evaluator.question.problem
    for stage in problem.stages or (problem,):
        for change in stage.changes:
            if type(change) in _WITH_PASSAGES:
                return list(islice(_replayed(evaluator, evaluation), _MOST_PASSAGES))
    return []


def _replayed(evaluator: Evaluator, evaluation: Evaluation) -> Iterator[Passage]:
    initial = evaluation.loadings[0].initial
    assert initial is not None
    trial = Trial(evaluator.variables, evaluator.parameters, evaluation.trial.point, strict=False)
    builder = LoadingBuilder(initial, initial.density)
    for change in (change for checkpoint in evaluator.question.checkpoints for change in checkpoint.changes):
        before = replace(builder, hanging=builder.hanging.copy(), levels=builder.levels.copy())
        count = len(builder.items)
        change(builder, trial)
        for pointer in before.hanging.keys() - builder.hanging.keys():
            lift, loading = before.hanging[pointer], replace(before, items=builder.items[:count]).loading(trial)
            yield Passage("under_lift", {"name": lift.name}, loading, lift)
        moved = [level for id, level in builder.levels.items() if level is not before.levels.get(id)]
        moved = [
            level for level in moved if level.tank.greatest_inertia() and level.mass != before.level(level.tank).mass
        ]
        is_pumped = moved and not isinstance(change, Ballasting) and builder.flooded is before.flooded
        for share in _SLACK_STAGES if is_pumped else ():
            loading = before.part_way(builder, share).loading(trial)
            yield Passage("while_slack", {"tank": moved[-1].tank.id}, loading)


def on_the_way(
    evaluator: Evaluator, evaluation: Evaluation, within: list[Passage], plans: list[Plan], told: set[str]
) -> Iterator[Note]:
    """`told` are the codes of the warnings so far: a danger that she also ends in is said once."""
    start = evaluation.start.quantities
    assert start is not None
    if not told.isdisjoint(("low_side_first", "high_side_in_loll")):
        told = told | {"unstable"}
    passed: list[tuple[str, dict[str, object], Quantities]] = (
        [] if start is evaluation.floated[0] else [("at_start", {}, start)]
    )
    for passage in within:
        passed.append((passage.wording, passage.values, evaluator.afloat(start, passage.loading)))
    for plan in plans:
        earlier = steps_before(evaluator.question, plans, plan)
        for step, state in enumerate(plan.states if plan.runs else ()):
            passed.append(("after_step" if step else "before_pumping", {"step": earlier + step}, state.quantities))
    for when, values, quantities in passed:
        cause = first_danger(quantities)
        if cause and cause.code not in told:
            told = told | {cause.code}
            yield Note("on_the_way", values | {"cause": cause}, f"unsafe_{when}")
        elif (
            when == "under_lift"
            and not cause
            and "large_list" not in told
            and quantities.has("list")
            and abs(quantities["list"]) > LARGE_LIST
        ):
            told = told | {"large_list"}
            yield Note("large_list", values | {"angle": abs(quantities["list"])}, "list_under_lift")


def among_many(evaluator: Evaluator, result: Result) -> Iterator[Note]:
    """Of a question with many answers: the one that was found, and the ends of a single unknown's range."""
    ends = [[end] for end in result.ranges[0] if abs(end) < inf] if len(result.point) == 1 else []
    causes = [first_danger(evaluator.at(point).floated[-1]) for point in (result.point, *ends)]
    if cause := next(filter(None, causes), None):
        every = len(ends) == 2 and all(causes)
        yield Note(cause.code if every else "unsafe_answers", {"cause": cause}, "every_answer" if every else "")
