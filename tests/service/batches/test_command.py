import csv
import io
import json
import os
import signal
import sys
from xml.etree import ElementTree

import pytest

from tests.service.batches.helpers import PROBLEM, batch, case, most_cargo, parsed, saved, started, sweep
from tests.service.serving import ROOT, until

NAME = '=SUM(A1) <b> & "\x1b[2J\n::error'
CHECK = {
    "name": NAME,
    "vessel": {"hull": {"type": "particulars", "km": 5}},
    "state": {"displacement": 1000, "kg": 4.8},
    "targets": {"gm": {"min": 0.5}},
}


@pytest.fixture
def cases(tmp_path):
    """Solved, unmet, not JSON, and solved with a table beside it."""
    saved(tmp_path / "cases/a.json", PROBLEM)
    saved(tmp_path / "cases/b.json", CHECK)
    (tmp_path / "cases/c.json").write_text("{")
    tabled = {"vessel": {"hull": {"type": "table", "hydrostatics": {"file": "t.csv"}}}, "state": {"draft": 5}}
    saved(tmp_path / "cases/d/e.json", tabled)
    (tmp_path / "cases/d/t.csv").write_text("draft,displacement\n4,5000\n6,8000\n")
    saved(tmp_path / "cases/.hidden/f.json", PROBLEM)
    return tmp_path / "cases"


def test_a_folder_as_a_table_with_no_bar_in_the_log(cases):
    result = batch(cases)
    lines = result.stdout.splitlines()
    assert (result.exit_code, result.stderr) == (2, "")
    assert [line.split()[1] for line in lines[1:5]] == ["solved", "unmet", "error", "solved"]
    assert "cases/d/e.json" in lines[4]
    assert "6500" in lines[4]
    assert lines[-1] == "4 rows: 2 solved, 1 unmet, 1 error"
    assert "\x1b" not in result.stdout


def test_in_csv_a_name_is_no_formula(cases):
    rows = list(csv.DictReader(io.StringIO(batch(cases, "--format", "csv").stdout)))
    assert [row["name"] for row in rows] == ["a", "'" + NAME, "c", "e"]
    assert (rows[0]["unknowns.x.value"], rows[0]["parameters.h"], rows[1]["after.gm"]) == ("650.0", "9.0", "0.2")


def test_junit_says_which_constraint_fails_and_by_how_much(tmp_path):
    case = tmp_path / "case.json"
    case.write_text(json.dumps({"state": {"displacement": 900, "gm": 0.2}, "constraints": ["2 * gm >= 0.5"]}))
    suite = ElementTree.fromstring(batch(case, "--format", "junit").stdout_bytes)[0]
    assert suite[0].find("failure").get("message") == "2 * gm >= 0.5 fails by 0.1 m"


def test_junit_says_which_target_fails_and_by_how_much(cases):
    result = batch(cases, "--format", "junit")
    suite = ElementTree.fromstring(result.stdout_bytes)[0]
    assert [suite.get(count) for count in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert suite[1].get("name") == NAME.replace("\x1b", " ")
    assert suite[1].find("failure").get("message") == "gm fails by 0.3 m: it is 0.2 m, and must be at least 0.5 m"
    assert suite[2].find("error").get("type") == "malformed_json"
    assert "\n::error" not in result.stderr


@pytest.mark.parametrize(
    ("given", "options", "code"),
    [([PROBLEM], (), 0), ([PROBLEM, CHECK], (), 1), ([CHECK], ("--allow", "unmet"), 0), ([], (), 2)],
)
def test_exit_codes(given, options, code):
    assert batch("-", *options, given="\n".join(map(json.dumps, given))).exit_code == code


def test_the_examples():
    folder = ROOT / "examples/batches"
    *rows, _ = parsed(batch(folder / "departure.json", folder / "departure.csv", "--format", "ndjson").stdout)
    assert rows[0]["name"] == "Holds only"
    assert rows[0]["solution"]["after"]["gm"] == pytest.approx(8.2 - (6200 * 7.1 + 2400 * 5) / 8600)
    assert [row["solution"]["status"] for row in rows] == ["solved"] * 3 + ["unmet"] * 2
    result = batch(folder / "limiting-kg-curve.json", "--fleet", ROOT / "examples/fleet", "--format", "ndjson")
    assert result.exit_code == 0
    assert min(row["solution"]["after"]["gm"] for row in parsed(result.stdout)[:-1]) == pytest.approx(0.15)


def test_comparing_lists_what_moved_beyond_the_tolerance(tmp_path):
    before, file = tmp_path / "before.ndjson", tmp_path / "cases.json"
    assert batch(saved(file, [case("kept"), case("moved"), case("gone")]), "-o", before).exit_code == 0
    saved(file, [case("new"), case("moved", h=9.001), case("kept")])
    result = batch(file, "--compare", before)
    moves = [line for line in result.stderr.splitlines() if line.startswith("moved: ")]
    assert result.exit_code == 4
    assert [line.split(", ")[1].partition(":")[0] for line in moves] == ["new", "moved", "gone"]
    assert f"unknowns.x.value 650 → {most_cargo(9.001, 0.3):.10g}" in moves[1]
    saved(file, [case("gone"), case("moved", h=9.001), case("kept")])
    assert batch(file, "--compare", before, "--tolerance", "0.2", "--select", "unknowns").exit_code == 0
    before.write_bytes(before.read_bytes().rpartition(b'{"summary')[0])
    assert "cut short" in batch(file, "--compare", before).stderr


@pytest.mark.parametrize("suffix", ["ndjson", "csv", "xml", "txt"])
def test_a_file_cut_in_mid_line_is_finished_as_it_would_have_been(tmp_path, suffix):
    file, output = (
        saved(tmp_path / "b.json", [case(g=0.9), *(case(h=h) for h in range(6, 40))]),
        tmp_path / f"o.{suffix}",
    )
    assert batch(file, "-o", output, "--resume").exit_code == 1
    whole = output.read_bytes()
    for kept in (len(whole) * 2 // 3, len(whole)):
        output.write_bytes(whole[:kept])
        result = batch(file, "-o", output, "--resume")
        assert (result.exit_code, output.read_bytes()) == (1, whole)
        assert "resuming" in result.stderr


def test_another_batch_s_file_is_not_resumed(cases, tmp_path):
    output = tmp_path / "o.ndjson"
    batch(cases, "-o", output)
    whole = output.read_bytes()

    def refusal(*options):
        before, result = output.read_bytes(), batch(cases, "-o", output, "--resume", *options)
        assert (result.exit_code, output.read_bytes()) == (2, before)
        return result.stderr

    assert "another batch" in refusal("--select", "after.gm")
    output.write_bytes(whole.replace(b"650", b"651"))
    assert "has been changed" in refusal()
    (cases / "d/t.csv").write_text("draft,displacement\n4,5000\n6,8001\n")
    assert "another batch" in refusal()
    (tmp_path / ".o.ndjson.resume").unlink()
    assert "is missing" in refusal()
    assert "overwrite" in batch(output, "-o", output).stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals and a pseudo-terminal")
@pytest.mark.slow
def test_after_ctrl_c_and_a_kill_each_row_is_there_once(tmp_path):
    count, output = 120_000, tmp_path / "o.ndjson"
    arguments = saved(tmp_path / "b.json", sweep(count)), "-o", output, "--resume"
    screen, terminal = os.openpty()
    with started(*arguments, "--workers", 1, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as process:
        until(lambda: output.exists() and output.stat().st_size > 10_000, 120)
        process.send_signal(signal.SIGINT)
    shown = os.read(screen, 2**16)
    os.close(screen)
    os.close(terminal)
    assert process.returncode == 130
    assert f"/{count}".encode() in shown
    size = output.stat().st_size
    with started(*arguments, "--workers", 1) as process:
        until(lambda: output.stat().st_size > size + 10_000, 120)
        process.kill()
    assert b"summary" not in output.read_bytes()
    assert batch(*arguments).exit_code == 0
    *rows, last = parsed(output.read_bytes())
    assert [row["index"] for row in rows] == list(range(count))
    assert last["summary"]["solved"] == count


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_row_of_ndjson_is_told_by_its_line_in_its_own_file(tmp_path, ending):
    saved(tmp_path / "a.json", case())
    lines = ["", json.dumps(case()), "", "{bad", json.dumps(case("stiff", g=5))]
    (tmp_path / "b.ndjson").write_bytes(ending.join(lines).encode())
    result = batch(tmp_path, "--format", "ndjson", "--workers", 1)
    assert [row.get("line") for row in parsed(result.stdout)[:-1]] == [None, 2, 4, 5]
    assert "b.ndjson, line 4: This is not JSON at line 4, column 2" in result.stderr
    assert "b.ndjson, line 5, stiff: " in result.stderr


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--select", "unknowns.y.value"], "its unknowns are x"),
        (["--sheet", "Cases"], "--sheet needs a workbook"),
        (["-o", "rows.xlsx"], "A workbook is not written"),
    ],
)
def test_an_option_that_cannot_be_honoured_is_refused(tmp_path, monkeypatch, options, said):
    monkeypatch.chdir(tmp_path)
    result = batch(saved(tmp_path / "a.json", case()), *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert said in result.stderr
