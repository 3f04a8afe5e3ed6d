"""What of a hull's inside is felt as she heels: spaces that are open to the sea, and liquids that move."""

from collections.abc import Sequence
from math import cos, sin
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from keelsolve.geometry.shape import Floats, Shape, kernel

if TYPE_CHECKING:
    from keelsolve.geometry.balancing import Liquids
    from keelsolve.geometry.kernel import Cut

# Of a row of `surfaces`, which `balancing.levelled` explains.
_SURFACE_COLUMNS = 9
_ALONG, _ACROSS, _UP, _LONGITUDINAL, _TRANSVERSE = range(3, 8)


class Flooded(NamedTuple):
    shape: Shape
    permeability: float


class Liquid(NamedTuple):
    """It fills `volume` of its shape, and each m³ of that weighs as much as `density` m³ of the sea."""

    shape: Shape
    volume: float
    density: float


class FreeSurface(NamedTuple):
    """What a liquid takes from her stiffness in heel and in trim, as moments of volumes of the sea: m⁴."""

    transverse: float
    longitudinal: float


class Interior:
    """Flooded spaces must not overlap. Each liquid must leave its shape neither empty nor full."""

    def __init__(self, flooded: Sequence[Flooded] = (), liquids: Sequence[Liquid] = ()) -> None:
        self.flooded, self.liquids = flooded, liquids
        shapes = [one.shape for one in flooded] + [one.shape for one in liquids]
        faces, clusters, runs = zip(*(shape.tables for shape in shapes), strict=True)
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
        # How each liquid lies, and the moments of them all, with the ship upright and on an even keel.
        self.surfaces = np.zeros((len(liquids), _SURFACE_COLUMNS))
        self.surfaces[:, 2] = [one.shape.rough_level(one.volume) for one in liquids]
        self.at_rest = self.levelled(self.surfaces, 0.0, 0.0)

    def levelled(self, surfaces: Floats, heel: float, pitch: float) -> "Liquids":
        """`surfaces` is a guess, and is brought up to date."""
        return kernel().levelled(self.tables, surfaces, float(heel), float(pitch))

    def transferred(self, surfaces: Floats, heel: float, pitch: float) -> tuple[float, float]:
        """The moments, along and across the water, by which the liquids that lie so differ from ones frozen at rest."""
        x, y, z = self.at_rest[:3]
        along, across = surfaces[:, _ALONG : _ACROSS + 1].sum(axis=0).tolist()
        raised = z * cos(heel) - y * sin(heel)
        return along - x * cos(pitch) + raised * sin(pitch), across - y * cos(heel) - z * sin(heel)

    def free_surfaces(self, surfaces: Floats, pitch: float) -> list[FreeSurface]:
        """Upright, in ship axes: each surface's inertia, and the moment by which trim has raised its liquid."""
        cosine, sine = cos(pitch), sin(pitch)
        found = []
        for row, at_rest in zip(surfaces.tolist(), self.surfaces[:, _UP].tolist(), strict=True):
            rise = row[_UP] * cosine - row[_ALONG] * sine - at_rest
            found.append(FreeSurface(row[_TRANSVERSE] * cosine + rise, row[_LONGITUDINAL] * cosine + rise))
        return found

    def buoyant(self, hull: Shape, heel: float, pitch: float, level: float) -> "Cut":
        return kernel().buoyant(*hull.tables, self.tables, float(heel), float(pitch), float(level))

    def flood_volumes(self, heel: float, pitch: float, level: float) -> list[float]:
        """Of the sea in each flooded space."""
        return [one.permeability * one.shape.cut(heel, pitch, level).volume for one in self.flooded]
