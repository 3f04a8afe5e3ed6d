"""The contents of a tank that is a box, or has one centre at every level."""

from sympy import evaluate

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_density = symbol("liquid_density", "ρ", "t/m³", r"\rho")
_height = symbol("tank_height", "dT", "m", r"d_\mathrm{T}")
_floor = symbol("tank_floor", "zb", "m", r"z_\mathrm{b}")
_capacity = symbol("tank_capacity", "W", "t")
_percent = symbol("liquid_percent", "p", "%")
_volume = symbol("liquid_volume", "V", "m³")
_full = symbol("tank_volume", "Vmax", "m³", r"V_\mathrm{max}")
_mass = symbol("liquid_mass", "wL", "t", r"w_\mathrm{L}")
_depth = symbol("liquid_depth", "hL", "m", r"h_\mathrm{L}")
_centre = symbol("liquid_centre", "zL", "m", r"z_\mathrm{L}")
_moment = symbol("liquid_moment", "Mz", "t·m", "M_z")
_gain = symbol("liquid_gain", "δw", "t", r"\delta w")
_moment_gain = symbol("liquid_moment_gain", "δMz", "t·m", r"\delta M_z")
_gain_centre = symbol("liquid_gain_centre", "z", "m")

with evaluate(False):
    CAPACITY = Relation("contents", _capacity, _density * q.tank_length * q.tank_breadth * _height)
    # By what the contents are stated in.
    MASS = {
        "%": Relation("contents", _mass, _percent * _capacity / 100),
        "m³": Relation("contents", _mass, _density * _volume),
        "sounding": Relation("contents", _mass, _density * q.tank_length * q.tank_breadth * _depth),
    }
    VOLUME = Relation("contents", _volume, _mass / _density)
    VOLUME_OF_SHARE = Relation("contents", _volume, _percent * _full / 100)
    SHARE_OF_VOLUME = Relation("contents", _percent, 100 * _volume / _full)
    PERCENT = Relation("contents", _percent, 100 * _mass / _capacity)
    DEPTH = Relation("contents", _depth, _mass / (_density * q.tank_length * q.tank_breadth))
    CENTRE = Relation("contents", _centre, _floor + _depth / 2)
    MOMENT = Relation("contents", _moment, _mass * _centre)
    GAIN = Relation("contents", _gain, _mass - _mass.before)
    AFTER_GAIN = Relation("contents", _mass, _mass.before + _gain)
    GAIN_CENTRE = Relation("contents", _gain_centre, _moment_gain / _gain)
    MOMENT_GAIN = Relation("contents", _moment_gain, _mass * _centre - _mass.before * _centre.before)
