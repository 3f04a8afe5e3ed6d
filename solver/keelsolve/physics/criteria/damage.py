"""What the rule sets for damage share: the checks of each case in its final stage, and the worst of them."""

from dataclasses import replace
from functools import partial
from math import copysign
from typing import NamedTuple

from keelsolve.language import Note
from keelsolve.physics.criteria.checks import Assessment, CaseChecks, Check, at_least
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import RuleSet
from keelsolve.physics.damage.case import Damaged
from keelsolve.physics.damage.residual import WINDOW, Residual
from keelsolve.problem.errors import abridged

LEAST_GZ, LEAST_AREA = 0.1, 0.0175
# So that a GM of nothing fails, whatever rounding a margin is allowed.
_POSITIVE_GM = 2e-6
# What a metre of height counts for in a margin of degrees: of the deck edge, and of an opening that is under.
_DEGREES_PER_METRE = 10.0
# What the solver lets a margin in each unit fall short by. In degrees, a margin that small is on its limit.
_ROUNDING = {"deg": 2e-5, "m": 1e-6, "m·rad": 3e-7}
_ON_THE_LIMIT = _ROUNDING["deg"]
# The most that a ship which is lost has for a margin, and what that falls by for each metre that she is short of rest.
# Steeper falls, summed over many cases, would outweigh the limits of the intact ship.
_FAILED, _LOSS = -0.01, {"deg": 20.0, "m": 0.3, "m·rad": 0.1}
_MOST_NAMED = 8
# G is off the centreline from so many metres, and a damage from this share of her breadth.
_OFF_CENTRE, _BESIDE = 0.005, 0.01


class DamageRules(NamedTuple):
    """She may heel to `heel`, or to `dry_heel` if her deck edge stays dry. `clauses` has one for each check."""

    heel: float
    dry_heel: float
    clauses: dict[str, str]

    def rule_set(self) -> RuleSet:
        return RuleSet(
            partial(_assess, self), shows=("displacement", "gm"), has_curve=False, stands_for_curve=True, of_damage=True
        )


def _assess(rules: DamageRules, data: Data) -> Assessment:
    cases = {}
    for case in data.cases:
        ship = data.damaged(case)
        checks = _of_a_loss(rules, ship) if ship.lost else _of_the_worse_side(rules, ship)
        for check in checks.values():
            check.case = case.id
        cases[case.id] = CaseChecks(case, ship, checks)
        data.notes += [note for note in ship.condition.notes if note.assumption and note not in data.notes]
    if "heeling_moment" in data.condition:
        data.notes.append(Note("no_moment_in_damage", assumption=True))
    worst = {}
    for name in rules.clauses:
        if found := {one.case.number: one.checks[name] for one in cases.values() if name in one.checks}:
            margins = [check.margin for check in found.values()]
            least = min(found.values(), key=to_spare)
            worst[name] = replace(least, margin=min(margins), pieces=margins, piece_numbers=list(found))
    if bare := [id for id, one in cases.items() if "openings" not in one.checks]:
        listed = abridged(bare, _MOST_NAMED)
        data.notes.append(Note("no_openings", {"cases": listed}, "no_openings_left" * ("openings" in worst)))
    data.notes += _side_unchecked(data)
    return Assessment(worst, data.notes, cases=cases)


def _side_unchecked(data: Data) -> list[Note]:
    """Cases of one side stand for both only while G is on the centreline. Off it, away from them, they flatter her."""
    tcg, beside = data.condition["tcg"], _BESIDE * data.condition["breadth"]
    # A search may be watching none of the cases.
    if abs(tcg) < _OFF_CENTRE or not data.cases:
        return []
    towards = [copysign(1.0, tcg) * case.tcg for case in data.cases]
    if max(towards) > beside or min(towards) > -beside:
        return []
    return [Note("side_unchecked", {"tcg": abs(tcg)}, f"side_unchecked_{'port' if tcg > 0 else 'starboard'}")]


def is_met(check: Check) -> bool:
    return check.margin >= -_ROUNDING[check.unit]


def to_spare(check: Check) -> tuple[bool, float]:
    """Orders one check's cases, the worst first. Rounding does not part mirrored ones."""
    if check.value is None:
        return False, round(check.margin, 7)
    if check.demand == "min" or abs(check.margin) <= 10 * _ON_THE_LIMIT:
        return True, round(check.margin, 7)
    return True, round(check.limit - check.value, 7)


def _of_the_worse_side(rules: DamageRules, ship: Damaged) -> dict[str, Check]:
    sides = [_of_a_side(rules, side) for side in ship.sides]
    checks = {name: min((side[name] for side in sides), key=to_spare) for name in sides[0]}
    for name, check in checks.items():
        check.margin = min(side[name].margin for side in sides)
    if "gm" in rules.clauses:
        checks["gm"] = at_least(ship.condition["gm"], 0.0, "m", rules.clauses["gm"])
        checks["gm"].margin -= _POSITIVE_GM
        checks["gm"].strict = True
    return checks


def _of_a_side(rules: DamageRules, curve: Residual) -> dict[str, Check]:
    clauses, checks = rules.clauses, {"heel": _heel(rules, curve)}
    if curve.lowest:
        checks["openings"] = at_least(curve.lowest.height, 0.0, "m", clauses["openings"])
        checks["openings"].opening = curve.lowest.opening
    checks["range"] = at_least(curve.end - curve.rest, WINDOW, "deg", clauses["range"])
    checks["range"].extras, checks["range"].opening = {"start": curve.rest, "end": curve.end}, curve.flooded_by
    checks["gz"] = at_least(curve.gz, LEAST_GZ, "m", clauses["gz"])
    checks["area"] = at_least(curve.area, LEAST_AREA, "m·rad", clauses["area"])
    checks["area"].extras = {"start": curve.rest, "end": curve.window_end}
    # With an opening under she has no range at all. Its depth still tells bad from worse.
    if curve.lowest_unprotected and curve.lowest_unprotected.height < 0:
        checks["range"].margin += _DEGREES_PER_METRE * curve.lowest_unprotected.height
    for check in checks.values():
        check.side = curve.side
    return checks


def _heel(rules: DamageRules, curve: Residual) -> Check:
    """The limit falls as the deck edge wets. As the greater of two margins, that disjunction is continuous."""
    heel, deck = abs(curve.rest), _DEGREES_PER_METRE * curve.freeboard
    wet, dry = rules.heel - heel, rules.dry_heel - heel
    margin, limit = max(wet, min(dry, deck)), rules.dry_heel if deck >= -_ON_THE_LIMIT else rules.heel
    return Check(heel, limit, "max", "deg", rules.clauses["heel"], margin, by_deck_edge=wet < deck < dry)


def _of_a_loss(rules: DamageRules, ship: Damaged) -> dict[str, Check]:
    """No check has a value. Range, GZ and area dwindle to nothing with her rest, and their margins go on falling."""
    clauses, heel = rules.clauses, min(rules.heel - ship.heel, _FAILED) - _LOSS["deg"] * ship.short
    checks = {"heel": Check(None, rules.heel, "max", "deg", clauses["heel"], heel)}
    limits = {"openings": (0.0, "m"), "range": (WINDOW, "deg"), "gz": (LEAST_GZ, "m"), "area": (LEAST_AREA, "m·rad")}
    for name, (limit, unit) in (limits | {"gm": (0.0, "m")}).items():
        if name in clauses and (name != "openings" or "all_openings" in ship.condition):
            margin = min(-limit, _FAILED) - _LOSS[unit] * ship.short
            checks[name] = Check(None, limit, "min", unit, clauses[name], margin, strict=name == "gm")
    return checks
