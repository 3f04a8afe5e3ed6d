"""A plan that an officer would rework has a dribble in it, or leaves a tank just short of pressed up.

A tidier one is sought by polishing, with no branching: first along the plan's own pipes, then with others open.
"""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from keelsolve.language import Note
from keelsolve.physics.consumables import taken_as_slack
from keelsolve.physics.loading import Loading
from keelsolve.physics.tank import PRESSED, Level
from keelsolve.ship.ship import SEA
from keelsolve.solving.ballast.curve_rows import Scope
from keelsolve.solving.ballast.iterates import CurveKey, Iterate, Pattern, Pipe, pipes_of
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.ballast.polishing import pattern_of, polished
from keelsolve.solving.ballast.program import BallastProgram
from keelsolve.solving.ballast.sequencing import Sequenced, Sequencer
from keelsolve.solving.ballast.subproblems import Subproblems
from keelsolve.solving.ballast.tasks import Candidate, Effort

# A step is a dribble under this share of the plan's largest.
_DRIBBLE = 0.03
_NEARLY_PRESSED = 0.94
# A tidier plan may pump this share more.
MOST_EXTRA = 0.01
# A few faults are tried together, then the first of them one by one. Many can seldom all be mended.
_MOST_TOGETHER, _MOST_ALONE = 3, 2
# Opening other pipes may only move a dribble elsewhere. That one is then closed too, up to this many times in all.
_MOST_OPENINGS = 4
# A named unknown may move by this share of its size.
_REACH = 0.1
# A flow of fewer tonnes than this cannot be pumped or gauged, and is worth this share of a goal to be rid of.
_DRIP, _WORTH_OF_DRIPS = 0.05, 1e-4


class Fault(NamedTuple):
    """`pattern` is what a plan without it keeps to, in the ballast change at `pointer`.

    A dribble often tops up a step that has run out of tank. It may then take all the flow of that pipe, its `rival`.
    """

    note: Note
    pointer: str
    pattern: Pattern
    rival: Pipe | None = None


class Tidier(NamedTuple):
    """`mended` says what it does without."""

    found: Sequenced
    mended: list[Note]


def without_drips(shared: Subproblems, sequencer: Sequencer, found: Sequenced) -> Sequenced:
    """Tangents and the clearance of a slack tank can leave flows of a few kilograms, which the plan seldom needs."""
    best, task = found.ranked.best, found.ranked.task
    assert best is not None
    flows = best.iterate.flows
    small = min(_DRIP, _DRIBBLE * max(flows.values(), default=0.0))
    kept = {pipe for pipe, flow in flows.items() if flow >= small}
    if len(kept) == len(flows):
        return found
    share = 0.0 if found.ranked.proved else _WORTH_OF_DRIPS
    held = tuple(one._replace(spare=one.spare + share * abs(one.limit)) for one in task.held)
    task = task._replace(goal=shared.mass, held=held)
    closed = frozenset(pipes_of(shared.program, task.layouts)) - kept
    pattern = pattern_of(shared, task, best.iterate, {})._replace(closed=closed)
    candidate = polished(shared, task, best.iterate, pattern, patient=False)
    # Polishing that can take no step hands back its start, drips and all. A round must close a pipe to count.
    if candidate.shortfall or not candidate.iterate.flows.keys() <= kept:
        return found
    if not (other := sequencer.in_order(found.ranked, candidate)).is_safe:
        return found
    return without_drips(shared, sequencer, other)


def tidier(shared: Subproblems, sequencer: Sequencer, found: Sequenced) -> Tidier | None:
    """It gives away nothing that ranks before the mass pumped."""
    faults = list(_faults(shared.program, found))
    # A dribble that comes of pairing or splitting larger flows has no pipe of its own to close.
    mendable = [one for one in faults if one.pattern != Pattern()]
    if not mendable:
        return None
    attempts = _Attempts(shared, found)
    for chosen, by_rival in _choices(mendable):
        for candidate in attempts.without(chosen, by_rival):
            tidy = sequencer.in_order(found.ranked, candidate)
            if tidy.is_safe and len(list(_faults(shared.program, tidy))) <= len(faults) - len(chosen):
                return Tidier(tidy, [one.note for one in chosen])
    return None


def _choices(faults: list[Fault]) -> Iterator[tuple[list[Fault], bool]]:
    """The faults to mend, and whether dribbles are to grow in place of their rivals."""
    together = [faults] if 1 < len(faults) <= _MOST_TOGETHER else []
    for chosen in [*together, *([one] for one in faults[:_MOST_ALONE])]:
        yield chosen, False
        if len(chosen) == 1 and chosen[0].rival:
            yield chosen, True


class _Attempts:
    """Plans near the one that was found, which pump at most a little more."""

    def __init__(self, shared: Subproblems, found: Sequenced) -> None:
        assert found.ranked.best is not None
        self._shared, self._best, self._openings = shared, found.ranked.best, _MOST_OPENINGS
        task, networks = found.ranked.task, shared.program.networks
        *held, mass = task.held
        most = mass._replace(limit=(1 + MOST_EXTRA) * mass.rank.value(self._best.standing), leeway=0.0, spare=0.0)
        self._task = task._replace(goal=mass.rank, held=(*held, most))
        self._integers = pattern_of(shared, task, self._best.iterate, {}).integers
        self._unused = {
            Pipe(at, phase, arc)
            for at, layout in task.layouts.items()
            for phase in range(len(layout.phases))
            for arc in range(len(networks[at].arcs))
        } - self._best.iterate.flows.keys()

    def without(self, faults: list[Fault], by_rival: bool) -> Iterator[Candidate]:
        """Those that meet every target, the least changed first."""
        regimes = {key: regime for one in faults for key, regime in one.pattern.regimes.items()}
        thin = frozenset[Pipe]().union(*(one.pattern.closed for one in faults))
        shut = frozenset(one.rival for one in faults if one.rival) if by_rival else thin
        yield from self._polished(self._best.iterate, Pattern(regimes, self._integers, shut | self._unused))
        # Changes with no fault keep to their own pipes, which keeps the program of many stages small.
        faulty = {one.pointer for one in faults}
        shut |= {pipe for pipe in self._unused if pipe.pointer not in faulty}
        while self._openings:
            self._openings -= 1
            if not (start := self._relaxed(Pattern(regimes, self._integers, shut))):
                return
            small = _DRIBBLE * max(start.flows.values(), default=0.0)
            moved = {pipe for pipe, flow in start.flows.items() if flow < small} & (self._unused | thin)
            if not moved:
                used = self._best.iterate.flows.keys() | self._unused
                yield from self._polished(start, Pattern(regimes, self._integers, frozenset(used - start.flows.keys())))
                return
            shut |= moved

    def _relaxed(self, pattern: Pattern) -> Iterate | None:
        """Polishing keeps an empty tank empty, so one program in which tanks follow their curves picks the pipes."""
        program, iterate = self._shared.program, self._best.iterate
        pairs = zip(program.scales[: program.named], iterate.values, strict=False)
        scope = Scope(pattern, [_REACH * max(scale.size, abs(x)) for scale, x in pairs], exact_at=(iterate,))
        solved = self._shared.solve(self._task, self._best.standing, scope, Effort())
        return solved.iterate if solved.status == "found" else None

    def _polished(self, start: Iterate, pattern: Pattern) -> Iterator[Candidate]:
        start = replace(start, flows={pipe: flow for pipe, flow in start.flows.items() if pipe not in pattern.closed})
        candidate = polished(self._shared, self._task, start, pattern, patient=False)
        if not candidate.shortfall:
            yield candidate


def _faults(program: BallastProgram, found: Sequenced) -> Iterator[Fault]:
    assert found.ranked.best is not None
    question, iterate = program.question, found.ranked.best.iterate
    small = _DRIBBLE * max((run.mass for plan in found.plans for run in plan.runs), default=0.0)
    for plan in found.plans:
        stage = question.checkpoints[plan.pumping.checkpoint].stage
        name = question.stage_name(stage) if question.problem.stages else None
        for fault in (*_nearly_pressed(program, plan), *_dribbles(program, plan, iterate, small)):
            yield fault._replace(note=replace(fault.note, stage=name))


def _dribbles(program: BallastProgram, plan: Plan, iterate: Iterate, small: float) -> Iterator[Fault]:
    pointer = plan.pumping.ballasting.pointer
    arcs = program.networks[pointer].arcs
    flows = {pipe: flow for pipe, flow in iterate.flows.items() if pipe.pointer == pointer}
    for run in (run for run in plan.runs if run.mass < small):
        thin = frozenset(pipe for pipe, flow in flows.items() if flow < small and arcs[pipe.arc] in run.arcs)
        origins, ends = {arcs[pipe.arc].origin for pipe in thin}, {arcs[pipe.arc].to for pipe in thin}
        beside = [
            pipe
            for pipe, flow in flows.items()
            if flow >= small and (arcs[pipe.arc].origin in origins or arcs[pipe.arc].to in ends)
        ]
        note = Note("dribble", {"mass": run.mass, "origin": run.origin, "to": run.to})
        yield Fault(note, pointer, Pattern(closed=thin), min(beside, key=flows.__getitem__, default=None))


def _nearly_pressed(program: BallastProgram, plan: Plan) -> Iterator[Fault]:
    loading, levels = plan.states[-1].loading, program.loadings[plan.pumping.checkpoint].levels
    for id in dict.fromkeys(end for run in plan.runs for end in run[:2] if end != SEA):
        level = loading.levels[id]
        if level.percent >= 100 * _NEARLY_PRESSED and _gains_by_pressing_up(loading, level):
            regimes: dict[CurveKey, int] = {key: PRESSED for key, one in program.curved.items() if one is levels[id]}
            note = Note("nearly_pressed", {"tank": id, "percent": level.percent})
            yield Fault(note, plan.pumping.ballasting.pointer, Pattern(regimes))


def _gains_by_pressing_up(loading: Loading, level: Level) -> bool:
    """By the IS Code, some tanks count as much when they are full."""
    tank = level.tank
    if level.free_surface != "actual" or not tank.slack(level.volume):
        return False
    standby = taken_as_slack(loading.consumables or {}, {**loading.levels, tank.id: level._replace(mass=level.ceiling)})
    return loading.tank_fsm.get(tank.id, 0.0) > standby.get(tank.id, level.density * tank.pressed_inertia)
