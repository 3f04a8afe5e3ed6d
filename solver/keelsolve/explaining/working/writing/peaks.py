"""The peaks of shear and bending, and places along her, as a person is told of them."""

from typing import NamedTuple, cast, get_args

from keelsolve.explaining.working.writing.notation import Notation
from keelsolve.explaining.working.writing.numerals import figure, with_unit
from keelsolve.formulas.frames import Frames
from keelsolve.physics.strength.girder import Girder, Structure, Waters
from keelsolve.physics.strength.peaks import Curve
from keelsolve.problem.axes import AxisTransform
from keelsolve.solving.question.checkpoint import Checkpoint

CURVES: tuple[Curve, ...] = get_args(Curve)
# The curve that each quantity is a peak of, and its signs: the positive, the negative or both.
PEAKS: dict[str, tuple[Curve, range]] = {
    "hogging": ("bending", range(1)),
    "sagging": ("bending", range(1, 2)),
    "bending": ("bending", range(2)),
    "shear": ("shear", range(2)),
}
# Of her mass, or of that in tonne-metres. A smaller peak is rounding.
_NOTHING = 1e-7
_EQUAL = 1e-9


class Peak(NamedTuple):
    """`value` has its sign. The peak of a share has the `waters` of its limits, and the size of the `limit` there."""

    curve: Curve
    value: float
    x: float
    waters: Waters | None
    limit: float

    @property
    def name(self) -> str:
        return "shear" if self.curve == "shear" else "hogging" if self.value > 0 else "sagging"

    @property
    def unit(self) -> str:
        return "t" if self.curve == "shear" else "t·m"

    @property
    def percent(self) -> float:
        return 100 * abs(self.value) / self.limit


def peak_of(girder: Girder, name: str, waters: Waters | None = None, piece: int | None = None) -> Peak | None:
    """The greatest, and of equal ones the aftmost; or that of one `piece` of a limit. None if there is none."""
    curve, signs = PEAKS[name]
    values, places, factors = (one[signs.start : signs.stop].ravel().tolist() for one in girder.peaks(curve, waters))
    if piece is None:
        least = max(values) - _EQUAL * abs(max(values))
        piece = min((one for one, value in enumerate(values) if value >= least), key=places.__getitem__)
    limit = 1 / abs(factors[piece])
    if values[piece] * limit <= _NOTHING * girder.mass:
        return None
    return Peak(curve, values[piece] / factors[piece], places[piece], waters, limit)


def shares_of(girder: Girder, waters: Waters | None) -> list[Peak]:
    """Of each curve that has limits for these waters."""
    limited = [curve for curve in CURVES if (waters, curve) in girder.structure.limits]
    return [peak for curve in limited if (peak := peak_of(girder, curve, waters))]


def waters_of(checkpoint: Checkpoint, structure: Structure) -> Waters | None:
    """Those that are checked there; otherwise the first that she has limits for."""
    if "strength" in checkpoint.criteria:
        return cast(Waters, checkpoint.criteria["strength"].choices["limits"])
    return next((waters for waters, _ in structure.limits), None)


def severity(girder: Girder, waters: Waters | None) -> float:
    """To compare conditions by: the greatest share of a limit, or with no limits the greatest bending."""
    if waters:
        return max((peak.percent for peak in shares_of(girder, waters)), default=0.0)
    return girder.peaks("bending").greatest()[0]


class Places(NamedTuple):
    """Names a place that is given in ship axes. `say` fills a sentence of the catalogue."""

    say: Notation
    axes: AxisTransform
    frames: Frames | None

    @property
    def origin(self) -> str:
        return self.axes.names.origin

    def frame(self, x: float) -> str:
        return ((self.frames and self.frames.name_at(x)) or "").replace("-", "−")

    def measured(self, x: float) -> str:
        """`61.2 m forward of AP`."""
        distance = round(self.say.shown(x - self.axes.origin, "m"), 2)
        if not distance:
            return self.say(f"strength.{self.origin}")
        said = self.say(
            f"direction.along_{'plus' if distance > 0 else 'minus'}",
            size=with_unit(figure(abs(distance)), self.say.unit("m")),
        )
        return self.say(f"direction.of_{self.origin}", place=said)

    def brief(self, x: float) -> str:
        frame = self.frame(x)
        return self.say("strength.frame", frame=frame) if frame else self.measured(x)

    def full(self, x: float) -> str:
        frame = self.frame(x)
        return f"{self.measured(x)} ({self.say('strength.frame', frame=frame)})" if frame else self.measured(x)
