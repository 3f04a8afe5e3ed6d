"""Which damage cases have rows in the ballast program: lazy constraints.

Every iterate is judged in all cases. Slopes cost several times that, so they are taken only in the cases that have been
the worst of a check that was near its limit or past it.
"""

from collections.abc import Collection, Mapping
from copy import copy

from keelsolve.ship.trial import Key
from keelsolve.solving.question.cases import CaseOf, case_of, cases_of, with_cases, worst_cases
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.levels import LevelJudge

# A scaled margin below this is near its limit.
_NEAR = 0.25
# So many of the worst are taken on at once, for ballast that mends one side harms the other.
_AT_ONCE = 3


class Watch:
    """`evaluator` and `by_level` judge only the cases that are watched."""

    def __init__(self, whole: Evaluator) -> None:
        self._whole = self.evaluator = whole
        self._all = cases_of(whole.question)
        self._left_out = set(self._all)
        self._narrow()
        self._tanks = {
            CaseOf(checkpoint.criteria_pointer(name), case.number): case.tanks
            for checkpoint in whole.question.checkpoints
            for name, options in checkpoint.criteria.items()
            for case in options.cases
        }

    def holed_in(self, key: Key) -> Collection[str]:
        """The tanks that are lost in the case that a margin is of."""
        return self._tanks[case] if (case := case_of(key, self._all)) else ()

    def _narrow(self) -> None:
        if self._all:
            self.evaluator = copy(self._whole)
            self.evaluator.question = with_cases(self._whole.question, self._all - self._left_out)
        self.by_level = LevelJudge(self.evaluator)

    def see(self, margins: Mapping[Key, float | None]) -> None:
        if not self._left_out:
            return
        others = set(self._all)
        for _ in range(_AT_ONCE):
            others -= worst_cases(margins.items(), others, _NEAR)
        if not self._left_out <= others:
            self._left_out &= others
            self._narrow()

    def watched(self, margins: dict[Key, float]) -> dict[Key, float]:
        if not self._left_out:
            return margins
        return {key: margin for key, margin in margins.items() if not case_of(key, self._left_out)}
