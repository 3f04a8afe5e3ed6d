"""Buoyancy counted on from her state, where a table has only TPC or does not give her stated weight."""

from itertools import pairwise

from keelsolve.explaining.working.writing import lookups
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import booklet
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.booklet.hydrostatics import Entry, HydrostaticTable
from keelsolve.physics.hulls.booklet.rules import ENTRY, TABLE
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

_SAME_DRAFT = 1e-9
_BEFORE = booklet.table_displacement.before.name


def _table_mass(writer: Writer, table: HydrostaticTable, entry: Entry, name: str) -> Piece:
    return writer.line(name, entry.mass, lookups.interpolated(writer, entry.place, table.masses, name))


def write_layer(writer: Writer, start: Quantities, waterline: Quantities, mass: Scalar) -> None:
    """The buoyancy between her state and another waterline, which comes to `mass` in her water."""
    table, before, after, words = TABLE(start), ENTRY(start), ENTRY(waterline), writer.words
    layer, cells, comment = after.mass - before.mass, None, ""
    if table.by_tpc:
        (lines, cells), comment = _layers(writer, table, before.draft, after.draft), words("derivation.layers")
        lines.append(writer.line("table_layer", layer))
    else:
        terms = {"table_displacement": after.mass, _BEFORE: before.mass}
        lines = [_table_mass(writer, table, *one) for one in ((before, _BEFORE), (after, "table_displacement"))]
        lines.append(writer.line("table_layer", layer, writer.worked(booklet.LAYER_BY_ROWS, terms)))
    if start["density"] != table.density:
        terms = {"table_layer": layer, "density": start["density"], "table_density": table.density}
        lines.append(writer.line("added", mass, writer.worked(booklet.LAYER_IN_HER_WATER, terms)))
    writer.add("layers", words("derivation.title_layers"), comment, lines, table=cells)


def count_on(writer: Writer, quantities: Quantities) -> None:
    """The steps from her state to the displacement or the draft that enters the table."""
    table, entry, start, words = TABLE(quantities), ENTRY(quantities), quantities.start, writer.words
    assert start is not None
    writer.show(start, "entry")
    writer.show(quantities, "added")
    if not (known(entry.mass) and known((before := ENTRY(start)).mass)):
        return
    layer, lines = entry.mass - before.mass, []
    if quantities["density"] != start["density"]:
        terms = {"table_displacement": quantities["table_displacement"], _BEFORE: start["table_displacement"]}
        for one in (start, quantities):
            writer.show(one, "table_displacement")
        lines.append(writer.line("table_layer", layer, writer.worked(booklet.LAYER_BY_ROWS, terms)))
    elif quantities["density"] != table.density:
        terms = {"added": quantities["added"], "density": quantities["density"], "table_density": table.density}
        lines.append(writer.line("table_layer", layer, writer.worked(booklet.LAYER_IN_ITS_WATER, terms)))
    if table.by_tpc:
        _rise(writer, quantities, before.draft, layer, lines)
        return
    lines.append(_table_mass(writer, table, before, _BEFORE))
    links = writer.worked(booklet.CARRIED, {_BEFORE: before.mass, "table_layer": layer})
    writer.result(quantities, "table_displacement", entry.mass, links, words("booklet.carried"), lines=lines)


def from_one_row(writer: Writer, quantities: Quantities) -> None:
    """Her draft, from a table's one displacement and its TPC."""
    table, entry = TABLE(quantities), ENTRY(quantities)
    if layer := entry.mass - table.masses[0]:
        line = writer.line("table_layer", layer, [lookups.less(writer, entry.mass, table.masses[0], "table_layer")])
        _rise(writer, quantities, table.columns["draft"][0], layer, [line])


def _rise(writer: Writer, quantities: Quantities, draft: float, layer: float, lines: list[Piece]) -> None:
    """Whole layers as far as the last row that she passes, and then the depth of one more that takes the rest."""
    table, entry, words = TABLE(quantities), ENTRY(quantities), writer.words
    last = _drafts(table, draft, entry.draft)[-2]
    own, cells = _layers(writer, table, draft, last)
    lines, passed = lines + own, table.at_draft(last, 0.0)
    rest = entry.mass - passed.mass
    terms = {"table_layer": rest, "draft_0": last, "tpc_0": passed.place["tpc"], "tpc": entry.place["tpc"]}
    comment = words("derivation.layers") if cells else ""
    if cells:
        lines.append(writer.line("table_layer", rest, [lookups.less(writer, layer, layer - rest, "table_layer")]))
    if terms["tpc"] != terms["tpc_0"]:
        rows, (drafts, tpc) = entry.place.parts[0][0], (table.columns[name] for name in ("draft", "tpc"))
        ends = {"tpc_0": tpc[rows.low], "tpc": tpc[rows.high], "draft_0": drafts[rows.low], "draft": drafts[rows.high]}
        terms["tpc_slope"] = booklet.TPC_SLOPE(ends)
        lines.append(writer.line("tpc_slope", terms["tpc_slope"], writer.worked(booklet.TPC_SLOPE, ends)[1:]))
        lines.append(writer.line("tpc", terms["tpc"], writer.worked(booklet.TPC_AFTER_LAYER, terms)))
        comment = f"{comment} {words('booklet.by_tpc')}".lstrip()
    writer.result(
        quantities, "draft", entry.draft, writer.worked(booklet.DRAFT_AFTER_LAYER, terms), comment, cells, lines
    )


def _drafts(table: HydrostaticTable, start: float, end: float) -> list[float]:
    """With those of the rows between them, in the order that she passes them."""
    low, high = sorted((start, end))
    rows = [draft for draft in table.columns["draft"] if low + _SAME_DRAFT < draft < high - _SAME_DRAFT]
    return [start, *(rows if start < end else rows[::-1]), end]


def _layers(writer: Writer, table: HydrostaticTable, start: float, end: float) -> tuple[list[Piece], StepTable | None]:
    """TPC at each end that is no row, and the area under the TPC curve between them."""
    words, (drafts, tpc) = writer.words, (table.columns[name] for name in ("draft", "tpc"))
    places, lines = [table.place("draft", draft, 0.0) for draft in _drafts(table, start, end)], []
    for place in (places[0], places[-1])[: 1 + (start != end)]:
        if rows := lookups.two_rows(place):
            share = lookups.fraction(writer, place.key, drafts[rows.low], drafts[rows.high], "draft")
            link = lookups.straight(writer, tpc[rows.low], tpc[rows.high], share, "tpc")
            lines.append(writer.line("tpc", place["tpc"], [link]))
    if start == end:
        return lines, None
    cells, total = [], table.at_draft(end, 0.0).mass - table.at_draft(start, 0.0).mass
    for one, other in pairwise(places):
        terms = {"draft_0": one.key, "draft": other.key, "tpc_0": one["tpc"], "tpc": other["tpc"]}
        mass = table.at_draft(other.key, 0.0).mass - table.at_draft(one.key, 0.0).mass
        worked = f"{writer.worked(booklet.LAYER, terms)[1].text} = {writer.cell(mass, 't')}"
        cells.append([writer.cell(one.key, "draft"), writer.cell(other.key, "draft"), worked])
    columns = [*(words.heading(words(f"column.{key}"), "draft") for key in ("from", "to")), words("column.mass")]
    return lines, StepTable(columns, [*cells, [words("column.total"), "", writer.cell(total, "t")]], True)


def by_a_layer(writer: Writer, table: HydrostaticTable, entry: Entry) -> list[Piece]:
    """The displacement of a table of one row, at another draft."""
    terms = {"displacement_0": table.masses[0], "tpc": table.columns["tpc"][0]}
    terms |= {"draft": entry.draft, "draft_0": table.columns["draft"][0]}
    return [] if entry.draft == terms["draft_0"] else list(writer.worked(booklet.BY_A_LAYER, terms))
