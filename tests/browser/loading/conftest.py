import json
import shutil

import pytest

from keelsolve import Fleet
from tests.browser.loading.screen import FLEET, Screen
from tests.service.serving import ROOT, in_thread


@pytest.fixture(scope="session")
def fleet_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fleet")
    shutil.copytree(ROOT / "examples/fleet/kenari", folder / "kenari")
    shutil.copy(ROOT / "examples/fleet/kenari.json", folder)
    for name, vessel in FLEET.items():
        (folder / f"{name}.json").write_text(json.dumps(vessel))
    return folder


@pytest.fixture(scope="module")
def service(fleet_folder):
    with in_thread(Fleet.load(fleet_folder)) as client:
        yield str(client.base_url).rstrip("/")


@pytest.fixture
def screen(window, service):
    with Screen.opened(window, service) as screen:
        yield screen


@pytest.fixture
def barge(screen):
    return screen.open("barge")
