"""What a target on an angle, a lever or a period asks of her: its formula as a balance, and turned round for GM."""

from sympy import asin, atan, cos, evaluate, sin, sqrt, tan

from keelsolve.formulas import quantities as q
from keelsolve.formulas.hand import HALF
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

# The outside arm, with the sign of the side that it pushes her to.
_arm = symbol("outside_arm", "λ", "m", r"\lambda", "y")
_lever = symbol("upsetting_lever", "lever", "m", axis="y")
_offset = symbol("offset", "|TCG|", "m", r"|\mathrm{TCG}|")
_slope = symbol("slope", "u", "")

with evaluate(False):
    # By the law of the arm: all that heels her, once both levers are divided by cos φ.
    _UPSETTING = {"constant": q.tcg + _arm / cos(q.heel), "cos": q.tcg + _arm, "cos2": q.tcg + _arm * cos(q.heel)}
    UPSETTING = {law: Relation("upsetting", _lever, lever) for law, lever in _UPSETTING.items()}
    # At small angles. With a constant arm, G must be on the centreline.
    HEEL = {
        "constant": Relation("heel", q.heel, asin(_arm / q.gm)),
        "cos": Relation("heel", q.heel, atan((q.tcg + _arm) / q.gm)),
    }
    # The wall-sided formula is a cubic in u = tan θ. Newton's method starts from the small angle, or from her loll.
    FIRST_SLOPE = Relation("slope", _slope, _offset / q.gm)
    SLOPE_OF_LOLL = Relation("slope", _slope, sqrt(-2 * q.gm / q.bm))
    NEXT_SLOPE = Relation("slope", _slope, (_offset + q.bm * _slope**3) / (q.gm + 3 * q.bm * _slope**2 / 2))
    NEXT_HEEL = {
        law: Relation("heel", q.heel, atan(lever / (q.gm + HALF * q.bm * tan(q.heel) ** 2)))
        for law, lever in _UPSETTING.items()
    }
    LISTING = Relation("upsetting", _lever, q.tcg)
    # By the angle's name, and whether BM is known.
    RIGHTING = {
        (angle.name, is_wall_sided): Relation(
            "righting",
            _lever,
            tan(angle) * (q.gm + HALF * q.bm * tan(angle) ** 2) if is_wall_sided else q.gm * tan(angle),
        )
        for angle in (q.list_, q.heel)
        for is_wall_sided in (False, True)
    }

    # Where BM is not known it is taken as zero, which leaves the formula for small angles.
    GM_FOR_LIST = Relation("gm_for_list", q.gm, q.tcg / tan(q.list_) - HALF * q.bm * tan(q.list_) ** 2)
    GM_FOR_MOMENT = Relation(
        "gm_for_list", q.gm, q.moment_y / (q.displacement * tan(q.list_)) - HALF * q.bm * tan(q.list_) ** 2
    )
    GM_FOR_HEEL = {
        law: Relation("gm_for_heel", q.gm, lever / tan(q.heel) - HALF * q.bm * tan(q.heel) ** 2)
        for law, lever in _UPSETTING.items()
    }
    GM_FOR_LOLL = Relation("gm_for_loll", q.gm, -HALF * q.bm * tan(q.loll) ** 2)
    GM_FOR_GZ = Relation(
        "gm_for_gz", q.gm, (q.gz + q.tcg * cos(q.angle)) / sin(q.angle) - HALF * q.bm * tan(q.angle) ** 2
    )
    GM_FOR_PERIOD = Relation("gm_for_period", q.gm, (2 * q.roll_coefficient * q.breadth / q.roll_period) ** 2)
    GZ_FOR_MOMENT = Relation("gz_for_moment", q.gz, q.righting_moment / q.displacement)
    LOLLING = Relation("lolling", q.gm, q.gm + HALF * q.bm * tan(q.loll) ** 2)
    # From her end drafts before and after, in the order worked.
    BETWEEN_WATERLINES = (
        Relation("between_waterlines", q.draft_ap_change, q.draft_ap - q.draft_ap.before),
        Relation("between_waterlines", q.draft_fp_change, q.draft_fp - q.draft_fp.before),
        Relation("between_waterlines", q.trim_change, q.draft_ap_change - q.draft_fp_change),
        Relation("between_waterlines", q.sinkage, q.draft_ap_change - q.trim_change * (HALF + q.lcf / q.lpp)),
    )
    FREEBOARD = {
        end: Relation("freeboard", q.freeboard, q.depth - q.SYMBOLS[end] - q.breadth / 2 * tan(q.angle))
        for end in ("draft", "draft_ap", "draft_fp")
    }
