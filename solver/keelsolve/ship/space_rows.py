"""A tank's or a hold's rows, from the shape of its space."""

from collections.abc import Mapping
from math import prod

from keelsolve.formulas import hand
from keelsolve.geometry.calibration import calibrate
from keelsolve.geometry.shape import Shape
from keelsolve.geometry.symmetry import sisters
from keelsolve.physics.gauge import Gauge
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Tank

# As a share of a volume, an inertia or a size. Closer than this is rounding.
_SAME = 1e-9


def shape_as_spaces(*groups: Mapping[str, Tank]) -> None:
    """Give their rows to those that have a `space`. It takes them all to tell which are sisters."""
    shaped = [(tank, tank.space) for group in groups for tank in group.values() if tank.space]
    pairs = sisters([space.shape for _, space in shaped if not _is_box(space.shape)])
    for tank, space in shaped:
        shape_as_space(tank, space, pairs.get(space.shape))


def shape_as_space(tank: Tank, space: Space, sister: Shape | None = None) -> None:
    """A space that is a box, and can all be filled, is given just as a box is."""
    shape, share = space.shape, space.permeability
    low, high = shape.low, shape.high
    length, breadth, height = _sizes(shape)
    tank.extent = low[0], high[0]
    inertia: float | list[float]
    if _is_box(shape):
        box = {"tank_length": length, "tank_breadth": breadth}
        tank.volumes, tank.soundings = [0.0, share * length * breadth * height], [0.0, height]
        tank.centres = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, [low[2], low[2] + height / 2]
        undivided = box | {"divisions": 1.0}
        tank.box = None if share < 1 else undivided if tank.noun == "tank" else box
        inertia = share * hand.TANK_INERTIA(undivided)
    else:
        rows = calibrate(shape, sister)
        tank.volumes, tank.soundings = [share * volume for volume in rows.volumes], rows.soundings
        tank.centres = _column(rows.lcg, length), _column(rows.tcg, breadth), rows.vcg
        inertia = _column([share * one for one in rows.inertia], max(rows.inertia))
    if tank.noun == "tank":
        tank.inertia = inertia
        if not tank.box:
            ullages = [tank.soundings[-1] - sounding for sounding in tank.soundings]
            tank.gauge = Gauge({"sounding": tank.soundings, "ullage": ullages}, [0.0], [tank.volumes])


def _sizes(shape: Shape) -> list[float]:
    return [upper - lower for lower, upper in zip(shape.low, shape.high, strict=True)]


def _is_box(shape: Shape) -> bool:
    return abs(shape.volume / prod(_sizes(shape)) - 1) < _SAME


def _column(values: list[float], scale: float) -> float | list[float]:
    return values[-1] if max(values) - min(values) <= _SAME * scale else values
