"""A closed hull in ship axes, ready to be cut by the water."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TYPE_CHECKING, Protocol

import numpy as np
from numpy.typing import NDArray

from keelsolve.language import Note

if TYPE_CHECKING:
    from keelsolve.geometry.balancing import Liquids
    from keelsolve.geometry.kernel import Cut

Floats = NDArray[np.float64]
Indices = NDArray[np.integer]
Links = NDArray[np.int32]

# Of the breadth. A mesh's two sides are seldom triangulated alike, which moves B by less than this.
SYMMETRY_TOLERANCE = 2e-4


class Kernel(Protocol):
    """What `geometry.balancing` offers."""

    LEVEL_TOLERANCE: float

    def tabulate(self, vertices: Floats, corners: Links, runs: Links) -> tuple[Floats, Floats]: ...

    def cut(self, faces: Floats, clusters: Floats, runs: Links, heel: float, pitch: float, level: float) -> "Cut": ...

    @property
    def buoyant(self) -> Callable[..., "Cut"]: ...

    @property
    def sink(self) -> Callable[..., tuple[float, "Cut"]]: ...

    @property
    def levelled(self) -> Callable[..., "Liquids"]: ...

    @property
    def balance(self) -> Callable[..., tuple[float, float, float, float, float, float, float, float]]: ...


@cache
def kernel() -> Kernel:
    """The compiled kernel. Numba takes long to import, so nothing does until a shape is floated."""
    import keelsolve.geometry.balancing as module

    return module


@dataclass(frozen=True, eq=False)
class Shape:
    """`faces` index `vertices`, wound outwards. `rim` holds the corners of holes that were closed."""

    vertices: Floats
    faces: Indices
    deck_edge: Floats
    rim: Floats = field(default_factory=lambda: np.empty((0, 3)))
    notes: tuple[Note, ...] = ()

    def __reduce__(self) -> tuple[object, ...]:
        # The tables are several times the size of the mesh, and quick to make again.
        return Shape, (self.vertices, self.faces, self.deck_edge, self.rim, self.notes)

    @cached_property
    def low(self) -> tuple[float, ...]:
        return tuple(self.vertices.min(axis=0).tolist())

    @cached_property
    def high(self) -> tuple[float, ...]:
        return tuple(self.vertices.max(axis=0).tolist())

    @cached_property
    def quarters(self) -> list[Floats]:
        """The vertices of each: aft and forward, to port and to starboard."""
        x, y = (self.vertices[:, axis] - (self.low[axis] + self.high[axis]) / 2 for axis in (0, 1))
        quarters = [self.vertices[along & across] for across in (y >= 0, y <= 0) for along in (x <= 0, x >= 0)]
        return [corners for corners in quarters if len(corners)]

    @cached_property
    def tables(self) -> tuple[Floats, Floats, Links]:
        """Faces, clusters and their runs, as the kernel's functions take them."""
        from keelsolve.geometry.clustering import cluster

        vertices = np.array(self.vertices, np.float64, order="C")
        order, runs = cluster(vertices[self.faces[:, 0]] + vertices[self.faces[:, 1]] + vertices[self.faces[:, 2]])
        faces, clusters = kernel().tabulate(vertices, np.ascontiguousarray(self.faces[order], np.int32), runs)
        return faces, clusters, runs

    @cached_property
    def whole(self) -> "Cut":
        """All that she encloses, with its centre in ship axes."""
        return self.cut(0.0, 0.0, self.high[2] + 1)

    @cached_property
    def volume(self) -> float:
        return self.whole.volume

    @cached_property
    def asymmetry(self) -> float:
        """The farthest that B lies off the centreline, upright."""
        levels = np.linspace(self.low[2], self.high[2], 5)[1:].tolist()
        return max(abs(self.cut(0.0, 0.0, level).buoyancy_across) for level in levels)

    @cached_property
    def symmetric(self) -> bool:
        return self.asymmetry <= SYMMETRY_TOLERANCE * (self.high[1] - self.low[1])

    @cached_property
    def _volumes(self) -> tuple[Floats, Floats]:
        levels = np.linspace(self.low[2], self.high[2], 33)
        return np.array([self.cut(0.0, 0.0, level).volume for level in levels.tolist()]), levels

    def rough_level(self, volume: float) -> float:
        """About the even-keel draft: where iterations start."""
        return float(np.interp(volume, *self._volumes))

    def cut(self, heel: float, pitch: float, level: float) -> "Cut":
        return kernel().cut(*self.tables, float(heel), float(pitch), float(level))

    def level_for(self, volume: float, heel: float, pitch: float) -> float:
        """Of the plane at this heel and pitch, in radians, that has `volume` below it."""
        plane = float(heel), float(pitch), self.rough_level(volume)
        return float(kernel().sink(*self.tables, None, float(volume), *plane, kernel().LEVEL_TOLERANCE)[0])
