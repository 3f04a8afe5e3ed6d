"""Hulls that can be floated on expressions, and are exact near the answer: two rows of a table, a box's formulas."""

from collections.abc import Sequence
from functools import cache

from keelsolve.formulas import boxes, hand
from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls import common
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.booklet.hull import BookletHull
from keelsolve.physics.hulls.booklet.hydrostatics import Entry, HydrostaticTable
from keelsolve.physics.hulls.booklet.waterline import Floating
from keelsolve.physics.hulls.lookup import Between, Place, between
from keelsolve.physics.hulls.textbook.hull import TextbookBox, TextbookPrism
from keelsolve.physics.quantities import Given, Quantities, Rule, RuleBook

# What follows from her weights alone, or with particulars that are given.
TOTALS = RuleBook([*common.TOTALS, hand.GM, hand.GM_SOLID, *hand.DECLARED], common.SOURCES)
_BOX = (boxes.DRAFT, hand.BOX_AREA, hand.BOX_KB, hand.BOX_BM, hand.BOX_BML, boxes.LEVEL_GML)
_PRISM = (boxes.PRISM_DRAFT, hand.PRISM_BREADTH, hand.PRISM_AREA, hand.PRISM_KB, hand.PRISM_BM, hand.PRISM_BML)


class _TwoRows(HydrostaticTable):
    """Entered with an expression, it is the straight line through the rows that hold its value at `near`."""

    def __init__(self, table: HydrostaticTable, near: Sequence[float]) -> None:
        self.__dict__.update(table.__dict__)
        self._near = near

    def at_draft(self, draft: Scalar, trim: float) -> Entry:
        return self._on_line("draft", draft, trim) if type(draft) is Ratio else super().at_draft(draft, trim)

    def at_mass(self, mass: Scalar, trim: float) -> Entry | Missing:
        return self._on_line("displacement", mass, trim) if type(mass) is Ratio else super().at_mass(mass, trim)

    def _on_line(self, by: str, key: Ratio, trim: float) -> Entry:
        blocks = self.blocks_at(trim)
        (first, last), _ = blocks[0]
        if self.by_tpc or not self.weighs or len(blocks) > 1 or first == last:
            raise NotAlgebraic
        keys, drafts = self.columns[by], self.columns["draft"]
        low, high, _ = between(keys, key.at(self._near), first, last)
        rows = Between(low, high, (key - keys[low]) / (keys[high] - keys[low]))
        place = Place(self, "draft", rows.of(drafts), trim, [(rows, 1.0)], drafts[first], drafts[last])
        return Entry(place, place.key, rows.of(self.masses), by != "draft")


class BetweenRows(BookletHull):
    def __init__(self, table: HydrostaticTable, near: Sequence[float]) -> None:
        super().__init__(_TwoRows(table, near))

    def _data(self, given: Given) -> dict[str, float]:
        """Her centres have no say in where a level table is entered."""
        return super()._data(
            given if self.table.trims else {name: one for name, one in given.items() if "moment" not in name}
        )

    def _spare(self, floating: Floating, entry: Entry) -> Given:
        """The solver has seen to it that her data agree."""
        return {}


class AtNewDraft(TextbookBox):
    """Her formulas are worked afresh after the changes, with B at its height on an even keel."""

    def __init__(self, is_box: bool) -> None:
        super().__init__()
        self.is_box = is_box

    def start(self, given: Given) -> Quantities:
        ends = given.get("draft_ap", 0.0), given.get("draft_fp", 0.0)
        is_trimmed = given["trim"] != 0 if "trim" in given else "lcg" not in given and ends[0] != ends[1]
        amidships = {"lcf": 0.0} if is_trimmed and self.is_box else {"lcf": 0.0, "lcb": 0.0}
        return Quantities(_start_book(self.is_box, is_trimmed), given | amidships)

    def after(self, start: Quantities, given: Given) -> Quantities:
        book = _after_book(self.is_box, type(given.get("draft")) is Ratio)
        return Quantities(book, given | {"lcb": 0.0, "lcf": 0.0}, start)


@cache
def _start_book(is_box: bool, is_trimmed: bool) -> RuleBook:
    """The textbook's, but with no BML for GML; and with the centre of a trimmed box, whose trim is given."""
    book = (TextbookBox if is_box else TextbookPrism).book
    exact: list[Rule] = [boxes.LEVEL_GML] if is_box else [hand.KML, hand.GML]
    dropped: list[Rule] = []
    if is_box and is_trimmed:
        exact += [boxes.MEAN_DRAFT, boxes.TRIMMED_KB, boxes.TRIMMED_LCB, hand.LCG_ABOVE_B]
        dropped = [hand.BOX_KB, hand.TRIM_BY_LEVER]
    kept = [one for one in book.rules if one.id != "same" and getattr(one, "origin", one) not in dropped]
    return RuleBook([*exact, *kept], book.sources)


@cache
def _after_book(is_box: bool, sinks: bool) -> RuleBook:
    """Where her displacement holds an unknown, MTC would only bring it in to cancel it again."""
    ends = [hand.TPC, hand.MTC, boxes.TRIM_BY_GML if sinks else hand.TRIM_BY_LEVER, hand.DRAFT_AP, hand.DRAFT_FP]
    rules = [*common.TOTALS, *(_BOX if is_box else _PRISM), hand.KM, hand.GM, hand.KML, hand.GML, *ends]
    return RuleBook([*rules, *common.CONSEQUENCES], common.SOURCES)


def by_hand(hull: Hull, near: Sequence[float]) -> BetweenRows | AtNewDraft | None:
    """None for a shape that has no formulas, and for a hull that has them already."""
    if hull.algebraic:
        return None
    if isinstance(hull, BookletHull):
        return BetweenRows(hull.table, near)
    form = type(hull.held_constant())
    return AtNewDraft(form is TextbookBox) if form in (TextbookBox, TextbookPrism) else None
