"""Adding a ship on the loading screen, and seeing her check."""

import contextlib
import json
import shutil
import zipfile

import pytest
from playwright.sync_api import expect

from keelsolve import Fleet
from tests.browser.workbench import DESKTOP, PHONE, REFUSED
from tests.service.conftest import BARGE
from tests.service.serving import ROOT, in_thread
from tests.service.test_writable import table, vessel

FLEET = ROOT / "examples/fleet"


class Screen:
    def __init__(self, page, client):
        self.page, self.client, self.refusals = page, client, []
        self.dialog = page.locator("dialog.ships")
        self.alarm, self.status = self.dialog.get_by_role("alert"), self.dialog.get_by_role("status")

    @classmethod
    @contextlib.contextmanager
    def opened(cls, browser, client, size=DESKTOP, locale="en"):
        """Fails on any console error but the `refusals` that the test expects."""
        errors = []
        with browser.new_context(viewport=size, locale=locale) as context:
            page = context.new_page()
            page.on("console", lambda message: message.type in ("error", "warning") and errors.append(message.text))
            page.on("pageerror", lambda error: errors.append(error.stack))
            page.goto(str(client.base_url.join("/loading")))
            page.wait_for_selector("#fleet button", state="attached")
            yield (screen := cls(page, client))
        assert [int(match[1]) if (match := REFUSED.match(each)) else each for each in errors] == screen.refusals

    def drop(self, *paths):
        """As the system does it, so that folders are real."""
        session = self.page.context.new_cdp_session(self.page)
        data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
        for step in "dragEnter", "dragOver", "drop":
            session.send("Input.dispatchDragEvent", {"type": step, "x": 200, "y": 20, "data": data})

    def field(self, label):
        expect(self.dialog).to_have_attribute("aria-busy", "false")
        return self.dialog.get_by_label(label, exact=True)

    def press(self, name):
        self.dialog.get_by_role("button", name=name, exact=True).click()

    def add(self, name):
        """Her JSON as filed."""
        self.press("Add her")
        expect(self.dialog.get_by_role("heading", level=2)).to_contain_text(f"{name} is in the fleet")
        expect(self.dialog.locator(".ships-verdict")).to_be_visible()
        return self.filed(name)

    def filed(self, name):
        return self.client.get(f"/v1/vessels/{name}").json()


@pytest.fixture(scope="module")
def writer(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fleet")
    (folder / "barge.json").write_text(json.dumps(BARGE))
    (folder / "lost.json").write_text(json.dumps(vessel(file="missing.csv")))
    with in_thread(Fleet.load(folder), writable=True) as client:
        yield client


@pytest.fixture
def screen(browser, writer):
    with Screen.opened(browser, writer) as screen:
        yield screen


def written(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(json.dumps(content) if isinstance(content, dict) else content)
    return [folder / name for name in files]


@pytest.mark.slow
def test_a_folder_of_tables_becomes_a_ship(screen):
    screen.drop(FLEET / "kenari")
    expect(screen.field("Name in the fleet")).to_have_value("kenari")
    expect(screen.field("Origin of lengths")).to_have_value("ap")
    screen.field("Use of double_bottom_1_port").select_option("Fuel")
    screen.field("Lightship mass (t)").fill("1,850")
    screen.field("Lightship VCG (m)").fill("6,6")
    screen.press("Add her")
    expect(screen.field("Length between perpendiculars (m)")).to_be_focused()
    expect(screen.alarm).to_contain_text("Density of double_bottom_1_port (t/m³); Density of fuel_oil")
    screen.page.keyboard.insert_text("96")
    screen.field("Density of double_bottom_1_port (t/m³)").fill("0.9")
    screen.field("Density of fuel_oil (t/m³)").fill("0.95")
    screen.field("Density of fore_peak (t/m³)").press("Enter")
    expect(screen.field("Density of fuel_oil (t/m³)")).to_be_focused()
    screen.field("Breadth (m)").press("Enter")
    expect(screen.alarm).to_contain_text("Type 1850 or 1,8500")
    screen.field("Lightship mass (t)").fill("1850")
    filed = screen.add("kenari")
    assert (filed["lpp"], filed["lightship"]["mass"], filed["lightship"]["vcg"]) == (96, 1850, 6.6)
    assert filed["tanks"]["double_bottom_1_port"].items() >= {"use": "fuel", "density": 0.9}.items()
    expect(screen.dialog.locator(".ships-verdict")).to_contain_text("Sound")
    expect(screen.dialog.locator(".ships-can")).to_contain_text("The GZ curve")
    expect(screen.dialog.locator("section", has_text="She cannot answer")).to_contain_text("Freeboard")
    screen.press("Done")
    expect(screen.page.locator("#ship")).to_have_value("kenari")


@pytest.mark.slow
def test_her_json_waits_for_her_tables_and_a_fault_loses_nothing(screen, tmp_path):
    tanks = {"__proto__": {"capacity": 10}, "a.*": {"name": "<b>Aft</b>", "capacity": 20}}
    files = {"heron.json": vessel(file="tables/h.csv") | {"tanks": tanks}, "h.csv": table(8).replace("8000", "4000")}
    her, curves = written(tmp_path, files)
    screen.drop(her)
    expect(screen.dialog).to_contain_text("Her JSON names tables/h.csv, which did not come with it.")
    screen.field("Breadth (m)").fill("14")
    screen.field("Use of __proto__").select_option("Ballast")
    screen.field("Density of <b>Aft</b> (t/m³)").fill("0,85")
    screen.drop(curves)
    expect(screen.alarm).to_contain_text("h.csv, row 2")
    expect(screen.alarm).to_contain_text("Mend the file")
    screen.page.keyboard.press("Escape")
    curves.write_text(table(8))
    screen.drop(curves)
    screen.press("Yes, add them to hers")
    expect(screen.status).to_contain_text("Replaced: h.csv.")
    filed = screen.add("heron")
    assert (filed["breadth"], filed["tanks"]["__proto__"]["use"], filed["tanks"]["a.*"]["density"]) == (
        14,
        "ballast",
        0.85,
    )


@pytest.mark.slow
@pytest.mark.parametrize("is_wide", [False, True])
def test_a_zip_is_taken_by_keyboard(screen, tmp_path, is_wide, monkeypatch):
    name = f"Héron {is_wide:d}"
    if is_wide:
        monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 10)
    with zipfile.ZipFile(path := tmp_path / f"{name}.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("ship/vessel.json", json.dumps(vessel(file="tablés/h.csv")))
        archive.writestr("ship/tablés/h.csv", table(7.5))
    with screen.page.expect_file_chooser() as chooser:
        screen.page.get_by_role("button", name="Add a ship").press("Enter")
        expect(screen.dialog.get_by_role("button", name="Choose files")).to_be_visible()
        for key in "Tab", "Tab", "Enter":
            screen.page.keyboard.press(key)
    chooser.value.set_files(path)
    screen.add(name)
    problem = {"vessel": name, "state": {"draft": 5, "kg": 5}}
    assert screen.client.post("/v1/solve", json=problem).json()["after"]["gm"] == 2.5


@pytest.mark.slow
def test_no_ship_is_replaced_unasked(screen, writer, tmp_path):
    writer.put("/v1/vessels/tern", json=BARGE).raise_for_status()
    screen.drop(*written(tmp_path, {"Tern.json": BARGE | {"lpp": 70}}))
    screen.press("Add her")
    expect(screen.alarm).to_contain_text("agree to replace her")
    screen.field("Replace tern").check()
    expect(screen.field("Replace tern")).to_be_focused()
    writer.put("/v1/vessels/tern", json=BARGE | {"lpp": 65}).raise_for_status()
    screen.press("Add her")
    screen.refusals.append(412)
    expect(screen.alarm).to_contain_text("Someone has just changed")
    assert screen.filed("tern")["lpp"] == 65
    screen.field("Replace tern").check()
    assert screen.add("tern")["lpp"] == 70


@pytest.mark.slow
def test_a_rival_table_is_chosen_and_another_ship_is_not_mixed_in(screen, tmp_path):
    written(tmp_path, {"egret/old.csv": table(7), "egret/new.csv": table(8), "other/h.csv": table(9)})
    screen.drop(tmp_path / "egret")
    screen.press("Take egret/new.csv as: Hydrostatic table")
    expect(screen.status).to_contain_text("Her files can be read")
    screen.drop(tmp_path / "other")
    expect(screen.dialog).to_contain_text("Are these more of hers?")
    screen.press("Close")
    screen.page.get_by_role("button", name="Add a ship").click()
    assert screen.add("egret")["hull"]["hydrostatics"]["file"] == "new.csv"


@pytest.mark.slow
def test_a_column_is_named_and_a_bad_row_left_out(screen, tmp_path):
    rows = "draft,displacement,Foo\n3,3500,9\n4,5000,8\n5,6500?,7.5\n6,8000,7\n"
    screen.drop(*written(tmp_path, {"plover tables.csv": rows, "plover notes.txt": "Built in 1998"}))
    screen.field("Depth (m)").fill("deep")
    screen.press("Leave out these rows: 4")
    expect(screen.alarm).to_have_text("deep is not a number.")
    screen.field("Depth (m)").fill("30 ft")
    screen.press("Add her")
    expect(screen.status).to_contain_text("Her files can be read")
    screen.field("Column of KM").select_option("Foo")
    screen.add("plover")
    problem = {"vessel": "plover", "state": {"draft": 4.5, "kg": 5}}
    after = screen.client.post("/v1/solve", json=problem).json()["after"]
    assert (after["km"], after["freeboard"]) == pytest.approx((7.75, 30 * 0.3048 - 4.5))


@pytest.mark.slow
def test_a_mesh_waits_for_her_axes_and_her_scale(screen, tmp_path):
    corners = [f"v {x} {y} {z}" for x in (0, 60_000) for y in (-7500, 7500) for z in (0, 4000)]
    sides = [f"f {side}" for side in ("1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4")]
    screen.drop(*written(tmp_path, {"pontoon.obj": "\n".join(corners + sides)}))
    expect(screen.status).to_contain_text("One unit of the mesh (m); Origin of lengths; Positive way along her")
    screen.field("One unit of the mesh (m)").fill("0,001")
    screen.field("Origin of lengths").select_option("the aft perpendicular")
    screen.field("Positive way along her").select_option("forward")
    screen.field("Length between perpendiculars (m)").fill("60")
    screen.add("pontoon")
    after = screen.client.post("/v1/solve", json={"vessel": "pontoon", "state": {"draft": 2, "kg": 3}}).json()["after"]
    assert (after["displacement"], after["lcb"]) == pytest.approx((60 * 15 * 2 * 1.025, 30))


@pytest.mark.slow
def test_what_cannot_be_sent_is_refused_in_the_browser(screen, tmp_path):
    written(tmp_path, {f"many/{number}.csv": "1" for number in range(1000)} | {"cut.zip": "PK\x03\x04"})
    with (tmp_path / "big.stl").open("wb") as file:
        file.truncate(32_000_001)
    for name, told in ("many", "limit of 999 files"), ("big.stl", "limit of 32 MB"), ("cut.zip", "cut.zip is damaged"):
        screen.drop(tmp_path / name)
        expect(screen.alarm).to_contain_text(told)


@pytest.mark.slow
def test_a_read_only_service_says_so_and_still_shows_checks(browser, tmp_path):
    condition = {"name": "<i>Light</i>", "state": {"draft": 2, "kg": 4}, "printed": {"displacement": 1845, "gm": 5}}
    files = {
        "tug.json": {"lpp": 20},
        "barge.json": BARGE | {"test_conditions": [condition]},
        "lost.json": vessel(file="missing.csv"),
    }
    written(tmp_path, files)
    with in_thread(Fleet.load(tmp_path)) as client, Screen.opened(browser, client, PHONE, "id") as screen:
        screen.drop(shutil.copy(FLEET / "kenari/hydrostatics.csv", tmp_path))
        expect(screen.dialog).to_contain_text("keelsolve serve --fleet DIR --writable")
        screen.press("Tutup")
        screen.page.get_by_role("button", name="lost.json").click()
        expect(screen.dialog).to_contain_text("Ditolak: Cannot read 'missing.csv'")
        screen.press("Selesai")
        screen.page.locator("#fleet").get_by_role("button", name="barge").click()
        screen.page.locator("#check").click()
        expect(screen.dialog).to_contain_text("<i>Light</i>: TIDAK TERPENUHI")
        # KB + BM − KG of a box: 1 + 15² / 24 − 4.
        expect(screen.dialog.get_by_role("row", name="GM (m)")).to_contain_text("6.375")
        assert screen.dialog.locator(".ships-body").evaluate("(body) => body.scrollWidth <= innerWidth")
        with screen.page.expect_download() as download:
            screen.press("Simpan pemeriksaan lengkap")
        assert "&lt;i&gt;Light" in download.value.path().read_text(encoding="utf-8")
