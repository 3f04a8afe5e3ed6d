"""From what is seen of a shape afloat (drafts, trim, list, GM) to her volume and centre of gravity.

The readings fix a waterplane, and G lies on the vertical through the centre of what is below it. A few things on
which that depends, such as where the LCF is, follow only from the answer, so the two are found in turn: a fixed-point
iteration.
"""

from collections.abc import Callable, Mapping
from math import atan, cos, degrees, radians, sin
from typing import NamedTuple

from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.geometry.afloat import Afloat
from keelsolve.geometry.interior import Interior
from keelsolve.geometry.shape import Shape
from keelsolve.geometry.upright import upright
from keelsolve.physics.moving import MOVING

DRAFTS = ("draft_ap", "draft_fp", "draft", "mark_draft")
READINGS = (*DRAFTS, "trim")
# The shares of her whole volume between which she is floated.
LIGHTEST, DEEPEST = 1e-9, 1 - 1e-5
# In m³: what she is taken to displace at drafts that leave her dry.
NOTHING = 1e-5
_MOST_ROUNDS = 60
_STEEPEST_SLOPE = 1.0


class Waterline(NamedTuple):
    """A plane by heel in degrees, draft at midship and slope by the stern, and the loading that holds her there."""

    heel: float
    draft: float
    slope: float
    volume: float
    lcg: float
    tcg: float


def float_within(
    shape: Shape, volume: float, lcg: float, tcg: float, kg: float, fsc: float, interior: Interior | None = None
) -> Afloat:
    """At the nearest volume at which she can float, so that numbers stay finite when she cannot."""
    most = shape.volume - interior.lost_volume if interior else shape.volume
    return Afloat(shape, max(min(volume, DEEPEST * most), LIGHTEST * shape.volume), lcg, tcg, kg, fsc, interior)


class Observation:
    """`ruling` names the data that settle her. Totals outrank readings, and what is left over is `spare`."""

    def __init__(self, shape: Shape, given: Mapping[str, Scalar]) -> None:
        self.shape = shape
        names = ("displacement", "lcg", "tcg", "kg", "gm", "list", "mark_x", *READINGS)
        self.data: dict[str, float] = {name: given[name] for name in names if name in given and known(given[name])}
        self.lpp, self.density = given["lpp"], given["density"]
        self.interior = MOVING(given).interior if "moving" in given else None
        self.fsm = given["fixed_fsm" if self.interior else "fsm"]
        data = self.data
        if "draft_ap" in data and "draft_fp" in data:
            data.setdefault("trim", data["draft_ap"] - data["draft_fp"])
        self.depth = next((name for name in ("displacement", *DRAFTS) if name in data), "")
        self.attitude = next((name for name in ("lcg", "trim", *DRAFTS) if name in data and name != self.depth), "")
        self.ruling = {self.depth, self.attitude, "tcg" if "tcg" in data else "list", "kg" if "kg" in data else "gm"}
        self.spare = [name for name in (*READINGS, "gm", "list") if name in data and name not in self.ruling]
        self.settled = True

    def level(self) -> Waterline:
        """Upright, with G at the height of B."""
        lcf = 0.0
        for _ in range(_MOST_ROUNDS):
            line = self.at(0.0, lcf)
            last, lcf = lcf, upright(self.shape, line.draft, line.slope).lcf
            if "draft" not in self.ruling or abs((lcf - last) * line.slope) < 1e-12:
                break
        return line

    def afloat(self) -> tuple[Waterline, Afloat]:
        data, ruling = self.data, self.ruling
        kg, heel, lcf = data.get("kg", 0.0), data.get("list", 0.0) if "list" in ruling else 0.0, 0.0
        for _ in range(_MOST_ROUNDS):
            line = self.at(heel, lcf, kg)
            tcg = data.get("tcg", line.tcg)
            centre = data.get("lcg", line.lcg), tcg, kg
            afloat = float_within(self.shape, line.volume, *centre, self._fsc(line.volume), self.interior)
            last_kg, last_heel, last_lcf = kg, heel, lcf
            if "gm" in ruling:
                kg = afloat.upright.kb + afloat.upright.bm - data["gm"] - afloat.whole_fsc
            if "draft" in ruling:
                lcf = afloat.upright.lcf
            # With no TCG she was seen upright, even if she would loll.
            if data.get("tcg") and not ruling.isdisjoint(READINGS) and abs(kg - last_kg) < 0.01:
                heel = 0.0 if afloat.rest.capsizes else afloat.rest.heel
            change = abs(kg - last_kg) + abs(heel - last_heel) / 10 + abs((lcf - last_lcf) * line.slope)
            if change < 1e-11:
                break
        self.settled &= change < 1e-5
        return line, afloat

    def reading(self, name: str, line: Waterline, lcf: float) -> float:
        """What would be read at this waterline."""
        return float(line.slope * self.lpp if name == "trim" else line.draft - line.slope * self._position(name, lcf))

    def _fsc(self, volume: float) -> float:
        return float(self.fsm / (self.density * max(volume, LIGHTEST * self.shape.volume)))

    def _position(self, name: str, lcf: float) -> float:
        places = {"draft_ap": -self.lpp / 2, "draft_fp": self.lpp / 2, "draft": lcf}
        return float(places[name] if name in places else self.data["mark_x"])

    def at(self, heel: float, lcf: float, kg: float | None = None) -> Waterline:
        """The waterline that the ruling data give at this heel. With no KG, G is taken to be at B."""
        data, depth, attitude = self.data, self.depth, self.attitude

        def sloping(slope: float) -> Waterline:
            return self._cut(radians(heel), slope, kg, lcf)

        if attitude == "lcg":
            line = _secant(sloping, data["lcg"])
            self.settled = abs(line.lcg - data["lcg"]) < 1e-6
            return line
        if attitude in DRAFTS:
            apart = self._position(attitude, lcf) - self._position(depth, lcf)
            return sloping((data[depth] - data[attitude]) / apart if apart else 0.0)
        return sloping(data.get("trim", 0.0) / self.lpp)

    def _cut(self, heel: float, slope: float, kg: float | None, lcf: float) -> Waterline:
        shape, pitch = self.shape, atan(slope * cos(heel))
        if self.depth == "displacement":
            volume = self.data["displacement"] / self.density
            level = shape.level_for(min(volume, DEEPEST * shape.volume), heel, pitch)
            below = shape.cut(heel, pitch, level)
        else:
            level = (self.data[self.depth] + slope * self._position(self.depth, lcf)) * cos(heel) * cos(pitch)
            below = shape.cut(heel, pitch, level)
            volume = max(below.volume, NOTHING)
        draft = level / (cos(heel) * cos(pitch))
        if kg is None:
            lcb = below.buoyancy_along * cos(pitch) + below.buoyancy_up * sin(pitch)
            return Waterline(degrees(heel), draft, slope, volume, lcb, 0.0)
        # Where G would be, were no liquid to move.
        along, across = below.buoyancy_along, below.buoyancy_across
        if self.interior:
            self.interior.levelled(surfaces := self.interior.surfaces.copy(), heel, pitch)
            forward, to_port = self.interior.transferred(surfaces, heel, pitch)
            along, across = along - forward / volume, across - to_port / volume
        tcg = (across - (kg + self._fsc(volume)) * sin(heel)) / cos(heel)
        raised = kg * cos(heel) - self.data.get("tcg", tcg) * sin(heel)
        return Waterline(degrees(heel), draft, slope, volume, (along + raised * sin(pitch)) / cos(pitch), tcg)


def _secant(at: Callable[[float], Waterline], lcg: float) -> Waterline:
    """The slope that holds G where it is: the secant method with a limited step, from an even keel."""
    last = at(0.0)
    line = at(1e-3 if last.lcg > lcg else -1e-3)
    for _ in range(_MOST_ROUNDS):
        if abs(line.lcg - lcg) < 1e-12 or line.lcg == last.lcg or abs(line.slope - last.slope) < 1e-15:
            break
        step = (lcg - line.lcg) * (line.slope - last.slope) / (line.lcg - last.lcg)
        reach = 0.02 + abs(line.slope)
        slope = line.slope + max(-reach, min(reach, step))
        last, line = line, at(max(-_STEEPEST_SLOPE, min(_STEEPEST_SLOPE, slope)))
    return line
