"""Free surface by the IS Code. A box has i = l·b³/12, so every moment here has a closed form."""

from itertools import product
from math import radians, tan
from random import Random

import pytest
from pytest import approx

import keelsolve
from tests.builders import answer, codes, load, solved, unknowns
from tests.marking import faults

DISPLACEMENT, KM, KG = 5904, 7, 6


def box(length, breadth, lcg, tcg=0, use="fuel", **more):
    return {"length": length, "breadth": breadth, "height": 2, "bottom": 0, "lcg": lcg, "tcg": tcg, "use": use} | {
        "density": 1,
        **more,
    }


# Moments of 360 each, 512 and 108 each.
FUEL = {
    "P": box(20, 6, -20, 4),
    "S": box(20, 6, -20, -4),
    "C": box(12, 8, -35),
    "p": box(6, 6, 10, 4),
    "s": box(6, 6, 10, -4),
}
MOMENTS = {"P": 360, "S": 360, "C": 512, "p": 108, "s": 108}
CAPACITIES = {id: 2 * tank["length"] * tank["breadth"] for id, tank in FUEL.items()}
SHAPE = {"lpp": 80, "breadth": 16, "depth": 9, "hull": {"type": "box"}}
PARTICULARS = {"lpp": 80, "hull": {"type": "particulars", "km": KM, "tpc": 13, "mtc": 80, "lcf": 0}}


def problem(contents, tanks=FUEL, vessel=PARTICULARS, state=None, **more):
    state = {"displacement": DISPLACEMENT, "tanks": contents} | (state or {"kg": KG})
    return {"vessel": vessel | {"tanks": tanks}, "state": state, "free_surface": "is_code"} | more


def moments(request):
    return {id: level.fsm for id, level in solved(request).after.tanks.items() if level.fsm}


def by_the_rule(percents):
    """The Code's sentence, for these five tanks."""
    filled = [[id for id in group if percents.get(id, 0) > 1e-6] for group in ("PS", "C", "ps")]
    greatest = max(filled, key=lambda group: sum(MOMENTS[id] for id in group))
    return sum(MOMENTS[id] for group in filled for id in group if id in greatest or percents[id] < 98 - 1e-6)


@pytest.mark.parametrize(
    ("contents", "counted"),
    [
        ({"P": "full", "S": "full", "C": "full"}, "PS"),
        ({"P": "full", "C": "full"}, "C"),
        ({"P": "full", "S": "3 %", "C": "full", "p": "50 %", "s": "full"}, "PSp"),
        ({"p": "98 %", "s": "full"}, "ps"),
        ({"P": {"mass": "full", "free_surface": "none"}, "S": "full", "C": "full"}, "C"),
        ({}, ""),
    ],
)
def test_the_greatest_pair_or_single_tank_counts_however_full(contents, counted):
    assert moments(problem(contents)) == approx({id: MOMENTS[id] for id in counted})


def test_fuel_and_fresh_water_are_counted_apart_and_ballast_as_it_is():
    tanks = FUEL | {"W": box(6, 4, 30, use="fresh_water"), "B": box(30, 10, 0, use="ballast")}
    assert moments(problem(dict.fromkeys("CWB", "full"), tanks)) == approx({"C": 512, "W": 32})


@pytest.mark.parametrize(("lcg", "counted"), [(-20.4, "PS"), (5, "C")])
def test_sisters_need_only_be_near_mirror_images(lcg, counted):
    tanks = FUEL | {"S": box(20, 6, lcg, -4.1)}
    assert moments(problem(dict.fromkeys("PSC", "full"), tanks)).keys() == set(counted)


@pytest.mark.parametrize("slack", "AB")
def test_of_two_alike_the_one_in_use_is_the_one_that_counts(slack):
    tanks = {"A": box(12, 8, -10), "B": box(12, 8, 10)}
    assert moments(problem({"A": "full", "B": "full", slack: "50 %"}, tanks)) == approx({slack: 512})


TABLE = {"columns": ["volume", "vcg", "inertia"], "rows": [[0, 0, 50], [50, 1, 400], [96, 2, 300], [100, 2.1, 100]]}


@pytest.mark.parametrize(
    ("use", "contents", "inertia"), [("fuel", "10 %", 400), ("cargo", "10 %", 120), ("cargo", "full", 200)]
)
def test_a_table_is_read_at_its_greatest_or_at_98_per_cent(use, contents, inertia):
    tanks = {"T": {"table": TABLE, "lcg": 0, "density": 0.8, "use": use}}
    assert moments(problem({"T": contents}, tanks)) == approx({"T": 0.8 * inertia})


@pytest.mark.parametrize(("breadth", "height", "divisions"), [(14, 7, 1), (14, 7, 2), (3, 9, 1), (15, 0.05, 1)])
def test_the_surface_of_a_full_cargo_tank_leaves_a_fiftieth_empty_at_five_degrees(breadth, height, divisions):
    tank = box(10, breadth, 0, use="cargo", height=height, divisions=divisions)
    surface = (12 * moments(problem({"K": "full"}, {"K": tank}))["K"] / (10 * divisions)) ** (1 / 3)
    part, drop = breadth / divisions, surface * tan(radians(5))
    wedge, void = surface * drop / 2, 0.02 * part * height
    if surface == approx(part) or drop == approx(height):
        assert wedge < void
    else:
        assert (wedge, surface < part, drop < height) == (approx(void), True, True)


@pytest.mark.parametrize("vessel", [PARTICULARS, SHAPE, {"hull": {"type": "particulars"}}])
def test_an_observed_gm_has_only_her_real_free_surface_in_it(vessel):
    found = solved(problem({"P": "full", "S": "50 %"}, vessel=vessel, state={"gm": 1}))
    assert (found.before.gm, found.before.fsm) == approx((1, 360))
    assert (found.after.gm, found.after.fsm) == approx((1 - 360 / DISPLACEMENT, 720), abs=1e-5)


def test_an_observed_list_places_g_by_her_real_gm():
    request = problem({"C": "full"}, state={"kg": KG, "list": 2})
    assert solved(request).after.tcg == approx((KM - KG) * tan(radians(2)), abs=1e-5)


def test_so_does_the_list_that_her_load_line_shows():
    vessel = PARTICULARS | {"breadth": 16, "load_line": {"summer": 5}}
    request = problem(
        {"C": "full"}, vessel=vessel, state={"kg": KG, "plimsoll": {"mark": "summer", "port": 0.2, "starboard": 0.6}}
    )
    assert solved(request).after.tcg == approx((KM - KG) * 0.4 / 16, abs=1e-5)


def test_an_inclining_test_measures_her_real_gm():
    test = {"pendulums": [5], "readings": [{"moment": 0.04 * DISPLACEMENT, "deflections": [0.2]}]}
    found = solved(problem({"C": "full"}, state={"inclining": test}))
    assert (found.before.gm, found.after.gm) == approx((1, 1 - 512 / DISPLACEMENT), abs=1e-5)


@pytest.mark.parametrize("state", [{"kg": KG}, {"gm": 1}])
def test_the_next_tank_takes_over_as_each_is_burnt(state):
    stages = [{"changes": [{"type": "fill", "tank": id, "to": "empty"}]} for id in "PCSp"]
    found = solved(problem(dict.fromkeys(FUEL, "full"), state=state, stages=stages))
    assert [stage.after.fsm for stage in found.stages] == approx([512, 360, 216, 108])


def test_a_built_up_state_counts_them_too():
    vessel = PARTICULARS | {"tanks": FUEL, "lightship": {"mass": 4000, "lcg": 0, "vcg": 6}}
    found = solved({"vessel": vessel, "state": {"tanks": {"C": "full"}}, "free_surface": "is_code"})
    assert found.after.gm == approx(KM - (4000 * 6 + 192 + 512) / 4192, abs=1e-5)


def test_the_most_deck_cargo_is_derived_with_the_code_s_moment():
    more = {"changes": [load("x", vcg=11)], "unknowns": unknowns("x"), "objective": {"maximize": "x"}}
    request = problem({"P": "full", "S": "full"}, targets={"gm": {"min": 0.3}}, **more)
    assert answer(request) == approx((0.7 * DISPLACEMENT - 720) / 4.3, abs=1e-3)


@pytest.mark.parametrize("vessel", [PARTICULARS, SHAPE])
@pytest.mark.parametrize("names", ["P", "PS", "PC", "PSp"])
@pytest.mark.parametrize("sense", ["minimize", "maximize"])
def test_unknown_contents_find_the_least_and_the_greatest_moment(vessel, names, sense):
    changes = [{"type": "fill", "tank": id, "to": f"x{id} %"} for id in names]
    more = {"changes": changes, "unknowns": unknowns(*(f"x{id}" for id in names)), "objective": {sense: "fsm"}}
    every = [
        by_the_rule(dict.fromkeys(FUEL, 100) | dict(zip(names, levels, strict=True)))
        for levels in product((0, 50, 100), repeat=len(names))
    ]
    found = solved(problem(dict.fromkeys(FUEL, "full"), vessel=vessel, **more))
    assert found.after.fsm == approx((min if sense == "minimize" else max)(every))


def least_moment(total):
    """Over every way in which the five tanks could hold so much."""
    spans = {0: (0, 0), 50: (0, 0.98), 100: (0.98, 1)}
    return min(
        by_the_rule(percents)
        for percents in (dict(zip(FUEL, levels, strict=True)) for levels in product(spans, repeat=5))
        if sum(spans[percents[id]][0] * CAPACITIES[id] for id in FUEL)
        <= total
        <= sum(spans[percents[id]][1] * CAPACITIES[id] for id in FUEL)
    )


@pytest.mark.parametrize("seed", range(8))
def test_a_plan_reaches_the_least_moment_that_any_stowage_has(seed):
    random = Random(seed)
    contents = {id: random.choice((0, 1, random.uniform(0.1, 0.9))) * CAPACITIES[id] for id in FUEL}
    least = least_moment(sum(contents.values()))
    request = problem(contents, changes=[{"type": "ballast", "tanks": list(FUEL)}])
    found = solved(request | {"targets": {"fsm": {"max": least + 1}}})
    assert found.after.fsm == approx(least)
    for step in found.plan:
        assert step.after.fsm == approx(by_the_rule({id: one.percent for id, one in step.after.tanks.items()}))
    assert keelsolve.solve(request | {"targets": {"fsm": {"max": least - 1}}}).status == "infeasible"


@pytest.mark.parametrize("throughout", [False, True])
def test_limits_on_steps_hold_by_the_code(throughout):
    """With P slack, C counts too. From the first tonne into S that pair is the greater, and C no longer does."""
    ballast = {"type": "ballast", "tanks": list("PSps"), "during": {"fsm": {"max": 900}}, "throughout": throughout}
    state = {"kg": KG, "tcg": 0.03}
    contents = {"P": "60 %", "C": "full"}
    found = solved(problem(contents, state=state, changes=[ballast], targets={"list": 0, "fsm": {"max": 900}}))
    assert found.pumped == approx(0.03 * DISPLACEMENT / 8, abs=1e-3)
    assert [(step.to, step.after.fsm) for step in found.plan] == [("S", approx(720))]


def test_ballast_makes_good_the_gm_that_the_code_takes():
    tanks = FUEL | {"B": {"capacity": 900, "lcg": 0, "vcg": 1, "use": "ballast"}}
    more = {"changes": [{"type": "ballast", "source": "sea"}], "targets": {"gm": {"min": 1}}}
    assert solved(problem({"P": "full", "S": "full"}, tanks, **more)).pumped == approx(720 / 5, abs=1e-2)


@pytest.mark.parametrize("state", [{"kg": KG}, {"gm": 1}])
def test_the_warning_gives_the_gm_that_the_code_would(state):
    tanks = FUEL | {"K": box(18, 14, 20, use="cargo", height=7)}
    request = problem({"P": "full", "S": "9 %", "K": "full"}, tanks, SHAPE, state, criteria={"imo_general": {}})
    by_code = solved(request)
    (warning,) = solved(request | {"free_surface": "actual"}).warnings
    assert (warning.code, by_code.warnings) == ("free_surface_left_out", [])
    assert f"{by_code.after.gm:.3f} m" in warning.message


@pytest.mark.parametrize(
    ("contents", "criteria"), [({"C": "50 %"}, {"imo_general": {}}), ({"C": "full"}, {"uscg_barge": {}})]
)
def test_there_is_no_warning_where_the_code_adds_nothing_or_is_not_named(contents, criteria):
    assert solved(problem(contents, vessel=SHAPE, criteria=criteria, free_surface="actual")).warnings == []


def test_tanks_that_lack_what_the_code_needs_are_named():
    tanks = {"A": box(12, 8, 0, use=None), "B": {"capacity": 90, "lcg": 0, "vcg": 1, "use": "fuel"}}
    found = solved(problem({"A": "full", "B": "full"}, tanks))
    assert codes(found.warnings) == ["tank_use_missing", "tank_inertia_missing"]


@pytest.mark.parametrize("units", ["metric", "imperial"])
@pytest.mark.parametrize("language", ["en", "id"])
def test_the_working_says_why_each_tank_counts(language, units):
    tanks = FUEL | {"K": box(18, 14, 20, use="cargo", height=7), "B": box(6, 4, 30, use="ballast")}
    contents = {"P": "100 %", "S": "50 %", "C": "100 %", "K": "98 %", "B": "100 %"}
    request = problem(contents, tanks, targets={"gm": {"min": 0}}, report={"language": language, "units": units})
    found = solved(request)
    rows = next(step for step in found.working if step.id.endswith(".fsm")).table.rows[:-1]
    assert [row[0] for row in rows] == list(contents)
    assert len({row[2] for row in rows}) == 5
    if units == "metric":
        # The Code's own figures.
        assert faults(request, found, given=(98, 5, 0.02)) == []
