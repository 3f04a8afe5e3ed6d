"""Damage as a limit: DTMB 5415 over her 19 cases, how time grows with the cases, and planted questions."""

import statistics
import time
from collections.abc import Iterator
from typing import Any

import keelsolve
from benchmarks.harness import RANDOM, SHARED, Figure, median_seconds, milliseconds
from benchmarks.planning import peer_equilibrium_seconds
from benchmarks.planting.damage import barge, least_ballast, problem

_BRIEF = {"report": {"working": False}}
_SEEDS = range(1000, 1005)


def _deck_load(vessel: Any, lcg: float, vcg: float) -> dict[str, Any]:
    return {
        "vessel": vessel,
        "state": {},
        "changes": [{"type": "load", "mass": "m", "lcg": lcg, "vcg": vcg}],
        "unknowns": {"m": {}},
        "criteria": {"marpol_damage": {}},
        "objective": {"maximize": "m"},
    }


def _seconds(fresh: Any, fleet: keelsolve.Fleet | None = None) -> float:
    def solve(asked: dict[str, Any]) -> None:
        assert keelsolve.solve(asked, fleet=fleet).status == "solved"

    return median_seconds(solve, fresh, 5, warm_up=1)


def _real_ship() -> Iterator[Figure]:
    fleet, peer = keelsolve.Fleet.load(SHARED / "acceptance/fleet-spaces"), peer_equilibrium_seconds()
    for name, report, goal in ("", _BRIEF, 2), (", with working", {}, 2):
        ours = _seconds(lambda report=report: _deck_load("dtmb-5415", 70, RANDOM.uniform(13.5, 14.5)) | report, fleet)
        detail = f"the load {milliseconds(ours)}, one navaltoolbox equilibrium {milliseconds(peer)}"
        title = f"DTMB 5415's limiting deck load over 19 damage cases{name}, in navaltoolbox equilibria"
        yield Figure(title, ours / peer, detail, "<=", goal)


def _growth_with_cases() -> Iterator[Figure]:
    """One barge, whose cases flood ever other pairs of her spaces. She is read afresh each time."""
    vessel = barge(1, bays=16)
    spaces = [id for id in (*vessel["compartments"], *vessel["tanks"]) if id[0] in "VB"]
    cases = {str(number): RANDOM.sample(spaces, 2) for number in range(200)}
    times = {}
    for count in (20, 200):
        hers = vessel | {"damage_cases": dict(list(cases.items())[:count])}
        times[count] = _seconds(lambda hers=hers: _deck_load(hers, 0, RANDOM.uniform(9, 10)) | _BRIEF)
    detail = f"20 cases {milliseconds(times[20])}, 200 cases {milliseconds(times[200])}"
    yield Figure("Time for a limiting load over 200 cases over that for 20", times[200] / times[20], detail, "<=", 10)


def _planted() -> Iterator[Figure]:
    families = {"two loads": [(problem(seed, "two"), None) for seed in _SEEDS]}
    families["least ballast"] = [least_ballast(seed) for seed in _SEEDS]
    for name, planted in families.items():
        times, right = [], 0
        for asked, most in planted:
            start = time.perf_counter()
            solution = keelsolve.solve(asked | _BRIEF)
            times.append(time.perf_counter() - start)
            right += solution.status == "solved" and (most is None or solution.pumped <= 1.002 * most)
        detail = f"{right} of {len(planted)} solved, with no more than 0.2 % over any ballast that was planted"
        yield Figure(f"Barges with 10 cases, {name}: median seconds", statistics.median(times), detail)


def figures() -> Iterator[Figure]:
    if SHARED.is_dir():
        yield from _real_ship()
    yield from _growth_with_cases()
    yield from _planted()
