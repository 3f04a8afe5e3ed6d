"""Cautions that she is past a limit of her own, where no rule set was named to check it."""

from collections.abc import Collection, Iterator

from keelsolve.formulas.scalars.missing import known
from keelsolve.language import Note
from keelsolve.physics.criteria.kg_limit import check_of
from keelsolve.physics.hulls.allowances import draft_at_marks, goes_by_sinkage, height_now, sinkage_terms
from keelsolve.physics.hulls.kg_limit import KG_LIMIT, KG_LIMIT_PLACE, SIDES
from keelsolve.physics.quantities import Quantities

# Metres: less would print as nothing.
_UNSEEN = 5e-4


def unchecked_limits(quantities: Quantities, rule_sets: Collection[str]) -> Iterator[Note]:
    if quantities.loading.flooded:
        # Her marks and her table are for the intact ship.
        return
    if "load_line" in quantities and "load_line" not in rule_sets:
        if goes_by_sinkage(quantities):
            yield from _mark_under(quantities)
        elif "summer_draft" in quantities:
            yield from _overloaded(quantities)
    if "kg_limit" in quantities and "kg_limit" not in rule_sets:
        yield from _too_tender(quantities)


def _overloaded(quantities: Quantities) -> Iterator[Note]:
    if not quantities.has(name := draft_at_marks(quantities)):
        return
    allowed = quantities.has("dwa")
    draft = quantities[name] - (quantities["dwa"] if allowed else 0.0)
    for zone in ("tropical", "summer"):
        if (excess := draft - quantities[f"{zone}_draft"]) > _UNSEEN:
            yield Note("overloaded", {"excess": excess}, f"over_{zone}" if allowed else f"under_water_{zone}")
            return


def _mark_under(quantities: Quantities) -> Iterator[Note]:
    """From the height of a mark in the state."""
    terms, allowed = sinkage_terms(quantities, "summer"), quantities.has("dwa")
    excess = -height_now(quantities) - terms["between_lines"] - (terms["dwa"] if allowed else 0.0)
    if known(excess) and excess > _UNSEEN:
        yield Note("overloaded", {"excess": excess}, "over_summer" if allowed else "under_water_summer")


def _too_tender(quantities: Quantities) -> Iterator[Note]:
    if not (quantities.has("kg_limit_place") and KG_LIMIT_PLACE(quantities).within()):
        return
    for column in KG_LIMIT(quantities).limited:
        if quantities.has(SIDES[column][0]) and (check := check_of(quantities, column)).margin < -_UNSEEN:
            wording = "over_greatest_kg" if column == "kg" else "under_least_gm"
            yield Note("past_kg_limit", {"value": check.value, "limit": check.limit}, wording)
