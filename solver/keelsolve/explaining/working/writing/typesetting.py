"""An expression as mathematics: in symbols, or with the numbers put in."""

import re
from collections.abc import Callable, Iterator

from keelsolve.explaining.working.writing.notation import Notation
from keelsolve.explaining.working.writing.numerals import latex_unit, name_piece, number, with_unit
from keelsolve.explaining.working.writing.writer import symbol
from keelsolve.formulas.printing import ATOM, PRODUCT, SUM, Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.problem.syntax import Call, Named, Node, Numeral, Product, Sum, parts_of
from keelsolve.solving.question.dimensions import dimension_of, unit_name
from keelsolve.solving.question.expression import FUNCTIONS, Expression, Valuation

# What stands for a part, or None to print it as it was written.
Filling = Callable[[Node], Piece | None]

_MARKUP = re.compile(r"[\\{}$&#%_~^]")
_SPELT_OUT = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_SIGNS = {"+": ("+", "+"), "-": ("−", "-")}


def in_symbols(expression: Expression, node: Node) -> Piece:
    def named(part: Node) -> Piece | None:
        if type(part) is Numeral and part.unit:
            bare = _as_written(part.value / part.unit.factor)
            return Piece(with_unit(bare.text, part.unit.symbol), bare.latex + latex_unit(part.unit.symbol))
        if type(part) is not Named:
            return None
        if part.name in expression.names:
            return name_piece(part.name)
        return symbol(part.name) if part.name in SYMBOLS else _as_text(part.name)

    return typeset(node, named)


def in_numbers(
    words: Notation, valuation: Valuation, node: Node, is_read: Callable[[Node], bool] | None = None
) -> Piece:
    """With the value of each name, of each function of her curve, and of any part that `is_read`."""
    units = dict(_units(valuation.expression, node, "")) if words.imperial else {}

    def value(part: Node) -> Piece | None:
        unit = units.get(id(part), "")
        is_leaf = type(part) is Named or (type(part) is Call and FUNCTIONS[part.function].unit)
        is_converted = words.unit(unit) != unit and (
            type(part) is Numeral or not dimension_of(valuation.expression, part)
        )
        if is_leaf or is_converted or (is_read and is_read(part)):
            return number(words.shown(valuation.of(part), unit))
        return None

    return typeset(node, value)


def _units(expression: Expression, node: Node, beside: str) -> Iterator[tuple[int, str]]:
    """Of each part, by its `id`. One that has none takes that of what it is added to or compared with."""
    unit = unit_name(dimension_of(expression, node)) or beside
    yield id(node), unit
    for part in parts_of(node):
        yield from _units(expression, part, "" if type(node) is Product else unit)


def typeset(node: Node, filling: Filling) -> Piece:
    if piece := filling(node):
        return piece
    if type(node) is Numeral:
        return _as_written(node.value)
    if type(node) is Sum:
        return _sum([(sign, typeset(term, filling)) for sign, term in node.terms])
    if type(node) is Product:
        return _product([(sign, typeset(factor, filling)) for sign, factor in node.factors])
    assert type(node) is Call
    arguments = [typeset(argument, filling) for argument in node.arguments]
    text, latex = ", ".join(one.text for one in arguments), ", ".join(one.latex for one in arguments)
    if node.function == "abs":
        return Piece(f"|{text}|", rf"\left|{latex}\right|")
    name = "GZ" if node.function == "gz" else node.function
    return Piece(f"{name}({text})", rf"\mathrm{{{name}}}\left({latex}\right)")


def _as_written(value: float) -> Piece:
    """With all its digits, and no exponent."""
    digits = f"{value:.12f}".rstrip("0").rstrip(".") if value < 1e-4 else f"{value:.13g}"
    return Piece(digits, digits)


def _as_text(name: str) -> Piece:
    """An id may hold any character."""
    escaped = _MARKUP.sub(lambda mark: _SPELT_OUT.get(mark[0], "\\" + mark[0]), name)
    return Piece(name, rf"\text{{{escaped}}}")


def _sum(terms: list[tuple[str, Piece]]) -> Piece:
    (lead, first), *rest = terms
    if lead == "-":
        first = first.held(PRODUCT)
        return Piece(f"−{first.text}", f"-{first.latex}", SUM)
    text, latex = first.text, first.latex
    for sign, term in rest:
        held = term.held(PRODUCT)
        text, latex = f"{text} {_SIGNS[sign][0]} {held.text}", f"{latex} {_SIGNS[sign][1]} {held.latex}"
    return Piece(text, latex, SUM)


def _product(factors: list[tuple[str, Piece]]) -> Piece:
    product = factors[0][1]
    for sign, factor in factors[1:]:
        left = product.held(PRODUCT)
        if sign == "*":
            right = factor.held(PRODUCT)
            product = Piece(f"{left.text} × {right.text}", rf"{left.latex} \times {right.latex}", PRODUCT)
        else:
            text = f"{left.text} / {factor.held(ATOM).text}"
            product = Piece(text, rf"\frac{{{product.latex}}}{{{factor.latex}}}", PRODUCT)
    return product
