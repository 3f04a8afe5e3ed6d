"""The ship between two runs of the pump, and the runs that are still to do."""

import math
from functools import cached_property
from typing import NamedTuple

from keelsolve.errors import InputError
from keelsolve.hulls.heel import NO_LEVER
from keelsolve.loading.hold import Hold, Loading
from keelsolve.loading.network import Arc, Node
from keelsolve.loading.trial import Trial
from keelsolve.question.evaluation import Evaluation, Evaluator, Pumping
from keelsolve.relations.sheet import Sheet
from keelsolve.solving.driver import meets
from keelsolve.vessel.ship import SEA

# Less than this, in tonnes, is rounding and not a flow.
NOTHING = 1e-7


class Run(NamedTuple):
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


class Moment:
    """`left` is what has still to flow along each arc."""

    def __init__(self, setting: Setting, hold: Hold, left: dict[Arc, float], runs: tuple["Run", ...] = ()) -> None:
        self.setting = setting
        self.hold = hold
        self.left = left
        self.runs = runs
        self.before: Moment | None = None

    @classmethod
    def first(cls, setting: Setting) -> "Moment":
        trial = setting.evaluation.trial
        network = trial.networks[setting.pumping.ballasting.pointer]
        flows = dict(zip(network.arcs, trial.flows(network), strict=True))
        # Water that would go out and come back again stays where it is.
        net = {arc[:2]: flow for arc, flow in flows.items()}
        left = {arc: flow - net.get((arc.to, arc.origin), 0.0) for arc, flow in flows.items()}
        return cls(setting, setting.pumping.hold, {arc: flow for arc, flow in left.items() if flow > NOTHING})

    def _trial(self) -> Trial:
        trial = self.setting.evaluation.trial
        return Trial(trial.variables, self.setting.evaluator.parameters, trial.point, strict=False)

    def choices(self) -> list[Run]:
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
            if mass > NOTHING:
                runs.append(Run(origin, to, mass, path))
        return runs

    def _contents(self, place: str) -> float:
        return float("inf") if place == SEA else self.hold.level(self.setting.pumping.ballasting.tanks[place]).mass

    def _room(self, place: str) -> float:
        if place == SEA:
            return float("inf")
        ballasting = self.setting.pumping.ballasting
        level = self.hold.level(ballasting.tanks[place])
        density = self.setting.evaluation.trial.networks[ballasting.pointer].densities[place]
        return float((level.ceiling if level.density == density else level.tank.capacity(density)) - level.mass)

    def after(self, run: Run, mass: float | None = None) -> "Moment":
        run = run if mass is None else run._replace(mass=mass)
        hold, gains = self.hold.copy(), dict[Node, float]({run.origin: -run.mass, run.to: run.mass})
        self.setting.pumping.ballasting.pump(hold, self._trial(), gains)
        left = {arc: flow - run.mass * (arc in run.arcs) for arc, flow in self.left.items()}
        later = Moment(
            self.setting, hold, {arc: flow for arc, flow in left.items() if flow > NOTHING}, (*self.runs, run)
        )
        later.before = self
        return later

    @cached_property
    def loading(self) -> Loading:
        return self.hold.loading(self._trial())

    @cached_property
    def sheet(self) -> Sheet:
        start = self.setting.evaluation.start.sheet
        assert start is not None
        sheet = self.setting.evaluator.afloat(start, self.loading)
        sheet["afloat"]
        return sheet

    @cached_property
    def low_side(self) -> float | None:
        """While GM is negative: +1 for port, 0 if it could be either. None while she is stable."""
        sheet = self.sheet
        if not sheet.has("gm") or sheet["gm"] >= 0 or not sheet.has("tcg"):
            return None
        return 0.0 if abs(sheet["tcg"]) <= NO_LEVER else math.copysign(1.0, sheet["tcg"])

    @cached_property
    def unsafe_in_loll(self) -> bool:
        """Whether the last run began on the high side, or took G across the centreline while GM was negative."""
        before = self.before
        if before is None or not before.low_side or not self.sheet.has("tcg"):
            return False
        then, now = (before.low_side * one.sheet["tcg"] for one in (before, self))
        if not before.runs:
            moved = self.loading.liquid.moment_y - before.loading.liquid.moment_y
            if before.low_side * moved < -NOTHING and self.runs[-1].to != SEA:
                return True
        run = self.runs[-1]
        return bool(now < -1e-6 and before.after(run, run.mass * then / (then - now)).sheet["gm"] < 0)

    @cached_property
    def allowed(self) -> bool:
        return self._keeps_during() and not (self.setting.minds_loll and self.unsafe_in_loll)

    def _keeps_during(self) -> bool:
        evaluator, evaluation, pumping, _ = self.setting
        if not pumping.ballasting.source.during:
            return True
        checkpoint = evaluator.question.checkpoints[pumping.checkpoint]
        try:
            return not self.sheet.breach() and all(
                meets(key, margin)
                for target in checkpoint.targets
                for key, margin in target.margins(
                    self.sheet, evaluation.before(checkpoint), evaluation.trial.values
                ).items()
            )
        except InputError:
            return False
