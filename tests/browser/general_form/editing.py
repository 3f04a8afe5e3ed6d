"""The form and the JSON."""

import pytest
from playwright.sync_api import expect

from keelsolve.problem.grammar import parse
from keelsolve.problem.units import DIRECTIONS, UNITS, WORDS
from tests.browser.workbench import DECK_CARGO, EXAMPLES, value_of


@pytest.mark.slow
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
    bench.field("Objective", "Maximise").select_option("h")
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
            "tengah kapal",
            "lunas rata",
            "d m ke kiri",
        ),
    ]
    found = bench.page.evaluate(
        "async values => values.map((await import('/workbench/scripts/names.js')).namesIn)", values
    )
    assert dict(zip(values, found, strict=True)) == {value: list(parse(value).names) for value in values}


def test_a_problem_is_built_in_the_form_alone(bench):
    bench.start_from("blank/")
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


def test_a_damage_case_is_written_in_the_form_and_drawn_in_the_report(bench):
    vessel = {"lpp": 100, "breadth": 20, "depth": 12, "hull": {"type": "box"}, "damage_cases": {"first": ["mid"]}}
    vessel["compartments"] = {"mid": {"space": {"aft_end": -10, "fwd_end": 10}}, "bow": {"space": {"aft_end": 45}}}
    bench.type_json({"vessel": vessel, "state": {"draft": 6, "trim": 0, "kg": 6}})
    bench.tab("Form")
    bench.button("+ Add a damage case").click()
    bench.page.keyboard.type("second")
    for space in ("mid", "bow"):
        bench.field("Damage case second", space).check()
    bench.page.get_by_role("checkbox", name="MARPOL damage stability").check()
    assert bench.solve()["damage"]["second"]["spaces"] == ["mid", "bow"]
    expect(bench.report.locator("polygon.flood-water").first).to_be_visible()


def test_tanks_and_their_quantities_are_picked_from_a_fleet_vessels_own(bench):
    bench.start_from("fleet/kenari")
    expect(bench.page.get_by_role("link", name="Load her")).to_have_attribute("href", "/loading?vessel=kenari")
    bench.add_change("Fill", Value="w")
    bench.field("Change 1", "Tank").select_option("aft_peak")
    bench.add_target("Contents of aft_peak", 20)
    assert bench.problem["targets"] == {"tanks.aft_peak.mass": 20}
    assert value_of("w", bench.solve()) == 20


def test_what_is_picked_follows_the_vessel_as_she_is_typed(bench):
    bench.type_json({"vessel": {"tanks": {"A": {}}, "marks": {"<b>": 3}}, "state": {}, "targets": {"gm": 1, "kg": 2}})
    bench.tab("Form")
    bench.field("Tank A", "Tank").fill("DB 1-P")
    bench.field("Objective", "Minimise").select_option(label="Contents of DB 1-P")
    quantity = bench.field("Target KG", "Quantity")
    expect(quantity.locator("option[value=gm]")).to_have_attribute("disabled", "")
    quantity.select_option(label="Draft at mark <b>")
    assert bench.problem["objective"] == {"minimize": "tanks.'DB 1-P'.mass"}
    assert bench.problem["targets"] == {"gm": 1, "marks.<b>": 2}
