"""Find the best plan whose steps can be run, by putting as much of their order in the program as is needed.

The end state alone is solved first. That is a relaxation, and most plans can be put in order as they stand. Where
she begins outside the limits on steps, the first step joins the program, which is still a relaxation. Where the rest
cannot be ordered either, the change is restricted to layouts that can be: its own steps, so many single steps, or flows
with all their tanks slack at once. The best is taken, and the search ends once one is as good as the relaxation.
"""

from collections.abc import Callable
from functools import partial
from itertools import chain, repeat
from math import inf
from typing import NamedTuple

from keelsolve.physics.hulls.heel import off_balance
from keelsolve.solving.ballast.goals import Held, Rank
from keelsolve.solving.ballast.incumbent import FIRST, LATER, Care
from keelsolve.solving.ballast.iterates import ANY_FLOWS, Iterate, Layout, Layouts, Pattern, Phase
from keelsolve.solving.ballast.plan import Plan, plans_of
from keelsolve.solving.ballast.ranking import Earlier, Ranked, ranked
from keelsolve.solving.ballast.sifting import Shortlist
from keelsolve.solving.ballast.standing import Demands
from keelsolve.solving.ballast.subproblems import Subproblems
from keelsolve.solving.ballast.tasks import Candidate, Task
from keelsolve.solving.engines.program import OutOfTime
from keelsolve.solving.question.evaluation import Evaluation

_MOST_SINGLE_STEPS = 12
# With a plan in hand, no more steps than these are chosen freely.
_MOST_FREE_STEPS = 8
_MOST_GIVEN_STEPS, _MOST_REPEATS = 24, 3
# Single steps choose among this many tanks at first: those in use, and those of least reduced cost.
_FEW_TANKS = 10
# Plans are as good if within these shares of each other, in the first goal and in the others.
_AS_GOOD, _FIRST_ALONE = (5e-4, 2e-2), (5e-4, inf)
# Once this share of the work is spent, no other layout is tried for the sake of a later goal.
_FOR_LATER_GOALS = 0.4


class Sequenced(NamedTuple):
    """`plans` are those of `ranked.best`, as it is evaluated afresh."""

    ranked: Ranked
    evaluation: Evaluation | None = None
    plans: list[Plan] = []

    @property
    def stuck(self) -> list[Plan]:
        return [plan for plan in self.plans if not plan.keeps_during]

    @property
    def can_be_run(self) -> bool:
        return self.evaluation is not None and not self.stuck

    @property
    def is_safe(self) -> bool:
        return self.can_be_run and all(plan.unsafe_step is None for plan in self.plans)


Restriction = Callable[[Sequenced, Plan], Layout]


class Brief(NamedTuple):
    """The goals to seek, and those that are held meanwhile. `cares` are for the first goal, and for the others."""

    demands: Demands
    ranks: list[Rank]
    held: tuple[Held, ...] = ()
    cares: tuple[Care, Care] = FIRST, LATER
    shortlist: Shortlist = Shortlist()


class Sequencer:
    """`deadline` is for ordering, and is later than the program's, so that a plan found in time is not lost."""

    def __init__(self, shared: Subproblems, deadline: float, brief: Brief) -> None:
        self._shared, self._program, self._deadline, self._brief = shared, shared.program, deadline, brief

    def end_state(self, start: Iterate | None = None, layouts: Layouts | None = None) -> Sequenced:
        """The loosest relaxation but for these layouts, linearised at first about `start`."""
        return self._sought(
            {**dict.fromkeys(self._program.pumpings, Layout()), **(layouts or {})}, Earlier(start) if start else None
        )

    def ordered(self, bound: Sequenced) -> tuple[Sequenced, Sequenced]:
        """The tightest relaxation, and the best plan. If no plan can be run, that too is the relaxation."""
        while begun := self._with_first_steps(bound):
            if (later := self._solved(begun, bound)).ranked.first.status == "unsolved":
                break
            bound = later
        found = self._restricted(bound) if bound.stuck else bound
        if found.can_be_run:
            found = self._in_hand(found if found.is_safe else self._on_the_low_side(found))
        return bound, found

    def _in_hand(self, found: Sequenced) -> Sequenced:
        self._program.pumped_in_hand = sum(plan.pumped for plan in found.plans)
        return found

    def in_order(self, so_far: Ranked, candidate: Candidate) -> Sequenced:
        program = self._program
        evaluation = program.evaluator.at(candidate.iterate.point(program))
        plans = plans_of(program, evaluation, candidate.iterate.flows, self._deadline)
        return Sequenced(so_far._replace(best=candidate), evaluation, plans)

    def _solved(self, layouts: Layouts, looser: Sequenced, to_beat: Sequenced | None = None) -> Sequenced:
        worst = inf if to_beat is None else (cost := to_beat.ranked.costs[0]) + _AS_GOOD[0] * (0.1 + abs(cost))
        return self._sought(layouts, Earlier(end_state_of(looser), looser.ranked.costs, worst))

    def _sought(self, layouts: Layouts, earlier: Earlier | None) -> Sequenced:
        demands, ranks, held, cares, shortlist = self._brief
        task = Task(layouts, demands, held=held, fixed=Pattern(closed=shortlist.closed(self._program, layouts)))
        found = ranked(self._shared, task, ranks, earlier, cares)
        found = found._replace(task=found.task._replace(fixed=Pattern()))
        return Sequenced(found) if found.best is None else self.in_order(found, found.best)

    def _with_first_steps(self, now: Sequenced) -> Layouts | None:
        """If one change is stuck at its first step, that step joins the program for all that begin outside limits."""
        layouts = now.ranked.task.layouts
        outside = [
            plan for plan in now.plans if layouts[_pointer(plan)] == Layout() and not plan.states[0].is_within_limits
        ]
        if all(plan.keeps_during for plan in outside):
            return None
        return {**layouts, **{_pointer(plan): Layout((Phase(single=True), ANY_FLOWS)) for plan in outside}}

    def _restricted(self, bound: Sequenced) -> Sequenced:
        """The cheapest to solve comes first, for a plan in hand."""
        restrictions: list[Restriction] = [
            self._same_steps,
            partial(self._single_steps, 1, _FEW_TANKS),
            self._all_slack,
            partial(self._single_steps, 3, None),
        ]
        best: Sequenced | None = None
        for restriction in restrictions:
            if self._shared.is_at_its_limit:
                break
            try:
                found = self._until_unstuck(bound, restriction, best)
            except OutOfTime:
                self._program.interrupt()
                break
            if found.can_be_run and (best is None or is_better(found, best)):
                best = self._in_hand(found)
            if self._program.interrupted or (best and not is_better(bound, best)):
                break
            if best and self._shared.spent >= (1 if is_better(bound, best, _FIRST_ALONE) else _FOR_LATER_GOALS):
                break
        return best or bound

    def _until_unstuck(self, now: Sequenced, restriction: Restriction, to_beat: Sequenced | None) -> Sequenced:
        """Restricting one change may leave another stuck."""
        while stuck := [plan for plan in now.stuck if now.ranked.task.layouts[_pointer(plan)].is_relaxation]:
            restricted = {_pointer(plan): restriction(now, plan) for plan in stuck}
            if (
                to_beat
                and sum(one.arcs is None for its in restricted.values() for one in its.phases) > _MOST_FREE_STEPS
            ):
                break
            now = self._solved({**now.ranked.task.layouts, **restricted}, now, to_beat)
        return now

    def _same_steps(self, now: Sequenced, plan: Plan) -> Layout:
        """Its own steps in their best order, and round again so that they can be split. Only their masses are free."""
        arcs, throughout = self._program.networks[_pointer(plan)].arcs, plan.pumping.ballasting.source.throughout
        steps = tuple(Phase(True, throughout, frozenset(map(arcs.index, run.arcs))) for run in plan.runs)
        return Layout(steps * max(1, min(_MOST_REPEATS, _MOST_GIVEN_STEPS // len(steps))))

    def _single_steps(self, spare: int, most_tanks: int | None, now: Sequenced, plan: Plan) -> Layout:
        """As many as the plan that is stuck has, and some to spare."""
        pointer, prices = _pointer(plan), now.ranked.reduced_costs
        network, step = self._program.networks[pointer], Phase(True, plan.pumping.ballasting.source.throughout)
        used = [end for run in plan.runs for end in run[:2]]
        cheapest = [
            end
            for pipe in sorted(prices, key=prices.__getitem__)
            if pipe.pointer == pointer
            for end in network.arcs[pipe.arc][:2]
        ]
        tanks = [str(end) for end in dict.fromkeys(used + cheapest) if end in network.densities]
        kept = None if most_tanks is None or not cheapest else frozenset(tanks[: max(most_tanks, len(set(used)) + 2)])
        return Layout((step,) * min(len(plan.runs) + spare, _MOST_SINGLE_STEPS), kept)

    def _all_slack(self, now: Sequenced, plan: Plan) -> Layout:
        """For plans of many steps, which are then run a slice at a time. A tank may be finished before, or after."""
        step = Phase(True, plan.pumping.ballasting.source.throughout)
        return Layout((step, Phase(single=False, charged=True), step))

    def _on_the_low_side(self, unsafe: Sequenced) -> Sequenced:
        """In a loll, keep G from crossing the centreline; failing that, from coming back towards it."""
        for share_kept in (0.0, 1.0):
            layouts = dict(unsafe.ranked.task.layouts)
            for plan in (plan for plan in unsafe.plans if plan.unsafe_step is not None):
                first = plan.states[0]
                side = next(state.low_side for state in plan.states if state.low_side)
                listing = side * off_balance(first.quantities) * first.quantities["displacement"]
                least = side * first.loading.added.moment_y - (1 - share_kept) * listing
                layouts[_pointer(plan)] = layouts[_pointer(plan)]._replace(low_side=side, least_listing=least)
            if (found := self._solved(layouts, unsafe)).is_safe:
                return found
        return unsafe


def _pointer(plan: Plan) -> str:
    return plan.pumping.ballasting.pointer


def end_state_of(found: Sequenced) -> Iterate:
    """A point to linearise another layout about."""
    assert found.ranked.best is not None
    iterate = found.ranked.best.iterate
    return Iterate(iterate.values, {}, {key: mass for key, mass in iterate.masses.items() if isinstance(key, int)})


def is_better(one: Sequenced, other: Sequenced, shares: tuple[float, float] = _AS_GOOD) -> bool:
    triples = zip(one.ranked.costs, other.ranked.costs, chain(shares[:1], repeat(shares[1])), strict=False)
    return next((a < b for a, b, share in triples if abs(a - b) > share * (0.1 + abs(b))), False)
