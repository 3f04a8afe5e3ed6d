"""A problem's way through the library: read, solve, plan, assemble, explain."""

import time
from pathlib import Path
from typing import Any

from keelsolve.explaining.answer.assembly import Assembly
from keelsolve.explaining.tidier import offer_tidier
from keelsolve.explaining.working.lecture import lecture
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.wording.summary import summary
from keelsolve.explaining.working.writing.words import Words
from keelsolve.problem import units
from keelsolve.problem.decoding import convert
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Solution
from keelsolve.ship.fleet import Fleet
from keelsolve.ship.unread import naming_unread
from keelsolve.solving import printed_conditions  # noqa: F401 - it has `read_ship` work them
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.ballast.search import Watcher, planned
from keelsolve.solving.engines.driver import find
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.reading import Question, read_question
from keelsolve.solving.question.requirements import pointed_at_vessel

TIME_LIMIT = 20.0


def solve(
    problem: Problem | dict[str, Any],
    *,
    fleet: Fleet | None = None,
    folder: Path | str | None = None,
    time_limit: float = TIME_LIMIT,
    watcher: Watcher | None = None,
) -> Solution:
    """Solve a problem, or raise `InputError`.

    A vessel's name is looked up in `fleet`. A table's `file` is read from `folder`, and refused without one.
    After `time_limit` seconds, or the problem's own if fewer, the answer is the best one found, or `unsolved`.
    A search for a ballast plan tells `watcher` its `goal`, and the tonnes `pumped` in its best plan so far.
    """
    if not isinstance(problem, Problem):
        problem = convert(problem, Problem)
    start = time.monotonic()
    question = read_question(problem, fleet, None if folder is None else Path(folder))
    deadline = start + seconds_for(question, problem.parameters, time_limit)
    return answer(question, problem.parameters, deadline, problem.report.working is not False, watcher=watcher)


def seconds_for(question: Question, parameters: dict[str, float], most: float) -> float:
    """A problem may shorten the caller's limit, and never lengthen it."""
    asked = question.problem.time_limit
    if asked is None:
        return most
    return min(most, question.ship.reader(parameters).positive(asked, units.SECONDS, "/time_limit"))


def answer(
    question: Question,
    parameters: dict[str, float],
    deadline: float,
    working: bool,
    worded: bool = True,
    *,
    watcher: Watcher | None = None,
) -> Solution:
    """Solve a question that is already read. `deadline` is by `time.monotonic`. Unless `worded`, it has no summary."""
    try:
        evaluator = Evaluator(question, parameters)
        plans: list[Plan] = []
        tidier = None
        if question.ballastings:
            evaluator, result, plans, tidier = planned(evaluator, deadline, watcher)
        else:
            result = find(evaluator, deadline)
        assembly = Assembly(evaluator, result, plans)
        solution = assembly.solution()
        if tidier:
            offer_tidier(solution, assembly.notes, evaluator, result, tidier)
        if not (worded or working):
            return solution
        words = Words(question)
        evaluation = result.evaluation
        if result.status == "underdetermined":
            evaluation = evaluator.at(result.point)
        reasons = Reasons(words, result, evaluation) if evaluation else None
        solution.summary = summary(words, result, plans, reasons, assembly.notes, solution.after)
        if working:
            solution.working = lecture(words, result, plans, reasons, solution)
    except InputError as error:
        raise pointed_at_vessel(naming_unread(error, question.ship.partly_read)) from None
    except (OverflowError, ZeroDivisionError):
        raise InputError(
            "bad_value", "These numbers lead to a division by zero, or are too far apart in size."
        ) from None
    return solution
