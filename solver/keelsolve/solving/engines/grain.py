"""The moment of a shift of grain in each hold, as a variable of its own.

It is small in an empty hold and in a full one, and greatest between. So the best stowage has few slack holds, and no
tangent shows which. A free surface behaves alike, so each hold's moment is made the term of a tank that has it for its
inertia: the mixed-integer program then chooses which holds are empty, slack and full. It leaps from one to another, so
it must have the height of the cargo by its pieces too.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.ratio import Ratio, number_at
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hold import Cargo
from keelsolve.physics.loading import HeldCargo, Loading, total
from keelsolve.ship.trial import Trial
from keelsolve.solving.engines.symbolic import FSM, SymbolicTrial
from keelsolve.solving.question.checkpoint import Checkpoint
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.evaluator import Evaluator


class GrainTerms:
    """`at` has the variable of each hold's volumetric moment, by the place of a checkpoint that sums them.

    `heights` has the moment about the keel of the cargo that has changed, at every checkpoint. Before any change she is
    floated as her state has her, and there all is differenced as it comes.
    """

    def __init__(self, checkpoints: list[Checkpoint], symbolic: Evaluation, trial: SymbolicTrial) -> None:
        self.at: dict[int, dict[str, int]] = {}
        self.heights = [total(loading.hold_items).moment_z for loading in symbolic.loadings]
        # For each loading that a trial sums. Checkpoints with no changes between them share one.
        self._by_loading: list[tuple[dict[str, int], Scalar]] = []
        self._named = len(trial.variables.names)
        made: dict[int, int] = {}
        changed = False
        for place, checkpoint in enumerate(checkpoints):
            if checkpoint.changes or not place:
                changed = changed or bool(checkpoint.changes)
                self._by_loading.append(({}, self.heights[place]))
            for cargo in _unknown(symbolic.loadings[place]) if changed and _sums_grain(checkpoint) else ():
                if id(cargo) not in made:
                    tank = replace(cargo.hold, inertia=cargo.hold.grain_moments, box=None)
                    made[id(cargo)] = trial.variable_for(tank.level(cargo.volume)._replace(free_surface="actual"), FSM)
                self.at.setdefault(place, self._by_loading[-1][0])[cargo.hold.id] = made[id(cargo)]

    def variables(self, places: Sequence[int]) -> set[int]:
        """The terms that stand for the cargo at these checkpoints."""
        found = {index for place in places for index in self.at.get(place, {}).values()}
        for height in (self.heights[place] for place in places):
            found |= height.variables.difference(range(self._named)) if type(height) is Ratio else set()
        return found

    def held(self, values: Sequence[float]) -> Iterator[HeldCargo]:
        """For each loading in turn, as these values of the variables have it."""
        for variables, height in self._by_loading:
            yield HeldCargo({id: values[index] for id, index in variables.items()}, number_at(height, values))


class HoldingCargo(Trial):
    """The cargo has these moments, however much of it there is."""

    def __init__(self, evaluator: Evaluator, point: Sequence[float], held: Iterator[HeldCargo]) -> None:
        super().__init__(evaluator.variables, evaluator.parameters, point, strict=False)
        self._held = held

    def summed(self, loading: Loading) -> Loading:
        return loading.with_cargo(next(self._held))


def grain_terms(checkpoints: list[Checkpoint], symbolic: Evaluation | None, trial: SymbolicTrial) -> GrainTerms | None:
    """None unless an unknown cargo of grain may shift."""
    if symbolic is None or not symbolic.loadings[-1].cargo or not any(map(_sums_grain, checkpoints)):
        return None
    terms = GrainTerms(checkpoints, symbolic, trial)
    return terms if terms.at else None


def _sums_grain(checkpoint: Checkpoint) -> bool:
    return "grain" in checkpoint.criteria and "heeling_moment" not in checkpoint.criteria["grain"].terms


def _unknown(loading: Loading) -> Iterator[Cargo]:
    for cargo in loading.cargo.values():
        if type(cargo.volume) is Ratio and type(cargo.hold.grain_moments) is not Missing and cargo.hold.grain_moments:
            yield cargo
