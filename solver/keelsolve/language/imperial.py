"""Feet and long tons, and the catalogue's sentences in them: a number is converted by the unit written after it."""

import re
from collections.abc import Mapping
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
    "t·m²": Counterpart("ft²·LT", FOOT**2 * LONG_TON),
    "t²·m²": Counterpart("ft²·LT²", (FOOT * LONG_TON) ** 2),
    "t/m": Counterpart("LT/ft", LONG_TON / FOOT),
    "t/m²": Counterpart("LT/ft²", LONG_TON / FOOT**2, 1),
    "t/m³": Counterpart("LT/ft³", LONG_TON / FOOT**3, 2),
    "m³/t": Counterpart("ft³/LT", FOOT**3 / LONG_TON),
    "t/cm": Counterpart("LT/in", LONG_TON / (100 * INCH)),
    "t·m/cm": Counterpart("ft·LT/in", FOOT * LONG_TON / (100 * INCH)),
    "t/h": Counterpart("LT/h", LONG_TON),
    "m/s": Counterpart("ft/s", FOOT),
    "m/s²": Counterpart("ft/s²", FOOT),
    "m·rad": Counterpart("ft·deg", FOOT / degrees(1)),
    "Pa": Counterpart("lb/ft²", _POUND * 9.80665 / FOOT**2, 2),
}

_UNIT = "|".join(map(re.escape, sorted(IMPERIAL, key=len, reverse=True)))
_AFTER = rf" ({_UNIT})(?![\w/·])"
_PLACE = r"\{(\w+)(?::([^}]*))?\}"
_MEASURED = re.compile(_PLACE + _AFTER)
# In "from {least} to {most} m", the first has the unit of the second.
_SHARING = re.compile(rf"{_PLACE}(?=(?: to | and | sampai | hingga | dan |–)\{{[^}}]*\}}{_AFTER})")
_HEADING = re.compile(rf"\(({_UNIT})\)")
_NAMES = {"TPC": "TPI", "MTC": "MT1"}
_NAME = re.compile(rf"(?<![A-Za-z])({'|'.join(_NAMES)})")
_DECIMALS = re.compile(r"\d+(?=f$)")


class Converted(str):
    """A number's text that is already in feet and long tons."""

    __slots__ = ()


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

    measures: dict[str, Counterpart]

    def format(self, /, **values: Any) -> str:  # type: ignore[override]
        return self.format_map(values)

    def format_map(self, values: Mapping[str, Any], /) -> str:  # type: ignore[override]
        return super().format_map(
            {**values, **{name: _Measure(values[name], to) for name, to in self.measures.items()}}
        )


class _Measure(NamedTuple):
    value: float | str
    to: Counterpart

    def __format__(self, specification: str) -> str:
        value, to = self
        if type(value) is Converted:
            return value
        if isinstance(value, str):
            return digits(float(value.replace("−", "-")) / to.size)
        if not specification:
            return digits(value / to.size)
        return format(value / to.size, _DECIMALS.sub(lambda found: str(int(found[0]) + to.decimals), specification))


def in_imperial(template: str) -> str:
    """`{draft} m` takes metres and gives feet, and the heading `Mass (t)` becomes `Mass (LT)`."""
    measures = {name: IMPERIAL[unit] for way in (_MEASURED, _SHARING) for name, _, unit in way.findall(template)}
    text = _MEASURED.sub(lambda found: found[0].removesuffix(found[3]) + IMPERIAL[found[3]].unit, template)
    text = renamed(_HEADING.sub(lambda found: f"({IMPERIAL[found[1]].unit})", text))
    if not measures:
        return text
    sentence = Sentence(text)
    sentence.measures = measures
    return sentence
