"""The relations of an inclining test: a straight line through tan φ against the moment, and the GM of its slope."""

from sympy import evaluate

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_moment = symbol("inclining_moment", "w·d", "t·m", r"w \cdot d")
_length = symbol("pendulum_length", "l", "m")
_deflection = symbol("deflection", "a", "m")
_tangent = symbol("inclining_tangent", "tan φ", "", r"\tan\varphi")
_count = symbol("point_count", "n", "")
_moments = symbol("sum_of_moments", "ΣM", "t·m", r"\Sigma M")
_tangents = symbol("sum_of_tangents", "Σtan φ", "", r"\Sigma\tan\varphi")
_squares = symbol("sum_of_squares", "ΣM²", "t²·m²", r"\Sigma M^2")
_products = symbol("sum_of_products", "Σ(M·tan φ)", "t·m", r"\Sigma(M\tan\varphi)")
_slope = symbol("inclining_slope", "b", "(t·m)⁻¹")

with evaluate(False):
    TANGENT = Relation("pendulum", _tangent, _deflection / _length)
    MEAN_TANGENT = Relation("mean_tangent", _tangent, _tangents / _count)
    GM_BY_ONE_READING = Relation("one_reading", q.gm, _moment / (q.displacement * _tangent))
    SLOPE = Relation(
        "least_squares",
        _slope,
        (_count * _products - _moments * _tangents) / (_count * _squares - _moments * _moments),
    )
    GM_BY_SLOPE = Relation("gm_by_slope", q.gm, 1 / (_slope * q.displacement))
