"""What rule sets are made of."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import radians
from typing import Literal, NamedTuple

from keelsolve.language import Language, Note, catalogue
from keelsolve.physics.curves import GzCurve
from keelsolve.physics.damage.case import DamageCase, Damaged

Options = Mapping[str, float]

# Past the point where a check has a value, its margin goes on falling at these rates, so that the solver can tell
# bad from worse. Their sizes do not matter to any verdict.
DEGREES_PER_METRE_SHORT = 100.0
_LEVER_OF_A_LOST_ANGLE = 0.2


@dataclass(slots=True)
class Check:
    """`margin` is always finite, and negative where the check fails. `extras` are fields of `CheckResult`.

    Where the margin is the least of a fixed number of smoother ones, those are its `pieces`.
    """

    value: float | None
    limit: float
    demand: Literal["min", "max"]
    unit: str
    clause: str
    margin: float
    extras: dict[str, float] = field(default_factory=dict)
    pieces: Sequence[float] = ()
    # Where the condition has its value, and perhaps its limit too: their names, by which the working shows them.
    sides: tuple[str, ...] = ()
    # Of damage: the case, side and opening that give the value, and the number of the case that each piece is of.
    case: str | None = None
    side: float | None = None
    opening: str | None = None
    piece_numbers: Sequence[int] = ()
    # Whether its margin is that of her deck edge, which must stay dry for the limit to stand.
    by_deck_edge: bool = False
    # Whether a value that equals the limit fails.
    strict: bool = False

    @property
    def sign(self) -> str:
        return sign_of(self.demand, self.strict)

    def margins(self) -> Iterable[tuple[int, float]]:
        """By the number of each piece."""
        if self.piece_numbers:
            return zip(self.piece_numbers, self.pieces, strict=True)
        return enumerate(self.pieces or (self.margin,))


class CaseChecks(NamedTuple):
    case: DamageCase
    ship: Damaged
    checks: dict[str, Check]


@dataclass(slots=True)
class Assessment:
    """`terms` are the numbers met on the way to the checks, for the working."""

    checks: dict[str, Check]
    notes: list[Note]
    terms: dict[str, float] = field(default_factory=dict)
    cases: dict[str, CaseChecks] = field(default_factory=dict)


def sign_of(demand: Literal["min", "max"], strict: bool) -> str:
    return (">" if strict else "≥") if demand == "min" else ("<" if strict else "≤")


def at_least(value: float, limit: float, unit: str, clause: str) -> Check:
    return Check(value, limit, "min", unit, clause, value - limit)


def area_at_least(curve: GzCurve, start: float, end: float, limit: float, clause: str) -> Check:
    """The area from `start`, or from her angle of rest if that is greater, to `end`."""
    rest, short = curve.nearest_rest
    if rest >= end:
        short = min(curve.at(end), 0.0)
    lost = _LEVER_OF_A_LOST_ANGLE * radians(max(start - end, 0.0))
    start = min(max(start, rest), end)
    area = curve.area(start, end)
    if curve.equilibrium is None:
        return Check(None, limit, "min", "m·rad", clause, min(area, 0.0) + short - lost - limit)
    return Check(area, limit, "min", "m·rad", clause, area + short - lost - limit, {"start": start, "end": end})


def heel_at_most(residual: GzCurve, arm: float, limit: float, clause: str) -> Check:
    """Her angle of rest on the curve that is left under a heeling arm."""
    heel, short = residual.nearest_rest
    if residual.equilibrium is None:
        margin = min(limit - heel, -0.01) + DEGREES_PER_METRE_SHORT * short
        return Check(None, limit, "max", "deg", clause, margin, {"arm": arm})
    return Check(heel, limit, "max", "deg", clause, limit - heel, {"arm": arm})


def clause_number(clause: str) -> str:
    """`2.2.4` of `2008 IS Code A 2.2.4`, to stand beside a check under its code's title. Any other is kept whole."""
    last = clause.rpartition(" ")[2]
    return last if "." in last else clause


def cited(clause: str, language: Language) -> str:
    """A clause that is in words is translated."""
    return catalogue(language).get(f"clause.{clause}") or clause_number(clause)
