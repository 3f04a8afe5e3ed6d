"""What the figures know of the ship beyond the solution. All is in ship axes."""

from dataclasses import dataclass

from keelsolve.physics.tank import Column
from keelsolve.report.figures.lines import midship_section
from keelsolve.report.figures.svg import Point
from keelsolve.ship.ship import Ship


@dataclass(frozen=True, slots=True)
class Flow:
    """Liquid pumped between tanks. None is the sea. `label` is a step's number, or a transfer's letter."""

    origin: str | None
    to: str | None
    mass: float
    label: str


@dataclass(frozen=True, slots=True)
class Outline:
    """`section` is the hull at midship as loops of (y, z), if she has a shape. `tanks` are at (x, y)."""

    lpp: float | None
    breadth: float | None
    depth: float | None
    section: list[list[Point]]
    tanks: dict[str, Point]

    @classmethod
    def of(cls, ship: Ship) -> "Outline":
        shape = getattr(ship.hull, "shape", None)
        return cls(
            ship.constants.get("lpp"),
            ship.constants.get("breadth"),
            ship.constants.get("depth"),
            midship_section(shape) if shape else [],
            {name: (_middle(tank.centres[0]), _middle(tank.centres[1])) for name, tank in ship.tanks.items()},
        )


def _middle(column: Column) -> float:
    if isinstance(column, list):
        upper = column[len(column) // 2 :]
        return sum(upper) / len(upper)
    return column if isinstance(column, float) else 0.0
