"""A space's contents at each level, in rows between which straight lines are true enough."""

from typing import NamedTuple

import numpy as np

from keelsolve.geometry.shape import Floats, Shape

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


def contents(shape: Shape, level: float) -> list[float]:
    """A row: the level, and the volume, centre and free surface's inertia below it."""
    cut = shape.cut(0.0, 0.0, level)
    return [level, cut.volume, cut.buoyancy_along, cut.buoyancy_across, cut.buoyancy_up, max(cut.transverse_inertia, 0)]


def calibrate(shape: Shape) -> Calibration:
    """The fewest rows, nearly, that keep to the tolerance.

    Levels are bisected until chords are well within it. Then each row is the farthest that a chord reaches from the
    one before, which leaves rows at the knuckles.
    """
    # About its own corner, so that little volumes near the bottom are not lost in rounding.
    size = np.subtract(shape.high, shape.low)
    local = Shape(shape.vertices - shape.low, shape.faces, shape.deck_edge)
    rows = _thinned(_sampled(local, size), size)
    rows[:, X:INERTIA] += shape.low
    rows[:, VOLUME] = np.maximum.accumulate(rows[:, VOLUME])
    return Calibration(*rows.T.tolist())


def _flats(shape: Shape, height: float) -> Floats:
    """The heights of its level faces, where the free surface changes at a stroke."""
    z = shape.vertices[shape.faces, 2]
    flats = np.unique(z[np.ptp(z, axis=1) <= _CLEAR * height, 0])
    flats = flats[np.diff(flats, prepend=0.0) > 4 * _NEAREST * height]
    return flats[flats < (1 - 4 * _NEAREST) * height][:_MOST_FLATS]


def _sampled(shape: Shape, size: Floats) -> Floats:
    height = float(size[2])
    flats, near = _flats(shape, height), _NEAREST * height
    even = np.linspace(0, height, _FIRST_LEVELS + 1)[1:]
    even = even[np.abs(even[:, None] - flats).min(axis=1, initial=height) > 2 * near]
    levels = np.sort(np.concatenate([[near], even, flats, flats + near]))
    rows = np.array([contents(shape, level - _CLEAR * height) for level in levels.tolist()])
    rows[:, LEVEL] = levels
    rows[-1, :INERTIA] = contents(shape, 2 * height)[:INERTIA]
    rows[-1, LEVEL] = height
    scales = _scales(rows, size)
    below, above, found = rows[:-1], rows[1:], [rows]
    while sum(map(len, found)) < _MOST_LEVELS and (wide := above[:, LEVEL] - below[:, LEVEL] > 2 * near).any():
        below, above = below[wide], above[wide]
        middle = np.array([contents(shape, level) for level in ((below + above)[:, LEVEL] / 2).tolist()])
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
    scales, kept, last = _scales(rows, size), [0], len(rows) - 1

    def reaches(start: int, end: int) -> bool:
        return bool(_errors(rows[start], rows[end], rows[start + 1 : end], scales).max(initial=0.0) <= TOLERANCE)

    while (start := kept[-1]) < last:
        step = 1
        while start + step < last and reaches(start, min(start + 2 * step, last)):
            step *= 2
        low, high = min(start + step, last), min(start + 2 * step, last)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if reaches(start, middle) else (low, middle)
        kept.append(low)
    return rows[kept]
