"""A hold as rows of centres by volume, and the cargo that lies level in it."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import ClassVar

from msgspec import Struct

from keelsolve.formulas.scalars.missing import ABSENT, known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.space import SpaceKind
from keelsolve.physics.tank import Column, Level, Moments, Tank

# Tonnes. Less than this is what rounding leaves in a hold that has been emptied.
SWEPT = 1e-6

Triple = tuple[Scalar, Scalar, Scalar]
_NO_MOMENTS = (0.0, 0.0, 0.0)


@dataclass(slots=True)
class Hold(Tank):
    """To the solver it is a tank with no free surface, of a liquid that weighs a tonne to the cubic metre.

    So the moments of a `Level` in it are those of a volume, and serve for cargo of any stowage factor.
    """

    noun: ClassVar[SpaceKind] = "hold"

    max_mass: float | None = None
    # The volumetric heeling moment of a shift of grain, in m⁴.
    grain_moments: Column = ABSENT

    @property
    def volume(self) -> float:
        return self.volumes[-1]

    @property
    def has_fixed_centre(self) -> bool:
        return not any(isinstance(column, list) for column in self.centres)

    def level(self, volume: Scalar) -> Level:
        return Level(self, volume, 1.0, "none", self.volume)

    def row_above(self, volume: float) -> int:
        return min(max(bisect_right(self.volumes, volume), 1), len(self.volumes) - 1)

    def read(self, column: Column, volume: Scalar, near: float | None = None) -> Scalar:
        """Linear between rows. Where the volume is an expression, between those around the volume `near`.

        The line goes on past full and empty. No answer lies there, but the slope at a full hold is differenced there.
        """
        if not isinstance(column, list):
            return column
        row = self.row_above(volume if near is None else near)
        low, high = self.volumes[row - 1], self.volumes[row]
        share = (volume - low) / (high - low) if high > low else 1.0
        return column[row - 1] + share * (column[row] - column[row - 1])

    def moments(self, mass: Scalar, density: Scalar, free_surface: str, near: float | None = None) -> Moments:
        x, y, z = (mass * self.read(column, mass / density, near) for column in self.centres)
        return x, y, z, self.read(self.inertia, mass / density, near) if self.inertia and mass > SWEPT else 0.0


class Cargo(Struct, frozen=True, gc=False):
    """What is in a hold, as its top layer on the cargo `below`. `mass`, `volume` and `moments` are of all layers.

    With no stowage factor the volume is missing. An empty hold has nothing `below`.
    """

    hold: Hold
    below: "Cargo | None" = None
    stowage_factor: Scalar = ABSENT
    mass: Scalar = 0.0
    volume: Scalar = 0.0
    # About midship, the centreline and the keel: of its mass, and of the space that it takes.
    moments: Triple = _NO_MOMENTS
    volume_moments: Triple = _NO_MOMENTS
    # Whether an unknown has had a part in it.
    varies: bool = False

    @property
    def top_mass(self) -> Scalar:
        return self.mass - self.below.mass if self.below else 0.0

    @property
    def layers(self) -> "list[Cargo]":
        """From the bottom up: the cargo as far as the top of each."""
        return [*self.below.layers, self] if self.below else []

    @property
    def is_laden(self) -> bool:
        return abs(self.mass) > SWEPT

    @property
    def percent(self) -> Scalar:
        return 100 * self.volume / self.hold.volume

    @property
    def centre(self) -> Triple:
        """Of a hold that is laden."""
        x, y, z = (
            moment / self.mass if isinstance(column, list) else column
            for column, moment in zip(self.hold.centres, self.moments, strict=True)
        )
        return x, y, z

    @property
    def sounding(self) -> float | None:
        return self.hold.sounding_at(self.volume) if known(self.volume) else None

    @property
    def grain_moment(self) -> Scalar:
        """Volumetric, in m⁴."""
        return self.hold.read(self.hold.grain_moments, self.volume) if known(self.volume) else self.volume

    @property
    def shifting_stowage_factor(self) -> Scalar:
        """That of the top layer; or the mean, if that is denser, for a thin layer takes what is under it along."""
        layers = [layer for layer in self.layers if abs(layer.top_mass) > SWEPT] or [self]
        if len(layers) == 1 or not self.is_laden:
            return layers[-1].stowage_factor
        return min(layers[-1].stowage_factor, self.volume / self.mass) if known(self.volume) else self.volume
