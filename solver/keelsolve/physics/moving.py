"""The liquids of a loading that lie level as she heels and trims."""

from functools import lru_cache

from msgspec import Struct

from keelsolve.formulas.lazy import lazy
from keelsolve.geometry.forms import box
from keelsolve.geometry.interior import Interior, Liquid
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Part
from keelsolve.physics.tank import PRESSED_UP, Level

# A liquid moves alike wherever its tank stands, so boxes of one size share a shape, and need no place.
_cell = lru_cache(maxsize=1024)(box)


class Moving(Struct, frozen=True, dict=True):
    """`liquids` are those of the `levels`. `level_fsm` is what these add to her total, which is for an even keel."""

    levels: list[Level]
    liquids: list[Liquid]
    level_fsm: float

    @lazy
    def is_lopsided(self) -> bool:
        """Whether a liquid may move further to one side than to the other. In a box it does not."""
        spaces = (level.tank.space.shape for level in self.levels if level.tank.space and not level.tank.box)
        return not all(shape.symmetric for shape in spaces)

    @lazy
    def interior(self) -> Interior:
        return Interior((), self.liquids)


MOVING = Part[Moving]("moving")


def moving_in(loading: Loading) -> Moving | None:
    levels = [level for level in loading.levels.values() if level.tank.moves and level.free_surface == "actual"]
    if held := loading.held_levels:
        levels = [held.get(level.tank.id, level) for level in levels]
    if not (levels := [level for level in levels if level.moves]):
        return None
    level_fsm = sum(level.tank.moments(level.mass, level.density, "actual")[3] for level in levels)
    return Moving(levels, [_liquid(level, loading.density) for level in levels], level_fsm)


def _liquid(level: Level, sea: float) -> Liquid:
    """Equal divisions move as one that is so many times as dense. Structure is spread evenly through a space."""
    tank = level.tank
    share = min(level.volume / tank.volumes[-1], PRESSED_UP if tank.pressed_inertia else 1.0)
    if tank.space:
        shape = tank.space.shape
    else:
        assert tank.box and tank.soundings
        shape = _cell(tank.box["tank_length"], tank.box["tank_breadth"] / tank.box["divisions"], tank.soundings[-1])
    return Liquid(shape, share * shape.volume, tank.capacity(level.density) / (shape.volume * sea))
