"""Constraints, and objectives with functions, against answers worked by hand."""

import math
import random

import msgspec
import numpy as np
import pytest
from pytest import approx

import keelsolve
from keelsolve.report import render
from keelsolve.sweeping import Sweep
from tests.builders import example, load, particulars, refusal, solved, unknowns

# Trim by the stern is (10 b − 20 a) / 10000, and the moment to port is 2 a − 3 b.
PARCELS = {
    "vessel": {"lpp": 100, **particulars(km=8, tpc=20, mtc=100, lcf=0)},
    "state": {"displacement": 10000, "kg": 6, "draft": 5},
    "changes": [load("a", lcg=20, tcg=2, vcg=5), load("b", lcg=-10, tcg=-3, vcg=8)],
    "unknowns": unknowns(a={"max": 400}, b={"max": 400}),
}
DECK_CARGO = {
    "vessel": particulars(km=5.3),
    "state": {"displacement": 8000, "kg": 4.675},
    "changes": [load("x", vcg=9)],
    "unknowns": unknowns("x"),
    "objective": {"maximize": "x"},
}
# 0.4 m by the head, with her forward tanks full. A tonne moved aft trims her by 55 / 9600 m.
BARGE = example("barge-ballast-plan", targets={})
BOX_BARGE = BARGE | {
    "vessel": BARGE["vessel"] | {"hull": {"type": "box"}},
    "state": {"draft": 3.6, "kg": 8, "trim": "0.4 by the head", "tanks": {"FP": "full", "FS": "full"}},
}


def values(solution):
    return [answer.value for answer in solution.unknowns.values()]


@pytest.mark.parametrize(
    ("constraints", "objective", "expected", "optimality"),
    [
        (["a + b = 600"], {"minimize": "abs(trim)"}, [200, 400], "global"),
        (["a + b = 600"], {"minimize": "max(a, b)"}, [300, 300], "global"),
        (["a + b = 450"], {"maximize": "min(a, 2 * b)"}, [300, 150], "global"),
        (["a + b = 600"], {"minimize": "abs(tcg)"}, [360, 240], "global"),
        (["a + b = 600"], {"minimize": "abs(list)"}, [360, 240], "local"),
        (["a + b = 600"], {"maximize": "abs(trim)"}, [400, 200], "local"),
        (["abs(trim) <= 10 cm"], {"maximize": "a + b"}, [250, 400], "global"),
        (["-2 * abs(trim) >= -0.2"], {"maximize": "a + b"}, [250, 400], "global"),
        (["abs(a - 100) + abs(b - 200) <= 50"], {"maximize": "a + 2 * b"}, [100, 250], "global"),
        (["displacement * abs(tcg) <= 110"], {"maximize": "a - b"}, [400, 230], "global"),
        (["abs(trim) >= 0.3"], {"minimize": "a + b"}, [150, 0], "local"),
        (["abs(trim) >= 0.3"], {"minimize": "5 * a + b"}, [0, 300], "local"),
        (["abs(trim) = 0.3"], {"minimize": "5 * a + b"}, [0, 300], "local"),
        (["a * b >= 10000"], {"minimize": "a + 4 * b"}, [200, 50], "local"),
    ],
)
def test_two_parcels(constraints, objective, expected, optimality):
    solution = solved(PARCELS | {"constraints": constraints, "objective": objective})
    assert (values(solution), solution.optimality) == (approx(expected, abs=0.05), optimality)


def test_the_worst_of_several_lines_is_least_where_a_grid_says():
    chance, grid = random.Random(14), np.mgrid[0:401:2, 0:401:2]
    for _ in range(12):
        p, q, r, s, t, u = (chance.randint(-9, 9) for _ in range(6))
        text = f"max({p} * a + {q} * b, {r} * a + 500) + abs({s} * a + {t} * b - 300) / 2 - min(a, {u} * b)"
        a, b = grid
        costs = np.maximum(p * a + q * b, r * a + 500) + abs(s * a + t * b - 300) / 2 - np.minimum(a, u * b)
        both = solved(PARCELS | {"objective": {"minimize": text}})
        one = solved(
            PARCELS | {"objective": {"minimize": text}, "unknowns": {"a": {"max": 400}}, "parameters": {"b": 100}}
        )
        assert both.optimality == one.optimality == "global"
        # No slope is over 23, and a point of the grid is within a tonne each way.
        assert costs.min() - 46 <= both.objective <= costs.min() + 1e-6
        assert costs[:, 50].min() - 23 <= one.objective <= costs[:, 50].min() + 1e-6


def test_the_example_of_three_parcels():
    """With b = c = t and a = 900 − 2t, her moment by the head is 27000 − 70t, which may be 2000."""
    solution = solved(example("three-parcels"))
    assert (solution.objective, solution.optimality) == (approx(2500 / 7), "global")
    assert solution.constraints[1].sensitivity == approx(-10000 / 70)
    lines = [step.text.splitlines()[-1] for step in solution.working if "equation" in step.id]
    assert lines == ["a + b + c = 900", "30a + 10b − 20c ≤ 2000", "b − c = 0"]


@pytest.mark.parametrize("size", [1e-6, 1, 1e6])
def test_a_constraint_stands_as_the_same_target_does_at_any_size(size):
    solution = solved(DECK_CARGO | {"constraints": [f"{size} * gm >= {0.3 * size}", "x <= 1000"]})
    held, slack = solution.constraints
    assert (values(solution), held.binding, held.sensitivity) == (approx([650]), True, approx(-8650 / 4 / size))
    assert (slack.binding, slack.margin, slack.unit, slack.sensitivity) == (False, approx(350), "t", 0)
    fixed = DECK_CARGO | {"unknowns": {}, "parameters": {"x": 650.1}, "constraints": [held.text]}
    assert keelsolve.solve(fixed).status == "unmet"


def test_an_unknown_that_stands_only_in_a_constraint_takes_its_unit():
    problem = PARCELS | {"constraints": ["max(a, b) <= most", "a + b = 500"], "objective": {"minimize": "most"}}
    solution = solved(problem | {"unknowns": unknowns("a", "b", most={"min": "260000 kg"})})
    assert (solution.unknowns["most"].value, solution.unknowns["most"].unit) == (approx(260), "t")


def test_a_conflict_names_the_constraint_and_the_report_quotes_it():
    problem = DECK_CARGO | {"constraints": ["x <= 900", "x >= 700"], "targets": {"gm": {"min": 0.3}}}
    solution = keelsolve.solve(problem)
    assert sorted(solution.conflict) == ["/constraints/1", "/targets/gm"]
    assert "x ≥ 700" in solution.summary
    assert [one.text for one in solution.nearest.constraints] == problem["constraints"]
    page = render(msgspec.convert(problem, keelsolve.Problem), solution, "text")
    assert ["Constraint", "2", "x", ">=", "700", "/constraints/1"] in map(str.split, page.splitlines())


def test_what_does_not_exist_is_no_pass():
    solution = keelsolve.solve(
        {"vessel": particulars(km=7, bm=3), "state": PARCELS["state"], "constraints": ["loll <= 5"]}
    )
    assert (solution.status, solution.constraints[0].margin) == ("unmet", None)
    assert "loll has no value" in solution.summary


def test_each_stage_has_its_own_constraints():
    stages = [
        {"name": "loaded", "changes": [load("x", vcg=9)], "constraints": ["gm >= 0.3"]},
        {"name": "ballasted", "changes": [load(1000, vcg=1)], "constraints": ["gm >= 0.4"]},
    ]
    solution = solved(DECK_CARGO | {"changes": [], "stages": stages})
    assert (values(solution), solution.governing_stage) == (approx([650]), "loaded")
    assert [stage.constraints[0].binding for stage in solution.stages] == [True, False]
    assert refusal(DECK_CARGO | {"changes": [], "stages": stages, "constraints": ["x >= 1"]}).pointer == "/constraints"


def test_quantities_are_in_the_vessel_s_axes():
    vessel = PARCELS["vessel"] | {"axes": {"trim_positive": "head"}}
    problem = PARCELS | {"constraints": ["trim = 0.2", "a + b = 400"]}
    assert values(solved(problem | {"vessel": vessel})) == approx([200, 200])
    assert values(solved(problem)) == approx([200 / 3, 1000 / 3])


@pytest.mark.parametrize(
    ("asked", "trim"),
    [
        ({"constraints": ["abs(trim) <= 0.1"]}, -0.1),
        ({"constraints": ["abs(trim) >= 0.5"]}, 0.5),
        ({"constraints": ["abs(trim) = 0.5"]}, 0.5),
        ({"objective": {"minimize": "abs(trim - 0.2)"}}, 0.2),
        ({"objective": {"minimize": "max(draft_ap, draft_fp)"}}, 0.0),
    ],
)
def test_a_ballast_plan(asked, trim):
    solution = solved(BARGE | asked)
    assert (solution.after.trim, solution.pumped) == (
        approx(trim, abs=1e-5),
        approx((trim + 0.4) * 9600 / 55, abs=0.01),
    )
    assert solved(BOX_BARGE | asked).after.trim == approx(trim, abs=1e-3)


@pytest.mark.parametrize("barge", [BARGE, BOX_BARGE])
def test_a_plan_feels_single_tanks(barge):
    evenly = solved(barge | {"objective": {"maximize": "min(tanks.AP.mass, tanks.AS.mass, tanks.FS.mass)"}})
    assert evenly.objective == approx(410 / 3)
    after = solved(barge | {"constraints": ["tanks.AP.mass >= 100 + 50 * abs(trim)", "tanks.AS.mass = 10"]}).after
    assert (after.tanks["AP"].mass, after.tanks["AS"].mass) == approx((100 + 50 * abs(after.trim), 10), abs=1e-3)


def test_an_odd_id_goes_in_quotes_and_stays_text():
    id = r"DB 1-<b>\{x}$"
    vessel = particulars(km=7) | {"tanks": {id: {"capacity": 90, "vcg": 1}, "1P": {"capacity": 90, "vcg": 1}}}
    problem = DECK_CARGO | {"vessel": vessel, "changes": [{"type": "fill", "tank": id, "to": "x"}]}
    problem["state"] = problem["state"] | {"tanks": {"1P": 30}}
    assert "quotes" in refusal(problem | {"constraints": [f"tanks.{id}.mass <= 20"]}).detail
    problem["constraints"] = [f"2 * tanks.'{id}'.mass <= tanks.1P.mass"]
    solution = solved(problem)
    assert values(solution) == approx([15])
    assert "1-<b>" not in render(msgspec.convert(problem, keelsolve.Problem), solution, "html")


@pytest.mark.parametrize(
    ("text", "code", "said"),
    [
        ("gm", "bad_value", "compares nothing"),
        ("gm > 0.3", "bad_value", ">="),
        ("0 <= gm <= 1", "bad_value", "one comparison"),
        ("1 <= 2", "bad_value", "names nothing"),
        ("gm >= ", "bad_value", "at the end"),
        ("tcg <= 0.5 to port", "bad_value", "no direction"),
        ("gm >= 2x", "bad_value", "not understood"),
        ("gm >= 30 t", "wrong_unit", "t against m"),
        ("gz(1 m) >= 0", "wrong_unit", "m against deg"),
        ("gz(12,5) >= 0", "bad_value", "with a point"),
        ("max(gm) >= 0", "bad_value", "2 arguments or more"),
        ("sqrt(gm) >= 0", "undeclared_name", "no function"),
        ("gmm >= 0", "undeclared_name", "`gm`"),
        ("x(2) >= 0", "bad_value", "declared"),
        ("gm >= fixed", "bad_value", "only in a target"),
        ("gm / (2 - 2) >= 0", "division_by_zero", "zero"),
        ("gz(95) >= 0", "missing_data", "cross curves"),
        ("gm * 1e12 * 1e12 * 1e12 >= 0", "bad_value", "more than"),
        ("abs(" * 31 + "gm" + ")" * 31 + " <= 1", "bad_value", "nested"),
        ("gm >= 0" + " + 0" * 200, "bad_value", "limit"),
    ],
)
def test_a_fault_is_pointed_at(text, code, said):
    error = refusal(DECK_CARGO | {"constraints": ["x <= 100", text]})
    assert (error.code, error.pointer) == (code, "/constraints/1")
    assert said in error.detail


@pytest.mark.parametrize(
    ("text", "pointer"),
    [
        ("x <= lpp", "/vessel/lpp"),
        ("residual(0, 20) >= 0", "/heeling"),
        ("area(0, min(20, flooding_angle)) >= 0", "/vessel/flooding_angle"),
    ],
)
def test_missing_data_are_named(text, pointer):
    error = refusal(DECK_CARGO | {"constraints": [text]})
    assert (error.code, error.pointer) == ("missing_data", pointer)


def test_a_number_with_a_unit_is_not_set_against_an_unknown_in_another():
    problem = DECK_CARGO | {"changes": [load("x LT", vcg=9)]}
    assert refusal(problem | {"constraints": ["x <= 100 LT"]}).code == "wrong_unit"
    assert solved(problem | {"constraints": ["displacement <= 8000 + 100 LT"]}).unknowns["x"].value == approx(100)


def test_a_sweep_gives_the_bytes_of_single_solves():
    problem = DECK_CARGO | {
        "parameters": {"g": 0.3},
        "constraints": ["min(gm, 2 * gm - g) >= g", "abs(x - 500) * g <= 400"],
        "report": {"find": ["max(gm, 0.2) * displacement"], "working": False},
    }
    rows = np.linspace(0.25, 0.45, 30)[:, None]
    answers = Sweep(msgspec.convert(problem, keelsolve.Problem), ("g",), None, None).together(rows, None, 60, math.inf)
    assert len(answers) >= 12
    for place, answered in answers.items():
        assert answered.json == msgspec.json.encode(solved(problem | {"parameters": {"g": float(rows[place, 0])}}))
