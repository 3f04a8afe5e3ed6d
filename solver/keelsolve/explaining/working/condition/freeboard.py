"""Her freeboard under a flat deck and her draft at a flat bottom, at her deeper end and her low side."""

from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE
from keelsolve.explaining.working.writing.writer import Writer, explains
from keelsolve.formulas import balance, plumb
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.clearances import shape_of
from keelsolve.physics.hulls.common import freeboard_of_a_flat_deck
from keelsolve.physics.quantities import Quantities

_ENDS = ("draft_ap", "draft_fp")


@explains("freeboard")
def freeboard(writer: Writer, quantities: Quantities, name: str) -> None:
    _work_freeboard(writer, quantities, quantities)


def _angle_of_rest(quantities: Quantities) -> str:
    return "loll" if quantities.has("loll") else "list"


def _deeper_end(quantities: Quantities) -> str:
    aft, forward = quantities["draft_ap"], quantities["draft_fp"]
    if quantities.has("draft") and quantities["draft"] == aft == forward:
        return "draft"
    return "draft_ap" if aft >= forward else "draft_fp"


def _work_freeboard(writer: Writer, quantities: Quantities, answer: Quantities) -> Scalar:
    """`answer` is the same condition in numbers, which tells how she lies."""
    end, rest = _deeper_end(answer), _angle_of_rest(answer)
    if type(quantities["trim"]) is Ratio and end == "draft":
        end = "draft_ap"
    angle = abs(answer[rest]) if abs(answer[rest]) >= NEGLIGIBLE else 0.0
    relation = balance.FREEBOARD[end].without(frozenset(() if angle else ("angle",)))
    for need in end, *[rest] * bool(angle):
        writer.show(quantities, need)
    values = {name: angle if name == "angle" else quantities[name] for name in relation.needs}
    value = relation(values)
    writer.result(quantities, "freeboard", value, writer.links(relation, values, value), writer.words("step.freeboard"))
    return value


def has_formula(writer: Writer, quantities: Quantities, name: str) -> bool:
    """Of `freeboard` or `draft_max`. She must have no shape, and an angle of rest that the unknowns do not move."""
    answer = writer.twins.get(id(quantities))
    if answer is None or not answer.has(name) or shape_of(answer):
        return False
    if name == "freeboard" and answer.derivation.rules.get(name) is not freeboard_of_a_flat_deck:
        return False
    try:
        stays_upright = quantities["tcg"] == 0 and not answer.has("loll")
        return (stays_upright or quantities.has(_angle_of_rest(answer))) and all(map(quantities.has, _ENDS))
    except NotAlgebraic:
        return False


def in_symbols(writer: Writer, quantities: Quantities) -> Scalar:
    return _work_freeboard(writer, quantities, writer.twins[id(quantities)])


def deepest_in_symbols(writer: Writer, quantities: Quantities, piece: int | None) -> tuple[str, Scalar]:
    """Her deepest draft and its symbol: at the end that a `piece` of a limit is for, or else at her deeper end."""
    answer = writer.twins[id(quantities)]
    end, rest = _deeper_end(answer) if piece is None else _ENDS[piece % 2], _angle_of_rest(answer)
    if end == "draft" and type(quantities["trim"]) is Ratio:
        end = "draft_ap"
    writer.show(quantities, end)
    if abs(answer[rest]) < NEGLIGIBLE:
        return end, quantities[end]
    writer.show(quantities, rest)
    values = {"deeper_draft": quantities[end], "list": abs(answer[rest]), "breadth": quantities["breadth"]}
    value = plumb.FLAT_BOTTOM(values)
    writer.result(
        quantities, "draft_max", value, writer.links(plumb.FLAT_BOTTOM, values, value), writer.words("step.bilge")
    )
    return "draft_max", value
