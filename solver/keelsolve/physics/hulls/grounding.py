"""A ship on blocks or on the bottom. Every method floats her as if the upthrust were discharged at the keel.

Her list, her righting moment and her criteria all come from that. The fall of M is another way to state her GM.
"""

from functools import lru_cache

from keelsolve.formulas import grounding, hand
from keelsolve.language import Note
from keelsolve.physics.loading import Upthrust
from keelsolve.physics.quantities import Given, Part, Procedure, Quantities, Rule, RuleBook

SOURCES = {"upthrust": ("a change of type `ground`", "/changes")}
# She as she would be without the upthrust: only her weight and its centre.
FREE = Part[Quantities]("free")
FREE_BOOK = RuleBook([hand.DISPLACEMENT, hand.MOMENT_Z, hand.KG, hand.FSC])
_BY_KM = Note("gm_by_km", assumption=True)
# Where a hull's own rule gives the same number, these lead the working the way that a textbook goes.
_RISE_OF_G: list[Rule] = [
    grounding.DISPLACEMENT,
    grounding.DEADWEIGHT,
    grounding.RISE_OF_G,
    Procedure("kg_aground", "kg", ("virtual_rise", *hand.KG.needs), hand.KG),
]
_FALL_OF_M: list[Rule] = [
    grounding.FALL_OF_M,
    grounding.GM,
    grounding.GM_SOLID,
    Procedure("gm_of_what_floats", "gm", ("whole_gm", *hand.GM.needs), hand.GM),
]
_REFERRED = {"gm": "whole_gm", "gm_solid": "whole_gm_solid"}


def aground(floated: Quantities, upthrust: Upthrust, free: Quantities) -> Quantities:
    """The condition as its hull has floated it, with the rules of a ship aground before the hull's own."""
    worked = floated.derivation.rules.keys() | floated.derivation.earlier.keys()
    given: Given = {name: value for name, value in floated.items() if name not in worked}
    given |= {f"free_{name}": free[name] for name in ("displacement", "kg", "fsc")}
    given |= {"upthrust": upthrust.force, "free": free}
    if upthrust.gm_by == "km":
        given["by_fall_of_m"] = True
    quantities = Quantities(_with_rules(floated.book, upthrust.gm_by), given, floated.start)
    quantities.notes += [*floated.notes, *[_BY_KM] * (upthrust.gm_by == "km")]
    return quantities


@lru_cache(maxsize=256)
def _with_rules(book: RuleBook, gm_by: str) -> RuleBook:
    return RuleBook(
        [*_RISE_OF_G, *(_FALL_OF_M if gm_by == "km" else ()), *book.rules], book.sources, book.only_observed
    )


def as_stated(quantities: Quantities, name: str) -> str:
    """The name of the quantity that a request and an answer mean by this one."""
    return _REFERRED.get(name, name) if "by_fall_of_m" in quantities else name
