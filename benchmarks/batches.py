"""Sweeps: a row's cost over HTTP, the command's memory as rows grow, and what a second worker gains."""

import http.client
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psutil

from benchmarks.harness import RANDOM, Figure, baseline_seconds, milliseconds
from keelsolve_service.examples import DECK_CARGO_SWEEP
from tests.service.serving import Running, in_process
from tests.shapes import COASTER

ROWS = 20_000


def figures() -> Iterator[Figure]:
    with in_process("--workers", "2") as service:
        yield _row(service, "the answer selected", DECK_CARGO_SWEEP["select"], 150)
        yield _row(service, "whole solutions", None, None)
        with in_process("--workers", "1") as single:
            rounds = [(_geometry_seconds(single), _geometry_seconds(service)) for _ in range(5)]
    one, two = map(statistics.median, zip(*rounds, strict=True))
    detail = f"{one:.3g} s against {two:.3g} s for 300 checks of the general criteria, on {psutil.cpu_count()} cores"
    yield Figure("a sweep of a hull from offsets, one worker / two", one / two, detail)
    small, large = _peak_bytes(100_000), _peak_bytes(1_000_000)
    detail = f"{large / 2**20:.0f} MiB against {small / 2**20:.0f} MiB, summed over its processes"
    yield Figure("peak memory of the command, 1,000,000 rows / 100,000", large / small, detail, "<=", 1.1)


def _deck_cargo(rows: int, select: object) -> dict[str, Any]:
    lowest = round(RANDOM.uniform(8, 9), 3)
    heights = {"from": lowest, "to": lowest + 10 - 500 / rows, "step": 1000 / rows}
    sweep = {"h": heights, "g": {"from": 0.1, "to": 0.595, "step": 0.005}}
    return DECK_CARGO_SWEEP | {"sweep": sweep, "select": select}


def _seconds(service: Running, batch: dict[str, Any], rows: int) -> float:
    connection = http.client.HTTPConnection(urlsplit(service.url).netloc)
    start = time.perf_counter()
    connection.request("POST", "/v1/batch", json.dumps(batch))
    lines = connection.getresponse().read()
    seconds = time.perf_counter() - start
    connection.close()
    assert json.loads(lines.splitlines()[-1])["summary"]["solved"] == rows
    return seconds


def _row(service: Running, what: str, select: object, goal: float | None) -> Figure:
    rounds = [(baseline_seconds(), _seconds(service, _deck_cargo(ROWS, select), ROWS) / ROWS) for _ in range(5)]
    baseline, row = map(statistics.median, zip(*rounds, strict=True))
    detail = f"{1e6 * row:.3g} µs a row of {ROWS:,}, on two workers, against {milliseconds(baseline)}"
    return Figure(f"sympy.solve / a row of the deck-cargo sweep over HTTP, {what}", baseline / row, detail, ">=", goal)


def _geometry_seconds(service: Running) -> float:
    vessel = {"lpp": 60, "breadth": 11, "depth": 6, "hull": {"type": "offsets", **COASTER}}
    state = {"draft": "d", "kg": 3.5}
    problem = {"vessel": vessel, "state": state, "parameters": {"d": 3}, "criteria": {"imo_general": {}}}
    sweep = {"d": [RANDOM.uniform(2, 3.9) for _ in range(300)]}
    return _seconds(service, {"problem": problem, "sweep": sweep, "select": ["criteria"]}, 300)


def _peak_bytes(rows: int) -> int:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sweep.json").write_text(json.dumps(_deck_cargo(rows, DECK_CARGO_SWEEP["select"])))
        command = [sys.executable, "-m", "keelsolve_service", "batch", "sweep.json", "-o", "rows.csv", "--workers=2"]
        process, peak = psutil.Popen(command, cwd=folder, stderr=subprocess.DEVNULL), 0
        while process.poll() is None:
            try:
                peak = max(peak, sum(one.memory_info().rss for one in (process, *process.children(recursive=True))))
            except psutil.NoSuchProcess:
                continue
            time.sleep(0.05)
        with Path(folder, "rows.csv").open("rb") as written:
            assert (process.returncode, sum(1 for _ in written)) == (0, rows + 1)
    return peak
