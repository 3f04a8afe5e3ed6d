"""The steps of docking and grounding: the upthrust, and the rise of G or the fall of M that it causes."""

from keelsolve.explaining.working.writing.numerals import name_piece
from keelsolve.explaining.working.writing.writer import Writer, compared, explains, symbol
from keelsolve.formulas import grounding
from keelsolve.formulas.printing import PRODUCT, SUM, Piece
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.grounding import FREE, as_stated
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.syntax import Named
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.paths import Path

_AS_WRITTEN = {one.id: one for one in (grounding.KG, grounding.GM_AFLOAT)}


@explains("free_displacement", "free_kg", "free_fsc")
def without_upthrust(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.show(FREE(quantities), name.removeprefix("free_"))


@explains("upthrust")
def upthrust(writer: Writer, quantities: Quantities, name: str) -> None:
    parts = [
        writer.number(-item.mass, "t").held(PRODUCT) for item in quantities.loading.weights if item.kind == "ground"
    ]
    if len(parts) > 1:
        total = Piece(" + ".join(one.text for one in parts), " + ".join(one.latex for one in parts), SUM)
        writer.result(quantities, name, quantities[name], [total])


@explains(*_AS_WRITTEN)
def as_written(writer: Writer, quantities: Quantities, name: str) -> None:
    """The number comes from a plainer formula, which stays linear in the unknowns."""
    relation = _AS_WRITTEN[quantities.derivation.rules[name].id]
    for need in relation.needs:
        writer.show(quantities, need)
    links = writer.links(relation, quantities, quantities[name])
    writer.result(quantities, name, quantities[name], links, writer.words(f"relation.{relation.id}"))


def subjects_aground(names: list[str], asked: list[Path], quantities: Quantities) -> list[str]:
    """Her GM is what matters then, whatever was asked. By the fall of M, G has not moved."""
    if "by_fall_of_m" in quantities and not asked:
        names = [name for name in names if name not in ("kg", "fsc")]
    return [as_stated(quantities, name) for name in (*names, "gm")]


def write_upthrust(writer: Writer, result: Result) -> bool:
    """Where the upthrust alone is sought, from a trim or a fall of the water, and her particulars are constant."""
    question, evaluation = writer.words.question, result.evaluation
    if evaluation is None or "upthrust" not in evaluation.floated[-1] or result.status != "solved":
        return False
    start, end = evaluation.start.quantities, evaluation.floated[-1]
    if start is None or end["upthrust"] == 0 or not _is_sought_alone(writer):
        return False
    (target,), (item,) = question.checkpoints[0].targets, end.loading.weights
    writer.scope = "solve"
    lines: list[Piece] = []
    if target.text == "trim" and _is_held(end, "mtc", "lcf") and end.has("trim_change"):
        relation, x = grounding.BY_TRIM, item.moments[0] / item.mass
        lever = x if item.from_lcf else x - start["lcf"]
        values = {"mtc": start["mtc"], "trim_lost": abs(end["trim_change"]), "upthrust_lever": abs(lever)}
        if not item.from_lcf:
            writer.show(start, "lcf")
            line = _apart(writer, "upthrust_lever", "lcg", x, start["lcf"])
            writer.add("lever_from_lcf", writer.words("title.upthrust_lever"), "", [line], abs(lever), "m")
        if end.has("trim"):
            writer.show(start, "trim")
            lines.append(_apart(writer, "trim_lost", "trim", start["trim"], end["trim"]))
    elif target.text == "draft" and _is_held(end, "tpc") and end.has("sinkage"):
        relation, values = grounding.BY_TIDE, {"tpc": start["tpc"], "fall_of_water": -end["sinkage"]}
        if not target.demands[0].looks_back:
            writer.show(start, "draft")
            lines.append(_apart(writer, "fall_of_water", "draft", start["draft"], end["draft"]))
    else:
        return False
    for name in ("tpc",) if relation is grounding.BY_TIDE else ("mtc", "lcf"):
        writer.show(start, name)
    unknown, words = question.unknowns[0], writer.words
    line = writer.line("upthrust", end["upthrust"], writer.worked(relation, values))
    if unknown.name != symbol("upthrust").text:
        line = compared(name_piece(unknown.name), "=", line)
    title, comment = words("title.answer", name=unknown.name), words(f"relation.{relation.id}")
    # To work these from the answer would only run the same formula backwards.
    for name in ("draft", "sinkage") if relation is grounding.BY_TIDE else ("trim", "trim_change"):
        writer.first_time(end, name)
    writer.add(unknown.name, title, comment, [*lines, line], result.point[0], unknown.unit)
    return True


def _is_sought_alone(writer: Writer) -> bool:
    question = writer.words.question
    if len(question.unknowns) != 1 or len(question.checkpoints) != 1 or question.start_varies:
        return False
    (unknown,), (checkpoint,) = question.unknowns, question.checkpoints
    use = unknown.use
    return (
        len(checkpoint.changes) == len(checkpoint.targets) == 1
        and [demand.sense for demand in checkpoint.targets[0].demands] == [0.0]
        and use is not None
        and use.pointer.endswith("/changes/0/mass")
        and use.parsed.tree == Named(unknown.name)
        and unknown.unit in ("t", "LT" if writer.words.imperial else "t")
        and not unknown.integer
        and (formula := checkpoint.targets[0].demands[0].formula) is not None
        and unknown.name not in formula.parsed.names
    )


def _is_held(quantities: Quantities, *names: str) -> bool:
    return all(name in quantities.derivation.earlier for name in names)


def _apart(writer: Writer, name: str, of: str, first: Scalar, second: Scalar) -> Piece:
    """`name` as the greater less the lesser, in the vessel's axes."""
    low, high = sorted((first, second), key=lambda one: writer.words.shown(one, of))
    left, right = writer.number(high, of), writer.number(low, of).held(PRODUCT)
    difference = Piece(f"{left.text} − {right.text}", f"{left.latex} - {right.latex}", SUM)
    return writer.line(name, abs(first - second), [difference])
