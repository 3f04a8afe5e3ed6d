"""The steps of one draft survey, in the surveyor's order: from the readings at her marks to her displacement."""

from collections.abc import Iterator, Sequence

from keelsolve.explaining.working.writing.numerals import number
from keelsolve.explaining.working.writing.writer import Writer, chain, symbol
from keelsolve.formulas import survey
from keelsolve.formulas.printing import ATOM, PRODUCT, SUM, Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.restating import in_feet
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.booklet.rules import TABLE
from keelsolve.physics.hulls.lookup import Between
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.survey import is_corrected, place_of
from keelsolve.problem.solution import StepTable

_ON_A_ROW = 1e-9
_DECIMALS = {"m": 4, "t/cm": 3, "t·m/cm": 3, "": 5}
# The table's column that each is read from.
_COLUMNS = {"table_displacement": "displacement", "table_tpc": "tpc", "lcf": "lcf"}
_COLUMNS |= {"mtc_deeper": "mtc", "mtc_shallower": "mtc"}
_SHARES = Piece("f", "f"), Piece("g", "g")
_AT_TRIMS = Piece("Δa", r"\Delta_\mathrm{a}"), Piece("Δb", r"\Delta_\mathrm{b}")


class SurveySteps:
    def __init__(self, writer: Writer, surveyed: Quantities) -> None:
        self.writer, self.words, self.surveyed = writer, writer.words, surveyed

    def write(self) -> None:
        self._readings()
        self._drafts()
        self._add("sag", [self._line(survey.SAG)], "sag", self._bending())
        self._add("quarter_mean", [self._line(survey.QUARTER_MEAN)], "quarter_mean")
        if TABLE(self.surveyed).trims:
            self._from_trimmed_table()
        else:
            names = ["table_displacement", "table_tpc", "lcf"][: 3 if is_corrected(self.surveyed) else 1]
            self._from_level_table("table", "quarter_mean", names, [])
        if is_corrected(self.surveyed):
            self._trim_corrections()
        self._density()

    def _add(
        self,
        id: str,
        lines: Sequence[Piece],
        name: str = "",
        comment: str | None = None,
        table: StepTable | None = None,
    ) -> None:
        value, unit = None, None
        if name and type(self.surveyed[name]) is not Ratio:
            value, unit = self.words.in_axes(self.surveyed[name], name), SYMBOLS[name].unit
        comment = self.words(f"survey.about_{id}") if comment is None else comment
        self.writer.add(f"survey.{id}", self.words(f"survey.title_{id}"), comment, lines, value, unit, table)

    def _number(self, value: Scalar, of: str) -> Piece:
        """A millimetre of draft is tonnes of cargo, so lengths are carried to a tenth of one."""
        unit = SYMBOLS[of].unit if of in SYMBOLS else of
        if type(value) is Ratio or unit not in _DECIMALS:
            return self.writer.number(value, of)
        shown, decimals = self.words.shown(value, of), _DECIMALS[unit]
        if abs(shown) < 10.0 ** (3 - decimals):
            return number(shown)
        text = f"{shown:.{decimals}f}".rstrip("0").removesuffix(".")
        return Piece(text.replace("-", "−"), text, SUM if text.startswith("-") else ATOM)

    def _stated(self, name: str, *links: Piece) -> Piece:
        value = self.surveyed[name]
        if SYMBOLS[name].unit == "deg":
            return self.writer.line(name, value, links)
        line = chain(symbol(name), *links, self._number(value, name))
        return line if type(value) is Ratio else self.writer.measured(line, name)

    def _line(self, relation: Relation, *unless_zero: str) -> Piece:
        """`symbol = formula = numbers = value`, without such of these terms as are nothing."""
        words, surveyed = self.words, self.surveyed
        zeros = frozenset(name for name in unless_zero if type(surveyed[name]) is not Ratio and surveyed[name] == 0)
        relation = survey.IN_ANY_UNITS.get(relation, relation) if words.imperial else relation
        shown = words.restated(relation.without(zeros))
        inputs = words.inputs(shown, surveyed)
        printed = ((in_feet(shown) if words.imperial else None) or shown).printed
        numbers = {name: self._number(value, SYMBOLS[name].unit) for name, value in inputs.items()}
        return self._stated(relation.name, printed.in_symbols, printed.fill(numbers))

    def _directed(self, line: Piece, name: str) -> Piece:
        value = self.surveyed[name]
        if abs(value) < 5e-5:
            return line
        way = self.words(f"survey.{name}_{'plus' if value > 0 else 'minus'}")
        return Piece(f"{line.text} ({way})", rf"{line.latex}\text{{ ({way})}}")

    def _readings(self) -> None:
        surveyed = self.surveyed
        sided = [mark for mark in survey.MARKS if f"{mark}_port" in surveyed]
        lines = [self._line(survey.MEANS[at]) if at in sided else self._stated(f"{at}_reading") for at in survey.MARKS]
        self._add("readings", lines, comment=self.words("survey.about_means" if sided else "survey.about_readings"))
        if surveyed.has("list") and surveyed["list"] != 0:
            self._add("list", [self._directed(self._line(survey.LIST), "list")], "list")

    def _drafts(self) -> None:
        surveyed, words = self.surveyed, self.words
        off = [mark for mark in survey.MARKS if abs(surveyed[f"{mark}_distance"]) > 1e-9]
        moved = [mark for mark in off if surveyed["apparent_trim"] != 0]
        if moved:
            lines = [self._line(survey.DISTANCES[mark]) for mark in moved]
            self._add("marks", [*lines, self._line(survey.BETWEEN_MARKS, "aft_distance", "forward_distance")])
            lines = [self._line(survey.CORRECTIONS[mark]) for mark in moved]
            self._add("corrections", [self._directed(self._line(survey.APPARENT_TRIM), "apparent_trim"), *lines])
        lines = [self._line(survey.DRAFTS[mark], f"{mark}_correction", "keel_plate") for mark in survey.MARKS]
        said = [words(f"survey.about_{'moved' if moved else 'level' if off else 'unmoved'}")]
        said += [words("survey.about_keel_plate")] if surveyed["keel_plate"] else []
        self._add("drafts", [*lines, self._directed(self._line(survey.TRIM), "trim")], comment=" ".join(said))

    def _bending(self) -> str:
        sag = self.surveyed["sag"]
        return self.words(f"survey.about_{'straight' if abs(sag) < 5e-5 else 'sagging' if sag > 0 else 'hogging'}")

    def _table(self, parts: Sequence[Between], names: Sequence[str]) -> StepTable:
        table, words = TABLE(self.surveyed), self.words
        columns = ["trim"] * bool(table.trims) + ["draft", *(_COLUMNS[name] for name in names)]
        rows = [
            [self._number(table.columns[name][row], name).text for name in columns]
            for part in parts
            for row in _rows_of(part)
        ]
        return StepTable([words(f"survey.column_{name}") for name in columns], rows)

    def _interpolated(self, part: Between, draft: str, names: Sequence[str], subject: Piece | None) -> Iterator[Piece]:
        """Between two rows of one block. `subject` stands for the symbol of a value that is only on the way."""
        columns, rows = TABLE(self.surveyed).columns, _rows_of(part)
        if len(rows) > 1:
            yield self._share(_SHARES[0], self.surveyed[draft], [columns["draft"][row] for row in rows], "m")
        for name in names:
            column = columns[_COLUMNS[name]]
            links = [self._linear([column[row] for row in rows], part.share, name)] if len(rows) > 1 else []
            line = chain(subject or symbol(name), *links, self._number(part.of(column), name))
            yield self.writer.measured(line, name)

    def _share(self, letter: Piece, at: float, ends: Sequence[float], of: str) -> Piece:
        here, low, high = (self._number(one, of) for one in (at, *ends))
        above, below = _less(here, low), _less(high, low)
        quotient = Piece(f"({above.text}) / ({below.text})", rf"\frac{{{above.latex}}}{{{below.latex}}}")
        return chain(letter, quotient, self._number((at - ends[0]) / (ends[1] - ends[0]), ""))

    def _linear(self, ends: Sequence[float], share: float, of: str) -> Piece:
        low, high = (self._number(one, of) for one in ends)
        part, rise = self._number(share, ""), _less(high, low).held(ATOM)
        return Piece(f"{low.text} + {part.text} × {rise.text}", rf"{low.latex} + {part.latex} \times {rise.latex}")

    def _from_level_table(self, id: str, draft: str, names: Sequence[str], first: Sequence[Piece]) -> None:
        ((part, _),) = place_of(self.surveyed, draft).parts
        said = [self.words(f"survey.about_{id}", reach=self.words.figure(survey.MTC_REACH, "m"))]
        said.append(self.words("survey.between_rows" if len(_rows_of(part)) > 1 else "survey.on_a_row"))
        if "table_tpc" in names and TABLE(self.surveyed).tpc_from_slope:
            said.append(self.words("booklet.tpc_from_slope"))
        lines = [*first, *self._interpolated(part, draft, names, None)]
        self._add(id, lines, names[0], " ".join(said), self._table([part], names))

    def _from_trimmed_table(self) -> None:
        table, names = TABLE(self.surveyed), ["table_displacement"]
        parts = place_of(self.surveyed, "quarter_mean").parts
        blocks, lines = [part for part, _ in parts], list[Piece]()
        for part, subject in zip(blocks, _AT_TRIMS if len(blocks) > 1 else [None], strict=True):
            lines += [one for one in self._interpolated(part, "quarter_mean", names, subject) if one not in lines]
        if len(blocks) > 1:
            trims = [table.columns["trim"][part.low] for part in blocks]
            masses = [part.of(table.columns["displacement"]) for part in blocks]
            lines.append(self._share(_SHARES[1], self.surveyed["trim"], trims, "trim"))
            lines.append(self._stated(names[0], self._linear(masses, parts[1][1], names[0])))
        comment = self.words("survey.about_two_trims" if len(blocks) > 1 else "survey.about_one_trim")
        self._add("table", lines, names[0], comment, self._table(blocks, names))

    def _trim_corrections(self) -> None:
        lines = [self._line(survey.LCF_AFT), self._line(survey.FIRST)]
        self._add("first_trim_correction", lines, "first_trim_correction")
        reach = [self._stated("mtc_reach")] if self.words.imperial else []
        self._from_level_table("mtc_deeper", "above_mean", ["mtc_deeper"], [*reach, self._line(survey.DEEPER)])
        self._from_level_table("mtc_shallower", "below_mean", ["mtc_shallower"], [self._line(survey.SHALLOWER)])
        self._add("second_trim_correction", [self._line(survey.SECOND)], "second_trim_correction")

    def _density(self) -> None:
        surveyed = self.surveyed
        lines = [self._line(survey.FOR_TRIM, "first_trim_correction", "second_trim_correction")]
        if type(surveyed["density"]) is not Ratio and surveyed["density"] == surveyed["table_density"]:
            lines.append(self._line(survey.DISPLACEMENT, "density_correction"))
            self._add("displacement", lines, "displacement", self.words("survey.about_same_water"))
        else:
            lines += [self._line(survey.FOR_DENSITY), self._line(survey.DISPLACEMENT)]
            self._add("displacement", lines, "displacement")


def _rows_of(part: Between) -> list[int]:
    if _ON_A_ROW < part.share < 1 - _ON_A_ROW:
        return [part.low, part.high]
    return [part.high if part.share > 0.5 else part.low]


def _less(one: Piece, other: Piece) -> Piece:
    other = other.held(PRODUCT)
    return Piece(f"{one.text} − {other.text}", f"{one.latex} - {other.latex}", SUM)
