"""Clients generated from the committed contract solve the deck cargo against a live service."""

import shutil
import subprocess
import sys

import pytest
from openapi_spec_validator import validate_url

from tests.service.serving import ROOT, in_process

CONTRACT = ROOT / "openapi/openapi.json"
CLIENTS = ROOT / ".ci/clients"


@pytest.fixture(scope="module")
def url():
    with in_process() as service:
        yield service.url


def output_of(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True, timeout=600).stdout


def test_the_contract_is_valid_openapi():
    validate_url(CONTRACT.as_uri())


def test_python(url, tmp_path):
    generate = ("openapi-python-client", "generate", f"--path={CONTRACT}", "--meta=none", "--fail-on-warning")
    output_of(*generate, f"--config={CLIENTS / 'python.yaml'}", cwd=tmp_path)
    shutil.copy(CLIENTS / "deck_cargo.py", tmp_path)
    assert float(output_of(sys.executable, "deck_cargo.py", url, cwd=tmp_path)) == pytest.approx(650)
    shutil.copy(CLIENTS / "import_tables.py", tmp_path)
    assert output_of(sys.executable, "import_tables.py", url, cwd=tmp_path).split() == ["hull.hydrostatics", "96", "15"]


def test_typescript(url, tmp_path):
    shutil.copytree(CLIENTS, tmp_path, dirs_exist_ok=True)
    output_of("npm", "install", "--no-audit", "--no-fund", "--ignore-scripts", cwd=tmp_path)
    output_of("npx", "--no", "--", "openapi-typescript", CONTRACT, "--output", "keelsolve.d.ts", cwd=tmp_path)
    print(output_of("npx", "--no", "--", "tsc", "--strict", "--module", "nodenext", "deck_cargo.ts", cwd=tmp_path))
    assert float(output_of("node", "deck_cargo.js", url, cwd=tmp_path)) == pytest.approx(650)
