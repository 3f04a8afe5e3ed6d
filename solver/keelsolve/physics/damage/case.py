"""A damage case, and what becomes of her in it."""

from collections.abc import Callable
from math import copysign
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct

from keelsolve.formulas.lazy import lazy
from keelsolve.geometry.afloat import UPENDED_PITCH, Afloat
from keelsolve.physics.damage.residual import Residual, residual
from keelsolve.physics.hulls.direct.observation import DEEPEST, NOTHING
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Part, Quantities
from keelsolve.physics.space import Space

Loss = Literal["sinks", "upends", "capsizes", "hole_under_water"]
# The same ship with another loading.
Refloat = Callable[[Loading], Quantities]

# In degrees: a list that is none, and one so small that a wave would take her over to her damaged side.
_UPRIGHT, _NEARLY_UPRIGHT = 0.005, 1.0
# In metres: what a capsize lacks approaches this, and what a ship that founders lacks begins at it.
_FOUNDERED = 1.0


class DamageCase(Struct, frozen=True, eq=False, dict=True):
    """`number` is its place among the vessel's cases, and so names the piece of each check's margin that is its own."""

    id: str
    number: int
    spaces: tuple[Space, ...]

    @lazy
    def tanks(self) -> list[str]:
        """The ids of those that it holes."""
        return [space.id for space in self.spaces if space.kind == "tank"]

    @lazy
    def tcg(self) -> float:
        """Of all that it can flood."""
        volume = sum(one.volume for one in self.spaces)
        return sum(one.volume * one.shape.whole.buoyancy_across for one in self.spaces) / max(volume, NOTHING)


class Damaged(NamedTuple):
    """She has a residual curve for each of the `sides` that count, or else she is `lost`.

    She then comes nearest to rest at `heel`, and is `short` of it by about so many metres of KG.
    """

    condition: Quantities
    sides: tuple[Residual, ...] = ()
    lost: Loss | None = None
    heel: float = 90.0
    short: float = 0.0


# By each case's number, the intact loading for which it was last worked, and what came of it.
_WORKED = Part[dict[int, tuple[Loading, Damaged]]]("damaged")


def damaged(intact: Quantities, case: DamageCase, refloat: Refloat) -> Damaged:
    """Both rule sets share it. So does a difference in the level of a tank that is felt through the totals alone."""
    if _WORKED.name not in intact:
        intact[_WORKED.name] = {}  # type: ignore[assignment]
    loading, worked = intact.loading, _WORKED(intact)
    if known := worked.get(case.number):
        before, tank = loading.nudged_from or (loading, "")
        if known[0] is before and not (tank and (tank in case.tanks or loading.levels[tank].moves)):
            return known[1]
    found = _outcome(refloat(loading.holed(case.spaces)))
    if loading.nudged_from is None:
        worked[case.number] = loading, found
    return found


def _outcome(condition: Quantities) -> Damaged:
    if _share_of_buoyancy(condition) > DEEPEST:
        return _foundered(condition, "sinks")
    afloat = condition.floating
    if abs(afloat.pitch) > UPENDED_PITCH:
        return _foundered(condition, "upends")
    ways = [afloat, afloat.towards(-afloat.low_side)] if afloat.falls_either_way else [afloat]
    for way in ways:
        if way.rest.capsizes:
            rise = -way.headroom(0.0)
            return Damaged(condition, (), "capsizes", abs(way.rest.heel), rise / (1 + rise / _FOUNDERED))
        lying = way.at(way.rest.heel)
        if abs(np.degrees(lying.pitch)) > UPENDED_PITCH:
            return _foundered(condition, "upends")
        if len(rim := afloat.shape.rim) and (depth := -lying.clearance(rim)) > 0:
            return Damaged(condition, (), "hole_under_water", abs(way.rest.heel), min(depth, _FOUNDERED))
    rests = [(copysign(1.0, way.rest.heel or 1.0), way.rest.heel) for way in ways]
    if len(ways) == 1 and _may_go_either_way(afloat):
        rests = [(side, afloat.rest.heel) for side in (1.0, -1.0)]
    every = condition.all_openings if "all_openings" in condition else {}
    unprotected = condition.openings if "openings" in condition else {}
    return Damaged(condition, tuple(residual(afloat, side, side * heel, every, unprotected) for side, heel in rests))


def _may_go_either_way(afloat: Afloat) -> bool:
    """A space that is holed above the water gives her no list, and is felt only when she heels towards it."""
    heel = abs(afloat.rest.heel)
    if heel <= _UPRIGHT or heel > _NEARLY_UPRIGHT or afloat.stiffness(0.0) <= 0:
        return heel <= _UPRIGHT
    assert afloat.interior is not None
    wings = [(one.shape.low[1] + one.shape.high[1]) / 2 for one in afloat.interior.flooded]
    off_centre = 0.01 * (afloat.shape.high[1] - afloat.shape.low[1])
    return any(abs(y) > off_centre and y * afloat.rest.heel < 0 for y in wings)


def _share_of_buoyancy(condition: Quantities) -> float:
    lost = sum(space.volume for space in condition.loading.flooded)
    return float(condition["volume"] / max(condition.shape.volume - lost, NOTHING))


def _foundered(condition: Quantities, loss: Loss) -> Damaged:
    """The way back is to be lighter, with G nearer to the centre of all the buoyancy that is left."""
    shape, share = condition.shape, _share_of_buoyancy(condition)
    cuts = [(shape.whole, 1.0), *((space.shape.whole, -space.permeability) for space in condition.loading.flooded)]
    left = max(sum(counted * cut.volume for cut, counted in cuts), NOTHING)
    centre = sum(counted * cut.volume * cut.buoyancy_along for cut, counted in cuts) / left
    apart = abs(condition["lcg"] - centre) / (shape.high[0] - shape.low[0]) if condition.has("lcg") else 0.0
    return Damaged(condition, (), loss, short=_FOUNDERED * (1 + float(np.log1p(share + apart))))
