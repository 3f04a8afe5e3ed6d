"""The tutorials are followed block by block in an empty folder, and what they print is held to hand calculation."""

import os
import re
import shlex
import subprocess
import sys
from math import atan, degrees, radians, tan
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from pytest import approx

from keelsolve_service.cli import main
from tests.printed import not_among

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CLONE", str(ROOT))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


def run(line):
    """keelsolve runs in this process, which has imported it already. The rest is the shell's."""
    command, _, remark = line.partition("  #")
    if not command.startswith("keelsolve "):
        return subprocess.run(command, shell=True, check=True, capture_output=True, text=True).stdout
    command, _, file = command.partition(" > ")
    result = CliRunner().invoke(main, shlex.split(command)[1:] + ["--workers", "1"] * (" batch " in command))
    assert result.exit_code == int("exits with 1" in remark), result.output
    if file:
        Path(file.strip()).write_text(result.stdout, encoding="utf-8")
    return result.output


def follow(name):
    """Saves each file and runs each command. Gives the lines that the page shows, each of which was just printed."""
    page, printed, shown = (ROOT / f"docs/tutorial-{name}.md").read_text(encoding="utf-8"), "", ""
    for file, language, block in re.findall(r"(?ms)(?:`(\S+)`:\n\n)?^```(\w+)\n(.*?)^```", page):
        if language == "sh":
            printed = "".join(map(run, block.replace("\\\n", "").splitlines()))
        elif language == "text":
            assert not_among(printed, block) == [], printed
            shown += block
        else:
            Path(file).write_text(block, encoding="utf-8")
    return " ".join(shown.split())


def number(shown, before):
    return float(re.search(re.escape(before) + r" (\d+\.?\d*)", shown)[1])


def test_the_exercise():
    shown, listing = follow("exercise"), 9000 * 0.8 * tan(radians(2))
    assert number(shown, "With w (port wing) =") == approx((300 + listing / 5) / 2, abs=0.005)
    assert number(shown, "300 - w is") == approx((300 - listing / 5) / 2, abs=0.005)
    assert number(shown, "GM is") == approx(8.2 - (9000 * 7.4 + 300 * 8) / 9300, abs=0.0005)
    stiffness = 9040 * 8.2 - 9000 * 7.4 - 40 * 8
    assert number(shown, "where list is") == approx(degrees(atan((listing - 40 * 5) / stiffness)), abs=0.005)
    assert "175.14" in Path("upright.html").read_text(encoding="utf-8")


def looked_up(file, column, value):
    """A row of one of her tables, between two printed ones."""
    rows = np.loadtxt(f"booklet/{file}.csv", delimiter=",", skiprows=1)
    return [np.interp(value, rows[:, column], own) for own in rows.T]


def by_hand(tanks, transformer=60):
    """Displacement, GM, trim by the stern and moment to port, from a table of moments and her hydrostatics."""
    weights, free_surface = [(1850, 43.5, 0, 6.6), (40, 12, 0, 10), (transformer, 44, -4, 11)], 0
    for hold, mass in ("1", 900), ("2", 1750), ("3", 1750):
        _, _, lcg, vcg, _ = looked_up(f"holds/{hold}", 1, 1.25 * mass)
        weights.append((mass, lcg, 0, vcg))
    for tank, mass in tanks.items():
        density = 0.95 if tank == "fuel_oil" else 1.025
        _, _, *centre, inertia = looked_up(f"tanks/{tank}", 1, mass / density)
        weights.append((mass, *centre))
        free_surface += density * inertia
    masses, centres = np.array(weights)[:, 0], np.array(weights)[:, 1:]
    displacement, (along, across, up) = masses.sum(), masses @ centres
    _, _, _, mtc, lcb, _, _, km = looked_up("hydrostatics", 1, displacement)
    return displacement, km - (up + free_surface) / displacement, (displacement * lcb - along) / (100 * mtc), across


def test_the_loading():
    shown, full_fuel = follow("loading"), 144 * 0.95
    loaded = {"fuel_oil": 0.9 * full_fuel}
    displacement, gm, trim, moment = by_hand(loaded)
    assert number(shown, "with displacement") == approx(displacement, abs=0.05)
    assert (number(shown, "t, GM"), number(shown, "and trim")) == approx((gm, trim), abs=0.001)
    # Her cross curves stiffen her a little as she heels.
    assert number(shown, "; she lists") == approx(degrees(atan(-moment / (displacement * gm))), abs=0.02)

    steps = re.findall(r"sea → (\w+) (\S+) \S+ (\S+)", shown)
    ballast = {tank: float(mass) for tank, mass, _ in steps}
    departure = by_hand(loaded | ballast)
    assert departure[2] == approx(0.6, abs=0.001)
    assert departure[3] == approx(0, abs=0.2)
    for tank, mass, sounding in steps:
        assert float(sounding) == approx(looked_up(f"tanks/{tank}", 1, float(mass) / 1.025)[0], abs=0.01)

    next_port = by_hand({"fuel_oil": 0.3 * full_fuel, "aft_peak": ballast["aft_peak"]}, transformer=0)
    rows = [[float(cell) for cell in row] for row in re.findall(r"solved caution (\S+) (\S+) (\S+)", shown)]
    pumped = sum(ballast.values()), ballast["double_bottom_2_port"]
    for row, mass, (displacement, gm, *_) in zip(rows, pumped, (departure, next_port), strict=True):
        assert row[:2] == approx([mass, displacement], abs=0.1)
        assert row[2] == approx(gm, abs=0.001)

    report = Path("departure.html").read_text(encoding="utf-8")
    assert all(text in report for text in ("transformer", *(sounding for *_, sounding in steps), "Prepared by"))
