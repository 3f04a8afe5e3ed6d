"""The rules that hold whatever the method."""

from keelsolve.formulas import balance, hand, rolling
from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.functions import atan, tan
from keelsolve.formulas.scalars.missing import ABSENT, Missing
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls import allowances, clearances, grounding, heel, kg_limit
from keelsolve.physics.quantities import Given, Procedure, Quantities, Rule, RuleBook, procedure
from keelsolve.physics.strength import rules as strength

# Metres. With less, GM prints as zero and she has no roll to time.
LEAST_ROLLING_GM = 5e-4

# What a user could add to any problem: how a message names it, and where it goes.
SOURCES = {
    "displacement": ("the displacement", "/state/displacement"),
    "lightship": ("the lightship", "/vessel/lightship"),
    "curve": ("cross curves or the hull's shape", "/vessel/hull"),
    "mark_positions": ("the vessel's marks", "/vessel/marks"),
    "heeling_moment": ("a heeling moment", "/heeling"),
    **{name: (name, f"/vessel/{name}") for name in ("lpp", "breadth", "depth", "bilge_keel_area")},
    "flooding_angle": ("the vessel's flooding angle, or her openings and shape", "/vessel/flooding_angle"),
    **strength.SOURCES,
    "roll_gyradius": ("her radius of gyration, or her breadth, length and draft", "/vessel/roll_gyradius"),
    "lwl": ("lpp", "/vessel/lpp"),
    **{f"windage_{key}": ("the vessel's windage", "/vessel/windage") for key in ("area", "height", "draft")},
    **allowances.SOURCES,
    **clearances.SOURCES,
    **kg_limit.SOURCES,
    **grounding.SOURCES,
    "flood_water": ("a change of type `flood`", "/changes"),
}
STATE_SOURCES = {
    "kg": ("KG or GM", "/state/kg"),
    "lcg": ("LCG", "/state/lcg"),
    "draft": ("a draft", "/state/draft"),
    "moment_y": ("GM, to find TCG from her list", "/state/gm"),
}

# Drafts as they are read, into drafts at the perpendiculars and trim.
READINGS = RuleBook(
    [
        hand.TRIM,
        hand.TRIM_BY_MARKS,
        hand.MARK.solved_for(q.draft_ap),
        hand.TRIM.solved_for(q.draft_ap),
        hand.TRIM.solved_for(q.draft_fp),
    ],
    SOURCES,
)


def resolve_marks(given: Given) -> None:
    """Add what drafts read at marks say of the perpendiculars. `readings` keeps the working."""
    readings = given["readings"] = Quantities(READINGS, given)
    for name in ("trim", "draft_ap", "draft_fp"):
        given.setdefault(name, readings[name])


@procedure("marks", "mark_positions", "draft_ap", "trim")
def marks(quantities: Quantities) -> dict[str, Scalar] | Missing:
    return drafts_at_marks(quantities, quantities["draft_ap"], quantities["trim"])


def drafts_at_marks(quantities: Quantities, draft_ap: Scalar, trim: Scalar) -> dict[str, Scalar] | Missing:
    ends = {"draft_ap": draft_ap, "trim": trim, "lpp": quantities["lpp"]}
    drafts = {id: hand.MARK(ends | {"mark_x": x}) for id, x in quantities.mark_positions.items()}
    return next((draft for draft in drafts.values() if isinstance(draft, Missing)), drafts)


@procedure("freeboard", "depth", "draft_ap", "draft_fp", "tcg")
def freeboard_of_a_flat_deck(quantities: Quantities) -> Scalar:
    angle = quantities["loll"] if quantities.has("loll") else quantities["list"]
    return (
        quantities["depth"]
        - max(quantities["draft_ap"], quantities["draft_fp"])
        - quantities["breadth"] / 2 * tan(abs(angle))
    )


@procedure("deck_edge_angle", "depth", "breadth", "draft_midship", id="deck_edge_of_a_wall_side")
def deck_edge_of_a_wall_side(quantities: Quantities) -> Scalar:
    return atan(2 * max(quantities["depth"] - quantities["draft_midship"], 0.0) / quantities["breadth"])


def period_relation(quantities: Quantities) -> Relation:
    return rolling.PERIOD if "roll_gyradius" in quantities else hand.ROLL_PERIOD


def gm_for_period(quantities: Quantities) -> Relation:
    return rolling.GM_BY_GYRADIUS if "roll_gyradius" in quantities else balance.GM_FOR_PERIOD


def _roll_period(quantities: Quantities) -> Scalar:
    return period_relation(quantities)(quantities) if quantities["gm"] >= LEAST_ROLLING_GM else ABSENT


roll_period = Procedure("roll_period", "roll_period", hand.ROLL_PERIOD.needs, _roll_period)
roll_by_gyradius = Procedure("roll_period", "roll_period", rolling.PERIOD.needs, _roll_period)


def _feature(name: str) -> Procedure:
    def read(quantities: Quantities) -> Scalar:
        value = getattr(quantities.curve, name)
        return ABSENT if value is None else value

    return Procedure("curve_feature", name, ("curve",), read)


# The centres of a state that is built up, or of the ship after changes.
CENTRES: list[Rule] = [hand.LCG, hand.TCG, hand.KG, hand.FSC, hand.KG_FLUID]
# The totals after changes. The later forms need less data, where no mass comes or goes.
TOTALS: list[Rule] = [
    hand.DISPLACEMENT,
    hand.MOMENT_X,
    hand.MOMENT_Y,
    hand.MOMENT_Z,
    *CENTRES,
    hand.RISE,
    hand.KG_BY_RISE,
    hand.LCG_BY_SHIFT,
    hand.TCG_BY_SHIFT,
]
# What follows once she is afloat. Put these last: a method's own rule for the same quantity then wins.
CONSEQUENCES: list[Rule] = [
    hand.VOLUME,
    hand.GM_SOLID,
    hand.GM_SOLID_BY_KM,
    *hand.DECLARED,
    marks,
    hand.HEELING_ARM,
    *heel.RULES,
    freeboard_of_a_flat_deck,
    hand.ROLL_COEFFICIENT,
    hand.ROLL_COEFFICIENT_AT_LCF,
    roll_period,
    roll_by_gyradius,
    *allowances.RULES,
    *clearances.RULES,
    *kg_limit.RULES,
    *map(_feature, ("gz_max", "gz_max_angle", "vanishing_angle", "range", "contraflexure_angle")),
    *strength.RULES,
]
