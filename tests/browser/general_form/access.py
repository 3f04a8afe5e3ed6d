"""By keyboard, on a phone, and with an API key."""

from playwright.sync_api import expect

from tests.browser.workbench import EXAMPLES, PHONE, Workbench, deck_cargo, value_of
from tests.service.serving import in_thread


def test_it_is_worked_by_keyboard_with_the_focus_in_sight(bench):
    keyboard = bench.page.keyboard
    focused = """() => {
        const control = document.activeElement;
        const name = control.ariaLabel ?? control.labels?.[0]?.textContent ?? control.textContent;
        return [name, getComputedStyle(control).outlineStyle];
    }"""
    bench.page.get_by_role("link", name="API").focus()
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


def test_on_a_phone_the_form_and_the_answer_are_separate_views(bench):
    bench.page.set_viewport_size(PHONE)
    expect(bench.button("Solve")).to_be_in_viewport()
    bench.start_from("barge-ballast-plan")
    bench.solve()
    expect(bench.report.locator(".verdict")).to_be_in_viewport()
    expect(bench.group("State")).to_be_hidden()
    for part in ("html", "#editor", "#answer"):
        assert bench.page.locator(part).evaluate("part => part.scrollWidth") <= PHONE["width"]
    assert bench.page.evaluate("document.documentElement.scrollHeight") == PHONE["height"]
    assert bench.report.evaluate("body => body.parentElement.scrollHeight <= innerHeight")
    bench.page.go_back()
    bench.field("State", "KG").fill("4 t")
    bench.button("See the answer").click()
    bench.button("Solve again").click()
    expect(bench.field("State", "KG")).to_be_focused()
    expect(bench.field("State", "KG")).to_be_in_viewport()
    expect(bench.page.locator("#answer")).to_be_hidden()


def test_the_reference_is_a_link_away(bench):
    bench.page.get_by_role("link", name="API").click()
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
