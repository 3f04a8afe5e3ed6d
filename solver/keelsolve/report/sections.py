"""The sections of a solution's report, and their order for a loading condition and for an exercise."""

from collections.abc import Iterable, Iterator, Sequence

from keelsolve.explaining.answer.items import items_of
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Notice, Solution, Step
from keelsolve.problem.vessel import Vessel
from keelsolve.report.conditions import in_brief, in_full, named_conditions
from keelsolve.report.conflict import conflict_table
from keelsolve.report.damage import damage_cases, governing_cases
from keelsolve.report.document import (
    Block,
    Bullets,
    Facts,
    Figures,
    ReportTable,
    Section,
    WorkedStep,
)
from keelsolve.report.figures.choice import Drawings
from keelsolve.report.girders import Girders
from keelsolve.report.given import given
from keelsolve.report.legs import legs_of
from keelsolve.report.margins import by_stage, margins
from keelsolve.report.on_board import on_board
from keelsolve.report.overview import overview
from keelsolve.report.plans import peaks_by_step, plans, tidier_plan
from keelsolve.report.sensitivities import Costs
from keelsolve.report.strength import strength_points
from keelsolve.report.warnings import is_unchecked, severity, warnings
from keelsolve.report.words import ReportWords
from keelsolve.solving.question.reading import Question

# A ship's tables may raise dozens of notes, which would crowd the sheet.
_MOST_NOTES = 8
# So many stages have a table of limits each on the sheet.
_MOST_STAGES = 2


class Sections:
    def __init__(
        self, question: Question, solution: Solution, drawings: Drawings, words: ReportWords, girders: Girders | None
    ) -> None:
        self._question, self._problem, self._vessel = question, question.problem, question.ship.source
        self._solution, self._drawings, self._words, self._girders = solution, drawings, words, girders
        self.legs = legs_of(solution, words)
        self.unsaid = [notice for notice in solution.warnings if notice.message not in solution.summary]
        self._after = self.legs[-1].outcome.after
        self._conditions = named_conditions(solution.before, self.legs, words)
        self._costs = Costs(question, self.legs, words)
        self._nearest = words("page.at_nearest") if solution.nearest else ""

    def of_loading(self) -> tuple[list[Section], list[Section], list[Section]]:
        """The sheet; what follows it; and what is printed only with the working, if that was not asked for."""
        solution, words = self._solution, self._words
        notes = [notice for notice in self.unsaid if severity(notice) == "note"]
        alarms = [notice for notice in self.unsaid if severity(notice) != "note"]
        later = notes if len(notes) > _MOST_NOTES else []
        assumed = [notice for notice in solution.assumptions if not is_unchecked(notice)]
        small_print = [words("sheet.more_notes", count=len(later))] if later else [one.message for one in notes]
        small_print += [notice.message for notice in assumed]
        condition = self._after or solution.before
        brief = [in_brief(self._problem, condition, self._after is None, words)] if condition else []
        afloat = words("sheet.afloat") + self.legs[-1].suffix if self._after else words("sheet.at_start")
        has_many_stages = len(self.legs) > _MOST_STAGES
        sheet = [
            self._warnings(alarms),
            *self._answer(),
            self._on_board(),
            Section(afloat + self._nearest, brief),
            self._margins(tightest=has_many_stages),
            self._found("sheet.governing", governing_cases(self.legs, words)),
            self._curves(),
            self._plan(),
            Section(words("sheet.notes"), [Bullets(small_print)] if small_print else []),
        ]
        follows = [self.working(), Section(words("sheet.other_notes"), warnings(later, words)), *self._asked_for()]
        if has_many_stages:
            follows.append(self._found("sheet.each_stage", by_stage(self.legs, self._costs, words)))
        details = [self._figures(), self._condition(), self.given()]
        return (sheet, follows + details, []) if solution.working else (sheet, follows, details)

    def of_exercise(self, has_warnings: bool = True) -> list[Section]:
        assumed = [one for one in self._solution.assumptions if not (has_warnings and is_unchecked(one))]
        return [
            *([self._warnings(self.unsaid)] if has_warnings else ()),
            *self._answer(),
            self._on_board(),
            self._condition(),
            self._margins(),
            self._curves(),
            self._plan(),
            self.working(),
            *self._asked_for(),
            self._figures(),
            self.given(),
            Section(self._words("page.assumptions"), bullets(assumed)),
        ]

    def working(self) -> Section:
        return Section(self._words("page.working"), [_step(step) for step in self._solution.working or ()])

    def given(self) -> Section:
        structure = self._girders and self._girders.structure
        return Section(self._words("page.given"), given(self._problem, self._vessel, self._words, structure))

    def _found(self, title: str, blocks: Iterable[Block]) -> Section:
        """Its title says so where it is of the nearest that she can get."""
        return Section(self._words(title) + self._nearest, list(blocks))

    def _warnings(self, notices: list[Notice]) -> Section:
        unchecked = list(filter(is_unchecked, self._solution.assumptions))
        return Section(self._words("page.warnings"), warnings(notices, self._words, unchecked))

    def _answer(self) -> list[Section]:
        problem, solution, words = self._problem, self._solution, self._words
        title = words("page.why" if solution.conflict else "page.answer")
        return [
            Section(title, list(_answer(problem, self._vessel, solution, words))),
            self._found("overview.title", overview(problem, solution, words, self._girders)),
        ]

    def _on_board(self) -> Section:
        words, (suffix, outcome), items = self._words, self.legs[-1], items_of(self._question, self._solution)
        title = words("sheet.on_board_after" if outcome.plan else "sheet.on_board")
        title = words("sheet.on_board_at_end", stage=suffix.removeprefix(": ")) if suffix else title
        blocks = list(on_board(items, self._after, self._vessel, words)) if items and self._after else []
        return Section(title + self._nearest, blocks)

    def _margins(self, tightest: bool = False) -> Section:
        return self._found("page.margins", margins(self.legs, self._costs, self._words, tightest))

    def _curves(self) -> Section:
        return self._found("sheet.curves", [Figures(self._drawings.curves)] if self._drawings.curves else [])

    def _plan(self) -> Section:
        return self._found("page.plan", plans(self._problem, self._solution, self.legs, self._words, self._girders))

    def _asked_for(self) -> list[Section]:
        """Answers that are too long for the sheet, and are printed with or without the working."""
        words, girders = self._words, self._girders
        points = strength_points(self._conditions, len(self.legs) > 1, girders, words) if girders else ()
        return [
            Section(words("page.tidier"), list(tidier_plan(self._solution, words))),
            self._found("label.cases", damage_cases(self.legs, words)),
            self._found("page.strength", points),
        ]

    def _figures(self) -> Section:
        return self._found("page.figures", [Figures(self._drawings.others)] if self._drawings.others else [])

    def _condition(self) -> Section:
        tables = in_full(self._problem, self._conditions, self._after is None, self._words)
        return self._found("page.condition", [*tables, *peaks_by_step(self.legs, self._words, self._girders)])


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


def _step(step: Step) -> WorkedStep:
    table = None
    if step.table:
        marks = {len(step.table.rows) - 1: "total"} if step.table.total else {}
        table = ReportTable("", step.table.columns, step.table.rows, marks)
    return WorkedStep(step.title, step.text, step.latex, table, step.comment or "")


def bullets(notices: Sequence[Notice]) -> list[Block]:
    return [Bullets([notice.message for notice in notices])] if notices else []
