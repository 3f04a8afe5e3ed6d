"""The working of shear and bending is checked as a cadet would check it, and the summary says what binds and where."""

import random

import numpy as np
import pytest
from pytest import approx

import keelsolve
from tests.builders import load, shift, solved, unknowns
from tests.girders import FRAMES, HULLS, WATERS, barge, easing, pours, random_weights, ship, spread


def step(solution, id):
    return next(one for one in solution.working if one.id == id)


def cells(solution, id):
    table = step(solution, id).table
    return dict(zip(table.columns, zip(*table.rows[: -1 if table.total else None], strict=True), strict=True))


def numbers(column):
    return np.array([float(cell.replace("−", "-") or 0) for cell in column])


def at_both_ends(column):
    return (numbers(cell.split(" → ")[end] for cell in column) for end in (0, -1))


def asked(vessel, weights, places=(), **report):
    return solved({"vessel": vessel, "state": {"weights": weights}, "report": {"strength_at": list(places), **report}})


def test_a_barge_with_cargo_in_her_end_holds_is_worked_as_in_a_textbook():
    solution = asked(barge(), [spread(400, -40, -20), spread(400, 20, 40)])
    assert cells(solution, "after.girder.load")["Load (t/m)"] == ("10.00", "−10.00", "−10.00", "10.00")
    table = cells(solution, "after.girder.curves")
    assert numbers(table["x (m)"]).tolist() == [-40, -20, 0, 20, 40]
    assert numbers(table["Weight (t)"]).tolist() == [0, 700, 300, 300, 700]
    assert numbers(table["Shear (t)"]).tolist() == [0, 200, 0, -200, 0]
    assert numbers(table["Bending (t·m)"]).tolist() == [0, 2000, 4000, 2000, 0]
    assert table["Remark"] == ("", "greatest shear", "greatest hogging", "", "")
    assert "200 / 10 = 20 m" in step(solution, "after.hogging").text
    assert "steps from 10 t/m to −10 t/m" in step(solution, "after.shear").text
    assert solution.summary.endswith("hogging of 4000 t·m (at midship).")


@pytest.mark.parametrize("count", [2, 7, 70])
@pytest.mark.parametrize("hull", HULLS)
def test_each_row_follows_from_the_one_before_and_the_last_closes(hull, count):
    dice = random.Random(count)
    weights = [one | {"mass": one["mass"] / (1 + count // 10)} for _ in range(10) for one in random_weights(dice)]
    solution = asked(ship(hull), weights[:count], [-12.5, 31])
    table = {name: numbers(column) for name, column in cells(solution, "after.girder.curves").items() if "(" in name}
    x, length, shear, bending = (table[name] for name in ("x (m)", "Length (m)", "Shear (t)", "Bending (t·m)"))
    assert length[1:] == approx(np.diff(x), abs=0.002)
    assert table["Load (t)"] == approx(table["Weight (t)"] - table["Buoyancy (t)"], abs=0.16)
    assert np.diff(shear) == approx(table["Load (t)"][1:], abs=0.16)
    assert table["Area (t·m)"][1:] == approx(length[1:] * (shear[1:] + shear[:-1]) / 2, abs=2.5)
    assert np.diff(bending) == approx((table["Area (t·m)"] + table["Correction (t·m)"])[1:], abs=0.21)
    assert (shear[-1], bending[-1]) == (0, 0)
    assert table["Weight (t)"].sum() == approx(1200 + sum(one["mass"] for one in weights[:count]), abs=1)
    after = solution.after
    assert (bending.max(), -bending.min(), abs(shear).max()) == approx(
        (after.hogging, after.sagging, after.shear), abs=0.06
    )
    assert [bending[x == point.x][0] for point in after.strength] == approx(
        [p.bending for p in after.strength], abs=0.06
    )
    assert len(x) <= 32


def test_the_correction_is_that_of_a_load_that_changes_steadily():
    solution = asked(barge(), [spread(900, -10, 20, 8)])
    aft, forward = at_both_ends(cells(solution, "after.girder.load")["Load (t/m)"])
    table = cells(solution, "after.girder.curves")
    wanted = (aft - forward) * numbers(table["Length (m)"])[1:] ** 2 / 12
    assert numbers(table["Correction (t·m)"])[1:] == approx(wanted, abs=1)
    assert abs(wanted).max() > 100


def test_each_weight_is_shown_as_it_is_spread():
    weights = [spread(600, -10, 10, 2), spread(300, 10, 40, 14), {"mass": 50, "lcg": -20, "vcg": 3, "name": "Crane"}]
    lightship = {"mass": 1200, "vcg": 3}
    lightship["distribution"] = {"columns": ["aft_end", "fwd_end", "mass"], "rows": [[-40, 0, 700], [0, 40, 500]]}
    solution = asked(barge(lightship=lightship), weights)
    table = cells(solution, "after.girder.spread")
    assert table["Spread"] == ("as tabulated, in 2 parts", "trapezoid", "triangle", "point load")
    assert table["Aft → forward (t/m)"] == ("", "12 → 48", "50 → 0", "")
    assert (table["Item"][3], table["Forward end (m)"][2]) == ("Crane", "22.000")
    assert "600 / 20 × (1 + 6 × 2 / 20) = 48 t/m" in step(solution, "after.girder.spread").text


def test_tanks_and_holds_are_named_among_the_weights():
    box = {"length": 10, "breadth": 10, "height": 5, "bottom": 0}
    vessel = barge(tanks={"A": box | {"lcg": -20}}, holds={"H": box | {"lcg": 20}})
    state = {"tanks": {"A": 100}, "holds": {"H": {"mass": 200, "stowage_factor": 1}}}
    table = cells(solved({"vessel": vessel, "state": state, "report": {"strength_at": []}}), "after.girder.spread")
    assert list(zip(table["Item"], table["Aft → forward (t/m)"], strict=True))[1:] == [
        ("Tank A", "10"),
        ("Hold H", "20"),
    ]


def test_a_point_load_has_a_row_of_its_own_and_explains_both_peaks():
    solution = asked(barge(), [{"mass": 400, "lcg": 0, "vcg": 3}])
    table = cells(solution, "after.girder.curves")
    assert (table["Length (m)"][2], table["Weight (t)"][2], table["Shear (t)"][1:3]) == (
        "0.000",
        "400.0",
        ("−200.0", "200.0"),
    )
    assert all("from −200 t to 200 t" in step(solution, id).text for id in ("after.sagging", "after.shear"))


def test_the_limit_is_read_where_the_share_of_it_is_greatest():
    """The shear is 250 t at both ends of the cargo, where the limits are 460 t and 500 t."""
    weights = [spread(500, -40, -30), spread(500, 30, 40)]
    solution = asked(barge(strength=WATERS, frames=FRAMES), [one | {"mass": 1000 / 3} for one in weights])
    shown = step(solution, "after.shear_percent")
    assert "30 m aft of midship (frame 20)" in shown.text
    assert shown.text.splitlines()[1:] == [
        "Qp = 300 + (700 − 300) × 10 / 25 = 460 t",
        "Q% = 100 × 250 / 460 = 54.348 %",
    ]


def test_a_share_of_the_sea_limit_that_is_asked_for_in_harbour_is_worked_too():
    problem = {"vessel": barge(strength=WATERS), "state": {}, "changes": [load(450, lcg=0, vcg=3)]}
    solution = solved(
        problem | {"criteria": {"strength": {"limits": "harbour"}}, "report": {"find": ["bending_percent"]}}
    )
    assert [step(solution, f"after.bending_percent{end}").value for end in ("", "_harbour")] == approx([50, 37.5])


def test_places_follow_her_axes_and_the_table_still_runs_from_aft():
    vessel = barge(axes={"x_origin": "fp", "x_positive": "aft"}, lightship=spread(1200, 80, 0))
    solution = asked(vessel, [spread(400, 80, 60), spread(400, 20, 0)])
    table = cells(solution, "after.girder.curves")
    assert numbers(table["x (m)"]).tolist() == [80, 60, 40, 20, 0]
    assert numbers(table["Shear (t)"]).tolist() == [0, 200, 0, -200, 0]
    assert "at 60 m aft of FP" in step(solution, "after.shear").text


def test_a_thousand_weights_and_places_are_worked_in_a_few_rows_at_whole_frames():
    dice = random.Random(1)
    weights = [{"mass": 2, "lcg": dice.uniform(-35, 35), "length": 3, "vcg": 3} for _ in range(1000)]
    frames = {"columns": ["frame", "x"], "rows": [[0, -40], [113, 40]]}
    for places in ([], np.linspace(-40, 40, 1000).tolist()):
        solution = asked(barge(frames=frames), weights, places)
        assert max(len(one.table.rows) for one in solution.working if "girder" in one.id and one.table) < 45
        assert numbers(cells(solution, "after.girder.spread")["Mass (t)"]).sum() == approx(3200)
        table = cells(solution, "after.girder.curves")
        assert places or all(
            f.isdecimal() for f, remark in zip(table["Frame"], table["Remark"], strict=True) if not remark
        )


def test_of_many_stages_only_the_worst_and_the_last_are_worked_in_full():
    solution = solved(pours(300, 800, -400, -100, 100))
    assert [one.id for one in solution.working if one.id.endswith("curves")] == [
        "stage-2.girder.curves",
        "stage-5.girder.curves",
    ]
    assert "100 × 7000 / 12000 = 58.333 %" in cells(solution, "stage-3.girder.peaks")["Found"]
    assert solution.summary.endswith("sagging at 91.7 % of the harbour limit (at frame 80) at stage “Pour 2”.")


def test_no_load_is_called_the_greatest_while_that_of_a_stage_is_not_known():
    problem = pours(300, 100)
    problem["stages"].append({"changes": [shift(50, dx=10)]})
    assert "greatest load" not in solved(problem).summary


def most(vessel, **demands):
    problem = {"vessel": vessel, "state": {}, "changes": [load("p", lcg=0, vcg=3)], "unknowns": unknowns("p")}
    return problem | {"objective": {"maximize": "p"}} | demands


@pytest.mark.parametrize(
    ("language", "summary", "check"),
    [
        ("en", "900 t, limited by sagging at 100 % of the sea limit (at frame 80).", "(loading manual, at sea)"),
        ("id", "momen sagging sebesar 100 % dari batas di laut (pada gading 80).", "(pedoman pemuatan, di laut)"),
    ],
)
def test_an_officer_is_told_what_binds_and_where(language, summary, check):
    vessel = barge(strength=WATERS, frames=FRAMES)
    solution = solved(most(vessel, criteria={"strength": {}}, report={"language": language}))
    assert solution.summary.endswith(summary)
    assert step(solution, "after.strength").table.rows[0][0].endswith(check)
    # The peak lies where two pieces of the limit meet, and both bind.
    assert len(step(solution, "solve.trials").table.columns) == 2


def test_a_target_on_a_peak_is_found_by_trial_even_in_whole_numbers():
    problem = most(barge(), targets={"sagging": {"max": 9050}}, changes=[load("100 * p", lcg=0, vcg=3)])
    assert solved(problem).summary.endswith("limited by sagging of 9050 t·m (at midship).")
    trials = step(solved(problem | {"unknowns": {"p": {"integer": True}}}), "solve.trials")
    assert trials.table.rows == [["8", "8000"], ["10", "10000"], ["9", "9000"]]


def test_a_limit_that_fails_in_many_places_is_told_once_with_its_worst():
    solution = keelsolve.solve(pours(1500))
    assert solution.summary.count("bending moment ≤ 100 % of the sea limit") == 1
    assert "sagging is 166.67 % of the sea limit (at frame 80)" in solution.summary


def test_a_clash_names_the_check_and_not_its_rule_set():
    solution = keelsolve.solve(easing() | {"criteria": {"strength": {"percent": 60}}})
    assert solution.status == "infeasible"
    assert "≤ 60 % of the sea limit" in solution.summary and "the rules" not in solution.summary


def test_a_plan_shows_shear_and_bending_after_each_step_against_the_limits_that_it_keeps():
    solution = solved(easing())
    rows = step(solution, "after.step-strength").table.rows
    assert rows[0][4:] == ["−10000", "frame 80", "83.3"]
    assert rows[-1][4:] == ["−9000", "frame 80", "75.0"]
    assert len(rows) == len(solution.plan) + 1
    assert "the harbour limit" in step(solution, "after.plan").comment
