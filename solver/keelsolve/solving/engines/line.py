"""Optimise over one unknown, by intersecting the intervals on which each constraint holds.

Linear constraints cut one interval, polynomial ones are split at their real roots (the eigenvalues of the companion
matrix), and the rest are scanned. With none of the last, the answer is proved. Rule sets are dear to evaluate, so they
are scanned only where all else holds.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from math import inf

from msgspec.structs import replace

from keelsolve.formulas.lazy import lazy
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.ratio import Ratio, as_ratio
from keelsolve.ship.trial import TOLERANCE, Key
from keelsolve.solving.engines.critical_points import cuts_of, roots_of, turns_and_crossings
from keelsolve.solving.engines.program import Constraint, Goal, Outcome, Point, Program
from keelsolve.solving.engines.relaxation import Relaxation
from keelsolve.solving.engines.scan import Scan, Stretch, lowest_between
from keelsolve.solving.engines.symbolic import Term
from keelsolve.solving.engines.tank_curve import regimes

# Samples, in sizes of the unknown either side of its centre. To hold at the last is to hold without end.
_SHARES = (0.0, 0.01, 0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.85, 1.0, 1.4, 2.2, 5.0, 30.0, 1000.0)
# A target that is only ever approached is given up here.
_FARTHEST_NEAREST = 5.0
# Each pair of an objective's pieces is crossed, up to so many pieces.
_MOST_CROSSED = 32


class Line:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._integer = program.question.unknowns[0].integer
        self._hints: list[float] = []
        self._scans: dict[tuple[Key, ...], Scan] = {}

    @lazy
    def _relaxation(self) -> Relaxation:
        return Relaxation(self._program, frozenset())

    def optimise(self, constraints: list[Constraint], goal: Goal | None) -> Outcome:
        exact = all(map(self._is_exact, [one.exact for one in constraints]))
        x = self._best(constraints, goal)
        # The samples may have stepped over a narrow place where all hold. It is cheaper to find without rule sets.
        cheap = constraints if exact else self._relaxation.among(constraints)
        tries = [(self._relaxation, cheap)] if len(cheap) < len(constraints) else []
        for program, kept in [] if exact else [*tries, (self._program, constraints)]:
            if x is None and (near := self._nearest(program, kept)) and near[0] not in self._hints:
                self._hints.append(near[0])
                x = self._best(constraints, goal)
        if x is None:
            return Outcome("infeasible", proved=exact)
        if abs(x) == inf:
            return Outcome("unbounded", proved=exact)
        if goal is None:
            return Outcome("found", [x], exact)
        return Outcome("found", [x], exact and self._is_algebraic(goal), self._multipliers(constraints, goal, x))

    def nearest(self, constraints: list[Constraint]) -> Point | None:
        return self._nearest(self._program, constraints)

    def _nearest(self, program: Program, constraints: list[Constraint]) -> Point | None:
        targets = [one for one in constraints if one.role == "target"]
        scale = self._program.scales[0]
        reach = _FARTHEST_NEAREST * scale.size
        hard = [one for one in constraints if one.role != "target"]
        if any(one.role == "limit" for one in hard) and not self._merged(hard):
            # The samples may have stepped over a narrow place where she stays within the hull's limits.
            self._hints += (
                self.nearest([replace(one, role="target") if one.role == "limit" else one for one in hard]) or []
            )
        stretches = [
            (max(low, min(high, scale.centre - reach)), min(high, max(low, scale.centre + reach)))
            for low, high in self._merged(hard)
        ]

        if self._integer:
            # The whole numbers either side of an answer in fractions, however far off that is.
            ends = {end for stretch in self._stretches(constraints, False) for end in stretch if abs(end) < inf}
            beside = sorted({float(whole(end)) for end in ends for whole in (math.floor, math.ceil)})
            allowed = self._merged(hard) if beside else []
            stretches += [(x, x) for x in beside if any(low <= x <= high for low, high in allowed)]

        def shortfall(x: float) -> float:
            margins = program.margins(targets, [x])
            return sum(1e6 if m is None else one.shortfall(m) for one, m in zip(targets, margins, strict=True))

        kinks = [
            x for one in targets if one.exact is not None and self._is_exact(one.exact) for x in cuts_of(one.exact)
        ]
        return [self._lowest(shortfall, stretches, kinks, True)] if stretches else None

    def gaps(self, constraints: list[Constraint]) -> list[Stretch]:
        stretches = self._merged(constraints)
        return stretches if len(stretches) > 1 else []

    def _is_exact(self, ratio: Ratio | None) -> bool:
        """Whether it is a formula in the unknown alone, with no term of a tank in it."""
        return ratio is not None and (not self._program.terms or ratio.variables <= {0})

    def _is_algebraic(self, goal: Goal) -> bool:
        """Whether its best points are all among the roots of polynomials: its turns, and where its pieces cross."""
        if not goal.pieces:
            return self._is_exact(goal.exact)
        has_no_poles = all(self._is_exact(one) and self._program.sign_of_bottom(one) for one in goal.pieces)
        return has_no_poles and len(goal.pieces) <= _MOST_CROSSED

    def _best(self, constraints: list[Constraint], goal: Goal | None) -> float | None:
        slope = 0.0 if goal is None else self._steady_slope(goal)
        if slope and not self._integer:
            first = next(self._stretches(constraints, descending=slope < 0), None)
            return None if first is None else first[0]
        stretches = self._merged(constraints)
        if not stretches:
            return None
        if slope:
            return stretches[0][0] if slope > 0 else stretches[-1][1]
        if goal is None or slope == 0:
            low, high = stretches[0]
            return min(max(0.0, low), high)
        exact = goal.exact if self._is_exact(goal.exact) else None
        if exact is not None and any(
            low < pole < high for pole in roots_of(exact.expanded_bottom()) for low, high in stretches
        ):
            return inf

        def cost(x: float) -> float:
            value = self._program.value(goal, [x])
            return inf if value is None else value

        is_algebraic = self._is_algebraic(goal)
        x = self._lowest(cost, stretches, turns_and_crossings(goal.formulas) if is_algebraic else [], not is_algebraic)
        far = 0.999 * _SHARES[-1] * self._program.scales[0].size
        endless = abs(x) > far and any(math.copysign(inf, x) in stretch for stretch in stretches)
        return None if cost(x) == inf else inf if endless else x

    def _steady_slope(self, goal: Goal) -> float | None:
        """The sign of the goal's slope, where that is the same everywhere."""
        ratio = goal.exact
        if ratio is None or not self._is_exact(ratio) or not self._program.sign_of_bottom(ratio):
            return None
        top, bottom = ratio.top, ratio.expanded_bottom()
        if polynomial.degree(top) > 1 or polynomial.degree(bottom) > 1:
            return None
        return goal.sign * (top.get((0,), 0.0) * bottom.get((), 0.0) - top.get((), 0.0) * bottom.get((0,), 0.0))

    def _lowest(
        self, cost: Callable[[float], float], stretches: list[Stretch], also: list[float], refine: bool
    ) -> float:
        scale = self._program.scales[0]
        found = []
        for low, high in stretches:
            samples = sorted({*self._samples(low, high), *(x for x in also if low <= x <= high)})
            costs = [cost(x) for x in samples]
            places = [p for p, value in enumerate(costs) if value <= min(costs[max(p - 1, 0) : p + 2])]
            for place in sorted(places, key=lambda p: (costs[p], abs(samples[p] - scale.centre)))[:3]:
                x = samples[place]
                if refine:
                    around = samples[max(place - 1, 0)], x, samples[min(place + 1, len(samples) - 1)]
                    better = lowest_between(cost, *around, 1e-8 * scale.size)
                    x = better if cost(better) < cost(x) - 1e-13 else x
                found += [float(math.floor(x)), float(math.ceil(x))] if self._integer else [x]
        return min(found, key=lambda x: (round(cost(x), 11), abs(x - scale.centre)))

    def _samples(self, low: float, high: float) -> list[float]:
        centre, size, _ = self._program.scales[0]
        samples = [centre + side * share * size for share in _SHARES for side in (1, -1)] + self._hints
        if high - low < 2 * size:
            samples += [low + (high - low) * step / 8 for step in range(1, 8)]
        for term in (one for one in self._program.terms if isinstance(one, Term)):
            mass = as_ratio(term.level.mass)
            if mass.linear:
                ends = [end for regime in regimes(term.level) for end in regime]
                samples += [(end - mass.top.get((), 0.0)) / mass.top[0,] for end in ends]
        ends = [end for end in (low, high) if abs(end) < inf]
        if len(ends) == 1 and not any(low < x < high for x in samples):
            # A bound beyond every sample must not stand for the endless side too.
            samples += [ends[0] + side * (size + abs(ends[0])) for side in (1, -1)]
        return sorted({*ends, *(x for x in samples if low < x < high)})

    def _merged(self, constraints: list[Constraint]) -> list[Stretch]:
        merged: list[Stretch] = []
        for low, high in self._stretches(constraints, descending=False):
            if merged and low <= merged[-1][1] + 1e-9 * (1 + min(abs(low), 1e12)):
                merged[-1] = merged[-1][0], max(high, merged[-1][1])
            else:
                merged.append((low, high))
        if not self._integer:
            return merged
        whole = [(_rounded(low, math.ceil, -1e-7), _rounded(high, math.floor, 1e-7)) for low, high in merged]
        return [(low, high) for low, high in whole if low <= high]

    def _stretches(self, constraints: list[Constraint], descending: bool) -> Iterator[Stretch]:
        """Each is given from the end that is met first."""
        linear: list[Constraint] = []
        curved: list[Constraint] = []
        numerical: list[Constraint] = []
        for one in constraints:
            (numerical if not self._is_exact(one.exact) else curved if one.linear is None else linear).append(one)
        interval = self._interval(linear)
        stretches = [] if interval is None else self._split(interval, curved) if curved else [interval]
        for low, high in reversed(stretches) if descending else stretches:
            if not numerical:
                yield (high, low) if descending else (low, high)
                continue
            samples = self._samples(low, high)
            endless = {x: end for x, end in ((samples[0], low), (samples[-1], high)) if abs(end) == inf}
            for first, last in self._scanned(numerical, samples[::-1] if descending else samples):
                yield endless.get(first, first), endless.get(last, last)

    def _scanned(self, constraints: list[Constraint], samples: list[float]) -> Iterator[Stretch]:
        def scan(program: Program, chosen: list[Constraint]) -> Scan:
            return self._scans.setdefault(tuple(one.key for one in chosen), Scan(program, chosen))

        whole, cheap = scan(self._program, constraints), self._relaxation.among(constraints)
        if len(cheap) == len(constraints):
            yield from whole.stretches(samples)
            return
        for first, last in scan(self._relaxation, cheap).stretches(samples):
            yield from whole.stretches([first] if first == last else [first, last])

    def _interval(self, linear: list[Constraint]) -> Stretch | None:
        low, high = -inf, inf
        constants = []
        for one in linear:
            assert one.linear is not None
            slope, constant = one.linear.get((0,), 0.0), one.linear.get((), 0.0)
            if slope == 0:
                constants.append(one)
                continue
            root = -constant / slope + 0.0
            if (one.equality or slope > 0) and root > low:
                low = root
            if (one.equality or slope < 0) and root < high:
                high = root
        if low > high:
            # Limits that meet to within rounding still leave their one point.
            return next(((x, x) for x in (low, high) if self._hold(linear, x)), None)
        inside = low if low > -inf else high if high < inf else 0.0
        return (low, high) if not constants or self._hold(constants, inside) else None

    def _split(self, interval: Stretch, curved: list[Constraint]) -> list[Stretch]:
        low, high = interval
        cuts = sorted(
            {low, high, *(x for one in curved if one.exact is not None for x in cuts_of(one.exact) if low < x < high)}
        )
        stretches = [(x, x) for x in cuts if abs(x) < inf and self._hold(curved, x)]
        if not any(one.equality for one in curved):
            for left, right in pairwise(cuts):
                if self._hold(curved, _inside(left, right), 0.0):
                    stretches.append((self._defined(curved, left, right), self._defined(curved, right, left)))
        return sorted(stretches)

    def _defined(self, constraints: list[Constraint], end: float, other: float) -> float:
        """The end of a stretch, or just inside it if the end is a pole."""
        if abs(end) == inf or self._hold(constraints, end):
            return end
        return end + math.copysign(1e-9 * (1 + abs(end)), other - end)

    def _hold(self, constraints: list[Constraint], x: float, tolerance: float = TOLERANCE) -> bool:
        margins = self._program.margins(constraints, [x])
        return all(m is not None and one.shortfall(m) <= tolerance for one, m in zip(constraints, margins, strict=True))

    def _multipliers(self, constraints: list[Constraint], goal: Goal, x: float) -> dict[Key, float]:
        if self._integer:
            return {}
        program = self._program
        margins = program.margins(constraints, [x])
        active = [constraints[place] for place, m in enumerate(margins) if m is not None and abs(m) <= 100 * TOLERANCE]
        if not active:
            return {}
        if goal.exact is not None and self._is_exact(goal.exact):
            rise = goal.sign * goal.exact.gradient_at([x]).get(0, 0.0)
        else:
            rise = self._slope(lambda at: program.value(goal, [at]), x)
        multipliers = {}
        for one in [one for one in active if one.equality] or active:
            if one.exact is not None and self._is_exact(one.exact):
                slope = one.exact.gradient_at([x]).get(0, 0.0)
            else:
                slope = self._slope(lambda at, one=one: program.margins([one], [at])[0], x)  # type: ignore[misc]
            if slope != 0 and (one.equality or slope * rise > 0):
                multipliers[one.key] = -goal.sign * rise / slope
        if len(multipliers) < 2:
            return multipliers
        # The pieces of one limit are eased together, and the steepest then stops her first.
        steepest = {key[:3]: key for key in sorted(multipliers, key=lambda key: -abs(multipliers[key]))}
        return {key: one for key, one in multipliers.items() if steepest[key[:3]] == key}

    def _slope(self, function: Callable[[float], float | None], x: float) -> float:
        step = 1e-6 * self._program.scales[0].size
        below, above = function(x - step), function(x + step)
        return 0.0 if below is None or above is None else (above - below) / (2 * step)


def _rounded(x: float, rounding: Callable[[float], int], allowance: float) -> float:
    return x if abs(x) == inf else float(rounding(x + allowance))


def _inside(low: float, high: float) -> float:
    if low == -inf:
        return 0.0 if high == inf else high - 1 - abs(high)
    return low + 1 + abs(low) if high == inf else (low + high) / 2
