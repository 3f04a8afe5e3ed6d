"""The ship before the changes: as observed, or built up from her lightship."""

from msgspec.structs import replace

from keelsolve.formulas.quantities import QUANTITIES
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.values import Formula, Reader, Term
from keelsolve.language import Note
from keelsolve.physics.consumables import Groups
from keelsolve.physics.hold import Cargo
from keelsolve.physics.loading import Item, Loading, total
from keelsolve.physics.quantities import Given
from keelsolve.physics.tank import Level
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, child, quoted, require_at_most
from keelsolve.problem.limits import limit_on
from keelsolve.problem.request import State
from keelsolve.problem.state import Weight
from keelsolve.problem.vessel import LoadLine
from keelsolve.ship.contents import find_tank, read_filling, require_within_tank
from keelsolve.ship.gauging import Gaugings
from keelsolve.ship.holds import find_hold
from keelsolve.ship.inclining import IncliningTest
from keelsolve.ship.is_code import IsCode
from keelsolve.ship.plimsoll import PLIMSOLL, StatedPlimsoll
from keelsolve.ship.shifts import StatedShift, read_shift
from keelsolve.ship.ship import Ship
from keelsolve.ship.stowing import Parcel, read_cargo
from keelsolve.ship.surveys import StatedSurvey, lists_all
from keelsolve.ship.trial import Key, Trial
from keelsolve.ship.weights import StatedWeight, read_amount, read_weight

MOST_WEIGHTS = limit_on("WEIGHTS", 5000)
# Booklets round, so stated contents may be this much over capacity.
_OVERFILL = 1.01
# Each quantity that may be observed, and its field in a `State`.
_OBSERVED = [
    (name, "list_" if name == "list" else name)
    for name in ("displacement", "draft", "draft_ap", "draft_fp", "kg", "gm", "list", "tcg", "trim", "lcg")
]
_DRAFTS = ("draft", "draft_ap", "draft_fp", "mark_draft", "other_mark_draft")


class InitialState:
    """A state as read. `given` turns it into the data of her first condition."""

    consumables: Groups | None = None

    def __init__(self, state: State, ship: Ship, reader: Reader, later: StatedSurvey | None = None) -> None:
        """`later` is a final survey with no change before it, at which her tanks were sounded."""
        self.observed: dict[str, Term] = {}
        self.pointers: dict[str, str] = {}
        for name, field in _OBSERVED:
            if (value := getattr(state, field)) is not None:
                pointer = self.pointers[name] = f"/state/{name}"
                self.observed[name] = reader.absolute(value, QUANTITIES[name].kind, pointer)
        self.axes = reader.axes
        self.inclining = None if state.inclining is None else IncliningTest(state, state.inclining, reader)
        if state.marks:
            self._read_marks(state, ship, reader)
        self.survey: StatedSurvey | None = None
        self.plimsoll: StatedPlimsoll | None = None
        if state.survey or state.plimsoll:
            self._read_sighting(state, ship, reader)
        if "load_line" in ship.constants and not self.plimsoll and ship.source.load_line == LoadLine():
            raise InputError("missing_data", "A load line needs her summer draft.", "/vessel/load_line/summer")
        self.density = reader.term(state.water_density, units.DENSITY, "/state/water_density")
        self.fsm = 0.0 if state.fsm is None else read_amount(state.fsm, units.MOMENT, "/state/fsm", reader)
        self.fillings = []
        self.gaugings = Gaugings(self.observed)
        if sounded_at := self.survey or later:
            self.gaugings.surveyed = sounded_at.trim
        for id, contents in state.tanks.items():
            pointer = child("/state/tanks", id)
            tank = find_tank(ship.tanks, id, pointer)
            self.fillings.append(read_filling(tank, contents, pointer, reader, self.gaugings))
        self.parcels: list[Parcel] = []
        for id, cargo in state.holds.items():
            hold = find_hold(ship.holds, id, pointer := child("/state/holds", id))
            self.parcels += read_cargo(hold, cargo, pointer, reader)
        lightship = ship.source.lightship
        self.lightship = lightship and read_weight(lightship, "/vessel/lightship", reader)
        if self.lightship and "lightship_lcg" in ship.constants:
            place = replace(self.lightship.place, lcg=ship.constants["lightship_lcg"])
            self.lightship = replace(self.lightship, place=place)
        self.weights = _read_weights(state.weights, "weights", reader) if state.weights else []
        # Each with the kind of change that it is counted as.
        self.alterations = self._read_alterations(state, reader) if state.removed or state.shifted else []
        if self.inclining and not self.observed:
            detail = "An inclining test needs her displacement or drafts as she was inclined, with its weights aboard."
            raise InputError("missing_data", detail, "/state/displacement")
        self.lists_all = bool(self.survey) and lists_all(reader, self.lightship is not None)
        if self.observed and self.weights and not self.survey:
            detail = f"An observed state already includes its weights. Remove them, or `{next(iter(self.observed))}`."
            raise InputError("contradiction", detail, "/state/weights")
        if not self.observed and self.lightship is None:
            detail = "The state needs a displacement or drafts, or the vessel's `lightship` to be built up from."
            raise InputError("missing_data", detail, "/state")

    @property
    def shows_real_free_surface(self) -> bool:
        """Whether G is found from how she behaves, which the surfaces that are really there decide."""
        observed = self.observed
        shows_list = observed.get("list", 0.0) != 0.0 or bool(self.survey or self.plimsoll)
        return bool(observed) and ("kg" not in observed or "gm" in observed or shows_list)

    def count_by(self, code: IsCode) -> None:
        self.consumables = code.groups
        self.fillings = [replace(filling, tank=code.tanks[filling.tank.id]) for filling in self.fillings]

    def _read_alterations(self, state: State, reader: Reader) -> list[tuple[str, StatedWeight | StatedShift]]:
        if self.observed:
            key = "removed" if state.removed else "shifted"
            detail = f"An observed state already allows for what was {key}. Leave `{key}` out, or make it a change."
            raise InputError("contradiction", detail, f"/state/{key}")
        require_at_most(len(state.shifted), MOST_WEIGHTS, "weights", "/state/shifted")
        shifts = [read_shift(one, f"/state/shifted/{place}", reader) for place, one in enumerate(state.shifted)]
        removed = _read_weights(state.removed, "removed", reader)
        return [*(("discharge", one) for one in removed), *(("shift", one) for one in shifts)]

    def _read_sighting(self, state: State, ship: Ship, reader: Reader) -> None:
        """A survey or a load line, which stands in place of drafts."""
        key = "survey" if state.survey else "plimsoll"
        rivals = (*_DRAFTS, "plimsoll", "displacement", "trim", "lcg") if state.survey else _DRAFTS
        pointers = self.pointers | ({"plimsoll": PLIMSOLL} if state.plimsoll else {})
        if rival := next((pointers[name] for name in rivals if name in pointers), None):
            detail = f"`{key}` settles how she floats. Leave out `{rival.split('/')[2]}`, or `{key}`."
            raise InputError("contradiction", detail, rival)
        if state.survey:
            self.survey = StatedSurvey(state.survey, "/state/survey", ship, reader)
            self.observed |= self.survey.readings
            self.pointers["displacement"] = self.survey.pointer
        elif state.plimsoll:
            self.plimsoll = StatedPlimsoll(state.plimsoll, state, ship, reader)
            self.observed |= self.plimsoll.heights
            self.pointers["draft"] = PLIMSOLL

    def _read_marks(self, state: State, ship: Ship, reader: Reader) -> None:
        if len(state.marks) > 2:
            raise InputError("contradiction", "Two marks settle her drafts. Give no more.", "/state/marks")
        positions = ship.constants.get("mark_positions", {})
        for prefix, (id, draft) in zip(("", "other_"), state.marks.items(), strict=False):
            pointer = self.pointers[f"{prefix}mark_draft"] = child("/state/marks", id)
            if id not in positions:
                raise InputError("unknown_mark", f"The vessel has no mark {quoted(id)}.", pointer)
            self.observed[f"{prefix}mark_draft"] = reader.term(draft, units.LENGTH, pointer)
            self.observed[f"{prefix}mark_x"] = positions[id]
        if self.observed["mark_x"] == self.observed.get("other_mark_x"):
            raise InputError("contradiction", "Two marks at one place along her give no trim.", "/state/marks")

    def given(self, trial: Trial, notes: list[Note]) -> tuple[Given, Loading]:
        density = trial.positive(trial.value(self.density), "/state/water_density", "The water's density")
        levels = self._levels(trial, notes) if self.fillings else {}
        tank_moments = {id: trial.moments(level) for id, level in levels.items()} if levels else {}
        other_fsm = trial.not_negative(self.fsm, "moment")
        given: Given = {"density": density}
        weights: tuple[Item, ...] = ()
        if self.lightship:
            lightship = self.lightship.item("lightship", trial)
            given["lightship"] = lightship.mass
            if not self.observed:
                weights = (lightship, *(weight.item("weight", trial) for weight in self.weights))
                weights += tuple(one.item(kind, trial) for kind, one in self.alterations)
        cargo: dict[str, Cargo] = {}
        for parcel in self.parcels:
            cargo[parcel.hold.id] = parcel.stowed_on(cargo.get(parcel.hold.id) or Cargo(parcel.hold), trial)
        loading = Loading(density, weights, levels, tank_moments, cargo=cargo)
        if self.consumables is not None:
            loading = trial.by_the_code(loading, self.consumables)
            other_fsm = sum(loading.standby.values(), other_fsm)
        given["loading"] = loading
        if self.observed:
            tanks = loading.items
            given["fsm"] = sum([tank.fsm for tank in tanks], other_fsm) if tanks else other_fsm
            self._observe(given, trial)
            if self.survey:
                self._list_weights(given, tanks, trial)
            elif tanks and "displacement" in given:
                left = given["displacement"] - sum([tank.mass for tank in tanks])
                spaces = "tanks and holds" if cargo else "tanks"
                complaint = f"The displacement includes the {spaces}, and is {{:g}} t less than they hold."
                trial.require(left, Key("/state/displacement", "remains"), "contradiction", complaint, -left)
        else:
            totals = total(loading.items)
            given["displacement"] = trial.positive(totals.mass, "/state", "The displacement")
            given["moment_x"], given["moment_y"], given["moment_z"] = totals[1:4]
            given["fsm"] = totals.fsm + other_fsm
            for shift in weights if self.alterations else ():
                if shift.moved is not None:
                    key, left = Key(f"{shift.pointer}/mass", "remains"), totals.mass - shift.moved
                    trial.require(left, key, "bad_value", "This is {:g} t more than the whole ship.", -left)
        return given, loading

    def _list_weights(self, given: Given, tanks: list[Item], trial: Trial) -> None:
        """Those that a surveyed ship is known to have on board. They are in her displacement already."""
        weights = [weight.item("weight", trial) for weight in self.weights]
        given["listed"] = listed = (*([self.lightship.item("lightship", trial)] if self.lightship else ()), *weights)
        given["fsm"] = sum([weight.fsm for weight in weights], given["fsm"])
        left = given["displacement"] - sum([item.mass for item in (*tanks, *weights)])
        if (tanks or listed) and not self.lists_all:
            complaint = "The survey's displacement includes the deductibles, and is {:g} t less than they come to."
            trial.require(left, Key("/state/survey", "remains"), "contradiction", complaint, -left)

    def _observe(self, given: Given, trial: Trial) -> None:
        for name, term in self.observed.items():
            given[name] = value = trial.value(term)
            if name in ("displacement", "draft"):
                trial.positive(value, self.pointers[name], f"The {name}")
            elif name == "kg" and type(term) is Formula and trial.varies(term):
                trial.not_negative(term, "KG")
            elif name in _DRAFTS and type(term) is not Formula and value < 0:
                raise InputError("bad_value", f"A draft must not be negative: it is {value:g}.", self.pointers[name])
        if self.survey:
            self.survey.observe(given, trial)
        elif self.plimsoll:
            self.plimsoll.observe(given, trial)
        if self.inclining:
            given["inclining"] = self.inclining.fit(trial)
        if "list" in given and type(given["list"]) is not Ratio and abs(given["list"]) >= 90:
            raise InputError("bad_value", "A list must be less than 90°.", "/state/list")
        if given.get("list", 0) == 0 and "tcg" not in given:
            given.pop("list", None)
            given["tcg"] = 0.0
            if any(filling.tank.moves and filling.tank.space for filling in self.fillings):
                given["seen_upright"] = True
        drafts = [given[name] for name in _DRAFTS if name in given]
        level = drafts[0] == drafts[1] if len(drafts) > 1 else "lcg" not in given
        if level and "trim" not in given:
            given["trim"] = 0.0

    def _levels(self, trial: Trial, notes: list[Note]) -> dict[str, Level]:
        levels = {}
        for filling in self.fillings:
            tank = filling.tank
            density = filling.density or tank.density
            mass, ceiling = filling.mass(density, trial), tank.capacity(density)
            constant = not filling.varies(trial)
            if constant and ceiling * (1 + 1e-9) < mass <= ceiling * _OVERFILL:
                notes.append(Note("over_capacity", {"tank": tank.id, "mass": mass, "capacity": ceiling}))
                ceiling = mass
            levels[tank.id] = level = Level(tank, mass, density, filling.free_surface or "actual", ceiling)
            if not (constant and 0 <= mass <= ceiling):
                require_within_tank(level, filling.pointer, trial)
        return levels


def _read_weights(sources: list[Weight], key: str, reader: Reader) -> list[StatedWeight]:
    require_at_most(len(sources), MOST_WEIGHTS, "weights", f"/state/{key}")
    weights = [read_weight(weight, f"/state/{key}/{place}", reader) for place, weight in enumerate(sources)]
    for weight in weights:
        if type(weight.place.lcg) is Formula and weight.place.lcg.from_lcf:
            detail = "The LCF depends on these weights, so they cannot be placed from it."
            raise InputError("bad_value", detail, weight.place.lcg.pointer)
    return weights
