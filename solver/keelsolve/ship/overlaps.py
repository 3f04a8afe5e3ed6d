"""Refuse spaces that lie in one another, or outside the hull. They may touch."""

from collections.abc import Sequence

import numpy as np

from keelsolve.geometry.clipping import Cutter, NotSolid
from keelsolve.geometry.shape import Floats, Shape
from keelsolve.physics.space import Space
from keelsolve.problem.errors import InputError, child, quoted, require_at_most
from keelsolve.problem.limits import limit_on

MOST_NEIGHBOURS = limit_on("SPACE_NEIGHBOURS", 5000)
# Of the smaller's volume. Bulkheads that are rounded, or faceted, in two ways share less.
_OVERLAP = 1e-3
# Of its volume. A space's mesh and the hull's each cut the corners of the shell in their own way.
_OUTSIDE = 0.01


def pointer_of(kind: str, id: str) -> str:
    return child(f"/vessel/{kind}s", id)


def not_solid(pointer: str) -> InputError:
    detail = "This shape cannot be cut: its faces do not close a solid. Export it as one watertight mesh."
    return InputError("bad_mesh", detail, pointer)


def require_inside(space: Space, hull: Shape, advice: str, pointer: str, cutter: Cutter) -> None:
    try:
        outside = space.shape.volume - cutter.shared_volume(space.shape, hull)
    except NotSolid as error:
        raise not_solid("/vessel/hull" if error.shape is hull else pointer) from None
    if outside > _OUTSIDE * space.shape.volume:
        detail = f"Of the {space.shape.volume:.4g} m³ of {_named(space)}, {outside:.4g} m³ are outside the hull."
        raise InputError("bad_shape", f"{detail} {advice}", pointer)


class Bounds:
    """The bounding boxes of spaces, which rule out nearly every pair."""

    def __init__(self, spaces: Sequence[Space]) -> None:
        self._spaces = spaces
        self._low, self._high = (np.array([getattr(one.shape, end) for one in spaces]) for end in ("low", "high"))
        self._volumes: Floats = np.array([one.shape.volume for one in spaces])

    def neighbours(self, space: Space, count: int | None = None) -> list[Space]:
        """Of the first `count`, those whose boxes share enough with its box to matter."""
        shape = space.shape
        sides = np.minimum(self._high[:count], shape.high) - np.maximum(self._low[:count], shape.low)
        near = sides.clip(0).prod(axis=1) > _OVERLAP * np.minimum(self._volumes[:count], shape.volume)
        others = (self._spaces[place] for place in np.flatnonzero(near).tolist())
        return [other for other in others if (other.kind, other.id) != (space.kind, space.id)]


def require_apart(spaces: Sequence[Space], cutter: Cutter) -> None:
    """The later of two is pointed at."""
    bounds, pairs = Bounds(spaces), 0
    for place, space in enumerate(spaces):
        for other in bounds.neighbours(space, place):
            pointer, pairs = f"{pointer_of(space.kind, space.id)}/space", pairs + 1
            require_at_most(pairs, MOST_NEIGHBOURS, "pairs of spaces whose extents overlap", pointer)
            require_pair_apart(space, other, pointer, cutter)


def require_pair_apart(space: Space, other: Space, pointer: str, cutter: Cutter) -> None:
    try:
        shared = cutter.shared_volume(space.shape, other.shape)
    except NotSolid as error:
        broken = space if error.shape is space.shape else other
        raise not_solid(f"{pointer_of(broken.kind, broken.id)}/space") from None
    if shared > _OVERLAP * min(space.shape.volume, other.shape.volume):
        detail = (
            f"The spaces of {_named(space)} and {_named(other)} overlap by {shared:,.6g} m³. They may only touch. "
            "Where one lies within the other, give the outer one in parts around it."
        )
        raise InputError("spaces_overlap", detail, pointer)


def _named(space: Space) -> str:
    return f"{space.kind} {quoted(space.id)}"
