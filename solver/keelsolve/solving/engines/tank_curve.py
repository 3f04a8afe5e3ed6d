"""A tank's moments against its contents, as straight pieces between which a mixed-integer program chooses."""

from dataclasses import dataclass, field
from itertools import pairwise

from keelsolve.formulas.scalars.ratio import Ratio, as_ratio
from keelsolve.physics.tank import Level
from keelsolve.solving.engines.symbolic import FSM, Term

Regime = tuple[float, float]

# A slack tank keeps this share of its capacity clear of empty and of pressed up, so that rounding cannot cross.
_CLEARANCE = 1e-6
# A chord is close enough where it is within this lever, in metres, of the tank's own moments.
_STRAIGHT = 0.01


def regimes(level: Level) -> list[Regime]:
    """Empty, slack and pressed up, in tonnes."""
    capacity = level.tank.capacity(level.density)
    pressed = level.tank.pressed_at * capacity
    return [(0.0, 0.0), (_CLEARANCE * capacity, pressed - _CLEARANCE * capacity), (pressed, level.ceiling)]


@dataclass(slots=True)
class TankCurve:
    """The terms of one tank at one checkpoint, by their variables. `knots` are masses at which pieces meet."""

    level: Level
    terms: dict[int, Term]
    knots: set[float] = field(default_factory=set)
    # A box's moment about the keel curves upwards, so a program that wants G low keeps to its pieces unforced.
    forced: bool = True

    @property
    def mass(self) -> Ratio:
        return as_ratio(self.level.mass)

    @property
    def regimes(self) -> list[Regime]:
        jumps = any(term.moment == FSM for term in self.terms.values())
        return regimes(self.level) if jumps else [(0.0, self.level.ceiling)]

    @property
    def exact(self) -> bool:
        """Whether the pieces are the truth: only a constant free surface comes and goes."""
        constant = not isinstance(self.level.tank.inertia, list)
        return constant and self.mass.linear and all(term.moment == FSM for term in self.terms.values())

    def pieces(self) -> list[tuple[int, float, float]]:
        """Each one's regime, least mass and greatest."""
        knots = [] if self.exact else sorted(self.knots)
        gap = 1e-4 * self.level.ceiling
        pieces = []
        for number, (low, high) in enumerate(self.regimes):
            ends = [low]
            # A tank that is pressed up has too little range to curve.
            for knot in knots if number < 2 else ():
                if ends[-1] + gap < knot < high - gap:
                    ends.append(knot)
            pieces += [(number, *piece) for piece in pairwise([*ends, high])]
        return pieces

    def refine(self, count: int) -> None:
        """Halve the pieces whose chords are worst, up to `count` times."""
        for _ in range(0 if self.exact else count):
            error, middle = max((self._chord_error(low, high), (low + high) / 2) for _, low, high in self.pieces())
            if error < _STRAIGHT * self.level.ceiling / count**2:
                return
            self.knots.add(middle)

    def _chord_error(self, low: float, high: float) -> float:
        middle = (low + high) / 2
        return max(abs(term.at(middle) - (term.at(low) + term.at(high)) / 2) for term in self.terms.values())

    def tangent(self, term: Term, regime: int, mass: float) -> tuple[float, float]:
        """Intercept and slope within a regime."""
        low, high = self.regimes[regime]
        mass = min(max(mass, low), high)
        step = 1e-6 * self.level.ceiling
        below, above = max(mass - step, low), min(mass + step, high)
        slope = (term.at(above) - term.at(below)) / (above - below) if above > below else 0.0
        return term.at(mass) - slope * mass, slope
