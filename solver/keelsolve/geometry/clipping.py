"""The part of a closed mesh within a box."""

from collections.abc import Sequence
from math import isfinite

import numpy as np

from keelsolve.geometry.shape import Floats, Shape


def within(shape: Shape, low: Sequence[float], high: Sequence[float]) -> Shape | None:
    """A bound may be infinite. None where nothing is left."""
    triangles = shape.vertices[shape.faces]
    for axis in range(3):
        for bound, sign in ((low[axis], -1.0), (high[axis], 1.0)):
            if isfinite(bound):
                triangles = _clipped(triangles, axis, bound, sign)
    if not len(triangles):
        return None
    vertices, faces = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    return Shape(vertices, faces.reshape(-1, 3), np.empty((0, 3)))


def _clipped(triangles: Floats, axis: int, bound: float, sign: float) -> Floats:
    """What lies short of a plane, closed by a fan from a point in it. Where the fan overlaps itself it cancels."""
    beyond = sign * (triangles[:, :, axis] - bound)
    kept = beyond < 0
    count = kept.sum(axis=1)
    parts, edges = [triangles[count == 3]], []
    for corners_kept in (1, 2):
        rows = np.flatnonzero(count == corners_kept)
        # Corner a is alone on its side.
        order = ((kept[rows] == (corners_kept == 1)).argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = triangles[rows[:, None], order].transpose(1, 0, 2)
        ha, hb, hc = beyond[rows[:, None], order].T[:, :, None]
        p, q = (ha * b - hb * a) / (ha - hb), (ha * c - hc * a) / (ha - hc)
        p[:, axis] = q[:, axis] = bound
        pieces = [(a, p, q)] if corners_kept == 1 else [(p, b, c), (p, c, q)]
        parts += [np.stack(piece, axis=1) for piece in pieces]
        edges.append(np.stack((q, p) if corners_kept == 1 else (p, q), axis=1))
    if len(rim := np.concatenate(edges)):
        apex = rim.mean(axis=(0, 1))
        apex[axis] = bound
        parts.append(np.concatenate([np.broadcast_to(apex, (len(rim), 1, 3)), rim], axis=1))
    return np.concatenate(parts)
