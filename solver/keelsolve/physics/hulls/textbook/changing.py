"""A hull whose particulars are given for the state, and again for after the changes.

As by her tables, she sinks by the mean TPC, takes her trimming moment about the mean LCF, and trims by the new MTC
about the new LCF.
"""

from collections.abc import Mapping
from functools import lru_cache

from keelsolve.formulas import changing, hand
from keelsolve.formulas import quantities as q
from keelsolve.formulas.values import Term
from keelsolve.physics.hulls.textbook.hull import TextbookHull
from keelsolve.physics.quantities import Given, Quantities, Rule, RuleBook, held
from keelsolve.problem.errors import InputError

# A term with this ending is that particular after the changes.
AFTER = "_after"
_HEIGHTS = ("kb", "bm", "km")
# Metres: heights are given to a centimetre.
_ROUNDING = 0.011


class ChangingParticulars(TextbookHull):
    def __init__(self, terms: Mapping[str, Term], later: Mapping[str, Term]) -> None:
        super().__init__({**terms, **{name + AFTER: term for name, term in later.items()}})
        _require_heights(terms, later)
        self._first, self._later = frozenset(terms), tuple(later)

    def after(self, start: Quantities, given: Given) -> Quantities:
        given |= {name: start[name + AFTER] for name in self._later}
        if given.get("table_density") == given["density"]:
            for name in ("tpc", "mtc"):
                if f"table_{name}" in given:
                    given[name] = given.pop(f"table_{name}")
        return super().after(start, given | {"particulars_change": True})

    def book_after(self, start: Quantities, other_water: bool) -> RuleBook:
        usual = super().book_after(start, other_water)
        return _book(usual, self._first, frozenset(self._later), start.has("tpc"), other_water)


def _require_heights(first: Mapping[str, Term], later: Mapping[str, Term]) -> None:
    """KM = KB + BM must hold after the changes, with both parts positive. Only plain numbers are looked at."""
    heights = {name: later[name] for name in _HEIGHTS if name in later}
    if not heights or "waterplane_inertia" in later:
        return
    pointer = f"/vessel/hull/after/{list(heights)[-1]}"
    for name in _HEIGHTS:
        if name in first and len(heights) < 2:
            heights.setdefault(name, first[name])
    numbers = {name: value for name, value in heights.items() if isinstance(value, float | int)}
    if len(numbers) == 3 and abs(numbers["km"] - (total := numbers["kb"] + numbers["bm"])) > _ROUNDING:
        detail = f"The data disagree: KM is {numbers['km']:g} m, but KB + BM gives {total:g} m. Leave one of them out."
        raise InputError("contradiction", detail, pointer)
    for name in ("kb", "bm"):
        if numbers.keys() >= {"km", name} and numbers["km"] <= numbers[name]:
            detail = f"KM must be more than {name.upper()}, which is {numbers[name]:g} m after the changes."
            raise InputError("bad_value", detail, pointer)


def holds_any(quantities: Quantities) -> bool:
    """Whether KM, TPC or MTC is still held as it was in the state."""
    return any(_is_held(quantities.derivation.rules.get(name)) for name in ("km", "tpc", "mtc"))


def _is_held(rule: Rule | None) -> bool:
    return rule is not None and (rule.id == "held" or rule in (hand.TPC_IN_NEW_WATER, hand.MTC_IN_NEW_WATER))


@lru_cache(maxsize=256)
def _book(usual: RuleBook, first: frozenset[str], later: frozenset[str], had_tpc: bool, other_water: bool) -> RuleBook:
    """`first` and `later` are the particulars that are stated, for the state and for after."""
    rules: list[Rule] = [hand.TPC_IN_THIS_WATER, hand.MTC_IN_THIS_WATER, hand.DISPLACEMENT]
    rules += [hand.LAYER] if other_water else []
    if not later.isdisjoint((*_HEIGHTS, "waterplane_inertia")):
        # Any two heights give the third. Of those stated at first, as many stay as that leaves room for.
        rules += [hand.VOLUME, hand.BM, hand.KM, hand.KM.solved_for(q.bm), hand.KM.solved_for(q.kb)]
        stated = first | ({"bm"} if "waterplane_inertia" in first else set())
        rules += [*held(*(name for name in _HEIGHTS if name in stated)), changing.GM_CHANGE]
    new_tpc, new_mtc = (not later.isdisjoint(pair) for pair in (("table_tpc", "waterplane_area"), ("table_mtc", "gml")))
    new_lcf = "lcf" in later
    if new_tpc:
        rules += [hand.TPC, hand.TPC.solved_for(q.waterplane_area)]
    if new_tpc and had_tpc:
        rules += [changing.MEAN_TPC_IN_NEW_WATER if other_water else changing.MEAN_TPC, changing.SINKAGE]
    if new_mtc:
        rules += [hand.MTC, hand.MTC.solved_for(q.gml)]
    if "lcb" in later:
        rules += [hand.MOMENT_X, hand.LCG, hand.TRIM_BY_LEVER, changing.TRIM_CHANGE_BY_TRIMS]
    if new_lcf:
        rules += [changing.AFT_CHANGE, changing.FORWARD_CHANGE, hand.DRAFT_AP, hand.DRAFT_FP]
    # What would be held, or worked as if it were, must not stand in for what is new.
    stale = [hand.GM_CHANGE] if changing.GM_CHANGE in rules else []
    stale += [hand.SINKAGE] if changing.SINKAGE in rules else []
    stale += [hand.AFT_CHANGE, hand.FORWARD_CHANGE] if new_lcf else []
    last = []
    if new_mtc or new_lcf:
        stale += [hand.TRIM_CHANGE, hand.TRIM_CHANGE_WITH_LAYER]
        last = [changing.trim_change(new_lcf, new_mtc, layer) for layer in ((True, False) if other_water else (False,))]
    renewed = {*(("tpc", "waterplane_area") if new_tpc else ()), *(("mtc", "gml") if new_mtc else ())}
    renewed |= {"bm"} if "waterplane_inertia" in later else set()
    kept = [one for one in usual.rules if one not in stale and not (_is_held(one) and one.name in renewed)]
    rules = [one for one in rules if not (_is_held(one) and one.name in renewed)]
    place = kept.index(hand.NEW_TRIM)
    return RuleBook([*rules, *kept[:place], *last, *kept[place:]], usual.sources)
