"""Where a shape floats, with spaces open to the sea and liquids that lie level. Compiled; planes are the kernel's.

Numba compiles each function twice, and leaves out all that concerns her `inside` where that is None.
"""

from math import cos, inf, radians, sin
from typing import NamedTuple

from keelsolve.geometry.compiling import compiled
from keelsolve.geometry.kernel import Cut, Floats, Links
from keelsolve.geometry.kernel import cut as cut
from keelsolve.geometry.kernel import tabulate as tabulate

# The faces, clusters and runs of several spaces, end to end; where each one's faces and runs start; the permeability of
# each that is flooded, which come first; and for each of the rest, its liquid's volume and density against the sea's.
Inside = tuple[Floats, Floats, Links, Links, Floats, Floats]

# Of a body's half height above the plane. A liquid's last step is taken to first order, which squares its error.
LEVEL_TOLERANCE, SURFACE_TOLERANCE = 1e-13, 1e-7
# Of the hull's volume or waterplane: what flooding leaves below this is rounding.
ROUNDING = 1e-11
# A Newton step that is not within this share of the last gives way to bisection.
STEP_SHRINKAGE = 0.9
STEEPEST_PITCH = radians(85)
# In radians: the greatest change of pitch in one round, and the narrowest bracket.
MOST_TURN, PITCH_TOLERANCE = 0.1, 1e-12
# She has settled when the next step (in radians, and of her size) and the share of volume lacking are below these.
SETTLED_STEP, SETTLED_VOLUME = 2e-8, 1e-6
# Rounds before pitch is bracketed, before every other step bisects, and in all.
NEWTON_ROUNDS, BISECT_AFTER, MOST_ROUNDS = 8, 60, 200


class Liquids(NamedTuple):
    """Moments of all that moves, and of its free surfaces, in the plane's axes. Weights are as volumes of the sea."""

    along: float
    across: float
    up: float
    longitudinal_inertia: float
    transverse_inertia: float
    product_of_inertia: float


@compiled
def _space(inside: Inside, index: int) -> tuple[Floats, Floats, Links]:
    faces, clusters, runs, starts = inside[:4]
    first, end = starts[index, 1], starts[index + 1, 1]
    return faces[starts[index, 0] : starts[index + 1, 0]], clusters[first:end], runs[first:end]


@compiled
def buoyant(
    faces: Floats, clusters: Floats, runs: Links, inside: Inside | None, heel: float, pitch: float, level: float
) -> Cut:
    """The hull below a plane, less each flooded space by its permeability: the method of lost buoyancy."""
    hull = cut(faces, clusters, runs, heel, pitch, level)
    if inside is None:
        return hull
    volume = along = across = up = area = mu = mv = uu = vv = uv = 0.0
    for index in range(-1, len(inside[4])):
        part, share = hull, 1.0
        if index >= 0:
            part, share = cut(*_space(inside, index), heel, pitch, level), -inside[4][index]
        size, plane = share * part.volume, share * part.area
        # About the hull's own centre of flotation, so that no digits are lost.
        u, v = part.flotation_along - hull.flotation_along, part.flotation_across - hull.flotation_across
        volume, along = volume + size, along + size * part.buoyancy_along
        across, up = across + size * part.buoyancy_across, up + size * part.buoyancy_up
        area, mu, mv = area + plane, mu + plane * u, mv + plane * v
        uu += share * part.longitudinal_inertia + plane * u * u
        vv += share * part.transverse_inertia + plane * v * v
        uv += share * part.product_of_inertia + plane * u * v
    area = area if area > ROUNDING * hull.area else 0.0
    fu, fv = (mu / area, mv / area) if area > 0 else (0.0, 0.0)
    per_volume = 1 / volume if volume > ROUNDING * hull.volume else 0.0
    return Cut(
        volume,
        along * per_volume,
        across * per_volume,
        up * per_volume,
        area,
        hull.flotation_along + fu,
        hull.flotation_across + fv,
        uu - mu * fu,
        vv - mv * fv,
        uv - mu * fv,
        hull.wetted_surface,
        hull.length,
        hull.breadth,
    )


@compiled
def sink(
    faces: Floats,
    clusters: Floats,
    runs: Links,
    inside: Inside | None,
    volume: float,
    heel: float,
    pitch: float,
    level: float,
    tolerance: float,
) -> tuple[float, Cut]:
    """The level at which she displaces `volume` at a fixed heel and pitch: Newton's method, guarded by bisection.

    `tolerance` is a share of her half height above the plane.
    """
    nx, ny, nz = sin(pitch), -sin(heel) * cos(pitch), cos(heel) * cos(pitch)
    middle = nx * clusters[0, 0] + ny * clusters[0, 1] + nz * clusters[0, 2]
    reach = abs(nx) * clusters[0, 3] + abs(ny) * clusters[0, 4] + abs(nz) * clusters[0, 5]
    low, high, last_step = middle - reach, middle + reach, inf
    while True:
        if not low < level < high:
            level = (low + high) / 2
        below = buoyant(faces, clusters, runs, inside, heel, pitch, level)
        step = (volume - below.volume) / below.area if below.area > 0 else inf
        if abs(step) < tolerance * reach or not high - low > tolerance * reach:
            return level, below
        low, high = (level, high) if below.volume < volume else (low, level)
        level = level + step if abs(step) < STEP_SHRINKAGE * last_step else (low + high) / 2
        last_step = abs(step)


@compiled
def levelled(inside: Inside, surfaces: Floats, heel: float, pitch: float) -> Liquids:
    """Each liquid at its own volume under a level surface.

    `surfaces` has a row for each, and is brought up to date: the centre of its surface in ship axes, then its own
    `Liquids`. A surface turns about its centre, so the plane through the last one is right to second order.
    """
    ty, tz = cos(heel), sin(heel)
    nx, lx = sin(pitch), cos(pitch)
    ny, nz, ly, lz = -tz * lx, ty * lx, tz * nx, -ty * nx
    along = across = up = uu = vv = uv = 0.0
    for index in range(len(surfaces)):
        volume, density = inside[5][index, 0], inside[5][index, 1]
        level = nx * surfaces[index, 0] + ny * surfaces[index, 1] + nz * surfaces[index, 2]
        faces, clusters, runs = _space(inside, len(inside[4]) + index)
        level, below = sink(faces, clusters, runs, None, volume, heel, pitch, level, SURFACE_TOLERANCE)
        layer, u, v = volume - below.volume, below.flotation_along, below.flotation_across
        own = surfaces[index, 3:]
        own[0] = density * (below.volume * below.buoyancy_along + layer * u)
        own[1] = density * (below.volume * below.buoyancy_across + layer * v)
        own[2] = density * (below.volume * below.buoyancy_up + layer * level)
        own[3], own[4] = density * below.longitudinal_inertia, density * below.transverse_inertia
        own[5] = density * below.product_of_inertia
        along, across, up = along + own[0], across + own[1], up + own[2]
        uu, vv, uv = uu + own[3], vv + own[4], uv + own[5]
        level += layer / below.area if below.area > 0 else 0.0
        surfaces[index, 0] = u * lx + level * nx
        surfaces[index, 1] = u * ly + v * ty + level * ny
        surfaces[index, 2] = u * lz + v * tz + level * nz
    return Liquids(along, across, up, uu, vv, uv)


@compiled
def balance(
    faces: Floats,
    clusters: Floats,
    runs: Links,
    inside: Inside | None,
    surfaces: Floats | None,
    volume: float,
    x: float,
    y: float,
    z: float,
    heel: float,
    pitch: float,
    level: float,
) -> tuple[float, float, float, float, float, float, float, float]:
    """The fields of a `lying.Balance` for G at (x, y, z), from a guess of pitch and level.

    Newton's method on the waterplane's own stiffness corrects both at once. If it falters, each pitch is sunk
    exactly, and she is turned the way that the moment turns her until a stable pitch is bracketed.
    Where liquids move, (x, y, z) is the moment of all else over her whole weight; `levelled` explains `surfaces`.
    """
    size = max(clusters[0, 3], clusters[0, 4], clusters[0, 5])
    first_pitch, first_level = pitch, level
    low, high = -STEEPEST_PITCH, STEEPEST_PITCH
    across, raised = y * cos(heel) + z * sin(heel), z * cos(heel) - y * sin(heel)
    careful, rounds = False, 0
    liquid = Liquids(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    while True:
        rounds += 1
        if careful:
            level, below = sink(faces, clusters, runs, inside, volume, heel, pitch, level, LEVEL_TOLERANCE)
        else:
            below = buoyant(faces, clusters, runs, inside, heel, pitch, level)
        if surfaces is not None:
            liquid = levelled(inside, surfaces, heel, pitch)  # type: ignore[arg-type]
        along = x * cos(pitch) - raised * sin(pitch) + liquid.along / volume
        up = x * sin(pitch) + raised * cos(pitch) + liquid.up / volume
        layer = 0.0 if careful else 1 - below.volume / volume
        sinkage = layer * volume / below.area if below.area > 0 else 0.0
        rise = below.buoyancy_up + layer * (level - below.buoyancy_up) - up
        gml = (below.longitudinal_inertia - liquid.longitudinal_inertia) / volume + rise
        trimming = below.buoyancy_along + layer * (below.flotation_along - below.buoyancy_along) - along
        turn = trimming / gml if gml > 0 else (inf if trimming >= 0 else -inf)
        settled = abs(turn) < SETTLED_STEP and abs(sinkage) < SETTLED_STEP * size and abs(layer) < SETTLED_VOLUME
        if settled or high - low < PITCH_TOLERANCE or rounds > MOST_ROUNDS:
            break
        if careful:
            low, high = (pitch, high) if turn > 0 else (low, pitch)
            turn = max(-MOST_TURN, min(MOST_TURN, turn))
            if not low < pitch + turn < high or (rounds > BISECT_AFTER and rounds % 2 == 0):
                turn = (low + high) / 2 - pitch
        elif rounds > NEWTON_ROUNDS or not (
            below.area > 0 and abs(layer) < 1 and abs(turn) < MOST_TURN and low < pitch + turn < high
        ):
            careful, pitch, level = True, first_pitch, first_level
            continue
        pitch += turn
        level = (level + sinkage) * cos(turn) + below.flotation_along * sin(turn)
    # The last correction is too small to need another cut: it is applied to first order.
    turn = turn if settled else 0.0
    coupling = (below.product_of_inertia - liquid.product_of_inertia) / volume
    across += liquid.across / volume
    lever = below.buoyancy_across + layer * (below.flotation_across - below.buoyancy_across) - across - coupling * turn
    pitch_rate = (cos(pitch) * coupling + sin(pitch) * lever) / gml if settled else 0.0
    return (
        heel,
        pitch + turn,
        level + sinkage + below.flotation_along * turn,
        lever,
        cos(pitch) * ((below.transverse_inertia - liquid.transverse_inertia) / volume + rise) - coupling * pitch_rate,
        pitch_rate,
        below.flotation_along,
        below.flotation_across,
    )
