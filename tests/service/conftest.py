import json

import pytest

from keelsolve import Fleet
from tests.service.serving import in_thread

BARGE = {"name": "Made-up barge", "lpp": 60, "breadth": 15, "depth": 4, "hull": {"type": "box"}}


@pytest.fixture(scope="session")
def fleet_folder(tmp_path_factory):
    """A barge, a ship that names her table by its whole path, and one whose table is missing."""
    folder = tmp_path_factory.mktemp("private-folder")
    (folder / "table.csv").write_text("draft,displacement,km\n4,5000,8\n6,8000,7\n")
    vessels = {
        "barge": BARGE,
        "tabled": {"hull": {"type": "table", "hydrostatics": {"file": str(folder / "table.csv")}}},
        "lost": {"hull": {"type": "table", "hydrostatics": {"file": str(folder / "missing.csv")}}},
    }
    for name, vessel in vessels.items():
        (folder / f"{name}.json").write_text(json.dumps(vessel))
    return folder


@pytest.fixture(scope="session")
def client(fleet_folder):
    with in_thread(Fleet.load(fleet_folder)) as client:
        yield client
