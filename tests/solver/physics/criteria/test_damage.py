"""The rule sets for damage, against the closed forms of a wall-sided box."""

import itertools
import re
import time
from math import atan, cos, degrees, radians, sin, tan

import msgspec
import pytest
from pytest import approx
from scipy.optimize import brentq

import keelsolve
from keelsolve.report import render
from keelsolve.ship.damage_cases import MOST_CASES, MOST_SPACES_IN_A_CASE
from tests.builders import as_json, codes, load, refusal, solved
from tests.damaged import AMIDSHIPS, BREADTH, DEPTH, LENGTH, Wing, asking, subdivided
from tests.marking import faults

MEASURED = ("trials", "damage_cases", "closing_in", "gz_table", "sides", "heel", "openings", "range", "gz", "area")
MEASURED += ("exact", "marpol_damage", "load_line_damage")
WEATHERTIGHT = {"type": "weathertight"}


def values(case):
    return {name: check.value for name, check in case.checks.items()}


def test_a_box_flooded_from_side_to_side():
    draft, kg, angle = 6 * LENGTH / (LENGTH - 20), 7, radians(20)
    bm = BREADTH**2 / (12 * draft)
    gm = draft / 2 + bm - kg
    openings = {"vent": {"x": 0, "y": 10, "z": 11.5}}
    case = keelsolve.solve(asking("load_line_damage", openings=openings)).damage["across"]
    assert values(case) == approx(
        {
            "heel": 0,
            "openings": 11.5 - draft,
            "range": degrees(atan((11.5 - draft) / 10)),
            "gz": sin(angle) * (gm + bm * tan(angle) ** 2 / 2),
            "area": gm * (1 - cos(angle)) + bm * (1 / cos(angle) + cos(angle) - 2) / 2,
            "gm": gm,
        },
        abs=1e-8,
    )
    assert (case.checks["range"].opening, case.after.flood_water) == ("vent", approx(1.025 * 20 * BREADTH * draft))


def test_a_range_that_an_opening_cuts_short_bounds_the_lever_and_the_area():
    wing = Wing(draft=6, kg=6)
    rest, end = brentq(wing.gz, 0, 0.5), atan((10 - wing.draft) / (8 - wing.tcf))
    solution = keelsolve.solve(asking(kg=6, openings={"vent": {"x": 0, "y": -8, "z": 10}}))
    assert values(solution.damage["P"]) == approx(
        {
            "heel": degrees(rest),
            "openings": (10 - wing.draft) * cos(rest) - (8 - wing.tcf) * sin(rest),
            "range": degrees(end - rest),
            "gz": wing.gz(end),
            "area": wing.area(end) - wing.area(rest),
        },
        abs=1e-8,
    )
    assert (solution.status, solution.governing_case, solution.criteria["marpol_damage"]["range"].case) == (
        "unmet",
        "P",
        "P",
    )
    assert "“P”" in solution.summary


def test_with_no_openings_the_range_ends_where_gz_vanishes():
    solution = solved(asking(openings={}))
    end = solution.damage["P"].checks["range"].end
    holed = asking(openings={}) | {"criteria": {}, "changes": [{"type": "flood", "space": "port"}]}
    assert solved(holed | {"report": {"curve": True}}).after.vanishing_angle == approx(end, abs=1e-6)
    assert codes(solution.warnings) == ["no_openings"]
    assert "openings" not in solution.criteria["marpol_damage"]


def test_mirrored_cases_give_mirrored_answers():
    port, starboard = (keelsolve.solve(asking(tcg=tcg)).damage for tcg in (0.05, -0.05))
    assert values(port["P"]) == approx(values(starboard["S"]), abs=1e-8)
    assert port["P"].after.list_ == approx(-starboard["S"].after.list_)
    assert (port["P"].side, starboard["S"].side) == ("port", "starboard")


@pytest.mark.parametrize(("face", "y", "side"), [("starboard_side", 4, "port"), ("port_side", -4, "starboard")])
def test_a_space_above_the_water_is_judged_on_its_own_side(face, y, side):
    """It gives her no list, and nor does a slight one the other way excuse it."""
    keys = {"compartments": {"high": {"space": {face: y, "bottom": 6.5}}}, "damage_cases": {"high": ["high"]}}
    upright, towards, away = (keelsolve.solve(asking(tcg=tcg * y, **keys)).damage["high"] for tcg in (0, 1e-4, -1e-4))
    assert upright.side == towards.side == away.side == side
    assert towards.checks["gz"].value < upright.checks["gz"].value < away.checks["gz"].value
    assert values(upright)["gz"] == approx(values(towards)["gz"], abs=1e-3)


def test_she_may_loll_when_damaged():
    draft, kg = 7.5, 8.3
    bm = BREADTH**2 / (12 * draft)
    gm = draft / 2 + bm - kg
    checks = keelsolve.solve(asking("load_line_damage", kg=kg)).damage["across"].checks
    assert checks["heel"].value == approx(degrees(atan((-2 * gm / bm) ** 0.5)))
    assert (checks["gm"].value, checks["gm"].met) == (approx(gm), False)


@pytest.mark.parametrize("draft", [6, 11], ids=["afloat", "sunk"])
def test_a_gm_of_nothing_fails_and_every_table_says_so(draft):
    kg = 7.5 / 2 + BREADTH**2 / (12 * 7.5)
    asked = asking({"load_line_damage": {"cases": ["across"]}}, draft=draft, kg=kg)
    solution = keelsolve.solve(asked)
    checks = solution.criteria["load_line_damage"]
    assert [name for name, check in checks.items() if check.strict] == ["gm"]
    assert not checks["gm"].met
    text = render(msgspec.convert(asked, keelsolve.Problem), solution, "text")
    signs = re.findall(r"GM[^\n≥>]*([≥>])\s0", text)
    assert len(signs) >= 2 and set(signs) == {">"}


@pytest.mark.parametrize(("rule_set", "wet", "dry"), [("marpol_damage", 25, 30), ("load_line_damage", 15, 17)])
def test_she_may_heel_further_while_her_deck_edge_is_dry(rule_set, wet, dry):
    for draft, limit in (6, dry), (9.65, wet):
        case = keelsolve.solve(asking(rule_set, draft=draft, kg=6.5)).damage["P"]
        assert (case.checks["heel"].limit, case.after.freeboard > 0) == (limit, limit == dry)


@pytest.mark.parametrize(
    ("draft", "kg", "case", "loss"), [(10.5, 6, "across", "sinks"), (10.5, 6, "bow", "upends"), (9, 8, "P", "capsizes")]
)
def test_a_case_in_which_she_is_lost_fails_every_check(draft, kg, case, loss):
    solution = keelsolve.solve(asking({"load_line_damage": {"cases": [case]}}, draft=draft, kg=kg))
    found = solution.damage[case]
    assert (solution.status, found.lost, found.after.draft, list(solution.damage)) == ("unmet", loss, None, [case])
    assert {(check.met, check.value) for check in found.checks.values()} == {(False, None)}
    assert f"survive damage case “{case}”" in solution.summary


def test_with_both_sets_a_case_has_the_lesser_margin():
    solution = solved(asking({"marpol_damage": {}, "load_line_damage": {}}, kg=6))
    assert solution.damage["P"].checks["heel"].margin == solution.criteria["load_line_damage"]["heel"].margin
    assert solution.criteria["marpol_damage"]["heel"].margin == approx(solution.damage["P"].checks["heel"].margin + 13)


@pytest.mark.parametrize("liquids", ["fixed", "moving"])
def test_a_case_is_the_same_as_flooding_its_spaces(liquids):
    """After a change that has flooded one of them already, and with a holed tank's oil lost."""
    tanks = {
        "holed": {"space": {"aft_end": 10, "fwd_end": 20, "starboard_side": 5}, "density": 0.9},
        "sound": {"space": {"aft_end": -30, "fwd_end": -20}, "density": 0.9},
    }
    problem = asking(kg=6, tanks=tanks, damage_cases={"two": ["port", "holed"]}) | {"liquids": liquids}
    problem["state"]["tanks"] = {"holed": "70 %", "sound": "30 %"}
    floods = [{"type": "flood", "space": id} for id in ("bow", "port", "holed")]
    case = keelsolve.solve(problem | {"changes": floods[:2]}).damage["two"].after
    after = keelsolve.solve(problem | {"changes": floods, "criteria": {}}).after
    for name in ("displacement", "list_", "trim", "gm", "flood_water"):
        assert getattr(case, name) == approx(getattr(after, name), abs=1e-7)
    assert case.tanks["holed"].mass == 0


def test_a_weathertight_opening_must_stay_dry_at_rest_and_no_more():
    door = {"x": 0, "y": 10, "z": 8}
    case = keelsolve.solve(asking(openings={"door": door | WEATHERTIGHT})).damage["P"]
    assert not case.checks["openings"].met and case.checks["range"].met
    case = keelsolve.solve(asking(openings={"door": door})).damage["P"]
    assert [case.checks[name].value for name in ("range", "gz", "area")] == [0, 0, 0]


def test_an_opening_into_a_flooded_space_is_passed_over():
    problem = asking(openings={"pipe": {"x": 0, "y": 10, "z": 8, "to": "port"}})
    solution = keelsolve.solve(problem)
    assert "openings" not in solution.damage["P"].checks and not solution.damage["S"].checks["openings"].met
    assert "P, across" in solution.warnings[0].message
    for space, warned in ("port", False), ("starboard", True):
        holed = keelsolve.solve(problem | {"criteria": {}, "changes": [{"type": "flood", "space": space}]})
        assert ("opening_immersed" in codes(holed.warnings)) is warned


@pytest.mark.parametrize("method", [{}, {"method": "textbook"}])
def test_a_weathertight_opening_sets_no_flooding_angle_but_is_warned_of_under_water(method):
    openings = {"door": {"x": 0, "y": 10, "z": 6.5} | WEATHERTIGHT, "vent": {"x": 0, "y": 10, "z": 11}}
    intact = asking({}, openings=openings)
    found = solved(intact | {"report": {"find": ["flooding_angle"]}}).found[0].value
    assert found == approx(degrees(atan((11 - 6) / 10)))
    listed = keelsolve.solve(intact | method | {"changes": [load(100, lcg=0, vcg=DEPTH, tcg=15)]})
    assert "door" in next(one.message for one in listed.warnings if one.code == "opening_immersed")


@pytest.mark.parametrize(
    ("keys", "code", "pointer"),
    [
        ({"damage_cases": {"a/b": ["port", "hold"]}}, "unknown_space", "/vessel/damage_cases/a~1b/1"),
        ({"damage_cases": {"a": []}}, "missing_data", "/vessel/damage_cases/a"),
        ({"damage_cases": {"a": ["port", "port"]}}, "contradiction", "/vessel/damage_cases/a/1"),
        ({"damage_cases": {}}, "missing_data", "/vessel/damage_cases"),
        ({"damage_cases": {str(n): ["port"] for n in range(MOST_CASES + 1)}}, "limit", "/vessel/damage_cases"),
        ({"damage_cases": {"a": ["port"] * (MOST_SPACES_IN_A_CASE + 1)}}, "limit", "/vessel/damage_cases/a"),
        ({"damage_cases": {"a": ["T"]}, "tanks": {"T": {"capacity": 9}}}, "missing_data", "/vessel/tanks/T/space"),
        ({"tanks": {"T": {"space": AMIDSHIPS}}}, "spaces_overlap", "/vessel/"),
        ({"openings": {"a": {"x": 0, "y": 0, "z": 13, "to": "hold"}}}, "unknown_space", "/vessel/openings/a/to"),
        (
            {"hull": {"type": "particulars", "km": 9}, "compartments": {}, "damage_cases": {}},
            "missing_data",
            "/vessel/hull",
        ),
    ],
)
def test_a_vessel_that_cannot_be_judged_is_refused(keys, code, pointer):
    error = refusal(asking(**keys))
    assert error.code == code and error.pointer.startswith(pointer)


@pytest.mark.parametrize(
    ("keys", "code", "pointer"),
    [
        ({"criteria": {"marpol_damage": {"cases": ["P", "Q"]}}}, "unknown_case", "/criteria/marpol_damage/cases/1"),
        ({"criteria": {"marpol_damage": {"cases": []}}}, "missing_data", "/criteria/marpol_damage/cases"),
        ({"state": {"draft": 6}}, "missing_data", "/state/kg"),
        ({"method": "textbook"}, "wrong_method", "/method"),
        ({"changes": [{"type": "ground", "mass": 50, "lcg": 0}]}, "contradiction", "/criteria/marpol_damage"),
    ],
)
def test_a_question_that_cannot_be_judged_is_refused(keys, code, pointer):
    error = refusal(asking() | keys)
    assert (error.code, error.pointer) == (code, pointer)


def test_her_own_axes_turn_the_list_and_leave_the_checks():
    vessel = {
        "axes": {"x_origin": "ap", "y_positive": "starboard"},
        "compartments": {"port": {"space": {"aft_end": 40, "fwd_end": 60, "starboard_side": -6}, "permeability": 1}},
        "damage_cases": {"P": ["port"]},
        "openings": {"vent": {"x": 50, "y": 8, "z": 13}},
    }
    usual, hers = solved(asking()).damage["P"], solved(asking(**vessel)).damage["P"]
    assert values(hers) == approx(values(usual))
    assert (hers.side, hers.after.list_) == ("port", approx(-usual.after.list_))


@pytest.mark.parametrize("report", [{}, {"language": "id", "units": "imperial"}])
@pytest.mark.parametrize("cases", [["P", "across"], ["bow"]])
def test_the_working_of_the_governing_case_adds_up(cases, report):
    problem = asking({"marpol_damage": {"cases": cases}}) | {"report": report}
    solution = solved(problem)
    steps = {step.id: step for step in solution.working}
    assert [row[0] for row in steps["after.damage_cases"].table.rows] == cases
    for name, check in solution.damage[cases[0]].checks.items():
        assert steps[f"after.damage.{name}"].value == approx(check.value)
    # Her levers and drafts are measured, but every sum that is made of them is marked.
    assert [fault for fault in faults(problem, solution) if "from nowhere" not in fault] == []
    assert report or faults(problem, solution, given=[45], measured=MEASURED) == []
    assert "case" not in as_json(solution)["damage"][cases[0]]["checks"]["heel"]
    assert subdivided()["damage_cases"][cases[0]] == solution.damage[cases[0]].spaces


@pytest.mark.parametrize(
    ("cases", "tcg", "warned"),
    [(["S"], 0.1, True), (["P", "bow"], -0.1, True), (["S"], -0.1, False), (["S"], 0, False), (["P", "S"], 0.1, False)],
)
def test_leaning_away_from_all_her_cases_is_warned_of(cases, tcg, warned):
    solution = keelsolve.solve(asking({"marpol_damage": {"cases": cases}}, tcg=tcg))
    assert ("side_unchecked" in [one.code for one in solution.warnings]) == warned


def test_a_summary_names_a_case_once_for_each_list_of_its_checks():
    solution = keelsolve.solve(asking({"marpol_damage": {"cases": ["P"]}}, kg=8.3, draft=7))
    assert sum(not check.met for check in solution.criteria["marpol_damage"].values()) > 1
    assert solution.summary.count("“P”") == 2


def test_a_weight_with_no_lcg_is_no_pass():
    error = refusal(asking("marpol_damage") | {"changes": [load(3000, vcg=5)]})
    assert (error.code, error.pointer) == ("missing_data", "/changes/0/lcg")


def test_an_outside_moment_is_said_to_be_left_out_of_the_cases():
    plain = keelsolve.solve(asking("marpol_damage"))
    heeled = keelsolve.solve(asking("marpol_damage") | {"heeling": {"moment": 500}})
    assert values(heeled.damage["P"]) == approx(values(plain.damage["P"]))
    assert set(codes(heeled.assumptions)) - set(codes(plain.assumptions)) == {"no_moment_in_damage"}


def test_an_answer_that_was_found_in_time_is_kept_when_time_runs_out(monkeypatch):
    problem = asking("marpol_damage") | {
        "changes": [load("m", lcg="x", vcg=14)],
        "unknowns": {"m": {"min": 0}, "x": {"min": 5, "max": 30}},
        "objective": {"maximize": "m"},
        "report": {"working": False},
    }
    looks = itertools.count()
    monkeypatch.setattr(time, "monotonic", lambda: next(looks) / 1000)
    whole = solved(problem)
    short = solved(problem | {"time_limit": (next(looks) - 12) / 1000})
    assert "cut_short" in codes(short.warnings) and short.objective == approx(whole.objective, rel=1e-3)


@pytest.mark.parametrize(("top", "lost"), [(DEPTH, "capsizes"), (6.5, None)])
def test_a_hair_of_weight_to_her_sound_side_does_not_hide_a_loll_to_the_other(top, lost):
    wing = {"space": {"aft_end": -30, "fwd_end": 30, "starboard_side": 6, "bottom": 5.6, "top": top}}
    vessel = subdivided(compartments={"wing": wing}, damage_cases={"P": ["wing"]}, openings={})
    state = {"displacement": 1.025 * LENGTH * BREADTH * 5, "kg": 9.25}
    even, off = (
        keelsolve.solve({"vessel": vessel, "state": state | {"tcg": tcg}, "criteria": {"marpol_damage": {}}}).damage[
            "P"
        ]
        for tcg in (0, -1e-4)
    )
    assert even.lost == off.lost == lost
    assert lost or values(off) == approx(values(even), rel=0.01)
    assert lost or off.after.list_ == approx(even.after.loll, rel=0.01)
