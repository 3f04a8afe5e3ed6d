"""Her quantities as the `Condition` of a solution."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from keelsolve.explaining.answer.inclining import inclining_result
from keelsolve.formulas import hand
from keelsolve.formulas.quantities import OF_CURVE, OF_FLOATING, OF_LOADING, kind_of
from keelsolve.formulas.scalars.missing import Missing, known
from keelsolve.language import Note
from keelsolve.physics.hold import Cargo
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.clearances import POINTS
from keelsolve.physics.hulls.direct.moving import tank_fsm
from keelsolve.physics.hulls.grounding import as_stated
from keelsolve.physics.limit import Limit
from keelsolve.physics.quantities import Derivation, Quantities
from keelsolve.problem.axes import SHIP_AXES
from keelsolve.problem.errors import InputError
from keelsolve.problem.solution import Condition, GzPoint, HoldLevel, TankLevel
from keelsolve.ship.ship import Ship
from keelsolve.solving.question.paths import require_data

_AFLOAT = (*OF_LOADING, *OF_FLOATING)
_TURNED = [name for name in _AFLOAT if kind_of(name).axis]
_EMPTY = TankLevel(0.0, 0.0, 0.0)
PLACES = 1e9
_CURVE_STEP = 2.5
# A formula is drawn no further than this.
_FORMULA_END = 40.0


def tidy(value: float) -> float:
    """Without the last digits, which are rounding: an answer on a limit of 0.3 reads 0.3."""
    return round(value * PLACES) / PLACES


def all_tidy(values: NDArray[np.float64]) -> list[float]:
    """Each as `tidy` gives it."""
    tidied: list[float] = (np.rint(values * PLACES) / PLACES + 0.0).tolist()
    return tidied


@lru_cache(maxsize=1024)
def _derivable(derivation: Derivation, afloat: bool) -> list[str]:
    return [name for name in (_AFLOAT if afloat else OF_LOADING) if name in derivation.known]


def _tidied(quantities: Quantities, names: list[str]) -> dict[str, Any]:
    fields = {}
    for name in names:
        if type(value := quantities[name]) is not Missing:
            fields[name] = round(value * PLACES) / PLACES
    return fields


def condition_of(quantities: Quantities, ship: Ship, is_lost: bool = False) -> Condition:
    """Beyond the hull's limits, or where she is lost, only what the loading alone settles."""
    if not is_lost:
        quantities.find_limits()
    afloat = not (is_lost or quantities.breach())
    fields = _tidied(quantities, _derivable(quantities.derivation, afloat))
    if afloat and quantities.limits and quantities.breach():
        afloat, fields = False, _tidied(quantities, _derivable(quantities.derivation, False))
    for name in _TURNED if ship.axes != SHIP_AXES else ():
        if name in fields:
            fields[name] = tidy(ship.axes.out(kind_of(name), quantities[name]))
    if "by_fall_of_m" in quantities:
        for name in fields.keys() & {"gm", "gm_solid"}:
            del fields[name]
            if quantities.has(stated := as_stated(quantities, name)):
                fields[name] = tidy(quantities[stated])
    if "inclining" in quantities:
        fields["inclining"] = inclining_result(quantities, ship.axes)
    if "list" in fields:
        fields["list_"] = fields.pop("list")
    if "gm" in fields:
        gm = quantities["gm"]
        fields["equilibrium"] = "stable" if gm > heel.NO_LEVER else "unstable" if gm < -heel.NO_LEVER else "neutral"
    if afloat and quantities.has("marks"):
        fields["marks"] = {id: tidy(draft) for id, draft in quantities.marks.items()}
    if afloat and "point_positions" in quantities and quantities.has("points"):
        fields["points"] = {id: tidy(height) for id, height in POINTS(quantities).items()}
    if ship.tanks:
        tanks, fsm = dict.fromkeys(ship.tanks, _EMPTY), tank_fsm(quantities)
        for id, level in quantities.loading.levels.items():
            tanks[id] = TankLevel(tidy(level.mass), tidy(level.percent), tidy(fsm.get(id, 0.0)))
        fields["tanks"] = tanks
    if ship.holds:
        cargo = quantities.loading.cargo
        fields["holds"] = {id: _hold_level(cargo.get(id), ship) for id in ship.holds}
    return Condition(**fields)


def _hold_level(cargo: Cargo | None, ship: Ship) -> HoldLevel:
    if cargo is None or not cargo.is_laden:
        return HoldLevel(0.0, 0.0, 0.0)
    x, y, z = cargo.centre
    x, y = (ship.axes.out(kind_of(name), one) if known(one) else one for name, one in (("lcg", x), ("tcg", y)))
    values = cargo.percent, cargo.volume, cargo.sounding, x, y, z
    return HoldLevel(tidy(cargo.mass), *(None if one is None or not known(one) else tidy(one) for one in values))


def heel_limit(quantities: Quantities, angles: list[float]) -> Limit | None:
    """The limit that GZ at these angles would pass, if any. Looking may record others."""
    for place, angle in enumerate(angles):
        if not quantities.has("curve") and abs(angle) >= 90:
            detail = f"A formula gives no GZ at {angle:g}°: that needs cross curves or the hull's shape."
            raise InputError("missing_data", detail, f"/report/heel_angles/{place}")
        if quantities.has("curve") and abs(angle) > (last := quantities.curve.last_angle):
            return Limit(
                -1.0, "out_of_range", Note("out_of_range", {"angle": angle, "last": last}, "heel_beyond_table")
            )
    return quantities.breach()


def curve_angles(quantities: Quantities) -> list[float]:
    """Where the whole curve is given: to a little past its end, or as far as a formula goes."""
    end = _FORMULA_END
    if quantities.has("curve"):
        curve = quantities.curve
        end = min(max(90.0, (curve.vanishing_angle or 0.0) + _CURVE_STEP), curve.last_angle)
    angles = [step * _CURVE_STEP for step in range(int(end / _CURVE_STEP) + 1)]
    return angles if end - angles[-1] < 0.1 or end > 90 else [*angles, end]


def add_levers(condition: Condition, quantities: Quantities, angles: list[float]) -> None:
    if quantities.has("curve"):
        levers, side = quantities.curve.over(angles).tolist(), quantities.curve.side
    else:
        levers = [require_data(heel.righting_lever(quantities, angle), "GZ", "/report") for angle in angles]
        side = heel.low_side(quantities["tcg"])
    displacement, condition.gz = quantities["displacement"], []
    for angle, lever in zip(angles, levers, strict=True):
        point = GzPoint(angle, tidy(lever))
        if known(displacement):
            point.righting_moment = tidy(hand.RIGHTING_MOMENT({"gz": lever, "displacement": displacement}))
        if quantities.has("heeling_arm"):
            balanced = abs(heel.off_balance(quantities)) <= heel.NO_LEVER and not heel.sides_differ(quantities)
            towards_low = 1.0 if balanced else side * heel.heeling_side(quantities)
            point.heeling_arm = tidy(towards_low * abs(heel.outside_arm(quantities, angle)))
        condition.gz.append(point)


def add_features(condition: Condition, quantities: Quantities) -> list[Note]:
    """One that lies beyond its own table is left out, with a warning."""
    notes = []
    for name in OF_CURVE:
        limits = quantities.limits.copy()
        value = quantities[name] if name in quantities.derivation.known else None
        if breach := quantities.breach():
            notes.append(breach.note)
            quantities.limits = limits
        elif value is not None and known(value):
            setattr(condition, name, tidy(value))
    if quantities.has("curve") and quantities.curve.still_rising:
        notes.append(Note("gz_still_rising", {"angle": quantities.curve.last_angle}))
    return notes
