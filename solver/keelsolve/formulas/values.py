"""From a request's values to numbers in SI and ship axes, or to formulas where they hold names."""

from collections.abc import Collection, Mapping
from typing import final

from msgspec import Struct
from msgspec.structs import replace

from keelsolve.formulas.frames import FramePlace, Frames, frame_in
from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.problem.axes import STATIONS, AxisTransform
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.fields import Value
from keelsolve.problem.grammar import LARGEST_NUMBER, GrammarError, Parsed, parse
from keelsolve.problem.syntax import FIXED
from keelsolve.problem.units import DIRECTIONS, INDONESIAN_DIRECTIONS, Kind

# Below this, a quantity that must be positive counts as zero: dividing by it would overflow.
SMALLEST_POSITIVE = 1e-6
# Metres. Yards write "Fr. 42+300" and mean millimetres, so a distance from a frame this long must have its unit.
LONGEST_BARE_DISTANCE = 10.0
_PLAIN = parse("0")
_DIRECTIONS_OF_AXIS = {
    "x": "fwd or aft",
    "y": "port or starboard",
    "z": "up or down",
    "trim": "by stern or by head",
    None: "no direction",
}


@final
class Formula(Struct, frozen=True, gc=False):
    """`offset + sign × factor × expression` in ship axes, from the LCF where `from_lcf`."""

    parsed: Parsed
    kind: Kind
    pointer: str
    sign: float
    factor: float
    offset: float
    from_lcf: bool
    # Its value, where it was given as a plain number.
    constant: float | None = None
    # The frame that it is measured from, which lies at `offset`. `parsed` is then the distance from that frame.
    frame: str | None = None

    def __call__(self, values: Mapping[str, Scalar]) -> Scalar:
        if self.constant is not None:
            return self.constant
        try:
            value = self.parsed.expression(values)
        except ZeroDivisionError:
            raise InputError("division_by_zero", "This value divides by zero.", self.pointer) from None
        if type(value) is Ratio:
            check_size(max(value.top.values(), key=abs), self.pointer)
        elif type(value) is not Missing:
            check_size(value, self.pointer)
        scale = self.sign * self.factor
        if scale != 1.0:
            value = scale * value
        return value if type(value) is Ratio and not self.offset else value + self.offset

    @property
    def unit(self) -> str:
        return self.parsed.unit.symbol if self.parsed.unit else self.kind.unit


Term = Scalar | Formula


def evaluate(term: Term, values: Mapping[str, Scalar]) -> Scalar:
    return term(values) if type(term) is Formula else term


def check_size(number: float, pointer: str) -> float:
    if not abs(number) <= LARGEST_NUMBER:
        detail = "is not a number" if number != number else f"is past the limit of {LARGEST_NUMBER:g} for a number"
        raise InputError("bad_value", f"{number:g} {detail}.", pointer)
    return number


def parse_at(text: str, pointer: str) -> Parsed:
    try:
        return parse(text)
    except GrammarError as error:
        raise InputError("bad_value", str(error), pointer) from None


def _density_of(volume: Parsed, factor: float) -> Parsed:
    """Water is often given by the volume of a ton of it: 35 ft³/LT."""
    return replace(volume, expression=lambda values: 1 / (factor * volume.expression(values)), unit=None, tree=None)


class Reader:
    """Reads the values of one problem, and remembers where each name is used."""

    def __init__(
        self,
        axes: AxisTransform,
        lpp: float | None,
        parameters: Mapping[str, float] | None = None,
        unknowns: Collection[str] = (),
        frames: Frames | None = None,
    ) -> None:
        self.axes = axes
        self.lpp = lpp
        self.parameters = parameters or {}
        self.unknowns = unknowns
        self.frames = frames
        self.uses: dict[str, list[Formula]] = {}
        # Parameters that were turned into numbers on reading, so that a new value needs a new reading.
        self.frozen: set[str] = set()
        # By pointer: numbers with a decimal comma, and those such as 6.000, each with its unit.
        self.decimal_commas: dict[str, str] = {}
        self.doubtful_points: dict[str, tuple[str, str]] = {}
        # Positions that are not measured from the vessel's own origin, each with its text.
        self.placings: list[tuple[str, Formula]] = []

    def term(self, value: Value, kind: Kind, pointer: str) -> float | Formula:
        """A number where that is all there is to it."""
        if not isinstance(value, str):
            sign = 1.0 if kind.axis is None or kind.axis == "z" else self.axes.sign(kind)
            number = sign * (value if abs(value) <= LARGEST_NUMBER else check_size(value, pointer))
            return number + self.axes.origin if kind.position else number
        formula = self.formula(value, kind, pointer)
        if formula.parsed.names or formula.from_lcf:
            return formula
        constant: float = formula({})
        return constant

    def optional(self, value: Value | None, kind: Kind, pointer: str, default: Term) -> Term:
        return default if value is None else self.term(value, kind, pointer)

    def absolute(self, value: Value, kind: Kind, pointer: str) -> float | Formula:
        """A value that is not measured from the LCF."""
        term = self.term(value, kind, pointer)
        if type(term) is Formula and term.from_lcf:
            raise InputError(
                "bad_value", "The LCF moves with her loading, so this cannot be measured from it.", pointer
            )
        return term

    def number(self, value: Value, kind: Kind, pointer: str) -> float:
        """A value that may hold parameters, but no unknown."""
        term = self.absolute(value, kind, pointer)
        if type(term) is not Formula:
            return term
        for name in term.parsed.names:
            if name not in self.parameters:
                raise InputError("unknown_not_allowed", f"The unknown {quoted(name)} cannot stand here.", pointer)
            self.frozen.add(name)
        return float(term(self.parameters))

    def positive(self, value: Value, kind: Kind, pointer: str, or_zero: bool = False) -> float:
        number = self.number(value, kind, pointer)
        if number < (0.0 if or_zero else SMALLEST_POSITIVE):
            demand = "must not be negative" if or_zero else "must be positive"
            raise InputError("bad_value", f"This {demand}, and it is {number:g}.", pointer)
        return number

    def formula(self, value: Value, kind: Kind, pointer: str, of_target: bool = False) -> Formula:
        if not isinstance(value, str):
            sign, offset = self.axes.sign(kind), self.axes.origin if kind.position else 0.0
            return Formula(_PLAIN, kind, pointer, sign, 1.0, offset, False, sign * check_size(value, pointer) + offset)
        place = self.frame_place(value)
        parsed = parse_at(value if place is None else place.distance or "0", pointer)
        if parsed.decimal_comma:
            self.decimal_commas[pointer] = parsed.decimal_comma
        if parsed.doubtful_point:
            self.doubtful_points[pointer] = parsed.doubtful_point, parsed.unit.base if parsed.unit else kind.unit
        if parsed.indonesian:
            parsed = self._in_indonesian(parsed, parsed.indonesian, kind, pointer)
        if kind.unit == "t/m³" and parsed.unit and parsed.unit.base == "m³/t" and not parsed.names:
            parsed = _density_of(parsed, parsed.unit.factor)
        if parsed.word and parsed.word not in kind.words:
            raise InputError("bad_value", f"{quoted(parsed.word)} has no meaning here.", pointer)
        if parsed.unit and parsed.unit.base != kind.unit and parsed.unit.base not in kind.other_units:
            wanted = f"is measured in {kind.unit}" if kind.unit else "has no unit"
            raise InputError("wrong_unit", f"This {wanted}, so {parsed.unit.symbol} does not fit.", pointer)
        sign, offset = self.axes.sign(kind), self.axes.origin if kind.position else 0.0
        origin = parsed.origin or (parsed.word if kind.position else None)
        if parsed.direction:
            axis, sign = DIRECTIONS[parsed.direction]
            if axis != kind.axis:
                detail = f"{quoted(value)} has the wrong direction: this takes {_DIRECTIONS_OF_AXIS[kind.axis]}."
                raise InputError("wrong_direction", detail, pointer)
            offset = 0.0
        if origin:
            offset = self._station(origin, kind, pointer)
        frame = None
        if place:
            frame, offset = self._frame(place, parsed, kind, pointer)
        factor = parsed.unit.factor if parsed.unit else 1.0
        formula = Formula(parsed, kind, pointer, sign, factor, offset, origin == "lcf", None, frame)
        if kind.position and origin != "lcf" and (place or offset != self.axes.origin):
            self.placings.append((value, formula))
        for name in parsed.names:
            if name == FIXED:
                if not of_target:
                    raise InputError("bad_value", "`fixed` has no meaning here.", pointer)
            elif name not in self.parameters and name not in self.unknowns:
                detail = f"{quoted(name)} is not declared. Add it to `unknowns` or `parameters`."
                raise InputError("undeclared_name", detail, pointer)
            self.uses.setdefault(name, []).append(formula)
        return formula

    def _in_indonesian(self, parsed: Parsed, word: str, kind: Kind, pointer: str) -> Parsed:
        if word in self.parameters or word in self.unknowns:
            detail = f"{quoted(word)} is a declared name, and so no direction. To multiply, put * before it."
            raise InputError("bad_value", detail, pointer)
        return replace(parsed, direction=INDONESIAN_DIRECTIONS[word][1]) if kind.axis == "trim" else parsed

    def frame_place(self, text: str) -> FramePlace | None:
        """The frame that a value is given by, unless a declared name hides the word for it."""
        place = frame_in(text)
        return None if place is None or place.word in self.parameters or place.word in self.unknowns else place

    def _frame(self, place: FramePlace, distance: Parsed, kind: Kind, pointer: str) -> tuple[str, float]:
        """Its name and its x."""
        name, frames = place.name, self.frames
        if not kind.position:
            raise InputError("bad_value", "Only a position along the ship can be given by a frame.", pointer)
        if frames is None:
            raise InputError("missing_data", "A position by frame needs the vessel's table of `frames`.", pointer)
        both_ways = f"Write it as in '0.3 m fwd of frame {name}'."
        if distance.origin or distance.word or bool(distance.direction) != place.distance_leads:
            raise InputError("bad_value", f"This is not a distance from a frame. {both_ways}", pointer)
        if place.distance and not place.distance_leads:
            if frames.sense != self.axes.x_sign:
                detail = f"Her frames are numbered against her x axis, so + and − could mean either way. {both_ways}"
                raise InputError("bad_value", detail, pointer)
            size = 0.0 if distance.unit or distance.names else Formula(distance, kind, pointer, 1, 1, 0, False)({})
            if abs(size) >= LONGEST_BARE_DISTANCE:
                detail = f"Give the unit of {quoted(place.distance)} from frame {name}: m or mm."
                raise InputError("bad_value", detail, pointer)
        if not frames.has_letter(name):
            if name in self.unknowns:
                detail = f"The unknown {quoted(name)} cannot be a frame. Make it the position, and bound it by frames."
                raise InputError("unknown_not_allowed", detail, pointer)
            if name in self.parameters:
                self.frozen.add(name)
                name = f"{self.parameters[name]:.9f}".rstrip("0").rstrip(".")
        return name, frames.x_of(name, pointer)

    def _station(self, origin: str, kind: Kind, pointer: str) -> float:
        if not kind.position:
            raise InputError("wrong_direction", f"Only a position along the ship is measured from {origin}.", pointer)
        share = STATIONS.get(origin, 0.0)
        if share and self.lpp is None:
            raise InputError("missing_data", f"A position from {origin.upper()} needs the vessel's lpp.", pointer)
        return share * (self.lpp or 0.0)
