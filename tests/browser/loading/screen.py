"""The loading screen as an officer works it, and made-up barges whose answers have closed forms."""

import contextlib
import json
import re

from playwright.sync_api import expect

from tests.browser.workbench import DESKTOP

HOSTILE = '<img src=x onerror="alert(1)">&amp;'
LENGTH, BREADTH, SEA = 100, 20, 1.025
LIGHTSHIP = {"mass": 2000, "vcg": 5, "aft_end": -50, "fwd_end": 50}


def _box(lcg, tcg, **more):
    return {"length": 10, "breadth": 5, "height": 4, "bottom": 0, "lcg": lcg, "tcg": tcg, **more}


_SOUNDED_FROM_ABOVE = {"columns": ["ullage", "volume", "lcg", "vcg"], "rows": [[3, 0, 0, 1], [1, 100, 0, 2]]}
BARGE = {
    "name": "Barge",
    "lpp": LENGTH,
    "breadth": BREADTH,
    "depth": 10,
    "hull": {"type": "box"},
    "lightship": LIGHTSHIP,
    "tanks": {
        "fore": _box(40, 0, use="ballast"),
        "aft": _box(-40, 0, use="ballast"),
        "port": _box(0, 7.5, use="ballast"),
        "starboard": _box(0, -7.5, use="ballast"),
        "fuel": _box(0, 0, use="fuel", density=0.9),
        "slops": {"use": "other", "density": 1, "aft_end": -5, "fwd_end": 5, "table": _SOUNDED_FROM_ABOVE},
    },
    "holds": {"1": {"length": 40, "breadth": 10, "height": 5, "bottom": 4, "lcg": 0}},
    "strength": {"sea": {"columns": ["x", "shear", "bending"], "rows": [[-50, 3000, 6e4], [50, 3000, 6e4]]}},
    "requirements": {"targets": {"gm": {"min": 2}}},
}
_PLAIN = {key: BARGE[key] for key in ("lpp", "breadth", "depth", "hull")}
FLEET = {
    "barge": BARGE,
    "bare": _PLAIN | {"tanks": {"fuel": BARGE["tanks"]["fuel"]}},
    "tender": _PLAIN | {"lightship": {"mass": 8000, "lcg": 0, "vcg": 9}, "tanks": BARGE["tanks"]},
    "classed": BARGE | {"name": "Classed", "requirements": {"criteria": {"strength": {"percent": 90}}}},
    "mirrored": _PLAIN
    | {
        "axes": {"x_positive": "aft", "y_positive": "starboard", "trim_positive": "head"},
        "lightship": {"mass": 8000, "lcg": 0, "vcg": 5},
    },
    "hostile": _PLAIN
    | {
        "name": HOSTILE,
        "lightship": {"mass": 8000, "lcg": 0, "vcg": 5},
        "tanks": {"__proto__": _box(40, 0), "a/b~c": _box(-40, 0, name=HOSTILE)},
    },
}


def draft_of(displacement, density=SEA):
    return displacement / (density * LENGTH * BREADTH)


def km_of(displacement):
    draft = draft_of(displacement)
    return draft / 2 + BREADTH**2 / (12 * draft)


_PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


class Screen:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.verdict = page.locator("#verdict")
        self.outcome = page.locator("#outcome")
        self.report = page.frame_locator("#report").locator("body")
        self.errors = []

    @classmethod
    @contextlib.contextmanager
    def opened(cls, page, url):
        """With empty storage. Fails on any console error, any dialog of a script's, and any outside request."""
        screen, requested = cls(page, url), []
        listeners = {
            "console": lambda message: message.type in ("error", "warning") and screen.errors.append(message.text),
            "pageerror": lambda error: screen.errors.append(error.stack),
            "dialog": lambda dialog: (screen.errors.append(dialog.type), dialog.accept()),
            "request": lambda request: requested.append(request.url),
        }
        for event, listener in listeners.items():
            page.on(event, listener)
        try:
            page.set_viewport_size(DESKTOP)
            yield screen
        finally:
            page.unroute_all(behavior="ignoreErrors")
            page.evaluate("localStorage.clear(), sessionStorage.clear()")
            for event, listener in listeners.items():
                page.remove_listener(event, listener)
        assert screen.errors == []
        assert [each for each in requested if not each.startswith((url, f"blob:{url}", "data:"))] == []

    def open(self, vessel):
        self.page.goto(f"{self.url}/loading?vessel={vessel}")
        return self.settle()

    def settle(self):
        self.page.wait_for_selector("body[data-ship=open] #screen:not([data-state=working])")
        return self

    def reload(self):
        self.page.reload()
        return self.settle()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def cell(self, name):
        return self.page.get_by_label(name, exact=True)

    def fill(self, cells):
        for name, value in cells.items():
            self.cell(name).fill(str(value))
        return self.settle()

    def weigh(self, place, *values):
        columns = ("name", "tonnes", "LCG", "TCG", "VCG")
        return self.fill({f"Weight {place}, {column}": value for column, value in zip(columns, values, strict=False)})

    def type(self, text):
        """With Tab for a tab, and Enter for the end of a line."""
        for part in re.split("(\t)", text):
            self.page.keyboard.press("Tab") if part == "\t" else self.page.keyboard.type(part)

    def paste(self, name, text):
        self.cell(name).focus()
        self.cell(name).evaluate(_PASTE, text)
        return self.settle()

    def field(self, path):
        return self.page.locator(f"[data-field='{path}']").last

    def stated(self, quantity):
        return self.settle().page.locator(f"[data-quantity={quantity}] dd").text_content()

    def figure(self, quantity):
        return float(re.match(r"[-\d.]+", self.stated(quantity).replace("−", "-"))[0])

    def lights(self):
        return self.settle().page.locator("#lights li").all_text_contents()

    def proposal(self):
        expect(self.button("Adopt")).to_be_visible()
        return self.settle()

    def save_as(self, name):
        self.cell("Name of the condition").fill(name)
        self.button("Save").click()

    def listed(self):
        return self.page.locator("#records strong").all_text_contents()

    def exported(self):
        """The text of the file that Export gives, with the dialog of conditions open."""
        with self.page.expect_download() as download:
            self.button("Export").click()
        return download.value.path().read_text(encoding="utf-8")

    def open_file(self, content, name="conditions.json"):
        buffer = content if isinstance(content, bytes) else json.dumps(content).encode()
        self.page.locator("#library-file").set_input_files({"name": name, "mimeType": "text/plain", "buffer": buffer})
        return self.page.locator("#library-remark p")

    def count_prints(self):
        self.page.locator("#report").evaluate(
            "frame => frame.contentWindow.print = () => window.prints = (window.prints ?? 0) + 1"
        )

    def printed(self):
        self.page.wait_for_function("() => window.prints === 1")
        return self.report.inner_text()
