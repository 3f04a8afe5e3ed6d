"""Read the shapes of her spaces."""

from math import inf

from keelsolve.formulas.values import Reader
from keelsolve.geometry.clipping import within
from keelsolve.geometry.shape import Shape
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.physics.space import Space, SpaceKind
from keelsolve.problem import units
from keelsolve.problem.errors import InputError
from keelsolve.problem.vessel import CompartmentSource, HoldSource, SpaceSource, TankSource, Vessel
from keelsolve.ship.spaces import pointer_of

_BOUNDS = (
    ("aft_end", "fwd_end", units.ALONG),
    ("starboard_side", "port_side", units.ACROSS),
    ("bottom", "top", units.HEIGHT),
)


def read_spaces(vessel: Vessel, hull: Hull, reader: Reader) -> dict[str, Space]:
    """By the pointer of the tank, hold or compartment."""
    groups: dict[SpaceKind, dict[str, TankSource] | dict[str, HoldSource] | dict[str, CompartmentSource]]
    groups = {"tank": vessel.tanks, "hold": vessel.holds, "compartment": vessel.compartments}
    spaces = {}
    for kind, group in groups.items():
        for id, source in group.items():
            if source.space is not None:
                pointer = pointer_of(kind, id)
                shape = _cut(source.space, hull, f"{pointer}/space", reader)
                stated = 1.0 if source.permeability is None else source.permeability
                permeability = reader.number(stated, units.PLAIN, f"{pointer}/permeability")
                spaces[pointer] = Space(id, source.name or id, kind, shape, permeability)
    return spaces


def _cut(source: SpaceSource, hull: Hull, pointer: str, reader: Reader) -> Shape:
    if not isinstance(hull, DirectHull):
        raise InputError("missing_data", "A space is cut from the hull's shape, and she has none.", "/vessel/hull")

    def bound(key: str, kind: units.Kind, otherwise: float) -> float:
        value = getattr(source, key)
        return otherwise if value is None else reader.number(value, kind, f"{pointer}/{key}")

    low = [bound(key, kind, -inf) for key, _, kind in _BOUNDS]
    high = [bound(key, kind, inf) for _, key, kind in _BOUNDS]
    if (shape := within(hull.shape, low, high)) is None:
        raise InputError("bad_shape", "This space is outside the hull.", pointer)
    return shape
