"""A real ship's booklet: a built-up condition and her limiting KG, against one `sympy.solve`."""

import json
from collections.abc import Callable, Iterator
from typing import Any

import keelsolve
from benchmarks.harness import RANDOM, SHARED, Figure, beside_baseline, milliseconds

Request = dict[str, Any]


def figures() -> Iterator[Figure]:
    cases = SHARED / "acceptance/booklet.json"
    if not cases.exists():
        return
    requests = {case["name"]: json.dumps(case["request"]) for case in json.loads(cases.read_bytes())["cases"]}
    fleet = keelsolve.Fleet.load(cases.parent / "fleet-booklet")

    def built_up() -> Request:
        request: Request = json.loads(requests["sofia-built-up-from-her-tanks"])
        request["state"]["weights"][1]["mass"] += RANDOM.uniform(-50, 50)
        return request | {"criteria": {"imo_general": {}}}

    def limiting_kg() -> Request:
        request: Request = json.loads(requests["sofia-limiting-kg"])
        request["state"]["displacement"] += RANDOM.uniform(-500, 500)
        return request

    def solve(request: Request) -> None:
        if (solution := keelsolve.solve(request, fleet=fleet)).status != "solved":
            raise AssertionError(solution.summary)

    def figure(name: str, fresh: Callable[[], Request], goal: float, working: bool) -> Figure:
        seconds, baseline = beside_baseline(solve, lambda: fresh() | {"report": {"working": working}}, 7)
        detail = f"{milliseconds(seconds)} against {milliseconds(baseline)}"
        return Figure(
            f"{name}, {'with' if working else 'no'} working / sympy.solve", seconds / baseline, detail, "<=", goal
        )

    for working in (True, False):
        yield figure("Sofia built up from her tanks, with IS Code checks", built_up, 0.2, working)
        yield figure("Sofia's limiting KG", limiting_kg, 2, working)
