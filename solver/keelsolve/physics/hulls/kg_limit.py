"""A booklet's table of the greatest KG or the least GM, by draft or displacement."""

from keelsolve.formulas import booklet
from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.allowances import draft_at_marks
from keelsolve.physics.hulls.lookup import Lookup, Place
from keelsolve.physics.quantities import Part, Procedure, Quantities, Rule, procedure
from keelsolve.tables import Table

POINTER = "/vessel/kg_limit"
SOURCES = {"kg_limit": ("the vessel's table of limiting KG or GM", POINTER)}
# For each column: the quantity that it limits, and the name of that limit.
SIDES = {"kg": ("kg_fluid", "greatest_kg"), "gm": ("gm", "least_gm")}


class KgLimit(Lookup):
    """`density` is of the water that its displacements are for."""

    def __init__(self, table: Table, density: float) -> None:
        super().__init__(table.label, table.columns, table.row_numbers)
        self.density = density
        self.limited = [column for column in SIDES if column in self.columns]

    def entered_by(self, quantities: Quantities) -> str:
        """The name of the quantity."""
        by_mass = "displacement" in self.columns and (quantities.has("displacement") or "draft" not in self.columns)
        return "displacement" if by_mass else draft_at_marks(quantities)

    def place_of(self, quantities: Quantities) -> Place | Missing:
        name = self.entered_by(quantities)
        if isinstance(key := quantities[name], Missing):
            return key
        if name != "displacement":
            return self.place("draft", key, 0.0)
        water = {"density": quantities["density"], "table_density": self.density}
        return self.place(name, booklet.TABLE_DISPLACEMENT({name: key, **water}), 0.0)


KG_LIMIT = Part[KgLimit]("kg_limit")
KG_LIMIT_PLACE = Part[Place]("kg_limit_place")


@procedure("kg_limit_place", "kg_limit")
def _place(quantities: Quantities) -> Place | Missing:
    if quantities.loading.flooded:
        return Missing(("an intact hull: her table of limiting KG does not hold once she is flooded", "/changes"))
    return KG_LIMIT(quantities).place_of(quantities)


def _limit(column: str) -> Procedure:
    """Beyond the table it is held at the end, for the solver's sake. That is no limit to pass."""

    def read(quantities: Quantities) -> Scalar:
        return KG_LIMIT_PLACE(quantities)[column]

    return Procedure("from_kg_limit", SIDES[column][1], ("kg_limit_place",), read)


RULES: list[Rule] = [_place, *map(_limit, SIDES)]
