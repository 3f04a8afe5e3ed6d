"""A state that is given by the height of a load line above the water."""

from keelsolve.formulas import load_line
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Formula, Reader, Term
from keelsolve.physics.hulls.allowances import POINTER
from keelsolve.physics.quantities import Given, Quantities, RuleBook
from keelsolve.problem import units
from keelsolve.problem.errors import InputError
from keelsolve.problem.state import Plimsoll, State
from keelsolve.problem.vessel import ParticularsHull, WaterplaneHull
from keelsolve.ship.ship import Ship
from keelsolve.ship.surveys import READABLE
from keelsolve.ship.trial import Key, Trial

PLIMSOLL = "/state/plimsoll"
_BOOKS = {
    zone: RuleBook([load_line.MARK_HEIGHT, load_line.LIST_BY_MARKS, *load_line.MARKS, draft])
    for zone, draft in load_line.DRAFT_BY_MARK.items()
}
# Metres, where her draft is not known: a height past this was written in other units.
_GREATEST_HEIGHT = 25.0
_USUAL_DRAFT = 5.0
# As a share of her draft at the mark, where her depth is not known: how far the mark may be under water.
_DEEPEST = 0.5
_MOST_LIST = 15.0


class StatedPlimsoll:
    def __init__(self, source: Plimsoll, state: State, ship: Ship, reader: Reader) -> None:
        self.mark = mark = source.mark
        self.heights: dict[str, Term] = {
            f"height_{side}": reader.term(getattr(source, side), units.LENGTH, f"{PLIMSOLL}/{side}")
            for side in ("port", "starboard")
        }
        self._constants = ship.constants
        if "load_line" not in ship.constants:
            detail = f"The vessel has no `load_line`, and so no {mark} mark. Give it, if only as `{{}}`."
            raise InputError("unknown_mark", detail, f"{PLIMSOLL}/mark")
        at_mark = Quantities(_BOOKS[mark], ship.constants)[f"{mark}_draft"]
        self._at_mark = at_mark if known(at_mark) else None
        if self._at_mark is None and mark != "summer":
            lacks = "lpp" if "summer_draft" in ship.constants else "`summer`"
            detail = f"She has no {mark} mark: her `load_line` gives none, and it cannot be placed without {lacks}."
            raise InputError("unknown_mark", detail, f"{PLIMSOLL}/mark")
        if self._at_mark is None and not isinstance(ship.source.hull, ParticularsHull | WaterplaneHull):
            detail = "Only constant particulars can do without her summer draft: this hull is entered by draft."
            raise InputError("missing_data", detail, f"{POINTER}/summer")
        if state.lcg is not None and state.trim is None:
            detail = "Her marks give the draft amidships. Give her `trim` beside them, in place of `lcg`."
            raise InputError("contradiction", detail, "/state/lcg")

    def varies(self, trial: Trial) -> bool:
        return any(type(term) is Formula and trial.varies(term) for term in self.heights.values())

    def observe(self, given: Given, trial: Trial) -> None:
        """Adds her draft, if her mark's is known. `given` has the heights, and the rest of what was observed."""
        read = Quantities(_BOOKS[self.mark], self._constants | {name: given[name] for name in self.heights})
        self._require_sense(read, trial)
        given |= {"plimsoll": read, "plimsoll_mark": self.mark, "mark_height": read["mark_height"]}
        if self._at_mark is None:
            given["summer_height"] = read["mark_height"]
        elif given.get("trim", 0.0) == 0:
            given["draft"] = read["draft"]
        else:
            given |= {"mark_draft": read["draft"], "mark_x": 0.0}
        if read.has("list") and "list" not in given and "tcg" not in given:
            given["list"] = read["list"]

    def _require_sense(self, read: Quantities, trial: Trial) -> None:
        at_mark, depth = self._at_mark, self._constants.get("depth")
        highest = at_mark or _GREATEST_HEIGHT
        lowest = at_mark - depth if at_mark and depth else -_DEEPEST * (at_mark or _USUAL_DRAFT)
        for name in self.heights:
            height, pointer = read[name], f"{PLIMSOLL}/{name.removeprefix('height_')}"
            complaint = 'Her mark cannot be {:g} m {} the water. Give metres, or a unit: "150 mm".'
            self._require(trial, highest - height, Key(pointer, READABLE, "", 0), complaint, height, "above")
            self._require(trial, height - lowest, Key(pointer, READABLE, "", 1), complaint, -height, "under")
        if read.has("list"):
            complaint = "Her two sides differ by a list of {:.1f}°. One of them is misread."
            heel = abs(read["list"])
            self._require(trial, (_MOST_LIST - heel) / 10, Key(PLIMSOLL, READABLE), complaint, heel)
        else:
            complaint = "Her two sides differ by {:g} m, which no list in port gives. One of them is misread."
            apart = abs(read["height_port"] - read["height_starboard"])
            self._require(trial, (at_mark or _USUAL_DRAFT) - apart, Key(PLIMSOLL, READABLE), complaint, apart)

    def _require(self, trial: Trial, margin: Scalar, key: Key, complaint: str, *details: object) -> None:
        """A bound for the solver where an unknown is in a height, and else a refusal."""
        if self.varies(trial):
            trial.require(margin, key, "bad_value", complaint, *details)
        elif margin < 0:
            raise InputError("bad_value", complaint.format(*details), key.pointer)
