"""A real service on loopback, for tests, CI's checks and benchmarks."""

import contextlib
import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import httpx

from keelsolve_service import examples
from keelsolve_service.api.app import create_app
from keelsolve_service.api.routes import ROUTES
from keelsolve_service.api.server import Server, bind
from keelsolve_service.settings import Settings

ROOT = Path(__file__).resolve().parents[2]
START_SECONDS = 600  # The first start compiles the geometry kernel.


def until(condition, seconds=30):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"not within {seconds} s"
        time.sleep(0.01)
    return value


def client_for(url):
    return httpx.Client(base_url=url, trust_env=False, timeout=60)


@contextlib.contextmanager
def in_thread(fleet=None, routes=ROUTES, **settings):
    """A client of a service in this process. After the first, these start in a moment."""
    settings = Settings(**{"workers": 1, "quick_workers": 1} | settings)
    server = Server(create_app(settings, fleet, routes), settings, ready=lambda: None)
    with bind("127.0.0.1", 0) as listener, client_for(f"http://127.0.0.1:{listener.getsockname()[1]}") as client:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            until(lambda: server.started or not thread.is_alive(), START_SECONDS)
            assert server.started
            yield client
        finally:
            server.should_exit = True
            thread.join()


@dataclass
class Running:
    process: subprocess.Popen
    log_file: Path
    url: str = ""

    def log(self):
        lines = self.log_file.read_text(encoding="utf-8").splitlines(keepends=True)
        return [json.loads(line) for line in lines if line.endswith("}\n")]


@contextlib.contextmanager
def in_process(*arguments, command=(sys.executable, "-m", "keelsolve_service", "serve"), cwd=None, **environment):
    """`keelsolve serve` as an operator runs it, on a free port."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("KEELSOLVE_")}
    environment = inherited | environment | {"KEELSOLVE_HOST": "127.0.0.1", "KEELSOLVE_HTTP_PORT": "0"}
    with tempfile.TemporaryDirectory() as folder, (log_file := Path(folder, "log")).open("wb") as log:
        process = subprocess.Popen([*command, *arguments], stderr=log, env=environment, cwd=cwd)
        running = Running(process, log_file)

        def url():
            assert process.poll() is None, log_file.read_text(encoding="utf-8")
            return next((line["url"] for line in running.log() if line["event"] == "ready"), None)

        try:
            running.url = until(url, START_SECONDS)
            yield running
        finally:
            process.terminate()
            try:
                process.wait(90)
            finally:
                process.kill()


def check_installed(url):
    """It solves, renders, has its kernel, and serves each page with the files that the page names."""
    with client_for(url) as client:
        assert round(client.post("/v1/solve", json=examples.DECK_CARGO).json()["unknowns"]["x"]["value"]) == 650
        assert "<svg" in client.post("/v1/solve", json=examples.LIMITING_KG, headers={"accept": "text/html"}).text
        for path, methods in client.get("/openapi.json").json()["paths"].items():
            if "get" in methods and "{" not in path:
                page = client.get(path).raise_for_status()
                for asset in re.findall(r'<(?:script|link)[^>]* (?:src|href)="(?!data:)([^"]+)"', page.text):
                    client.get(page.url.join(asset)).raise_for_status()
