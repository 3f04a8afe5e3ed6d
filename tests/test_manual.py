"""The manual's examples run, and its links lead somewhere."""

import json
import re
import shlex
from pathlib import Path

import msgspec
import pytest
from click.testing import CliRunner

import keelsolve
from keelsolve.language.severity import _NOTES, severity_of
from keelsolve.report import render
from keelsolve_service.cli import main
from keelsolve_service.cli.serve import hint_for
from keelsolve_service.examples import FIRST_ANSWER, FIRST_QUESTION
from tests.printed import not_among

ROOT = Path(__file__).resolve().parents[1]
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
README = PAGES[ROOT / "README.md"]


def blocks(*languages):
    pattern = rf"^```(?:{'|'.join(languages)})\n(.*?)^```"
    # A tutorial's blocks depend on each other, and test_tutorials.py runs them in order.
    texts = [text for page, text in PAGES.items() if not page.name.startswith("tutorial-")]
    return [block for text in texts for block in re.findall(pattern, text, re.DOTALL | re.MULTILINE)]


COMMANDS = sorted(
    {
        line.removeprefix("$ ").partition(" > ")[0]
        for block in blocks("sh", "console")
        for line in block.splitlines()
        if re.match(r"(\$ )?keelsolve (solve|hydrostatics|batch|check) examples/", line)
        # That fleet is the reader's own, made earlier on its page.
        and not line.endswith("--fleet fleet")
    }
)
PROBLEMS = [block for block in blocks("json") if '"state"' in block]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_on_the_examples_succeeds(command, monkeypatch):
    monkeypatch.chdir(ROOT)
    result = CliRunner().invoke(main, shlex.split(command)[1:] + ["--workers", "1"] * (" batch " in command))
    # One batch shows rows that fail.
    assert result.exit_code == int("departure.csv" in command), result.output
    assert len(result.output.splitlines()) > 5
    for block in blocks("console"):
        typed, _, shown = block.partition("\n")
        assert typed != f"$ {command}" or not_among(result.output, shown) == []


@pytest.mark.parametrize("place", range(len(PROBLEMS)))
def test_a_problem_is_solved(place):
    assert keelsolve.solve(json.loads(PROBLEMS[place])).status == "solved"


def test_the_python_runs():
    (block,) = blocks("python")
    assert "assert" in block
    exec(block, {})


def request_in(text):
    return json.loads(re.search(r"-d '(.*?)'\n", text, re.DOTALL)[1])


def test_the_readme_s_request_gives_the_lines_that_it_shows_and_no_warning():
    problem = msgspec.convert(request_in(README), keelsolve.Problem)
    solution = keelsolve.solve(problem)
    shown = re.search(r"(?s)```text\n(.*?)```", README)[1]
    assert not_among(render(problem, solution, "text"), shown) == []
    assert solution.unknowns["x"].value == pytest.approx(8000 * (5 - 4.7) / (9 - 5))
    assert not solution.warnings


def test_the_hint_and_the_contract_have_the_readme_s_request():
    assert request_in(hint_for("http://here", needs_key=False, has_fleet=False)) == request_in(README) == FIRST_QUESTION
    answer = json.loads(msgspec.json.encode(keelsolve.solve(FIRST_QUESTION)))
    answer["after"] = {name: answer["after"][name] for name in FIRST_ANSWER["after"]}
    assert {key: answer[key] for key in FIRST_ANSWER} == FIRST_ANSWER


@pytest.mark.parametrize(("has_fleet", "first"), [(True, "/loading"), (False, "/")])
def test_the_hint_points_first_to_the_loading_screen_if_there_is_a_ship_to_load(has_fleet, first):
    assert re.search(r"http://here(\S*)", hint_for("http://here", needs_key=False, has_fleet=has_fleet))[1] == first


def anchors(text):
    """As GitHub makes them from headings."""
    headings = re.findall(r"(?m)^#+ (.*)", re.sub(r"(?ms)^```.*?^```", "", text))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_lead_to_files_and_headings_and_every_page_is_listed():
    for page, text in PAGES.items():
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = (page.parent / file).resolve() if file else page
            assert target.exists(), f"{page.name}: {file}"
            assert not anchor or anchor in anchors(PAGES[target]), f"{page.name}: {file}#{anchor}"
        assert page.name == "README.md" or f"docs/{page.name}" in README


def test_the_source_files_that_the_manual_names_exist():
    folders = ("solver", "service", "benchmarks", "tests")
    files = [path.as_posix() for folder in folders for path in (ROOT / folder).rglob("*.py")]
    named = {name for text in PAGES.values() for name in re.findall(r"`([a-z_/]+\.py)`", text)}
    assert named
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []


def test_the_manual_gives_each_warning_its_severity():
    rows = re.findall(r"(?m)^\| (`.*`) \| (danger|caution|note) \|", (ROOT / "docs/problems.md").read_text("utf-8"))
    listed = {code: severity for cell, severity in rows for code in re.findall(r"`(\w+)`", cell)}
    assert {code: severity_of(code) for code in listed} == listed
    assert len(listed) > 30
    assert listed.keys() >= _NOTES
