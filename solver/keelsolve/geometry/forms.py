"""Shapes from dimensions and from offsets."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from keelsolve.geometry.fairing import bulge, subdivide
from keelsolve.geometry.shape import Floats, Indices, Shape
from keelsolve.problem.errors import InputError, require_at_most
from keelsolve.problem.limits import limit_on

MOST_OFFSETS = limit_on("OFFSETS", 40_000)
# Of the greatest half breadth: how far a facet may lie from a curve, and from a twisted panel, where errors cancel.
CURVE_TOLERANCE = 1.5e-4
TWIST_TOLERANCE = 1e-3
MOST_PANELS = 50_000
# Each try at fitting within MOST_PANELS keeps this share of the pieces.
_COARSENING = 0.8
# In metres: offsets nearer than this are the same.
_SAME_PLACE = 1e-6


def box(length: float, breadth: float, depth: float) -> Shape:
    return _skin(np.array([-length / 2, length / 2]), np.array([0.0, depth]), np.full((2, 2), breadth / 2))


def block(low: Sequence[float], high: Sequence[float]) -> Shape:
    """A box between two corners."""
    unit = box(2.0, 2.0, 2.0)
    return Shape(np.where(unit.vertices > 0, high, low).astype(float), unit.faces, np.empty((0, 3)))


def prism(length: float, breadth: float, depth: float) -> Shape:
    return _skin(np.array([-length / 2, length / 2]), np.array([0.0, depth]), np.array([[0, breadth / 2]] * 2))


def from_offsets(
    stations: ArrayLike, waterlines: ArrayLike, half_breadths: ArrayLike, fair: bool = True, pointer: str = ""
) -> Shape:
    """`half_breadths[station][waterline]`, with stations and waterlines in any order."""
    x, z, y = np.asarray(stations, float), np.asarray(waterlines, float), np.asarray(half_breadths, float)
    require_at_most(y.size, MOST_OFFSETS, "offsets", pointer)
    for name, knots in (("stations", x), ("waterlines", z)):
        if len(knots) < 2:
            raise InputError("bad_shape", f"Offsets need at least two {name}.", pointer)
        if np.diff(np.sort(knots)).min() < _SAME_PLACE:
            raise InputError("bad_shape", f"Two of the {name} are at the same place. Give each once.", pointer)
    if y.min() < 0 or y.max() < _SAME_PLACE:
        raise InputError("bad_shape", "Half breadths cannot be negative, nor all zero.", pointer)
    y = y[np.argsort(x)][:, np.argsort(z)]
    x, z = np.sort(x), np.sort(z)
    along, up = _pieces(x, z, y, fair)
    z, sections = subdivide(z, y.T, up, fair)
    x, y = subdivide(x, sections.T, along, fair)
    return _skin(x, z, y)


def _pieces(x: Floats, z: Floats, y: Floats, fair: bool) -> tuple[Indices, Indices]:
    """Into how many pieces to cut each interval between stations, and between waterlines.

    A facet's error falls as the square of its size, so the count is the root of the error over its tolerance.
    """
    twist = np.abs(np.diff(np.diff(y, axis=0), axis=1)) / (4 * TWIST_TOLERANCE)
    along, up = twist.max(axis=1), twist.max(axis=0)
    if fair:
        along, up = np.maximum(along, bulge(x, y) / CURVE_TOLERANCE), np.maximum(up, bulge(z, y.T) / CURVE_TOLERANCE)
    along, up = np.sqrt(along / y.max()), np.sqrt(up / y.max())
    while True:
        # In even numbers, so that the two ways of halving a twisted panel pair off.
        first, second = (np.where(need > 0.5, 2 * np.ceil(need / 2), 1).astype(int) for need in (along, up))
        if first.sum() * second.sum() <= MOST_PANELS:
            return first, second
        along, up = _COARSENING * along, _COARSENING * up


def _skin(x: Floats, z: Floats, y: Floats) -> Shape:
    """The closed hull through half breadths `y[station, waterline]`, with flat ends, bottom and deck."""
    port = np.stack(np.broadcast_arrays(x[:, None], y, z), axis=-1).reshape(-1, 3)
    index = np.arange(len(port)).reshape(y.shape)
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    chequer = (np.indices(a.shape).sum(axis=0) % 2 == 0)[..., None]
    side = np.concatenate(
        [
            np.where(chequer, np.stack([a, b, c], -1), np.stack([a, b, d], -1)).reshape(-1, 3),
            np.where(chequer, np.stack([a, c, d], -1), np.stack([b, c, d], -1)).reshape(-1, 3),
        ]
    )
    side = side[port[side, 1].max(axis=1) > 0]
    outline = np.concatenate([index[0, :-1], index[:-1, -1], index[-1, :0:-1], index[:0:-1, 0]])
    start, end, mirror = outline, np.roll(outline, -1), len(port)
    band = [
        np.stack([end, start, start + mirror], -1)[port[start, 1] > 0],
        np.stack([end, start + mirror, end + mirror], -1)[port[end, 1] > 0],
    ]
    # Stations beyond the ends of the deck, as through a bulb, have no deck edge.
    decked = np.convolve(y[:, -1] > 0, np.ones(3))[1:-1] > 0
    edge = port[index[decked if decked.any() else slice(None), -1]]
    flip = (1, -1, 1)
    faces = np.concatenate([side, side[:, ::-1] + mirror, *band])
    used, faces = np.unique(faces, return_inverse=True)
    return Shape(np.vstack([port, port * flip])[used], faces.reshape(-1, 3), np.vstack([edge, edge * flip]))
