"""Exact integrals of a closed mesh below a plane, compiled by Numba.

The hull is a sum of tetrahedra from the origin to its faces. Those of faces wholly under water are tabulated
beforehand, for whole clusters at once, so that only the faces that cross the water are clipped. The segments that
they leave bound the waterplane, and the cone from the origin to the waterplane closes the volume.

A plane is a `heel` to port about the ship's x axis, then a `pitch` by the stern, both in radians, at a `level` above
the origin. Its own axes are `along` (forward), `across` (to port) and `up`.
"""

from math import cos, inf, sin, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keelsolve.geometry.compiling import compiled

Floats = NDArray[np.float64]
Links = NDArray[np.int32]

# Columns of a face: three corners, then its sums. Of a cluster: its box's centre and half sides, then its sums.
# The sums are six times the tetrahedron's volume, that times the sum of the corners (three columns), and the area.
FACE_SUMS, CLUSTER_SUMS, SUMS = 9, 6, 5
BOX_MARGIN = 1e-9


class Cut(NamedTuple):
    """The hull below a plane, in the plane's axes. Second moments are about the centre of flotation."""

    volume: float
    buoyancy_along: float
    buoyancy_across: float
    buoyancy_up: float
    area: float
    flotation_along: float
    flotation_across: float
    longitudinal_inertia: float
    transverse_inertia: float
    product_of_inertia: float
    wetted_surface: float
    length: float
    breadth: float


@compiled
def tabulate(vertices: Floats, corners: Links, runs: Links) -> tuple[Floats, Floats]:
    """The tables of faces and of clusters."""
    faces = np.empty((len(corners), FACE_SUMS + SUMS))
    for face in range(len(corners)):
        row = faces[face]
        for column in range(9):
            row[column] = vertices[corners[face, column // 3], column % 3]
        ux, uy, uz = row[3] - row[0], row[4] - row[1], row[5] - row[2]
        vx, vy, vz = row[6] - row[0], row[7] - row[1], row[8] - row[2]
        nx, ny, nz = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
        row[9] = row[0] * nx + row[1] * ny + row[2] * nz
        for axis in range(3):
            row[10 + axis] = row[9] * (row[axis] + row[3 + axis] + row[6 + axis])
        row[13] = sqrt(nx * nx + ny * ny + nz * nz) / 2
    clusters = np.zeros((len(runs), CLUSTER_SUMS + SUMS))
    for run in range(len(runs) - 1, -1, -1):
        leaf = runs[run, 2] == run + 1
        parts = (run, run) if leaf else (run + 1, np.int64(runs[run + 1, 2]))
        for axis in range(3):
            low, high = inf, -inf
            if leaf:
                for face in range(runs[run, 0], runs[run, 1]):
                    for column in range(axis, 9, 3):
                        low, high = min(low, faces[face, column]), max(high, faces[face, column])
            else:
                for part in parts:
                    low = min(low, clusters[part, axis] - clusters[part, 3 + axis])
                    high = max(high, clusters[part, axis] + clusters[part, 3 + axis])
            # The margin keeps rounding from putting a cluster on one side of the water and its corner on the other.
            clusters[run, axis], clusters[run, 3 + axis] = (low + high) / 2, (high - low) / 2 + BOX_MARGIN
        for column in range(SUMS):
            if leaf:
                for face in range(runs[run, 0], runs[run, 1]):
                    clusters[run, CLUSTER_SUMS + column] += faces[face, FACE_SUMS + column]
            else:
                for part in parts:
                    clusters[run, CLUSTER_SUMS + column] += clusters[part, CLUSTER_SUMS + column]
    return faces, clusters


@compiled
def cut(faces: Floats, clusters: Floats, runs: Links, heel: float, pitch: float, level: float) -> Cut:
    """The volume and waterplane below a plane, with their moments, by clipping the faces that cross it.

    The volume is a sum of signed tetrahedra. The waterplane follows from its boundary, by Green's theorem.
    """
    ty, tz = cos(heel), sin(heel)
    nx, lx = sin(pitch), cos(pitch)
    ny, nz, ly, lz = -tz * lx, ty * lx, tz * nx, -ty * nx
    volume = mx = my = mz = wetted = 0.0
    area = mu = mv = uu = vv = uv = 0.0
    aftmost, foremost, rightmost, leftmost = inf, -inf, inf, -inf
    run = 0
    while run < len(runs):
        height = nx * clusters[run, 0] + ny * clusters[run, 1] + nz * clusters[run, 2] - level
        reach = abs(nx) * clusters[run, 3] + abs(ny) * clusters[run, 4] + abs(nz) * clusters[run, 5]
        if abs(height) > reach:
            if height < 0:
                volume, wetted = volume + clusters[run, 6], wetted + clusters[run, 10]
                mx, my, mz = mx + clusters[run, 7], my + clusters[run, 8], mz + clusters[run, 9]
            run = runs[run, 2]
            continue
        run += 1
        if runs[run - 1, 2] != run:
            continue
        for face in range(runs[run - 1, 0], runs[run - 1, 1]):
            ha = nx * faces[face, 0] + ny * faces[face, 1] + nz * faces[face, 2] - level
            hb = nx * faces[face, 3] + ny * faces[face, 4] + nz * faces[face, 5] - level
            hc = nx * faces[face, 6] + ny * faces[face, 7] + nz * faces[face, 8] - level
            wet = int(ha < 0) + int(hb < 0) + int(hc < 0)
            if wet >= 2:
                volume, wetted = volume + faces[face, 9], wetted + faces[face, 13]
                mx, my, mz = mx + faces[face, 10], my + faces[face, 11], mz + faces[face, 12]
            if wet == 0 or wet == 3:
                continue
            # Corner a is alone on its side. Its tip, a-p-q, is added if wet, and taken from the whole face if dry.
            a, b, c = 0, 3, 6
            if (ha < 0) == (hc < 0):
                a, b, c, ha, hb, hc = 3, 6, 0, hb, hc, ha
            elif (ha < 0) == (hb < 0):
                a, b, c, ha, hb, hc = 6, 0, 3, hc, ha, hb
            sign = 1.0 if wet == 1 else -1.0
            to_b, to_c = ha / (ha - hb), ha / (ha - hc)
            ax, ay, az = faces[face, a], faces[face, a + 1], faces[face, a + 2]
            px, qx = ax + to_b * (faces[face, b] - ax), ax + to_c * (faces[face, c] - ax)
            py, qy = ay + to_b * (faces[face, b + 1] - ay), ay + to_c * (faces[face, c + 1] - ay)
            pz, qz = az + to_b * (faces[face, b + 2] - az), az + to_c * (faces[face, c + 2] - az)
            share = sign * to_b * to_c
            tip = share * faces[face, 9]
            volume, wetted = volume + tip, wetted + share * faces[face, 13]
            mx, my, mz = mx + tip * (ax + px + qx), my + tip * (ay + py + qy), mz + tip * (az + pz + qz)
            pu, pv = lx * px + ly * py + lz * pz, ty * py + tz * pz
            qu, qv = lx * qx + ly * qy + lz * qz, ty * qy + tz * qz
            swept = sign * (qu * pv - pu * qv)
            area, mu, mv = area + swept, mu + swept * (pu + qu), mv + swept * (pv + qv)
            uu += swept * (pu * pu + pu * qu + qu * qu)
            vv += swept * (pv * pv + pv * qv + qv * qv)
            uv += swept * (2 * (pu * pv + qu * qv) + pu * qv + qu * pv)
            aftmost, foremost = min(aftmost, min(pu, qu)), max(foremost, max(pu, qu))
            rightmost, leftmost = min(rightmost, min(pv, qv)), max(leftmost, max(pv, qv))
    area, mu, mv = area / 2, mu / 6, mv / 6
    fu, fv = (mu / area, mv / area) if area > 0 else (0.0, 0.0)
    volume = volume / 6 + level * area / 3
    per_volume = 1 / volume if volume > 0 else 0.0
    return Cut(
        volume,
        ((lx * mx + ly * my + lz * mz) / 24 + level * mu / 4) * per_volume,
        ((ty * my + tz * mz) / 24 + level * mv / 4) * per_volume,
        ((nx * mx + ny * my + nz * mz) / 24 + level * level * area / 4) * per_volume,
        area,
        fu,
        fv,
        uu / 12 - mu * fu,
        vv / 12 - mv * fv,
        uv / 24 - mu * fv,
        wetted,
        max(foremost - aftmost, 0.0),
        max(leftmost - rightmost, 0.0),
    )
