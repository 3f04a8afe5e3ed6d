"""Ballast plans: a real ship's under the IS Code, and how time grows with the number of tanks."""

import json
from collections.abc import Iterator
from typing import Any

import keelsolve
from benchmarks.harness import RANDOM, SHARED, Figure, median_seconds, milliseconds


def many_tanks(count: int) -> dict[str, Any]:
    """Box tanks, full, empty and slack, in a ship whose GM leaves little room for more free surface."""
    uniform, displacement = RANDOM.uniform, 800.0 * count
    tanks = {
        f"T{number}": {
            "length": uniform(8, 14),
            "breadth": uniform(5, 9),
            "height": 3,
            "bottom": uniform(0, 4),
            "lcg": (-1) ** number * uniform(5, 80),
            "tcg": (-1) ** (number // 2) * uniform(2, 12),
        }
        for number in range(count)
    }
    contents = {id: ("full", "empty", f"{uniform(20, 80)} %")[number % 3] for number, id in enumerate(tanks)}
    return {
        "vessel": {"hull": {"type": "particulars", "km": 10, "mtc": displacement / 70}, "tanks": tanks},
        "state": {"displacement": displacement, "gm": 0.8, "list": uniform(2, 3), "trim": -0.5, "tanks": contents},
        "changes": [{"type": "ballast"}],
        "targets": {"list": "upright", "trim": 0.2, "gm": {"min": 0.79}},
    }


def _seconds(fresh: Any, repeats: int, fleet: keelsolve.Fleet | None = None) -> float:
    def plan(problem: dict[str, Any]) -> None:
        assert keelsolve.solve(problem, fleet=fleet).status == "solved"

    return median_seconds(plan, fresh, repeats, warm_up=1)


def _peer_equilibrium_seconds() -> float:
    import navaltoolbox

    vessel = navaltoolbox.Vessel(navaltoolbox.Hull(str(SHARED / "data/dtmb5415.stl")))
    peer = navaltoolbox.HydrostaticsCalculator(vessel, 1025.0)
    return median_seconds(
        lambda kg: peer.from_displacement(8635e3, cog=(70, 0.2, kg)), lambda: RANDOM.uniform(7.2, 7.9), 5, 1
    )


def _real_ship() -> Iterator[Figure]:
    cases = json.loads((SHARED / "acceptance/planning.json").read_text(encoding="utf-8"))["cases"]
    request = next(case["request"] for case in cases if case["name"] == "sofia-trim-by-sea-ballast")
    fleet = keelsolve.Fleet.load(SHARED / "acceptance/fleet-booklet")

    def fresh() -> dict[str, Any]:
        return dict(request, targets=request["targets"] | {"trim": f"{RANDOM.uniform(0.28, 0.32)} by stern"})

    ours, peer = _seconds(fresh, 9, fleet), _peer_equilibrium_seconds()
    detail = f"the plan {milliseconds(ours)}, one navaltoolbox equilibrium {milliseconds(peer)}"
    yield Figure("Sofia's 26-tank plan, in navaltoolbox equilibria", ours / peer, detail, "<=", 2)


def figures() -> Iterator[Figure]:
    if SHARED.is_dir():
        yield from _real_ship()
    times = {count: _seconds(lambda count=count: many_tanks(count), 5) for count in (10, 30, 100)}
    for count in (30, 100):
        detail = f"10 tanks {milliseconds(times[10])}, {count} tanks {milliseconds(times[count])}"
        yield Figure(f"Time for {count} tanks with free surface over that for 10", times[count] / times[10], detail)
