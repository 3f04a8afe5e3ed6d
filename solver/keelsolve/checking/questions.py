"""Which questions she can answer. Each is put to the solver, whose refusal says what she lacks."""

from collections.abc import Iterator
from math import inf
from statistics import median
from typing import Any

from keelsolve.checking.types import QuestionChecked
from keelsolve.language import Language, say
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.pipeline import answer
from keelsolve.problem.decoding import convert
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Solution
from keelsolve.ship.ship import Ship
from keelsolve.solving.question.reading import question_about
from keelsolve.tables.record import Tables

Keys = dict[str, Any]

# The options that belong to a voyage, and not to her.
_OPTIONS: dict[str, Keys] = {"grain": {"heeling_moment": 1}, "imo_passenger": {"crowding_moment": 1, "speed": 1}}
# Tonnes, where nothing says what she might displace.
_ANY = [1000.0]


def questions(ship: Ship, tables: Tables, language: Language) -> Iterator[QuestionChecked]:
    for name, title, keys in _probes(ship, tables):
        try:
            solution = _solved(ship, keys, language)
        except InputError as error:
            pointer = error.pointer.removeprefix("/vessel") if error.pointer.startswith("/vessel") else None
            lacks = error.detail.partition(" It is asked for at ")[0]
            if error.pointer == "/state/displacement" and name == "displacement":
                lacks, pointer = say(language, "vessel_check.no_displacement"), "/hull"
            yield QuestionChecked(name, say(language, title), False, lacks, pointer)
        else:
            # Beyond her tables the solver stops before it has looked for all that it needs.
            if solution.status in ("out_of_range", "no_equilibrium"):
                cause = say(language, "vessel_check.not_afloat", cause=solution.warnings[-1].message)
                yield QuestionChecked(name, say(language, title), False, cause)
            else:
                yield QuestionChecked(name, say(language, title), True)


def _solved(ship: Ship, keys: Keys, language: Language = "en") -> Solution:
    report = keys.get("report", {}) | {"language": language}
    problem = convert(keys | {"requirements": False, "report": report}, Problem)
    return answer(question_about(ship, ship.reader(), problem, None, None), {}, inf, working=False, worded=False)


def _probes(ship: Ship, tables: Tables) -> Iterator[tuple[str, str, Keys]]:
    """The state gives all that a state can, so whatever is still lacking is hers."""
    draft = _middle_draft(ship, tables)
    seen = {"draft": draft, "trim": ship.axes.trim_sign * _usual_trim(tables), "kg": draft / 2}
    mass, lcg = _floating_at(ship, seen)
    if mass is None:
        curves = tables.get("/vessel/hull/cross_curves")
        state = seen | {"displacement": median(curves.table.columns.get("displacement", _ANY) if curves else _ANY)}
    else:
        state = {"displacement": mass, "kg": seen["kg"], "trim": seen["trim"]}
    small = {"type": "load", "mass": state["displacement"] / 1e4, "lcg": lcg, "vcg": draft}

    def finding(expression: str, start: Keys = state, *changes: Keys) -> Keys:
        return {"state": start, "changes": list(changes), "report": {"find": [expression]}}

    pumped = [id for id, tank in ship.tanks.items() if not tank.has_other_use] or list(ship.tanks)
    fills = [{"type": "fill", "tank": id, "to": "0.01 %"} for id in pumped]
    built: Keys = {}
    if ship.source.lightship and mass is not None:
        built = _built_up(ship, mass, lcg, draft)
    probes = {
        "displacement": finding("displacement", seen),
        "draft": finding("draft", state, small),
        "deadweight": finding("deadweight"),
        "gm": finding("gm"),
        "list": finding("list", state, small | {"tcg": 1}),
        "trim": finding("draft_ap - draft_fp", state, small),
        "freeboard": finding("freeboard"),
        "gz_max": finding("gz_max"),
        "flooding_angle": finding("flooding_angle"),
        "weights": finding("deadweight + gm + trim", built if ship.source.lightship else state),
        "bending": finding("bending", built if ship.source.lightship else state),
        # A plan is a search among such fillings, and needs no more of her than they do.
        "ballast": finding("gm + trim", state, *fills) if fills else {"state": state, "changes": [{"type": "ballast"}]},
    }
    for name, keys in probes.items():
        yield name, f"question.{name}", keys
    for name, rule_set in RULE_SETS.items():
        start = built if rule_set.depends_on == "levels" and ship.source.lightship else state
        yield name, f"rule_set.{name}", {"state": start, "criteria": {name: _OPTIONS.get(name, {})}}


def _middle_draft(ship: Ship, tables: Tables) -> float:
    """One that all her tables cover, if there is one."""
    drafts = [one.table.columns["draft"] for one in tables.values() if "draft" in one.table.columns]
    if drafts:
        least, most = max(map(min, drafts)), min(map(max, drafts))
        return max(least + 0.6 * (most - least), 0.01)
    if isinstance(ship.hull, DirectHull) and "depth" not in ship.constants:
        return float(ship.hull.shape.high[2]) / 2
    depth: float = ship.constants.get("depth", 8.0)
    return depth / 2


def _usual_trim(tables: Tables) -> float:
    """One that a small weight does not take beyond her table."""
    read = tables.get("/vessel/hull/hydrostatics")
    trims = read.table.columns.get("trim", [0.0]) if read else [0.0]
    return 0.0 if min(trims) < 0 < max(trims) else (min(trims) + max(trims)) / 2


def _floating_at(ship: Ship, state: Keys) -> tuple[float | None, float]:
    """Her displacement, if she can tell it, and her LCG or else midship."""
    midship = ship.axes.x_out(0.0)
    try:
        before = _solved(ship, {"state": state}).before
    except InputError:
        return None, midship
    if before is None:
        return None, midship
    return before.displacement or None, midship if before.lcg is None else before.lcg


def _built_up(ship: Ship, mass: float, lcg: float, draft: float) -> Keys:
    """The lightship, and one weight that brings her to this displacement and LCG."""
    try:
        light = _solved(ship, {"state": {}}).before
    except InputError:
        return {}
    if light is None or light.displacement is None or light.displacement >= mass:
        return {}
    cargo = mass - light.displacement
    at = lcg if light.lcg is None else (mass * lcg - light.displacement * light.lcg) / cargo
    return {"weights": [{"mass": cargo, "lcg": at, "vcg": draft / 4}]}
