"""Every quantity of a condition, declared once, and the other symbols that formulas use."""

from functools import partial

from keelsolve.formulas.symbols import declared, quantity, symbol, symbols
from keelsolve.problem import units
from keelsolve.problem.units import Kind

# Dimensions, and what is met with on the way.
lpp = symbol("lpp", "L", "m")
lwl = symbol("lwl", "Lwl", "m", r"L_\mathrm{wl}")
breadth = symbol("breadth", "B", "m")
depth = symbol("depth", "D", "m")
waterline_breadth = symbol("waterline_breadth", "b", "m")
cb = symbol("cb", "Cb", "", r"C_\mathrm{b}")
lightship = symbol("lightship", "lightship", "t")
density = symbol("density", "ρ", "t/m³", r"\rho")
table_density = symbol("table_density", "ρt", "t/m³", r"\rho_\mathrm{t}")

volume = symbol("volume", "∇", "m³", r"\nabla")
added = symbol("added", "Σw", "t", r"\Sigma w")
moment_x = symbol("moment_x", "ΣMx", "t·m", r"\Sigma M_x")
moment_y = symbol("moment_y", "ΣMy", "t·m", r"\Sigma M_y")
moment_z = symbol("moment_z", "ΣMz", "t·m", r"\Sigma M_z")
added_moment_x = symbol("added_moment_x", "Σwx", "t·m", r"\Sigma wx")
added_moment_y = symbol("added_moment_y", "Σwy", "t·m", r"\Sigma wy")
added_moment_z = symbol("added_moment_z", "Σwz", "t·m", r"\Sigma wz")
rise = symbol("rise", "GG₁", "m", r"\mathrm{GG_1}", "z")
tank_length = symbol("tank_length", "l", "m")
tank_breadth = symbol("tank_breadth", "b", "m")
divisions = symbol("divisions", "n", "")
tank_inertia = symbol("tank_inertia", "i", "m⁴")

tcb = symbol("tcb", "TCB", "m", axis="y")
gm_change = symbol("gm_change", "δGM", "m", r"\delta\mathrm{GM}")
kml = symbol("kml", "KML", "m", r"\mathrm{KM_L}")
bml = symbol("bml", "BML", "m", r"\mathrm{BM_L}")
waterplane_inertia = symbol("waterplane_inertia", "IT", "m⁴", r"I_\mathrm{T}")
longitudinal_inertia = symbol("longitudinal_inertia", "IL", "m⁴", r"I_\mathrm{L}")
table_tpc = symbol("table_tpc", "TPCt", "t/cm", r"\mathrm{TPC_t}")
table_mtc = symbol("table_mtc", "MTCt", "t·m/cm", r"\mathrm{MTC_t}")

spacing = symbol("spacing", "h", "m")
rule_factor = symbol("rule_factor", "k", "m")
area_sum = symbol("area_sum", "Σ₁", "m", r"\Sigma_1")
moment_sum = symbol("moment_sum", "Σ₂", "m", r"\Sigma_2")
second_moment_sum = symbol("second_moment_sum", "Σ₃", "m", r"\Sigma_3")
cube_sum = symbol("cube_sum", "Σ₄", "m³", r"\Sigma_4")

layer = symbol("layer", "wρ", "t", r"w_\rho")
sinkage = symbol("sinkage", "s", "m", axis="sinkage")
trimming_moment = symbol("trimming_moment", "MF", "t·m", r"M_\mathrm{F}", "trim")
trim_change = symbol("trim_change", "δt", "m", r"\delta t", "trim")
draft_ap_change = symbol("draft_ap_change", "δTa", "m", r"\delta T_\mathrm{a}")
draft_fp_change = symbol("draft_fp_change", "δTf", "m", r"\delta T_\mathrm{f}")
mark_draft = symbol("mark_draft", "T₁", "m", "T_1")
mark_x = symbol("mark_x", "x₁", "m", "x_1", "x")
other_mark_draft = symbol("other_mark_draft", "T₂", "m", "T_2")
other_mark_x = symbol("other_mark_x", "x₂", "m", "x_2", "x")

heeling_moment = symbol("heeling_moment", "MH", "t·m", r"M_\mathrm{H}")
heeling_arm = symbol("heeling_arm", "λ", "m", r"\lambda")
angle = symbol("angle", "φ", "deg", r"\varphi")
gz = symbol("gz", "GZ", "m")
kn = symbol("kn", "KN", "m")
righting_moment = symbol("righting_moment", "RM", "t·m")
roll_coefficient = symbol("roll_coefficient", "C", "")

# The quantities of a condition, in the order of a report.
# Each is also a field of `Condition`, and has its words in each language's quantities.toml.
displacement = quantity("displacement", "Δ", units.MASS, "loading", r"\Delta", change="added")
deadweight = quantity(
    "deadweight", "DWT", units.MASS, "loading", change="added", formula=lambda: displacement - lightship
)
upthrust = quantity("upthrust", "P", units.MASS, "loading")
flood_water = quantity("flood_water", "wf", units.MASS, "floating", r"w_\mathrm{f}")
kg = quantity("kg", "KG", units.HEIGHT, "loading", change="rise")
kg_fluid = quantity("kg_fluid", "KGf", units.HEIGHT, "loading", r"\mathrm{KG_f}")
lcg = quantity("lcg", "LCG", units.ALONG, "loading")
tcg = quantity("tcg", "TCG", units.ACROSS, "loading")
fsm = quantity("fsm", "FSM", units.MOMENT, "loading")
fsc = quantity("fsc", "FSC", units.LENGTH, "loading")
km = quantity("km", "KM", units.LENGTH, "floating")
kb = quantity("kb", "KB", units.LENGTH, "floating")
bm = quantity("bm", "BM", units.LENGTH, "floating")
gm = quantity("gm", "GM", units.LENGTH, "floating", change="gm_change")
gm_solid = quantity("gm_solid", "GMs", units.LENGTH, "floating", r"\mathrm{GM_s}")
gml = quantity("gml", "GML", units.LENGTH, "floating", r"\mathrm{GM_L}")
list_ = quantity("list", "θ", units.LIST, "floating", r"\theta")
loll = quantity("loll", "θl", units.ANGLE, "floating", r"\theta_\mathrm{l}")
heel = quantity("heel", "φ", units.LIST, "floating", r"\varphi")
trim = quantity("trim", "t", units.TRIM, "floating", change="trim_change")
draft = quantity("draft", "T", units.LENGTH, "floating", change="sinkage")
draft_ap = quantity("draft_ap", "Ta", units.LENGTH, "floating", r"T_\mathrm{a}", change="draft_ap_change")
draft_fp = quantity("draft_fp", "Tf", units.LENGTH, "floating", r"T_\mathrm{f}", change="draft_fp_change")
draft_midship = quantity(
    "draft_midship", "Tm", units.LENGTH, "floating", r"T_\mathrm{m}", formula=lambda: (draft_ap + draft_fp) / 2
)
draft_max = quantity("draft_max", "Tmax", units.LENGTH, "floating", r"T_\mathrm{max}")
freeboard = quantity("freeboard", "f", units.LENGTH, "floating")
fwa = quantity("fwa", "FWA", units.LENGTH, "floating")
dwa = quantity("dwa", "DWA", units.LENGTH, "floating")
tpc = quantity("tpc", "TPC", units.TPC, "floating")
mtc = quantity("mtc", "MTC", units.MTC, "floating")
lcb = quantity("lcb", "LCB", units.ALONG, "floating")
lcf = quantity("lcf", "LCF", units.ALONG, "floating")
waterplane_area = quantity("waterplane_area", "A", units.AREA, "floating")
roll_period = quantity("roll_period", "Tr", units.SECONDS, "floating", r"T_\mathrm{r}")
gz_max = quantity("gz_max", "GZmax", units.LENGTH, "curve", r"\mathrm{GZ_{max}}")
gz_max_angle = quantity("gz_max_angle", "φmax", units.ANGLE, "curve", r"\varphi_\mathrm{max}")
vanishing_angle = quantity("vanishing_angle", "φv", units.ANGLE, "curve", r"\varphi_\mathrm{v}")
range_ = quantity("range", "φr", units.ANGLE, "curve", r"\varphi_\mathrm{r}")
contraflexure_angle = quantity("contraflexure_angle", "φc", units.ANGLE, "curve", r"\varphi_\mathrm{c}")
deck_edge_angle = quantity("deck_edge_angle", "φd", units.ANGLE, "curve", r"\varphi_\mathrm{d}")
flooding_angle = quantity("flooding_angle", "φf", units.ANGLE, "curve", r"\varphi_\mathrm{f}")
_of_girder = partial(quantity, source="girder", depends_on="levels")
hogging = _of_girder("hogging", "Mh", units.MOMENT, latex=r"M_\mathrm{h}")
hogging_at = _of_girder("hogging_at", "xh", units.ALONG, latex=r"x_\mathrm{h}")
sagging = _of_girder("sagging", "Ms", units.MOMENT, latex=r"M_\mathrm{s}")
sagging_at = _of_girder("sagging_at", "xs", units.ALONG, latex=r"x_\mathrm{s}")
bending = _of_girder("bending", "Mmax", units.MOMENT, latex=r"M_\mathrm{max}")
shear = _of_girder("shear", "Qmax", units.MASS, latex=r"Q_\mathrm{max}")
shear_at = _of_girder("shear_at", "xQ", units.ALONG, latex="x_Q")
shear_percent = _of_girder("shear_percent", "Q%", units.PERCENT, latex=r"Q_{\%}")
bending_percent = _of_girder("bending_percent", "M%", units.PERCENT, latex=r"M_{\%}")

SYMBOLS = symbols
QUANTITIES = declared
OF_LOADING, OF_FLOATING, OF_CURVE, OF_GIRDER = (
    tuple(name for name, one in QUANTITIES.items() if one.source == source)
    for source in ("loading", "floating", "curve", "girder")
)
CHANGES = {name: one.change for name, one in QUANTITIES.items() if one.change}
OF_TANK: dict[str, Kind] = {"mass": units.CONTENTS, "percent": units.FILLING, "fsm": units.MOMENT}
OF_HOLD: dict[str, Kind] = {"mass": Kind("t", words=("empty",)), "percent": units.FILLING}
OF_GZ_POINT: dict[str, Kind] = {"gz": units.LENGTH, "righting_moment": units.MOMENT}


def kind_of(name: str) -> Kind:
    """Any other symbol is never turned into the vessel's axes."""
    return QUANTITIES[name].kind if name in QUANTITIES else units.PLAIN
