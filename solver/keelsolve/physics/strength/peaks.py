"""The greatest shear or bending of each sign, or share of a limit, in each panel of the ship's length.

Between two knots the curve v is a polynomial and the limit L is straight. The share v/L is stationary where
g = v′L − vL′ is zero, and g′ = v″L changes sign at most once. So every peak is a knot, or a bracketed root of g.

The solver is given a margin for each panel. The greatest over her whole length has a kink wherever one peak overtakes
another, which is just where an optimum lies.
"""

from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from keelsolve.formulas.scalars.roots import bracketed_root
from keelsolve.geometry.shape import Floats
from keelsolve.physics.strength.beam import SAME_PLACE, Beam

Curve = Literal["shear", "bending"]
SIGNS = np.array([[1.0], [-1.0]])
# A place is given this far inside its piece, so that it is on the right side of a point load.
_INSIDE = 2 * SAME_PLACE
# A curve that bows by less than this between two knots is straight; peaks within this share of each other are equal.
_STRAIGHT, _EQUAL = 1e-10, 1e-9


class Envelope(NamedTuple):
    """`sizes[0]` limits the positive values and `sizes[1]` the negative, at each `x`. Two rows at one x are a step.

    `edges` part the stretch from the first row to the last into panels.
    """

    x: Floats
    sizes: Floats
    edges: Floats

    def on(self, starts: Floats, lengths: Floats) -> tuple[Floats, Floats]:
        """Its values at the starts of these pieces, and its slopes along them."""
        row = self.x[1:-1].searchsorted(starts + lengths / 2)
        slopes = (self.sizes[:, row + 1] - self.sizes[:, row]) / (self.x[row + 1] - self.x[row])
        return self.sizes[:, row] + slopes * (starts - self.x[row]), slopes


class Peaks(NamedTuple):
    """By sign, then by panel. Each value is its `factor` times the curve at its place."""

    values: Floats
    places: Floats
    factors: Floats

    def greatest(self, signs: slice = slice(None)) -> tuple[float, float]:
        """The value and its place; of equal ones, that furthest aft."""
        values, places = self.values[signs].ravel(), self.places[signs].ravel()
        most = float(values.max())
        return max(most, 0.0), round(float(places[values >= most - _EQUAL * abs(most)].min()), 7) + 0.0


def peaks(beam: Beam, curve: Curve, edges: Floats, envelope: Envelope | None = None) -> Peaks:
    """The beam has a knot at every edge, and at each row of the envelope. An edge may be infinite."""
    cuts = np.minimum(beam.x.searchsorted(edges - SAME_PLACE), len(beam.lengths))
    within = slice(cuts[0], cuts[-1])
    x, h, load, slope = beam.x[within], beam.lengths[within], beam.load[within], beam.slope[within]
    # The curve and its first three derivatives at the start of each piece.
    if curve == "shear":
        v0, v1, v2, v3 = beam.shear[within], load, slope, np.zeros(len(x))
    else:
        v0, v1, v2, v3 = beam.bending[within], beam.shear[within], load, slope
    w0, w1, w2 = v0 + h * (v1 + h * (v2 / 2 + h * v3 / 6)), v1 + h * (v2 + h * v3 / 2), v2 + h * v3
    first, rate = envelope.on(x, h) if envelope else (np.ones((2, len(x))), np.zeros((2, len(x))))
    last = first + rate * h
    at_start, at_end = SIGNS * v0 / first, SIGNS * w0 / last
    values, offsets = np.maximum(at_start, at_end), h * (at_end > at_start)
    turns = (SIGNS * (v1 * first - v0 * rate) > 0) & (SIGNS * (w1 * last - w0 * rate) < 0)
    bowed = (np.abs(v2) + np.abs(w2)) * h * h > _STRAIGHT
    sides, pieces = ((turns | (v2 * w2 < 0)) & bowed).nonzero()
    derivatives = (np.array([v0, v1, v2, v3])[:, pieces] * (1 - 2 * sides)).T
    columns = sides, pieces, derivatives, first[sides, pieces], rate[sides, pieces], h[pieces]
    for side, piece, *shape in zip(*[column.tolist() for column in columns], strict=True):
        inner = _inner_peak(*shape)
        if inner and inner[0] > values[side, piece]:
            values[side, piece], offsets[side, piece] = inner
    best = _first_greatest(values, cuts - cuts[0])
    chosen = [[0], [1]], best
    along = offsets[chosen]
    places = x[best] + np.minimum(np.maximum(along, _INSIDE), h[best] - _INSIDE)
    return Peaks(values[chosen], places, SIGNS / (first[chosen] + rate[chosen] * along))


def _first_greatest(values: Floats, bounds: NDArray[np.intp]) -> NDArray[np.intp]:
    """In each row, the column of the greatest value between each bound and the next."""
    starts, count = bounds[:-1], values.shape[1]
    greatest = np.maximum.reduceat(values, starts, axis=1).repeat(bounds[1:] - starts, axis=1)
    return np.minimum.reduceat(np.where(values < greatest, count, np.arange(count)), starts, axis=1)


def _inner_peak(derivatives: list[float], limit: float, rate: float, length: float) -> tuple[float, float] | None:
    """The share at its maximum within a piece, and how far along that is."""
    v0, v1, v2, v3 = derivatives

    def value(t: float) -> float:
        return v0 + t * (v1 + t * (v2 / 2 + t * v3 / 6))

    def rise(t: float) -> float:
        return (v1 + t * (v2 + t * v3 / 2)) * (limit + rate * t) - (value(t) * rate if rate else 0.0)

    inflection = [-v2 / v3] if v2 * (v2 + length * v3) < 0 else []
    for low, high in pairwise([0.0, *inflection, length]):
        if (at_low := rise(low)) > 0 > (at_high := rise(high)):
            t = bracketed_root(rise, low, high, at_low, at_high, SAME_PLACE)
            return value(t) / (limit + rate * t), t
    return None
