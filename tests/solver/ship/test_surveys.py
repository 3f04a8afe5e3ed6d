"""Draft surveys against closed forms and hand working."""

import itertools
from math import atan, degrees

import pytest
from pytest import approx

import keelsolve
from tests.builders import EXAMPLES, answer, codes, example, load, particulars, refusal, solved, unknowns
from tests.surveyed import barge, exact_displacement, level, particulars_at, survey, with_trims

MARKS = {"aft": -45, "midship": -1, "forward": 35}
# On an even keel she displaces 20.5 × (80T + 2T²).
AT_2, AT_3, AT_5 = 3444, 5289, 9225
LIGHT = barge(lightship={"mass": 1500})
TANK = {"length": 20, "breadth": 10, "height": 4, "lcg": 0, "bottom": 0}
BY_TRIM = {"columns": ["Sounding (m)", "Even keel", "2 m by stern"], "rows": [[0, 0, 0], [1, 100, 60], [2, 200, 160]]}


def surveyed(vessel, readings, **state):
    return solved({"vessel": vessel, "state": {"survey": readings, **state}}).before.survey


def loading(*changes, **keys):
    return {"vessel": barge(), "state": {"survey": level(2)}, "changes": list(changes), "final_survey": level(5)} | keys


def test_each_figure_is_that_of_the_hand_working():
    vessel = barge(marks=MARKS, keel_plate="20 mm")
    found = surveyed(vessel, survey((3.79, 3.81), (3.06, 3.1), (2.2, 2.2)), water_density=1.01)
    # The end marks are 80 m apart and differ by 1.6 m, so the water rises 0.02 m in each metre aft.
    assert (found.draft_ap, found.draft_midship, found.draft_fp) == approx((3.88, 3.04, 1.88))
    assert (found.trim, found.sag, found.quarter_mean) == approx((2, 0.16, 3))
    first = 100 * 18.86 * 2 * 4 / 100
    second = 50 * 2**2 * (particulars_at(3.5)["mtc"] - particulars_at(2.5)["mtc"]) / 100
    assert (found.table_displacement, found.first_trim_correction) == approx((AT_3, first))
    assert found.second_trim_correction == approx(second, abs=0.01)
    assert found.density_correction == approx((AT_3 + first + second) * -0.015 / 1.025, abs=0.01)
    assert found.displacement == approx((AT_3 + first + second) * 1.01 / 1.025, abs=0.01)
    assert found.list_ == approx(-degrees(atan(0.04 / 20)))


@pytest.mark.parametrize(("midship", "trim"), [(3, 2), (3, -2), (4.1, 1.3), (6, 1.5), (6, -1)])
def test_the_two_corrections_bring_a_level_table_to_her_true_displacement(midship, trim):
    found = surveyed(barge(), survey(midship + trim / 2, midship, midship - trim / 2))
    # What is left is of the third order in her trim.
    assert found.second_trim_correction > 8
    assert found.displacement == approx(exact_displacement(midship, trim), abs=0.3 * found.second_trim_correction)


def test_a_table_with_trims_takes_the_place_of_both_corrections():
    found = surveyed(with_trims(), survey(4.25, 3.5, 2.75))
    corners = [exact_displacement(draft, trim) for draft in (3, 4) for trim in (1, 2)]
    assert found.displacement == approx(sum(corners) / 4, abs=0.1)
    assert (found.first_trim_correction, found.second_trim_correction, found.tpc) == (0, 0, None)


@pytest.mark.parametrize(("origin", "way"), list(itertools.product(("ap", "fp", "midship"), ("forward", "aft"))))
def test_her_axes_change_no_mass(origin, way):
    def own(x):
        return (x - {"ap": -50, "fp": 50, "midship": 0}[origin]) * (1 if way == "forward" else -1)

    readings = survey((3.79, 3.81), (3.06, 3.1), 2.2)
    plain = surveyed(barge(marks=MARKS), readings)
    axes = {"x_origin": origin, "x_positive": way, "y_positive": "starboard", "trim_positive": "head"}
    vessel = barge(axes=axes, marks={mark: own(x) for mark, x in MARKS.items()})
    for row in vessel["hull"]["hydrostatics"]["rows"]:
        row[-1] = own(row[-1])
    found = surveyed(vessel, readings)
    assert (found.displacement, found.sag) == approx((plain.displacement, plain.sag))
    assert (found.trim, found.list_, found.lcf) == approx((-plain.trim, -plain.list_, own(plain.lcf)))


def test_cargo_is_the_gain_less_all_else_that_changed():
    changes = load("x"), {"type": "discharge", "mass": 900, "name": "ballast"}, {"type": "water", "density": 1.0}
    solution = solved(loading(*changes, unknowns=unknowns("x")))
    assert solution.unknowns["x"].value == approx(AT_5 / 1.025 - AT_2 + 900)
    first, last = solution.before.survey, solution.after.survey
    assert [(one.name, one.mass) for one in first.deductibles + last.deductibles] == [("ballast", 900), ("ballast", 0)]
    assert (last.difference, last.unaccounted) == (approx(solution.unknowns["x"].value), None)


def test_cargo_discharged():
    problem = loading({"type": "discharge", "mass": "x"}, load(400), unknowns=unknowns("x"))
    assert answer(problem | {"state": {"survey": level(5)}, "final_survey": level(2)}) == approx(AT_5 - AT_2 + 400)


@pytest.mark.parametrize("posed", ["in the state", "after a state that is built up"])
def test_the_constant_is_what_the_lightship_and_the_deductibles_leave(posed):
    state = {"tanks": {"A": "50 %"}, "weights": [{"mass": 1400}, {"mass": "x"}]}
    problem = {"vessel": LIGHT | {"tanks": {"A": TANK}}, "state": state, "unknowns": unknowns("x")}
    problem |= {"state": state | {"survey": level(2)}} if posed == "in the state" else {"final_survey": level(2)}
    solution = solved(problem)
    assert solution.unknowns["x"].value == approx(AT_2 - 1500 - 410 - 1400)
    assert not solution.warnings


def test_the_lightship_itself_may_be_sought():
    state = {"survey": level(2), "weights": [{"mass": 1400}]}
    assert answer({"vessel": barge(lightship={"mass": "x"}), "state": state, "unknowns": unknowns("x")}) == approx(2044)


def test_a_negative_constant_is_no_answer():
    state = {"survey": level(2), "weights": [{"mass": 2000}, {"mass": "x"}]}
    solution = keelsolve.solve({"vessel": LIGHT, "state": state, "unknowns": unknowns("x")})
    assert (solution.status, solution.conflict[0]) == ("infeasible", "/state/survey")
    assert "56 t more than the survey" in solution.summary


def test_tanks_are_sounded_at_the_trim_of_each_survey():
    vessel = barge(marks=MARKS, tanks={"A": {"density": 1, "table": BY_TRIM}})
    solution = solved(
        loading(
            load("x"),
            {"type": "fill", "tank": "A", "to": {"sounding": 1}},
            vessel=vessel,
            state={"survey": survey((3.3, 3.5), 2.7, (2.1, 2.3)), "tanks": {"A": {"sounding": 1.5}}},
            final_survey=survey(5.4, 5.2, 5),
            unknowns=unknowns("x"),
        )
    )
    # Her trims are 1.5 m and 0.5 m, and each metre takes 20 m³ off a reading.
    assert (solution.before.tanks["A"].mass, solution.after.tanks["A"].mass) == approx((120, 90))
    gain = solution.after.survey.displacement - solution.before.survey.displacement
    assert solution.unknowns["x"].value == approx(gain + 30)


@pytest.mark.parametrize(("short", "status"), [(0, "solved"), (25, "solved"), (35, "unmet"), (-35, "unmet")])
def test_with_no_unknown_a_survey_must_agree_to_half_a_per_cent(short, status):
    solution = keelsolve.solve(loading(load(AT_5 - AT_2 - short)))
    assert (solution.status, solution.after.survey.unaccounted) == (status, approx(short))
    assert f" {abs(short)} t" in solution.summary


def test_an_unknown_that_weighs_nothing_leaves_the_survey_its_allowance():
    problem = loading(load(AT_5 - AT_2 - 10, lcg="x"), unknowns=unknowns("x"), targets={"trim": 0})
    assert solved(problem).after.survey.unaccounted == approx(10)


def test_each_stage_may_end_in_a_survey():
    stages = [{"changes": [load("x")], "final_survey": level(3)}, {"changes": [load("y"), load(36)]}]
    solution = solved(loading(stages=stages, unknowns=unknowns("x", "y")))
    assert [one.value for one in solution.unknowns.values()] == approx([AT_3 - AT_2, AT_5 - AT_3 - 36])
    assert [stage.after.survey.displacement for stage in solution.stages] == approx([AT_3, AT_5])


def test_a_survey_may_be_met_by_the_water_a_reading_or_ballast():
    assert answer(loading(load(9090 - AT_2), {"type": "water", "density": "x"}, unknowns=unknowns("x"))) == approx(1.01)
    assert answer(loading(load(AT_5 - AT_2), final_survey=level("x"), unknowns=unknowns("x"))) == approx(5)
    from_sea = {"type": "ballast", "source": "sea"}
    assert solved(loading(load(5400), from_sea, vessel=barge(tanks={"A": TANK}))).pumped == approx(381)


def test_two_surveys_give_the_upthrust_of_the_ground():
    aground = {"type": "ground", "mass": "x", "lcg": 0}
    problem = loading(aground, state={"survey": level(3)}, final_survey=level(2), unknowns=unknowns("x"))
    assert answer(problem) == approx(AT_3 - AT_2)


def test_a_survey_starts_any_other_problem():
    problem = {"vessel": barge(), "state": {"survey": survey(3.8, 3.08, 2.2)}, "changes": [load("x")]}
    solution = solved(problem | {"unknowns": unknowns("x"), "targets": {"draft": 5}})
    assert solution.unknowns["x"].value == approx(AT_5 - solution.before.survey.displacement)
    assert solution.before.trim == approx(1.6)
    assert "straight_keel" in codes(solution.assumptions)


def miscopied():
    vessel = barge()
    vessel["hull"]["hydrostatics"]["rows"][9][1] += 100
    return vessel


@pytest.mark.parametrize(
    ("vessel", "readings", "code", "warned"),
    [
        (barge(), survey(3, (2.91, 3.09), 3), "survey_list", True),
        (barge(), survey(3, (2.92, 3.08), 3), "survey_list", False),
        (barge(breadth=None), survey(3, (2.85, 3.15), 3), "survey_list", True),
        (barge(), survey(3, 3.2, 3), "survey_sag", True),
        (barge(), survey(3, 3.15, 3), "survey_sag", False),
        (miscopied(), level(3.1), "survey_table", True),
        (miscopied(), level(4.1), "survey_table", False),
        # As a straight keel she is at 4.985 m.
        (barge(load_line={"summer": 5}), survey(4.88, 5.02, 4.88), "overloaded", True),
    ],
)
def test_what_a_surveyor_would_remark_on(vessel, readings, code, warned):
    assert (code in codes(solved({"vessel": vessel, "state": {"survey": readings}}).warnings)) == warned


def test_weights_that_do_not_give_the_surveyed_trim_are_doubted():
    assert "survey_trim" in codes(solved(loading(load("x", lcg=10), unknowns=unknowns("x"))).warnings)


@pytest.mark.parametrize(
    ("vessel", "state", "code", "pointer"),
    [
        (barge(), {"survey": level(7.2)}, "out_of_range", "/state/survey/midship"),
        (barge(), {"survey": survey(7, 6.8, 6.6)}, "out_of_range", "/state/survey/midship"),
        (barge(), {"survey": survey((31, 3.1), 3, 2.9)}, "out_of_range", "/state/survey/aft/port"),
        (barge(), {"survey": survey(3, 2, -1)}, "bad_value", "/state/survey/forward"),
        (barge(), {"survey": survey(3, 4, 3)}, "contradiction", "/state/survey/midship"),
        (barge(), {"survey": survey(3, (1, 5), 3)}, "contradiction", "/state/survey/midship"),
        (barge(), {"survey": survey((2.6, 3.4), (3, 3), 3)}, "contradiction", "/state/survey/aft"),
        (with_trims(), {"survey": survey(5, 3.5, 2)}, "out_of_range", "/state/survey"),
        (barge(marks={"aft": -45, "fwd": 35}), {"survey": level(3)}, "unknown_mark", "/state/survey/forward"),
        (barge(marks={"aft": 5}), {"survey": level(3)}, "bad_value", "/vessel/marks/aft"),
        (barge(keel_plate=18), {"survey": level(3)}, "bad_value", "/vessel/keel_plate"),
        (barge(), {"survey": level(3), "draft_ap": 3}, "contradiction", "/state/draft_ap"),
        (barge(), {"survey": level(3), "displacement": AT_3}, "contradiction", "/state/displacement"),
        (barge(), {"survey": level(3), "weights": [{"mass": 6000}]}, "contradiction", "/state/survey"),
        (particulars(tpc=20), {"survey": level(3)}, "missing_data", "/state/survey"),
        (barge(lpp=None), {"survey": level(3)}, "missing_data", "/vessel/lpp"),
        (barge(("draft", "displacement")), {"survey": survey(4, 3, 2)}, "missing_data", "/vessel/hull/hydrostatics"),
    ],
)
def test_readings_that_cannot_be_right_are_pointed_at(vessel, state, code, pointer):
    error = refusal({"vessel": vessel, "state": state})
    assert (error.status, error.code, error.pointer) == (422, code, pointer)


def test_a_final_survey_is_refused_at_its_own_place():
    assert refusal(loading(load("x"), final_survey=level(8), unknowns=unknowns("x"))).pointer == "/final_survey/midship"
    assert refusal(loading(stages=[{"final_survey": level(3)}])).pointer == "/final_survey"
    state = {"survey": level(2), "weights": [{"mass": "x"}]}
    assert refusal({"vessel": barge(), "state": state, "unknowns": unknowns("x")}).pointer == "/vessel/lightship"


def test_on_an_even_keel_only_displacements_are_needed():
    assert surveyed(barge(("draft", "displacement")), level(7)).displacement == approx(exact_displacement(7, 0))


def test_the_examples_balance():
    cargo = solved(example("draft-survey-cargo"))
    first, last = cargo.before.survey.displacement, cargo.after.survey.displacement
    assert cargo.unknowns["c"].value == approx(first - 8600 - 11120 - 812 - 164)
    assert cargo.unknowns["x"].value == approx(last - first + 11035 + 9 - 40)
    constant = solved(example("draft-survey-constant"), fleet=keelsolve.Fleet.load(EXAMPLES / "fleet"))
    liquids = sum(tank.mass for tank in constant.before.tanks.values())
    assert constant.unknowns["c"].value == approx(constant.before.survey.displacement - 1850 - 35 - liquids)


@pytest.mark.parametrize(("ends", "midship", "met"), [(4.88, 5.02, False), (5.12, 4.99, True)])
@pytest.mark.parametrize("is_final", [False, True])
def test_her_load_line_is_judged_by_the_surveyed_draft_amidships(ends, midship, met, is_final):
    readings = survey(ends, midship, ends)
    problem = {"vessel": barge(load_line={"summer": 5}), "criteria": {"load_line": {}}, "free_surface": "is_code"}
    if is_final:
        problem |= {"state": {"survey": level(3)}, "changes": [load("x")], "unknowns": unknowns("x")}
    solution = keelsolve.solve(problem | ({"final_survey": readings} if is_final else {"state": {"survey": readings}}))
    check = (solution.nearest or solution).criteria["load_line"]["draft"]
    assert (check.value, check.met, solution.status == "solved") == (approx(midship), met, met)


def test_a_surveys_figures_are_targets():
    problem = {"vessel": barge(), "state": {"survey": survey(3, "m", 3)}, "unknowns": unknowns("m")}
    assert solved(problem | {"targets": {"survey.sag": "4 cm"}}).unknowns["m"].value == approx(3.04)
    assert solved(problem | {"constraints": [f"survey.displacement = {AT_3}"]}).unknowns["m"].value == approx(3)
    stale = problem | {"changes": [load(10)], "targets": {"survey.sag": 0}}
    assert refusal(stale).pointer == "/final_survey"


def test_a_hydrometers_reading_with_no_unit_is_refused():
    problem = {"vessel": barge(), "state": {"survey": level(3), "water_density": 1018}}
    assert refusal(problem).pointer == "/state/water_density"
    problem["state"]["water_density"] = "1018 kg/m3"
    assert refusal(problem | {"changes": [{"type": "water", "density": "1005"}]}).pointer == "/changes/0/density"


def test_the_nearest_whole_number_is_beside_the_answer_in_fractions():
    # 1099.8 t in units of half a tonne.
    problem = {"vessel": barge(), "state": {"draft": 3}, "changes": [load("0.5 * n")]}
    problem |= {"unknowns": {"n": {"integer": True}}, "targets": {"displacement": AT_3 + 1099.8}}
    assert keelsolve.solve(problem).nearest.unknowns["n"].value == 2200
