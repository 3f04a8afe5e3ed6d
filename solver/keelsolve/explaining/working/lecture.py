"""The order of the working: how the unknowns were found, the plan, then the ship as she turns out, and the check."""

from keelsolve.explaining.answer.pumping import steps_before
from keelsolve.explaining.working.ballast import write_plan
from keelsolve.explaining.working.condition import (
    booklet,
    clearances,
    direct,
    freeboard,
    inclining,
    load_line,
    textbook,
    water,
)
from keelsolve.explaining.working.condition.grounding import subjects_aground, write_upthrust
from keelsolve.explaining.working.condition.levers import write_curve
from keelsolve.explaining.working.contents import moments
from keelsolve.explaining.working.contents.holds import write_holds
from keelsolve.explaining.working.contents.placings import with_openings
from keelsolve.explaining.working.contents.soundings import write_soundings
from keelsolve.explaining.working.criteria import write_criteria, write_limits
from keelsolve.explaining.working.expressions import write_constraints, write_value
from keelsolve.explaining.working.flooding.holed import write_reserve
from keelsolve.explaining.working.girder.strength import worked_in_full, write_strength
from keelsolve.explaining.working.surveys.sightings import is_as_surveyed, write_sightings
from keelsolve.explaining.working.unknowns.checking import subject_of, write_check
from keelsolve.explaining.working.unknowns.search import write_search
from keelsolve.explaining.working.wording.facts import fact_names
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.words import Words
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.physics.hulls.heel import NO_LEVER, by_curve, off_balance
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import Condition, Solution, Step
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.checkpoint import Checkpoint
from keelsolve.solving.question.paths import Path

# These register their explainers on being imported.
SUBJECTS = (booklet, clearances, direct, freeboard, inclining, load_line, moments, textbook, water)
_HEADLINES = ("gm", "kg", "trim", "draft", "draft_ap", "draft_fp", "marks", "displacement", "deadweight", "fsc")
_ENDS = ("draft_ap", "draft_fp")
_RESTS = ("list", "loll", "heel")
# These follow from her angle of rest, and so come after it.
_AS_SHE_LIES = ("draft_max", "points")
_OF_A_WATERPLANE = ("waterplane_area", "lcf", "tpc", "km")


def lecture(words: Words, result: Result, plans: list[Plan], reasons: Reasons | None, solution: Solution) -> list[Step]:
    writer, question = Writer(words), words.question
    sighted = question.surveys or question.initial.plimsoll
    if reasons and sighted:
        write_sightings(writer, result, reasons)
    elif result.evaluation and question.initial.gaugings.every:
        write_soundings(writer, result.evaluation.trial, are_found=False)
    if question.initial.inclining and result.evaluation and not question.start_varies:
        inclining.write_inclining(writer, result.evaluation)
    if (
        reasons
        and question.unknowns
        and result.program
        and result.point
        and not (sighted or write_upthrust(writer, result))
    ):
        if reasons.evaluation.assessments:
            write_limits(writer, result, reasons)
        write_search(writer, result, reasons)
    if question.initial.inclining and result.evaluation and question.start_varies:
        inclining.write_inclining(writer, result.evaluation)
    if reasons and result.evaluation and (result.status in ("solved", "unmet") or result.conflict):
        outcome = solution.nearest or solution
        if question.initial.gaugings.every and not question.surveys:
            write_soundings(writer, reasons.evaluation.trial, are_found=True)
        writer.strength_in_full = worked_in_full(words, reasons.evaluation) if question.asks_strength else ()
        for place, checkpoint in enumerate(question.checkpoints):
            stage = reasons.stage(place)
            writer.scope = f"stage-{checkpoint.stage + 1}" if stage else "after" if not result.conflict else "nearest"
            writer.heading = stage = reasons.heading(place)
            for plan in plans:
                if plan.pumping.checkpoint == place:
                    write_plan(writer, plan, 1 + steps_before(question, plans, plan))
            if checkpoint.ends_stage:
                headings = stage, stage
                if question.unknowns or plans:
                    keys = ("nearest", "nearest") if result.conflict else ("with_answer", "check")
                    first, second = [words.sentences[f"title.{key}"] for key in keys]
                    headings = (f"{stage}, {first}", f"{stage}, {second}") if stage else (first, second)
                ending = outcome.stages[checkpoint.stage] if outcome.stages else outcome
                _write_condition(writer, reasons, place, ending.after, headings)
                if checks := ending.criteria:
                    evaluation = reasons.evaluation
                    write_criteria(writer, evaluation.floated[place], evaluation.assessments[place], checks)
        objective = question.objective.expression if question.objective else None
        if objective and objective.written.calls and not reasons.evaluation.floated[-1].breach():
            write_value(writer, "objective", objective, reasons.evaluation)
        for expression in question.find if solution.found else ():
            writer.heading = reasons.heading(-1)
            write_value(writer, "find", expression, reasons.evaluation)
    elif result.evaluation and result.evaluation.floated and not question.unknowns:
        for name in ("kg", "displacement"):
            writer.show(result.evaluation.floated[-1], name)
        if question.floods:
            write_reserve(writer, result.evaluation.floated[-1])
    if result.status not in ("solved", "unmet") or not writer.steps:
        writer.scope, writer.heading = "result", ""
        writer.add("conclusion", words("title.conclusion"), solution.summary)
    if words.imperial:
        # JSON is written from plain strings alone, and a number in feet is marked by its type.
        for table in filter(None, (step.table for step in writer.steps)):
            table.rows = [list(map(str, row)) for row in table.rows]
    return with_openings(writer) if words.own_axes or question.placings else writer.steps


def _write_condition(
    writer: Writer, reasons: Reasons, place: int, after: Condition | None, headings: tuple[str, str]
) -> None:
    """`headings` are for what follows from the answer, and for what only checks it."""
    question, evaluation = writer.words.question, reasons.evaluation
    checkpoint, quantities = question.checkpoints[place], evaluation.floated[place]
    writer.heading = headings[0]
    if quantities.breach():
        return
    write_holds(writer, quantities)
    # What had an equation is left for the check.
    equated = [target.path for target in checkpoint.targets if (place, target.pointer) in writer.equated]
    subjects = _subjects(writer, checkpoint, quantities, equated)
    rests = [name for name in subjects if name in _RESTS] if after and after.gz and by_curve(quantities) else []
    later = [name for name in subjects if name in _AS_SHE_LIES]
    for name in subjects:
        if name not in rests and name not in later:
            writer.show(quantities, name)
    if after and after.gz and not quantities.has("curve"):
        if len(after.gz) > 1 or all(path.angle is None for path in equated):
            textbook.levers_by_formula(writer, quantities, [point.heel for point in after.gz])
    elif after and (after.gz or after.gz_max is not None):
        write_curve(writer, quantities, after, rests)
    for name in later:
        writer.show(quantities, name)
    if question.asks_strength:
        write_strength(writer, quantities, place)
    writer.heading = headings[1]
    if checkpoint.targets:
        write_check(writer, reasons, place)
    if checkpoint.constraints:
        write_constraints(writer, reasons, place)
    writer.heading = headings[0]


def _subjects(writer: Writer, checkpoint: Checkpoint, quantities: Quantities, equated: list[Path]) -> list[str]:
    """What the targets, constraints and objective name; with none, whatever a master would want to know."""
    question = writer.words.question
    paths = checkpoint.paths + (question.objective.paths if question.objective else [])
    names = []
    for path in paths:
        if path not in equated and not path.needs_no_hull and path.angle is None:
            names.append(subject_of(path, quantities))
    of_curve = checkpoint.needs_curve or any(one.expression.curve_calls for one in checkpoint.constraints)
    if question.surveys and is_as_surveyed(question, checkpoint):
        names += ["gm"] if quantities.has("gm") and not question.unknowns else []
        if not (names or checkpoint.criteria):
            return []
    elif not (paths or of_curve or (checkpoint.criteria and question.unknowns)):
        names += _OF_A_WATERPLANE if "ordinates" in quantities and not question.find else ()
        is_level = quantities.has("draft") and not (quantities.has("trim") and quantities["trim"] != 0)
        unasked = _ENDS if is_level else ("draft",) if quantities.has("draft_ap") else ()
        names += [name for name in _HEADLINES if name not in unasked]
        names += ["roll_period"] * ("roll_gyradius" in quantities)
        names += _AS_SHE_LIES if any(quantities.determined(("list", "loll")).values()) else ("points",)
        names += RULE_SETS["load_line"].shows if "summer_draft" in quantities else ()
        names += ["dwa"] if quantities.has("dwa") and quantities["dwa"] != 0 else ()
    elif checkpoint is question.checkpoints[-1] and not (question.unknowns or question.ballastings):
        # The summary tells these, so they are worked.
        names += [name for name in fact_names(checkpoint, quantities) if name not in _RESTS]
    if quantities.loading.flooded and checkpoint is question.checkpoints[-1]:
        checked = {path.text for path in equated}
        names += [name for name in fact_names(checkpoint, quantities) if name not in (*_RESTS, *checked)]
    if checkpoint.criteria:
        names += [name for rule_set in checkpoint.criteria for name in RULE_SETS[rule_set].shows]
    if "upthrust" in quantities:
        names = subjects_aground(names, paths, quantities)
    leaning = quantities.has("tcg") and abs(off_balance(quantities)) > NO_LEVER
    rests = ["list", "tcg", "heel"] if leaning else ["loll", "heel"]
    for path in equated:
        if path.text in rests:
            rests = [name for name in rests if name not in (path.text, "tcg")]
    return names + rests + ["flood_water"] * bool(quantities.loading.flooded)
