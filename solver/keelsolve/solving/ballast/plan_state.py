"""The ship between two runs of the pump, and the runs that are still to do."""

import math
from copy import copy
from functools import cached_property
from typing import NamedTuple

from keelsolve.physics.hulls.heel import NO_LEVER, off_balance
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.errors import InputError
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.network import Arc, Node
from keelsolve.ship.ship import SEA
from keelsolve.ship.trial import Trial
from keelsolve.solving.ballast.iterates import NOTHING
from keelsolve.solving.ballast.tank_curves import CLEARANCE
from keelsolve.solving.engines.driver import meets
from keelsolve.solving.question.evaluation import Evaluation, Pumping
from keelsolve.solving.question.evaluator import Evaluator

# Where in a step she is looked at, beside where a tank's free surface comes, goes or is greatest.
_SHARES_OF_A_STEP = (0.25, 0.5, 0.75)


class PumpRun(NamedTuple):
    """`arcs` are the one or two that it uses up."""

    origin: str
    to: str
    mass: float
    arcs: tuple[Arc, ...]


class Setting(NamedTuple):
    """One ballast change of an evaluated answer."""

    evaluator: Evaluator
    evaluation: Evaluation
    pumping: Pumping
    # Whether a step is refused that would throw a lolling ship over to her other side.
    minds_loll: bool = True
    # Whether one is refused that takes her beyond her tables, or sinks her, though the change has no limits.
    minds_hull: bool = False


class PlanState:
    """`left` is what has still to flow along each arc."""

    def __init__(
        self, setting: Setting, builder: LoadingBuilder, left: dict[Arc, float], runs: tuple["PumpRun", ...] = ()
    ) -> None:
        self.setting = setting
        self.builder = builder
        self.left = left
        self.runs = runs
        self.before: PlanState | None = None

    def with_flows(self, flows: dict[Arc, float]) -> "PlanState":
        """The same ship, with these flows to come. Water that would go out and come back again stays where it is."""
        net = {arc[:2]: flow for arc, flow in flows.items()}
        left = {arc: flow - net.get((arc.to, arc.origin), 0.0) for arc, flow in flows.items()}
        state = copy(self)
        state.left = {arc: flow for arc, flow in left.items() if flow > NOTHING}
        return state

    def _trial(self) -> Trial:
        trial = self.setting.evaluation.trial
        return Trial(trial.variables, self.setting.evaluator.parameters, trial.point, strict=False)

    def choices(self) -> list[PumpRun]:
        """Every run that could be made now, as far as the tanks at its ends allow."""
        paths: list[tuple[Arc, ...]] = []
        for arc in self.left:
            if isinstance(arc.to, int):
                paths += [(arc, onward) for onward in self.left if onward.origin == arc.to]
            elif isinstance(arc.origin, str):
                paths.append((arc,))
        runs = []
        for path in paths:
            origin, to = str(path[0].origin), str(path[-1].to)
            wanted = min(self.left[arc] for arc in path)
            possible = min(self._contents(origin), self._room(to))
            mass = wanted if wanted <= possible + 10 * NOTHING else possible
            if mass > NOTHING and origin != to:
                runs.append(PumpRun(origin, to, mass, path))
        return runs

    def _contents(self, place: str) -> float:
        return float("inf") if place == SEA else self.builder.level(self.setting.pumping.ballasting.tanks[place]).mass

    def _room(self, place: str) -> float:
        if place == SEA:
            return float("inf")
        ballasting = self.setting.pumping.ballasting
        level = self.builder.level(ballasting.tanks[place])
        density = self.setting.evaluation.trial.networks[ballasting.pointer].densities[place]
        return float((level.ceiling if level.density == density else level.tank.capacity(density)) - level.mass)

    def after(self, run: PumpRun, mass: float | None = None) -> "PlanState":
        run = run if mass is None else run._replace(mass=mass)
        builder, gains = self.builder.copy(), dict[Node, float]({run.origin: -run.mass, run.to: run.mass})
        self.setting.pumping.ballasting.pump(builder, self._trial(), gains)
        left = {arc: flow - run.mass * (arc in run.arcs) for arc, flow in self.left.items()}
        later = PlanState(
            self.setting, builder, {arc: flow for arc, flow in left.items() if flow > NOTHING}, (*self.runs, run)
        )
        later.before = self
        return later

    @cached_property
    def loading(self) -> Loading:
        return self.builder.loading(self._trial())

    @cached_property
    def quantities(self) -> Quantities:
        start = self.setting.evaluation.start.quantities
        assert start is not None
        quantities = self.setting.evaluator.afloat(start, self.loading)
        quantities.find_limits()
        return quantities

    @cached_property
    def low_side(self) -> float | None:
        """While GM is negative: +1 for port, 0 if it could be either. None while she is stable."""
        quantities = self.quantities
        if not quantities.has("gm") or quantities["gm"] >= 0 or not quantities.has("tcg"):
            return None
        return 0.0 if abs(lever := off_balance(quantities)) <= NO_LEVER else math.copysign(1.0, lever)

    @cached_property
    def unsafe_in_loll(self) -> bool:
        """Whether the last run began on the high side, or took G across the centreline while GM was negative."""
        before = self.before
        if before is None or not before.low_side or not self.quantities.has("tcg"):
            return False
        then, now = (before.low_side * off_balance(one.quantities) for one in (before, self))
        if not before.runs:
            moved = self.loading.liquid.moment_y - before.loading.liquid.moment_y
            if before.low_side * moved < -NOTHING and self.runs[-1].to != SEA:
                return True
        run = self.runs[-1]
        return bool(now < -1e-6 and before.after(run, run.mass * then / (then - now)).quantities["gm"] < 0)

    @cached_property
    def allowed(self) -> bool:
        """Whether the last run may be made."""
        if self.setting.minds_hull and self.quantities.breach():
            return False
        return self.keeps_limits and not (self.setting.minds_loll and self.unsafe_in_loll)

    @cached_property
    def keeps_limits(self) -> bool:
        if not self.is_within_limits:
            return False
        if self.before is None or not self.setting.pumping.ballasting.source.throughout:
            return True
        run = self.runs[-1]
        return all(self.before.after(run, mass).is_within_limits for mass in self.before.telling_masses(run))

    @property
    def is_within_limits(self) -> bool:
        """Whether `during` and the change's `criteria` hold as she is."""
        return not self.shortfall

    @cached_property
    def shortfall(self) -> float:
        """The sum of what those limits are missed by."""
        evaluator, evaluation, pumping, *_ = self.setting
        if not pumping.ballasting.is_limited:
            return 0.0
        try:
            margins = evaluator.margins_with(evaluation, pumping.checkpoint, self.quantities)
        except InputError:
            return math.inf
        missed = [math.inf if one is None else abs(one) for key, one in margins.items() if not meets(key, one)]
        return math.inf if self.quantities.breach() else sum(missed)

    def telling_masses(self, run: PumpRun) -> list[float]:
        """The parts of a run after which she may be at her worst: with a tank only just slack, or at its widest."""
        masses = [share * run.mass for share in _SHARES_OF_A_STEP]
        for place, sign in (run.origin, -1.0), (run.to, 1.0):
            if place != SEA:
                tank = self.setting.pumping.ballasting.tanks[place]
                density = self.setting.evaluation.trial.networks[self.setting.pumping.ballasting.pointer].densities[
                    place
                ]
                hair, capacity = CLEARANCE * tank.capacity(density), tank.capacity(density)
                levels = [hair, tank.pressed_at * capacity - hair]
                if isinstance(tank.inertia, list):
                    levels.append(density * tank.volumes[tank.inertia.index(max(tank.inertia))])
                masses += [hair, run.mass - hair, *(sign * (level - self._contents(place)) for level in levels)]
        return sorted({mass for mass in masses if 0 < mass < run.mass})
