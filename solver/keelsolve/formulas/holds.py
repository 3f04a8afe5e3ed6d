"""The relations that place a cargo in its hold."""

from sympy import evaluate

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_mass = symbol("cargo_mass", "w", "t")
_factor = symbol("stowage_factor", "SF", "m³/t")
_volume = symbol("cargo_volume", "V", "m³")
_depth = symbol("cargo_depth", "h", "m")
_floor = symbol("hold_floor", "z₀", "m", "z_0")
_vcg = symbol("cargo_vcg", "VCG", "m")
_share = symbol("cargo_share", "f", "")
# At two rows of a hold's table, or at the bottom and the top of a layer.
_lower_volume, _upper_volume = symbol("lower_volume", "V₁", "m³", "V_1"), symbol("upper_volume", "V₂", "m³", "V_2")
_lower_depth, _upper_depth = symbol("lower_depth", "h₁", "m", "h_1"), symbol("upper_depth", "h₂", "m", "h_2")
_lower_vcg, _upper_vcg = symbol("lower_vcg", "z₁", "m", "z_1"), symbol("upper_vcg", "z₂", "m", "z_2")

with evaluate(False):
    VOLUME = Relation("stowed", _volume, _mass * _factor)
    DEPTH_IN_BOX = Relation("depth_in_box", _depth, _volume / (q.tank_length * q.tank_breadth))
    VOLUME_IN_BOX = Relation("volume_in_box", _volume, q.tank_length * q.tank_breadth * _depth)
    SHARE_BY_SOUNDING = Relation("between_rows", _share, (_depth - _lower_depth) / (_upper_depth - _lower_depth))
    VOLUME_BETWEEN_ROWS = Relation("between_rows", _volume, _lower_volume + _share * (_upper_volume - _lower_volume))
    MASS = Relation("sounded", _mass, _volume / _factor)
    VCG_IN_BOX = Relation("vcg_in_box", _vcg, _floor + _depth / 2)
    SHARE = Relation("between_rows", _share, (_volume - _lower_volume) / (_upper_volume - _lower_volume))
    VCG_BETWEEN_ROWS = Relation("between_rows", _vcg, _lower_vcg + _share * (_upper_vcg - _lower_vcg))
    VCG_OF_LAYER = Relation(
        "layer_centre",
        _vcg,
        (_upper_volume * _upper_vcg - _lower_volume * _lower_vcg) / (_upper_volume - _lower_volume),
    )
