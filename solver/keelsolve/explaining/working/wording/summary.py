"""What a person reads first: a sentence for the answer, and one for any danger or caution."""

from collections import Counter
from collections.abc import Sequence
from math import inf

from keelsolve.explaining.working.wording.asked import found_values, levers
from keelsolve.explaining.working.wording.damage_reasons import case_that_governs, each_case_once
from keelsolve.explaining.working.wording.facts import cure_of, facts_of, gm_aground, holes, with_holes
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.wording.survey_summary import is_only_a_survey, survey_outcome
from keelsolve.explaining.working.writing.numerals import distinct
from keelsolve.explaining.working.writing.words import Words
from keelsolve.language import Note
from keelsolve.language.severity import worst
from keelsolve.problem.condition import Condition
from keelsolve.ship.trial import Key, whole
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.requirements import without_stage
from keelsolve.solving.question.surveying import is_survey

_MOST_ALARMS = 3
# These say how she lies, which is told with its cure.
_CURED = ("loll", "list_with_loll", "large_list_port", "large_list_starboard")


def summary(
    words: Words, result: Result, plans: list[Plan], reasons: Reasons | None, notes: list[Note], after: Condition | None
) -> str:
    level = worst([note.severity for note in notes])
    cure = cure_of(words, result, reasons)
    load = _load(words, result, reasons, notes) if words.question.asks_strength else ""
    if words.question.unknowns and reasons and "upthrust" in reasons.evaluation.floated[-1]:
        load += gm_aground(words, result, reasons.evaluation.floated[-1])
    if reasons and result.status == "solved" and words.question.ship.damage_cases:
        load += _worst_damage(words, reasons)
    if level is None:
        return _outcome(words, result, plans, reasons, after, load + (cure and words("summary.and_cure", cure=cure)))
    # Where the cause of a refusal is the alarm, the sentence of the answer says it.
    said = [result.breach.note] if result.breach else result.notes if result.status == "unsolved" else []
    last = words.question.stage_name(words.question.checkpoints[-1].stage)
    clauses: list[str] = []
    tail = cure
    for note in notes:
        if note.severity != level or any(note is one for one in said):
            continue
        if cure and note.wording in _CURED and note.stage in (None, last):
            clauses.insert(0, cure)
            tail = ""
        elif clause := note.headline(words.language, words.units):
            clauses.append(clause if note.stage is None else words("alarm.in_stage", stage=note.stage, alarm=clause))
        else:
            clauses.append(words("alarm.her_data"))
    outcome = _outcome(words, result, plans, reasons, after, load + (tail and words("summary.and_cure", cure=tail)))
    if clauses and result.breach and result.conflict:
        # Two sentences are enough, and the edge of her data is among the warnings.
        outcome = outcome.removesuffix(f" {result.breach.note.message(words.language, words.units)}")
    if not clauses:
        return words("summary.danger_alone", outcome=outcome) if level == "danger" else outcome
    clauses = list(distinct(clauses))
    if len(clauses) > _MOST_ALARMS:
        clauses[_MOST_ALARMS - 1 :] = [words("alarm.others", count=len(clauses) - _MOST_ALARMS + 1)]
    return words(f"summary.{level}", alarms="; ".join(clauses), outcome=outcome)


def _outcome(
    words: Words, result: Result, plans: list[Plan], reasons: Reasons | None, after: Condition | None, cure: str
) -> str:
    outcome, question = _status(words, result, plans, reasons, cure), words.question
    if question.floods and result.evaluation:
        outcome = with_holes(words, result, result.evaluation, outcome)
    if not ((question.find or question.heel_angles) and reasons and result.status in ("solved", "unmet")):
        return outcome
    end = reasons.evaluation.floated[-1]
    gm_is_said = bool(question.unknowns and "upthrust" in end and gm_aground(words, result, end))
    if not (values := found_values(words, reasons.evaluation, outcome, gm_is_said) + levers(words, after)):
        return outcome
    key = "found" if any(checkpoint.changes for checkpoint in question.checkpoints) else "found_as_she_is"
    return words(f"expression.{key}", outcome=outcome, values=words.listed(values, len(values)))


def _status(words: Words, result: Result, plans: list[Plan], reasons: Reasons | None, cure: str) -> str:
    status = result.status
    if status == "underdetermined":
        return _underdetermined(words, result)
    if status == "unbounded":
        objective = words.question.objective
        return words(
            "summary.unbounded_min" if objective and objective.sign > 0 else "summary.unbounded",
            objective=objective and objective.text,
        )
    if status == "unsolved":
        return words("summary.unsolved", cause=result.notes[-1].message(words.language, words.units))
    if result.breach and not result.conflict:
        return result.breach.note.message(words.language, words.units)
    if reasons is None:
        pointers = distinct([without_stage(one.key.pointer) for one in result.conflict])
        return words("summary.infeasible_bounds", pointers=words.listed(pointers))
    if status == "solved":
        return _solved(words, result, plans, reasons, cure)
    failing = reasons.failing()
    standings = _listed(words, list(dict.fromkeys(map(reasons.standing, failing))), 3)
    if status == "unmet":
        demands = _listed(words, list(dict.fromkeys(map(reasons.demand, failing))), 4)
        return words("summary.unmet", demands=demands, standings=standings + cure)
    return _clash(words, result, plans, reasons, standings)


def _listed(words: Words, clauses: Sequence[str], most: int) -> str:
    if words.question.ship.damage_cases:
        shown = len(clauses) if len(clauses) <= most else most - 1
        clauses = [*each_case_once(words, clauses[:shown]), *clauses[shown:]]
    return words.listed(clauses, most)


def _answers(words: Words, result: Result, plans: list[Plan], reasons: Reasons, but: str = "") -> str:
    parts = []
    for index, unknown in enumerate(words.question.unknowns):
        if unknown.name != but and result.point:
            parts.append(f"{reasons.named(unknown)} = {words.unknown(unknown, result.point[index])}")
    if plans:
        steps, mass = sum(len(plan.runs) for plan in plans), words.figure(sum(plan.pumped for plan in plans), "t")
        parts.append(words(f"summary.pumping_{min(steps, 2)}", mass=mass, steps=steps))
    return words.listed(parts)


def _solved(words: Words, result: Result, plans: list[Plan], reasons: Reasons, cure: str) -> str:
    question, evaluation = words.question, reasons.evaluation
    if question.surveys and is_only_a_survey(words):
        return survey_outcome(words, evaluation, _answers(words, result, plans, reasons), cure)
    if not (question.unknowns or plans):
        demanded = any(one.targets or one.criteria or one.constraints for one in question.checkpoints)
        quantities = evaluation.floated[-1]
        facts = facts_of(words, quantities)
        if question.floods:
            key, spaces = "met" if demanded else "condition", holes(words, evaluation)
            return words(f"bilged.{key}", spaces=spaces, facts=words.listed(facts), cure=cure)
        key = "met" if demanded and facts else "all_met" if demanded else "condition" if facts else "nothing"
        return words(f"summary.{key}", facts=words.listed(facts), cure=cure)
    if question.objective is None:
        answers = _answers(words, result, plans, reasons)
        demands = [
            reasons.demand(demand.key)
            for checkpoint in question.checkpoints
            for target in checkpoint.targets
            for demand in target.demands
        ]
        demands = list(dict.fromkeys(demands + [reasons.demand(one.key) for one in question.constraints]))
        demands += [reasons.demand(key) for key in evaluation.margins if is_survey(key)] if question.surveys else []
        if not demands or len(demands) > 4 or any(checkpoint.criteria for checkpoint in question.checkpoints):
            return words("summary.answers_all", answers=answers, cure=cure)
        return words("summary.answers", answers=answers, demands=words.listed(demands), cure=cure)
    extreme = words.sentences["summary.greatest" if question.objective.sign < 0 else "summary.least"]
    held = reasons.binding(("target", "bound", "limit", "physics"))
    limit = words("summary.held", limits=_listed(words, held, 4)) if held else ""
    objective, names = question.objective, list(question.problem.unknowns)
    if objective.text in names:
        index = names.index(objective.text)
        name, value = (
            reasons.named(question.unknowns[index]),
            words.unknown(question.unknowns[index], result.point[index]),
        )
    elif objective.paths and objective.paths[0].text == objective.text:
        name, value = (
            words.noun(objective.paths[0]),
            words.value(objective.paths[0], objective.paths[0].value(evaluation.floated[-1])),
        )
    else:
        name, value = objective.text, words.size(evaluation.objective or 0.0, unit_of(objective.expression))
    others = _answers(words, result, plans, reasons, but=objective.text)
    others = others and words("summary.with", answers=others)
    return words("summary.extreme", extreme=extreme, name=name, value=value, others=others, limit=limit, cure=cure)


def _load(words: Words, result: Result, reasons: Reasons | None, notes: list[Note]) -> str:
    """Where her hull is worst off, unless a caution says how badly."""
    if reasons is None or result.status != "solved" or any(note.code == "over_strength" for note in notes):
        return ""
    return (load := reasons.worst_load()) and words("summary.and_cure", cure=load)


def _worst_damage(words: Words, reasons: Reasons) -> str:
    """The case that governs, unless it is told as what holds an optimum."""
    if words.question.objective and reasons.is_held_by_damage:
        return ""
    return (case := case_that_governs(words, reasons.evaluation)) and words("summary.and_cure", cure=case)


def _clash(words: Words, result: Result, plans: list[Plan], reasons: Reasons, standings: str) -> str:
    planned = {ballasting.pointer for ballasting in words.question.ballastings}
    failing = {key.pointer for key in reasons.failing()}
    targets = [one.key for one in result.conflict if one.role == "target" and one.key.tag != "side"]
    # Of a rule set or a target with several parts, name those that fail or bind.
    margins = reasons.evaluation.margins
    pressed = [key for key in targets if (key in margins and (margins[key] or 0.0) < 1e-4) or key.tag == "equal"]
    targets = sorted(whole(pressed or targets), key=lambda key: key.pointer not in failing)
    others = [one.key for one in result.conflict if one.role != "target" and one.key.pointer not in planned]
    others = [key for key in others if key.tag != "limit" or not result.breach]
    # A rule set with many such checks goes by its name.
    checks = Counter(key.pointer for key in targets if key.tag == "check")
    targets = [Key(key.pointer, "check") if checks[key.pointer] > 2 else key for key in targets]
    demands = reasons.demands(targets + others)
    pressed_tanks = [one.key for one in result.conflict if one.key.pointer in planned]
    ran_out = {end for plan in plans for run in plan.runs for end in (("empty", run.origin), ("full", run.to))}
    tanks = {
        tag: words.listed(list(dict.fromkeys(ids)), 6)
        for tag in ("full", "empty")
        if (ids := [key.subject for key in pressed_tanks if key.tag == tag and (tag, key.subject) in ran_out])
    }
    even = "".join(words(f"summary.tanks_{tag}", tanks=names) for tag, names in tanks.items())
    even = words("summary.tanks_both", **tanks) if len(tanks) == 2 else even
    key = "beyond" if result.breach else "infeasible"
    clash = words(
        f"summary.{key}_alone" if len(demands) == 1 else f"summary.{key}",
        first=demands[0],
        others=words.listed(demands[1:]),
    )
    # Where every stage ends well, what fails is a limit on the steps.
    near = words(
        "summary.nearest" if standings else "summary.nearest_ends_well",
        clash=clash,
        answers=_answers(words, result, plans, reasons) + even,
        standings=standings,
    )
    return f"{near} {result.breach.note.message(words.language, words.units)}" if result.breach else near


def _underdetermined(words: Words, result: Result) -> str:
    parts, unknowns = [], words.question.unknowns
    spans = [(unknowns[0], gap) for gap in result.gaps] or list(zip(unknowns, result.ranges, strict=True))
    for unknown, (low, high) in spans:
        key = "any" if low == -inf and high == inf else "up_to" if low == -inf else "from" if high == inf else "between"
        key = "settled" if high - low < 1e-9 else key
        low_text, high_text = (words.size(end, unknown.unit) if abs(end) < inf else "" for end in (low, high))
        parts.append(words(f"summary.range_{key}", name=unknown.name, low=low_text, high=high_text))
    return words("summary.several" if result.gaps else "summary.underdetermined", ranges=words.listed(parts))
