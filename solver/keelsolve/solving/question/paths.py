"""A quantity of a condition as a target or an objective names it, and its value."""

from collections.abc import Sequence
from difflib import get_close_matches

from msgspec import Struct

from keelsolve.formulas import hand
from keelsolve.formulas.quantities import CHANGES, OF_GZ_POINT, OF_HOLD, OF_TANK, QUANTITIES
from keelsolve.formulas.scalars.missing import Missing, known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.survey import OF_SURVEY
from keelsolve.formulas.symbols import Dependence
from keelsolve.physics.hold import Cargo, Hold
from keelsolve.physics.hulls.clearances import POINTS, heights_either_way
from keelsolve.physics.hulls.common import drafts_at_marks
from keelsolve.physics.hulls.grounding import as_stated
from keelsolve.physics.hulls.heel import righting_lever
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.survey import survey_of
from keelsolve.physics.tank import Level, Tank
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, quoted
from keelsolve.ship.contents import find_tank
from keelsolve.ship.holds import find_hold
from keelsolve.ship.ship import Ship

_NO_SURVEY = Missing(("a draft survey after the changes", "/final_survey"))


class Path(Struct, frozen=True):
    """`name` is the quantity, or its field within a `tank`, `hold` or `mark`, or the GZ curve at `angle`."""

    text: str
    name: str
    kind: units.Kind
    tank: Tank | None = None
    mark: str | None = None
    angle: float | None = None
    point: str | None = None
    hold: Hold | None = None
    # A figure of the draft survey that was made of her.
    figure: str | None = None

    @property
    def needs_no_hull(self) -> bool:
        return self.tank is not None or self.hold is not None

    @property
    def depends_on(self) -> Dependence:
        return "levels" if self.tank else QUANTITIES[self.text].depends_on if self.text in QUANTITIES else "totals"

    def level(self, quantities: Quantities) -> Level:
        assert self.tank is not None
        return quantities.loading.level(self.tank)

    def value(self, quantities: Quantities) -> Scalar:
        if self.tank is not None:
            if self.name == "fsm":
                return quantities.loading.tank_fsm.get(self.tank.id, 0.0)
            level = self.level(quantities)
            return level.mass if self.name == "mass" else level.percent
        if self.hold is not None:
            cargo = quantities.loading.cargo.get(self.hold.id) or Cargo(self.hold)
            return cargo.mass if self.name == "mass" else cargo.percent
        if self.mark is not None:
            return quantities.marks[self.mark] if known(quantities.marks) else quantities["marks"]
        if self.point is not None:
            return POINTS(quantities)[self.point] if quantities.has("points") else quantities["points"]
        if self.figure is not None:
            surveyed = survey_of(quantities)
            return _NO_SURVEY if surveyed is None else surveyed[self.figure]
        if self.angle is not None:
            lever = righting_lever(quantities, self.angle)
            if self.name == "gz":
                return lever
            return hand.RIGHTING_MOMENT({"gz": lever, "displacement": quantities["displacement"]})
        return quantities[as_stated(quantities, self.name) if "by_fall_of_m" in quantities else self.name]

    def pieces(self, quantities: Quantities) -> Sequence[Scalar]:
        """Values whose greatest it is, if it has any."""
        return quantities.pieces(self.text) if self.point is None else heights_either_way(quantities, self.point)

    def change(self, quantities: Quantities) -> Scalar:
        if quantities.start is None:
            return 0.0
        if self.figure is not None:
            return self.value(quantities)
        if self.mark is not None:
            changes = drafts_at_marks(quantities, quantities["draft_ap_change"], quantities["trim_change"])
            return changes if isinstance(changes, Missing) else changes[self.mark]
        if as_stated(quantities, self.name) != self.name:
            return self.value(quantities) - self.value(quantities.start)
        if self.name == "draft_midship":
            return (quantities["draft_ap_change"] + quantities["draft_fp_change"]) / 2
        return quantities[CHANGES[self.name]] if self.text in CHANGES else self.value(quantities)


def read_path(text: str, pointer: str, ship: Ship, heel_angles: list[float] | None) -> Path:
    if text in QUANTITIES:
        return Path(text, text, QUANTITIES[text].kind)
    group, _, rest = text.partition(".")
    member, _, field = rest.rpartition(".")
    if group == "marks" and rest:
        if rest not in ship.constants.get("mark_positions", ()):
            raise InputError("unknown_mark", f"The vessel has no mark {quoted(rest)}.", pointer)
        return Path(text, "marks", units.LENGTH, mark=rest)
    if group == "points" and rest:
        if rest not in ship.constants.get("point_positions", ()):
            raise InputError("unknown_point", f"The vessel has no point {quoted(rest)}.", pointer)
        return Path(text, "points", units.LENGTH, point=rest)
    if group == "tanks" and field in OF_TANK and member:
        return Path(text, field, OF_TANK[field], tank=find_tank(ship.tanks, member, pointer))
    if group == "holds" and field in OF_HOLD and member:
        return Path(text, field, OF_HOLD[field], hold=find_hold(ship.holds, member, pointer))
    if group == "survey" and rest in OF_SURVEY:
        return Path(text, text, OF_SURVEY[rest], figure=rest)
    angles = {str(place): angle for place, angle in enumerate(heel_angles or ())}
    if group == "gz" and field in OF_GZ_POINT and member in angles:
        return Path(text, field, OF_GZ_POINT[field], angle=angles[member])
    if group == "tanks":
        hint = " A tank's are `tanks.ID.mass`, `.percent` and `.fsm`."
    elif group == "holds":
        hint = " A hold's are `holds.ID.mass` and `.percent`."
    elif group == "survey" and rest:
        hint = f" A survey's are {', '.join(f'`survey.{name}`' for name in OF_SURVEY)}."
    elif group == "gz":
        hint = " Give `report.heel_angles`; `gz.0.gz` is then GZ at the first."
    else:
        hint = "".join(f" Did you mean `{name}`?" for name in get_close_matches(text[:100].lower(), QUANTITIES, 1))
    raise InputError("unknown_quantity", f"{quoted(text)} is no quantity of a condition.{hint}", pointer)


def require_data(value: Scalar, what: str, pointer: str) -> Scalar | None:
    """The value; None if it does not exist in this condition; an error that names the data, if they are lacking."""
    if type(value) is not Missing:
        return value
    if not value.needs:
        return None
    names = list(dict.fromkeys(name for name, _ in value.needs))
    listed = names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
    raise InputError("missing_data", f"{what} needs {listed}. It is asked for at {pointer}.", value.needs[0][1])
