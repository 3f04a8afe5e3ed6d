"""One module, so that one browser and one service do for all."""

import io
import json
import re
import subprocess

import openpyxl
import pytest
from playwright.sync_api import expect

from keelsolve.problem.grammar import parse
from keelsolve.problem.units import DIRECTIONS, UNITS, WORDS
from keelsolve_service.api.operations import PROBLEM_JSON
from keelsolve_service.workbench.assets import problems_in
from tests.browser.workbench import PHONE, Workbench
from tests.girders import easing
from tests.service.serving import ROOT, in_thread
from tests.solver.solving.ballast.test_tidier_plans import TOPPED_UP

EXAMPLES = dict(problems_in(ROOT / "examples"))
DECK_CARGO = EXAMPLES["course-most-deck-cargo"]
# KM is 5.3 m at every draft, so the deck cargo is still 650 t.
BOOKLET = "Made-up ship\nSarat (m);Benaman (t);Catatan;KM (m)\n3,0;4000,5;a;5,3\n5,0;7000,5;b;5,3\n7,0;10000,5;c;5,3\n"


def deck_cargo(gm):
    """Moments about the keel, with KG = KM - GM."""
    kg = 5.3 - gm
    return (8000 * kg - 37400) / (9 - kg)


def value_of(name, solution):
    return pytest.approx(solution["unknowns"][name]["value"], rel=1e-5)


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


def test_the_form_has_a_labelled_field_for_every_value_of_every_example(bench):
    def leaves(part):
        if isinstance(part, dict):
            return [leaf for key, value in part.items() if key not in ("columns", "rows") for leaf in leaves(value)]
        return [leaf for item in part for leaf in leaves(item)] if isinstance(part, list) else [part]

    shown = bench.page.evaluate(
        """ids => ids.map(id => {
            const list = document.getElementById("example");
            list.value = id;
            list.dispatchEvent(new Event("change"));
            const controls = [...document.getElementById("problem").querySelectorAll("input, select, textarea")];
            const labelled = controls.filter(each => each.labels.length || each.ariaLabel);
            // A list is parted by semicolons, and a list of lists is JSON.
            const parts = text => text.startsWith("[[") ? JSON.parse(text).flat().map(String) : text.split("; ");
            return labelled.flatMap(each => [each.value, ...parts(each.value)]);
        })""",
        list(EXAMPLES),
    )
    for (name, problem), values in zip(EXAMPLES.items(), shown, strict=True):
        numbers = [f"{leaf:.15g}" for leaf in leaves(problem) if type(leaf) in (int, float)]
        assert set(numbers) | {problem["name"]} <= set(values), name


def test_an_error_is_shown_at_its_field_and_mended(bench):
    height = bench.field("Change 2", "VCG")
    height.fill("7.5 port")
    assert bench.solve()["pointer"] == "/changes/1/vcg"
    expect(height).to_be_focused()
    expect(height).to_have_attribute("aria-invalid", "true")
    expect(height).to_have_accessible_description(re.compile("wrong direction"))
    height.fill("7,5")
    height.press("Enter")
    assert value_of("x", bench.settle()) == 650
    expect(height).not_to_have_attribute("aria-invalid", "true")

    bench.type_json(DECK_CARGO | {"state": {"displacement": 5000, "gk": 4.5}})
    bench.solve()
    selected = bench.page.evaluate("json.value.slice(json.selectionStart, json.selectionEnd)")
    assert selected == '"gk": 4.5'
    bench.tab("Form")
    expect(bench.field("State", "gk (JSON)")).to_have_attribute("aria-invalid", "true")


def test_a_missing_field_is_pointed_at_even_when_batches_are_refused(bench):
    bench.expected_refusals = [503, 400]
    bench.type_json(DECK_CARGO | {"heeling": {"law": "cos"}})
    bench.tab("Form")
    bench.page.route(
        "**/v1/batch", lambda route: route.fulfill(status=503, json={"status": 503}, content_type=PROBLEM_JSON)
    )
    try:
        bench.solve()
    finally:
        bench.page.unroute("**/v1/batch")
    expect(bench.field("Heeling moment", "Moment")).to_be_focused()


def test_a_typed_name_is_declared_until_no_value_uses_it(bench):
    bench.field("Unknown x", "At most").fill("900")
    mass = bench.field("Change 3", "Mass")
    mass.fill("")
    assert "unknowns" not in bench.problem
    mass.press_sequentially("x LT")
    assert bench.problem["unknowns"] == {"x": {"max": 900}}
    mass.fill("650")
    bench.field("Change 3", "LCG").press_sequentially("lcf")
    bench.field("Change 3", "LCG").fill("")
    bench.field("Change 3", "VCG").fill("h")
    bench.field("Objective", "Maximise").fill("h")
    assert bench.problem["unknowns"] == {"h": {}}
    assert value_of("h", bench.solve()) == 9
    bench.button("Remove change 3").click()
    assert "unknowns" not in bench.problem


def test_constraints_are_typed_on_one_line_with_their_commas(bench):
    bench.start_from("three-parcels")
    typed = ["a + b + c = 900", "max(a, min(b, 400), c) <= 500"]
    bench.page.get_by_label("Constraints", exact=True).fill("; ".join(typed))
    assert (bench.problem["constraints"], list(bench.problem["unknowns"])) == (typed, ["a", "b", "c"])
    assert bench.solve()["objective"] == pytest.approx(300)


def test_the_page_finds_the_names_that_the_solver_finds(bench):
    values = [
        *(spelling for word in WORDS for spelling in (word, word.upper())),
        *(f"{head} {tail}" for head in ("40", "w", "(a+b)/2") for tail in (*UNITS, *DIRECTIONS)),
        *(
            "Even keel",
            "d fwd of lcf",
            "250 − w",
            "-m m",
            "t t/m3",
            "23 ft 7.5 in",
            "1e3",
            "2*e",
            "berat_é × 2",
            "6port",
        ),
    ]
    found = bench.page.evaluate(
        "async values => values.map((await import('/workbench/scripts/names.js')).namesIn)", values
    )
    assert dict(zip(values, found, strict=True)) == {value: list(parse(value).names) for value in values}


def test_a_problem_is_built_in_the_form_alone(bench):
    bench.start_from("blank/")
    bench.page.get_by_label("Type of hull").select_option("particulars")
    bench.field("Hull", "KM").fill("8")
    bench.field("State", "Displacement").fill("900")
    bench.field("State", "KG").fill("6")
    bench.button("+ Add a change").click()
    kinds = "Load Discharge Shift Lift Land Fill Transfer Water Ballast Stow Ground Flood"
    expect(bench.group("Changes").locator(".chip")).to_have_text(kinds.split())
    bench.button("Load").click()
    bench.field("Change 1", "Mass").fill("100")
    bench.field("Change 1", "VCG").fill("h")
    bench.button("+ Add a target").click()
    bench.page.keyboard.type("gm")
    bench.field("Targets", "Given as").select_option("A value")
    bench.field("Targets", "Value").fill("1.5")
    bench.page.get_by_role("checkbox", name="IMO general").check()
    assert bench.problem["criteria"] == {"imo_general": {}}
    bench.page.get_by_role("checkbox", name="IMO general").uncheck()
    bench.button("Stages").click()
    assert bench.problem["stages"] == [{"changes": [{"type": "load", "mass": 100, "vcg": "h"}], "targets": {"gm": 1.5}}]
    assert value_of("h", bench.solve()) == (1000 * 6.5 - 900 * 6) / 100


def test_form_and_json_stay_in_step_and_lose_nothing(bench):
    odd = DECK_CARGO | {
        "vessel": {
            "hull": {"type": "offsets", "half_breadths": [[1, 2], [3, 4]]},
            "tanks": {"__proto__": {}, "a/b": {}},
        },
        "heeling": None,
        "colour": {"hull": ["red"]},
    }
    bench.type_json(odd)
    bench.tab("Form")
    bench.field("State", "KG").fill("4.4")
    for kind in ("water", "load"):
        bench.page.get_by_label("Type of change 1").select_option(kind)
    bench.field("Tank a/b", "Tank").fill("__proto__")
    bench.page.keyboard.press("Tab")
    edited = odd | {"state": {"displacement": 5000, "kg": 4.4}}
    assert bench.problem == edited

    bench.type_json('{"state": {"kg": 1, "kg": 2}}')
    expect(bench.page.locator("#json-error")).to_contain_text('"kg" is given twice')
    bench.tab("Form")
    expect(bench.group("State")).to_be_hidden()
    bench.button("Undo").click()
    assert bench.problem == edited


def test_a_stale_answer_never_passes_for_the_current_one(bench):
    bench.solve()
    least = bench.field("Target gm", "At least")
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


def test_a_dropped_table_is_shown_as_read_and_used(bench):
    dropped = bench.page.evaluate_handle(
        "text => { const drag = new DataTransfer(); drag.items.add(new File([text], 'ship.csv')); return drag }",
        BOOKLET,
    )
    bench.page.dispatch_event("main", "drop", {"dataTransfer": dropped})
    reading = bench.page.get_by_role("region", name="How it was read")
    expect(reading).to_contain_text("3 rows, separated by semicolon, with a decimal comma")
    expect(reading.get_by_role("row", name="Sarat")).to_contain_text(["draft"])
    expect(reading.get_by_role("row", name="Catatan ignored")).to_be_visible()
    bench.button("Use in the problem").click()
    solution = bench.solve()
    assert (solution["method"], value_of("x", solution)) == ("booklet", 650)


def test_a_workbook_with_a_bad_row_is_mended_and_becomes_a_tank(bench):
    bench.expected_refusals = [422]
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["Volume (m3)", "VCG (m)"], [10, 0.5], [20, "1.o"], [30, 1.5]):
        workbook.active.append(row)
    workbook.save(content)
    bench.tab("Read a table")
    with bench.page.expect_file_chooser() as chooser:
        bench.button("Choose a file…").click()
    chooser.value.set_files({"name": "tank 4.xlsx", "mimeType": "application/zip", "buffer": content.getvalue()})
    expect(bench.page.locator("#table-reading .error")).to_contain_text("1.o")
    bench.page.get_by_label("Skip rows").fill("3")
    bench.page.keyboard.press("Tab")
    bench.button("Use in the problem").click()
    assert bench.problem["vessel"]["tanks"]["tank_4"]["table"]["rows"] == [[10, 0.5], [30, 1.5]]


def test_tables_of_what_limits_her_go_to_their_places(bench):
    files = {
        "frames.csv": "Fr,x (mm)\n0,0\nA,600",
        "strength.csv": "Frame,SF\n0,900\nA,800",
        "weights.csv": "Aft end,Fwd end,Weight\n0,5,40\n5,9,60",
        "hold 1.csv": "Volume,VCG\n0,1\n900,4",
        "max kg.csv": "Draft,KG\n3,7\n5,6",
    }
    bench.tab("Read a table")
    for name, text in files.items():
        bench.page.set_input_files("#table-file", {"name": name, "mimeType": "text/csv", "buffer": text.encode()})
        expect(bench.page.locator("#table-reading h2")).to_have_text(name)
        bench.button("Use in the problem").click()
    vessel = bench.problem["vessel"]
    assert vessel["frames"]["rows"] == [[0, 0], ["A", 0.6]]
    assert vessel["strength"]["sea"]["rows"] == [["frame 0", -900, 900], ["frame A", -800, 800]]
    assert vessel["lightship"]["mass"] == 100 and vessel["lightship"]["distribution"]["rows"] == [
        [0, 5, 40],
        [5, 9, 60],
    ]
    assert vessel["holds"]["hold_1"]["table"]["rows"] == [[0, 1], [900, 4]]
    assert vessel["kg_limit"] == {"columns": ["draft", "kg"], "rows": [[3, 7], [5, 6]]}


def test_the_language_is_switched_and_the_edit_outlasts_a_reload(bench):
    bench.field("Target gm", "At least").fill("0.5")
    bench.solve()
    bench.page.get_by_label("Answer in").select_option("id")
    expect(bench.report).to_contain_text(re.compile("momen\\b", re.IGNORECASE))
    bench.page.reload()
    expect(bench.field("Target gm", "At least")).to_have_value("0.5")
    expect(bench.page.get_by_label("Answer in")).to_have_value("id")
    bench.type_json('{"state": ')
    bench.page.reload()
    expect(bench.page.locator("#json")).to_have_value('{"state": ')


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


def test_it_is_worked_by_keyboard_with_the_focus_in_sight(bench):
    keyboard = bench.page.keyboard
    focused = """() => {
        const control = document.activeElement;
        const name = control.ariaLabel ?? control.labels?.[0]?.textContent ?? control.textContent;
        return [name, getComputedStyle(control).outlineStyle];
    }"""
    bench.page.get_by_role("link", name="API reference").focus()
    for _ in range(30):
        keyboard.press("Tab")
        name, outline = bench.page.evaluate(focused)
        assert name
        assert outline != "none"
        if name == "KM":
            break
    keyboard.type("5.2")
    keyboard.press("Control+Enter")
    assert value_of("x", bench.settle()) == deck_cargo(0.4)
    bench.button("Move change 1 down").press("Enter")
    expect(bench.button("Move change 2 down")).to_be_focused()
    bench.page.get_by_role("tab", name="Form").press("ArrowRight")
    keyboard.press("Tab")
    expect(bench.page.get_by_label("The problem as JSON")).to_be_focused()


def test_it_fits_a_phone(bench):
    bench.page.set_viewport_size(PHONE)
    expect(bench.button("Solve")).to_be_in_viewport()
    bench.start_from("barge-ballast-plan")
    bench.solve()
    expect(bench.report.locator(".verdict")).to_be_in_viewport()
    assert bench.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert bench.report.evaluate("body => body.parentElement.scrollHeight <= innerHeight")


def test_the_reference_is_a_link_away(bench):
    bench.page.get_by_role("link", name="API reference").click()
    expect(bench.page.get_by_text("Solve a problem")).to_be_visible()


def test_a_key_is_asked_for_and_no_example_needs_a_missing_fleet(window):
    with in_thread(api_keys=("right-key",)) as client, Workbench.opened(window, str(client.base_url)) as bench:
        bench.expected_refusals = [401, 401]
        key = window.get_by_label("API key")
        expect(key).to_be_focused()
        key.fill("wrong-key")
        key.press("Enter")
        expect(window.get_by_text("That API key is not known.")).to_be_visible()
        key.fill("right-key")
        key.press("Enter")
        expect(key).to_be_hidden()
        assert value_of("x", bench.solve()) == 650
        command = window.locator("#curl").input_value()
        assert "$KEELSOLVE_API_KEY" in command
        assert "right-key" not in command
        offered = window.locator("#example option").evaluate_all("all => all.map(each => each.value)")
        standalone = {name for name, problem in EXAMPLES.items() if not isinstance(problem.get("vessel"), str)}
        assert set(offered) == standalone | {"", "blank/"}


def test_a_danger_makes_the_banner_red_and_is_said_in_words(bench):
    bench.start_from("course-angle-of-loll")
    bench.solve()
    banner = bench.report.locator(".verdict")
    expect(banner).to_contain_text("Danger: she lolls")
    assert banner.evaluate("box => getComputedStyle(box).borderLeftColor") == "rgb(179, 38, 30)"


def test_a_damage_case_is_written_in_the_form_and_drawn_in_the_report(bench):
    vessel = {"lpp": 100, "breadth": 20, "depth": 12, "hull": {"type": "box"}, "damage_cases": {"first": ["mid"]}}
    vessel["compartments"] = {"mid": {"space": {"aft_end": -10, "fwd_end": 10}}, "bow": {"space": {"aft_end": 45}}}
    bench.type_json({"vessel": vessel, "state": {"draft": 6, "trim": 0, "kg": 6}})
    bench.tab("Form")
    bench.button("+ Add a damage case").click()
    bench.page.keyboard.type("second")
    bench.page.get_by_label("Spaces flooded").last.fill("mid; bow")
    bench.page.get_by_role("checkbox", name="MARPOL damage stability").check()
    assert bench.solve()["damage"]["second"]["spaces"] == ["mid", "bow"]
    expect(bench.report.locator("polygon.flood-water").first).to_be_visible()
