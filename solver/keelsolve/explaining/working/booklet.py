"""Steps of the booklet method: which rows of which table were interpolated, and the trim that a trimmed table gives."""

from collections.abc import Mapping, Sequence
from operator import mul

from keelsolve.explaining.working.numerals import figure, number
from keelsolve.explaining.working.writer import Writer, chain, explains, symbol
from keelsolve.formulas import booklet
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.scalars.missing import known
from keelsolve.language.imperial import renamed
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.booklet.hydrostatics import Entry, HydrostaticTable
from keelsolve.physics.hulls.booklet.rules import ENTRY, PARTICULARS, TABLE, carries_on
from keelsolve.physics.hulls.cross_curves import ANGLE_TABLES, CROSS_CURVES, KN_CURVE, KN_PLACE
from keelsolve.physics.hulls.kg_limit import KG_LIMIT, KG_LIMIT_PLACE, SIDES
from keelsolve.physics.hulls.lookup import Lookup, Place
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

# By a column's heading, and what its numbers are of.
Columns = Mapping[tuple[str, str], Sequence[float]]

_MOST_HEELS_SHOWN = 12


def _heading(writer: Writer, name: str, table: Lookup) -> tuple[str, str]:
    name = "draft_midship" if name == "draft" and table.trims else name
    label = SYMBOLS[name].label
    return writer.words.heading(renamed(label) if writer.words.imperial else label, name), name


def _rows(writer: Writer, place: Place, columns: Columns) -> StepTable:
    """The rows that have a say, each with its weight, and their weighted sum."""
    table, words = place.table, writer.words
    if table.trims:
        columns = {_heading(writer, "trim", table): table.columns["trim"], **columns}
    shares = [
        (row, weight * share)
        for part, weight in place.parts
        for row, share in ((part.low, 1 - part.share), (part.high, part.share))
        if share > 1e-9
    ]
    weights = [weight for _, weight in shares]
    numbers = [[float(column[row]) for column in columns.values()] for row, _ in shares]
    kinds = [of for _, of in columns]
    rows = [
        [str(table.row_numbers[row]), figure(weight), *map(words.figure, own, kinds)]
        for (row, weight), own in zip(shares, numbers, strict=True)
    ]
    if len(rows) > 1:
        sums = [sum(map(mul, weights, column)) for column in zip(*numbers, strict=True)]
        rows.append([words("booklet.interpolated"), "1", *map(words.figure, sums, kinds)])
    return StepTable(
        [words("booklet.row"), words("booklet.weight"), *(heading for heading, _ in columns)], rows, len(rows) > 1
    )


def _share(writer: Writer, place: Place, of: str, key: float, keys: Sequence[float]) -> list[Piece]:
    """How far she is from one row to the next, where there are only two."""
    part = place.parts[0][0]
    if len(place.parts) > 1 or not 1e-9 < part.share < 1 - 1e-9:
        return []
    at, low, high = (writer.number(one, of) for one in (key, keys[part.low], keys[part.high]))
    quotient = Piece(
        f"({at.text} − {low.text}) / ({high.text} − {low.text})",
        rf"\frac{{{at.latex} - {low.latex}}}{{{high.latex} - {low.latex}}}",
    )
    return [chain(Piece("f", "f"), quotient, number(part.share))]


def _entered(writer: Writer, place: Place, by: str, key: float) -> str:
    words, table = writer.words, place.table
    if len(table.row_numbers) == 1:
        return words("booklet.one_row", table=table.label)
    entered = words(
        f"booklet.by_{'midship_draft' if by == 'draft' and table.trims else by}",
        value=words.figure(key, by if by == "displacement" else "m"),
    )
    if table.trims:
        entered = words("booklet.and_trim", entered=entered, trim=words.amount("trim", place.trim))
    exact = len(place.parts) == 1 and not 1e-9 < place.parts[0][0].share < 1 - 1e-9
    wording = "enter_row" if exact else "enter_two" if len(place.parts) == 1 else "enter"
    return words(f"booklet.{wording}", table=table.label, entered=entered)


def _add(writer: Writer, quantities: Quantities, id: str, comment: str, lines: list[Piece], table: StepTable) -> None:
    early, title = quantities.start is None and writer.changes, writer.words(f"booklet.title_{id}")
    title = writer.words("step.at_start", title=title) if early else title
    writer.add(id, title, comment, lines, table=table, early=early)


@explains("hydrostatic_table", "entry")
def hydrostatic_table(writer: Writer, quantities: Quantities, name: str) -> None:
    table: HydrostaticTable = TABLE(quantities)
    entry: Entry = ENTRY(quantities)
    words, place, start = writer.words, entry.place, quantities.start
    if start is not None and "entry" in start and entry is ENTRY(start):
        writer.show(start, "entry")
        return
    by_mass, remarks = entry.by_mass and table.weighs and not table.by_tpc, []
    if start is not None and carries_on(start):
        writer.show(start, "entry")
        writer.show(quantities, "added")
        if known(layer := entry.mass - ENTRY(start).mass):
            remarks.append(
                words("booklet.by_tpc" if table.by_tpc else "booklet.carried", mass=words.figure(layer, "t"))
            )
    elif entry.by_mass:
        writer.show(quantities, "table_displacement")
    elif (
        "draft" in quantities.derivation.rules
        and place.trim
        and not table.trims
        and quantities.has("lcf")
        and "lpp" in quantities
    ):
        remarks.append(words("booklet.draft_at_lcf"))
    if entry.by_mass and table.trims and "trim" in quantities.derivation.rules:
        for need in ("lcg", "kg"):
            writer.show(quantities, need)
    by, key = ("displacement", entry.mass) if by_mass else ("draft", place.key)
    remarks.append(_entered(writer, place, by, key))
    if table.tpc_from_slope:
        remarks.append(words("booklet.tpc_from_slope"))
    names = [name for name in ("draft", "displacement", *PARTICULARS) if name in table.columns]
    rows = _rows(writer, place, {_heading(writer, name, table): table.columns[name] for name in names})
    _add(writer, quantities, "hydrostatics", " ".join(remarks), _share(writer, place, by, key, table.columns[by]), rows)


@explains("from_table")
def from_table(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.show(quantities, "entry")
    if name in ("draft", "displacement"):
        writer.result(quantities, name, quantities[name], comment=writer.words("booklet.from_table"))


@explains("table_trim")
def table_trim(writer: Writer, quantities: Quantities, name: str) -> None:
    for need in ("lcg", "entry"):
        writer.show(quantities, need)
    exact = all(map(quantities.has, ("kg", "kb", "lpp")))
    links = writer.worked(booklet.LCB_UNDER_G, quantities) if exact else (symbol("lcg"),)
    balance = writer.line("lcb", quantities["lcb"], links)
    writer.result(quantities, name, quantities[name], comment=writer.words("booklet.trim"), lines=[balance])


@explains("draft_from_midship")
def draft_from_midship(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.show(quantities, "entry")
    entry: Entry = ENTRY(quantities)
    if entry.draft != quantities[name]:
        writer.derive(quantities, booklet.DRAFT_AT_LCF, {"draft_midship": entry.draft, "trim": entry.place.trim})


@explains("kn_curve")
def cross_curves(writer: Writer, quantities: Quantities, name: str) -> None:
    table, place, words = CROSS_CURVES(quantities), KN_PLACE(quantities), writer.words
    writer.show(quantities, place.by)
    heels = table.spline.heels
    shown = range(0, len(heels), -(-len(heels) // _MOST_HEELS_SHOWN))
    columns = {_heading(writer, place.by, table): table.columns[place.by]}
    columns |= {(f"KN {heels[index]:g}°", "m"): table.kn[:, index] for index in shown}
    remarks = [_entered(writer, place, place.by, place.key)]
    if table.assumed_kg:
        remarks.append(words("booklet.assumed_kg", kg=words.figure(table.assumed_kg, "m")))
    remarks.append(words("booklet.spline_with_km" if quantities.has("km") else "booklet.spline"))
    lines = _share(writer, place, place.by, place.key, table.columns[place.by])
    _add(writer, quantities, "cross_curves", " ".join(remarks), lines, _rows(writer, place, columns))


@explains("tcg_by_curve")
def tcg_by_curve(writer: Writer, quantities: Quantities, name: str) -> None:
    if not quantities.has("lists_by_curve"):
        writer.derive(quantities, heel.list_relation(quantities))
        return
    writer.show(quantities, "kn_curve")
    writer.derive(quantities, booklet.TCG_BY_KN, {"kn": KN_CURVE(quantities).lever(quantities["list"])})


@explains("angle_table")
def angle_table(writer: Writer, quantities: Quantities, name: str) -> None:
    table = ANGLE_TABLES[name](quantities)
    place = table.place_of(quantities)
    assert isinstance(place, Place)
    writer.show(quantities, place.by)
    columns = {
        _heading(writer, place.by, table): table.columns[place.by],
        (f"{SYMBOLS[name].label} (°)", "deg"): table.columns["angle"],
    }
    comment = _entered(writer, place, place.by, place.key)
    writer.result(quantities, name, quantities[name], comment=comment, table=_rows(writer, place, columns))


@explains("from_kg_limit")
def from_kg_limit(writer: Writer, quantities: Quantities, name: str) -> None:
    table, place = KG_LIMIT(quantities), KG_LIMIT_PLACE(quantities)
    column = next(column for column, sides in SIDES.items() if name in sides)
    writer.show(quantities, by := table.entered_by(quantities))
    if by == "displacement" and quantities["density"] != table.density:
        writer.derive(quantities, booklet.TABLE_DISPLACEMENT, {"table_density": table.density})
    keys = table.columns[place.by]
    rows = _rows(
        writer, place, {_heading(writer, by, table): keys, _heading(writer, name, table): table.columns[column]}
    )
    comment = _entered(writer, place, "midship_draft" if by == "draft_midship" else by, place.key)
    writer.result(
        quantities,
        name,
        quantities[name],
        comment=comment,
        table=rows,
        lines=_share(writer, place, by, place.key, keys),
    )
