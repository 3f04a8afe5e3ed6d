"""A tank's curve as rows of a program: a mix of its knots, or its tangent about the iterate."""

from math import inf
from typing import NamedTuple

from keelsolve.solving.ballast.iterates import CurveKey, Iterate, Pattern
from keelsolve.solving.ballast.tank_curves import Tabulated
from keelsolve.solving.engines.modelling import Linear, Model, weighted


class Scope(NamedTuple):
    """What a program may choose.

    With `radius` it is a linear program about the iterate, in which each tank keeps to its tangent and moves by at
    most that share of its capacity. Without, tanks follow their curves. Until it is branched on they may mix
    their knots, pipes may be part open, and whole-number unknowns need not be whole.
    """

    pattern: Pattern
    # How far each named unknown may move.
    reach: list[float]
    radius: float | None = None
    # How far her totals may be from what her levels give, in errors of a chord.
    tolerance: float = 0.0
    # Other iterates, at whose levels the curves are exact too.
    exact_at: tuple[Iterate, ...] = ()


class History(NamedTuple):
    """Of a tank that only ballast has moved since its contents were last known: those, and all pumped out since."""

    start: float
    sent: Linear


class Curve(NamedTuple):
    tank: Tabulated
    mass: Linear
    moments: list[Linear]
    # The column of each knot's share, and its regime.
    knots: dict[int, int] = {}
    # Where it has no knots to choose among.
    regime: int | None = None

    def share_of(self, regime: int) -> Linear:
        if self.regime is not None:
            return Linear(float(regime == self.regime))
        return Linear(0.0, {column: 1.0 for column, its in self.knots.items() if its == regime})

    def regime_in(self, solution: list[float]) -> int:
        return self.knots[max(self.knots, key=solution.__getitem__)]


def curve_of(
    model: Model, scope: Scope, about: Iterate, key: CurveKey, tank: Tabulated, mass: Linear, history: History | None
) -> Curve:
    regime, now = scope.pattern.regimes.get(key), about.masses.get(key, history.start if history else 0.0)
    if not mass.coefficients:
        return Curve(
            tank, mass, [Linear(one) for one in tank.at_knot(mass.constant)], regime=tank.regime_at(mass.constant)
        )
    if scope.radius is not None:
        return _tangent(model, tank, mass, tank.regime_of(now) if regime is None else regime, now, scope.radius)
    also = [] if tank.is_straight else [now, *(one.masses.get(key, now) for one in scope.exact_at)]
    start, is_at_a_stop = history.start if history else None, not isinstance(key, int)
    regimes = [one for one in tank.spans if regime in (None, one)]
    return _mix(model, tank, mass, {one: tank.knots(one, start, also, is_at_a_stop) for one in regimes}, history)


def _tangent(model: Model, tank: Tabulated, mass: Linear, regime: int, now: float, radius: float) -> Curve:
    (low, high), (near, moments, slopes) = tank.spans[regime], tank.tangent(regime, now)
    move = inf if tank.is_straight else radius * tank.ceiling
    model.between(max(low, near - move), mass, min(high, near + move))
    lines = [
        weighted([(one - slope * near, 1.0), (slope, mass)]) if slope else Linear(one)
        for one, slope in zip(moments, slopes, strict=True)
    ]
    return Curve(tank, mass, lines, regime=regime)


def _mix(model: Model, tank: Tabulated, mass: Linear, knots: dict[int, list[float]], history: History | None) -> Curve:
    """Its contents and moments are a convex combination of its knots, which are given by regime."""
    masses = [knot for its in knots.values() for knot in its]
    if len(masses) == 1:
        model.equal(mass, masses[0])
        return Curve(tank, mass, [Linear(one) for one in tank.at_knot(masses[0])], regime=tank.regime_at(masses[0]))
    regimes = [one for one, its in knots.items() for _ in its]
    shares = dict(zip(model.ordered_set(masses, regimes), masses, strict=True))
    model.equal(Linear(0.0, shares), mass)
    if history and len(knots) > 1:
        # A share at a knot below where it began has been pumped down to there. This makes the relaxation tight.
        below = {share: history.start - knot for share, knot in shares.items() if knot < history.start}
        model.at_most(Linear(0.0, below), history.sent)
    at_knots = [(tank.at_knot(knot), share) for share, knot in shares.items()]
    moments_of = [Linear(0.0, {share: one[which] for one, share in at_knots if one[which]}) for which in range(4)]
    return Curve(tank, mass, moments_of, dict(zip(shares, regimes, strict=True)))
