"""The formulas of the rule sets: their heeling arms, and those of their limits that are worked out."""

from sympy import atan, evaluate, sqrt, tan

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_pressure = symbol("wind_pressure", "P", "Pa")
_area = symbol("wind_area", "A", "m²")
_lever = symbol("wind_lever", "Z", "m")
_wind_arm = symbol("wind_arm", "lw1", "m", r"l_\mathrm{w1}")
_gust_arm = symbol("gust_arm", "lw2", "m", r"l_\mathrm{w2}")
_k = symbol("roll_k", "k", "")
_x1 = symbol("roll_x1", "X₁", "", "X_1")
_x2 = symbol("roll_x2", "X₂", "", "X_2")
_r = symbol("roll_r", "r", "")
_s = symbol("roll_s", "s", "")
_roll_angle = symbol("roll_angle", "φ₁", "deg", r"\varphi_1")
_stated_area = symbol("windage_area", "Aw", "m²", r"A_\mathrm{w}")
_stated_height = symbol("windage_height", "zw", "m", r"z_\mathrm{w}")
_stated_draft = symbol("windage_draft", "Tw", "m", r"T_\mathrm{w}")
_strip = symbol("wind_strip", "δA", "m²", r"\delta A")
_profile_area = symbol("profile_area", "A", "m²")
_profile_height = symbol("profile_height", "z", "m")
_half_freeboard = symbol("half_freeboard_angle", "φh", "deg", r"\varphi_\mathrm{h}")
_rest = symbol("rest_angle", "φe", "deg", r"\varphi_\mathrm{e}")
_dry_range = symbol("range_to_flooding", "φr", "deg", r"\varphi_\mathrm{r}")
_least_range = symbol("least_range", "φr,min", "deg", r"\varphi_\mathrm{r,min}")
_least_area = symbol("least_area", "Amin", "m·rad", r"A_\mathrm{min}")
_in_degrees = symbol("area_in_degrees", "A°", "m·deg", r"A^\circ")
_crowding_moment = symbol("crowding_moment", "Mp", "t·m", r"M_\mathrm{p}")
_crowding_arm = symbol("crowding_arm", "lp", "m", r"l_\mathrm{p}")
_knots = symbol("speed_in_knots", "V", "kt")
_speed = symbol("service_speed", "v", "m/s")
_turning_moment = symbol("turning_moment", "MR", "kN·m", r"M_\mathrm{R}")
_turning_arm = symbol("turning_arm", "lR", "m", r"l_\mathrm{R}")
_base_pressure = symbol("base_pressure", "P₀", "t/m²", "P_0")
_uscg_pressure = symbol("uscg_pressure", "P", "t/m²")
# The rule's own letter is T, which here is her draft.
_allowed_heel = symbol("allowed_heel", "φT", "deg", r"\varphi_\mathrm{T}")
_least_gm = symbol("uscg_gm", "GMmin", "m", r"\mathrm{GM_{min}}")

with evaluate(False):
    WIND_ARM = Relation("wind_arm", _wind_arm, _pressure * _area * _lever / (9810 * q.displacement))
    GUST_ARM = Relation("gust_arm", _gust_arm, 1.5 * _wind_arm)
    ROLL_R = Relation("roll_r", _r, 0.73 + 0.6 * (q.kg - q.draft_midship) / q.draft_midship)
    ROLL_ANGLE = Relation("roll_angle", _roll_angle, 109 * _k * _x1 * _x2 * sqrt(_r * _s))

    WIND_STRIP = Relation("wind_strip", _strip, q.lpp * (_stated_draft - q.draft_midship))
    PROFILE_AREA = Relation("profile_area", _profile_area, _stated_area + _strip)
    PROFILE_HEIGHT = Relation(
        "profile_height",
        _profile_height,
        (_stated_area * _stated_height + _strip * (_stated_draft + q.draft_midship) / 2) / _profile_area,
    )
    WIND_LEVER = Relation("wind_lever", _lever, _profile_height - q.draft_midship / 2)
    UPRIGHT_FREEBOARD = {
        draft.name: Relation("upright_freeboard", q.freeboard, q.depth - draft)
        for draft in (q.draft, q.draft_ap, q.draft_fp)
    }
    HALF_FREEBOARD = Relation("half_freeboard_angle", _half_freeboard, atan(q.freeboard / q.breadth))

    PONTOON_RANGE = Relation("least_range", _least_range, 20 - (q.lpp - 100) / 10)
    RANGE_TO_FLOODING = Relation("range_to_flooding", _dry_range, q.flooding_angle - _rest)
    SUPPLY_AREA = Relation("least_area", _least_area, 0.055 + 0.001 * (30 - q.gz_max_angle))
    BARGE_AREA = Relation("least_area", _least_area, _in_degrees / 57.29577951308232)

    CROWDING_ARM = Relation("crowding_arm", _crowding_arm, _crowding_moment / q.displacement)
    SERVICE_SPEED = Relation("service_speed", _speed, _knots * 1852 / 3600)
    TURNING_MOMENT = Relation(
        "turning_moment", _turning_moment, 0.2 * _speed**2 * q.displacement * (q.kg - q.draft_midship / 2) / q.lwl
    )
    TURNING_ARM = Relation("turning_arm", _turning_arm, _turning_moment / (9.81 * q.displacement))

    USCG_PRESSURE = Relation("uscg_pressure", _uscg_pressure, _base_pressure + (q.lpp / 1309) ** 2)
    USCG_GM = Relation("uscg_gm", _least_gm, _uscg_pressure * _area * _lever / (q.displacement * tan(_allowed_heel)))
