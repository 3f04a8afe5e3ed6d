"""A part of the ship that has a shape, and so can be flooded or hold a liquid that moves."""

from functools import lru_cache
from typing import Literal

from msgspec import Struct

from keelsolve.geometry.forms import block
from keelsolve.geometry.shape import Shape

SpaceKind = Literal["tank", "hold", "compartment"]
Corner = tuple[float, float, float]


class Space(Struct, frozen=True, eq=False):
    """`permeability` is the share of its shape that can be filled."""

    id: str
    name: str
    kind: SpaceKind
    shape: Shape
    permeability: float

    @property
    def volume(self) -> float:
        """That can be filled."""
        return self.permeability * self.shape.volume


@lru_cache(maxsize=2048)
def box_space(id: str, name: str, kind: SpaceKind, low: Corner, high: Corner) -> Space:
    return Space(id, name, kind, block(low, high), 1.0)
