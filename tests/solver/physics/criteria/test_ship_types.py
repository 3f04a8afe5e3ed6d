"""The rule sets for kinds of ship, on boxes. While she is wall-sided, GZ = sin φ·(GM + BM·tan²φ / 2)."""

from math import atan, cos, degrees, radians, sin, tan

import msgspec
import pytest
from pytest import approx

import keelsolve
from keelsolve.report import render
from tests.builders import EXAMPLES, answer, codes, example, refusal, solved, unknowns
from tests.marking import faults

# Wall-sided up to 41°.
BOX = {"lpp": 80, "breadth": 16, "depth": 14, "hull": {"type": "box"}}
DISPLACEMENT, BM = 80 * 16 * 7 * 1.025, 16**2 / (12 * 7)
KM = 3.5 + BM
PARTICULARS = BOX | {"hull": {"type": "particulars", "km": KM}}
PONTOON = {
    "lpp": 76,
    "breadth": 24,
    "depth": 4.9,
    "hull": {"type": "box"},
    "windage": {"area": 300, "height": 7, "draft": 3},
}
PASSENGERS = {"crowding_moment": 600, "speed": 18}
WIND = {"area": 700, "lever": 7}
PRESSURE = 0.055 + (80 / 1309) ** 2
OPTIONS = {"imo_passenger": PASSENGERS, "uscg_weather": WIND} | {
    name: {} for name in ("imo_timber", "imo_fishing", "imo_supply", "uscg_barge")
}
HIGHEST_G = {"unknowns": unknowns("k"), "objective": {"maximize": "k"}}
FLEET = keelsolve.Fleet.load(EXAMPLES / "fleet")


def problem(name, options=None, kg=6, vessel=BOX, draft=7, **more):
    criteria = {name: OPTIONS.get(name, {}) if options is None else options}
    state = {"draft": draft, "kg": kg} | ({"displacement": DISPLACEMENT} if "km" in vessel["hull"] else {})
    return {"vessel": vessel, "state": state, "criteria": criteria} | more


def checks(name, *arguments, **more):
    return keelsolve.solve(problem(name, *arguments, **more)).criteria[name]


def lever(heel, kg=6):
    return sin(radians(heel)) * (KM - kg + BM / 2 * tan(radians(heel)) ** 2)


def area(heel, gm=KM - 6, bm=BM):
    cosine = cos(radians(heel))
    return gm * (1 - cosine) + bm / 2 * (1 / cosine + cosine - 2)


@pytest.mark.parametrize("kg", [6, 2])
def test_she_rests_where_gz_meets_the_arms_of_crowding_and_turning(kg):
    found = checks("imo_passenger", kg=kg)
    turning = 0.2 * (18 * 1852 / 3600) ** 2 / 80 * abs(kg - 3.5) / 9.81
    assert lever(found["crowding_heel"].value, kg) == approx(600 / DISPLACEMENT, abs=1e-5)
    assert lever(found["turning_heel"].value, kg) == approx(turning, abs=1e-5)


def test_her_greatest_speed_heels_her_ten_degrees():
    more = {"unknowns": unknowns("v"), "objective": {"maximize": "v"}}
    speed = answer(problem("imo_passenger", {"crowding_moment": 0, "speed": "v m/s"}, **more), "v")
    assert speed == approx((lever(10) * 9.81 * 80 / (0.2 * 2.5)) ** 0.5, abs=1e-3)


@pytest.mark.parametrize("option", PASSENGERS)
def test_a_passenger_ship_needs_both_options(option):
    error = refusal(problem("imo_passenger", PASSENGERS | {option: None}))
    assert (error.code, error.pointer) == ("missing_data", f"/criteria/imo_passenger/{option}")


def test_a_negative_speed_is_refused():
    assert refusal(problem("imo_passenger", PASSENGERS | {"speed": -3})).pointer == "/criteria/imo_passenger/speed"


@pytest.mark.parametrize(("flooding", "end"), [(None, 40), (22, 22)])
def test_timber_s_area_ends_at_40_degrees_or_flooding(flooding, end):
    found = checks("imo_timber", vessel=BOX | {"flooding_angle": flooding})
    assert found["area_0_40"].value == approx(area(end), abs=1e-4)
    assert [check.limit for check in found.values()] == [0.08, 0.25, 0.1]


def test_timber_warns_of_a_lever_that_comes_only_after_flooding():
    (warning,) = keelsolve.solve(problem("imo_timber", vessel=BOX | {"flooding_angle": 15})).warnings
    assert warning.code == "gz_max_past_flooding"
    assert f"{lever(15):.3f} m" in warning.message


def test_fishing_is_the_general_set_with_more_gm():
    general, fishing = checks("imo_general"), checks("imo_fishing")
    assert {key: (one.value, one.limit) for key, one in fishing.items()} == {
        key: (one.value, 0.35 if key == "gm" else one.limit) for key, one in general.items()
    }


def test_a_supply_vessel_needs_more_area_the_sooner_gz_is_greatest():
    late = checks("imo_supply")["area_to_max"]
    assert (late.limit, late.end, late.value) == approx((0.055, 30, area(30)), abs=1e-4)
    found = checks("imo_supply", vessel=PONTOON, draft=3)
    peak = found["gz_max_angle"].value
    assert 15 < peak < 25
    assert (found["area_to_max"].limit, found["area_to_max"].end) == approx((0.085 - peak / 1000, peak), abs=1e-6)


@pytest.mark.parametrize(("waters", "least"), [("ocean", 4.57), ("partly_protected", 3.05), ("protected", 3.05)])
@pytest.mark.parametrize(("flooding", "end"), [(None, 40), (22, 22)])
def test_a_barge_s_area_ends_at_the_least_of_three_angles(waters, least, flooding, end):
    found = checks("uscg_barge", {"waters": waters}, vessel=BOX | {"flooding_angle": flooding})["area"]
    assert (found.limit, found.value) == approx((radians(least), area(end)), abs=1e-4)
    low = solved(problem("uscg_barge", vessel=PONTOON, draft=3))
    assert low.criteria["uscg_barge"]["area"].end == approx(low.after.gz_max_angle)


@pytest.mark.parametrize("vessel", [BOX, PARTICULARS])
@pytest.mark.parametrize(("waters", "base"), [(None, 0.055), ("partly_protected", 0.036), ("protected", 0.028)])
@pytest.mark.parametrize(("depth", "slope"), [(14, tan(radians(14))), (9, 2 / 16)])
def test_the_us_weather_criterion_needs_no_curve(vessel, waters, base, depth, slope):
    found = checks("uscg_weather", WIND | {"waters": waters}, vessel=vessel | {"depth": depth})["gm"]
    assert found.limit == approx((PRESSURE - 0.055 + base) * 4900 / (DISPLACEMENT * slope), abs=1e-5)


def test_its_windage_may_be_the_vessel_s_at_another_draft():
    vessel = BOX | {"windage": {"area": 620, "height": 12, "draft": 8}}
    moment = 620 * (12 - 3.5) + 80 * (7.5 - 3.5)
    least = PRESSURE * moment / (DISPLACEMENT * tan(radians(14)))
    assert checks("uscg_weather", {}, vessel=vessel)["gm"].limit == approx(least, abs=1e-5)


@pytest.mark.parametrize(
    ("options", "absent", "pointer"), [({}, "", "windage"), (WIND, "depth", "depth"), (WIND, "lpp", "lpp")]
)
def test_it_names_what_she_lacks(options, absent, pointer):
    vessel = {key: value for key, value in PARTICULARS.items() if key != absent}
    error = refusal(problem("uscg_weather", options, vessel=vessel))
    assert (error.code, error.pointer) == ("missing_data", f"/vessel/{pointer}")


@pytest.mark.parametrize(("depth", "kg"), [(14, 7), (7, 2)])
def test_it_fails_with_no_gm_or_no_freeboard(depth, kg):
    assert not checks("uscg_weather", vessel=PARTICULARS | {"depth": depth}, kg=kg)["gm"].met


@pytest.mark.parametrize("language", ["en", "id"])
def test_its_limit_is_worked_before_the_limiting_kg_is_derived_from_it(language):
    request = problem("uscg_weather", vessel=PARTICULARS, kg="k", report={"language": language}, **HIGHEST_G)
    found = solved(request)
    assert found.unknowns["k"].value == approx(KM - PRESSURE * 4900 / (DISPLACEMENT * tan(radians(14))), abs=1e-5)
    assert found.optimality == "global"
    # The rule's own figures, and its number.
    assert faults(request, found, given=(0.055, 14, 170.170)) == []


def test_a_pontoon_s_area_and_range_end_where_she_floods():
    bm = 24**2 / 36
    request = problem("imo_pontoon", vessel=PONTOON | {"flooding_angle": 6}, draft=3)
    found = keelsolve.solve(request).criteria["imo_pontoon"]
    assert (found["area_to_max"].value, found["range"].value) == approx((area(6, 1.5 + bm - 6, bm), 6), abs=1e-5)
    assert found["wind_heel"].limit == approx(degrees(atan(1.9 / 24)), abs=1e-4)
    request["state"]["tcg"] = 0.4
    listed = keelsolve.solve(request)
    assert listed.criteria["imo_pontoon"]["range"].value == approx(6 - listed.after.list_, abs=1e-4)


@pytest.mark.parametrize(("change", "count"), [({}, 0), ({"depth": 8}, 1), ({"hull": {"type": "prism"}}, 1)])
def test_a_hull_that_is_no_pontoon_is_warned_of(change, count):
    found = keelsolve.solve(problem("imo_pontoon", vessel=PONTOON | change, draft=3, kg=2))
    assert codes(found.warnings).count("pontoon_form") == count


@pytest.mark.parametrize("tcg", [0, 0.02])
def test_grain_warns_of_a_list(tcg):
    request = problem("grain", {"heeling_moment": 100})
    request["state"]["tcg"] = tcg
    assert ("grain_not_upright" in codes(solved(request).warnings)) == bool(tcg)


@pytest.mark.parametrize("name", OPTIONS)
@pytest.mark.parametrize(("vessel", "draft"), [(BOX, 7), (PONTOON, 3), ("kenari", 5)])
def test_each_set_binds_her_kg(name, vessel, draft):
    def at(kg, **more):
        request = problem(name, kg=kg, draft=draft, report={"working": False}, **more) | {"vessel": vessel}
        return keelsolve.solve(request, fleet=FLEET)

    limit = at("k", **HIGHEST_G).unknowns["k"].value
    assert (at(limit - 0.002).status, at(limit + 0.002).status) == ("solved", "unmet")


@pytest.mark.parametrize("name", OPTIONS)
def test_each_set_binds_a_ballast_plan(name):
    vessel = BOX | {"tanks": {"DB": {"capacity": 3000, "lcg": 0, "vcg": 0.5}}}

    def after(change):
        return keelsolve.solve(problem(name, vessel=vessel, kg=6.9, changes=[change], report={"working": False}))

    plan = after({"type": "ballast", "source": "sea"})
    assert plan.status == "solved"
    assert after({"type": "fill", "tank": "DB", "to": plan.pumped - 2}).status == "unmet"


@pytest.mark.parametrize("language", ["en", "id"])
def test_every_arm_and_limit_is_worked_from_what_is_above_it(language):
    vessel = PONTOON | {"lpp": 120, "flooding_angle": 38}
    criteria = OPTIONS | {"imo_pontoon": {}, "uscg_weather": {}}
    request = problem("imo_supply", vessel=vessel, draft=3.2, criteria=criteria, report={"language": language})
    found = keelsolve.solve(request)
    worked = ("arm", "speed", "moment", "pressure", "allowed_heel", "uscg_gm", "least_area", "least_range", "lever")
    worked += ("wind_strip", "profile_area", "profile_height", "freeboard", "half_freeboard_angle", "to_flooding")
    assert {end for end in worked for step in found.working if step.id.endswith(end)} == set(worked)
    stated = (540, 9810, 1852, 3600, 0.055, 14, 4.57)
    measured = ("gz_max", "range", "gz_table")
    assert [one for one in faults(request, found, stated, measured) if one.partition(":")[0].endswith(worked)] == []


def test_both_arms_of_a_passenger_ship_are_drawn():
    request = example("ferry-in-a-turn")
    found = solved(request)
    page = render(msgspec.convert(request, keelsolve.Problem), found, "html")
    for label, check in zip(("Crowding", "Turning"), found.criteria["imo_passenger"].values(), strict=True):
        assert f"{label} {check.arm:.3f} m" in page.replace("\xa0", " ")


def test_the_us_weather_rule_with_no_objective_gives_a_range():
    problem = {
        "vessel": {"lpp": 60, "breadth": 12, "depth": 4, "hull": {"type": "particulars", "km": 7}},
        "state": {"displacement": 1500, "draft": 2, "trim": 0, "kg": "z"},
        "unknowns": {"z": {}},
        "criteria": {"uscg_weather": {"area": 300, "lever": 4}},
    }
    solution = keelsolve.solve(problem)
    assert solution.status == "underdetermined"
    # Half her freeboard goes at tan T = 2/12.
    assert solution.ranges["z"].max == approx(7 - (0.055 + (60 / 1309) ** 2) * 1200 / (1500 * 2 / 12))


def test_a_speed_beyond_all_reason_is_no_answer():
    problem = example("ferry-in-a-turn") | {"unknowns": {"v": {"min": 1e11}}}
    assert keelsolve.solve(problem).status == "infeasible"
