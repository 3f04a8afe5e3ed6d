"""Turns what holds the answer into claims, and says whether a derivation from them may stand for the search."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from keelsolve.explaining.answer.verdicts import binds
from keelsolve.explaining.working.condition.boxes import by_formulas
from keelsolve.explaining.working.flooding.bilged_box import blocks_of
from keelsolve.explaining.working.unknowns.by_hand.claims import (
    Claim,
    OfAnEnd,
    OfCheck,
    OfConstraint,
    OfHoledList,
    OfLimit,
    OfPeriod,
    OfTarget,
    OnCrossCurves,
)
from keelsolve.explaining.working.unknowns.by_hand.derivation import Derivation
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.physics.criteria import Check
from keelsolve.physics.hulls import heel
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.errors import InputError
from keelsolve.ship.stowing import HOLD_TAGS
from keelsolve.ship.trial import Key
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.engines.program import OutOfTime
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.targets import Demand, Target

# `exact`; `rounded` to a whole number; or `near`, where the hand formulas leave out how B rises as a box trims.
Fit = Literal["exact", "rounded", "near"]

# As shares of an unknown: the solver's own precision, and the most that may be put down to her trim.
_SAME, _NEAR = 2e-5, 0.02


def claims_of(
    result: Result,
    reasons: Reasons,
    targets: Sequence[tuple[int, Target, Demand]],
    constraints: Sequence[tuple[int, Comparison, Key]],
    checks: Sequence[Key],
) -> list[Claim]:
    evaluation, claims = reasons.evaluation, list[Claim]()
    for place, target, demand in targets:
        claim, quantities = OfTarget(reasons, place, demand.key, target, demand), evaluation.floated[place]
        leans = (
            target.path.text in ("list", "heel", "loll") and heel.by_curve(quantities) and claim.limit(evaluation) != 0
        )
        if "cross_curves" in quantities and (leans or target.path.angle is not None):
            claim = OnCrossCurves(reasons, place, demand.key, target, demand)
        elif target.path.text == "list" and quantities.loading.flooded:
            claim = OfHoledList(reasons, place, demand.key, target, demand)
        elif target.path.text == "roll_period":
            claim = OfPeriod(reasons, place, demand.key, target, demand)
        elif target.path.text in ("freeboard", "draft_max") and (end := _deeper_end(quantities)):
            claim = OfAnEnd(reasons, place, demand.key, target, demand, end)
        claims.append(claim)
    claims += [OfConstraint(reasons, place, key, constraint) for place, constraint, key in constraints]
    for key in checks:
        if (found := reasons.check(key, evaluation)) and (check := _with_sides(result, reasons, key, found[2])):
            claims.append(OfCheck(reasons, found[0], key, check))
    held = [key for key in evaluation.margins if reasons.role(key) in ("bound", "physics") and binds(key, result)]
    return claims + [OfLimit(reasons, -1, key) for key in held if key.tag not in ("agree", *HOLD_TAGS)]


def _deeper_end(quantities: Quantities) -> str | None:
    """Of an upright ship. A shape's depths are measured plumb, so hers count only on an even keel."""
    if not quantities.has("trim") or any(quantities.determined(("list", "loll")).values()):
        return None
    if abs(quantities["trim"]) < 1e-9:
        return "draft"
    return None if "shape" in quantities else "draft_ap" if quantities["trim"] > 0 else "draft_fp"


def _with_sides(result: Result, reasons: Reasons, key: Key, check: Check) -> Check | None:
    """The least GM of a rule set is a claim too, if it is the same whatever the unknowns are."""
    if check.sides or key.subject != "gm":
        return check if check.sides else None
    assert result.program is not None
    moved = result.program.evaluate([1.001 * value + 1e-4 for value in result.point])
    found = moved and reasons.check(key, moved)
    return replace(check, sides=("gm",)) if found and found[2].limit == check.limit else None


def fit_of(writer: Writer, result: Result, derivation: Derivation) -> Fit | None:
    """None if it does not lead to the answer."""
    program, evaluation = result.program, result.evaluation
    assert program and evaluation
    unknowns = program.question.unknowns
    point, answer = derivation.point[: len(unknowns)], result.point[: len(unknowns)]
    sizes = [max(abs(value), 0.01 * scale.size) for value, scale in zip(answer, program.scales, strict=False)]
    error = max(abs(one - other) / size for one, other, size in zip(point, answer, sizes, strict=True))
    if error < _SAME:
        return "exact"
    keys = [
        claim.key
        for claim in (*derivation.claims, *(derivation.weighing.readings.claims if derivation.weighing else ()))
    ]
    if len(result.point) == 1 and unknowns[0].integer and abs(point[0] - answer[0]) < 1:
        try:
            at_root = program.evaluate(point)
        except (OutOfTime, InputError):
            return None
        return "rounded" if at_root and all(abs(at_root.margins.get(key) or 0.0) < 1e-5 for key in keys) else None
    forms = [
        (claim, by_formulas(writer, evaluation.floated[claim.place])) for claim in derivation.claims if claim.place >= 0
    ]
    for claim, form in forms:
        angle = claim.target.path.angle if isinstance(claim, OfTarget) else None
        quantities = evaluation.floated[claim.place]
        if quantities.loading.flooded and angle is None and blocks_of(program.question, quantities, True):
            continue
        if not (form and form.holds_as_she_lies() and form.holds_at(angle or 0.0, form.trim)):
            return None
    start = evaluation.start.quantities
    trims = [abs(one["trim"]) for one in (start, *evaluation.floated) if one is not None and one.has("trim")]
    return "near" if forms and error < _NEAR and max(trims, default=0.0) > 1e-6 else None
