"""A tank's or a hold's rows, from the shape of its space."""

from math import prod

from keelsolve.formulas import hand
from keelsolve.geometry.calibration import calibrate
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Tank

# Metres, and shares of a volume or an inertia. Closer than this is rounding.
_SAME = 1e-9


def shape_as_space(tank: Tank, space: Space) -> None:
    """A space that is a box, and can all be filled, is given just as a box is."""
    shape, share = space.shape, space.permeability
    low, high = shape.low, shape.high
    length, breadth, height = sizes = [upper - lower for lower, upper in zip(low, high, strict=True)]
    tank.space, tank.extent = space, (low[0], high[0])
    inertia: float | list[float]
    if abs(shape.volume / prod(sizes) - 1) < _SAME:
        box = {"tank_length": length, "tank_breadth": breadth} | ({"divisions": 1.0} if space.kind == "tank" else {})
        tank.volumes, tank.soundings = [0.0, share * length * breadth * height], [0.0, height]
        tank.centres = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, [low[2], low[2] + height / 2]
        tank.box = box if share == 1 else None
        inertia = share * hand.TANK_INERTIA(box | {"divisions": 1.0})
    else:
        rows = calibrate(shape)
        tank.volumes, tank.soundings = [share * volume for volume in rows.volumes], rows.soundings
        tank.centres = _column(rows.lcg), 0.0 if shape.symmetric else _column(rows.tcg), rows.vcg
        inertia = _column([share * one for one in rows.inertia], rows.inertia[-1])
    if space.kind == "tank":
        tank.inertia = inertia


def _column(values: list[float], scale: float = 100.0) -> float | list[float]:
    return values[-1] if max(values) - min(values) <= _SAME * scale else values
