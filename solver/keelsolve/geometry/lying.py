"""How a shape lies in the water at one heel."""

from math import cos, sin, tan
from typing import NamedTuple

from keelsolve.geometry.shape import Floats


class Balance(NamedTuple):
    """She is held at a heel, free to sink and trim. Angles are in radians, and rates by heel.

    The plane and its axes are the kernel's. `lever` is the solid ship's, positive when it turns her to starboard.
    """

    heel: float
    pitch: float
    level: float
    lever: float
    lever_rate: float
    pitch_rate: float
    flotation_along: float
    flotation_across: float

    @property
    def slope(self) -> float:
        """Trim by the stern for each metre of length, on the centreline."""
        return tan(self.pitch) / cos(self.heel)

    @property
    def draft(self) -> float:
        """At midship, on the centreline."""
        return self.level / (cos(self.heel) * cos(self.pitch))

    @property
    def up(self) -> tuple[float, float, float]:
        return sin(self.pitch), -sin(self.heel) * cos(self.pitch), cos(self.heel) * cos(self.pitch)

    def clearance(self, points: Floats) -> float:
        """The least height of the points above the water, along the ship's own z axis as drafts are."""
        up = self.up
        return (float(points.dot(up).min()) - self.level) / up[2]
