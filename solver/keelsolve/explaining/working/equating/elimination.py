"""Several equations taken together, by Gaussian elimination and back-substitution. A product, m·d, is one term."""

from collections.abc import Sequence
from math import isclose
from typing import NamedTuple

from keelsolve.explaining.working.equating.equations import Equation, collected, gathered, solved_alone, stated
from keelsolve.explaining.working.writing.numerals import number, sum_of_terms
from keelsolve.explaining.working.writing.quotients import fraction, product, signed_sum
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.polynomial import Polynomial

_MOST_UNKNOWNS = 6
# A coefficient that is this small a share of the two that it came from has cancelled.
_CANCELLED = 1e-9


class Passage(NamedTuple):
    comment: str
    lines: list[Piece]


def solved_together(writer: Writer, equations: Sequence[Equation], held: Sequence[int] = ()) -> dict[int, Passage]:
    """Writes the eliminations, and gives the working of each unknown that they lead to, in the order found.

    The unknowns that are `held` by their own bounds are known already.
    """
    answers = writer.algebra.answers
    if not 1 < len(answers) <= _MOST_UNKNOWNS:
        return {}
    waiting = [Equation(one.terms, one.constant, 0.0) for one in equations]
    pivots: list[Equation] = []
    found = {index: Passage("", []) for index in held}
    eliminations: list[Passage] = []
    needed = 0
    while len(found) < len(answers):
        known = {index: answers[index] for index in found}
        single = next((one for one in waiting + pivots[::-1] if _sole_unknown(one, known) is not None), None)
        if single is not None:
            index, passage = _solved(writer, single, known)
            if passage is None:
                break
            found[index], needed = passage, len(eliminations)
        elif choice := _pivot(waiting, known):
            pivot, powers = choice
            pivots.append(pivot)
            waiting.remove(pivot)
            for other in [one for one in waiting if powers in one.terms]:
                waiting.remove(other)
                if reduced := _eliminated(other, pivot, powers):
                    waiting.append(reduced)
                    eliminations.append(_told(writer, other, pivot, powers, reduced))
        else:
            break
    for comment, lines in eliminations[:needed]:
        writer.add("elimination", writer.words("title.elimination"), comment, lines)
    return found if len(found) > len(held) else {}


def _put_in(terms: Polynomial, known: dict[int, float]) -> Polynomial:
    total: Polynomial = {}
    for powers, size in terms.items():
        for index in powers:
            size *= known.get(index, 1.0)
        if size:
            total = polynomial.add(total, {tuple(index for index in powers if index not in known): size})
    return total


def _sole_unknown(equation: Equation, known: dict[int, float]) -> int | None:
    left = [powers for powers in _put_in(equation.terms, known) if powers]
    return left[0][0] if len(left) == 1 and len(left[0]) == 1 else None


def _solved(writer: Writer, equation: Equation, known: dict[int, float]) -> tuple[int, Passage | None]:
    """There is no passage if it does not lead to the answer, as where that must be a whole number."""
    left = collected(polynomial.add(_put_in(equation.terms, known), {(): equation.constant}, -1.0), 0.0)
    (((index,), slope),) = left.terms.items()
    line = solved_alone(writer, left)
    if line is None or not isclose(left.constant / slope, writer.algebra.answers[index], rel_tol=1e-4, abs_tol=1e-4):
        return index, None
    if not any(one in known for powers in equation.terms for one in powers):
        return index, Passage("", [line])
    put_in = chain(sum_of_terms(equation.terms, writer.names, known), number(equation.constant))
    comment = writer.words("step.put_back_into", equation=stated(writer, equation).text)
    terms = _put_in(equation.terms, known)
    worked = chain(sum_of_terms(terms, writer.names), number(equation.constant))
    moved = gathered(writer, terms, {(): equation.constant}, left)
    unit = writer.words.question.unknowns[index].unit
    last = [moved, line] if slope != 1 else [writer.measured(moved, unit)]
    lines = list(dict.fromkeys([put_in, worked, *last]))
    if put_in.text.replace(" × ", "") == worked.text != put_in.text and worked != lines[-1]:
        lines.remove(worked)
    return index, Passage(comment, lines)


def _pivot(equations: list[Equation], known: dict[int, float]) -> tuple[Equation, tuple[int, ...]] | None:
    """Products go first. Then a person takes the shortest equation, and a term with no coefficient."""
    choices = [
        (one, powers)
        for one in equations
        for powers in one.terms
        if not known.keys() >= set(powers) and any(powers in other.terms for other in equations if other is not one)
    ]

    def effort(choice: tuple[Equation, tuple[int, ...]]) -> tuple[object, ...]:
        equation, powers = choice
        return -len(powers), len(equation.terms), abs(equation.terms[powers]) != 1, -powers[0]

    return min(choices, key=effort, default=None)


def _eliminated(equation: Equation, pivot: Equation, powers: tuple[int, ...]) -> Equation | None:
    multiple = equation.terms[powers] / pivot.terms[powers]
    terms = polynomial.add(equation.terms, pivot.terms, -multiple)
    terms = {key: size for key, size in terms.items() if abs(size) > _CANCELLED * abs(equation.terms.get(key, 0.0))}
    return collected(terms | {(): multiple * pivot.constant - equation.constant}, 0.0) if terms else None


def _told(writer: Writer, equation: Equation, pivot: Equation, powers: tuple[int, ...], reduced: Equation) -> Passage:
    """`second − a / b × (first)`, on both sides."""
    names, mine, theirs = writer.names, equation.terms[powers], pivot.terms[powers]
    sign, divisor = -1.0 if mine * theirs > 0 else 1.0, number(abs(theirs))
    ratio = fraction(number(abs(mine)), [divisor] * (divisor.text != "1"))
    is_one = isclose(abs(mine), abs(theirs))
    sides = [
        signed_sum([(1.0, one), (sign, other if is_one else product([ratio, other]))])
        for one, other in (
            (sum_of_terms(equation.terms, names), sum_of_terms(pivot.terms, names)),
            (number(equation.constant), number(pivot.constant)),
        )
    ]
    comment = writer.words(
        f"step.eliminate_{'subtract' if sign < 0 else 'add'}{'' if is_one else '_multiple'}",
        term=sum_of_terms({powers: 1.0}, names).text,
        ratio=ratio.text,
    )
    return Passage(comment, [stated(writer, equation), stated(writer, pivot), chain(*sides), stated(writer, reduced)])
