"""Writes a derivation: her waterline, the unknown that it takes out, each equation, and then the unknowns in turn."""

from collections.abc import Iterator
from contextlib import contextmanager

from keelsolve.explaining.working.condition.boxes import corrected
from keelsolve.explaining.working.condition.layers import write_layer
from keelsolve.explaining.working.equating.roots import Solving, Sought
from keelsolve.explaining.working.equating.substitution import as_scalar, found_in_turn, split
from keelsolve.explaining.working.unknowns.answers import objection, sought_unknown, write_closing, write_unknown
from keelsolve.explaining.working.unknowns.by_hand.claims import OfCheck, OfTarget
from keelsolve.explaining.working.unknowns.by_hand.derivation import Derivation, Weighing
from keelsolve.explaining.working.unknowns.by_hand.governing import Fit
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.closing import print_alike
from keelsolve.explaining.working.writing.numerals import distinct, expression, name_piece, number, sum_of_terms
from keelsolve.explaining.working.writing.quotients import fraction, signed_sum
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas import boxes
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.ratio import Ratio, as_ratio, number_at
from keelsolve.solving.engines.driver import Result

# What a waterline's own steps show, and a condition at that waterline need not show again.
_OF_A_WATERLINE = ("entry", "draft", "displacement", "volume", "table_displacement", "waterline_breadth")


class Steps:
    def __init__(self, writer: Writer, result: Result, reasons: Reasons, derivation: Derivation, fit: Fit) -> None:
        self._writer, self._words, self._result, self._reasons = writer, writer.words, result, reasons
        self._derivation, self._fit, self._count = derivation, fit, len(writer.words.question.unknowns)

    def write(self) -> None:
        writer, derivation, weighing = self._writer, self._derivation, self._derivation.weighing
        symbolic, answer = derivation.symbolic, self._reasons.evaluation
        sought = [self._sought(index) for index in derivation.sought]
        pairs = zip(
            (symbolic.start.quantities, *symbolic.floated), (answer.start.quantities, *answer.floated), strict=True
        )
        writer.twins |= {id(one): twin for one, twin in pairs if twin is not None and one is not twin}
        if self._fit == "near":
            # The check is of the hand formulas.
            for index, unknown in enumerate(self._words.question.unknowns):
                writer.answers[index] = value = derivation.point[index]
                writer.algebra.answers[index] = self._words.shown(value, unknown.unit)
        if weighing:
            self._write_weighing(weighing)
        equations = []
        for claim in derivation.claims:
            writer.heading = self._reasons.heading(claim.place) if claim.place >= 0 else ""
            if equation := claim.write(writer, symbolic):
                equations.append(polynomial.shift(equation.terms, -equation.constant))
        writer.heading = ""
        for one, solving in found_in_turn(writer, equations, sought):
            self._write_found(one, write_closing(writer, one, solving))
        if weighing and weighing.index is not None and type(weighing.value) is Ratio:
            self._put_back(weighing.index, weighing.value)

    def _sought(self, index: int) -> Sought:
        writer, derivation, words = self._writer, self._derivation, self._words
        if index < self._count:
            return sought_unknown(writer, self._result, self._reasons, index, derivation.point[index])
        weighing = derivation.weighing
        assert weighing and weighing.variable
        variable, taken = weighing.variable, {*writer.names.unknowns, *words.question.problem.parameters}
        letters, unit = ("fuvw", "") if variable.is_fraction else ("Tdh", SYMBOLS["draft"].unit)
        name = next(
            one for count in range(len(taken) + 1) for letter in letters if (one := letter + "_" * count) not in taken
        )
        writer.introduce(name, unit, derivation.point[index])
        size, depth = 1 / words.shown(1.0, unit), words.question.ship.constants.get("depth", 0.0)
        elsewhere = objection(
            writer,
            self._result,
            self._reasons,
            lambda other: [number_at(weighing.value, [0.0, other * size])] if len(self._result.point) == 1 else None,
        )

        def why_not(other: float) -> str:
            if variable.is_fraction:
                return elsewhere(other) if 0 <= other <= 1 else words("derivation.other_is_off_the_rows")
            if other <= 0 or other * size >= depth:
                return words("derivation.other_is_no_draft" if other <= 0 else "derivation.other_is_over_the_deck")
            return elsewhere(other)

        return Sought(index, name, words.unit(unit), words.shown(derivation.point[index], unit), why_not)

    @contextmanager
    def _apart(self, heading: str) -> Iterator[None]:
        """A waterline is worked as a state is, but is not her state."""
        writer = self._writer
        kept = writer.changes, writer.heading
        writer.changes, writer.heading = False, f"{writer.heading}, {heading}" if writer.heading else heading
        yield
        writer.changes, writer.heading = kept

    def _write_weighing(self, weighing: Weighing) -> None:
        writer, words, waterline, weighed = self._writer, self._words, weighing.waterline, weighing.weighed
        writer.heading = self._reasons.heading(weighing.place) if weighing.place >= 0 else ""
        if weighed is not None:
            if weighing.counts_on and weighed.start is not None:
                writer.show(weighed.start, "entry")
            writer.show(weighed, "added" if weighing.counts_on else "displacement")
            self._introduce(weighing)
        with self._apart(words("derivation.new_waterline" if weighing.variable else "derivation.that_waterline")):
            is_trimmed = len(weighing.readings.values) > 1 or weighing.index is None
            for name in ("entry" if weighing.counts_on else "displacement", *["trim"] * is_trimmed):
                writer.show(waterline, name)
            if weighing.counts_on and weighed is not None and weighed.start is not None and weighing.index is not None:
                write_layer(writer, weighed.start, waterline, weighing.sides[1])
            for claim in self._derivation.claims:
                for name in claim.needs_of_waterline():
                    writer.show(waterline, name)
        if weighing.place >= 0:
            floated = self._derivation.symbolic.floated[weighing.place]
            twin = writer.twins.get(id(floated))
            for name in _OF_A_WATERLINE:
                if name in ("entry", "draft") or not writer.first_time(waterline, name):
                    writer.first_time(floated, name)
                    if twin is not None and not weighing.variable:
                        writer.first_time(twin, name)
        if weighing.index is not None:
            self._write_taken_out(weighing, weighing.index)

    def _introduce(self, weighing: Weighing) -> None:
        writer, words, readings = self._writer, self._words, weighing.readings
        if weighing.variable:
            key = "by_fraction" if weighing.variable.is_fraction else "by_draft"
            comment = words(f"derivation.{key}", name=writer.names.unknowns[-1])
            writer.add("method", words("derivation.title_method"), comment)
            return
        lines, answer = [], self._reasons.evaluation.floated[weighing.place]
        for claim in readings.claims:
            if isinstance(claim, OfCheck):
                writer.show(answer, claim.check.sides[-1])
            elif isinstance(claim, OfTarget) and claim.demand.looks_back:
                writer.show(claim.before(self._reasons.evaluation), claim.target.path.name)
        for name, value in readings.values.items():
            terms = {"depth": answer["depth"], "freeboard": readings.freeboard or 0.0}
            by_freeboard = name == "draft" and readings.freeboard is not None
            lines.append(
                writer.line(name, value, writer.worked(boxes.DRAFT_BY_FREEBOARD, terms) if by_freeboard else ())
            )
        demands = words.listed(distinct([self._reasons.demand(claim.key, placed=False) for claim in readings.claims]))
        key = "trim_is_fixed" if weighing.index is None else "waterline_is_fixed"
        writer.add("waterline", words("derivation.title_waterline"), words(f"derivation.{key}", demands=demands), lines)

    def _write_taken_out(self, weighing: Weighing, index: int) -> None:
        """`4050 + x = 5130`, and so `x = 5130 − 4050`."""
        writer, words, names = self._writer, self._words, self._writer.names
        unknown, values = words.question.unknowns[index], weighing.sides
        sides = [as_ratio(words.shown(one, "displacement")).top for one in values]
        own, other = sides if split(sides[0], index) else sides[::-1]
        parts, links = split(own, index), []
        if parts and not split(other, index):
            factor, (first, second) = parts[0], (other, parts[1])
            if all(size < 0 for size in factor.values()):
                factor, first, second = polynomial.scale(factor, -1.0), second, first
            terms = [(sign, sum_of_terms(one, names)) for sign, one in ((1.0, first), (-1.0, second)) if one]
            below = sum_of_terms(factor, names)
            links = [fraction(signed_sum(terms), [below] * (below.text != "1"))]
        found = [writer.number(one, "displacement") for one in values]
        worked = chain(*found, expression(as_scalar(sides[1]), names))
        line = chain(name_piece(unknown.name), *links, writer.number(weighing.value, unknown.unit))
        stated = [worked] * (worked.text != line.text)
        comment = words("derivation.weighs_the_layer" if weighing.counts_on else "derivation.weighs_what_she_displaces")
        writer.heading = ""
        if type(weighing.value) is Ratio:
            writer.add("weight", words("derivation.title_in_terms", name=unknown.name), comment, [*stated, line])
        else:
            self._write_unknown(index, Solving(comment, [*stated, writer.measured(line, unknown.unit)]))

    def _write_found(self, sought: Sought, solving: Solving) -> None:
        if sought.index < self._count:
            self._write_unknown(sought.index, solving)
            return
        weighing, comment = self._derivation.weighing, solving.comment
        if weighing and weighing.variable and weighing.variable.is_fraction:
            comment = f"{comment} {self._words('derivation.right_rows', name=sought.name)}".lstrip()
        self._writer.add("root", self._words("derivation.title_solving", name=sought.name), comment, solving.lines)

    def _put_back(self, index: int, value: Ratio) -> None:
        writer, unknown, point = self._writer, self._words.question.unknowns[index], self._derivation.point
        found = dict(writer.algebra.answers)
        for at, one in enumerate(self._words.question.unknowns):
            found[at] = self._words.shown(point[at], one.unit)
        shown = as_ratio(self._words.shown(value, unknown.unit))
        top, *below = (sum_of_terms(part, writer.names, found) for part in (shown.top, *shown.bottom))
        line = chain(name_piece(unknown.name), fraction(top, below), number(found[index]))
        self._write_unknown(index, Solving("", [writer.measured(line, unknown.unit)]))

    def _write_unknown(self, index: int, solving: Solving) -> None:
        writer, words, unknown = self._writer, self._words, self._words.question.unknowns[index]
        by_hand, exact = (words.shown(one[index], unknown.unit) for one in (self._derivation.point, self._result.point))
        if self._fit == "near" and not print_alike(by_hand, exact):
            writer.add("root", words("derivation.title_by_hand", name=unknown.name), solving.comment, solving.lines)
            line = writer.measured(
                chain(name_piece(unknown.name), corrected(by_hand, exact), number(exact)), unknown.unit
            )
            title = words("derivation.title_exact", title=unknown.name)
            writer.add("exact", title, words("derivation.b_rises"), [line])
            solving = Solving("", [])
        elif self._fit != "rounded" and solving.lines:
            # The two may fall either side of a rounding.
            last, mine, theirs = solving.lines[-1], number(by_hand), number(exact)
            text, latex = (
                theirs.text.join(last.text.rsplit(mine.text, 1)),
                theirs.latex.join(last.latex.rsplit(mine.latex, 1)),
            )
            solving = solving._replace(lines=[*solving.lines[:-1], Piece(text, latex)])
        write_unknown(writer, self._result, self._reasons, index, solving)
