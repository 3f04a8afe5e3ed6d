"""The units and axes that numbers are printed in. All else in the library is in SI and ship axes."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from keelsolve.explaining.working.writing.numerals import figure, rounded, with_unit
from keelsolve.formulas import restating
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.restating import MASS_OF, sign_of, size_of
from keelsolve.formulas.scalars.polynomial import Polynomial
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language import Language, catalogue
from keelsolve.language.imperial import Converted, Units, counterpart, digits
from keelsolve.problem.axes import SHIP_AXES, AxisTransform


class _Restatements(dict[str, tuple[float, bool, bool] | None]):
    """By what a number is of: its sign, and whether it is a place or a moment along her. None if it stays as it is."""

    def __init__(self, axes: AxisTransform) -> None:
        self._axes = axes

    def __missing__(self, of: str) -> tuple[float, bool, bool] | None:
        found = None
        if of in SYMBOLS:
            moves = bool(self._axes.origin)
            found = sign_of(of, self._axes), moves and SYMBOLS[of].axis == "x", moves and of in MASS_OF
        self[of] = found = None if found == (1.0, False, False) else found
        return found


_restatements = lru_cache(maxsize=64)(_Restatements)


class Notation:
    """What a number is `of` is a symbol's name, which gives it its unit and its axis, or else just a metric unit."""

    def __init__(self, language: Language, units: Units, axes: AxisTransform, unknowns: Sequence[str] = ()) -> None:
        """`unknowns` are their units."""
        self.language, self.units, self.axes = language, units, axes
        self.imperial, self.own_axes = units == "imperial", axes != SHIP_AXES
        # Whether every number is printed as it is held.
        self.plain = not (self.imperial or self.own_axes)
        self.sentences = catalogue(language, units, axes.names if self.own_axes else None)
        self.unknown_units = unknowns
        self.restated_as = _restatements(axes) if self.own_axes else {}

    def __call__(self, key: str, /, **values: object) -> str:
        return self.sentences[key].format_map(values) if values else self.sentences[key]

    def unit(self, of: str) -> str:
        unit = SYMBOLS[of].unit if of in SYMBOLS else of
        return counterpart(unit).unit if self.imperial else unit

    def shown(self, value: Scalar, of: str, mass: Scalar = 0.0) -> Scalar:
        """The number that is printed. A moment along her needs its `mass`, as its origin may move."""
        if self.plain:
            return value
        if not self.imperial:
            return value if self.restated_as[of] is None else self.in_axes(value, of, mass)
        if of in SYMBOLS:
            value, of = self.in_axes(value, of, mass), SYMBOLS[of].unit
        return _rescaled(value, list(map(size_of, self.unknown_units))) / size_of(of)

    def in_axes(self, value: Scalar, name: str, mass: Scalar = 0.0) -> Scalar:
        """Still metric, as a step's `value` is."""
        if not self.own_axes or (restated := self.restated_as[name]) is None:
            return value
        sign, is_a_place, is_a_moment = restated
        if is_a_moment or is_a_place:
            value = value - (mass if is_a_moment else 1.0) * self.axes.origin
        return sign * value

    def figure(self, value: float, of: str) -> str:
        """For a table's cell, or for a sentence that has the unit after it."""
        if self.plain:
            return figure(value)
        shown = self.shown(value, of)
        if not self.imperial:
            return figure(shown)
        # Densities are told apart by their fourth and fifth digits.
        return Converted(digits(shown, 6) if self.unit(of) == "LT/ft³" else figure(shown))

    def size(self, value: float, of: str) -> str:
        """With its unit: `3.25 m`."""
        if self.plain:
            return with_unit(figure(value), SYMBOLS[of].unit if of in SYMBOLS else of)
        return with_unit(self.figure(value, of), self.unit(of))

    def about(self, value: float, unit: str) -> str:
        """As a sentence gives it: a length to a thousandth of its unit."""
        return self.size(self.rounded(value, unit), unit)

    def to_places(self, value: float, unit: str, decimals: int) -> str:
        """A `figure` that is rounded in the unit that it is printed in."""
        text = figure(round(self.shown(value, unit), decimals))
        return Converted(text) if self.imperial else text

    def heading(self, name: str, of: str) -> str:
        """Of a column: `GZ (m)`."""
        return f"{name} ({unit})" if (unit := self.unit(of)) else name

    def rounded(self, value: float, unit: str) -> float:
        """Still metric, but round in the unit that it is printed in."""
        if not self.imperial:
            return rounded(value, unit)
        return rounded(value / size_of(unit), unit) * size_of(unit)

    def restated(self, relation: Relation) -> Relation:
        """In the vessel's axes, and still metric."""
        return restating.in_axes(relation, self.axes.of_unit_ship) if self.own_axes else relation

    def inputs(self, relation: Relation, values: Mapping[str, Scalar]) -> dict[str, Scalar]:
        """Those of a relation that is `restated`: in the vessel's axes, and still metric."""
        inputs = {}
        for name in relation.needs:
            if name.endswith(restating.SIZE) and name not in values:
                inputs[name] = values[name.removesuffix(restating.SIZE)]
            elif name == "lpp" and self.axes.origin:
                inputs[name] = 2 * abs(self.axes.origin)
            else:
                mass = values[MASS_OF[name]] if name in MASS_OF and self.axes.origin else 0.0
                inputs[name] = self.in_axes(values[name], name, mass)
        return inputs


def _rescaled(value: Scalar, sizes: Sequence[float]) -> Scalar:
    """The same value, of unknowns that are counted in units of these sizes."""
    if type(value) is not Ratio:
        return value
    top, bottom = _terms(value.top, sizes), []
    for factor in value.bottom:
        # 8000 + x stays a displacement in the new unit, with x still alone.
        leading = max(factor, key=lambda powers: (len(powers), powers))
        scaled = _terms(factor, sizes)
        share = factor[leading] / scaled[leading]
        bottom.append({powers: share * size for powers, size in scaled.items()})
        top = {powers: share * size for powers, size in top.items()}
    return Ratio(top, tuple(bottom))


def _terms(terms: Polynomial, sizes: Sequence[float]) -> Polynomial:
    scaled = {}
    for powers, coefficient in terms.items():
        for index in powers:
            coefficient *= sizes[index]
        scaled[powers] = coefficient
    return scaled
