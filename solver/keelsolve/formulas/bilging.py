"""A box with box-shaped spaces open to the sea, by lost buoyancy, while the water stays on her walls and theirs."""

from sympy import atan, evaluate, tan

from keelsolve.formulas import quantities as q
from keelsolve.formulas.hand import HALF
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

intact_draft = symbol("intact_draft", "Ti", "m", r"T_\mathrm{i}")
lost_volume = symbol("lost_volume", "v", "m³")
bodily_sinkage = symbol("bodily_sinkage", "s", "m")
level_draft = symbol("level_draft", "Tu", "m", r"T_\mathrm{u}")
volume_moment = symbol("volume_moment", "Σvz", "m⁴", r"\Sigma vz")
tcf = symbol("tcf", "TCF", "m", axis="y")
off_balance = symbol("off_balance", "d", "m", axis="y")
first_list = symbol("first_list", "θ₁", "deg", r"\theta_1", "y")
space_x = symbol("space_x", "x", "m", axis="x")
space_y = symbol("space_y", "y", "m", axis="y")
space_floor = symbol("space_floor", "z", "m")
water_depth = symbol("water_depth", "h", "m")
flood_volume = symbol("flood_volume", "vf", "m³", r"v_\mathrm{f}")
reserve_volume = symbol("reserve_volume", "∇max", "m³", r"\nabla_\mathrm{max}")
most_carried = symbol("most_carried", "Δmax", "t", r"\Delta_\mathrm{max}")
trimming_loss = symbol("trimming_loss", "δ", "m", r"\delta")

with evaluate(False):
    INTACT_DRAFT = Relation("intact_draft", intact_draft, q.volume / (q.lpp * q.breadth))
    SINKAGE = Relation("bodily_sinkage", bodily_sinkage, lost_volume / q.waterplane_area)
    DRAFT = Relation("bilged_mean_draft", q.draft, intact_draft + bodily_sinkage)
    LEVEL_DRAFT = Relation("bilged_level_draft", level_draft, intact_draft + bodily_sinkage)
    HEELED_DRAFT = Relation("bilged_heeled_draft", q.draft, level_draft - tcf * tan(q.list_))
    KB = Relation("bilged_kb", q.kb, volume_moment / q.volume)
    KB_OF_WALLS = Relation("kb_of_walls", q.kb, level_draft / 2)
    OFF_BALANCE = Relation("off_balance", off_balance, q.tcg - q.tcb)
    FIRST_LIST = Relation("first_list", first_list, atan(off_balance / q.gm))
    WALL_SIDED = Relation("bilged_wall_sided", off_balance, tan(q.list_) * (q.gm + HALF * q.bm * tan(q.list_) ** 2))
    GM_FOR_LIST = Relation("bilged_gm_for_list", q.gm, off_balance / tan(q.list_) - HALF * q.bm * tan(q.list_) ** 2)
    WATER_DEPTH = Relation(
        "water_depth",
        water_depth,
        q.draft + q.trim * (q.lcf - space_x) / q.lpp + space_y * tan(q.list_) - space_floor,
    )
    FLOOD_WATER = Relation("flood_water", q.flood_water, q.density * flood_volume)
    MOST_CARRIED = Relation("most_carried", most_carried, q.density * reserve_volume)
    GM_AT_FREE_TRIM = Relation("gm_at_free_trim", q.gm, q.km - q.kg - q.fsc - trimming_loss)
