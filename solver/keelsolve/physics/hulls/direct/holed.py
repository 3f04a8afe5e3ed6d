"""The rules of a shape with spaces open to the sea, which is floated by lost buoyancy."""

from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.geometry.afloat import Afloat
from keelsolve.language import Note
from keelsolve.physics.hulls import common
from keelsolve.physics.hulls.direct.floating import FLOATING, floated_with, limit_sinking, mind_openings
from keelsolve.physics.hulls.direct.moving import fixed_fsc, towards_weaker_liquids
from keelsolve.physics.hulls.direct.sides import towards_weaker
from keelsolve.physics.quantities import Procedure, Quantities, Rule, RuleBook, procedure, same

# Metres of G off the vertical through B that a search for upright may leave.
BALANCED = 1e-5
_MOST_ROUNDS, _SETTLED_KG = 20, 1e-11
# These are worked in another way when she is holed, and so go under an id of their own.
_WORKED_APART = frozenset({
    "kb", "lcb", "tcb", "lcf", "waterplane_area", "waterplane_inertia", "longitudinal_inertia", "bm", "bml", "km",
    "kml", "gm", "gml", "tpc", "mtc", "list", "loll", "draft", "trim", "draft_ap", "draft_fp", "freeboard",
})  # fmt: skip
# These are read from her GZ curve or her GM, and so need her KG.
_OF_HER_STABILITY = ("curve", "loll", "flooding_angle", "deck_edge_angle", "half_freeboard_angle")
_STATED_ANGLES = ("flooding_angle", "stated_flooding_angle", "flooding_angle_table")
# For each rule that goes under that id, the one that it stands for.
INTACT: dict[Rule, Rule] = {}


@procedure("flood_water", "lying", "density")
def _flood_water(quantities: Quantities) -> float:
    interior, lying = quantities.floating.interior, quantities.lying
    assert interior is not None
    return float(sum(interior.flood_volumes(lying.heel, lying.pitch, lying.level)) * quantities["density"])


@procedure("gm", "floating", "kg", id="holed")
def _gm(quantities: Quantities) -> float:
    """The slope of GZ. Where her waterplane has lost a corner she trims as she heels, and that is less than KM − KG."""
    return quantities.floating.stiffness(0.0)


def _floating(quantities: Quantities) -> Afloat:
    """Upright with damage off her centreline, she has no low side and two curves. The weaker is the one that counts."""
    afloat = floated_with(quantities, quantities["kg"], fixed_fsc(quantities))
    if any(stated in quantities for stated in _STATED_ANGLES):
        quantities.notes.append(Note("flooding_angle_intact", assumption=True))
    if all(space.shape.symmetric for space in quantities.loading.flooded):
        return towards_weaker_liquids(quantities, afloat)
    return towards_weaker(afloat)


@procedure("floating", "displacement", "tcg")
def _floating_without_kg(quantities: Quantities) -> Afloat:
    """With G at the height of B, so that GML is BML, as in the textbook method."""
    kg = 0.0
    for _ in range(_MOST_ROUNDS):
        afloat = floated_with(quantities, kg, 0.0)
        last, kg = kg, afloat.upright.kb
        if abs(kg - last) < _SETTLED_KG:
            break
    return afloat


@procedure("list", "tcg", "tcb")
def _list_without_kg(quantities: Quantities) -> Scalar:
    return 0.0 if abs(quantities["tcg"] - quantities["tcb"]) <= BALANCED else quantities["kg"]


@procedure("afloat", "floating", id="limits_without_kg")
def _afloat_without_kg(quantities: Quantities) -> bool:
    limit_sinking(quantities)
    mind_openings(quantities)
    quantities.notes.append(Note("flooded_without_kg"))
    return True


def _apart(rule: Rule) -> Rule:
    if rule.name not in _WORKED_APART:
        return rule
    apart = Procedure("holed", rule.name, rule.needs, rule.value_in)
    INTACT[apart] = rule
    return apart


def _needing_kg(rule: Rule) -> Rule:
    return Procedure(rule.id, rule.name, (*rule.needs, "kg"), rule.value_in) if rule.name in _OF_HER_STABILITY else rule


_WITHOUT_KG: list[Rule] = [
    _floating_without_kg,
    Procedure("lying", "lying", ("floating",), lambda quantities: quantities.floating.at(0.0)),
    _list_without_kg,
    _afloat_without_kg,
    same("gml", "bml"),
]
_REPLACED = {rule.name for rule in _WITHOUT_KG}


def books(sources: dict[str, tuple[str, str]]) -> tuple[RuleBook, RuleBook]:
    """With her KG, and without: she is then held upright, and has her drafts but no stability."""
    with_kg = [Procedure(one.id, one.name, one.needs, _floating) if one.name == "floating" else one for one in FLOATING]
    others = [_needing_kg(rule) for rule in FLOATING if rule.name not in _REPLACED]
    return (
        RuleBook([*common.TOTALS, _flood_water, _gm, *map(_apart, with_kg)], sources),
        RuleBook(
            [*common.TOTALS, _flood_water, *map(_apart, [*_WITHOUT_KG, *others])],
            {name: source for name, source in sources.items() if name != "curve"},
        ),
    )
