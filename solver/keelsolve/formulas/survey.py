"""The relations of a draft survey, in the order of the surveyor's form (UN ECE Code, 1992)."""

from sympy import atan, evaluate

from keelsolve.formulas import quantities as q
from keelsolve.formulas.booklet import table_displacement
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import Expr, symbol
from keelsolve.problem import units

MARKS = ("aft", "midship", "forward")
# The draft that each mark's reading is brought to.
DRAFT_OF = {"aft": "draft_ap", "midship": "draft_midship", "forward": "draft_fp"}
# Metres above and below the quarter mean at which MTC is read.
MTC_REACH = 0.5
# The figures that a target or an expression may name, as `survey.sag`.
OF_SURVEY = dict.fromkeys((*DRAFT_OF.values(), "sag", "quarter_mean"), units.LENGTH) | dict.fromkeys(
    ("table_displacement", "first_trim_correction", "second_trim_correction", "density_correction", "displacement"),
    units.MASS,
)


def _of_each_mark(name: str, letter: str, tail: str = "", axis: str | None = None) -> dict[str, Expr]:
    return {
        mark: symbol(f"{mark}_{name}", f"{letter}{mark[0]}{tail}", "m", rf"{letter}_\mathrm{{{mark[0]}{tail}}}", axis)
        for mark in MARKS
    }


_port, _starboard = _of_each_mark("port", "R", "1"), _of_each_mark("starboard", "R", "2")
_reading = _of_each_mark("reading", "R")
_x = _of_each_mark("mark_x", "x", axis="x")
_distance = _of_each_mark("distance", "d")
_correction = _of_each_mark("correction", "c")
_between_marks = symbol("between_marks", "l", "m")
_apparent_trim = symbol("apparent_trim", "tR", "m", r"t_\mathrm{R}", "trim")
_keel_plate = symbol("keel_plate", "k", "m")
_sag = symbol("sag", "δ", "m", r"\delta")
_quarter_mean = symbol("quarter_mean", "Tq", "m", r"T_\mathrm{q}")
_deeper = symbol("above_mean", "T₁", "m", "T_1")
_shallower = symbol("below_mean", "T₂", "m", "T_2")
_mtc_deeper = symbol("mtc_deeper", "MTC₁", "t·m/cm", r"\mathrm{MTC_1}")
_mtc_shallower = symbol("mtc_shallower", "MTC₂", "t·m/cm", r"\mathrm{MTC_2}")
_reach = symbol("mtc_reach", "z", "m")
_lcf_aft = symbol("lcf_aft", "dF", "m", r"d_\mathrm{F}")
_first = symbol("first_trim_correction", "C₁", "t", "C_1")
_second = symbol("second_trim_correction", "C₂", "t", "C_2")
_for_trim = symbol("trimmed_displacement", "Δc", "t", r"\Delta_\mathrm{c}")
_for_density = symbol("density_correction", "C₃", "t", "C_3")

with evaluate(False):
    MEANS = {mark: Relation("mean_reading", _reading[mark], (_port[mark] + _starboard[mark]) / 2) for mark in MARKS}
    LIST = Relation("list_by_marks", q.list_, atan((_port["midship"] - _starboard["midship"]) / q.breadth))
    # The end marks are measured inwards from their perpendiculars, and the middle one forward from midship.
    DISTANCES = {
        "aft": Relation("mark_distance", _distance["aft"], q.lpp / 2 + _x["aft"]),
        "midship": Relation("mark_distance", _distance["midship"], _x["midship"]),
        "forward": Relation("mark_distance", _distance["forward"], q.lpp / 2 - _x["forward"]),
    }
    BETWEEN_MARKS = Relation("between_marks", _between_marks, q.lpp - _distance["aft"] - _distance["forward"])
    APPARENT_TRIM = Relation("apparent_trim", _apparent_trim, _reading["aft"] - _reading["forward"])
    CORRECTIONS = {
        mark: Relation("to_perpendicular", _correction[mark], slope * _distance[mark] / _between_marks)
        for mark, slope in zip(MARKS, (_apparent_trim, _apparent_trim, -_apparent_trim), strict=True)
    }
    DRAFTS = {
        mark: Relation("corrected_draft", q.SYMBOLS[DRAFT_OF[mark]], _reading[mark] + _correction[mark] - _keel_plate)
        for mark in MARKS
    }
    TRIM = Relation("surveyed_trim", q.trim, q.draft_ap - q.draft_fp)
    SAG = Relation("sag", _sag, q.draft_midship - (q.draft_fp + q.draft_ap) / 2)
    QUARTER_MEAN = Relation("quarter_mean", _quarter_mean, (q.draft_fp + 6 * q.draft_midship + q.draft_ap) / 8)
    DEEPER = Relation("above_mean", _deeper, _quarter_mean + MTC_REACH)
    SHALLOWER = Relation("below_mean", _shallower, _quarter_mean - MTC_REACH)
    LCF_AFT = Relation("lcf_aft", _lcf_aft, -q.lcf)
    FIRST = Relation("first_trim_correction", _first, 100 * q.table_tpc * q.trim * _lcf_aft / q.lpp)
    SECOND = Relation("second_trim_correction", _second, 50 * q.trim**2 * (_mtc_deeper - _mtc_shallower) / q.lpp)
    # Those have half a metre in their constants. These hold in feet too.
    IN_ANY_UNITS = {
        DEEPER: Relation("above_mean", _deeper, _quarter_mean + _reach),
        SHALLOWER: Relation("below_mean", _shallower, _quarter_mean - _reach),
        SECOND: Relation("second", _second, 100 * q.trim**2 * (_mtc_deeper - _mtc_shallower) / (4 * _reach * q.lpp)),
    }
    FOR_TRIM = Relation("trimmed_displacement", _for_trim, table_displacement + _first + _second)
    FOR_DENSITY = Relation(
        "density_correction", _for_density, _for_trim * (q.density - q.table_density) / q.table_density
    )
    DISPLACEMENT = Relation("surveyed_displacement", q.displacement, _for_trim + _for_density)
