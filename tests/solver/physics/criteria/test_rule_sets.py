"""On GZ = h·sin 2θ every check has a closed form."""

from math import asin, atan, cos, degrees, isfinite, radians, sqrt

import numpy as np
import pytest
from pytest import approx

from keelsolve import InputError
from keelsolve.formulas.scalars.missing import Missing
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.curves import GzCurve

SHIP = {
    "displacement": 5904.0,
    "volume": 5760.0,
    "kg": 6.0,
    "draft_midship": 5.0,
    "lpp": 80.0,
    "lwl": 80.0,
    "breadth": 16.0,
    "freeboard": 4.0,
    "deck_edge_angle": 18.0,
    "roll_period": 13.0,
    "sharp_bilge": False,
    "bilge_keel_area": 25.6,
    "windage_area": 900.0,
    "windage_height": 10.5,
    "windage_draft": 5.0,
}
OF_THE_CURVE = [name for name, one in RULE_SETS.items() if one.has_curve]
OPTIONS = {"grain": {"heeling_moment": 590.4}, "imo_passenger": {"crowding_moment": 590.4, "speed": 15}}


class Condition(dict):
    curve = property(lambda self: self["curve"])

    def __missing__(self, key):
        return Missing((key, f"/vessel/{key}"))


def assess(name, height=0.5, rise=0.0, tcg=0.0, last_angle=180, options=None, without=(), **given):
    def levers(heels):
        x = np.radians(heels)
        return height * np.sin(2 * x) - rise * np.sin(x) - tcg * np.cos(x)

    values = SHIP | {"curve": GzCurve(levers, last_angle, 1), "gm": 2 * height - rise} | given
    condition = Condition({key: value for key, value in values.items() if key not in without})
    rule_set = RULE_SETS[name]
    return rule_set.assess(Data(condition, options or OPTIONS.get(name, {}), f"/criteria/{name}", rule_set.choices))


def area(start, end, height=0.5):
    return height * (cos(2 * radians(start)) - cos(2 * radians(end))) / 2


def values(assessment):
    return {name: check.value for name, check in assessment.checks.items()}


def codes(assessment):
    return [note.code for note in assessment.notes]


def test_general():
    found = assess("imo_general")
    areas = {"area_0_30": area(0, 30), "area_0_40": area(0, 40), "area_30_40": area(30, 40)}
    assert values(found) == approx(areas | {"gz_30": 0.5, "gz_max_angle": 45, "gm": 1}, abs=1e-6)
    assert [check.limit for check in found.checks.values()] == [0.055, 0.09, 0.03, 0.2, 25, 0.15]
    assert codes(found) == ["no_flooding_angle"]


def test_flooding_cuts_the_areas_and_the_lever_but_not_the_peak():
    found = values(assess("imo_general", flooding_angle=35.0))
    assert (found["area_0_40"], found["area_30_40"]) == approx((area(0, 35), area(30, 35)), abs=1e-6)
    assert (found["gz_30"], found["gz_max_angle"]) == approx((0.5 * np.sin(radians(70)), 45))


def test_flooding_before_30_degrees_fails():
    checks = assess("imo_general", flooding_angle=25.0).checks
    assert checks["area_30_40"].value == 0
    assert checks["area_30_40"].margin < 0
    assert checks["gz_30"].margin < 0


def test_areas_start_at_her_list():
    rest = degrees(asin(0.1))
    exact = area(rest, 30) - 0.1 * (0.5 - 0.1)
    assert values(assess("imo_general", tcg=0.1))["area_0_30"] == approx(exact, abs=1e-6)


def test_a_list_past_30_degrees_leaves_no_area():
    check = assess("imo_general", tcg=0.6).checks["area_0_30"]
    assert check.value == 0
    assert check.margin < -check.limit


def test_weather():
    checks = assess("imo_weather").checks
    arm = 504 * 900 * 8 / (9810 * 5904)
    steady, crossing = degrees(asin(2 * arm)) / 2, degrees(asin(3 * arm)) / 2
    roll = 109 * 0.88 * 0.86 * 1.0 * sqrt(0.85 * 0.059)
    a = 1.5 * arm * radians(crossing - steady + roll) - area(steady - roll, crossing)
    b = area(crossing, 50) - 1.5 * arm * radians(50 - crossing)
    assert (checks["steady_heel"].value, checks["steady_heel"].limit) == approx((steady, 14.4))
    extras = checks["area_ratio"].extras
    assert (extras["roll_angle"], extras["area_a"], extras["area_b"]) == approx((roll, a, b), abs=1e-6)
    assert (checks["area_ratio"].value, checks["area_ratio"].margin) == approx((b / a, b / a - 1), rel=1e-4)


def test_windage_gains_a_strip_at_a_lighter_draft():
    terms = assess("imo_weather", draft_midship=4.0).terms
    assert (terms["wind_area"], terms["wind_lever"]) == approx((980, (900 * 10.5 + 80 * 4.5) / 980 - 2))


def test_wind_options_stand_in_for_windage():
    found = assess("imo_weather", options={"area": 500, "lever": 6, "pressure": 300}, without=["windage_area"])
    assert found.terms["wind_arm"] == approx(300 * 500 * 6 / (9810 * 5904))


def test_weather_warns_outside_the_ships_that_it_was_drawn_from():
    found = assess("imo_weather", draft_midship=3.0, roll_period=22.0, flooding_angle=60.0)
    assert codes(found) == ["weather_range"] * 3
    assert all(note.message("en") != note.message("id") for note in found.notes)


@pytest.mark.parametrize(("length", "least"), [(80.0, 20), (120.0, 18), (200.0, 15)])
def test_pontoon(length, least):
    found = assess("imo_pontoon", lpp=length)
    heel = degrees(asin(2 * 540 * 900 * 8 / (9810 * 5904))) / 2
    assert values(found) == approx({"area_to_max": 0.25, "wind_heel": heel, "range": 90}, abs=1e-6)
    assert found.checks["wind_heel"].limit == approx(degrees(atan(2 / 8)))
    assert found.checks["range"].limit == least


def test_grain():
    checks = assess("grain").checks
    heel = checks["heel"].value
    assert 0.5 * np.sin(radians(2 * heel)) == approx(0.1 * (1 - heel / 200))
    under_arm = radians(40 - heel) * (0.1 * (1 - heel / 200) + 0.08) / 2
    assert checks["residual_area"].value == approx(area(heel, 40) - under_arm, abs=1e-6)
    assert [check.limit for check in checks.values()] == [12, 0.075, 0.3]


@pytest.mark.parametrize("name", OF_THE_CURVE)
@pytest.mark.parametrize("tcg", [0, 0.05])
def test_margins_fall_as_g_rises_until_long_after_she_capsizes(name, tcg):
    history = [assess(name, rise=rise, tcg=tcg).checks for rise in np.linspace(0, 1.6, 41)]
    for key in history[0]:
        margins = [checks[key].margin for checks in history]
        assert all(map(isfinite, margins))
        assert margins[-1] < 0
        assert sorted(margin < 0 for margin in margins) == [margin < 0 for margin in margins], key
        assert all(checks[key].margin < 0 for checks in history if checks[key].value is None)


@pytest.mark.parametrize(
    ("name", "absent"),
    [
        ("imo_general", ["curve"]),
        ("imo_weather", ["windage_area"]),
        ("imo_pontoon", ["freeboard"]),
        ("grain", ["deck_edge_angle", "freeboard"]),
    ],
)
def test_missing_data_are_named(name, absent):
    with pytest.raises(InputError, match=absent[0]) as refusal:
        assess(name, without=absent)
    assert (refusal.value.code, refusal.value.pointer) == ("missing_data", f"/vessel/{absent[0]}")


@pytest.mark.parametrize("name", OF_THE_CURVE)
def test_cross_curves_that_end_too_soon_are_refused(name):
    with pytest.raises(InputError, match="end at 8°"):
        assess(name, last_angle=8)


def test_a_curve_that_still_rises_is_a_lower_bound():
    found = assess("imo_general", last_angle=40)
    assert values(found)["gz_max_angle"] == 40
    assert "gz_still_rising" in codes(found)


@pytest.mark.parametrize("wild", [{"kg": -1000.0}, {"kg": 1000.0}, {"draft_midship": 0.0}])
def test_weather_has_a_margin_for_any_ship_that_the_solver_may_try(wild):
    assert isfinite(assess("imo_weather", **wild).checks["area_ratio"].margin)
