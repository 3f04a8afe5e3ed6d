"""Steps of her deepest draft, and of the heights of her points."""

from collections.abc import Mapping

from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE
from keelsolve.explaining.working.writing.writer import Writer, explains, symbol
from keelsolve.formulas import plumb
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls import clearances
from keelsolve.physics.hulls.clearances import POINTS, POSITIONS, Place
from keelsolve.physics.quantities import Quantities

_Forms = Mapping[tuple[bool, bool], Relation]


def _counts(value: Scalar) -> bool:
    return type(value) is Ratio or abs(value) >= NEGLIGIBLE


def _show_how_she_lies(writer: Writer, quantities: Quantities, *drafts: str) -> None:
    for need in drafts if _counts(quantities["trim"]) or not quantities.has("draft") else ("draft",):
        writer.show(quantities, need)
    if _counts(clearances.angle_of_rest(quantities)):
        writer.show(quantities, "loll" if quantities.has("loll") else "list")


def _plumb(
    writer: Writer, quantities: Quantities, forms: _Forms, place: Place, angle: Scalar
) -> tuple[str, list[Piece], tuple[Piece, Piece]]:
    """A comment, the line for the draft abreast of a place, and the formula for its height or depth."""
    words, terms = writer.words, clearances.terms_at(quantities, place, angle)
    heeled, pitched = _counts(angle), _counts(terms["pitch"])
    links = writer.worked(plumb.DRAFT_AT_POINT, terms) if _counts(terms["trim"]) and place[0] else ()
    x, y = words.amount("lcg", place[0]) if _counts(place[0]) else words("step.at_midship"), place[1]
    remarks = [words("step.place", x=x, z=words.figure(place[2], "m"))]
    if heeled:
        remarks.append(words("step.heeled", y=words.amount("tcg", y)) if _counts(y) else words("step.heeled_centre"))
    if pitched:
        remarks.append(words("step.pitched"))
    relation = forms[heeled, pitched]
    relation = relation.without(frozenset(name for name in ("point_y",) if name in relation.needs and not _counts(y)))
    lines = [writer.line("point_draft", terms["point_draft"], links)]
    if pitched:
        lines.append(writer.line("pitch", terms["pitch"], writer.worked(plumb.PITCH[heeled], terms)))
    return " ".join(remarks), lines, writer.worked(relation, terms)


@explains("points")
def points(writer: Writer, quantities: Quantities, name: str) -> None:
    _show_how_she_lies(writer, quantities, "draft_midship", "trim")
    words, early = writer.words, quantities.start is None and writer.changes
    for id, place in POSITIONS(quantities).items():
        height, angle = POINTS(quantities)[id], clearances.angles_of(quantities, place[1])[0]
        comment, lines, links = _plumb(writer, quantities, plumb.HEIGHT, place, angle)
        line = writer.line("point_height", height, links)
        value = None if type(height) is Ratio else height
        if value is not None:
            comment += f" {words('step.under_water')}" if value <= -NEGLIGIBLE else ""
        writer.add("point", words("title.point", point=id), comment, [*lines, line], value, "m", early=early)


def _halves(writer: Writer, quantities: Quantities, place: Place, heeled: bool) -> list[str]:
    """Where a corner is at her very end or side, how far out that is."""
    words, sizes = writer.words, quantities.determined(("lpp", "breadth"))
    reaches = [("length", "lpp", place[0])] * (not words.axes.origin) + [("breadth", "breadth", place[1])] * heeled
    return [
        words(f"step.half_{key}", whole=words.figure(sizes[name], "m"), half=words.figure(abs(reach), "m"))
        for key, name, reach in reaches
        if name in sizes and not _counts(sizes[name] / 2 - abs(reach))
    ]


@explains("draft_max")
def draft_max(writer: Writer, quantities: Quantities, name: str) -> None:
    words, angle = writer.words, clearances.angle_of_rest(quantities)
    if shape := clearances.shape_of(quantities):
        _show_how_she_lies(writer, quantities, "draft_midship", "trim")
        place, angle = clearances.deepest(quantities, shape.vertices)[1:]
        comment, lines, links = _plumb(writer, quantities, plumb.DEPTH, place, angle)
        remarks = [words("step.deepest"), *_halves(writer, quantities, place, _counts(angle)), comment]
        writer.result(quantities, name, quantities[name], links, " ".join(remarks), lines=lines)
        return
    end = "draft_fp" if quantities["trim"] < 0 else "draft_ap"
    _show_how_she_lies(writer, quantities, end)
    if _counts(angle):
        terms = {"deeper_draft": quantities[end], "list": abs(angle), "breadth": quantities["breadth"]}
        writer.result(quantities, name, quantities[name], writer.worked(plumb.FLAT_BOTTOM, terms), words("step.bilge"))
    elif _counts(quantities["trim"]):
        writer.result(quantities, name, quantities[name], [symbol(end)], words("step.deeper_end"))
    else:
        writer.result(quantities, name, quantities[name], comment=words("step.level"))
