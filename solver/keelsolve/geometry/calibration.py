"""A space's contents at each level, in rows between which straight lines are true enough."""

from math import cos
from typing import NamedTuple
from weakref import WeakKeyDictionary, ref

import numpy as np

from keelsolve.geometry.shape import Floats, Indices, Shape
from keelsolve.geometry.symmetry import ALIKE, mirrored

# How far a straight line between rows may be from the shape: as a share of the volume and of the inertia there, and
# of the space's size along each axis for a centre. The levels that are tried can miss the worst, hence the margin.
TOLERANCE = 8e-4
# Near the bottom, where they vanish, volume and inertia are held to the tolerance of this share of their greatest.
_LEAST_SHARE = 0.1
# Of its height: the nearest that two rows may be, as they are on either side of a flat.
_NEAREST = 1e-5
# Of its height. This far from a flat, rounding cannot put a cut on the wrong side of it.
_CLEAR = 1e-9
_FIRST_LEVELS, _MOST_FLATS, _MOST_LEVELS = 16, 50, 1000
LEVEL, VOLUME, X, Y, Z, INERTIA = range(6)


class Calibration(NamedTuple):
    """Upright and on an even keel. Soundings are from its lowest point, and `inertia` is that of the free surface."""

    soundings: list[float]
    volumes: list[float]
    lcg: list[float]
    tcg: list[float]
    vcg: list[float]
    inertia: list[float]


_made: WeakKeyDictionary[Shape, dict[ref[Shape] | None, Calibration]] = WeakKeyDictionary()


def _contents(shape: Shape, level: float) -> list[float]:
    """A row: the level, and the volume, centre and free surface's inertia below it."""
    cut = shape.cut(0.0, 0.0, level)
    return [level, cut.volume, cut.buoyancy_along, cut.buoyancy_across, cut.buoyancy_up, max(cut.transverse_inertia, 0)]


def calibrate(shape: Shape, sister: Shape | None = None) -> Calibration:
    """Few rows that keep to the tolerance. They are remembered for as long as the shape is.

    Levels are bisected until chords are well within it, and then thinned by Douglas and Peucker's method, which keeps
    those at the knuckles. A shape and its `sister` on the other side share the mean of their rows, and so balance.
    """
    known = _made.setdefault(shape, {})
    if (key := ref(sister) if sister else None) not in known:
        if sister is None:
            known[key] = _calibrated([shape])
        elif shape.low[1] + shape.high[1] > 0:
            known[key] = _calibrated([shape, mirrored(sister)])
        else:
            rows = calibrate(sister, shape)
            known[key] = rows._replace(tcg=[-one for one in rows.tcg])
    return known[key]


def heeled_inertia(shape: Shape, share: float, heel: float) -> float:
    """Of the surface of that share of its volume, in plan, at a heel in radians to whichever side gives more."""
    cuts = (shape.cut(angle, 0.0, shape.level_for(share * shape.volume, angle, 0.0)) for angle in (heel, -heel))
    return max(cut.transverse_inertia for cut in cuts) * cos(heel) ** 3


def _calibrated(shapes: list[Shape]) -> Calibration:
    """Of their mean. The kernel sums over faces, so shapes that lie in one another simply add up."""
    vertices = np.vstack([one.vertices for one in shapes])
    faces = np.vstack([one.faces + place * len(shapes[0].vertices) for place, one in enumerate(shapes)])
    low, size = vertices.min(axis=0), np.ptp(vertices, axis=0)
    # About its own corner, so that little volumes near the bottom are not lost in rounding.
    rows = _thinned(_sampled(Shape(vertices - low, faces, vertices[:0]), size), size)
    rows[:, X:INERTIA] += low
    rows[:, [VOLUME, INERTIA]] /= len(shapes)
    rows[:, VOLUME] = np.maximum.accumulate(rows[:, VOLUME])
    # Its facets alone may put a centreline tank off the centreline.
    if np.abs(rows[:, Y] * rows[:, VOLUME]).max() <= ALIKE / 2 * size[1] * rows[-1, VOLUME] and (
        abs(2 * low[1] + size[1]) <= ALIKE * size[1]
    ):
        rows[:, Y] = 0.0
    return Calibration(*rows.T.tolist())


def _round_between(low: Floats, high: Floats) -> Floats:
    """Near each middle, in as few decimals as may be, for the rows are printed."""
    scale = 10.0 ** -np.floor(np.log10((high - low) / 3))
    middles: Floats = np.round((low + high) / 2 * scale) / scale
    return middles


def _flats(shape: Shape, height: float) -> Floats:
    """The heights of its level faces, where the free surface changes at a stroke."""
    z = shape.vertices[shape.faces, 2]
    flats = np.unique(z[np.ptp(z, axis=1) <= _CLEAR * height, 0])
    flats = flats[np.diff(flats, prepend=0.0) > 4 * _NEAREST * height]
    return flats[flats < (1 - 4 * _NEAREST) * height][:_MOST_FLATS]


def _sampled(shape: Shape, size: Floats) -> Floats:
    height = float(size[2])
    flats, near = _flats(shape, height), _NEAREST * height
    steps = np.linspace(0, height, _FIRST_LEVELS + 1)
    even = np.append(_round_between(steps[:-1], steps[1:]), height)
    even = even[np.abs(even[:, None] - flats).min(axis=1, initial=height) > 2 * near]
    levels = np.sort(np.concatenate([[near], even, flats, flats + near]))
    rows = np.array([_contents(shape, level - _CLEAR * height) for level in levels.tolist()])
    rows[:, LEVEL] = levels
    rows[-1, :INERTIA] = _contents(shape, 2 * height)[:INERTIA]
    rows[-1, LEVEL] = height
    scales = _scales(rows, size)
    below, above, found = rows[:-1], rows[1:], [rows]
    while sum(map(len, found)) < _MOST_LEVELS and (wide := above[:, LEVEL] - below[:, LEVEL] > 2 * near).any():
        below, above = below[wide], above[wide]
        middle = np.array(
            [_contents(shape, level) for level in _round_between(below[:, LEVEL], above[:, LEVEL]).tolist()]
        )
        found.append(middle)
        curved = _errors(below, above, middle, scales) > TOLERANCE / 4
        below, above = np.vstack([below[curved], middle[curved]]), np.vstack([middle[curved], above[curved]])
    rows = np.vstack(found)
    rows = rows[np.argsort(rows[:, LEVEL])]
    # What is all but empty has no centre to speak of, so the lowest that has one stands for the bottom.
    rows = rows[np.argmax(rows[:, VOLUME] > 1e-9 * rows[-1, VOLUME]) :]
    rows[0, [LEVEL, VOLUME, Z]] = 0.0
    return rows


def _scales(rows: Floats, size: Floats) -> Floats:
    return np.array([size[2], rows[-1, VOLUME], *size, rows[:, INERTIA].max()])


def _errors(below: Floats, above: Floats, rows: Floats, scales: Floats) -> Floats:
    """Of each row, read between two others as a tank is: its volume by sounding, and the rest by volume."""
    rise, gone = above - below, rows - below
    by_level = gone[..., LEVEL] / rise[..., LEVEL]
    # Between two pieces of a space, one above the other, the level rises and the volume does not.
    grows = rise[..., VOLUME] > 1e-12 * scales[VOLUME]
    by_volume = np.where(grows, gone[..., VOLUME] / np.where(grows, rise[..., VOLUME], 1.0), by_level)
    errors = np.abs(gone - by_volume[..., None] * rise) / scales
    errors[..., LEVEL] = 0.0
    errors[..., VOLUME] = np.abs(gone[..., VOLUME] - by_level * rise[..., VOLUME]) / scales[VOLUME]
    filled, surface = (np.maximum(rows[..., column] / scales[column], _LEAST_SHARE) for column in (VOLUME, INERTIA))
    errors[..., VOLUME] /= filled
    errors[..., INERTIA] /= surface
    # A centre matters as much as the contents that it is the centre of.
    errors[..., X:INERTIA] *= np.minimum(rows[..., VOLUME, None] / (_LEAST_SHARE * scales[VOLUME]), 1.0)
    worst: Floats = errors.max(axis=-1)
    return worst


def _thinned(rows: Floats, size: Floats) -> Floats:
    scales, places = _scales(rows, size), np.arange(len(rows))

    def chord_errors(kept: Indices) -> tuple[Floats, Floats, Indices]:
        """Of each row; the worst of each piece; and the piece that each row is in."""
        piece = np.minimum(np.searchsorted(kept, places, "right"), len(kept) - 1) - 1
        errors = _errors(rows[kept[piece]], rows[kept[piece + 1]], rows, scales)
        return errors, np.maximum.reduceat(errors, kept[:-1]), piece

    kept = places[[0, -1]]
    while True:
        errors, worst, piece = chord_errors(kept)
        if not (splits := (errors == worst[piece]) & (errors > TOLERANCE)).any():
            break
        kept = np.union1d(kept, places[splits][np.unique(piece[splits], return_index=True)[1]])
    # A split that was made early may have been made needless by later ones.
    for first in 1, 2:
        trial = np.delete(kept, np.s_[first:-1:2])
        _, worst, piece = chord_errors(trial)
        kept = np.union1d(trial, kept[worst[piece[kept]] > TOLERANCE])
    return rows[kept]
