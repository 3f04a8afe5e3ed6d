"""Steps of a load line that are no single formula."""

from collections.abc import Mapping, Sequence

from keelsolve.explaining.working.writing import lookups
from keelsolve.explaining.working.writing.quotients import fraction, product
from keelsolve.explaining.working.writing.writer import Writer, explains
from keelsolve.formulas import boxes, load_line
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.hulls.booklet.hull import BookletHull
from keelsolve.physics.hulls.textbook.hull import TextbookBox
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

_AT_SUMMER_DRAFT = ("summer_displacement", "summer_tpc")


@explains(*_AT_SUMMER_DRAFT)
def at_summer_draft(writer: Writer, quantities: Quantities, name: str) -> None:
    words, lines, ship = writer.words, [], writer.words.question.ship
    links, rows = _summer_working(writer, quantities)
    for other in _AT_SUMMER_DRAFT:
        writer.first_time(quantities, other)
        if twin := writer.twins.get(id(quantities)):
            writer.first_time(twin, other)
        lines.append(writer.line(other, quantities[other], links.get(other, ())))
    source = "shape" if ship.hull.has_shape else "table"
    comment = words(f"step.summer_by_{source}", draft=words.figure(quantities["summer_draft"], "m"))
    writer.add("summer_draft", words("title.at_summer_draft"), comment, lines, table=rows)


def _summer_working(writer: Writer, quantities: Quantities) -> tuple[Mapping[str, Sequence[Piece]], StepTable | None]:
    """The links that give each, by a box's formulas or between two rows of a table for salt water; and those rows."""
    ship, draft = writer.words.question.ship, quantities["summer_draft"]
    if type(ship.hull.held_constant()) is TextbookBox and ship.hull.has_shape:
        terms = ship.constants | {"density": load_line.SALT_WATER}
        return {one.name: writer.worked(one, terms) for one in boxes.AT_SUMMER_DRAFT}, None
    if not isinstance(ship.hull, BookletHull) or (table := ship.hull.table).by_tpc or table.tpc_from_slope:
        return {}, None
    place, names = table.place("draft", draft, table.most_level_trim), ("displacement", "tpc")
    links = {}
    for name in names:
        column = table.columns[name]
        worked = writer.number(place[name], name)
        if rows := lookups.two_rows(place):
            low, high = (table.columns["draft"][row] for row in rows[:2])
            share = lookups.fraction(writer, draft, low, high, "draft")
            worked = lookups.straight(writer, column[rows.low], column[rows.high], share, name)
        if table.density != load_line.SALT_WATER:
            salt, own = (writer.number(one, "density") for one in (load_line.SALT_WATER, table.density))
            worked = fraction(product([worked, salt]), [own])
        links[f"summer_{name}"] = [worked]
    return links, lookups.rows_of(writer, place, lookups.columns_of(writer, table, ("draft", *names)))


@explains("dwa")
def dock_water_allowance(writer: Writer, quantities: Quantities, name: str) -> None:
    dwa = quantities[name]
    if type(dwa) is not Ratio and dwa == 0 and not (quantities.has("fwa") and quantities["fwa"] == 0):
        writer.result(quantities, name, dwa, comment=writer.words("step.salt_water"))
    else:
        denser = type(dwa) is not Ratio and dwa < 0
        writer.derive(quantities, load_line.DWA, comment=writer.words("step.denser_water") if denser else "")
