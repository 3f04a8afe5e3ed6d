"""The calibration table of a tank, a hold or a compartment."""

import numpy as np
from msgspec.structs import replace

from keelsolve.hydrostatics.rows import tidy
from keelsolve.hydrostatics.types import Calibration, CalibrationRow
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Column, Tank
from keelsolve.problem.errors import InputError
from keelsolve.ship.ship import Ship
from keelsolve.ship.space_rows import shape_as_space
from keelsolve.ship.spaces import space_of


def calibration(ship: Ship, id: str, soundings: list[float]) -> Calibration:
    """With no `soundings`, the very rows that the solver reads."""
    found = ship.spaces.named(id, "/space")
    space = found if isinstance(found, Space) else space_of(found, "To be calibrated")
    tank = _as_tank(space) if isinstance(found, Space) else found
    assert tank.soundings is not None
    own, axes = tank.soundings, ship.axes
    for place, sounding in enumerate(soundings):
        # A mesh in single precision is a hair short of its nominal height.
        if not 0 <= sounding <= own[-1] * (1 + 1e-6):
            detail = f"A sounding of {sounding:g} m is outside this space, which is {own[-1]:g} m high."
            raise InputError("bad_value", detail, f"/soundings/{place}")

    def read(column: Column, sounding: float) -> float:
        return float(np.interp(sounding, own, column) if isinstance(column, list) else column)

    rows = []
    for sounding in soundings or own:
        volume, x, y, z, inertia = (read(column, sounding) for column in (tank.volumes, *tank.centres, tank.inertia))
        values = sounding, max(own[-1] - sounding, 0.0), volume, axes.x_out(x), axes.y_sign * y, z, inertia
        rows.append(CalibrationRow(**dict(zip(CalibrationRow.__struct_fields__, map(tidy, values), strict=True))))
    if space.kind == "hold":
        rows = [replace(row, ullage=None, inertia=None) for row in rows]
    low, high = space.shape.low, space.shape.high
    aft, forward = (tidy(axes.x_out(x)) for x in tank.extent or (low[0], high[0]))
    return Calibration(id, space.name, space.kind, space.permeability, aft, forward, tidy(low[2]), rows)


def _as_tank(compartment: Space) -> Tank:
    tank = Tank(compartment.id, compartment.name, 1.0, [], (0.0, 0.0, 0.0), 0.0)
    shape_as_space(tank, compartment)
    return tank
