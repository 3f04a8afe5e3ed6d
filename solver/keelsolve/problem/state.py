"""How she is loaded: as a problem starts, or in a condition of her booklet."""

from typing import Annotated, Literal

from msgspec import field

from keelsolve.problem.fields import AftEnd, Fsm, FwdEnd, Lcg, Length, Mass, Name, Strict, Tcg, Value, Vcg, doc

FreeSurface = Literal["actual", "max", "none"]


class Weight(Strict):
    """A mass and its centre. With two ends and no `lcg`, that is their middle."""

    mass: Mass
    name: Name = None
    lcg: Lcg = None
    tcg: Tcg = None
    vcg: Vcg = None
    fsm: Fsm = None
    aft_end: AftEnd = None
    fwd_end: FwdEnd = None
    length: Length = None


class Shifted(Strict):
    """A mass that has been moved on board, and how far."""

    mass: Mass
    name: Name = None
    dx: Value | None = None
    dy: Value | None = None
    dz: Value | None = None


class Contents(Strict):
    """What is in a tank, by `mass`, by `sounding` or by `ullage`."""

    mass: Annotated[Value | None, doc('Tonnes, or text such as `"40 %"`, `"120 m3"` or `"full"`.')] = None
    sounding: Value | None = None
    density: Annotated[Value | None, doc("Of this liquid, if it is not the tank's.")] = None
    free_surface: Annotated[FreeSurface | None, doc("`max` counts the greatest moment at any level (actual).")] = None
    ullage: Annotated[Value | None, doc("Down to the liquid, as its table measures it, or from a box's top.")] = None
    trim: Annotated[
        Value | None, doc("At which the sounding or ullage was read (the observed trim, or else an even keel).")
    ] = None


CargoMass = Annotated[Value, doc('Tonnes, or text such as `"40 %"` of the volume, `"900 m3"` or `"full"`.')]


class Layer(Strict):
    """Cargo that lies level on other cargo."""

    mass: CargoMass
    stowage_factor: Annotated[Value | None, doc("m³/t. By default that of the cargo under it.")] = None


class HoldContents(Strict):
    """The cargo in a hold, by `mass` or by `sounding`."""

    mass: Annotated[Value | None, doc('Tonnes, or text such as `"40 %"` of the volume, `"900 m3"` or `"full"`.')] = None
    stowage_factor: Annotated[Value | None, doc('m³/t, or text such as `"45 ft3/LT"`.')] = None
    sounding: Annotated[
        Value | None, doc("The depth of the cargo, levelled, where the hold's data give soundings.")
    ] = None
    on_top: Annotated[list[Layer], doc("Other cargoes that lie on this one, from the lowest up.")] = []


class Sides(Strict):
    """One mark, read on both sides."""

    port: Value
    starboard: Value


class Survey(Strict):
    """Drafts as read at the vessel's `marks` of these names, or else at her perpendiculars and midship."""

    aft: Value | Sides
    midship: Value | Sides
    forward: Value | Sides


class Plimsoll(Strict):
    """The height of a load line above the water on each side. It is negative where the line is under."""

    mark: Literal["summer", "winter", "tropical", "wna"]
    port: Value
    starboard: Value


class IncliningReading(Strict):
    """How the pendulums hang after one shift of the weights."""

    moment: Annotated[Value, doc('The running total, t·m, or text such as `"10 * 6.5 to port"`.')]
    deflections: Annotated[list[Value], doc("One for each pendulum, towards her low side, m.")]


class Inclining(Strict):
    """An inclining test, which gives her fluid GM."""

    pendulums: Annotated[list[Value], doc("The length of each.")]
    readings: list[IncliningReading]


class State(Strict):
    """The ship before the changes: observed (displacement or drafts), or built up from lightship, weights and tanks."""

    displacement: Value | None = None
    draft: Annotated[Value | None, doc("At the LCF; at midship with trimmed tables.")] = None
    draft_ap: Value | None = None
    draft_fp: Value | None = None
    marks: Annotated[dict[str, Value], doc("Drafts read at two of the vessel's marks.")] = {}
    kg: Annotated[Value | None, doc("Solid, before the free-surface correction.")] = None
    gm: Annotated[Value | None, doc("Fluid, after the free-surface correction.")] = None
    list_: Annotated[Value | None, doc('Degrees, or text such as `"2.5° to starboard"`.')] = field(
        default=None, name="list"
    )
    tcg: Value | None = None
    trim: Annotated[Value | None, doc('Metres, or text such as `"0.3 m by stern"`.')] = None
    lcg: Lcg = None
    weights: Annotated[list[Weight], doc("On top of the lightship; beside a `survey`, its deductibles.")] = []
    water_density: Value = 1.025
    fsm: Annotated[Value | None, doc("Free-surface moment beyond that of the tanks, t·m.")] = None
    tanks: Annotated[dict[str, Value | Contents], doc("Contents by tank. Those left out are empty.")] = {}
    holds: Annotated[dict[str, HoldContents], doc("Cargo by hold. Those left out are empty.")] = {}
    survey: Annotated[Survey | None, doc("A draft survey, in place of drafts. It needs a `table` hull.")] = None
    plimsoll: Annotated[Plimsoll | None, doc("Her load line as it is seen, in place of a draft.")] = None
    inclining: Annotated[Inclining | None, doc("In place of `gm` or `kg`.")] = None
    removed: Annotated[
        list[Weight], doc("Taken off a ship that is built up: out of her lightship or her weights.")
    ] = []
    shifted: Annotated[list[Shifted], doc("Moved within a ship that is built up, from where they are counted.")] = []


class PrintedCondition(Strict):
    """A loading condition of her booklet, with the results that are printed for it."""

    state: State
    printed: Annotated[
        dict[str, Value], doc("By quantity of a condition (`gm`, `draft_ap`, `marks.aft`), `gz(30)` or `area(0, 30)`.")
    ]
    name: Name = None
