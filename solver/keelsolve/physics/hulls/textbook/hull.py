"""The textbook method: the particulars of the state are held constant through the changes."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from keelsolve.formulas import hand, load_line, water
from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Term
from keelsolve.language import Note
from keelsolve.physics.hulls import common, cross_curves, heel
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.limit import Limit
from keelsolve.physics.quantities import Given, Quantities, Rule, RuleBook, held, procedure, same

_PARTICULARS = {
    name: (label, f"/vessel/hull/{name}")
    for name, label in {
        "km": "KM",
        "gml": "GML",
        "kb": "KB",
        "bm": "BM",
        "tpc": "TPC",
        "mtc": "MTC",
        "lcf": "LCF",
        "lcb": "LCB",
    }.items()
}
_HELD = ("km", "kb", "bm", "gml", "lcb", "lcf", "waterplane_area")


@procedure("afloat", id="textbook_limits")
def _afloat(quantities: Quantities) -> bool:
    """The formulas would let her draft pass her deck or her keel, and would take any heeling arm."""
    small_angles = (
        "heeling_law" in quantities
        and quantities.heeling_law == "constant"
        and not (quantities.has("bm") or "cross_curves" in quantities)
    )
    if small_angles and quantities.has("heeling_arm") and quantities.has("gm"):
        note = Note("capsizes", {"arm": quantities["heeling_arm"], "gm": quantities["gm"]}, "capsizes_by_formula")
        quantities.limits["arm"] = Limit(quantities["gm"] - quantities["heeling_arm"], "no_equilibrium", note)
    if quantities.has("draft"):
        draft = quantities["draft"]
        quantities.limits["keel"] = Limit(draft, "out_of_range", Note("lifts_clear", {"draft": draft}))
        if "depth" in quantities:
            note = Note("sinks", {"draft": draft, "depth": quantities["depth"]}, "sinks_by_draft")
            quantities.limits["deck"] = Limit(quantities["depth"] - draft, "no_equilibrium", note)
    cross_curves.limit_heel(quantities)
    return True


_LAST: list[Rule] = [
    _afloat,
    *cross_curves.RULES,
    *cross_curves.ANGLES,
    *common.CONSEQUENCES,
    common.deck_edge_of_a_wall_side,
]


def _every_way(relation: Relation, *others: Scalar) -> list[Relation]:
    return [relation, *map(relation.solved_for, others)]


def start_book(*shape: Rule) -> RuleBook:
    """The rules of a state, after those of the hull's shape."""
    rules = [
        *shape,
        *common.CENTRES,
        *_every_way(hand.VOLUME, q.displacement),
        hand.TPC_IN_THIS_WATER,
        hand.MTC_IN_THIS_WATER,
        *_every_way(hand.TPC, q.waterplane_area),
        hand.BM,
        *_every_way(hand.KM, q.bm, q.kb),
        hand.BML,
        same("gml", "bml"),
        *_every_way(hand.MTC, q.gml),
        *_every_way(hand.GM, q.kg, q.km),
        *_every_way(hand.TRIM, q.draft_ap, q.draft_fp),
        *_every_way(hand.DRAFT_AP, q.draft, q.trim),
        *_every_way(hand.DRAFT_FP, q.trim),
        *_every_way(hand.TRIM_BY_LEVER, q.lcg),
        *_every_way(hand.WALL_SIDED_LIST, q.gm),
        *_every_way(hand.TCG_OF_LIST, q.gm),
        *load_line.AT_SUMMER_DRAFT,
        *_LAST,
    ]
    return RuleBook(rules, common.SOURCES | common.STATE_SOURCES | _PARTICULARS)


def _after_book(*of_water: Rule, otherwise: Sequence[Rule] = ()) -> RuleBook:
    rules = [
        *held(*_HELD, "summer_displacement", "summer_tpc"),
        *of_water,
        *common.TOTALS,
        hand.GM,
        hand.GM_CHANGE,
        hand.GM_BY_CHANGE,
        hand.SINKAGE,
        *otherwise,
        hand.DRAFT,
        hand.TRIM_CHANGE,
        hand.NEW_TRIM,
        hand.AFT_CHANGE,
        hand.FORWARD_CHANGE,
        hand.NEW_DRAFT_AP,
        hand.NEW_DRAFT_FP,
        *_LAST,
    ]
    return RuleBook(rules, common.SOURCES | _PARTICULARS)


_SAME_WATER = _after_book(*held("tpc", "mtc"))
_OTHER_WATER = _after_book(
    hand.LAYER,
    hand.TPC_IN_NEW_WATER,
    hand.MTC_IN_NEW_WATER,
    hand.TRIM_CHANGE_WITH_LAYER,
    otherwise=[water.SINKAGE_BY_FWA],
)


@lru_cache(maxsize=256)
def _loaded_first(book: RuleBook) -> RuleBook:
    return RuleBook([water.LOADED_FIRST if one is water.SINKAGE_BY_FWA else one for one in book.rules], book.sources)


class TextbookHull(Hull):
    """A hull known only by its particulars."""

    method = "textbook"
    algebraic = holds_constant = True
    book = start_book()
    shape_identities: tuple[Relation, ...] = ()

    def __init__(self, terms: Mapping[str, Term] | None = None) -> None:
        self.terms = terms or {}

    def start(self, given: Given) -> Quantities:
        if given.get("table_density") == given["density"]:
            for name in ("tpc", "mtc"):
                if f"table_{name}" in given:
                    given[name] = given.pop(f"table_{name}")
        return Quantities(self.book, given)

    def after(self, start: Quantities, given: Given) -> Quantities:
        # By the stern, about the LCF.
        off_lcf = given["added"] - given["loading"].mass_at_lcf
        given["trimming_moment"] = (0.0 if off_lcf == 0 else off_lcf * start["lcf"]) - given["moment_as_placed"]
        if given["density"] is start["density"] or given["density"] == start["density"]:
            given["layer"] = 0.0
            return Quantities(self.book_after(start, False), given, start)
        book = self.book_after(start, True)
        quantities = Quantities(_loaded_first(book) if given["loading"].water_is_last else book, given, start)
        rule = quantities.derivation.rules.get("trim_change")
        if rule and "trimming_moment" in rule.needs and "layer" not in rule.needs:
            quantities.notes.append(Note("trim_held", assumption=True))
        if quantities.derivation.rules.get("sinkage") in (water.SINKAGE_BY_FWA, water.LOADED_FIRST):
            quantities.notes.append(Note("fwa_held", assumption=True))
        return quantities

    def book_after(self, start: Quantities, other_water: bool) -> RuleBook:
        return _OTHER_WATER if other_water else _SAME_WATER

    def held_constant(self) -> Hull:
        return self

    def identities(self, start: Quantities) -> tuple[Relation, ...]:
        return (*_IDENTITIES, *self.shape_identities, heel.list_relation(start))


_IDENTITIES = (hand.GM, hand.KM, hand.BM, hand.TPC, hand.MTC, hand.TRIM, hand.DRAFT_AP, hand.TRIM_BY_LEVER)


class TextbookBox(TextbookHull):
    book = start_book(*_every_way(hand.BOX_VOLUME, q.draft), hand.BOX_AREA, hand.BOX_KB, hand.BOX_BM, hand.BOX_BML)
    shape_identities = (hand.BOX_VOLUME, hand.VOLUME)

    def __init__(self) -> None:
        super().__init__({"lcb": 0.0, "lcf": 0.0})


class TextbookPrism(TextbookBox):
    book = start_book(
        *_every_way(hand.PRISM_VOLUME, q.draft),
        hand.PRISM_BREADTH,
        hand.PRISM_AREA,
        hand.PRISM_KB,
        hand.PRISM_BM,
        hand.PRISM_BML,
    )
    shape_identities = (hand.PRISM_VOLUME, hand.VOLUME)


class HeldConstant(TextbookHull):
    """Another method finds her particulars in the state, and keeps its working in `readings`."""

    _OF_FLOATING = ("displacement", "draft", "draft_ap", "draft_fp", "trim", "lcg", "density")
    _TAKEN: tuple[str, ...] = (
        "displacement",
        "draft",
        "draft_ap",
        "draft_fp",
        "trim",
        "lcg",
        "tpc",
        "mtc",
        "bml",
        *_HELD,
    )

    def __init__(self, hull: Hull) -> None:
        super().__init__()
        self.hull = hull

    def start(self, given: Given) -> Quantities:
        if any(type(given.get(name)) is Ratio for name in (*self._OF_FLOATING, "moment_x")):
            raise NotAlgebraic
        floated = self.hull.upright(given)
        quantities = Quantities(
            self.book, floated.determined(self._TAKEN) | given | {"readings": floated, "lists_by_formula": True}
        )
        quantities.limits.update(floated.limits)
        quantities.notes += floated.notes
        return quantities

    def identities(self, start: Quantities) -> tuple[Relation, ...]:
        return hand.GM, heel.list_relation(start)
