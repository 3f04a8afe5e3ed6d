"""Optimise over several unknowns, by local searches from fixed and from seeded starts (multistart).

Rule sets are dear to evaluate and seldom bind, so each is left out until an answer fails it (constraint generation).
The starts end by a count, of all of them or of those that agree, and so at the same place on every machine.
"""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from keelsolve.solving.engines.branching import branched
from keelsolve.solving.engines.local_search import MOST_STEPS, LocalSearch
from keelsolve.solving.engines.program import Constraint, Goal, Outcome, OutOfTime, Point, Program
from keelsolve.solving.engines.relaxation import Relaxation, rule_set_of
from keelsolve.solving.engines.sequential_lp import Candidate, best_of
from keelsolve.solving.engines.step import MET

# Starts from answers found before, and then new ones: where she must be floated, and where all is algebraic.
_KNOWN_STARTS, _NUMERICAL_STARTS, _ALGEBRAIC_STARTS = 4, 4, 14
# Where her totals are linear there is seldom a second optimum, and this many starts that agree are enough.
_AGREEING = 2
# Costs within this share of each other agree, and points within this share of each size are one.
_SAME_COST, _SAME_POINT = 1e-5, 1e-6
# How many unknowns start far to either side, and by how many sizes: where she must be floated, and where not.
_NUMERICAL_SIDES, _ALGEBRAIC_SIDES = (1, 0.8), (3, 4.0)
# Seeded starts lie within this many powers of ten below each size.
_DECADES = 2
# Without her rule sets a search may end where GM is nil and her angle jumps. So they are tried after this many steps.
_FIRST_RELAXED_STEPS = 30


class Multistart:
    def __init__(self, program: Program, known: Point | None = None) -> None:
        self._program = program
        self._known: list[Point] = [known] if known else []
        # Where the search of the whole problem ended, if it found no answer.
        self._short: list[Candidate] = []
        # It has only the rule sets that an answer has failed.
        self._relaxation = Relaxation(program, frozenset())

    def optimise(self, constraints: list[Constraint], goal: Goal | None) -> Outcome:
        most_steps = _FIRST_RELAXED_STEPS
        while not self._short and len(relaxed := self._relaxation.among(constraints)) < len(constraints):
            left_out = [one for one in constraints if not self._relaxation.among([one])]
            outcome = self._optimise(LocalSearch(self._relaxation, relaxed, goal, most_steps), left_out)
            if outcome.status != "found":
                break
            failed = self._failing(constraints, outcome.point)
            if more := set(filter(None, map(rule_set_of, failed))) - self._relaxation.kept:
                self._relaxation = Relaxation(self._program, self._relaxation.kept | more)
            elif failed:
                break
            elif outcome.cut_short and most_steps < MOST_STEPS:
                most_steps = MOST_STEPS
            else:
                return outcome
        return self._optimise(LocalSearch(self._program, constraints, goal))

    def nearest(self, constraints: list[Constraint]) -> Point | None:
        search = LocalSearch(self._program, constraints, None)
        is_whole = len(constraints) == len(self._program.constraints)
        found = (is_whole and self._short) or self._from_starts(search, [], few=search.linear)
        hard = LocalSearch(self._program, [one for one in constraints if one.role != "target"], None)
        sound = [one for one in found if hard.judged(one.point).shortfall == 0]
        return best_of(*sound).point if sound else None

    def gaps(self, constraints: list[Constraint]) -> list[tuple[float, float]]:
        return []

    def _failing(self, constraints: Sequence[Constraint], point: Point) -> list[Constraint]:
        margins = zip(constraints, self._program.margins(list(constraints), point, timed=False), strict=True)
        return [one for one, margin in margins if margin is None or one.shortfall(margin) > MET]

    def _optimise(self, search: LocalSearch, left_out: Sequence[Constraint] = ()) -> Outcome:
        program, goal = search.program, search.goal
        if search.linear:
            outcome = search.exactly(self._guess())
            self._known[:0] = [outcome.point] if outcome.point else []
            if outcome.status != "unsolved":
                return outcome
        known = search.answers_among(self._known)
        if goal is None and self._short:
            # For a part of a problem that has no answer, the place where the whole came nearest is the best start.
            found = [search.run(best_of(*self._short).point)]
            found += self._from_starts(search, known, few=search.numerical) if found[0].shortfall else []
        else:
            found = self._from_starts(search, known, left_out=left_out)
        if search.unbounded:
            return Outcome("unbounded")
        feasible = [one for one in found if one.shortfall == 0]
        for one in feasible:
            if not any(self._same(one.point, point) for point in self._known):
                self._known.insert(0, one.point)
        if feasible:
            best = best_of(*feasible)
            outcome = Outcome("found", best.point, search.convex and best.settled, cut_short=not best.settled)
            if goal is not None and goal is program.objective:
                with suppress(OutOfTime):
                    outcome.multipliers = search.multipliers(best)
            return outcome
        if program is self._program and len(search.constraints) == len(program.constraints):
            self._short = found
        settled = search.impossible or (not self._program.interrupted and bool(found) and best_of(*found).settled)
        return Outcome("infeasible" if settled else "unsolved", proved=search.impossible)

    def _guess(self) -> Point:
        return [scale.likely for scale in self._program.scales]

    def _from_starts(
        self, search: LocalSearch, known: list[Point], few: bool = False, left_out: Sequence[Constraint] = ()
    ) -> list[Candidate]:
        """Curved constraints may have several roots, so the search starts from several places.

        It ends as soon as its best fails what was `left_out`, for it must then be made again.
        """
        straight, follows = search.chart.straight, bool(known) and (search.goal is None or search.is_coordinate)
        first = known[: 1 if straight else _KNOWN_STARTS] or [self._guess()]
        more = 0 if follows or few or search.convex else _NUMERICAL_STARTS if search.numerical else _ALGEBRAIC_STARTS
        found: list[Candidate] = []
        for start in chain(first, islice(self._other_starts(search), more)):
            found.append(search.run(start, found))
            if search.integers and best_of(*found) is found[-1] and not self._is_final(search, found[-1]):
                found[-1] = branched(search, found[-1])
            if search.timed_out or search.impossible or search.unbounded or self._enough(search, found):
                break
            if left_out and self._failing(left_out, best_of(*found).point):
                break
        return found

    def _is_final(self, search: LocalSearch, best: Candidate) -> bool:
        """Whether nothing can be better."""
        if search.impossible or search.unbounded:
            return True
        return not best.shortfall and (search.goal is None or search.at_bound(best.point))

    def _enough(self, search: LocalSearch, found: list[Candidate]) -> bool:
        """Whether another start is unlikely to gain."""
        best = best_of(*found)
        if best.shortfall or not search.chart.straight:
            return False
        # Branching has searched again, from many places.
        if search.integers or self._is_final(search, best):
            return True
        same = best.cost + _SAME_COST * (1 + abs(best.cost))
        return sum(one.shortfall == 0 and one.cost <= same for one in found) >= _AGREEING

    def _other_starts(self, search: LocalSearch) -> Iterator[Point]:
        """Each of the first few unknowns far to either side, and then all of them anywhere."""
        scales, generator = self._program.scales, random.Random(0)
        count, reach = _NUMERICAL_SIDES if search.numerical else _ALGEBRAIC_SIDES
        for index, scale in enumerate(scales[:count]):
            for side in (1, -1):
                start = self._guess()
                start[index] = scale.centre + side * scale.size * reach
                yield start
        while True:
            yield [
                scale.centre + scale.size * generator.choice((-1, 1, 1)) * 10 ** generator.uniform(-_DECADES, 0)
                for scale in scales
            ]

    def _same(self, point: Point, other: Point) -> bool:
        scales = self._program.scales
        return all(abs(a - b) < _SAME_POINT * scale.size for a, b, scale in zip(point, other, scales, strict=True))
