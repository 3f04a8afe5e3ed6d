"""The working takes a textbook's way, and the summary tells what was asked, once."""

import pytest

from tests.builders import load, particulars, solved, unknowns
from tests.first_course import EXERCISES, box
from tests.marking import faults
from tests.surveyed import barge, level

TABLED = {
    "columns": ["sounding", "volume", "vcg", "fsm"],
    "rows": [[0, 0, 0, 0], [1, 90, 0.5, 300], [2, 200, 1.1, 420]],
}
LOADED = {
    "vessel": particulars(km=7.5, tpc=18, mtc=150, lcf=0) | {"lpp": 110},
    "state": {"displacement": 8000, "kg": 6.8, "draft_ap": 6, "draft_fp": 5.6},
    "changes": [load(200, vcg=10, lcg=20)],
}


def text_of(problem):
    solution = solved(EXERCISES[problem].problem if isinstance(problem, str) else problem)
    return "\n".join(step.text for step in solution.working)


def test_two_end_drafts_give_the_mass_and_the_moment():
    text = text_of("two-holds-for-two-drafts")
    assert "f + a = 60 × 25 = 1500" in text
    assert "35a − 45f = 20 × 240 = 4800" in text


@pytest.mark.parametrize("axes", [{}, {"x_origin": "ap"}, {"x_positive": "aft", "trim_positive": "head"}])
@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_two_end_drafts_are_worked_rightly_in_any_axes(axes, units):
    problem = LOADED | {
        "vessel": particulars(tpc=20, mtc=180, lcf=57 if "x_origin" in axes else 3) | {"lpp": 120, "axes": axes},
        "changes": [load("w", lcg="x")],
        "unknowns": unknowns("w", "x"),
        "targets": {"draft_ap": 6.1, "draft_fp": 6.1},
        "report": {"units": units},
    }
    solution = solved(problem)
    assert "solve.waterline" in [step.id for step in solution.working]
    assert [one for one in faults(problem, solution) if units == "metric" or "from nowhere" not in one] == []


def test_a_draft_that_is_fixed_has_no_change():
    text = text_of("keep-the-draft-aft")
    assert "\nδTa = 0\n" in text
    assert "× 87.783) / (100 × 216 × 144) = 0 m" in text


def test_from_the_sea_into_fresh_water_she_sinks_by_fwa():
    text = text_of("fresh-water-allowance")
    assert "s = FWA = 0.164 m" in text
    assert "DWA" not in text


def test_end_drafts_need_no_mean_draft():
    assert not [step for step in solved(LOADED).working if step.id.endswith(".draft")]


def test_a_bare_unknown_is_no_expression():
    assert "Put the expression" not in text_of("gm-from-a-roll")


@pytest.mark.parametrize(("language", "name"), [("en", "her hydrostatic table"), ("id", "tabel hidrostatik")])
def test_a_table_is_named_in_words(language, name):
    text = text_of(EXERCISES["deck-cargo-from-the-table"].problem | {"report": {"language": language}})
    assert name in text
    assert "hydrostatics" not in text


@pytest.mark.parametrize("contents", ["60 %", "120 m3", 120, {"sounding": 1.4}])
def test_a_tabled_tank_has_no_number_from_nowhere(contents):
    problem = {
        "vessel": particulars(km=7.5) | {"tanks": {"FW": {"table": TABLED, "density": 1}}},
        "state": {"displacement": 8000, "kg": 6.8},
        "changes": [{"type": "fill", "tank": "FW", "to": contents}],
    }
    assert faults(problem, solved(problem)) == []


def test_her_deepest_corner_is_placed():
    problem = {"vessel": box(70, 14, 6), "state": {"draft": 3, "kg": 3}, "changes": [load(50, vcg=6, tcg=4, lcg=0)]}
    assert "Half her length is 70 / 2 = 35 m. Half her breadth is 14 / 2 = 7 m." in text_of(problem)


def test_the_summary_gives_the_lever_that_was_asked_for():
    summary = solved(EXERCISES["wall-sided-lever"].problem).summary
    assert "GZ at 18° is 0.257 m and righting moment at 18° is 2829 t·m" in summary


def test_the_summary_tells_each_find_once_and_in_words():
    summary = solved(LOADED | {"report": {"find": ["gm", "kg"]}}).summary
    assert summary.count("0.622 m") == 1
    assert summary.endswith("At the end, KG is 6.878 m.")
    assert solved(EXERCISES["critical-instant"].problem).summary.count("0.499 m") == 1


def test_with_targets_alone_the_summary_tells_only_what_is_worked():
    assert solved(LOADED | {"targets": {"gm": {"min": 0.5}}}).summary == "All that is asked is met, with GM 0.622 m."


@pytest.mark.parametrize(
    ("targets", "line"), [({}, "9225 − 3444 = 5781"), ({"tanks.A.mass": 100}, "9225 − 3544 = 5681")]
)
def test_a_survey_beside_a_ballast_plan_needs_no_trial(targets, line):
    problem = {
        "vessel": barge(tanks={"A": {"length": 10, "breadth": 10, "height": 4, "bottom": 0}}),
        "state": {"survey": level(2)},
        "changes": [load("x"), {"type": "ballast", "source": "sea"}],
        "final_survey": level(5),
        "unknowns": unknowns("x"),
        "targets": targets,
    }
    assert "trial" not in (text := text_of(problem))
    assert f"x = {line}" in text
