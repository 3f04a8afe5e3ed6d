import copy
import json
import math
import random
from pathlib import Path

import msgspec
import numpy as np
import pytest

from keelsolve import Fleet, InputError, Problem, solve
from keelsolve.formulas.scalars.lanes import Apart, LaneRun, Lanes
from keelsolve.sweeping import Sweep
from tests.voyages import vessel

EXAMPLES = Path(__file__).parents[2] / "examples"
DECK_CARGO = {
    "vessel": {"hull": {"type": "particulars", "km": 5.3}},
    "state": {"displacement": 8000, "kg": 4.675},
    "changes": [{"type": "load", "name": "100% %s cargo", "mass": "x", "vcg": "h"}],
    "unknowns": {"x": {}},
    "parameters": {"h": 9, "g": 0.3},
    "targets": {"gm": {"min": "g"}},
    "objective": {"maximize": "x"},
}
BOOKLET = {
    "vessel": "kenari",
    "state": {"draft": 4.1, "kg": 5.5},
    "changes": [{"type": "load", "mass": 300, "lcg": 50, "vcg": 9}, {"type": "fill", "tank": "fuel_oil", "to": 20}],
    "targets": {"gm": {"min": 0.9}},
}


def alone(problem, names, row, fleet=None):
    parameters = problem["parameters"] | dict(zip(names, row, strict=True))
    report = problem.get("report", {}) | {"working": False}
    try:
        return msgspec.json.encode(solve(problem | {"parameters": parameters, "report": report}, fleet=fleet))
    except InputError as error:
        return error.args


def in_lanes(problem, names, rows, fleet=None):
    """The rows that lanes answered, each having been held to what solving it alone gives."""
    sweep = Sweep(msgspec.convert(problem, Problem), names, fleet, None)
    answers = sweep.together(np.array(rows, float), None, 60, math.inf)
    for place, answered in answers.items():
        assert answered.json == alone(problem, names, rows[place], fleet), rows[place]
    return answers


def test_readings_of_a_tank_at_a_trim_are_swept_together():
    problem = json.loads((EXAMPLES / "soundings-at-a-trim.json").read_text(encoding="utf-8")) | {"parameters": {}}
    problem["state"]["tanks"] = {"DB1": {"sounding": "s", "trim": "t"}, "FO": {"ullage": "2 * s"}}
    rows = [[s / 20, t] for s in range(1, 27) for t in (-0.3, 0, 1.4, 2.5)]
    assert in_lanes(problem, ("s", "t"), rows)


def test_draft_surveys_and_heights_of_a_mark_are_swept_as_they_are_solved_alone():
    cargo = json.loads((EXAMPLES / "draft-survey-cargo.json").read_text(encoding="utf-8")) | {"parameters": {}}
    cargo["final_survey"]["midship"] = "m"
    cargo |= {"unknowns": {}, "parameters": {"c": 175, "x": 35400}}
    assert in_lanes(cargo, ("m",), [[10.01 + m / 2000] for m in range(60)])
    marks = json.loads((EXAMPLES / "course-cargo-to-the-marks.json").read_text(encoding="utf-8")) | {"parameters": {}}
    marks["state"]["plimsoll"]["port"] = "h"
    assert in_lanes(marks, ("h",), [[h / 100] for h in range(40)])


def test_her_marks_and_clearances_are_swept_together():
    problem = {
        "vessel": {
            "lpp": 90,
            "breadth": 15,
            "hull": {"type": "particulars", "tpc": 12, "mtc": 80, "lcf": -1},
            "load_line": {"summer": 6},
            "points": {"ramp": {"x": -45, "y": 3, "z": 8}},
        },
        "state": {"displacement": 6000, "draft": 5.6, "water_density": "rho"},
        "changes": [{"type": "load", "mass": "x", "lcg": "d"}],
        "unknowns": {"x": {}},
        "parameters": {},
        "targets": {"draft_max": {"max": 6.3}, "points.ramp": {"min": 1}},
        "criteria": {"load_line": {}},
        "objective": {"maximize": "x"},
    }
    rows = [[1 + rho / 1000, d] for rho in range(20) for d in (-20, -3, 22)]
    assert len(in_lanes(problem, ("rho", "d"), rows)) > len(rows) / 2


@pytest.mark.parametrize("name", ["docking-critical-instant", "gm-from-a-timed-roll"])
def test_examination_problems_are_swept_together(name):
    problem = json.loads((EXAMPLES / f"{name}.json").read_text(encoding="utf-8")) | {"parameters": {}}
    problem["state"]["displacement"] = "d"
    problem["vessel"]["hull"]["km"] = "a / 11"
    assert in_lanes(problem, ("d", "a"), [[d, a] for d in range(3000, 6000, 200) for a in (-900, 60, 90, 93)])


def numbers_in(holder):
    for key in holder if isinstance(holder, dict) else range(len(holder)):
        if isinstance(holder[key], dict | list):
            yield from numbers_in(holder[key])
        elif type(holder[key]) in (int, float):
            yield holder, key


def test_any_numbers_of_any_problem_may_be_swept():
    chance, fleet, statuses, count = random.Random(6), Fleet.load(EXAMPLES / "fleet"), set(), 0
    course = [json.loads(path.read_bytes()) for path in sorted(EXAMPLES.glob("course-*.json"))]
    for original in [*course, BOOKLET, BOOKLET, BOOKLET]:
        problem = copy.deepcopy(original) | {
            "report": original.get("report", {}) | {"language": chance.choice(["en", "id"])}
        }
        places = list(numbers_in([problem.get(key, {}) for key in ("state", "changes", "targets")]))
        places = chance.sample(places, min(2, len(places)))
        names = tuple(f"p{number}" for number in range(len(places)))
        problem["parameters"] = problem.get("parameters", {})
        for name, (holder, key) in zip(names, places, strict=True):
            problem["parameters"][name], holder[key] = holder[key], name
        spread = chance.choice([0.02, 0.6])
        rows = [
            [
                round((problem["parameters"][name] or 1) * chance.gauss(1, spread), chance.choice([1, 4]))
                for name in names
            ]
            for _ in range(50)
        ]
        answers = in_lanes(problem, names, rows, fleet)
        statuses |= {answered.status for answered in answers.values()}
        count += len(answers)
    assert count > 400
    assert "solved" in statuses


@pytest.mark.parametrize(
    ("change", "statuses"),
    [
        ({}, {"solved", "unbounded"}),
        ({"objective": None}, {"underdetermined"}),
        (
            {"objective": None, "unknowns": {}, "changes": [{"type": "load", "mass": 900, "vcg": "h"}]},
            {"solved", "unmet"},
        ),
    ],
)
def test_rows_part_by_their_status(change, statuses):
    rows = [[h / 2, g / 20] for h in range(24) for g in range(-2, 14)]
    assert {answered.status for answered in in_lanes(DECK_CARGO | change, ("h", "g"), rows).values()} >= statuses


def test_nearly_every_row_of_the_deck_cargo_goes_in_lanes_and_fits_its_closed_form():
    rows = [[8 + h / 2, 0.1 + g / 50] for h in range(10) for g in range(20)]
    answers = in_lanes(DECK_CARGO, ("h", "g"), rows)
    assert len(answers) > 0.85 * len(rows)
    for place, answered in answers.items():
        h, g = rows[place]
        assert json.loads(answered.json)["unknowns"]["x"]["value"] == pytest.approx(8000 * (0.625 - g) / (h - 5.3 + g))


def test_a_phrase_that_one_row_repeats_is_said_once_in_it():
    problem = {
        "vessel": {"hull": {"type": "particulars", "km": 5}},
        "state": {"displacement": 1000, "kg": 5.5},
        "parameters": {"g": 0},
        "targets": {"gm": {"min": "g"}, "equilibrium": "stable"},
    }
    assert len(in_lanes(problem, ("g",), [[2e-6 * step] for step in range(30, 0, -1)])) >= 28


def test_a_parameter_in_the_vessel_is_read_again_and_a_bad_value_is_refused_as_alone():
    problem = {
        "vessel": {"lpp": "l", "hull": {"type": "particulars", "tpc": 20, "mtc": 150, "lcf": 0}},
        "state": {"draft": 6},
        "changes": [{"type": "load", "mass": "w", "lcg": "10 aft of fp"}],
        "parameters": {"l": 100, "w": 1},
    }
    rows = [[length, 10.0 * w] for w in range(1, 21) for length in (90.0, 120.0, -1.0)] + [[90.0, 1e300], [90.0, -5.0]]
    assert len(in_lanes(problem, ("l", "w"), rows)) >= 36
    sweep = Sweep(msgspec.convert(problem, Problem), ("l", "w"), None, None)
    for row in rows[:3] + rows[-2:]:
        try:
            found = sweep.alone(row, None, 20).json
        except InputError as error:
            found = error.args
        assert found == alone(problem, ("l", "w"), row)


def test_lanes_follow_the_first_row_and_fail_where_a_float_would():
    run = LaneRun(40)
    x = Lanes(run, np.arange(40.0, 0.0, -1.0) - 10)
    with np.errstate(all="ignore"):
        inverse = 1 / x
    assert np.flatnonzero(~run.live).tolist() == [30]
    assert inverse > 0
    assert run.live.tolist() == [True] * 30 + [False] * 10
    assert math.copysign(1, round(-x / 1e3).values[0]) == 1
    with pytest.raises(ZeroDivisionError):
        x / 0
    for needs_one_number in (hash, math.sin, np.array, str):
        with pytest.raises(Apart):
            needs_one_number(Lanes(LaneRun(40), np.arange(40.0)))


def test_rows_in_feet_are_worded_together_as_they_are_alone():
    problem = json.loads((EXAMPLES / "trim-in-feet.json").read_text(encoding="utf-8")) | {"parameters": {}}
    problem["changes"][0]["mass"] = "w LT"
    assert in_lanes(problem, ("w",), [[200 + 3 * row] for row in range(100)])


@pytest.mark.parametrize("state", [{"kg": 4.675}, {"gm": 0.625}])
def test_free_surface_by_the_is_code_is_the_same_in_lanes(state):
    tank = {"capacity": 100, "lcg": 0, "vcg": 1, "use": "fuel"}
    tanks = {"A": tank | {"fsm": 400}, "B": tank | {"fsm": 250}, "K": tank | {"fsm": 90, "use": "cargo"}}
    problem = DECK_CARGO | {
        "vessel": DECK_CARGO["vessel"] | {"tanks": tanks},
        "state": state | {"displacement": 8000, "tanks": {"A": "a", "B": "full", "K": "a"}},
        "parameters": DECK_CARGO["parameters"] | {"a": 50},
        "free_surface": "is_code",
    }
    assert len(in_lanes(problem, ["h", "a"], [[8 + row / 10, (0, 40, 60, 99, 100)[row % 5]] for row in range(60)]))


def test_her_items_and_her_next_state_are_swept_as_they_are_solved_alone():
    report = {"report": {"items": True, "state": True}}
    rows = [[9 + step / 10, 0.3 + step / 200] for step in range(40)]
    assert len(in_lanes(DECK_CARGO | report, ("h", "g"), rows)) == len(rows)
    state = {"weights": [{"name": "Crate", "mass": 30, "lcg": 5, "vcg": 6}], "tanks": {"P": "f", "oil": 20}}
    changes = [{"type": "discharge", "mass": "w", "lcg": 5, "vcg": 6}]
    built_up = {"vessel": vessel("particulars", {}), "state": state, "changes": changes, "parameters": {}}
    assert in_lanes(built_up | report, ("f", "w"), [[f, w] for f in (*range(50, 75), 0, 123) for w in (10, 30, 40)])
