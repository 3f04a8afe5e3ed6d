import pytest

from keelsolve import Fleet
from tests.browser.workbench import Workbench
from tests.service.serving import ROOT, in_thread

pytest.register_assert_rewrite("tests.browser.general_form")


@pytest.fixture(scope="module")
def service():
    with in_thread(Fleet.load(ROOT / "examples/fleet")) as client:
        yield str(client.base_url).rstrip("/")


@pytest.fixture(scope="module")
def window(browser):
    return browser.new_context(permissions=["clipboard-read", "clipboard-write"]).new_page()


@pytest.fixture
def bench(window, service):
    """The page, with the deck cargo in its form."""
    with Workbench.opened(window, service, afresh=False) as bench:
        yield bench


@pytest.fixture
def first_visit(window, service):
    with Workbench.opened(window, service) as bench:
        yield bench
