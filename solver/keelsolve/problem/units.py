"""What each kind of field measures, and the units and directions that it takes."""

from typing import Literal, NamedTuple

from msgspec import Struct

from keelsolve.language.imperial import FOOT as FOOT
from keelsolve.language.imperial import INCH as INCH
from keelsolve.language.imperial import LONG_TON as LONG_TON

POUND = 0.00045359237

Axis = Literal["x", "y", "z", "trim"]


class Unit(NamedTuple):
    symbol: str
    # The product's own unit for the same dimension, and how many of them one of these is.
    base: str
    factor: float


class Kind(Struct, frozen=True):
    """A field's unit, and the axis of its directions. A position is measured from an origin; a distance is not."""

    unit: str
    axis: Axis | None = None
    position: bool = False
    other_units: tuple[str, ...] = ()
    words: tuple[str, ...] = ()


MASS = Kind("t")
LENGTH = Kind("m")
HEIGHT = Kind("m", "z")
ALONG = Kind("m", "x", position=True, words=("midship", "ap", "fp", "lcf"))
DISTANCE_ALONG = Kind("m", "x")
ACROSS = Kind("m", "y", words=("upright",))
TRIM = Kind("m", "trim", words=("even keel",))
LIST = Kind("deg", "y", words=("upright",))
ANGLE = Kind("deg")
MOMENT = Kind("t·m")
HEELING_MOMENT = Kind("t·m", "y")
TPC = Kind("t/cm")
MTC = Kind("t·m/cm")
DENSITY = Kind("t/m³")
AREA = Kind("m²")
INERTIA = Kind("m⁴")
VOLUME = Kind("m³")
STOWAGE_FACTOR = Kind("m³/t")
CONTENTS = Kind("t", other_units=("m³", "%"), words=("full", "empty"))
FILLING = Kind("%", words=("full", "empty"))
PERCENT = Kind("%")
SECONDS = Kind("s")
PRESSURE = Kind("Pa")
SPEED = Kind("kt")
RATE = Kind("t/h")
PLAIN = Kind("")

_SPELLINGS = [
    (Unit("t", "t", 1.0), "t te tonne tonnes mt"),
    (Unit("kg", "t", 0.001), "kg"),
    (Unit("LT", "t", LONG_TON), "lt longton longtons"),
    (Unit("kips", "t", 0.45359237), "kips kip"),
    (Unit("lb", "t", POUND), "lb lbs"),
    (Unit("m", "m", 1.0), "m metre metres meter meters"),
    (Unit("cm", "m", 0.01), "cm"),
    (Unit("mm", "m", 0.001), "mm"),
    (Unit("ft", "m", FOOT), "ft foot feet ' ′ ’"),
    (Unit("in", "m", INCH), 'in inch inches " ″ ”'),
    (Unit("deg", "deg", 1.0), "deg degree degrees ° º derajat"),
    (Unit("t/cm", "t/cm", 1.0), "t/cm"),
    (Unit("LT/in", "t/cm", LONG_TON / 2.54), "lt/in lt/inch tpi"),
    (Unit("t·m/cm", "t·m/cm", 1.0), "t.m/cm tm/cm"),
    (Unit("ft.LT/in", "t·m/cm", FOOT * LONG_TON / 2.54), "ft.lt/in ftlt/in lt.ft/in ft-lt/in ft.lt/inch"),
    (Unit("t·m", "t·m", 1.0), "t.m tm"),
    (Unit("ft.LT", "t·m", FOOT * LONG_TON), "ft.lt ftlt lt.ft ft-lt"),
    (Unit("t/m³", "t/m³", 1.0), "t/m3 t/m³"),
    (Unit("kg/m³", "t/m³", 0.001), "kg/m3 kg/m³"),
    (Unit("lb/ft³", "t/m³", POUND / FOOT**3), "lb/ft3 lb/ft³ lb/cuft lbs/ft3 lbs/ft³"),
    (Unit("LT/ft³", "t/m³", LONG_TON / FOOT**3), "lt/ft3 lt/ft³"),
    # The hydrometer's scale, on which fresh water is 1000 and salt water 1025. By weight it would be 0.1 % more.
    (Unit("oz/ft³", "t/m³", 0.001), "oz/ft3 oz/ft³ oz/cuft"),
    (Unit("m²", "m²", 1.0), "m2 m²"),
    (Unit("ft²", "m²", FOOT**2), "ft2 ft²"),
    (Unit("m3", "m³", 1.0), "m3 m³"),
    (Unit("ft³", "m³", FOOT**3), "ft3 ft³ cuft cbft"),
    (Unit("m³/t", "m³/t", 1.0), "m3/t m³/t m3/mt m³/mt cbm/t cbm/mt"),
    (Unit("ft³/LT", "m³/t", FOOT**3 / LONG_TON), "ft3/lt ft³/lt cuft/lt cbft/lt"),
    (Unit("ft³/t", "m³/t", FOOT**3), "ft3/t ft³/t ft3/mt ft³/mt cuft/t cuft/mt cbft/mt"),
    (Unit("m⁴", "m⁴", 1.0), "m4 m⁴"),
    (Unit("ft⁴", "m⁴", FOOT**4), "ft4 ft⁴"),
    (Unit("m·rad", "m·rad", 1.0), "m.rad"),
    (Unit("%", "%", 1.0), "%"),
    (Unit("s", "s", 1.0), "s"),
    (Unit("Pa", "Pa", 1.0), "pa"),
    (Unit("kt", "kt", 1.0), "kt knot knots kts kn"),
    (Unit("m/s", "kt", 3600 / 1852), "m/s"),
    (Unit("t/h", "t/h", 1.0), "t/h"),
]
UNITS = {spelling: unit for unit, spellings in _SPELLINGS for spelling in spellings.split()}

# Each direction's axis, and its sign in ship axes. Spaces are left out, since they do not count.
DIRECTIONS: dict[str, tuple[Axis, float]] = {
    "port": ("y", 1.0),
    "stbd": ("y", -1.0),
    "starboard": ("y", -1.0),
    "fwd": ("x", 1.0),
    "forward": ("x", 1.0),
    "aft": ("x", -1.0),
    "up": ("z", 1.0),
    "down": ("z", -1.0),
    "bystern": ("trim", 1.0),
    "byhead": ("trim", -1.0),
    "bybow": ("trim", -1.0),
}
# Indonesian: the direction that each is, and the one that it is of a trim. A declared name hides any of them.
INDONESIAN_DIRECTIONS = {
    "kiri": ("port", "port"),
    "kanan": ("starboard", "starboard"),
    "depan": ("forward", "byhead"),
    "haluan": ("forward", "byhead"),
    "belakang": ("aft", "bystern"),
    "buritan": ("aft", "bystern"),
    "atas": ("up", "up"),
    "bawah": ("down", "down"),
}
WORDS = {
    "upright": "upright",
    "evenkeel": "even keel",
    "midship": "midship",
    "midships": "midship",
    "amidships": "midship",
    "ap": "ap",
    "fp": "fp",
    "lcf": "lcf",
    "full": "full",
    "empty": "empty",
    "fixed": "fixed",
}
