"""The sections of a report that give a pumping plan, and a tidier one."""

from collections.abc import Iterator, Sequence

from keelsolve.problem.request import Ballast, Change, Problem
from keelsolve.problem.solution import Solution
from keelsolve.report import results
from keelsolve.report.document import Block, Paragraph, ReportTable
from keelsolve.report.girders import Girders
from keelsolve.report.labels import amount, directed, label, quantity
from keelsolve.report.legs import Leg, legs_in
from keelsolve.report.spelling import fields_of, spelt
from keelsolve.report.strength import with_strength
from keelsolve.report.warnings import warnings
from keelsolve.report.words import ReportWords

_COMPARED = ("gm", "list", "trim", "draft", "fsm")


def plans(
    problem: Problem, solution: Solution, legs: list[Leg], words: ReportWords, girders: Girders | None
) -> Iterator[Block]:
    by_stage = [stage.changes for stage in problem.stages or ()] or [problem.changes]
    for number, ((suffix, outcome), changes) in enumerate(zip(legs, by_stage, strict=False)):
        if outcome.plan:
            table = results.plan(outcome.plan, suffix.removeprefix(": "), words)
            yield from with_strength(table, outcome.plan, girders.steps.get(number, ()) if girders else (), words)
            if solution.status == "solved":
                yield from _limits(changes, words)
    if any(step.stop_at for _, outcome in legs for step in outcome.plan or ()):
        yield Paragraph(words("page.stop_at_means"))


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
            table = results.plan(outcome.plan, suffix.removeprefix(": "), words)
            yield from with_strength(table, outcome.plan, (), words)
