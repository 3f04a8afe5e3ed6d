"""The part of a closed mesh within a box, or within another mesh. Manifold does the cutting."""

from collections.abc import Sequence
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from keelsolve.geometry.shape import Shape

if TYPE_CHECKING:
    from manifold3d import Manifold

# Of her length. Single precision, as in an STL file, puts a face this far from where it was drawn.
_ROUNDING = 2e-7
# Of a shape's bounding box.
_NO_VOLUME = 1e-12

_shared: WeakKeyDictionary[Shape, WeakKeyDictionary[Shape, float]] = WeakKeyDictionary()


class NotSolid(ValueError):
    """The faces of a `shape` do not pair off along their edges."""

    def __init__(self, shape: Shape) -> None:
        super().__init__(shape)
        self.shape = shape


class Cutter:
    """It makes each shape ready only once, and holds several times their size for as long as it lives."""

    def __init__(self) -> None:
        self._solids: dict[Shape, Manifold] = {}

    def within(self, shape: Shape, low: Sequence[float], high: Sequence[float]) -> Shape | None:
        """A bound may be infinite. None where nothing is left."""
        from manifold3d import Manifold

        start, end = (np.array([_snapped(shape, axis, one[axis]) for axis in range(3)]) for one in (low, high))
        if not (start < end).all():
            return None
        # Corners are set, not moved into place, so that neighbours meet in the very same plane.
        box = Manifold.cube().warp_batch(lambda corners: np.where(corners > 0, end, start))
        part = self._solid(shape) ^ box
        if part.volume() <= _NO_VOLUME * np.subtract(shape.high, shape.low).prod():
            return None
        mesh = part.to_mesh64()
        return Shape(np.array(mesh.vert_properties), np.array(mesh.tri_verts, np.int32), np.empty((0, 3)))

    def shared_volume(self, first: Shape, second: Shape) -> float:
        """It is remembered for as long as both shapes are."""
        known = _shared.setdefault(first, WeakKeyDictionary())
        if second not in known:
            known[second] = (self._solid(first) ^ self._solid(second)).volume()
        return known[second]

    def _solid(self, shape: Shape) -> "Manifold":
        if shape not in self._solids:
            self._solids[shape] = _as_solid(shape)
        return self._solids[shape]


def _snapped(shape: Shape, axis: int, bound: float) -> float:
    """A bound that is meant to lie in a face would else leave a film of it, and the film would count in the extents."""
    if not shape.low[axis] < bound < shape.high[axis]:
        return shape.low[axis] - 1 if bound <= shape.low[axis] else shape.high[axis] + 1
    places = shape.vertices[:, axis]
    nearest = float(places[np.abs(places - bound).argmin()])
    return nearest if abs(nearest - bound) <= _ROUNDING * (shape.high[0] - shape.low[0]) else bound


def _as_solid(shape: Shape) -> "Manifold":
    from manifold3d import Manifold, ManifoldError, Mesh64

    def solid(vertices: np.ndarray, faces: np.ndarray) -> "Manifold":
        return Manifold(Mesh64(np.ascontiguousarray(vertices, float), np.ascontiguousarray(faces, np.uint64)))

    try:
        return solid(shape.vertices, shape.faces)
    except ManifoldError:
        # The two sides of a hull from offsets each have their own corners on the centreline.
        vertices, merged = np.unique(shape.vertices + 0.0, axis=0, return_inverse=True)
    try:
        # NumPy 2.0.0 gives the inverse as a column.
        return solid(vertices, merged.ravel()[shape.faces])
    except ManifoldError:
        raise NotSolid(shape) from None
