"""The functions that relations use. Angles are in degrees, and missing data pass through."""

import math
from collections.abc import Callable

from keelsolve.formulas.scalars.lanes import lanewise
from keelsolve.formulas.scalars.missing import ABSENT, Missing
from keelsolve.formulas.scalars.scalar import Scalar


def _on_known(function: Callable[[float], Scalar]) -> Callable[[Scalar], Scalar]:
    return lanewise(lambda value: value if type(value) is Missing else function(value))


sin = _on_known(lambda angle: math.sin(math.radians(angle)))
cos = _on_known(lambda angle: math.cos(math.radians(angle)))
tan = _on_known(lambda angle: math.tan(math.radians(angle)))
asin = _on_known(lambda sine: math.degrees(math.asin(sine)))
atan = _on_known(lambda slope: math.degrees(math.atan(slope)))
sqrt = _on_known(lambda value: math.sqrt(value) if value > 0 else ABSENT)
