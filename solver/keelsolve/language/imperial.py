"""Feet and long tons, and the catalogue's sentences in them: a number is converted by the unit written after it."""

import re
from collections.abc import Mapping
from functools import lru_cache
from math import degrees, floor, log10
from typing import Any, Literal, NamedTuple

Units = Literal["metric", "imperial"]

LONG_TON = 1.0160469088
FOOT = 0.3048
INCH = 0.0254
_POUND = 0.45359237


class Counterpart(NamedTuple):
    """`size` is one of it in the metric unit. It needs `decimals` more to say as much."""

    unit: str
    size: float
    decimals: int = 0


IMPERIAL = {
    "m": Counterpart("ft", FOOT),
    "cm": Counterpart("in", 100 * INCH),
    "mm": Counterpart("in", 1000 * INCH, 2),
    "m²": Counterpart("ft²", FOOT**2),
    "m³": Counterpart("ft³", FOOT**3),
    "m3": Counterpart("ft³", FOOT**3),
    "m⁴": Counterpart("ft⁴", FOOT**4),
    "t": Counterpart("LT", LONG_TON),
    "kg": Counterpart("lb", _POUND),
    "t·m": Counterpart("ft·LT", FOOT * LONG_TON),
    "kN·m": Counterpart("ft·LT", 9.81 * FOOT * LONG_TON),
    "t²·m²": Counterpart("ft²·LT²", (FOOT * LONG_TON) ** 2),
    "(t·m)⁻¹": Counterpart("(ft·LT)⁻¹", 1 / (FOOT * LONG_TON)),
    "t/m": Counterpart("LT/ft", LONG_TON / FOOT),
    "t/m²": Counterpart("LT/ft²", LONG_TON / FOOT**2, 1),
    "t/m³": Counterpart("LT/ft³", LONG_TON / FOOT**3, 2),
    "m³/t": Counterpart("ft³/LT", FOOT**3 / LONG_TON),
    "t/cm": Counterpart("LT/in", LONG_TON / (100 * INCH)),
    "t/(cm·m)": Counterpart("LT/(in·ft)", LONG_TON / (100 * INCH * FOOT)),
    "t·m/cm": Counterpart("ft·LT/in", FOOT * LONG_TON / (100 * INCH)),
    "t/h": Counterpart("LT/h", LONG_TON),
    "m/s": Counterpart("ft/s", FOOT),
    "m/s²": Counterpart("ft/s²", FOOT),
    "m·rad": Counterpart("ft·deg", FOOT / degrees(1), -2),
    "Pa": Counterpart("lb/ft²", _POUND * 9.80665 / FOOT**2, 2),
}

_SIMPLE = {name: IMPERIAL[name] for name in ("m", "cm", "t")} | {"rad": Counterpart("deg", 1 / degrees(1))}
_POWERS = {mark: power for power, mark in enumerate("²³⁴⁵⁶⁷⁸⁹", 2)}
_FACTOR = re.compile(rf"(/?)(?<![A-Za-z])({'|'.join(_SIMPLE)})(?![A-Za-z])([²³⁴-⁹]?)")
_UNIT = "|".join(map(re.escape, sorted(IMPERIAL, key=len, reverse=True)))
_AFTER = rf" ({_UNIT})(?![\w/·])"
_PLACE = r"\{(\w+)(?::([^}]*))?\}"
_MEASURED = re.compile(_PLACE + _AFTER)
# In "from {least} to {most} m", the first has the unit of the second.
_SHARING = re.compile(rf"{_PLACE}(?=(?: to | and | sampai | hingga | dan |–)\{{[^}}]*\}}{_AFTER})")
_HEADING = re.compile(rf"\(({_UNIT})\)")
_NAMES = {"TPC": "TPI", "MTC": "MT1"}
_NAME = re.compile(rf"(?<![A-Za-z])({'|'.join(_NAMES)})")
_NUMBER = re.compile(r"[−-]?\d+(?:\.\d+)?")
# It ends the format of a placeholder that prints its unit too.
_WITH_UNIT = "~"
_DECIMALS = re.compile(r"\d+(?=f$)")


class Converted(str):
    """A number's text that is already in feet and long tons."""

    __slots__ = ()


@lru_cache(maxsize=256)
def counterpart(unit: str) -> Counterpart:
    """Of any product of metric units. A unit that is the same in both systems is its own."""
    if unit in IMPERIAL:
        return IMPERIAL[unit]
    size = 1.0
    for under, name, power in _FACTOR.findall(unit):
        size *= _SIMPLE[name].size ** (_POWERS.get(power, 1) * (-1 if under else 1))
    return Counterpart(_FACTOR.sub(lambda found: found[1] + _SIMPLE[found[2]].unit + found[3], unit), size)


def renamed(text: str) -> str:
    """The particulars that are named after their unit."""
    return _NAME.sub(lambda found: _NAMES[found[1]], text)


def digits(value: float, count: int = 5) -> str:
    """So many significant ones, and never an exponent."""
    decimals = max(count - 1 - floor(log10(abs(value))), 0) if abs(value) >= 5e-9 else 0
    text = f"{value:z.{decimals}f}".replace("-", "−")
    return text.rstrip("0").removesuffix(".") if decimals else text


class Sentence(str):
    """A template whose metric values are converted as they are put in."""

    units: dict[str, str]

    def format(self, /, **values: Any) -> str:  # type: ignore[override]
        return self.format_map(values)

    def format_map(self, values: Mapping[str, Any], /) -> str:  # type: ignore[override]
        measures = {name: _Measure(values[name], unit) for name, unit in self.units.items()}
        return super().format_map({**values, **measures})


class _Measure(NamedTuple):
    value: float | str
    unit: str

    def __format__(self, specification: str) -> str:
        (value, unit), (form, with_unit, _) = self, specification.partition(_WITH_UNIT)
        to = IMPERIAL[unit]
        if not isinstance(value, str):
            form = _DECIMALS.sub(lambda found: str(max(int(found[0]) + to.decimals, 0)), form)
            text = format(value / to.size, form) if form.endswith("f") else digits(value / to.size)
        elif type(value) is Converted:
            text = value
        elif _NUMBER.fullmatch(value):
            text = digits(float(value.replace("−", "-")) / to.size)
        else:
            # What is no number cannot be converted, and so keeps its own unit.
            return f"{value} {unit}" if with_unit else value
        return f"{text} {to.unit}" if with_unit else text


def in_imperial(template: str) -> str:
    """`{draft} m` takes metres and gives feet, and the heading `Mass (t)` becomes `Mass (LT)`."""
    units = {name: unit for way in (_MEASURED, _SHARING) for name, _, unit in way.findall(template)}
    text = _MEASURED.sub(lambda found: f"{{{found[1]}:{found[2] or ''}{_WITH_UNIT}}}", template)
    text = renamed(_HEADING.sub(lambda found: f"({IMPERIAL[found[1]].unit})", text))
    if not units:
        return text
    sentence = Sentence(text)
    sentence.units = units
    return sentence
