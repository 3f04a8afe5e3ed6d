"""A slow reference for the kernel, by another method: each wet face is the base of a prism up to the water."""

import numpy as np
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation


def turned(points, heel, pitch):
    """Into axes along, across and up. A heel is to port and a pitch by the stern, in radians."""
    return points @ Rotation.from_euler("xy", [-heel, -pitch]).as_matrix().T


def _wet(faces):
    """The parts below z = 0."""
    count = (faces[:, :, 2] < 0).sum(axis=1)
    parts = [faces[count == 3]]
    for wet in (1, 2):
        crossing = faces[count == wet]
        order = np.argmax((crossing[:, :, 2] < 0) == (wet == 1), axis=1)[:, None] + np.arange(3)
        a, b, c = np.take_along_axis(crossing, order[:, :, None] % 3, axis=1).transpose(1, 0, 2)
        p, q = (a + (end - a) * a[:, 2:] / (a[:, 2:] - end[:, 2:]) for end in (b, c))
        parts += [np.stack(corners, axis=1) for corners in ([(a, p, q)] if wet == 1 else [(p, b, c), (p, c, q)])]
    return np.concatenate(parts)


def below(faces, level):
    """The volume under a level, and its three moments. The middles of the sides integrate a quadratic exactly."""
    wet = _wet(faces - (0, 0, level))
    plan = np.cross(wet[:, 1] - wet[:, 0], wet[:, 2] - wet[:, 0])[:, 2] / 2
    x, y, z = ((wet + np.roll(wet, 1, axis=1)) / 2).transpose(2, 0, 1)
    return np.array([plan @ one.mean(axis=1) for one in (z, x * z, y * z, (z / 2 + level) * z)])


def holding(faces, volume):
    """The moments of a liquid of this volume."""
    heights = faces[:, :, 2]
    level = brentq(lambda level: below(faces, level)[0] - volume, heights.min(), heights.max(), xtol=1e-12)
    return below(faces, level)


def out_of_balance(hull, flooded, liquids, volume, centre, heel, pitch, level):
    """Buoyancy less weight, as a share of it; and how far B is forward of G, and to port."""

    def faces(shape):
        return turned(shape.vertices[shape.faces], heel, pitch)

    buoyancy = below(faces(hull), level) - sum(one.permeability * below(faces(one.shape), level) for one in flooded)
    weight = volume * np.array([1, *turned(np.array(centre), heel, pitch)])
    for shape, held, density in liquids:
        frozen = turned(holding(shape.vertices[shape.faces], held)[1:], heel, pitch)
        weight[1:] += density * (holding(faces(shape), held)[1:] - frozen)
    return (buoyancy - weight)[:3] / volume
