"""The relations of a load line: her seasonal marks, and how far they may go under in fresh and dock water."""

from sympy import atan, evaluate

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

# In t/m³: the water that her marks are for.
SALT_WATER = 1.025

_LETTERS = {"summer": "S", "winter": "W", "tropical": "T", "wna": "WNA"}
ZONES = tuple(_LETTERS)
# The draft at each zone's mark, and the deepest that she may float there in her present water.
_marks = {
    zone: symbol(f"{zone}_draft", f"T({letter})", "m", rf"T_\mathrm{{{letter}}}") for zone, letter in _LETTERS.items()
}
_permitted = {zone: symbol(f"{zone}_permitted", "Tlim", "m", r"T_\mathrm{lim}") for zone in ZONES}
summer_draft = _marks["summer"]
_wna_allowance = symbol("wna_allowance", "a", "m")
summer_displacement = symbol("summer_displacement", "Δs", "t", r"\Delta_\mathrm{s}")
summer_tpc = symbol("summer_tpc", "TPCs", "t/cm", r"\mathrm{TPC_s}")
# Where the state gives the height of a mark above the water. `summer_height` is for want of her summer draft.
_port = symbol("height_port", "h₁", "m", "h_1")
_starboard = symbol("height_starboard", "h₂", "m", "h_2")
_height = symbol("mark_height", "h", "m")
_summer_height = symbol("summer_height", "h", "m")
_between = symbol("between_lines", "e", "m")
_permitted_sinkage = symbol("permitted_sinkage", "smax", "m", r"s_\mathrm{max}")
_zone_sinkage = {zone: symbol(f"{zone}_sinkage", "smax", "m", r"s_\mathrm{max}") for zone in ZONES}
_mark_sinkage = symbol("mark_sinkage", "sm", "m", r"s_\mathrm{m}")
_height_after = symbol("height_after", "h′", "m", "h'")
_room = symbol("mass_to_marks", "W", "t")

with evaluate(False):
    MARKS = [
        Relation("winter_draft", _marks["winter"], summer_draft - summer_draft / 48),
        Relation("tropical_draft", _marks["tropical"], summer_draft + summer_draft / 48),
        Relation("wna_draft", _marks["wna"], _marks["winter"] - _wna_allowance),
    ]
    PERMITTED = [Relation("permitted_draft", _permitted[zone], _marks[zone] + q.dwa) for zone in ZONES]
    FWA = Relation("fwa", q.fwa, summer_displacement / (4000 * summer_tpc))
    DWA = Relation("dwa", q.dwa, q.fwa * (SALT_WATER - q.density) / 0.025)
    # For a hull that is known only by constant particulars.
    AT_SUMMER_DRAFT = [
        Relation(
            "to_summer_draft",
            summer_displacement,
            (q.displacement + 100 * q.tpc * (summer_draft - q.draft)) * SALT_WATER / q.density,
        ),
        Relation(
            "to_summer_draft",
            summer_displacement,
            (q.displacement + 100 * q.tpc * _summer_height) * SALT_WATER / q.density,
        ),
        Relation("in_other_water", summer_tpc, q.tpc * SALT_WATER / q.density),
    ]

    MARK_HEIGHT = Relation("mark_height", _height, (_port + _starboard) / 2)
    LIST_BY_MARKS = Relation("list_by_marks", q.list_, atan((_starboard - _port) / q.breadth))
    DRAFT_BY_MARK = {zone: Relation("draft_by_mark", q.draft, _marks[zone] - _height) for zone in ZONES}
    MIDSHIP_BY_MARK = {zone: Relation("draft_by_mark", q.mark_draft, _marks[zone] - _height) for zone in ZONES}
    # By the zone's mark, and the mark that was seen.
    BETWEEN_LINES = {
        (zone, seen): Relation("between_lines", _between, _marks[zone] - _marks[seen])
        for zone in ZONES
        for seen in ZONES
        if zone != seen
    }
    PERMITTED_SINKAGE = Relation("permitted_sinkage", _permitted_sinkage, _height + _between + q.dwa)
    MASS_TO_MARKS = Relation("mass_to_marks", _room, 100 * q.tpc * _permitted_sinkage)
    # How far her marks go down, where she trims; by her table; and in new water, with no displacement.
    SINKAGE_AMIDSHIPS = Relation("sinkage_amidships", _mark_sinkage, (q.draft_ap_change + q.draft_fp_change) / 2)
    SINKAGE_BY_DRAFT = Relation("sinkage_by_draft", _mark_sinkage, q.draft - q.draft.before)
    HEIGHT_AFTER = Relation("height_after", _height_after, _height - _mark_sinkage)
    SINKAGE_BY_ALLOWANCE = Relation(
        "sinkage_by_allowance", _mark_sinkage, q.added / (100 * q.tpc.before) + q.dwa - q.dwa.before
    )
