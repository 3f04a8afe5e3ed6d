"""Equations that need not be linear, by substitution: one with a single unknown left is solved and put back."""

from collections.abc import Iterator, Mapping, Sequence

from keelsolve.explaining.working.equating.roots import Solving, Sought, coefficient, solved
from keelsolve.explaining.working.writing.numerals import expression, measured, name_piece, number, sum_of_terms
from keelsolve.explaining.working.writing.quotients import fraction
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas.printing import ATOM, SUM, Piece
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.polynomial import Polynomial
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar

_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def split(terms: Polynomial, index: int) -> tuple[Polynomial, Polynomial] | None:
    """What multiplies a variable and what does not, if the terms are linear in it."""
    factor: Polynomial = {}
    rest: Polynomial = {}
    for powers, size in terms.items():
        if powers.count(index) > 1:
            return None
        (factor if index in powers else rest)[tuple(one for one in powers if one != index)] = size
    return (factor, rest) if factor else None


def as_scalar(terms: Polynomial) -> Scalar:
    return Ratio(terms) if any(terms) else terms.get((), 0.0)


def _with(terms: Polynomial, values: Mapping[int, Scalar]) -> Polynomial:
    """The numerator, once these are put in."""
    count = 1 + max(index for powers in terms for index in powers)
    value: Scalar = polynomial.value_at(terms, [values.get(index, Ratio.variable(index)) for index in range(count)])
    return value.top if type(value) is Ratio else {}


def _variables(terms: Polynomial) -> set[int]:
    return {index for powers in terms for index in powers}


def _equation(writer: Writer, terms: Polynomial, known: dict[int, float] | None = None) -> Piece:
    varying = polynomial.varying(terms)
    flip = -1.0 if all(size < 0 for size in varying.values()) else 1.0
    left = sum_of_terms(polynomial.scale(varying, flip), writer.names, known)
    return chain(left, number(-flip * terms.get((), 0.0)))


def _substituted(writer: Writer, terms: Polynomial, index: int, value: Piece) -> Piece:
    """The equation with an expression, in its brackets, for one variable."""
    text = latex = ""
    for powers, size in polynomial.varying(terms).items():
        others = sum_of_terms({tuple(one for one in powers if one != index): abs(size)}, writer.names)
        factors = [others] * (others.text != "1" or index not in powers)
        if (power := powers.count(index)) > 1:
            factors.append(Piece(value.text + str(power).translate(_POWERS), f"{value.latex}^{{{power}}}"))
        elif power:
            factors.append(value)
        signs = (" − " if text else "−", " - ") if size < 0 else (" + ", " + ") if text else ("", "")
        text += signs[0] + " × ".join(one.text for one in factors)
        latex += signs[1] + r" \times ".join(one.latex for one in factors)
    return chain(Piece(text, latex, SUM), coefficient(-terms.get((), 0.0)))


def _turned(writer: Writer, factor: Polynomial, rest: Polynomial, known: dict[int, float] | None = None) -> Piece:
    """The x for which factor × x + rest = 0."""
    flip = -1.0 if max(factor.values()) < 0 else 1.0
    above = sum_of_terms(polynomial.scale(rest, -flip), writer.names, known)
    below = sum_of_terms(polynomial.scale(factor, flip), writer.names, known)
    return fraction(above, [below] * (below.text != "1"))


def _eliminate(writer: Writer, waiting: list[Polynomial], known: dict[int, float]) -> Polynomial | None:
    """Writes the step, and takes from `waiting` the equation that it turned round."""
    choices = [
        (polynomial.degree(parts[0]), len(terms), place, index, parts)
        for place, terms in enumerate(waiting)
        for index in sorted(_variables(terms) - known.keys())
        if (parts := split(terms, index)) and sum(index in _variables(other) for other in waiting) > 1
    ]
    if not choices:
        return None
    *_, place, index, (factor, rest) = min(choices, key=lambda choice: choice[:4])
    pivot, value = waiting.pop(place), -as_scalar(rest) / as_scalar(factor)
    name, piece = writer.names.unknowns[index], expression(value, writer.names)
    lines = [_equation(writer, pivot), chain(name_piece(name), _turned(writer, factor, rest), piece)]
    for place, terms in enumerate(waiting):
        if index in _variables(terms):
            waiting[place] = _with(terms, {index: value})
            lines += [_substituted(writer, terms, index, piece.held(ATOM)), _equation(writer, waiting[place])]
    comment = writer.words("derivation.eliminate", name=name)
    writer.add("substitution", writer.words("derivation.title_eliminate", name=name), comment, lines)
    return pivot


def _after_putting_in(
    writer: Writer, terms: Polynomial, known: dict[int, float], sought: Sought, solving: Solving
) -> Solving:
    """A linear equation is turned round with the values in it. Any other is first collected."""
    if parts := split(terms, sought.index):
        turned = _turned(writer, *parts, known)
        last = measured(chain(name_piece(sought.name), turned, number(sought.value)), sought.unit)
        lines = [_equation(writer, terms), last]
    else:
        lines = [_equation(writer, terms, known), _equation(writer, _with(terms, known)), *solving.lines]
    return Solving(f"{writer.words('derivation.put_back')} {solving.comment}".strip(), lines, solving.table)


def found_in_turn(
    writer: Writer, equations: Sequence[Polynomial], sought: Sequence[Sought]
) -> Iterator[tuple[Sought, Solving]]:
    """Each of `equations` = 0, in printed units."""
    waiting, turned = list(equations), list[Polynomial]()
    known: dict[int, float] = {}
    left = {one.index: one for one in sought}
    while left:
        singles = [one for one in waiting + turned if len(_variables(one) - known.keys()) == 1 and _with(one, known)]
        if singles:
            terms = min(singles, key=lambda one: polynomial.degree(_with(one, known)))
            (index,) = _variables(terms) - known.keys()
            solving = solved(writer, _with(terms, known), left[index])
            if not _variables(terms).isdisjoint(known):
                solving = _after_putting_in(writer, terms, known, left[index], solving)
            known[index] = left[index].value
            yield left.pop(index), solving
        elif (pivot := _eliminate(writer, waiting, known)) is not None:
            turned.append(pivot)
        else:
            # No equation can be turned round, so what is left is only stated.
            _, one = left.popitem()
            known[one.index] = one.value
            yield (
                one,
                Solving(
                    writer.words("step.simultaneous"),
                    [measured(chain(name_piece(one.name), number(one.value)), one.unit)],
                ),
            )
