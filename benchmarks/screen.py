"""The loading screen in Chromium: from a keystroke to the frame with its answer, on a made-up ship of 50 tanks."""

import contextlib
import json
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, Playwright, sync_playwright

from benchmarks.harness import RANDOM, Figure, baseline_seconds, milliseconds
from tests.service.serving import ROOT, in_process, until

TANKS, ROUNDS, EDITS = 50, 15, 7
_OPTIONS = (
    "--headless --no-sandbox --no-first-run --disable-background-networking --disable-component-update "
    "--disable-extensions --disable-gpu --window-size=1280,940 --remote-debugging-port=0 "
    # Or each time would include the wait for a display's next frame, which is not work.
    "--disable-frame-rate-limit --disable-gpu-vsync"
)
_EDITS = """(edits) => {
    const screen = document.getElementById("screen");
    const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const timed = (input, value) => new Promise((resolve) => {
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
    });
    window.times = pause(300).then(async () => {
        const times = [];
        for (const [label, value] of edits) {
            const input = document.querySelector(`[aria-label="${label}"]`);
            input.focus();
            // Scrolling to the cell is no part of the edit.
            await pause(100);
            times.push(await timed(input, value));
        }
        return times;
    });
}"""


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


@contextlib.contextmanager
def _running(chromium: str) -> Iterator[str]:
    """The address at which it can be driven."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [chromium, *_OPTIONS.split(), f"--user-data-dir={profile}", "about:blank"]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
            try:
                file = Path(profile, "DevToolsActivePort")
                yield f"http://127.0.0.1:{until(lambda: file.exists() and file.read_text().split())[0]}"
            finally:
                process.terminate()


@contextlib.contextmanager
def _driven(playwright: Playwright, address: str) -> Iterator[Page]:
    with contextlib.closing(playwright.chromium.connect_over_cdp(address)) as browser:
        yield browser.contexts[0].pages[0]


def _round(playwright: Playwright, address: str) -> tuple[float, float]:
    """The page edits and times itself with no debugger attached, as one would copy every request."""
    edits = [(f"T{RANDOM.randrange(TANKS)}, per cent", f"{RANDOM.uniform(5, 95):.2f}") for _ in range(EDITS)]
    with _driven(playwright, address) as page:
        page.evaluate(_EDITS, edits)
    time.sleep(0.5 + 0.2 * EDITS)
    with _driven(playwright, address) as page:
        times = page.evaluate("times")
    # The browser is at rest by now, or it would slow the baseline and flatter the ratio.
    time.sleep(0.2)
    return statistics.median(times), baseline_seconds(7)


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
        with in_process("--fleet", folder) as service, _running(chromium) as address:
            with _driven(playwright, address) as page:
                _load(page, service.url)
            rounds = [_round(playwright, address) for _ in range(ROUNDS)]
    seconds, baseline = sorted(rounds, key=lambda pair: pair[0] / pair[1])[len(rounds) // 2]
    detail = f"{milliseconds(seconds)} from the edit to its frame; the baseline takes {milliseconds(baseline)}"
    name = f"An edit on {TANKS} tanks, with criteria and strength, redrawn, over the baseline"
    yield Figure(name, seconds / baseline, detail, "<=", 2)
