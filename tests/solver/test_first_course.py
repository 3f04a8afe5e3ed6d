"""A first course's problems get the hand answer, by working that a lecturer would pass."""

import pytest

from tests.builders import as_json, solved
from tests.first_course import EXERCISES
from tests.marking import faults


def found(solution, asked):
    if asked in (solution.unknowns or ()):
        return solution.unknowns[asked].value
    value = as_json(solution)["after"]
    for part in asked.split("."):
        value = value[int(part) if part.isdecimal() else part]
    return value


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize("name", EXERCISES)
def test_the_answer_is_derived(name, language):
    _, problem, asked, answer = EXERCISES[name]
    solution = solved(problem | {"report": problem.get("report", {}) | {"language": language}})
    assert found(solution, asked) == pytest.approx(answer, rel=1e-6)
    assert not [step.id for step in solution.working if "trials" in step.id]
    assert faults(problem, solution) == []
