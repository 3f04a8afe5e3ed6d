"""Steps of a holed box upright: the buoyancy lost, the intact waterplane, and their centres and second moments."""

from collections.abc import Sequence

from keelsolve.explaining.working.flooding.bilged_box import BLOCKS, LOADED, Block, is_walled, waterplane
from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.explaining.working.writing.quotients import fraction, signed_sum
from keelsolve.explaining.working.writing.writer import Writer, explains, symbol
from keelsolve.formulas import bilging, hand
from keelsolve.formulas.printing import ATOM, PRODUCT, Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable


@explains("of_her_loading")
def of_her_loading(writer: Writer, box: Quantities, name: str) -> None:
    writer.show(LOADED(box), name)


def columns(writer: Writer, *keys: str) -> list[str]:
    return [writer.words(f"bilged.column_{key}") for key in keys]


def name_of(writer: Writer, block: Block) -> str:
    return writer.words("bilged.hull") if block.name is None else block.name


def write_spaces(writer: Writer, box: Quantities) -> None:
    """Their sizes, once however often she is worked with the same ones open."""
    spaces, cell = BLOCKS(box)[1:], writer.cell
    if not writer.first_time(writer, f"flooded {[one[:8] for one in spaces]}"):
        return
    rows = [
        [
            name_of(writer, one),
            figure(-one.share),
            *(cell(size, "m") for size in (one.length, one.breadth, one.floor, one.top)),
            cell(one.x, "lcb"),
            cell(one.y, "tcb"),
            cell(-one.area, "m²"),
        ]
        for one in spaces
    ]
    heads = columns(writer, "space", "permeability", "length", "breadth", "floor", "top", "x", "y", "open_area")
    writer.add(
        "spaces", writer.words("bilged.title_spaces"), writer.words("bilged.spaces"), table=StepTable(heads, rows)
    )


def _depth_cell(writer: Writer, block: Block, draft: Scalar) -> str:
    surface = block.surface(draft)
    depth = writer.cell(surface - block.floor, "m")
    if not block.floor:
        return depth
    return f"{writer.cell(surface, 'm')} − {writer.cell(block.floor, 'm')} = {depth}"


def _area_cell(writer: Writer, block: Block) -> str:
    area = writer.cell(block.area, "m²")
    if block.name is not None:
        return area
    return f"{writer.cell(block.length, 'm')} × {writer.cell(block.breadth, 'm')} = {area}"


@explains("intact_draft", "bodily_sinkage", "bilged_level_draft", "bilged_mean_draft")
def collected(writer: Writer, box: Quantities, name: str) -> None:
    """Each is linear in an unknown load, and what follows is shorter with its terms collected."""
    relation = box.derivation.rules[name]
    assert isinstance(relation, Relation)
    for need in relation.needs:
        writer.show(box, need)
    comment = writer.words.sentences.get(f"relation.{relation.id}", "")
    writer.result(box, name, box[name], writer.before_collecting(relation, box), comment)


@explains("bilged_lost_volume")
def lost_volume(writer: Writer, box: Quantities, name: str) -> None:
    writer.show(box, "intact_draft")
    write_spaces(writer, box)
    words, cell, draft, spaces = writer.words, writer.cell, box["intact_draft"], BLOCKS(box)[1:]
    rows = [
        [name_of(writer, one), cell(-one.area, "m²"), _depth_cell(writer, one, draft), cell(-one.volume(draft), "m³")]
        for one in spaces
    ]
    total = [[words("column.total"), "", "", cell(box[name], "m³")]] * (len(rows) > 1)
    remarks = ["lost", *["lost_to_a_flat"] * any(one.is_under for one in spaces)]
    if type(draft) is not Ratio and any(one.floor > draft for one in spaces):
        remarks.append("lost_above")
    table = StepTable(columns(writer, "space", "open_area", "depth", "lost"), rows + total, bool(total))
    writer.result(box, name, box[name], (), " ".join(words(f"bilged.{key}") for key in remarks), table)


@explains("bilged_waterplane_area")
def intact_waterplane(writer: Writer, box: Quantities, name: str) -> None:
    write_spaces(writer, box)
    links, lost = writer.worked(hand.BOX_AREA, box), waterplane(BLOCKS(box)[1:])
    if lost:
        less = signed_sum([(1.0, links[1]), *((-1.0, writer.number(-one.area, "m²")) for one in lost)])
        links = Piece(f"{links[0].text} − Σμlb", rf"{links[0].latex} - \Sigma\mu l b"), less
    comment = writer.words("bilged.intact_waterplane" if lost else "bilged.whole_waterplane")
    writer.result(box, name, box[name], links, comment)


def _is_central(writer: Writer, box: Quantities, name: str, blocks: Sequence[Block], what: str) -> bool:
    """If nothing lost lies off the middle, say so."""
    if name == "kb" or any(one.centre(name) for one in blocks):
        return False
    writer.result(box, name, 0.0, comment=writer.words(f"bilged.{what}_{'amidships' if name[0] == 'l' else 'central'}"))
    return True


def _lever_key(name: str) -> str:
    return "z" if name == "kb" else "x" if name[0] == "l" else "y"


@explains("bilged_kb", "bilged_tcb", "bilged_lcb")
def centre_of_buoyancy(writer: Writer, box: Quantities, name: str) -> None:
    writer.show(box, "level_draft")
    if _is_central(writer, box, name, BLOCKS(box), "b"):
        return
    if is_walled(BLOCKS(box)):
        _centre_within_walls(writer, box, name)
        return
    words, cell, draft, rows, moments = writer.words, writer.cell, box["level_draft"], [], []
    for one in BLOCKS(box):
        volume, lever = one.volume(draft), one.centre(name, draft)
        moments.append(volume * words.in_axes(lever, name))
        arm = cell(lever, name)
        if name == "kb":
            surface = writer.number(one.surface(draft), "m").held(PRODUCT).text
            arm = f"({cell(one.floor, 'm')} + {surface}) / 2 = {arm}" if one.floor else f"{surface} / 2 = {arm}"
        sizes = _area_cell(writer, one), _depth_cell(writer, one, draft), cell(volume, "m³")
        rows.append([name_of(writer, one), *sizes, arm, cell(moments[-1], "m⁴")])
    rows.append([words("column.total"), "", "", cell(box["volume"], "m³"), "", cell(sum(moments), "m⁴")])
    table = StepTable(columns(writer, "part", "area", "depth", "volume", _lever_key(name), "volume_moment"), rows, True)
    links: Sequence[Piece] = [fraction(writer.number(sum(moments), "m⁴"), [writer.number(box["volume"], "m³")])]
    if name == "kb":
        links = writer.links(bilging.KB, {"volume_moment": sum(moments), "volume": box["volume"]}, box[name])
    writer.result(box, name, box[name], links, words(f"bilged.{name}"), table)


def _centre_within_walls(writer: Writer, box: Quantities, name: str) -> None:
    if name == "kb":
        relation = hand.BOX_KB if box.derivation.rules["draft"] is bilging.DRAFT else bilging.KB_OF_WALLS
        writer.result(box, name, box[name], writer.links(relation, box, box[name]), writer.words("bilged.kb_of_walls"))
        return
    writer.show(box, flotation := name.replace("b", "f"))
    writer.result(box, name, box[name], [symbol(flotation)], writer.words("bilged.b_under_f"))


@explains("bml_for_gml")
def bml_for_gml(writer: Writer, box: Quantities, name: str) -> None:
    writer.show(box, "bml")
    writer.result(box, name, box[name], [symbol("bml")], writer.words("bilged.bml_for_gml"))


@explains("bilged_tcf", "bilged_lcf")
def centre_of_flotation(writer: Writer, box: Quantities, name: str) -> None:
    writer.show(box, "waterplane_area")
    if _is_central(writer, box, name, blocks := waterplane(BLOCKS(box)), "f"):
        return
    words, cell = writer.words, writer.cell
    moments = [one.area * words.in_axes(one.centre(name), name) for one in blocks]
    rows = [
        [name_of(writer, one), _area_cell(writer, one), cell(one.centre(name), name), cell(moment, "m³")]
        for one, moment in zip(blocks, moments, strict=True)
    ]
    rows.append([words("column.total"), cell(box["waterplane_area"], "m²"), "", cell(sum(moments), "m³")])
    table = StepTable(columns(writer, "part", "area", _lever_key(name), "area_moment"), rows, True)
    link = fraction(writer.number(sum(moments), "m³"), [writer.number(box["waterplane_area"], "m²")])
    writer.result(box, name, box[name], [link], words(f"bilged.{name}"), table)


@explains("bilged_waterplane_inertia", "bilged_longitudinal_inertia")
def inertia(writer: Writer, box: Quantities, name: str) -> None:
    """By the theorem of parallel axes: about the axis that levers are measured from, and then about F."""
    across = name == "waterplane_inertia"
    centre, blocks, words, cell = "tcf" if across else "lcf", waterplane(BLOCKS(box)), writer.words, writer.cell
    writer.show(box, "waterplane_area")
    is_off = any(one.centre(centre) for one in blocks)
    if is_off:
        writer.show(box, centre)
    rows, own = [], [one.own_inertia(across) for one in blocks]
    carried = [one.area * words.in_axes(one.centre(centre), centre) ** 2 for one in blocks]
    for one, its_own, transfer in zip(blocks, own, carried, strict=True):
        side, cubed = (cell(size, "m") for size in ((one.length, one.breadth) if across else (one.breadth, one.length)))
        share = "" if one.name is None else f"{figure(one.share)} × "
        rows.append([name_of(writer, one), f"{share}{side} × {cubed}³ / 12 = {cell(its_own, 'm⁴')}"])
        rows[-1] += [_area_cell(writer, one), cell(one.centre(centre), centre), cell(transfer, "m⁴")] * is_off
    rows.append([words("column.total"), cell(sum(own), "m⁴"), *["", "", cell(sum(carried), "m⁴")] * is_off])
    keys = ("area", _lever_key(centre), f"carried_{_lever_key(centre)}") * is_off
    links = []
    if is_off:
        area, lever = writer.number(box["waterplane_area"], "m²"), writer.number(box[centre], centre).held(ATOM)
        back = Piece(f"{area.text} × {lever.text}²", rf"{area.latex} \times {{{lever.latex}}}^2", PRODUCT)
        sums = [(1.0 if total >= 0 else -1.0, writer.number(abs(total), "m⁴")) for total in (sum(own), sum(carried))]
        links = [signed_sum([*sums, (-1.0, back)])]
    comment = words(f"bilged.inertia_{_lever_key(centre)}") + f" {words('bilged.parallel_axes')}" * is_off
    table = StepTable(columns(writer, "part", "own", *keys), rows, True)
    writer.result(box, name, box[name], links, comment, table, title=words("bilged.title_inertia") if across else "")
