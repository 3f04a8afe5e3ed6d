"""Whether a shape is the size, and in the place, that the vessel says."""

from math import log

from keelsolve.errors import InputError
from keelsolve.geometry.shape import Floats
from keelsolve.problem.axes import STATIONS, Frame

# A hull's length over all, in lengths between perpendiculars.
SHORTEST, LONGEST = 0.8, 1.5
# In metres, where there is no lpp to go by.
LEAST_LENGTH, GREATEST_LENGTH = 0.01, 2000.0
UNITS = {"metres": 1.0, "millimetres": 0.001, "centimetres": 0.01, "inches": 0.0254, "feet": 0.3048}


def check_length(spans: Floats, lpp: float | None, scale: float, pointer: str) -> None:
    """`spans` are a mesh's along x, y and z, after scaling."""
    length = float(spans[0])
    if not spans.min() > 1e-6 * spans.max():
        raise InputError("bad_mesh", "The mesh is flat: it encloses no volume.", pointer)
    if lpp is None:
        if LEAST_LENGTH <= length <= GREATEST_LENGTH:
            return
        detail = f"The mesh is {length:,.6g} m long. If it is in millimetres, set `scale` to 0.001; and give `lpp`."
        raise InputError("mesh_size", detail, f"{pointer}/scale")
    if SHORTEST <= length / lpp <= LONGEST:
        return
    detail = f"The mesh is {length:,.6g} m long, but lpp is {lpp:g} m. "
    unit = min(UNITS, key=lambda name: abs(log(length / scale * UNITS[name] / lpp)))
    if SHORTEST <= spans.max() / lpp <= LONGEST:
        detail += f"Its length lies along {'xyz'[spans.argmax()]}: turn it so that x is along the ship and z is up."
    elif SHORTEST <= length / scale * UNITS[unit] / lpp <= LONGEST:
        detail += f"It seems to be in {unit}: set `scale` to {UNITS[unit]:g}."
    else:
        detail += f"Check lpp, or set `scale`: about {scale * lpp / length:.4g} would make them agree."
    raise InputError("mesh_size", detail, f"{pointer}/scale")


def check_position(aft: float, forward: float, lpp: float | None, frame: Frame) -> None:
    """A hull's ends, in ship axes, must lie about midship."""
    middle, length = (aft + forward) / 2, lpp or forward - aft
    if abs(middle) <= 0.25 * length:
        return
    origin = min(STATIONS, key=lambda name: abs(middle - frame.origin + STATIONS[name] * length))
    low, high = sorted((frame.x_out(aft) + 0.0, frame.x_out(forward) + 0.0))
    detail = (
        f"The hull runs from x = {low:g} to {high:g} m, which does not put midship near its middle. "
        f'If x is measured from {origin}, set `axes.x_origin` to "{origin}"; else move the hull.'
    )
    raise InputError("hull_position", detail, "/vessel/axes/x_origin")
