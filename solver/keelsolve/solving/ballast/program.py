"""A question with ballast as mathematics, in variables that keep every row short.

Beside the named unknowns, these are variables of their own: each tank's contents after each ballast change, her whole
liquid, each moment of a tank that is no multiple of its contents, and the four moments of her liquid at each
checkpoint. A target is then a function of a few totals, however many tanks and stages there are.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from keelsolve.formulas.scalars.ratio import Ratio, number_at
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.loading import Loading, Totals
from keelsolve.physics.tank import Level
from keelsolve.problem.errors import InputError
from keelsolve.ship.ballasting import holding
from keelsolve.ship.network import Node
from keelsolve.ship.ship import SEA
from keelsolve.ship.trial import Trial, Variables
from keelsolve.solving.engines.grain import GrainTerms
from keelsolve.solving.engines.program import Constraint, Point, Program
from keelsolve.solving.engines.standby import Contest, Standby
from keelsolve.solving.engines.symbolic import FSM, SymbolicTrial, Term
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.judging import judge_bounds

# The named unknowns, and then the variables that are defined here.
Values = list[float]


class Progress(NamedTuple):
    """What a search for a plan is now making least, and the tonnes pumped in the best plan so far."""

    goal: str
    pumped: float | None


class Pumped(NamedTuple):
    """What a tank holds after a ballast change; or, for the sea, what all her tanks have gained since the state."""

    pointer: str
    place: str
    before: Scalar


# A checkpoint's total is the sum of its tanks' moments.
Definition = Pumped | Term | Standby | Ratio


class _Defining(SymbolicTrial):
    def __init__(self, variables: Variables, parameters: dict[str, float]) -> None:
        super().__init__(variables, parameters)
        self.definitions: list[Definition] = []
        # The index of each variable: by ballast change and place, and by checkpoint and total.
        self.pumped: dict[str, dict[str, int]] = {}
        self.totals: list[dict[int, int]] = []

    def _define(self, definition: Definition) -> int:
        self.definitions.append(definition)
        return len(self.variables.names) + len(self.definitions) - 1

    def _variable(self, term: Term | Standby) -> Scalar:
        return Ratio.variable(self._define(term))

    def gains(self, pointer: str, liquid_mass: Scalar, mass_in: Callable[[str], Scalar]) -> dict[Node, Scalar]:
        network = self.networks[pointer]
        before = {id: mass_in(id) for id in network.tanks}
        if any(SEA in arc[:2] for arc in network.arcs):
            before[SEA] = liquid_mass
        self.pumped[pointer] = {place: self._define(Pumped(pointer, place, mass)) for place, mass in before.items()}
        return _gains(self.pumped[pointer], Ratio.variable, liquid_mass, mass_in)

    def summed(self, loading: Loading) -> Loading:
        moments = enumerate(loading.liquid[1:], 1)
        self.totals.append({total: self._define(one) for total, one in moments if isinstance(one, Ratio)})
        return _with_totals(loading, self.totals[-1], Ratio.variable)


class _AtValues(Trial):
    """Takes each variable as it is given, whether or not it agrees with its definition."""

    def __init__(
        self, defining: _Defining, parameters: dict[str, float], values: Values, grain: GrainTerms | None
    ) -> None:
        super().__init__(defining.variables, parameters, values, strict=False)
        self._pumped, self._totals = defining.pumped, iter(defining.totals)
        self._cargo = grain.held(values) if grain else None

    def gains(self, pointer: str, liquid_mass: Scalar, mass_in: Callable[[str], Scalar]) -> dict[Node, Scalar]:
        return _gains(self._pumped[pointer], self.point.__getitem__, liquid_mass, mass_in)

    def summed(self, loading: Loading) -> Loading:
        loading = loading.with_cargo(next(self._cargo)) if self._cargo else loading
        return _with_totals(loading, next(self._totals), self.point.__getitem__)


def _gains(
    indexes: dict[str, int], value: Callable[[int], Scalar], liquid_mass: Scalar, mass_in: Callable[[str], Scalar]
) -> dict[Node, Scalar]:
    return {
        place: liquid_mass - value(index) if place == SEA else value(index) - mass_in(place)
        for place, index in indexes.items()
    }


def _with_totals(loading: Loading, indexes: dict[int, int], value: Callable[[int], Scalar]) -> Loading:
    totals = [value(indexes[total]) if total in indexes else one for total, one in enumerate(loading.liquid)]
    return loading.with_totals(Totals(*totals))


class BallastProgram(Program):
    """A point is the named unknowns and the flows. `extended` gives the `Values` that constraints are written in."""

    def __init__(
        self, evaluator: Evaluator, deadline: float, progress: Callable[[Progress], None] | None = None
    ) -> None:
        self._progress = progress
        # In the best plan so far whose steps can be run.
        self.pumped_in_hand: float | None = None
        # Data that some iterate was found to need, as a GM is needed only once she lists.
        self.lacked: InputError | None = None
        self._defining = _Defining(evaluator.variables, evaluator.parameters)
        super().__init__(evaluator, deadline)
        assert self.symbolic is not None
        self.named = len(self.question.unknowns)
        self.definitions, self.pumped = self._defining.definitions, self._defining.pumped
        self.networks = evaluator.variables.networks
        self.loadings = self.symbolic.loadings
        self.pumpings = {one.ballasting.pointer: one for one in self.symbolic.pumpings}
        # Each tank whose moments are variables, by the first of them. They are defined one after another.
        terms = {index: one for index, one in enumerate(self.definitions, self.named) if isinstance(one, Term)}
        firsts = {id(one.level): index for index, one in reversed(terms.items())}
        self.curve_of = {index: firsts[id(one.level)] for index, one in terms.items()}
        self.curved = {index: terms[index].level for index in sorted(firsts.values())}
        inner = [
            one.before if isinstance(one, Pumped) else one.level.mass if isinstance(one, Term) else one
            for one in self.definitions
        ]
        self._inner = [one if isinstance(one, Ratio) else None for one in inner]
        self.has_linear_definitions = all(one is None or one.linear for one in self._inner)
        # Which of the five totals a variable is.
        self.total_of = {index: total for totals in self._defining.totals for total, index in totals.items()}
        self.total_of |= {places[SEA]: 0 for places in self.pumped.values() if SEA in places}
        displacement = self.symbolic.start.displacement
        on_board = sum(arc.most for network in self.networks.values() for arc in network.arcs[:10])
        # Tonnes, for scaling alone.
        self.size = displacement if type(displacement) is float else max(on_board, 1000.0)

    def _symbolic_trial(self) -> SymbolicTrial:
        return self._defining

    def report(self, goal: str, pumped: float | None = None) -> None:
        """Where steps have limits, an end state is no plan until it has been put in order."""
        if self._progress:
            is_limited = any(one.ballasting.is_limited for one in self.pumpings.values())
            self._progress(Progress(goal, self.pumped_in_hand if is_limited else pumped))

    def extended(self, point: Point) -> Values:
        values, gains = point[: self.named], {}
        for pointer, network in self.networks.items():
            gains[pointer] = network.gains(point[network.first_variable : network.first_variable + len(network.arcs)])
        for one in self.definitions:
            if isinstance(one, Pumped):
                gain = gains[one.pointer][one.place]
                values.append(number_at(one.before, values) + (-gain if one.place == SEA else gain))
            elif isinstance(one, Term):
                values.append(one.at(number_at(one.level.mass, values)))
            else:
                values.append(one.at(values))
        return values

    def size_of(self, index: int) -> float:
        """Of a named unknown, or of a moment of a hold of grain."""
        return self.scales[index].size if index < self.named else 10 * self.size

    def loaded_at(self, values: Values) -> Evaluation:
        evaluation = self.evaluator.loaded(_AtValues(self._defining, self.evaluator.parameters, values, self.grain))
        judge_bounds(self.evaluator.question, evaluation)
        return evaluation

    def level_after(self, pointer: str, id: str) -> Level:
        """The tank with the liquid that it has in this ballast change. Its mass is not to be read."""
        pumping, density = self.pumpings[pointer], self.networks[pointer].densities[id]
        return holding(pumping.builder.level(pumping.ballasting.tanks[id]), density)

    def contests_in(self, loading: Loading) -> list[Contest]:
        """Those for the IS Code's slack tanks, where the pumping may change which they are."""
        indexes = [min(one.variables) for one in loading.standby.values() if isinstance(one, Ratio)]
        standbys = [self.definitions[index - self.named] for index in indexes]
        return list(dict.fromkeys(one.contest for one in standbys if isinstance(one, Standby)))

    def has_chords(self, expressions: Iterable[Ratio]) -> bool:
        """Whether any of them feels a moment that the program has only by its chords."""
        waiting = {index for one in expressions for index in one.variables}
        for index in range(self.named + len(self.definitions) - 1, self.named - 1, -1):
            one = self.definitions[index - self.named]
            if index not in waiting:
                continue
            if isinstance(one, Term) and (one.moment != FSM or isinstance(one.level.tank.inertia, list)):
                return True
            if (inner := self._inner[index - self.named]) is not None:
                waiting |= inner.variables
        return False

    def is_tank_bound(self, constraint: Constraint) -> bool:
        """These are bounds on columns, and need no rows."""
        return constraint.key.pointer in self.networks and constraint.key.tag in ("empty", "full")
