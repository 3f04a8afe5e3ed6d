"""How the draft that enters a hydrostatic table is found, where neither it nor her displacement is simply given."""

from collections.abc import Sequence

from keelsolve.explaining.working.writing import lookups
from keelsolve.explaining.working.writing.closing import print_alike
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import booklet, hand
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.ratio import is_number
from keelsolve.physics.hulls.booklet.hydrostatics import HydrostaticTable
from keelsolve.physics.hulls.booklet.rules import ENTRY, TABLE
from keelsolve.physics.hulls.booklet.waterline import Floating
from keelsolve.physics.hulls.lookup import Place
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

_MIDSHIP = (
    next(one for one in hand.DECLARED if one.name == "draft_midship"),
    booklet.MIDSHIP_BY_AFT,
    booklet.MIDSHIP_BY_FORWARD,
)
_MOST_ROUNDS = 3


def add(
    writer: Writer,
    quantities: Quantities,
    id: str,
    title: str,
    comment: str,
    lines: Sequence[Piece] = (),
    table: StepTable | None = None,
) -> None:
    early = quantities.start is None and writer.changes
    title = writer.words("step.at_start", title=title) if early else title
    writer.add(id, title, comment, lines, table=table, early=early)


def carry_to_the_table(writer: Writer, quantities: Quantities) -> list[str]:
    """From the drafts read to midship, and for a level table on to the LCF. It gives any remark that is left."""
    table, entry, rules = TABLE(quantities), ENTRY(quantities), quantities.derivation.rules
    if "draft" not in rules or not is_number(entry.draft) or not entry.place.trim:
        return []
    at_lcf = not table.trims and "lcf" in table.columns and "lpp" in quantities
    read = quantities.derivation.known - rules.keys()
    if (relation := next((one for one in _MIDSHIP if read.issuperset(one.needs)), None)) is None:
        return [writer.words("booklet.draft_at_lcf")] * at_lcf
    writer.show(quantities, "trim")
    writer.first_time(quantities, "draft_midship")
    midship = draft = writer.derive(quantities, relation)
    terms = {"draft_midship": midship, "trim": entry.place.trim, "lpp": quantities["lpp"]}
    for turn in range(_MOST_ROUNDS if at_lcf else 0):
        place = table.place("draft", draft, 0.0)
        terms["lcf"] = place["lcf"]
        lines = lookups.fractions(writer, place, draft, table.columns["draft"], "draft")
        lines.append(writer.line("lcf", place["lcf"], lookups.interpolated(writer, place, table.columns["lcf"], "lcf")))
        draft = booklet.DRAFT_AT_LCF(terms)
        is_settled = print_alike(draft, entry.draft)
        rows = lookups.rows_of(writer, place, lookups.columns_of(writer, table, ("draft", "lcf")))
        comment = writer.words("derivation.to_the_lcf_again" if turn else "derivation.to_the_lcf")
        links = writer.worked(booklet.DRAFT_AT_LCF, terms)
        writer.result(quantities, "draft", entry.draft if is_settled else draft, links, comment, rows, lines)
        if is_settled:
            break
    return []


def balance(writer: Writer, quantities: Quantities) -> None:
    """In a trimmed table that is entered by displacement: her trim, if her LCG gives that, and her draft."""
    table, entry, words = TABLE(quantities), ENTRY(quantities), writer.words
    by_lcg = "trim" in quantities.derivation.rules and quantities.has("trim")
    for need in ("lcg", "kg") if by_lcg else ():
        writer.show(quantities, need)
    if len(entry.place.parts) == 1:
        return
    data = quantities.determined(("lcg", "kg", "lpp") if by_lcg else ()) | {"mass": entry.mass}
    floating, rows = Floating(table, data), []
    for trim in (*(table.columns["trim"][part.low] for part, _ in entry.place.parts), entry.place.trim):
        there = entry if trim == entry.place.trim else floating.at(trim)
        lead = [writer.cell(round(floating.lead_of_b(trim, there), 6), "draft")] if by_lcg else []
        rows.append([writer.cell(trim, "trim"), writer.cell(there.draft, "draft"), *lead])
    columns = [lookups.heading(writer, name, table) for name in ("trim", "draft")]
    columns += [words("derivation.lead_of_b")] * by_lcg
    title = words("derivation.title_balance" if by_lcg else "title.draft_midship")
    comment = words("derivation.balance" if by_lcg else "derivation.draft_for_mass")
    add(writer, quantities, "closing_in", title, comment, table=StepTable(columns, rows))


def slopes(writer: Writer, table: HydrostaticTable, place: Place) -> list[Piece]:
    """TPC at each row that has a say, from the rows either side of it."""
    drafts, lines = table.columns["draft"], []
    rows = place.parts[0][0]
    first, last = next(block for block in table.blocks if block[0] <= rows.low <= block[1])
    for row in rows[:2] if lookups.two_rows(place) else [rows.high if rows.share > 0.5 else rows.low]:
        low, high = max(row - 1, first), min(row + 1, last)
        terms = {"displacement_0": table.masses[low], "displacement": table.masses[high]}
        terms |= {"draft_0": drafts[low], "draft": drafts[high]}
        tpc = table.columns["tpc"][row]
        is_even = print_alike(booklet.TPC_BY_SLOPE(terms), tpc)
        lines.append(writer.line("tpc", tpc, writer.worked(booklet.TPC_BY_SLOPE, terms)[1:] if is_even else ()))
    return lines if len(place.parts) == 1 else []
