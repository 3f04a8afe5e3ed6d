"""Draft surveys as the form that a surveyor and the master sign: a column for each, from the readings to the cargo."""

from collections.abc import Callable, Iterator, Sequence

from keelsolve.formulas.survey import DRAFT_OF, MTC_REACH
from keelsolve.problem.condition import SurveyResult
from keelsolve.problem.grammar import NAME
from keelsolve.problem.request import Change, Problem
from keelsolve.problem.solution import Solution
from keelsolve.problem.vessel import Vessel, Weight
from keelsolve.report.document import Block, Facts, Form, ReportTable, Signatures
from keelsolve.report.labels import directed, figures, label, stage_title
from keelsolve.report.spelling import spelt
from keelsolve.report.words import ReportWords

# Past this many, deductibles are summed by what their tanks are for, so that the form keeps to its page.
_MOST_DEDUCTIBLES = 12
_FORWARD_FIRST = ("forward", "midship", "aft")
Cell = Callable[[SurveyResult], str]


def surveys_of(problem: Problem, solution: Solution, words: ReportWords) -> list[tuple[str, SurveyResult]]:
    """With the heading of each one's column. There are none where the problem has no answer to sign for."""
    if solution.status not in ("solved", "unmet"):
        return []
    named = [(words("survey.initial"), solution.before)]
    named += [(stage_title(one.name, at, words), one.after) for at, one in enumerate(solution.stages or ())]
    named += [] if solution.stages else [(words("survey.final"), solution.after)]
    surveys = [(name, condition.survey) for name, condition in named if condition and condition.survey]
    return surveys if len(surveys) != 1 or problem.stages else [(words("survey.only"), surveys[0][1])]


def survey_form(
    problem: Problem, vessel: Vessel, surveys: Sequence[tuple[str, SurveyResult]], words: ReportWords
) -> list[Block]:
    tables = _Tables(problem, surveys, words)
    sizes = [(name, value) for name in ("lpp", "breadth") if (value := getattr(vessel, name)) is not None]
    facts = [(label(name, words), spelt(name, value, words)) for name, value in sizes]
    return [Facts("", facts), Form([tables.drafts(), tables.displacement(), *tables.weights()])]


def lines_to_sign(words: ReportWords) -> Signatures:
    return Signatures([words("form.place"), words("form.surveyor"), words("form.master")])


class _Tables:
    def __init__(self, problem: Problem, surveys: Sequence[tuple[str, SurveyResult]], words: ReportWords) -> None:
        self.problem, self.words = problem, words
        self.names, self.surveys = [name for name, _ in surveys], [survey for _, survey in surveys]

    def _table(self, title: str, rows: Sequence[tuple[str, Cell]], totals: Sequence[str] = ()) -> ReportTable:
        """A row that no survey fills is left out."""
        cells = [[name, *map(cell, self.surveys)] for name, cell in rows]
        cells = [row for row in cells if any(cell not in ("", "–") for cell in row[1:])]
        marks = {place: "total" for place, row in enumerate(cells) if row[0] in totals}
        return ReportTable("", [self.words(f"form.{title}"), *self.names], cells, marks)

    def _metres(self, value: float | None) -> str:
        return "–" if value is None else self.words.fixed(value, "m", 4)

    def _tonnes(self, value: float | None) -> str:
        return figures(value, "t", self.words)

    def _of_mark(self, mark: str) -> Iterator[tuple[str, Cell]]:
        words, name = self.words, label(mark, self.words)
        sided = any(survey.marks[mark].port is not None for survey in self.surveys)
        yield words("form.port", mark=name), lambda one: figures(one.marks[mark].port, "m", words)
        yield words("form.starboard", mark=name), lambda one: figures(one.marks[mark].starboard, "m", words)
        yield words("form.mean" if sided else "form.reading", mark=name), lambda one: self._metres(one.marks[mark].mean)
        yield words("form.correction"), lambda one: self._metres(one.marks[mark].correction)
        yield words("form.keel_plate"), lambda one: self._metres(one.keel_plate or None)
        yield words(f"form.{DRAFT_OF[mark]}"), lambda one: self._metres(getattr(one, DRAFT_OF[mark]))

    def _bending(self, survey: SurveyResult) -> str:
        size = self._metres(abs(survey.sag))
        return (
            self.words("form.sagging" if survey.sag > 0 else "form.hogging", size=size)
            if round(survey.sag, 4)
            else size
        )

    def drafts(self) -> ReportTable:
        words = self.words
        rows = [row for mark in _FORWARD_FIRST for row in self._of_mark(mark)]
        rows += [
            (words("form.trim"), lambda one: directed("trim", one.trim, words)),
            (words("form.list"), lambda one: directed("list", one.list_, words)),
            (words("form.sag"), self._bending),
            (words("form.quarter_mean"), lambda one: self._metres(one.quarter_mean)),
        ]
        return self._table("drafts", rows, [words(f"form.{name}") for name in (*DRAFT_OF.values(), "quarter_mean")])

    def displacement(self) -> ReportTable:
        words, reach = self.words, self.words.figure(MTC_REACH, "m")

        def correction(survey: SurveyResult, mass: float) -> str:
            return self._tonnes(None if survey.tpc is None else mass)

        rows: list[tuple[str, Cell]] = [
            (words("form.tpc"), lambda one: figures(one.tpc, "t/cm", words)),
            (words("form.lcf"), lambda one: figures(one.lcf, "m", words)),
            (words("form.mtc_deeper", reach=reach), lambda one: figures(one.mtc_deeper, "t·m/cm", words)),
            (words("form.mtc_shallower", reach=reach), lambda one: figures(one.mtc_shallower, "t·m/cm", words)),
            (words("form.table_density"), lambda one: words.fixed(one.table_density, "t/m³", 4)),
            (words("form.water_density"), lambda one: words.fixed(one.water_density, "t/m³", 4)),
            (words("form.table_displacement"), lambda one: self._tonnes(one.table_displacement)),
            (words("form.first_trim_correction"), lambda one: correction(one, one.first_trim_correction)),
            (words("form.second_trim_correction"), lambda one: correction(one, one.second_trim_correction)),
            (words("form.density_correction"), lambda one: self._tonnes(one.density_correction)),
            (words("form.displacement"), lambda one: self._tonnes(one.displacement)),
        ]
        return self._table("from_the_table", rows, [words("form.displacement")])

    def _deductibles(self) -> list[tuple[str, Cell]]:
        def summed(places: list[int]) -> Cell:
            return lambda survey: self._tonnes(sum(survey.deductibles[place].mass for place in places))

        listed = self.surveys[0].deductibles
        rows = [(one.name, [place]) for place, one in enumerate(listed)]
        for others in (None, "other"):
            if len(rows) > _MOST_DEDUCTIBLES:
                groups: dict[str, list[int]] = {}
                for place, one in enumerate(listed):
                    use = one.use or others
                    groups.setdefault(self.words(f"form.all_{use}") if use else one.name, []).append(place)
                rows = list(groups.items())
        return [(name, summed(places)) for name, places in rows]

    def _outcome(self, survey: SurveyResult) -> tuple[str, str, float] | None:
        """What its net displacement is compared with, what the difference is, and its size."""
        if survey.difference is None:
            return None
        state, first = self.problem.state, survey is self.surveys[0]
        observed = any(getattr(state, key) for key in ("displacement", "draft", "draft_ap", "draft_fp", "marks"))
        base = "less_lightship" if first and not (observed or state.plimsoll) else "less_before"
        if survey.unaccounted is not None:
            return base, "unaccounted", survey.difference
        if base == "less_lightship":
            return base, "rest", survey.difference
        return base, "loaded" if survey.difference >= 0 else "discharged", abs(survey.difference)

    def _named(self, key: str) -> str:
        """A difference goes by the names of the masses that were sought, where they have them."""
        problem = self.problem
        changes = (
            [change for stage in problem.stages for change in stage.changes] if problem.stages else problem.changes
        )
        kinds: dict[str, Sequence[Weight | Change]] = {
            "rest": problem.state.weights,
            "loaded": changes,
            "discharged": changes,
        }
        names = [
            one.name
            for one in kinds.get(key, ())
            if one.name and not problem.unknowns.keys().isdisjoint(NAME.findall(str(getattr(one, "mass", ""))))
        ]
        named = ", ".join(dict.fromkeys(names))
        if not named or len(self.surveys) > 2 or (key == "rest" and changes and not problem.state.survey):
            return self.words(f"form.{key}")
        return self.words("form.named", name=named) if key == "rest" else f"{self.words(f'form.{key}')}: {named}"

    def weights(self) -> list[ReportTable]:
        words, rows = self.words, self._deductibles()
        total = words("form.total_deductibles")
        rows += [(total, lambda one: self._tonnes(one.displacement - one.net_displacement))] if rows else []
        tables = [self._table("deductibles", rows, [total])] if rows else []

        def part(key: str) -> tuple[str, Cell]:
            def cell(survey: SurveyResult) -> str:
                if not (outcome := self._outcome(survey)) or key not in outcome:
                    return ""
                base = survey.net_displacement - (survey.difference or 0.0)
                return self._tonnes(base if key == outcome[0] else outcome[2])

            return self._named(key), cell

        ends = ("rest", "loaded", "discharged", "unaccounted")
        results = [part(key) for key in ("less_lightship", "less_before", *ends)]
        results.insert(0, (words("form.net_displacement"), lambda one: self._tonnes(one.net_displacement)))
        result = self._table("result", results, [self._named(key) for key in ends])
        return [*tables, result] if tables or len(result.rows) > 1 else []
