"""The tutorials are followed block by block in an empty folder, and what they print is held to hand calculation."""

import re
import shlex
import subprocess
from math import atan, degrees, radians, tan
from pathlib import Path

import pytest
from click.testing import CliRunner
from pytest import approx

from keelsolve_service.cli import main

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CLONE", str(ROOT))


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
            lines = {" ".join(line.split()) for line in printed.splitlines()}
            assert [line for line in block.splitlines() if " ".join(line.split()) not in lines] == [], printed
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
