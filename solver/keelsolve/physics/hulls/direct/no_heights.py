"""A shape that is to be flooded, though her KG is not known."""

from keelsolve.formulas.relation import Relation
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.quantities import Given, Quantities


class HeldUntilHoled(Hull):
    """Intact, she is worked by the textbook method. Constant particulars cannot lose buoyancy, so holed she is not."""

    method = "direct"
    floods = True

    def __init__(self, shaped: Hull) -> None:
        self._shaped, self._held = shaped, shaped.held_constant()
        self.terms = self._held.terms

    def start(self, given: Given) -> Quantities:
        return self._held.start(given)

    def after(self, start: Quantities, given: Given) -> Quantities:
        return (self._shaped if given["loading"].flooded else self._held).after(start, given)

    def held_constant(self) -> Hull:
        return self._held

    def identities(self, start: Quantities) -> tuple[Relation, ...]:
        return self._held.identities(start)

    def data_behind(self, identity: Relation) -> tuple[str, ...]:
        return self._held.data_behind(identity)
