import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from keelsolve_service.cli import main
from keelsolve_service.examples import DECK_CARGO


def run(*arguments, given=None, charset="utf-8"):
    return CliRunner(charset=charset).invoke(main, [*map(str, arguments)], input=json.dumps(given))


@pytest.mark.parametrize(("form", "start"), [("text", ""), ("json", "{"), ("markdown", "#"), ("html", "<!")])
def test_solve_in_each_format(form, start):
    result = run("solve", "-", "--format", form, given=DECK_CARGO)
    assert result.exit_code == 0
    assert result.stdout.startswith(start)
    assert "650" in result.stdout


def test_a_problem_with_no_answer_exits_with_1():
    result = run("solve", "-", "--format", "json", given=DECK_CARGO | {"targets": {"gm": {"min": 3}}})
    assert (result.exit_code, json.loads(result.stdout)["status"]) == (1, "infeasible")


def test_bad_input_exits_with_2_and_says_where(tmp_path):
    result = run("solve", "-", given={"state": {"kgg": 1}})
    assert (result.exit_code, result.stdout) == (2, "")
    assert "/state/kgg: Unknown key 'kgg': did you mean kg?" in result.stderr
    for path in (tmp_path, tmp_path / "missing.json"):
        result = run("solve", path)
        assert result.exit_code == 2
        assert f"Cannot read {path}" in result.stderr


def test_a_file_is_found_beside_the_problem(tmp_path):
    (tmp_path / "t.csv").write_text("draft,displacement\n4,5000\n6,8000\n")
    problem = {"vessel": {"hull": {"type": "table", "hydrostatics": {"file": "t.csv"}}}, "state": {"draft": 5}}
    (tmp_path / "p.json").write_text(json.dumps(problem), encoding="utf-16")
    result = run("solve", tmp_path / "p.json", "--format", "json")
    assert json.loads(result.stdout)["after"]["displacement"] == pytest.approx(6500)


@pytest.mark.parametrize("form", ["text", "json", "csv", "html"])
def test_hydrostatics_of_a_vessel_of_the_fleet(fleet_folder, form):
    request = {"vessel": "barge", "drafts": [2]}
    result = run("hydrostatics", "-", "--fleet", fleet_folder, "--format", form, given=request)
    assert result.exit_code == 0
    assert "1800" in result.stdout
    assert "lost.json" in result.stderr


def test_text_is_spelt_out_for_a_terminal_without_unicode_and_documents_stay_utf8():
    problem = DECK_CARGO | {"name": "Θ ≥ é\x1b[2J"}
    text = run("solve", "-", given=problem, charset="ascii").stdout
    assert "theta >= e" in text
    assert "\x1b" not in text
    assert "Θ ≥ é".encode() in run("solve", "-", "--format", "html", given=problem, charset="ascii").stdout_bytes


def test_a_textbook_problem_imports_nothing_heavy_and_survives_a_closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-X", "importtime", "-m", "keelsolve_service", "solve", "-"]
    result = subprocess.run(command, input=json.dumps(DECK_CARGO), stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert result.returncode == 0
    assert all(line.startswith("import time:") for line in result.stderr.splitlines())
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "keelsolve" in imported
    assert not imported & {"litestar", "uvicorn", "numba", "python_calamine", "chardet"}


@pytest.mark.parametrize("option", ["--help", "--version"])
def test_help_does_not_wait_for_the_solver(option):
    command = [sys.executable, "-X", "importtime", "-m", "keelsolve_service", option]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"keelsolve", "sympy", "numpy"}
    assert ("hydrostatics  Tabulate" if option == "--help" else "keelsolve ") in result.stdout


def test_a_time_limit_must_be_a_number():
    result = run("solve", "-", "--time-limit", "nan", given=DECK_CARGO)
    assert (result.exit_code, result.stdout) == (2, "")


def test_solve_takes_units_and_a_language_in_place_of_the_problems():
    result = run("solve", "-", "--units", "imperial", "--language", "id", given=DECK_CARGO)
    assert result.exit_code == 0
    assert f"{650 / 1.0160469088:.2f} LT" in result.stdout and "Massa (LT)" in result.stdout
