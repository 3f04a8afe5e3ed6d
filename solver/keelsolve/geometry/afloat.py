"""A hull with a weight in her: righting levers at free trim, where she comes to rest, and what immerses when."""

from collections.abc import Callable
from copy import copy
from functools import cached_property
from math import ceil, copysign, cos, degrees, inf, radians, sin
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from keelsolve.geometry.brackets import crest_between, rising_root
from keelsolve.geometry.interior import FreeSurface, Interior
from keelsolve.geometry.lying import Balance as Balance
from keelsolve.geometry.shape import SYMMETRY_TOLERANCE, Floats, Shape, kernel
from keelsolve.geometry.upright import Upright, upright

# Every heel is reached from the nearest of a ladder of heels climbed from upright. So she stays on one branch of
# trim, and no answer depends on what was asked before it.
RUNG = 5.0
# At rest beyond these she is on her beam ends, or on end.
CAPSIZED_HEEL = 89.0
UPENDED_PITCH = 45.0
# In radians: the most that a guess of pitch may differ from its rung's.
_MOST_PREDICTED_TURN = 0.05
# In metres: a GM no further below zero is rounding, and no loll.
_NEUTRAL_GM = 1e-12
# In metres: a lever this small, upright, is rounding.
_NO_LEVER = 1e-9
# A space's centre may be this many times as far off the centreline as the whole mesh's, whose errors cancel.
_UNEVEN_SPACES = 20.0


class Rest(NamedTuple):
    """Where she settles, in degrees to port. If she `capsizes`, where she comes nearest to it."""

    heel: float
    lolls: bool = False
    capsizes: bool = False


class Afloat:
    """`volume` must be less than the shape's, less what is flooded. Heels are in degrees.

    G is where it would be upright and on an even keel. Free surface raises it by `fsc` for heel alone: that is of the
    liquids that are not in the `interior`.
    """

    _let_go_at = 0.0

    def __init__(
        self,
        shape: Shape,
        volume: float,
        lcg: float,
        tcg: float,
        kg: float,
        fsc: float = 0.0,
        interior: Interior | None = None,
    ) -> None:
        self.shape, self.volume, self.tcg, self.kg, self.fsc, self.interior = shape, volume, tcg, kg, fsc, interior
        self._solve = kernel().balance
        self._body = (*shape.tables, interior and interior.tables)
        self._loaded = float(volume), float(lcg), float(tcg), float(kg)
        # By heel, how her liquids lie.
        self._surfaces: dict[float, Floats] = {}
        surfaces = None
        if interior:
            x, y, z = (moment / volume for moment in interior.at_rest[:3])
            self._loaded = float(volume), float(lcg - x), float(tcg - y), float(kg - z)
            surfaces = self._surfaces[0.0] = interior.surfaces.copy()
        level = Balance(*self._solve(*self._body, surfaces, *self._loaded, 0.0, 0.0, shape.rough_level(volume)))
        self._balances = {0.0: level}
        # The TCG that holds her upright. What the triangulation of a symmetric hull adds would show as a list.
        self.upright_tcg = level.lever + tcg
        if shape.symmetric:
            self.upright_tcg = self._lopsidedness(level, interior) if interior else 0.0
        self._bias = level.lever + tcg - self.upright_tcg

    def _lopsidedness(self, level: Balance, interior: Interior) -> float:
        """What her interior adds to the lever upright. It fades to none as it nears the mesh's own unevenness."""
        shape, hull = self.shape, self.shape.cut(0.0, level.pitch, level.level)
        lever = level.lever + self.tcg - hull.volume * hull.buoyancy_across / self.volume
        inside = interior.lost_volume + sum(one.volume * one.density for one in interior.liquids)
        uneven = min(_UNEVEN_SPACES * shape.asymmetry, SYMMETRY_TOLERANCE * (shape.high[1] - shape.low[1]))
        return copysign(min(abs(lever), 2 * max(abs(lever) - uneven * inside / self.volume - _NO_LEVER, 0.0)), lever)

    @cached_property
    def upright(self) -> Upright:
        """At free trim."""
        level = self._balances[0.0]
        return upright(self.shape, level.draft, level.slope, self.interior)

    @cached_property
    def free_surfaces(self) -> list[FreeSurface]:
        """Of each liquid that moves, upright at free trim."""
        return self.interior.free_surfaces(self._surfaces[0.0], self._balances[0.0].pitch) if self.interior else []

    @property
    def whole_fsc(self) -> float:
        """What all her liquids take from GM, whether or not they move."""
        return self.fsc + sum(one.transverse for one in self.free_surfaces) / self.volume

    def shift(self, heel: float) -> tuple[float, float]:
        """How far the liquids that move carry G forward and to port, measured level."""
        if not self.interior:
            return 0.0, 0.0
        held = self.at(heel)
        along, across = self.interior.transferred(self._surfaces[heel], held.heel, held.pitch)
        return along / self.volume, across / self.volume

    @property
    def pitch(self) -> float:
        """Degrees by the stern, when upright."""
        return degrees(self._balances[0.0].pitch)

    @property
    def trim_stiffness(self) -> float:
        """The slope of her trimming lever when upright, in metres a radian: GML, measured plumb."""
        level, (_, x, _, z) = self._balances[0.0], self._loaded
        plane, height = (0.0, level.pitch, level.level), x * sin(level.pitch) + z * cos(level.pitch)
        below = self.interior.buoyant(self.shape, *plane) if self.interior else self.shape.cut(*plane)
        inertia = below.longitudinal_inertia
        if self.interior:
            liquids = self.interior.levelled(self._surfaces[0.0].copy(), 0.0, level.pitch)
            inertia -= liquids.longitudinal_inertia + liquids.up
        return inertia / self.volume + below.buoyancy_up - height

    def at(self, heel: float) -> Balance:
        """Her sinkage and trim at a heel, by continuation: predicted from the nearest rung, corrected by Newton."""
        found = self._balances.get(heel)
        if found is None:
            rung = RUNG * round(heel / RUNG)
            start = self.at(nearest := rung if rung != heel else heel - copysign(RUNG, heel))
            angle = radians(heel)
            roll = angle - start.heel
            turn = max(-_MOST_PREDICTED_TURN, min(_MOST_PREDICTED_TURN, start.pitch_rate * roll))
            # She turns about the centre of flotation.
            level = start.level * cos(roll) - start.flotation_across * sin(roll) * cos(start.pitch)
            level += start.flotation_along * turn
            surfaces = None
            if self.interior:
                surfaces = self._surfaces[heel] = self._surfaces[nearest].copy()
            found = Balance(*self._solve(*self._body, surfaces, *self._loaded, angle, start.pitch + turn, level))
            self._balances[heel] = found
        return found

    def lever(self, heel: float) -> float:
        """GZ, positive when it turns her to starboard: so it rights her where it has the sign of the heel."""
        if heel == 0:
            lever = self.upright_tcg - self.tcg
            return 0.0 if self.interior and abs(lever) <= _NO_LEVER else lever
        held = self.at(heel)
        return held.lever - self.fsc * sin(held.heel) - self._bias * cos(held.heel)

    def levers(self, heels: ArrayLike) -> Floats:
        angles = np.asarray(heels, float)
        return np.array([self.lever(heel) for heel in angles.ravel().tolist()]).reshape(angles.shape)

    def stiffness(self, heel: float) -> float:
        """The slope of GZ, in metres a radian."""
        held = self.at(heel)
        return held.lever_rate - self.fsc * cos(held.heel) + self._bias * sin(held.heel)

    @cached_property
    def low_side(self) -> float:
        """1 where she leans to port or stays upright, -1 to starboard."""
        return -1.0 if self.lever(0.0) > 0 else 1.0

    @property
    def falls_either_way(self) -> bool:
        """She lolls; or is unstable and so nearly balanced that, rolled one rung to her high side, she goes on over."""
        side = self.low_side
        return self.rest.lolls or (self.stiffness(0.0) < 0 and side * self.lever(-side * RUNG) > 0)

    def towards(self, side: float) -> "Afloat":
        """The same ship with this for her low side. Unless she `falls_either_way`, her list stays as it is."""
        turns, other = side != self.low_side and self.falls_either_way, copy(self)
        other.low_side = side
        if turns:
            other._let_go_at = 0.0 if self.rest.lolls else RUNG
            del other.rest
        return other

    @cached_property
    def rest(self) -> Rest:
        """The first stable heel that she meets when let go from upright: bracketed by rungs, then found by Newton."""
        side, balanced = self.low_side, self.lever(0.0) == 0
        if balanced and self.stiffness(0.0) >= -_NEUTRAL_GM:
            return Rest(0.0)

        heel, headroom = self._first_with_headroom(0.0)
        if headroom < 0:
            return Rest(side * heel, lolls=balanced, capsizes=True)
        return Rest(side * rising_root(self._righting, RUNG * (ceil(heel / RUNG) - 1), heel), lolls=balanced)

    def headroom(self, enough: float) -> float:
        """How far G could rise before she has no angle of rest, or `enough` if that is less."""
        return min(self._first_with_headroom(enough)[1], enough)

    def _righting(self, heel: float) -> tuple[float, float]:
        """GZ towards the low side, and its slope by degrees."""
        side = self.low_side
        return side * self.lever(side * heel), radians(self.stiffness(side * heel))

    def _headroom_at(self, heel: float) -> tuple[float, float]:
        """The rise of G that would take away GZ at this heel, and a number with the sign of its slope."""
        lever, slope = self._righting(heel)
        angle = radians(heel)
        return lever / sin(angle), degrees(slope) * sin(angle) - lever * cos(angle)

    def _first_with_headroom(self, enough: float) -> tuple[float, float]:
        """A heel and its headroom: the first that has enough, or else the one that has most."""
        balanced = self.lever(0.0) == 0
        best = (0.0, self.stiffness(0.0) if balanced else -inf)
        low, rising = self._let_go_at, True
        while best[1] < enough and low < CAPSIZED_HEEL:
            high = min(low + RUNG, CAPSIZED_HEEL)
            headroom, slope = self._headroom_at(high)
            best = max(best, (high, headroom), key=itemgetter(1))
            if best[1] < enough and rising and slope < 0:
                crest = crest_between(self._headroom_at, low, high)
                best = max(best, (crest, self._headroom_at(crest)[0]), key=itemgetter(1))
            low, rising = high, slope > 0
        return best

    def immersion_angle(self, points: Floats, side: float, clearance: float = 0.0) -> float | None:
        """The least heel to one side that brings a point within `clearance` of the water, if any does.

        It is bracketed by rungs, then found by Newton's method on the depth of the lowest point.
        """
        depth = self.depth_of(points - (0.0, 0.0, clearance), side)
        if depth(0.0)[0] >= 0:
            return 0.0
        for rung in range(1, round(180 / RUNG) + 1):
            if depth(rung * RUNG)[0] >= 0:
                return rising_root(depth, (rung - 1) * RUNG, rung * RUNG)
        return None

    def depth_of(self, points: Floats, side: float) -> Callable[[float], tuple[float, float]]:
        """By a heel to one side: how far the lowest point is under water, and the slope of that by degrees."""

        def depth(heel: float) -> tuple[float, float]:
            held = self.at(side * heel)
            heights = points.dot(held.up)
            lowest = heights.argmin()
            x, y, z = points[lowest].tolist()
            across = y * cos(held.heel) + z * sin(held.heel) - held.flotation_across
            raised = z * cos(held.heel) - y * sin(held.heel)
            along = x * cos(held.pitch) - raised * sin(held.pitch) - held.flotation_along
            rate = across * cos(held.pitch) - along * held.pitch_rate
            return held.level - float(heights[lowest]), side * radians(rate)

        return depth

    def freeboard(self, heel: float) -> float:
        return self.at(heel).clearance(self.shape.deck_edge)

    def deck_edge_angle(self, side: float) -> float | None:
        return self.immersion_angle(self.shape.deck_edge, side)

    def half_freeboard_angle(self, side: float) -> float | None:
        return self.immersion_angle(self.shape.deck_edge, side, self.freeboard(0.0) / 2)

    def flooding_angle(self, openings: ArrayLike, side: float) -> float | None:
        """Each opening, an (x, y, z), stands on both sides."""
        points = np.asarray(openings, float).reshape(-1, 3)
        return self.immersion_angle(np.concatenate([points, points * (1, -1, 1)]), side) if len(points) else None


def cross_curve(shape: Shape, level: Upright, heels: ArrayLike) -> Floats:
    """KN at free trim, for G at the height of the keel and in line with B of the upright ship."""
    return Afloat(shape, level.volume, level.lcb - level.kb * level.slope, 0.0, 0.0).levers(heels)
