"""GZ, and areas under it, for a heel to one side: from her curve where she has one, and else by the hand formulas."""

from collections.abc import Callable
from math import radians, sin

from keelsolve.formulas import areas
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import Missing, known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.curves.curve import BEAM_ENDS
from keelsolve.physics.hulls import heel
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.errors import InputError

# By a heeling moment's law: the area under an arm of one metre, from upright to so many radians.
_UNDER_AN_ARM: dict[str, Callable[[float], float]] = {
    "constant": lambda angle: angle,
    "cos": sin,
    "cos2": lambda angle: angle / 2 + sin(2 * angle) / 4,
}


class Leaning:
    """Her levers towards her low side; or, `under_moment`, towards the side that the heeling moment pushes her to.

    Angles are in degrees, positive that way. A refusal says that they were asked for at `pointer`.
    """

    def __init__(self, quantities: Quantities, under_moment: bool, pointer: str) -> None:
        self._quantities, self._under_moment, self._pointer = quantities, under_moment, pointer
        tcg = heel.off_balance(quantities)
        is_uneven = heel.sides_differ(quantities)
        low = quantities.curve.side if is_uneven else heel.low_side(tcg) if known(tcg) else 1.0
        self.side = heel.heeling_side(quantities) if under_moment else low
        # Her curve is drawn towards her low side, so for the other it is read backwards.
        sides_differ = is_uneven or (known(tcg) and abs(tcg) > heel.NO_LEVER)
        self._way = -1.0 if self.side != low and sides_differ else 1.0
        self.has_curve = quantities.has("curve")

    @property
    def area_relation(self) -> Relation:
        return areas.WALL_SIDED_AREA if self._quantities.has("bm") else areas.AREA

    def terms(self, angle: float) -> dict[str, Scalar]:
        """Those of a hand formula."""
        quantities = self._quantities
        return {"gm": quantities["gm"], "bm": quantities["bm"], "tcg": self.side * quantities["tcg"], "angle": angle}

    def lever(self, angle: float) -> Scalar:
        """GZ, less any heeling arm."""
        quantities = self._quantities
        self._require_reach(angle)
        if self.has_curve:
            gz = self._way * quantities.curve.at(self._way * angle)
        else:
            gz = heel.gz_relation(quantities)(self.terms(angle))
        return gz - self.side * heel.outside_arm(quantities, angle) if self._under_moment else gz

    def area(self, start: float, end: float) -> Scalar:
        """In m·rad. It is never positive with its ends the wrong way round, lest a range that is lost count for her."""
        quantities = self._quantities
        self._require_reach(start)
        self._require_reach(end)
        if self.has_curve:
            area = quantities.curve.area(self._way * start, self._way * end)
        else:
            area = self.area_relation(self.terms(end)) - self.area_relation(self.terms(start))
        if self._under_moment:
            under = _UNDER_AN_ARM[quantities.heeling_law]
            area = area - quantities["heeling_arm"] * (under(radians(end)) - under(radians(start)))
        return area if start <= end or type(area) is Missing else -abs(area)

    def _require_reach(self, angle: float) -> None:
        pointer = self._pointer
        if not -BEAM_ENDS <= self._way * angle <= 2 * BEAM_ENDS:
            detail = f"GZ is known from 90° to her high side to 180° to her low side, and not at {angle:.4g}°."
            raise InputError("bad_value", detail, pointer)
        if not self.has_curve and abs(angle) >= BEAM_ENDS:
            detail = f"A formula gives no GZ at {angle:.4g}°: that needs cross curves or the hull's shape."
            raise InputError("missing_data", detail, pointer)
        if self.has_curve and abs(angle) > (last := self._quantities.curve.last_angle):
            detail = f"{pointer} needs GZ at {angle:.4g}°, but the cross curves end at {last:g}°."
            raise InputError("missing_data", detail, "/vessel/hull/cross_curves")
