"""The order of the working: how the unknowns were found, the plan, then the ship as she turns out, and the check."""

from keelsolve.algebra.missing import known
from keelsolve.hulls.heel import NO_LEVER, by_curve
from keelsolve.planning.plan import Plan
from keelsolve.problem.axes import SHIP_AXES
from keelsolve.problem.solution import Condition, Solution, Step, StepTable
from keelsolve.question.paths import CHANGES
from keelsolve.question.reading import Checkpoint
from keelsolve.relations.sheet import Sheet
from keelsolve.solving.driver import Finding, meets
from keelsolve.working import booklet, direct, moments, textbook
from keelsolve.working.ballast import write_plan
from keelsolve.working.criteria import write_criteria
from keelsolve.working.levers import write_curve
from keelsolve.working.reasons import Reasons
from keelsolve.working.search import write_search
from keelsolve.working.words import Words
from keelsolve.working.writer import Writer

# These register their explainers on being imported.
SUBJECTS = (booklet, direct, moments, textbook)
_HEADLINES = ("gm", "kg", "trim", "draft", "draft_ap", "draft_fp", "marks", "displacement", "deadweight", "roll_period")
_RESTS = ("list", "loll", "heel")
_OF_A_WATERPLANE = ("waterplane_area", "lcf", "tpc", "km")


def lecture(
    words: Words, finding: Finding, plans: list[Plan], reasons: Reasons | None, solution: Solution
) -> list[Step]:
    writer, question = Writer(words), words.question
    if question.ship.frame != SHIP_AXES:
        writer.add("axes", words("title.axes"), words("step.axes"), early=True)
    if reasons and question.unknowns and finding.program and finding.point:
        write_search(writer, finding, reasons)
    if reasons and finding.evaluation and (finding.status in ("solved", "unmet") or finding.conflict):
        outcome = solution.nearest or solution
        afters: list[Condition | None] = [stage.after for stage in outcome.stages or ()] or [outcome.after]
        for place, checkpoint in enumerate(question.checkpoints):
            stage = reasons.stage(place)
            writer.scope = f"stage-{checkpoint.stage + 1}" if stage else "after" if not finding.conflict else "nearest"
            writer.heading = stage = reasons.heading(place)
            for plan in plans:
                if plan.pumping.checkpoint == place:
                    write_plan(writer, plan)
            if checkpoint.ends_stage:
                if question.unknowns or plans:
                    writer.heading = words.listed([stage]) + ", " * bool(stage)
                    writer.heading += words("title.nearest" if finding.conflict else "title.check")
                _write_condition(writer, reasons, place, afters[checkpoint.stage])
                if checks := (outcome.stages[checkpoint.stage] if outcome.stages else outcome).criteria:
                    evaluation = reasons.evaluation
                    write_criteria(writer, evaluation.sheets[place], evaluation.assessments[place], checks)
    elif finding.evaluation and finding.evaluation.sheets and not question.unknowns:
        for name in ("kg", "displacement"):
            writer.show(finding.evaluation.sheets[-1], name)
    if finding.status not in ("solved", "unmet") or not writer.steps:
        writer.scope, writer.heading = "result", ""
        writer.add("conclusion", words("title.conclusion"), solution.summary)
    return writer.steps


def _write_condition(writer: Writer, reasons: Reasons, place: int, after: Condition | None) -> None:
    question, evaluation = writer.words.question, reasons.evaluation
    checkpoint, sheet = question.checkpoints[place], evaluation.sheets[place]
    if sheet.breach():
        return
    subjects = _subjects(writer, checkpoint, sheet)
    rests = [name for name in subjects if name in _RESTS] if after and after.gz and by_curve(sheet) else []
    for name in subjects:
        if name not in rests:
            writer.show(sheet, name)
    if after and after.gz and not sheet.has("curve"):
        textbook.levers_by_formula(writer, sheet, [point.heel for point in after.gz])
    elif after and (after.gz or after.gz_max is not None):
        write_curve(writer, sheet, after, rests)
    if checkpoint.targets:
        _write_targets(writer, reasons, place)


def _subjects(writer: Writer, checkpoint: Checkpoint, sheet: Sheet) -> list[str]:
    """What the targets and the objective name; with none, whatever a master would want to know."""
    question = writer.words.question
    paths = [target.path for target in checkpoint.targets] + (question.aim.paths if question.aim else [])
    names = [path.name if sheet.has(path.name) else CHANGES.get(path.text, "tcg") for path in paths if not path.tank]
    if checkpoint.criteria:
        names += ["gm"]
    elif not paths:
        names += _OF_A_WATERPLANE if "ordinates" in sheet else ()
        names += _HEADLINES
    leaning = sheet.has("tcg") and abs(sheet["tcg"]) > NO_LEVER
    return names + (["list", "tcg"] if leaning else ["loll"]) + ["heel"]


def _write_targets(writer: Writer, reasons: Reasons, place: int) -> None:
    words, evaluation = writer.words, reasons.evaluation
    rows = []
    for target in words.question.checkpoints[place].targets:
        keys = [key for key in evaluation.margins if key.pointer == target.pointer]
        failing = [key for key in keys if not meets(key, evaluation.margins[key])]
        value = target.path.value(evaluation.sheets[place])
        found = (
            words.value(target.path, value) if known(value) and not failing else reasons.standing((failing or keys)[0])
        )
        rows.append([words.target(target, evaluation, place), found, words("word.not_met" if failing else "word.met")])
    columns = [words("column.target"), words("column.found"), words("column.verdict")]
    met = all(row[2] == words("word.met") for row in rows)
    writer.add(
        "targets", words("title.targets"), words("step.met" if met else "step.not_met"), table=StepTable(columns, rows)
    )
