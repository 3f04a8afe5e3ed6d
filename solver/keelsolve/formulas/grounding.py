"""The relations of a ship that rests on blocks or on the bottom. Δ₀, KG₀ and FSC₀ are hers without the upthrust."""

from sympy import evaluate

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_weight = symbol("free_displacement", "Δ₀", "t", r"\Delta_0")
_kg = symbol("free_kg", "KG₀", "m", r"\mathrm{KG_0}")
_fsc = symbol("free_fsc", "FSC₀", "m", r"\mathrm{FSC_0}")
_rise = symbol("virtual_rise", "GG₁", "m", r"\mathrm{GG_1}")
_fall = symbol("fall_of_m", "MM₁", "m", r"\mathrm{MM_1}")
_gm = symbol("whole_gm", "GM₁", "m", r"\mathrm{GM_1}")
_gm_solid = symbol("whole_gm_solid", "GM₁s", "m", r"\mathrm{GM_{1s}}")
_trim_lost = symbol("trim_lost", "t", "m")
_lever = symbol("upthrust_lever", "l", "m")
_tide = symbol("fall_of_water", "h", "m")

with evaluate(False):
    DEADWEIGHT = Relation("deadweight_aground", q.deadweight, _weight - q.lightship)
    DISPLACEMENT = Relation("displacement_aground", q.displacement, _weight - q.upthrust)
    RISE_OF_G = Relation("rise_aground", _rise, q.upthrust * _kg / (_weight - q.upthrust))
    KG = Relation("kg_aground", q.kg, _kg + _rise)
    FALL_OF_M = Relation("fall_of_m", _fall, q.upthrust * q.km / _weight)
    GM = Relation("whole_gm", _gm, q.km - _fall - _kg - _fsc)
    GM_SOLID = Relation("whole_gm_solid", _gm_solid, q.km - _fall - _kg)
    GM_AFLOAT = Relation("gm_of_what_floats", q.gm, _gm * _weight / (_weight - q.upthrust))
    BY_TRIM = Relation("upthrust_by_trim", q.upthrust, 100 * q.mtc * _trim_lost / _lever)
    BY_TIDE = Relation("upthrust_by_tide", q.upthrust, 100 * q.tpc * _tide)
