"""The spaces that a problem's changes have opened to the sea so far, as those are read in order."""

from keelsolve.physics.space import Space
from keelsolve.physics.tank import Tank
from keelsolve.problem.errors import InputError, quoted


class Holes:
    def __init__(self) -> None:
        # By id, each with the pointer of its change.
        self._open: dict[str, tuple[Space, str]] = {}

    @property
    def tanks(self) -> frozenset[str]:
        return frozenset(id for id, (space, _) in self._open.items() if space.kind == "tank")

    def open(self, space: Space, pointer: str) -> None:
        if space.id in self._open:
            detail = f"{quoted(space.id)} is open to the sea already, since {self._open[space.id][1]}."
            raise InputError("contradiction", detail, f"{pointer}/space")
        self._open[space.id] = space, pointer

    def require_tight(self, tank: Tank, pointer: str) -> Tank:
        """One that is to be filled or pumped."""
        if self._open and tank.id in self.tanks:
            detail = f"Tank {quoted(tank.id)} is open to the sea since {self._open[tank.id][1]}, and holds no liquid."
            raise InputError("contradiction", detail, pointer)
        return tank
