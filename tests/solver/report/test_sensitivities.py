"""Each sentence is held to a closed form, or to solving again with its limit moved as it says."""

import re

import pytest
from pytest import approx

from keelsolve import solve
from tests.solver.explaining.answer.test_sensitivity_units import TANKS, pumping
from tests.solver.report.test_pages import DECK_CARGO
from tests.solver.report.test_sheet import BARGE, LOADED

# x = (42400 − 37400 − 8000 GM) / (3.7 + GM), whose slope at 0.3 m is −8650 / 4.
SLOPE = 2162.5


def said(report, problem, language="en"):
    return " ".join(report(problem, "text", language).split())


def test_the_cost_of_gm_in_cargo(report):
    text = said(report, DECK_CARGO)
    assert f"−{SLOPE} t/m" in text
    assert "Each 0.01 m more GM that is demanded costs 21.6 t of timber." in text
    assert "It holds for small changes" in text
    assert "kenaikan 0.01 m pada GM yang dituntut mengurangi timber sebanyak 21.6 t." in said(report, DECK_CARGO, "id")


def test_in_feet_and_long_tons(report):
    text, slope = said(report, DECK_CARGO | {"report": {"units": "imperial"}}), SLOPE * 0.3048 / 1.0160469088
    assert f"−{slope:.2f} LT/ft" in text
    assert f"Each 0.1 ft more GM that is demanded costs {slope / 10:.1f} LT of timber." in text


@pytest.mark.parametrize(
    ("asked", "sentence"),
    [
        ({"targets": {"kg": {"max": 5}}}, "Each 0.01 m less KG that is allowed costs 21.6 t of timber."),
        ({"constraints": ["gm >= 0.3"]}, "gm ≥ 0.3: each 0.01 m by which the limit is tightened costs 21.6 t"),
        ({"constraints": ["kg = 5"]}, "kg = 5: each 0.01 m taken from the right side costs 21.6 t"),
        ({"targets": {"gm": {"max": 0.3}}, "objective": {"minimize": "x"}}, "less GM that is allowed raises x by 21.6"),
        ({"targets": {"gm": 0.3}, "objective": {"maximize": "displacement"}}, "more GM that is demanded lowers displ"),
    ],
)
def test_each_moves_its_limit_the_way_that_costs(report, asked, sentence):
    assert sentence in said(report, DECK_CARGO | {"targets": {}} | asked)


@pytest.mark.parametrize("axes", [{}, {"y_positive": "starboard"}])
@pytest.mark.parametrize("side", ["port", "stbd"])
def test_a_direction_is_said_in_words_however_it_was_written(report, axes, side):
    def pumping(angle):
        state = LOADED["state"] | {"tanks": {"P": "50 %", "S": "50 %"}}
        asked = {"state": state, "changes": [{"type": "ballast"}], "targets": {"list": f"{angle} {side}"}}
        return LOADED | {"vessel": BARGE | {"axes": axes}} | asked

    sentence = r"List: each 0.1° further to (\w+) that is demanded costs (\S+) t more pumping"
    way, cost = re.search(sentence, said(report, pumping(1))).groups()
    assert way == {"port": "port", "stbd": "starboard"}[side]
    assert float(cost) == approx(solve(pumping(1.1)).pumped - solve(pumping(1)).pumped, rel=0.02)


def test_a_plan_in_which_no_surface_can_change_is_priced_in_tonnes(report):
    problem = pumping(-0.4, "free_surface")
    problem["state"]["tanks"] = {id: {"mass": 60, "free_surface": "none"} for id in TANKS}
    text = said(report, problem)
    # 3240 t of ship, and 50 m between the tanks.
    assert "−64.8 t/m" in text
    assert "0.648 t more" in text
