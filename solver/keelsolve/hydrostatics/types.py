"""A request for a hull's hydrostatics, and the table that answers it."""

from typing import Annotated

from keelsolve.language import Language
from keelsolve.physics.space import SpaceKind
from keelsolve.problem.fields import Strict, Value, doc
from keelsolve.problem.solution import Notice, Sparse
from keelsolve.problem.vessel import Vessel


class HydrostaticsRequest(Strict):
    """Which drafts, heels and stations of a hull to tabulate. Numbers are in the vessel's axes."""

    vessel: Annotated[Vessel | str, doc("A vessel with a shape, or the name of one in the fleet.")]
    drafts: Annotated[list[Value] | None, doc("At midship. Left out: about twenty round ones up to the deck.")] = None
    trim: Annotated[Value | list[Value], doc("Metres; or a list of trims, each tabulated at every draft.")] = 0.0
    water_density: Value = 1.025
    heel_angles: Annotated[list[float] | None, doc("Degrees, 0 to 180, at which to give KN.")] = None
    stations: Annotated[list[Value] | None, doc("Where along the ship to give Bonjean areas.")] = None
    language: Annotated[Language, doc("Of the warnings and the readable table.")] = "en"
    space: Annotated[str | None, doc("A tank, hold or compartment to calibrate, in place of the hull.")] = None
    soundings: Annotated[list[Value] | None, doc("Of that space. Left out: the rows that the solver reads.")] = None


class HydrostaticRow(Sparse, kw_only=True):
    """The upright hull at one draft. What has no meaning there, as BM with nothing under water, is left out."""

    draft: Annotated[float, doc("At midship.")]
    trim: Annotated[float | None, doc("Left out where the whole table is for an even keel.")] = None
    displacement: float
    volume: float
    kb: float | None = None
    bm: float | None = None
    km: float | None = None
    bml: float | None = None
    kml: float | None = None
    lcb: float | None = None
    lcf: float | None = None
    waterplane_area: float
    midship_area: float
    wetted_surface: float
    cb: Annotated[float | None, doc("Coefficients use `lpp`, the waterline's breadth and the draft.")] = None
    cp: float | None = None
    cw: float | None = None
    cm: float | None = None
    tpc: float
    mtc: Annotated[float, doc("From BML, t·m/cm.")]
    ddt: Annotated[float, doc("Tonnes gained by 1 cm of trim by the stern, at the same midship draft.")]
    kn: Annotated[list[float] | None, doc("At each of `heel_angles`, at free trim.")] = None
    section_areas: Annotated[list[float] | None, doc("Under water at each of `stations`, m².")] = None


class CalibrationRow(Sparse, kw_only=True):
    """A space's contents up to one level. A hold's has no ullage or inertia."""

    sounding: Annotated[float, doc("Above its lowest point.")]
    ullage: Annotated[float | None, doc("Below its highest point.")] = None
    volume: float
    lcg: float
    tcg: float
    vcg: float
    inertia: Annotated[float | None, doc("Of the free surface, m⁴.")] = None


class Calibration(Sparse):
    """A space's table, upright and on an even keel. Its permeability is counted in the volumes and inertias."""

    id: str
    name: str
    kind: SpaceKind
    permeability: float
    aft_end: float
    fwd_end: float
    bottom: Annotated[float, doc("Height of its lowest point above the keel.")]
    rows: list[CalibrationRow]


class Hydrostatics(Sparse, kw_only=True):
    """A hull's hydrostatic table, with her cross curves and Bonjean areas if they were asked for; or a space's."""

    name: str | None = None
    lpp: Annotated[float, doc("0 beside the calibration of a vessel that states none.")]
    water_density: float
    heel_angles: list[float] | None = None
    stations: list[float] | None = None
    rows: list[HydrostaticRow]
    assumptions: list[Notice]
    warnings: list[Notice]
    calibration: Annotated[Calibration | None, doc("Of the `space` that was asked for. `rows` is then empty.")] = None
