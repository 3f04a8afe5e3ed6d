"""Hull shapes, and how they float at any angle. Plain floats in ship axes; nothing here knows of problems."""

from keelsolve.geometry.afloat import Afloat
from keelsolve.geometry.forms import box
from keelsolve.geometry.interior import Flooded, Interior, Liquid
from keelsolve.geometry.upright import upright, upright_displacing


def warm_up() -> None:
    """Compile the whole kernel, or load it from Numba's cache, so that no request waits for it."""
    shape = box(4.0, 2.0, 2.0)
    upright_displacing(shape, 8.0)
    Afloat(shape, 8.0, 0.0, 0.0, 0.5)
    interior = Interior([Flooded(shape, 0.1)], [Liquid(shape, 1.0, 1.0)])
    upright(shape, Afloat(shape, 8.0, 0.0, 0.0, 0.5, interior=interior).at(0.0).draft, 0.0, interior)
