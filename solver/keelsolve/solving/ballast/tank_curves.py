"""A tank's moments against its contents: a curve through knots, with a jump where its free surface comes and goes."""

from bisect import insort
from itertools import pairwise

from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.consumables import regime_of
from keelsolve.physics.tank import EMPTY, PRESSED, SLACK, Level

# About midship, the centreline and the keel, and of the free surface.
Moments = tuple[float, ...]
# A slack tank keeps this share of its capacity clear of empty and of pressed up, so that rounding cannot cross.
CLEARANCE = 1e-6
# How far a chord may be from each moment, in metres of the whole ship's lever.
CHORD_ERRORS = (1e-3, 2e-5, 2e-4, 2e-4)
_MOST_PIECES = 10
# In capacities. Nearer knots would make nearly parallel columns, on which the simplex method stumbles.
_NEAREST_KNOTS = 2e-3


class Tabulated:
    """One tank with one liquid. A moment that the data do not give is zero here, for nothing reads it."""

    def __init__(self, level: Level, displacement: float) -> None:
        self._level = level
        self._errors = [error * displacement for error in CHORD_ERRORS]
        self.ceiling: float = level.ceiling
        tank, capacity = level.tank, level.tank.capacity(level.density)
        self.greatest_fsm = 0.0 if level.free_surface == "none" else level.density * tank.greatest_inertia()
        self.jumps = level.free_surface == "actual" and self.greatest_fsm > 0
        pressed, clear = tank.pressed_at * capacity, CLEARANCE * capacity
        slack = (clear, pressed - clear) if self.jumps else (0.0, self.ceiling)
        self.spans = (
            {EMPTY: (0.0, 0.0), SLACK: slack, PRESSED: (pressed, self.ceiling)} if self.jumps else {SLACK: slack}
        )
        self.is_straight = not any(isinstance(one, list) for one in (*tank.centres, tank.inertia))
        # A box's one curved moment is convex, and a program that wants G low keeps to it unforced.
        self.is_convex = self.is_straight or tank.box is not None
        self._moments: dict[float, Moments] = {}
        self._knots = self._refined(*slack)

    def at(self, mass: float) -> Moments:
        level = self._level
        moments = level.tank.moments(mass, level.density, level.free_surface)
        return tuple([one if known(one) else 0.0 for one in moments])

    def at_knot(self, mass: float) -> Moments:
        if mass not in self._moments:
            self._moments[mass] = self.at(mass)
        return self._moments[mass]

    def error(self, moments: Moments, mass: float) -> float:
        """Of these moments for this mass, in allowed errors."""
        return max(abs(a - b) / error for a, b, error in zip(moments, self.at(mass), self._errors, strict=True))

    def _refined(self, low: float, high: float) -> list[float]:
        """Split the piece whose chord is worst, where it is worst, until all are close enough."""

        def worst(left: float, right: float) -> tuple[float, float]:
            ends = list(zip(self.at_knot(left), self.at_knot(right), strict=True))
            tried = [(share, left + share * (right - left)) for share in (0.1, 0.3, 0.5, 0.75)]
            return max((self.error(tuple(a + share * (b - a) for a, b in ends), mass), mass) for share, mass in tried)

        knots = [low, high]
        errors = {} if self.is_straight else {(low, high): worst(low, high)}
        while errors and len(knots) <= _MOST_PIECES:
            piece = max(errors, key=errors.__getitem__)
            error, mass = errors.pop(piece)
            if error <= 1:
                break
            insort(knots, mass)
            errors |= {part: worst(*part) for part in pairwise((piece[0], mass, piece[1]))}
        return knots

    def knots(self, regime: int, start: float | None, also: list[float], coarse: bool) -> list[float]:
        """The curve is exact at its `start`, if that is known, and near to the masses in `also`."""
        low, high = self.spans[regime]
        knots = [low] if low == high else [low, high]
        if regime == SLACK:
            knots = [*self._knots[:-1:3], high] if coarse else self._knots.copy()
        for mass, nearest in [(start or 0.0, CLEARANCE), *((one, _NEAREST_KNOTS) for one in also)]:
            if low < mass < high and min(abs(mass - knot) for knot in knots) > nearest * self.ceiling:
                insort(knots, mass)
        return knots

    def regime_of(self, mass: float) -> int:
        """A tank that is slack by no more than the clearance is taken to be on its way to the next regime."""
        near = 2 * CLEARANCE * self.ceiling
        if not self.jumps:
            return SLACK
        return EMPTY if mass <= near else PRESSED if mass >= self.spans[PRESSED][0] - near else SLACK

    def regime_at(self, mass: float) -> int:
        """The one that its moments are those of, with no clearance."""
        return regime_of(self._level, mass)

    def tangent(self, regime: int, mass: float) -> tuple[float, Moments, Moments]:
        """The nearest mass in the regime, and there the moments and their slopes."""
        low, high = self.spans[regime]
        mass, step = min(max(mass, low), high), CLEARANCE * self.ceiling
        below, above = max(mass - step, low), min(mass + step, high)
        if above <= below:
            return mass, self.at_knot(mass), (0.0,) * 4
        slopes = tuple([(b - a) / (above - below) for a, b in zip(self.at(below), self.at(above), strict=True)])
        return mass, self.at(mass), slopes


class Tabulations:
    """Each tank is tabulated once for each liquid."""

    def __init__(self, displacement: float) -> None:
        self._displacement = displacement
        self._made: dict[tuple[object, ...], Tabulated] = {}

    def of(self, level: Level) -> Tabulated:
        key = level.tank.noun, level.tank.id, *level[2:]
        if key not in self._made:
            self._made[key] = Tabulated(level, self._displacement)
        return self._made[key]
