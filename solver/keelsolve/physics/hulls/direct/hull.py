"""The direct method: buoyancy equals weight and B lies under G, found on the hull's own shape."""

from collections.abc import Callable
from functools import cached_property

from keelsolve.formulas import hand
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import known
from keelsolve.geometry.shape import Shape
from keelsolve.geometry.upright import upright
from keelsolve.language import Note
from keelsolve.physics.hulls import common
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.direct import holed
from keelsolve.physics.hulls.direct.floating import FLOATING, PARTICULARS, limit_displacement, off_centre
from keelsolve.physics.hulls.direct.moving import let_move, towards_weaker_liquids
from keelsolve.physics.hulls.direct.observation import DEEPEST, DRAFTS, NOTHING, READINGS, Observation, Waterline
from keelsolve.physics.hulls.textbook import spare
from keelsolve.physics.limit import Limit
from keelsolve.physics.quantities import Given, Part, Procedure, Quantities, RuleBook, same

# Drafts are read to a centimetre.
_READING_ERROR = 0.011
_TOTALS = {"displacement", "lcg", "tcg", "kg"}


WATERLINE = Part[Waterline]("waterline")


def _observed(name: str, read: Callable[[Waterline, Quantities], float]) -> Procedure:
    return Procedure(
        f"observed_{name}", name, ("waterline",), lambda quantities: read(WATERLINE(quantities), quantities)
    )


_DISPLACEMENT = _observed("displacement", lambda line, quantities: line.volume * quantities["density"])
_OBSERVED = [
    _DISPLACEMENT,
    _observed("lcg", lambda line, _: line.lcg),
    _observed("tcg", lambda line, _: line.tcg),
    _observed("kg", lambda _, quantities: quantities.floating.kg),
]
_SOURCES = common.SOURCES | {"openings": ("openings or a flooding angle", "/vessel/openings")}
_START = RuleBook([*_OBSERVED, *common.CENTRES, *FLOATING], _SOURCES | common.STATE_SOURCES)
_AFTER = RuleBook([*common.TOTALS, *FLOATING], _SOURCES)
_HOLED, _HOLED_WITHOUT_KG = holed.books(_SOURCES)
_LEVEL = RuleBook([_DISPLACEMENT, *PARTICULARS, same("gml", "bml"), hand.DRAFT_AP, hand.DRAFT_FP], _START.sources)


class DirectHull(Hull):
    """The shape may be made on demand. `by_formulas` is her textbook form, where her particulars have closed ones."""

    method = "direct"
    has_shape = floods = True

    def __init__(self, shape: Shape | Callable[[], Shape], by_formulas: Hull | None = None) -> None:
        self._source = shape
        self._by_formulas = by_formulas

    @cached_property
    def shape(self) -> Shape:
        return self._source if isinstance(self._source, Shape) else self._source()

    def start(self, given: Given) -> Quantities:
        given = self._with_shape(given)
        if "moment_z" in given:
            return Quantities(_START, given)
        if "tcg" in given:
            given["tcg"] = off_centre(given["tcg"])
        seen = Observation(self.shape, given)
        if given.pop("seen_upright", False) and "moving" in given and seen.depth:
            # Trim may have run her liquids to one side, and all else then balances them.
            given["tcg"] = off_centre(seen.afloat()[1].upright_tcg)
            seen = Observation(self.shape, given)
        if not seen.depth or (seen.ruling == _TOTALS and not seen.spare):
            return Quantities(_START, given)
        line, afloat = seen.afloat()
        notes = _compare_readings(given, seen, line, afloat.upright.lcf)
        if "gm" in seen.spare:
            given["found_gm"] = afloat.upright.kb + afloat.upright.bm - afloat.kg - afloat.whole_fsc
        if "list" in seen.spare:
            given["found_list"] = afloat.rest.heel
        if "list" in given:
            given["stated_list"] = given["list"]
        elif afloat.rest.lolls:
            # She was seen upright, and does not stay at those drafts.
            given = {name: value for name, value in given.items() if name not in READINGS or f"found_{name}" in given}
        quantities = Quantities(_START, given | {"floating": towards_weaker_liquids(given, afloat), "waterline": line})
        quantities.notes += notes
        _limit_readings(quantities, seen, line)
        if "list" in given:
            note = Note("unstable_list", {"list": abs(given["list"])})
            quantities.limits["list"] = Limit(afloat.stiffness(given["list"]), "no_equilibrium", note)
        return quantities

    def after(self, start: Quantities, given: Given) -> Quantities:
        given = self._with_shape(given)
        if not given["loading"].flooded:
            return Quantities(_AFTER, given, start)
        quantities = Quantities(_HOLED, given, start)
        return quantities if quantities.has("kg") else Quantities(_HOLED_WITHOUT_KG, given, start)

    def held_constant(self) -> Hull:
        return self._by_formulas or spare.HeldAndChecked(self)

    def upright(self, given: Given) -> Quantities:
        given = self._with_shape(given)
        if "moment_x" in given and known(given["moment_x"]):
            given["lcg"] = given["moment_x"] / given["displacement"]
        seen = Observation(self.shape, given)
        if not seen.depth:
            return Quantities(_LEVEL, given)
        line = seen.level()
        level = upright(self.shape, line.draft, line.slope)
        notes = _compare_readings(given, seen, line, level.lcf)
        found = {"level": level, "waterline": line, "draft": level.draft_at(level.lcf)}
        if seen.attitude:
            found |= {"lcg": line.lcg, "trim": line.slope * given["lpp"]}
        quantities = Quantities(_LEVEL, found | given)
        quantities.notes += notes
        _limit_readings(quantities, seen, line)
        return quantities

    def identities(self, start: Quantities) -> tuple[Relation, ...]:
        return spare.AGREEMENTS

    def data_behind(self, identity: Relation) -> tuple[str, ...]:
        return spare.data_behind(identity)

    def _with_shape(self, given: Given) -> Given:
        given = given | {"shape": self.shape, "lists_by_curve": True}
        let_move(given)
        for name in READINGS:
            if not known(given.get(name)):
                del given[name]
        if "openings" in given and "flooding_angle" in given:
            given["stated_flooding_angle"] = given.pop("flooding_angle")
        return given


def _compare_readings(given: Given, seen: Observation, line: Waterline, lcf: float) -> list[Note]:
    """Put in `given` what is found for each spare reading. Beside a displacement, drafts are checked by weight."""
    notes = []
    extra = [name for name in seen.spare if name in READINGS]
    if seen.depth == "displacement" and (drafts := [name for name in extra if name in DRAFTS]):
        by_drafts = Observation(seen.shape, {name: value for name, value in given.items() if name != "displacement"})
        volume = by_drafts.at(line.heel, lcf).volume
        given["found_displacement"] = volume * given["density"]
        error = max(abs(given.pop(name) - seen.reading(name, line, lcf)) for name in drafts)
        if error > _READING_ERROR:
            notes.append(Note("drafts_differ", {"error": error, "displacement": given["found_displacement"]}))
    for name in extra:
        if name == "trim" or name in given:
            given[name], given[f"found_{name}"] = seen.data[name], seen.reading(name, line, lcf)
    return notes


def _limit_readings(quantities: Quantities, seen: Observation, line: Waterline) -> None:
    """Drafts that leave her wholly in the water, or out of it, say nothing of her weight."""
    shape = seen.shape
    if seen.depth == "displacement":
        limit_displacement(quantities)
    else:
        share, height = line.volume / shape.volume, shape.high[2] - shape.low[2]
        over, under = max(line.draft - shape.high[2], 0.0) / height, max(shape.low[2] - line.draft, 0.0) / height
        note = Note("sinks", {"draft": line.draft}, "sinks_by_reading")
        quantities.limits["deck"] = Limit(DEEPEST - share - over, "no_equilibrium", note)
        note = Note("dry", {"draft": line.draft})
        quantities.limits["keel"] = Limit(
            share - under - (0.0 if line.volume > NOTHING else 1e-5), "out_of_range", note
        )
    if not seen.settled:
        quantities.limits["readings"] = Limit(-1.0, "no_equilibrium", Note("readings_unmet"))
