"""Numbers such as 6.000: six in English, and six thousand wherever decimals take a comma."""

from keelsolve.language import Note
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.request import Problem
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.expression_reading import ExpressionReader

# Besides masses, what runs to thousands. A length or a density has three decimals as a matter of course.
_LARGE_UNITS = ("t·m", "t·m/cm", "m²", "m³", "m⁴", "t/h")


def doubts_of_thousands(problem: Problem, expressions: ExpressionReader) -> list[Note]:
    """Call it when all is read. It refuses such a mass beside a decimal comma, and warns of the lesser doubts."""
    reader = expressions.reader
    # A vessel of the fleet was written by someone else.
    theirs = ("/vessel/",) if isinstance(problem.vessel, str) else ()
    comma = next(((at, text) for at, text in reader.decimal_commas.items() if not at.startswith(theirs)), None)
    if comma is None and problem.report.language != "id":
        return []
    notes = []
    numbers = [(at, text, unit, True) for at, (text, unit) in reader.doubtful_points.items()]
    # In an expression it may be a factor, such as a density.
    numbers += [(one.pointer, one.written.doubtful_point or "", unit_of(one), False) for one in expressions.doubtful]
    for pointer, text, unit, is_value in numbers:
        if pointer.startswith(theirs) or unit not in ("t", *_LARGE_UNITS):
            continue
        whole, decimal = text.replace(".", ""), f"{float(text):g}".replace(".", ",")
        if comma and unit == "t" and is_value:
            beside = f"beside the decimal comma of {quoted(comma[1])} at {comma[0]}"
            plain = f"{decimal}0" if len(decimal) == len(text) else decimal
            raise InputError("bad_value", f"{quoted(text)} is ambiguous {beside}. Write {whole} or {plain}.", pointer)
        notes.append(Note("thousands_point", {"text": text, "pointer": pointer, "whole": whole}))
    return notes
