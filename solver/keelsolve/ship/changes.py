"""Each kind of change, declared once: a function that reads it, and gives what it does to a loading."""

from collections.abc import Callable
from typing import TypeVar

from msgspec import Struct

from keelsolve.formulas.values import Reader
from keelsolve.physics.hold import Hold
from keelsolve.physics.loading import Upthrust
from keelsolve.physics.tank import Level, Tank
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.request import (
    Ballast,
    Change,
    Discharge,
    Fill,
    Flood,
    Ground,
    Land,
    Lift,
    Load,
    Position,
    Shift,
    Stow,
    Transfer,
    Water,
)
from keelsolve.ship.ballasting import Ballasting
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.contents import SAME_LIQUID, Filling, find_tank, read_filling
from keelsolve.ship.flooding import Holes
from keelsolve.ship.gauging import Gaugings
from keelsolve.ship.holds import find_hold
from keelsolve.ship.shifts import read_shift
from keelsolve.ship.spaces import Spaces
from keelsolve.ship.stowing import read_parcel
from keelsolve.ship.trial import Trial
from keelsolve.ship.weights import read_amount, read_place, read_weight

Action = Callable[[LoadingBuilder, Trial], None]
Source = TypeVar("Source", bound=Change)


class Context(Struct, frozen=True, gc=False):
    """For reading a problem's changes in order. `hanging` has the pointer of each lift that hangs, by its name."""

    reader: Reader
    tanks: dict[str, Tank]
    hanging: dict[str, str]
    holds: dict[str, Hold]
    gaugings: Gaugings
    spaces: Spaces
    holes: Holes


READERS: dict[type, Callable[..., Action]] = {}


def read_change(source: Change, pointer: str, context: Context) -> Action:
    return READERS[type(source)](source, pointer, context)


def _reads(kind: type[Source]) -> Callable[[Callable[[Source, str, Context], Action]], None]:
    def register(read: Callable[[Source, str, Context], Action]) -> None:
        READERS[kind] = read

    return register


@_reads(Load)
def _load(source: Load, pointer: str, context: Context) -> Action:
    weight = read_weight(source, pointer, context.reader)
    if item := weight.constant_item("load"):
        return lambda builder, trial: builder.add(item)
    return lambda builder, trial: builder.add(weight.item("load", trial))


@_reads(Discharge)
def _discharge(source: Discharge, pointer: str, context: Context) -> Action:
    if source.hold is not None:
        return _discharge_hold(source, find_hold(context.holds, source.hold, f"{pointer}/hold"), pointer, context)
    weight = read_weight(source, pointer, context.reader)

    def discharge(builder: LoadingBuilder, trial: Trial) -> None:
        builder.add(weight.item("discharge", trial))
        builder.must_remain(f"{pointer}/mass")

    return discharge


def _discharge_hold(source: Discharge, hold: Hold, pointer: str, context: Context) -> Action:
    for key in source.__struct_fields__:
        if key not in ("hold", "mass", "name") and getattr(source, key) is not None:
            detail = f"The hold settles where its cargo lies. Remove `{key}`, or `hold`."
            raise InputError("contradiction", detail, f"{pointer}/{key}")
    parcel = read_parcel(hold, source.mass, None, pointer, context.reader, all_is="empty")
    return lambda builder, trial: builder.set_cargo(parcel.taken_from(builder.cargo_in(hold), trial))


@_reads(Stow)
def _stow(source: Stow, pointer: str, context: Context) -> Action:
    hold = find_hold(context.holds, source.hold, f"{pointer}/hold")
    parcel = read_parcel(hold, source.mass, source.stowage_factor, pointer, context.reader)
    return lambda builder, trial: builder.set_cargo(parcel.stowed_on(builder.cargo_in(hold), trial))


@_reads(Shift)
def _shift(source: Shift, pointer: str, context: Context) -> Action:
    stated = read_shift(source, pointer, context.reader)

    def shift(builder: LoadingBuilder, trial: Trial) -> None:
        builder.add(item := stated.item("shift", trial))
        assert item.moved is not None
        builder.must_remain(f"{pointer}/mass", item.moved)

    return shift


@_reads(Lift)
def _lift(source: Lift, pointer: str, context: Context) -> Action:
    amount = read_amount(source.mass, units.MASS, f"{pointer}/mass", context.reader)
    jib_head = read_place(source, pointer, context.reader)
    origin = source.origin and read_place(source.origin, f"{pointer}/from", context.reader)
    if source.name in context.hanging:
        detail = f"A lift named {quoted(source.name)} is still hanging. Land it, or give this one another name."
        raise InputError("contradiction", detail, f"{pointer}/name")
    if source.name is not None:
        context.hanging[source.name] = pointer

    def lift(builder: LoadingBuilder, trial: Trial) -> None:
        mass = trial.not_negative(amount, "mass")
        if origin:
            builder.add(origin.item("lifted", source.name, -mass, trial))
            builder.must_remain(f"{pointer}/mass")
        builder.hanging[pointer] = jib_head.item("lift", source.name, mass, trial)
        builder.solid_mass = builder.solid_mass + mass

    return lift


@_reads(Land)
def _land(source: Land, pointer: str, context: Context) -> Action:
    if source.name not in context.hanging:
        raise InputError("unknown_lift", f"No lift named {quoted(source.name)} is hanging.", f"{pointer}/name")
    lift = context.hanging.pop(source.name)
    ashore = all(getattr(source, key) is None for key in ("lcg", "tcg", "vcg", "aft_end", "fwd_end", "length"))
    place = None if ashore else read_place(source, pointer, context.reader)

    def land(builder: LoadingBuilder, trial: Trial) -> None:
        mass = builder.hanging.pop(lift).mass
        builder.solid_mass = builder.solid_mass - mass
        if place:
            builder.add(place.item("land", source.name, mass, trial))

    return land


def _tight_tank(id: str, pointer: str, context: Context) -> Tank:
    return context.holes.require_tight(find_tank(context.tanks, id, pointer), pointer)


@_reads(Fill)
def _fill(source: Fill, pointer: str, context: Context) -> Action:
    tank = _tight_tank(source.tank, f"{pointer}/tank", context)
    return Refilling(read_filling(tank, source.to, f"{pointer}/to", context.reader, context.gaugings))


class Refilling(Struct, frozen=True):
    filling: Filling

    def __call__(self, builder: LoadingBuilder, trial: Trial) -> None:
        filling = self.filling
        tank, at = filling.tank, filling.pointer
        old = builder.level(tank)
        density = filling.density or old.density
        mass = filling.mass(density, trial)
        ceiling = old.ceiling if density == old.density else tank.capacity(density)
        builder.set_level(Level(tank, mass, density, filling.free_surface or old.free_surface, ceiling), at, trial)
        builder.liquid_mass = builder.liquid_mass + (mass - old.mass)
        builder.must_remain(at)


@_reads(Transfer)
def _transfer(source: Transfer, pointer: str, context: Context) -> Action:
    giver = _tight_tank(source.origin, f"{pointer}/from", context)
    taker = _tight_tank(source.to, f"{pointer}/to", context)
    if giver is taker:
        raise InputError("bad_value", f"Tank {taker.id} cannot be pumped into itself.", f"{pointer}/to")
    amount = read_amount(source.mass, units.MASS, f"{pointer}/mass", context.reader)

    def transfer(builder: LoadingBuilder, trial: Trial) -> None:
        mass = trial.not_negative(amount, "mass")
        origin, target = builder.level(giver), builder.level(taker)
        if abs(origin.density - target.density) > SAME_LIQUID:
            if target.mass != 0:
                detail = f"{origin.density:g} t/m³ from {giver.id} would mix with {target.density:g} t/m³."
                raise InputError("mixed_liquids", detail, f"{pointer}/to")
            target = target._replace(density=origin.density, ceiling=taker.capacity(origin.density))
        builder.set_level(origin._replace(mass=origin.mass - mass), f"{pointer}/mass", trial)
        builder.set_level(target._replace(mass=target.mass + mass), f"{pointer}/mass", trial)

    return transfer


@_reads(Water)
def _water(source: Water, pointer: str, context: Context) -> Action:
    density = context.reader.term(source.density, units.DENSITY, f"{pointer}/density")

    def water(builder: LoadingBuilder, trial: Trial) -> None:
        builder.density = trial.positive(trial.value(density), f"{pointer}/density", "The water's density")
        builder.at_new_water = builder.solid_mass, builder.liquid_mass

    return water


@_reads(Ground)
def _ground(source: Ground, pointer: str, context: Context) -> Action:
    amount = read_amount(source.mass, units.MASS, f"{pointer}/mass", context.reader)
    keel = read_place(Position(source.lcg, source.tcg, 0.0), pointer, context.reader)

    def ground(builder: LoadingBuilder, trial: Trial) -> None:
        force, earlier = trial.not_negative(amount, "mass"), builder.upthrust
        if earlier and source.gm_by not in (None, earlier.gm_by):
            detail = f"Her GM is already by `{earlier.gm_by}`, and one way must serve for all the upthrust."
            raise InputError("contradiction", detail, f"{pointer}/gm_by")
        builder.add(keel.item("ground", source.name, -force, trial))
        builder.must_remain(f"{pointer}/mass")
        builder.upthrust = (
            Upthrust(earlier.force + force, earlier.gm_by) if earlier else Upthrust(force, source.gm_by or "kg")
        )

    return ground


@_reads(Flood)
def _flood(source: Flood, pointer: str, context: Context) -> Action:
    space = context.spaces.find(source.space, f"{pointer}/space")
    context.holes.open(space, pointer)
    return lambda builder, trial: builder.flood(space)


@_reads(Ballast)
def _ballast(source: Ballast, pointer: str, context: Context) -> Action:
    return Ballasting(source, pointer, context.tanks, context.reader, context.holes.tanks)
