"""A state by the height of a load line, against the examination's arithmetic."""

from math import atan, degrees

import pytest
from pytest import approx

import keelsolve
from tests.builders import answer, codes, load, particulars, refusal, solved, unknowns
from tests.marking import faults
from tests.surveyed import barge, exact_displacement

# TPC 25 in salt water, in water of 1.010.
IN_DOCK = 25 * 1.01 / 1.025


def to_her_marks(load_line, mark="summer", port=0.12, starboard=0.04, zone="summer", hull=None, **state):
    return {
        "vessel": {"lpp": 90, "load_line": load_line} | particulars(tpc=25, **hull or {}),
        "state": {"plimsoll": {"mark": mark, "port": port, "starboard": starboard}, "water_density": 1.01} | state,
        "changes": [load("x")],
        "unknowns": unknowns("x"),
        "criteria": {"load_line": {"zone": zone}},
        "objective": {"maximize": "x"},
    }


def test_with_no_summer_draft_no_draft_is_made_up():
    solution = solved(to_her_marks({"fwa": "150 mm"}))
    assert solution.unknowns["x"].value == approx((8 + 9) * IN_DOCK)
    assert (solution.before.draft, solution.after.draft) == (None, None)
    (name, check), *_ = solution.criteria["load_line"].items()
    assert (name, check.value, check.limit) == ("sinkage", approx(0.17), approx(0.17))


@pytest.mark.parametrize(
    ("mark", "zone", "between"),
    [("summer", "summer", 0), ("winter", "tropical", 30), ("tropical", "summer", -15), ("wna", "winter", 5)],
)
def test_the_allowance_between_marks_is_a_48th_of_her_summer_draft(mark, zone, between):
    problem = to_her_marks({"summer": 7.2, "fwa": 0.15}, mark, zone=zone)
    solution = solved(problem)
    assert solution.unknowns["x"].value == approx((8 + between + 9) * IN_DOCK)
    # The Convention gives the 50 mm of the WNA mark.
    assert faults(problem, solution, given=(50, 0.05)) == []


def test_her_draft_is_that_of_the_mark_less_its_height():
    assert solved(to_her_marks({"summer": 7.2, "fwa": 0.15}, "winter")).before.draft == approx(7.05 - 0.08)


def test_in_salt_water_nothing_need_be_said_of_her_load_line():
    assert answer(to_her_marks({}, water_density=1.025)) == approx(8 * 25)


def test_fwa_follows_from_her_displacement():
    fwa = (12000 + 8 * IN_DOCK) * 1.025 / 1.01 / (40 * 25)
    assert answer(to_her_marks({}, displacement=12000)) == approx((8 + 0.6 * fwa) * IN_DOCK)


@pytest.mark.parametrize("summer", [None, 7.2])
def test_going_to_sea_needs_no_displacement(summer):
    problem = to_her_marks({"fwa": 0.15, "summer": summer})
    problem["changes"] += [{"type": "water", "density": 1.025}]
    assert answer(problem) == approx(17 * IN_DOCK)


def test_her_trim_at_the_start_does_not_move_the_mark_that_was_seen():
    problem = to_her_marks({"summer": 7.2, "fwa": 0.15}, hull={"lcf": 4}, trim=1.5)
    solution = solved(problem)
    assert solution.before.draft_midship == approx(7.12)
    assert solution.unknowns["x"].value == approx(17 * IN_DOCK)


def test_a_load_that_trims_her_sinks_her_marks_further():
    problem = to_her_marks({"fwa": 0.15}, hull={"lcf": -3, "mtc": 150}, water_density=1.025)
    problem["changes"] = [load("x", lcg=27)]
    # In centimetres a tonne: bodily, and 3 / 90 of the change of trim.
    assert answer(problem) == approx(8 / (1 / 25 + 30 / 150 * 3 / 90))


def test_a_table_gives_the_cargo_between_two_drafts():
    problem = to_her_marks(None, port=0.3, starboard=0.2, water_density=1.025)
    solution = solved(problem | {"vessel": barge(load_line={"summer": 5})})
    assert solution.unknowns["x"].value == approx(exact_displacement(5, 0) - exact_displacement(4.75, 0))
    # She is lower on the side where the mark is nearer the water.
    assert solution.before.list_ == approx(-degrees(atan(0.1 / 20)))


def test_a_mark_under_water_is_told_without_criteria():
    problem = to_her_marks({"fwa": 0.15}) | {"changes": [load(20 * IN_DOCK)], "unknowns": {}}
    solution = solved(problem | {"criteria": None, "objective": None})
    assert codes(solution.warnings) == ["overloaded"]
    assert "0.12 m under water" in solution.summary
    assert "0.030 m over" in solution.summary
    assert keelsolve.solve(problem | {"objective": None}).status == "unmet"


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize("others", [[], [load(40), {"type": "discharge", "mass": 15}]])
def test_the_working_is_the_examination_s(language, others):
    problem = to_her_marks({"summer": 7.2, "fwa": 0.15}, "winter") | {"report": {"language": language}}
    problem["changes"] += others
    solution = solved(problem)
    ids = [step.id.partition(".")[2] for step in solution.working]
    order = [ids.index(id) for id in ("mark_height", "between_lines", "dwa", "summer_sinkage", "tpc", "x")]
    assert order == sorted(order)
    assert faults(problem, solution) == []


@pytest.mark.parametrize(
    ("problem", "code", "pointer"),
    [
        (to_her_marks(None), "unknown_mark", "/state/plimsoll/mark"),
        (to_her_marks({"fwa": 0.15}, "winter"), "unknown_mark", "/state/plimsoll/mark"),
        (to_her_marks({"fwa": 0.15}, zone="winter"), "missing_data", "/vessel/load_line/summer"),
        (to_her_marks({}), "missing_data", "/vessel/load_line/fwa"),
        (to_her_marks({"fwa": 0.15}, port=120), "bad_value", "/state/plimsoll/port"),
        (to_her_marks({"summer": 7}, starboard=-20), "bad_value", "/state/plimsoll/starboard"),
        (to_her_marks({"summer": 7}, draft=6.9), "contradiction", "/state/draft"),
        (to_her_marks(None) | {"vessel": barge(load_line={"fwa": 0.1})}, "missing_data", "/vessel/load_line/summer"),
    ],
)
def test_a_mark_that_cannot_be_is_pointed_at(problem, code, pointer):
    error = refusal(problem)
    assert (error.status, error.code, error.pointer) == (422, code, pointer)


def test_sides_that_no_list_gives_are_refused_without_her_breadth():
    assert refusal(to_her_marks({"summer": 8, "fwa": 0.15}, port=7, starboard=-3)).pointer == "/state/plimsoll"


@pytest.mark.parametrize(("order", "tpc"), [(1, IN_DOCK), (-1, 25)])
def test_by_fwa_alone_she_is_loaded_at_the_tpc_of_the_water_that_she_is_in(order, tpc):
    problem = to_her_marks({"summer": 8, "fwa": 0.15}) | {"state": {"draft": 7.92, "water_density": 1.01}}
    problem["changes"] = [load("x"), {"type": "water", "density": 1.025}][::order]
    solution = solved(problem)
    assert solution.unknowns["x"].value == approx((8 + 9) * tpc)
