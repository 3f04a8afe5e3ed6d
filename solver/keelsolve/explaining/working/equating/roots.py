"""An equation in one unknown, of any degree: by division, by the quadratic formula, or by closing in on its root."""

from collections.abc import Callable
from math import copysign, sqrt
from typing import NamedTuple

from msgspec import Struct

from keelsolve.explaining.working.writing.closing import closing_table
from keelsolve.explaining.working.writing.numerals import (
    NEGLIGIBLE,
    Names,
    figure,
    measured,
    name_piece,
    number,
    sum_of_terms,
    with_unit,
)
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas.printing import ATOM, Piece
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.polynomial import Polynomial
from keelsolve.problem.solution import StepTable


class Sought(Struct, frozen=True):
    """An unknown, or a variable of the working. `value` and `unit` are as they are printed.

    `why_not` says, in a clause, what is wrong with another value.
    """

    index: int
    name: str
    unit: str
    value: float
    why_not: Callable[[float], str]


class Solving(NamedTuple):
    """The last line gives the value. With a `table`, that is found in it."""

    comment: str
    lines: list[Piece]
    table: StepTable | None = None


def solved(writer: Writer, terms: Polynomial, sought: Sought) -> Solving:
    """`terms` = 0."""
    if () not in terms and abs(sought.value) > NEGLIGIBLE and len(terms) > 1:
        least = min(map(len, terms))
        rest = solved(writer, {powers[least:]: size for powers, size in terms.items()}, sought)
        return rest._replace(comment=f"{writer.words('derivation.not_zero', name=sought.name)} {rest.comment}".strip())
    degree = polynomial.degree(terms)
    terms = polynomial.scale(terms, copysign(1.0, terms[(sought.index,) * degree]))
    sizes = [terms.get((sought.index,) * power, 0.0) for power in range(degree, -1, -1)]
    if degree == 1:
        return Solving("", [_result(sought, sought.value, *_divided(-sizes[1], sizes[0]))])
    standard = _descending(writer, terms)
    lines = [chain(standard, number(0.0))]
    if degree == 2:
        return _by_formula(writer, sizes, sought, lines)
    heading = f"{sought.name} ({sought.unit})" if sought.unit else sought.name
    point = [0.0] * sought.index
    table = closing_table([heading, standard.text], lambda at: polynomial.value_at(terms, [*point, at]), sought.value)
    table.rows[-1][1] = "0"
    return Solving(writer.words("derivation.close_in"), [*lines, _result(sought, sought.value)], table)


def _result(sought: Sought, value: float, *links: Piece) -> Piece:
    return measured(chain(name_piece(sought.name), *links, number(value)), sought.unit)


def _divided(top: float, bottom: float) -> list[Piece]:
    above, below = number(top), coefficient(bottom)
    quotient = Piece(f"{above.text} / {below.text}", rf"\frac{{{above.latex}}}{{{below.latex}}}")
    return [quotient] * (below.text != "1")


def coefficient(size: float) -> Piece:
    """It keeps four digits, however small it is."""
    return sum_of_terms({(): size}, Names(())) if size else number(0.0)


def _descending(writer: Writer, terms: Polynomial) -> Piece:
    text = latex = ""
    for powers in sorted(terms, key=len, reverse=True):
        term = sum_of_terms({powers: abs(terms[powers])}, writer.names)
        signs = ("", "") if not text else (" + ", " + ") if terms[powers] > 0 else (" − ", " - ")
        text, latex = text + signs[0] + term.text, latex + signs[1] + term.latex
    return Piece(text, latex)


def _by_formula(writer: Writer, sizes: list[float], sought: Sought, lines: list[Piece]) -> Solving:
    a, b, c = sizes
    spread = sqrt(max(b * b - 4 * a * c, 0.0))
    roots = {sign: (-b + sign * spread) / (2 * a) for sign in (1.0, -1.0)}
    taken = min(roots, key=lambda sign: abs(roots[sign] - sought.value))
    letters = "abc" if set("abc").isdisjoint(writer.names.unknowns) else "αβγ"
    p, q, r = (Piece(letter, latex) for letter, latex in zip(letters, _LATEX[letters], strict=True))
    formula = _formula(p, q, r, Piece(f"−{q.text}", f"-{q.latex}"), Piece("±", r"\pm"))
    lines.append(chain(name_piece(sought.name), formula))
    numbers = [coefficient(size).held(ATOM) for size in sizes]
    for sign in (-taken, taken):
        worked = _formula(numbers[0], coefficient(abs(b)), numbers[2], coefficient(-b), _SIGNS[sign])
        lines.append(_result(sought, sought.value if sign == taken else roots[sign], worked))
    other = with_unit(figure(roots[-taken]), sought.unit)
    form = f"{p.text}·{sought.name}² + {q.text}·{sought.name} + {r.text} = 0"
    comment = writer.words("derivation.quadratic", form=form)
    if other == with_unit(figure(sought.value), sought.unit):
        return Solving(f"{comment} {writer.words('derivation.double_root')}", lines)
    return Solving(f"{comment} {writer.words('derivation.second_root', why=sought.why_not(roots[-taken]))}", lines)


_LATEX = {"abc": "abc", "αβγ": (r"\alpha", r"\beta", r"\gamma")}
_SIGNS = {1.0: Piece("+", "+"), -1.0: Piece("−", "-")}


def _formula(a: Piece, b: Piece, c: Piece, minus_b: Piece, sign: Piece) -> Piece:
    root = rf"\sqrt{{{{{b.latex}}}^2 - 4 \times {a.latex} \times {c.latex}}}"
    return Piece(
        f"({minus_b.text} {sign.text} √({b.text}² − 4 × {a.text} × {c.text})) / (2 × {a.text})",
        rf"\frac{{{minus_b.latex} {sign.latex} {root}}}{{2 \times {a.latex}}}",
    )
