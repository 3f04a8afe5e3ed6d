"""Tanks, holds and compartments that are given by their shapes."""

import io
import json
import pickle
import zipfile
from itertools import pairwise, product
from math import radians, tan

import msgspec
import numpy as np
import pytest
from pytest import approx

import keelsolve
from keelsolve.geometry.clipping import Cutter
from keelsolve.hydrostatics import as_csv, as_text, hydrostatics
from keelsolve.interface import Folder, render_hydrostatics
from keelsolve.problem.vessel import Vessel
from keelsolve.report import render
from keelsolve.ship import filing
from keelsolve.ship.ship import read_ship
from tests.builders import as_json, solved
from tests.marking import faults, numbers_in
from tests.shapes import binary_stl, block, split
from tests.solver.geometry.test_cracks_and_wells import hollow
from tests.spaces import BOX, LIGHTSHIP, MIDDLE, VEE, layout, loaded, mesh, meshed, spaces, table


def test_a_vee_shaped_tank_has_the_volume_centre_and_inertia_of_a_triangle():
    vessel = VEE | {"tanks": {"T": {"space": {"aft_end": 2, "fwd_end": 12, "top": 3}, "permeability": 0.9}}}
    depths = np.random.default_rng(1).uniform(1.4, 3, 40).tolist()
    for depth, row in zip(depths, table(vessel, soundings=depths).rows, strict=True):
        assert (row.volume, row.inertia) == approx((9 * depth**2, 9 * (2 * depth) ** 3 / 12), rel=1.5e-3)
        assert (row.lcg, row.tcg, row.vcg, row.ullage) == approx((7, 0, 2 * depth / 3, 3 - depth), abs=2e-3)
    assert len(table(vessel).rows) < 70
    after = loaded(vessel, {"T": {"ullage": 1}})
    assert (after.tanks["T"].mass, after.fsm) == approx((1.025 * 36, 1.025 * 48), rel=1.5e-3)


def test_a_space_that_is_a_box_gives_just_a_box_s_answers():
    space = {"space": {"aft_end": 4, "fwd_end": 14, "starboard_side": 2, "bottom": 1, "top": 4}}
    box = {"length": 10, "breadth": 4, "height": 3, "bottom": 1, "lcg": 9, "tcg": 4}
    problem = {"state": {"tanks": {"T": {"sounding": "x"}}}, "unknowns": {"x": {}}, "targets": {"list": 3}}
    first, second = (as_json(solved(problem | {"vessel": BOX | {"tanks": {"T": one}}})) for one in (space, box))
    assert (first["after"], first["unknowns"]) == (second["after"], second["unknowns"])


def test_the_free_surface_changes_at_a_flat_and_a_well_is_no_part_of_a_tank():
    vessel = meshed(hollow(76, 12, 1.2, 2), binary_stl) | {"tanks": spaces(T=MIDDLE, U={"aft_end": 5, "bottom": 1.2})}
    below, above = table(vessel, soundings=[1.199, 1.201]).rows
    assert (below.volume, below.inertia) == approx((160 * 1.199, 10 * 16**3 / 12))
    assert (above.volume, above.inertia) == approx((192.04, 10 * (16**3 - 12**3) / 12), rel=1e-4)
    # The floor of the well is a hair above 1.2 m in single precision, and must leave no film.
    wing = layout(vessel | {"tanks": spaces(T=MIDDLE | {"bottom": 1.2, "starboard_side": 0})}).tanks["T"]
    assert (wing.starboard_side, wing.port_side, wing.volume) == approx((6, 8, 156))


def test_a_space_in_pieces_one_above_the_other():
    faces = np.concatenate([block(10, 4, 1, (0, 0, 2)), block(10, 2, 1, (0, 0, 4))])
    rows = table({"tanks": spaces(T={"mesh": mesh(faces)})}, soundings=[0.5, 1.5, 2.5]).rows
    assert [(row.volume, row.vcg) for row in rows] == [
        approx(one, abs=3e-3) for one in ((20, 2.25), (40, 2.5), (50, 2.85))
    ]


TWINS = np.concatenate([split(block(80, 4, 5, (0, y, 0))) for y in (-6, 6)])
SHARP = {
    "type": "offsets",
    "stations": [-40, 0, 40],
    "waterlines": [0, 3, 8],
    "half_breadths": [[0, 0, 0], [0, 3, 8], [0, 3, 8]],
    "fair": False,
}


@pytest.mark.parametrize(
    "vessel",
    [VEE, {"lpp": 80, "hull": SHARP}, meshed(TWINS), meshed(hollow(60, 10, 1, 2))],
    ids=["vee", "offsets", "twins", "well"],
)
def test_spaces_that_tile_the_hull_sum_to_her_volume_and_moments(vessel):
    hull, random = read_ship(msgspec.convert(vessel, Vessel), Folder())[0].hull.shape, np.random.default_rng(17)
    whole = hull.cut(0, 0, 99)
    for trial in range(4):
        # Half the time the bounds pass through her corners, and so lie in her faces.
        inner = (
            hull.vertices[random.integers(len(hull.vertices), size=2)]
            if trial % 2
            else random.uniform(hull.low, hull.high, (2, 3))
        )
        slabs = [list(pairwise([-99, *np.unique(column).tolist(), 99])) for column in inner.T]
        keys, cutter = ("aft_end", "fwd_end", "starboard_side", "port_side", "bottom", "top"), Cutter()
        cells = [cell for cell in product(*slabs) if cutter.within(hull, *zip(*cell, strict=True))]
        given = {
            str(n): {"space": dict(zip(keys, sum(cell, ()), strict=True)), "permeability": 1}
            for n, cell in enumerate(cells)
        }
        parts = layout(vessel | {"compartments": given}).compartments.values()
        sums = sum(one.volume * np.array([1, one.lcg, one.tcg, one.vcg]) for one in parts)
        assert sums / whole.volume == approx([1, *whole[1:4]], abs=2e-6)


def test_sister_tanks_balance_though_her_sides_are_faceted_differently():
    faces = split(block(80, 16, 9))
    faces[..., 1] *= 0.7 + faces[..., 2] / 30
    faces[(faces[..., 1] > 0) & (faces[..., 2] == 4.5), 1] += 0.004
    tanks = spaces(P=MIDDLE | {"starboard_side": 2}, S=MIDDLE | {"port_side": -2}, C={"aft_end": 5, "fwd_end": 9})
    vessel = meshed(faces) | {"tanks": tanks, "lightship": LIGHTSHIP}
    after = loaded(vessel, {"P": {"sounding": 3.3}, "S": {"sounding": 3.3}, "C": "40 %"})
    assert after.tcg == 0 and after.tanks["P"] == after.tanks["S"]
    assert {row.tcg for row in table(vessel, "C").rows} == {0}
    tanks["S"]["space"]["port_side"] = -2.1
    assert loaded(vessel, {"P": "full", "S": "full"}).tcg > 1e-3


@pytest.mark.parametrize(("origin", "x_sign", "y_sign"), [("ap", 1, -1), ("fp", -1, 1), ("midship", -1, -1)])
def test_bounds_frames_and_meshes_follow_her_axes(origin, x_sign, y_sign):
    def x(ahead):
        return x_sign * (ahead - {"ap": -30, "fp": 30, "midship": 0}[origin])

    axes = {
        "x_origin": origin,
        "x_positive": ["aft", "forward"][x_sign > 0],
        "y_positive": ["starboard", "port"][y_sign > 0],
    }
    frames = {"columns": ["frame", "x"], "rows": [[0, x(-30)], [60, x(30)]]}
    cut = {"aft_end": "frame 40", "fwd_end": x(20), "starboard_side": y_sign * 3}
    tanks = spaces(T=cut, M={"mesh": mesh(block(4, 2, 1), offset={"x": x(-8), "y": y_sign * 2, "z": 4})})
    vessel = VEE | {"axes": axes, "frames": frames, "tanks": tanks}
    found = table(vessel)
    full = found.rows[-1]
    assert (found.aft_end, found.fwd_end, found.bottom) == approx((x(10), x(20), 3))
    assert (full.sounding, full.volume, full.lcg, full.tcg, full.vcg) == approx((3, 45, x(15), y_sign * 4, 5))
    drawn = layout(vessel).tanks["M"]
    assert (drawn.aft_end, drawn.port_side, drawn.bottom, drawn.volume) == approx((x(-10), y_sign * 3, 4, 8))


def test_a_tank_s_mesh_needs_no_hull_and_stays_where_it_is():
    """It lies as half a hull would, is in millimetres and inside out, and has a cavity."""
    faces = 1000 * np.concatenate([block(10, 4, 2, (20, 2, 3))[:, ::-1], block(2, 2, 1, (20, 2, 3.5))])
    vessel = {"tanks": spaces(T={"mesh": mesh(faces, scale=0.001)})}
    full = table(vessel).rows[-1]
    assert (full.sounding, full.volume, full.lcg, full.tcg, full.vcg) == approx((2, 76, 20, 2, 4))
    after = solved({"vessel": vessel, "state": {"displacement": 900, "tanks": {"T": {"sounding": 0.25}}}}).after
    assert (after.tanks["T"].mass, after.fsm) == approx((10.25, 1.025 * 10 * 4**3 / 12))


def test_a_space_s_file_is_kept_from_a_zip_and_the_fleet_pickles(tmp_path):
    for height in 1, 2:
        vessel = VEE | {"tanks": spaces(T={"mesh": {"file": "tanks/t.stl"}}, U={"aft_end": 20})}
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            archive.writestr("heron.json", json.dumps(vessel))
            archive.writestr("tanks/t.stl", binary_stl(block(10, 2, height, (0, 0, 3))))
        filing.store(tmp_path, "heron", filing.draft_of("heron", packed.getvalue()), filing.Precondition())
        fleet = pickle.loads(pickle.dumps(keelsolve.Fleet.load(tmp_path)))
        problem = {"vessel": "heron", "state": {"tanks": {"T": "full"}}, "changes": [{"type": "flood", "space": "U"}]}
        assert solved(problem, fleet=fleet).after.tanks["T"].mass == approx(20.5 * height)


def test_an_inline_vessel_is_cut_only_once(monkeypatch):
    vessel = VEE | {"tanks": spaces(T={"aft_end": 3.21})}
    first = loaded(vessel, {"T": 50})
    monkeypatch.delattr(Cutter, "within")
    assert loaded(vessel, {"T": 50}) == first


def test_strength_spreads_a_hold_s_cargo_between_its_ends():
    vessel = VEE | {"holds": spaces(H={"aft_end": -10, "fwd_end": 10})}
    state = {"holds": {"H": {"mass": 180, "stowage_factor": 1}}}
    after = solved({"vessel": vessel, "state": state, "report": {"find": ["bending"]}}).after
    assert (after.holds["H"].sounding, after.holds["H"].vcg) == approx((3, 2), abs=3e-3)
    assert abs(after.bending) == approx(180 * (60 - 20) / 8)


def test_ballast_is_planned_in_shaped_tanks():
    tanks = spaces(P=MIDDLE | {"starboard_side": 0}, S=MIDDLE | {"port_side": 0})
    vessel = VEE | {"tanks": tanks, "lightship": LIGHTSHIP | {"tcg": 45 * 1.025 / 1200}}
    after = loaded(vessel, {}, changes=[{"type": "ballast", "source": "sea"}], targets={"list": 0})
    # Three metres of water in a half vee is 45 m³, with its centre a metre from the centreline.
    assert after.tanks["S"].mass == approx(45 * 1.025, rel=2e-3)


def test_the_is_code_heels_a_full_cargo_tank_s_own_shape():
    tank = {"space": MIDDLE | {"top": 3}, "permeability": 0.5, "use": "cargo", "density": 1}
    after = loaded(BOX | {"tanks": {"T": tank}}, {"T": "full"}, free_surface="is_code")
    # The empty fiftieth of its section is a wedge.
    assert after.fsm == approx(0.5 * 10 * (2 * 0.02 * 36 / tan(radians(5))) ** 1.5 / 12, rel=1e-4)


@pytest.mark.parametrize("group", ["tanks", "holds"])
def test_a_calibration_loads_back_as_a_table(group):
    axes = {"x_origin": "ap", "y_positive": "starboard"}
    vessel = VEE | {"axes": axes, "lightship": LIGHTSHIP | {"lcg": 30}}
    shaped = vessel | {group: {"T": {"space": {"aft_end": 35, "fwd_end": 45, "port_side": 1}, "permeability": 0.9}}}
    found = hydrostatics({"vessel": shaped, "space": "T"})
    tabled = vessel | {group: {"T": {"table": {"csv": as_csv(found)}}}}
    state = {group: {"T": {"ullage": 2.345} if group == "tanks" else {"mass": 33, "stowage_factor": 1.2}}}
    first, second = (solved({"vessel": one, "state": state}) for one in (shaped, tabled))
    for name in "displacement", "gm", "list_", "trim":
        assert getattr(second.after, name) == approx(getattr(first.after, name), abs=1e-7)
    assert second.warnings == first.warnings and first.after.list_ > 0
    assert "112.500" in as_text(found, "id") and "x = 35.000" in render_hydrostatics(found)


@pytest.mark.parametrize("language", ["en", "id"])
def test_the_working_says_what_is_measured_and_the_report_echoes_the_bounds(language):
    tanks = spaces(
        T={"aft_end": 2, "fwd_end": 12, "top": 3}, B={"fwd_end": -20, "bottom": 4, "port_side": 2, "starboard_side": -2}
    )
    vessel = VEE | {"tanks": tanks, "compartments": spaces(C={"aft_end": 23.5})}
    state = {"tanks": {"T": {"sounding": 1.777}, "B": "30 %"}}
    problem = {"vessel": vessel, "state": state, "report": {"find": ["kg_fluid"], "language": language}}
    solution = solved(problem)
    rows = numbers_in(msgspec.to_builtins(table(vessel)))
    assert faults(problem, solution, rows, ("cut", "trim", "draft", "draft_ap", "space_sizes", "space_contents")) == []
    assert {step.id.partition(".")[2] for step in solution.working} >= {"space_sizes", "space_contents"}
    page = render(msgspec.convert(problem, keelsolve.Problem), solution, "markdown")
    assert f"| {'Compartment' if language == 'en' else 'Kompartemen'} C | 23.5 |" in page
