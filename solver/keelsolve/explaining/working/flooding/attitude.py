"""Steps of a holed box as she lies: her list, her draft on the centreline, her freeboard, and the water in her."""

from keelsolve.explaining.working.flooding.bilged_box import (
    BLOCKS,
    LOADED,
    angle_of_rest,
    deeper_end,
    depth_in,
    depth_terms,
)
from keelsolve.explaining.working.flooding.buoyancy import columns, name_of
from keelsolve.explaining.working.writing.closing import closing_table, print_alike
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE
from keelsolve.explaining.working.writing.writer import Writer, chain, explains, symbol
from keelsolve.formulas import bilging, boxes, hand
from keelsolve.formulas import quantities as q
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable


def _show_rest(writer: Writer, box: Quantities) -> None:
    if angle_of_rest(box):
        writer.show(box, "loll" if box.has("loll") else "list")


@explains("bilged_list")
def angle_of_list(writer: Writer, box: Quantities, name: str) -> None:
    words, angle, relation = writer.words, box[name], bilging.WALL_SIDED
    for need in ("tcg", "tcb"):
        writer.show(box, need)
    if not angle:
        writer.result(box, name, 0.0, comment=words("bilged.upright"))
        return
    for need in ("off_balance", "gm", "bm"):
        writer.show(box, need)
    terms, cure = box.determined(("gm", "bm")), words("step.list_cure" if box["gm"] > 0 else "step.list_with_loll_cure")
    if "off_balance" in writer.in_symbols.get(id(box), ()) and print_alike(angle, LOADED(box)[name]):
        # It was asked for, so it is only put in.
        line = writer.line("off_balance", box["off_balance"], writer.worked(relation, terms | {"list": angle}))
        writer.result(box, name, angle, lines=[line])
        return
    if box["gm"] > 0:
        if print_alike(first := bilging.FIRST_LIST(box), angle):
            writer.result(box, name, angle, writer.worked(bilging.FIRST_LIST, box), cure)
            return
        writer.result(box, "first_list", first, writer.worked(bilging.FIRST_LIST, box), words("bilged.first_list"))
    filled = relation.printed.fill({one: writer.number(terms[one], one) for one in terms} | {"list": symbol("list")})
    lines = [
        chain(relation.printed.in_symbols, symbol("off_balance")),
        chain(filled, writer.number(box["off_balance"], "off_balance")),
    ]
    heads = [f"{q.list_.label} (°)", words.heading(filled.text, "m")]
    table = closing_table(heads, lambda at: words.shown(relation(terms | {"list": at}), "m"), words.shown(angle, name))
    writer.add("closing_in", words("derivation.title_wall_sided"), words("bilged.wall_sided"), lines, table=table)
    writer.result(box, name, angle, comment=cure)


@explains("bilged_loll")
def angle_of_loll(writer: Writer, box: Quantities, name: str) -> None:
    writer.derive(box, hand.LOLL, comment=writer.words("step.loll_cure"))


@explains("bilged_draft")
def draft(writer: Writer, box: Quantities, name: str) -> None:
    writer.show(box, "level_draft")
    if angle := angle_of_rest(box):
        _show_rest(writer, box)
        writer.show(box, "tcf")
        links = writer.worked(bilging.HEELED_DRAFT, box.determined(("level_draft", "tcf")) | {"list": angle})
        writer.result(box, name, box[name], links, writer.words("bilged.heeled_draft"))


@explains("bilged_freeboard")
def freeboard(writer: Writer, box: Quantities, name: str) -> None:
    writer.show(box, end := deeper_end(box))
    _show_rest(writer, box)
    terms = box.determined(("depth", "breadth")) | {"end_draft": box[end], "angle": abs(angle_of_rest(box))}
    links = writer.worked(boxes.HEELED_FREEBOARD if terms["angle"] else boxes.FREEBOARD, terms)
    writer.result(box, name, box[name], links, writer.words("relation.box_freeboard"))


@explains("bilged_flood_volume")
def flood_volume(writer: Writer, box: Quantities, name: str) -> None:
    words, cell, lines, rows = writer.words, writer.cell, [], []
    writer.show(box, "draft")
    for one in BLOCKS(box)[1:]:
        depth, terms = depth_in(box, one), depth_terms(box, one)
        worked = cell(depth, "m")
        if one.is_under and one.floor:
            worked = f"{cell(one.top, 'm')} − {cell(one.floor, 'm')} = {worked}"
        elif not one.is_under:
            optional = ("trim", "list", "space_floor")
            zeros = {need for need in optional if type(terms[need]) is not Ratio and abs(terms[need]) < NEGLIGIBLE}
            relation = bilging.WATER_DEPTH.without(frozenset(zeros))
            for need in ("trim", "lcf") * ("trim" not in zeros):
                writer.show(box, need)
            _show_rest(writer, box)
            lines += [writer.line("water_depth", depth, writer.worked(relation, terms))] * relation.is_worked
        rows.append([name_of(writer, one), cell(-one.area, "m²"), worked, cell(-one.area * depth, "m³")])
    total = [[words("column.total"), "", "", cell(box[name], "m³")]] * (len(rows) > 1)
    table = StepTable(columns(writer, "space", "open_area", "depth", "water"), rows + total, bool(total))
    writer.result(box, name, box[name], (), words("bilged.flood_volume"), table, lines)
