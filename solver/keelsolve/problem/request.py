"""A problem as callers send it."""

from typing import Annotated, Literal

from msgspec import field

from keelsolve.language import Language
from keelsolve.language.imperial import Units

# These were released under this module's name.
from keelsolve.problem.demands import Bounds as Bounds
from keelsolve.problem.demands import Constraints
from keelsolve.problem.demands import Criteria as Criteria
from keelsolve.problem.demands import GrainOptions as GrainOptions
from keelsolve.problem.demands import NoOptions as NoOptions
from keelsolve.problem.demands import Targets as Targets
from keelsolve.problem.demands import WeatherOptions as WeatherOptions
from keelsolve.problem.fields import AftEnd, FwdEnd, Lcg, Length, Mass, Name, Strict, Tcg, Value, Vcg, doc
from keelsolve.problem.state import CargoMass, Shifted, Survey, Weight
from keelsolve.problem.state import Contents as Contents
from keelsolve.problem.state import FreeSurface as FreeSurface
from keelsolve.problem.state import HoldContents as HoldContents
from keelsolve.problem.state import State as State
from keelsolve.problem.vessel import Vessel

Method = Literal["textbook", "booklet", "direct"]


class Position(Strict):
    """Where a weight is."""

    lcg: Lcg = None
    tcg: Tcg = None
    vcg: Vcg = None


class Load(Weight, tag="load"):
    """Put a weight on board."""


class Discharge(Weight, tag="discharge"):
    """Take a weight off."""

    hold: Annotated[str | None, doc('In place of a position: off the top of its cargo. `mass` may be `"empty"`.')] = (
        None
    )


class Stow(Strict, tag="stow"):
    """Put cargo into a hold, level and on top of what is there."""

    hold: str
    mass: CargoMass
    stowage_factor: Annotated[Value | None, doc("m³/t. By default that of the cargo that it is put on.")] = None
    name: Name = None


class Shift(Shifted, tag="shift"):
    """Move a weight that is on board."""


class Lift(Position, tag="lift", kw_only=True):
    """Hang a weight from a jib head, whose position `lcg`, `tcg` and `vcg` give."""

    mass: Mass
    name: Name = None
    origin: Annotated[Position | None, doc("Where it lay, if it was on board.")] = field(default=None, name="from")


class Land(Position, tag="land", kw_only=True):
    """Set a lifted weight down: at a position, or ashore if none is given."""

    name: Annotated[str, doc("The name of the lift.")]
    aft_end: AftEnd = None
    fwd_end: FwdEnd = None
    length: Length = None


class Fill(Strict, tag="fill"):
    """Bring a tank to new contents, from or to the outside."""

    tank: str
    to: Value | Contents
    name: Name = None


class Transfer(Strict, tag="transfer", kw_only=True):
    """Pump from one tank to another."""

    origin: str = field(name="from")
    to: str
    mass: Mass
    name: Name = None


class Water(Strict, tag="water"):
    """Move into water of another density."""

    density: Value
    name: Name = None


class Flood(Strict, tag="flood"):
    """Open a compartment, a hold or a tank to the sea."""

    space: Annotated[str, doc("Its id.")]
    name: Name = None


class Ground(Strict, tag="ground"):
    """Let blocks or the bottom bear some of her weight, at the keel."""

    mass: Annotated[Value, doc("The upthrust, t.")]
    lcg: Lcg = None
    tcg: Tcg = None
    gm_by: Annotated[
        Literal["kg", "km"] | None,
        doc("`kg` (the default): G rises, as for a discharge. `km`: M falls, and GM goes with her whole weight."),
    ] = None
    name: Name = None


class Route(Strict, kw_only=True):
    """A one-way pipe between two tanks, or a tank and `sea`."""

    origin: str = field(name="from")
    to: str


class Ballast(Strict, tag="ballast"):
    """Let the solver choose what to pump."""

    name: Name = None
    tanks: Annotated[list[str] | None, doc("The tanks that it may use (all).")] = None
    source: Annotated[Literal["internal", "sea", "both"], doc("With `sea`, no step is between tanks.")] = "internal"
    minimize: Literal["mass", "tanks", "free_surface"] = "mass"
    routes: Annotated[list[Route] | None, doc("The only pipes that there are.")] = None
    during: Targets = {}
    pump_rate: Annotated[Value | None, doc("Tonnes an hour.")] = None
    criteria: Annotated[Criteria | None, doc("Rule sets that hold after every step.")] = None
    throughout: Annotated[bool, doc("`during` and `criteria` hold at every moment, a tank's slack stage included.")] = (
        False
    )


Change = Load | Discharge | Shift | Lift | Land | Fill | Transfer | Water | Ballast | Stow | Ground | Flood


class Unknown(Strict):
    """A name to solve for. Its bounds are in the unit that it is written with."""

    min: Value | None = None
    max: Value | None = None
    integer: bool = False


class Heeling(Strict):
    """An outside heeling moment. The condition then has `heel`."""

    moment: Annotated[Value, doc('t·m, towards her low side unless it has a direction: `"300 to port"`.')]
    law: Annotated[Literal["constant", "cos", "cos2"], doc("How it varies with heel.")] = "cos"


class Objective(Strict):
    """One expression over unknowns and quantities of the final condition."""

    maximize: str | None = None
    minimize: str | None = None


class Stage(Strict):
    """Changes, and what must hold after them."""

    name: Name = None
    changes: list[Change] = []
    targets: Targets = {}
    criteria: Criteria | None = None
    constraints: Constraints = []
    final_survey: Annotated[Survey | None, doc("A draft survey at the end of this stage.")] = None


class Report(Strict):
    """What the answer should hold."""

    working: Annotated[bool | None, doc("Show the working: by default yes, and no in a batch.")] = None
    language: Language = "en"
    heel_angles: Annotated[list[Value] | None, doc("Give GZ at just these angles.")] = None
    curve: Annotated[bool, doc("Give the whole GZ curve and its features.")] = False
    strength_at: Annotated[list[Value] | None, doc("Give shear and bending at these places, and their peaks.")] = None
    find: Annotated[list[str], doc('Expressions to work out for the final condition: `"displacement * gz(20)"`.')] = []
    units: Annotated[Units, doc("Of sentences, working and reports. Numbers in JSON stay metric.")] = "metric"
    items: Annotated[bool, doc("List all that is on board at the end.")] = False
    state: Annotated[bool, doc("Give the final condition as a state, for the next problem to start from.")] = False


class Problem(Strict):
    """A ship's state, changes that may have unknowns in them, and what must hold afterwards."""

    state: State
    name: Name = None
    vessel: Annotated[Vessel | str | None, doc("A vessel, or the name of one in the fleet.")] = None
    changes: Annotated[list[Change], doc("Applied in order.")] = []
    unknowns: dict[str, Unknown] = {}
    parameters: Annotated[dict[str, float], doc("Named numbers for use in values.")] = {}
    targets: Targets = {}
    criteria: Criteria | None = None
    objective: Objective | None = None
    heeling: Heeling | None = None
    stages: Annotated[list[Stage] | None, doc("In place of `changes`, `targets`, `criteria` and `constraints`.")] = None
    method: Annotated[Method | None, doc("`textbook` holds the particulars of any hull constant.")] = None
    report: Report = field(default_factory=Report)
    time_limit: Annotated[Value | None, doc("Seconds for the search. The service's own limit holds if less.")] = None
    constraints: Constraints = []
    requirements: Annotated[bool, doc("False sets aside the vessel's own `requirements`.")] = True
    free_surface: Annotated[
        Literal["actual", "is_code"] | None,
        doc("`is_code` counts full cargo tanks, fuel and fresh water as the 2008 IS Code does (actual)."),
    ] = None
    final_survey: Annotated[
        Survey | None, doc("A draft survey after the changes. Its displacement is an equation for the unknowns.")
    ] = None
    liquids: Annotated[
        Literal["fixed", "moving"] | None,
        doc("`moving`: liquid in box and space tanks lies level at every heel and trim. It needs a shape (fixed)."),
    ] = None
