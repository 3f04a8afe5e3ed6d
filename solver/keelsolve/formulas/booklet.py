"""The relations that go with a booklet's tables."""

from sympy import cos, evaluate, sin, sqrt

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

table_displacement = symbol("table_displacement", "Δt", "t", r"\Delta_\mathrm{t}")
table_layer = symbol("table_layer", "w", "t")
tpc_slope = symbol("tpc_slope", "k", "t/(cm·m)")
greatest_kg = symbol("greatest_kg", "KGmax", "m", r"\mathrm{KG_{max}}")
least_gm = symbol("least_gm", "GMmin", "m", r"\mathrm{GM_{min}}")

with evaluate(False):
    TABLE_DISPLACEMENT = Relation("by_volume", table_displacement, q.displacement * q.table_density / q.density)
    DISPLACEMENT = Relation("by_volume", q.displacement, table_displacement * q.density / q.table_density)
    DRAFT_AP = Relation("from_midship", q.draft_ap, q.draft_midship + q.trim / 2)
    DRAFT_FP = Relation("from_midship", q.draft_fp, q.draft_midship - q.trim / 2)
    DRAFT_AT_LCF = Relation("draft_at_lcf", q.draft, q.draft_midship - q.trim * q.lcf / q.lpp)
    LCB_UNDER_G = Relation("b_under_g", q.lcb, q.lcg - (q.kg - q.kb) * q.trim / q.lpp)
    LCG_OVER_B = Relation("b_under_g", q.lcg, q.lcb + (q.kg - q.kb) * q.trim / q.lpp)
    # Where a table has no LCB: each layer of buoyancy is added at its own LCF.
    TRIMMING_MOMENT = Relation(
        "about_mean_lcf", q.trimming_moment, q.added * (q.lcf.before + q.lcf) / 2 - q.added_moment_x
    )
    TRIM_BY_MOMENT = Relation(
        "trim_by_moment", q.trim, (q.trim.before * q.mtc.before + q.trimming_moment / 100) / q.mtc
    )
    TCG_BY_KN = Relation("tcg_by_kn", q.tcg, (q.kn - q.kg_fluid * sin(q.list_)) / cos(q.list_))
    # By its law, what an outside arm has fallen to at a heel.
    ARM_AT_HEEL = {
        "cos": Relation("arm_at_heel", q.gz, q.heeling_arm * cos(q.angle)),
        "cos2": Relation("arm_at_heel", q.gz, q.heeling_arm * cos(q.angle) ** 2),
    }
    MIDSHIP_BY_AFT = Relation("from_midship", q.draft_midship, q.draft_ap - q.trim / 2)
    MIDSHIP_BY_FORWARD = Relation("from_midship", q.draft_midship, q.draft_fp + q.trim / 2)
    CARRIED = Relation("carried", table_displacement, table_displacement.before + table_layer)
    LAYER_BY_ROWS = Relation("carried", table_layer, table_displacement - table_displacement.before)
    LAYER_IN_ITS_WATER = Relation("carried", table_layer, q.added * q.table_density / q.density)
    LAYER_IN_HER_WATER = Relation("carried", q.added, table_layer * q.density / q.table_density)
    TPC_SLOPE = Relation("by_a_layer", tpc_slope, (q.tpc - q.tpc.before) / (q.draft - q.draft.before))
    TPC_AFTER_LAYER = Relation("by_a_layer", q.tpc, sqrt(q.tpc.before**2 + 2 * tpc_slope * table_layer / 100))
    DRAFT_AFTER_LAYER = Relation(
        "by_a_layer", q.draft, q.draft.before + 2 * table_layer / (100 * (q.tpc.before + q.tpc))
    )
    LAYER = Relation("layer_by_tpc", q.added, 100 * (q.draft - q.draft.before) * (q.tpc.before + q.tpc) / 2)
    BY_A_LAYER = Relation(
        "by_a_layer", q.displacement, q.displacement.before + 100 * q.tpc * (q.draft - q.draft.before)
    )
    TPC_BY_SLOPE = Relation(
        "tpc_by_slope", q.tpc, (q.displacement - q.displacement.before) / (100 * (q.draft - q.draft.before))
    )
