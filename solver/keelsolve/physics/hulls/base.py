"""What every method offers."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from types import MappingProxyType
from typing import ClassVar

from keelsolve.formulas.relation import Relation
from keelsolve.formulas.values import Term
from keelsolve.physics.hulls import grounding
from keelsolve.physics.loading import Loading
from keelsolve.physics.openings import passing_over
from keelsolve.physics.quantities import Given, Quantities
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Method

_HEELING = ("heeling_moment", "heeling_side", "heeling_side_stated", "heeling_law")
_KEPT = ("lightship", *_HEELING)


class Hull(ABC):
    """Floats a loading. It knows nothing of unknowns, and must pickle, so its books are not its attributes.

    Beyond what it can answer, a hull records a `Limit` and goes on with finite, continuous numbers.
    """

    method: ClassVar[Method]
    # Whether its quantities can be worked on expressions as well as on floats.
    algebraic: ClassVar[bool] = False
    # Whether it floats a shape, in compiled code. That gives a GZ curve, and needs KG and plain floats.
    has_shape: ClassVar[bool] = False
    # Whether it takes account of spaces that are open to the sea.
    floods: ClassVar[bool] = False
    # Whether her particulars stay as they are in the state.
    holds_constant: ClassVar[bool] = False
    # Values of its own that may hold unknowns. They come back among the data of `start`.
    terms: Mapping[str, Term] = MappingProxyType({})

    @abstractmethod
    def start(self, given: Given) -> Quantities:
        """The ship as the state has her. Limits that are recorded by the time it returns bind every answer."""

    def floated(self, constants: Given, start: Quantities, loading: Loading) -> Quantities:
        """The ship with this loading, which follows from that of `start`."""
        if loading.flooded and not self.floods:
            pointer = "/vessel/hull" if start.has("kg") else "/state/kg"
            raise InputError("missing_data", "Flooding needs her shape and her KG, by the direct method.", pointer)
        quantities = self.after(start, totals_of(constants, start, loading))
        return quantities if loading.upthrust is None else with_upthrust(constants, start, quantities)

    def refloated(self, constants: Given, condition: Quantities, loading: Loading) -> Quantities:
        """With another loading in place of that condition's, and no outside moment."""
        start = condition if condition.start is None else condition.start
        given = totals_of(constants, start, loading)
        return self.after(start, {name: value for name, value in given.items() if name not in _HEELING})

    @abstractmethod
    def after(self, start: Quantities, given: Given) -> Quantities:
        """The ship after the changes whose totals are given."""

    @abstractmethod
    def held_constant(self) -> "Hull":
        """The same hull by the textbook method."""

    def upright(self, given: Given) -> Quantities:
        """Her particulars in the state, for the textbook method. Heights and heel are not to be read from `given`."""
        return self.start(given)

    def identities(self, start: Quantities) -> tuple[Relation, ...]:
        """Relations that the state's data must satisfy where they give more than is needed."""
        return ()

    def data_behind(self, identity: Relation) -> tuple[str, ...]:
        """For an identity that cannot be worked on expressions: the data in which an unknown makes it an equation."""
        return ()


def with_upthrust(constants: Given, start: Quantities, floated: Quantities) -> Quantities:
    """A condition after changes, with the quantities of a ship aground if she is."""
    if (upthrust := floated.loading.upthrust) is None:
        return floated
    free, lifted = start, floated.loading.without_upthrust()
    if any(total != 0 for total in lifted.added):
        free = Quantities(grounding.FREE_BOOK, totals_of(constants, start, lifted), start)
    return grounding.aground(floated, upthrust, free)


def totals_of(constants: Given, start: Quantities, loading: Loading) -> Given:
    (mass, moment_x, moment_y, moment_z, fsm), at_lcf = loading.added, loading.mass_at_lcf
    given = constants | {
        "added": mass,
        "added_moment_x": moment_x if at_lcf == 0 else moment_x + at_lcf * start["lcf"],
        "added_moment_y": moment_y,
        "added_moment_z": moment_z,
        "moment_as_placed": moment_x,
        "fsm": start["level_fsm" if "level_fsm" in start else "fsm"] + fsm,
        "density": loading.density,
        "loading": loading,
    }
    for name in _KEPT:
        if name in start.derivation.known:
            given[name] = start[name]
    return passing_over(given, loading.flooded) if loading.flooded and "fitted_openings" in given else given
