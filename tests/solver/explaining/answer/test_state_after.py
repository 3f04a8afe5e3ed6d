"""The state from which the next problem starts."""

import json

import msgspec
import pytest

import keelsolve
from keelsolve.report import render
from tests.builders import EXAMPLES, as_json, codes, example, load, particulars, refusal, shift, solved
from tests.on_board import differences, replayed, reporting
from tests.voyages import vessel, voyage

BARGE = vessel("box", {})
# A hull that holds its particulars works these afresh from each state's displacement.
AFRESH = ("/gml", "/km", "/kb", "/bm")


def stated(problem, **options):
    return solved(reporting(problem, state=True), **options)


def assert_replays(problem, solution, fleet=None, **more):
    again = solved(replayed(problem, solution, **more), fleet=fleet)
    # A survey and an inclining test are events, and no part of her condition.
    passed_over = ("/survey", "/inclining", *(AFRESH if solution.method == "textbook" else ()))
    apart = differences(as_json(solution.after), as_json(again.after))
    assert [one for one in apart if not one[0].startswith(passed_over)] == []
    return again


@pytest.mark.parametrize("seed", range(45))
def test_it_gives_her_final_condition_again(seed):
    solution = stated(problem := voyage(seed))
    assert_replays(problem, solution)
    assert (solution.state_after.displacement is None) == ("weights" in problem["state"])
    assert not {"no_state", "state_differs", "state_level"} & set(codes(solution.warnings))


def assert_example_replays(problem, fleet=None):
    solution = stated(problem, fleet=fleet, folder=EXAMPLES)
    if solution.state_after is None:
        (why,) = (one.message for one in solution.warnings if one.code == "no_state")
        assert any(cause in why for cause in ("open to the sea", "aground", "particulars change"))
        return
    last = (problem.get("stages") or [problem])[-1]
    demands = {key: last[key] for key in ("targets", "criteria", "constraints") if key in last}
    if "fixed" in json.dumps(demands):
        del demands["targets"]
    assert_replays(problem, solution, fleet, report=problem.get("report", {}), **demands)


@pytest.mark.parametrize("name", ["course-most-deck-cargo", "course-cargo-to-the-marks", "draft-survey-cargo"])
def test_a_limit_that_was_just_met_is_still_met(name):
    assert_example_replays(example(name))


@pytest.mark.slow
def test_every_example_replays_or_says_why_not():
    fleet = keelsolve.Fleet.load(EXAMPLES / "fleet")
    for path in sorted(EXAMPLES.glob("*.json")):
        assert_example_replays(example(path.stem), fleet)


def test_her_strength_is_the_same_after_a_discharge_from_the_lightship():
    changes = [{"type": "discharge", "mass": 90, "lcg": 20, "vcg": 4, "length": 8}, shift(40, dy=3, dz=1)]
    changes += [load(300, lcg=-10, vcg=5, length=12), {"type": "stow", "hold": "1", "mass": 200, "stowage_factor": 2}]
    problem = {"vessel": BARGE, "state": {"holds": {"1": {"mass": 300, "stowage_factor": 0.4}}}, "changes": changes}
    problem["report"] = {"strength_at": [-15, 0, 18]}
    solution = stated(problem)
    assert solution.after.bending > 0
    assert_replays(problem, solution, report=problem["report"])
    again = msgspec.convert(replayed(problem, solution), keelsolve.Problem)
    text = render(again, keelsolve.solve(again), "text")
    assert all(words in text for words in ("Taken off her", "Shifted on board", "1, layer 2"))


def test_a_shift_along_her_still_leaves_her_strength_unknown():
    problem = {"vessel": BARGE, "state": {}, "changes": [shift(40, dx=9)]}
    error = refusal(replayed(problem, stated(problem), criteria={"strength": {}}))
    assert (error.code, error.pointer) == ("missing_data", "/state/shifted/0/dx")


def test_full_comes_back_full_and_empty_empty():
    changes = [{"type": "transfer", "from": "P", "to": "S", "mass": "x"}]
    changes += [{"type": "stow", "hold": "1", "mass": "y", "stowage_factor": "47 ft3/LT"}]
    problem = {"vessel": BARGE, "state": {"tanks": {"P": "100 / 3", "S": "123 - 100 / 3"}}, "changes": changes}
    state = stated(problem | {"unknowns": {"x": {}, "y": {}}, "objective": {"maximize": "x + y"}}).state_after
    assert (state.tanks, state.holds["1"].mass) == ({"S": "full"}, "full")


def test_the_codes_free_surface_is_not_taken_twice_from_a_gm():
    ship = {"tanks": BARGE["tanks"], "lpp": 80}
    problem = {
        "vessel": ship,
        "state": {"displacement": 900, "gm": 1, "tanks": {"oil": "full"}},
        "free_surface": "is_code",
    }
    solution = stated(problem)
    assert solution.after.gm == pytest.approx(1 - 0.9 * 10 * 4**3 / 12 / 900)
    assert solution.state_after.gm == pytest.approx(1)


@pytest.mark.parametrize(
    ("ship", "state", "change", "why"),
    [
        (BARGE, {}, {"type": "flood", "space": "P"}, "open to the sea"),
        (BARGE, {}, {"type": "ground", "mass": 50, "lcg": -30}, "aground"),
        (particulars(tpc=10), {"draft": 5}, load(50, tcg=6), "list is not known"),
        (particulars(km=8, after={"km": 7}), {"displacement": 900, "kg": 6}, load(50, vcg=6), "particulars change"),
        (vessel("table", {}), {"draft": 9, "kg": 4}, load(50, lcg=0, vcg=6), "beyond the limits"),
    ],
)
def test_no_state_is_given_that_would_hide_her_plight(ship, state, change, why):
    solution = keelsolve.solve({"vessel": ship, "state": state, "changes": [change], "report": {"state": True}})
    assert solution.state_after is None
    assert [why in one.message for one in solution.warnings if one.code == "no_state"] == [True]


def test_particulars_that_were_held_are_said_to_differ():
    problem = {
        "vessel": BARGE,
        "state": {"draft": 3, "kg": 6},
        "changes": [load(1640, lcg=0, vcg=6)],
        "method": "textbook",
    }
    (said,) = (one.message for one in stated(problem).warnings if one.code == "state_differs")
    assert f"`gm` = {2 + 400 / 48 - 6:.3f} m, and not {1.5 + 400 / 36 - 6:.3f} m" in said


def test_a_trim_that_is_lost_is_said():
    ship = particulars(tpc=10, mtc=100, lcf=0) | {"lpp": 100}
    solution = stated({"vessel": ship, "state": {"draft_ap": 5, "draft_fp": 4}, "changes": [load(100)]})
    assert solution.state_after.draft == pytest.approx(4.6)
    assert "state_level" in codes(solution.warnings)


@pytest.mark.parametrize(
    ("state", "code", "pointer"),
    [
        ({"draft": 3, "removed": [{"mass": 5}]}, "contradiction", "/state/removed"),
        ({"draft": 3, "shifted": [{"mass": 5}]}, "contradiction", "/state/shifted"),
        ({"removed": [{"mass": -5}]}, "bad_value", "/state/removed/0/mass"),
        ({"removed": [{"mass": 4000}]}, "bad_value", "/state"),
        ({"shifted": [{"mass": 4000, "dz": 1}]}, "bad_value", "/state/shifted/0/mass"),
        (
            {"holds": {"1": {"mass": 700, "stowage_factor": 1, "on_top": [{"mass": 60, "stowage_factor": 2}]}}},
            "hold_overflow",
            "/state/holds/1/on_top/0/mass",
        ),
    ],
)
def test_a_state_that_cannot_be_is_refused(state, code, pointer):
    error = refusal({"vessel": BARGE, "state": state})
    assert (error.code, error.pointer) == (code, pointer)
