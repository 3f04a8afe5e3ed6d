"""Steps of a holed ship: by a box's formulas where those hold, and else from her shape less her flooded spaces."""

from math import cos, degrees, sin

from keelsolve.explaining.working.condition.boxes import corrected
from keelsolve.explaining.working.flooding import attitude, buoyancy
from keelsolve.explaining.working.flooding.bilged_box import BLOCKS, blocks_of, in_numbers, is_a_box, waterplane
from keelsolve.explaining.working.flooding.buoyancy import columns
from keelsolve.explaining.working.writing.closing import print_alike
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE, figure
from keelsolve.explaining.working.writing.writer import EXPLAINERS, Writer, explains
from keelsolve.formulas import bilging, hand
from keelsolve.formulas.relation import Relation
from keelsolve.geometry.shape import Shape
from keelsolve.physics.hulls.direct.holed import BALANCED, INTACT
from keelsolve.physics.hulls.heel import off_balance
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

# These register their explainers on being imported.
SUBJECTS = (attitude, buoyancy)
_AS_SHE_LIES = ("list", "loll", "draft", "trim", "draft_ap", "draft_fp", "freeboard", "flood_water")
# In a quantity's own unit: a difference that would not be printed.
_UNSEEN = 5e-5


def _box_for(writer: Writer, quantities: Quantities, name: str) -> Quantities | None:
    """Her box, if its formulas give this quantity."""
    if (blocks := blocks_of(writer.words.question, quantities, name in _AS_SHE_LIES)) is None:
        return None
    if (box := writer.boxes.get(id(quantities))) is None:
        box = writer.boxes[id(quantities)] = in_numbers(blocks, quantities)
        if (twin := writer.in_symbols.get(id(quantities))) is not None and "blocks" in twin:
            writer.in_symbols[id(box)] = twin
    return box if box.has(name) else None


@explains("holed", "flood_water")
def holed(writer: Writer, quantities: Quantities, name: str) -> None:
    if "blocks" in quantities:
        writer.derive(quantities, bilging.FLOOD_WATER)
    elif (box := _box_for(writer, quantities, name)) is not None:
        writer.show(box, name)
        _correct(writer, box, quantities, name)
    elif name in _BY_SHAPE:
        _BY_SHAPE[name](writer, quantities)
    elif name == "trim" and not quantities.has("kg"):
        _trim_without_kg(writer, quantities)
    else:
        if name in ("draft", "trim", "freeboard") and any(quantities.determined(("list", "loll")).values()):
            writer.show(quantities, "loll" if quantities.has("loll") else "list")
        _as_intact(writer, quantities, name)


def _correct(writer: Writer, box: Quantities, quantities: Quantities, name: str) -> None:
    """Say by how much her shape differs from the formulas, and why."""
    by_hand, exact, words = box[name], quantities[name], writer.words
    if print_alike(by_hand, exact) or abs(by_hand - exact) < _UNSEEN:
        return
    cut = waterplane(BLOCKS(box))
    twist = sum(one.area * (one.x - box["lcf"]) * (one.y - box["tcf"]) for one in cut)
    cause = "bilged.corner" if abs(twist) > NEGLIGIBLE else "bilged.level_first"
    cause = cause if writer.first_time(box, cause) else "bilged.as_before"
    line = writer.line(name, exact, [corrected(words.shown(by_hand, name), words.shown(exact, name))])
    writer.add("exact", words("derivation.title_exact", title=words(f"title.{name}")), words(cause), [line])


def _as_intact(writer: Writer, quantities: Quantities, name: str) -> None:
    rule = INTACT[quantities.derivation.rules[name]]
    if explainer := EXPLAINERS.get(rule.id):
        explainer(writer, quantities, name)
    elif isinstance(rule, Relation):
        writer.derive(quantities, rule)
    else:
        for need in rule.needs:
            writer.show(quantities, need)


def _tcb(writer: Writer, quantities: Quantities) -> None:
    writer.show(quantities, "kb")
    writer.result(quantities, "tcb", quantities["tcb"], comment=writer.words("bilged.tcb_of_shape"))


def _gm(writer: Writer, quantities: Quantities) -> None:
    if print_alike(by_km := hand.GM(quantities), quantities["gm"]) or abs(by_km - quantities["gm"]) < _UNSEEN:
        writer.derive(quantities, hand.GM)
        return
    writer.show(quantities, "km")
    loss = by_km - quantities["gm"]
    writer.result(quantities, "trimming_loss", loss, comment=writer.words("bilged.trimming_loss"))
    writer.derive(quantities, bilging.GM_AT_FREE_TRIM, {"trimming_loss": loss})


def _list(writer: Writer, quantities: Quantities) -> None:
    for need in ("tcg", "tcb"):
        writer.show(quantities, need)
    if abs(off_balance(quantities)) <= BALANCED and abs(quantities["list"]) < 0.005:
        writer.result(quantities, "list", 0.0, comment=writer.words("bilged.upright"))
    else:
        _as_intact(writer, quantities, "list")


def _trim_without_kg(writer: Writer, quantities: Quantities) -> None:
    if abs(quantities["trim"]) >= NEGLIGIBLE:
        for need in ("lcg", "lcb"):
            writer.show(quantities, need)
        writer.result(quantities, "trim", quantities["trim"], comment=writer.words("bilged.trim_without_kg"))


def _parts(writer: Writer, quantities: Quantities) -> list[tuple[str, Shape, float]]:
    """Her hull and her flooded spaces, each with the share of it that counts as buoyancy."""
    spaces = [(space.name, space.shape, -space.permeability) for space in quantities.loading.flooded]
    return [(writer.words("bilged.hull"), quantities.shape, 1.0), *spaces]


def _whole(writer: Writer, shape: Shape) -> str:
    sizes = " × ".join(writer.cell(round(high - low, 9), "m") for low, high in zip(shape.low, shape.high, strict=True))
    return f"{sizes} = " * is_a_box(shape) + writer.cell(shape.volume, "m³")


def _flood_water(writer: Writer, quantities: Quantities) -> None:
    """The hull less her spaces at the final waterline, which must come to what she displaces."""
    for need in ("volume", "loll" if quantities.has("loll") else "list", "draft", "trim"):
        writer.show(quantities, need)
    words, cell, lying, rows = writer.words, writer.cell, quantities.lying, []
    for name, shape, share in _parts(writer, quantities):
        below = shape.cut(lying.heel, lying.pitch, lying.level)
        raised = below.buoyancy_up * cos(lying.pitch) - below.buoyancy_along * sin(lying.pitch)
        x = below.buoyancy_along * cos(lying.pitch) + below.buoyancy_up * sin(lying.pitch)
        y = below.buoyancy_across * cos(lying.heel) - raised * sin(lying.heel)
        z = below.buoyancy_across * sin(lying.heel) + raised * cos(lying.heel)
        centre = [cell(round(one, 6), of) if below.volume else "" for one, of in ((x, "lcb"), (y, "tcb"), (z, "kb"))]
        rows.append([name, *centre, cell(below.volume, "m³"), figure(share), cell(share * below.volume, "m³")])
    rows.append([words("column.total"), "", "", "", "", "", cell(quantities["volume"], "m³")])
    table = StepTable(columns(writer, "part", "x", "y", "z", "under_water", "share", "buoyant"), rows, True)
    heel, volume = abs(degrees(lying.heel)), quantities["flood_water"] / quantities["density"]
    comment = words("bilged.final_heeled", angle=figure(heel)) if heel >= 0.005 else words("bilged.final_upright")
    lines = [writer.line("flood_volume", volume)]
    writer.add("final_waterline", words("bilged.title_final"), comment, lines, table=table)
    links = writer.worked(bilging.FLOOD_WATER, {"density": quantities["density"], "flood_volume": volume})
    writer.result(quantities, "flood_water", quantities["flood_water"], links, words("relation.flood_water"))


_BY_SHAPE = {"tcb": _tcb, "gm": _gm, "list": _list, "flood_water": _flood_water}


def write_reserve(writer: Writer, quantities: Quantities) -> None:
    """Of a ship that flooding sinks bodily: all the buoyancy that is left to her."""
    if not quantities.loading.flooded or (breach := quantities.breach()) is None:
        return
    if breach is not quantities.limits.get("buoyancy"):
        return
    words, cell = writer.words, writer.cell
    parts = _parts(writer, quantities)
    rows = [
        [name, _whole(writer, shape), figure(share), cell(share * shape.volume, "m³")] for name, shape, share in parts
    ]
    terms = {"density": quantities["density"], "reserve_volume": sum(share * one.volume for _, one, share in parts)}
    rows.append([words("column.total"), "", "", cell(terms["reserve_volume"], "m³")])
    table = StepTable(columns(writer, "part", "whole", "share", "buoyant"), rows, True)
    links = writer.worked(bilging.MOST_CARRIED, terms)
    writer.result(quantities, "most_carried", bilging.MOST_CARRIED(terms), links, words("bilged.reserve"), table)
