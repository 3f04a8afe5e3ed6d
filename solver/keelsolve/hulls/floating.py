"""The rules of the direct method: how each quantity of a condition is read from the floating shape."""

from collections.abc import Callable
from math import inf
from typing import Any

import numpy as np

from keelsolve.algebra.missing import ABSENT, known
from keelsolve.curves import GzCurve
from keelsolve.geometry.afloat import CAPSIZED_HEEL, UPENDED_PITCH, Afloat, Balance
from keelsolve.hulls import booklet_curves, common
from keelsolve.hulls.heel import NO_LEVER, heeling_side, outside_arm
from keelsolve.hulls.observation import DEEPEST, LIGHTEST, Observation, float_within
from keelsolve.language import Note
from keelsolve.relations import hand
from keelsolve.relations.sheet import Limit, Procedure, Rule, Sheet, procedure

# Metres that G could rise before she capsizes. Knowing of more would cost the whole curve, and steer nothing.
_AMPLE_HEADROOM = 0.25
# Metres of GZ kept over an outside moment, so that at the greatest moment she still has an angle of heel.
_LEAST_SPARE = 1e-5
# The heel at which most ships show that they have that much in hand.
_FIRST_LOOK = 20.0


@procedure("floating", "displacement", "tcg", "kg", "fsc")
def _floating(sheet: Sheet) -> Afloat:
    shape, tcg = sheet["shape"], off_centre(sheet["tcg"])
    if sheet.has("lcg"):
        return float_within(shape, sheet["volume"], sheet["lcg"], tcg, sheet["kg"], sheet["fsc"])
    # Her stability hardly depends on an LCG that is not known. Her trim does, and is not reported.
    start = sheet.start
    trim = start["trim"] if start is not None and start.has("trim") else 0.0
    sheet.notes.append(Note("trim_not_known", assumption=True))
    given = sheet.determined(("displacement", "kg", "lpp", "density", "fsm")) | {"tcg": tcg, "trim": trim}
    given["displacement"] = max(given["displacement"], LIGHTEST * shape.volume)
    return Observation(shape, given).afloat()[1]


def off_centre(tcg: float) -> float:
    return tcg if abs(tcg) > NO_LEVER else 0.0


@procedure("lying", "floating")
def _lying(sheet: Sheet) -> Balance:
    """At her list or loll; upright where she has neither because she capsizes."""
    afloat: Afloat = sheet["floating"]
    if "stated_list" in sheet:
        return afloat.at(sheet["stated_list"])
    return afloat.at(0.0 if afloat.rest.capsizes else afloat.rest.heel)


@procedure("list", "floating", id="direct_list")
def _list(sheet: Sheet) -> Any:
    rest = sheet["floating"].rest
    return ABSENT if rest.capsizes or _lolls(sheet) else 0.0 if rest.lolls else rest.heel


@procedure("loll", "floating", id="direct_loll")
def _loll(sheet: Sheet) -> Any:
    rest = sheet["floating"].rest
    return abs(rest.heel) if _lolls(sheet) and not rest.capsizes else ABSENT


def _lolls(sheet: Sheet) -> bool:
    return bool(sheet["floating"].rest.lolls and sheet["gm"] < -NO_LEVER)


@procedure("curve", "floating", id="direct_curve")
def _curve(sheet: Sheet) -> GzCurve:
    return _curve_towards(sheet["floating"], sheet["floating"].low_side)


def _curve_towards(afloat: Afloat, side: float) -> GzCurve:
    return GzCurve(lambda heels: side * afloat.levers(side * heels), 180.0, side)


@procedure("flooding_angle", "floating", "openings", id="direct_flooding_angle")
def _flooding_angle(sheet: Sheet) -> float:
    """The least of what the openings give and what the vessel states."""
    afloat: Afloat = sheet["floating"]
    angle = afloat.flooding_angle(list(sheet["openings"].values()), afloat.low_side)
    stated = sheet["flooding_angle_table"].angle(sheet) if "flooding_angle_table" in sheet else inf
    stated = sheet.get("stated_flooding_angle", stated if known(stated) else inf)
    return float(min(180.0 if angle is None else angle, stated))


def _immersion(name: str, angle_of: Callable[[Afloat, float], float | None]) -> Procedure:
    def find(sheet: Sheet) -> float:
        angle = angle_of(sheet["floating"], sheet["floating"].low_side)
        return 180.0 if angle is None else angle

    return Procedure(f"direct_{name}", name, ("floating",), find)


@procedure("afloat", "floating", id="direct_limits")
def _afloat(sheet: Sheet) -> bool:
    afloat: Afloat = sheet["floating"]
    limit_displacement(sheet)
    note = Note("sinks", wording="upends")
    sheet.limits["on_end"] = Limit(1 - abs(afloat.pitch) / UPENDED_PITCH, "no_equilibrium", note)
    note = Note("capsizes", {"gm": sheet["gm"], "tcg": abs(sheet["tcg"])}, "capsizes_by_shape")
    sheet.limits["capsize"] = Limit(afloat.headroom(_AMPLE_HEADROOM), "no_equilibrium", note)
    if sheet.has("heeling_arm"):
        note = Note("capsizes", {"moment": abs(sheet["heeling_moment"])}, "capsizes_by_moment")
        sheet.limits["heeling"] = Limit(_lever_to_spare(sheet) - _LEAST_SPARE, "no_equilibrium", note)
    lying: Balance = sheet["lying"]
    if len(rim := afloat.shape.rim):
        note = Note("hole_under_water", {"height": float(rim[:, 2].min())})
        sheet.limits["hole"] = Limit(lying.clearance(rim), "out_of_range", note)
    if "openings" in sheet and not sheet.breach():
        _warn_of_flooding(sheet, lying)
    return True


def _lever_to_spare(sheet: Sheet) -> float:
    """The most by which GZ passes the arm of the outside moment, on the side that it pushes her to."""
    side = heeling_side(sheet)
    spare = _curve_towards(sheet["floating"], side).less(lambda heels: side * outside_arm(sheet, heels))
    if spare.at(_FIRST_LOOK) >= _AMPLE_HEADROOM:
        return _AMPLE_HEADROOM
    return min(spare.greatest(0.0, CAPSIZED_HEEL)[1], _AMPLE_HEADROOM)


def limit_displacement(sheet: Sheet) -> None:
    most = sheet["shape"].volume * sheet["density"]
    note = Note("sinks", {"displacement": sheet["displacement"], "most": most}, "sinks_by_volume")
    sheet.limits["buoyancy"] = Limit(DEEPEST - sheet["displacement"] / most, "no_equilibrium", note)


def _warn_of_flooding(sheet: Sheet, lying: Balance) -> None:
    points = np.array(list(sheet["openings"].values()))
    points[:, 1] = np.copysign(points[:, 1], lying.heel)
    if (depth := -lying.clearance(points)) > 1e-6:
        name = list(sheet["openings"])[points.dot(lying.up).argmin()]
        sheet.notes.append(Note("opening_immersed", {"opening": name, "depth": depth}))


def _of_upright(name: str) -> Procedure:
    return Procedure("upright_shape", name, ("level",), lambda sheet: getattr(sheet["level"], name))


def _inertia(name: str, radius: str) -> Procedure:
    def read(sheet: Sheet) -> Any:
        return getattr(sheet["level"], radius) * sheet["volume"]

    return Procedure("upright_shape", name, ("level", "volume"), read)


def _as_she_lies(name: str, read: Callable[[Balance, Sheet], float], *needs: str) -> Procedure:
    return Procedure(f"direct_{name}", name, ("lying", *needs), lambda sheet: read(sheet["lying"], sheet))


PARTICULARS: list[Rule] = [
    *map(_of_upright, ("kb", "lcb", "lcf", "waterplane_area")),
    _inertia("waterplane_inertia", "bm"),
    _inertia("longitudinal_inertia", "bml"),
    hand.VOLUME,
    hand.BM,
    hand.BML,
    hand.KM,
    hand.KML,
    hand.TPC,
    hand.MTC,
]
FLOATING: list[Rule] = [
    _floating,
    Procedure("level", "level", ("floating",), lambda sheet: sheet["floating"].upright),
    _lying,
    *PARTICULARS,
    hand.GM,
    hand.GML,
    _list,
    _loll,
    _as_she_lies("draft", lambda lying, sheet: lying.draft - lying.slope * sheet["lcf"], "lcf"),
    _as_she_lies("trim", lambda lying, sheet: lying.slope * sheet["lpp"], "lcg"),
    _as_she_lies("freeboard", lambda lying, sheet: lying.clearance(sheet["shape"].deck_edge), "lcg"),
    hand.DRAFT_AP,
    hand.DRAFT_FP,
    _curve,
    _flooding_angle,
    *booklet_curves.ANGLES,
    _immersion("deck_edge_angle", Afloat.deck_edge_angle),
    _immersion("half_freeboard_angle", Afloat.half_freeboard_angle),
    _afloat,
    *common.CONSEQUENCES,
]
