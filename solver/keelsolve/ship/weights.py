"""Masses and their centres as a request gives them, and as rows of a table of moments."""

from functools import lru_cache
from typing import cast

from msgspec import Struct

from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Formula, Reader, Term
from keelsolve.physics.loading import Item
from keelsolve.problem import units
from keelsolve.problem.errors import InputError
from keelsolve.problem.fields import Value
from keelsolve.problem.request import Land, Position
from keelsolve.problem.vessel import Weight
from keelsolve.ship.extents import Extent, read_extent
from keelsolve.ship.trial import Trial


class Centre(Struct, frozen=True, gc=False):
    lcg: Term
    tcg: Term
    vcg: Term
    pointer: str
    extent: Extent | None = None

    def item(self, kind: str, name: str | None, mass: Scalar, trial: Trial, fsm: Scalar = 0.0) -> Item:
        x, y, z, from_lcf = self.lcg, self.tcg, self.vcg, False
        if type(x) is Formula:
            from_lcf, x = x.from_lcf, x(trial.values)
        if type(y) is Formula:
            y = y(trial.values)
        if type(z) is Formula:
            z = z(trial.values)
        ends = None
        if extent := self.extent:
            x, ends = extent.about(x, trial)
            if (
                extent.length is None
                and extent.has_centre
                and Formula in map(type, (self.lcg, extent.aft, extent.forward))
            ):
                extent.require_inside(x, ends, trial)
        moments = mass * x, mass * y, mass * z
        return Item(kind, name, mass, (x, y, z), moments, fsm, from_lcf, None, self.pointer, ends)


class StatedWeight(Struct, frozen=True, gc=False):
    name: str | None
    mass: Term
    place: Centre
    fsm: Term

    def item(self, kind: str, trial: Trial) -> Item:
        mass = trial.not_negative(self.mass, "mass") if type(self.mass) is Formula else self.mass
        fsm = trial.not_negative(self.fsm, "moment") if type(self.fsm) is Formula else self.fsm
        if kind == "discharge":
            mass, fsm = -mass, -fsm
        return self.place.item(kind, self.name, mass, trial, fsm)

    def constant_item(self, kind: str) -> Item | None:
        """Of a weight that comes on board at a point, where it is the same in every trial."""
        place = self.place
        terms = self.mass, place.lcg, place.tcg, place.vcg, self.fsm
        if place.extent or Formula in map(type, terms):
            return None
        mass, x, y, z, fsm = cast("tuple[Scalar, ...]", terms)
        return Item(kind, self.name, mass, (x, y, z), (mass * x, mass * y, mass * z), fsm, pointer=place.pointer)


def read_amount(value: Value, kind: units.Kind, pointer: str, reader: Reader) -> Term:
    term = reader.term(value, kind, pointer)
    if type(term) is not Formula and term < 0:
        raise InputError("bad_value", f"This must not be negative, and it is {term:g}.", pointer)
    return term


def read_place(source: Weight | Position, pointer: str, reader: Reader) -> Centre:
    lcg = _not_given("lcg", pointer) if source.lcg is None else reader.term(source.lcg, units.ALONG, f"{pointer}/lcg")
    return Centre(
        lcg,
        0.0 if source.tcg is None else reader.term(source.tcg, units.ACROSS, f"{pointer}/tcg"),
        _not_given("vcg", pointer) if source.vcg is None else reader.term(source.vcg, units.HEIGHT, f"{pointer}/vcg"),
        pointer,
        read_extent(source, source.length, lcg, pointer, reader) if isinstance(source, (Weight, Land)) else None,
    )


@lru_cache(maxsize=256)
def _not_given(key: str, pointer: str) -> Missing:
    return Missing((f"the {key} at {pointer}", f"{pointer}/{key}"))


def read_weight(source: Weight, pointer: str, reader: Reader) -> StatedWeight:
    mass = read_amount(source.mass, units.MASS, f"{pointer}/mass", reader)
    fsm = 0.0 if source.fsm is None else read_amount(source.fsm, units.MOMENT, f"{pointer}/fsm", reader)
    return StatedWeight(source.name, mass, read_place(source, pointer, reader), fsm)
