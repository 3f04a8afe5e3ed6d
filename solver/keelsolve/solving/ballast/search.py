"""Solve a question with ballast in it, through to plans that can be run."""

import time
from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import NamedTuple

from keelsolve.language import Note
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Problem
from keelsolve.solving.ballast.goals import asked_of
from keelsolve.solving.ballast.plan import Plan, plans_of
from keelsolve.solving.ballast.plan_state import PumpRun
from keelsolve.solving.ballast.program import BallastProgram, Progress
from keelsolve.solving.ballast.ranking import BallastEngine, PlanFound, with_ties_settled
from keelsolve.solving.ballast.remedies import NoRemedyNeeded, remedies
from keelsolve.solving.ballast.sequencing import Sequenced
from keelsolve.solving.ballast.strategy import Strategy
from keelsolve.solving.ballast.subproblems import Subproblems
from keelsolve.solving.ballast.tidying import Tidier, tidier, without_drips
from keelsolve.solving.engines.conflict import stage_of
from keelsolve.solving.engines.driver import Result, checked, infeasible, meets, underdetermined
from keelsolve.solving.engines.program import OutOfTime
from keelsolve.solving.question.alternatives import alternatives
from keelsolve.solving.question.evaluator import Evaluator

# The search's share of the time. The rest is for putting its plan in order and checking it.
_SEARCH_SHARE = 0.85
_MOST_LIQUIDS = 3
# How often the search goes on from a plan that it came upon after finding none.
_MOST_RESUMPTIONS = 2

Watcher = Callable[[Progress], None]


class Planned(NamedTuple):
    evaluator: Evaluator
    result: Result
    plans: list[Plan] = []
    tidier: Tidier | None = None


class _Search:
    """For one choice of the water that empty tanks take."""

    def __init__(self, evaluator: Evaluator, deadline: float, watcher: Watcher | None) -> None:
        now = time.monotonic()
        self.program = BallastProgram(evaluator, now + _SEARCH_SHARE * (deadline - now), watcher)
        self._deadline = deadline
        self._shared = Subproblems(self.program)
        self._strategy = strategy = Strategy(self._shared, deadline)
        self._sequencer, self.found = strategy.sequencer, strategy.best()

    def planned(self) -> Planned:
        for _ in range(_MOST_RESUMPTIONS):
            try:
                return self._planned()
            except PlanFound as found:
                self.found = self._strategy.from_plan(self.found.ranked.task, found.plan)
        return self._unsolved() if self.found.ranked.first.status == "infeasible" else self._planned()

    def _planned(self) -> Planned:
        program, found = self.program, self.found
        first, task = found.ranked.first, found.ranked.task
        if first.status == "infeasible":
            engine = BallastEngine(self._shared, task, None)
            result = infeasible(program, engine, engine.nearest(program.constraints), first.proved)
            plans = (
                plans_of(program, result.evaluation, {}, self._deadline)
                if result.evaluation and result.conflict
                else []
            )
            return Planned(program.evaluator, result, plans)
        if found.stuck:
            ballasting = found.stuck[0].pumping.ballasting
            pointer = f"{ballasting.pointer}/{'during' if ballasting.source.during else 'criteria'}"
            return self._unsolved(Note("no_order", {"pointer": pointer}))
        if found.ranked.best is None:
            return (
                Planned(program.evaluator, Result("unbounded", program))
                if first.status == "unbounded"
                else self._unsolved()
            )
        if program.named and not program.objective:
            engine, point = (
                BallastEngine(self._shared, task, found.ranked.best),
                found.ranked.best.iterate.point(program),
            )
            if many := underdetermined(program, engine, program.constraints, point):
                return Planned(program.evaluator, many)
        return self._solved(found)

    def _solved(self, found: Sequenced) -> Planned:
        program, tidy = self.program, None
        try:
            for candidate in list(with_ties_settled(self._shared, found.ranked))[::-1]:
                if (other := self._sequencer.in_order(found.ranked, candidate)).is_safe:
                    found = other
                    break
            found = without_drips(self._shared, self._sequencer, found)
            tidy = tidier(self._shared, self._sequencer, found)
        except OutOfTime:
            program.interrupt()
        assert found.ranked.best is not None and found.evaluation is not None
        result = Result("unsolved", program, found.ranked.best.iterate.point(program))
        result.proved, result.multipliers = found.ranked.proved, found.ranked.multipliers
        result.goal = asked_of(program)[0].name
        if checked(result, found.evaluation).status == "unsolved":
            return self._unsolved()
        return Planned(program.evaluator, result, found.plans, tidy)

    def _unsolved(self, *notes: Note) -> Planned:
        why = [Note("time_limit")] if self.program.interrupted else [] if notes else [Note("no_convergence")]
        return Planned(self.program.evaluator, Result("unsolved", self.program, notes=[*notes, *why]))


def planned(evaluator: Evaluator, deadline: float, watcher: Watcher | None = None) -> Planned:
    try:
        searches = _for_each_liquid(evaluator, deadline, watcher)
        if evaluator.question.constraints:
            _add_alternatives(searches, evaluator, deadline, watcher)
        best = min((one for one in searches if one.found.can_be_run), key=_costs, default=searches[0])
        answer = best.planned()
    except OutOfTime:
        return Planned(
            evaluator, Result("unsolved", notes=[Note("time_limit"), Note("cut_short", wording="finding_cut_short")])
        )
    result = answer.result
    if result.status in ("unsolved", "infeasible") and not result.proved and best.program.lacked:
        # The search could not judge her everywhere, and that is the thing to mend.
        raise best.program.lacked
    result.proved &= len(searches) == 1
    try:
        finished = result.status != "infeasible" or _add_remedies(answer, deadline)
    except NoRemedyNeeded:
        return Planned(evaluator, Result("unsolved", best.program, notes=[Note("no_convergence")]))
    if not finished or any(one.program.interrupted for one in searches):
        result.notes.append(
            Note("cut_short", wording="cut_short" if result.status == "solved" else "finding_cut_short")
        )
    return answer


def _for_each_liquid(evaluator: Evaluator, deadline: float, watcher: Watcher | None) -> list[_Search]:
    """With waters of several densities about, the empty tanks take each in turn. Mixed choices are not tried."""
    searches = [_Search(evaluator, deadline, watcher)]
    liquids = {one for network in evaluator.variables.networks.values() for one in network.other_liquids}
    for liquid in sorted(liquids)[:_MOST_LIQUIDS]:
        other = Evaluator(evaluator.question, evaluator.parameters)
        other.variables.liquid = liquid
        try:
            searches.append(_Search(other, deadline, watcher))
        except OutOfTime:
            if not any(one.found.can_be_run for one in searches):
                raise
            searches[0].program.interrupt()
    return searches


def _add_alternatives(searches: list[_Search], evaluator: Evaluator, deadline: float, watcher: Watcher | None) -> None:
    """Those for each side of a constraint that has several, whose plans meet the constraints as they were written."""
    for question in alternatives(evaluator.question):
        try:
            others = _for_each_liquid(Evaluator(question, evaluator.parameters), deadline, watcher)
        except OutOfTime:
            if not any(one.found.can_be_run for one in searches):
                raise
            searches[0].program.interrupt()
            return
        for other in others:
            if other.program.interrupted:
                searches[0].program.interrupt()
            if other.found.can_be_run and (evaluation := other.found.evaluation):
                margins = [evaluator.margins_with(evaluation, *pair) for pair in enumerate(evaluation.floated)]
                if all(meets(key, margin) for its in margins for key, margin in its.items()):
                    searches.append(other)


def _costs(search: _Search) -> list[float]:
    return [round(cost, 6) for cost in search.found.ranked.costs]


def _add_remedies(answer: Planned, deadline: float) -> bool:
    """Whether there was time to look for them all."""
    question, parameters = answer.evaluator.question, answer.evaluator.parameters

    def ask(problem: Problem, pointer: str) -> tuple[PumpRun, ...] | None:
        with suppress(InputError):
            search = _Search(Evaluator(question.varied(problem), parameters), deadline, None)
            if search.program.interrupted:
                raise OutOfTime
            plans = [plan for plan in search.found.plans if plan.pumping.ballasting.pointer == pointer]
            return plans[0].runs if search.found.can_be_run else None
        return None

    # What is pumped after the last of the targets that clash cannot mend them.
    last = max((stage_of(one.key.pointer) for one in answer.result.conflict if one.role == "target"), default=inf)
    in_time = [one for one in question.ballastings if stage_of(one.pointer) <= last]
    try:
        for pointer, note in remedies(question.problem, in_time, len(question.ship.tanks), ask):
            answer.result.also_clash.append(pointer)
            answer.result.notes.append(note)
    except OutOfTime:
        return False
    return True
