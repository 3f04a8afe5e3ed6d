"""A part of the ship that has a shape, and so can be flooded or hold a liquid that moves."""

from functools import lru_cache
from typing import Literal

from msgspec import Struct

from keelsolve.geometry.forms import block
from keelsolve.geometry.shape import Shape

SpaceKind = Literal["tank", "hold", "compartment"]
Corner = tuple[float, float, float]


class Space(Struct, frozen=True, eq=False):
    """A tank's `cell` is the shape in which each of its `cells` equal liquids lies, where it is divided.

    The cell stands in the middle of the tank, so that its liquid's centre is the mean of them all.
    """

    id: str
    name: str
    kind: SpaceKind
    shape: Shape
    permeability: float
    cell: Shape | None = None
    cells: int = 1


@lru_cache(maxsize=2048)
def box_space(id: str, name: str, kind: SpaceKind, low: Corner, high: Corner, cells: int) -> Space:
    middle, half = (low[1] + high[1]) / 2, (high[1] - low[1]) / cells / 2
    cell = block((low[0], middle - half, low[2]), (high[0], middle + half, high[2])) if cells > 1 else None
    return Space(id, name, kind, block(low, high), 1.0, cell, cells)
