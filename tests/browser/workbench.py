"""The workbench as a person works it: by the names on the page."""

import contextlib
import json
import re

import pytest
from playwright.sync_api import expect

from keelsolve_service.workbench.assets import problems_in
from tests.service.serving import ROOT

DESKTOP = {"width": 1280, "height": 800}
PHONE = {"width": 360, "height": 720}
# Chromium's own line for each fetch that is refused. A page cannot switch it off.
REFUSED = re.compile(r"Failed to load resource: the server responded with a status of (\d+)")
# Far quicker than loading the page again.
_START_AGAIN = """() => {
    const choices = {example: "course-most-deck-cargo", language: "en", "table-kind": "hydrostatics"};
    document.getElementById("to-problem").click();
    for (const [id, value] of Object.entries(choices)) {
        const list = document.getElementById(id);
        list.value = value;
        list.dispatchEvent(new Event("change"));
    }
    document.getElementById("form-tab").click();
    localStorage.clear();
    dispatchEvent(new Event("storage"));
}"""

expect.set_options(timeout=30_000)

EXAMPLES = dict(problems_in(ROOT / "examples"))
DECK_CARGO = EXAMPLES["course-most-deck-cargo"]


def deck_cargo(gm):
    """Moments about the keel, with KG = KM - GM."""
    kg = 5.3 - gm
    return (8000 * kg - 37400) / (9 - kg)


def value_of(name, solution):
    return pytest.approx(solution["unknowns"][name]["value"], rel=1e-5)


class Workbench:
    def __init__(self, page):
        self.page = page
        self.report = page.frame_locator("#report").locator("body")
        self.status = page.locator("#status")
        self.expected_refusals = []

    @classmethod
    @contextlib.contextmanager
    def opened(cls, page, url, afresh=True):
        """Fails on any console error that the test does not expect, and on any outside request."""
        errors, requested = [], []
        listeners = {
            "console": lambda message: message.type in ("error", "warning") and errors.append(message.text),
            "pageerror": lambda error: errors.append(error.stack),
            "request": lambda request: requested.append(request.url),
        }
        for event, listener in listeners.items():
            page.on(event, listener)
        try:
            page.set_viewport_size(DESKTOP)
            if afresh or page.url.rstrip("/") != url:
                page.goto(url)
                page.wait_for_function("() => !document.getElementById('solve').disabled")
            else:
                page.evaluate(_START_AGAIN)
            yield (bench := cls(page))
        finally:
            page.evaluate("localStorage.clear(), sessionStorage.clear()")
            for event, listener in listeners.items():
                page.remove_listener(event, listener)
        assert [int(match[1]) if (match := REFUSED.match(each)) else each for each in errors] == bench.expected_refusals
        assert [each for each in requested if not each.startswith((url, f"blob:{url}", "data:"))] == []

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def group(self, name):
        return self.page.locator(f"[role=group][aria-label={json.dumps(name)}]")

    def field(self, group, label):
        return self.group(group).get_by_label(label, exact=True)

    def start_from(self, example):
        self.page.locator("#example").select_option(example)

    def reload(self):
        self.page.reload()
        self.page.wait_for_function("() => !document.getElementById('solve').disabled")

    def fill(self, group, **values):
        for label, value in values.items():
            self.field(group, label.replace("_", " ")).fill(str(value))

    def add_change(self, kind, **values):
        self.button("+ Add a change").click()
        self.button(kind).click()
        self.fill(f"Change {len(self.problem['changes'])}", **values)

    def add_target(self, quantity, value=None):
        self.button("+ Add a target").click()
        self.field("Target", "Quantity").select_option(label=quantity)
        if value is not None:
            self.field(f"Target {quantity}", "Given as").select_option("A value")
            self.fill(f"Target {quantity}", Value=value)

    def type_json(self, problem):
        self.tab("JSON")
        self.page.get_by_label("The problem as JSON").fill(problem if isinstance(problem, str) else json.dumps(problem))

    def settle(self):
        """The response, once the page has finished with it."""
        self.page.wait_for_selector("#answer:is([data-state=current], [data-state=refused])", state="attached")
        return json.loads(self.page.locator("#response").input_value())

    def solve(self):
        self.page.locator("#solve").click()
        return self.settle()

    @property
    def problem(self):
        return json.loads(self.page.locator("#json").input_value())
