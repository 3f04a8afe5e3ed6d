"""A draft survey as a request gives it, and the readings that cannot be right."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.survey import MARKS
from keelsolve.formulas.values import Formula, Reader, Term, parse_at
from keelsolve.physics.hulls.booklet.hull import BookletHull
from keelsolve.physics.hulls.booklet.hydrostatics import POINTER, HydrostaticTable
from keelsolve.physics.quantities import Given, Quantities
from keelsolve.physics.survey import heel_between, is_corrected, place_of, surveyed_from
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, child, quoted
from keelsolve.problem.request import Problem, Water
from keelsolve.problem.state import Sides, Survey
from keelsolve.ship.gauging import Trim
from keelsolve.ship.ship import Ship
from keelsolve.ship.trial import Key, Trial

# The tag of the margins that keep an unknown reading believable.
READABLE = "readable"
# Where each mark lies if the vessel does not say, in lengths forward of midship; and how far from there it may lie.
_STATIONS = {"aft": -0.5, "midship": 0.0, "forward": 0.5}
_FURTHEST = 0.25
_OTHER_NAMES = {
    "aft": ("a", "aft", "after", "stern", "buritan", "belakang"),
    "midship": ("m", "mid", "midship", "midships", "amidships", "middle", "tengah"),
    "forward": ("f", "forward", "fwd", "fore", "bow", "haluan", "depan"),
}
# No hull bends by more than this share of her length, or than these metres if that is more.
_MOST_SAG, _MOST_SAG_METRES = 1 / 200, 0.5
_MOST_LIST = 10.0
# In t/m³: well beyond warm fresh water, and the saltest sea.
_LIGHTEST_WATER, _DENSEST_WATER = 0.95, 1.3
# Metres by which the two sides may differ at an end beyond what they do amidships, where she is widest.
_MOST_TWIST = 0.5
# Of her length: how far trim may take a reading beyond the last draft of her table.
_BEYOND_THE_TABLE = 0.05
_MASS_OF_A_STATE = re.compile(
    r"/vessel/lightship/mass|/state/(weights/\d+/mass|(tanks|holds)/[^/]*(/(mass|sounding|ullage))?)"
)


class _Doubt(NamedTuple):
    """The readings stand if `margin` is not negative. `at` is below the survey's pointer."""

    margin: Scalar
    at: str
    code: str
    complaint: str
    details: tuple[object, ...]


class StatedSurvey:
    """`readings` are by symbol: both sides of a mark, or else its one reading."""

    def __init__(self, source: Survey, pointer: str, ship: Ship, reader: Reader) -> None:
        self.pointer = pointer
        self.table = _table_of(ship, pointer)
        self.readings: dict[str, Term] = {}
        self._pointers: dict[str, str] = {}
        self._sides: dict[str, list[Term]] = {}
        for mark in MARKS:
            read = getattr(source, mark)
            sides = {"port": read.port, "starboard": read.starboard} if type(read) is Sides else {"reading": read}
            for side, value in sides.items():
                at = self._pointers[f"{mark}_{side}"] = f"/{mark}" if side == "reading" else f"/{mark}/{side}"
                self.readings[f"{mark}_{side}"] = reader.term(value, units.LENGTH, pointer + at)
            self._sides[mark] = [self.readings[f"{mark}_{side}"] for side in sides]
        constants, places = ship.constants, _places(ship, pointer)
        self._constants: Given = {name: constants[name] for name in ("lpp", "breadth", "depth") if name in constants}
        self._constants |= {f"{mark}_mark_x": x for mark, x in places.items()}
        self._constants |= {"hydrostatics": self.table, "table_density": self.table.density}
        self._constants["keel_plate"] = constants.get("keel_plate", 0.0)
        aft, forward = self._sides["aft"], self._sides["forward"]
        scale = constants["lpp"] / (places["forward"] - places["aft"])
        self.trim = Trim("surveyed", aft[0], forward[0], scale, (aft[-1], forward[-1]))

    def varies(self, trial: Trial) -> bool:
        return any(type(term) is Formula and trial.varies(term) for term in self.readings.values())

    def worked(self, trial: Trial, density: Scalar) -> Quantities:
        """A reading that cannot be right is refused. Where an unknown is among them, it is bounded instead."""
        readings = {name: trial.value(term) for name, term in self.readings.items()}
        surveyed = surveyed_from(self._constants | readings | {"density": density})
        varies = self.varies(trial)
        for piece, doubt in enumerate(self._doubts(surveyed)):
            if varies:
                key = Key(self.pointer + doubt.at, READABLE, "", piece)
                trial.require(doubt.margin, key, doubt.code, doubt.complaint, *doubt.details)
            elif doubt.margin < -1e-9:
                raise InputError(doubt.code, doubt.complaint.format(*doubt.details), self.pointer + doubt.at)
        return surveyed

    def observe(self, given: Given, trial: Trial) -> None:
        """As a state: a straight keel with the survey's displacement, trim and list."""
        given["survey"] = surveyed = self.worked(trial, given["density"])
        given["displacement"], given["trim"] = surveyed["displacement"], surveyed["trim"]
        if surveyed.has("list") and "list" not in given and "tcg" not in given:
            given["list"] = surveyed["list"]

    def _doubts(self, surveyed: Quantities) -> Iterator[_Doubt]:
        """The plainest faults first, so that a refusal points at the reading itself."""
        lpp = surveyed["lpp"]
        deepest = max(self.table.columns["draft"]) + _BEYOND_THE_TABLE * lpp
        for name, at in self._pointers.items():
            draft = surveyed[name]
            yield _Doubt(draft, at, "bad_value", "A draft must not be negative: it is {:g}.", (draft,))
            if "depth" in surveyed and name.startswith("midship"):
                complaint = "A draft of {:g} m is over her deck, for her depth is {:g} m."
                yield _Doubt(surveyed["depth"] - draft, at, "bad_value", complaint, (draft, surveyed["depth"]))
            complaint = "A draft of {:g} m is far beyond her hydrostatic table, which ends at {:g} m."
            yield _Doubt(deepest - draft, at, "out_of_range", complaint, (draft, max(self.table.columns["draft"])))
        yield from self._of_sides(surveyed)
        sag, most = surveyed["sag"], max(_MOST_SAG * lpp, _MOST_SAG_METRES)
        complaint = (
            "These readings put her middle {:.3f} m off the line between her ends, and no hull of her length bends by "
            "more than {:.2f} m. One of the three is misread."
        )
        yield _Doubt(most - abs(sag), "/midship", "contradiction", complaint, (abs(sag), most))
        yield from self._of_table(surveyed)

    def _of_sides(self, surveyed: Quantities) -> Iterator[_Doubt]:
        apart = {
            mark: surveyed[f"{mark}_port"] - surveyed[f"{mark}_starboard"]
            for mark in MARKS
            if f"{mark}_port" in self.readings
        }
        for mark, difference in apart.items():
            heel = heel_between(surveyed, mark)
            complaint = "Her two sides differ here by {:.3f} m, which is a list of {:.1f}°. No survey is made so."
            yield _Doubt((_MOST_LIST - heel) / 10, f"/{mark}", "contradiction", complaint, (abs(difference), heel))
            if mark != "midship" and "midship" in apart:
                middle = apart["midship"]
                twist = max(difference - max(middle, 0.0), min(middle, 0.0) - difference)
                complaint = (
                    "Port less starboard is {:.3f} m here, and {:.3f} m amidships, where she is widest. "
                    "No list gives both: one of the four is misread."
                )
                yield _Doubt(_MOST_TWIST - twist, f"/{mark}", "contradiction", complaint, (difference, middle))

    def _of_table(self, surveyed: Quantities) -> Iterator[_Doubt]:
        table, trim = self.table, surveyed["trim"]
        if table.trims:
            complaint = "Her trim is {:.3f} m by the {}, which is beyond the trims of her hydrostatic table."
            yield _Doubt(trim - table.trims[0], "", "out_of_range", complaint, _by_end(trim))
            yield _Doubt(table.trims[-1] - trim, "", "out_of_range", complaint, _by_end(trim))
        entries = {"quarter_mean": "The quarter mean draft is {:.3f} m"}
        if corrected := is_corrected(surveyed):
            _require_columns(table)
        if not table.trims:
            said = "The second trim correction needs MTC at {:.3f} m, which is 0.5 m from the quarter mean draft"
            entries |= {"above_mean": said, "below_mean": said}
        for name, said in entries.items():
            place = place_of(surveyed, name)
            complaint = said + ", and her hydrostatic table runs from {:g} to {:g} m."
            for margin in (place.key - place.least, place.most - place.key):
                needed = margin if corrected or name == "quarter_mean" else 1.0
                yield _Doubt(needed, "/midship", "out_of_range", complaint, (place.key, place.least, place.most))


def read_final_surveys(problem: Problem, ship: Ship, reader: Reader) -> dict[int, StatedSurvey]:
    """By the number of the stage that each ends."""
    stages = problem.stages or ()
    sources = {at: (one.final_survey, f"/stages/{at}") for at, one in enumerate(stages) if one.final_survey}
    if problem.final_survey:
        if (last := max(len(stages) - 1, 0)) in sources:
            raise InputError("contradiction", "The last stage has its own `final_survey`. Give one.", "/final_survey")
        sources[last] = problem.final_survey, ""
    return {at: StatedSurvey(one, f"{prefix}/final_survey", ship, reader) for at, (one, prefix) in sources.items()}


def require_harbour_water(problem: Problem, ship: Ship) -> None:
    """Hydrometers read in kg/m³, and a survey's displacement is in proportion to what is written."""
    densities = {"/state/water_density": problem.state.water_density}
    stages = [(f"/stages/{at}", stage.changes) for at, stage in enumerate(problem.stages or ())]
    for prefix, changes in [("", problem.changes), *stages]:
        densities |= {f"{prefix}/changes/{at}/density": c.density for at, c in enumerate(changes) if type(c) is Water}
    for pointer, value in densities.items():
        if isinstance(value, str) and parse_at(value, pointer).names:
            continue
        if not _LIGHTEST_WATER <= (density := ship.reader().number(value, units.DENSITY, pointer)) <= _DENSEST_WATER:
            detail = f'No ship is surveyed in water of {density:g} t/m³. Give t/m³, or a unit: "1018 kg/m3".'
            raise InputError("bad_value", detail, pointer)


def lists_all(reader: Reader, has_lightship: bool) -> bool:
    """Whether a surveyed state has an unknown among its masses, which then come to its displacement."""
    places = [use.pointer for name in reader.unknowns for use in reader.uses.get(name, ())]
    masses = [pointer for pointer in places if _MASS_OF_A_STATE.fullmatch(pointer)]
    if masses and not has_lightship:
        detail = f"To find the mass at {masses[0]} from the survey, give her lightship."
        raise InputError("missing_data", detail, "/vessel/lightship")
    return bool(masses)


def _by_end(trim: float) -> tuple[float, str]:
    return abs(trim), "stern" if trim > 0 else "head"


def _table_of(ship: Ship, pointer: str) -> HydrostaticTable:
    if type(ship.hull) is not BookletHull:
        detail = "A draft survey is worked from her hydrostatic table, so it needs a `table` hull."
        if ship.hull.has_shape:
            detail += " `keelsolve hydrostatics` makes one from her shape."
        raise InputError("missing_data", detail, pointer)
    table = ship.hull.table
    if not table.weighs or table.by_tpc or len(table.row_numbers) < 2:
        raise InputError("missing_data", "A draft survey needs her displacement at two drafts or more.", POINTER)
    if "lpp" not in ship.constants:
        raise InputError("missing_data", "A draft survey needs her lpp.", "/vessel/lpp")
    return table


def _require_columns(table: HydrostaticTable) -> None:
    if lacking := [name.upper() for name in ("lcf", "mtc") if name not in table.columns]:
        detail = f"She is trimmed, and a survey's corrections for that need a column of {' and of '.join(lacking)}."
        raise InputError("missing_data", detail, POINTER)


def _places(ship: Ship, pointer: str) -> dict[str, float]:
    """A mark that she has under another name must not be passed over for the perpendicular."""
    hers, lpp, places = ship.constants.get("mark_positions", {}), ship.constants["lpp"], {}
    for mark, station in _STATIONS.items():
        if mark not in hers and (other := next((id for id in hers if id.lower() in _OTHER_NAMES[mark]), None)):
            detail = f"The vessel has no mark `{mark}`. If {quoted(other)} is it, give it that name in `vessel.marks`."
            raise InputError("unknown_mark", detail, f"{pointer}/{mark}")
        places[mark] = hers.get(mark, station * lpp)
        if (off := abs(places[mark] - station * lpp)) >= _FURTHEST * lpp:
            where = "midship" if mark == "midship" else f"her {mark} perpendicular"
            detail = f"Her `{mark}` mark is {off:g} m from {where}. Check it against `vessel.axes`."
            raise InputError("bad_value", detail, child("/vessel/marks", mark))
    return places
