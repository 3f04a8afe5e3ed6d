"""Liquids that lie level as she heels and trims, against closed forms and against the same ship with fixed ones."""

import random
from math import atan, degrees, radians, sin, sqrt, tan

import pytest
from pytest import approx

import keelsolve
from tests import marking
from tests.builders import codes, example, load, refusal, solved, unknowns
from tests.shapes import COASTER

TANK = {"length": 20, "breadth": 16, "height": 4, "bottom": 0, "lcg": 0}
FULL = 20 * 16 * 4 * 1.025
FSM = 1.025 * 20 * 16**3 / 12
SHIP = {
    "lpp": 60,
    "hull": {"type": "offsets", "fair": False, **COASTER},
    "lightship": {"mass": 1000, "lcg": -1, "vcg": 3.6},
    "tanks": {
        "DB": {"space": {"aft_end": -12, "fwd_end": 6, "top": 1.2}, "permeability": 0.95},
        "P": {"space": {"aft_end": 12, "fwd_end": 26, "starboard_side": 0, "top": 4}, "density": 0.9},
        "S": {"space": {"aft_end": 12, "fwd_end": 26, "port_side": 0, "top": 4}, "density": 0.9},
    },
}


def barge(contents="50 %", heels=None, tank=TANK, vcg=7, **keys):
    """With her tank half full she floats at 5 m."""
    lightship = {"mass": 9594, "lcg": 0, "vcg": vcg}
    vessel = {"lpp": 100, "breadth": 20, "depth": 12, "hull": {"type": "box"}, "lightship": lightship}
    problem = {"vessel": vessel | {"tanks": {"T": tank}}, "state": {"tanks": {"T": contents}}, "liquids": "moving"}
    return problem | {"report": {"heel_angles": heels, "working": False}} | keys


def coaster(tanks, heels=None, **keys):
    report = {"heel_angles": heels, "working": False}
    return {"vessel": SHIP, "state": {"tanks": tanks}, "liquids": "moving", "report": report} | keys


def levers(problem):
    return [point.gz for point in solved(problem).after.gz]


def frozen(contents):
    return {"mass": contents, "free_surface": "none"}


@pytest.mark.parametrize("divisions", [1, 2, 3])
def test_a_box_tank_shifts_g_as_a_wall_sided_ship_shifts_b(divisions):
    heels, tank = [3, 8, 14], TANK | {"divisions": divisions, "tcg": 1, "density": 0.8}
    fsc = 0.8 * 20 * 16**3 / (12 * divisions**2) / (9594 + 0.8 * 640)
    solid, moving = levers(barge(frozen("50 %"), heels, tank)), levers(barge("50 %", heels, tank))
    for heel, one, other in zip(map(radians, heels), solid, moving, strict=True):
        assert one - other == approx(fsc * (1 + tan(heel) ** 2 / 2) * sin(heel), abs=1e-8)


@pytest.mark.parametrize("percent", [1e-4, 5, 98.5, 99.9999])
def test_a_wedge_of_liquid_or_of_air_in_the_corner(percent):
    heel, share = radians(30), percent / 100
    wedge = min(share, 1 - share) * 16 * 4
    base = sqrt(2 * wedge / tan(heel))
    across, up = 8 - base / 3, base * tan(heel) / 3 - wedge / 16 / 2
    moment = 1.025 * 20 * wedge * (across * sqrt(1 - sin(heel) ** 2) + up * sin(heel))
    solid, moving = (levers(barge(one, [30]))[0] for one in (frozen(f"{percent} %"), f"{percent} %"))
    assert solid - moving == approx(moment / (9594 + share * FULL), abs=2e-9)


@pytest.mark.parametrize("percent, fsm", [(0, 0), (0.01, FSM), (98, FSM), (99.9, FSM), (100, 0)])
def test_a_tank_has_its_free_surface_until_it_is_quite_full(percent, fsm):
    after = solved(barge(f"{percent} %")).after
    assert (after.fsm, after.tanks["T"].fsm) == approx((fsm, fsm))
    assert after.gm == approx(after.gm_solid - fsm / after.displacement)


def test_at_small_angles_a_moving_liquid_equals_its_free_surface_moment():
    chance = random.Random(17)
    for _ in range(8):
        wings = f"{chance.uniform(10, 90)} %"
        problem = coaster({"DB": f"{chance.uniform(20, 80)} %", "P": wings, "S": wings}, [0.5])
        level = {"changes": [{"type": "shift", "mass": 100, "dx": "x"}], "targets": {"trim": 0}}
        problem |= level | {"unknowns": unknowns("x")}
        moving, fixed = solved(problem).after, solved(problem | {"liquids": "fixed"}).after
        assert (moving.fsc, moving.gm) == approx((fixed.fsc, fixed.gm), abs=5e-4)
        assert moving.gz[0].gz == approx(fixed.gz[0].gz, abs=1e-5)


def test_gm_is_the_slope_of_gz_at_any_trim():
    chance = random.Random(18)
    for _ in range(12):
        db, wings = (f"{chance.choice([0.5, 99, chance.uniform(1, 99)])} %" for _ in range(2))
        cargo = load(150, lcg=chance.uniform(-25, 15), vcg=3)
        after = solved(coaster({"DB": db, "P": wings, "S": wings}, [0.002], changes=[cargo])).after
        assert after.gz[0].gz / radians(0.002) == approx(after.gm, abs=1e-4)
        assert after.fsm == approx(sum(tank.fsm for tank in after.tanks.values()))
        assert after.gm == approx(after.km - after.kg_fluid) == approx(after.gm_solid - after.fsm / after.displacement)


def test_liquid_that_runs_to_one_end_lessens_gml_and_so_adds_to_her_trim():
    long = TANK | {"length": 80, "breadth": 4}
    moment = {"changes": [{"type": "shift", "mass": 100, "dx": -1}]}
    solution = solved(barge(tank=long, **moment))
    gml = 2.5 + 100**2 / 60 - solution.before.kg - 4 * 80**3 / 12 / 10_000
    assert solution.before.gml == approx(gml)
    assert solution.after.trim == approx(100 * 100 / (10_250 * gml), rel=1e-5)
    assert solution.after.trim == approx(100 / (100 * solution.before.mtc), rel=1e-5)


def test_mirrored_tanks_give_the_mirrored_ship():
    port, starboard = (solved(coaster({side: "30 %", "DB": "60 %"}, [10, 50, 120, 180])).after for side in "PS")
    assert port.list_ > 1
    assert (port.list_, port.trim, port.gm) == approx((-starboard.list_, starboard.trim, starboard.gm), abs=1e-6)
    assert [one.gz for one in port.gz] == approx([one.gz for one in starboard.gz], abs=1e-6)


def test_upright_with_one_wing_tank_slack_she_is_judged_on_her_weaker_side():
    def upright(side, **keys):
        state = {"draft": 3, "kg": 3.5, "tanks": {side: "30 %"}}
        return coaster({}, [30, -30], state=state, **keys)

    (weaker, other), mirrored = levers(upright("P")), levers(upright("S"))
    assert weaker < -other - 0.005
    assert mirrored == approx([weaker, other], abs=1e-6)
    port, starboard = (solved(upright("P", heeling={"moment": f"400 {to}"})).after.heel for to in ("port", "stbd"))
    assert solved(upright("S", heeling={"moment": "400 stbd"})).after.heel == approx(-port, abs=1e-4)
    assert solved(upright("S", heeling={"moment": 400})).after.heel == approx(-max(port, starboard, key=abs), abs=1e-4)


def test_she_lolls_by_the_wall_sided_formula_less_her_tank():
    after = solved(barge(vcg=9.05)).after
    assert after.loll == approx(degrees(atan(sqrt(-2 * after.gm / (after.bm - after.fsc)))))


def test_other_tanks_keep_their_moment_and_the_answer_says_which():
    heels, plain = [20, 60], {"capacity": FULL, "lcg": 0, "vcg": 1, "fsm": FSM}
    fixed = levers(barge(heels=heels, liquids="fixed"))
    for problem in barge({"mass": "50 %", "free_surface": "max"}, heels), barge("50 %", heels, plain):
        assert levers(problem) == approx(fixed)
        assert {"liquids_kept", "liquids_moved"} <= set(codes(solved(problem).assumptions))
    said = {one.code: one.message for one in solved(example("barge-moving-liquids", report={})).assumptions}
    assert said["liquids_moved"].endswith("No. 1, No. 2, No. 3.") and said["liquids_kept"].endswith(": Fuel.")


@pytest.mark.parametrize("keys", [("draft_ap", "draft_fp", "list", "gm"), ("displacement", "trim", "list", "kg")])
@pytest.mark.parametrize("tanks", [{"DB": "4 %", "P": "30 %"}, {"DB": "99 %", "P": "50 %", "S": "50 %"}])
def test_what_is_observed_gives_back_the_ship_that_was_built_up(keys, tanks):
    built = solved(coaster(tanks)).after
    state = {key: getattr(built, "list_" if key == "list" else key) for key in keys} | {"tanks": tanks}
    again = solved(coaster(tanks, state=state, changes=[load(0, lcg=0, vcg=0)])).after
    for name in ("displacement", "kg", "lcg", "tcg", "gm", "list_", "draft_ap", "draft_fp"):
        assert getattr(again, name) == approx(getattr(built, name), rel=1e-6, abs=1e-6), name


def test_a_ship_seen_upright_stays_so_though_trim_runs_a_wing_tank_s_liquid_aside():
    state = {"draft_ap": 4, "draft_fp": 2.5, "kg": 3.5, "tanks": {"P": "10 %"}}
    after = solved(coaster({}, state=state, changes=[load(0, lcg=0, vcg=0)])).after
    assert after.tcg < -1e-5
    assert (after.list_, after.draft_ap, after.draft_fp) == approx((0, 4, 2.5), abs=1e-6)


def test_an_inclining_test_allows_for_a_tank_that_needs_no_place():
    test = {"pendulums": [5], "readings": [{"moment": 500, "deflections": [0.2]}]}
    state = {"draft": 5, "inclining": test, "tanks": {"T": "99 %"}}
    after = solved(barge(tank={"length": 20, "breadth": 16, "height": 4}, state=state)).after
    assert after.kg == approx(2.5 + 20**2 / 60 - 500 / (10_250 * 0.04) - FSM / 10_250)


def test_a_limiting_kg_and_an_unknown_filling_are_found_on_the_moving_curve():
    shift = FSM / 10_250 * (1 + tan(radians(10)) ** 2 / 2)
    kg = 2.5 + 20**2 / 60 * (1 + tan(radians(10)) ** 2 / 2) - shift - 0.2 / sin(radians(10))
    asked = {"unknowns": unknowns("k"), "objective": {"maximize": "k"}, "constraints": ["gz(10) >= 0.2"]}
    assert solved(barge(state={"draft": 5, "kg": "k", "tanks": {"T": "50 %"}}, **asked)).after.kg == approx(kg)
    wanted = levers(barge("85 %", [40]))[0]
    fill = {"changes": [{"type": "fill", "tank": "T", "to": "x %"}], "unknowns": {"x": {"min": 60, "max": 100}}}
    assert solved(barge(constraints=[f"gz(40) = {wanted}"], **fill)).unknowns["x"].value == approx(85, abs=1e-3)


def test_a_search_in_several_unknowns_finds_that_the_tank_is_best_quite_full():
    changes = [{"type": "fill", "tank": "T", "to": "y %"}, load("x", lcg=0, vcg=14)]
    asked = {"unknowns": unknowns("y", x={"min": 0}), "targets": {"gm": {"min": 1}}, "objective": {"maximize": "x"}}
    after = solved(barge("empty", changes=changes, constraints=["gz(20) >= 0.3"], **asked)).after
    assert (after.tanks["T"].percent, after.fsm, after.gm) == approx((100, 0, 1), abs=1e-4)


def test_a_plan_fills_a_tank_to_the_top_to_be_rid_of_its_surface():
    gm = solved(barge("100 %")).after.gm
    plan = barge("90 %", changes=[{"type": "ballast", "source": "sea"}], targets={"gm": {"min": gm - 0.3}})
    assert solved(plan).after.tanks["T"].percent == approx(100)
    assert solved(plan | {"liquids": "fixed"}).after.tanks["T"].percent == approx(98)


def test_each_step_of_a_plan_is_the_ship_with_those_levels():
    ballast = {"type": "ballast", "source": "internal"}
    solution = solved(coaster({"P": "60 %", "S": "5 %", "DB": "50 %"}, changes=[ballast], targets={"list": 0}))
    for step in solution.plan:
        alone = solved(coaster({id: level.mass for id, level in step.after.tanks.items()})).after
        assert (step.after.gm, step.after.trim) == approx((alone.gm, alone.trim), abs=1e-6)
    assert alone.list_ == approx(0, abs=1e-3)


def test_by_the_code_full_cargo_moves_as_at_98_percent_and_fuel_keeps_its_moment():
    heels, code = [5, 40], {"free_surface": "is_code"}
    cargo, fuel = TANK | {"use": "cargo"}, TANK | {"use": "fuel"}

    def lost(percent, **keys):
        solid, after = (solved(barge(one, heels, cargo, **keys)).after for one in (frozen(percent), percent))
        return [one.righting_moment - other.righting_moment for one, other in zip(solid.gz, after.gz, strict=True)]

    assert lost("100 %", **code) == approx(lost("98 %"), abs=1e-3)
    assert levers(barge("90 %", heels, fuel, **code)) == approx(levers(barge("90 %", heels, fuel, liquids="fixed")))


def test_liquids_move_in_a_flooded_ship_but_not_in_the_tank_that_is_holed():
    problem = barge(heels=[10], changes=[{"type": "flood", "space": "C"}])
    problem["vessel"]["compartments"] = {"C": {"space": {"aft_end": -5, "fwd_end": 5, "bottom": 4}, "permeability": 1}}
    solid = levers(problem | {"state": {"tanks": {"T": frozen("50 %")}}})[0]
    assert solid - levers(problem)[0] == approx(FSM / 10_250 * (1 + tan(radians(10)) ** 2 / 2) * sin(radians(10)))
    holed = barge(heels=[10], changes=[{"type": "flood", "space": "T"}])
    assert levers(holed) == approx(levers(holed | {"liquids": "fixed"}))


@pytest.mark.parametrize(
    "change, pointer",
    [
        ({"vessel": {"hull": {"type": "particulars", "km": 9}, "tanks": {"T": TANK}}}, "/vessel/hull"),
        ({"method": "textbook"}, "/method"),
        ({"state": {"draft": 5, "tanks": {"T": "50 %"}}}, "/state/kg"),
        ({"changes": [load(10, lcg=0)]}, "/changes/0/vcg"),
    ],
)
def test_with_no_shape_or_no_kg_it_is_refused(change, pointer):
    error = refusal(barge() | change)
    assert (error.code, error.pointer) == ("missing_data", pointer)


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize("place", [{}, {"tcg": 2, "lcg": -20}])
def test_the_working_adds_up(language, place):
    problem = barge(tank=TANK | place, report={"heel_angles": [10, 40], "language": language, "find": ["gm", "mtc"]})
    problem["state"]["weights"] = [{"mass": 0, "lcg": 0, "vcg": 0, "fsm": 300}]
    solution = keelsolve.solve(problem)
    measured = ("cut", "surfaces", "liquid_run", "gz_table", "closing_in", "list", "trim", "draft", "draft_max")
    cut = [solution.after.kb, solution.after.lcb]
    assert marking.faults(problem, solution, cut, measured) == []
    steps = {step.id: step for step in solution.working}
    assert steps["after.tank_shift"].value == approx(FSM / 10_250 * (1 + tan(radians(10)) ** 2 / 2) * sin(radians(10)))
    for _, kn, *taken, gz, _ in steps["after.gz_table"].table.rows:
        assert float(kn) - sum(map(float, taken)) == approx(float(gz), abs=3e-4)
