"""A solution as plain text, Markdown or HTML."""

from pathlib import Path
from typing import Literal

from msgspec.structs import replace

from keelsolve.problem.files import Folder
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Solution
from keelsolve.problem.vessel import Vessel
from keelsolve.report.figures.choice import case_figures, figures_for
from keelsolve.report.girders import girders_of, tells_of_strength
from keelsolve.report.html import as_html
from keelsolve.report.markdown import as_markdown
from keelsolve.report.solution import solution_document
from keelsolve.report.text import as_text
from keelsolve.report.words import ReportWords
from keelsolve.ship.fleet import Fleet, named_ship
from keelsolve.ship.ship import read_ship
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.reading import read_question


def render(
    problem: Problem,
    solution: Solution,
    format: Literal["text", "markdown", "html"],
    *,
    fleet: Fleet | None = None,
    folder: Path | None = None,
) -> str:
    girders = None
    if tells_of_strength(solution):
        question = read_question(problem, fleet, folder)
        ship, girders = question.ship, girders_of(question, solution)
    elif isinstance(problem.vessel, str):
        ship = named_ship(fleet, problem.vessel)
    else:
        # The solution has the outcome of her test conditions already.
        vessel = replace(problem.vessel or Vessel(), test_conditions=[])
        ship, _ = read_ship(vessel, Folder(folder), problem.parameters, problem.unknowns)
    words = ReportWords(problem.report.language, ship.axes, ship.frames, problem.report.units)
    if words.imperial and problem.objective and (objective := read_question(problem, fleet, folder).objective):
        words.objective_unit = unit_of(objective.expression)
    figures = figures_for(problem, solution, ship, words, girders) if format == "html" else []
    of_cases = case_figures(problem, solution, ship, words) if format == "html" else []
    document = solution_document(problem, solution, ship.source, figures, words, girders, of_cases)
    return {"text": as_text, "markdown": as_markdown, "html": as_html}[format](document)
