"""Targets as limits in ship axes, and their margins."""

import math
from collections.abc import Mapping

from msgspec import Struct

from keelsolve.formulas.scalars.functions import cos, tan
from keelsolve.formulas.scalars.missing import Missing, known, needs_of
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Formula, Reader, parse_at
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.common import LEAST_ROLLING_GM, gm_for_period
from keelsolve.physics.quantities import Quantities
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, child, require_at_most
from keelsolve.problem.fields import Value
from keelsolve.problem.limits import limit_on
from keelsolve.problem.request import Bounds
from keelsolve.problem.syntax import FIXED, Named, Sum, nodes_in
from keelsolve.ship.ship import Ship
from keelsolve.ship.trial import TOLERANCE, Key, Margins, by_piece
from keelsolve.solving.question.paths import Path, read_path, require_data

MOST_TARGETS = limit_on("TARGETS", 500)
# A margin is a distance from the limit in these steps, so that one tolerance and one sum serve every unit.
SCALES = {"deg": 20.0, "t": 100.0, "t·m": 1000.0, "%": 20.0, "s": 10.0, "m²": 100.0, "t·m/cm": 100.0, "m·rad": 0.3}
# The least GM that counts as positive.
POSITIVE_GM = 2 * TOLERANCE
_BEAM_ENDS = 89.0
_SHORTEST_PERIOD = 0.1
_EQUILIBRIA = {"stable": Bounds(min=POSITIVE_GM), "neutral": 0.0, "unstable": Bounds(max=-POSITIVE_GM)}


class Demand(Struct, frozen=True, gc=False):
    """`sense` is +1 for a least value in ship axes, −1 for a greatest, 0 for an equality.

    The limit is `offset + factor × formula`, or the value before the changes if there is no formula.
    `sign` is its derivative by the number that was written. One that `looks_back` has `fixed` in it.
    """

    key: Key
    sense: float
    formula: Formula | None
    sign: float = 1.0
    factor: float = 1.0
    offset: float = 0.0
    looks_back: bool = False

    @property
    def limits_change(self) -> bool:
        """Whether it is `fixed` and terms besides, and so can be judged by the change alone."""
        if self.formula is None or not self.looks_back:
            return self.looks_back
        tree, fixed = self.formula.parsed.tree, Named(FIXED)
        terms = tree.terms if type(tree) is Sum else (("+", tree),)
        return tree is not None and ("+", fixed) in terms and list(nodes_in(tree)).count(fixed) == 1


class Target(Struct, frozen=True, gc=False):
    pointer: str
    text: str
    path: Path
    demands: list[Demand]

    def limit(self, demand: Demand, quantities: Quantities, before: Quantities, values: Mapping[str, Scalar]) -> Scalar:
        formula = demand.formula
        if formula is None:
            return self.path.value(before)
        if demand.looks_back:
            return self._limit_from(self.path.value(before), formula, quantities, values)
        limit = formula(values)
        if formula.from_lcf:
            limit = limit + (quantities if quantities.start is None else quantities.start)["lcf"]
        if self.path.tank is not None and self.path.name != "fsm":
            limit = self._contents(limit, formula, quantities)
        elif formula.parsed.word == "full":
            limit = 100.0
        return limit if demand.factor == 1.0 and not demand.offset else demand.offset + demand.factor * limit

    def _limit_from(self, was: Scalar, formula: Formula, now: Quantities, values: Mapping[str, Scalar]) -> Scalar:
        """`fixed` is measured as the rest of its value is: in that unit, that way, and from that origin."""
        each = self._contents(1.0, formula, now) if self.path.tank is not None and self.path.name != "fsm" else 1.0
        return each * formula({**values, FIXED: (was / each - formula.offset) / (formula.sign * formula.factor)})

    def allowed_change(self, demand: Demand, quantities: Quantities, values: Mapping[str, Scalar]) -> Scalar:
        """Of a demand that `limits_change`."""
        return 0.0 if demand.formula is None else self._limit_from(0.0, demand.formula, quantities, values)

    def _contents(self, amount: Scalar, formula: Formula, quantities: Quantities) -> Scalar:
        level, parsed = self.path.level(quantities), formula.parsed
        full = 100.0 if self.path.name == "percent" else level.tank.capacity(level.density)
        if parsed.word:
            return full if parsed.word == "full" else 0.0
        measure = parsed.unit.base if parsed.unit else "t"
        return amount * (full / 100 if measure == "%" else level.density if measure == "m³" else 1.0)

    def margins(
        self, quantities: Quantities, before: Quantities, values: Mapping[str, Scalar], nudge: float = 0.0
    ) -> Margins:
        """None where the quantity does not exist. `nudge` is added to every limit as it was written."""
        margins: Margins = {}
        path = self.path
        for demand in self.demands:
            limit = self.limit(demand, quantities, before, values)
            if path.text in ("list", "heel", "loll") and known(limit):
                margins |= self._angle_margins(demand, quantities, limit + nudge * demand.sign)
                continue
            if (
                path.text == "roll_period"
                and known(limit)
                and quantities.has("gm")
                and ("roll_gyradius" in quantities or quantities.has("roll_coefficient"))
            ):
                margins |= self._period_margins(demand, quantities, limit + nudge * demand.sign)
                continue
            if demand.sense < 0 and known(limit) and (pieces := path.pieces(quantities)):
                # Each piece may be algebraic where their greatest is not.
                scale = SCALES.get(path.kind.unit, 1.0)
                margins |= by_piece(demand.key, [(limit + nudge * demand.sign - one) / scale for one in pieces])
                continue
            excess = path.value(quantities) - limit
            if demand.looks_back and not known(excess):
                excess = self.excess_of_change(demand, quantities, before, values, excess)
            if type(excess) is Missing:
                margins[demand.key] = require_data(excess, self.text, self.pointer)
                continue
            factor = (demand.sense or 1.0) / SCALES.get(path.kind.unit, 1.0)
            if nudge:
                excess = excess - nudge * demand.sign
            margins[demand.key] = excess if factor == 1.0 else factor * excess
        return margins

    def excess_of_change(
        self,
        demand: Demand,
        quantities: Quantities,
        before: Quantities,
        values: Mapping[str, Scalar],
        otherwise: Scalar,
    ) -> Scalar:
        if not demand.limits_change:
            return otherwise
        change = self.path.change(quantities) - self.path.change(before)
        if demand.formula is not None:
            change = change - self.allowed_change(demand, quantities, values)
        return change if known(change) or len(needs_of(change)) < len(needs_of(otherwise)) else otherwise

    def _angle_margins(self, demand: Demand, quantities: Quantities, angle: Scalar) -> Margins:
        """An angle is demanded as a balance of levers, which stays smooth where the angle itself jumps."""
        name, sense = self.path.name, demand.sense or 1.0
        angle = min(max(float(angle), -_BEAM_ENDS), _BEAM_ENDS)
        if name == "loll":
            return self._loll_margins(demand, quantities, angle)
        lever = heel.off_balance(quantities)
        if name == "heel":
            require_data(quantities["heeling_arm"], self.text, self.pointer)
            lever = lever + heel.outside_arm(quantities, 0.0)
        excess = lever if angle == 0 else heel.excess_lever(quantities, angle, name == "heel")
        margin = require_data(sense * excess, self.text, self.pointer)
        by_curve = heel.by_curve(quantities)
        if by_curve and angle != 0 and margin is not None:
            margin = _checked_by_angle(margin, demand.sense, quantities, name, angle)
        margins = {demand.key: margin}
        if angle != 0 and demand.sense * angle >= 0:
            # With negative GM the levers also balance on the wrong side, where she does not stay.
            margins[demand.key._replace(tag="side")] = math.copysign(1.0, angle) * lever
        if quantities.has("gm") and ((angle == 0 and not demand.sense) or not (by_curve or quantities.has("bm"))):
            margins[Key(self.pointer, "stable")] = quantities["gm"] - POSITIVE_GM
        return margins

    def _period_margins(self, demand: Demand, quantities: Quantities, period: float) -> Margins:
        """A period is demanded as the GM that gives it, which stays smooth where the period grows without end."""
        relation = gm_for_period(quantities)
        values = {name: float(quantities[name]) for name in relation.needs if name != "roll_period"}
        gm, wanted = quantities["gm"], relation(values | {"roll_period": max(float(period), _SHORTEST_PERIOD)})
        return {
            demand.key: (demand.sense or 1.0) * (wanted - gm),
            Key(self.pointer, "stable"): gm - LEAST_ROLLING_GM - TOLERANCE,
        }

    def _loll_margins(self, demand: Demand, quantities: Quantities, angle: float) -> Margins:
        if angle <= 0:
            stiffness = quantities["gm"]
        elif heel.by_curve(quantities):
            stiffness = (quantities.curve.at(angle) / cos(angle) + abs(heel.off_balance(quantities))) / tan(angle)
        else:
            stiffness = quantities["gm"] + quantities["bm"] / 2 * tan(angle) ** 2
        margins = {demand.key: require_data(-(demand.sense or 1.0) * stiffness, self.text, self.pointer)}
        if demand.sense >= 0:
            margins[Key(self.pointer, "agree")] = require_data(heel.off_balance(quantities), self.text, self.pointer)
        return margins


def _checked_by_angle(margin: float, sense: float, quantities: Quantities, name: str, angle: float) -> float:
    """Past the top of the GZ curve the lever misleads, so there the angle of rest decides."""
    rest = quantities[name]
    if not known(rest):
        if name != "list" or not quantities.has("loll"):
            return -abs(margin) - 2 * TOLERANCE
        rest = math.copysign(quantities["loll"], angle)
    by_angle = (sense or 1.0) * math.radians(rest - angle)
    return by_angle if abs(by_angle) > 1e-4 and (by_angle * margin <= 0 or abs(margin) < TOLERANCE) else margin


def read_targets(
    sources: Mapping[str, Value | Bounds], pointer: str, ship: Ship, reader: Reader, heel_angles: list[float] | None
) -> list[Target]:
    require_at_most(len(sources), MOST_TARGETS, "targets", pointer)
    targets = []
    for text, source in sources.items():
        at = child(pointer, text)
        if text == "equilibrium":
            if not isinstance(source, str) or source.strip().lower() not in _EQUILIBRIA:
                raise InputError("bad_value", "`equilibrium` is stable, neutral or unstable.", at)
            source = _EQUILIBRIA[source.strip().lower()]  # type: ignore[assignment]
        path = read_path("gm" if text == "equilibrium" else text, at, ship, heel_angles)
        targets.append(Target(at, text, path, _read_demands(source, path.kind, at, reader)))
    return targets


def _read_demands(source: Value | Bounds, kind: units.Kind, pointer: str, reader: Reader) -> list[Demand]:
    if not isinstance(source, Bounds):
        return [_demand(Key(pointer, "equal"), 0.0, source, kind, pointer, reader)]
    demands = []
    for end, sense, value in ("min", 1.0, source.min), ("max", -1.0, source.max):
        if value is not None:
            demands.append(_demand(Key(pointer, end, end), sense, value, kind, f"{pointer}/{end}", reader))
    if source.within is not None:
        size = reader.formula(source.within, units.Kind(kind.unit), f"{pointer}/within")
        origin = reader.axes.origin if kind.position else 0.0
        for side in (1.0, -1.0):
            demands.append(Demand(Key(pointer, "within", f"{side:+g}"), -side, size, side, side, origin))
        if not size.parsed.names and size({}) < 0:
            raise InputError("bad_value", "`within` must not be negative.", size.pointer)
    if not demands:
        raise InputError("missing_data", "Give `min`, `max` or `within`.", pointer)
    return demands


def _demand(key: Key, sense: float, value: Value, kind: units.Kind, pointer: str, reader: Reader) -> Demand:
    if isinstance(value, str) and not reader.frame_place(value) and parse_at(value, pointer).word == "fixed":
        sign = reader.formula(0.0, kind, pointer).sign
        return Demand(key, sense * sign, None, sign, looks_back=True)
    formula = reader.formula(value, kind, pointer, of_target=True)
    looks_back = FIXED in formula.parsed.names
    if looks_back and formula.from_lcf:
        raise InputError("bad_value", "The LCF moves with her loading, so `fixed` cannot be measured from it.", pointer)
    return Demand(key, sense * formula.sign, formula, formula.sign, looks_back=looks_back)
