"""Docking and grounding, against the textbook's two methods."""

from math import atan, degrees, radians, sin

import pytest

import keelsolve
from tests.builders import EXAMPLES, answer, codes, example, load, particulars, refusal, solved, unknowns
from tests.marking import faults

SHIP = {"lpp": 120} | particulars(km=7.5, tpc=20, mtc=90, lcf=-10)
STATE = {"displacement": 6000, "kg": 6, "draft_ap": 5.5, "draft_fp": 4.5}
BOX = {"lpp": 100, "breadth": 16, "depth": 9, "hull": {"type": "box"}}
BOTH_WAYS = pytest.mark.parametrize("gm_by", ["kg", "km"])


def ground(mass, gm_by=None, **place):
    return {"type": "ground", "mass": mass, "gm_by": gm_by, **place}


def aground(*changes, **more):
    return {"vessel": SHIP, "state": STATE, "changes": list(changes)} | more


def loss_of_gm(gm_by, upthrust, weight=6000, km=7.5, kg=6):
    return upthrust * km / weight if gm_by == "km" else upthrust * kg / (weight - upthrust)


@BOTH_WAYS
@pytest.mark.parametrize("report", [{}, {"language": "id"}])
def test_the_critical_instant(gm_by, report):
    problem = aground(ground("P", gm_by, lcg="ap"), unknowns=unknowns("P"), targets={"trim": 0}, report=report)
    solution = solved(problem)
    assert solution.after.upthrust == solution.unknowns["P"].value == pytest.approx(90 * 100 / 50)
    assert solution.after.displacement == pytest.approx(6000 - 180)
    assert solution.after.gm == pytest.approx(1.5 - loss_of_gm(gm_by, 180))
    assert f"{solution.after.gm:.3f} m" in solution.summary
    working = "\n".join(step.text for step in solution.working)
    assert "P = 100 × MTC × t / l = 100 × 90 × 1 / 50 = 180 t" in working
    assert ("MM₁ = P × KM / Δ₀" if gm_by == "km" else "GG₁ = P × KG₀ / (Δ₀ − P)") in working
    assert faults(problem, solution) == []


def test_the_example_is_worked_from_the_perpendicular():
    solution = solved(problem := example("docking-critical-instant"))
    assert solution.unknowns["P"].value == pytest.approx(120 * 90 / 62)
    assert faults(problem, solution) == []


def test_a_fall_of_tide():
    sought = {"unknowns": unknowns("x")}
    assert answer(aground(ground("x"), targets={"draft": "fixed - 0.2"}, **sought)) == pytest.approx(400)
    # At one place she both rises and trims: fall = P / TPC + P·l² / (MTC·L).
    at_the_bow = aground(ground("x", lcg="fp"), targets={"draft_fp": "fixed - 80 cm"}, **sought)
    assert answer(at_the_bow) == pytest.approx(80 / (1 / 20 + 70**2 / (90 * 120)))


@BOTH_WAYS
def test_the_greatest_trim_for_a_gm(gm_by):
    problem = aground(ground("P", gm_by, lcg="ap"), unknowns=unknowns("P", "x"), objective={"maximize": "x"})
    problem |= {"state": {"displacement": 6000, "kg": 6, "trim": "x"}, "targets": {"trim": 0, "gm": {"min": 1.1}}}
    upthrust = 0.4 * 6000 / (7.5 if gm_by == "km" else 6.4)
    assert answer(problem) == pytest.approx(upthrust * 50 / 9000)


@BOTH_WAYS
def test_list_and_righting_moment_are_the_same_either_way(gm_by):
    state, stiffness = STATE | {"fsm": 300}, 6000 * 1.5 - 300 - 200 * 7.5
    listed = solved(aground(ground(200, gm_by, lcg=0, tcg="2 port"), state=state)).after
    assert listed.list_ == pytest.approx(-degrees(atan(400 / stiffness)))
    assert listed.gm * (6000 if gm_by == "km" else 5800) == pytest.approx(stiffness)
    assert listed.gm_solid * (6000 if gm_by == "km" else 5800) == pytest.approx(stiffness + 300)
    upright = solved(aground(ground(200, gm_by, lcg=0), state=state, report={"heel_angles": [5]})).after
    assert upright.gz[0].righting_moment == pytest.approx(stiffness * sin(radians(5)))


@BOTH_WAYS
def test_other_changes_count_before_the_upthrust(gm_by):
    problem = aground(ground(100, gm_by), load(400, vcg=10), ground(200), vessel=particulars(km=7.5))
    solution = solved(problem := problem | {"state": {"displacement": 6000, "kg": 6}})
    assert solution.after.gm == pytest.approx(7.5 - 6.25 - loss_of_gm(gm_by, 300, 6400, kg=6.25))
    assert faults(problem, solution) == []


@BOTH_WAYS
def test_a_box_has_the_km_of_her_new_draft(gm_by):
    problem = {"vessel": BOX, "state": {"draft": 4, "kg": 5}, "changes": [ground("x", gm_by, lcg=0)]}
    after = solved(problem | {"unknowns": unknowns("x"), "targets": {"draft": "fixed - 0.5"}}).after
    km = 3.5 / 2 + 16**2 / (12 * 3.5)
    assert (after.upthrust, after.gm) == pytest.approx((820, km - 5 - loss_of_gm(gm_by, 820, 6560, km, 5)))


@BOTH_WAYS
def test_the_upthrust_that_leaves_a_box_a_gm_is_derived(gm_by):
    problem = {"vessel": BOX, "state": {"draft": 4, "kg": 6.5}, "changes": [ground("x", gm_by, lcg=0)]}
    solution = solved(problem := problem | {"unknowns": unknowns("x"), "targets": {"gm": 0.3}})
    upthrust = solution.unknowns["x"].value
    draft = 4 - upthrust / 1640
    km = draft / 2 + 16**2 / (12 * draft)
    assert km - 6.5 - loss_of_gm(gm_by, upthrust, 6560, km, 6.5) == pytest.approx(0.3, abs=1e-6)
    assert not any("trial" in step.id for step in solution.working)
    assert faults(problem, solution) == []


def test_on_her_tables_it_is_a_discharge_at_the_keel_with_the_same_criteria():
    def worked(change):
        problem = {"vessel": "kenari", "state": {"draft": 5, "kg": 5}, "changes": [change]}
        return keelsolve.solve(
            problem | {"criteria": {"imo_general": {}}}, fleet=keelsolve.Fleet.load(EXAMPLES / "fleet")
        )

    off, docked = worked({"type": "discharge", "mass": 150, "lcg": -30, "vcg": 0}), worked(ground(150, "km", lcg=-30))
    assert docked.after.trim == off.after.trim
    assert docked.after.gm * docked.before.displacement == pytest.approx(off.after.gm * off.after.displacement)
    assert docked.after.deadweight == pytest.approx(docked.before.deadweight)
    assert docked.criteria == off.criteria


def test_it_lasts_through_stages_and_a_ballast_plan():
    tanks = {"DB": {"capacity": 500, "lcg": 0, "vcg": 0.5}}
    stages = [
        {"changes": [ground(400, "km", lcg=0)], "targets": {"gm": "fixed - 0.5"}},
        {"changes": [{"type": "ballast", "source": "sea"}], "targets": {"gm": {"min": 1.2}}},
    ]
    solution = solved({"vessel": SHIP | {"tanks": tanks}, "state": STATE, "stages": stages})
    # (6000 + w) × GM = 6000 × 1.5 − 400 × 7.5 + 7w.
    assert solution.pumped == pytest.approx(1200 / 5.8, abs=1e-3)


def test_for_strength_it_is_a_point_force():
    vessel = BOX | {"lightship": {"mass": 6560, "vcg": 5, "aft_end": -50, "fwd_end": 50}}
    solution = solved({"vessel": vessel, "state": {}, "changes": [ground(400, lcg=0)], "report": {"strength_at": [0]}})
    assert solution.after.hogging == pytest.approx(400 * 100 / 8, rel=1e-6)
    assert "below_lightship" not in codes(solution.warnings)


def test_on_an_even_keel_she_needs_none():
    problem = aground(ground("x", lcg="ap"), unknowns=unknowns("x"), targets={"trim": 0})
    assert answer(problem | {"state": {"displacement": 6000, "kg": 6, "draft": 5}}) == 0


def test_a_constraint_means_the_gm_that_is_stated():
    problem = aground(ground("x", "km"), unknowns=unknowns("x"), constraints=["gm >= 1"])
    solution = solved(problem := problem | {"objective": {"maximize": "upthrust"}})
    assert solution.objective == pytest.approx(0.5 * 6000 / 7.5)
    assert not any("referred to what the water bears" in step.text for step in solution.working)
    assert faults(problem, solution) == []


def test_the_ground_cannot_pull():
    assert refusal(aground(ground(-5))).pointer == "/changes/0/mass"
    deeper = aground(ground("P"), unknowns=unknowns("P"), targets={"draft": "fixed + 0.1"})
    assert keelsolve.solve(deeper).status == "infeasible"


def test_one_way_serves_for_all_the_upthrust():
    assert refusal(aground(ground(5, "km"), ground(5, "kg"))).pointer == "/changes/1/gm_by"


def test_the_fall_of_m_needs_km():
    problem = {"state": {"displacement": 6000, "kg": 6}, "changes": [ground(100, "km")]}
    assert refusal(problem | {"targets": {"gm": "fixed - 0.1"}}).pointer == "/vessel/hull/km"
