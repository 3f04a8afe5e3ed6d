"""Her tanks, holds and compartments, as things that can be flooded."""

from collections.abc import Mapping
from difflib import get_close_matches
from functools import cached_property

from keelsolve.formulas.scalars.missing import known
from keelsolve.geometry.clipping import Cutter
from keelsolve.physics.hold import Hold
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Tank
from keelsolve.problem.errors import InputError, quoted
from keelsolve.ship.overlaps import Bounds, pointer_of, require_inside, require_pair_apart


class Spaces:
    """A tank's own `as_space` gives its space, or None, without refusing."""

    def __init__(
        self, tanks: Mapping[str, Tank], holds: Mapping[str, Hold], compartments: Mapping[str, Space], hull: Hull
    ) -> None:
        self.compartments, self._hull = compartments, hull
        self._groups: dict[str, Mapping[str, Tank | Space]]
        self._groups = {"tank": tanks, "hold": holds, "compartment": compartments}
        self._floodable: dict[str, Space] = {}

    def find(self, id: str, pointer: str) -> Space:
        """One that is to be flooded. It lies within the hull and overlaps no other, so any may be flooded together."""
        if id not in self._floodable:
            found = self.named(id, pointer)
            space = found if isinstance(found, Space) else space_of(found, "To be flooded")
            self._require_fit(space, isinstance(found, Tank) and found.space is None)
            self._floodable[id] = space
        return self._floodable[id]

    def named(self, id: str, pointer: str) -> Tank | Space:
        """A tank, a hold or a compartment."""
        kinds = [kind for kind, group in self._groups.items() if id in group]
        if not kinds:
            raise self._unknown(id, pointer)
        if len(kinds) > 1:
            detail = f"{quoted(id)} is both a {kinds[0]} and a {kinds[1]}. Give one of them another id."
            raise InputError("contradiction", detail, pointer)
        return self._groups[kinds[0]][id]

    def _require_fit(self, space: Space, is_box: bool) -> None:
        """Boxes are often only roughly placed, which does no harm until the sea gets at them."""
        cutter = Cutter()
        if is_box and isinstance(self._hull, DirectHull):
            advice = "To flood it, give it as a `space`, which is cut to the hull's shape."
            require_inside(space, self._hull.shape, advice, pointer_of(space.kind, space.id), cutter)
        for other in self._bounds.neighbours(space):
            box = space if is_box else other if self._is_box(other) else None
            if box:
                require_pair_apart(space, other, pointer_of(box.kind, box.id), cutter)

    def _is_box(self, space: Space) -> bool:
        return isinstance(one := self._groups[space.kind][space.id], Tank) and one.space is None

    @cached_property
    def _bounds(self) -> Bounds:
        every = (one for group in self._groups.values() for one in group.values())
        return Bounds([space for one in every if (space := one if isinstance(one, Space) else one.as_space())])

    def _unknown(self, id: str, pointer: str) -> InputError:
        ids = [other for group in self._groups.values() for other in group]
        near = [other for other in ids if other.lower() == id.lower()] or get_close_matches(id[:100], ids, 1)
        hint = f" Did you mean {quoted(near[0])}?" if near else ""
        return InputError("unknown_space", f"The vessel has no compartment, hold or tank {quoted(id)}.{hint}", pointer)


def space_of(tank: Tank, purpose: str) -> Space:
    """Or else what it lacks for that `purpose`, which begins a sentence."""
    if space := tank.as_space():
        return space
    start, pointer = f"{purpose}, {tank.noun} {quoted(tank.id)} needs", pointer_of(tank.noun, tank.id)
    if not tank.box:
        detail = f"{start} a shape. Give it as a `space`, or as a box of `length`, `breadth`, `height` and `bottom`."
        raise InputError("missing_data", detail, f"{pointer}/space")
    key = "bottom" if known(tank.centre_when_full()[0]) else "lcg"
    raise InputError("missing_data", f"{start} its `{key}`.", f"{pointer}/{key}")
