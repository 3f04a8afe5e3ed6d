"""Tables drawn up from a box's closed forms must give back the box's answers."""

import json
import pickle
from math import cos, radians, sin, tan
from pathlib import Path

import msgspec
import numpy as np
import pytest
from pytest import approx

import keelsolve
from keelsolve.physics.hulls.spline import HeelSpline

EXAMPLES = Path(__file__).parents[4] / "examples"
L, B, RHO = 100, 20, 1.025
TONNES = RHO * L * B
DRAFTS = [4, 5, 6, 7]
HEELS = [5, 10, 15, 20]


def row(draft, trim=0.0):
    kb, bm = draft / 2 + trim**2 / (24 * draft), B**2 / (12 * draft)
    return {
        "trim": trim,
        "draft": draft,
        "displacement": TONNES * draft,
        "volume": L * B * draft,
        "tpc": TONNES / 100,
        "waterplane_area": L * B,
        "mtc": TONNES * L / 1200,
        "lcb": -trim * L / (12 * draft),
        "lcf": 0,
        "kb": kb,
        "km": kb + bm,
        "kml": kb + L**2 / (12 * draft),
    }


def kn(draft, heel):
    return (row(draft)["km"] + B**2 / (24 * draft) * tan(radians(heel)) ** 2) * sin(radians(heel))


def table(columns="draft displacement tpc mtc lcb lcf kb km", drafts=DRAFTS, trims=(0,)):
    names = columns.split()
    return {"columns": names, "rows": [[row(d, t)[name] for name in names] for t in trims for d in drafts]}


def curves(kg=0.0, drafts=DRAFTS):
    rows = [[TONNES * d, *(kn(d, heel) - kg * sin(radians(heel)) for heel in HEELS)] for d in drafts]
    return {"columns": ["displacement", *HEELS], "rows": rows, "assumed_kg": kg}


TRIMMED = table("trim draft displacement lcb lcf kb km", trims=(-1, 0, 1, 2))


def solve(state, *changes, hydrostatics=None, cross_curves=None, vessel=None, **problem):
    hull = {"type": "table", "hydrostatics": hydrostatics or table(), "cross_curves": cross_curves}
    vessel = {"lpp": L, "hull": hull} | (vessel or {})
    return keelsolve.solve({"vessel": vessel, "state": state, "changes": list(changes), **problem})


def load(mass, **place):
    return {"type": "load", "mass": mass, **place}


def codes(solution):
    return [notice.code for notice in solution.warnings + solution.assumptions]


@pytest.mark.parametrize("columns", ["draft displacement mtc lcb lcf km", "draft volume tpc mtc lcf km"])
def test_a_level_table_with_or_without_lcb(columns):
    after = solve({"draft": 5, "kg": 6}, load(TONNES, lcg=-5, vcg=6), hydrostatics=table(columns)).after
    assert (after.draft, after.trim, after.draft_ap) == approx((6, 0.6, 6.3))
    assert (after.gm, after.tpc) == approx((3 + 400 / 72 - 6, 20.5))


def test_mtc_from_kml():
    after = solve({"draft": 5, "kg": 6}, hydrostatics=table("draft displacement kml")).after
    assert after.mtc == approx(5 * TONNES * (2.5 + 10000 / 60 - 6) / 10000)


def test_drafts_at_the_ends_are_carried_to_the_lcf():
    hydrostatics = {"columns": ["draft", "displacement", "lcf"], "rows": [[4, 4000, -10], [6, 6000, -10]]}
    state = {"draft_ap": 6, "draft_fp": 4}
    assert solve(state, hydrostatics=hydrostatics).after.displacement == approx(5200)
    unplaced = solve(state, hydrostatics=hydrostatics, vessel={"lpp": None})
    assert (unplaced.after.displacement, codes(unplaced)) == (approx(5000), ["lcf_at_midship"])


def test_a_bare_tpc_curve_is_integrated():
    # TPC = 2 × draft, so 100 × (5² − 3²) tonnes lie between 3 m and 5 m.
    hydrostatics = {"columns": ["draft", "tpc"], "rows": [[0, 0], [4, 8], [6, 12]]}
    after = solve({"draft": 3}, load(1600), hydrostatics=hydrostatics).after
    assert (after.draft, after.displacement) == (approx(5), None)


def test_one_row_is_constant():
    after = solve({"draft": 5, "kg": 6}, load(10 * TONNES, vcg=6), hydrostatics=table(drafts=[5])).after
    assert (after.draft, after.km) == approx((15, row(5)["km"]))


@pytest.mark.parametrize("hydrostatics", [table(), TRIMMED, table("draft waterplane_area")])
def test_other_water_is_entered_by_volume(hydrostatics):
    state = {"draft": 5, "displacement": 5 * TONNES}
    after = solve(state, {"type": "water", "density": 1}, hydrostatics=hydrostatics).after
    assert (after.draft, after.tpc) == approx((5 * RHO, 20))


def test_a_trimmed_table_puts_b_under_g():
    lcg = row(5, 1)["lcb"] + (7 - row(5, 1)["kb"]) / L
    after = solve({"displacement": 5 * TONNES, "lcg": lcg, "kg": 7}, hydrostatics=TRIMMED).after
    assert (after.trim, after.draft_ap, after.draft_fp) == approx((1, 5.5, 4.5))


@pytest.mark.parametrize("hydrostatics", [table(), TRIMMED])
def test_drafts_and_weights_are_inverses(hydrostatics):
    seen = solve({"draft_ap": 5.93, "draft_fp": 5.21, "kg": 7}, hydrostatics=hydrostatics).after
    weighed = solve({"displacement": seen.displacement, "lcg": seen.lcg, "kg": 7}, hydrostatics=hydrostatics).after
    assert (weighed.draft_ap, weighed.draft_fp) == approx((5.93, 5.21))


@pytest.mark.parametrize(("mass", "draft"), [(4600, 4.5), (5100, 5), (5210, 5.1), (5050, 4.95)])
def test_between_trims_the_table_is_linear_in_draft(mass, draft):
    # Halfway, the blocks average to 4100 t at 4 m, 5100 t at 5 m and 6200 t at 6 m.
    rows = [[0, 4, 4000], [0, 5, 5000], [0, 6, 6000], [2, 4, 4200], [2, 5, 5200], [2, 6, 6400]]
    hydrostatics = {"columns": ["trim", "draft", "displacement"], "rows": rows}
    assert solve({"displacement": mass, "trim": 1}, hydrostatics=hydrostatics).after.draft_midship == approx(draft)


def test_without_an_lcg_a_trimmed_table_keeps_her_trim():
    solution = solve({"draft": 5, "trim": 1, "kg": 7}, load(TONNES, vcg=7), hydrostatics=TRIMMED)
    assert (solution.after.km, solution.after.trim) == (approx(row(6, 1)["km"]), None)
    assert codes(solution) == ["trim_not_known"]


def test_a_table_whose_trim_has_the_wrong_sign_is_refused():
    with pytest.raises(keelsolve.InputError, match="trim_positive"):
        solve({"draft": 5}, hydrostatics=TRIMMED, vessel={"axes": {"trim_positive": "head"}})


@pytest.mark.parametrize(
    ("state", "pointer"),
    [
        ({"draft": 5, "displacement": 5.2 * TONNES}, "/state/displacement"),
        ({"draft": 5, "trim": 1, "lcg": 0}, "/state/lcg"),
        ({"draft": 5, "kg": 6, "gm": 1}, "/state/gm"),
    ],
)
def test_data_that_disagree(state, pointer):
    with pytest.raises(keelsolve.InputError) as caught:
        solve(state)
    assert (caught.value.code, caught.value.pointer) == ("contradiction", pointer)


TCG_AT_TEN = (kn(5, 10) - 7 * sin(radians(10))) / cos(radians(10))


@pytest.mark.parametrize("method", ["booklet", "textbook"])
@pytest.mark.parametrize(
    ("state", "expected"),
    [
        ({"draft": 5, "displacement": "x"}, 5 * TONNES),
        ({"draft": "x", "displacement": 5.5 * TONNES}, 5.5),
        ({"draft": 5, "displacement": 10100, "water_density": "x"}, 1.01),
        ({"draft": 5, "trim": 0.6, "lcg": "x"}, -1),
        ({"draft": 5, "trim": "x", "lcg": -1}, 0.6),
    ],
)
def test_an_unknown_among_data_that_say_a_thing_twice(state, expected, method):
    assert solve(state, unknowns={"x": {}}, method=method).unknowns["x"].value == approx(expected)


@pytest.mark.parametrize(
    ("state", "expected"),
    [
        ({"draft": 5, "kg": "x", "gm": 1}, row(5)["km"] - 1),
        ({"draft": 5, "kg": "x", "tcg": TCG_AT_TEN, "list": 10}, 7),
        ({"draft": 5, "kg": 7, "tcg": "x", "list": 10}, TCG_AT_TEN),
        ({"draft_ap": "x", "draft_fp": 5, "trim": 1}, 6),
    ],
)
def test_an_unknown_that_the_rest_of_the_state_settles(state, expected):
    assert solve(state, unknowns={"x": {}}, cross_curves=curves()).unknowns["x"].value == approx(expected)


def test_an_unknown_draft_is_left_to_the_targets():
    solution = solve({"draft_ap": "x", "draft_fp": 5}, unknowns={"x": {}}, targets={"displacement": 5.5 * TONNES})
    assert solution.unknowns["x"].value == approx(6)


def test_list_and_tcg_agree_by_her_cross_curves_and_not_by_a_wall_side():
    flared = {"columns": ["displacement", 10, 20, 30], "rows": [[5 * TONNES, 1.7, 3.6, 5.5]]}
    tcg = (3.6 - 7 * sin(radians(20))) / cos(radians(20))
    assert solve({"draft": 5, "kg": 7, "list": 20, "tcg": tcg}, cross_curves=flared).status == "solved"


def test_a_list_is_read_off_the_table_of_levers_above_it():
    solution = solve({"draft": 5, "kg": 7, "tcg": TCG_AT_TEN}, cross_curves=curves(), report={"curve": True})
    steps = {step.id: step for step in solution.working}
    assert list(steps).index("after.gz_table") < list(steps).index("after.list")
    assert "× cos 10° = 0\n" in steps["after.list"].text


def test_openings_are_not_passed_over_in_silence():
    levers = {"columns": ["displacement", 20, 40, 60], "rows": [[5 * TONNES, 3.2, 5.6, 6.2]]}
    vessel, criteria = {"openings": {"vent": {"x": 0, "y": 9, "z": 6}}}, {"imo_general": {}}
    solution = solve({"draft": 5, "kg": 7}, cross_curves=levers, vessel=vessel, criteria=criteria)
    assert "openings_unused" in codes(solution)


@pytest.mark.parametrize("kg", [0, 6])
def test_gz_between_the_heels(kg):
    after = solve({"draft": 5, "kg": 7, "tcg": 0.1}, cross_curves=curves(kg), report={"heel_angles": [2, 13]}).after
    exact = [kn(5, heel) - 7 * sin(radians(heel)) - 0.1 * cos(radians(heel)) for heel in (2, 13)]
    assert [point.gz for point in after.gz] == approx(exact, abs=1e-4)


def test_list_and_loll_come_from_the_curve():
    tcg = (kn(5, 15) - 8 * sin(radians(15))) / cos(radians(15))
    assert solve({"draft": 5, "kg": 8, "tcg": -tcg}, cross_curves=curves()).after.list_ == approx(-15)
    assert solve({"draft": 5, "kg": 8, "list": -15}, cross_curves=curves()).after.tcg == approx(-tcg)
    assert solve({"draft": 5, "kg": kn(5, 10) / sin(radians(10))}, cross_curves=curves()).after.loll == approx(10)


def test_cross_curves_on_constant_particulars_need_no_km():
    moment = 5 * TONNES * (kn(5, 10) - 7 * sin(radians(10)))
    hull = {"type": "particulars", "cross_curves": curves(drafts=[5])}
    heeling = {"moment": moment, "law": "constant"}
    assert solve({"displacement": 5 * TONNES, "kg": 7}, vessel={"hull": hull}, heeling=heeling).after.heel == approx(10)


def test_the_spline_is_odd_and_leaves_upright_at_km():
    curve = HeelSpline([15, 30, 45]).through(np.array([2.0, 4.1, 5.2]), 7.5)
    heels = np.linspace(-45, 45, 31)
    assert curve.levers(heels, 0, 0) == approx([-curve.lever(-heel) for heel in heels])
    assert [curve.lever(heel) for heel in (15, 30, 45)] == approx([2.0, 4.1, 5.2])
    assert curve.lever(1e-5) / radians(1e-5) == approx(7.5)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ({"state": {"draft": 7.5}}, ["hydrostatics", "4.000 to 7.000", "7.500"]),
        ({"state": {"displacement": 3 * TONNES}}, ["8200.0 to 14350.0", "6150.0"]),
        ({"state": {"draft": 5, "lcg": -9}, "hydrostatics": TRIMMED}, ["-1.000 to 2.000"]),
        ({"state": {"draft": 5, "kg": 7, "tcg": 2}, "cross_curves": curves()}, ["cross_curves", "20°"]),
        (
            {"state": {"draft": 7, "kg": 7}, "cross_curves": curves(drafts=[4, 5]), "report": {"curve": True}},
            ["cross_curves", "10250.0", "14350.0"],
        ),
    ],
)
def test_nothing_is_extrapolated(problem, words):
    solution = solve(**problem)
    assert solution.status == "out_of_range"
    assert [word for word in words if word not in solution.summary] == [], solution.summary


def test_a_table_that_the_question_does_not_need_does_not_bind():
    angles = {"deck_edge_angle": {"columns": ["draft", "angle"], "rows": [[4, 30], [5, 25]]}}
    solution = solve({"draft": 7, "kg": 7, "tcg": 0.01}, cross_curves=curves(drafts=[4, 5]), vessel=angles)
    assert solution.status == "solved"
    assert tan(radians(solution.after.list_)) == approx(0.01 / (row(7)["km"] - 7), rel=1e-3)
    assert "after.list" in [step.id for step in solution.working]


def test_a_state_below_the_table_binds_only_what_rests_on_it():
    assert solve({"displacement": TONNES}, load(4 * TONNES)).after.draft == approx(5)
    assert solve({"displacement": TONNES}, load(4 * TONNES, lcg=1)).status == "out_of_range"


def test_an_optimum_at_the_edge_says_so():
    solution = solve({"draft": 5}, load("x"), unknowns={"x": {}}, objective={"maximize": "x"})
    assert (solution.unknowns["x"].value, codes(solution)) == (approx(2 * TONNES), ["table_limit"])


def test_kg_is_limited_by_her_finding_a_rest():
    state, aim = {"draft": 5, "kg": "k"}, {"maximize": "k"}
    solution = solve(state, cross_curves=curves(), unknowns={"k": {}}, objective=aim)
    assert solution.unknowns["k"].value == approx(kn(5, 20) / sin(radians(20)), abs=1e-4)


def test_a_table_of_angles_by_draft_and_trim():
    rows = [[0, 4, 50], [0, 6, 40], [2, 4, 46], [2, 5, 42], [2, 7, 30]]
    vessel = {"flooding_angle": {"columns": ["trim", "draft", "angle"], "rows": rows}}
    state = {"draft_ap": 6, "draft_fp": 5}
    assert solve(state, vessel=vessel, targets={"flooding_angle": {"min": 0}}).after.flooding_angle == approx(40.75)


def test_the_textbook_method_holds_the_state_s_row():
    solution = solve({"draft": 5, "kg": 6}, load(3 * TONNES, vcg=6), method="textbook")
    assert (solution.method, solution.after.draft, solution.after.km) == ("textbook", approx(8), approx(row(5)["km"]))


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"hydrostatics": {"csv": "draft,displacement,volume\n4,8000,8000\n6,12000,12000"}}, "table_density"),
        ({"hydrostatics": {"csv": "draft,displacement,tpc\n4,8000,50.8\n6,12000,50.8"}}, "table_tpc"),
        ({"hydrostatics": {"csv": "draft,displacement,lcf\n4,8000,49\n6,12000,48"}}, "table_origin"),
        ({"cross_curves": curves(6) | {"assumed_kg": None}, "report": {"heel_angles": [5]}}, "kn_against_km"),
    ],
)
def test_tables_that_look_wrong_are_warned_of(keys, code):
    assert code in codes(solve({"draft": 5, "kg": 2}, **keys))


def test_the_working_names_the_rows():
    steps = {step.id: step for step in solve({"displacement": 5.25 * TONNES}).working}
    assert [line[:2] for line in steps["after.hydrostatics"].table.rows] == [["2", "5"], ["3", "6"]]
    assert steps["after.draft"].text.endswith("T = 5 + 0.25 × (6 − 5) = 5.25 m")


@pytest.fixture(scope="module")
def fleet():
    return pickle.loads(pickle.dumps(keelsolve.Fleet.load(EXAMPLES / "fleet")))


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize("name", ["limiting-kg", "most-deck-cargo-is-code"])
def test_the_examples_end_on_a_criterion(fleet, name, language):
    problem = json.loads((EXAMPLES / f"{name}.json").read_bytes()) | {"report": {"language": language}}
    solution = msgspec.to_builtins(keelsolve.solve(problem, fleet=fleet))
    assert (solution["status"], solution["warnings"]) == ("solved", [])
    checks = [check for checks in solution["criteria"].values() for check in checks.values()]
    assert min(check["margin"] for check in checks) == approx(0, abs=1e-6)


def test_the_example_ship_s_tables_agree_with_her_shape(fleet):
    from examples.fleet.kenari import make_tables as kenari

    offsets = {"stations": kenari.STATIONS + 48, "waterlines": kenari.WATERLINES, "half_breadths": kenari.HALF_BREADTHS}
    hull = {"type": "offsets", "fair": False} | {name: values.tolist() for name, values in offsets.items()}
    shape = {"lpp": 96, "breadth": 15.6, "depth": 8.4, "axes": {"x_origin": "ap"}, "hull": hull}
    problem = {"state": {"displacement": 6000, "lcg": 47.5, "kg": 5.6}, "report": {"heel_angles": [12, 27, 45]}}
    by_table, by_shape = (keelsolve.solve(problem | {"vessel": ship}, fleet=fleet).after for ship in ("kenari", shape))
    for name in ("draft_ap", "draft_fp", "gm"):
        assert getattr(by_table, name) == approx(getattr(by_shape, name), abs=0.015)
    assert [point.gz for point in by_table.gz] == approx([point.gz for point in by_shape.gz], abs=0.015)


# KN of a hull whose GZ is sin 2φ / 2 at a KG of 7 m: greatest at 45°, where it is half a metre.
HUMPED = {
    "columns": ["displacement", *range(5, 91, 5)],
    "rows": [[5 * TONNES, *(sin(radians(2 * heel)) / 2 for heel in range(5, 91, 5))]],
    "assumed_kg": 7,
}


@pytest.mark.parametrize(("levers", "status"), [(HUMPED, "no_equilibrium"), (curves(), "out_of_range")])
def test_a_moment_that_she_cannot_bear(levers, status):
    heeling = {"moment": 2 * 5 * TONNES, "law": "constant"}
    hull = {"hydrostatics": table("draft displacement"), "cross_curves": levers}
    assert solve({"draft": 5, "kg": 7}, heeling=heeling, **hull).status == status


@pytest.mark.parametrize(("side", "heel"), [("port", 45), ("stbd", -45)])
def test_the_greatest_moment_that_she_can_bear(side, heel):
    heeling = {"moment": f"m {side}", "law": "constant"}
    problem = {"heeling": heeling, "unknowns": {"m": {}}, "objective": {"maximize": "m"}}
    solution = solve({"draft": 5, "kg": 7}, hydrostatics=table("draft displacement"), cross_curves=HUMPED, **problem)
    assert solution.unknowns["m"].value == approx(0.5 * 5 * TONNES, rel=1e-4)
    assert solution.after.heel == approx(heel, abs=0.2)


def test_off_her_cross_curves_a_heeling_moment_is_balanced_by_the_wall_sided_formula():
    draft, kg, heel = 6.5, 6, radians(4)
    moment = TONNES * draft * (kn(draft, 4) - kg * sin(heel)) / cos(heel)
    state, heeling = {"displacement": TONNES * draft, "kg": kg}, {"moment": moment, "law": "cos"}
    solution = solve(state, cross_curves=curves(drafts=[4, 5]), heeling=heeling)
    assert abs(solution.after.heel) == approx(4, abs=0.05)
