"""What a summary tells of her condition: its figures, what is flooded, and the cure of a list."""

from keelsolve.explaining.answer.dangers import LOW_GM
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.wording.survey_summary import mark_and_water
from keelsolve.explaining.working.writing.numerals import distinct
from keelsolve.explaining.working.writing.words import Words
from keelsolve.formulas.quantities import QUANTITIES
from keelsolve.physics.hulls.grounding import as_stated
from keelsolve.physics.hulls.heel import NO_LEVER
from keelsolve.physics.quantities import Quantities
from keelsolve.ship.trial import TOLERANCE
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.checkpoint import Checkpoint
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.requirements import is_required


def holes(words: Words, evaluation: Evaluation) -> str:
    return words.listed([space.name for space in evaluation.loadings[-1].flooded], 4)


def with_holes(words: Words, result: Result, evaluation: Evaluation, outcome: str) -> str:
    """What is flooded, and how she lies, where the outcome has not told that."""
    if result.status != "solved":
        return words("bilged.summary", outcome=outcome, spaces=holes(words, evaluation))
    if not (words.question.unknowns or words.question.ballastings):
        return outcome
    end = evaluation.floated[-1]
    facts = facts_of(words, end)
    if end.has("list") and abs(end["list"]) >= 0.005 and (angle := words.amount("list", end["list"])) not in outcome:
        facts.insert(-1, f"{words('noun.list')} {angle}")
    return words("bilged.summary_lying", outcome=outcome, spaces=holes(words, evaluation), facts=words.listed(facts))


def fact_names(checkpoint: Checkpoint, quantities: Quantities) -> list[str]:
    """What is told of a condition when nothing was sought. Where targets are all that is asked, it is their values."""
    asked = [target.path.text for target in checkpoint.targets if not is_required(target.pointer)]
    if quantities.loading.flooded:
        asked = [name for name in asked if name in QUANTITIES and name not in ("list", "loll", "flood_water")]
    elif asked and not checkpoint.criteria:
        # Her list or loll is told with its cure.
        return [name for name in distinct(asked) if name in QUANTITIES and name not in ("list", "loll")]
    names = ["displacement", "gm" if quantities.has("gm") else "kg"]
    trimmed = quantities.has("trim") and abs(quantities["trim"]) > 1e-6
    names += ["draft_ap", "draft_fp"] if trimmed and quantities.has("draft_ap") else ["draft"]
    names += ["trim"] * trimmed + ["heel"]
    if "inclining" in (quantities if quantities.start is None else quantities.start):
        names.insert(2, "kg")
    if "roll_gyradius" in quantities:
        names.append("roll_period")
    return list(distinct([*names, *asked])) if quantities.loading.flooded else names


def facts_of(words: Words, quantities: Quantities) -> list[str]:
    names = fact_names(words.question.checkpoints[-1], quantities)
    stated = {name: as_stated(quantities, name) for name in ("upthrust", *names, "flood_water")}
    values = {name: quantities[own] for name, own in stated.items() if quantities.has(own)}
    facts = [f"{words(f'noun.{name}')} {words.amount(name, value)}" for name, value in values.items()]
    return facts + mark_and_water(words, quantities) if words.question.initial.plimsoll else facts


def gm_aground(words: Words, result: Result, end: Quantities) -> str:
    """It is what an upthrust is sought for."""
    if result.status != "solved":
        return ""
    if not end.has(gm := as_stated(end, "gm")) or any(
        path.text == "gm" for path in words.question.checkpoints[-1].paths
    ):
        return ""
    return words("summary.and_cure", cure=words("summary.aground", gm=words.amount("gm", end[gm])))


def cure_of(words: Words, result: Result, reasons: Reasons | None) -> str:
    """A listed or lolling ship is told which it is."""
    if reasons is None or result.status not in ("solved", "unmet"):
        return ""
    quantities, question = reasons.evaluation.floated[-1], words.question
    unstable = quantities.has("gm") and quantities["gm"] < -NO_LEVER
    if not (unstable or quantities.has("loll") or (quantities.has("list") and quantities["list"] != 0)):
        return ""
    # A list that was asked for, or allowed, needs no cure.
    for path in question.checkpoints[-1].paths:
        if path.text in ("list", "tcg", "loll") and (question.unknowns or question.ballastings) and not unstable:
            return ""
    if quantities.has("loll"):
        return words("summary.loll", angle=words.amount("loll", quantities["loll"]))
    if quantities.has("list") and abs(quantities["list"]) >= 0.005:
        key = "list_with_loll" if unstable else "list_port" if quantities["list"] > 0 else "list_starboard"
        if not unstable and quantities.has("gm") and quantities["gm"] < LOW_GM - TOLERANCE:
            key = "list_with_low_gm"
        elif not unstable and question.checkpoints[-1].has_damage:
            # A counterweight would worsen the cases on its own side, and may be just what she cannot take.
            return words("damage_cases.lists", angle=words.amount("list", quantities["list"]))
        return words(f"summary.{key}", angle=words.amount("list", quantities["list"]))
    return words("summary.unstable") if unstable else ""
