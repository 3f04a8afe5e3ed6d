"""Her tanks as the 2008 IS Code counts their free surface: part B, 3.1.2 to 3.1.4."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from math import dist, radians
from weakref import WeakKeyDictionary

import numpy as np
from msgspec import Struct

from keelsolve.formulas import free_surface
from keelsolve.formulas.scalars.missing import known
from keelsolve.geometry.calibration import heeled_inertia
from keelsolve.geometry.shape import Shape
from keelsolve.physics.consumables import Group, Groups
from keelsolve.physics.space import Space
from keelsolve.physics.tank import PRESSED_UP, Tank
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.trial import Trial

CONSUMABLES = ("fuel", "fresh_water")
COUNTED = ("cargo", *CONSUMABLES)
# Metres. A tank whose centre is nearer than this to the centreline is on it.
_ON_CENTRELINE = 0.01
_HEELED: WeakKeyDictionary[Shape, float] = WeakKeyDictionary()


class IsCode(Struct, frozen=True):
    """As a change, it takes a ship that was observed with her real free surfaces to one with the Code's."""

    tanks: dict[str, Tank]
    groups: Groups

    def __call__(self, builder: LoadingBuilder, trial: Trial) -> None:
        builder.consumables = self.groups
        for id, level in builder.initial.levels.items():
            if level.tank is not self.tanks[id]:
                builder.levels[id] = level._replace(tank=self.tanks[id])


def by_the_code(tanks: Mapping[str, Tank]) -> IsCode:
    of_use = {use: [tank for tank in tanks.values() if tank.use == use] for use in CONSUMABLES}
    groups = {use: _grouped(alike) for use, alike in of_use.items() if alike}
    return IsCode({id: _counted(tank) for id, tank in tanks.items()}, groups)


def _counted(tank: Tank) -> Tank:
    if tank.use in CONSUMABLES and (tank.moves or isinstance(tank.inertia, list)):
        # It stands for every level that it will pass through, so it keeps its moment.
        return replace(tank, inertia=tank.greatest_inertia(), moves=False)
    if tank.use != "cargo":
        return tank
    if tank.box and not tank.moves:
        inertia = free_surface.HEELED_INERTIA(free_surface.heeled_surface(box_of(tank))[1])
    elif tank.space:
        inertia = _heeled_inertia(tank.space)
    elif isinstance(tank.inertia, list):
        inertia = float(np.interp(PRESSED_UP * tank.volumes[-1], tank.volumes, tank.inertia))
    else:
        inertia = tank.inertia
    return replace(tank, pressed_inertia=inertia)


def _heeled_inertia(space: Space) -> float:
    """Of its surface when it is nominally full. It is kept for as long as the shape is."""
    if (inertia := _HEELED.get(space.shape)) is None:
        inertia = _HEELED[space.shape] = heeled_inertia(space.shape, PRESSED_UP, radians(free_surface.HEEL))
    return space.permeability * inertia


def box_of(tank: Tank) -> dict[str, float]:
    assert tank.box is not None and tank.soundings is not None
    return tank.box | {"tank_height": tank.soundings[-1]}


def _grouped(tanks: list[Tank]) -> tuple[Group, ...]:
    """Pairs are matched nearest first. Real sisters differ a little, so the mirror image need not be exact."""
    centres = {tank.id: tank.centre_when_full() for tank in tanks}
    port, starboard = ([one for one in tanks if side * centres[one.id][1] > _ON_CENTRELINE] for side in (1, -1))
    matches = []
    for left, right in product(port, starboard):
        x, y, z = centres[right.id]
        both = [(a, b) for a, b in zip(centres[left.id], (x, -y, z), strict=True) if known(a) and known(b)]
        apart = dist(*zip(*both, strict=True))
        if apart <= min(left.volumes[-1], right.volumes[-1]) ** (1 / 3):
            matches.append((apart, left.id, right.id))
    groups: dict[str, Group] = {}
    for _, *pair in sorted(matches):
        if groups.keys().isdisjoint(pair):
            groups |= dict.fromkeys(pair, tuple(pair))
    return tuple(dict.fromkeys(groups.get(tank.id, (tank.id,)) for tank in tanks))
