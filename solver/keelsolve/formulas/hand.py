"""The hand relations of statics, as a textbook writes them. Ship axes: x forward, y to port, trim by the stern."""

from sympy import Rational, atan, cos, evaluate, sin, sqrt, tan

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation

HALF = Rational(1, 2)

with evaluate(False):
    # Weights and centres.
    DISPLACEMENT = Relation("displacement", q.displacement, q.displacement.before + q.added)
    MOMENT_X = Relation("moments", q.moment_x, q.displacement.before * q.lcg.before + q.added_moment_x)
    MOMENT_Y = Relation("moments", q.moment_y, q.displacement.before * q.tcg.before + q.added_moment_y)
    MOMENT_Z = Relation("moments", q.moment_z, q.displacement.before * q.kg.before + q.added_moment_z)
    LCG = Relation("centre", q.lcg, q.moment_x / q.displacement)
    TCG = Relation("centre", q.tcg, q.moment_y / q.displacement)
    KG = Relation("centre", q.kg, q.moment_z / q.displacement)
    RISE = Relation("rise", q.rise, (q.added_moment_z - q.added * q.kg.before) / q.displacement)
    KG_BY_RISE = Relation("kg_by_rise", q.kg, q.kg.before + q.rise)
    LCG_BY_SHIFT = Relation(
        "shift_of_g", q.lcg, q.lcg.before + (q.added_moment_x - q.added * q.lcg.before) / q.displacement
    )
    TCG_BY_SHIFT = Relation(
        "shift_of_g", q.tcg, q.tcg.before + (q.added_moment_y - q.added * q.tcg.before) / q.displacement
    )
    TANK_INERTIA = Relation("tank_inertia", q.tank_inertia, q.tank_length * q.tank_breadth**3 / (12 * q.divisions**2))
    UNDIVIDED_INERTIA = Relation("tank_inertia", q.tank_inertia, q.tank_length * q.tank_breadth**3 / 12)
    FSC = Relation("fsc", q.fsc, q.fsm / q.displacement)
    KG_FLUID = Relation("kg_fluid", q.kg_fluid, q.kg + q.fsc)

    # The metacentre.
    VOLUME = Relation("volume", q.volume, q.displacement / q.density)
    KM = Relation("km", q.km, q.kb + q.bm)
    BM = Relation("bm", q.bm, q.waterplane_inertia / q.volume)
    BML = Relation("bml", q.bml, q.longitudinal_inertia / q.volume)
    GM = Relation("gm", q.gm, q.km - q.kg - q.fsc)
    GM_SOLID = Relation("gm_solid", q.gm_solid, q.gm + q.fsc)
    GM_SOLID_BY_KM = Relation("gm_solid", q.gm_solid, q.km - q.kg)
    GM_CHANGE = Relation("gm_change", q.gm_change, q.fsc.before - q.fsc - q.rise)
    GM_BY_CHANGE = Relation("gm_by_change", q.gm, q.gm.before + q.gm_change)
    KML = Relation("kml", q.kml, q.kb + q.bml)
    GML = Relation("gml", q.gml, q.kml - q.kg)

    # Shapes.
    BOX_VOLUME = Relation("box_volume", q.volume, q.lpp * q.breadth * q.draft)
    BOX_AREA = Relation("box_area", q.waterplane_area, q.lpp * q.breadth)
    BOX_KB = Relation("box_kb", q.kb, q.draft / 2)
    BOX_BM = Relation("box_bm", q.bm, q.breadth**2 / (12 * q.draft))
    BOX_BML = Relation("box_bml", q.bml, q.lpp**2 / (12 * q.draft))
    PRISM_BREADTH = Relation("prism_breadth", q.waterline_breadth, q.breadth * q.draft / q.depth)
    PRISM_VOLUME = Relation("prism_volume", q.volume, q.lpp * q.breadth * q.draft**2 / (2 * q.depth))
    PRISM_AREA = Relation("prism_area", q.waterplane_area, q.lpp * q.waterline_breadth)
    PRISM_KB = Relation("prism_kb", q.kb, 2 * q.draft / 3)
    PRISM_BM = Relation("prism_bm", q.bm, q.waterline_breadth**2 / (6 * q.draft))
    PRISM_BML = Relation("prism_bml", q.bml, q.lpp**2 / (6 * q.draft))
    BLOCK_VOLUME = Relation("block_volume", q.volume, q.cb * q.lpp * q.breadth * q.draft)
    MORRISH = Relation("morrish", q.kb, q.draft - (q.draft / 2 + q.volume / q.waterplane_area) / 3)
    SIMPSON_FACTOR = Relation("simpson", q.rule_factor, q.spacing / 3)
    ORDINATES_AREA = Relation("ordinates_area", q.waterplane_area, 2 * q.rule_factor * q.area_sum)
    ORDINATES_LCF = Relation("ordinates_lcf", q.lcf, q.spacing * q.moment_sum / q.area_sum)
    ORDINATES_INERTIA = Relation("ordinates_inertia", q.waterplane_inertia, 2 * q.rule_factor * q.cube_sum / 3)
    ORDINATES_LONGITUDINAL_INERTIA = Relation(
        "ordinates_longitudinal_inertia",
        q.longitudinal_inertia,
        2 * q.rule_factor * q.spacing**2 * q.second_moment_sum - q.waterplane_area * q.lcf**2,
    )

    # Sinkage and trim.
    TPC = Relation("tpc", q.tpc, q.density * q.waterplane_area / 100)
    MTC = Relation("mtc", q.mtc, q.displacement * q.gml / (100 * q.lpp))
    TPC_IN_THIS_WATER = Relation("in_other_water", q.tpc, q.table_tpc * q.density / q.table_density)
    MTC_IN_THIS_WATER = Relation("in_other_water", q.mtc, q.table_mtc * q.density / q.table_density)
    TPC_IN_NEW_WATER = Relation("in_other_water", q.tpc, q.tpc.before * q.density / q.density.before)
    MTC_IN_NEW_WATER = Relation("in_other_water", q.mtc, q.mtc.before * q.density / q.density.before)
    LAYER = Relation("layer", q.layer, q.displacement.before * (1 - q.density / q.density.before))
    SINKAGE = Relation("sinkage", q.sinkage, (q.added + q.layer) / (100 * q.tpc))
    DRAFT = Relation("draft", q.draft, q.draft.before + q.sinkage)
    TRIM_CHANGE = Relation("trim_change", q.trim_change, q.trimming_moment / (100 * q.mtc))
    TRIM_CHANGE_WITH_LAYER = Relation(
        "trim_change_with_layer", q.trim_change, (q.trimming_moment - q.layer * (q.lcb - q.lcf)) / (100 * q.mtc)
    )
    NEW_TRIM = Relation("new_trim", q.trim, q.trim.before + q.trim_change)
    AFT_CHANGE = Relation("aft_change", q.draft_ap_change, q.sinkage + q.trim_change * (HALF + q.lcf / q.lpp))
    FORWARD_CHANGE = Relation("forward_change", q.draft_fp_change, q.sinkage - q.trim_change * (HALF - q.lcf / q.lpp))
    NEW_DRAFT_AP = Relation("new_draft", q.draft_ap, q.draft_ap.before + q.draft_ap_change)
    NEW_DRAFT_FP = Relation("new_draft", q.draft_fp, q.draft_fp.before + q.draft_fp_change)
    TRIM = Relation("trim", q.trim, q.draft_ap - q.draft_fp)
    TRIM_BY_LEVER = Relation("trim_by_lever", q.trim, q.displacement * (q.lcb - q.lcg) / (100 * q.mtc))
    LCG_ABOVE_B = Relation("lcg_above_b", q.lcg, q.lcb + (q.kg - q.kb) * q.trim / q.lpp)
    DRAFT_AP = Relation("draft_at_end", q.draft_ap, q.draft + q.trim * (HALF + q.lcf / q.lpp))
    DRAFT_FP = Relation("draft_at_end", q.draft_fp, q.draft - q.trim * (HALF - q.lcf / q.lpp))
    MARK = Relation("mark", q.mark_draft, q.draft_ap - q.trim * (HALF + q.mark_x / q.lpp))
    TRIM_BY_MARKS = Relation(
        "trim_by_marks", q.trim, (q.mark_draft - q.other_mark_draft) * q.lpp / (q.other_mark_x - q.mark_x)
    )

    # Heel.
    LIST = Relation("list", q.list_, atan(q.tcg / q.gm))
    TCG_OF_LIST = Relation("tcg_of_list", q.tcg, q.gm * tan(q.list_))
    WALL_SIDED_LIST = Relation("wall_sided_list", q.tcg, tan(q.list_) * (q.gm + HALF * q.bm * tan(q.list_) ** 2))
    LOLL = Relation("loll", q.loll, atan(sqrt(-2 * q.gm / q.bm)))
    HEELING_ARM = Relation("heeling_arm", q.heeling_arm, q.heeling_moment / q.displacement)
    GZ = Relation("gz", q.gz, q.gm * sin(q.angle) - q.tcg * cos(q.angle))
    WALL_SIDED_GZ = Relation(
        "wall_sided_gz", q.gz, (q.gm + HALF * q.bm * tan(q.angle) ** 2) * sin(q.angle) - q.tcg * cos(q.angle)
    )
    GZ_FROM_KN = Relation("gz_from_kn", q.gz, q.kn - q.kg_fluid * sin(q.angle) - q.tcg * cos(q.angle))
    RIGHTING_MOMENT = Relation("righting_moment", q.righting_moment, q.displacement * q.gz)
    ROLL_COEFFICIENT, ROLL_COEFFICIENT_AT_LCF = (
        Relation("roll_coefficient", q.roll_coefficient, 0.373 + 0.023 * q.breadth / draft - 0.043 * q.lwl / 100)
        for draft in (q.draft_midship, q.draft)
    )
    ROLL_PERIOD = Relation("roll_period", q.roll_period, 2 * q.roll_coefficient * q.breadth / sqrt(q.gm))

    # Those that stand with the declaration of their quantity.
    DECLARED = [Relation(name, q.SYMBOLS[name], one.formula()) for name, one in q.QUANTITIES.items() if one.formula]
