"""A condition as callers get it: how she floats, and what is on board."""

from typing import Annotated, Literal

from msgspec import Struct, field

from keelsolve.problem.fields import doc


class Sparse(Struct, omit_defaults=True, gc=False):
    """A part of an answer: what is not known is left out."""


class TankLevel(Sparse):
    """What is in a tank."""

    mass: float
    percent: float
    fsm: Annotated[float, doc("The free-surface moment that counts, t·m.")]


class HoldLevel(Sparse):
    """What is in a hold, and its centre."""

    mass: float
    percent: Annotated[float | None, doc("Of the hold's volume. Left out where the cargo has no stowage factor.")] = (
        None
    )
    volume: Annotated[float | None, doc("m³.")] = None
    sounding: Annotated[float | None, doc("Metres, where the hold's data give it.")] = None
    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None


class GzPoint(Sparse):
    """The righting lever at one heel towards the low side."""

    heel: float
    gz: float
    righting_moment: float | None = None
    heeling_arm: Annotated[float | None, doc("Of the problem's `heeling` moment.")] = None


class StrengthPoint(Sparse):
    """Still-water loads at one place. Shear is the weight less the buoyancy aft of it, and hogging is positive."""

    x: float
    shear: float
    bending: float


class MarkReading(Sparse):
    """One mark of a draft survey."""

    mean: float
    correction: Annotated[float, doc("To its perpendicular, or to midship.")]
    port: float | None = None
    starboard: float | None = None


class Deductible(Sparse):
    """A known mass on board at a survey."""

    name: str
    mass: float
    use: Annotated[str | None, doc("That of its tank, where the vessel gives one; `cargo` for a hold.")] = None


class SurveyResult(Sparse):
    """A draft survey. Its drafts are at the perpendiculars and midship, less the keel plate."""

    draft_ap: float
    draft_midship: float
    draft_fp: float
    sag: Annotated[float, doc("Negative where she hogs.")]
    quarter_mean: Annotated[float, doc("The draft that her table is entered with.")]
    table_displacement: float
    first_trim_correction: Annotated[float, doc("0 where the table has trims, as is the second.")]
    second_trim_correction: float
    density_correction: float
    displacement: float
    trim: float
    water_density: float
    table_density: float
    keel_plate: float
    marks: dict[str, MarkReading]
    deductibles: Annotated[list[Deductible], doc("Every survey of a solution has the same rows.")]
    net_displacement: Annotated[float, doc("Less the deductibles.")]
    difference: Annotated[
        float | None, doc("The net displacement less the one before it; or, where there is none, less the lightship.")
    ] = None
    unaccounted: Annotated[
        float | None, doc("The displacement less all that is said to be on board, where no unknown takes that up.")
    ] = None
    list_: Annotated[float | None, doc("By the midship marks and her breadth.")] = field(default=None, name="list")
    tpc: Annotated[float | None, doc("The table's, where she is corrected for trim. So are the next three.")] = None
    lcf: float | None = None
    mtc_deeper: Annotated[float | None, doc("At 0.5 m more than the quarter mean.")] = None
    mtc_shallower: float | None = None


class IncliningPoint(Sparse):
    """One pendulum, counted from 0, at one reading."""

    pendulum: int
    moment: float
    tangent: Annotated[float, doc("Of her heel: the deflection over the pendulum's length.")]


class IncliningResult(Sparse):
    """What an inclining test found: tan φ = `intercept` + `slope` × moment."""

    gm: Annotated[float, doc("Fluid.")]
    slope: Annotated[float, doc("For each t·m.")]
    intercept: float
    points: list[IncliningPoint]
    standard_error: Annotated[float | None, doc("Of `gm`. Left out where the line must pass through every point.")] = (
        None
    )


class Condition(Sparse):
    """How she floats. Tonnes, metres and degrees."""

    displacement: float | None = None
    deadweight: float | None = None
    kg: Annotated[float | None, doc("Solid.")] = None
    kg_fluid: float | None = None
    lcg: float | None = None
    tcg: float | None = None
    fsm: Annotated[float | None, doc("Free-surface moment, t·m.")] = None
    fsc: Annotated[float | None, doc("Free-surface correction to GM.")] = None
    km: float | None = None
    kb: float | None = None
    bm: float | None = None
    gm: Annotated[float | None, doc("Fluid, upright, at free trim.")] = None
    gm_solid: float | None = None
    gml: float | None = None
    list_: float | None = field(default=None, name="list")
    loll: Annotated[float | None, doc("To either side, with G on the centreline and negative GM.")] = None
    heel: Annotated[float | None, doc("Under the problem's `heeling` moment.")] = None
    trim: float | None = None
    draft: Annotated[float | None, doc("At the LCF; at midship with trimmed tables.")] = None
    draft_ap: float | None = None
    draft_fp: float | None = None
    draft_midship: float | None = None
    freeboard: Annotated[float | None, doc("The least.")] = None
    tpc: float | None = None
    mtc: float | None = None
    lcb: float | None = None
    lcf: float | None = None
    waterplane_area: float | None = None
    roll_period: Annotated[float | None, doc("Seconds.")] = None
    equilibrium: Literal["stable", "neutral", "unstable"] | None = None
    marks: dict[str, float] | None = None
    tanks: dict[str, TankLevel] | None = None
    gz: list[GzPoint] | None = None
    gz_max: float | None = None
    gz_max_angle: float | None = None
    vanishing_angle: float | None = None
    range: Annotated[float | None, doc("Of positive stability.")] = None
    contraflexure_angle: float | None = None
    deck_edge_angle: float | None = None
    flooding_angle: float | None = None
    fwa: Annotated[float | None, doc("Fresh water allowance, where she has a load line.")] = None
    dwa: Annotated[float | None, doc("How far her marks may be under in this water. Negative if it is denser.")] = None
    hogging: Annotated[float | None, doc("The greatest anywhere, t·m.")] = None
    hogging_at: float | None = None
    sagging: Annotated[float | None, doc("The greatest anywhere, as a size, t·m.")] = None
    sagging_at: float | None = None
    bending: Annotated[float | None, doc("The greater of `hogging` and `sagging`.")] = None
    shear: Annotated[float | None, doc("The greatest anywhere, as a size, t.")] = None
    shear_at: float | None = None
    shear_percent: Annotated[float | None, doc("The greatest share of the sea limits.")] = None
    bending_percent: Annotated[float | None, doc("The greatest share of the sea limits.")] = None
    strength: Annotated[list[StrengthPoint] | None, doc("At each of `report.strength_at`.")] = None
    draft_max: Annotated[float | None, doc("The depth of her deepest point as she lies, measured plumb.")] = None
    points: Annotated[dict[str, float] | None, doc("Heights above the water, measured plumb; negative below.")] = None
    holds: dict[str, HoldLevel] | None = None
    survey: SurveyResult | None = None
    upthrust: Annotated[float | None, doc("Of blocks or the bottom. `displacement` is her weight less this.")] = None
    inclining: IncliningResult | None = None
    flood_water: Annotated[float | None, doc("The sea in her flooded spaces. `displacement` leaves it out.")] = None
