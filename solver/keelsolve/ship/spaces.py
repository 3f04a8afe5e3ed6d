"""Read the spaces of a vessel."""

from math import inf

from keelsolve.formulas.values import Reader
from keelsolve.geometry.clipping import within
from keelsolve.geometry.shape import Shape
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.physics.space import Space
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, child, quoted
from keelsolve.problem.vessel import SpaceSource, Vessel

_BOUNDS = (
    ("aft_end", "fwd_end", units.ALONG),
    ("starboard_side", "port_side", units.ACROSS),
    ("bottom", "top", units.HEIGHT),
)


class Spaces:
    """Her tanks, holds and compartments that have a shape."""

    def __init__(self, vessel: Vessel, hull: Hull, reader: Reader) -> None:
        self._spaces = {}
        for id, source in vessel.compartments.items():
            pointer = child("/vessel/compartments", id)
            shape = _cut(source.space, hull, f"{pointer}/space", reader)
            permeability = reader.number(source.permeability, units.PLAIN, f"{pointer}/permeability")
            self._spaces[id] = Space(id, source.name or id, "compartment", shape, permeability)

    def find(self, id: str, pointer: str) -> Space:
        """One that is to be flooded."""
        if id not in self._spaces:
            raise InputError("unknown_space", f"The vessel has no space {quoted(id)}.", pointer)
        return self._spaces[id]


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
