"""A hold's cargo, given by its sounding."""

import pytest

import keelsolve
from tests.builders import answer, refusal, solved

BOX = {"length": 20, "breadth": 10, "height": 6, "bottom": 1, "lcg": 0}
# A hopper: 100 m² up to 2 m, and 200 m² above.
HOPPER = {"lcg": 0, "table": {"csv": "sounding,volume,vcg\n0,0,1\n2,200,2\n6,1000,4.4"}}


def holding(hold, cargo, **more):
    vessel = {"hull": {"type": "particulars", "km": 8}, "lightship": {"mass": 2000, "vcg": 5}, "holds": {"1": hold}}
    return {"vessel": vessel, "state": {"holds": {"1": cargo}}} | more


@pytest.mark.parametrize(("hold", "sounding", "volume"), [(BOX, 3, 600), (BOX, "600 cm", 1200), (HOPPER, 4, 600)])
def test_a_sounding_gives_the_volume_under_it(hold, sounding, volume):
    found = solved(holding(hold, {"sounding": sounding, "stowage_factor": 1.25})).after
    assert found.holds["1"].mass == pytest.approx(volume / 1.25)
    assert found == solved(holding(hold, {"mass": volume / 1.25, "stowage_factor": 1.25})).after


@pytest.mark.parametrize(("hold", "sounding"), [(BOX, 2.5), (HOPPER, 3.5)])
def test_a_sounding_may_be_sought(hold, sounding):
    cargo = {"sounding": "x", "stowage_factor": 1.25}
    assert answer(holding(hold, cargo, unknowns={"x": {}}, targets={"displacement": 2400})) == pytest.approx(sounding)
    assert answer(holding(hold, cargo, unknowns={"x": {}}, objective={"maximize": "x"})) == pytest.approx(6)
    beyond = keelsolve.solve(holding(hold, cargo, unknowns={"x": {}}, targets={"displacement": 4000}))
    assert "/state/holds/1/sounding" in beyond.conflict


@pytest.mark.parametrize(
    ("hold", "cargo", "code", "key"),
    [
        (BOX, {"sounding": 3, "mass": 10, "stowage_factor": 1}, "contradiction", "sounding"),
        (BOX, {"stowage_factor": 1}, "missing_data", "mass"),
        (BOX, {"sounding": 3}, "missing_data", "stowage_factor"),
        (BOX, {"sounding": 6.1, "stowage_factor": 1}, "out_of_range", "sounding"),
        (HOPPER, {"sounding": -1, "stowage_factor": 1}, "out_of_range", "sounding"),
        (BOX | {"max_mass": 100}, {"sounding": 3, "stowage_factor": 1}, "hold_overflow", "sounding"),
        ({"volume": 900, "vcg": 4}, {"sounding": 3, "stowage_factor": 1}, "missing_data", "sounding"),
    ],
)
def test_a_sounding_that_says_no_mass_is_refused(hold, cargo, code, key):
    error = refusal(holding(hold, cargo))
    assert (error.code, error.pointer) == (code, f"/state/holds/1/{key}")


def test_the_working_goes_from_the_sounding_to_the_mass():
    def worked(hold, sounding):
        steps = solved(holding(hold, {"sounding": sounding, "stowage_factor": 1.25})).working
        return next(step.text for step in steps if step.id == "after.holds")

    assert "20 × 10 × 3 = 600 m³" in worked(BOX, 3)
    assert "(4 − 2) / (6 − 2) = 0.5" in worked(HOPPER, 4)
    assert "w = V / SF = 600 / 1.25 = 480 t" in worked(HOPPER, 4)
