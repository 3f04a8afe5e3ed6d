"""The direct method beside navaltoolbox on DTMB 5415, how it grows with a mesh, and what a textbook problem pays."""

import importlib.util
import json
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.harness import RANDOM, SHARED, Figure, median_seconds, milliseconds
from keelsolve import Fleet, solve
from keelsolve.geometry import warm_up
from keelsolve.geometry.stl import read_stl
from tests.shapes import binary_stl

STL = SHARED / "data" / "dtmb5415.stl"
VESSEL = {"lpp": 142, "breadth": 19.06, "axes": {"x_origin": "ap"}, "hull": {"type": "mesh", "file": "hull.stl"}}
HEELS = [5.0 * step for step in range(13)]
TONNES = 8635.0


def fresh_kg() -> float:
    return RANDOM.uniform(7.2, 7.9)


def levers(kg: float, working: bool = False) -> dict[str, Any]:
    state = {"displacement": TONNES, "lcg": 71.67, "kg": kg}
    return {"vessel": "hull", "state": state, "report": {"heel_angles": HEELS, "working": working}}


def equilibrium(kg: float, working: bool = False) -> dict[str, Any]:
    state = {"displacement": TONNES, "lcg": 70, "tcg": 0.2, "kg": kg}
    return {"vessel": "hull", "state": state, "report": {"working": working}}


def write_fleet(folder: Path, stl: bytes) -> Path:
    (folder / "hull.json").write_text(json.dumps(VESSEL))
    (folder / "hull.stl").write_bytes(stl)
    return folder


def beside_the_peer(folder: Path) -> Iterator[Figure]:
    import navaltoolbox

    fleet = Fleet.load(write_fleet(folder, STL.read_bytes()))
    vessel = navaltoolbox.Vessel(navaltoolbox.Hull(str(STL)))
    stability = navaltoolbox.StabilityCalculator(vessel, 1025.0)
    hydrostatics = navaltoolbox.HydrostaticsCalculator(vessel, 1025.0)
    races = (
        ("13 free-trim GZ angles", levers, lambda kg: stability.gz_curve(1000 * TONNES, (71.67, 0, kg), HEELS), 20),
        (
            "list and trim",
            equilibrium,
            lambda kg: hydrostatics.from_displacement(1000 * TONNES, cog=(70, 0.2, kg)),
            100,
        ),
    )
    for name, problem, peer, goal in races:
        theirs = median_seconds(peer, fresh_kg, 7, warm_up=1)
        for working in (False, True):
            ours = median_seconds(lambda kg, p=problem, w=working: solve(p(kg, w), fleet=fleet), fresh_kg, 300)
            yield Figure(
                f"{name}{', with the working' * working}: times faster than navaltoolbox",
                theirs / ours,
                f"the whole solve {milliseconds(ours)}, navaltoolbox {milliseconds(theirs)}",
                goal=goal,
            )


def subdivided(triangles: np.ndarray, parts: int) -> np.ndarray:
    """Each face into parts² faces. Whole weights give neighbours the very same corners."""
    pieces = [((i, j), (i + 1, j), (i, j + 1)) for i in range(parts) for j in range(parts - i)]
    pieces += [((i + 1, j), (i + 1, j + 1), (i, j + 1)) for i in range(parts) for j in range(parts - i - 1)]
    weights = np.array([[(parts - i - j, i, j) for i, j in piece] for piece in pieces], float)
    return (np.einsum("pcw,fwx->fpcx", weights, triangles) / parts).reshape(-1, 3, 3)


def costs(folder: Path, triangles: np.ndarray, repeats: int) -> tuple[float, float, int]:
    """Seconds from the file to a first answer, seconds for each later one, and the peak of bytes allocated."""

    def fresh() -> Path:
        return write_fleet(folder, binary_stl(triangles, str(RANDOM.random()).encode()))

    def first_answer(path: Path) -> Fleet:
        fleet = Fleet.load(path)
        if solve(levers(fresh_kg()), fleet=fleet).status != "solved":
            raise RuntimeError("The hull did not float.")
        return fleet

    first = median_seconds(first_answer, fresh, repeats, warm_up=1)
    fresh()
    tracemalloc.start()
    fleet = first_answer(folder)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return first, median_seconds(lambda kg: solve(levers(kg), fleet=fleet), fresh_kg, 50), peak


def growth(folder: Path) -> Iterator[Figure]:
    triangles = read_stl(STL.read_bytes(), 10_000)
    small, large = costs(folder, triangles, 21), costs(folder, subdivided(triangles, 10), 3)
    names = ("time from file to first answer", "time of each GZ curve", "peak memory")
    units = (milliseconds, milliseconds, lambda size: f"{size / 1e6:.1f} MB")
    for name, unit, few, many in zip(names, units, small, large, strict=True):
        detail = f"{unit(few)} for {len(triangles):,} faces, {unit(many)} for {100 * len(triangles):,}"
        yield Figure(f"100 times the faces: {name}", many / few, detail, "<=", 100)


def kernel_imports() -> Figure:
    example = Path(__file__).resolve().parents[1] / "examples" / "course-most-deck-cargo.json"
    command = [sys.executable, "-X", "importtime", "-m", "keelsolve_service", "solve", str(example)]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    modules = [line.rpartition("|")[2].strip() for line in lines]
    count = sum(module.startswith(("numba", "llvmlite", "keelsolve.geometry.kernel")) for module in modules)
    return Figure("kernel modules that a textbook command imports", count, f"of {len(modules)} in all", "<=", 0)


def figures() -> Iterator[Figure]:
    yield kernel_imports()
    if not STL.exists():
        print("DTMB 5415 is not at hand: the figures on her are skipped.")
        return
    warm_up()
    with tempfile.TemporaryDirectory() as path:
        if importlib.util.find_spec("navaltoolbox"):
            yield from beside_the_peer(Path(path))
        else:
            print("navaltoolbox is not installed: add the `bench` extra to compare with it.")
        yield from growth(Path(path))
