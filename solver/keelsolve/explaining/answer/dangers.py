"""Warnings of the ship herself: that she is unstable, tender, listed, flooding or has her deck under."""

from collections.abc import Iterator

from keelsolve.formulas.scalars.functions import cos, sin
from keelsolve.formulas.scalars.missing import known
from keelsolve.language import Note
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.grounding import as_stated
from keelsolve.physics.quantities import Quantities
from keelsolve.ship.trial import TOLERANCE
from keelsolve.solving.ballast.plan import LARGE_LIST

# The least that the IS Code allows any ship, in metres.
LOW_GM = 0.15
# A search leaves a GM of zero this far out.
_NO_GM = TOLERANCE / 2
# Degrees. By this heel the deck edge is under, in any ship whose freeboard is less than half her breadth.
_ANY_DECK_EDGE = 45.0
_ANGLE_ROUNDING = 1e-4


def alarms(quantities: Quantities) -> Iterator[Note]:
    """Of a condition that she is left in."""
    yield from dangers(quantities)
    if quantities.has(gm := as_stated(quantities, "gm")) and _NO_GM < quantities[gm] < LOW_GM - TOLERANCE:
        yield Note("low_gm", {"gm": quantities[gm], "threshold": LOW_GM})
    if quantities.has("list") and abs(quantities["list"]) > LARGE_LIST + 0.005:
        values = {"angle": abs(quantities["list"]), "threshold": LARGE_LIST}
        yield Note("large_list", values, "large_list_port" if quantities["list"] > 0 else "large_list_starboard")


def dangers(quantities: Quantities) -> Iterator[Note]:
    """All but an opening under water, where a shape notes that as it is floated."""
    if quantities.has("gm") and (gm := quantities["gm"]) <= _NO_GM:
        on_centreline = not quantities.has("tcg") or abs(heel.off_balance(quantities)) <= heel.NO_LEVER
        wording = "no_gm" if gm >= -heel.NO_LEVER else "loll" if on_centreline else "list_with_loll"
        if "by_fall_of_m" in quantities and quantities.has("whole_gm"):
            gm = quantities["whole_gm"]
        yield Note("unstable", {"gm": abs(gm) if wording == "no_gm" else gm}, wording)
    if (
        "heeling_moment" in quantities
        and quantities.has("heeling_arm")
        and quantities.has("gm")
        and not quantities.has("heel")
    ):
        yield Note("no_angle_of_heel")
    angle = 0.0
    if heel.leans(quantities):
        angle = max(map(abs, quantities.determined(("list", "loll", "heel")).values()), default=0.0)
    if note := _deck_under(quantities, angle):
        yield note
    if (angle or "all_openings" in quantities) and (note := _flooding(quantities, angle)):
        yield note


def _deck_under(quantities: Quantities, angle: float) -> Note | None:
    if quantities.has("freeboard") and quantities["freeboard"] < -TOLERANCE:
        return Note("deck_immersed", {"depth": -quantities["freeboard"]})
    # As she lies, a shape's freeboard is exact. Her heel under a moment is not part of that.
    if not angle or (quantities.has("lying") and quantities.has("freeboard") and not quantities.has("heel")):
        return None
    edge = quantities.aside("deck_edge_angle")
    if angle > (edge if known(edge) else _ANY_DECK_EDGE) + _ANGLE_ROUNDING:
        return Note(
            "deck_immersed",
            {"angle": angle, "threshold": edge},
            "past_deck_edge" if known(edge) else "past_any_deck_edge",
        )
    return None


def _flooding(quantities: Quantities, angle: float) -> Note | None:
    if any(note.code == "opening_immersed" for note in quantities.notes):
        return None
    exact = quantities.has("lying")
    if "all_openings" in quantities and not exact and quantities.has("draft"):
        depths = {id: _depth_by_drafts(quantities, angle, *place) for id, place in quantities.all_openings.items()}
        if depths[deepest := max(depths, key=depths.__getitem__)] > TOLERANCE:
            return Note("opening_immersed", {"opening": deepest, "depth": depths[deepest]})
    stated = (
        "openings" not in quantities or "stated_flooding_angle" in quantities or "flooding_angle_table" in quantities
    )
    if angle and (stated or not exact or quantities.has("heel")):
        edge = quantities.aside("flooding_angle")
        if known(edge) and angle > edge + _ANGLE_ROUNDING:
            return Note("opening_immersed", {"angle": angle, "threshold": edge}, "past_flooding_angle")
    return None


def _depth_by_drafts(quantities: Quantities, angle: float, x: float, y: float, z: float) -> float:
    """Of an opening on her low side, taking her to heel about the centreline of her waterplane."""
    draft = quantities["draft"]
    if quantities.has("draft_midship") and quantities.has("trim") and "lpp" in quantities:
        draft = quantities["draft_midship"] - quantities["trim"] * x / quantities["lpp"]
    return float((draft - z) * cos(angle) + abs(y) * sin(angle))


def first_danger(quantities: Quantities) -> Note | None:
    quantities.find_limits()
    breach = quantities.breach()
    for note in [breach.note] if breach else [*dangers(quantities), *quantities.notes]:
        if note.severity == "danger":
            return note
    return None
