"""The working of a holed ship is marked as any other."""

import pytest

from tests.builders import load, shift, solved, unknowns
from tests.marking import faults

AMIDSHIPS = {"aft_end": -10, "fwd_end": 10}
WING = AMIDSHIPS | {"starboard_side": 5}
# The sizes of the spaces, the differences from her exact shape, and trials.
MEASURED = ("spaces", "exact", "closing_in")


def holed(space, *changes, hull="box", kg=5, **keys):
    vessel = {"lpp": 100, "breadth": 18, "depth": 12, "hull": {"type": hull}}
    return {
        "vessel": vessel | {"compartments": {"C": {"space": space, "permeability": 0.8}}},
        "state": {"draft": 6} | ({"kg": kg} if kg else {}),
        "changes": [{"type": "flood", "space": "C"}, *changes],
    } | keys


CONDITIONS = {
    "amidships": holed(AMIDSHIPS),
    "under a flat": holed({"aft_end": 40, "top": 3}),
    "over a flat": holed(WING | {"bottom": 2}),
    "up to a flat that she sinks past": holed({"aft_end": -30, "fwd_end": 30, "bottom": 1, "top": 6.5}),
    "at an end": holed({"fwd_end": -44}),
    "a corner": holed({"aft_end": 15, "fwd_end": 35, "starboard_side": 5}),
    "a loll": holed(AMIDSHIPS, kg=7.45),
    "no KG": holed({"aft_end": 44}, kg=None),
}
SOUGHT = {
    "load": holed(AMIDSHIPS, load("x", lcg=0, vcg=4), targets={"draft": 9}),
    "deck cargo": holed(AMIDSHIPS, load("x", lcg=0, vcg=14), targets={"gm": 1}),
    "deck cargo over a flat": holed(AMIDSHIPS | {"top": 2}, load("x", lcg=0, vcg=14), targets={"gm": 1}),
    "KG": holed(AMIDSHIPS, kg="x", targets={"gm": 0.5}),
    "counterweight": holed(WING, load("x", lcg=0, tcg=-7, vcg=3), targets={"list": "upright"}),
    "list": holed(WING, shift("x", dy=-12), targets={"list": 2}),
    "trim": holed({"aft_end": 44}, shift("x", dx=-60), targets={"trim": 0}),
}


def ids_of(solution):
    return [step.id.partition(".")[2] for step in solution.working]


@pytest.mark.parametrize("name", CONDITIONS)
def test_a_box_is_worked_by_lost_buoyancy(name):
    solution = solved(problem := CONDITIONS[name])
    assert faults(problem, solution, measured=MEASURED) == []
    assert {"lost_volume", "waterplane_area", "bodily_sinkage", "flood_water"} <= set(ids_of(solution))
    if abs(solution.after.trim) < 1e-9:
        assert "exact" not in ids_of(solution)


@pytest.mark.parametrize("name", SOUGHT)
def test_an_unknown_on_a_box_is_derived(name):
    solution = solved(problem := SOUGHT[name] | {"unknowns": unknowns("x")})
    assert faults(problem, solution, measured=MEASURED) == []
    assert "equation" in ids_of(solution) and "trials" not in ids_of(solution)


def test_it_is_worked_in_her_own_axes():
    problem = holed({"aft_end": 15, "fwd_end": 35, "port_side": 5})
    problem["vessel"] |= {"axes": {"x_origin": "ap", "y_positive": "starboard", "trim_positive": "head"}}
    solution = solved(problem)
    assert faults(problem, solution, given=[50], measured=MEASURED) == []
    assert "lost_volume" in ids_of(solution)


def test_another_shape_has_a_table_that_adds_up():
    solution = solved(holed(AMIDSHIPS | {"starboard_side": 2}, hull="prism", kg=4))
    (step,) = (one for one in solution.working if one.id.endswith("final_waterline"))
    hull, space, total = (float(row[-1].replace("−", "-")) for row in step.table.rows)
    assert hull + space == pytest.approx(total, abs=0.1)
    assert 1.025 * total == pytest.approx(solution.after.displacement, abs=0.1)
    assert -1.025 * space == pytest.approx(solution.after.flood_water, abs=0.1)
