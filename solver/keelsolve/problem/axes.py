"""Between a vessel's own axes and ship axes: x forward from midship, y and list to port, trim by the stern."""

from math import copysign

from msgspec import Struct

from keelsolve.language import AxisNames
from keelsolve.problem.errors import InputError
from keelsolve.problem.units import ACROSS, ALONG, PLAIN, TRIM, Kind
from keelsolve.problem.vessel import Axes

# In lengths between perpendiculars, forward of midship.
STATIONS = {"midship": 0.0, "ap": -0.5, "fp": 0.5}


class AxisTransform(Struct, frozen=True):
    """A ship-axes x is `origin + x_sign * x`. The signs are their own inverses."""

    origin: float = 0.0
    x_sign: float = 1.0
    y_sign: float = 1.0
    trim_sign: float = 1.0

    @classmethod
    def of(cls, axes: Axes, lpp: float | None) -> "AxisTransform":
        if axes.x_origin != "midship" and lpp is None:
            raise InputError("missing_data", f"An origin at {axes.x_origin.upper()} needs lpp.", "/vessel/lpp")
        return cls(
            STATIONS[axes.x_origin] * (lpp or 0.0),
            1.0 if axes.x_positive == "forward" else -1.0,
            1.0 if axes.y_positive == "port" else -1.0,
            1.0 if axes.trim_positive == "stern" else -1.0,
        )

    @property
    def of_unit_ship(self) -> "AxisTransform":
        """The same axes for a ship of length 1."""
        return AxisTransform(
            copysign(0.5, self.origin) if self.origin else 0.0, self.x_sign, self.y_sign, self.trim_sign
        )

    @property
    def names(self) -> AxisNames:
        return AxisNames(
            "midship" if not self.origin else "ap" if self.origin < 0 else "fp",
            self.x_sign > 0,
            self.y_sign > 0,
            self.trim_sign > 0,
        )

    def x_in(self, x: float) -> float:
        return self.origin + self.x_sign * x

    def x_out(self, x: float) -> float:
        return self.x_sign * (x - self.origin)

    def sign(self, kind: Kind) -> float:
        """-1 where the vessel's axes count this kind of quantity the other way."""
        axis = kind.axis
        return self.x_sign if axis == "x" else self.y_sign if axis == "y" else self.trim_sign if axis == "trim" else 1.0

    def out(self, kind: Kind, value: float) -> float:
        """From ship axes into the vessel's."""
        if kind.axis is None:
            return value + 0.0
        return (self.x_out(value) if kind.position else self.sign(kind) * value) + 0.0


SHIP_AXES = AxisTransform()
_DIRECTED = {"lcg": ALONG, "lcb": ALONG, "lcf": ALONG, "tcg": ACROSS, "list": ACROSS, "heel": ACROSS, "trim": TRIM}


class Frame(AxisTransform, frozen=True):
    """The released form, which takes a quantity by its name."""

    def sign(self, quantity: Kind | str) -> float:
        return super().sign(_DIRECTED.get(quantity, PLAIN) if isinstance(quantity, str) else quantity)

    def out(self, quantity: Kind | str, value: float) -> float:
        return super().out(_DIRECTED.get(quantity, PLAIN) if isinstance(quantity, str) else quantity, value)
