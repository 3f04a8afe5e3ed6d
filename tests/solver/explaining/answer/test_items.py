"""The table of all that is on board."""

import msgspec
import pytest

import keelsolve
from keelsolve.explaining.answer.items import items_of
from keelsolve.solving.question.reading import read_question
from tests.builders import as_json, example, load, particulars, shift, solved
from tests.on_board import assert_sums, differences, reporting
from tests.voyages import AXES, vessel, voyage

CRATE = {"name": "Crate", "mass": 70, "lcg": 10, "tcg": 2, "vcg": 6}


def listed(state, *changes, axes=AXES[0]):
    problem = {"vessel": vessel("box", axes), "state": state, "changes": list(changes)}
    return solved(reporting(problem, items=True)).items


def rows(items):
    return [(one.kind, one.mass, one.lcg, one.tcg, one.vcg) for one in items[1:]]


@pytest.mark.parametrize("seed", range(24))
def test_the_rows_sum_to_her_totals_and_are_found_again_for_a_report(seed):
    solution = solved(reporting(problem := voyage(seed), items=True))
    assert assert_sums(solution.items, solution.after) == ["lcg", "tcg", "kg"][solution.after.lcg is None :]
    again = items_of(read_question(msgspec.convert(problem, keelsolve.Problem), None, None), solved(reporting(problem)))
    assert differences(as_json(solution.items), as_json(again)) == []


def test_a_tank_and_a_hold_have_their_levels_in_her_own_axes():
    state = {"tanks": {"P": "full", "S": "empty", "oil": 36}, "holds": {"1": {"mass": 400, "stowage_factor": 1.5}}}
    lightship, hold, full, oil = listed(state, axes=AXES[1])
    assert (lightship.kind, lightship.mass, lightship.lcg, lightship.aft_end) == ("lightship", 3000, 40, 0)
    assert (hold.id, hold.percent, hold.volume, hold.sounding, hold.ullage, hold.vcg) == ("1", 75, 600, 3, 1, 4.5)
    assert (full.id, full.mass, full.percent, full.lcg, full.tcg, full.fsm) == ("P", 123, 100, 60, -7, 0)
    assert (oil.use, oil.density, oil.volume, oil.sounding, oil.ullage, oil.vcg) == ("fuel", 0.9, 40, 1, 2, 0.5)
    assert oil.fsm == pytest.approx(0.9 * 10 * 4**3 / 12)


def test_an_observed_ship_is_listed_without_what_has_its_own_rows():
    rest, tank, other = listed({"displacement": 5000, "kg": 5, "lcg": 0, "fsm": 80, "tanks": {"P": "full"}})
    assert (rest.kind, rest.mass, tank.mass) == ("observed", 4877, 123)
    assert (rest.lcg, rest.vcg) == pytest.approx((-123 * 20 / 4877, (25000 - 123 * 1.5) / 4877))
    assert (other.kind, other.mass, other.fsm) == ("free_surface", 0, 80)


def test_a_change_to_a_listed_weight_alters_its_row():
    state, off = {"weights": [CRATE]}, CRATE | {"type": "discharge"}
    assert rows(listed(state, off)) == []
    assert rows(listed(state, off | {"mass": 20})) == [("weight", 50, 10, 2, 6)]
    assert rows(listed(state, shift(70, name="Crate", dx=-4), off | {"mass": 20, "lcg": 6})) == [
        ("weight", 50, 6, 2, 6)
    ]
    assert rows(listed(state, shift(30, name="Crate", dz=1))) == [("weight", 40, 10, 2, 6), ("weight", 30, 10, 2, 7)]
    lift = {"type": "lift", "mass": 70, "from": {"lcg": 10, "tcg": 2, "vcg": 6}, "lcg": 10, "vcg": 20}
    assert rows(listed(state, lift)) == [("lift", 70, 10, 0, 20)]


@pytest.mark.parametrize("other", [{"vcg": 5}, {"name": "Drum"}, {"mass": 80}, {"length": 4}])
def test_any_other_discharge_has_a_row_of_its_own(other):
    _, crate, off = listed({"weights": [CRATE]}, CRATE | {"type": "discharge"} | other)
    assert (crate.mass, off.kind, off.mass, off.pointer) == (70, "discharge", -other.get("mass", 70), "/changes/0")


def test_a_shift_of_something_never_listed_shows_its_distances():
    assert rows(listed({}, shift(30, dx="4 aft", dz=1), axes=AXES[2])) == [
        ("shift", 30, 4, 0, 1),
        ("shift", -30, 0, 0, 0),
    ]


def test_an_upthrust_is_taken_off_and_a_holed_tank_has_lost_its_liquid():
    assert rows(listed({}, {"type": "ground", "mass": 50, "lcg": -30})) == [("upthrust", -50, -30, 0, 0)]
    assert rows(listed({"tanks": {"P": 50}}, {"type": "flood", "space": "P"})) == []


def test_they_are_given_whatever_becomes_of_her():
    problem = {"vessel": vessel("table", {}), "state": {"tanks": {"P": 50}}, "report": {"items": True}}
    for status, more in {
        "unmet": {"targets": {"gm": {"min": 99}}},
        "out_of_range": {"changes": [load(20000, lcg=0, vcg=3)]},
        "no_equilibrium": {"changes": [load(20000, lcg=0, vcg=3)], "vessel": vessel("box", {})},
        "infeasible": {
            "changes": [load("x", lcg=0, vcg=3)],
            "unknowns": {"x": {"max": 10}},
            "targets": {"displacement": 4000},
        },
    }.items():
        solution = keelsolve.solve(problem | more)
        outcome = solution.nearest or solution
        assert solution.status == status
        assert assert_sums(outcome.items, outcome.after) == ["lcg", "tcg", "kg"]


def test_what_is_not_known_is_left_out():
    problem = {"vessel": particulars(tpc=10), "state": {"draft": 5}, "changes": [load(100)]}
    ship, cargo = solved(reporting(problem, items=True, language="id")).items
    assert (ship.mass, ship.vcg, cargo.name, cargo.mass, cargo.lcg) == (None, None, "Dimuat", 100, None)
    assert solved(problem).items is None


def test_a_survey_lists_its_deductibles_and_a_plan_leaves_its_tanks():
    survey = solved(reporting(example("draft-survey-cargo"), items=True))
    assert_sums(survey.items, survey.after)
    assert {one.name: one.mass for one in survey.items}["Ballast"] == 11120 - 11035
    plan = solved(reporting(example("course-barge-least-pumping"), items=True))
    held = {id: one.mass for id, one in plan.after.tanks.items() if one.mass}
    assert {one.id: one.mass for one in plan.items if one.kind == "tank"} == held
