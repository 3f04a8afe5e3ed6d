"""A check of damage in words: the case that it is worst in, and what holds her there."""

from collections.abc import Sequence
from itertools import pairwise

from keelsolve.explaining.answer.damage import governing, tightness
from keelsolve.explaining.working.writing.words import Words
from keelsolve.physics.criteria.checks import Assessment, Check
from keelsolve.physics.criteria.damage import is_met
from keelsolve.solving.question.evaluation import Evaluation


def in_case(words: Words, text: str, check: Check) -> str:
    return text if check.case is None else words("damage_cases.in_case", text=text, case=check.case)


def asked_in_case(words: Words, asked: str, check: Check) -> str:
    """Where she is lost, all its checks ask the same."""
    if check.case is not None and check.value is None:
        return words("damage_cases.survival", case=check.case)
    return in_case(words, words("damage_cases.deck_stays_dry") if rests_on_deck_edge(check) else asked, check)


def rests_on_deck_edge(check: Check) -> bool:
    """Whether it is the wetting of her deck edge that would fail it, and not more heel."""
    return check.by_deck_edge and is_met(check)


def deck_edge_height(assessment: Assessment, case: str) -> float | None:
    return min((side.freeboard for side in assessment.cases[case].ship.sides), default=None)


def case_that_governs(words: Words, evaluation: Evaluation) -> str:
    """A clause, of the stage in which she has least to spare. There is none where nothing is judged in damage."""
    stages = [its for its in evaluation.assessments.values() if any(one.cases for one in its.values())]
    if not stages:
        return ""
    worst = min(
        stages, key=lambda its: min(tightness(c) for one in its.values() for c in one.checks.values() if c.case)
    )
    return words("damage_cases.case_governs", case=governing(worst))


def each_case_once(words: Words, clauses: Sequence[str]) -> list[str]:
    """Of neighbours that end by naming the same case, only the last does."""
    kept = list(clauses)
    for id in words.question.ship.damage_cases if kept[1:] else ():
        ending = words("damage_cases.in_case", text="", case=id)
        for place, (one, after) in enumerate(pairwise(clauses)):
            if after.endswith(ending) and one.endswith(ending):
                kept[place] = one.removesuffix(ending)
    return kept
