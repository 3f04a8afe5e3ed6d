"""The check: the answer put back into what governed it, and a table of how each target stands."""

from msgspec.structs import replace

from keelsolve.explaining.working.condition import textbook
from keelsolve.explaining.working.unknowns.balances import TURNED
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.writer import Gathered, Writer, chain
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import CHANGES
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.grounding import as_stated
from keelsolve.physics.hulls.heel import NO_LEVER
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable
from keelsolve.solving.engines.driver import meets
from keelsolve.solving.question.paths import Path

# There are at least so many steps for each one that only checks.
_STEPS_TO_A_CHECK = 3


def subject_of(path: Path, quantities: Quantities) -> str:
    """What shows how a target stands: its quantity, or the change in that, or for a list her TCG."""
    return as_stated(quantities, path.name) if quantities.has(path.name) else CHANGES.get(path.text, "tcg")


def _put_back(writer: Writer, quantities: Quantities, place: int) -> list[Gathered]:
    """For each target that had an equation, one step."""
    checks = []
    for target in writer.words.question.checkpoints[place].targets:
        if (place, target.pointer) not in writer.equated:
            continue
        path = target.path
        steps: list[Gathered] = []
        writer.gathered = steps
        if path.text in TURNED and not quantities.has(path.name):
            # She has no such angle, and her GM tells why.
            writer.show(quantities, "gm")
        if path.angle is not None:
            textbook.lever_by_formula(writer, quantities, path.angle, path.name)
        elif path.mark is not None or path.needs_no_hull:
            _put_into_path(writer, quantities, path, writer.equated[place, target.pointer])
        elif path.text == "list" and quantities.has("moment_y") and abs(quantities["tcg"]) <= NO_LEVER:
            writer.show(quantities, "moment_y")
        else:
            writer.show(quantities, subject_of(path, quantities))
            if not steps and path.text in CHANGES:
                # It is as it was, so there is only its change to check.
                writer.show(quantities, CHANGES[path.text])
        writer.gathered = None
        checks += [replace(steps[-1], lines=[line for one in steps for line in one.lines])] if steps[1:] else steps
    return checks


def _put_into_path(writer: Writer, quantities: Quantities, path: Path, expression: Scalar | None) -> None:
    """Of a mark, a tank or a hold, which has no symbol."""
    value, unit = path.value(quantities), path.kind.unit
    if known(value) and type(expression) is Ratio:
        line = writer.measured(chain(writer.algebra.put_back(expression, unit), writer.number(value, unit)), unit)
        if " = " in line.text:
            writer.add(path.name, writer.words.noun(path), "", [line], value, unit)


def write_check(writer: Writer, reasons: Reasons, place: int) -> None:
    """Where the working is short, the lines go with the table."""
    checks = _put_back(writer, reasons.evaluation.floated[place], place) if writer.equated else []
    lines: list[Piece] = []
    comment = writer.words.sentences["step.put_in"]
    if _STEPS_TO_A_CHECK * (len(checks) + 1) > len(writer.steps) + len(checks) + 1:
        lines = [line for check in checks for line in check.lines]
    else:
        for check in checks:
            writer.add(check.id, check.title, comment, check.lines, check.value, check.unit)
    table, met = _standings(writer, reasons, place)
    verdict = writer.words.sentences["step.met" if met else "step.not_met"]
    title = writer.words.sentences["title.targets"]
    writer.add("targets", title, f"{comment} {verdict}" if lines else verdict, lines, table=table)


def _standings(writer: Writer, reasons: Reasons, place: int) -> tuple[StepTable, bool]:
    words, evaluation, sentences = writer.words, reasons.evaluation, writer.words.sentences
    rows, met = [], True
    for target in words.question.checkpoints[place].targets:
        failing = None
        for key, margin in evaluation.margins.items():
            if key.pointer == target.pointer and not meets(key, margin):
                failing = failing or key
        value = target.path.value(evaluation.floated[place])
        if known(value) and not failing:
            found = words.value(target.path, value)
        else:
            found = reasons.standing(
                failing or next(key for key in evaluation.margins if key.pointer == target.pointer)
            )
        demand = words.marked(words.target(target, evaluation, place), target.pointer)
        rows.append([demand, found, sentences["word.not_met" if failing else "word.met"]])
        met = met and not failing
    return StepTable([sentences["column.target"], sentences["column.found"], sentences["column.verdict"]], rows), met
