"""Warnings and assumptions that follow from a condition: where a method is stretched."""

from collections.abc import Iterator

from keelsolve.explaining.answer.dangers import first_danger
from keelsolve.formulas.scalars.functions import atan
from keelsolve.formulas.scalars.missing import known
from keelsolve.language import Note
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.clearances import POSITIONS, heights_either_way
from keelsolve.physics.hulls.textbook.changing import holds_any
from keelsolve.physics.quantities import Quantities
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.requirements import without_stage

SMALL_ANGLE = 15.0
WALL_SIDED_ANGLE = 25.0
# Constant particulars are doubtful beyond this share of the displacement.
LARGE_CHANGE = 0.1
# Metres by which constant particulars may differ from her own method before that is said.
HELD_CONSTANT = 0.05


def cautions(quantities: Quantities, hull: Hull, heel_angles: list[float]) -> Iterator[Note]:
    if heel_angles or heel.leans(quantities):
        yield from _stretched_formula(quantities, heel_angles)
    if hull.holds_constant and quantities.start is not None:
        yield from _constant_particulars(quantities, quantities.start)
    for end in ("draft_ap", "draft_fp"):
        if quantities.has(end) and quantities[end] < 0:
            yield Note("keel_emerged", {"height": -quantities[end]}, f"keel_emerged_{end}")
    if "point_positions" in quantities and quantities.has("loll"):
        for id in POSITIONS(quantities):
            if heights := heights_either_way(quantities, id):
                yield Note("point_in_loll", {"point": id, "low": heights[0], "high": heights[1]})
    if (cargo := quantities.loading.cargo) and (ids := [id for id, one in cargo.items() if not known(one.volume)]):
        yield Note("volume_not_checked", {"holds": ", ".join(ids)})
    if quantities.has("deadweight") and quantities["deadweight"] < -1e-6:
        yield Note("below_lightship", {"mass": -quantities["deadweight"]})
    if (
        quantities.has("heeling_arm")
        and not quantities["heeling_side_stated"]
        and quantities.has("tcg")
        and heel.off_balance(quantities) != 0
    ):
        yield Note("heeling_to_low_side", assumption=True)


def _stretched_formula(quantities: Quantities, heel_angles: list[float]) -> Iterator[Note]:
    angles = heel_angles.copy() if heel_angles and not quantities.has("curve") else []
    if heel.leans(quantities) and not heel.by_curve(quantities):
        angles += quantities.determined(("list", "loll", "heel")).values()
    angle = max(map(abs, angles), default=0.0)
    if angle == 0:
        return
    if not quantities.has("bm"):
        if angle > SMALL_ANGLE:
            yield Note("large_angle", {"angle": angle, "threshold": SMALL_ANGLE})
        return
    edges = {}
    if known(deck_edge := quantities.aside("deck_edge_angle")):
        edges["deck_edge"] = deck_edge
    if quantities.has("draft") and "breadth" in quantities:
        edges["bilge"] = atan(2 * quantities["draft"] / quantities["breadth"])
    if len(edges) < 2:
        edges["unknown"] = WALL_SIDED_ANGLE
    edge = min(edges, key=edges.__getitem__)
    if angle > edges[edge]:
        yield Note("wall_sided", {"angle": angle, "threshold": edges[edge]}, f"wall_sided_{edge}")


def _constant_particulars(quantities: Quantities, start: Quantities) -> Iterator[Note]:
    if quantities["added"] == 0 or not (quantities.has("gm") or quantities.has("tpc") or quantities.has("mtc")):
        return
    if "particulars_change" in quantities:
        yield Note("constant_particulars", wording="particulars_after", assumption=True)
        if not holds_any(quantities):
            return
    else:
        yield _HELD_CONSTANT
    share = 0.0
    if start.has("displacement"):
        share = abs(quantities["added"]) / start["displacement"]
    elif start.has("draft") and quantities.has("sinkage"):
        share = abs(quantities["sinkage"]) / start["draft"]
    if share > LARGE_CHANGE:
        yield Note("large_change", {"percent": 100 * share, "threshold": 100 * LARGE_CHANGE})


_HELD_CONSTANT = Note("constant_particulars", assumption=True)


def against_own_method(held: Quantities, own: Quantities) -> Iterator[Note]:
    """Where constant particulars mislead, for a ship whose tables or shape say better."""
    danger = first_danger(own)
    if breach := own.breach():
        yield Note("held_constant", {"cause": breach.note}, "own_method_fails")
    else:
        names = ("gm", "draft", "trim", "draft_ap", "draft_fp")
        mine, hers = held.determined(names), own.determined(names)
        apart = [
            name for name in names if name in mine and name in hers and abs(mine[name] - hers[name]) > HELD_CONSTANT
        ]
        for name in [name for name in apart if name in names[:3]] or apart:
            yield Note("held_constant", {"held": mine[name], "own": hers[name]}, f"own_{name}")
    if danger and not first_danger(held):
        yield Note(danger.code, {"cause": danger}, "by_own_method")


def doubts(question: Question, result: Result) -> Iterator[Note]:
    """Where an answer meets all that was asked, and is still unlikely to be what was meant, or is not all of it."""
    assert result.evaluation is not None
    for key, margin in result.evaluation.margins.items():
        if key.tag == "remains" and (margin or 0.0) < 1e-3:
            yield Note("whole_ship")
            break
    has_curve = question.ship.hull.has_shape or "cross_curves" in question.ship.constants
    if has_curve:
        named = [RULE_SETS[name] for checkpoint in question.checkpoints for name in checkpoint.criteria]
        if not any(one.has_curve or one.stands_for_curve for one in named):
            yield Note("nothing_checked", wording="no_stability_checked" if named else "", assumption=True)


def one_sided(question: Question) -> Iterator[Note]:
    """Targets such as `{"min": "2 stbd", "max": "3 port"}`, which look like a range and are none."""
    for checkpoint in question.checkpoints:
        for target in checkpoint.targets:
            if len(target.demands) < 2:
                continue
            first, second = target.demands[:2]
            if (first.key.tag, second.key.tag) == ("min", "max") and first.sense == second.sense:
                yield Note("one_sided", {"pointer": without_stage(target.pointer)})
