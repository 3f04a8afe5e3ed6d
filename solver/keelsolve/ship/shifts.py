"""A weight that moves on board, by given distances."""

from msgspec import Struct

from keelsolve.formulas.values import Reader, Term
from keelsolve.physics.loading import Item
from keelsolve.problem import units
from keelsolve.problem.state import Shifted
from keelsolve.ship.trial import Trial
from keelsolve.ship.weights import read_amount


class StatedShift(Struct, frozen=True, gc=False):
    name: str | None
    mass: Term
    distances: list[Term]
    pointer: str

    def item(self, kind: str, trial: Trial) -> Item:
        mass = trial.not_negative(self.mass, "mass")
        x, y, z = map(trial.value, self.distances)
        return Item(kind, self.name, 0.0, (x, y, z), (mass * x, mass * y, mass * z), 0.0, False, mass, self.pointer)


def read_shift(source: Shifted, pointer: str, reader: Reader) -> StatedShift:
    amount = read_amount(source.mass, units.MASS, f"{pointer}/mass", reader)
    distances = [
        reader.optional(getattr(source, key), kind, f"{pointer}/{key}", 0.0)
        for key, kind in (("dx", units.DISTANCE_ALONG), ("dy", units.ACROSS), ("dz", units.HEIGHT))
    ]
    return StatedShift(source.name, amount, distances, pointer)
