"""Solving, and what is done with the answer."""

import json
import re
import subprocess

import pytest
from playwright.sync_api import expect

from tests.browser.workbench import deck_cargo, value_of
from tests.girders import easing
from tests.solver.solving.ballast.test_tidier_plans import TOPPED_UP


def test_one_click_gives_the_deck_cargo_with_its_working_and_figure(first_visit):
    bench = first_visit
    assert value_of("x", bench.solve()) == 650
    expect(bench.report.locator(".verdict")).to_contain_text("650 t")
    expect(bench.report.locator("math").first).to_be_visible()
    expect(bench.report.locator("svg").first).to_be_visible()
    expect(bench.group("Change 3")).to_contain_text("= 650 t")
    assert bench.report.locator(".verdict").evaluate("box => getComputedStyle(box).borderLeftStyle") == "solid"
    with bench.page.expect_download() as download:
        bench.button("Download report").click()
    assert download.value.suggested_filename == "most-deck-cargo.html"
    assert "650 t" in download.value.path().read_text(encoding="utf-8")


def test_the_barge_gets_a_plan_and_a_fleet_vessel_floats(bench):
    bench.start_from("barge-ballast-plan")
    after = bench.solve()["after"]
    assert (after["list"], after["trim"]) == pytest.approx((0, 0.3), abs=1e-3)
    expect(bench.report).to_contain_text("Pumping plan")
    bench.start_from("fleet/kenari")
    expect(bench.report).to_be_hidden()
    expect(bench.group("Vessel")).to_contain_text("x forward from AP")
    assert bench.solve()["after"]["displacement"] == 1850


def test_a_plan_shows_its_limits_and_a_tidier_plan(bench):
    bench.start_from("barge-criteria-while-pumping")
    expect(bench.field("Change 1", "Hold within each step too").locator("option:checked")).to_have_text(
        re.compile("yes", re.I)
    )
    expect(bench.group("Criteria after every step").get_by_role("checkbox", name="IMO pontoon")).to_be_checked()
    bench.type_json(TOPPED_UP)
    assert len(bench.solve()["tidier_plan"]["plan"]) == 1
    expect(bench.report.get_by_role("heading", name="Tidier plan")).to_be_visible()


def test_an_answer_on_strength_is_shown_with_its_figures(bench):
    bench.type_json(easing())
    assert bench.solve()["after"]["sagging"] == pytest.approx(9000)
    expect(bench.report.get_by_role("img", name="Bending moment")).to_be_visible()
    bench.tab("Form")
    expect(bench.report.get_by_role("heading", name="Shear and bending after each step")).to_be_visible()


def test_a_stale_answer_never_passes_for_the_current_one(bench):
    bench.solve()
    least = bench.field("Target GM", "At least")
    least.fill("0.4")
    expect(bench.status).to_contain_text("out of date")
    expect(bench.button("Download report")).to_be_disabled()
    expect(bench.group("Change 3")).not_to_contain_text("650")

    # The edit overtakes the request.
    with bench.page.expect_response(lambda response: response.request.headers["accept"] == "text/html"):
        least.evaluate("""input => {
            input.form.requestSubmit();
            input.value = "0.5";
            input.dispatchEvent(new Event("input"));
        }""")
    expect(bench.report).to_contain_text("GM ≥ 0.4")
    expect(bench.status).to_contain_text("out of date")
    bench.button("Solve again").click()
    assert value_of("x", bench.settle()) == deck_cargo(0.5)


def test_names_stay_text_on_the_page_and_in_the_curl_command(bench):
    name = '<b>Ol\' "Sal"</b> $HOME `echo x` \\ é!'
    bench.page.locator("#problem").get_by_label("Name", exact=True).first.fill(name)
    bench.field("Change 3", "Name").fill(name)
    solution = bench.solve()
    expect(bench.report.locator("h1")).to_have_text(name)
    expect(bench.status).to_contain_text(name)
    bench.button("Copy as curl").click()
    expect(bench.button("Copied")).to_be_visible()
    command = bench.page.evaluate("navigator.clipboard.readText()")
    printed = subprocess.run(["sh"], input=f"export no_proxy=127.0.0.1\n{command}".encode(), capture_output=True)
    assert json.loads(printed.stdout)["summary"] == solution["summary"]


def test_a_danger_makes_the_banner_red_and_is_said_in_words(bench):
    bench.start_from("course-angle-of-loll")
    bench.solve()
    banner = bench.report.locator(".verdict")
    expect(banner).to_contain_text("Danger: she lolls")
    assert banner.evaluate("box => getComputedStyle(box).borderLeftColor") == "rgb(179, 38, 30)"
