"""An HTML report, solving included, against the `sympy.solve` baseline."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.harness import RANDOM, SHARED, Figure, baseline_seconds, median_seconds, milliseconds
from keelsolve import Fleet, Problem, solve
from keelsolve.problem.decoding import decode
from keelsolve.report import render

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def _example(name: str) -> dict[str, Any]:
    request: dict[str, Any] = json.loads((EXAMPLES / f"{name}.json").read_text(encoding="utf-8"))
    return request


def _seconds(request: dict[str, Any], fleet: Fleet | None) -> float:
    def fresh() -> bytes:
        # Another density changes every number that follows from the tables; another KG, those of a textbook problem.
        state = request["state"] | {"water_density": RANDOM.uniform(1.02, 1.025)}
        if isinstance(state.get("kg"), int | float):
            state["kg"] -= RANDOM.uniform(0, 0.05)
        return json.dumps(request | {"state": state}).encode()

    def report(body: bytes) -> str:
        problem = decode(body, Problem)
        return render(problem, solve(problem, fleet=fleet), "html", fleet=fleet)

    return median_seconds(report, fresh, 30)


def figures() -> Iterator[Figure]:
    barge = {
        "vessel": {"lpp": 80, "breadth": 16, "depth": 9, "hull": {"type": "box"}},
        "state": {"draft": 4.5, "kg": 6},
        "criteria": {"imo_general": {}},
    }
    subjects: list[tuple[str, dict[str, Any], Fleet | None]] = [
        ("the deck cargo", _example("course-most-deck-cargo"), None),
        ("the barge's ballast plan", _example("course-barge-least-pumping"), None),
        ("a box with the IS Code checks", barge, None),
    ]
    if (planning := SHARED / "acceptance" / "planning.json").exists():
        cases = json.loads(planning.read_text(encoding="utf-8"))["cases"]
        state = next(case["request"]["state"] for case in cases if case["request"].get("vessel") == "sofia")
        request = {"vessel": "sofia", "state": state, "criteria": {"imo_general": {}}}
        subjects.append(
            ("Sofia built up, with the IS Code checks", request, Fleet.load(planning.parent / "fleet-booklet"))
        )
    baseline = baseline_seconds()
    for name, request, fleet in subjects:
        seconds = _seconds(request, fleet)
        detail = f"{milliseconds(seconds)} to solve and render; the baseline takes {milliseconds(baseline)}"
        yield Figure(f"HTML report of {name}, over the baseline", seconds / baseline, detail, "<=", 1)
