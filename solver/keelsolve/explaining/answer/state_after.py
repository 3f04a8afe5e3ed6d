"""A state from which the next problem can start.

A loading that is built up floats by her own method exactly as it did. Any other state is read and floated afresh, and
is given without remark only if that gives the final condition again.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from keelsolve.explaining.answer import restating
from keelsolve.explaining.answer.conditions import condition_of, tidy
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.scalars.missing import ABSENT
from keelsolve.language import Note
from keelsolve.physics.hold import SWEPT
from keelsolve.physics.limit import first_breach
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Condition
from keelsolve.problem.state import State
from keelsolve.ship.state import MOST_WEIGHTS
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.reading import Question, question_about

_OF_LOADING = ("displacement", "kg", "tcg", "fsm")
_COMPARED = (*_OF_LOADING, "gm", "list", "loll", "draft", "trim", "draft_ap", "draft_fp", "lcg")
# Metres, degrees or tonnes: less would not show in a sentence.
_UNSEEN = 5e-4


class Replay(NamedTuple):
    """`lost` are the quantities that it no longer gives, and `apart` is how far out it is in each of the others."""

    state: State
    condition: Condition
    lost: list[str]
    apart: dict[str, float]

    @property
    def faults(self) -> tuple[bool, int, float]:
        """The least of these is the best. Her weight and its centre come first."""
        is_other = any(name in self.lost or self.apart.get(name, 0.0) > _UNSEEN for name in _OF_LOADING)
        return is_other, len(self.lost), round(sum(self.apart.values()), 4)


def state_after(
    evaluator: Evaluator, evaluation: Evaluation, before: Condition, after: Condition
) -> tuple[State | None, list[Note]]:
    """With what is to be said of it, or of why there is none."""
    question, loading = evaluator.question, evaluation.loadings[-1]
    other_fsm = evaluation.trial.value(question.initial.fsm)
    if why := _why_none(question, evaluation):
        return _none(why)
    if question.initial.observed:
        states: Iterable[State] = restating.observed(question, evaluation.floated[-1], other_fsm, after)
    else:
        lcf = ABSENT if before.lcf is None else question.ship.axes.x_in(before.lcf)
        states = [state := restating.built_up(question, loading, other_fsm, lcf)]
        if max(len(state.weights), len(state.removed), len(state.shifted)) > MOST_WEIGHTS:
            return _none("too_many")
        if not evaluator.hull.holds_constant:
            return state, []
    best = None
    for replay in _replays(question, states, evaluation.trial.values, after):
        best = replay if best is None or replay.faults < best.faults else best
        # Her own tables or shape give her particulars afresh, which no other way of stating her would mend.
        is_afresh = evaluator.hull is not question.ship.hull and not replay.lost
        if best.faults == (False, 0, 0.0) or is_afresh:
            break
    if best is None or best.faults[0]:
        return _none("list" if after.tcg is None and after.list_ is None else "unread")
    if "particulars_change" in evaluation.floated[-1] and best.faults != (False, 0, 0.0):
        return _none("particulars")
    return best.state, list(_remarks(best, before, after, question))


def _none(why: str) -> tuple[None, list[Note]]:
    return None, [Note("no_state", wording=f"no_state_{why}")]


def _why_none(question: Question, evaluation: Evaluation) -> str | None:
    loading = evaluation.loadings[-1]
    if loading.flooded:
        return "flooded"
    if loading.upthrust and loading.upthrust.force > SWEPT:
        return "aground"
    if question.initial.observed and first_breach(evaluation.start.limits.values()):
        return "beyond"
    return None


def _replays(
    question: Question, states: Iterable[State], values: dict[str, float], after: Condition
) -> Iterator[Replay]:
    """Of those that can be read. `values` are for any names in her vessel."""
    for state in states:
        try:
            found = _floated(question, state, values)
            if state.gm is not None and question.problem.free_surface == "is_code" and found.gm and after.gm:
                # A state's GM is that of her real surfaces, from which the Code then takes more.
                state = replace(state, gm=tidy(2 * after.gm - found.gm))
                found = _floated(question, state, values)
        except InputError:
            continue
        pairs = {name: pair for name in _COMPARED if (pair := (_of(after, name), _of(found, name)))[0] is not None}
        apart = {name: abs(was - now) for name, (was, now) in pairs.items() if was is not None and now is not None}
        yield Replay(state, found, [name for name in pairs if name not in apart], apart)


def _of(condition: Condition, name: str) -> float | None:
    value: float | None = getattr(condition, "list_" if name == "list" else name)
    return value


def _floated(question: Question, state: State, values: dict[str, float]) -> Condition:
    asked, ship = question.problem, question.filed or question.ship
    problem = Problem(
        state, method=asked.method, requirements=False, free_surface=asked.free_surface, liquids=asked.liquids
    )
    again = question_about(ship, ship.reader(values), problem, None, None)
    return condition_of(Evaluator(again, values).at([], strict=True).floated[-1], ship)


def _remarks(replay: Replay, before: Condition, after: Condition, question: Question) -> Iterator[Note]:
    if name := next((name for name, apart in replay.apart.items() if apart > _UNSEEN), None):
        values = {"name": f"`{name}`", "was": _of(after, name), "now": _of(replay.condition, name)}
        yield Note("state_differs", values, "state_differs_in_list" if SYMBOLS[name].unit == "deg" else "")
    if replay.lost:
        yield Note("state_differs", {"names": ", ".join(f"`{name}`" for name in replay.lost)}, "state_loses")
    if after.trim is None and replay.condition.trim is not None and not replay.state.survey:
        was_told = not {"trim", "lcg", "draft_ap", "draft_fp", "mark_draft"}.isdisjoint(question.initial.observed)
        yield Note("state_level", assumption=not (was_told or before.trim))
