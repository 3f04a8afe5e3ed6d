"""The readings of an inclining test, as a request gives them."""

from itertools import combinations, pairwise

from keelsolve.formulas.values import Formula, Reader
from keelsolve.physics.inclining import POINTER, Fit, Swing
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, require_at_most
from keelsolve.problem.fields import Value
from keelsolve.problem.limits import limit_on
from keelsolve.problem.state import Inclining, State
from keelsolve.ship.trial import TOLERANCE, Key, Trial

MOST_PENDULUMS = limit_on("PENDULUMS", 10)
MOST_READINGS = limit_on("INCLINING_READINGS", 100)
_DEFLECTION = units.Kind("m", "y")
# Less than this share of what it is worked from, a sum is only rounding.
_ROUNDING = 1e-12
# By more than this share of the greater, two pendulums do not measure the same change of heel.
_MOST_DISCORD = 0.4


class IncliningTest:
    """`moments` are by reading, and `deflections` by reading and then by pendulum."""

    def __init__(self, state: State, source: Inclining, reader: Reader) -> None:
        for key in ("gm", "kg"):
            if getattr(state, key) is not None:
                detail = f"`inclining` stands in place of `gm` and `kg`. Remove `{key}`."
                raise InputError("contradiction", detail, f"/state/{key}")
        _require_counts(source)

        def read(values: list[Value], kind: units.Kind, pointer: str) -> list[Formula]:
            return [reader.formula(value, kind, f"{pointer}/{place}") for place, value in enumerate(values)]

        self.lengths = read(source.pendulums, units.LENGTH, f"{POINTER}/pendulums")
        self.moments, self.deflections = [], []
        for place, reading in enumerate(source.readings):
            pointer = f"{POINTER}/readings/{place}"
            self.moments.append(reader.formula(reading.moment, units.HEELING_MOMENT, f"{pointer}/moment"))
            self.deflections.append(read(reading.deflections, _DEFLECTION, f"{pointer}/deflections"))

    def fit(self, trial: Trial) -> Fit:
        lengths = [trial.positive(trial.value(one), one.pointer, "A pendulum's length") for one in self.lengths]
        swings = []
        for reading, (moment, deflections) in enumerate(zip(self.moments, self.deflections, strict=True)):
            for pendulum, (length, deflection) in enumerate(zip(lengths, deflections, strict=True)):
                swings.append(swing := Swing(reading, pendulum, trial.value(moment), length, trial.value(deflection)))
                if trial.varies(deflection) or trial.varies(self.lengths[pendulum]):
                    continue
                if length <= 0:
                    raise InputError(
                        "bad_value", "A pendulum's length must be positive.", self.lengths[pendulum].pointer
                    )
                if abs(swing.deflection) >= length:
                    detail = (
                        f"A deflection of {abs(swing.deflection):g} m is longer than its pendulum. Is it in cm or mm?"
                    )
                    raise InputError("bad_value", detail, deflection.pointer)
        fit = Fit(swings)
        if any(trial.varies(one) for group in (self.lengths, self.moments, *self.deflections) for one in group):
            key = Key(f"{POINTER}/readings", "positive", "tan φ")
            trial.require(fit.covariation - 2 * TOLERANCE, key, "bad_value", _WRONG_WAY)
        else:
            _require_one_heel(fit, len(lengths))
            _require_a_slope(fit)
        return fit


_WRONG_WAY = (
    "The pendulums swing against the moment. A deflection is towards her low side: "
    "give it the sign or the direction of the moment that causes it."
)


def _require_counts(source: Inclining) -> None:
    for key, things, most in (
        ("pendulums", source.pendulums, MOST_PENDULUMS),
        ("readings", source.readings, MOST_READINGS),
    ):
        if not things:
            raise InputError("missing_data", f"Give at least one of the {key}.", f"{POINTER}/{key}")
        require_at_most(len(things), most, key, f"{POINTER}/{key}")
    for place, reading in enumerate(source.readings):
        if (count := len(reading.deflections)) != (wanted := len(source.pendulums)):
            detail = f"Give one deflection for each pendulum, in their order: {wanted}, and not {count}."
            raise InputError("contradiction", detail, f"{POINTER}/readings/{place}/deflections")


def _require_one_heel(fit: Fit, count: int) -> None:
    """One bad reading is a warning. A pendulum that is at odds with another at every shift would falsify the slope."""
    tangents = [[0.0] * fit.is_single + [one.tangent for one in fit.swings[first::count]] for first in range(count)]
    shifts = [[later - earlier for earlier, later in pairwise(own)] for own in tangents]
    greatest = max(abs(shift) for own in shifts for shift in own)
    for first, second in combinations(range(count), 2):
        pairs = [pair for pair in zip(shifts[first], shifts[second], strict=True) if max(map(abs, pair)) > greatest / 5]
        if pairs and all(abs(one - other) > _MOST_DISCORD * max(abs(one), abs(other)) for one, other in pairs):
            detail = (
                f"Pendulums {first + 1} and {second + 1} show different heels at every shift. Check their lengths, "
                "and the order, units and signs of their deflections; or leave out one that did not swing freely."
            )
            raise InputError("contradiction", detail, f"{POINTER}/readings")


def _require_a_slope(fit: Fit) -> None:
    pointer = f"{POINTER}/readings"
    if fit.spread <= _ROUNDING * fit.sums["sum_of_squares"]:
        if fit.is_single:
            raise InputError("bad_value", "A single reading needs a moment that is not zero.", f"{pointer}/0/moment")
        detail = (
            "Every reading has the same moment, so they give no slope. `moment` is the running total of the shifts."
        )
        raise InputError("bad_value", detail, pointer)
    if abs(fit.covariation) <= _ROUNDING * sum(abs(one.moment * one.tangent) for one in fit.swings):
        raise InputError("bad_value", "The deflections do not change with the moment, so they give no GM.", pointer)
    if fit.covariation < 0:
        raise InputError("bad_value", _WRONG_WAY, pointer)
