"""Numbers and expressions in the unknowns, as they are printed."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from math import floor, log10
from string import ascii_letters
from typing import TypeVar

from msgspec import Struct

from keelsolve.formulas.printing import ATOM, PRODUCT, SUM, Piece
from keelsolve.formulas.scalars.lanes import Lanes, lanewise
from keelsolve.formulas.scalars.polynomial import Polynomial
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar

T = TypeVar("T")

# A number smaller than this prints as 0, and so has no direction.
NEGLIGIBLE = 5e-9
_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_TIMES, _DOT = Piece(" × ", r" \times "), Piece("·", r" \cdot ")
# A coefficient may stand right against one of these. Against an e it would read as an exponent.
_LETTERS = frozenset(ascii_letters) - set("eE")
_LATEX_UNITS = str.maketrans({"·": r"\cdot ", "²": "^2", "³": "^3", "⁴": "^4", "%": r"\%", "⁻": "^{-", "¹": "1}"})


def figure(value: float) -> str:
    """Five significant digits or so, and never an exponent."""
    if type(value) is Lanes:  # type: ignore[comparison-overlap]
        return lanewise(figure)(value)
    if value >= 1.0:
        return f"{value:.5g}" if value < 1e4 else f"{value:.1f}".removesuffix(".0")
    if value >= 1e-4:
        return f"{value:.4g}"
    if value <= -NEGLIGIBLE:
        return "−" + figure(-value)
    return "0" if value < NEGLIGIBLE else f"{value:.8f}".rstrip("0").rstrip(".")


@lanewise
def _small_figure(size: float) -> str:
    """A coefficient keeps four digits however small it is."""
    return f"{size:.{min(3 - floor(log10(size)), 30)}f}".rstrip("0")


def distinct(things: Sequence[T]) -> Sequence[T]:
    """Each once, in the order that they first come."""
    return things if len(things) < 2 else list(dict.fromkeys(things))


def rounded(value: float, unit: str) -> float:
    """As a sentence gives it: angles to a hundredth of a degree, lengths to a millimetre."""
    if unit == "m" and abs(value) >= 0.01:
        return round(value, 3)
    return round(value, 2) if unit == "deg" and abs(value) >= 0.1 else value


def with_unit(text: str, unit: str) -> str:
    return text + "°" if unit == "deg" else f"{text} {unit}" if unit else text


@cache
def latex_unit(unit: str) -> str:
    return r"^\circ" if unit == "deg" else rf"\ \mathrm{{{unit.translate(_LATEX_UNITS)}}}" if unit else ""


def measured(line: Piece, unit: str) -> Piece:
    return Piece(with_unit(line.text, unit), line.latex + latex_unit(unit))


def number(value: float, unit: str = "") -> Piece:
    """Only an angle shows its unit within a formula."""
    text = figure(value)
    piece = Piece(text, text) if text[0] != "−" else Piece(text, "-" + text[1:], SUM)
    return Piece(text + "°", piece.latex + r"^\circ", piece.tightness) if unit == "deg" else piece


@lru_cache(maxsize=1024)
def name_piece(name: str) -> Piece:
    """An unknown's name holds only letters, digits and underscores."""
    escaped = name.replace("_", r"\_")
    return Piece(name, name if len(name) == 1 and name != "_" else rf"\mathit{{{escaped}}}")


class Names(Struct):
    """The unknowns of one working, and what it has printed: most values are printed several times."""

    unknowns: tuple[str, ...]
    printed: dict[Scalar, Piece] = {}
    sums: dict[int, tuple[Polynomial, Piece]] = {}


def expression(value: Scalar, names: Names, unit: str = "") -> Piece:
    if unit == "deg" and type(value) is not Ratio:
        return number(value, unit)
    piece = names.printed.get(value)
    if piece is None:
        if type(value) is not Ratio:
            piece = number(value)
        else:
            piece = _fraction(value, names) if value.bottom else sum_of_terms(value.top, names)
        names.printed[value] = piece
    return piece


def _fraction(value: Ratio, names: Names) -> Piece:
    top, bottom = sum_of_terms(value.top, names), sum_of_terms(value.bottom[0], names)
    if len(value.bottom) > 1:
        held = [sum_of_terms(factor, names).held(ATOM) for factor in value.bottom]
        bottom = Piece(" × ".join(f.text for f in held), r" \times ".join(f.latex for f in held), PRODUCT)
    above = top.text if top.tightness >= PRODUCT else f"({top.text})"
    below = bottom.text if bottom.tightness == ATOM else f"({bottom.text})"
    return Piece(f"{above} / {below}", rf"\frac{{{top.latex}}}{{{bottom.latex}}}", PRODUCT)


def sum_of_terms(terms: Polynomial, names: Names, put_in: dict[int, float] | None = None) -> Piece:
    """The constant first, as in 8000 + x, but never a leading minus where a term is added."""
    if not put_in and (key := id(terms)) in names.sums:
        return names.sums[key][1]
    piece = _plain_sum(terms, names, put_in) or _any_sum(terms, names, put_in)
    if not put_in:
        names.sums[key] = terms, piece
    return piece


def _plain_sum(terms: Polynomial, names: Names, put_in: dict[int, float] | None) -> Piece | None:
    """The commonest by far, written quickly: a + bx, of one unknown that is a letter, with all its numbers positive."""
    if len(terms) != 2 or terms.get((), 0.0) < 1e-4 or (slope := terms.get((0,), 0.0)) < 1e-4:
        return None
    start, times = figure(terms[()]), "1" if slope == 1.0 else figure(slope)
    if put_in:
        if put_in.get(0, 0.0) <= 0.0:
            return None
        term = figure(put_in[0])
        if times != "1":
            return Piece(f"{start} + {times} × {term}", rf"{start} + {times} \times {term}", SUM)
    elif (term := names.unknowns[0]) not in _LETTERS:
        return None
    text = f"{start} + {term}" if times == "1" else f"{start} + {times}{term}"
    return Piece(text, text, SUM)


def _any_sum(terms: Polynomial, names: Names, put_in: dict[int, float] | None) -> Piece:
    order = _by_degree(*terms)
    if order[1:] and () in terms and -NEGLIGIBLE < terms[()] < NEGLIGIBLE:
        order = order[1:]
    if order[1:] and terms[order[0]] < 0.0:
        order = _added_first(order, terms)
    text = latex = ""
    for powers in order:
        size = terms[powers]
        if size < 0.0:
            size, text, latex = -size, f"{text} − " if text else "−", f"{latex} - " if latex else "-"
        elif text:
            text, latex = text + " + ", latex + " + "
        digits = figure(size) if size >= 1e-4 else _small_figure(size)
        if not powers:
            text, latex = text + digits, latex + digits
            continue
        product = _product(powers, names.unknowns, put_in) if put_in else _in_symbols(powers, names.unknowns)
        if digits == "1":
            text, latex = text + product.text, latex + product.latex
        elif product.tightness == ATOM:
            text, latex = f"{text}{digits}{product.text}", f"{latex}{digits}{product.latex}"
        else:
            times = _TIMES if put_in else _DOT
            text, latex = f"{text}{digits}{times.text}{product.text}", f"{latex}{digits}{times.latex}{product.latex}"
    if order[1:] or not order or text[0] == "−":
        piece = Piece(text or "0", latex or "0", SUM)
    else:
        piece = Piece(text, latex, ATOM if not order[0] or text in names.unknowns else PRODUCT)
    return piece


@lru_cache(maxsize=256)
def _by_degree(*powers: tuple[int, ...]) -> list[tuple[int, ...]]:
    return sorted(sorted(powers), key=len)


def _added_first(order: list[tuple[int, ...]], terms: Polynomial) -> list[tuple[int, ...]]:
    return sorted(order, key=lambda powers: terms[powers] < 0)


def _product(powers: tuple[int, ...], names: tuple[str, ...], put_in: Mapping[int, float] = {}) -> Piece:
    """It is an atom where a coefficient may stand right against it, as in 9x."""
    times, first = _TIMES if put_in else _DOT, powers[0]
    text = latex = ""
    for index in distinct(powers):
        factor = number(put_in[index]).held(ATOM) if index in put_in else name_piece(names[index])
        if (power := powers.count(index)) > 1:
            factor = Piece(factor.text + str(power).translate(_POWERS), f"{factor.latex}^{{{power}}}")
        if text:
            text, latex = text + times.text + factor.text, latex + times.latex + factor.latex
        else:
            text, latex = factor.text, factor.latex
    is_letter = first not in put_in and len(names[first]) == 1 and names[first] not in "eE"
    return Piece(text, latex, ATOM if is_letter else PRODUCT)


_in_symbols = lru_cache(maxsize=1024)(_product)
