"""From the height of a load line above the water to the cargo that she may load, as an examination works it."""

from keelsolve.explaining.answer.verdicts import binds
from keelsolve.explaining.working.equating.equations import Equation, rearranged
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.numerals import name_piece
from keelsolve.explaining.working.writing.writer import Writer, chain, compared, explains, symbol
from keelsolve.formulas import load_line
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.hulls.allowances import PLIMSOLL, SEEN_MARK, height_now, seen_in, sinkage_at_marks, sinkage_terms
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.grammar import SIGNS
from keelsolve.ship.trial import Key
from keelsolve.solving.engines.driver import Result


def write_sighting(writer: Writer, start: Quantities) -> None:
    """The mean height of the mark, and the list and the draft that follow from it."""
    read, words = PLIMSOLL(start), writer.words
    if not writer.first_time(writer, "plimsoll"):
        return
    changes, scope, heading = writer.changes, writer.scope, writer.heading
    writer.changes, writer.scope, writer.heading = False, "before", ""
    line = writer.line("mark_height", read["mark_height"], writer.worked(load_line.MARK_HEIGHT, read))
    height = None if type(read["mark_height"]) is Ratio else read["mark_height"]
    comment = words("plimsoll.about_height", mark=words(f"choice.{SEEN_MARK(start)}"))
    writer.add("mark_height", words("title.mark_height"), comment, [line], height, "m")
    writer.first_time(read, "mark_height")
    writer.show(read, f"{SEEN_MARK(start)}_draft")
    writer.changes = changes
    if "mark_draft" in start:
        line = writer.line(
            "mark_draft", read["draft"], writer.worked(load_line.MIDSHIP_BY_MARK[SEEN_MARK(start)], read)
        )
        writer.add("draft_midship", words("title.draft_midship"), words("relation.draft_by_mark"), [line])
    else:
        writer.show(read, "draft")
    if read.has("list") and start.has("gm") and read["list"] != 0 and start["list"] == read["list"]:
        writer.show(read, "list")
    writer.scope, writer.heading = scope, heading


def write_height_now(writer: Writer, quantities: Quantities) -> None:
    """Where her draft is not known, this says how she floats."""
    if quantities.start is not None and "summer_draft" not in quantities and known(height := height_now(quantities)):
        sinkage, relation = sinkage_at_marks(quantities)
        writer.show(quantities, "mark_sinkage" if relation else "sinkage")
        terms = {"mark_height": quantities.start["mark_height"], "mark_sinkage": sinkage}
        writer.result(quantities, "height_after", height, writer.worked(load_line.HEIGHT_AFTER, terms))


@explains("winter_draft", "tropical_draft", "wna_draft")
def seasonal_mark(writer: Writer, quantities: Quantities, name: str) -> None:
    """Her marks are the same in every condition, so each is placed once."""
    if name in quantities.derivation.rules and writer.first_time(writer, name):
        writer.derive(quantities, next(relation for relation in load_line.MARKS if relation.name == name))


@explains("permitted_sinkage")
def permitted_sinkage(writer: Writer, quantities: Quantities, name: str) -> None:
    zone, start = name.removesuffix("_sinkage"), seen_in(quantities)
    assert start is not None
    if between := load_line.BETWEEN_LINES.get((zone, SEEN_MARK(start))):
        writer.derive(quantities, between)
    writer.show(quantities, "dwa")
    terms = sinkage_terms(quantities, zone)
    zeros = frozenset(key for key in ("between_lines", "dwa") if type(terms[key]) is not Ratio and terms[key] == 0)
    links = writer.worked(load_line.PERMITTED_SINKAGE.without(zeros), terms)
    writer.result(quantities, name, quantities[name], links, writer.words("plimsoll.about_sinkage"))


@explains("mark_sinkage")
def mark_sinkage(writer: Writer, quantities: Quantities, name: str) -> None:
    if relation := sinkage_at_marks(quantities)[1]:
        writer.derive(quantities, relation)


def write_mass_to_marks(writer: Writer, result: Result, reasons: Reasons, stated: dict[Key, Equation | None]) -> bool:
    """Where a load line holds the answer and TPC gives it. True if that is the one unknown; else it is `stated`."""
    evaluation, symbolic, words = reasons.evaluation, result.program and result.program.symbolic, writer.words
    start = evaluation.start.quantities
    if not (symbolic and symbolic.floated and start) or result.status != "solved" or words.question.start_varies:
        return False
    for key in evaluation.margins:
        found = reasons.check(key, evaluation) if key.tag == "check" and key.pointer.endswith("/load_line") else None
        if found is None or not binds(key, result):
            continue
        place, writer.scope = found[0], "solve"
        floated, in_symbols = evaluation.floated[place], symbolic.floated[place]
        name = f"{words.question.checkpoints[place].criteria['load_line'].choices['zone']}_sinkage"
        # She is loaded in the water that she was seen in.
        where = floated if floated["density"] == start["density"] else start
        terms = {"tpc": where["tpc"], "permitted_sinkage": where[name]}
        mass, added = load_line.MASS_TO_MARKS(terms), in_symbols["added"]
        if not known(mass) or type(added) is not Ratio or abs(mass - floated["added"]) > 1e-6 * (1 + abs(mass)):
            continue
        writer.show(where, name)
        writer.show(where, "tpc")
        links, comment = writer.worked(load_line.MASS_TO_MARKS, terms), words("plimsoll.about_mass")
        unknowns = words.question.unknowns
        rest = added - Ratio.variable(0)
        if len(unknowns) == 1 and unknowns[0].unit == "t" and type(rest) is not Ratio and rest == 0:
            line = writer.measured(chain(name_piece(unknowns[0].name), *links, writer.number(mass, "t")), "t")
            title = words("title.answer", name=reasons.named(unknowns[0]))
            writer.add(unknowns[0].name, title, comment, [line], mass, "t")
            return True
        writer.result(floated, "mass_to_marks", mass, links, comment)
        writer.twins[id(in_symbols)] = floated
        writer.show(in_symbols, "added")
        pairs = (symbol("added"), symbol("mass_to_marks")), (writer.number(added, "t"), writer.number(mass, "t"))
        lines = [compared(left, SIGNS[-1.0], right) for left, right in pairs]
        title = words("title.equation", target=reasons.demand(key, placed=False))
        if equation := rearranged(writer, (added, mass, lines), -1.0, True, title, words("plimsoll.about_changes")):
            stated[key] = equation
    return False
