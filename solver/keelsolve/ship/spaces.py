"""Her tanks, holds and compartments, as things that can be flooded."""

from collections.abc import Mapping
from difflib import get_close_matches

from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.hold import Hold
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Tank
from keelsolve.problem.errors import InputError, child, quoted


def pointer_of(kind: str, id: str) -> str:
    return child(f"/vessel/{kind}s", id)


class Spaces:
    """A tank's own `as_space` gives its space, or None, without refusing."""

    def __init__(self, tanks: Mapping[str, Tank], holds: Mapping[str, Hold], compartments: Mapping[str, Space]) -> None:
        self.compartments = compartments
        self._groups: dict[str, Mapping[str, Tank | Space]] = {
            "tank": tanks,
            "hold": holds,
            "compartment": compartments,
        }

    def find(self, id: str, pointer: str) -> Space:
        """One that is to be flooded."""
        kinds = [kind for kind, group in self._groups.items() if id in group]
        if not kinds:
            raise self._unknown(id, pointer)
        if len(kinds) > 1:
            detail = f"{quoted(id)} is both a {kinds[0]} and a {kinds[1]}. To flood one, give it an id of its own."
            raise InputError("contradiction", detail, pointer)
        found = self._groups[kinds[0]][id]
        space = found if isinstance(found, Space) else found.as_space()
        if space is None:
            assert isinstance(found, Tank)
            raise _shapeless(found)
        return space

    def _unknown(self, id: str, pointer: str) -> InputError:
        ids = [other for group in self._groups.values() for other in group]
        near = [other for other in ids if other.lower() == id.lower()] or get_close_matches(id[:100], ids, 1)
        hint = f" Did you mean {quoted(near[0])}?" if near else ""
        return InputError("unknown_space", f"The vessel has no compartment, hold or tank {quoted(id)}.{hint}", pointer)


def _shapeless(tank: Tank) -> InputError:
    start, pointer = f"To be flooded, {tank.noun} {quoted(tank.id)} needs", pointer_of(tank.noun, tank.id)
    if not tank.box:
        detail = f"{start} a shape. Give it as a `space`, or as a box of `length`, `breadth`, `height` and `bottom`."
        return InputError("missing_data", detail, f"{pointer}/space")
    key = "bottom" if known(tank.centre_when_full()[0]) else "lcg"
    return InputError("missing_data", f"{start} its `{key}`.", f"{pointer}/{key}")
