"""A tank as rows of centres by volume, and what is in it."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from keelsolve.formulas.scalars.missing import Missing, known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.gauge import Gauge
from keelsolve.physics.space import Space, SpaceKind, box_space
from keelsolve.problem.errors import InputError
from keelsolve.problem.vessel import TankUse

PRESSED_UP = 0.98
# Shares of the capacity closer than this are the same level.
LEVEL_ROUNDING = 1e-8
EMPTY, SLACK, PRESSED = range(3)

# One value at every level, or one for each row.
Column = float | Missing | list[float]
Moments = tuple[Scalar, Scalar, Scalar, Scalar]


@dataclass(slots=True)
class Tank:
    """`volumes` rise from empty to full. `inertia` is that of the free surface."""

    noun: ClassVar[SpaceKind] = "tank"

    id: str
    name: str
    density: float
    volumes: list[float]
    centres: tuple[Column, Column, Column]
    inertia: float | list[float]
    soundings: list[float] | None = None
    # The sizes that give its inertia, if it is a box.
    box: dict[str, float] | None = None
    use: TankUse | None = None
    # Its aft and forward ends, where they are known.
    extent: tuple[float, float] | None = None
    # Where its table has ullages, or volumes by trim.
    gauge: Gauge | None = field(default=None, kw_only=True)
    # Where it was given by its shape.
    space: Space | None = field(default=None, kw_only=True)
    # What counts at 98 % or more, as it does of cargo by the IS Code.
    pressed_inertia: float = field(default=0.0, kw_only=True)
    # The share of its capacity from which it has no free surface; and whether its liquid lies level as she heels.
    pressed_at: float = field(default=PRESSED_UP, kw_only=True)
    moves: bool = field(default=False, kw_only=True)

    @property
    def has_other_use(self) -> bool:
        """Whether it is stated to be for something other than ballast."""
        return self.use not in (None, "ballast")

    def as_space(self) -> Space | None:
        """Its shape, if it was given one or is a box whose place is known. A box's is made on demand."""
        if self.space or not (self.box and self.soundings):
            return self.space
        (x, y, _), heights = self.centre_when_full(), self.centres[2]
        if not (known(x) and isinstance(heights, list)):
            return None
        along, across = self.box["tank_length"] / 2, self.box["tank_breadth"] / 2
        low, high = (x - along, y - across, heights[0]), (x + along, y + across, heights[0] + self.soundings[-1])
        return box_space(self.id, self.name, self.noun, low, high)

    def capacity(self, density: Scalar) -> Scalar:
        return self.volumes[-1] * density

    def slack(self, volume: float) -> bool:
        return LEVEL_ROUNDING < volume / self.volumes[-1] < self.pressed_at - LEVEL_ROUNDING

    def centre_when_full(self) -> list[Scalar]:
        return [column[-1] if isinstance(column, list) else column for column in self.centres]

    def greatest_inertia(self) -> float:
        return max(self.inertia) if isinstance(self.inertia, list) else self.inertia

    def moments(self, mass: Scalar, density: Scalar, free_surface: str, near: float | None = None) -> Moments:
        """About midship, the centreline and the keel, and of the free surface.

        Where the mass is an expression, these are the formulas that hold around the volume `near`.
        """
        volume = mass / density
        level = volume if near is None else near
        row = min(bisect_right(self.volumes, level), len(self.volumes) - 1)
        low, high = self.volumes[row - 1], self.volumes[row]
        share = 1.0 if level >= high else 0.0 if level <= low else (volume - low) / (high - low)
        x, y, z, inertia = [
            column[row - 1] + share * (column[row] - column[row - 1]) if isinstance(column, list) else column
            for column in (*self.centres, self.inertia)
        ]
        if free_surface == "max":
            inertia = self.greatest_inertia()
        elif free_surface == "none":
            inertia = 0.0
        elif not self.slack(level):
            inertia = self.pressed_inertia if self.pressed_inertia and 2 * level > self.volumes[-1] else 0.0
        return mass * x, mass * y, mass * z, density * inertia

    def volume_at(self, sounding: Scalar, pointer: str, near: Scalar) -> Scalar:
        """Between the rows that hold the sounding `near`."""
        soundings = self.soundings
        if soundings is None:
            raise InputError("missing_data", f"Tank {self.id} has no soundings. Give its contents by mass.", pointer)
        if len(soundings) == 2:
            row = 1
        elif min(soundings) - 1e-9 <= near <= max(soundings) + 1e-9:
            falling = soundings[-1] < soundings[0]
            row = bisect_left(soundings, -near if falling else near, key=lambda s: -s if falling else s)
            row = min(max(row, 1), len(soundings) - 1)
        else:
            detail = f"A sounding of {near:g} m is beyond tank {self.id}'s, {soundings[0]:g} to {soundings[-1]:g} m."
            raise InputError("out_of_range", detail, pointer)
        rise = soundings[row] - soundings[row - 1]
        share = (sounding - soundings[row - 1]) / rise if rise else 0.0
        return self.volumes[row - 1] + share * (self.volumes[row] - self.volumes[row - 1])

    def ullage_at(self, volume: float) -> float | None:
        return self.gauge.level_at("ullage", volume) if self.gauge else None

    def sounding_at(self, volume: float) -> float | None:
        if self.gauge and len(self.gauge.trims) > 1:
            return self.gauge.level_at("sounding", volume)
        if self.soundings is None:
            return None
        row = min(max(bisect_left(self.volumes, volume), 1), len(self.volumes) - 1)
        low, high = self.volumes[row - 1], self.volumes[row]
        share = 0.0 if volume <= low else 1.0 if volume >= high else (volume - low) / (high - low)
        return self.soundings[row - 1] + share * (self.soundings[row] - self.soundings[row - 1])


class Level(NamedTuple):
    """What is in a tank. `ceiling` is its capacity, or its stated contents where a booklet rounded them up."""

    tank: Tank
    mass: Scalar
    density: Scalar
    free_surface: str
    ceiling: Scalar

    @property
    def volume(self) -> Scalar:
        return self.mass / self.density

    @property
    def moves(self) -> bool:
        """Whether it lies level as she heels. The IS Code leaves room for that in a tank that is full of cargo."""
        tank = self.tank
        if not tank.moves or self.free_surface != "actual":
            return False
        return tank.slack(self.volume) or (tank.pressed_inertia > 0 and 2 * self.volume > tank.volumes[-1])

    @property
    def percent(self) -> Scalar:
        return 100 * self.mass / self.tank.capacity(self.density)

    def drained(self) -> "Level":
        """Open to the sea: it has no liquid of its own, and no free surface however that was to be counted."""
        return self._replace(mass=0.0, free_surface="none")


def empty_level(tank: Tank) -> Level:
    return Level(tank, 0.0, tank.density, "actual", tank.capacity(tank.density))
