"""Where to stop each step, and the list before the first."""

import re
from math import atan, degrees

import msgspec
import pytest
from pytest import approx

from keelsolve import Problem
from keelsolve.report import render
from tests.builders import as_json, codes, load, particulars, solved

BOX = {"length": 10, "breadth": 4, "height": 5, "bottom": 1, "density": 1.025}
FIXED = {"capacity": 205, "vcg": 2}
# Wider above 2 m.
TABLE = {"table": {"csv": "sounding,volume,vcg,inertia\n0,0,1,0\n2,40,2,0\n4,200,3,0"}}


def shifting(tank, **ballast):
    """82 t, or 80 m³, must cross 10 m."""
    tanks = {"P": tank | {"tcg": 5}, "S": tank | {"tcg": -5, "use": "ballast"}}
    return {
        "vessel": particulars(km=8) | {"tanks": tanks},
        "state": {"displacement": 8200, "kg": 6, "tcg": 0.1, "tanks": {"P": "full"}},
        "changes": [{"type": "ballast", **ballast}],
        "targets": {"list": "upright"},
    }


@pytest.mark.parametrize(("tank", "soundings"), [(BOX, (3, 2)), (TABLE, (3, 2.5)), (FIXED, (None, None))])
def test_a_step_says_where_to_stop_both_tanks(tank, soundings):
    (step,) = solved(shifting(tank)).plan
    readings = {id: (one.mass, one.volume, one.percent, one.sounding) for id, one in step.stop_at.items()}
    assert readings == {"P": approx((123, 120, 60, soundings[0])), "S": approx((82, 80, 40, soundings[1]))}


def test_the_sea_has_no_gauge_and_an_empty_tank_sounds_nought():
    problem = shifting(BOX, source="sea") | {"targets": {"displacement": 8200 - 205}}
    (step,) = as_json(solved(problem))["plan"]
    assert step["stop_at"] == {"P": approx({"mass": 0, "volume": 0, "percent": 0, "sounding": 0}, abs=1e-4)}


def test_each_stage_stops_at_its_own_level():
    stages = [{"changes": [{"type": "ballast"}], "targets": {"tanks.S.mass": mass}} for mass in (41, 123)]
    solution = solved(shifting(BOX) | {"changes": [], "targets": {}, "stages": stages})
    assert [stage.plan[-1].stop_at["S"].sounding for stage in solution.stages] == approx([1, 3])


@pytest.mark.parametrize("form", ["text", "markdown", "html"])
@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", ["Stop at", "Where to stop each step", "Use", "Time limit"]),
        ("id", ["Berhenti pada", "Batas henti tiap langkah", "Kegunaan", "Batas waktu"]),
    ],
)
def test_reports_show_the_stops(form, language, words):
    problem = msgspec.convert(shifting(BOX) | {"report": {"language": language}, "time_limit": 15}, Problem)
    page = render(problem, solved(problem), form).replace("\\", "").replace("\N{NO-BREAK SPACE}", " ")
    assert [one for one in words if one not in page] == []
    # Sounding, volume and level, in the tank at each end.
    cells = " ".join(re.sub(r"<[^>]*>|\|", " ", page).split())
    assert re.search(r" P [\d.]+ 3.00 [\d.]+ 60.0 ", cells) and re.search(r" S 2.00 [\d.]+ 40.0 ", cells)


def listed_by(moment, target="upright", **ballast):
    """A load at the height of G leaves her 8,000 t with a GM of 1 m."""
    tanks = {"P": FIXED | {"tcg": 5}, "S": FIXED | {"tcg": -5}}
    return {
        "vessel": particulars(km=7) | {"tanks": tanks},
        "state": {"displacement": 7900, "kg": 6, "tanks": {"P": 100, "S": 100}},
        "changes": [load(100, vcg=6, tcg=moment / 100), {"type": "ballast", **ballast}],
        "targets": {"list": target},
    }


def caution(problem):
    (warning,) = [one for one in solved(problem).warnings if one.code == "before_pumping"]
    assert warning.severity == "caution"
    return warning.message


@pytest.mark.parametrize(
    ("moment", "language", "side"),
    [(900, "en", "to port"), (-900, "en", "to starboard"), (900, "id", "ke kiri"), (-900, "id", "ke kanan")],
)
def test_a_large_list_before_the_pumping_is_given(moment, language, side):
    problem = listed_by(moment, {"within": 6}) | {"report": {"language": language}}
    assert f"{degrees(atan(900 / 8000)):.1f}° {side}" in caution(problem)


@pytest.mark.parametrize(
    "problem",
    [
        listed_by(400, {"within": 2}),
        listed_by(-400, {"max": "2 stbd"}),
        listed_by(400, {"within": 4}, during={"list": {"within": 2}}),
    ],
)
def test_so_is_a_list_beyond_a_target(problem):
    message = caution(problem)
    assert f"{degrees(atan(400 / 8000)):.1f}°" in message
    assert "allow 2°" in message


@pytest.mark.parametrize("problem", [listed_by(400, {"within": 3}), listed_by(400, {"min": "4 port"}), listed_by(0)])
def test_a_list_that_is_allowed_is_not(problem):
    assert "before_pumping" not in codes(solved(problem).warnings)


def test_the_caution_names_its_stage():
    problem = listed_by(900)
    stage = {"name": "hook on", "changes": problem.pop("changes"), "targets": problem.pop("targets")}
    assert "hook on" in caution(problem | {"stages": [{"name": "alongside"}, stage]})
