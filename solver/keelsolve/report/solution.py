"""The report of a solution: the answer first, then its working, then the details and the data."""

from keelsolve.language.severity import worst
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Condition, Solution, StageResult
from keelsolve.problem.vessel import Vessel
from keelsolve.report.document import (
    Document,
    Section,
    Verdict,
)
from keelsolve.report.figures.choice import Drawings
from keelsolve.report.fitting import fitted
from keelsolve.report.girders import Girders
from keelsolve.report.legs import Leg
from keelsolve.report.sections import Sections, bullets
from keelsolve.report.survey import lines_to_sign, survey_form, surveys_of
from keelsolve.report.warnings import severity, warnings
from keelsolve.report.words import ReportWords, footer
from keelsolve.solving.question.reading import Question

_LONGEST_RUNNING_NAME = 56


def solution_document(
    question: Question, solution: Solution, drawings: Drawings, words: ReportWords, girders: Girders | None
) -> Document:
    """A loading condition has a sheet to sign. An exercise runs straight on, and a survey opens with its form."""
    problem, vessel = question.problem, question.ship.source
    parts = Sections(question, solution, drawings, words, girders)
    title, signatures = words("page.title"), [words("page.prepared"), words("page.checked"), words("page.date")]
    sheet: list[Section] = []
    unprinted: list[Section] = []
    if surveys := surveys_of(problem, solution, words):
        form = [*survey_form(problem, vessel, surveys, words), *warnings(parts.unsaid, words)]
        if _asks_no_more(problem, solution):
            # The form is the report. What it rests on is attached where the working is asked for.
            form += bullets(solution.assumptions)
            sections = [parts.working(), parts.given()] if solution.working else []
            title, signatures = words("form.title"), []
        else:
            sections = parts.of_exercise(has_warnings=False)
        sections.insert(0, Section(words("form.form"), [*form, lines_to_sign(words)]))
    elif _is_a_loading(problem, vessel, parts.legs):
        sheet, sections, unprinted = parts.of_loading()
        title = words("sheet.title")
    else:
        sections = parts.of_exercise()
    ship = vessel.name or (problem.vessel if isinstance(problem.vessel, str) else "")
    verdict, title = _verdict(solution, words), problem.name or title
    return Document(
        language=words.language,
        title=title,
        subtitle=" · ".join(filter(None, [ship, words(f"page.method_{solution.method}")])),
        verdict=verdict,
        sheet=fitted(sheet),
        sections=sections,
        unprinted=unprinted,
        signatures=signatures,
        footer=footer(words),
        running=" · ".join(filter(None, [_shortened(ship), _shortened(title), verdict.title])),
    )


def _is_a_loading(problem: Problem, vessel: Vessel, legs: list[Leg]) -> bool:
    """Rather than an exercise: she is of the fleet or has a lightship and spaces, or there is a plan or a rule set."""
    if isinstance(problem.vessel, str) or (vessel.lightship and (vessel.tanks or vessel.holds)):
        return True
    return any(outcome.plan or outcome.criteria for _, outcome in legs)


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_RUNNING_NAME else f"{name[: _LONGEST_RUNNING_NAME - 1]}…"


def _asks_no_more(problem: Problem, solution: Solution) -> bool:
    """Than her surveys, the last of which is as she ends."""
    legs: list[Solution | StageResult] = [*solution.stages] if solution.stages else [solution]
    changes = any(stage.changes for stage in problem.stages) if problem.stages else problem.changes
    after = solution.after or Condition()
    if any(leg.targets or leg.criteria or leg.constraints or leg.plan for leg in legs) or after.gm is not None:
        return False
    return not (problem.objective or solution.found or after.gz or (changes and not after.survey))


def _verdict(solution: Solution, words: ReportWords) -> Verdict:
    level, title = worst(map(severity, solution.warnings)), words(f"verdict.{solution.status}")
    if level and solution.status == "solved":
        title = words(f"verdict.solved_{level}")
    return Verdict(solution.status, level, title, solution.summary, _remarks(solution, words))


def _remarks(solution: Solution, words: ReportWords) -> list[str]:
    remarks = [words(f"page.optimum_{solution.optimality}")] if solution.optimality else []
    if solution.governing_stage:
        remarks.append(words("page.governing", name=solution.governing_stage))
    return remarks + ([words("page.not_an_answer")] if solution.nearest else [])
