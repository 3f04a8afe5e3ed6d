"""What holds for a box beyond the level formulas of `hand`, while her deck edge is dry and her bilge is wet."""

from sympy import atan, evaluate, sqrt, tan

from keelsolve.formulas import load_line
from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

first_trim = symbol("first_trim", "t₁", "m", "t_1", "trim")
end_draft = symbol("end_draft", "Te", "m", r"T_\mathrm{e}")

with evaluate(False):
    DRAFT = Relation("box_draft", q.draft, q.volume / (q.lpp * q.breadth))
    PRISM_DRAFT = Relation("prism_draft", q.draft, sqrt(2 * q.depth * q.volume / (q.lpp * q.breadth)))
    MEAN_DRAFT = Relation("box_mean_draft", q.draft, (q.draft_ap + q.draft_fp) / 2)
    DRAFT_BY_AFT = Relation("box_mean_draft", q.draft, q.draft_ap - q.trim / 2)
    DRAFT_BY_FORWARD = Relation("box_mean_draft", q.draft, q.draft_fp + q.trim / 2)
    TRIM_BY_AFT = Relation("box_trim_by_end", q.trim, 2 * (q.draft_ap - q.draft))
    TRIM_BY_FORWARD = Relation("box_trim_by_end", q.trim, 2 * (q.draft - q.draft_fp))
    TRIMMED_KB = Relation("box_trimmed_kb", q.kb, q.draft / 2 + q.trim**2 / (24 * q.draft))
    TRIMMED_LCB = Relation("box_trimmed_lcb", q.lcb, -(q.trim * q.lpp) / (12 * q.draft))
    TRIMMED_BML = Relation("box_trimmed_bml", q.bml, (q.lpp**2 + q.trim**2) / (12 * q.draft))
    TRIM_BY_GML = Relation("trim_by_gml", q.trim, -(q.lpp * q.lcg) / q.gml)
    LEVEL_GML = Relation("level_gml", q.gml, q.draft / 2 + q.bml - q.kg)
    TRIM = Relation("trim_from_midship", q.trim, -(q.displacement * q.lcg) / (100 * q.mtc))
    TRIM_WITH_RISE = Relation("trim_with_rise", q.trim, first_trim * q.gml / (q.gml + first_trim**2 / (24 * q.draft)))
    DRAFT_BY_FREEBOARD = Relation("draft_by_freeboard", q.draft, q.depth - q.freeboard)
    FREEBOARD = Relation("box_freeboard", q.freeboard, q.depth - end_draft)
    HEELED_FREEBOARD = Relation("box_freeboard", q.freeboard, q.depth - end_draft - q.breadth * tan(q.angle) / 2)
    AT_SUMMER_DRAFT = (
        Relation("at_summer", load_line.summer_displacement, q.density * q.lpp * q.breadth * load_line.summer_draft),
        Relation("at_summer", load_line.summer_tpc, q.density * q.lpp * q.breadth / 100),
    )
    DECK_EDGE = Relation("box_deck_edge", q.deck_edge_angle, atan(2 * (q.depth - q.draft) / q.breadth))
    DECK_EDGE_AFTER_BILGE = Relation(
        "box_deck_edge_after_bilge", q.deck_edge_angle, atan(q.depth**2 / (2 * q.breadth * q.draft))
    )
