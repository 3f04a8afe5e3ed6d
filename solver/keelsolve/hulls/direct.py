"""The direct method: buoyancy equals weight and B lies under G, found on the hull's own shape."""

from collections.abc import Callable
from math import inf
from typing import Any

import numpy as np

from keelsolve.algebra.missing import ABSENT, known
from keelsolve.curves import GzCurve
from keelsolve.geometry.afloat import UPENDED_PITCH, Afloat, Balance
from keelsolve.geometry.shape import Shape
from keelsolve.geometry.upright import upright
from keelsolve.hulls import common
from keelsolve.hulls.base import Hull
from keelsolve.hulls.heel import NO_LEVER
from keelsolve.hulls.observation import DEEPEST, LIGHTEST, READINGS, Observation, Waterline, float_within
from keelsolve.hulls.textbook import HeldConstant
from keelsolve.language import Note
from keelsolve.relations import hand
from keelsolve.relations.relation import Relation
from keelsolve.relations.sheet import Book, Limit, Procedure, Rule, Sheet, procedure, same
from keelsolve.relations.symbols import SYMBOLS, quantity

# Metres that G could rise before she capsizes. Knowing of more would cost the whole curve, and steer nothing.
_AMPLE_HEADROOM = 0.25


@procedure("floating", "displacement", "tcg", "kg", "fsc")
def _floating(sheet: Sheet) -> Afloat:
    shape, tcg = sheet["shape"], _off_centre(sheet["tcg"])
    if sheet.has("lcg"):
        return float_within(shape, sheet["volume"], sheet["lcg"], tcg, sheet["kg"], sheet["fsc"])
    # Her stability hardly depends on an LCG that is not known. Her trim does, and is not reported.
    start = sheet.start
    trim = start["trim"] if start is not None and start.has("trim") else 0.0
    sheet.notes.append(Note("trim_not_known", assumption=True))
    given = sheet.determined(("displacement", "kg", "lpp", "density", "fsm")) | {"tcg": tcg, "trim": trim}
    given["displacement"] = max(given["displacement"], LIGHTEST * shape.volume)
    return Observation(shape, given).afloat()[1]


def _off_centre(tcg: float) -> float:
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
    afloat: Afloat = sheet["floating"]
    side = afloat.low_side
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


def _from_table(name: str) -> Procedure:
    return Procedure("angle_table", name, (f"{name}_table",), lambda sheet: sheet[f"{name}_table"].angle(sheet))


@procedure("afloat", "floating", id="direct_limits")
def _afloat(sheet: Sheet) -> bool:
    afloat: Afloat = sheet["floating"]
    _limit_displacement(sheet)
    note = Note("sinks", wording="upends")
    sheet.limits["on_end"] = Limit(1 - abs(afloat.pitch) / UPENDED_PITCH, "no_equilibrium", note)
    note = Note("capsizes", {"gm": sheet["gm"], "tcg": abs(sheet["tcg"])}, "capsizes_by_shape")
    sheet.limits["capsize"] = Limit(afloat.headroom(_AMPLE_HEADROOM), "no_equilibrium", note)
    lying: Balance = sheet["lying"]
    if len(rim := afloat.shape.rim):
        note = Note("hole_under_water", {"height": float(rim[:, 2].min())})
        sheet.limits["hole"] = Limit(lying.clearance(rim), "out_of_range", note)
    if not sheet.breach():
        _warn_of_immersion(sheet, lying)
    return True


def _limit_displacement(sheet: Sheet) -> None:
    most = sheet["shape"].volume * sheet["density"]
    note = Note("sinks", {"displacement": sheet["displacement"], "most": most}, "sinks_by_volume")
    sheet.limits["buoyancy"] = Limit(DEEPEST - sheet["displacement"] / most, "no_equilibrium", note)


def _warn_of_immersion(sheet: Sheet, lying: Balance) -> None:
    if (freeboard := sheet["least_freeboard"]) < -1e-6:
        sheet.notes.append(Note("deck_edge_immersed", {"depth": -freeboard}))
    if "openings" in sheet:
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
    return Procedure("as_she_lies", name, ("lying", *needs), lambda sheet: read(sheet["lying"], sheet))


_PARTICULARS: list[Rule] = [
    *map(_of_upright, ("kb", "lcb", "lcf", "waterplane_area")),
    _inertia("waterplane_inertia", "bm"),
    _inertia("longitudinal_inertia", "bml"),
    hand.VOLUME,
    hand.BM,
    hand.BML,
    hand.KM,
    Procedure("kml", "kml", ("kb", "bml"), lambda sheet: sheet["kb"] + sheet["bml"]),
    hand.TPC,
    hand.MTC,
]
_FLOATING: list[Rule] = [
    _floating,
    Procedure("level", "level", ("floating",), lambda sheet: sheet["floating"].upright),
    _lying,
    *_PARTICULARS,
    hand.GM,
    hand.GML,
    _list,
    _loll,
    _as_she_lies("draft", lambda lying, sheet: lying.draft - lying.slope * sheet["lcf"], "lcf"),
    _as_she_lies("trim", lambda lying, sheet: lying.slope * sheet["lpp"], "lcg"),
    _as_she_lies("least_freeboard", lambda lying, sheet: lying.clearance(sheet["shape"].deck_edge)),
    _as_she_lies("freeboard", lambda _, sheet: sheet["least_freeboard"], "lcg"),
    hand.DRAFT_AP,
    hand.DRAFT_FP,
    _curve,
    _flooding_angle,
    _from_table("flooding_angle"),
    _from_table("deck_edge_angle"),
    _immersion("deck_edge_angle", Afloat.deck_edge_angle),
    _immersion("half_freeboard_angle", Afloat.half_freeboard_angle),
    _afloat,
    *common.CONSEQUENCES,
]
_SOURCES = common.SOURCES | {"openings": ("openings or a flooding angle", "/vessel/openings")}
_START = Book([*common.CENTRES, *_FLOATING], _SOURCES | common.STATE_SOURCES)
_AFTER = Book([*common.TOTALS, *_FLOATING], _SOURCES)
_LEVEL = Book([*_PARTICULARS, same("gml", "bml"), hand.DRAFT_AP, hand.DRAFT_FP], _SOURCES | common.STATE_SOURCES)

# What was stated beyond what settles her must agree with what is found.
_AGREEMENTS = tuple(
    Relation(f"stated_{name}", SYMBOLS[name], quantity(f"found_{name}", "her shape", SYMBOLS[name].unit))
    for name in (*READINGS, "gm", "list")
)


class DirectHull(Hull):
    """`by_formulas` is the same hull for the textbook method, where its particulars have closed forms."""

    method = "direct"

    def __init__(self, shape: Shape, by_formulas: Hull | None = None) -> None:
        self.shape = shape
        self.by_formulas = by_formulas

    def start(self, given: dict[str, Any]) -> Sheet:
        given = self._with_shape(given)
        if "moment_z" in given:
            return Sheet(_START, given)
        if "tcg" in given:
            given["tcg"] = _off_centre(given["tcg"])
        seen = Observation(self.shape, given)
        if not seen.depth:
            return Sheet(_START, given)
        line, afloat = seen.afloat()
        if "list" in seen.ruling:
            given["stated_list"] = given["list"]
        found = {"displacement": line.volume * given["density"], "lcg": line.lcg, "tcg": line.tcg, "kg": afloat.kg}
        found |= {"floating": afloat, "observation": seen, "observed_line": line}
        sheet = Sheet(_START, found | {name: value for name, value in given.items() if name not in seen.spare})
        if seen.spare or afloat.rest.lolls:
            sheet = self._compared(sheet, found, given, seen)
        _limit_readings(sheet, seen, line)
        if "stated_list" in given:
            note = Note("unstable_list", {"list": abs(given["list"])})
            sheet.limits["list"] = Limit(afloat.stiffness(given["list"]), "no_equilibrium", note)
        return sheet

    @staticmethod
    def _compared(sheet: Sheet, found: dict[str, Any], given: dict[str, Any], seen: Observation) -> Sheet:
        """With what is found for the spare data. If she lolls, her drafts are no longer those that were read."""
        afloat, line = found["floating"], found["observed_line"]
        for name in seen.spare:
            if name in READINGS:
                found[f"found_{name}"] = seen.reading(name, line, sheet["lcf"])
            else:
                found[f"found_{name}"] = sheet[name] if name == "gm" else afloat.rest.heel
        superseded = set(READINGS) - set(seen.spare) if afloat.rest.lolls and "list" not in given else set()
        return Sheet(_START, found | {name: value for name, value in given.items() if name not in superseded})

    def after(self, start: Sheet, given: dict[str, Any]) -> Sheet:
        return Sheet(_AFTER, self._with_shape(given), start)

    def held_constant(self) -> Hull:
        return self.by_formulas or HeldConstant(self)

    def upright(self, given: dict[str, Any]) -> Sheet:
        given = self._with_shape(given)
        if "moment_x" in given and known(given["moment_x"]):
            given["lcg"] = given["moment_x"] / given["displacement"]
        seen = Observation(self.shape, given)
        if not seen.depth:
            return Sheet(_LEVEL, given)
        line = seen.level()
        level = upright(self.shape, line.draft, line.slope)
        found = {"level": level, "displacement": line.volume * given["density"], "draft": level.draft_at(level.lcf)}
        if seen.attitude:
            found |= {"lcg": line.lcg, "trim": line.slope * given["lpp"]}
        found |= {f"found_{name}": seen.reading(name, line, level.lcf) for name in seen.spare if name in READINGS}
        sheet = Sheet(_LEVEL, found | given)
        _limit_readings(sheet, seen, line)
        return sheet

    def identities(self, start: Sheet) -> tuple[Relation, ...]:
        return _AGREEMENTS

    def _with_shape(self, given: dict[str, Any]) -> dict[str, Any]:
        given = given | {"shape": self.shape, "lists_by_curve": True}
        for name in READINGS:
            if not known(given.get(name)):
                del given[name]
        if "openings" in given and "flooding_angle" in given:
            given["stated_flooding_angle"] = given.pop("flooding_angle")
        return given


def _limit_readings(sheet: Sheet, seen: Observation, line: Waterline) -> None:
    """Drafts that leave her wholly in the water, or out of it, say nothing of her weight."""
    shape = seen.shape
    if seen.depth == "displacement":
        _limit_displacement(sheet)
    else:
        share, height = line.volume / shape.volume, shape.high[2] - shape.low[2]
        over, under = max(line.draft - shape.high[2], 0.0) / height, max(shape.low[2] - line.draft, 0.0) / height
        note = Note("sinks", {"draft": line.draft}, "sinks_by_reading")
        sheet.limits["deck"] = Limit(DEEPEST - share - over, "no_equilibrium", note)
        note = Note("dry", {"draft": line.draft})
        sheet.limits["keel"] = Limit(share - under - (0.0 if share > LIGHTEST else 1e-5), "out_of_range", note)
    if not seen.settled:
        sheet.limits["readings"] = Limit(-1.0, "no_equilibrium", Note("readings_unmet"))
