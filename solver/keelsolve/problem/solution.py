"""A solution as callers get it: in the vessel's axes, without what the data do not determine."""

from typing import Annotated, Literal

from msgspec import field

from keelsolve.language import Language, Note
from keelsolve.language.imperial import Units
from keelsolve.language.severity import Severity
from keelsolve.problem.condition import Condition as Condition
from keelsolve.problem.condition import GzPoint as GzPoint
from keelsolve.problem.condition import HoldLevel as HoldLevel
from keelsolve.problem.condition import Sparse as Sparse
from keelsolve.problem.condition import StrengthPoint as StrengthPoint
from keelsolve.problem.condition import TankLevel as TankLevel
from keelsolve.problem.fields import doc
from keelsolve.problem.items import Items
from keelsolve.problem.items import OnBoard as OnBoard
from keelsolve.problem.request import Method
from keelsolve.problem.state import State

Status = Literal[
    "solved", "unmet", "underdetermined", "infeasible", "unbounded", "out_of_range", "no_equilibrium", "unsolved"
]
FromVessel = Annotated[bool, doc("It is one of the vessel's own `requirements`.")]
StateAfter = Annotated[
    State | None, doc("With `report.state`: it gives the final condition again. A warning says where none can.")
]
SensitivityUnit = Annotated[str | None, doc("The objective's unit over the limit's, such as `t/m` or `t/(m·rad)`.")]


class Notice(Sparse):
    """A warning or an assumption. `code` is stable; `message` is for a person."""

    code: str
    message: str
    severity: Annotated[
        Severity | None,
        doc(
            "Of a warning. `danger`: she is unstable, floods, has her deck under, or passes through such a state. "
            "`caution`: a person should look before acting."
        ),
    ] = None

    @classmethod
    def of(cls, note: Note, language: Language, units: Units = "metric") -> "Notice":
        return cls(note.code, note.message(language, units), note.severity)


class Answer(Sparse):
    """The value of an unknown, in the unit that it was written with."""

    value: float
    unit: str


class Range(Sparse):
    """The values of an unknown that meet every target. An end that nothing limits is left out."""

    unit: str
    min: float | None = None
    max: float | None = None


class TargetResult(Sparse):
    """How a target stands."""

    met: bool
    binding: Annotated[bool, doc("The answer sits on this limit.")]
    value: float | None = None
    margin: Annotated[float | None, doc("To the nearest limit; negative where it fails.")] = None
    sensitivity: Annotated[float | None, doc("The derivative of the objective by the limit.")] = None
    unit: str | None = None
    min: Annotated[float | None, doc("The lower limit, as a number in the vessel's axes.")] = None
    max: Annotated[float | None, doc("The upper limit, as a number in the vessel's axes.")] = None
    from_vessel: FromVessel = False
    sensitivity_unit: SensitivityUnit = None


class ConstraintResult(Sparse):
    """How a constraint stands."""

    text: str
    met: bool
    binding: Annotated[bool, doc("The answer sits on this limit.")]
    margin: Annotated[float | None, doc("Between its sides; negative where it fails.")] = None
    sensitivity: Annotated[float | None, doc("The derivative of the objective by its right side.")] = None
    unit: Annotated[str | None, doc("Of its sides and its margin, where they have one unit.")] = None
    left: Annotated[float | None, doc("The value of its left side.")] = None
    right: Annotated[float | None, doc("The value of its right side.")] = None
    from_vessel: FromVessel = False
    sensitivity_unit: SensitivityUnit = None


class FoundValue(Sparse):
    """One of `report.find`."""

    text: str
    unit: Annotated[str, doc("Empty where it has none, or none can be told.")]
    value: Annotated[float | None, doc("Left out where there is none, as for the loll of a stable ship.")] = None


class CheckResult(Sparse):
    """One check of a rule set."""

    limit: float
    unit: str
    met: bool
    binding: bool
    clause: str
    demand: Annotated[Literal["min", "max"], doc("Whether `limit` is the least or the most allowed.")]
    value: Annotated[float | None, doc("Left out where there is none, as when she has no angle of rest.")] = None
    margin: float | None = None
    sensitivity: float | None = None
    roll_angle: float | None = None
    area_a: float | None = None
    area_b: float | None = None
    start: Annotated[float | None, doc("The heel at which the check's area starts.")] = None
    end: Annotated[float | None, doc("The heel at which the check's area ends.")] = None
    arm: Annotated[float | None, doc("The check's heeling arm when upright, m.")] = None
    at: Annotated[float | None, doc("Where along the ship the value is found.")] = None
    from_vessel: FromVessel = False
    case: Annotated[str | None, doc("The damage case in which the check is worst.")] = None
    opening: Annotated[str | None, doc("In damage: the lowest opening, or the one that ends the range.")] = None
    sensitivity_unit: SensitivityUnit = None
    strict: Annotated[bool, doc("Whether a value that equals `limit` fails.")] = False


class DamageResult(Sparse):
    """The ship in one damage case. Where two rule sets share a check, this has the one with less margin."""

    after: Annotated[Condition, doc("With `gz` in the governing case, or in all if `report.curve` is asked.")]
    checks: dict[str, CheckResult]
    spaces: Annotated[list[str], doc("Those that the case floods.")]
    lost: Annotated[
        Literal["sinks", "upends", "capsizes", "hole_under_water"] | None,
        doc("Why no check has a value. `after` then has only what her loading settles."),
    ] = None
    side: Annotated[Literal["port", "starboard"] | None, doc("Towards which `gz` is measured: the worse.")] = None


Damage = Annotated[dict[str, DamageResult] | None, doc("By case, where a rule set for damage is named.")]
GoverningCase = Annotated[str | None, doc("The damage case that is nearest to failing, or fails by most.")]


class TankReading(Sparse):
    """What a tank holds when the pump is to be stopped."""

    mass: float
    volume: Annotated[float, doc("m³.")]
    percent: float
    sounding: Annotated[float | None, doc("Metres, upright and on an even keel, where the tank's data give it.")] = None
    ullage: Annotated[float | None, doc("Metres, likewise, where the tank's table has ullages.")] = None


class PlanStep(Sparse, kw_only=True):
    """One run of the pump. `sea` is a place."""

    origin: str = field(name="from")
    to: str
    mass: float
    after: Condition
    minutes: float | None = None
    stop_at: Annotated[dict[str, TankReading] | None, doc("What to watch for, in the tank at each end.")] = None


class StageResult(Sparse):
    """The ship at the end of a stage."""

    name: str
    after: Condition
    targets: dict[str, TargetResult] | None = None
    criteria: dict[str, dict[str, CheckResult]] | None = None
    plan: list[PlanStep] | None = None
    pumped: float | None = None
    constraints: list[ConstraintResult] | None = None
    damage: Damage = None
    governing_case: GoverningCase = None


class Nearest(Sparse):
    """As near as she can get: targets give way, bounds and physics do not."""

    unknowns: dict[str, Answer]
    after: Condition
    targets: dict[str, TargetResult] | None = None
    criteria: dict[str, dict[str, CheckResult]] | None = None
    plan: list[PlanStep] | None = None
    pumped: float | None = None
    stages: list[StageResult] | None = None
    constraints: list[ConstraintResult] | None = None
    damage: Damage = None
    governing_case: GoverningCase = None
    items: Items = None
    state_after: StateAfter = None


class TidierPlan(Sparse):
    """Another plan that meets all that is asked, without a very small step or a tank left just short of pressed up."""

    plan: list[PlanStep]
    pumped: float
    extra: Annotated[float, doc("Tonnes pumped beyond the solution's own plan: at most 1 % of that.")]
    after: Condition
    unknowns: dict[str, Answer] | None = None
    targets: dict[str, TargetResult] | None = None
    criteria: dict[str, dict[str, CheckResult]] | None = None
    stages: list[StageResult] | None = None
    warnings: Annotated[list[Notice] | None, doc("Cautions that the solution's own plan has not.")] = None
    constraints: list[ConstraintResult] | None = None
    damage: Damage = None
    governing_case: GoverningCase = None
    items: Items = None
    state_after: StateAfter = None


class StepTable(Sparse):
    """A table of the working, as it is printed."""

    columns: list[str]
    rows: list[list[str]]
    total: Annotated[bool, doc("The last row sums the others.")] = False


class Step(Sparse):
    """One step of the working: the formula, the numbers put in, the result."""

    id: str
    title: str
    text: Annotated[str, doc("The whole step in plain text: its comment, then a line for each equation.")]
    comment: Annotated[str | None, doc("The words of `text` alone, to set beside `latex`.")] = None
    latex: Annotated[str | None, doc("Its equations. Several are rows of an `array`.")] = None
    value: float | None = None
    unit: str | None = None
    table: StepTable | None = None


class Solution(Sparse, kw_only=True):
    """The answer to a problem. Act on it only where `status` is `solved`, and after reading `warnings`."""

    status: Status
    summary: Annotated[str, doc("One or two sentences for a person, with any danger or caution.")]
    method: Method
    unknowns: dict[str, Answer] | None = None
    objective: Annotated[float | None, doc("The value of the objective.")] = None
    optimality: Annotated[Literal["global", "local"] | None, doc("`global` only where it is proved.")] = None
    ranges: Annotated[dict[str, Range] | None, doc("Where `underdetermined`.")] = None
    conflict: Annotated[list[str] | None, doc("JSON pointers of a smallest set that clashes.")] = None
    nearest: Nearest | None = None
    before: Condition | None = None
    after: Condition | None = None
    targets: dict[str, TargetResult] | None = None
    criteria: dict[str, dict[str, CheckResult]] | None = None
    plan: list[PlanStep] | None = None
    pumped: Annotated[float | None, doc("The sum of the plan's masses.")] = None
    stages: list[StageResult] | None = None
    governing_stage: Annotated[str | None, doc("The stage whose limit holds the answer.")] = None
    working: list[Step] | None = None
    assumptions: list[Notice]
    warnings: list[Notice]
    version: Annotated[str | None, doc("Of keelsolve.")] = None
    tidier_plan: TidierPlan | None = None
    constraints: list[ConstraintResult] | None = None
    found: list[FoundValue] | None = None
    damage: Damage = None
    governing_case: GoverningCase = None
    items: Items = None
    state_after: StateAfter = None
