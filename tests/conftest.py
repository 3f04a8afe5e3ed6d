import os
import shutil

import pytest


@pytest.fixture(scope="module")
def browser():
    """For one module only: while it lives, Playwright holds this thread's event loop."""
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium")
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH, so no page was tested")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
