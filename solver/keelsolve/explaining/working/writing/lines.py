"""Numbers, cells and lines of mathematics, in the units and axes of a working."""

from collections.abc import Mapping, Sequence
from functools import cache

from keelsolve.explaining.working.writing.algebra import Algebra
from keelsolve.explaining.working.writing.numerals import Names, expression, figure, measured
from keelsolve.explaining.working.writing.words import Words
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.restating import in_feet
from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar


@cache
def symbol(name: str) -> Piece:
    return Piece(SYMBOLS[name].label, SYMBOLS[name].latex)


def chain(first: Piece, *others: Piece) -> Piece:
    """`a = b = c`, without a link that only repeats the last."""
    text = last = first.text
    latex = first.latex
    for piece in others:
        if piece.text != last:
            last = piece.text
            text = f"{text} = {last}"
            latex = f"{latex} = {piece.latex}"
    return Piece(text, latex)


class Lines:
    def __init__(self, words: Words) -> None:
        self.words = words
        self.names = Names(tuple(words.question.problem.unknowns))
        self.algebra = Algebra(words, self.names)

    def worked(self, relation: Relation, values: Mapping[str, Scalar]) -> tuple[Piece, Piece]:
        """A relation's right side in symbols, and with the numbers put in."""
        if self.words.own_axes:
            relation = self.words.restated(relation)
            values = self.words.inputs(relation, values)
        return self._filled(relation, values)

    def _filled(self, relation: Relation, values: Mapping[str, Scalar]) -> tuple[Piece, Piece]:
        """Both are already in the vessel's axes."""
        if self.words.imperial and (restated := in_feet(relation)):
            pieces = {name: self.number(values[name], SYMBOLS[name].unit) for name in relation.needs}
            return restated.printed.in_symbols, restated.printed.fill(pieces)
        pieces, printed = {}, relation.printed
        for name in relation.needs:
            pieces[name] = expression(values[name], self.names, SYMBOLS[name].unit)
        filled = printed.fill(pieces)
        if self.words.imperial and (unit := SYMBOLS[relation.name].unit) != self.words.unit(unit):
            filled = chain(filled, measured(expression(relation(values), self.names), unit))
        return printed.in_symbols, filled

    def if_empirical(self, relation: Relation, values: Mapping[str, Scalar], comment: str) -> tuple[str, list[Piece]]:
        """A step's comment and first lines: `B = 60 ft = 18.288 m`, where a formula holds only in metric units."""
        if not self.words.imperial or in_feet(relation):
            return comment, []
        return f"{comment} {self.words('notation.metric_by_rule')}".lstrip(), [
            chain(
                symbol(name),
                self.measured(self.number(values[name], unit), unit),
                measured(expression(values[name], self.names), unit),
            )
            for name in relation.needs
            if (unit := SYMBOLS[name].unit) != self.words.unit(unit)
        ]

    def number(self, value: Scalar, of: str, mass: Scalar = 0.0) -> Piece:
        """A number or an expression in the unknowns, to stand in a line. `of` and `mass` are as for `Notation`."""
        words = self.words
        unit = SYMBOLS[of].unit if of in SYMBOLS else of
        if words.plain:
            return expression(value, self.names, unit)
        if type(value) is Ratio and (kept := self.algebra.kept(value, of)):
            return kept[1]
        if words.imperial and unit == "t/m³" and type(value) is not Ratio:
            return Piece(text := words.figure(value, unit), text)
        return expression(words.shown(value, of, mass), self.names, unit)

    def cell(self, value: Scalar | None, of: str, mass: Scalar = 0.0) -> str:
        """The same for a table, where what is not known is left blank."""
        words = self.words
        if type(value) is float and not words.imperial:
            return figure(value if words.plain or words.restated_as[of] is None else words.in_axes(value, of, mass))
        if value is None or type(value) is Missing:
            return ""
        if words.plain:
            return expression(value, self.names).text if type(value) is Ratio else figure(value)
        return self.number(value, of, mass).text.removesuffix("°")

    def measured(self, line: Piece, of: str) -> Piece:
        """With the unit after it."""
        return measured(line, self.words.unit(of))

    def line(self, name: str, value: Scalar, links: Sequence[Piece] = (), mass: Scalar = 0.0) -> Piece:
        """`symbol = links = value`, with its unit unless it holds an unknown."""
        words, unit = self.words, SYMBOLS[name].unit
        if words.plain or unit == "deg":
            last = expression(value if words.plain else words.shown(value, name), self.names)
        else:
            last, unit = self.number(value, name, mass), words.unit(unit)
        line = chain(symbol(name), *links, last)
        return line if type(value) is Ratio else measured(line, unit)
