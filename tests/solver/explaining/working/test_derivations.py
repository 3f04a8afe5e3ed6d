"""Unknowns on tables, boxes and prisms are derived as in a first course. The ships are made up."""

import math
import random

import pytest

import keelsolve
from keelsolve.problem.solution import Answer
from tests.arithmetic import read
from tests.builders import as_json, load, shift, solved, unknowns
from tests.marking import faults

BOX = {"lpp": 60, "breadth": 10, "depth": 6, "hull": {"type": "box"}}
PRISM = {"lpp": 40, "breadth": 12, "depth": 8, "hull": {"type": "prism"}}
ROWS = """Draft,Displacement,TPC,MTC,LCB,LCF,KB,KM
3,3000,10.3,60,1.2,0.6,1.6,8.2
4,4050,10.6,65,1.0,0.1,2.1,7.6
5,5130,11,71,0.7,-0.7,2.65,7.3
6,6250,11.4,78,0.4,-1.6,3.2,7.25"""
KN = """Displacement,10,20,30,40,50,60
3000,1.43,2.87,4.2,5.2,5.9,6.3
4500,1.3,2.65,3.98,5.05,5.75,6.15
6500,1.27,2.55,3.75,4.75,5.45,5.9"""
BY_TRIM = """Trim,Draft,Displacement,LCB,KB,KM
0,4,4050,1.0,2.1,7.6
0,5,5130,0.7,2.65,7.3
1,4,4052,-0.6,2.11,7.63
1,5,5139,-0.68,2.66,7.33"""
# What is read off a curve or closed in on, and what her exact shape adds.
MEASURED = ("trials", "closing_in", "kn_on_curve", "gz_table", "exact")


def table(rows, **hull):
    return {"lpp": 100, "hull": {"type": "table", "hydrostatics": {"csv": rows}, **hull}}


TABLE, CURVES = table(ROWS), table(ROWS, cross_curves={"csv": KN})
SOUNDINGS = "Sounding,Volume,LCG,TCG,VCG,Inertia\n0,0,0,4,0,50\n1,40,0,4,0.5,50\n2,90,0,4,1.05,50\n3,150,0,4,1.6,50"
TANKED = {"hull": {"type": "particulars", "km": 7}, "tanks": {"a": {"table": {"csv": SOUNDINGS}}}}
FILL = {"type": "fill", "tank": "a"}
AFLOAT = {"draft": 3, "kg": 3.5}
AT_30 = {"heel_angles": [30]}


def ask(vessel, state, changes, targets, names="x", most=None, **rest):
    problem = {"vessel": vessel, "state": state, "changes": changes, "targets": targets, **rest}
    problem["unknowns"] = unknowns(*names) if isinstance(names, str) else names
    return problem | ({"objective": {"maximize": most}} if most else {})


def root(a, b, c, sign):
    return (-b + sign * math.sqrt(b * b - 4 * a * c)) / (2 * a)


def tan(degrees):
    return math.tan(math.radians(degrees))


DECK_CARGO = ask(BOX, AFLOAT, [load("x", vcg=6.5)], {"gm": {"min": 0.3}}, most="x")
# Each with the first unknown's value, worked by hand.
COURSE = {
    "deck cargo on a box": (DECK_CARGO, 615 * root(0.5, -6.8, 9 + 100 / 12, -1) - 1845),
    "cargo between two drafts": (ask(TABLE, {"draft": 4}, [load("x")], {"draft": 5}), 1080),
    "discharge between rows": (
        ask(TABLE, {"draft": 5.6}, [{"type": "discharge", "mass": "x"}], {"draft": 4.3}),
        5802 - 4374,
    ),
    "cargo by TPC alone": (
        ask(table("Draft,TPC\n3,10\n4,11\n5,12"), {"draft": 3.5}, [load("x")], {"draft": 4.5}),
        1100,
    ),
    "cargo from a stated weight": (
        ask(TABLE, {"draft": 4, "displacement": 4070}, [load("x")], {"draft": 4.5}),
        540,
    ),
    "deck cargo with KM from a table": (
        ask(TABLE, {"draft": 4, "kg": 6.5}, [load("x", vcg=10)], {"gm": {"min": 0.5}}, most="x"),
        1080 * root(324, 4347, -2430, 1),
    ),
    "ballast for an even keel": (
        ask(TABLE, {"displacement": 4050, "lcg": 0}, [load("x", lcg=35)], {"trim": 0}),
        1080 * root(324, 37935, -4050, 1),
    ),
    "a place for a trim": (
        ask(TABLE, {"draft": 4}, [load(1080, lcg="x")], {"trim": 0.5}),
        (5130 * 0.7 - 50 * 71 - 4050) / 1080,
    ),
    "a mass and its place": (ask(TABLE, {"draft": 4}, [load("x", lcg="d")], {"draft": 5, "trim": 0.4}, "xd"), 1080),
    "two holds for an even keel": (
        ask(TABLE, {"draft": 4}, [load("x", lcg=-30), load("y", lcg=20)], {"draft_ap": 5, "draft_fp": 5}, "xy"),
        (4050 + 20 * 1080 - 5130 * 0.7) / 50,
    ),
    "drafts in a trimmed table": (
        ask(table(BY_TRIM), AFLOAT | {"draft": 4}, [load("x", lcg="d", vcg=5)], {"draft_ap": 5, "draft_fp": 4}, "xd"),
        (4052 + 5139) / 2 - 4050,
    ),
    "limiting KG for a GM": (ask(TABLE, {"displacement": 4590, "kg": "x"}, [], {"gm": {"min": 0.15}}, most="x"), 7.3),
    "limiting KG for a GZ": (
        ask(CURVES, {"displacement": 5000, "kg": "x"}, [], {"gz.0.gz": {"min": 0.5}}, most="x", report=AT_30),
        (3.9225 - 0.5) / 0.5,
    ),
    "KG from a list, by KN": (
        ask(CURVES, {"displacement": 4500, "kg": "x"}, [shift(90, dy=6)], {"list": 10}),
        1.3 / math.sin(math.radians(10)) - 0.12 / tan(10),
    ),
    "KG from a box's list": (
        ask(BOX, {"draft": 3, "kg": "x"}, [shift(20, dy=4)], {"list": 5}),
        1.5 + 25 / 9 - 80 / 1845 / tan(5) + 25 / 18 * tan(5) ** 2,
    ),
    "the density that she moves to": (
        ask(TABLE, {"draft": 4}, [{"type": "water", "density": "x"}], {"draft": 4.05}),
        1.025 * 4050 / 4104,
    ),
    "the density that she lies in": (
        ask(TABLE, {"draft": 4, "displacement": 4000, "water_density": "x"}, [], {}),
        1.025 * 4000 / 4050,
    ),
    "a freeboard": (
        ask(BOX, AFLOAT, [load("x", vcg=3, lcg=0)], {"freeboard": {"min": 1.5}}, most="x"),
        922.5,
    ),
    "two parcels for a draft and a GM": (
        ask(BOX, AFLOAT, [load("x", vcg=6.5), load("y", vcg=2)], {"gm": 0.5, "draft": 4}, "xy"),
        (2460 * (2 + 100 / 48 - 0.5) - 6457.5 - 1230) / 4.5,
    ),
    "cargo in a state that is built up": (
        ask(
            BOX | {"lightship": {"mass": 900, "vcg": 3, "lcg": 0}},
            {"weights": [{"mass": "x", "vcg": 5, "lcg": 0}]},
            [],
            {"gm": {"min": 0.5}},
            most="x",
        ),
        615 * root(0.5, -5.5, 100 / 12 + 1800 / 615, -1) - 900,
    ),
    "the draft at which a box is neutral": (
        ask(BOX, {"draft": "x", "kg": 4.2}, [], {"gm": 0}, {"x": {"max": 4}}),
        root(0.5, -4.2, 100 / 12, -1),
    ),
    "low cargo in a prism": (
        ask(PRISM, {"draft": 4, "kg": 3.5}, [load("x", vcg=3.5)], {"gm": 1.5}),
        30.75 * (5 / (2 / 3 + 0.375)) ** 2 - 492,
    ),
    "a sounding that brings her upright": (
        ask(TANKED, {"displacement": 5000, "kg": 6, "tcg": -0.06}, [FILL | {"to": {"sounding": "x"}}], {"list": 0}),
        1 + (75 / 1.025 - 40) / 50,
    ),
    "an end draft for a freeboard": (
        ask(
            TABLE | {"depth": 8, "breadth": 15},
            {"draft": 4},
            [load(1080, lcg="x")],
            {"freeboard": 2.5},
            {"x": {"max": 0}},
        ),
        (5130 * 0.7 - 7100 * 0.5 / 0.493 - 4050) / 1080,
    ),
    "a shift for a box's trim": (
        ask(BOX, AFLOAT, [shift("x", dx=-30)], {"trim": 0.5}),
        1845 * 0.5 / 60 * (98 + 0.25 / 72) / 30,
    ),
}


def text_of(solution):
    return "\n".join(f"{step.id} {step.title} {step.text}" for step in solution.working)


def step(solution, id):
    return next(one for one in solution.working if one.id == id)


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize("name", COURSE)
def test_a_first_course_is_derived(name, language):
    problem, expected = COURSE[name]
    problem = problem | {"report": problem.get("report", {}) | {"language": language}}
    solution = solved(problem)
    assert step(solution, "solve.x").value == pytest.approx(expected, rel=1e-5)
    assert "trial" not in text_of(solution) and "ntegra" not in text_of(solution)
    assert faults(problem, solution, measured=MEASURED) == []


@pytest.mark.parametrize("name", COURSE)
def test_a_derivation_holds_in_other_units_and_axes(name):
    problem = COURSE[name][0]
    in_feet = solved(problem | {"report": problem.get("report", {}) | {"units": "imperial"}})
    assert as_json(in_feet)["working"]
    printed = {name: read(step(in_feet, f"solve.{name}").text.rpartition(" = ")[2]).at({}) for name in in_feet.unknowns}
    in_feet.unknowns = {name: Answer(value=value, unit="") for name, value in printed.items()}
    assert [fault for fault in faults(problem, in_feet, measured=MEASURED) if "from nowhere" not in fault] == []
    turned = problem | {"vessel": problem["vessel"] | {"axes": {"y_positive": "starboard"}}}
    assert faults(turned, solution := solved(turned), measured=MEASURED) == []
    assert "trial" not in text_of(in_feet) + text_of(solution)


def test_a_quadratic_has_both_its_roots_and_the_reason_for_one():
    found = step(solved(DECK_CARGO), "solve.root")
    assert "T² − 13.6T + 34.667 = 0" in found.text and "deck under water" in found.comment
    assert [line.split(" = ")[-1] for line in found.text.splitlines()[-2:]] == ["10.202 m", "3.398 m"]


def test_a_quadratic_on_a_textbook_hull_names_what_the_other_root_fails():
    vessel = {"hull": {"type": "particulars", "km": 7}}
    problem = ask(vessel, {"displacement": 5000, "kg": 6.5}, [load("x", vcg="1 + 0.005 * x")], {"gm": 0.6})
    solution = solved(problem | {"unknowns": {"x": {"max": 500}}})
    found = step(solution, "solve.x")
    assert f"= {root(0.005, -5.4, 500, 1):.2f} t" in found.text and "x ≤ 500 t" in found.comment
    assert faults(problem, solution, [500]) == []


def test_a_cubic_is_closed_in_on():
    solution = solved(ask(TABLE, {"draft": 4.4}, [load("x", lcg=-30)], {"draft_ap": 5.1}))
    values = [float(value.replace("−", "-")) for _, value in step(solution, "solve.closing_in").table.rows]
    assert values[0] * values[1] < 0 and values[2] * values[3] < 0
    assert abs(values[2] - values[3]) < 0.2 * abs(values[0] - values[1])


def test_the_variable_takes_no_name_of_the_users():
    problem = ask(BOX, AFLOAT, [load("T", vcg=6.5)], {"gm": 0.3}, {"T": {"max": 500}})
    assert "T = 615d − 1845" in step(solved(problem), "solve.weight").text


def test_hand_formulas_for_trim_say_how_far_off_they_are():
    solution = solved(COURSE["a shift for a box's trim"][0])
    assert "x = 50.225 + 0.00178 = 50.227 t" in step(solution, "solve.exact").text


def test_past_her_deck_edge_a_box_is_tried_and_the_trials_are_real():
    problem = ask(BOX, {"draft": 5, "kg": 3}, [shift("x", dy=4)], {"list": 20})
    rows = step(solved(problem), "solve.trials").table.rows
    assert len(rows) > 3 and rows[-1][1] == "20"
    for mass, angle in rows:
        forward = solved({"vessel": BOX, "state": problem["state"], "changes": [shift(float(mass), dy=4)]})
        assert forward.after.list_ == pytest.approx(float(angle), abs=2e-3)


def test_trials_of_several_unknowns_close_in():
    changes = [shift("x", dy=4), shift("y", dx=-20)]
    solution = solved(ask(BOX, {"draft": 5, "kg": 3}, changes, {"list": 20, "trim": 0.5}, "xy"))
    found = step(solution, "solve.trials").table
    errors = [abs(float(row[2]) - 20) + abs(float(row[3]) - 0.5) for row in found.rows]
    assert found.columns[:2] == ["x (t)", "y (t)"] and errors[0] > errors[-2] >= errors[-1] == 0


@pytest.mark.parametrize("seed", range(12))
def test_a_box_with_no_unknown_is_worked_by_her_formulas(seed):
    draw = random.Random(seed)
    aft, forward = (round(draw.uniform(2.6, 3.2), 2) for _ in range(2))
    state = draw.choice([{"draft": aft}, {"draft_ap": aft, "draft_fp": forward}, {"displacement": 1900, "lcg": -0.4}])
    centre = {"vcg": 4, "lcg": draw.choice([0, -18, 11]), "tcg": draw.choice([0, 1.5, -2.5])}
    problem = {"vessel": BOX, "state": state | {"kg": 3.4}, "changes": [load(draw.randrange(40, 120), **centre)]}
    solution = keelsolve.solve(problem)
    assert "Integrating" not in text_of(solution)
    assert faults(problem, solution, measured=(*MEASURED, "draft_max")) == []


@pytest.mark.parametrize("vessel", [TABLE, table(BY_TRIM), table("Draft,TPC\n3,10\n4,11\n4.5,11.3\n6,12")])
@pytest.mark.parametrize("density", [1.025, 1.01])
def test_a_table_with_no_unknown_has_no_number_from_nowhere(vessel, density):
    state = {"draft_ap": 4.5, "draft_fp": 4.1, "kg": 6, "water_density": density}
    problem = {"vessel": vessel, "state": state, "changes": [load(420, lcg=-4, vcg=5)]}
    assert faults(problem, solved(problem), measured=MEASURED) == []
    assert as_json(solved(problem | {"report": {"units": "imperial"}}))["working"]
