"""A question with only some of its damage cases, and which others an evaluation calls for."""

from collections.abc import Iterable, Set
from typing import NamedTuple

from msgspec.structs import replace

from keelsolve.ship.trial import TOLERANCE, Key
from keelsolve.solving.question.checkpoint import Checkpoint
from keelsolve.solving.question.reading import Question


class CaseOf(NamedTuple):
    """A damage case by its number, as the rule set at this pointer judges it."""

    pointer: str
    number: int


def cases_of(question: Question) -> set[CaseOf]:
    return {
        CaseOf(checkpoint.criteria_pointer(name), case.number)
        for checkpoint in question.checkpoints
        for name, options in checkpoint.criteria.items()
        for case in options.cases
    }


def case_of(key: Key, cases: Set[CaseOf]) -> CaseOf | None:
    """The one among these that a margin belongs to."""
    case = CaseOf(key.pointer, key.piece)
    return case if key.subject and case in cases else None


def with_cases(question: Question, kept: Set[CaseOf]) -> Question:
    def narrowed(checkpoint: Checkpoint) -> Checkpoint:
        criteria = {}
        for name, options in checkpoint.criteria.items():
            pointer = checkpoint.criteria_pointer(name)
            cases = tuple(case for case in options.cases if CaseOf(pointer, case.number) in kept)
            criteria[name] = options._replace(cases=cases)
        return replace(checkpoint, criteria=criteria)

    return replace(question, checkpoints=[narrowed(one) if one.has_damage else one for one in question.checkpoints])


def worst_cases(
    margins: Iterable[tuple[Key, float | None]], among: Set[CaseOf], below: float = -TOLERANCE / 2
) -> set[CaseOf]:
    """For each check of each rule set, the case that leaves it the least margin, if that is `below` this."""
    worst: dict[tuple[str, str], tuple[float, CaseOf]] = {}
    for key, margin in margins:
        if (case := case_of(key, among)) and (size := -1e9 if margin is None else margin) < below:
            worst[key.pointer, key.subject] = min(worst.get((key.pointer, key.subject), (size, case)), (size, case))
    return {case for _, case in worst.values()}
