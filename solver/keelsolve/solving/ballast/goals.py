"""What is made least. Goals are ranked, and each is held at what it has reached while the next is sought."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from math import inf, radians
from typing import NamedTuple

from keelsolve.formulas.scalars.ratio import Ratio, as_ratio
from keelsolve.physics.hulls.heel import off_balance
from keelsolve.solving.ballast.formulation import Formulation
from keelsolve.solving.ballast.iterates import Pipe
from keelsolve.solving.ballast.linearising import OBJECTIVE
from keelsolve.solving.ballast.program import BallastProgram, Values
from keelsolve.solving.ballast.standing import Row, Standing
from keelsolve.solving.engines.modelling import Linear, summed, weighted
from keelsolve.solving.engines.program import Goal
from keelsolve.solving.question.evaluation import Evaluation

# Plans whose lists differ by less than this are equally upright.
SAME_LIST = radians(0.02)
# Her list is measured as if GM were at least this.
_TENDER_GM = 0.15
# Of a held goal: what rounding may give away, and what a curved limit may.
_ROUNDING, LEEWAY = 1e-9, 5e-6


class Rank(ABC):
    """`name` is a key of the catalogues. One that `counts` takes whole or half numbers, and needs binary variables."""

    name: str
    counts = False
    # Differences smaller than this are not worth a search.
    grain = 0.0
    # Its value in the program's variables, or the pieces of that, where it is algebraic.
    formulas: tuple[Ratio, ...] = ()

    @abstractmethod
    def modelled(self, formulation: Formulation, rows: list[Row]) -> Linear: ...

    @abstractmethod
    def value(self, standing: Standing) -> float: ...

    def is_linear(self) -> bool:
        return True


class GoalRank(Rank):
    """With no formula, it is the problem's objective as her hull gives it. `offset` is added for its true size."""

    def __init__(self, name: str, goal: Goal, offset: float = 0.0) -> None:
        self.name, self.formulas, self._goal, self._offset = name, goal.formulas, goal, offset

    def modelled(self, formulation: Formulation, rows: list[Row]) -> Linear:
        costs = [self._goal.sign * formulation.linear(one) for one in self.formulas]
        costs = costs or [-1.0 * formulation.line(row) for row in rows if row.key.tag == OBJECTIVE]
        if len(costs) < 2:
            return summed(costs) + self._offset
        # The worst of several pieces is a variable that none may pass, in the size of the columns around it.
        steepest = max((abs(slope) for cost in costs for slope in cost.coefficients.values()), default=0.0) or 1.0
        worst = formulation.model.variable(-inf, inf)
        for cost in costs:
            formulation.model.at_most((1 / steepest) * cost, worst)
        return steepest * worst + self._offset

    def value(self, standing: Standing) -> float:
        if not self.formulas:
            return inf if (cost := standing.cost) is None else cost
        value = self._goal.at(standing.iterate.values)
        return inf if value is None else self._goal.sign * value + self._offset

    def is_linear(self) -> bool:
        return bool(self.formulas) and all(one.linear for one in self.formulas)


class MassPumped(Rank):
    name = "mass"

    def __init__(self, program: BallastProgram) -> None:
        self._networks = program.networks

    def _share(self, pipe: Pipe) -> float:
        return self._networks[pipe.pointer].arcs[pipe.arc].share

    def modelled(self, formulation: Formulation, rows: list[Row]) -> Linear:
        return Linear(0.0, {flow.column: self._share(pipe) for pipe, flow in formulation.flow.items()})

    def value(self, standing: Standing) -> float:
        return sum(flow * self._share(pipe) for pipe, flow in standing.iterate.flows.items())


class StepCount(MassPumped):
    """A step through a main opens two arcs. Steps that are split to keep `during` are not foreseen."""

    name, counts, grain = "steps", True, 0.25

    def modelled(self, formulation: Formulation, rows: list[Row]) -> Linear:
        return weighted([(self._share(pipe), formulation.is_open(pipe)) for pipe in formulation.flow])

    def value(self, standing: Standing) -> float:
        return sum(map(self._share, standing.iterate.flows))


class TankCount(Rank):
    name, counts, grain = "tanks", True, 0.5

    def __init__(self, program: BallastProgram, pointers: list[str]) -> None:
        self._program, self._pointers = program, pointers

    def modelled(self, formulation: Formulation, rows: list[Row]) -> Linear:
        networks = self._program.networks
        return summed(formulation.is_used(at, id) for at in self._pointers for id in networks[at].tanks)

    def value(self, standing: Standing) -> float:
        return sum(len(standing.iterate.tanks(self._program, at)) for at in self._pointers)


class ListSize(Rank):
    """The sum of her lists, in radians, each as a listing moment over her stiffness in the plan at hand."""

    name, grain = "list", SAME_LIST

    def __init__(self, program: BallastProgram, evaluation: Evaluation, values: Values) -> None:
        self.slopes: list[Ratio] = []
        checkpoints = program.question.checkpoints
        stages = {checkpoints[one.checkpoint].stage for one in program.pumpings.values()}
        for place, checkpoint in enumerate(checkpoints):
            quantities, moment = evaluation.floated[place], program.loadings[place].added.moment_y
            settled = any(one.path.text in ("list", "tcg") and not one.demands[0].sense for one in checkpoint.targets)
            if not checkpoint.ends_stage or checkpoint.stage not in stages or settled or not isinstance(moment, Ratio):
                continue
            found = quantities.determined(("displacement", "tcg", "gm"))
            if "tcg" in found and "displacement" in found:
                lever = off_balance(quantities) + (moment - moment.at(values)) / found["displacement"]
                self.slopes.append(as_ratio(lever / max(found.get("gm", 1.0), _TENDER_GM)))

    def modelled(self, formulation: Formulation, rows: list[Row]) -> Linear:
        model, sizes = formulation.model, []
        # In tonne-metres, like the rows around it.
        scale = formulation.program.size
        for slope in self.slopes:
            sizes.append(size := model.variable())
            for side in (scale, -scale):
                model.at_most(side * formulation.linear(slope), size)
        return (1 / scale) * summed(sizes)

    def value(self, standing: Standing) -> float:
        return sum(abs(slope.at(standing.iterate.values)) for slope in self.slopes)


class Held(NamedTuple):
    """A goal may not pass `limit`, but for the `leeway` that a curved limit needs to be met at all.

    A pattern that was chosen on tangents may take what is to `spare` as well, if it must.
    """

    rank: Rank
    limit: float
    leeway: float
    spare: float = 0.0

    @classmethod
    def at(cls, rank: Rank, cost: float, spare: float = 0.0) -> "Held":
        """`spare` is a share of the cost."""
        size = 1 + abs(cost)
        return cls(rank, cost + _ROUNDING * size, LEEWAY * size, spare * size)


def asked_of(program: BallastProgram) -> list[Rank]:
    """The problem's objective, then what its ballast changes `minimize`, then the mass pumped."""
    goal, ranks = program.objective, list[Rank]()
    if goal:
        ranks.append(GoalRank("objective", goal))
    least = {
        name: [at for at, one in program.pumpings.items() if one.ballasting.source.minimize == name]
        for name in ("free_surface", "tanks")
    }
    ranks += _free_surface(program, least["free_surface"])
    if least["tanks"]:
        ranks.append(TankCount(program, least["tanks"]))
    return [*ranks, MassPumped(program)]


def ties_of(program: BallastProgram, evaluation: Evaluation, values: Values) -> Iterator[Rank]:
    """Less list, then fewer tanks, then fewer steps, then less free surface."""
    sources = {at: one.ballasting.source for at, one in program.pumpings.items()}
    if (lists := ListSize(program, evaluation, values)).slopes:
        yield lists
    if pointers := [at for at, source in sources.items() if source.minimize != "tanks"]:
        yield TankCount(program, pointers)
    if any(source.routes or source.source == "both" for source in sources.values()):
        yield StepCount(program)
    yield from _free_surface(program, [at for at, source in sources.items() if source.minimize != "free_surface"])


def _free_surface(program: BallastProgram, pointers: list[str]) -> list[Rank]:
    loadings = [program.loadings[program.pumpings[at].checkpoint] for at in pointers]
    change = sum([loading.liquid.fsm for loading in loadings], 0.0)
    at_start = [
        fsm for one in loadings if one.initial for fsm in one.initial.tank_fsm.values() if isinstance(fsm, float)
    ]
    return [GoalRank("free_surface", Goal(1.0, change), sum(at_start))] if isinstance(change, Ratio) else []
