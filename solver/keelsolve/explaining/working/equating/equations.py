"""An equation in the unknowns, cleared of fractions and collected as a person would."""

from functools import lru_cache
from math import prod

from msgspec import Struct

from keelsolve.explaining.working.writing import quotients
from keelsolve.explaining.working.writing.numerals import figure, name_piece, number, sum_of_terms
from keelsolve.explaining.working.writing.quotients import Form, Quotient, fraction, product, signed_sum
from keelsolve.explaining.working.writing.writer import Writer, chain, compared
from keelsolve.formulas.printing import SUM, Piece
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.polynomial import Polynomial
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.problem.grammar import SIGNS


class Equation(Struct, frozen=True, gc=False):
    """`terms` (sense) `constant`, in the units that are printed."""

    terms: Polynomial
    constant: float
    sense: float


# A demand as left (sense) right, and the lines that state it.
Sides = tuple[Scalar | Form, Scalar | Form, list[Piece]]


def rearranged(
    writer: Writer,
    sides: Sides,
    sense: float,
    is_bound: bool,
    title: str,
    comment: str = "",
    of: str = "",
    limit: Piece | None = None,
) -> Equation | None:
    """Writes the step. The sides are `of` that symbol or unit, and `sense` is as the lines have it.

    `limit` is how a right side with no unknown was written, if not as one number.
    """
    words, names, lines = writer.words, writer.names, sides[2]
    left, right = [side if isinstance(side, tuple) else writer.algebra.form(side, of) for side in sides[:2]]
    remarks = [comment] if comment else []
    if is_bound and not sense:
        remarks.append(words.sentences["step.equation_at_limit"])
    common = quotients.common_denominator(left + right)
    has_fractions = common.is_fraction
    is_bare = not has_fractions and lines and lines[-1].text.rsplit(" ", 2)[0] in names.unknowns
    remarks = remarks or [words.sentences["step.is_the_unknown" if is_bare else "step.equation"]]
    if has_fractions and (size := _constant(right)) is not None:
        left, size, sense, limit = _fractions_alone(writer, left, size, sense, limit, lines, remarks)
        right, common = quotients.form_of(size), quotients.common_denominator(left) if common.by else common
    above, below = quotients.cleared(left, common), quotients.cleared(right, common)
    difference = polynomial.add(above, below, -1.0)
    if not any(difference):
        return None
    if has_fractions:
        remarks.append(words("step.multiply", factor=product(quotients.denominator(common, names)).text))
        if common.bottom and sense and _is_negative(writer, common):
            sense = -sense
        crossed = _multiplied(writer, left, common), _multiplied(writer, right, common, limit)
        lines.append(compared(crossed[0], SIGNS[sense], crossed[1]))
    equation = collected(difference, sense)
    on_left = sum_of_terms(above, names)
    if has_fractions and above == equation.terms and crossed[0].text == on_left.text:
        lines[-1] = compared(on_left, SIGNS[sense], chain(crossed[1], number(equation.constant)))
    else:
        lines += [compared(on_left, SIGNS[sense], sum_of_terms(below, names)), gathered(writer, above, below, equation)]
    writer.add("equation", title, " ".join(remarks), list({line.text: line for line in lines}.values()))
    return equation


def _constant(form: Form) -> float | None:
    """Its value, if it holds no unknown."""
    if not form:
        return 0.0
    part = form[0]
    return part.sign * part.top[()] if len(form) == len(part.top) == 1 and () in part.top and not part.bottom else None


def _less(first: float, second: float) -> Piece:
    if not first or not second:
        return number(first - second)
    one, other, signs = number(first), figure(abs(second)), "−-" if second > 0 else "++"
    return Piece(f"{one.text} {signs[0]} {other}", f"{one.latex} {signs[1]} {other}", SUM)


def _fractions_alone(
    writer: Writer, left: Form, size: float, sense: float, limit: Piece | None, lines: list[Piece], remarks: list[str]
) -> tuple[Form, float, float, Piece | None]:
    """Takes the number beside the fractions across, and turns a change of draft or trim into centimetres."""
    beside, fractions, hundred = 0.0, [], 12.0 if writer.words.imperial else 100.0
    is_turned, in_centimetres = not limit, True
    for part in left:
        if part.by or part.bottom or any(part.top):
            fractions.append(part)
            is_turned = is_turned and part.sign < 0
            in_centimetres = in_centimetres and part.by[:1] == (hundred,) and len(part.by + part.bottom) > 1
        else:
            beside = part.sign * part.top[()]
    if not (beside or is_turned or in_centimetres):
        return left, size, sense, limit
    if is_turned:
        fractions = [Quotient(1.0, part.top, part.by, part.bottom) for part in fractions]
        moved, size, sense = _less(beside, size), beside - size, -sense + 0.0
    else:
        moved, size = _less(size, beside), size - beside
    if in_centimetres:
        fractions = [Quotient(part.sign, part.top, part.by[1:], part.bottom) for part in fractions]
        moved, size = product([moved, number(hundred)]) if size else moved, size * hundred
        remarks.append(writer.words.sentences["step.in_centimetres"])
    lines.append(compared(quotients.printed(tuple(fractions), writer.names), SIGNS[sense], chain(moved, number(size))))
    return tuple(fractions), size, sense, None


def _is_negative(writer: Writer, common: Quotient) -> bool:
    point = list(writer.algebra.answers.values())
    return prod([polynomial.value_at(factor, point) for factor in common.bottom]) < 0


def _multiplied(writer: Writer, form: Form, common: Quotient, written: Piece | None = None) -> Piece:
    """Each term times the common denominator, with what cancels left out and nothing yet worked."""
    terms, names = [], writer.names
    for part in form:
        above, below, factors = quotients.multipliers(part, common)
        top = written or (sum_of_terms(part.top, names) if any(part.top) else number(part.top[()]))
        pieces = [top, *map(number, above)]
        for factor in factors:
            pieces.append(sum_of_terms(factor, names))
        term = product(pieces[1:] if pieces[0].text == "1" else pieces) if pieces[1:] else pieces[0]
        terms.append((1.0 if written else part.sign, fraction(term, [*map(number, below)]) if below else term))
    return signed_sum(terms)


def _leads_with_plus(terms: Polynomial) -> bool:
    """Terms of the first degree that have both signs are left so that the number beside them is positive."""
    leading = _leading(*terms)
    if len(leading) == 1 and len(terms) > 2 and terms.get(()):
        sizes = polynomial.varying(terms).values()
        if min(sizes) < 0 < max(sizes):
            return terms[()] < 0
    return terms[leading] > 0


@lru_cache(maxsize=256)
def _leading(*powers: tuple[int, ...]) -> tuple[int, ...]:
    return max(sorted(powers), key=len)


def collected(difference: Polynomial, sense: float) -> Equation:
    """Of `difference` (sense) 0: the unknowns on the left, the first with a plus."""
    flip = 1.0 if _leads_with_plus(difference) else -1.0
    terms = polynomial.scale(polynomial.varying(difference), flip)
    return Equation(terms, -flip * difference.get((), 0.0), flip * sense + 0.0)


def stated(writer: Writer, equation: Equation) -> Piece:
    return compared(sum_of_terms(equation.terms, writer.names), SIGNS[equation.sense], number(equation.constant))


def gathered(writer: Writer, left: Polynomial, right: Polynomial, equation: Equation) -> Piece:
    """The `equation` that two sides come to, with the subtraction where only a number was taken across."""
    if () not in left or len(right) != 1 or () not in right:
        return stated(writer, equation)
    powers = next(iter(equation.terms))
    first, second = (right, left) if left[powers] * equation.terms[powers] > 0 else (left, right)
    moved = chain(_less(first[()], second[()]), number(equation.constant))
    return compared(sum_of_terms(equation.terms, writer.names), SIGNS[equation.sense], moved)


def solved_alone(writer: Writer, equation: Equation) -> Piece | None:
    """`x ≤ 2600 / 4 = 650 t`, for a linear equation in one unknown."""
    if len(equation.terms) != 1 or len(powers := next(iter(equation.terms))) != 1:
        return None
    slope, unknown = equation.terms[powers], writer.words.question.unknowns[powers[0]]
    right = number(equation.constant / slope)
    if (divisor := number(slope)).text != "1":
        right = compared(fraction(number(equation.constant), [divisor]), "=", right)
    return writer.measured(compared(name_piece(unknown.name), SIGNS[equation.sense], right), unknown.unit)
