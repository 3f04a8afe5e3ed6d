"""The box in which a tank or a hold is drawn, and its level at each filling. All is in ship axes.

A calibration table says nothing of a tank's sides. Its equivalent box is the rectangle that has the area, the centre
and the transverse inertia of its widest layer, between the heights at which it is empty and full.
"""

from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from keelsolve.formulas.scalars.missing import known
from keelsolve.geometry.shape import Floats
from keelsolve.physics.tank import Column, Tank

Span = tuple[float, float]
# The rounding of a table would show in thinner layers.
_LAYERS = 10
# Shares of its volume. They are close at the ends, where a tank narrows.
_FILLINGS = np.array([0, 2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 98, 100]) / 100
# Metres. A level this near to the line between its neighbours is left out.
_STRAIGHT = 1e-3
# Of her breadth, for a hold that tells nothing of its own.
_HOLD_BREADTH = 0.85
# A tank that would cross the centreline by less than this share of its breadth ends there.
_OVERLAP = 0.25


class Room(NamedTuple):
    """What an estimate must stay within."""

    along: Span = (-inf, inf)
    across: Span = (-inf, inf)
    depth: float = inf


class Box(NamedTuple):
    """`levels` are per cent and height above the keel, from empty to full. With no VCG there are none."""

    along: Span
    across: Span
    levels: list[Span]
    is_estimated: bool


def box_of(tank: Tank, room: Room) -> Box | None:
    """None where its place along the ship is not known."""
    x, y, _ = tank.centre_when_full()
    if not known(x):
        return None
    heights, base = _heights(tank, room)
    levels = _corners(100 * _FILLINGS, base + heights) if base is not None else []
    if tank.space:
        low, high = tank.space.shape.low, tank.space.shape.high
        return Box((low[0], high[0]), (low[1], high[1]), levels, False)
    if tank.box and tank.extent:
        return Box(tank.extent, _about(y, tank.box["tank_breadth"]), levels, False)
    return Box(*_plan(tank, heights, room), levels, True)


def _at(tank: Tank, column: Column, shares: Floats) -> Floats:
    if isinstance(column, list):
        return np.interp(shares * tank.volumes[-1], tank.volumes, column)
    return np.full(len(shares), column)


def _heights(tank: Tank, room: Room) -> tuple[Floats, float | None]:
    """Of each filling above its floor; and of that floor above the keel, if its VCG is known."""
    vcg = tank.centre_when_full()[2]
    volumes, rises = _sounded(tank) or _by_centres(tank) or _guessed(tank, room)
    # A sounding pipe may go on above a tank that is full.
    last = int(np.argmax(volumes >= volumes[-1])) + 1
    volumes, rises = volumes[:last], rises[:last]
    heights = np.interp(_FILLINGS * volumes[-1], volumes, rises)
    mean = float(np.diff(volumes) @ (rises[1:] + rises[:-1])) / (2 * volumes[-1])
    floor = float(vcg - mean + heights[0]) if known(vcg) else None
    if tank.space:
        floor = float(tank.space.shape.low[2])
        heights[0], heights[-1] = rises[0], rises[0] + tank.space.shape.high[2] - floor
    return heights - heights[0], floor


def _sounded(tank: Tank) -> tuple[Floats, Floats] | None:
    volumes, levels = np.array(tank.volumes), tank.soundings
    if levels is None and tank.gauge and (ullages := tank.gauge.levels.get("ullage")):
        levels = ullages[:1] * (len(volumes) - len(ullages)) + ullages
    if levels is None or levels[0] == levels[-1]:
        return None
    return volumes, np.maximum.accumulate(np.abs(np.array(levels) - levels[0]))


def _by_centres(tank: Tank) -> tuple[Floats, Floats] | None:
    """The moment that a layer adds, over its volume, is the height of its middle."""
    if not isinstance(column := tank.centres[2], list) or column[-1] <= column[0]:
        return None
    full = tank.volumes[-1]
    rows = np.minimum(np.searchsorted(tank.volumes, np.linspace(0, full, _LAYERS + 1) - 1e-9), len(column) - 1)
    volumes, first = np.unique(np.array(tank.volumes)[rows], return_index=True)
    if len(volumes) == 2:
        return volumes, np.array([0.0, 2 * (column[-1] - column[0])])
    middles = np.maximum.accumulate(np.diff(volumes * np.array(column)[rows][first]) / np.diff(volumes))
    between = (volumes[1:] + volumes[:-1]) / 2
    inner = np.interp(volumes[1:-1], between, middles)
    rises = np.array([2 * middles[0] - inner[0], *inner, 2 * middles[-1] - inner[-1]])
    return (volumes, rises) if rises[-1] > rises[0] else None


def _guessed(tank: Tank, room: Room) -> tuple[Floats, Floats]:
    """As near to a cube as its ends, its inertia, her keel and her deck allow."""
    volume, vcg = tank.volumes[-1], tank.centre_when_full()[2]
    length = tank.extent[1] - tank.extent[0] if tank.extent else 0.0
    breadth = _hold_breadth(tank, room) or (length and (12 * tank.greatest_inertia() / length) ** (1 / 3))
    sides = [side for side in (length, breadth) if side]
    height = float(volume / np.prod(sides)) ** (1 / (3 - len(sides)))
    if known(vcg) and 0 < vcg < room.depth:
        height = min(height, 2 * vcg, inf if len(sides) == 2 else 2 * (room.depth - vcg))
    return np.array([0.0, volume]), np.array([0.0, height])


def _hold_breadth(tank: Tank, room: Room) -> float:
    breadth = _HOLD_BREADTH * (room.across[1] - room.across[0] - 2 * abs(tank.centre_when_full()[1]))
    return breadth if tank.noun == "hold" and 0 < breadth < inf else 0.0


def _plan(tank: Tank, heights: Floats, room: Room) -> tuple[Span, Span]:
    shares = np.linspace(0, 1, _LAYERS + 1)
    rises = np.diff(np.interp(shares, _FILLINGS, heights))
    # A table that begins part full gives its first layers no thickness.
    widest = int(np.where(rises > 1e-6 * heights[-1], rises, inf).argmin())
    layer = shares[widest : widest + 2]
    area = tank.volumes[-1] / _LAYERS / max(float(rises[widest]), _STRAIGHT)
    x, y = (float(np.diff(layer * _at(tank, column, layer))[0]) * _LAYERS for column in tank.centres[:2])
    if tank.extent and tank.extent[1] > tank.extent[0]:
        along, breadth = tank.extent, area / (tank.extent[1] - tank.extent[0])
    else:
        breadth = sqrt(12 * tank.greatest_inertia() / area) or _hold_breadth(tank, room) or sqrt(area)
        breadth = min(max(breadth, area / (room.along[1] - room.along[0])), room.across[1] - room.across[0])
        along = _within(x, area / breadth, room.along)
    starboard, port = room.across
    if abs(y) > (0.5 - _OVERLAP) * breadth and 2 * breadth <= port - starboard:
        starboard, port = (0.0, port) if y > 0 else (starboard, 0.0)
    return along, _within(y, breadth, (starboard, port))


def _about(centre: float, size: float) -> Span:
    return centre - size / 2, centre + size / 2


def _within(centre: float, size: float, limits: Span) -> Span:
    """Moved, and if need be cut. One whose very centre lies outside stays there, so that the mistake can be seen."""
    low, high = limits
    if not low <= centre <= high:
        return _about(centre, size)
    size = min(size, high - low)
    return _about(min(max(centre, low + size / 2), high - size / 2), size)


def _corners(percents: Floats, heights: Floats) -> list[Span]:
    kept = [0]
    for point in range(1, len(percents) - 1):
        ends = [kept[-1], point + 1]
        if abs(np.interp(percents[point], percents[ends], heights[ends]) - heights[point]) > _STRAIGHT:
            kept.append(point)
    return [(float(percents[point]), float(heights[point])) for point in (*kept, -1)]
