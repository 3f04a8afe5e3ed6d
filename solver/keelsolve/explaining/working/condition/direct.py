"""Steps of the direct method: what the cut through the hull gives, and the balances that a reader can check."""

from math import degrees

from keelsolve.explaining.working.condition.boxes import by_formulas
from keelsolve.explaining.working.condition.levers import close_in_on_rest, lever_links, lever_terms
from keelsolve.explaining.working.condition.liquids import write_run
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE, figure
from keelsolve.explaining.working.writing.writer import Writer, explains, symbol
from keelsolve.formulas import hand, moving
from keelsolve.formulas import quantities as q
from keelsolve.formulas.printing import Piece
from keelsolve.geometry.afloat import Afloat
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

_OF_THE_CUT = ("kb", "lcb", "waterplane_area", "lcf", "waterplane_inertia", "longitudinal_inertia")
_DISPLACEMENT = hand.VOLUME.solved_for(q.displacement)
_KG = hand.GM.solved_for(q.kg)


@explains("upright_shape")
def upright_shape(writer: Writer, quantities: Quantities, name: str) -> None:
    if (form := by_formulas(writer, quantities)) and form.show_particular(name):
        return
    for other in _OF_THE_CUT:
        writer.first_time(quantities, other)
    writer.show(quantities, "displacement")
    writer.show(quantities, "volume")
    words, level = writer.words, quantities.level
    # With all the digits that the lines which follow put in.
    rows = [
        [words(f"direct.{other}"), one.label, words.directed(quantities[other], one.unit, one.axis)]
        for other, one in ((other, q.SYMBOLS[other]) for other in _OF_THE_CUT)
    ]
    trim = level.slope * quantities["lpp"]
    attitude = words("direct.trimmed", trim=words.amount("trim", trim)) if abs(trim) > 5e-4 else words("direct.level")
    key = "bilged.cut" if quantities.loading.flooded else "direct.cut"
    comment = words(
        key, volume=words.figure(level.volume, "m³"), draft=words.figure(level.draft, "m"), attitude=attitude
    )
    columns = [words("direct.of_the_cut"), words("direct.symbol"), words("direct.value")]
    early = quantities.start is None and writer.changes
    title = words("step.at_start", title=words("direct.title_cut")) if early else words("direct.title_cut")
    writer.add("cut", title, comment, table=StepTable(columns, rows), early=early)


@explains("radius_of_shape")
def metacentric_radius(writer: Writer, quantities: Quantities, name: str) -> None:
    if not ((form := by_formulas(writer, quantities)) and form.show_particular(name)):
        writer.derive(quantities, hand.BM if name == "bm" else hand.BML)


@explains("observed_displacement")
def observed_displacement(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.first_time(quantities, "volume")
    if form := by_formulas(writer, quantities):
        form.show_volume()
    volume = writer.words.figure(quantities["volume"], "volume")
    comment = "" if form else writer.words("direct.observed_displacement", volume=volume)
    writer.result(quantities, name, quantities[name], writer.worked(_DISPLACEMENT, quantities), comment)


@explains("observed_kg")
def observed_kg(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.derive(quantities, _KG)


@explains("observed_lcg")
def observed_lcg(writer: Writer, quantities: Quantities, name: str) -> None:
    for need in ("lcb", "kg", "kb") if abs(quantities.level.slope) > NEGLIGIBLE else ("lcb",):
        writer.show(quantities, need)
    writer.result(quantities, name, quantities[name], _in_line(writer, quantities), writer.words("direct.observed_lcg"))


@explains("observed_tcg")
def observed_tcg(writer: Writer, quantities: Quantities, name: str) -> None:
    if (form := by_formulas(writer, quantities)) and form.show_rest(name, ""):
        return
    writer.show(quantities, "kg")
    lines = _levers(writer, quantities, abs(quantities["stated_list"]), 1.0 if quantities["stated_list"] > 0 else -1.0)
    writer.result(quantities, name, quantities[name], comment=writer.words("direct.observed_tcg"), lines=lines)


def _in_line(writer: Writer, quantities: Quantities) -> tuple[Piece, ...]:
    """The LCG that lies on the vertical through B of the upright ship."""
    values = {name: quantities[name] for name in ("lcb", "kg", "kb", "lpp")} | {
        "trim": quantities.level.slope * quantities["lpp"]
    }
    if "moving" in quantities and abs(values["trim"]) >= NEGLIGIBLE:
        return writer.worked(moving.LCG_ABOVE_B, values | {"liquid_run": write_run(writer, quantities)})
    return (symbol("lcb"),) if abs(values["trim"]) < NEGLIGIBLE else writer.worked(hand.LCG_ABOVE_B, values)


def _as_a_box_lies(writer: Writer, quantities: Quantities, name: str) -> bool:
    return (form := by_formulas(writer, quantities)) is not None and form.show_as_she_lies(name)


@explains("direct_trim")
def trim(writer: Writer, quantities: Quantities, name: str) -> None:
    if abs(quantities[name]) < NEGLIGIBLE or _as_a_box_lies(writer, quantities, name):
        return
    for need in ("kg", "lcg", "lcb"):
        writer.show(quantities, need)
    heel = abs(degrees(quantities.lying.heel))
    comment = writer.words("direct.trim_heeled", angle=figure(heel)) if heel else writer.words("direct.trim")
    check = writer.line("lcg", quantities["lcg"], _in_line(writer, quantities))
    writer.result(quantities, name, quantities[name], comment=comment, lines=[check])


@explains("direct_draft")
def draft(writer: Writer, quantities: Quantities, name: str) -> None:
    if _as_a_box_lies(writer, quantities, name):
        return
    writer.show(quantities, "lcf")
    writer.result(quantities, name, quantities[name], comment=writer.words("direct.draft"))


@explains("direct_freeboard")
def freeboard(writer: Writer, quantities: Quantities, name: str) -> None:
    if _as_a_box_lies(writer, quantities, name):
        return
    writer.show(quantities, "draft")
    edge = quantities.shape.deck_edge
    x, _, z = edge[edge.dot(quantities.lying.up).argmin()].tolist()
    comment = writer.words("direct.freeboard", place=writer.words.amount("lcg", x), height=writer.words.figure(z, "m"))
    writer.result(quantities, name, quantities[name], comment=comment)


def _levers(writer: Writer, quantities: Quantities, heel: float, side: float) -> list[Piece]:
    """KN at a heel to one side, and GZ from it."""
    moves = "moving" in quantities
    if moves or quantities["fsc"]:
        writer.show(quantities, "fixed_fsc" if moves else "kg_fluid")
    terms = lever_terms(quantities, heel, side * quantities.floating.lever(side * heel), side)
    cut = [writer.line(name, terms[name]) for name in (("kn", "liquid_shift") if moves else ("kn",))]
    return [*cut, writer.line("gz", terms["gz"], lever_links(writer, quantities, terms))]


@explains("direct_curve")
def curve(writer: Writer, quantities: Quantities, name: str) -> None:
    for need in ("kg", "tcg", "kb"):
        writer.show(quantities, need)
    writer.add("levers", writer.words("direct.title_levers"), writer.words("direct.curve"))


@explains("direct_list", "direct_loll")
def angle_of_rest(writer: Writer, quantities: Quantities, name: str) -> None:
    words, angle = writer.words, quantities[name]
    writer.show(quantities, "tcg")
    if abs(angle) < NEGLIGIBLE:
        writer.result(quantities, name, 0.0, comment=words("step.upright"))
        return
    writer.show(quantities, "gm")
    cure = "loll_cure" if name == "loll" else "list_cure" if quantities["gm"] > 0 else "list_with_loll_cure"
    if (form := by_formulas(writer, quantities)) and form.show_rest(name, words(f"step.{cure}")):
        return
    close_in_on_rest(writer, quantities, name)
    lines = _levers(writer, quantities, abs(angle), quantities.floating.low_side)
    writer.result(quantities, name, angle, comment=f"{words(f'direct.{name}')} {words(f'step.{cure}')}", lines=lines)


@explains("direct_deck_edge_angle")
def deck_edge_angle(writer: Writer, quantities: Quantities, name: str) -> None:
    if (form := by_formulas(writer, quantities)) and form.show_deck_edge_angle():
        return
    writer.show(quantities, "kb")
    writer.result(quantities, name, quantities[name], comment=writer.words("direct.deck_edge_angle"))


@explains("direct_flooding_angle")
def flooding_angle(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.show(quantities, "kb")
    afloat: Afloat = quantities.floating
    up = afloat.at(afloat.low_side * quantities[name]).up
    heights = {id: up[0] * x - abs(up[1] * y) + up[2] * z for id, (x, y, z) in quantities.openings.items()}
    first = min(heights, key=heights.__getitem__)
    stated = heights[first] > afloat.at(afloat.low_side * quantities[name]).level + 1e-6
    comment = writer.words("direct.flooding_stated" if stated else "direct.flooding_angle", opening=first)
    writer.result(quantities, name, quantities[name], comment=comment)
