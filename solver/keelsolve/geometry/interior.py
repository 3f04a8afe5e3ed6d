"""What of a hull's inside is felt as she heels: spaces that are open to the sea, and liquids that move."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from keelsolve.geometry.shape import Floats, Shape, kernel

if TYPE_CHECKING:
    from keelsolve.geometry.balancing import Liquids
    from keelsolve.geometry.kernel import Cut


class Flooded(NamedTuple):
    shape: Shape
    permeability: float


class Liquid(NamedTuple):
    """It fills `volume` of its shape, and each m³ of that weighs as much as `density` m³ of the sea."""

    shape: Shape
    volume: float
    density: float


class Interior:
    """Flooded spaces must not overlap. Each liquid must leave its shape neither empty nor full."""

    def __init__(self, flooded: Sequence[Flooded] = (), liquids: Sequence[Liquid] = ()) -> None:
        self.flooded, self.liquids = flooded, liquids
        faces, clusters, runs = zip(*(one.shape.tables for one in (*flooded, *liquids)), strict=True)
        sizes = [(0, 0), *zip(map(len, faces), map(len, runs), strict=True)]
        self.tables = (
            np.concatenate(faces),
            np.concatenate(clusters),
            np.concatenate(runs),
            np.cumsum(sizes, axis=0, dtype=np.int32),
            np.array([one.permeability for one in flooded], float),
            np.array([one[1:] for one in liquids], float).reshape(-1, 2),
        )
        self.lost_volume = sum(one.permeability * one.shape.volume for one in flooded)
        # The centres of the liquids' surfaces, and their moments, with the ship upright and on an even keel.
        self.surfaces = np.array([(0.0, 0.0, one.shape.rough_level(one.volume)) for one in liquids]).reshape(-1, 3)
        self.at_rest = self.levelled(self.surfaces, 0.0, 0.0)

    def levelled(self, surfaces: Floats, heel: float, pitch: float) -> "Liquids":
        """`surfaces` is a guess, and is brought up to date."""
        return kernel().levelled(self.tables, surfaces, float(heel), float(pitch))

    def buoyant(self, hull: Shape, heel: float, pitch: float, level: float) -> "Cut":
        return kernel().buoyant(*hull.tables, self.tables, float(heel), float(pitch), float(level))

    def flood_volumes(self, heel: float, pitch: float, level: float) -> list[float]:
        """Of the sea in each flooded space."""
        return [one.permeability * one.shape.cut(heel, pitch, level).volume for one in self.flooded]
