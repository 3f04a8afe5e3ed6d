"""An inclining test, against the closed forms of a straight line."""

import random
import statistics
from math import sqrt

import msgspec
import pytest

import keelsolve
from keelsolve.report import render
from tests.builders import EXAMPLES, answer, codes, example, particulars, refusal, solved
from tests.marking import faults

BOX = {"lpp": 100, "breadth": 16, "depth": 9, "hull": {"type": "box"}}


def inclining(pendulums, *readings):
    return {"pendulums": pendulums, "readings": [{"moment": moment, "deflections": rest} for moment, *rest in readings]}


def inclined(*test, **more):
    return {"state": {"displacement": 5000, "inclining": inclining(*test)}} | more


def test_one_reading_is_joined_to_the_origin():
    solution = solved(inclined([8], ("12 * 10", 0.2)))
    assert solution.before.inclining.gm == solution.after.gm == pytest.approx(120 * 8 / (5000 * 0.2))
    assert solution.before.inclining.standard_error is None
    assert not solution.warnings
    assert "GM = w·d / (Δ × tan φ) = 120 / (5000 × 0.025) = 0.96 m" in solution.working[-1].text


@pytest.mark.parametrize("seed", range(8))
def test_the_line_is_that_of_least_squares_and_its_working_is_sound(seed):
    chance = random.Random(seed)
    lengths = [chance.choice((5, 6.5, 8)) for _ in range(chance.randint(1, 3))]
    moments = [0, 80, 160, 0, -80, -160][: chance.randint(3, 6)]
    readings = [
        (moment, *(round(length * moment / 4000 + chance.gauss(0.004, 0.002), 3) for length in lengths))
        for moment in moments
    ]
    vessel = particulars(km=7) | {"axes": {"y_positive": chance.choice(("port", "starboard"))}}
    problem = inclined(lengths, *readings, vessel=vessel, report={"language": chance.choice(("en", "id"))})
    points = [
        (moment, swing / length) for moment, *rest in readings for swing, length in zip(rest, lengths, strict=True)
    ]
    xs, ys = zip(*points, strict=True)
    slope, intercept = statistics.linear_regression(xs, ys)
    error = slope * sqrt((statistics.correlation(xs, ys) ** -2 - 1) / (len(xs) - 2))
    solution = solved(problem)
    found = solution.before.inclining
    assert (found.gm, found.intercept) == pytest.approx((1 / (5000 * slope), intercept), abs=1e-8)
    assert found.standard_error == pytest.approx(found.gm * error / slope, abs=1e-8)
    assert solution.before.kg == pytest.approx(7 - found.gm)
    assert faults(problem, solution) == []


@pytest.mark.parametrize("side", ["port", "starboard"])
def test_directions_mean_the_same_in_either_axes(side):
    problem = inclined(
        [8], ("100 stbd", "20 cm kanan"), ("100 to port", "0.2 port"), vessel={"axes": {"y_positive": side}}
    )
    assert solved(problem).after.gm == pytest.approx(0.8)


@pytest.mark.parametrize("method", [None, "textbook"])
def test_kg_follows_from_a_shape_with_free_surface_taken_off(method):
    state = {"draft": 4, "fsm": 656, "inclining": inclining([8], (164, 0.2))}
    before = solved({"vessel": BOX, "state": state, "method": method}).before
    assert (before.gm, before.kg) == pytest.approx((1, 2 + 16**2 / 48 - 1 - 0.1))


def test_drafts_read_at_a_list_weigh_her_as_she_lies():
    prism = BOX | {"hull": {"type": "prism"}}
    before = solved({"vessel": prism, "state": {"draft": 6, "list": 8, "inclining": inclining([8], (80, 0.2))}}).before
    assert before.gm * before.displacement == pytest.approx(80 * 8 / 0.2)


def test_on_her_tables_it_is_as_if_gm_were_given():
    fleet, drafts = keelsolve.Fleet.load(EXAMPLES / "fleet"), {"draft_ap": 4.4, "draft_fp": 3.8}
    tested = solved(
        {"vessel": "kenari", "state": drafts | {"inclining": inclining([8], (100, 0.2))}}, fleet=fleet
    ).before
    given = solved({"vessel": "kenari", "state": drafts | {"gm": 4000 / tested.displacement}}, fleet=fleet).before
    assert (tested.gm, tested.kg) == pytest.approx((given.gm, given.kg))


def test_the_weights_come_off_to_leave_the_lightship():
    problem = example("inclining-to-the-lightship")
    solution = solved(problem)
    kg = 7.85 - solution.before.inclining.gm - 45 / 3260
    assert solution.after.kg == pytest.approx((3260 * kg - 20 * 10.4 - 40 * 0.6) / 3200)
    assert solution.after.gm == pytest.approx(7.92 - solution.after.kg)
    assert faults(problem, solution) == []
    page = render(msgspec.convert(problem, keelsolve.Problem), solution, "html")
    assert "Fitted line" in page
    assert "186 mm to port" in page


def test_a_reading_or_the_displacement_may_be_unknown():
    sought = {"unknowns": {"x": {}}, "targets": {"gm": 0.8}}
    assert answer(inclined([8], (100, "x"), **sought)) == pytest.approx(0.2)
    assert answer(inclined(["x"], (100, 0.2), **sought)) == pytest.approx(8)
    assert answer({"state": {"displacement": "x", "inclining": inclining([8], (100, 0.2))}} | sought) == pytest.approx(
        5000
    )


@pytest.mark.parametrize(
    ("test", "warned"),
    [
        (([12], (100, 0.2)), ["inclining_heel"]),
        (([4], (300, 0.3)), ["inclining_heel"]),
        (([4], (100, 0.14)), ["inclining_deflection"]),
        (([8], (0, 0), (100, 0.1), (200, 0.2), (-100, -0.1), (-200, -0.17)), ["inclining_off_line"]),
    ],
)
def test_a_poor_test_is_warned_of(test, warned):
    warnings = solved(inclined(*test)).warnings
    assert codes(warnings) == warned
    assert ("/readings/4/deflections/0" in warnings[0].message) == (warned == ["inclining_off_line"])


@pytest.mark.parametrize(
    ("test", "pointer"),
    [
        (([8, 6], (100, 0.2)), "readings/0/deflections"),
        (([8, 0], (100, 0.2, 0.1)), "pendulums/1"),
        (([], (100,)), "pendulums"),
        (([8],), "readings"),
        (([8], (100, 200)), "readings/0/deflections/0"),
        (([8], (0, 0.2)), "readings/0/moment"),
        (([8], (36.1, 0.1), (36.1, 0.2), (36.1, 0.3)), "readings"),
        (([8], (0, 0.1), (33, 0.1), (70, 0.1)), "readings"),
        (([8], ("100 stbd", "0.2 port")), "readings"),
        (([8], *[(moment, 0.001 * moment) for moment in range(101)]), "readings"),
    ],
)
def test_readings_that_cannot_be_right_are_pointed_at(test, pointer):
    assert refusal(inclined(*test)).pointer == f"/state/inclining/{pointer}"


@pytest.mark.parametrize(
    ("state", "pointer"),
    [
        ({"displacement": 5000, "gm": 1}, "gm"),
        ({"draft": 5, "kg": 6}, "kg"),
        ({}, "displacement"),
        ({"draft": 5}, "displacement"),
    ],
)
def test_it_needs_her_displacement_and_no_other_height(state, pointer):
    assert refusal({"state": state | {"inclining": inclining([8], (100, 0.2))}}).pointer == f"/state/{pointer}"


@pytest.mark.parametrize(
    "test",
    [
        ([8, 8], (120, 0.2, -0.1)),
        ([8, 8], (0, 0, 0), (120, 0.2, 0), (-120, -0.2, 0)),
        ([8, 4], (0, 0, 0), (120, 0.1, 0.2), (-120, -0.1, -0.2)),
        ([8], (120, 0.002)),
    ],
    ids=["one swings the other way", "one is stuck", "their order is wrong", "G is under the keel"],
)
def test_readings_that_would_give_a_false_gm_are_refused(test):
    assert refusal(inclined(*test, vessel=particulars(km=8))).pointer == "/state/inclining/readings"
