"""An outside heeling moment, as it is read."""

from msgspec import Struct

from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Formula, Reader
from keelsolve.physics.quantities import Given
from keelsolve.problem import units
from keelsolve.problem.request import Heeling


class HeelingMoment(Struct, frozen=True):
    """A heeling moment. It goes to her low side unless its side is `stated`."""

    moment: Formula
    law: str

    def given(self, values: dict[str, Scalar], varies: bool) -> Given:
        side, stated = self.moment.sign, bool(self.moment.parsed.direction)
        size = side * self.moment(values)
        if not varies and size < 0:
            size, side, stated = -size, -side, True
        return {"heeling_moment": size, "heeling_side": side, "heeling_side_stated": stated, "heeling_law": self.law}


def read_heeling(source: Heeling, reader: Reader) -> HeelingMoment:
    return HeelingMoment(reader.formula(source.moment, units.HEELING_MOMENT, "/heeling/moment"), source.law)
