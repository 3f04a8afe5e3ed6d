"""The sections of a report that give a pumping plan, and a tidier one."""

from collections.abc import Iterator, Sequence

from keelsolve.explaining.working.writing.peaks import CURVES
from keelsolve.physics.strength.girder import Waters
from keelsolve.problem.request import Ballast, Change, Problem
from keelsolve.problem.solution import PlanStep, Solution
from keelsolve.report.document import Block, Footnote, Paragraph, ReportTable
from keelsolve.report.girders import Girders
from keelsolve.report.labels import amount, directed, label, quantity
from keelsolve.report.legs import Leg, legs_in
from keelsolve.report.spelling import fields_of, spelt
from keelsolve.report.steps import Loads, is_limited, peaks_table, steps_table
from keelsolve.report.warnings import warnings
from keelsolve.report.words import ReportWords

_COMPARED = ("gm", "list", "trim", "draft", "fsm")


def plans(
    problem: Problem, solution: Solution, legs: list[Leg], words: ReportWords, girders: Girders | None
) -> Iterator[Block]:
    by_stage = [stage.changes for stage in problem.stages or ()] or [problem.changes]
    tables: list[tuple[Block, list[Block]]] = []
    for number, ((suffix, outcome), changes) in enumerate(zip(legs, by_stage, strict=False)):
        if outcome.plan:
            loads = girders.steps.get(number, ()) if girders else ()
            remarks = list(_limits(changes, words)) if solution.status == "solved" else []
            if waters := _held_against(outcome.plan, loads):
                remarks.append(Footnote(words("pumping.shares", limit=words(f"strength.{waters}_limit"))))
            tables.append((steps_table(outcome.plan, loads, suffix.removeprefix(": "), words), remarks))
    # What holds of every stage's plan is said once.
    is_alike = all(remarks == tables[0][1] for _, remarks in tables)
    for table, remarks in tables:
        yield table
        yield from remarks if table is tables[-1][0] or not is_alike else ()
    if any(step.stop_at for _, outcome in legs for step in outcome.plan or ()):
        yield Footnote(words("page.stop_at_means"))


def peaks_by_step(legs: list[Leg], words: ReportWords, girders: Girders | None) -> Iterator[Block]:
    for number, (suffix, outcome) in enumerate(legs):
        if girders and outcome.plan and _held_against(outcome.plan, girders.steps.get(number, ())):
            yield peaks_table(outcome.plan, words("pumping.strength") + suffix, words)


def _held_against(steps: Sequence[PlanStep], loads: Loads) -> Waters | None:
    """The limits that a plan's shear and bending are given as shares of."""
    known = (loaded for step, loaded in zip(steps, loads, strict=False) if loaded and step.after.bending is not None)
    return next((one.waters for one in known if any(is_limited(one, curve) for curve in CURVES)), None)


def _limits(changes: Sequence[Change], words: ReportWords) -> Iterator[Block]:
    """What the steps keep to. Of several ballast changes, each is named by its number among the given changes."""
    ballast = [(number, change) for number, change in enumerate(changes, 1) if isinstance(change, Ballast)]
    for number, change in ballast:
        limits = [f"{label(name, words)} {spelt(name, value, words)}" for name, value in change.during.items()]
        for name, options in fields_of(change.criteria or {}).items():
            limits.append(words(f"rule_set.{name}") + f" ({spelt('', options, words)})" * (name == "strength"))
        if limits:
            text = words("page.kept_throughout" if change.throughout else "page.kept_after", limits="; ".join(limits))
            yield Paragraph(words("page.of_change", number=number, text=text) if len(ballast) > 1 else text)


def tidier_plan(solution: Solution, words: ReportWords) -> Iterator[Block]:
    if not (tidier := solution.tidier_plan):
        return
    both = solution, tidier
    rows = [
        [words("page.pumped"), *(amount(one.pumped, "t", words) for one in both)],
        [words("page.steps"), *(str(len(one.plan or ())) for one in both)],
    ]
    for name in tidier.unknowns or {}:
        answers = [(one.unknowns or {})[name] for one in both]
        rows.append([name, *(words.size(answer.value, answer.unit) for answer in answers)])
    for name in _COMPARED:
        values = [quantity(one.after, name) if one.after else None for one in both]
        if None not in values:
            rows.append([label(name, words), *(directed(name, value, words) for value in values)])
    yield Paragraph(words("page.tidier_means"))
    yield ReportTable("", ["", words("page.main_plan"), words("page.tidier")], rows)
    yield from warnings(tidier.warnings or [], words)
    for suffix, outcome in legs_in(tidier, words):
        if outcome.plan:
            yield steps_table(outcome.plan, (), suffix.removeprefix(": "), words)
