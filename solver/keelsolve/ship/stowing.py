"""Put cargo into a hold and take it out. It lies level, each kind on the last, and the top comes out first."""

from msgspec import Struct

from keelsolve.formulas.scalars.missing import Missing, known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Formula, Reader, Term, parse_at
from keelsolve.physics.hold import SWEPT, Cargo, Hold
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, child, require_at_most
from keelsolve.problem.fields import Value
from keelsolve.problem.limits import limit_on
from keelsolve.problem.state import HoldContents
from keelsolve.ship.holds import HOLDS
from keelsolve.ship.trial import TOLERANCE, Key, Trial

MOST_LAYERS = limit_on("LAYERS", 20)
# The tags of a hold's margins: its volume, its `max_mass`, and what there is to take out.
HOLD_TAGS = FULL, HEAVY, EMPTY = "hold_full", "hold_heavy", "hold_empty"
# Of those that keep an unknown sounding within the hold's.
SOUNDED = "hold_sounded"


class Parcel(Struct, frozen=True):
    """Cargo that goes in or comes out. `measure` is the unit of its `amount`, `sounding`, or `all` there can be."""

    hold: Hold
    amount: Term
    measure: str
    stowage_factor: Term | None
    pointer: str

    def stowed_on(self, cargo: Cargo, trial: Trial) -> Cargo:
        hold, factor = self.hold, self._stowage_factor(cargo, trial)
        varies = cargo.varies or self._varies(trial)
        amount = (
            self._sounded(trial) if self.measure == "sounding" else trial.not_negative(self.amount, "amount of cargo")
        )
        mass = amount if self.measure == "t" else self._volume(amount, hold.volume - cargo.volume, factor) / factor
        is_full = self.measure == "all"
        if cargo.below and (factor is cargo.stowage_factor or factor == cargo.stowage_factor):
            stowed = _layered(cargo.below, cargo.top_mass + mass, factor, varies, trial, is_full)
        else:
            stowed = _layered(cargo, mass, factor, varies, trial, is_full)
            require_at_most(len(stowed.layers), MOST_LAYERS, "layers of cargo in a hold", self.pointer)
        volume = stowed.volume
        if not known(volume):
            volume = sum(one.top_mass * one.stowage_factor for one in stowed.layers if known(one.stowage_factor))
        if not is_full:
            complaint = "Hold {} would have {:.7g} m³ of cargo, and its volume is {:.7g} m³."
            self._require(hold.volume, volume, FULL, varies, trial, complaint)
        if hold.max_mass is not None:
            complaint = "Hold {} would have {:.7g} t of cargo, and its `max_mass` is {:.7g} t."
            self._require(hold.max_mass, stowed.mass, HEAVY, varies, trial, complaint)
        return stowed

    def taken_from(self, cargo: Cargo, trial: Trial) -> Cargo:
        """Where there are several layers, which of them an unknown amount ends in is found by trial."""
        if self.measure == "all":
            return Cargo(self.hold)
        varies, by_mass = cargo.varies or self._varies(trial), self.measure == "t"
        amount = trial.not_negative(self.amount, "amount of cargo")
        if not by_mass:
            amount = self._volume(amount, cargo.volume, cargo.volume)
        there = cargo.mass if by_mass else cargo.volume
        unit = "t" if by_mass else "m³"
        complaint = f"Hold {{}} would give {{:.7g}} {unit} of cargo, and it has {{:.7g}} {unit}."
        self._require(there, amount, EMPTY, varies, trial, complaint)
        left, below = there - amount, cargo.below
        while below and below.below and left <= (below.mass if by_mass else below.volume) + SWEPT:
            cargo, below = below, below.below
        if below is None or (not varies and left <= SWEPT):
            return Cargo(self.hold)
        mass = left - below.mass if by_mass else (left - below.volume) / cargo.stowage_factor
        return _layered(below, mass, cargo.stowage_factor, varies, trial)

    def _sounded(self, trial: Trial) -> Scalar:
        """The volume. An unknown sounding is bounded by the hold's first and last, and read past them on a line."""
        hold, sounding = self.hold, trial.value(self.amount)
        assert hold.soundings is not None
        low, high = sorted((hold.soundings[0], hold.soundings[-1]))
        complaint = f"The sounding of hold {{}} is {{:g}} m, and its soundings run from {low:g} to {high:g} m."
        for piece, margin in enumerate((sounding - low, high - sounding)):
            key = Key(f"{self.pointer}/sounding", SOUNDED, hold.id, piece)
            if type(self.amount) is Formula and trial.varies(self.amount):
                trial.require(margin, key, "out_of_range", complaint, hold.id, sounding)
            elif margin < -1e-9:
                raise InputError("out_of_range", complaint.format(hold.id, sounding), key.pointer)
        near = low if len(hold.soundings) == 2 else min(max(trial.near(sounding), low), high)
        return hold.volume_at(sounding, self.pointer, near)

    def _varies(self, trial: Trial) -> bool:
        return any(type(term) is Formula and trial.varies(term) for term in (self.amount, self.stowage_factor))

    def _stowage_factor(self, cargo: Cargo, trial: Trial) -> Scalar:
        pointer, hold = f"{self.pointer}/stowage_factor", self.hold
        if type(self.stowage_factor) is Formula:
            return trial.positive(self.stowage_factor(trial.values), pointer, "the stowage factor")
        if self.stowage_factor is not None:
            return self.stowage_factor
        if cargo.below:
            return cargo.stowage_factor
        if not hold.has_fixed_centre:
            detail = f"Give `stowage_factor`: the centre of the cargo in hold {hold.id} depends on its level."
            raise InputError("missing_data", detail, pointer)
        return Missing((f"the stowage factor of the cargo in hold {hold.id}", pointer))

    def _volume(self, amount: Scalar, most: Scalar, needed: Scalar) -> Scalar:
        volume = most if self.measure == "all" else amount * self.hold.volume / 100 if self.measure == "%" else amount
        if type(lack := volume + needed) is Missing:
            detail = f"Cargo that is given by its volume needs {lack.needs[0][0]}."
            raise InputError("missing_data", detail, lack.needs[0][1])
        return volume

    def _require(self, most: Scalar, amount: Scalar, tag: str, varies: bool, trial: Trial, complaint: str) -> None:
        """Given numbers leave no margin, which would seem to hold an answer that they have no part in."""
        key, margin = (
            Key(f"{self.pointer}/{'sounding' if self.measure == 'sounding' else 'mass'}", tag, self.hold.id),
            most - amount,
        )
        code = "hold_empty" if tag == EMPTY else "hold_overflow"
        if varies or type(margin) is Ratio:
            trial.require(margin, key, code, complaint, self.hold.id, amount, most)
        elif margin < -TOLERANCE:
            raise InputError(code, complaint.format(self.hold.id, amount, most), key.pointer)


def _layered(
    below: Cargo, mass: Scalar, stowage_factor: Scalar, varies: bool, trial: Trial, is_full: bool = False
) -> Cargo:
    """A layer's moments are those of the space up to its top, less those up to its bottom, times its density."""
    hold, whole = below.hold, below.mass + mass
    # Rounding must not leave a trace of an unknown in the volume of a hold that is filled up.
    volume = hold.volume if is_full else below.volume + mass * stowage_factor
    space = below.volume_moments if hold.has_fixed_centre else trial.moments(hold.level(volume))[:3]
    x, y, z = (
        under + (top - bottom) / stowage_factor if isinstance(centre, list) else whole * centre
        for centre, under, top, bottom in zip(hold.centres, below.moments, space, below.volume_moments, strict=True)
    )
    return Cargo(hold, below, stowage_factor, whole, volume, (x, y, z), space, varies)


def stated_at(key: Key) -> list[str]:
    """Where the vessel states the limit that a margin of a hold comes from."""
    hold = child(HOLDS, key.subject)
    return [hold] if key.tag == FULL else [f"{hold}/max_mass"] if key.tag == HEAVY else []


def read_cargo(hold: Hold, source: HoldContents, pointer: str, reader: Reader) -> list[Parcel]:
    """What a state says is in a hold, from the bottom up."""
    require_at_most(1 + len(source.on_top), MOST_LAYERS, "layers of cargo in a hold", f"{pointer}/on_top")
    parcels = [_read_lowest(hold, source, pointer, reader)]
    for place, layer in enumerate(source.on_top):
        parcels.append(read_parcel(hold, layer.mass, layer.stowage_factor, f"{pointer}/on_top/{place}", reader))
    return parcels


def _read_lowest(hold: Hold, source: HoldContents, pointer: str, reader: Reader) -> Parcel:
    if source.sounding is None:
        if source.mass is None:
            raise InputError("missing_data", "Give the cargo's `mass`, or its `sounding`.", f"{pointer}/mass")
        return read_parcel(hold, source.mass, source.stowage_factor, pointer, reader)
    at = f"{pointer}/sounding"
    if source.mass is not None:
        raise InputError("contradiction", "Give `mass` or `sounding`, and not both.", at)
    if hold.soundings is None:
        raise InputError("missing_data", f"Hold {hold.id} has no soundings. Give its cargo by `mass`.", at)
    factor = _read_factor(source.stowage_factor, pointer, reader)
    return Parcel(hold, reader.term(source.sounding, units.LENGTH, at), "sounding", factor, pointer)


def _read_factor(stowage_factor: Value | None, pointer: str, reader: Reader) -> Term | None:
    if stowage_factor is None:
        return None
    factor = reader.term(stowage_factor, units.STOWAGE_FACTOR, at := f"{pointer}/stowage_factor")
    if type(factor) is not Formula:
        reader.positive(factor, units.STOWAGE_FACTOR, at)
    return factor


def read_parcel(
    hold: Hold, mass: Value, stowage_factor: Value | None, pointer: str, reader: Reader, all_is: str = "full"
) -> Parcel:
    """`all_is` is the word that stands for as much as there can be."""
    factor, at = _read_factor(stowage_factor, pointer, reader), f"{pointer}/mass"
    kind = units.Kind("t", other_units=units.CONTENTS.other_units, words=(all_is,))
    amount, parsed = reader.term(mass, kind, at), parse_at(mass, at) if isinstance(mass, str) else None
    if type(amount) is not Formula and amount < 0:
        raise InputError("bad_value", f"This must not be negative, and it is {amount:g}.", at)
    measure = "all" if parsed and parsed.word else parsed.unit.base if parsed and parsed.unit else "t"
    return Parcel(hold, amount, measure, factor, pointer)
