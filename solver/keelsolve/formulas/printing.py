"""Print a SymPy expression in the order that it was written, as a template for symbols or for numbers."""

from msgspec import Struct
from sympy import Function, S

from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.symbols import Expr

_SUPERSCRIPTS = str.maketrans("23", "²³")
# How tightly a piece holds together. It gets brackets where its place asks for more.
SUM, PRODUCT, ATOM = range(3)


class Piece(Struct, frozen=True, gc=False):
    """Some mathematics, as plain text and as LaTeX."""

    text: str
    latex: str
    tightness: int = ATOM

    def held(self, tightness: int) -> "Piece":
        if self.tightness >= tightness:
            return self
        return Piece(f"({self.text})", rf"\left({self.latex}\right)")


class Printed:
    """An expression with a slot for each symbol."""

    def __init__(self, expression: Expr) -> None:
        # Each slot's name, and how tight its filling must be in text and in LaTeX.
        self._slots: list[tuple[str, int, int]] = []
        piece = self._print(expression, SUM, SUM)
        # What stands before the first slot, and after each.
        self._texts, self._latexes = piece.text.split("\0"), piece.latex.split("\0")
        self._tightness = piece.tightness
        self.in_symbols = self.fill({name: Piece(SYMBOLS[name].label, SYMBOLS[name].latex) for name, *_ in self._slots})

    def fill(self, pieces: dict[str, Piece]) -> Piece:
        text, latex = self._texts[0], self._latexes[0]
        for place, (name, in_text, in_latex) in enumerate(self._slots, 1):
            piece = pieces[name]
            plain = piece.text if piece.tightness >= in_text else piece.held(in_text).text
            typeset = piece.latex if piece.tightness >= in_latex else piece.held(in_latex).latex
            text, latex = f"{text}{plain}{self._texts[place]}", f"{latex}{typeset}{self._latexes[place]}"
        return Piece(text, latex, self._tightness)

    def _print(self, node: Expr, in_text: int, in_latex: int) -> Piece:
        if node.is_Symbol:
            self._slots.append((node.name, in_text, in_latex))
            return Piece("\0", "\0")
        if node is S.Pi:
            return Piece("π", r"\pi")
        if node.is_Number and node >= 0:
            return Piece(f"{float(node):g}", f"{float(node):g}") if node != S.Half else Piece("½", r"\frac{1}{2}")
        piece = self._compound(node)
        return Piece(piece.held(in_text).text, piece.held(in_latex).latex, max(piece.tightness, in_text))

    def _compound(self, node: Expr) -> Piece:
        if node.is_Pow and node.exp == S.Half:
            inner = self._print(node.base, ATOM, SUM)
            return Piece(f"√{inner.text}", rf"\sqrt{{{inner.latex}}}")
        if node.is_Pow and node.exp > 0:
            if isinstance(node.base, Function):
                return self._function(node.base, str(node.exp))
            base = self._print(node.base, ATOM, ATOM)
            return Piece(base.text + str(node.exp).translate(_SUPERSCRIPTS), f"{{{base.latex}}}^{node.exp}")
        if isinstance(node, Function):
            return self._function(node, "")
        terms = terms_of(node, False)
        # A textbook starts with what is added.
        if terms[0][0]:
            terms.sort(key=lambda term: term[0])
        text = latex = ""
        for place, (negative, above, below) in enumerate(terms):
            product = self._fraction(above, below, leading=not (place or negative))
            text += (" − " if negative else " + ") + product.text if place else "−" * negative + product.text
            latex += (" - " if negative else " + ") + product.latex if place else "-" * negative + product.latex
        return Piece(text, latex, SUM if len(terms) > 1 or terms[0][0] else PRODUCT)

    def _function(self, node: Expr, power: str) -> Piece:
        name = {"atan": "arctan", "asin": "arcsin"}.get(type(node).__name__, type(node).__name__)
        inner = self._print(node.args[0], ATOM, ATOM)
        raised = f"^{power}" if power else ""
        space = "" if inner.text.startswith("(") else " "
        return Piece(f"{name}{power.translate(_SUPERSCRIPTS)}{space}{inner.text}", rf"\{name}{raised} {inner.latex}")

    def _fraction(self, above: list[Expr], below: list[Expr], leading: bool) -> Piece:
        if not below:
            alone = SUM if leading and len(above) == 1 else PRODUCT
            return self._factors(above, alone, alone)
        top = self._factors(above, PRODUCT, PRODUCT if len(above) > 1 else SUM)
        if len(below) == 1:
            bottom = self._factors(below, ATOM, SUM)
            return Piece(f"{top.text} / {bottom.text}", rf"\frac{{{top.latex}}}{{{bottom.latex}}}")
        bottom = self._factors(below, PRODUCT, PRODUCT)
        return Piece(f"{top.text} / ({bottom.text})", rf"\frac{{{top.latex}}}{{{bottom.latex}}}")

    def _factors(self, factors: list[Expr], in_text: int, in_latex: int) -> Piece:
        pieces = [self._print(factor, in_text, in_latex) for factor in factors or [S.One]]
        return Piece(" × ".join(p.text for p in pieces), r" \times ".join(p.latex for p in pieces))


def terms_of(node: Expr, negative: bool) -> list[tuple[bool, list[Expr], list[Expr]]]:
    """A sum's terms: whether each is subtracted, and its factors above and below the line."""
    if node.is_Add:
        return [term for part in node.args for term in terms_of(part, negative)]
    above: list[Expr] = []
    below: list[Expr] = []
    negative ^= _gather(node, above, below)
    if negative and not below and len(above) == 1 and above[0].is_Add and any(t[0] for t in terms_of(above[0], False)):
        return terms_of(above[0], True)
    return [(negative, above, below)]


def _gather(node: Expr, above: list[Expr], below: list[Expr]) -> bool:
    if node.is_Mul:
        return sum(_gather(factor, above, below) for factor in node.args) % 2 == 1
    if node.is_Pow and node.exp == -1:
        return _gather(node.base, below, above)
    if node.is_Number:
        if abs(node) != 1:
            above.append(abs(node))
        return bool(node < 0)
    above.append(node)
    return False
