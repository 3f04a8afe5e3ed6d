"""What the form offers before Solve, and says at a refusal."""

import re

import pytest
from playwright.sync_api import expect

from keelsolve_service.api.operations import PROBLEM_JSON
from tests.browser.workbench import DECK_CARGO, value_of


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


def test_a_missing_key_gets_its_own_field_and_its_parents(bench):
    bench.type_json({"state": {"displacement": 100, "gm": -0.275}, "targets": {"gml": {"min": 1}}})
    bench.tab("Form")
    bench.solve()
    missing = bench.field("Hull", "GML")
    expect(missing).to_be_focused()
    expect(missing).to_have_accessible_description(
        "Missing: GML. Type it here, in m. The service says: GML needs GML. It is asked for at Target GML."
    )
    missing.fill("90")
    assert bench.problem["vessel"] == {"hull": {"type": "particulars", "gml": 90}}


def test_an_undeclared_name_is_mended_by_a_button(bench):
    bench.type_json({key: value for key, value in DECK_CARGO.items() if key != "unknowns"})
    bench.tab("Form")
    bench.solve()
    expect(bench.page.locator("#problem .error").get_by_text("Add it to `unknowns`")).to_be_hidden()
    bench.button("Solve for x").click()
    assert value_of("x", bench.settle()) == 650


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changed", "group", "label", "advice"),
    [
        ({"vessel": {}}, "Hull", "KM", "Missing: KM. Type it here, in m."),
        ({"changes": [{"type": "load", "mass": "x"}]}, "Change 1", "VCG", "Missing: VCG (Change 1)."),
        ({"changes": [{"type": "load", "mass": "x", "lcg": "6 aft of fp"}]}, "Vessel", "LPP", "Missing: LPP."),
        ({"changes": [{"type": "fill", "to": "x"}]}, "Change 1", "Tank", "Choose it from the list."),
        ({"targets": {"gm": ""}}, "Target GM", "Value", "Missing: Target GM."),
        ({"vessel": {"tanks": {"A": {}}}}, "Tank A", "LCG", "A tank needs “Capacity”"),
        ({"objective": {}}, "Objective", "Maximise", "Give one of “Maximise” and “Minimise”."),
        ({"vessel": {}, "targets": {}, "constraints": ["gm >= 1"]}, "Hull", "KM", "asked for at Constraints."),
        ({"targets": {"": 1}}, "Target", "Quantity", "Choose a quantity from the list."),
        ({"targets": {"gm": {}}}, "Target GM", "At least", "Give Target GM a limit"),
        ({"state": {"displacement": 9, "tanks": {"Z": 1}}}, "Tank Z", "Tank", "Choose one of her tanks"),
        ({"state": {"displacement": 5000, "kg": "4 t"}}, "State", "KG", "KG has the wrong unit."),
    ],
)
def test_a_refusal_goes_to_its_field_and_says_what_to_do(bench, changed, group, label, advice):
    bench.type_json(DECK_CARGO | changed)
    bench.tab("Form")
    bench.solve()
    expect(bench.field(group, label)).to_be_focused()
    note = bench.page.locator("#problem .error")
    expect(note).to_contain_text(advice)
    assert not re.search(r" /\w|`", note.inner_text())
