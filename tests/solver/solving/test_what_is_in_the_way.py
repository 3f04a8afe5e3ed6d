"""A conflict, and what limits an optimum, name only the limits that have a part."""

import pytest

import keelsolve
from tests.builders import EXAMPLES, example, solved

FLEET = keelsolve.Fleet.load(EXAMPLES / "fleet")
CARGO = "h1 + h2 + h3 + h4 + h5"


def masses_in(solution):
    assert solution.status == "infeasible"
    return [pointer for pointer in solution.conflict if pointer.endswith("mass")]


@pytest.mark.slow
def test_holds_have_no_part_in_a_clash_with_the_load_line():
    problem = example("bulk-carrier-cargo-plan", criteria={}, constraints=[f"{CARGO} >= 38000"])
    solution = keelsolve.solve(problem, fleet=FLEET, time_limit=300)
    assert max(hold.mass for hold in solution.nearest.after.holds.values()) > 8999
    assert masses_in(solution) == []
    assert "/vessel/requirements/criteria/load_line" in solution.conflict


def test_a_hold_that_may_not_carry_what_is_asked_is_named():
    solution = keelsolve.solve(example("bulk-carrier-cargo-plan", constraints=["h2 >= 9500"]), fleet=FLEET)
    assert masses_in(solution) == ["/changes/1/mass", "/vessel/holds/2/max_mass"]


def test_the_cargo_of_a_later_stage_has_no_part_in_an_earlier_clash():
    problem = example("bulk-carrier-loading-sequence")
    first, *_, last = problem["stages"]
    for change in last["changes"][:2]:
        change["stowage_factor"] = 0.45
    problem["stages"] = [first | {"targets": {"gm": {"min": 20}}}, last]
    solution = keelsolve.solve(problem, fleet=FLEET)
    assert masses_in(solution) == []
    assert "/stages/0/targets/gm" in solution.conflict


def test_light_cargo_is_limited_by_all_the_holds_and_by_nothing_else():
    problem = example("bulk-carrier-cargo-plan", criteria={"grain": {}})
    for change in problem["changes"][:5]:
        change["stowage_factor"] = 1.45
    assert "limited by the volume of holds 1, 2, 3, 4 and 5;" in solved(problem, fleet=FLEET).summary
