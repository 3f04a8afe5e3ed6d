"""Spaces that are mirror images. The two sides of a mesh are seldom faceted alike, so they are never quite that."""

from collections.abc import Sequence

import numpy as np

from keelsolve.geometry.shape import Shape

# Of its volume, and of its size along each axis.
ALIKE = 3e-3


def mirrored(shape: Shape) -> Shape:
    return Shape(shape.vertices * (1, -1, 1), shape.faces[:, ::-1], shape.deck_edge)


def sisters(shapes: Sequence[Shape]) -> dict[Shape, Shape]:
    """Each that has the extents, volume and centre of another's mirror image, with that other."""
    port = [one for one in shapes if one.low[1] + one.high[1] > ALIKE * (one.high[1] - one.low[1])]
    starboard = [one for one in shapes if one.low[1] + one.high[1] < -ALIKE * (one.high[1] - one.low[1])]
    pairs: dict[Shape, Shape] = {}
    if port and starboard:
        images = np.array([_measures(one, -1) for one in starboard])
        for shape in port:
            scales = np.append(np.tile(np.subtract(shape.high, shape.low), 3), shape.volume)
            apart = (np.abs(images - _measures(shape, 1)) / scales).max(axis=1)
            if apart.min() <= ALIKE and (sister := starboard[apart.argmin()]) not in pairs:
                pairs |= {shape: sister, sister: shape}
    return pairs


def _measures(shape: Shape, side: int) -> list[float]:
    (aft, right, bottom), (forward, left, top) = shape.low, shape.high
    inner, outer = sorted((side * right, side * left))
    whole = shape.cut(0.0, 0.0, top + 1)
    centre = whole.buoyancy_along, side * whole.buoyancy_across, whole.buoyancy_up
    return [aft, inner, bottom, forward, outer, top, *centre, whole.volume]
