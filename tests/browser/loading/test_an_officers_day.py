"""From the first visit to a printed plan, on Kenari."""

import re

import pytest
from playwright.sync_api import expect

CARGO = "Steel\t1500\t60\t0\t3\nTimber\t1200\t38\t0.2\t5\nDeck cargo\t300\t50\t-1.5\t9.5\n"
# Down the column of tonnes, from the fore peak to the fuel.
TANKS = "60\n40\n\n\n\n30\n80"
ON_BOARD = 1850 + 1500 + 1200 + 300 + 60 + 40 + 30 + 80
_COUNT_CLICKS = """addEventListener("click", (event) => {
    if (event.pointerType) sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + 1;
}, true)"""


def tab_to(screen, control, key="Tab"):
    for _ in range(150):
        if control.evaluate("control => control === document.activeElement"):
            return
        screen.page.keyboard.press(key)
    raise AssertionError(f"The keyboard does not reach {control}")


def by_mouse(screen, control, key="Tab"):
    control.click()


def by_keyboard(screen, control, key="Tab"):
    tab_to(screen, control, key)
    if control.evaluate("control => control.tagName !== 'INPUT'"):
        screen.page.keyboard.press("Enter")


@pytest.mark.parametrize(("use", "most_clicks"), [(by_mouse, 8), pytest.param(by_keyboard, 0, marks=pytest.mark.slow)])
def test_she_is_loaded_ballasted_saved_and_printed(screen, use, most_clicks):
    page = screen.page
    page.add_init_script(f"if (!window.counts) {{ window.counts = true; {_COUNT_CLICKS} }}")
    page.goto(f"{screen.url}/loading")
    use(screen, page.get_by_role("button", name="Kenari"))
    screen.settle()
    expect(screen.cell("Name of the condition")).to_be_focused()
    screen.type("Departure")
    use(screen, screen.cell("Weight 1, name"))
    screen.type(CARGO)
    use(screen, screen.cell("fore_peak, tonnes"))
    screen.type(TANKS)
    assert screen.figure("displacement") == ON_BOARD
    assert "upright" not in screen.stated("list")

    use(screen, screen.field("goals.trim"))
    page.keyboard.press("Control+a")
    screen.type("0.8")
    use(screen, screen.button("Find ballast"))
    steps = screen.proposal().page.locator("#steps tbody tr").all_inner_texts()[1:]
    use(screen, screen.button("Adopt"))
    use(screen, screen.button("Save"))
    screen.reload().count_prints()

    expect(screen.cell("Name of the condition")).to_have_value("Departure")
    expect(page.locator("#standing")).to_have_text("Saved")
    assert (screen.stated("trim"), screen.stated("list")) == ("0.800 m by the stern", "0.0° upright")
    tonnes = [float(re.search(r"([\d.]+) t", step)[1]) * (("Sea →" in step) - ("→ Sea" in step)) for step in steps]
    assert screen.figure("displacement") == pytest.approx(ON_BOARD + sum(tonnes), abs=0.05 * (len(steps) + 1))
    expect(screen.cell("fuel_oil, tonnes")).to_have_value("80")

    use(screen, screen.button("Print"))
    report = screen.printed()
    for words in ("Departure", "Steel", "Timber", "Deck cargo", "fuel_oil", "Stop at", "0.800 m by the stern"):
        assert words in report
    assert page.evaluate("Number(sessionStorage.clicks ?? 0)") == most_clicks
