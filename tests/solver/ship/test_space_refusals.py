"""Spaces that cannot be, and those that cannot be flooded."""

import json

import numpy as np
import pytest
from pytest import approx

import keelsolve
from keelsolve.interface import Folder, examine_file
from tests.builders import refusal, solved
from tests.shapes import block
from tests.spaces import BOX, MIDDLE, VEE, mesh, spaces, table


def tank(space=MIDDLE, **keys):
    return {"tanks": {"T": {"space": space, **keys}}}


CUBE = block(2, 2, 2, (0, 0, 3))


@pytest.mark.parametrize(
    ("keys", "code", "pointer", "words"),
    [
        (tank({"aft_end": 30}), "bad_shape", "/space/aft_end", "outside the hull, which reaches from x = -30 to 30"),
        (tank({"starboard_side": 3, "top": 3}), "bad_shape", "/space", "no volume"),
        (tank({"bottom": 2, "top": 2}), "bad_value", "/space/top", "no volume"),
        (tank({"port_side": -1, "starboard_side": 1}), "bad_value", "/space/port_side", "wrong order"),
        (tank({"mesh": mesh(CUBE), "top": 2}), "contradiction", "/space/top", "beside `mesh`"),
        (tank({"mesh": mesh(CUBE, offset={"z": -3})}), "bad_shape", "/space/mesh", "2 m³ are outside the hull"),
        (tank({"mesh": mesh(CUBE[~(CUBE[..., 2] == 5).all(axis=1)])}), "mesh_hole", "/space/mesh", "z = 5.000"),
        (tank({"mesh": mesh(CUBE * 1000)}), "mesh_size", "/space/mesh/scale", "millimetres"),
        (tank({"mesh": mesh(np.concatenate([CUBE, CUBE + 0.5]))}), "bad_mesh", "/space/mesh", "overlap"),
        (tank({"mesh": {"file": "t.stl"}}), "file_refused", "/space/mesh/file", "Send the contents"),
        (tank(capacity=5), "contradiction", "/capacity", "beside `space`"),
        (tank(bottom=1), "contradiction", "/bottom", "put it within `space`"),
        (tank(permeability=95), "bad_value", "/permeability", "give 0.95"),
        (tank(permeability=-0.1), "bad_value", "/permeability", "from 0 to 1"),
        (tank(permeability=0), "bad_value", "/permeability", "holds nothing"),
        (tank(None, capacity=5, permeability=0.9), "contradiction", "/permeability", "goes with a `space`"),
    ],
)
def test_a_bad_space_is_pointed_at(keys, code, pointer, words):
    error = refusal({"vessel": VEE | keys, "state": {}})
    assert (error.code, error.pointer) == (code, f"/vessel/tanks/T{pointer}") and words in error.detail


@pytest.mark.parametrize(
    ("first", "second", "volume"),
    [
        (MIDDLE, {"aft_end": 4}, 36),
        (MIDDLE, MIDDLE, 360),
        ({"mesh": mesh(CUBE)}, {"aft_end": 0.5}, 2),
        ({"mesh": mesh(CUBE)}, {"mesh": mesh(CUBE, offset={"x": 1, "z": 1})}, 2),
    ],
)
def test_spaces_that_overlap_are_both_named(first, second, volume):
    error = refusal({"vessel": VEE | tank(first) | {"compartments": spaces(C=second)}, "state": {}})
    assert (error.code, error.pointer) == ("spaces_overlap", "/vessel/compartments/C/space")
    assert f"compartment 'C' and tank 'T' overlap by {volume} m³" in error.detail


def test_spaces_whose_extents_overlap_may_still_only_touch():
    bent = np.concatenate([block(4, 2, 1, (1, 0, 2)), block(2, 2, 2, (2, 0, 3))])
    assert table(VEE | {"tanks": spaces(T={"mesh": mesh(CUBE)}, L={"mesh": mesh(bent)})}, "L").rows[
        -1
    ].volume == approx(16)


SQUARE = {"length": 4, "breadth": 2, "height": 2}


@pytest.mark.parametrize(
    ("keys", "space", "code", "pointer", "words"),
    [
        (tank(), "t", "unknown_space", "/changes/0/space", "Did you mean 'T'?"),
        (tank() | {"compartments": spaces(T={"aft_end": 9})}, "T", "contradiction", "/changes/0/space", "both a tank"),
        (tank(None, capacity=5), "T", "missing_data", "/vessel/tanks/T/space", "needs a shape"),
        (tank(None, **SQUARE, lcg=0), "T", "missing_data", "/vessel/tanks/T/bottom", "`bottom`"),
        (tank(None, **SQUARE, bottom=3), "T", "missing_data", "/vessel/tanks/T/lcg", "`lcg`"),
        (tank(None, **SQUARE, bottom=0, lcg=0), "T", "bad_shape", "/vessel/tanks/T", "4 m³ are outside"),
        (
            tank(None, **SQUARE, bottom=3, lcg=0) | {"compartments": spaces(C=MIDDLE)},
            "C",
            "spaces_overlap",
            "/vessel/tanks/T",
            "16 m³",
        ),
    ],
)
def test_what_cannot_be_flooded_serves_until_it_is(keys, space, code, pointer, words):
    problem = {"vessel": VEE | keys, "state": {}}
    solved(problem)
    error = refusal(problem | {"changes": [{"type": "flood", "space": space}]})
    assert (error.code, error.pointer) == (code, pointer) and words in error.detail


def test_a_cut_space_needs_a_shape_and_there_is_a_limit():
    error = refusal({"vessel": tank(), "state": {}})
    assert (error.code, error.pointer) == ("missing_data", "/vessel/hull")
    error = refusal({"vessel": BOX | {"compartments": {str(n): {"space": {}} for n in range(501)}}, "state": {}})
    assert (error.code, error.pointer) == ("limit", "/vessel/compartments")


@pytest.mark.parametrize(
    ("keys", "pointer"),
    [({"soundings": [1, 7]}, "/soundings/1"), ({"trim": 1}, "/trim"), ({"space": None, "soundings": [1]}, "/space")],
)
def test_a_calibration_that_cannot_be_given_is_refused(keys, pointer):
    with pytest.raises(keelsolve.InputError) as caught:
        table(VEE | tank(), **keys)
    assert caught.value.pointer == pointer


def test_a_check_names_each_bad_space_and_nothing_that_follows_from_it():
    vessel = VEE | {
        "tanks": spaces(T=MIDDLE, U={"aft_end": 40}),
        "compartments": spaces(C={"aft_end": 4}, D={"fwd_end": -20}),
        "damage_cases": {"one": ["U"], "two": ["D", "T"], "three": ["E"]},
        "openings": {"vent": {"x": 0, "y": 5, "z": 7, "to": "C"}},
    }

    def refused(vessel):
        findings = examine_file(json.dumps(vessel).encode(), Folder()).report.findings
        return sorted(one.pointer for one in findings if one.severity == "refusal")

    assert refused(vessel) == ["/compartments/C/space", "/damage_cases/three/0", "/tanks/U/space/aft_end"]
    assert refused(vessel | {"hull": {"type": "mesh"}}) == ["/damage_cases/three/0", "/hull"]
