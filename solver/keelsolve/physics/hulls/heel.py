"""List, loll and heel: from the GZ curve where a condition has `lists_by_curve`, and else from the hand formulas."""

import math

import numpy as np

from keelsolve.formulas import hand
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.functions import cos
from keelsolve.formulas.scalars.lanes import lanewise
from keelsolve.formulas.scalars.missing import ABSENT, known
from keelsolve.formulas.scalars.roots import bracketed_root
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.curves.grid import Array
from keelsolve.physics.moving import MOVING
from keelsolve.physics.quantities import Quantities, Rule, procedure

# G closer than this to the centreline is on it, and a GM smaller than this is none.
NO_LEVER = 1e-9
POWERS_OF_COSINE = {"constant": 0, "cos": 1, "cos2": 2}


def by_curve(quantities: Quantities) -> bool:
    return quantities.has("lists_by_curve") and quantities.has("curve")


def off_balance(quantities: Quantities) -> Scalar:
    """How far G is to port of where it would hold her upright. That is the centreline, unless a shape is lopsided."""
    tcg = quantities["tcg"]
    return tcg - quantities["tcb"] if "tcb" in quantities.derivation.known and known(quantities["tcb"]) else tcg


def sides_differ(quantities: Quantities) -> bool:
    """Whether she may have two curves even when upright: she is holed, or has liquids moving in uneven tanks."""
    uneven = quantities.loading.flooded or ("moving" in quantities and MOVING(quantities).is_lopsided)
    return bool(uneven) and quantities.has("curve")


def leans(quantities: Quantities) -> bool:
    """Whether she may have any list, loll or heel."""
    centred = quantities.has("tcg") and off_balance(quantities) == 0 and "heeling_moment" not in quantities
    return not centred or (quantities.has("gm") and quantities["gm"] < 0)


def low_side(tcg: float) -> float:
    """+1 for port, and for a ship with G on the centreline."""
    return -1.0 if tcg < -NO_LEVER else 1.0


def list_relation(quantities: Quantities) -> Relation:
    """The TCG that holds her at a list."""
    return hand.WALL_SIDED_LIST if quantities.has("bm") else hand.TCG_OF_LIST


def gz_relation(quantities: Quantities) -> Relation:
    return hand.WALL_SIDED_GZ if quantities.has("bm") else hand.GZ


def righting_lever(quantities: Quantities, angle: float) -> Scalar:
    """GZ at a heel towards the low side."""
    if quantities.has("curve"):
        return quantities.curve.at(angle)
    return gz_relation(quantities)(
        {"gm": quantities["gm"], "bm": quantities["bm"], "tcg": abs(quantities["tcg"]), "angle": angle}
    )


def heeling_side(quantities: Quantities) -> float:
    """The side that the outside moment pushes her to: the one stated, or else her low side."""
    side: float = quantities["heeling_side"]
    if not quantities["heeling_side_stated"] and sides_differ(quantities):
        return quantities.floating.low_side
    if quantities["heeling_side_stated"] or not known(lever := off_balance(quantities)) or abs(lever) <= NO_LEVER:
        return side
    return low_side(lever)


def outside_arm(quantities: Quantities, angle: float) -> Scalar:
    """The arm of the outside moment at a heel, positive to port."""
    return heeling_side(quantities) * quantities["heeling_arm"] * float(_law(quantities, angle))


def outside_arms(quantities: Quantities, angles: Array) -> Array:
    return heeling_side(quantities) * quantities["heeling_arm"] * _law(quantities, angles)


def _law(quantities: Quantities, angles: Array | float) -> Array:
    shares: Array = np.cos(np.radians(angles)) ** POWERS_OF_COSINE[quantities.heeling_law]
    return shares


def excess_lever(quantities: Quantities, angle: float, outside_moment: bool) -> Scalar:
    """At a heel to port: how far to port G is of where it would hold her there. It is nearly linear in the totals."""
    if by_curve(quantities):
        side = quantities.curve.side
        excess = -side * quantities.curve.at(side * angle) / cos(angle)
    else:
        excess = off_balance(quantities) - list_relation(quantities)(
            {"gm": quantities["gm"], "bm": quantities["bm"], "list": angle}
        )
    return excess + outside_arm(quantities, angle) / cos(angle) if outside_moment else excess


@lanewise
def _wall_sided_angle(gm: float, bm: float, lever: float) -> float:
    """The greatest root of t·(GM + ½·BM·t²) = lever, for a positive lever: the one on the side of G.

    Newton's method, from above the root, where the cubic is convex.
    """
    slope = math.sqrt(max(-2 * gm / bm, 0.0)) + math.pow(2 * lever / bm, 1 / 3)
    for _ in range(100):
        step = (slope * (gm + bm / 2 * slope**2) - lever) / (gm + 1.5 * bm * slope**2)
        slope -= step
        if step <= 1e-14 * slope:
            break
    return math.degrees(math.atan(slope))


def angle_under(quantities: Quantities, lever: float) -> Scalar:
    """Her angle of rest by formula, with G this far to port."""
    gm = quantities["gm"]
    if abs(lever) <= NO_LEVER:
        return ABSENT if known(gm) and gm < -NO_LEVER else 0.0
    if not known(gm):
        return gm
    if quantities.has("bm") and quantities["bm"] > NO_LEVER:
        return low_side(lever) * _wall_sided_angle(gm, quantities["bm"], abs(lever))
    return hand.LIST({"tcg": lever, "gm": gm}) if gm > NO_LEVER else ABSENT


@procedure("list", "tcg")
def angle_of_list(quantities: Quantities) -> Scalar:
    if abs(quantities["tcg"]) <= NO_LEVER or not by_curve(quantities):
        return angle_under(quantities, quantities["tcg"])
    curve = quantities.curve
    return ABSENT if curve.equilibrium is None else curve.side * curve.equilibrium


@procedure("loll", "tcg", "gm")
def angle_of_loll(quantities: Quantities) -> Scalar:
    if abs(quantities["tcg"]) > NO_LEVER or quantities["gm"] >= -NO_LEVER:
        return ABSENT
    return (quantities.curve.equilibrium or ABSENT) if by_curve(quantities) else hand.LOLL(quantities)


@procedure("heel", "heeling_arm", "tcg", "gm")
def angle_of_heel(quantities: Quantities) -> Scalar:
    if by_curve(quantities):
        curve = quantities.curve
        rest = curve.rest_under(lambda heels: curve.side * outside_arms(quantities, heels))
        return ABSENT if rest is None else curve.side * rest
    lever = quantities["tcg"] + outside_arm(quantities, 0.0)
    if quantities.heeling_law == "cos" or abs(lever) <= NO_LEVER:
        return angle_under(quantities, lever)
    if quantities["gm"] <= NO_LEVER and not quantities.has("bm"):
        return ABSENT
    side = math.copysign(1.0, lever)

    def excess(angle: float) -> float:
        return float(side * excess_lever(quantities, side * angle, True))

    for angle in range(1, 90):
        if excess(angle) <= 0:
            return side * bracketed_root(excess, angle - 1, angle, excess(angle - 1), excess(angle), 1e-11)
    return ABSENT


RULES: list[Rule] = [angle_of_list, angle_of_loll, angle_of_heel]
