"""The working of the textbook method, marked as a lecturer would."""

import math

import pytest
from pytest import approx

from keelsolve.language import catalogue
from tests.builders import solved
from tests.homework import KINDS, Draw, load, shift
from tests.marking import faults

# The periods that a roll is called stiff, comfortable or tender by.
_ROLLS = (8, 20, 25, 30)
_OWN_AXES = {"y_positive": "starboard", "trim_positive": "head"}


def lines(solution):
    return [
        line for step in solution.working for line in step.text.removeprefix(step.comment or "").strip().splitlines()
    ]


def marked(problem, **report):
    problem = problem | {"report": problem.get("report", {}) | report}
    solution = solved(problem)
    assert solution.status == "solved", solution.summary
    assert not [step.id for step in solution.working if "trial" in step.id]
    return problem, solution


@pytest.mark.parametrize("kind", KINDS)
def test_every_number_is_given_or_derived_and_the_check_is_short(kind):
    for seed in range(4):
        language = ("en", "id")[seed % 2]
        problem, solution = marked(KINDS[kind](Draw(f"{kind} {seed}")), language=language)
        assert faults(problem, solution, _ROLLS) == []
        checks = [step for step in solution.working if step.title.startswith(catalogue(language)["title.check"])]
        assert bool(checks) == bool(problem["targets"])
        assert 3 * len(checks) <= len(solution.working)
        assert "roll_period" in problem["targets"] or not any("roll" in step.id for step in solution.working)


@pytest.mark.parametrize("kind", KINDS)
def test_the_sums_are_as_right_in_her_own_axes_and_in_feet(kind):
    problem = KINDS[kind](Draw(kind))
    turned, solution = marked(problem | {"vessel": problem["vessel"] | {"axes": _OWN_AXES}})
    assert faults(turned, solution, _ROLLS) == []
    # The question is in metres, so in feet only the arithmetic can be marked.
    problem, solution = marked(problem, units="imperial")
    assert [fault for fault in faults(problem, solution) if "from nowhere" not in fault] == []


def test_an_inclining_test_is_turned_round_for_gm():
    state, targets = {"displacement": 5000, "gm": "g"}, {"list": "2.5 port"}
    solution = solved({"state": state, "changes": [shift(10, dy="10 port")], "unknowns": {"g": {}}, "targets": targets})
    assert solution.unknowns["g"].value == approx(10 * 10 / (5000 * math.tan(math.radians(2.5))))
    assert "GM = ΣMy / (Δ × tan θ) = 100 / (5000 × tan 2.5°) = 0.4581 m" in lines(solution)


def test_fractions_are_cleared_by_cross_multiplying():
    problem = {
        "vessel": {"lpp": 120, "hull": {"type": "particulars", "mtc": 140}},
        "state": {"trim": "0.8 by the stern", "displacement": 6000},
        "changes": [shift("w", dx="48 forward")],
        "unknowns": {"w": {}},
        "targets": {"trim": 0},
    }
    assert lines(solved(problem))[2:8] == [
        "t = t₀ + δt = 0.8 − 48w / (100 × 140)",
        "t = 0",
        "0.8 − 48w / (100 × 140) = 0",
        "48w / 140 = 0.8 × 100 = 80",
        "48w = 80 × 140 = 11200",
        "w = 11200 / 48 = 233.33 t",
    ]


def test_a_limit_on_list_is_a_least_gm_on_either_side():
    for side in "port", "starboard":
        problem = {
            "state": {"displacement": 5000, "gm": "g"},
            "changes": [shift(10, dy=f"10 {side}")],
            "unknowns": {"g": {}},
            "targets": {"list": {"within": 2.5}},
            "objective": {"minimize": "g"},
        }
        assert "GM ≥ 0.4581" in lines(solved(problem))


def test_an_elimination_says_where_its_multiplier_comes_from():
    problem = {
        "state": {"displacement": 5000},
        "changes": [load("a"), load("b")],
        "unknowns": {"a": {}, "b": {}},
        "constraints": ["2 * a + 3 * b = 1300", "5 * a + 4 * b = 2200"],
    }
    (step,) = (step for step in solved(problem).working if step.id == "solve.elimination")
    assert "by 4 / 3, the ratio of their terms in b" in step.comment
    assert step.text.splitlines()[-2] == "5a + 4b − 4 / 3 × (2a + 3b) = 2200 − 4 / 3 × 1300"


def test_from_salt_water_to_fresh_she_sinks_by_her_fwa():
    problem = {
        "vessel": {"hull": {"type": "particulars", "tpc": 20}},
        "state": {"displacement": 9000, "draft": 7},
        "changes": [{"type": "water", "density": 1}],
    }
    values = {step.id: step.value for step in solved(problem).working}
    assert values["after.present_fwa"] == values["after.sinkage"] == approx(9000 / (4 * 20) / 1000)


def test_her_fwa_gives_her_draft_at_sea_where_her_displacement_is_not_known():
    problem = {
        "vessel": {"load_line": {"fwa": "150 mm"}},
        "state": {"draft": 7, "water_density": 1.01},
        "changes": [{"type": "water", "density": 1.025}],
    }
    solution = solved(problem)
    assert solution.after.draft == approx(7 - 0.15 * 15 / 25)
    assert "fwa_held" in [note.code for note in solution.assumptions]
