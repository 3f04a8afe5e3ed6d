"""Numbers and expressions in the unknowns, as they are printed."""

from collections.abc import Sequence
from math import floor, log10
from typing import Any

from keelsolve.algebra.polynomial import Polynomial
from keelsolve.algebra.ratio import Ratio
from keelsolve.relations.printing import ATOM, PRODUCT, SUM, Piece

_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LATEX_UNITS = str.maketrans({"·": r"\cdot ", "²": "^2", "³": "^3", "⁴": "^4", "%": r"\%"})


def figure(value: float) -> str:
    """Five significant digits or so, and never an exponent."""
    size = abs(value)
    if 1 <= size < 1e4:
        text = f"{size:.5g}"
    elif 1e-4 <= size < 1:
        text = f"{size:.4g}"
    elif size < 5e-9:
        return "0"
    else:
        text = f"{size:.{8 if size < 1 else 1}f}".rstrip("0").rstrip(".")
    return text if value > 0 else "−" + text


def rounded(value: float, unit: str) -> float:
    """As a sentence gives it: angles to a hundredth of a degree, lengths to a millimetre."""
    decimals = 2 if unit == "deg" else 3 if unit == "m" else None
    return value if decimals is None or abs(value) < 10.0 ** (1 - decimals) else round(value, decimals)


def with_unit(text: str, unit: str) -> str:
    return text + "°" if unit == "deg" else f"{text} {unit}" if unit else text


def latex_unit(unit: str) -> str:
    return r"^\circ" if unit == "deg" else rf"\ \mathrm{{{unit.translate(_LATEX_UNITS)}}}" if unit else ""


def number(value: float, unit: str = "") -> Piece:
    """Only an angle shows its unit within a formula."""
    text = figure(value)
    latex, tightness = (text, ATOM) if text[0] != "−" else ("-" + text[1:], SUM)
    return Piece(text + "°", latex + r"^\circ", tightness) if unit == "deg" else Piece(text, latex, tightness)


def name_piece(name: str) -> Piece:
    """An unknown's name holds only letters, digits and underscores."""
    escaped = name.replace("_", r"\_")
    return Piece(name, name if len(name) == 1 and name != "_" else rf"\mathit{{{escaped}}}")


def expression(value: Any, names: Sequence[str], unit: str = "") -> Piece:
    if type(value) is not Ratio:
        return number(value, unit)
    top = sum_of_terms(value.top, names)
    if not value.bottom:
        return top
    factors = [sum_of_terms(factor, names) for factor in value.bottom]
    bottom = factors[0]
    if len(factors) > 1:
        held = [factor.held(ATOM) for factor in factors]
        bottom = Piece(" × ".join(f.text for f in held), r" \times ".join(f.latex for f in held), PRODUCT)
    return Piece(
        f"{top.held(PRODUCT).text} / {bottom.held(ATOM).text}", rf"\frac{{{top.latex}}}{{{bottom.latex}}}", PRODUCT
    )


def _small(size: float) -> str:
    """A coefficient keeps four digits however small it is."""
    return f"{size:.{min(3 - floor(log10(size)), 30)}f}".rstrip("0")


def sum_of_terms(terms: Polynomial, names: Sequence[str], put_in: dict[int, float] | None = None) -> Piece:
    """The constant first, as in 8000 + x, but never a leading minus where a term is added."""
    ordered = sorted(terms.items(), key=lambda term: (len(term[0]), term[0]))
    if ordered and ordered[0][1] < 0:
        ordered.sort(key=lambda term: term[1] < 0)
    text = latex = ""
    for powers, coefficient in ordered:
        size = figure(abs(coefficient)) if abs(coefficient) >= 1e-4 else _small(abs(coefficient))
        shown = shown_latex = "" if size == "1" and powers else size
        for index in dict.fromkeys(powers):
            name, power = name_piece(names[index]), powers.count(index)
            apart = bool(shown) and (len(name.text) > 1 or not shown[-1].isdigit() or name.text in "eE")
            if put_in and index in put_in:
                name, apart = number(put_in[index]).held(ATOM), bool(shown)
            shown += (
                (" × " if put_in else "·") * apart + name.text + (str(power).translate(_POWERS) if power > 1 else "")
            )
            shown_latex += (
                (r" \times " if put_in else r" \cdot ") * apart + name.latex + (f"^{{{power}}}" if power > 1 else "")
            )
        if text:
            text, latex = text + (" − " if coefficient < 0 else " + "), latex + (" - " if coefficient < 0 else " + ")
        elif coefficient < 0:
            text, latex = "−", "-"
        text, latex = text + shown, latex + shown_latex
    if len(ordered) != 1 or text[0] == "−":
        return Piece(text or "0", latex or "0", SUM)
    return Piece(text, latex, ATOM if text in names or not ordered[0][0] else PRODUCT)
