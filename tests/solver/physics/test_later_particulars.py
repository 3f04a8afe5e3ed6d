"""Particulars that differ after the changes, and a period of roll from a radius of gyration."""

from math import pi, sqrt

import pytest

from tests.builders import answer, codes, example, load, particulars, refusal, shift, solved, unknowns
from tests.marking import faults

STATE = {"displacement": 8000, "gm": 0.8}
DECK_CARGO = [load(1500, vcg=8)]
NEW_KG = (8000 * 6.2 + 1500 * 8) / 9500


def test_the_new_km_gives_the_new_gm():
    solution = solved({"vessel": particulars(km=7, after={"km": 7.3}), "state": STATE, "changes": DECK_CARGO})
    assert (solution.before.km, solution.after.gm) == pytest.approx((7, 7.3 - NEW_KG))
    assert "large_change" not in codes(solution.warnings)


def test_it_may_be_unknown():
    problem = {"vessel": particulars(km=7, after={"km": "x"}), "state": STATE, "changes": DECK_CARGO}
    assert answer(problem | {"unknowns": unknowns("x"), "targets": {"gm": 1}}) == pytest.approx(1 + NEW_KG)


@pytest.mark.parametrize(
    ("first", "later", "heights"),
    [
        ({"kb": 3, "bm": 4}, {"bm": 3.5}, (3, 3.5, 6.5)),
        ({"kb": 3, "bm": 4}, {"km": 7.3}, (3, 4.3, 7.3)),
        ({"km": 7, "bm": 4}, {"kb": 3.4}, (3.4, 4, 7.4)),
        ({"km": 7}, {"kb": 3.4, "bm": 3.5}, (3.4, 3.5, 6.9)),
        ({"kb": 3, "bm": 4}, {"waterplane_inertia": 38000}, (3, 4.1, 7.1)),
    ],
)
def test_km_stays_the_sum_of_kb_and_bm(first, later, heights):
    after = solved({"vessel": particulars(**first, after=later), "state": STATE, "changes": DECK_CARGO}).after
    assert (after.kb, after.bm, after.km, after.gm) == pytest.approx((*heights, heights[2] - NEW_KG))


def test_a_new_km_is_not_passed_over_where_kg_is_not_known():
    problem = {"vessel": particulars(after={"km": 7.3}), "state": STATE, "changes": [shift(80, dz=1)]}
    assert solved(problem).after.gm is None


@pytest.mark.parametrize("axes", [{}, {"x_origin": "ap", "trim_positive": "head"}])
def test_sinkage_and_trim(axes):
    hull = particulars(tpc=18, mtc=100, lcf="1 aft", after={"tpc": 22, "mtc": 120, "lcf": "3 aft"})
    problem = {"vessel": {"lpp": 120, "axes": axes} | hull, "state": {"draft": 6, "trim": "0.6 by stern"}}
    solution = solved(problem := problem | {"changes": [load(1000, lcg="5 aft")]})
    trim = (60 * 100 + 1000 * 3) / 120 / 100
    after = solution.after
    assert (after.draft, after.draft_ap, after.draft_fp) == pytest.approx(
        (6.5, 6.5 + trim * 57 / 120, 6.5 - trim * 63 / 120)
    )
    assert axes or faults(problem, solution) == []
    unread = problem | {"state": {"displacement": 8000, "trim": "0.6 by stern"}, "unknowns": unknowns("x")}
    assert answer(unread | {"targets": {"draft_ap": "fixed + x"}}) == pytest.approx(after.draft_ap - 6 - 0.6 * 59 / 120)


def test_a_new_lcb_trims_her_by_its_lever():
    hull = particulars(after={"mtc": 120, "lcb": 1})
    problem = {"vessel": hull, "state": {"displacement": 8000, "lcg": 0.5}, "changes": [load(1000, lcg=-1)]}
    assert solved(problem).after.trim == pytest.approx((9000 * 1 - 3000) / 12000)


def test_they_are_for_the_hulls_own_water():
    problem = {"vessel": particulars(tpc=20.5, after={"tpc": 24.6}), "state": {"displacement": 8200, "draft": 6}}
    after = solved(problem | {"changes": [load(900), {"type": "water", "density": 1.0}]}).after
    assert (after.tpc, after.draft) == pytest.approx((24, 6 + (900 + 200) / 2200))


@pytest.mark.parametrize("later", [{"km": -1}, {"km": 2}, {"kb": 3, "bm": 4, "km": 7.5}])
def test_impossible_heights_are_refused(later):
    problem = {"vessel": particulars(kb=3, bm=4, after=later), "state": STATE, "changes": DECK_CARGO}
    assert refusal(problem).pointer == "/vessel/hull/after/km"


def test_several_stages_are_warned_of():
    problem = {"vessel": particulars(km=7, after={"km": 7.3}), "state": STATE, "stages": [{"changes": DECK_CARGO}] * 2}
    assert codes(solved(problem).warnings) == ["after_in_stages"]


def test_a_gyradius_comes_before_the_estimate():
    box = {"lpp": 100, "breadth": 16, "depth": 9, "hull": {"type": "box"}, "roll_gyradius": 6}
    after = solved({"vessel": box, "state": {"draft": 4, "gm": 0.6}}).after
    assert after.roll_period == pytest.approx(12 * pi / sqrt(9.81 * 0.6))


def test_gm_from_a_timed_roll():
    solution = solved(problem := example("gm-from-a-timed-roll"))
    assert solution.unknowns["x"].value == pytest.approx((2 * pi * 5.6 / 14) ** 2 / 9.81)
    assert solution.working[0].text.endswith("GM = (2 × π × k / Tr)² / 9.81 = (2 × π × 5.6 / 14)² / 9.81 = 0.6439 m")
    assert faults(problem, solution) == []


def test_a_period_limits_deck_cargo():
    problem = {"vessel": particulars(km=7) | {"roll_gyradius": 6}, "state": STATE, "changes": [load("x", vcg=10)]}
    problem |= {"unknowns": unknowns("x"), "targets": {"roll_period": {"max": 15}}, "objective": {"maximize": "x"}}
    gm = (12 * pi / 15) ** 2 / 9.81
    assert answer(problem) == pytest.approx(8000 * (0.8 - gm) / (3 + gm))
