"""Her load line is not submerged, but for the allowance for dock water (Load Line Convention, 1966)."""

from keelsolve.formulas import load_line
from keelsolve.language import Note
from keelsolve.physics.criteria.checks import Assessment, Check
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import RuleSet, Steps
from keelsolve.physics.hulls.allowances import draft_at_marks, goes_by_sinkage, sinkage_at_marks
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.survey import survey_of


def assess(data: Data) -> Assessment:
    data.need("load_line")
    zone, name = data.choices["zone"], draft_at_marks(data.condition)
    if (surveyed := survey_of(data.condition)) is not None:
        return _by_survey(data, zone, surveyed)
    if goes_by_sinkage(data.condition):
        return _by_sinkage(data, zone)
    *_, draft = data.need(f"{zone}_draft", "dwa", name)
    if name == "draft":
        data.notes.append(Note("mean_draft", assumption=True))
    sides = name, f"{zone}_permitted"
    limit = data.condition[sides[1]]
    return Assessment({"draft": Check(draft, limit, "max", "m", "ICLL 1966", limit - draft, sides=sides)}, data.notes)


def _by_survey(data: Data, zone: str, surveyed: Quantities) -> Assessment:
    """Her marks are amidships, where one that sags is deeper than a straight keel."""
    data.need(f"{zone}_draft", "dwa")
    draft, limit = surveyed["draft_midship"], data.condition[f"{zone}_permitted"]
    check = Check(draft, limit, "max", "m", "ICLL 1966", limit - draft)
    return Assessment({"draft": check}, data.notes, {f"{zone}_permitted": limit})


def _by_sinkage(data: Data, zone: str) -> Assessment:
    """From the height of a mark in the state."""
    limit, sinkage = data.need(f"{zone}_sinkage", "mark_sinkage")
    relation = sinkage_at_marks(data.condition)[1]
    sides = "mark_sinkage" if relation else "sinkage", f"{zone}_sinkage"
    if relation is not load_line.SINKAGE_AMIDSHIPS and data.condition.start is not None:
        data.notes.append(Note("mean_draft", wording="mean_sinkage", assumption=True))
    return Assessment(
        {"sinkage": Check(sinkage, limit, "max", "m", "ICLL 1966", limit - sinkage, sides=sides)}, data.notes
    )


def explain(steps: Steps) -> None:
    for permitted in steps.terms:
        steps.show(permitted)
        steps.remark = f"{steps.say(permitted)} {steps.say('draft_by_survey')}"
    if "draft" in steps.checks and not steps.terms:
        steps.remark = steps.say(steps.checks["draft"].sides[1])


RULE_SET = RuleSet(
    assess, explain=explain, shows=("fwa", "dwa"), has_curve=False, choices={"zone": "summer"}, algebraic=True
)
