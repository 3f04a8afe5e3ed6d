"""Optimise under many damage cases, of which few bind, by constraint generation.

Each case costs a floating and a GZ curve. So the search has only those that were worst at the first guess. Its answer
is judged in all, and for each check that fails there the worst case is added, until none fails.
"""

from collections.abc import Callable, Set
from copy import copy
from math import inf

from keelsolve.solving.engines.program import Constraint, Engine, Goal, Outcome, Point, Program
from keelsolve.solving.question.cases import CaseOf, case_of, cases_of, with_cases, worst_cases

EngineOf = Callable[[Program, Point | None], Engine]


class WithCases(Program):
    """The same program, without the damage cases that are `left_out`."""

    def __init__(self, whole: Program, kept: Set[CaseOf], left_out: Set[CaseOf]) -> None:
        vars(self).update(vars(whole), scales=whole.scales, objective=whole.objective)
        self._whole, self.left_out, self._evaluations = whole, left_out, {}
        self.evaluator = copy(whole.evaluator)
        self.question = self.evaluator.question = with_cases(whole.question, kept)
        self.constraints = self.among(whole.constraints)

    def among(self, constraints: list[Constraint]) -> list[Constraint]:
        return [one for one in constraints if not case_of(one.key, self.left_out)]

    def interrupt(self) -> None:
        self.interrupted = True
        self._whole.interrupt()


class CaseGeneration:
    def __init__(self, program: Program, engine_of: EngineOf, known: Point | None) -> None:
        self._program, self._engine_of, self._known = program, engine_of, known
        self._all = cases_of(program.question)
        self._kept: set[CaseOf] = set()
        first = worst_cases(program.probed.items(), self._all, inf)
        self._add(first if {one.pointer for one in first} == {one.pointer for one in self._all} else self._all)

    def _add(self, cases: Set[CaseOf]) -> None:
        self._kept |= cases
        self._some = WithCases(self._program, self._kept, self._all - self._kept)
        self._engine = self._engine_of(self._some, self._known)

    def optimise(self, constraints: list[Constraint], goal: Goal | None) -> Outcome:
        while True:
            outcome = self._engine.optimise(self._some.among(constraints), goal)
            if outcome.status == "found":
                more = self._failing(constraints, outcome.point)
            else:
                # What some cases rule out, all do. But those that were left out may bound her, or lead a search.
                more = set() if outcome.status == "infeasible" else self._left_out_of(constraints)
            if not more:
                return outcome
            self._add(more)

    def nearest(self, constraints: list[Constraint]) -> Point | None:
        while (point := self._engine.nearest(self._some.among(constraints))) is not None:
            if not (more := self._failing(constraints, point, every=True)):
                break
            self._add(more)
        return point

    def gaps(self, constraints: list[Constraint]) -> list[tuple[float, float]]:
        if self._program.count == 1 and (more := self._left_out_of(constraints)):
            self._add(more)
        return self._engine.gaps(self._some.among(constraints))

    def _left_out_of(self, constraints: list[Constraint]) -> set[CaseOf]:
        return {case for one in constraints if (case := case_of(one.key, self._some.left_out))}

    def _failing(self, constraints: list[Constraint], point: Point, every: bool = False) -> set[CaseOf]:
        """The worst of the cases that were left out and fail here, or `every` one."""
        left_out = self._some.left_out
        others = [one for one in constraints if case_of(one.key, left_out)]
        margins = list(zip((one.key for one in others), self._program.margins(others, point, timed=False), strict=True))
        groups = [[pair] for pair in margins] if every else [margins]
        return {case for group in groups for case in worst_cases(group, left_out)}
