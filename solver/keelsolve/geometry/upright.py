"""Hydrostatics of the upright hull at any draft and trim."""

from math import atan, cos, sin
from typing import NamedTuple

from keelsolve.geometry.interior import Interior
from keelsolve.geometry.shape import Shape


class Upright(NamedTuple):
    """In ship axes. The waterplane is seen from above in them, so that KB + BM is the metacentre's height."""

    draft: float  # At midship.
    slope: float  # Trim by the stern for each metre of length.
    volume: float
    lcb: float
    tcb: float
    kb: float
    waterplane_area: float
    lcf: float
    bm: float
    bml: float
    wetted_surface: float
    waterline_length: float
    waterline_breadth: float

    def draft_at(self, x: float) -> float:
        return self.draft - self.slope * x


def upright(shape: Shape, draft: float, slope: float = 0.0, interior: Interior | None = None) -> Upright:
    """With an `interior`, of what flooding leaves buoyant."""
    pitch = atan(slope)
    cosine, sine = cos(pitch), sin(pitch)
    level = draft * cosine
    below = interior.buoyant(shape, 0.0, pitch, level) if interior else shape.cut(0.0, pitch, level)
    per_volume = cosine / below.volume if below.volume > 0 else 0.0
    return Upright(
        draft,
        slope,
        below.volume,
        below.buoyancy_along * cosine + below.buoyancy_up * sine,
        0.0 if shape.symmetric and not (interior and interior.flooded) else below.buoyancy_across,
        below.buoyancy_up * cosine - below.buoyancy_along * sine,
        below.area * cosine,
        below.flotation_along * cosine + level * sine,
        below.transverse_inertia * per_volume,
        below.longitudinal_inertia * per_volume,
        below.wetted_surface,
        below.length * cosine,
        below.breadth,
    )


def upright_displacing(shape: Shape, volume: float, slope: float = 0.0) -> Upright:
    pitch = atan(slope)
    return upright(shape, shape.level_for(volume, 0.0, pitch) / cos(pitch), slope)
