"""What the layout gives to draw her by. The ships are made up."""

import msgspec
import numpy as np
import pytest
from pytest import approx

from tests.builders import solved
from tests.spaces import BOX, VEE, layout

PLAIN = {"lpp": 60, "breadth": 12, "depth": 6}
REVERSED = {"x_origin": "fp", "x_positive": "aft", "y_positive": "starboard"}


def table_of(**columns):
    return {"columns": list(columns), "rows": np.column_stack(np.broadcast_arrays(*columns.values())).tolist()}


def box_as_table(length, breadth, height, x, y, bottom, level="sounding", first=0.0):
    depths = np.linspace(first * height, height, 7)
    levels = {"sounding": {"sounding": depths}, "ullage": {"ullage": height + 0.7 - depths}, None: {}}[level]
    centres = {"lcg": x, "tcg": y, "vcg": bottom + depths / 2}
    return table_of(**levels, volume=length * breadth * depths, **centres, inertia=length * breadth**3 / 12)


def sides(box):
    return box.aft_end, box.fwd_end, box.starboard_side, box.port_side, box.bottom, box.top


def box_of(tank, vessel=PLAIN):
    return layout(vessel | {"tanks": {"T": tank}}).tanks["T"].box


@pytest.mark.parametrize(("level", "first"), [("sounding", 0), ("sounding", 0.25), ("ullage", 0), (None, 0)])
def test_a_box_that_is_given_as_a_table_is_recovered(level, first):
    random = np.random.default_rng(18)
    for _ in range(8):
        length, breadth, height, x, bottom = random.uniform([2, 1, 0.5, -20, 0], [18, 5, 4, 20, 2]).tolist()
        y = float(random.choice([-3.2, 0, 3.2]))
        table = box_as_table(length, breadth, height, x, y, bottom, level, first)
        tank = layout(PLAIN | {"tanks": {"T": {"table": table}}}).tanks["T"]
        true = x - length / 2, x + length / 2, y - breadth / 2, y + breadth / 2, bottom, bottom + height
        assert sides(tank.box) == approx(true, abs=2e-3)
        assert [percent for percent, _ in tank.box.levels] == [0, 100]
        assert (tank.box.estimated, tank.aft_end, tank.top) == (True, None, None)
        assert tank.sounding == (approx(height) if level == "sounding" else None)


def test_the_box_is_in_her_own_axes():
    box = box_of({"table": box_as_table(10, 4, 2, 12, -3, 1)}, PLAIN | {"axes": REVERSED})
    assert sides(box) == approx((17, 7, -1, -5, 1, 3))


def test_stated_ends_are_kept_and_the_breadth_gives_way():
    box = box_of({"table": box_as_table(10, 4, 2, 0, 0, 1), "aft_end": -10, "fwd_end": 10})
    assert sides(box) == approx((-10, 10, -1, 1, 1, 3))


@pytest.mark.parametrize("given", ["space", "soundings", "centres"])
def test_the_level_in_a_vee_rises_as_the_root_of_its_volume(given):
    depths = np.linspace(0, 3, 61)
    columns = {"volume": 10 * depths**2, "lcg": 7, "vcg": 2 * depths / 3}
    tank = {
        "space": {"space": {"aft_end": 2, "fwd_end": 12, "top": 3}},
        "soundings": {"table": table_of(sounding=depths, **columns)},
        "centres": {"table": table_of(**columns)},
    }[given]
    box, percents = box_of(tank, VEE), np.array([25, 50, 75, 100])
    assert np.interp(percents, *np.transpose(box.levels)) == approx(3 * np.sqrt(percents / 100), abs=0.05)
    assert box.estimated == (given != "space")


def test_a_pipe_above_a_full_tank_does_not_make_it_taller():
    table = table_of(sounding=[0, 1, 2, 5], volume=[0, 40, 80, 80], lcg=0, vcg=[0, 0.5, 1, 1])
    assert box_of({"table": table}).levels == [[0, 0], [100, 2]]


def test_any_estimate_keeps_its_volume_within_her():
    random = np.random.default_rng(3)
    for _ in range(30):
        volume, x, y, z, inertia = random.uniform([1, -30, -5, 0.5, 0], [40, 30, 5, 5.5, 200]).tolist()
        box = box_of({"capacity": volume, "density": 1, "lcg": x, "tcg": y, "vcg": z, "inertia": inertia}, BOX)
        aft, forward, starboard, port, bottom, top = sides(box)
        assert -30 <= aft <= x <= forward <= 30
        assert -6 <= starboard <= y <= port <= 6
        assert 0 <= bottom < z < top <= 6
        assert (forward - aft) * (port - starboard) * (top - bottom) == approx(volume, rel=0.01)


def test_what_has_no_place_has_no_box_or_no_heights():
    assert box_of({"capacity": 9, "vcg": 1}) is None
    assert sides(box_of({"capacity": 8, "density": 1, "lcg": 5}, {})) == (4, 6, -1, 1, None, None)


def test_a_hold_needs_a_stowage_factor_only_if_its_centre_moves():
    holds = {"fixed": {"volume": 500, "lcg": 0, "vcg": 3}, "box": {"length": 9, "breadth": 8, "height": 4, "bottom": 1}}
    fixed, box = layout(PLAIN | {"holds": holds}).holds.values()
    assert (fixed.needs_stowage_factor, fixed.sounding) == (False, None)
    assert (box.needs_stowage_factor, box.sounding) == (True, 4)


def test_her_lightship_perpendiculars_and_load_line():
    lightship = {"mass": "900 t", "aft_end": 56, "fwd_end": 6, "tcg": 0.2, "vcg": 3}
    found = layout(BOX | {"axes": REVERSED, "lightship": lightship, "load_line": {"summer": 4}})
    assert msgspec.to_builtins(found.lightship) == {"mass": 900, "lcg": 31, "tcg": 0.2, "vcg": 3}
    assert (found.aft_perpendicular, found.fwd_perpendicular, found.load_line) == (60, 0, 4)
    bare = layout({})
    assert {bare.lightship, bare.aft_perpendicular, bare.load_line, bare.strength, bare.strength_at} == {None}


def test_her_limits_run_from_aft_forward_whatever_her_axes():
    sea = table_of(x=[10, 50], shear_min=[-1, -2], shear_max=[3, 4], bending_min=[-5, -6], bending_max=[7, 8])
    strength = layout(BOX | {"axes": REVERSED, "strength": {"sea": sea}}).strength
    assert [msgspec.structs.astuple(row) for row in strength.sea] == [(50, -2, 4, -6, 8), (10, -1, 3, -5, 7)]
    assert strength.harbour is None


@pytest.mark.parametrize("count", [2, 150])
def test_the_places_for_strength_cover_her_and_can_be_asked_for(count):
    ends = np.linspace(-27.3, 26.1, count + 1).tolist()
    tanks = {f"T{n}": {"capacity": 1, "vcg": 1, "aft_end": ends[n], "fwd_end": ends[n + 1]} for n in range(count)}
    places = layout(BOX | {"tanks": tanks}).strength_at
    assert (places[0], places[-1]) == (-30, 30)
    assert 0 < np.diff(places).min() <= np.diff(places).max() < 1.7
    assert len(places) <= 100
    assert {round(end, 6) for end in ends[:3]} <= set(places)
    after = solved({"vessel": BOX | {"tanks": tanks}, "state": {}, "report": {"strength_at": places}}).after
    assert [point.x for point in after.strength] == places


def test_no_places_are_offered_where_her_weight_has_no_spread():
    assert layout(BOX | {"lightship": {"mass": 1200, "lcg": 0, "vcg": 3}}).strength_at is None


def test_a_tank_says_how_it_can_be_gauged():
    tanks = {level: {"table": box_as_table(10, 4, 2, 0, 0, 0, level)} for level in ("sounding", "ullage")}
    gauges = {id: (tank.sounding, tank.ullage) for id, tank in layout(PLAIN | {"tanks": tanks}).tanks.items()}
    assert gauges == {"sounding": (2, None), "ullage": (None, pytest.approx(2.7))}
