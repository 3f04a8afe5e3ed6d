"""Put flows in order as runs of the pump, and split them where the limits on steps demand it.

Whole runs are ordered by depth-first search, the most level first. Failing that, each run goes as far as it may; and
failing that, all go a slice at a time. This is the fast path: where it fails, the order goes into the program.
"""

import math
import time
from collections.abc import Iterator

from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.hulls.heel import NO_LEVER, off_balance
from keelsolve.ship.network import Arc
from keelsolve.ship.ship import SEA
from keelsolve.solving.ballast.iterates import NOTHING
from keelsolve.solving.ballast.plan_state import PlanState, PumpRun
from keelsolve.solving.engines.program import OutOfTime

MOST_STEPS = 400
# Orders of whole runs that are tried before any run is split.
_MOST_ORDERS = 200
_SLICES = (2, 4, 8, 16, 32, 64)
_SHARES = (0.9, 0.75, 0.6, 0.45, 0.3, 0.2, 0.1, 0.03)
# A split never leaves less than this share of itself for later.
_DRIBBLE = 0.1
# In ranking steps, a metre of trim is as unwelcome as a list of about 3°.
_SLOPE_OF_A_METRE_OF_TRIM = 0.05
_TENDER_GM = 0.15


class Ordering:
    def __init__(self, deadline: float) -> None:
        self._deadline = deadline
        self._orders = 0
        self.met_a_loll = False

    def through(self, first: PlanState, phases: list[dict[Arc, float]]) -> tuple[PumpRun, ...] | None:
        """The runs of each phase in turn. None if no order was found that keeps the limits."""
        state = first
        for flows in phases:
            if (later := self._finished(state.with_flows(flows))) is None:
                return None
            state = later
        return _joined(state.runs)

    def _finished(self, first: PlanState) -> PlanState | None:
        self._orders = 0
        last = self._whole(first, set()) or self._split(first)
        # A slice leaves her about where she is.
        for slices in _SLICES if last is None and first.is_within_limits else ():
            last = last or self._sliced(first, slices)
        return last

    def _ranked(self, state: PlanState) -> Iterator[tuple[PumpRun, PlanState]]:
        # A first order is quickly found, and is always worth finishing.
        if self._orders and time.monotonic() > self._deadline:
            raise OutOfTime
        self.met_a_loll |= state.low_side is not None
        runs = sorted(state.choices(), key=lambda run: _rank(state, run))
        return ((run, state.after(run)) for run in runs)

    def _whole(self, state: PlanState, dead_ends: set[frozenset[tuple[Arc, float]]]) -> PlanState | None:
        if not state.choices():
            return state
        left = frozenset((arc, round(flow, 6)) for arc, flow in state.left.items())
        if len(state.runs) < MOST_STEPS and left not in dead_ends:
            for _, later in self._ranked(state):
                if later.allowed and (last := self._whole(later, dead_ends)):
                    return last
                self._orders += 1
                if self._orders > _MOST_ORDERS:
                    break
        dead_ends.add(left)
        return None

    def _split(self, state: PlanState) -> PlanState | None:
        """Each time, the run that can go furthest."""
        while state.choices():
            options = list(self._ranked(state))
            later = next((later for _, later in options if later.allowed), None)
            if later is None:
                mass, run = max(((_furthest(state, run), run) for run, _ in options), key=lambda pair: pair[0])
                if mass < 0.002 * max(run.mass for run, _ in options):
                    return None
                later = state.after(run, mass)
            if len(later.runs) > MOST_STEPS:
                return None
            state = later
        return state

    def _sliced(self, first: PlanState, slices: int) -> PlanState | None:
        """Every flow a slice at a time, which keeps her near the straight way from start to end."""
        if slices * len(first.left) > MOST_STEPS:
            return None
        state = first
        for _ in range(slices):
            self._orders = 0
            share = {arc: flow / slices for arc, flow in first.left.items()}
            later = self._whole(state.with_flows(share), set())
            if later is None:
                return None
            state = later
        return state


def _rank(state: PlanState, run: PumpRun) -> tuple[float, ...]:
    """Runs that finish both their ends come first, for fewer steps; then those that leave her most nearly level."""
    (x_from, y_from), (x_to, y_to) = _place(state, run.origin), _place(state, run.to)
    heeling = run.mass * (y_to - y_from)
    if (low_side := state.low_side) is not None:
        return (
            low_side * heeling < -NOTHING,
            run.to == SEA,
            abs(y_to) > NO_LEVER,
            -low_side * y_to,
            abs(y_to),
            -run.mass,
        )
    leftovers = [state.left[arc] - run.mass for arc in run.arcs]
    dribbles = any(NOTHING < left < _DRIBBLE * run.mass / 5 for left in leftovers)
    values = state.quantities.determined(("displacement", "tcg", "gm", "trim", "mtc", "lcf"))
    displacement = values.get("displacement", 1.0)
    lever = off_balance(state.quantities) if "tcg" in values else 0.0
    slope = (lever + heeling / displacement) / max(values.get("gm", 1.0), _TENDER_GM)
    lcf = values.get("lcf", 0.0)
    trimming = run.mass * ((x_from - lcf) * (run.origin != SEA) - (x_to - lcf) * (run.to != SEA))
    trim = values.get("trim", 0.0) + trimming / (100 * values["mtc"]) if "mtc" in values else 0.0
    out_of_level = round(abs(slope) + _SLOPE_OF_A_METRE_OF_TRIM * abs(trim), 9)
    return sum(left > NOTHING for left in leftovers) - len(run.arcs), dribbles, out_of_level, run.to == SEA, -run.mass


def _place(state: PlanState, place: str) -> tuple[float, float]:
    """Roughly where a tank is, along and across."""
    if place == SEA:
        return 0.0, 0.0
    x, y, _ = state.setting.pumping.ballasting.tanks[place].centre_when_full()
    return x if known(x) else 0.0, y


def _furthest(state: PlanState, run: PumpRun) -> float:
    """The greatest round part of a run after which the limits hold."""
    bad = run.mass
    for share in _SHARES:
        good = share * run.mass
        if state.after(run, good).allowed:
            break
        bad = good
    else:
        return 0.0
    for _ in range(12):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if state.after(run, middle).allowed else (good, middle)
    most = min(good, run.mass / (1 + _DRIBBLE))
    grain = 10.0 ** (math.floor(math.log10(most)) - 2)
    rounded = round(math.floor(most / grain) * grain, 12)
    return next((mass for mass in (rounded, most) if state.after(run, mass).allowed), good)


def _joined(runs: tuple[PumpRun, ...]) -> tuple[PumpRun, ...]:
    joined: list[PumpRun] = []
    for run in runs:
        if joined and joined[-1][:2] == run[:2]:
            joined[-1] = run._replace(mass=joined[-1].mass + run.mass)
        else:
            joined.append(run)
    return tuple(joined)
