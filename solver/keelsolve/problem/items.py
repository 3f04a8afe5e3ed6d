"""A row of the table of all that is on board."""

from typing import Annotated, Literal

from keelsolve.problem.condition import Sparse
from keelsolve.problem.fields import doc
from keelsolve.problem.vessel import TankUse

ItemKind = Literal[
    "lightship", "observed", "weight", "tank", "hold", "lift", "discharge", "shift", "upthrust", "free_surface"
]


class OnBoard(Sparse):
    """Masses sum to her displacement, masses times centres to her moments, and `fsm` to hers."""

    name: str
    kind: Annotated[
        ItemKind,
        doc(
            "`observed`: the state as observed, less what has rows of its own. `lift`: it hangs from a jib head. "
            "`discharge`, `upthrust`: the mass is negative. `shift`: one row has the mass and the distances moved, "
            "and the next takes that mass off again. `free_surface`: the state's `fsm`."
        ),
    ]
    fsm: Annotated[float, doc("The free-surface moment that counts, t·m.")]
    mass: Annotated[float | None, doc("Left out only of an observed state whose displacement is not known.")] = None
    percent: Annotated[float | None, doc("Of the volume of a tank or a hold.")] = None
    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None
    id: Annotated[str | None, doc("Of a tank or a hold.")] = None
    use: TankUse | None = None
    volume: Annotated[float | None, doc("m³.")] = None
    sounding: Annotated[float | None, doc("Upright and on an even keel, where the data give it.")] = None
    ullage: Annotated[float | None, doc("Likewise, by a table's ullages or from the top of a box.")] = None
    density: Annotated[float | None, doc("Of a tank's liquid.")] = None
    stowage_factor: Annotated[float | None, doc("Of a hold's cargo, m³/t: the mean, of several layers.")] = None
    aft_end: float | None = None
    fwd_end: float | None = None
    pointer: Annotated[str | None, doc("Where the request or the vessel gives it, as a JSON pointer.")] = None


Items = Annotated[list[OnBoard] | None, doc("With `report.items`: all that is on board at the end.")]
