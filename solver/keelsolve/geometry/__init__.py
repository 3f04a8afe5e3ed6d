"""Hull shapes, and how they float at any angle. Plain floats in ship axes; nothing here knows of problems."""

from keelsolve.geometry.afloat import Afloat
from keelsolve.geometry.forms import box
from keelsolve.geometry.upright import upright_displacing


def warm_up() -> None:
    """Compile the whole kernel, or load it from Numba's cache, so that no request waits for it."""
    shape = box(4.0, 2.0, 2.0)
    upright_displacing(shape, 8.0)
    Afloat(shape, 8.0, 0.0, 0.0, 0.5)
