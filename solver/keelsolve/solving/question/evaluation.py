"""What one trial of a question gives: her loadings, how she floats in each, and the margins."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct

from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language import Note
from keelsolve.physics.criteria import Assessment
from keelsolve.physics.limit import Limit, first_breach
from keelsolve.physics.loading import Item, Loading
from keelsolve.physics.quantities import Quantities
from keelsolve.ship.ballasting import Ballasting
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.trial import Key, Margins, Trial
from keelsolve.solving.question.checkpoint import Checkpoint

HULL = "/vessel/hull"


class Pumping(NamedTuple):
    """A ballast change, what is on board just before it, and the next checkpoint."""

    ballasting: Ballasting
    builder: LoadingBuilder
    checkpoint: int


class Start(Struct, frozen=True):
    """`quantities` is None where it cannot be worked on expressions. `limits` are those that bind every answer."""

    quantities: Quantities | None
    displacement: Scalar
    limits: dict[str, Limit]


class Weighing(NamedTuple):
    """A draft survey as it was worked. `listed` are the lightship and the weights beside a state's survey.

    `accounted` is what she is said to weigh then. With no unknown in the two, they may differ by the `allowance`.
    """

    surveyed: Quantities
    listed: Sequence[Item]
    accounted: Scalar | None = None
    allowance: float | None = None


class Evaluation(Struct):
    """On expressions, margins that cannot be had are left out."""

    trial: Trial
    start: Start
    loadings: list[Loading]
    pumpings: list[Pumping]
    notes: list[Note]
    margins: Margins
    floated: list[Quantities] = []
    assessments: dict[int, dict[str, Assessment]] = {}
    limits: dict[Key, Limit] = {}
    objective: Scalar | None = None
    # Whether nothing was left out.
    whole: bool = True
    # Where the objective is the worst of several values, those.
    objective_pieces: Sequence[Scalar] = ()
    # By the places of `Question.surveys`.
    weighings: dict[int, Weighing] = {}

    def breach(self) -> Limit | None:
        return first_breach(self.limits.values())

    def before(self, checkpoint: Checkpoint) -> Quantities:
        quantities = self.start.quantities if checkpoint.since < 0 else self.floated[checkpoint.since]
        assert quantities is not None
        return quantities


def record_limits(evaluation: Evaluation, place: int, limits: dict[str, Limit]) -> None:
    for name, limit in limits.items():
        key = Key(HULL, "limit", f"{place} {name}")
        evaluation.limits[key] = limit
        evaluation.margins[key] = limit.margin
