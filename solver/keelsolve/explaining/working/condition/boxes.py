"""A box or a prism by her formulas, wherever those give what her shape does.

Each function writes its steps and says True, or writes nothing and says False: the step is then that of any shape.
"""

from collections.abc import Mapping
from math import degrees

from keelsolve.explaining.working.writing.closing import closing_table, print_alike
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE, number
from keelsolve.explaining.working.writing.writer import Writer, chain, symbol
from keelsolve.formulas import boxes, hand
from keelsolve.formulas import quantities as q
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.functions import tan
from keelsolve.physics.hulls.direct.floating import off_centre
from keelsolve.physics.hulls.heel import angle_under
from keelsolve.physics.hulls.textbook.hull import TextbookBox, TextbookPrism
from keelsolve.physics.quantities import Quantities

_BOX = {one.name: one for one in (hand.BOX_VOLUME, hand.BOX_AREA, hand.BOX_KB, hand.BOX_BM, hand.BOX_BML, boxes.DRAFT)}
_PRISM = {
    one.name: one
    for one in (hand.PRISM_VOLUME, hand.PRISM_AREA, hand.PRISM_KB, hand.PRISM_BM, hand.PRISM_BML, boxes.PRISM_DRAFT)
}
_TRIMMED = {"kb": boxes.TRIMMED_KB, "lcb": boxes.TRIMMED_LCB, "bml": boxes.TRIMMED_BML}
_BY_READINGS = (boxes.MEAN_DRAFT, boxes.DRAFT_BY_AFT, boxes.DRAFT_BY_FORWARD)
_TRIM_BY_READINGS = (hand.TRIM, boxes.TRIM_BY_AFT, boxes.TRIM_BY_FORWARD)
# On the way to her trim these are worked for an even keel, and so are not the ones reported.
_ON_AN_EVEN_KEEL = ("bml", "gml", "mtc")
_LEVEL = 1e-7


def by_formulas(writer: Writer, quantities: Quantities) -> "Form | None":
    """Her form, if she is one whose formulas hold while she is upright."""
    kind = type(writer.words.question.ship.hull.held_constant())
    if kind not in (TextbookBox, TextbookPrism) or not quantities.has("floating") or quantities.loading.flooded:
        return None
    form = Form(writer, quantities, kind is TextbookBox)
    return form if form.holds_at(0.0, form.trim) and form.has_draft() else None


class Form:
    """`draft` and `trim` are those of the upright ship."""

    def __init__(self, writer: Writer, quantities: Quantities, is_box: bool) -> None:
        self._writer, self._quantities, self._is_box = writer, quantities, is_box
        self._relations = _BOX if is_box else _PRISM
        self.draft = quantities.level.draft
        self.trim = quantities.level.slope * quantities["lpp"]
        self._is_level = abs(self.trim) < _LEVEL
        observed = writer.words.question.initial.observed if quantities.start is None else {}
        # Marks are read as a draft aft and a trim.
        self._read = {*observed, *(("draft_ap", "trim") if "other_mark_draft" in observed else ())}
        self._is_weighed = "displacement" in observed or not observed
        if len(self._read & {"draft", "draft_ap", "draft_fp", "lcg"}) == 1 and "lcg" not in observed:
            self._read.add("trim")

    def holds_at(self, heel: float, trim: float) -> bool:
        quantities = self._quantities
        # Her formulas know nothing of liquids that move.
        if not self._is_box or "moving" in quantities:
            return abs(heel) < NEGLIGIBLE and abs(trim) < _LEVEL and self.draft < quantities["depth"]
        reach = abs(trim) / 2 + quantities["breadth"] / 2 * tan(abs(heel))
        return abs(heel) < 90 and reach <= min(self.draft, quantities["depth"] - self.draft) + 1e-9

    def holds_as_she_lies(self) -> bool:
        lying = self._quantities.lying
        return self.holds_at(degrees(lying.heel), lying.slope * self._quantities["lpp"])

    def has_draft(self) -> bool:
        """Whether the data give her draft directly: one end with an LCG does not, nor drafts read at a great list."""
        if self._is_weighed:
            return True
        is_read = "draft" in self._read or self._from_readings(_BY_READINGS) is not None
        return is_read and self.holds_at(self._quantities.get("stated_list", 0.0), self.trim)

    def _from_readings(self, relations: tuple[Relation, ...]) -> Relation | None:
        return next((one for one in relations if self._read.issuperset(one.needs)), None)

    def _terms(self) -> dict[str, float]:
        quantities, half = self._quantities, self.trim / 2
        breadth = quantities["breadth"] * self.draft / quantities["depth"]
        ends = {"draft_ap": self.draft + half, "draft_fp": self.draft - half}
        return ends | {"draft": self.draft, "trim": self.trim, "waterline_breadth": breadth}

    def _work(self, relation: Relation, terms: Mapping[str, float] = {}, comment: str = "") -> float:
        """The step for a relation, whose inputs have been shown."""
        writer, quantities, own = self._writer, self._quantities, {**self._terms(), **terms}
        values = {name: own[name] if name in own else quantities[name] for name in relation.needs}
        about = writer.words.sentences.get(f"relation.{relation.id}", "")
        value: float = relation(values)
        if (
            relation.name not in _ON_AN_EVEN_KEEL
            and quantities.has(relation.name)
            and print_alike(value, quantities[relation.name])
        ):
            # The two may fall either side of a rounding.
            value = quantities[relation.name]
        writer.result(quantities, relation.name, value, writer.worked(relation, values), f"{about} {comment}".strip())
        return value

    def _show_read(self, relation: Relation) -> None:
        for need in relation.needs:
            if need not in self._quantities.derivation.rules:
                self._writer.show(self._quantities, need)
        self._work(relation)

    def _correct(self, name: str, by_hand: float, cause: str) -> None:
        """Say by how much her shape differs from the formula, and why."""
        if not print_alike(by_hand, exact := self._quantities[name]):
            writer = self._writer
            title = writer.words("derivation.title_exact", title=writer.words(f"title.{name}"))
            line = writer.line(name, exact, [corrected(*(writer.words.shown(one, name) for one in (by_hand, exact)))])
            early = self._quantities.start is None and writer.changes
            writer.add("exact", title, writer.words(f"derivation.{cause}"), [line], early=early)

    def show_draft(self) -> None:
        writer, quantities = self._writer, self._quantities
        if "draft" in self._read or not writer.first_time(quantities, "upright_draft"):
            return
        if self._is_weighed:
            writer.show(quantities, "volume")
            upright = "" if self.holds_as_she_lies() else writer.words("derivation.held_upright")
            self._work(self._relations["draft"], comment=upright)
        elif relation := self._from_readings(_BY_READINGS):
            self._show_read(relation)

    def show_volume(self) -> None:
        self.show_draft()
        self._work(self._relations["volume"])

    def show_trim(self) -> float:
        """The trim as it was last printed, which for a ship that heels is that of the hand formula."""
        writer, quantities = self._writer, self._quantities
        if "trim" in self._read or not quantities.has("lcg"):
            source = quantities.start or quantities
            if source is not quantities or "trim" not in source.derivation.rules:
                writer.show(source, "trim")
            return self.trim
        if relation := self._from_readings(_TRIM_BY_READINGS):
            if writer.first_time(quantities, "upright_trim"):
                self._show_read(relation)
            return self.trim
        terms = self._terms() | {name: quantities[name] for name in ("kg", "lcg", "displacement", "lpp")}
        terms["bml"] = hand.BOX_BML(terms)
        terms["gml"] = boxes.LEVEL_GML(terms)
        terms["mtc"] = hand.MTC(terms)
        terms["first_trim"] = first = boxes.TRIM(terms)
        corrects = not print_alike(first, self.trim) and print_alike(boxes.TRIM_WITH_RISE(terms), self.trim)
        if writer.first_time(quantities, "upright_trim"):
            for need in ("lcg", "kg"):
                writer.show(quantities, need)
            self.show_draft()
            self._work(hand.BOX_BML)
            self._work(boxes.LEVEL_GML, terms)
            self._work(hand.MTC, terms)
            if corrects:
                self._trim_in_two_lines(terms)
            else:
                self._work(boxes.TRIM, terms)
        return self.trim if corrects else quantities["trim"] if print_alike(first, quantities["trim"]) else first

    def _trim_in_two_lines(self, terms: Mapping[str, float]) -> None:
        writer, words = self._writer, self._writer.words
        first = writer.line("first_trim", terms["first_trim"], writer.worked(boxes.TRIM, terms))
        comment = f"{words('relation.trim_from_midship')} {words('relation.trim_with_rise')}"
        links, lines = writer.worked(boxes.TRIM_WITH_RISE, terms), [first]
        writer.result(self._quantities, "trim", self.trim, links, comment, lines=lines)

    def show_particular(self, name: str) -> bool:
        writer, quantities = self._writer, self._quantities
        if name == "lcf" or (name == "lcb" and self._is_level):
            writer.result(quantities, name, 0.0, comment=writer.words(f"derivation.{name}_amidships"))
            return True
        relation = self._relations.get(name) if self._is_level else (self._relations | _TRIMMED).get(name)
        if relation is None:
            return False
        if not {"draft", "waterline_breadth"}.isdisjoint(relation.needs):
            self.show_draft()
        if "waterline_breadth" in relation.needs and writer.first_time(quantities, "waterline_breadth"):
            self._work(hand.PRISM_BREADTH)
        terms = {"trim": self.show_trim()} if "trim" in relation.needs else {}
        self._correct(name, self._work(relation, terms), "b_rises")
        return True

    def show_as_she_lies(self, name: str) -> bool:
        """Her draft, trim or freeboard."""
        if not self.holds_as_she_lies():
            return False
        if name == "draft":
            self.show_draft()
        elif name == "trim":
            self._correct(name, self.show_trim(), "b_rises")
        else:
            self._show_freeboard()
        return True

    def _show_freeboard(self) -> None:
        writer, quantities = self._writer, self._quantities
        end = "draft" if self._is_level else "draft_ap" if self.trim > 0 else "draft_fp"
        heel = abs(degrees(quantities.lying.heel))
        for need in (end, *(("list", "loll") if heel else ())):
            writer.show(quantities, need)
        relation = boxes.HEELED_FREEBOARD if heel else boxes.FREEBOARD
        self._correct("freeboard", self._work(relation, {"end_draft": quantities[end], "angle": heel}), "plumb")

    def show_deck_edge_angle(self) -> bool:
        if not (self._is_box and self._is_level):
            return False
        self.show_draft()
        self._work(boxes.DECK_EDGE if 2 * self.draft >= self._quantities["depth"] else boxes.DECK_EDGE_AFTER_BILGE)
        return True

    def show_rest(self, name: str, cure: str) -> bool:
        """Her list or loll, or the TCG that a list shows."""
        writer, quantities = self._writer, self._quantities
        if not self.holds_as_she_lies() or (name == "loll" and quantities["gm"] >= 0):
            return False
        for need in ("gm", "bm"):
            writer.show(quantities, need)
        if name == "list":
            by_hand = self._solve_for_list(cure)
        else:
            by_hand = self._work(hand.LOLL if name == "loll" else hand.WALL_SIDED_LIST, comment=cure)
        self._correct(name, by_hand, "trim_alters")
        return True

    def _solve_for_list(self, cure: str) -> float:
        """The wall-sided formula is a cubic in tan θ."""
        writer, quantities, relation = self._writer, self._quantities, hand.WALL_SIDED_LIST
        terms, angle = quantities.determined(("gm", "bm")), angle_under(quantities, quantities["tcg"])
        if writer.gathered is not None:
            # A check only puts the angle in.
            line = writer.line("tcg", quantities["tcg"], writer.worked(relation, terms | {"list": angle}))
            writer.result(quantities, "list", angle, lines=[line])
            return angle
        filled = relation.printed.fill(
            {name: writer.number(terms[name], name) for name in terms} | {"list": symbol("list")}
        )
        lines = [
            chain(relation.printed.in_symbols, symbol("tcg")),
            chain(filled, writer.number(quantities["tcg"], "tcg")),
        ]
        columns = [f"{q.list_.label} (°)", writer.words.heading(filled.text, "tcg")]
        shown = writer.words.shown
        table = closing_table(
            columns, lambda at: shown(relation(terms | {"list": at}), q.tcg.unit), shown(angle, "list")
        )
        early, words = quantities.start is None and writer.changes, writer.words
        comment = words("derivation.wall_sided")
        writer.add("closing_in", words("derivation.title_wall_sided"), comment, lines, table=table, early=early)
        writer.result(quantities, "list", angle, comment=cure)
        return angle

    def lever(self, angle: float) -> Piece | None:
        """GZ by the wall-sided formula, at a heel towards her low side."""
        quantities = self._quantities
        terms = quantities.determined(("gm", "bm")) | {"tcg": abs(off_centre(quantities["tcg"])), "angle": angle}
        gz = quantities.curve.at(angle)
        if not (self.holds_at(angle, self.trim) and print_alike(hand.WALL_SIDED_GZ(terms), gz)):
            return None
        for need in ("gm", "bm"):
            self._writer.show(quantities, need)
        relation = hand.WALL_SIDED_GZ.without(frozenset(() if terms["tcg"] else ["tcg"]))
        return chain(symbol("gz"), *self._writer.worked(relation, terms), self._writer.number(round(gz, 6), "gz"))


def corrected(by_hand: float, exact: float) -> Piece:
    """`1.25 − 0.0003`."""
    first, difference = number(by_hand), number(abs(exact - by_hand))
    text, latex = ("+", "+") if exact > by_hand else ("−", "-")
    return Piece(f"{first.text} {text} {difference.text}", f"{first.latex} {latex} {difference.latex}")
