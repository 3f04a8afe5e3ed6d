"""Classroom exercises, from an empty problem and by the form alone."""

import math

import pytest

from tests.browser.workbench import DESKTOP, PHONE, deck_cargo, value_of


@pytest.fixture(params=[DESKTOP, PHONE], ids=["desktop", "phone"])
def empty(request, bench):
    bench.page.set_viewport_size(request.param)
    bench.start_from("blank/")
    return bench


@pytest.mark.slow
def test_the_most_deck_cargo(empty):
    empty.fill("Hull", KM=5.3)
    empty.fill("State", Displacement=8000, KG=4.675)
    empty.add_change("Load", Mass="x", VCG=9)
    empty.add_target("GM")
    empty.fill("Target GM", At_least=0.3)
    empty.field("Objective", "Maximise").select_option("x")
    assert value_of("x", empty.solve()) == deck_cargo(0.3)


@pytest.mark.slow
def test_the_split_that_brings_her_upright(empty):
    empty.fill("State", Displacement=13750, GM=0.75, List="2.5 stbd")
    empty.add_change("Load", Mass="w", TCG="6.1 port")
    empty.add_change("Load", Mass="250 - w", TCG="6.1 stbd")
    empty.add_target("List", "upright")
    assert value_of("w", empty.solve()) == 125 + 13750 * 0.75 * math.tan(math.radians(2.5)) / 12.2


@pytest.mark.slow
def test_where_to_load_for_a_constant_aft_draft(empty):
    empty.fill("State", Draft_at_AP=5, Draft_at_FP=5)
    empty.add_change("Load", Mass=100, LCG="d fwd of lcf")
    empty.add_target("Aft draft")
    empty.field("Target Aft draft", "Given as").select_option("Unchanged")
    empty.fill("Vessel", LPP=90, TPC=10, MTC=120, LCF="midship")
    assert value_of("d", empty.solve()) == 120 * 90 / (10 * 45)


@pytest.mark.slow
def test_the_gm_of_a_box(empty):
    empty.page.get_by_label("Type of hull").select_option("box")
    empty.fill("Vessel", LPP=25, Breadth=5, Depth=5)
    empty.fill("State", Draft=2, KG=1.5)
    assert empty.solve()["after"]["gm"] == pytest.approx(1 + 25 / 24 - 1.5)


@pytest.mark.slow
def test_the_draft_in_fresh_water(empty):
    empty.fill("State", Displacement=16400, Draft=8.2)
    empty.add_change("Water", Density=1)
    empty.fill("Hull", TPC=25)
    assert empty.solve()["after"]["draft"] == pytest.approx(8.2 + 16400 / (4 * 25) / 1000)


@pytest.mark.slow
def test_the_trim_after_a_shift(empty):
    empty.fill("State", Displacement=6000, Trim=0)
    empty.add_change("Shift", Mass=120, Along="45 aft")
    empty.fill("Hull", MTC=240)
    assert empty.solve()["after"]["trim"] == pytest.approx(120 * 45 / 240 / 100)
