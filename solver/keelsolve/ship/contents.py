"""A tank's stated contents: a mass, a volume, a share, a sounding or an ullage."""

from difflib import get_close_matches

from msgspec import Struct

from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Formula, Reader
from keelsolve.physics.gauge import Measure
from keelsolve.physics.tank import Level, Tank
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.fields import Value
from keelsolve.problem.request import Contents
from keelsolve.ship.gauging import Gauging, Gaugings
from keelsolve.ship.trial import Key, Trial

# Liquids closer than this, in t/m³, are the same.
SAME_LIQUID = 1e-4


class Filling(Struct, frozen=True):
    tank: Tank
    amount: float | Formula
    measure: str
    density: float | None
    free_surface: str | None
    pointer: str
    gauging: Gauging | None = None

    def varies(self, trial: Trial) -> bool:
        if self.gauging:
            return self.gauging.varies(trial)
        return type(self.amount) is Formula and trial.varies(self.amount)

    def mass(self, density: float, trial: Trial) -> Scalar:
        if self.gauging:
            return density * self.gauging.look_up(trial).volume
        amount = trial.value(self.amount)
        if self.measure == "sounding":
            return density * self.tank.volume_at(amount, self.pointer, trial.near(amount))
        if self.measure == "%":
            return amount / 100 * self.tank.capacity(density)
        return density * amount if self.measure == "m³" else amount


def find_tank(tanks: dict[str, Tank], id: str, pointer: str) -> Tank:
    if id not in tanks:
        near = [other for other in tanks if other.lower() == id.lower()] or get_close_matches(id[:100], tanks, 1)
        hint = f" Did you mean {quoted(near[0])}?" if near else ""
        raise InputError("unknown_tank", f"The vessel has no tank {quoted(id)}.{hint}", pointer)
    return tanks[id]


def read_filling(tank: Tank, source: Value | Contents, pointer: str, reader: Reader, gaugings: Gaugings) -> Filling:
    gaugings.fillings.append(filling := _read_filling(tank, source, pointer, reader, gaugings))
    return filling


def _read_filling(tank: Tank, source: Value | Contents, pointer: str, reader: Reader, gaugings: Gaugings) -> Filling:
    if not isinstance(source, Contents):
        return Filling(tank, *_amount(source, pointer, reader), None, None, pointer)
    density = None if source.density is None else reader.positive(source.density, units.DENSITY, f"{pointer}/density")
    given = [key for key in ("mass", "sounding", "ullage") if getattr(source, key) is not None]
    if not given:
        raise InputError("missing_data", "Give the tank's `mass`, its `sounding` or its `ullage`.", pointer)
    if len(given) > 1:
        raise InputError("contradiction", f"Give `{given[0]}` or `{given[1]}`, and not both.", f"{pointer}/{given[1]}")
    if source.mass is not None:
        if source.trim is not None:
            detail = "`trim` is that at which a `sounding` or an `ullage` was read. A mass needs none."
            raise InputError("contradiction", detail, f"{pointer}/trim")
        return Filling(tank, *_amount(source.mass, f"{pointer}/mass", reader), density, source.free_surface, pointer)
    measure: Measure = "ullage" if source.sounding is None else "sounding"
    level = reader.term(getattr(source, measure), units.LENGTH, f"{pointer}/{measure}")
    gauging = gaugings.read(tank, measure, level, source.trim, pointer, reader)
    return Filling(tank, level, measure, density, source.free_surface, pointer, gauging)


def _amount(value: Value, pointer: str, reader: Reader) -> tuple[float | Formula, str]:
    if not isinstance(value, str):
        return reader.term(value, units.MASS, pointer), "t"
    formula = reader.formula(value, units.CONTENTS, pointer)
    if formula.parsed.word:
        return 100.0 if formula.parsed.word == "full" else 0.0, "%"
    return formula, formula.parsed.unit.base if formula.parsed.unit else "t"


def require_within_tank(level: Level, pointer: str, trial: Trial) -> None:
    id, mass = level.tank.id, level.mass
    complaint = "Tank {} would hold {:g} t, which is below empty."
    trial.require(mass, Key(pointer, "empty", id), "tank_empty", complaint, id, mass)
    complaint = "Tank {} would hold {:g} t, and it takes {:g} t."
    trial.require(level.ceiling - mass, Key(pointer, "full", id), "tank_overflow", complaint, id, mass, level.ceiling)
