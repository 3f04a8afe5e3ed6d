"""Warnings and assumptions that follow from a condition: where a method is stretched, or the ship is in trouble."""

from collections.abc import Iterator
from math import inf

from keelsolve.algebra.functions import atan
from keelsolve.hulls import heel
from keelsolve.language import Note
from keelsolve.question.reading import Question
from keelsolve.relations.sheet import Sheet
from keelsolve.solving.driver import Finding

SMALL_ANGLE = 15.0
WALL_SIDED_ANGLE = 25.0
# Constant particulars are doubtful beyond this share of the displacement.
LARGE_CHANGE = 0.1
# No part of a ship is further from midship than this share of her length.
OVERHANG = 0.56


def cautions(sheet: Sheet, method: str, heel_angles: list[float]) -> Iterator[Note]:
    if sheet.has("gm") and sheet["gm"] <= heel.NO_LEVER:
        on_centreline = not sheet.has("tcg") or abs(sheet["tcg"]) <= heel.NO_LEVER
        wording = "no_gm" if sheet["gm"] >= -heel.NO_LEVER else "loll" if on_centreline else "list_with_loll"
        yield Note("unstable", {"gm": sheet["gm"]}, wording)
    if sheet.has("heeling_arm") and sheet.has("gm") and not sheet.has("heel"):
        yield Note("no_angle_of_heel")
    yield from _stretched_formula(sheet, heel_angles)
    if method == "textbook" and sheet.start is not None:
        yield from _constant_particulars(sheet, sheet.start)
    if sheet.has("freeboard") and sheet["freeboard"] < 0:
        yield Note("deck_immersed", {"depth": -sheet["freeboard"]})
    for end in ("draft_ap", "draft_fp"):
        if sheet.has(end) and sheet[end] < 0:
            yield Note("keel_emerged", {"height": -sheet[end]}, f"keel_emerged_{end}")
    if sheet.has("deadweight") and sheet["deadweight"] < -1e-6:
        yield Note("below_lightship", {"mass": -sheet["deadweight"]})
    if sheet.has("heeling_arm") and not sheet["heeling_side_stated"] and sheet.has("tcg") and sheet["tcg"] != 0:
        yield Note("heeling_to_low_side", assumption=True)


def _stretched_formula(sheet: Sheet, heel_angles: list[float]) -> Iterator[Note]:
    angles = heel_angles.copy() if heel_angles and not sheet.has("curve") else []
    leaning = not sheet.has("tcg") or sheet["tcg"] != 0 or sheet.has("loll") or "heeling_moment" in sheet
    if leaning and not heel.by_curve(sheet):
        angles += sheet.determined(("list", "loll", "heel")).values()
    angle = max(map(abs, angles), default=0.0)
    if angle == 0:
        return
    if not sheet.has("bm"):
        if angle > SMALL_ANGLE:
            yield Note("large_angle", {"angle": angle, "threshold": SMALL_ANGLE})
        return
    edges, limits = {}, sheet.limits.copy()
    if sheet.has("deck_edge_angle") and not sheet.breach():
        edges["deck_edge"] = sheet["deck_edge_angle"]
    # The answer does not rest on that look-up, so its table's range must not bind.
    sheet.limits = limits
    if sheet.has("draft") and "breadth" in sheet:
        edges["bilge"] = atan(2 * sheet["draft"] / sheet["breadth"])
    if len(edges) < 2:
        edges["unknown"] = WALL_SIDED_ANGLE
    edge = min(edges, key=edges.__getitem__)
    if angle > edges[edge]:
        yield Note("wall_sided", {"angle": angle, "threshold": edges[edge]}, f"wall_sided_{edge}")


def _constant_particulars(sheet: Sheet, start: Sheet) -> Iterator[Note]:
    if sheet["added"] == 0 or not (sheet.has("gm") or sheet.has("tpc") or sheet.has("mtc")):
        return
    yield _HELD_CONSTANT
    share = 0.0
    if start.has("displacement"):
        share = abs(sheet["added"]) / start["displacement"]
    elif start.has("draft") and sheet.has("sinkage"):
        share = abs(sheet["sinkage"]) / start["draft"]
    if share > LARGE_CHANGE:
        yield Note("large_change", {"percent": 100 * share, "threshold": 100 * LARGE_CHANGE})


_HELD_CONSTANT = Note("constant_particulars", assumption=True)


def doubts(question: Question, finding: Finding) -> Iterator[Note]:
    """Where an answer meets all that was asked, and is still unlikely to be what was meant."""
    evaluation, constants = finding.evaluation, question.ship.constants
    assert evaluation is not None
    if any(key.tag == "remains" and margin < 1e-3 for key, margin in evaluation.margins.items()):
        yield Note("whole_ship")
    for unknown in question.unknowns:
        use = unknown.use
        if use is not None and not use.from_lcf and use.pointer.endswith(("/lcg", "/vcg", "/kg")):
            place = use(evaluation.trial.values)
            if abs(place) > OVERHANG * constants.get("lpp", inf) if use.kind.position else place < -1e-6:
                yield Note(
                    "off_the_ship", {"name": unknown.name}, "beyond_her_ends" if use.kind.position else "under_her_keel"
                )


def one_sided(question: Question) -> Iterator[Note]:
    """Targets such as `{"min": "2 stbd", "max": "3 port"}`, which look like a range and are none."""
    for checkpoint in question.checkpoints:
        for target in checkpoint.targets:
            if [demand.key.tag for demand in target.demands[:2]] == ["min", "max"] and target.demands[
                0
            ].sense == target.demands[1].sense:
                yield Note("one_sided", {"pointer": target.pointer})
