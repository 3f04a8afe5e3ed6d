"""Where a vessel's tanks and holds are, her outline and her limits: for a caller that draws her."""

from math import inf
from typing import Annotated, Any

import numpy as np

from keelsolve.formulas.scalars.missing import known
from keelsolve.geometry.sections import ASIDE, extremes_by_station
from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Tank
from keelsolve.problem import units
from keelsolve.problem.errors import InputError
from keelsolve.problem.fields import doc
from keelsolve.problem.solution import Sparse
from keelsolve.problem.vessel import Axes, TankUse
from keelsolve.report.boxes import Room, box_of
from keelsolve.report.figures.outline import Outline
from keelsolve.report.girder_layout import StrengthLayout, strength_limits, strength_places
from keelsolve.ship.ship import Ship
from keelsolve.ship.weights import read_weight

Polygon = list[list[float]]
_STATIONS = 81
# Of her length: how far a ship with no shape is taken to reach beyond each perpendicular.
_OVERHANG = 0.03


class SpaceBox(Sparse):
    """A box to draw a space in. It is for pictures alone: nothing is worked from it."""

    estimated: Annotated[bool, doc("Her data give no sides, so these are inferred from its volumes and centres.")]
    aft_end: float
    fwd_end: float
    port_side: float
    starboard_side: float
    bottom: Annotated[float | None, doc("Left out, with `top` and `levels`, where its VCG is not known.")] = None
    top: float | None = None
    levels: Annotated[list[list[float]] | None, doc("Points [per cent, z] of its surface, from 0 to 100.")] = None


class SpaceLayout(Sparse):
    """A tank, a hold or a compartment. Its centre is that when it is full; what her data do not give is left out."""

    name: str
    volume: Annotated[float, doc("m³.")]
    use: TankUse | None = None
    capacity: Annotated[float | None, doc("Tonnes: a tank's when full, or a hold's `max_mass`.")] = None
    density: float | None = None
    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None
    aft_end: float | None = None
    fwd_end: float | None = None
    port_side: float | None = None
    starboard_side: float | None = None
    bottom: float | None = None
    top: float | None = None
    permeability: Annotated[float | None, doc("Of one that has a `space`. It is counted in `volume`.")] = None
    sounding: Annotated[float | None, doc("When it is full. Left out where its data give no soundings.")] = None
    ullage: Annotated[float | None, doc("The greatest in its table. Left out where that has none.")] = None
    needs_stowage_factor: Annotated[bool | None, doc("Of a hold: its centre depends on the cargo's level.")] = None
    box: Annotated[SpaceBox | None, doc("Of a tank or a hold whose place along the ship is known.")] = None


class LightshipLayout(Sparse):
    """The empty ship."""

    mass: float | None = None
    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None


class HullOutline(Sparse):
    """Closed polygons. One that her data do not give is empty."""

    schematic: Annotated[bool, doc("She has no shape, so these are rectangles of her main dimensions.")]
    profile: Annotated[Polygon, doc("Points [x, z].")]
    plan: Annotated[Polygon, doc("Points [x, y], at her greatest breadth.")]
    section: Annotated[Polygon, doc("Points [y, z], amidships.")]


class Layout(Sparse, kw_only=True):
    """Her tanks, holds, compartments and outline, in metres in her own axes."""

    name: str | None = None
    axes: Axes
    lpp: float | None = None
    breadth: float | None = None
    depth: float | None = None
    tanks: dict[str, SpaceLayout]
    holds: dict[str, SpaceLayout]
    outline: HullOutline
    compartments: dict[str, SpaceLayout] = {}
    lightship: LightshipLayout | None = None
    aft_perpendicular: Annotated[float | None, doc("Its x, where she has an `lpp`.")] = None
    fwd_perpendicular: float | None = None
    load_line: Annotated[float | None, doc("Her summer draft.")] = None
    strength: StrengthLayout | None = None
    strength_at: Annotated[
        list[float] | None,
        doc("A `report.strength_at` that draws her curves well. Left out where her data cannot give them."),
    ] = None


def layout_of(ship: Ship) -> Layout:
    source = ship.source
    tanks = {id: _space(ship, tank) for id, tank in ship.tanks.items()}
    for id, tank in ship.tanks.items():
        tanks[id].use, tanks[id].density, tanks[id].capacity = (
            tank.use,
            tank.density,
            _tidy(tank.capacity(tank.density)),
        )
    holds = {id: _space(ship, hold) for id, hold in ship.holds.items()}
    for id, hold in ship.holds.items():
        holds[id].use, holds[id].capacity = "cargo", hold.max_mass
        holds[id].needs_stowage_factor = not hold.has_fixed_centre
    room = _room(ship)
    for tank, space in zip(
        [*ship.tanks.values(), *ship.holds.values()], [*tanks.values(), *holds.values()], strict=True
    ):
        space.sounding, space.box = tank.soundings[-1] if tank.soundings else None, _box(ship, tank, room)
        space.ullage = max(tank.gauge.levels.get("ullage", ()), default=None) if tank.gauge else None
    sizes: dict[str, Any] = {size: ship.constants.get(size) for size in ("lpp", "breadth", "depth")}
    compartments = {id: _compartment(ship, one) for id, one in ship.spaces.compartments.items()}
    spaces: dict[str, Any] = {"tanks": tanks, "holds": holds, "compartments": compartments}
    layout = Layout(name=source.name, axes=source.axes, outline=_outline(ship), **spaces, **sizes)
    if lpp := layout.lpp:
        layout.aft_perpendicular, layout.fwd_perpendicular = (_tidy(ship.axes.x_out(x)) for x in (-lpp / 2, lpp / 2))
    layout.lightship, layout.load_line = _lightship(ship), ship.constants.get("summer_draft")
    layout.strength, layout.strength_at = strength_limits(ship), strength_places(ship)
    return layout


def _lightship(ship: Ship) -> LightshipLayout | None:
    """A value that waits for a problem's parameters is left out."""
    if (source := ship.source.lightship) is None:
        return None
    try:
        weight = read_weight(source, "/vessel/lightship", ship.reader())
    except InputError:
        return LightshipLayout()
    place, lightship = weight.place, LightshipLayout()
    lcg = ship.constants.get("lightship_lcg", place.lcg)
    if (
        (ends := place.extent)
        and not ends.has_centre
        and isinstance(ends.aft, float)
        and isinstance(ends.forward, float)
    ):
        lcg = (ends.aft + ends.forward) / 2
    found = {"mass": (units.MASS, weight.mass), "lcg": (units.ALONG, lcg)}
    found |= {"tcg": (units.ACROSS, place.tcg), "vcg": (units.HEIGHT, place.vcg)}
    for key, (kind, value) in found.items():
        if isinstance(value, float):
            setattr(lightship, key, _tidy(ship.axes.out(kind, value)))
    return lightship


def _room(ship: Ship) -> Room:
    if isinstance(ship.hull, DirectHull):
        low, high = ship.hull.shape.low, ship.hull.shape.high
        return Room((float(low[0]), float(high[0])), (float(low[1]), float(high[1])), float(high[2]))
    lpp, breadth, depth = (ship.constants.get(size, inf) for size in ("lpp", "breadth", "depth"))
    reach = (0.5 + _OVERHANG) * lpp
    return Room((-reach, reach), (-breadth / 2, breadth / 2), depth)


def _box(ship: Ship, tank: Tank, room: Room) -> SpaceBox | None:
    if (box := box_of(tank, room)) is None:
        return None
    aft, forward = (_to_draw(ship.axes.x_out(x)) for x in box.along)
    starboard, port = (_to_draw(ship.axes.y_sign * y) for y in box.across)
    drawn = SpaceBox(box.is_estimated, aft, forward, port, starboard)
    if box.levels:
        drawn.levels = [[_to_draw(percent), _to_draw(z)] for percent, z in box.levels]
        drawn.bottom, drawn.top = drawn.levels[0][1], drawn.levels[-1][1]
    return drawn


def _compartment(ship: Ship, space: Space) -> SpaceLayout:
    shape = space.shape
    whole, ends = shape.whole, (shape.low[0], shape.high[0])
    centre, volume = (whole.buoyancy_along, whole.buoyancy_across, whole.buoyancy_up), space.volume
    return _space(ship, Tank(space.id, space.name, 1.0, [0.0, volume], centre, 0.0, extent=ends, space=space))


def _space(ship: Ship, tank: Tank) -> SpaceLayout:
    axes, (x, y, z) = ship.axes, tank.centre_when_full()
    found = {"lcg": (units.ALONG, x), "tcg": (units.ACROSS, y), "vcg": (units.HEIGHT, z)}
    if tank.extent:
        found |= {"aft_end": (units.ALONG, tank.extent[0]), "fwd_end": (units.ALONG, tank.extent[1])}
    if tank.space:
        (_, right, bottom), (_, left, top) = tank.space.shape.low, tank.space.shape.high
        found |= {"port_side": (units.ACROSS, left), "starboard_side": (units.ACROSS, right)}
        found |= {"bottom": (units.HEIGHT, bottom), "top": (units.HEIGHT, top)}
        found["permeability"] = units.PLAIN, tank.space.permeability
    elif tank.box and tank.soundings:
        half, rise = tank.box["tank_breadth"] / 2, tank.soundings[-1] / 2
        found |= {"port_side": (units.ACROSS, y + half), "starboard_side": (units.ACROSS, y - half)}
        found |= {"bottom": (units.HEIGHT, z - rise), "top": (units.HEIGHT, z + rise)}
    space = SpaceLayout(tank.name, _tidy(tank.volumes[-1]))
    for key, (kind, value) in found.items():
        setattr(space, key, _tidy(axes.out(kind, value)) if known(value) else None)
    return space


def _outline(ship: Ship) -> HullOutline:
    if isinstance(ship.hull, DirectHull):
        shape = ship.hull.shape
        x = np.linspace(shape.low[0] + ASIDE, shape.high[0] - ASIDE, _STATIONS)
        starboard, port, keel, deck = extremes_by_station(shape, x)
        section = max(Outline.of(ship).section, key=len, default=[])
    else:
        lpp, breadth, depth = (ship.constants.get(size, np.nan) for size in ("lpp", "breadth", "depth"))
        x = np.array([-lpp / 2, lpp / 2])
        starboard, port, keel, deck = (np.full(2, one) for one in (-breadth / 2, breadth / 2, 0.0, depth))
        section = [(-breadth / 2, 0.0), (breadth / 2, 0.0), (breadth / 2, depth), (-breadth / 2, depth)]
    axes = ship.axes
    around = axes.x_sign * (np.append(x, x[::-1]) - axes.origin)
    return HullOutline(
        not isinstance(ship.hull, DirectHull),
        _polygon(np.column_stack([around, np.append(keel, deck[::-1])])),
        _polygon(np.column_stack([around, axes.y_sign * np.append(starboard, port[::-1])])),
        _polygon(np.array(section).reshape(-1, 2) * (axes.y_sign, 1.0)),
    )


def _polygon(points: np.ndarray) -> Polygon:
    kept: Polygon = (points[np.isfinite(points).all(axis=1)].round(4) + 0.0).tolist()
    return kept if len(kept) > 2 else []


def _tidy(value: float) -> float:
    return round(value, 6) + 0.0


def _to_draw(value: float) -> float:
    return round(float(value), 3) + 0.0
