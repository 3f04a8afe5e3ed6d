"""An expression in the unknowns as a person keeps it: a sum of fractions, with no division done before it must be.

A `Ratio` has 0.8 − 0.003429w where this has 0.8 − 48w / (100 × 140). All its numbers are those that are printed.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from math import prod

from msgspec import Struct

from keelsolve.explaining.working.writing.numerals import Names, number, sum_of_terms
from keelsolve.formulas.printing import ATOM, PRODUCT, SUM, Piece, terms_of
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.polynomial import Polynomial
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.symbols import Expr


class Quotient(Struct, frozen=True, gc=False):
    """`sign` × `top`, over the positive numbers in `by` and the polynomials in `bottom`."""

    sign: float
    top: Polynomial
    by: tuple[float, ...] = ()
    bottom: tuple[Polynomial, ...] = ()

    @property
    def is_fraction(self) -> bool:
        return bool(self.by or self.bottom)


# A sum of them, in the order written. No two have the same denominator.
Form = tuple[Quotient, ...]
# Each term of a sum: its sign, and its factors above and below the line. A factor is a name, a sum, or a function.
_Plan = list[tuple[float, list["_Factor"], list["_Factor"]]]
_Factor = str | float | _Plan | Relation
_ONE: Polynomial = {(): 1.0}


def form_of(value: Scalar) -> Form:
    if type(value) is not Ratio:
        return (Quotient(1.0, {(): value}),) if value else ()
    return (_over(1.0, value.top, (), value.bottom),)


def _over(sign: float, top: Polynomial, by: tuple[float, ...], bottom: tuple[Polynomial, ...]) -> Quotient:
    """A fraction's minus stands before it, and one of numbers alone is worked out."""
    if by and not bottom and len(top) == 1 and () in top:
        return Quotient(sign, {(): top[()] / prod(by)})
    if (by or bottom) and max(top.values()) < 0:
        return Quotient(-sign, polynomial.scale(top, -1.0), by, bottom)
    return Quotient(sign, top, by, bottom)


def added(first: Form, second: Form, sign: float = 1.0) -> Form:
    parts = list(first)
    for part in second:
        for place, other in enumerate(parts):
            if other.by == part.by and other.bottom == part.bottom:
                top = polynomial.add(other.top, part.top, sign * part.sign * other.sign)
                parts[place : place + 1] = [_over(other.sign, top, part.by, part.bottom)] if top else []
                break
        else:
            parts.append(part if sign > 0 else Quotient(-part.sign, part.top, part.by, part.bottom))
    return tuple(parts)


def _times(first: Quotient, second: Quotient) -> Quotient:
    by, bottom, top = [*first.by, *second.by], [*first.bottom, *second.bottom], _ONE
    for factor in first.top, second.top:
        if factor in bottom:
            bottom.remove(factor)
        elif len(factor) == 1 and factor.get(()) in by:
            by.remove(factor[()])
        elif factor is not _ONE:
            top = factor if top is _ONE else polynomial.multiply(top, factor)
    return _over(first.sign * second.sign, top, tuple(by), tuple(bottom))


def multiplied(first: Form, second: Form) -> Form:
    total: Form = ()
    for one in first:
        for other in second:
            total = added(total, (_times(one, other),))
    return total


def common_denominator(parts: Sequence[Quotient]) -> Quotient:
    """The greatest of their numbers below the line, with every polynomial that is there."""
    by: tuple[float, ...] = ()
    bottom: list[Polynomial] = []
    for part in parts:
        if part.by and (not by or prod(part.by) > prod(by)):
            by = part.by
        if part.bottom:
            bottom += _left_of(part.bottom, bottom) if bottom else part.bottom
    return Quotient(1.0, _ONE, by, tuple(bottom))


def _left_of(factors: Sequence[Polynomial], cancelled: Sequence[Polynomial]) -> list[Polynomial]:
    left = list(factors)
    for factor in cancelled:
        if factor in left:
            left.remove(factor)
    return left


def multipliers(part: Quotient, common: Quotient) -> tuple[list[float], list[float], Sequence[Polynomial]]:
    """What its top is multiplied by, what it is still divided by, and the polynomials that it is multiplied by."""
    above, below = [*common.by], []
    for divisor in part.by:
        above.remove(divisor) if divisor in above else below.append(divisor)
    if part.bottom == common.bottom:
        return above, below, ()
    return above, below, _left_of(common.bottom, part.bottom) if part.bottom else common.bottom


def cleared(form: Form, common: Quotient) -> Polynomial:
    """Multiplied through by a common denominator."""
    total: Polynomial = {}
    for part in form:
        (above, below, factors), top, size = multipliers(part, common), part.top, part.sign
        if above or below:
            size *= prod(above) / prod(below)
        for factor in factors:
            is_number = len(top) == 1 and () in top
            top, size = (factor, size * top[()]) if is_number else (polynomial.multiply(top, factor), size)
        # A top that is unchanged stays the same object, which is printed once.
        total = polynomial.add(total, top, size) if total else top if size == 1 else polynomial.scale(top, size)
    return total


def divided_out(form: Form) -> Form:
    """Of one that has only numbers below the line."""
    terms = cleared(form, Quotient(1.0, _ONE))
    return (Quotient(1.0, terms),) if terms else ()


def as_one(form: Form) -> Form:
    """Over one denominator."""
    if len(form) < 2:
        return form
    common = common_denominator(form)
    top = cleared(form, common)
    return (_over(1.0, top, common.by, common.bottom),) if top else ()


def divided(form: Form, divisor: Form) -> Form:
    if not (divisor := as_one(divisor)):
        raise ZeroDivisionError
    (one,) = divisor
    if len(one.top) == len(form) == 1 and not one.is_fraction and (termwise := _termwise(form[0], one)):
        return termwise
    if len(form) == 1 and not (form[0].is_fraction or one.is_fraction) and any(one.top) and form[0].top != one.top:
        return (_over(form[0].sign * one.sign, form[0].top, (), (one.top,)),)
    if len(one.top) == 1 and () in one.top:
        size = one.top[()]
        inverse = Quotient(one.sign if size > 0 else -one.sign, _ONE, (abs(size),) if abs(size) != 1 else ())
    else:
        form, inverse = as_one(form), Quotient(one.sign, _ONE, (), (one.top,))
    sizes: list[Polynomial] = [{(): size} for size in one.by]
    for factor in (*sizes, *one.bottom):
        form = multiplied(form, (Quotient(1.0, factor),))
    return multiplied(form, (inverse,))


def _termwise(part: Quotient, divisor: Quotient) -> Form:
    """(3900T − 5400) / 600T as 6.5 − 9 / T, lest T stay above and below the line. Empty if nothing cancels."""
    ((powers, size),) = divisor.top.items()
    if not powers or part.bottom:
        return ()
    whole, left = {}, {}
    for own, coefficient in part.top.items():
        if len(set(own + powers)) == 1 and len(own) >= len(powers):
            whole[own[len(powers) :]] = coefficient / size
        else:
            left[own] = coefficient / size
    if not whole or (part.by and left):
        return ()
    sign = part.sign * divisor.sign
    return _over(sign, whole, part.by, ()), *([_over(sign, left, (), ({powers: 1.0},))] if left else [])


def value_at(form: Form, point: Sequence[float]) -> float:
    total = 0.0
    for part in form:
        below = prod(part.by) * prod([polynomial.value_at(factor, point) for factor in part.bottom])
        total += part.sign * polynomial.value_at(part.top, point) / below
    return total


@cache
def _plan(relation: Relation) -> _Plan:
    def factor(node: Expr) -> _Factor:
        if node.is_Symbol or node.is_Number:
            return node.name if node.is_Symbol else float(node)
        return terms(node) if node.is_Add else Relation(relation.id, SYMBOLS[relation.name], node)

    def terms(node: Expr) -> _Plan:
        return [
            (-1.0 if negative else 1.0, [*map(factor, above)], [*map(factor, below)])
            for negative, above, below in terms_of(node, False)
        ]

    return terms(relation.equation.rhs)


def worked_out(relation: Relation, values: Mapping[str, Scalar], forms: Mapping[str, Form]) -> Form:
    """Its right side, where the `values` that hold an unknown have these `forms`."""

    return _total(_plan(relation), values, forms)


def _factor(node: _Factor, values: Mapping[str, Scalar], forms: Mapping[str, Form]) -> Form:
    if isinstance(node, str):
        return forms[node] if node in forms else form_of(values[node])
    if isinstance(node, list):
        return _total(node, values, forms)
    return form_of(node(values) if isinstance(node, Relation) else node)


def _total(plan: _Plan, values: Mapping[str, Scalar], forms: Mapping[str, Form]) -> Form:
    form: Form = ()
    for sign, above, below in plan:
        term = _factor(above[0], values, forms) if above else form_of(1.0)
        for node in above[1:]:
            term = multiplied(term, _factor(node, values, forms))
        for node in below:
            term = divided(term, _factor(node, values, forms))
        form = added(form, term, sign) if form or sign < 0 else term
    return form


def product(factors: Sequence[Piece]) -> Piece:
    """Only its first factor may begin with a minus."""
    first, *rest = factors
    if not rest:
        return first
    held = [first if " " not in first.text else first.held(PRODUCT), *[one.held(PRODUCT) for one in rest]]
    text = " × ".join([one.text for one in held])
    return Piece(text, r" \times ".join([one.latex for one in held]), SUM if text[0] == "−" else PRODUCT)


def fraction(top: Piece, below: Sequence[Piece]) -> Piece:
    if not below:
        return top
    bottom = product(below) if below[1:] else below[0]
    above = top.text if top.tightness >= PRODUCT else f"({top.text})"
    under = bottom.text if bottom.tightness == ATOM else f"({bottom.text})"
    return Piece(f"{above} / {under}", rf"\frac{{{top.latex}}}{{{bottom.latex}}}", PRODUCT)


def signed_sum(terms: Sequence[tuple[float, Piece]]) -> Piece:
    if len(terms) == 1 and terms[0][0] > 0:
        return terms[0][1]
    text = latex = ""
    for sign, term in terms:
        if sign < 0:
            term = term.held(PRODUCT)
            text += f" − {term.text}" if text else f"−{term.text}"
            latex += f" - {term.latex}" if latex else f"-{term.latex}"
        elif text and term.text[0] == "−":
            text, latex = f"{text} − {term.text[1:]}", f"{latex} - {term.latex[1:]}"
        else:
            text, latex = (
                f"{text} + {term.text}" if text else term.text,
                f"{latex} + {term.latex}" if latex else term.latex,
            )
    return Piece(text or "0", latex or "0", SUM if text else ATOM)


def denominator(part: Quotient, names: Names, put_in: dict[int, float] | None = None) -> list[Piece]:
    factors = [*map(number, part.by)]
    for factor in part.bottom:
        piece = sum_of_terms(factor, names, put_in)
        factors.append(Piece(piece.text, piece.latex) if put_in and " " not in piece.text else piece)
    return factors


def printed(form: Form, names: Names, put_in: dict[int, float] | None = None) -> Piece:
    """With the values of the unknowns `put_in`, if they are given."""
    terms = []
    for part in form:
        if part.by or part.bottom:
            terms.append((part.sign, fraction(sum_of_terms(part.top, names, put_in), denominator(part, names, put_in))))
        elif not any(part.top):
            terms.append((1.0, number(part.sign * part.top[()])))
        else:
            terms.append(
                (1.0, sum_of_terms(part.top if part.sign > 0 else polynomial.scale(part.top, -1.0), names, put_in))
            )
    return signed_sum(terms)
