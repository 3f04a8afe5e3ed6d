"""Liquids that move in tanks cut from DTMB 5415: beside navaltoolbox, and how the time grows with the tanks."""

import importlib.util
import json
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.harness import RANDOM, Figure, median_seconds, milliseconds
from benchmarks.hulls import HEELS, STL, VESSEL, fresh_kg
from keelsolve import Fleet, solve
from keelsolve.geometry import warm_up

# A made-up double bottom, in metres from the aft perpendicular and above the keel; and all else on board.
AFT, FORWARD, TOP = 40.0, 100.0, 3.0
TONNES, LCG = 7200.0, 70.5
# KG of all but the liquids, and how full each tank is in per cent.
Condition = tuple[float, list[float]]


def bulkheads(count: int) -> list[tuple[float, float]]:
    return list(pairwise(np.linspace(AFT, FORWARD, count + 1).tolist()))


def fleet_with(count: int, folder: Path) -> Fleet:
    tanks = {
        f"T{number}": {"space": {"aft_end": aft, "fwd_end": forward, "bottom": 0, "top": TOP}}
        for number, (aft, forward) in enumerate(bulkheads(count))
    }
    lightship = {"mass": TONNES - 200, "lcg": LCG, "vcg": 7.5}
    (folder / "hull.json").write_text(json.dumps(VESSEL | {"lightship": lightship, "tanks": tanks}))
    (folder / "hull.stl").write_bytes(STL.read_bytes())
    return Fleet.load(folder)


def fresh_condition(count: int) -> Condition:
    return fresh_kg(), [RANDOM.uniform(20, 80) for _ in range(count)]


def levers(condition: Condition, working: bool) -> dict[str, Any]:
    kg, percents = condition
    stores = {"mass": 200, "lcg": LCG, "vcg": 7.5 + (kg - 7.5) * TONNES / 200}
    state = {"weights": [stores], "tanks": {f"T{number}": f"{one:.4f} %" for number, one in enumerate(percents)}}
    return {"vessel": "hull", "state": state, "liquids": "moving", "report": {"heel_angles": HEELS, "working": working}}


def our_seconds(fleet: Fleet, count: int, repeats: int, working: bool = False) -> float:
    def answer(problem: dict[str, Any]) -> None:
        if solve(problem, fleet=fleet).status != "solved":
            raise RuntimeError("The hull did not float.")

    return median_seconds(answer, lambda: levers(fresh_condition(count), working), repeats)


def peer_seconds(count: int) -> float:
    """Its tanks are cut and filled before the clock starts."""
    import navaltoolbox

    hull = navaltoolbox.Hull(str(STL))
    cut = navaltoolbox.Tank.from_box_hull_intersection
    tanks = [cut(hull, aft, forward, -20, 20, 0, TOP) for aft, forward in bulkheads(count)]

    def loaded() -> tuple[Any, float]:
        vessel, (kg, percents) = navaltoolbox.Vessel(hull), fresh_condition(count)
        for tank, percent in zip(tanks, percents, strict=True):
            tank.fill_percent = percent
            vessel.add_tank(tank)
        return navaltoolbox.StabilityCalculator(vessel, 1025.0), kg

    return median_seconds(lambda ship: ship[0].gz_curve(1000 * TONNES, (LCG, 0, ship[1]), HEELS), loaded, 7, warm_up=1)


def figures() -> Iterator[Figure]:
    if not STL.exists():
        print("DTMB 5415 is not at hand: the figures on her are skipped.")
        return
    warm_up()
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        few, many = fleet_with(10, Path(first)), fleet_with(100, Path(second))
        if importlib.util.find_spec("navaltoolbox"):
            theirs = peer_seconds(10)
            for working in (False, True):
                ours = our_seconds(few, 10, 200, working)
                name = f"13 GZ angles with ten slack tanks{', with the working' * working}"
                detail = f"the whole solve {milliseconds(ours)}, navaltoolbox {milliseconds(theirs)}"
                yield Figure(f"{name}: times faster than navaltoolbox", theirs / ours, detail, goal=30)
        else:
            print("navaltoolbox is not installed: add the `bench` extra to compare with it.")
        short, long = our_seconds(few, 10, 100), our_seconds(many, 100, 30)
        detail = f"{milliseconds(short)} for 10 tanks, {milliseconds(long)} for 100"
        yield Figure("10 times the slack tanks: time of each GZ curve", long / short, detail, "<=", 10)
