import string
from pathlib import Path

import pytest

import keelsolve
from keelsolve.language import catalogue
from tests.builders import EXAMPLES, example, load, solved


def lines(solution):
    return [line for step in solution.working for line in step.text.splitlines()]


def test_the_working_shows_how_the_unknown_was_found_and_then_checks_it():
    solution = solved(example("course-most-deck-cargo"))
    assert solution.working[0].table.rows[-2:] == [
        ["deck cargo", "x", "9", "9x"],
        ["Total", "8000 + x", "", "37400 + 9x"],
    ]
    wanted = [
        "KG = ΣMz / Δ = (37400 + 9x) / (8000 + x)",
        "37400 + 9x ≤ 40000 + 5x",
        "4x ≤ 2600",
        "x = 650 t",
        "GM = 5.3 − (37400 + 9 × 650) / (8000 + 650) = 0.3 m",
    ]
    assert [line for line in lines(solution) if line in wanted] == wanted


def test_two_unknowns_get_two_equations():
    solution = solved(example("course-barge-named-transfers"))
    assert {"21b = 314.96", "90a = 45 × 120 = 5400"} <= set(lines(solution))


def test_only_steps_that_bear_on_the_question_are_shown():
    problem = example("course-trim-by-loading", targets={"draft": {"max": 6}})
    assert [step.id for step in solved(problem).working] == ["after.sinkage", "after.draft", "after.targets"]


def test_a_ship_is_told_whether_she_lists_or_lolls_and_the_cure():
    listed, lolling = solved(example("course-list-by-loading")), solved(example("course-angle-of-loll"))
    assert "lists 1.49° to starboard" in listed.summary and "counterweight to port" in listed.summary
    assert "lolls 43.17°" in lolling.summary and "never use a counterweight" in lolling.summary


def test_a_user_s_text_never_reaches_latex():
    name = r"\input{x} $ {0} %s"
    problem = example("course-most-deck-cargo", changes=[load("x", vcg=9, name=name)])
    solution = solved(problem)
    assert name in solution.summary
    assert not any("input" in (step.latex or "") for step in solution.working)


def test_no_working_unless_it_is_wanted():
    assert solved(example("course-final-kg", report={"working": False})).working is None


def placeholders(sentence):
    return {name for _, name, _, _ in string.Formatter().parse(sentence) if name}


def test_no_sentence_is_missing_from_a_language():
    english, indonesian = catalogue("en"), catalogue("id")
    assert english.keys() == indonesian.keys()
    assert [key for key in english if placeholders(english[key]) != placeholders(indonesian[key])] == []


@pytest.fixture(scope="module")
def fleet():
    return keelsolve.Fleet.load(EXAMPLES / "fleet")


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.json")), ids=lambda path: Path(path).stem)
def test_every_example_is_solved_and_told_in_both_languages(path, fleet):
    problem = example(path.stem)
    english = solved(problem, fleet=fleet, folder=EXAMPLES)
    problem["report"] = problem.get("report", {}) | {"language": "id"}
    indonesian = solved(problem, fleet=fleet, folder=EXAMPLES)
    assert [(step.id, step.value) for step in english.working] == [(step.id, step.value) for step in indonesian.working]
    assert len({step.id for step in english.working}) == len(english.working)
    assert english.summary != indonesian.summary
