"""Contents that are read by a sounding or an ullage, and the trim at which they were read."""

from collections.abc import Iterator, Mapping
from typing import Any, Literal

from msgspec import Struct

from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Formula, Reader, Term
from keelsolve.language import Note
from keelsolve.physics.gauge import Gauge, Lookup, Measure
from keelsolve.physics.tank import Tank
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, abridged
from keelsolve.problem.fields import Value
from keelsolve.ship.trial import Key, Trial

# The tags of the margins that keep an unknown reading within its tank's table.
ON_THE_TABLE = "on_the_table"
_MOST_NAMED = 8


class Trim(Struct, frozen=True):
    """`factor × (aft − forward)`: a trim as it is stated, or the difference of two drafts."""

    origin: Literal["stated", "observed", "surveyed", "even_keel"]
    aft: Term = 0.0
    forward: Term = 0.0
    factor: float = 1.0
    # Of a survey: the same two drafts on her other side.
    other_side: tuple[Term, Term] | None = None

    @property
    def terms(self) -> tuple[Term, ...]:
        return self.aft, self.forward, *(self.other_side or ())

    def value(self, trial: Trial) -> Scalar:
        difference = trial.value(self.aft) - trial.value(self.forward)
        if self.other_side:
            difference = (difference + trial.value(self.other_side[0]) - trial.value(self.other_side[1])) / 2
        return self.factor * difference

    @property
    def is_level(self) -> bool:
        return Formula not in map(type, self.terms) and self.terms[::2] == self.terms[1::2]


class Gauging(Struct, frozen=True):
    """One reading of a tank. `pointer` is that of its contents."""

    tank: Tank
    gauge: Gauge
    measure: Measure
    level: Term
    trim: Trim
    pointer: str

    def varies(self, trial: Trial) -> bool:
        return _holds_unknown((self.level, *self.trim.terms), trial)

    def look_up(self, trial: Trial) -> Lookup:
        level, trim = trial.value(self.level), self.trim.value(trial)
        levels, trims, id = self.gauge.levels[self.measure], self.gauge.trims, self.tank.id
        low, high = sorted((levels[0], levels[-1]))
        complaint = "The {} of tank {} is {:g} m, and its table runs from {:g} to {:g} m."
        for piece, margin in enumerate((level - low, high - level)):
            key = Key(f"{self.pointer}/{self.measure}", ON_THE_TABLE, id, piece)
            _require(trial, margin, key, (self.level,), complaint, self.measure, id, level, low, high)
        if len(trims) > 1:
            complaint = "Tank {} was read at a trim of {:g} m by the {}, and its table runs from {} to {}."
            pointer = f"{self.pointer}/trim" if self.trim.origin == "stated" else self.pointer
            ends = _worded(trims[0]), _worded(trims[-1])
            for piece, (margin, size, end) in enumerate(
                ((trim - trims[0], -trim, "head"), (trims[-1] - trim, trim, "stern"))
            ):
                key = Key(pointer, ON_THE_TABLE, id, piece)
                _require(trial, margin, key, self.trim.terms, complaint, id, size, end, *ends)
        return self.gauge.look_up(self.measure, level, trim)


def _holds_unknown(terms: tuple[Term, ...], trial: Trial) -> bool:
    return any(type(term) is Formula and trial.varies(term) for term in terms)


def _require(trial: Trial, margin: Scalar, key: Key, terms: tuple[Term, ...], complaint: str, *details: object) -> None:
    """A bound for the solver where an unknown is in it, and else a refusal."""
    if _holds_unknown(terms, trial):
        trial.require(margin, key, "out_of_range", complaint, *details)
    elif type(margin) is not Ratio and margin < -1e-9:
        raise InputError("out_of_range", complaint.format(*details), key.pointer)


def _worded(trim: float) -> str:
    return f"{abs(trim):g} m by the {'stern' if trim > 0 else 'head'}" if trim else "an even keel"


class Gaugings:
    """Those of one problem, in its state and its changes. `observed` is her state as it was read."""

    __slots__ = ("_assumed", "_observed", "every", "fillings", "surveyed")

    def __init__(self, observed: Mapping[str, Term]) -> None:
        self._observed = observed
        # That of the draft survey at which the next readings were taken, if there is one.
        self.surveyed: Trim | None = None
        # All stated contents, gauged or not.
        self.fillings: list[Any] = []
        self.every: list[Gauging] = []
        self._assumed: dict[str, list[str]] = {}

    def read(
        self, tank: Tank, measure: Measure, level: Term, stated: Value | None, pointer: str, reader: Reader
    ) -> Gauging | None:
        """None for a plain sounding, which the tank reads by itself."""
        gauge = tank.gauge
        if gauge is None and tank.box and tank.soundings:
            gauge = Gauge({"ullage": tank.soundings[::-1]}, [0.0], [tank.volumes])
        has_trims = gauge is not None and len(gauge.trims) > 1
        trim = self._observed_trim(reader.lpp) if stated is None else _stated_trim(stated, pointer, reader)
        if (measure == "ullage" or not tank.soundings) and (gauge is None or measure not in gauge.levels):
            other = "`sounding` or " if tank.soundings else "`ullage` or " if gauge else ""
            detail = f"Tank {tank.id} has no {measure}s. Give its contents by {other}mass."
            raise InputError("missing_data", detail, pointer)
        if has_trims and trim is None:
            detail = f"Tank {tank.id} has volumes by trim, and the state has not both her end drafts. Give its `trim`."
            raise InputError("missing_data", detail, f"{pointer}/trim")
        if not has_trims and (trim is None or not trim.is_level):
            if stated is not None:
                detail = f"Tank {tank.id} has no volumes by trim. Correct its {measure} yourself, and leave `trim` out."
                raise InputError("out_of_range", detail, f"{pointer}/trim")
            self._assumed.setdefault("gauged_uncorrected", []).append(tank.id)
            trim = Trim("even_keel")
        elif trim and stated is None and (has_trims or measure == "ullage"):
            self._assumed.setdefault(f"gauged_{trim.origin}", []).append(tank.id)
        # A surveyor shows every reading of a table.
        shown = self.surveyed is not None and not tank.box
        if shown and gauge is None and tank.soundings:
            gauge = Gauge({"sounding": tank.soundings}, [0.0], [tank.volumes])
        if gauge is None or trim is None or not (has_trims or measure == "ullage" or shown):
            return None
        self.every.append(Gauging(tank, gauge, measure, level, trim, pointer))
        return self.every[-1]

    def notes(self) -> Iterator[Note]:
        for wording, ids in self._assumed.items():
            named = list(dict.fromkeys(ids))
            tanks = abridged(named, _MOST_NAMED)
            yield Note("sounding_trim", {"tanks": tanks}, wording, assumption=True)

    def _observed_trim(self, lpp: float | None) -> Trim | None:
        """None where she is seen to have a trim that only her hull can tell, as by a mean draft and one end's."""
        if self.surveyed:
            return self.surveyed
        observed = self._observed
        if "trim" in observed:
            return Trim("observed", observed["trim"])
        if "draft_ap" in observed and "draft_fp" in observed:
            return Trim("observed", observed["draft_ap"], observed["draft_fp"])
        places = {"draft_ap": -(lpp or 0) / 2, "draft_fp": (lpp or 0) / 2}
        for mark in ("mark", "other_mark"):
            if isinstance(x := observed.get(f"{mark}_x"), float):
                places[f"{mark}_draft"] = x
        drafts = sorted((x, name) for name, x in places.items() if name in observed)
        if len(drafts) > 1 and lpp and drafts[-1][0] > drafts[0][0]:
            (aft_x, aft), (forward_x, forward) = drafts[0], drafts[-1]
            return Trim("observed", observed[aft], observed[forward], lpp / (forward_x - aft_x))
        return None if len(drafts) + ("draft" in observed) > 1 else Trim("even_keel")


def _stated_trim(value: Value, pointer: str, reader: Reader) -> Trim:
    return Trim("stated", reader.term(value, units.TRIM, f"{pointer}/trim"))
