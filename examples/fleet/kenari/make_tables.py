"""Writes the booklet of Kenari, a made-up coaster, from her shape: `python examples/fleet/kenari/make_tables.py`."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from keelsolve.geometry.afloat import Afloat, cross_curve
from keelsolve.geometry.forms import from_offsets
from keelsolve.geometry.upright import upright

Array = NDArray[np.float64]

LPP, BREADTH, DEPTH, SEA_WATER = 96.0, 15.6, 8.4, 1.025
DRAFTS = np.arange(1.5, 6.76, 0.25).tolist()
HEELS = [5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80]
# The engine room's vent, from midship.
OPENING = (-32.0, 5.2, 10.6)
# From AP, then from the centreline to port, then from the keel. The shell cuts each tank where it is nearer.
TANKS = {
    "fore_peak": ((88, 96), (-8, 8), (0, 7)),
    "double_bottom_1_port": ((56, 80), (0, 8), (0, 1.2)),
    "double_bottom_1_starboard": ((56, 80), (-8, 0), (0, 1.2)),
    "double_bottom_2_port": ((28, 56), (0, 8), (0, 1.2)),
    "double_bottom_2_starboard": ((28, 56), (-8, 0), (0, 1.2)),
    "fuel_oil": ((19, 22), (-5, 5), (1.2, 6)),
    "aft_peak": ((0, 5), (-4, 4), (3.5, 7)),
}


def half_breadth(x: Array, z: Array) -> Array:
    """A parallel body with round bilges, a fine bow, and a transom above the propeller. x is from midship."""
    entrance = np.clip((x - 16) / (LPP / 2 - 16), 0, 1)
    run = np.clip((-x - 16) / (LPP / 2 - 16), 0, 1)
    height = z / DEPTH
    transom = 0.7 * np.clip((height - 0.35) / 0.65, 0, 1) ** 1.2
    waterline = (1 - entrance ** (2 + 1.4 * height)) * (1 - (1 - transom) * run ** (1.7 + 2 * height))
    bilge = 1 - (0.16 + 0.5 * (entrance + run)) * np.exp(-z / (0.5 + 1.5 * (entrance + run)))
    return np.asarray(BREADTH / 2 * waterline * bilge)


STATIONS = np.linspace(-LPP / 2, LPP / 2, 49)
WATERLINES = DEPTH * np.linspace(0, 1, 25) ** 1.5
HALF_BREADTHS = half_breadth(STATIONS[:, None], WATERLINES)


def tank_rows(along: Sequence[float], across: Sequence[float], up: Sequence[float]) -> Iterable[list[str]]:
    def midpoints(low: float, high: float) -> Array:
        return np.asarray(low + (high - low) * (np.arange(200) + 0.5) / 200)

    x, dx = midpoints(*along)[:, None], (along[1] - along[0]) / 200

    def strips(z: Array) -> tuple[Array, Array]:
        shell = half_breadth(x - LPP / 2, z)
        port, starboard = np.minimum(shell, across[1]), np.maximum(-shell, across[0])
        return port - starboard, (port + starboard) / 2

    for sounding in np.linspace(0, up[1] - up[0], 11).tolist():
        z = midpoints(up[0], up[0] + sounding)
        width, middle = strips(z)
        centres = [(width * lever).sum() / width.sum() for lever in (x, middle, z)]
        top, top_middle = strips(np.array([up[0] + sounding]))
        off_centre = top_middle - (top * top_middle).sum() / top.sum()
        inertia = (top**3 / 12 + top * off_centre**2).sum() * dx
        volume = width.sum() * dx * sounding / 200
        yield [f"{round(value, 2) + 0.0:.2f}" for value in (sounding, volume, *centres)] + [f"{inertia:.1f}"]


def write(name: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    path = Path(__file__).parent / f"{name}.csv"
    path.parent.mkdir(exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def main() -> None:
    shape = from_offsets(STATIONS, WATERLINES, HALF_BREADTHS, fair=False)
    hydrostatics, cross_curves, flooding, deck_edge = [], [], [], []
    for draft in DRAFTS:
        level = upright(shape, draft)
        displacement = SEA_WATER * level.volume
        tpc, mtc = SEA_WATER * level.waterplane_area / 100, displacement * level.bml / (100 * LPP)
        centres = [f"{v:.3f}" for v in (level.lcb + LPP / 2, level.lcf + LPP / 2, level.kb, level.kb + level.bm)]
        hydrostatics.append([f"{draft:.2f}", f"{displacement:.1f}", f"{tpc:.2f}", f"{mtc:.2f}", *centres])
        cross_curves.append([f"{displacement:.1f}", *(f"{kn:.3f}" for kn in cross_curve(shape, level, HEELS))])
        afloat = Afloat(shape, level.volume, level.lcb, 0.0, 0.0)
        flooding.append([f"{draft:.2f}", f"{afloat.flooding_angle([OPENING], 1.0):.1f}"])
        deck_edge.append([f"{draft:.2f}", f"{afloat.deck_edge_angle(1.0):.1f}"])
    particulars = ["Displacement (t)", "TPC (t/cm)", "MTC (t.m/cm)", "LCB (m)", "LCF (m)", "KB (m)", "KM (m)"]
    write("hydrostatics", ["Draft (m)", *particulars], hydrostatics)
    write("cross_curves", ["Displacement (t)", *(f"KN {heel}°" for heel in HEELS)], cross_curves)
    write("flooding_angle", ["Draft (m)", "Flooding angle (deg)"], flooding)
    write("deck_edge_angle", ["Draft (m)", "Deck edge angle (deg)"], deck_edge)
    for name, bounds in TANKS.items():
        header = ["Sounding (m)", "Volume (m3)", "LCG (m)", "TCG (m)", "VCG (m)", "Inertia (m4)"]
        write(f"tanks/{name}", header, tank_rows(*bounds))


if __name__ == "__main__":
    main()
