"""Named conditions: kept, compared, exported and opened."""

import json
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.loading.screen import Screen, km_of

pytestmark = pytest.mark.slow

# As format 1 stores it. Later releases must open this whole.
STORED = {
    "format": 1,
    "id": "kept",
    "at": 1798000000000,
    "working": None,
    "saved": {
        "vessel": "barge",
        "name": "Arrival",
        "water_density": "1,01",
        "lightship": {},
        "spaces": [
            {"kind": "tank", "id": "fuel", "by": "percent", "amount": "50", "density": "0.8"},
            {"kind": "tank", "id": "aft", "by": "mass", "amount": 12.34},
            {"kind": "hold", "id": "1", "by": "sounding", "amount": "1", "stowage_factor": "2"},
        ],
        "weights": [{"name": "Stores", "mass": "100", "lcg": "5 aft", "vcg": "9", "length": "10"}],
        "criteria": {"strength": {"percent": "90"}},
        "targets": {"list": {"within": "2"}},
        "constraints": "draft_fp >= 0.5",
        "methods": {},
        "goals": {"trim": "0.5", "list": "0"},
        "ballast": {"source": "sea"},
    },
}
STORED_MASS = 2000 + 80 + 12.34 + 200 + 100


def having(screen, record):
    screen.page.evaluate("record => localStorage['keelsolve.condition.kept'] = JSON.stringify(record)", record)
    screen.page.evaluate("localStorage.removeItem('keelsolve.open'), sessionStorage.clear()")
    return screen.open("barge")


def test_a_condition_of_format_1_opens_whole(barge):
    having(barge, STORED)
    assert barge.figure("displacement") == round(STORED_MASS, 1)
    assert barge.figure("draft_midship") == pytest.approx(STORED_MASS / 2020, abs=1e-3)
    assert {"✓Strength", "✓List", "✓Draft forward ≥ 0.5"} <= set(barge.lights())
    expect(barge.field("goals.trim")).to_have_value("0.5")


def test_a_tank_that_she_no_longer_has_is_shown_to_be_emptied(barge):
    spaces = [{"kind": "tank", "id": "scrapped", "by": "mass", "amount": "10"}]
    having(barge, STORED | {"saved": STORED["saved"] | {"spaces": spaces}})
    assert barge.stated("gm") == "–"
    assert barge.fill({"scrapped, tonnes": ""}).figure("displacement") == 2100


def test_no_action_loses_work(barge):
    barge.fill({"fuel, tonnes": 100}).save_as("Departure")
    barge.fill({"fuel, tonnes": 20}).save_as("Arrival")
    barge.fill({"fuel, tonnes": 30})
    barge.page.get_by_label("Ship", exact=True).select_option("mirrored")
    barge.settle().weigh(1, "Unsaved", 5, 0, 0, 1).reload()
    expect(barge.cell("Weight 1, name")).to_have_value("Unsaved")

    barge.page.get_by_label("Ship", exact=True).select_option("barge")
    assert barge.figure("displacement") == 2030
    for action, displacement in {
        "New condition": 2000,
        "Open: Departure": 2100,
        "Back to saved: Arrival": 2020,
    }.items():
        barge.button("Conditions").click()
        barge.button(action).click()
        assert barge.figure("displacement") == displacement
    barge.button("Undo").click()
    assert barge.figure("displacement") == 2030

    barge.button("Conditions").click()
    barge.button("Delete: Departure").click()
    assert barge.listed() == ["Arrival"]
    barge.page.locator("#library").get_by_role("button", name="Undo").click()
    barge.reload().button("Conditions").click()
    assert barge.listed() == ["Arrival", "Departure"]


def test_a_name_that_is_taken_replaces_nothing(barge):
    for tonnes in (10, 20):
        barge.fill({"fuel, tonnes": tonnes}).save_as("Departure")
        barge.button("Conditions").click()
        barge.button("New condition").click()
    barge.button("Conditions").click()
    assert barge.listed() == ["Departure (2)", "Departure"]


def test_two_tabs_keep_each_others_conditions(barge):
    barge.fill({"fuel, tonnes": 100}).save_as("First")
    other = Screen(barge.page.context.new_page(), barge.url).open("barge")
    other.fill({"fuel, tonnes": 50})
    expect(barge.cell("fuel, tonnes")).to_have_value("50")
    other.save_as("Second")
    other.page.close()
    expect(barge.cell("fuel, tonnes")).to_have_value("100")
    barge.button("Conditions").click()
    assert barge.listed() == ["Second", "First"]


def test_another_tabs_edit_is_not_undone_and_its_deletion_is_not_called_saved(barge):
    barge.fill({"fuel, tonnes": 100}).save_as("First")
    other = Screen(barge.page.context.new_page(), barge.url).open("barge")
    other.fill({"aft, tonnes": 50}).button("Save").click()
    expect(barge.cell("aft, tonnes")).to_have_value("50")
    expect(barge.button("Undo")).to_be_disabled()
    expect(barge.page.locator("#standing")).to_have_text("Saved")
    other.button("Conditions").click()
    other.button("Delete: First").click()
    other.page.close()
    expect(barge.page.locator("#standing")).to_have_text("")
    barge.button("Save").click()
    assert barge.reload().figure("displacement") == 2150


def test_full_storage_is_said_and_spoils_nothing_that_was_saved(barge):
    barge.fill({"fuel, tonnes": 100}).save_as("Departure")
    barge.page.evaluate("void (Storage.prototype.setItem = () => { throw new DOMException('full'); })")
    barge.fill({"fuel, tonnes": 50}).button("Save").click()
    expect(barge.page.locator("#notice")).to_contain_text("storage is full")
    assert barge.reload().figure("displacement") == 2100
    assert barge.errors.pop() == "beforeunload"


def test_two_are_compared(barge):
    barge.weigh(1, "Cargo", 1000, 0, 0, 5).save_as("Light")
    barge.fill({"Weight 1, tonnes": 1500}).save_as("Deep")
    barge.button("Conditions").click()
    barge.button("Compare").click()

    def row(title):
        return barge.page.locator(f"#comparison tr:has(th:text-is('{title}'))").first.locator("td")

    expect(row("Cargo")).to_have_text(["1000.0 t", "1500.0 t", "+500.0 t"])
    light, deep = km_of(3000) - 5, km_of(3500) - 5
    expect(row("GM")).to_have_text([f"{light:.3f} m", f"{deep:.3f} m", f"−{light - deep:.3f} m"])


def test_an_export_runs_as_a_batch_and_opens_again(barge, fleet_folder, tmp_path):
    having(barge, STORED).fill({"Weight 1, tonnes": 300}).save_as("Heavier")
    barge.button("Conditions").click()
    (file := tmp_path / "barge.json").write_text(text := barge.exported(), encoding="utf-8")
    output = tmp_path / "rows.ndjson"
    command = [sys.executable, "-m", "keelsolve_service", "batch", file, "--fleet", fleet_folder, "-o", output]
    assert subprocess.run([*command, "--workers", "1"]).returncode == 0
    rows = [json.loads(line) for line in output.read_text(encoding="utf-8").splitlines()[:2]]
    masses = {row["name"]: row["solution"]["after"]["displacement"] for row in rows}
    assert masses == pytest.approx({"Arrival": STORED_MASS, "Heavier": STORED_MASS + 200})

    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        barge.page.evaluate("localStorage.clear()")
        barge.reload().button("Conditions").click()
        expect(barge.open_file(text.replace("\n", "\r\n").encode(encoding))).to_have_text("Conditions read: 2.")
        assert (
            sorted(json.loads(barge.exported())["problems"], key=lambda one: one["name"])
            == json.loads(text)["problems"]
        )


def test_a_file_that_the_screen_cannot_show_whole_is_refused(barge):
    good = {"vessel": "barge", "state": {"tanks": {"fuel": 10}}}
    barge.button("Conditions").click()
    for content, words in [
        ({"problems": [good, good | {"heeling": {"moment": 500}}]}, "/heeling"),
        (good | {"state": {"displacement": 5000}}, "/state/displacement"),
        (good | {"changes": [{"type": "fill", "tank": "fuel", "to": 5}]}, "/changes/0"),
        (good | {"changes": [{"type": "fill", "tank": "aft", "to": 5, "density": 2}]}, "/changes/0/density"),
        (good | {"criteria": {"marpol_damage": {"cases": ["one"]}}}, "/criteria/marpol_damage/cases"),
        (good | {"free_surface": "none"}, "/free_surface"),
        (good | {"vessel": "nobody"}, "no ship “nobody”"),
        ({"problems": [good] * 201}, "up to 200"),
        (b"{", "not JSON"),
    ]:
        expect(barge.open_file(content)).to_contain_text(words)
        assert barge.listed() == []
