"""What the figures know of the ship beyond the solution. All is in ship axes."""

from dataclasses import dataclass, field

from keelsolve.report.figures.svg import Point


@dataclass(frozen=True, slots=True)
class Flow:
    """Liquid pumped between tanks. None is the sea, or the shore."""

    origin: str | None
    to: str | None
    mass: float


@dataclass(frozen=True, slots=True)
class Outline:
    """`section` is the hull at midship as (y, z), where it has a shape. `tanks` are at (x, y)."""

    lpp: float | None = None
    breadth: float | None = None
    depth: float | None = None
    section: list[Point] | None = None
    tanks: dict[str, Point] = field(default_factory=dict)
