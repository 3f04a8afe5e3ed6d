"""What the figures know of the ship beyond the solution. All is in ship axes."""

from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean
from typing import TYPE_CHECKING

import numpy as np

from keelsolve.report.figures.svg import Point
from keelsolve.vessel.ship import Ship
from keelsolve.vessel.tanks import Column

if TYPE_CHECKING:
    from keelsolve.geometry.shape import Shape

_MOST_LOOPS = 20


@dataclass(frozen=True, slots=True)
class Flow:
    """Liquid pumped between tanks. None is the sea."""

    origin: str | None
    to: str | None
    mass: float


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
            _midship_section(shape) if shape else [],
            {name: (_middle(tank.centres[0]), _middle(tank.centres[1])) for name, tank in ship.tanks.items()},
        )


def _middle(column: Column) -> float:
    if isinstance(column, list):
        return fmean(column[len(column) // 2 :])
    return column if isinstance(column, float) else 0.0


@lru_cache(maxsize=4)
def _midship_section(shape: "Shape") -> list[list[Point]]:
    """Each face that midship cuts leads from one of its edges to another, and so on to its neighbour."""
    vertices = shape.vertices
    aft = (vertices[:, 0] < 0)[shape.faces]
    cut = aft.any(axis=1) & ~aft.all(axis=1)
    faces, aft = shape.faces[cut], aft[cut]
    following, aft_following = np.roll(faces, -1, axis=1), np.roll(aft, -1, axis=1)
    entering, leaving = aft & ~aft_following, ~aft & aft_following
    behind, ahead = vertices[faces[entering]], vertices[following[entering]]
    points = (behind + (ahead - behind) * (behind[:, :1] / (behind[:, :1] - ahead[:, :1])))[:, 1:].tolist()
    entries = zip(faces[entering].tolist(), following[entering].tolist(), strict=True)
    exits = zip(following[leaving].tolist(), faces[leaving].tolist(), strict=True)
    steps = {entry: (exit, (y, z)) for entry, exit, (y, z) in zip(entries, exits, points, strict=True)}
    loops: list[list[Point]] = []
    while steps and len(loops) < _MOST_LOOPS:
        edge, loop = next(iter(steps)), []
        while edge in steps:
            edge, point = steps.pop(edge)
            loop.append(point)
        loops.append(loop[:: len(loop) // 300 + 1])
    return [loop for loop in loops if len(loop) > 2]
