"""A relation as it reads in a vessel's own axes, and in feet and long tons, so that its printed line is true."""

from collections.abc import Callable, Mapping
from functools import cache
from math import degrees, isclose
from random import Random

import sympy
from sympy import Add, Float, Mul, Rational

from keelsolve.formulas import quantities as q
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation, negated
from keelsolve.formulas.symbols import BEFORE, Expr, symbol
from keelsolve.language.imperial import IMPERIAL, counterpart
from keelsolve.problem.axes import AxisTransform

# The moments about an origin along her, each with the mass that it is the moment of.
_MASSES = {"moment_x": "displacement", "added_moment_x": "added"}
MASS_OF = _MASSES | {moment + BEFORE: mass + BEFORE for moment, mass in _MASSES.items()}
# The symbols whose sign is a direction, though the working does not put it in words.
SIGNED = {"moment_y": "y", "added_moment_y": "y"} | dict.fromkeys(MASS_OF, "along")

_WATER, _FOOT = IMPERIAL["t/m³"].size, IMPERIAL["m"].size
# The constants that carry a unit: centimetres in a metre, g, densities of water, newtons in a tonne, metres in a mile,
# the length in the US rule for wind, and degrees in a radian.
_IN_IMPERIAL = {
    100: 12,
    4000: 480,
    9.81: 9.81 / _FOOT,
    1.025: 1.025 / _WATER,
    0.025: 0.025 / _WATER,
    9810: 9810 * IMPERIAL["t"].size / (IMPERIAL["Pa"].size * _FOOT**2),
    1852: 1852 / _FOOT,
    1309: 1309 / _FOOT * IMPERIAL["t/m²"].size ** 0.5,
    degrees(1): 1,
}


def sign_of(name: str, axes: AxisTransform) -> float:
    """-1 where these axes count a symbol the other way."""
    axis = SYMBOLS[name].axis or SIGNED.get(name)
    return {"x": axes.x_sign, "along": axes.x_sign, "y": axes.y_sign, "trim": axes.trim_sign}.get(axis or "", 1.0)


def size_of(unit: str) -> float:
    """Of a unit's counterpart in feet and long tons."""
    return counterpart(unit).size


@cache
def in_axes(relation: Relation, unit_ship: AxisTransform) -> Relation:
    """For the axes of a ship of length 1. It is the relation itself if that is as true in them."""
    symbols = relation.equation.free_symbols
    ship_axes = {one: _in_ship_axes(one, unit_ship) for one in symbols}
    if _agrees(relation, relation, lambda name, at: float(ship_axes[SYMBOLS[name]].subs(at))):
        return relation
    subject = relation.equation.lhs
    if sign_of(subject.name, AxisTransform(y_sign=-1.0)) > 0 and unit_ship.y_sign < 0:
        # She is the same on both sides, so a formula that tells them apart is one for sizes.
        mirror = AxisTransform(y_sign=-1.0)
        if not _agrees(relation, relation, lambda name, at: sign_of(name, mirror) * at[SYMBOLS[name]]):
            sizes = {name: symbol_for_size(name) for name in relation.needs if sign_of(name, mirror) < 0}
            ship_axes |= {SYMBOLS[name]: size for name, size in sizes.items()}
    right = _replaced(relation.equation.rhs, ship_axes)
    origin = ship_axes[subject].subs(subject, 0)
    if sign_of(subject.name, unit_ship) < 0:
        right, origin = _turned(right), -origin
    if origin != 0:
        right = _tidied(Add(-origin, right, evaluate=False))
    return Relation(relation.id, subject, right, relation.origin)


# A name with this ending is that symbol as it stands in ship axes.
SIZE = "_size"


def symbol_for_size(name: str) -> Expr:
    one = SYMBOLS[name]
    return symbol(name + SIZE, one.label, one.unit, one.latex)


def _in_ship_axes(one: Expr, axes: AxisTransform) -> Expr:
    origin = Rational(axes.origin) * q.lpp
    if one.name in MASS_OF:
        origin *= SYMBOLS[MASS_OF[one.name]]
    elif one.axis != "x":
        origin = 0
    return int(sign_of(one.name, axes)) * one + origin


def _replaced(node: Expr, by: Mapping[Expr, Expr]) -> Expr:
    """It keeps the order written. A sum is multiplied out only where that makes it shorter."""
    if node.free_symbols.isdisjoint(one for one in by if by[one] != one):
        return node
    if node.is_Symbol:
        return by[node]
    changed = node.func(*(_replaced(part, by) for part in node.args), evaluate=False)
    return _tidied(changed) if node.is_Add else changed


def _tidied(total: Expr) -> Expr:
    shortest = min(total, total.doit(), sympy.expand(total.doit()), key=_length)
    if shortest.is_Add and all(term.doit().could_extract_minus_sign() for term in shortest.args):
        return negated(Add(*(-term.doit() for term in shortest.args), evaluate=False))
    return shortest


def _length(node: Expr) -> int:
    return sum(bool(part.is_Symbol or (part.is_Number and part != -1)) for part in sympy.preorder_traversal(node))


def _turned(node: Expr) -> Expr:
    """Minus it. The sign goes into a difference where there is one, as in LCG − LCB for LCB − LCG."""
    if node.is_Add:
        return Add(*map(negated, node.args), evaluate=False)
    for place, part in enumerate(node.args if node.is_Mul else ()):
        if part == -1:
            return Mul(*node.args[:place], *node.args[place + 1 :], evaluate=False)
        if part.is_Add or (part.is_Mul and _turned(part).args[:1] != (-1,)):
            return Mul(*node.args[:place], _turned(part), *node.args[place + 1 :], evaluate=False)
    return negated(node)


@cache
def in_feet(relation: Relation) -> Relation | None:
    """With its constants converted. None for an empirical formula, which holds only in metric units."""
    right = relation.equation.rhs
    # A force in long tons is a weight already, and needs no g.
    converted = _with_constants(right, _IN_IMPERIAL), _with_constants(right, {9.81: 1})
    for form in right, *converted, Mul(Float(degrees(1)), right, evaluate=False):
        restated = relation if form is right else Relation(relation.id, relation.equation.lhs, form, relation.origin)
        if _agrees(relation, restated, lambda name, at: size_of(SYMBOLS[name].unit) * at[SYMBOLS[name]]):
            return restated
    return None


def _with_constants(node: Expr, constants: Mapping[float, float]) -> Expr:
    if node.is_Number and abs(float(node)) in constants:
        return sympy.sign(node) * sympy.sympify(constants[abs(float(node))])
    return node.func(*(_with_constants(part, constants) for part in node.args), evaluate=False) if node.args else node


def _agrees(relation: Relation, restated: Relation, own: Callable[[str, dict[Expr, float]], float]) -> bool:
    """Whether `restated` gives the same at a random point. `own` gives a symbol's value as `relation` takes it."""
    random = Random(0)
    for _ in range(200):
        names = {*relation.needs, *restated.needs, "lpp", *(MASS_OF.get(one, one) for one in relation.needs)}
        names |= {relation.name, MASS_OF.get(relation.name, "lpp")}
        at = {SYMBOLS[name]: random.choice((1, 1, -1)) * random.uniform(0.2, 0.9) for name in sorted(names)}
        try:
            wanted = relation({name: own(name, at) for name in relation.needs})
            if relation.name in MASS_OF:
                at[SYMBOLS[MASS_OF[relation.name]]] = _mass_after(relation, at)
            at[SYMBOLS[relation.name]] = restated({name: at[SYMBOLS[name]] for name in restated.needs})
            return isclose(own(relation.name, at), wanted, rel_tol=1e-11)
        except (ValueError, TypeError):
            # A root of a negative number: try elsewhere.
            continue
    return False


def _mass_after(relation: Relation, at: Mapping[Expr, float]) -> float:
    """A sum of moments is that of the sum of their masses."""
    return sum(at[one] for one in (q.displacement.before, q.added, q.displacement) if one.name in _masses_in(relation))


def _masses_in(relation: Relation) -> set[str]:
    return {MASS_OF.get(name, name) for name in relation.needs}
