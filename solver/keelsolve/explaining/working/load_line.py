"""Steps of a load line that are no single formula."""

from keelsolve.explaining.working.writer import Writer, explains
from keelsolve.formulas import load_line
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.quantities import Quantities

_AT_SUMMER_DRAFT = ("summer_displacement", "summer_tpc")


@explains(*_AT_SUMMER_DRAFT)
def at_summer_draft(writer: Writer, quantities: Quantities, name: str) -> None:
    words, lines = writer.words, []
    for other in _AT_SUMMER_DRAFT:
        writer.first_time(quantities, other)
        if twin := writer.twins.get(id(quantities)):
            writer.first_time(twin, other)
        lines.append(writer.line(other, quantities[other]))
    source = "shape" if words.question.ship.hull.has_shape else "table"
    comment = words(f"step.summer_by_{source}", draft=words.figure(quantities["summer_draft"], "m"))
    writer.add("summer_draft", words("title.at_summer_draft"), comment, lines)


@explains("dwa")
def dock_water_allowance(writer: Writer, quantities: Quantities, name: str) -> None:
    dwa = quantities[name]
    if type(dwa) is not Ratio and dwa == 0 and not (quantities.has("fwa") and quantities["fwa"] == 0):
        writer.result(quantities, name, dwa, comment=writer.words("step.salt_water"))
    else:
        denser = type(dwa) is not Ratio and dwa < 0
        writer.derive(quantities, load_line.DWA, comment=writer.words("step.denser_water") if denser else "")
