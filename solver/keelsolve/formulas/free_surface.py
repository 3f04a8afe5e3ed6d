"""The surface in a box that is 98 % full and heeled 5°, as the 2008 IS Code takes a full cargo tank (B 3.1.2)."""

from collections.abc import Mapping

from sympy import evaluate, sqrt, tan

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

HEEL = 5.0
_height = symbol("tank_height", "h", "m")
_surface = symbol("surface_breadth", "bs", "m", r"b_\mathrm{s}")

with evaluate(False):
    # The empty fiftieth is a wedge under the top, unless that would reach the far side, or the floor.
    WEDGE = Relation("wedge", _surface, sqrt(2 * 0.02 * q.tank_breadth * _height / (q.divisions * tan(q.angle))))
    SIDE_TO_SIDE = Relation("side_to_side", _surface, q.tank_breadth / q.divisions)
    TOP_TO_FLOOR = Relation("top_to_floor", _surface, _height / tan(q.angle))
    HEELED_INERTIA = Relation("heeled_inertia", q.tank_inertia, q.divisions * q.tank_length * _surface**3 / 12)


def heeled_surface(box: Mapping[str, float]) -> tuple[Relation, dict[str, float]]:
    """The formula that holds for the breadth of the surface, measured across the tank; and its terms and result."""
    terms = {**box, "angle": HEEL}
    relation = min((SIDE_TO_SIDE, WEDGE, TOP_TO_FLOOR), key=lambda one: one(terms))
    return relation, terms | {"surface_breadth": relation(terms)}
