"""A problem's way through the library: read, solve, plan, assemble, explain."""

import time
from pathlib import Path
from typing import Any

from keelsolve.answer.assembly import Assembly
from keelsolve.errors import InputError
from keelsolve.language import Note
from keelsolve.planning.plan import Plan, plans_of
from keelsolve.planning.pump_room import Run
from keelsolve.planning.remedies import remedies
from keelsolve.problem.decoding import convert
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Solution
from keelsolve.question.evaluation import Evaluator
from keelsolve.question.reading import Question, read_question
from keelsolve.solving.driver import Finding, find
from keelsolve.solving.program import OutOfTime
from keelsolve.vessel.fleet import Fleet
from keelsolve.working.lecture import lecture
from keelsolve.working.reasons import Reasons
from keelsolve.working.summary import summary
from keelsolve.working.words import Words

TIME_LIMIT = 20.0
# The search's share of the time. The rest is for putting its plan in order and checking it.
_SEARCH_SHARE = 0.85


def solve(
    problem: Problem | dict[str, Any],
    *,
    fleet: Fleet | None = None,
    folder: Path | None = None,
    time_limit: float = TIME_LIMIT,
) -> Solution:
    """Solve a problem, or raise `InputError`.

    A vessel's name is looked up in `fleet`. A table's `file` is read from `folder`, and refused without one.
    After `time_limit` seconds the answer is the best one found, or `unsolved`.
    """
    if not isinstance(problem, Problem):
        problem = convert(problem, Problem)
    deadline = time.monotonic() + time_limit
    question = read_question(problem, fleet, folder)
    return answer(question, problem.parameters, deadline, problem.report.working is not False)


def answer(
    question: Question, parameters: dict[str, float], deadline: float, working: bool, worded: bool = True
) -> Solution:
    """Solve a question that is already read. `deadline` is by `time.monotonic`. Unless `worded`, it has no summary."""
    try:
        evaluator = Evaluator(question, parameters)
        finding, plans = _planned(evaluator, deadline)
        if finding.status == "infeasible" and question.ballastings:
            _find_remedies(evaluator, finding, deadline)
        solution = Assembly(evaluator, finding, plans).solution()
        if not (worded or working):
            return solution
        words = Words(question)
        evaluation = finding.evaluation
        if finding.status == "underdetermined":
            evaluation = evaluator.at(finding.point)
        reasons = Reasons(words, finding, evaluation) if evaluation else None
        solution.summary = summary(words, finding, plans, reasons)
        if working:
            solution.working = lecture(words, finding, plans, reasons, solution)
    except (OverflowError, ZeroDivisionError):
        raise InputError("bad_value", "These numbers are too far apart in size to compute with.") from None
    return solution


def _planned(evaluator: Evaluator, deadline: float) -> tuple[Finding, list[Plan]]:
    if not evaluator.question.ballastings:
        return find(evaluator, deadline), []
    now = time.monotonic()
    finding = find(evaluator, now + _SEARCH_SHARE * (deadline - now))
    if finding.evaluation is None or not (finding.status == "solved" or finding.conflict):
        return finding, []
    try:
        plans = plans_of(evaluator, finding.evaluation, deadline + 1.0)
    except OutOfTime:
        return Finding("unsolved", notes=[Note("time_limit")]), []
    for plan in plans:
        if finding.status == "solved" and not plan.keeps_during:
            return Finding(
                "unsolved", notes=[Note("no_order", {"pointer": f"{plan.pumping.ballasting.pointer}/during"})]
            ), []
    return finding, plans


def _find_remedies(evaluator: Evaluator, finding: Finding, deadline: float) -> None:
    question = evaluator.question

    def ask(problem: Problem, pointer: str) -> tuple[Run, ...] | None:
        try:
            eased = Evaluator(question.varied(problem), evaluator.parameters)
            other, plans = _planned(eased, min(deadline, time.monotonic() + 3.0))
        except InputError:
            return None
        return next(
            (p.runs for p in plans if other.status == "solved" and p.pumping.ballasting.pointer == pointer), None
        )

    for pointer, note in remedies(question.problem, question.ballastings, len(question.ship.tanks), ask):
        finding.also_clash.append(pointer)
        finding.notes.append(note)
