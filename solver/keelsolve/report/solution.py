"""The report of a solution: the answer first, then what it rests on."""

from collections.abc import Iterator, Sequence

from keelsolve.language.severity import worst
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Condition, Solution, StageResult, Step
from keelsolve.problem.vessel import Vessel
from keelsolve.report import results
from keelsolve.report.conflict import conflict_table
from keelsolve.report.damage import damage_cases
from keelsolve.report.document import (
    Block,
    Bullets,
    Document,
    Facts,
    Figures,
    Paragraph,
    ReportTable,
    Section,
    Verdict,
    WorkedStep,
)
from keelsolve.report.figures.svg import Figure
from keelsolve.report.girders import Girders
from keelsolve.report.given import given
from keelsolve.report.holds import cargo_tables
from keelsolve.report.legs import Leg, flooded_by_stage, legs_of
from keelsolve.report.overview import overview
from keelsolve.report.plans import plans, tidier_plan
from keelsolve.report.strength import strength_points
from keelsolve.report.survey import lines_to_sign, survey_form, surveys_of
from keelsolve.report.warnings import severity, warnings
from keelsolve.report.words import ReportWords, footer


def solution_document(
    problem: Problem,
    solution: Solution,
    vessel: Vessel,
    figures: list[Figure],
    words: ReportWords,
    girders: Girders | None = None,
    case_figures: Sequence[Sequence[Figure]] = (),
) -> Document:
    legs = legs_of(solution, words)
    unsaid = [notice for notice in solution.warnings if notice.message not in solution.summary]
    nearest = words("page.at_nearest") if solution.nearest else ""
    sections = [
        Section(
            words("page.why" if solution.conflict else "page.answer"), list(_answer(problem, vessel, solution, words))
        ),
        Section(words("page.warnings"), warnings(unsaid, words)),
        Section(words("overview.title") + nearest, list(overview(problem, solution, words, girders))),
        Section(words("page.margins") + nearest, list(_margins(legs, words))),
        Section(words("page.plan") + nearest, list(plans(problem, solution, legs, words, girders))),
        Section(words("page.tidier"), list(tidier_plan(solution, words))),
        Section(words("label.cases") + nearest, list(damage_cases(legs, case_figures, words))),
        Section(words("page.figures") + nearest, [Figures(figures)] if figures else []),
        Section(words("page.condition") + nearest, list(_conditions(problem, solution.before, legs, words, girders))),
        Section(words("page.given"), given(problem, vessel, words, girders and girders.structure)),
        Section(words("page.working"), [_step(step) for step in solution.working or ()]),
        Section(words("page.assumptions"), _bullets([notice.message for notice in solution.assumptions])),
    ]
    title, signatures = words("page.title"), [words("page.prepared"), words("page.checked"), words("page.date")]
    if surveys := surveys_of(problem, solution, words):
        form = [*survey_form(problem, vessel, surveys, words), *warnings(unsaid, words)]
        if _asks_no_more(problem, solution):
            # The form is the report. What it rests on is attached where the working is asked for.
            form += _bullets([notice.message for notice in solution.assumptions])
            attached = (words("page.given"), words("page.working")) if solution.working else ()
            sections, title, signatures = [one for one in sections if one.title in attached], words("form.title"), []
        else:
            sections = [one for one in sections if one.title != words("page.warnings")]
        sections.insert(0, Section(words("form.form"), [*form, lines_to_sign(words)]))
    ship = vessel.name or (problem.vessel if isinstance(problem.vessel, str) else "")
    return Document(
        language=words.language,
        title=problem.name or title,
        subtitle=" · ".join(filter(None, [ship, words(f"page.method_{solution.method}")])),
        verdict=_verdict(solution, words),
        sections=sections,
        signatures=signatures,
        footer=footer(words),
    )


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


def _answer(problem: Problem, vessel: Vessel, solution: Solution, words: ReportWords) -> Iterator[Block]:
    if solution.unknowns:
        yield Facts("", [(name, words.size(answer.value, answer.unit)) for name, answer in solution.unknowns.items()])
    if solution.found:
        values = [
            words("page.no_value") if one.value is None else words.size(one.value, one.unit) for one in solution.found
        ]
        yield Facts(
            words("page.found"),
            [(" ".join(one.text.split()), value) for one, value in zip(solution.found, values, strict=True)],
        )
    if solution.ranges:
        rows = [
            [
                name,
                *(
                    words("page.no_limit") if end is None else words.size(end, span.unit)
                    for end in (span.min, span.max)
                ),
            ]
            for name, span in solution.ranges.items()
        ]
        yield ReportTable(words("page.ranges"), ["", words("page.least"), words("page.most")], rows)
    if solution.conflict:
        yield conflict_table(problem, vessel, solution.conflict, words)
    if solution.nearest and solution.nearest.unknowns:
        pairs = [(name, words.size(answer.value, answer.unit)) for name, answer in solution.nearest.unknowns.items()]
        yield Facts(words("page.nearest"), pairs)


def _margins(legs: list[Leg], words: ReportWords) -> Iterator[Block]:
    tables = []
    for suffix, outcome in legs:
        if outcome.targets:
            tables.append(results.targets(outcome.targets, words("page.targets") + suffix, words))
        if outcome.constraints:
            tables.append(results.constraints(outcome.constraints, words("page.constraints") + suffix, words))
        tables += results.criteria(outcome.criteria or {}, suffix, words)
    yield from tables
    if any(words("page.sensitivity") in table.columns for table in tables):
        yield Paragraph(words("page.sensitivity_means"))


def _conditions(
    problem: Problem, before: Condition | None, legs: list[Leg], words: ReportWords, girders: Girders | None
) -> Iterator[Block]:
    named = [(suffix.removeprefix(": ") or words("page.after"), outcome.after) for suffix, outcome in legs]
    known = [(name, condition) for name, condition in named if condition is not None]
    if before is not None and not (len(known) == 1 and _unchanged(before, known[0][1], words)):
        known.insert(0, (words("page.before"), before))
    elif len(known) == 1:
        known = [(words("page.value"), known[0][1])]
    tables = [results.conditions(known[start : start + 4], words) for start in range(0, len(known), 4)]
    if len(known) > 1:
        tables.append(results.changed_tanks(known[0][1], known[-1][1], words, flooded_by_stage(problem)[-1]))
    for table in tables:
        if len(table.columns) == 2:
            # With no answer she has no "after", and her start must not pass for one.
            title = words("page.state") if legs[-1].outcome.after is None else ""
            yield Facts(title, [(name, value) for name, value in table.rows])
        elif table.rows:
            yield table
    yield from cargo_tables(known, words)
    if girders:
        yield from strength_points(known, len(legs) > 1, girders, words)


def _unchanged(before: Condition, after: Condition, words: ReportWords) -> bool:
    rows = results.conditions([("", before), ("", after)], words).rows
    return (before.tanks, before.holds) == (after.tanks, after.holds) and all(
        then in ("–", now) for _, then, now in rows
    )


def _step(step: Step) -> WorkedStep:
    table = None
    if step.table:
        marks = {len(step.table.rows) - 1: "total"} if step.table.total else {}
        table = ReportTable("", step.table.columns, step.table.rows, marks)
    return WorkedStep(step.title, step.text, step.latex, table, step.comment or "")


def _bullets(messages: list[str]) -> list[Block]:
    return [Bullets(messages)] if messages else []
