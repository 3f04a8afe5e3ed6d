"""Solve a question with ballast in it, through to plans that can be run."""

import time
from typing import NamedTuple

from keelsolve.errors import InputError
from keelsolve.language import Note
from keelsolve.planning.plan import Plan, plans_of
from keelsolve.planning.pump_room import Run
from keelsolve.planning.remedies import remedies
from keelsolve.problem.request import Problem
from keelsolve.question.evaluation import Evaluator
from keelsolve.solving.driver import Finding, find
from keelsolve.solving.program import OutOfTime
from keelsolve.vessel.ship import SEA

# The search's share of the time. The rest is for putting its plan in order and checking it.
_SEARCH_SHARE = 0.85
_SECONDS_FOR_A_REMEDY = 3.0
_MOST_OTHER_PLANS = 12


class Planned(NamedTuple):
    evaluator: Evaluator
    finding: Finding
    plans: list[Plan]

    @property
    def disordered(self) -> Plan | None:
        """A plan that ends well, but for which no order of steps keeps `during`."""
        return next((plan for plan in self.plans if self.finding.status == "solved" and not plan.keeps_during), None)


def planned(evaluator: Evaluator, deadline: float) -> Planned:
    result = _attempt(evaluator, deadline)
    if stuck := result.disordered:
        note = Note("no_order", {"pointer": f"{stuck.pumping.ballasting.pointer}/during"})
        return _with_fewer_tanks(result, deadline) or Planned(evaluator, Finding("unsolved", notes=[note]), [])
    if result.finding.status == "infeasible":
        _add_remedies(result, deadline)
    return result


def _attempt(evaluator: Evaluator, deadline: float) -> Planned:
    now = time.monotonic()
    finding = find(evaluator, now + _SEARCH_SHARE * (deadline - now))
    if finding.evaluation is None or not (finding.status == "solved" or finding.conflict):
        return Planned(evaluator, finding, [])
    try:
        return Planned(evaluator, finding, plans_of(evaluator, finding.evaluation, deadline))
    except OutOfTime:
        return Planned(evaluator, Finding("unsolved", notes=[Note("time_limit")]), [])


def _with_fewer_tanks(first: Planned, deadline: float) -> Planned | None:
    """Do without one of a stuck plan's tanks, then without two, and take the best plan that can be put in order."""
    stuck, tried = [first], {first.evaluator.variables.shut}
    while stuck:
        attempts = []
        for earlier in stuck:
            plan = earlier.disordered
            assert plan is not None
            for tank in dict.fromkeys(end for run in plan.runs for end in run[:2] if end != SEA):
                shut = earlier.evaluator.variables.shut | {(plan.pumping.ballasting.pointer, tank)}
                if shut not in tried and len(tried) <= _MOST_OTHER_PLANS:
                    tried.add(shut)
                    evaluator = Evaluator(first.evaluator.question, first.evaluator.parameters)
                    evaluator.variables.shut = shut
                    attempts.append(_attempt(evaluator, deadline))
        stuck = [attempt for attempt in attempts if attempt.disordered]
        if sound := [one for one in attempts if one.finding.status == "solved" and not one.disordered]:
            best = min(sound, key=lambda one: one.finding.costs)
            best.finding.proved = False
            return best
    return None


def _add_remedies(result: Planned, deadline: float) -> None:
    question, parameters = result.evaluator.question, result.evaluator.parameters

    def ask(problem: Problem, pointer: str) -> tuple[Run, ...] | None:
        try:
            soon = min(deadline, time.monotonic() + _SECONDS_FOR_A_REMEDY)
            _, finding, plans = _attempt(Evaluator(question.varied(problem), parameters), soon)
        except InputError:
            return None
        plans = [plan for plan in plans if finding.status == "solved" and plan.pumping.ballasting.pointer == pointer]
        return plans[0].runs if plans else None

    for pointer, note in remedies(question.problem, question.ballastings, len(question.ship.tanks), ask):
        result.finding.also_clash.append(pointer)
        result.finding.notes.append(note)
