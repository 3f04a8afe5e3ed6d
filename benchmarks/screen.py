"""The loading screen in Chromium: from a keystroke to the frame with its answer, on a made-up ship of 50 tanks."""

import json
import shutil
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import RANDOM, Figure, baseline_seconds, milliseconds
from tests.service.serving import ROOT, in_process

TANKS = 50
# Or each time would include the wait for a display's next frame, which is not work.
_UNCAPPED = ["--disable-gpu", "--disable-frame-rate-limit", "--disable-gpu-vsync"]
_EDIT = """([input, value]) => new Promise((resolve) => {
    const screen = document.getElementById("screen");
    const drawn = new MessageChannel();
    drawn.port1.onmessage = () => resolve((performance.now() - start) / 1000);
    const watcher = new MutationObserver(() => {
        if (screen.dataset.state !== "current") return;
        watcher.disconnect();
        // A message that is posted within a frame is taken after that frame is laid out and painted.
        requestAnimationFrame(() => drawn.port2.postMessage(null));
    });
    watcher.observe(screen, {attributeFilter: ["data-state"]});
    const start = performance.now();
    input.value = value;
    input.dispatchEvent(new Event("input", {bubbles: true}));
})"""


def _tank(place: int) -> dict[str, Any]:
    """One of a row along each side, by a table of 21 soundings."""
    aft, side = 25 + 5.6 * (place // 2), (-1) ** place
    rows = [[h / 10, 5.6 * h, aft + 2.8, 8 * side, h / 20, 470] for h in range(21)]
    table = {"columns": ["sounding", "volume", "lcg", "tcg", "vcg", "inertia"], "rows": rows}
    return {"use": "ballast", "aft_end": aft, "fwd_end": aft + 5.6, "table": table}


def _write_fleet(folder: Path) -> None:
    """Merbau, with her load line, strength limits and the IS Code, and other tanks."""
    shutil.copytree(ROOT / "examples/fleet/merbau", folder / "merbau")
    vessel = json.loads((ROOT / "examples/fleet/merbau.json").read_bytes())
    vessel["tanks"] = {f"T{place}": _tank(place) for place in range(TANKS)}
    (folder / "merbau.json").write_text(json.dumps(vessel), encoding="utf-8")


def _edit_seconds(page: Page) -> float:
    cell = page.get_by_label(f"T{RANDOM.randrange(TANKS)}, per cent", exact=True)
    cell.focus()
    # Scrolling to the cell is no part of the edit.
    page.wait_for_timeout(100)
    seconds: float = page.evaluate(_EDIT, [cell.element_handle(), f"{RANDOM.uniform(5, 95):.2f}"])
    return seconds


def _round(page: Page) -> tuple[float, float]:
    seconds = statistics.median(_edit_seconds(page) for _ in range(7))
    # The browser must be at rest, or it would slow the baseline and flatter the ratio.
    page.wait_for_timeout(200)
    return seconds, baseline_seconds(7)


def _load(page: Page, url: str) -> None:
    page.goto(f"{url}/loading")
    for hold in range(1, 6):
        page.get_by_label(f"Hold {hold}, stowage factor").fill("1.1")
        page.get_by_label(f"Hold {hold}, tonnes").fill("4500")
    for place in range(TANKS):
        page.get_by_label(f"T{place}, per cent", exact=True).fill("50")
    page.wait_for_selector("#screen[data-state=current]")
    if not {"Strength", "IS Code"} <= {text[1:] for text in page.locator("#lights li").all_text_contents()}:
        raise AssertionError(page.locator("#readout").inner_text())


def figures() -> Iterator[Figure]:
    if not (chromium := shutil.which("chromium")):
        print("Skipped: chromium is not on PATH.")
        return
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        _write_fleet(Path(folder))
        with in_process("--fleet", folder) as service:
            browser = playwright.chromium.launch(executable_path=chromium, args=_UNCAPPED)
            page = browser.new_page(viewport={"width": 1280, "height": 800})
            _load(page, service.url)
            rounds = [_round(page) for _ in range(15)]
            browser.close()
    seconds, baseline = sorted(rounds, key=lambda pair: pair[0] / pair[1])[len(rounds) // 2]
    detail = f"{milliseconds(seconds)} from the edit to its frame; the baseline takes {milliseconds(baseline)}"
    name = f"An edit on {TANKS} tanks, with criteria and strength, redrawn, over the baseline"
    yield Figure(name, seconds / baseline, detail, "<=", 2)
