"""What the data of a state must satisfy among themselves."""

from functools import lru_cache

from keelsolve.formulas.quantities import SYMBOLS, kind_of
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.values import Formula
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.textbook.changing import AFTER
from keelsolve.physics.hulls.textbook.spare import ALLOWANCES
from keelsolve.physics.quantities import Derivation, Given, Quantities
from keelsolve.problem.errors import InputError
from keelsolve.ship.state import InitialState
from keelsolve.ship.trial import Key, Trial

# Data are rounded: lengths to a centimetre, and the rest by less than class allows.
_LENGTH_ROUNDING = 0.011
_SHARE_ROUNDING = 0.02
_SIGNED = ("lcf", "lcb")


def require_positive_particulars(hull: Hull, given: Given, trial: Trial) -> None:
    for name, term in hull.terms.items():
        given[name] = value = trial.value(term)
        where, name = ("after/", name.removesuffix(AFTER)) if name.endswith(AFTER) else ("", name)
        if name not in _SIGNED and name in SYMBOLS and not name.endswith("_sum"):
            key = name.removeprefix("table_")
            trial.positive(value, f"/vessel/hull/{where * (key != 'density')}{key}", SYMBOLS[key].label)


@lru_cache(maxsize=1024)
def _spare(identities: tuple[Relation, ...], derivation: Derivation) -> list[Relation]:
    """The identities that the data settle without their help."""
    used = {rule.origin for rule in derivation.rules.values() if isinstance(rule, Relation)}
    spare = [one for one in identities if one not in used and derivation.known.issuperset((one.name, *one.needs))]
    # A list that was not observed was worked from these very data.
    return [one for one in spare if not ("list" in one.needs and "list" in derivation.rules)]


def require_agreement(hull: Hull, start: Quantities, initial: InitialState, trial: Trial, spare: set[Key]) -> None:
    """Data that say a thing twice must agree. Where they hold an unknown that is an equation, noted in `spare`."""
    pointers = initial.pointers
    if hull.algebraic and "bm" not in hull.terms and start.has("bm") and "kb" in hull.terms:
        trial.positive(start["bm"], "/vessel/hull/kb", "BM, which is KM less KB,")
    elif hull.algebraic and "kb" not in hull.terms and "km" in hull.terms and start.has("kb"):
        trial.positive(start["kb"], "/vessel/hull/km", "KB, which is KM less BM,")
    for relation in _spare(hull.identities(start), start.derivation):
        stated, derived = start[relation.name], relation(start)
        if not (known(stated) and known(derived)):
            continue
        difference = stated - derived
        if not (spare or hull.data_behind(relation)) and type(stated) is float and difference == 0:
            continue
        if type(difference) is Ratio and _is_rounding(difference):
            continue
        names = (relation.name, *relation.needs)
        pointer = next((pointers[name] for name in names if name in pointers), "/state" if "trim" in names else "")
        key = Key(pointer or "/vessel/hull", "agree", relation.id)
        data = initial.observed | {"density": initial.density}
        terms = [data.get(name) for name in hull.data_behind(relation)]
        has_unknown = any(type(term) is Formula and trial.varies(term) for term in terms)
        if type(difference) is Ratio or key in spare or has_unknown:
            spare.add(key)
            trial.margins[key] = difference
        elif type(stated) is Ratio:
            complaint = "The data disagree on {} by {:.5g}, whatever the unknowns are."
            trial.require(difference, key, "contradiction", complaint, SYMBOLS[relation.name].label, abs(difference))
        elif abs(difference) > (ALLOWANCES(start) if "allowances" in start else {}).get(
            relation.name, _allowance(relation.name, stated)
        ):
            symbol = SYMBOLS[relation.name]
            stated, derived = (initial.axes.out(kind_of(relation.name), value) for value in (stated, derived))
            detail = (
                f"The data disagree: {symbol.label} is {stated:.5g} {symbol.unit}, "
                f"but {relation.printed.in_symbols.text} gives {derived:.5g} {symbol.unit}. Leave one of them out."
            )
            raise InputError("contradiction", detail, key.pointer)
    if initial.inclining and start.has("kg") and type(start["kg"]) is not Ratio:
        complaint = "These readings give a GM of {:.4g} m, which puts G under her keel. Check their units."
        trial.require(start["kg"], Key("/state/inclining/readings", "lies"), "contradiction", complaint, start["gm"])
    if "list" in pointers and "list" not in start.derivation.rules and hull.algebraic and start.has("gm"):
        _require_a_list_that_can_be(start, trial)


def _is_rounding(difference: Ratio) -> bool:
    return all(abs(coefficient) < 1e-11 for coefficient in difference.top.values())


def _allowance(name: str, stated: float) -> float:
    if name == "tcg":
        return 0.001 + _SHARE_ROUNDING * abs(stated)
    return _LENGTH_ROUNDING if SYMBOLS[name].unit == "m" else _SHARE_ROUNDING * abs(stated)


def _require_a_list_that_can_be(start: Quantities, trial: Trial) -> None:
    angle = start["list"]
    if angle == 0:
        return
    tcg = heel.list_relation(start)(start)
    complaint = "With this GM she cannot lie at {:g}°: " + (
        "that is inside her angle of loll." if start.has("bm") else "without BM, a list needs a positive GM."
    )
    margin = tcg * (1.0 if angle > 0 else -1.0) if start.has("bm") else start["gm"] - 2e-6
    trial.require(margin, Key("/state/list", "lies"), "contradiction", complaint, abs(angle))
