"""A part of the ship that has a shape, and so can be flooded or hold a liquid that moves."""

from typing import Literal

from msgspec import Struct

from keelsolve.geometry.shape import Shape


class Space(Struct, frozen=True, eq=False):
    """A tank's `cell` is the shape in which each of its `cells` equal liquids lies, where it is divided."""

    id: str
    name: str
    kind: Literal["tank", "hold", "compartment"]
    shape: Shape
    permeability: float
    cell: Shape | None = None
    cells: int = 1
