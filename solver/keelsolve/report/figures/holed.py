"""What the figures know of a ship with spaces open to the sea. All is in ship axes."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import atan, cos, radians, sin, tan
from typing import TYPE_CHECKING, NamedTuple

from keelsolve.formulas.scalars.roots import bracketed_root
from keelsolve.geometry.interior import Flooded, Interior
from keelsolve.geometry.upright import upright
from keelsolve.physics.space import Space
from keelsolve.problem.solution import Condition
from keelsolve.report.figures.lines import Vector
from keelsolve.ship.ship import Ship

if TYPE_CHECKING:
    from keelsolve.geometry.shape import Shape

MOST_OPENINGS = 40
# More spaces than this that are not flooded would only blacken the drawing.
_MOST_OTHERS = 80


class Waterline(NamedTuple):
    """`draft` is at midship on the centreline, `slope` her trim by the stern for each metre, `heel` degrees to port."""

    draft: float
    slope: float
    heel: float

    def at(self, x: float, y: float = 0.0) -> float:
        return self.draft - self.slope * x + tan(radians(self.heel)) * y

    @property
    def pitch(self) -> float:
        return atan(self.slope * cos(radians(self.heel)))

    @property
    def up(self) -> Vector:
        heel, pitch = radians(self.heel), self.pitch
        return sin(pitch), -sin(heel) * cos(pitch), cos(heel) * cos(pitch)

    @property
    def level(self) -> float:
        return self.draft * self.up[2]

    def height(self, place: Vector) -> float:
        """Above the water, measured plumb."""
        return (place[2] - self.at(place[0], place[1])) * self.up[2]


class Inlet(NamedTuple):
    """An opening, on her low side. `height` is above the water, if she floats."""

    id: str
    place: Vector
    weathertight: bool
    height: float | None


@dataclass(frozen=True, slots=True)
class Holed:
    """She has no `water` if she is lost. Her `openings` are those that count, the lowest first."""

    hull: "Shape"
    lpp: float
    flooded: list[Space]
    others: list[Space]
    openings: list[Inlet]
    condition: Condition
    water: Waterline | None

    @classmethod
    def of(cls, ship: Ship, ids: Iterable[str], condition: Condition, side: str | None = None) -> "Holed":
        """She lolls, if she does, to that `side`, or else to starboard."""
        hull: Shape = getattr(ship.hull, "shape")  # noqa: B009
        lpp = ship.constants.get("lpp") or hull.high[0] - hull.low[0]
        flooded = {id: ship.spaces.find(id, "") for id in ids}
        water = waterline_of(condition, ship, lpp, side)
        low = 1.0 if (water.heel > 0 if water and water.heel else side == "port") else -1.0
        openings = []
        for id, one in ship.constants.get("fitted_openings", {}).items():
            if one.to not in flooded:
                place = one.place[0], low * abs(one.place[1]), one.place[2]
                openings.append(Inlet(id, place, one.weathertight, water and water.height(place)))
        openings.sort(key=lambda one: one.place[2] if one.height is None else one.height)
        return cls(hull, lpp, list(flooded.values()), _others(ship, flooded), openings, condition, water)

    def upright_tcb(self) -> float:
        """The centre of what is left buoyant, were she held upright at this trim."""
        if (water := self.water) is None:
            return 0.0
        hull, interior = self.hull, Interior([Flooded(one.shape, one.permeability) for one in self.flooded])
        volume = interior.buoyant(hull, radians(water.heel), water.pitch, water.level).volume

        def excess(draft: float) -> float:
            return upright(hull, draft, water.slope, interior).volume - volume

        reach = abs(water.slope) * (hull.high[0] - hull.low[0])
        low, high = hull.low[2] - reach, hull.high[2] + reach
        draft = bracketed_root(excess, low, high, -volume, max(excess(high), 1e-9), 1e-4)
        return upright(hull, draft, water.slope, interior).tcb


def waterline_of(condition: Condition, ship: Ship, lpp: float, side: str | None = None) -> Waterline | None:
    """On an even keel, where her trim is not known."""
    draft = condition.draft if condition.draft_midship is None else condition.draft_midship
    if draft is None:
        return None
    heel = (condition.list_ or 0.0) * ship.axes.y_sign or (condition.loll or 0.0) * (1 if side == "port" else -1)
    return Waterline(draft, (condition.trim or 0.0) * ship.axes.trim_sign / lpp, heel)


def _others(ship: Ship, flooded: dict[str, Space]) -> list[Space]:
    if len(ship.tanks) + len(ship.holds) + len(ship.spaces.compartments) > _MOST_OTHERS + len(flooded):
        return []
    shaped = (one.as_space() for one in (*ship.tanks.values(), *ship.holds.values()))
    return [one for one in (*shaped, *ship.spaces.compartments.values()) if one and one.id not in flooded]
