"""Steps of the booklet method: the rows of each table that she lies between, and each value interpolated from them."""

from keelsolve.explaining.working.condition import entering, layers
from keelsolve.explaining.working.writing import lookups
from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.explaining.working.writing.writer import Writer, chain, explains, symbol
from keelsolve.formulas import booklet
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.booklet.hydrostatics import Entry, HydrostaticTable
from keelsolve.physics.hulls.booklet.rules import ENTRY, PARTICULARS, TABLE, carries_on
from keelsolve.physics.hulls.cross_curves import ANGLE_TABLES, CROSS_CURVES, KN_CURVE, KN_PLACE
from keelsolve.physics.hulls.kg_limit import KG_LIMIT, KG_LIMIT_PLACE, SIDES
from keelsolve.physics.hulls.lookup import Place
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

_MOST_HEELS_SHOWN = 12


def _entered(writer: Writer, place: Place, by: str, key: float, summed: bool = False) -> str:
    words, table = writer.words, place.table
    if len(table.row_numbers) == 1:
        return words("booklet.one_row", table=lookups.named(writer, table))
    value = words.figure(key, "displacement" if by == "displacement" else "draft")
    entered = words(f"booklet.by_{'midship_draft' if by == 'draft' and table.trims else by}", value=value)
    if table.trims:
        entered = words("booklet.and_trim", entered=entered, trim=words.amount("trim", place.trim))
    if len(place.parts) > 1:
        sentence = words("booklet.enter", table=lookups.named(writer, table), entered=entered)
        return f"{sentence} {words('derivation.between_trims')}"
    wording = "enter_row" if not lookups.two_rows(place) else "enter_shares" if summed else "enter_two"
    return words(f"booklet.{wording}", table=lookups.named(writer, table), entered=entered)


def _add(writer: Writer, quantities: Quantities, id: str, comment: str, lines: list[Piece], table: StepTable) -> None:
    entering.add(writer, quantities, id, writer.words(f"booklet.title_{id}"), comment, lines, table)


@explains("hydrostatic_table", "entry")
def hydrostatic_table(writer: Writer, quantities: Quantities, name: str) -> None:
    table: HydrostaticTable = TABLE(quantities)
    entry: Entry = ENTRY(quantities)
    place, start = entry.place, quantities.start
    if start is not None and "entry" in start and entry is ENTRY(start):
        writer.show(start, "entry")
        return
    remarks = []
    if start is not None and carries_on(start):
        layers.count_on(writer, quantities)
        if table.by_tpc and table.columns.keys() <= {"draft", "tpc", "waterplane_area"}:
            return
    elif entry.by_mass:
        writer.show(quantities, "table_displacement")
        if table.by_tpc and known(entry.draft):
            layers.from_one_row(writer, quantities)
    else:
        remarks = entering.carry_to_the_table(writer, quantities)
    if entry.by_mass and table.trims:
        entering.balance(writer, quantities)
    by_mass = entry.by_mass and table.weighs and not table.by_tpc and len(place.parts) == 1
    by, key = ("displacement", entry.mass) if by_mass else ("draft", place.key)
    names = [name for name in ("draft", "displacement", *PARTICULARS) if name in table.columns]
    if table.tpc_from_slope:
        names.remove("tpc")
    if type(key) is Ratio:
        remark, lines = _tried(writer, place, by, key)
    else:
        remark, lines = _entered(writer, place, by, key), lookups.fractions(writer, place, key, table.columns[by], by)
    rows = lookups.rows_of(writer, place, lookups.columns_of(writer, table, names))
    _add(writer, quantities, "hydrostatics", " ".join([*remarks, remark]), lines, rows)


def _tried(writer: Writer, place: Place, by: str, key: Ratio) -> tuple[str, list[Piece]]:
    """Entered with an unknown. The fraction of the way needs no line where it is itself the variable."""
    words, table, rows = writer.words, place.table, place.parts[0][0]
    low, high = (words.figure(table.columns["draft"][row], "draft") for row in rows[:2])
    share, lines = writer.number(rows.share, ""), []
    if share.text not in writer.names.unknowns:
        keys = table.columns[by]
        lines.append(chain(lookups.fraction(writer, key, keys[rows.low], keys[rows.high], by), share))
    return words("derivation.try_rows", low=low, high=high, table=lookups.named(writer, table)), lines


@explains("from_table")
def from_table(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.show(quantities, "entry")
    table, entry, value = TABLE(quantities), ENTRY(quantities), quantities[name]
    column = "draft" if name == "draft_midship" else name.removeprefix("table_")
    if column == "draft" and (table.by_tpc or not entry.by_mass or len(entry.place.parts) > 1):
        return
    comment = writer.words("booklet.tpc_from_slope") if column == "tpc" and table.tpc_from_slope else ""
    lines = entering.slopes(writer, table, entry.place) if comment else []
    links = lookups.interpolated(writer, entry.place, table.columns[column], name)
    if table.by_tpc and column == "tpc" and quantities.start is not None:
        return
    if table.by_tpc and column == "displacement":
        links = layers.by_a_layer(writer, table, entry)
    if links or comment or column in ("draft", "displacement"):
        comment = comment or writer.words("derivation.between_rows" if links else "booklet.from_table")
        writer.result(quantities, name, value, links, comment, lines=lines)


@explains("table_trim")
def table_trim(writer: Writer, quantities: Quantities, name: str) -> None:
    for need in ("lcg", "entry"):
        writer.show(quantities, need)
    exact = all(map(quantities.has, ("kg", "kb", "lpp")))
    if exact:
        writer.show(quantities, "kg")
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
    _show_key(writer, quantities, place.by, table.density)
    heels = table.spline.heels
    shown = range(0, len(heels), -(-len(heels) // _MOST_HEELS_SHOWN))
    columns = {**lookups.columns_of(writer, table, [place.by])}
    columns |= {f"KN {heels[index]:g}°": ("kn", table.kn[:, index]) for index in shown}
    remarks = [_entered(writer, place, place.by, place.key, summed=True)]
    if table.assumed_kg:
        remarks.append(words("booklet.assumed_kg", kg=words.figure(table.assumed_kg, "kg")))
    remarks.append(words("booklet.spline_with_km" if quantities.has("km") else "booklet.spline"))
    lines = lookups.fractions(writer, place, place.key, table.columns[place.by], place.by)
    _add(writer, quantities, "cross_curves", " ".join(remarks), lines, lookups.rows_of(writer, place, columns, True))


def _show_key(writer: Writer, quantities: Quantities, by: str, table_density: float) -> None:
    writer.show(quantities, by)
    if by != "displacement" or quantities["density"] == table_density:
        return
    if quantities.get("table_density") == table_density and quantities.has("table_displacement"):
        writer.show(quantities, "table_displacement")
    elif writer.first_time(quantities, f"in water of {table_density}"):
        writer.derive(quantities, booklet.TABLE_DISPLACEMENT, {"table_density": table_density})


@explains("tcg_by_curve")
def tcg_by_curve(writer: Writer, quantities: Quantities, name: str) -> None:
    if not quantities.has("lists_by_curve"):
        writer.derive(quantities, heel.list_relation(quantities))
        return
    kn = KN_CURVE(quantities).lever(quantities["list"])
    show_kn(writer, quantities, abs(quantities["list"]))
    writer.derive(quantities, booklet.TCG_BY_KN, {"kn": kn})


def show_kn(writer: Writer, quantities: Quantities, angle: float) -> None:
    """KN at one heel, from a column of her cross curves or off the curve between two."""
    writer.show(quantities, "kn_curve")
    words, kn = writer.words, KN_CURVE(quantities).lever(angle)
    id = "kn" if angle in CROSS_CURVES(quantities).spline.heels else "kn_on_curve"
    comment = words(f"derivation.{id}", angle=figure(angle))
    entering.add(writer, quantities, id, words("title.kn"), comment, [writer.line("kn", kn)])


def _read_off(writer: Writer, quantities: Quantities, name: str, place: Place, by: str, column: str) -> None:
    """A table with one column of values."""
    table = place.table
    keys, values = table.columns[place.by], table.columns[column]
    columns = {lookups.heading(writer, by, table): (by, keys), lookups.heading(writer, name, table): (name, values)}
    comment = _entered(writer, place, "midship_draft" if by == "draft_midship" else by, place.key)
    lines, links = (
        lookups.fractions(writer, place, place.key, keys, by),
        lookups.interpolated(writer, place, values, name),
    )
    writer.result(quantities, name, quantities[name], links, comment, lookups.rows_of(writer, place, columns), lines)


@explains("angle_table")
def angle_table(writer: Writer, quantities: Quantities, name: str) -> None:
    table = ANGLE_TABLES[name](quantities)
    place = table.place_of(quantities)
    assert isinstance(place, Place)
    _show_key(writer, quantities, place.by, table.density)
    _read_off(writer, quantities, name, place, place.by, "angle")


@explains("from_kg_limit")
def from_kg_limit(writer: Writer, quantities: Quantities, name: str) -> None:
    table = KG_LIMIT(quantities)
    column = next(column for column, sides in SIDES.items() if name in sides)
    _show_key(writer, quantities, by := table.entered_by(quantities), table.density)
    _read_off(writer, quantities, name, KG_LIMIT_PLACE(quantities), by, column)
