"""The rules of the direct method: how each quantity of a condition is read from the floating shape."""

from collections.abc import Callable
from math import inf

import numpy as np

from keelsolve.formulas import hand
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import ABSENT, known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.geometry.afloat import CAPSIZED_HEEL, UPENDED_PITCH, Afloat, Balance
from keelsolve.geometry.interior import Flooded, Interior
from keelsolve.language import Note
from keelsolve.physics.curves import GzCurve
from keelsolve.physics.hulls import common, cross_curves
from keelsolve.physics.hulls.cross_curves import ANGLE_TABLES
from keelsolve.physics.hulls.direct import moving
from keelsolve.physics.hulls.direct.moving import fixed_fsc, towards_weaker_liquids
from keelsolve.physics.hulls.direct.observation import DEEPEST, LIGHTEST, Observation, float_within
from keelsolve.physics.hulls.heel import NO_LEVER, heeling_side, off_balance, outside_arms
from keelsolve.physics.limit import Limit
from keelsolve.physics.moving import MOVING
from keelsolve.physics.quantities import Procedure, Quantities, Rule, procedure

# Metres that G could rise before she capsizes. Knowing of more would cost the whole curve, and steer nothing.
_AMPLE_HEADROOM = 0.25
# Metres of GZ kept over an outside moment, so that at the greatest moment she still has an angle of heel.
_LEAST_SPARE = 1e-5
# The heel at which most ships show that they have that much in hand.
_FIRST_LOOK = 20.0
# She is far from plunging within these degrees of trim, or with this share of her length for GML.
_PLAIN_PITCH, _AMPLE_GML = 1.0, 0.2


@procedure("floating", "displacement", "tcg", "kg", "fsc")
def _floating(quantities: Quantities) -> Afloat:
    return towards_weaker_liquids(quantities, floated_with(quantities, quantities["kg"], fixed_fsc(quantities)))


def floated_with(quantities: Quantities, kg: float, fsc: float) -> Afloat:
    shape, tcg = quantities.shape, off_centre(quantities["tcg"])
    if quantities.has("lcg"):
        return float_within(shape, quantities["volume"], quantities["lcg"], tcg, kg, fsc, _interior(quantities))
    # Her stability hardly depends on an LCG that is not known. Her trim does, and is not reported.
    start = quantities.start
    trim = start["trim"] if start is not None and start.has("trim") else 0.0
    note = Note("trim_not_known", wording="intact_trim_held" if quantities.loading.flooded else "", assumption=True)
    quantities.notes += [note] * (note not in quantities.notes)
    liquids = ("moving", "fixed_fsm") if "moving" in quantities else ("fsm",)
    given = quantities.determined(("displacement", "kg", "lpp", "density", *liquids)) | {"tcg": tcg, "trim": trim}
    given["displacement"] = max(given["displacement"], LIGHTEST * shape.volume)
    if (interior := _interior(quantities)) is None:
        return Observation(shape, given).afloat()[1]
    # That trim is the one that she would have intact, with the liquid that her holed tanks have lost.
    spilled = quantities.loading.spilled
    lost = sum(level.mass for level in spilled)
    moment = sum(level.tank.moments(level.mass, level.density, "none")[0] for level in spilled)
    whole = given["displacement"] + lost
    line = Observation(shape, given | {"displacement": whole}).at(0.0, 0.0, kg)
    lcg = (line.lcg * whole - moment) / given["displacement"]
    return float_within(shape, quantities["volume"], lcg, tcg, kg, fsc, interior)


def _interior(quantities: Quantities) -> Interior | None:
    flooded = [Flooded(space.shape, space.permeability) for space in quantities.loading.flooded]
    if "moving" in quantities:
        return Interior(flooded, MOVING(quantities).liquids) if flooded else MOVING(quantities).interior
    return Interior(flooded) if flooded else None


def off_centre(tcg: float) -> float:
    return tcg if abs(tcg) > NO_LEVER else 0.0


@procedure("lying", "floating")
def _lying(quantities: Quantities) -> Balance:
    """At her list or loll; upright where she has neither because she capsizes."""
    afloat: Afloat = quantities.floating
    if "stated_list" in quantities:
        return afloat.at(quantities["stated_list"])
    return afloat.at(0.0 if afloat.rest.capsizes else afloat.rest.heel)


@procedure("list", "floating", id="direct_list")
def _list(quantities: Quantities) -> Scalar:
    rest = quantities.floating.rest
    return ABSENT if rest.capsizes or _lolls(quantities) else 0.0 if rest.lolls else rest.heel


@procedure("loll", "floating", id="direct_loll")
def _loll(quantities: Quantities) -> Scalar:
    rest = quantities.floating.rest
    return abs(rest.heel) if _lolls(quantities) and not rest.capsizes else ABSENT


def _lolls(quantities: Quantities) -> bool:
    return bool(quantities.floating.rest.lolls and quantities["gm"] < -NO_LEVER)


@procedure("curve", "floating", id="direct_curve")
def _curve(quantities: Quantities) -> GzCurve:
    return _curve_towards(quantities.floating, quantities.floating.low_side)


def _curve_towards(afloat: Afloat, side: float) -> GzCurve:
    return GzCurve(lambda heels: side * afloat.levers(side * heels), 180.0, side)


@procedure("flooding_angle", "floating", "openings", id="direct_flooding_angle")
def _flooding_angle(quantities: Quantities) -> float:
    """The least of what the openings give and what the vessel states."""
    afloat: Afloat = quantities.floating
    angle = afloat.flooding_angle(list(quantities.openings.values()), afloat.low_side)
    stated = (
        ANGLE_TABLES["flooding_angle"](quantities).angle(quantities) if "flooding_angle_table" in quantities else inf
    )
    stated = quantities.get("stated_flooding_angle", stated if known(stated) else inf)
    return float(min(180.0 if angle is None else angle, stated))


def _immersion(name: str, angle_of: Callable[[Afloat, float], float | None]) -> Procedure:
    def find(quantities: Quantities) -> float:
        angle = angle_of(quantities.floating, quantities.floating.low_side)
        return 180.0 if angle is None else angle

    return Procedure(f"direct_{name}", name, ("floating",), find)


@procedure("afloat", "floating", id="direct_limits")
def _afloat(quantities: Quantities) -> bool:
    afloat: Afloat = quantities.floating
    limit_sinking(quantities)
    wording = "capsizes_flooded" if quantities.loading.flooded else "capsizes_by_shape"
    note = Note("capsizes", {"gm": quantities["gm"], "tcg": abs(off_balance(quantities))}, wording)
    # At that limit she must still have her angle of rest, for her drafts depend on it.
    spare = _LEAST_SPARE if quantities.loading.flooded or afloat.rest.heel else 0.0
    quantities.limits["capsize"] = Limit(afloat.headroom(_AMPLE_HEADROOM) - spare, "no_equilibrium", note)
    if quantities.has("heeling_arm"):
        note = Note("capsizes", {"moment": abs(quantities["heeling_moment"])}, "capsizes_by_moment")
        quantities.limits["heeling"] = Limit(_lever_to_spare(quantities) - _LEAST_SPARE, "no_equilibrium", note)
    mind_openings(quantities)
    return True


def mind_openings(quantities: Quantities) -> None:
    """Those of her mesh, and those that the vessel states."""
    lying: Balance = quantities.lying
    if len(rim := quantities.shape.rim):
        note = Note("hole_under_water", {"height": float(rim[:, 2].min())})
        quantities.limits["hole"] = Limit(lying.clearance(rim), "out_of_range", note)
    if "all_openings" in quantities and not quantities.breach():
        _warn_of_flooding(quantities, lying)
    # With no LCG she has no freeboard to give, but a deck that flooding takes under must not pass unseen.
    if quantities.loading.flooded and not quantities.has("lcg") and not quantities.breach():
        depth = -lying.clearance(quantities.shape.deck_edge)
        quantities.notes += [Note("deck_immersed", {"depth": depth})] * (depth > 1e-6)


def _lever_to_spare(quantities: Quantities) -> float:
    """The most by which GZ passes the arm of the outside moment, on the side that it pushes her to."""
    side = heeling_side(quantities)
    spare = _curve_towards(quantities.floating, side).less(lambda heels: side * outside_arms(quantities, heels))
    if spare.at(_FIRST_LOOK) >= _AMPLE_HEADROOM:
        return _AMPLE_HEADROOM
    return min(spare.greatest(0.0, CAPSIZED_HEEL)[1], _AMPLE_HEADROOM)


def limit_sinking(quantities: Quantities) -> None:
    """Bodily, or by one end."""
    limit_displacement(quantities)
    afloat: Afloat = quantities.floating
    pitch = afloat.pitch
    wording = "upends" if not quantities.loading.flooded else "plunges_aft" if pitch > 0 else "plunges_forward"
    quantities.limits["on_end"] = Limit(_short_of_plunging(afloat), "no_equilibrium", Note("sinks", {}, wording))


def _short_of_plunging(afloat: Afloat) -> float:
    """Her trim may run away at once, from well short of on end. The square of GML falls evenly to nothing there."""
    pitch, shape = abs(afloat.pitch), afloat.shape
    margin = 1 - pitch / UPENDED_PITCH
    if not _PLAIN_PITCH < pitch < UPENDED_PITCH:
        return margin
    stiffness = max(afloat.trim_stiffness, 0.0) / (_AMPLE_GML * (shape.high[0] - shape.low[0]))
    return min(margin, stiffness**2 - _LEAST_SPARE)


def limit_displacement(quantities: Quantities) -> None:
    weight, whole = quantities["displacement"], quantities.shape.volume * quantities["density"]
    flooded = quantities.loading.flooded
    lost = sum(space.volume for space in flooded) * quantities["density"]
    values = {"displacement": weight, "most": max(whole - lost, 0.0)}
    note = Note("sinks", values, "sinks_flooded" if flooded else "sinks_by_volume")
    quantities.limits["buoyancy"] = Limit(DEEPEST - (weight + DEEPEST * lost) / whole, "no_equilibrium", note)


def _warn_of_flooding(quantities: Quantities, lying: Balance) -> None:
    points = np.array(list(quantities.all_openings.values()))
    points[:, 1] = np.copysign(points[:, 1], lying.heel)
    if (depth := -lying.clearance(points)) > 1e-6:
        name = list(quantities.all_openings)[points.dot(lying.up).argmin()]
        quantities.notes.append(Note("opening_immersed", {"opening": name, "depth": depth}))


def _of_upright(name: str) -> Procedure:
    return Procedure("upright_shape", name, ("level",), lambda quantities: getattr(quantities.level, name))


def _inertia(name: str, radius: str) -> Procedure:
    def read(quantities: Quantities) -> Scalar:
        return float(getattr(quantities.level, radius)) * quantities["volume"]

    return Procedure("upright_shape", name, ("level", "volume"), read)


def _as_she_lies(name: str, read: Callable[[Balance, Quantities], float], *needs: str) -> Procedure:
    return Procedure(f"direct_{name}", name, ("lying", *needs), lambda quantities: read(quantities.lying, quantities))


PARTICULARS: list[Rule] = [
    *map(_of_upright, ("kb", "lcb", "lcf", "waterplane_area")),
    _inertia("waterplane_inertia", "bm"),
    _inertia("longitudinal_inertia", "bml"),
    hand.VOLUME,
    # Under an id of their own, since the working of a box has shorter formulas for them.
    *(Relation("radius_of_shape", *one.equation.args) for one in (hand.BM, hand.BML)),
    hand.KM,
    hand.KML,
    hand.TPC,
    hand.MTC,
]
FLOATING: list[Rule] = [
    *moving.RULES,
    Procedure("floating", "floating", ("displacement", "tcg", "kg", "fixed_fsc"), _floating.function),
    _floating,
    Procedure("level", "level", ("floating",), lambda quantities: quantities.floating.upright),
    Procedure("upright_tcg", "tcb", ("floating",), lambda quantities: quantities.floating.upright_tcg),
    _lying,
    *PARTICULARS,
    hand.GM,
    hand.GML,
    _list,
    _loll,
    _as_she_lies("draft", lambda lying, quantities: lying.draft - lying.slope * quantities["lcf"], "lcf"),
    _as_she_lies("trim", lambda lying, quantities: lying.slope * quantities["lpp"], "lcg"),
    _as_she_lies("freeboard", lambda lying, quantities: lying.clearance(quantities.shape.deck_edge), "lcg"),
    hand.DRAFT_AP,
    hand.DRAFT_FP,
    _curve,
    _flooding_angle,
    *cross_curves.ANGLES,
    _immersion("deck_edge_angle", Afloat.deck_edge_angle),
    _immersion("half_freeboard_angle", Afloat.half_freeboard_angle),
    _afloat,
    *common.CONSEQUENCES,
]
