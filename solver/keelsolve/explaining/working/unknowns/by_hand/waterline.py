"""Her waterline in a derivation: the one that the targets fix, or else one in a variable of its own."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from keelsolve.explaining.working.unknowns.by_hand.claims import Claim
from keelsolve.explaining.working.unknowns.by_hand.hulls import AtNewDraft, BetweenRows
from keelsolve.formulas import boxes
from keelsolve.formulas.scalars.ratio import Ratio, is_number
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.booklet.rules import ENTRY
from keelsolve.physics.quantities import Given, Quantities

_ENDS = ("draft_ap", "draft_fp")
# On an even keel each of these is her draft.
_DEPTHS = ("draft_midship", "draft_max", *_ENDS)
_LEVEL = 1e-5


@dataclass
class Readings:
    """Drafts and trim that `claims` set. `freeboard` is one that the draft comes from."""

    values: Given = field(default_factory=dict)
    claims: list[Claim] = field(default_factory=list)
    freeboard: float | None = None

    @property
    def fix_draft(self) -> bool:
        return "draft" in self.values or len(self.values) > 1


def readings_of(claims: Sequence[Claim], answer: Quantities, is_box: bool, stays_level: bool) -> Readings:
    """Two settle her, so any more are left. `stays_level` says that she has no trim, whatever the unknowns are."""
    stated = {reading[0]: (reading[1], claim) for claim in claims if (reading := claim.reading())}
    stated = {name: one for name, one in stated.items() if is_number(one[0])}
    is_level = stays_level or ("trim" in stated and abs(stated["trim"][0]) < _LEVEL)
    is_upright = not any(abs(angle) > _LEVEL for angle in answer.determined(("list", "loll")).values())
    readings = Readings()
    for name in ("draft", "trim", *_ENDS, "draft_midship", "draft_max", "freeboard"):
        if name not in stated or len(readings.values) == 2:
            continue
        value, claim = stated[name]
        if name in ("draft_max", "freeboard") and not (is_upright and is_level):
            continue
        if name == "freeboard":
            readings.freeboard = value
            name, value = "draft", answer["depth"] - value
        elif (name in _DEPTHS and is_level) or (name == "draft_midship" and is_box):
            name = "draft"
        if name in ("draft", "trim", *_ENDS) and name not in readings.values:
            readings.values[name] = value
            readings.claims.append(claim)
    return readings


@dataclass
class Variable:
    """What the equations are written in, in place of one unknown: the new draft, or the fraction between two rows."""

    is_fraction: bool
    value: float
    draft: Scalar


def variable_for(hull: BetweenRows | AtNewDraft, answer: Quantities, index: int) -> Variable:
    symbol = Ratio.variable(index)
    if isinstance(hull, AtNewDraft):
        return Variable(False, (boxes.DRAFT if hull.is_box else boxes.PRISM_DRAFT)(answer), symbol)
    rows = ENTRY(answer).place.parts[0][0]
    return Variable(True, rows.share, rows._replace(share=symbol).of(hull.table.columns["draft"]))
