"""A vessel as a request or a fleet file describes her."""

from typing import Annotated, Literal

from msgspec import field

from keelsolve.problem.demands import Requirements
from keelsolve.problem.fields import AftEnd, Count, Fsm, FwdEnd, Lcg, Name, Strict, Tcg, Value, Vcg, doc
from keelsolve.problem.hull import BoxHull as BoxHull
from keelsolve.problem.hull import CrossCurvesSource as CrossCurvesSource
from keelsolve.problem.hull import HullSource as HullSource
from keelsolve.problem.hull import LaterParticulars as LaterParticulars
from keelsolve.problem.hull import MeshHull as MeshHull
from keelsolve.problem.hull import MeshOffset as MeshOffset
from keelsolve.problem.hull import MeshSource as MeshSource
from keelsolve.problem.hull import OffsetsHull as OffsetsHull
from keelsolve.problem.hull import ParticularsHull as ParticularsHull
from keelsolve.problem.hull import PrismHull as PrismHull
from keelsolve.problem.hull import TableHull as TableHull

# These were released under this module's name.
from keelsolve.problem.hull import TableSource as TableSource
from keelsolve.problem.hull import WaterplaneHull as WaterplaneHull
from keelsolve.problem.state import PrintedCondition
from keelsolve.problem.state import Weight as Weight


class Axes(Strict):
    """The axes of every number in the request, its tables and the response."""

    x_origin: Literal["midship", "ap", "fp"] = "midship"
    x_positive: Literal["forward", "aft"] = "forward"
    y_positive: Annotated[Literal["port", "starboard"], doc("List is positive to the same side.")] = "port"
    trim_positive: Literal["stern", "head"] = "stern"


class Lightship(Weight):
    """The empty ship. For longitudinal strength she needs two ends, a `length`, or a `distribution`."""

    distribution: Annotated[TableSource | None, doc("Her weights, by `aft_end`, `fwd_end` and `mass`.")] = None


class StrengthLimits(Strict):
    """Permissible still-water shear and bending, by `x` or `frame`."""

    sea: TableSource | None = None
    harbour: TableSource | None = None


class SpaceMesh(MeshSource):
    """A closed mesh of one space, where it lies in the vessel's axes: STL, OBJ or PLY, plain or packed by gzip."""

    type: Literal["mesh"] | None = None


class SpaceSource(Strict):
    """The part of the hull's shape within any of these bounds; or a `mesh`, which needs no shape of the hull."""

    aft_end: Value | None = None
    fwd_end: Value | None = None
    port_side: Value | None = None
    starboard_side: Value | None = None
    bottom: Value | None = None
    top: Value | None = None
    mesh: SpaceMesh | None = None


class CompartmentSource(Strict):
    """A watertight space that is no tank or hold."""

    space: SpaceSource
    permeability: Annotated[Value, doc("The share of it that water can fill.")] = 0.95
    name: Name = None


TankUse = Literal["ballast", "fuel", "fresh_water", "cargo", "other"]


class TankSource(Strict):
    """One of: `capacity` with a fixed centre; a box of `length`, `breadth` and `height`; a `table`; a `space`."""

    name: Name = None
    density: Annotated[Value, doc("Of its liquid, t/m³.")] = 1.025
    capacity: Annotated[Value | None, doc("Tonnes when full.")] = None
    lcg: Lcg = None
    tcg: Tcg = None
    vcg: Vcg = None
    fsm: Fsm = None
    inertia: Annotated[Value | None, doc("Of the free surface, m⁴.")] = None
    length: Value | None = None
    breadth: Value | None = None
    height: Value | None = None
    bottom: Annotated[Value | None, doc("Height of a box's floor above the keel.")] = None
    divisions: Annotated[Count | None, doc("Equal compartments of a box, side by side (1).")] = None
    table: TableSource | None = None
    use: Annotated[
        TankUse | None, doc("A `ballast` change pumps other uses only by name, and never to or from the sea.")
    ] = None
    aft_end: AftEnd = None
    fwd_end: FwdEnd = None
    space: Annotated[SpaceSource | None, doc("Its shape, which gives its volume, centres and ends.")] = None
    permeability: Annotated[Value | None, doc("The share of its `space` that can be filled (1).")] = None


class HoldSource(Strict):
    """One of: `volume` with a fixed centre; a box of `length`, `breadth` and `height`; a `table`; a `space`."""

    name: Name = None
    volume: Annotated[Value | None, doc("m³ when full.")] = None
    lcg: Lcg = None
    tcg: Tcg = None
    vcg: Vcg = None
    length: Value | None = None
    breadth: Value | None = None
    height: Value | None = None
    bottom: Annotated[Value | None, doc("Height of a box's floor above the keel.")] = None
    table: TableSource | None = None
    max_mass: Annotated[Value | None, doc("The most cargo that it may carry, t.")] = None
    aft_end: AftEnd = None
    fwd_end: FwdEnd = None
    grain_moment: Annotated[Value | None, doc("m⁴ at any level, where no table gives it. 0 if nothing can shift.")] = (
        None
    )
    space: Annotated[SpaceSource | None, doc("Its shape, which gives its volume, centres and ends.")] = None
    permeability: Annotated[Value | None, doc("The share of its `space` that can be filled (1).")] = None


class Opening(Strict):
    """A point where water would flood in. It is mirrored on both sides."""

    x: Value
    y: Value
    z: Value
    type: Annotated[
        Literal["unprotected", "weathertight"],
        doc("A weathertight one must stay above the water at rest, but does not set the flooding angle."),
    ] = "unprotected"
    to: Annotated[str | None, doc("The space that it leads to. While that is flooded, it is passed over.")] = None


class Point(Strict):
    """A place whose height above the water matters: a masthead, a ramp, a propeller's tip. It is not mirrored."""

    x: Value
    z: Value
    y: Value = 0.0


class Windage(Strict):
    """The profile above water at one draft."""

    area: Annotated[Value, doc("m².")]
    height: Annotated[Value, doc("Of its centroid above the keel.")]
    draft: Value


class LoadLine(Strict):
    """The draft amidships at each of her marks, in salt water."""

    summer: Annotated[Value | None, doc("The other marks and FWA follow from it, unless they are given.")] = None
    fwa: Annotated[Value | None, doc("Fresh water allowance, m (Δ / (4·TPC) mm at the summer draft).")] = None
    winter: Annotated[Value | None, doc("A 48th less than `summer`, if left out.")] = None
    tropical: Annotated[Value | None, doc("A 48th more than `summer`, if left out.")] = None
    wna: Annotated[Value | None, doc("Winter North Atlantic (`winter`, less 50 mm up to 100 m of `lpp`).")] = None


class Vessel(Strict):
    """What does not change with her loading. Give only what the question needs."""

    name: Name = None
    lpp: Annotated[Value | None, doc("Length between perpendiculars.")] = None
    lwl: Annotated[Value | None, doc("Length of the waterline (`lpp` if left out).")] = None
    breadth: Annotated[Value | None, doc("Moulded.")] = None
    depth: Annotated[Value | None, doc("Moulded.")] = None
    axes: Axes = field(default_factory=Axes)
    hull: HullSource | None = None
    lightship: Lightship | None = None
    tanks: dict[str, TankSource] = {}
    openings: dict[str, Opening] = {}
    flooding_angle: Annotated[Value | TableSource | None, doc("Degrees, or a table by draft or displacement.")] = None
    deck_edge_angle: Annotated[Value | TableSource | None, doc("Degrees, or a table by draft or displacement.")] = None
    windage: Windage | None = None
    bilge_keel_area: Annotated[Value | None, doc("Both keels together, m².")] = None
    sharp_bilge: bool = False
    marks: Annotated[dict[str, Value], doc("Where along the ship each draft mark is.")] = {}
    frames: Annotated[TableSource | None, doc('By `frame` and `x`. A position may then be `"frame 42"`.')] = None
    load_line: LoadLine | None = None
    strength: StrengthLimits | None = None
    points: Annotated[dict[str, Point], doc("Each gives `points.ID`, its height above the water.")] = {}
    kg_limit: Annotated[TableSource | None, doc("The greatest fluid `kg` or least `gm`, by draft or displacement.")] = (
        None
    )
    holds: dict[str, HoldSource] = {}
    requirements: Requirements | None = None
    test_conditions: Annotated[
        list[PrintedCondition], doc("From her booklet. They are worked as she is read, and a miss is warned of.")
    ] = []
    keel_plate: Annotated[Value | None, doc("Its thickness, which a draft survey takes off the readings.")] = None
    roll_gyradius: Annotated[Value | None, doc("In roll, with added mass. Her period is then 2πk/√(g·GM).")] = None
    compartments: dict[str, CompartmentSource] = {}
    damage_cases: Annotated[dict[str, list[str]], doc("The compartments, holds and tanks that each floods.")] = {}
