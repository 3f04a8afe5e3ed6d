"""A change of water by way of her fresh water allowance."""

from sympy import evaluate

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_salt = symbol("salt_density", "ρs", "t/m³", r"\rho_\mathrm{s}")
_fresh = symbol("fresh_density", "ρf", "t/m³", r"\rho_\mathrm{f}")
_tpc = symbol("salt_tpc", "TPCs", "t/cm", r"\mathrm{TPC_s}")
# That of her load line is for her summer displacement.
_fwa = symbol("present_fwa", "FWA", "m")
_dwa = symbol("present_dwa", "DWA", "m")

with evaluate(False):
    SALT_TPC = Relation("in_other_water", _tpc, q.tpc.before * _salt / q.density.before)
    ALLOWANCE = Relation("present_fwa", _fwa, q.displacement.before / (4000 * _tpc))
    BY_DENSITY = Relation("present_dwa", _dwa, _fwa * (q.density.before - q.density) / 0.025)
    SINKAGE = Relation(
        "sinkage_in_other_water",
        q.sinkage,
        q.added / (100 * q.tpc) + _dwa * _salt * _fresh / (q.density.before * q.density),
    )
    # From salt water to fresh, and back: the whole allowance.
    SINKAGE_INTO_FRESH = Relation("whole_allowance", q.sinkage, q.added / (100 * q.tpc) + _fwa)
    SINKAGE_INTO_SALT = Relation("whole_allowance", q.sinkage, q.added / (100 * q.tpc) - _fwa)
    # Where her displacement is not known, the allowance of her load line serves, with the TPC that she is loaded at.
    LOADED_FIRST = Relation(
        "sinkage_by_fwa", q.sinkage, q.added / (100 * q.tpc.before) + q.fwa * (q.density.before - q.density) / 0.025
    )
    SINKAGE_BY_FWA = Relation(
        "sinkage_by_fwa", q.sinkage, q.added / (100 * q.tpc) + q.fwa * (q.density.before - q.density) / 0.025
    )
