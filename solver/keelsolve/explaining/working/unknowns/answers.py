"""The step that gives an unknown, and why an equation's other root is not the answer."""

from collections.abc import Callable, Sequence

import numpy as np

from keelsolve.explaining.working.equating.equations import Equation
from keelsolve.explaining.working.equating.roots import Solving, Sought
from keelsolve.explaining.working.equating.substitution import found_in_turn
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.numerals import name_piece
from keelsolve.explaining.working.writing.writer import Writer, compared
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.polynomial import Polynomial
from keelsolve.problem.errors import InputError
from keelsolve.solving.engines.driver import Result, meets
from keelsolve.solving.engines.program import OutOfTime

_MOST_UNKNOWNS = 4


def write_unknown(writer: Writer, result: Result, reasons: Reasons, index: int, solving: Solving) -> None:
    """Its last line has the solver's value, with any direction in words."""
    words, unknown, value = writer.words, writer.words.question.unknowns[index], result.point[index]
    said, plain, lines = words.unknown(unknown, value), words.size(value, unknown.unit), solving.lines
    if lines and lines[-1].text.startswith(f"{unknown.name} = ") and lines[-1].text.endswith(f" {plain}"):
        lines, last = lines[:-1], lines[-1]
    else:
        last = writer.measured(
            compared(name_piece(unknown.name), "=", writer.number(value, unknown.unit)), unknown.unit
        )
    if direction := said.removeprefix(plain):
        last = Piece(last.text + direction, rf"{last.latex}\text{{{direction}}}")
    comment = f"{solving.comment} {words('step.whole_number')}".lstrip() if unknown.integer else solving.comment
    title = words("title.answer", name=reasons.named(unknown))
    writer.add(unknown.name, title, comment, [*lines, last], value, unknown.unit)


def write_roots(writer: Writer, result: Result, reasons: Reasons, equations: Sequence[Equation]) -> bool:
    """Equations that are not linear, if there is one for each unknown and the answer meets them all. Whether so."""
    unknowns, point = writer.words.question.unknowns, [*writer.algebra.answers.values()]
    polynomials = [polynomial.shift(one.terms, -one.constant) for one in equations]
    if len(equations) < len(unknowns) or len(unknowns) > _MOST_UNKNOWNS:
        return False
    values = result.point[: len(unknowns)]
    if len(unknowns) == 1 and unknowns[0].integer:
        size = 1 / writer.words.shown(1.0, unknowns[0].unit)
        values = [size * (root := _root_beside(polynomials[0], point[0]))]
        point = [root]
    if not all(_is_met(one, point) for one in polynomials):
        return False
    sought = [sought_unknown(writer, result, reasons, index, value) for index, value in enumerate(values)]
    for one, solving in found_in_turn(writer, polynomials, sought):
        write_unknown(writer, result, reasons, one.index, write_closing(writer, one, solving))
    return True


def _root_beside(terms: Polynomial, near: float) -> float:
    sizes = [terms.get((0,) * power, 0.0) for power in range(polynomial.degree(terms), -1, -1)]
    return float(min(np.roots(sizes).tolist(), key=lambda root: abs(root - near)).real)


def _is_met(terms: Polynomial, point: Sequence[float]) -> bool:
    parts = [polynomial.value_at({powers: size}, point) for powers, size in terms.items()]
    return abs(sum(parts)) <= 1e-5 * max(map(abs, parts))


def write_closing(writer: Writer, sought: Sought, solving: Solving) -> Solving:
    """An equation that is closed in on has a step of its own. This gives what is left of it."""
    if solving.table is None:
        return solving
    title = writer.words("derivation.title_solving", name=sought.name)
    writer.add("closing_in", title, solving.comment, solving.lines[:-1], table=solving.table)
    return Solving("", solving.lines[-1:])


def sought_unknown(writer: Writer, result: Result, reasons: Reasons, index: int, value: float) -> Sought:
    unknown, shown = writer.words.question.unknowns[index], writer.words.shown
    size = 1 / shown(1.0, unknown.unit)
    why_not = objection(writer, result, reasons, lambda other: [other * size] if len(result.point) == 1 else None)
    return Sought(index, unknown.name, writer.words.unit(unknown.unit), shown(value, unknown.unit), why_not)


def objection(
    writer: Writer, result: Result, reasons: Reasons, point_for: Callable[[float], Sequence[float] | None]
) -> Callable[[float], str]:
    """What she would fail at another root: a law of physics before a bound, and that before a target."""

    def why_not(other: float) -> str:
        words, program = writer.words, result.program
        try:
            evaluation = program.evaluate(point) if program and (point := point_for(other)) else None
        except (OutOfTime, InputError):
            evaluation = None
        if evaluation is None:
            return words("derivation.other_fails_the_rest")
        failing = [key for key, margin in evaluation.margins.items() if not meets(key, margin)]
        if not failing:
            return words("derivation.other_is_worse" if words.question.objective else "derivation.other_would_do")
        key = min(failing, key=lambda key: ("physics", "bound", "limit", "target").index(reasons.role(key)))
        if key.tag == "not_negative":
            return words("derivation.other_is_negative")
        if reasons.role(key) == "limit":
            return words("derivation.other_cannot_float")
        return words("derivation.other_fails", demand=reasons.demand(key))

    return why_not
