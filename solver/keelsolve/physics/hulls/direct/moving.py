"""The rules of a shape whose liquids move. Her free surfaces are then those that she has at her trim.

The totals count every liquid as fixed, on an even keel. The moving ones' moments are taken out of that and measured
afresh. So a total that is stepped, for a partial derivative, steps the liquids that are fixed.
"""

from collections.abc import Mapping

from keelsolve.formulas import moving
from keelsolve.geometry.afloat import Afloat
from keelsolve.physics.hulls.direct.sides import towards_weaker
from keelsolve.physics.moving import MOVING, moving_in
from keelsolve.physics.quantities import Given, Quantities, Rule, procedure

# Of the whole free-surface moment: what is left of it below this is rounding.
_ROUNDING = 1e-12


def let_move(given: Given) -> None:
    """Put in `given` the liquids of its loading that move, if any do."""
    if liquids := moving_in(given["loading"]):
        whole = given.pop("fsm")
        fixed = whole - liquids.level_fsm
        given |= {"moving": liquids, "level_fsm": whole, "fixed_fsm": fixed if abs(fixed) > _ROUNDING * whole else 0.0}


def fixed_fsc(quantities: Quantities) -> float:
    return quantities["fixed_fsc" if "moving" in quantities else "fsc"]


def towards_weaker_liquids(given: Mapping[str, object], afloat: Afloat) -> Afloat:
    return towards_weaker(afloat) if "moving" in given and MOVING(given).is_lopsided else afloat


def tank_fsm(quantities: Quantities) -> dict[str, float]:
    """The free-surface moment of each tank."""
    moments = quantities.loading.tank_fsm
    if "moving" not in quantities or not quantities.has("floating"):
        return moments
    pairs = zip(MOVING(quantities).levels, quantities.floating.free_surfaces, strict=True)
    return moments | {level.tank.id: surface.transverse * quantities["density"] for level, surface in pairs}


@procedure("fsm", "moving", "floating", id="moving_fsm")
def _fsm(quantities: Quantities) -> float:
    return quantities["fixed_fsm"] + quantities["density"] * sum(
        one.transverse for one in quantities.floating.free_surfaces
    )


@procedure("longitudinal_fsm", "moving", "floating")
def _longitudinal_fsm(quantities: Quantities) -> float:
    return quantities["density"] * sum(one.longitudinal for one in quantities.floating.free_surfaces)


# These go before the rules of the shape, and `GML` before hers.
RULES: list[Rule] = [moving.FIXED_FSC, _fsm, _longitudinal_fsm, moving.GML]
