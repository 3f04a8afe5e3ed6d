"""Remembers how each expression in the unknowns was last written, so that the next line takes it up in that form."""

from collections.abc import Callable, Mapping

from keelsolve.explaining.working.writing.numerals import Names
from keelsolve.explaining.working.writing.quotients import Form, form_of, printed, worked_out
from keelsolve.explaining.working.writing.words import Words
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.restating import MASS_OF, in_feet, sign_of
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar

_NO_BRACKETS = str.maketrans("", "", "()")


class Algebra:
    """Values come in SI and ship axes, and what they are `of` is as for `Notation`. Forms hold printed numbers."""

    def __init__(self, words: Words, names: Names) -> None:
        self._words, self._names = words, names
        self._kept: dict[object, tuple[Form, Piece]] = {}
        # The value of each unknown, as it is printed.
        self.answers: dict[int, float] = {}

    def _key(self, value: Scalar, of: str) -> object:
        """One value may stand for two symbols, which the vessel's axes may count differently."""
        if of not in SYMBOLS:
            return value, of, 1.0, False
        return value, SYMBOLS[of].unit, sign_of(of, self._words.axes), SYMBOLS[of].axis == "x" or of in MASS_OF

    def keep(self, value: Scalar, of: str, form: Form) -> Piece:
        piece = printed(form, self._names)
        if self._words.plain:
            self._names.printed[value] = piece
        self._kept[value if self._words.plain else self._key(value, of)] = form, piece
        return piece

    def kept(self, value: Scalar, of: str) -> tuple[Form, Piece] | None:
        return self._kept.get(value if self._words.plain else self._key(value, of))

    def form(self, value: Scalar, of: str, mass: Scalar = 0.0) -> Form:
        kept = self.kept(value, of) if type(value) is Ratio else None
        return kept[0] if kept else form_of(self._words.shown(value, of, mass))

    def put_back(self, value: Scalar, of: str, mass: Scalar = 0.0) -> Piece:
        """With the answer in place of each unknown."""
        return printed(self.form(value, of, mass), self._names, self.answers)

    def substituted(
        self,
        relation: Relation,
        inputs: Mapping[str, Scalar],
        own: Mapping[str, Scalar],
        number: Callable[[Scalar, str], Piece],
    ) -> tuple[Piece, Piece, Form] | None:
        """A relation in symbols, with its inputs put in, and worked out; None if it holds only in other units.

        It and its `inputs` are already in the vessel's axes. `own` are the same in ship axes.
        """
        words = self._words
        shown = in_feet(relation) if words.imperial else relation
        if shown is None:
            return None
        pieces, forms, values = {}, {}, {}
        for name in relation.needs:
            value, unit = inputs[name], SYMBOLS[name].unit
            values[name] = value if words.plain else words.shown(value, unit)
            if type(value) is Ratio and (kept := self.kept(value if words.plain else own.get(name, value), name)):
                forms[name], pieces[name] = kept
            else:
                pieces[name] = number(value, unit)
        return shown.printed.in_symbols, shown.printed.fill(pieces), worked_out(shown, values, forms)


def reads_alike(first: Piece, second: Piece) -> bool:
    """Whether the second only tidies the signs and brackets of the first."""
    return first.text == second.text or (
        first.text.replace("+ (−", "− (").translate(_NO_BRACKETS) == second.text.translate(_NO_BRACKETS)
    )
