"""How much each warning matters."""

from collections.abc import Iterable
from functools import cache
from typing import Literal

Severity = Literal["note", "caution", "danger"]

# She is unstable, floods, has her deck under, or passes through such a state. By code, or by one wording of a code.
_DANGERS = frozenset({
    "capsizes", "deck_immersed", "equilibrium_limit", "gm_dip_negative", "high_side_in_loll", "hole_under_water",
    "low_side_first", "no_angle_of_heel", "on_the_way", "opening_immersed", "sinks", "step_freeboard",
    "step_no_equilibrium", "unstable", "unstable_list",
})  # fmt: skip
# Worth knowing, and no reason to hold back.
_NOTES = frozenset({
    "cut_short", "deck_under_water", "gz_still_rising", "mesh_inner_bodies", "mesh_mirrored", "over_capacity",
    "range_beyond_table", "ranges_searched", "route_missing", "searched", "several_answers", "source_missing",
    "station_outside", "table_column_empty", "table_repeated_rows", "table_trim_carried", "table_turned",
    "table_corrections", "table_level_lost", "table_levelled", "table_ullage_ignored",
    "survey_trim", "tanks_missing", "tidier_plan",
})  # fmt: skip
_MILD_WORDINGS = frozenset({"harmless_spike"})


@cache
def severity_of(code: str, wording: str = "") -> Severity:
    """A warning that is listed as neither is a caution, so that none is played down by oversight."""
    if code in _DANGERS or wording in _DANGERS:
        return "danger"
    return "note" if code in _NOTES or wording in _MILD_WORDINGS else "caution"


def worst(severities: Iterable[Severity | None]) -> Literal["caution", "danger"] | None:
    """What a banner shows."""
    present = set(severities)
    return "danger" if "danger" in present else "caution" if "caution" in present else None
