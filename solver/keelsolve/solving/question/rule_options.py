"""The options of the rule sets that a request names."""

from typing import NamedTuple

from msgspec.structs import asdict

from keelsolve.formulas.values import Reader, Term
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.physics.damage.case import DamageCase
from keelsolve.problem.demands import Criteria
from keelsolve.problem.errors import InputError, quoted, require_at_most
from keelsolve.ship.damage_cases import DAMAGE_CASES, MOST_CASES
from keelsolve.ship.ship import Ship


class RuleOptions(NamedTuple):
    """`terms` are the numbers that were given, and may hold unknowns. `choices` have their defaults filled in."""

    terms: dict[str, Term]
    choices: dict[str, str]
    cases: tuple[DamageCase, ...] = ()


def feels_levels(name: str, options: RuleOptions) -> bool:
    """Whether its checks feel more than the totals. A holed tank loses what it holds, however much that is."""
    return RULE_SETS[name].depends_on == "levels" or any(case.tanks for case in options.cases)


def read_criteria(source: Criteria, pointer: str, ship: Ship, reader: Reader) -> dict[str, RuleOptions]:
    criteria = {}
    for name, options in asdict(source).items():
        if options is not None:
            rule_set, given = RULE_SETS[name], asdict(options)
            cases = _read_cases(given.pop("cases"), name, f"{pointer}/{name}", ship) if rule_set.of_damage else ()
            terms = {
                key: reader.term(value, rule_set.options[key], f"{pointer}/{name}/{key}")
                for key, value in given.items()
                if value is not None and key not in rule_set.choices
            }
            choices = {key: given[key] or usual for key, usual in rule_set.choices.items()}
            criteria[name] = RuleOptions(terms, choices, cases)
    return criteria


def _read_cases(ids: list[str] | None, name: str, pointer: str, ship: Ship) -> tuple[DamageCase, ...]:
    if not ship.hull.has_shape:
        raise InputError("missing_data", f"{name} cannot be checked without the hull's shape.", "/vessel/hull")
    if not ship.damage_cases:
        raise InputError("missing_data", f"{name} cannot be checked without her damage cases.", DAMAGE_CASES)
    if ids is None:
        return tuple(ship.damage_cases.values())
    if not ids:
        raise InputError("missing_data", "Name at least one case, or leave `cases` out for all.", f"{pointer}/cases")
    require_at_most(len(ids), MOST_CASES, "damage cases", f"{pointer}/cases")
    for place, id in enumerate(ids):
        if id not in ship.damage_cases:
            raise InputError("unknown_case", f"The vessel has no damage case {quoted(id)}.", f"{pointer}/cases/{place}")
    return tuple(case for id, case in ship.damage_cases.items() if id in ids)
