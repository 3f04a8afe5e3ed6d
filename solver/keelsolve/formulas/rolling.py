"""Her period of roll from a radius of gyration, and the GM that gives a period."""

from sympy import evaluate, pi, sqrt

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_gyradius = symbol("roll_gyradius", "k", "m")

with evaluate(False):
    PERIOD = Relation("roll_by_gyradius", q.roll_period, 2 * pi * _gyradius / sqrt(9.81 * q.gm))
    GM_BY_GYRADIUS = Relation("gm_for_period", q.gm, (2 * pi * _gyradius / q.roll_period) ** 2 / 9.81)
