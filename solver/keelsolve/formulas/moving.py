"""Liquids that lie level as she heels and trims."""

from sympy import cos, evaluate, sin, tan

from keelsolve.formulas import quantities as q
from keelsolve.formulas.hand import HALF
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_fixed_fsm = symbol("fixed_fsm", "FSMk", "t·m", r"\mathrm{FSM_k}")
_fixed_fsc = symbol("fixed_fsc", "FSCk", "m", r"\mathrm{FSC_k}")
_longitudinal_fsm = symbol("longitudinal_fsm", "FSML", "t·m", r"\mathrm{FSM_L}")
_shift = symbol("liquid_shift", "GG′", "m", r"\mathrm{GG'}")
_own_shift = symbol("tank_shift", "GG′t", "m", r"\mathrm{GG'_t}")
_run = symbol("liquid_run", "GG′L", "m", r"\mathrm{GG'_L}", "along")
_length_inertia = symbol("tank_longitudinal_inertia", "iL", "m⁴", r"i_\mathrm{L}")
_density = symbol("liquid_density", "ρ", "t/m³", r"\rho")

with evaluate(False):
    # Of the liquids that keep their moment.
    FIXED_FSC = Relation("fixed_fsc", _fixed_fsc, _fixed_fsm / q.displacement)
    GML = Relation("gml_with_liquids", q.gml, q.kml - q.kg - _longitudinal_fsm / q.displacement)
    GZ = Relation("gz_with_shift", q.gz, q.kn - (q.kg + _fixed_fsc) * sin(q.angle) - q.tcg * cos(q.angle) - _shift)
    LCG_ABOVE_B = Relation("lcg_with_run", q.lcg, q.lcb + (q.kg - q.kb) * q.trim / q.lpp - _run)
    LONGITUDINAL_INERTIA = Relation(
        "tank_longitudinal_inertia", _length_inertia, q.tank_breadth * q.tank_length**3 / 12
    )
    WALL_SIDED_SHIFT = Relation(
        "wall_sided_shift",
        _own_shift,
        _density * q.tank_inertia * (1 + HALF * tan(q.angle) ** 2) * sin(q.angle) / q.displacement,
    )
