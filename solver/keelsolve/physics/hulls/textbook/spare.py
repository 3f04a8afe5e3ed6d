"""Data that a state gives beyond what settles her. A hull puts beside each what it finds, as `found_NAME`.

The two must agree, and where the data behind them hold an unknown that is its equation.
"""

from collections.abc import Mapping

from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol
from keelsolve.physics.hulls.textbook.hull import HeldConstant
from keelsolve.physics.quantities import Part, Quantities

# By how much each may differ, where a hull knows better than the usual rounding.
ALLOWANCES = Part[Mapping[str, float]]("allowances")
AGREEMENTS = tuple(
    Relation(f"stated_{name}", SYMBOLS[name], symbol(f"found_{name}", "the rest of the state", SYMBOLS[name].unit))
    for name in ("displacement", "draft_ap", "draft_fp", "draft", "mark_draft", "trim", "lcg", "gm", "tcg", "list")
)
_OF_THE_WATERLINE: tuple[str, ...] = (
    "displacement",
    "draft_ap",
    "draft_fp",
    "draft",
    "mark_draft",
    "other_mark_draft",
    "trim",
)
_OF_THE_WATERLINE += ("height_port", "height_starboard")
_OF_HEEL = ("kg", "gm", "tcg", "list")
_ALSO_BEHIND = {"displacement": ("density",), "gm": ("kg", "gm"), "tcg": _OF_HEEL, "list": _OF_HEEL}


def data_behind(identity: Relation) -> tuple[str, ...]:
    return *_OF_THE_WATERLINE, *_ALSO_BEHIND.get(identity.name, ("lcg",))


class HeldAndChecked(HeldConstant):
    """Her particulars in the state come from her shape or tables, and spare data are checked against those."""

    _TAKEN = (*HeldConstant._TAKEN, "allowances", *(relation.needs[0] for relation in AGREEMENTS))

    def identities(self, start: Quantities) -> tuple[Relation, ...]:
        return *super().identities(start), *AGREEMENTS

    def data_behind(self, identity: Relation) -> tuple[str, ...]:
        return data_behind(identity) if identity in AGREEMENTS else ()
