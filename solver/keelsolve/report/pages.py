"""A solution as plain text, Markdown or HTML."""

from pathlib import Path
from typing import Literal

from msgspec.structs import replace

from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Solution
from keelsolve.problem.vessel import Vessel
from keelsolve.report.figures.choice import Drawings, drawings_for
from keelsolve.report.girders import girders_of, tells_of_strength
from keelsolve.report.html import as_html
from keelsolve.report.markdown import as_markdown
from keelsolve.report.solution import solution_document
from keelsolve.report.text import as_text
from keelsolve.report.words import ReportWords
from keelsolve.ship.fleet import Fleet
from keelsolve.solving.question.reading import read_question


def render(
    problem: Problem,
    solution: Solution,
    format: Literal["text", "markdown", "html"],
    *,
    fleet: Fleet | None = None,
    folder: Path | None = None,
) -> str:
    question = read_question(_without_test_conditions(problem), fleet, folder)
    ship, girders = question.ship, girders_of(question, solution) if tells_of_strength(solution) else None
    words = ReportWords(problem.report.language, ship.axes, ship.frames, problem.report.units)
    drawings = drawings_for(problem, solution, ship, words, girders) if format == "html" else Drawings()
    document = solution_document(question, solution, drawings, words, girders)
    return {"text": as_text, "markdown": as_markdown, "html": as_html}[format](document)


def _without_test_conditions(problem: Problem) -> Problem:
    """The solution has their outcome already."""
    if isinstance(problem.vessel, Vessel) and problem.vessel.test_conditions:
        return replace(problem, vessel=replace(problem.vessel, test_conditions=[]))
    return problem
