"""Damage binds the unknowns and the ballast plan."""

import json
from math import atan, degrees, inf, radians

import msgspec
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import keelsolve
from benchmarks.planting.damage import barge, least_ballast, problem
from keelsolve.sweeping import Sweep
from keelsolve_service.batches.telling import shortfalls
from tests.builders import as_json, load, solved, unknowns
from tests.damaged import DEPTH, Wing, asking

BRIEF = {"report": {"working": False}}


def greatest(name, asked, **bounded):
    return asked | {"unknowns": unknowns(name, **bounded), "objective": {"maximize": name}}


def checked_at(asked, **values):
    rest = {key: value for key, value in asked.items() if key not in ("unknowns", "objective")}
    return keelsolve.solve(rest | BRIEF | {"parameters": values})


def binding(solution):
    return [name for checks in solution.criteria.values() for name, check in checks.items() if check.binding]


def test_the_limiting_kg_by_heel_and_what_a_degree_is_worth():
    solution, wing = solved(greatest("k", asking("load_line_damage", kg="k"))), Wing(draft=6, kg=0)
    check = solution.criteria["load_line_damage"]["heel"]
    assert solution.objective == approx(wing.rise_for(radians(17)))
    slope = (wing.rise_for(radians(17.001)) - wing.rise_for(radians(16.999))) / 0.002
    assert (check.sensitivity, check.case, binding(solution)) == (approx(slope, rel=1e-4), "P", ["heel"])
    assert "in damage case “P”" in solution.summary


def test_between_the_two_limits_of_heel_it_is_the_deck_edge_that_binds():
    wing = Wing(draft=8.2, kg=0, length=40)
    wetting = atan((DEPTH - wing.draft) / (10 - wing.tcf))
    assert 15 < degrees(wetting) < 17
    space = {"space": {"aft_end": -20, "fwd_end": 20, "starboard_side": 6}, "permeability": 1}
    vessel = {"compartments": {"long": space}, "damage_cases": {"P": ["long"]}, "openings": {}}
    solution = solved(greatest("k", asking("load_line_damage", draft=8.2, kg="k", **vessel)))
    check = solution.criteria["load_line_damage"]["heel"]
    assert solution.objective == approx(wing.rise_for(wetting))
    assert (check.met, check.binding, check.limit, check.sensitivity) == (True, True, 17, 0)
    assert "deck edge" in solution.summary
    trials = next(step.table for step in solution.working if step.id == "solve.trials")
    assert trials.columns[1] == "Deck edge (m)" and float(trials.rows[-1][1]) == 0


@pytest.mark.parametrize(("seed", "family"), [(0, "kg"), (1, "load"), (2, "two")])
def test_the_limit_is_met_with_a_check_binding_and_broken_just_beyond(seed, family):
    asked = problem(seed, family)
    solution = solved(asked | BRIEF)
    values = {name: answer.value for name, answer in solution.unknowns.items()}
    first = next(iter(values))
    assert binding(solution) and solution.damage.keys() == asked["vessel"]["damage_cases"].keys()
    assert any(check.binding for check in solution.damage[solution.governing_case].checks.values())
    assert checked_at(asked, **values).status == "solved"
    assert checked_at(asked, **values | {first: values[first] * 1.0002}).status == "unmet"


def test_a_case_that_was_slack_at_the_first_guess_still_binds():
    """Cargo right forward makes the bow the worst case, which it is far from being without."""
    asked = (
        greatest(
            "m",
            asking(kg=5, openings={"hatch": {"x": 38, "y": 0, "z": 12.5}}) | {"changes": [load("m", lcg=45, vcg=1)]},
        )
        | BRIEF
    )
    assert checked_at(asked, m=0).governing_case != "bow"
    alone = solved(asked | {"criteria": {"marpol_damage": {"cases": ["bow"]}}})
    assert (whole := solved(asked)).objective == approx(alone.objective)
    assert whole.governing_case == "bow"


def test_the_search_finds_its_way_back_from_a_ship_that_sinks():
    changes = [{"type": "discharge", "mass": name, "vcg": 7, "lcg": 0} for name in "ab"]
    asked = asking(draft=11) | {
        "changes": changes,
        "unknowns": unknowns("a", "b"),
        "objective": {"minimize": "a + 2 * b"},
    }
    assert checked_at(asked, a=0, b=0).damage["across"].lost == "sinks"
    draft = solved(greatest("t", asking(draft="t")) | BRIEF).objective
    assert solved(asked | BRIEF).objective == approx(1.025 * 2000 * (11 - draft), rel=1e-5)


def test_a_conflict_names_the_case():
    solution = keelsolve.solve(greatest("k", asking({"marpol_damage": {"cases": ["S", "bow"]}}, kg="k"), k={"min": 8}))
    assert solution.status == "infeasible"
    assert set(solution.conflict) == {"/unknowns/k/min", "/criteria/marpol_damage", "/vessel/damage_cases/S"}
    assert solution.nearest.governing_case == "S"


def test_her_own_requirement_binds_in_the_stage_that_is_worst():
    asked = asking({}, requirements={"criteria": {"load_line_damage": {"cases": ["P"]}}})
    lifted = {"type": "shift", "mass": 1000, "dz": "z"}
    stages = [{"name": "up", "changes": [lifted]}, {"name": "down", "changes": [lifted | {"dz": -1}]}]
    solution = solved(greatest("z", asked | {"stages": stages, "criteria": None}))
    assert solution.objective == approx(12.3 * Wing(draft=6, kg=7).rise_for(radians(17)))
    assert solution.governing_stage == "up"
    assert [stage.damage["P"].checks["heel"].binding for stage in solution.stages] == [True, False]
    assert solution.stages[0].damage["P"].checks["heel"].from_vessel


def test_ballast_in_a_tank_that_is_holed_is_no_help():
    """Of two tanks the lower would serve better, but the case floods it."""
    box = {"length": 10, "breadth": 4, "height": 2, "lcg": 0, "tcg": 0, "density": 1.025}
    tanks = {"low": box | {"bottom": 0, "length": 20}, "high": box | {"bottom": 2, "length": 60, "breadth": 2}}
    compartments = {"port": asking()["vessel"]["compartments"]["port"]}
    asked = asking(
        "load_line_damage", kg="k", tanks=tanks, compartments=compartments, damage_cases={"P": ["port", "low"]}
    )
    filled = {"changes": [{"type": "fill", "tank": "high", "to": 100}]}
    kg = solved(greatest("k", asked | filled) | BRIEF).objective
    solution = solved(asked | {"parameters": {"k": kg}, "changes": [{"type": "ballast", "source": "sea"}]})
    assert [(step.to, step.mass) for step in solution.plan] == [("high", approx(100, rel=1e-3))]


def test_a_list_is_cured_where_no_case_is_near_its_limit():
    """The search then watches none of them."""
    box = {"length": 10, "breadth": 4, "height": 2, "lcg": 0, "tcg": -3, "bottom": 0, "density": 1.025}
    compartments = {"fore": {"space": {"aft_end": 48}}}
    vessel = {"lpp": 100, "breadth": 20, "depth": 12, "hull": {"type": "box"}, "tanks": {"S": box}}
    asked = {
        "vessel": vessel | {"compartments": compartments, "damage_cases": {"bow": ["fore"]}},
        "state": {"draft": 4, "kg": 5, "tcg": 0.02},
        "changes": [{"type": "ballast", "source": "sea"}],
        "targets": {"list": "upright"},
        "criteria": {"marpol_damage": {}},
    }
    assert solved(asked | BRIEF).pumped == approx(8200 * 0.02 / 3)


def test_the_least_ballast_to_survive_is_no_more_than_was_planted():
    asked, planted = least_ballast(18)
    solution = solved(asked | BRIEF)
    fills = [{"type": "fill", "tank": id, "to": tank.mass} for id, tank in solution.after.tanks.items()]
    assert 0 < solution.pumped <= planted
    assert checked_at(asked | {"changes": [asked["changes"][0], *fills]}).status == "solved"
    assert checked_at(asked | {"changes": asked["changes"][:1]}).status == "unmet"


def test_each_step_of_a_plan_keeps_the_cases():
    criteria = {"load_line_damage": {"cases": ["2P", "2S"]}}
    ballast = {"type": "ballast", "source": "sea", "tanks": ["B1P", "B1S"], "criteria": criteria}
    cargo = {"weights": [{"mass": 1050, "lcg": 0, "vcg": 9}]}
    asked = {"vessel": barge(1), "state": cargo, "targets": {"draft": {"min": 4.42}, "list": 0}} | BRIEF
    plan = solved(asked | {"changes": [ballast]}).plan
    assert len(plan) > len(solved(asked | {"changes": [ballast | {"criteria": None}]}).plan)
    for step in plan:
        fills = [{"type": "fill", "tank": id, "to": tank.mass} for id, tank in step.after.tanks.items()]
        assert checked_at(asked | {"changes": fills, "targets": {}, "criteria": criteria}).status == "solved"


def test_steps_that_are_judged_with_no_openings_are_warned_of():
    ballast = {"type": "ballast", "source": "sea", "criteria": {"marpol_damage": {"cases": ["bow"]}}}
    asked = {"vessel": barge(1) | {"openings": {}}, "state": {}, "changes": [ballast]} | BRIEF
    assert [one.code for one in solved(asked).warnings] == ["no_openings"]


def test_a_sweep_fails_from_the_limit_on():
    asked = asking("load_line_damage", kg="k") | {"parameters": {"k": 7}} | BRIEF
    limit = brentq(lambda kg: Wing(draft=6, kg=kg).gz(radians(17)), 6, 8)
    rows = [[limit + 0.01 * step] for step in range(-11, 12, 2)]
    sweep = Sweep(msgspec.convert(asked, keelsolve.Problem), ("k",), None, None)
    together = sweep.together(np.array(rows), None, 60, inf)
    swept = [together.get(place) or sweep.alone(row, None, 60) for place, row in enumerate(rows)]
    assert [json.loads(one.json)["status"] for one in swept] == ["solved"] * 6 + ["unmet"] * 6


def test_a_batch_says_in_which_case_a_check_fails():
    (message,) = shortfalls(as_json(keelsolve.solve(asking({"marpol_damage": {"cases": ["S"]}}, kg=8) | BRIEF)))
    assert message.startswith("marpol_damage.range fails by") and message.endswith("20 deg in damage case S")
