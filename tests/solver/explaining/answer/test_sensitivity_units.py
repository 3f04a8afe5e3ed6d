"""A sensitivity is in the unit that stands beside it: the objective moves so much when the limit is moved by one."""

import pytest

from tests.builders import load, particulars, solved
from tests.on_board import reporting
from tests.voyages import vessel


def deck_cargo(mass, most="x", tcg=0, **demands):
    problem = {"vessel": particulars(km=5.3, bm=3), "state": {"displacement": 8000, "kg": 4.675}, "unknowns": {"x": {}}}
    return problem | {"changes": [load(mass, vcg=9, tcg=tcg)], "objective": {"maximize": most}} | demands


def pumping(lcg, minimize):
    state = {"tanks": {"P": 100, "S": 100, "oil": 20}}
    ship = vessel("box", {}) | {"tanks": {id: one | {"use": "ballast", "density": 1} for id, one in TANKS.items()}}
    changes = [{"type": "ballast", "minimize": minimize}]
    return {"vessel": ship, "state": state, "changes": changes, "targets": {"lcg": {"max": lcg}}}


TANKS = vessel("box", {})["tanks"]
CASES = {
    "t/m": (0.3, lambda at: deck_cargo("x", targets={"gm": {"min": at}})),
    "LT/m": (0.3, lambda at: deck_cargo("x LT", targets={"gm": {"min": f"{at * 100} cm"}})),
    "t/deg": (4, lambda at: deck_cargo("x", tcg=2, targets={"list": {"max": at}})),
    "t/t": (8400, lambda at: deck_cargo("x", "2 * x", targets={"displacement": {"max": at}})),
    "t·m/m": (0.3, lambda at: deck_cargo("x", "displacement * kg", targets={"gm": {"min": at}})),
    "m/t": (8400, lambda at: deck_cargo("x", "kg", targets={"displacement": {"max": at}})),
    "t/(t·m)": (3000, lambda at: deck_cargo("x", constraints=[f"displacement * gm >= {at}"])),
    "t/(m·rad)": (0.05, lambda at: deck_cargo("x", constraints=[f"area(0, 20) * 1.5 >= {at}"])),
    "t/LT": (300, lambda at: deck_cargo("x LT", "displacement", constraints=[f"x <= {at}"])),
}


@pytest.mark.parametrize("unit", CASES)
def test_of_an_objective(unit):
    at, problem = CASES[unit]
    step = 1e-4 * at
    low, middle, high = (solved(reporting(problem(at + side * step))) for side in (-1, 0, 1))
    (verdict,) = middle.constraints or middle.targets.values()
    assert verdict.sensitivity_unit == unit
    assert verdict.sensitivity == pytest.approx((high.objective - low.objective) / (2 * step), rel=2e-3)


@pytest.mark.parametrize("minimize", ["mass", "tanks"])
def test_of_a_plan_it_is_in_tonnes_pumped(minimize):
    low, middle, high = (solved(reporting(pumping(at, minimize))) for at in (0.49, 0.5, 0.51))
    assert middle.targets["lcg"].sensitivity_unit == "t/m"
    assert middle.targets["lcg"].sensitivity == pytest.approx((high.pumped - low.pumped) / 0.02, rel=1e-3)


def test_of_a_plan_for_least_free_surface_it_is_in_that_moment():
    def least(lcg):
        problem = pumping(lcg, "free_surface") | {"state": {"tanks": {"A": 100, "B": 50}}}
        problem["vessel"]["tanks"] = {
            id: {"lcg": x, "table": {"csv": f"volume,vcg,inertia\n0,0,10\n200,2,{inertia}"}}
            for id, x, inertia in (("A", 20, 410), ("B", -20, 810))
        }
        return solved(reporting(problem))

    low, high = least(0.1), least(0.11)
    assert low.targets["lcg"].sensitivity_unit == "t·m/m"
    assert low.targets["lcg"].sensitivity == pytest.approx((high.after.fsm - low.after.fsm) / 0.01, rel=1e-3)
    # Tanks with no surface leave only the mass to be made least.
    problem = pumping(0.5, "free_surface")
    problem["state"]["tanks"] = {id: {"mass": 60, "free_surface": "none"} for id in TANKS}
    problem["targets"]["lcg"]["max"] = -0.4
    verdict = solved(reporting(problem)).targets["lcg"]
    assert (verdict.sensitivity_unit, verdict.sensitivity) == ("t/m", pytest.approx(-3240 / 50))


def test_of_a_check():
    def most(percent):
        problem = {
            "vessel": vessel("box", {}),
            "state": {},
            "changes": [load("x LT", lcg=0, vcg=3)],
            "unknowns": {"x": {}},
        }
        return solved(
            reporting(problem | {"objective": {"maximize": "x"}, "criteria": {"strength": {"percent": percent}}})
        )

    check = most(50).criteria["strength"]["shear"]
    assert (check.binding, check.sensitivity_unit) == (True, "LT/%")
    assert check.sensitivity == pytest.approx(most(51).objective - most(50).objective, rel=1e-3)


def test_there_is_no_unit_without_a_sensitivity():
    assert (
        solved(deck_cargo(100, targets={"gm": {"min": 0}}, unknowns={}, objective=None)).targets["gm"].sensitivity_unit
        is None
    )
