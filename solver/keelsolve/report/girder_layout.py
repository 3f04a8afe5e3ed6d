"""Her limits of shear and bending, and where to ask for those: for a caller that draws the curves."""

from typing import Annotated, get_args

import numpy as np

from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.physics.strength.girder import Structure, Waters
from keelsolve.problem.fields import doc
from keelsolve.problem.solution import Sparse
from keelsolve.ship.ship import Ship
from keelsolve.ship.structure import MOST_STATIONS

_EVEN, _MOST = 41, 100
# Of her length. Places closer than this are one in a picture.
_APART = 0.002


class LimitRow(Sparse):
    """What is permitted at one place, in t and t·m. Each `min` is negative; that of bending is for sagging."""

    x: float
    shear_min: float | None = None
    shear_max: float | None = None
    bending_min: float | None = None
    bending_max: float | None = None


class StrengthLayout(Sparse):
    """Her permissible still-water loads, from aft forward. They are straight between rows."""

    sea: list[LimitRow] | None = None
    harbour: Annotated[list[LimitRow] | None, doc("Where one table is lacking, a warning goes by the other.")] = None


def strength_limits(ship: Ship) -> StrengthLayout | None:
    structure: Structure | None = ship.constants.get("structure")
    if structure is None or not structure.limits:
        return None
    tables: dict[Waters, list[LimitRow]] = {}
    for (waters, curve), (places, sizes) in structure.limits.items():
        rows = tables.setdefault(waters, [LimitRow(round(ship.axes.x_out(x), 6) + 0.0) for x in places.tolist()])
        for row, (most, least) in zip(rows, sizes.T.round(6).tolist(), strict=True):
            setattr(row, f"{curve}_max", most + 0.0)
            setattr(row, f"{curve}_min", 0.0 - least)
    return StrengthLayout(*map(tables.get, get_args(Waters)))


def strength_places(ship: Ship) -> list[float] | None:
    """From aft forward: evenly, and at the corners that the largest spaces and her limits make."""
    structure: Structure | None = ship.constants.get("structure")
    light = ship.source.lightship
    if structure is None or light is None or not (structure.lightship or light.length or light.aft_end is not None):
        return None
    spaces = sorted([*ship.tanks.values(), *ship.holds.values()], key=lambda one: -one.volumes[-1])
    corners = [end for space in spaces for end in space.extent or ()]
    shape = ship.hull.shape if isinstance(ship.hull, DirectHull) else None
    ends = [*corners, *((shape.low[0], shape.high[0]) if shape else structure.sections.stations)]
    if structure.lightship:
        ends += [structure.lightship.aft.min(), structure.lightship.forward.max()]
    aft, forward, most = float(min(ends)), float(max(ends)), min(_MOST, MOST_STATIONS)
    even = np.linspace(aft, forward, min(_EVEN, most)).tolist()
    corners += [x for places, _ in structure.limits.values() for x in places.tolist() if aft < x < forward]
    kept, apart = [aft, forward][:most], _APART * (forward - aft)
    for places, room in (corners, most - len(even) + 2), (even, most):
        for x in places:
            if len(kept) < room and all(abs(x - other) > apart for other in kept):
                kept.append(x)
    return [round(ship.axes.x_out(x), 6) + 0.0 for x in sorted(kept)]
