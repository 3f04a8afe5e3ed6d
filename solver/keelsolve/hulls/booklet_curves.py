"""Cross curves and tables of angles, which a hull of any method may have, and the rules that read them."""

from math import radians, sin
from typing import Any

import numpy as np

from keelsolve.algebra.missing import ABSENT, Missing, known
from keelsolve.algebra.polynomial import NotAlgebraic
from keelsolve.algebra.ratio import Ratio
from keelsolve.curves import GzCurve
from keelsolve.curves.curve import BEAM_ENDS
from keelsolve.errors import InputError, require_at_most
from keelsolve.hulls.booklet_lookup import Lookup, Place
from keelsolve.hulls.booklet_spline import HeelSpline, KnCurve
from keelsolve.hulls.heel import NO_LEVER, angle_of_heel, by_curve, heeling_side, low_side, outside_arm
from keelsolve.language import Note
from keelsolve.limits import limit_on
from keelsolve.relations import booklet
from keelsolve.relations.sheet import Limit, Procedure, Rule, Sheet, procedure
from keelsolve.tables import Table

POINTER = "/vessel/hull/cross_curves"
MOST_HEELS = limit_on("CROSS_CURVE_HEELS", 360)
# Metres of KN that an upright ship may be printed with.
_UPRIGHT_KN = 0.05
# KN / sin φ is within this share of KM up to this heel, unless the table is too coarse for her or is not KN.
_KM_AGREEMENT, _SMALL_HEEL = 0.25, 15.0
# Metres of GZ beyond her angle of rest: too little to hold her, and so much that more would not steer the solver.
_LEAST_RESERVE, _AMPLE_RESERVE = 1e-6, 0.05


class SheetLookup(Lookup):
    """A table that is entered with whichever of displacement and draft a condition has. `density` is its water's."""

    def __init__(self, label: str, columns: dict[str, list[float]], row_numbers: list[int], density: float) -> None:
        super().__init__(label, columns, row_numbers)
        self.density = density

    def place_of(self, sheet: Sheet) -> Place | Missing:
        by = "displacement" if "displacement" in self.columns else "draft"
        key: Any
        if len(self.row_numbers) == len(self.blocks):
            key = self.columns[by][0]
        elif by == "displacement" and (sheet.has(by) or "draft" not in self.columns):
            water = {"density": sheet["density"], "table_density": self.density}
            key = booklet.TABLE_DISPLACEMENT({by: sheet[by], **water})
        else:
            by, key = "draft", sheet["draft_midship" if self.trims and sheet.has("draft_midship") else "draft"]
        if not known(key):
            return Missing(*key.needs)
        trim = 0.0 if not self.trims else sheet["trim"] if sheet.has("trim") else usual_trim(sheet, self)
        return self.place(by, _number(key), _number(trim))


def usual_trim(sheet: Sheet, table: Lookup) -> Any:
    """For a ship whose trim is not known: that of the state, or else the table's nearest to an even keel."""
    note = Note("trim_not_known", assumption=True)
    if note not in sheet.notes:
        sheet.notes.append(note)
    if sheet.start is not None and sheet.start.has("trim"):
        return sheet.start["trim"]
    return table.most_level_trim


def _number(value: Any) -> float:
    if type(value) is Ratio:
        raise NotAlgebraic
    return float(value)


class AngleTable(SheetLookup):
    def __init__(self, table: Table, name: str, density: float) -> None:
        super().__init__(table.label, table.columns, table.row_numbers, density)
        self.name = name

    def angle(self, sheet: Sheet) -> Any:
        place = self.place_of(sheet)
        if isinstance(place, Missing):
            return place
        sheet.limits.update(place.limits(self.name))
        return place["angle"]


class CrossCurves(SheetLookup):
    """`kn` has a row for each row of the look-up, and a column for each heel above zero."""

    def __init__(self, table: Table, assumed_kg: float, density: float) -> None:
        heels = sorted(set(table.columns["heel"]))
        require_at_most(len(heels), MOST_HEELS, "heels", POINTER)
        keys = {name: values[:: len(heels)] for name, values in table.columns.items() if name not in ("heel", "kn")}
        super().__init__(table.label, keys, table.row_numbers[:: len(heels)], density)
        kn = np.array(table.columns["kn"]).reshape(-1, len(heels))
        if heels[-1] < 1 or np.diff(heels).min(initial=1.0) < 0.01 or 0 < heels[0] < 0.01:
            detail = f"Table {table.label}: its heels must be in degrees, and 0.01° apart or more."
            raise InputError("bad_table", detail, POINTER)
        if heels[0] == 0:
            if abs(kn[:, 0]).max() > _UPRIGHT_KN:
                row = self.row_numbers[abs(kn[:, 0]).argmax()]
                raise InputError("bad_table", f"Table {table.label}, row {row}: the lever at 0° must be 0.", POINTER)
            heels, kn = heels[1:], kn[:, 1:]
        self.spline = HeelSpline(heels)
        self.assumed_kg = assumed_kg
        self.kn = kn + assumed_kg * self.spline.sines

    def at(self, place: Place, sheet: Sheet) -> KnCurve:
        rows = [row for part, _ in place.parts for row in part[:2]]
        weights = [weight * share for part, weight in place.parts for share in (1 - part.share, part.share)]
        kn, km = np.dot(weights, self.kn[rows]), _number(sheet["km"]) if sheet.has("km") else None
        heel = self.spline.heels[0]
        if km and heel <= _SMALL_HEEL and abs((implied := kn[0] / sin(radians(heel))) / km - 1) > _KM_AGREEMENT:
            sheet.notes.append(Note("kn_against_km", {"table": self.label, "heel": heel, "implied": implied, "km": km}))
        return self.spline.through(kn, km)


@procedure("kn_place", "cross_curves")
def _kn_place(sheet: Sheet) -> Any:
    return sheet["cross_curves"].place_of(sheet)


@procedure("kn_curve", "kn_place")
def _kn_curve(sheet: Sheet) -> Any:
    sheet.limits.update(sheet["kn_place"].limits("cross_curves"))
    return sheet["cross_curves"].at(sheet["kn_place"], sheet)


@procedure("curve", "kn_curve", "kg_fluid", "tcg", id="cross_curves")
def _curve(sheet: Sheet) -> GzCurve:
    kn: KnCurve = sheet["kn_curve"]
    kg, tcg = _number(sheet["kg_fluid"]), _number(sheet["tcg"])
    offset = abs(tcg) if abs(tcg) > NO_LEVER else 0.0
    return GzCurve(lambda heels: kn.levers(heels, kg, offset), kn.spline.heels[-1], low_side(tcg))


@procedure("lists_by_curve", "kn_place", "kg_fluid")
def _lists_by_curve(sheet: Sheet) -> Any:
    """Beyond her cross curves a list comes from the hand formulas, as it does if they gave TCG or GM from her list."""
    start = sheet if sheet.start is None else sheet.start
    rules = [rule for name in ("tcg", "gm") if (rule := start.plan.rules.get(name))]
    by_formula = "lists_by_formula" in start or any(one.id != "tcg_by_curve" and "list" in one.needs for one in rules)
    return True if not by_formula and sheet["kn_place"].within() else ABSENT


@procedure("heel", "heeling_arm", "tcg", "kn_place", "kg_fluid")
def _heel(sheet: Sheet) -> Any:
    """A curve gives her heel even where GM is not known."""
    return angle_of_heel.function(sheet) if by_curve(sheet) else angle_of_heel(sheet)


def _from_angle_table(name: str) -> Procedure:
    return Procedure("angle_table", name, (f"{name}_table",), lambda sheet: sheet[f"{name}_table"].angle(sheet))


RULES: list[Rule] = [_kn_place, _kn_curve, _curve, _lists_by_curve, _heel]
ANGLES: list[Rule] = [_from_angle_table("flooding_angle"), _from_angle_table("deck_edge_angle")]


def limit_heel(sheet: Sheet) -> None:
    """A ship that leans must come to rest within her cross curves."""
    if "cross_curves" not in sheet or "lists_by_formula" in (sheet.start or sheet) or not sheet.has("tcg"):
        return
    table: CrossCurves = sheet["cross_curves"]
    values = {"table": table.label, "last": table.spline.heels[-1]}
    _limit_rest(sheet, values)
    if sheet.has("heeling_arm"):
        sheet.limits["heeling"] = _limit_of_moment(sheet, values)


def _limit_rest(sheet: Sheet, values: dict[str, Any]) -> None:
    capsizes = Note("capsizes", values, "capsizes_by_table")
    upright = sheet["tcg"] == 0 and sheet.has("gm") and _number(sheet["gm"]) >= -NO_LEVER
    if upright or not by_curve(sheet):
        # The solver learns which limits there are from any one trial, so this one is there even when she is clear.
        sheet.limits["rest"] = Limit(1.0, "no_equilibrium", capsizes)
        return
    curve: GzCurve = sheet["curve"]
    angle, lever = curve.nearest_rest
    if curve.equilibrium is None:
        # Upright with no GM there is no lever either way, and only GM says how far she is from a rest.
        reserve = min(sheet["gm"], lever) if angle == 0 and sheet.has("gm") else lever
    elif (reserve := curve.at(min(angle + 10, curve.last_angle))) < _AMPLE_RESERVE:
        angle, reserve = curve.gz_max_angle, curve.gz_max
    margin = (min(reserve, _AMPLE_RESERVE) - _LEAST_RESERVE) / _AMPLE_RESERVE
    if curve.last_angle <= angle < 90:
        sheet.limits["rest"] = Limit(margin, "out_of_range", Note("out_of_range", values, "rest_beyond_table"))
    else:
        sheet.limits["rest"] = Limit(margin, "no_equilibrium", capsizes)


def _limit_of_moment(sheet: Sheet, values: dict[str, Any]) -> Limit:
    """GZ must pass the arm of an outside moment, on the side that it pushes her to."""
    capsizes = Note("capsizes", {"moment": abs(_number(sheet["heeling_moment"]))}, "capsizes_by_moment")
    if not by_curve(sheet):
        return Limit(1.0, "no_equilibrium", capsizes)
    kn, side, last = sheet["kn_curve"], heeling_side(sheet), values["last"]
    kg, offset = _number(sheet["kg_fluid"]), side * _number(sheet["tcg"])
    spare = GzCurve(lambda heels: kn.levers(heels, kg, offset) - side * outside_arm(sheet, heels), last, side)
    angle, reserve = spare.greatest(0.0, BEAM_ENDS)
    margin = (min(reserve, _AMPLE_RESERVE) - _LEAST_RESERVE) / _AMPLE_RESERVE
    if last <= angle < BEAM_ENDS:
        return Limit(margin, "out_of_range", Note("out_of_range", values, "rest_beyond_table"))
    return Limit(margin, "no_equilibrium", capsizes)
