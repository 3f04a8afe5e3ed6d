"""Installed outside the checkout, from a wheel and from a git URL, it serves, solves and renders a report."""

import json
import subprocess
import sys

import pytest

from keelsolve_service.examples import DECK_CARGO
from keelsolve_service.workbench.assets import assets, words_in
from tests.service.serving import ROOT, check_installed, client_for, in_process


def wheel(folder):
    # Built by way of the source distribution, so that is checked too.
    subprocess.run(["uv", "build", "--quiet", "--out-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(_):
    return f"keelsolve @ git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_install_stands_alone(source, tmp_path):
    venv = tmp_path / "venv"
    subprocess.run(["uv", "venv", "--quiet", "--python", sys.executable, venv], check=True)
    subprocess.run(["uv", "pip", "install", "--quiet", "--python", venv, source(tmp_path)], check=True, cwd=tmp_path)
    assert {marker.parent.name for marker in venv.glob("lib/*/site-packages/keelsolve*/py.typed")} == {
        "keelsolve",
        "keelsolve_service",
    }
    command = [venv / "bin/keelsolve", "solve", "-", "--format", "html"]
    assert "650" in subprocess.check_output(command, input=json.dumps(DECK_CARGO), encoding="utf-8", cwd=tmp_path)
    with in_process(command=[venv / "bin/keelsolve", "serve"], cwd=tmp_path) as service:
        check_installed(service.url)
        check_pages(service.url)


def check_pages(url):
    """A page's modules and words are fetched by its scripts, so no tag of the page names them."""
    with client_for(url) as client:
        assert "/workbench/scripts/" in client.get("/loading").raise_for_status().text
        for name in assets():
            client.get(f"/workbench/{name}").raise_for_status()
        for language in "en", "id":
            assert client.get(f"/workbench/words/{language}.json").json() == words_in(language)
