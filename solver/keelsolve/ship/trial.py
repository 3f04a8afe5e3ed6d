"""One pass through a problem, with numbers or with symbols for its variables, and what physics demands of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import SMALLEST_POSITIVE, Formula, Term
from keelsolve.physics.consumables import Groups, taken_as_slack
from keelsolve.physics.loading import Loading
from keelsolve.physics.tank import Level, Moments
from keelsolve.problem.errors import InputError
from keelsolve.ship.network import Network, Node

# A margin is met down to this.
TOLERANCE = 1e-6
# The tags of margins that must be zero. All others must not be negative.
EQUALITIES = frozenset({"equal", "agree", "balance"})


class Key(NamedTuple):
    """Names a margin: where in the request it comes from, what it asks, and of which tank or quantity.

    A limit on the greatest of several values has a margin for each `piece`, so that the solver meets no kink.
    """

    pointer: str
    tag: str
    subject: str = ""
    piece: int = 0


# A margin is None where its quantity does not exist.
Margins = dict[Key, Scalar | None]


def by_piece(key: Key, margins: Sequence[Scalar]) -> Margins:
    pointer, tag, subject, _ = key
    return {Key(pointer, tag, subject, piece): margin for piece, margin in enumerate(margins)}


def whole(keys: Sequence[Key]) -> list[Key]:
    """One key for each demand, however many of its pieces are among them."""
    firsts: dict[tuple[object, ...], Key] = {}
    for key in keys:
        firsts.setdefault(key[:3], key)
    return list(firsts.values())


@dataclass(slots=True)
class Variables:
    """What the solver chooses: the named unknowns, then the flows of each ballast change, by its pointer."""

    names: list[str]
    networks: dict[str, Network] = field(default_factory=dict)
    # The density of the water that empty ballast tanks are to take, where there is a choice.
    liquid: float | None = None

    @property
    def count(self) -> int:
        count = len(self.names)
        for network in self.networks.values():
            count += len(network.arcs)
        return count


class Trial:
    """`values` are by name; `point` holds every variable, ballast flows too.

    A `strict` trial refuses a number that breaks physics. Another only records its margin, for the solver.
    """

    def __init__(
        self, variables: Variables, parameters: dict[str, float], point: Sequence[Scalar], strict: bool
    ) -> None:
        self.variables = variables
        self.networks = variables.networks
        self.values = parameters.copy()
        for index, name in enumerate(variables.names[: len(point)]):
            self.values[name] = point[index]
        self.point = point
        self.strict = strict
        self.margins: Margins = {}

    def value(self, term: Term) -> Scalar:
        return term(self.values) if type(term) is Formula else term

    def varies(self, formula: Formula) -> bool:
        return any(name in self.variables.names for name in formula.parsed.names)

    def require(self, margin: Scalar, key: Key, code: str, complaint: str, *details: object) -> None:
        if type(margin) is Missing:
            return
        if type(margin) is Ratio or not self.strict:
            self.margins[key] = margin
        elif (abs(margin) if key.tag in EQUALITIES else -margin) > TOLERANCE:
            raise InputError(code, complaint.format(*details), key.pointer)

    def not_negative(self, term: Term, what: str) -> Scalar:
        """The term's value. A constant was checked when it was read."""
        if type(term) is not Formula:
            return term
        value = term(self.values)
        key = Key(term.pointer, "not_negative", what)
        self.require(value, key, "bad_value", "This {} must not be negative, and it is {:g}.", what, value)
        return value

    def positive(self, value: Scalar, pointer: str, what: str) -> Scalar:
        margin = value - (SMALLEST_POSITIVE + TOLERANCE)
        if not (self.strict and type(margin) is float and margin >= 0):
            key = Key(pointer, "positive", what)
            self.require(margin, key, "bad_value", "{} must be positive: it is {:g}.", what, value)
        return value

    def near(self, value: Scalar) -> Scalar:
        """What chooses the rows of a table that is entered with this value."""
        return value

    def moments(self, level: Level) -> Moments:
        return level.tank.moments(level.mass, level.density, level.free_surface)

    def by_the_code(self, loading: Loading, groups: Groups) -> Loading:
        return replace(loading, consumables=groups, standby=self.standby(groups, loading.levels))

    def standby(self, groups: Groups, levels: Mapping[str, Level]) -> dict[str, Scalar]:
        return taken_as_slack(groups, levels)

    def add_network(self, pointer: str, network: Network) -> None:
        network.first_variable = self.variables.count
        self.networks[pointer] = network

    def gains(self, pointer: str, liquid_mass: Scalar, mass_in: Callable[[str], Scalar]) -> dict[Node, Scalar]:
        """What each place gains by a ballast change. The other arguments give what her tanks hold before it."""
        return self.networks[pointer].gains(self.flows(self.networks[pointer]))

    def summed(self, loading: Loading) -> Loading:
        """The loading as it is floated at a checkpoint."""
        return loading

    def flows(self, network: Network) -> Sequence[Scalar]:
        """Nothing flows where the point does not say."""
        return self.point[network.first_variable : network.first_variable + len(network.arcs)] or [0.0] * len(
            network.arcs
        )
