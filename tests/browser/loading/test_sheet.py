"""What is typed, and the figures that follow it."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.loading.screen import BARGE, HOSTILE, LIGHTSHIP, SEA, draft_of, km_of
from tests.browser.workbench import PHONE
from tests.service.serving import until

pytestmark = pytest.mark.slow


def test_tanks_are_listed_by_use_and_any_measure_gives_the_others(barge):
    titles = barge.page.locator("#tables table").evaluate_all("tables => tables.map((table) => table.ariaLabel)")
    assert titles == ["Holds", "Weights", "Ballast", "Fuel", "Other tanks"]
    # 200 m³ of oil at 0.9 fills 4 m; 2000 m³ of cargo at 1.25 m³/t fills 5 m.
    for name, values in {"fuel": ("45.0", "25.0", "1.00"), "Hold 1": ("640.0", "40.0", "2.00")}.items():
        cells = dict(zip((f"{name}, {unit}" for unit in ("tonnes", "per cent", "sounding")), values, strict=True))
        barge.fill({"Hold 1, stowage factor": 1.25})
        for typed, value in cells.items():
            barge.fill({typed: "0.5"}).fill({typed: value})
            assert {cell: barge.cell(cell).input_value() for cell in cells} == cells
    barge.fill({"slops, ullage": 2.5})
    expect(barge.cell("slops, tonnes")).to_have_value("25.0")
    assert barge.figure("displacement") == 2000 + 45 + 640 + 25


def test_figures_and_lights_follow_an_edit(barge):
    barge.weigh(1, "Cargo", 6000, 0, 0, 6).fill({"fuel, per cent": 50})
    mass = 2000 + 6000 + 90
    kg_fluid = (2000 * 5 + 6000 * 6 + 90 * 1 + 0.9 * 10 * 5**3 / 12) / mass
    assert barge.figure("draft_ap") == pytest.approx(draft_of(mass), abs=5e-4)
    assert barge.figure("gm") == pytest.approx(km_of(mass) - kg_fluid, abs=5e-4)
    assert barge.lights() == ["✕Strength", "✓GM", "✓IS Code"]

    barge.page.get_by_label("Extents and free surface").check()
    barge.fill({"Weight 1, length": 100})
    expect(barge.verdict).to_contain_text("✓Within limits")
    barge.fill({"Weight 1, VCG": 10})
    expect(barge.verdict).to_contain_text("✕Not met")
    expect(barge.verdict).to_contain_text("and must be ≥ 2.000 m")
    assert "✕GM" in barge.lights()
    barge.fill({"Weight 1, VCG": 12.5})
    expect(barge.verdict).to_contain_text("Danger")
    assert "loll" in barge.stated("list")

    barge.fill({"Weight 1, VCG": 6})
    barge.field("water_density").fill("1")
    assert barge.figure("draft_fp") == pytest.approx(draft_of(mass, 1), abs=5e-4)


def test_an_answer_to_an_earlier_edit_is_never_current(barge):
    held = []
    barge.page.route("**/v1/batch", lambda route: held.append(route))
    state = barge.page.locator("#screen")
    for tonnes in ("100", "150"):
        barge.cell("fuel, tonnes").fill(tonnes)
        assert state.get_attribute("data-state") == "working"
        expect(barge.page.get_by_text("Working…")).to_be_visible()
    assert len(held) == 1
    with barge.page.expect_request("**/v1/batch"):
        held[0].continue_()
    barge.page.wait_for_timeout(100)
    assert state.get_attribute("data-state") == "working"
    assert barge.page.locator("[data-quantity=displacement] dd").text_content() == "2000.0 t"
    held[1].continue_()
    assert barge.figure("displacement") == 2150


def test_a_service_that_is_lost_leaves_no_figures(barge):
    barge.page.route("**/v1/batch", lambda route: route.abort())
    barge.fill({"fuel, tonnes": 100})
    assert (barge.stated("gm"), barge.lights()) == ("–", [])
    barge.page.unroute("**/v1/batch")
    barge.button("Try again").click()
    assert barge.figure("displacement") == 2100
    assert "ERR_FAILED" in barge.errors.pop()


@pytest.mark.parametrize(
    ("cells", "fault", "words"),
    [
        ({"fore, per cent": 120}, "fore, per cent", "would hold 246 t"),
        ({"fuel, tonnes": 10, "fuel, density": "heavy"}, "fuel, density", "Type a number"),
        ({"Hold 1, tonnes": 100}, "Hold 1, stowage factor", "Hold 1 still needs: stowage factor"),
        ({"Weight 1, tonnes": 100, "Weight 1, LCG": 0}, "Weight 1, VCG", "Weight 1 still needs: VCG"),
    ],
)
def test_a_slip_is_shown_at_its_cell_with_no_figures(barge, cells, fault, words):
    barge.fill(cells)
    expect(barge.verdict).to_contain_text(words)
    assert (barge.stated("gm"), barge.lights()) == ("–", [])
    expect(barge.cell(fault)).to_have_attribute("aria-invalid", "true")
    barge.button("Print").click()
    expect(barge.page.locator("#notice")).to_contain_text("Nothing was printed")
    expect(barge.cell(fault)).to_be_focused()


def test_a_limit_of_ones_own_does_not_set_aside_hers(barge):
    barge.weigh(1, "Cargo", 6000, 0, 0, 10)
    assert 1 < km_of(8000) - (2000 * 5 + 6000 * 10) / 8000 < 2
    barge.page.get_by_text("Limits and rule sets").click()
    barge.field("targets.gm.min").fill("1")
    assert {"✕GM", "✓GM ≥ 1"} <= set(barge.lights())


def test_a_ship_that_is_replaced_is_read_again_on_coming_back(barge, fleet_folder):
    barge.fill({"fuel, tonnes": 100})
    file, heavier = fleet_folder / "barge.json", BARGE | {"lightship": LIGHTSHIP | {"mass": 2500}}
    asked = {"vessel": "barge", "state": {}}

    def replace(vessel):
        file.write_text(json.dumps(vessel))
        mass = vessel["lightship"]["mass"]
        until(
            lambda: barge.page.request.post(f"{barge.url}/v1/solve", data=asked).json()["after"]["displacement"] == mass
        )

    try:
        replace(heavier)
        barge.page.evaluate("dispatchEvent(new Event('focus'))")
        expect(barge.page.locator("#notice")).to_contain_text("have changed")
        assert barge.figure("displacement") == 2600
    finally:
        replace(BARGE)


def test_a_click_on_a_tank_goes_to_its_row(barge):
    barge.page.locator("#drawing g:has(> title:text-matches('^starboard'))").last.click()
    expect(barge.cell("starboard, tonnes")).to_be_focused()


def test_a_ship_with_no_lightship_starts_from_what_is_typed(screen):
    expect(screen.open("bare").verdict).to_contain_text("Lightship still needs: tonnes, LCG, VCG")
    screen.fill({"Lightship, tonnes": 5000, "Lightship, LCG": 0, "Lightship, VCG": 5, "fuel, per cent": 100})
    screen.weigh(1, "Cargo", 1000, 0, 0, 8)
    assert screen.figure("gm") == pytest.approx(km_of(6180) - (25000 + 180 * 2 + 8000) / 6180, abs=5e-4)


def test_directions_are_said_in_words_in_any_axes(screen):
    screen.open("mirrored").weigh(1, "Aft, to starboard", 200, 30, 5, 5)
    assert screen.stated("trim").endswith("by the stern")
    assert screen.stated("list").endswith("to starboard")
    assert screen.figure("draft_ap") > screen.figure("draft_fp")


def test_names_stay_text(screen):
    screen.open("hostile").weigh(1, HOSTILE, 100, 10, 0, 5)
    screen.fill({"__proto__, per cent": 50, f"{HOSTILE}, tonnes": 10})
    assert screen.figure("displacement") == 8000 + 100 + 100 * SEA + 10
    screen.button("Find ballast").click()
    expect(screen.proposal().page.locator("#steps")).to_contain_text(HOSTILE)
    expect(screen.verdict).to_contain_text("does not say that these are ballast tanks")
    screen.button("Adopt").click()
    screen.save_as(HOSTILE)
    screen.reload().count_prints()
    assert screen.page.title() == f"{HOSTILE} · {HOSTILE} · keelsolve"
    screen.button("Print").click()
    assert screen.printed().count(HOSTILE) >= 4
    screen.page.keyboard.press("Escape")
    screen.button("Conditions").click()
    screen.button(f"Copy: {HOSTILE}").click()
    screen.button("Compare").click()
    expect(screen.page.locator("#comparison")).to_contain_text(f"{HOSTILE} (copy)")
    assert screen.page.locator("img").count() == screen.report.locator("img").count() == 0


def test_a_phone_shows_one_view_at_a_time_in_indonesian(barge):
    page = barge.weigh(1, "Cargo", 1000, 5, 0, 6).page
    page.set_viewport_size(PHONE)
    page.get_by_label("Language").select_option("id")
    expect(barge.cell("Beban 1, ton")).to_have_value("1000")
    parts = {"Muatan": "#tables", "Cari": "#finding", "Stabilitas": "#limits"}
    for view, shown in parts.items():
        barge.button(view).click()
        assert [part for part in parts.values() if page.locator(part).is_visible()] == [shown]
        page.evaluate("scrollTo(0, 1e4)")
        expect(barge.verdict).to_be_in_viewport(ratio=0.9)
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert barge.stated("trim").endswith("ke haluan")


def test_a_page_in_place_of_an_answer_does_not_stop_the_screen(barge):
    barge.page.route("**/v1/batch", lambda route: route.fulfill(body="<h1>Log in to the network</h1>"), times=1)
    assert barge.fill({"fuel, tonnes": 10}).stated("gm") == "–"
    assert barge.fill({"fuel, tonnes": 20}).figure("displacement") == 2020


def test_a_light_says_that_an_option_which_she_requires_is_changed(screen):
    changed = "?An option of a rule set that she requires is changed"
    assert changed not in screen.open("classed").lights()
    screen.page.get_by_text("Limits and rule sets").click()
    screen.field("criteria.strength.percent").fill("100")
    assert changed in screen.lights()


def test_only_a_cell_that_can_be_found_is_offered_to_be(barge):
    expect(barge.fill({"fuel, tonnes": "some"}).verdict).to_contain_text("To have it found, type ?")
    barge.fill({"fuel, tonnes": 1}).page.get_by_text("Limits and rule sets").click()
    barge.field("targets.gm.min").fill("high")
    expect(barge.verdict.locator("p")).to_have_text("Type a number.")


def test_a_short_window_keeps_the_cursor_and_the_headings_in_view(barge):
    barge.page.get_by_label("Extents and free surface").check()
    barge.weigh(1, "Cargo", 6000, 0, 0, 6).fill({"Weight 1, length": 100})
    barge.page.set_viewport_size({"width": 1366, "height": 560})
    barge.cell("starboard, tonnes").evaluate("cell => (cell.focus(), cell.scrollIntoView({block: 'end'}))")
    barge.type("?")
    barge.proposal()
    expect(barge.cell("starboard, tonnes")).to_be_in_viewport(ratio=0.9)
    barge.fill({"fuel, tonnes": "?", "aft, tonnes": "?"}).proposal()
    expect(barge.button("Adopt")).to_be_in_viewport(ratio=0.9)
    barge.page.keyboard.press("Control+Enter")
    expect(barge.button("Adopt")).to_be_focused()
    barge.cell("starboard, tonnes").evaluate("cell => cell.scrollIntoView({block: 'start'})")
    expect(barge.page.get_by_role("table", name="Ballast").locator("thead")).to_be_in_viewport(ratio=0.9)
