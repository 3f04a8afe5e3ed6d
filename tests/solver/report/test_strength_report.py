"""Shear and bending in a report: its figures are measured, and worked again from the request they must agree."""

import re

import numpy as np
import pytest
from pytest import approx

from tests.builders import load, solved
from tests.girders import BOTTOM_TANKS, FRAMES, HULLS, WATERS, barge, easing, limits, pours, ship, spread
from tests.solver.report.test_figures import figures, points, scale, styled
from tests.solver.report.test_in_a_browser import FAULTS

AFT = {"x_origin": "fp", "x_positive": "aft"}


def heights(figure, style, number=0):
    """In the units of the chart."""
    zero = next(float(line.get("y1")) for line in styled(figure, "axis") if line.get("y1") == line.get("y2"))
    return (zero - points(styled(figure, style)[number])[:, 1]) / scale(figure, "end", "y")


def row(text, start):
    return re.split(r"\s{2,}", next(line for line in text.splitlines() if line.lstrip().startswith(start)).strip())


def test_the_heaviest_load_is_drawn_touching_the_limit_that_was_checked(report):
    problem = {"vessel": barge(strength=WATERS), "state": {}, "changes": [load("p", lcg=0, vcg=3)]}
    problem |= {"unknowns": {"p": {}}, "criteria": {"strength": {"limits": "harbour"}}, "objective": {"maximize": "p"}}
    drawn = figures(report(problem))
    bending, shear = drawn["Bending moment"], drawn["Shear force"]
    assert heights(bending, "curve series-0").min() == approx(-12000, rel=0.005)
    assert heights(bending, "limit harbour-limit", 1) == approx([-12000] * 2, rel=0.005)
    assert not styled(bending, "limit sea-limit")
    assert np.ptp(heights(shear, "curve series-0")) == approx(1200, rel=0.005)
    assert heights(drawn["Weight and buoyancy"], "curve").max() == approx(2400 / 80, rel=0.005)


def test_the_bow_is_to_the_right_whichever_way_x_runs(report):
    own = {"vessel": barge(strength={"sea": limits([-40, 300, 2000], [40, 700, 9000])})}
    own["state"] = {"weights": [spread(500, -30, -10)]}
    turned = {
        "vessel": barge(
            axes=AFT, lightship=spread(1200, 80, 0), strength={"sea": limits([0, 700, 9000], [80, 300, 2000])}
        )
    }
    turned["state"] = {"weights": [spread(500, 70, 50)]}
    first, second = (figures(report(one | {"report": {"strength_at": []}}))["Shear force"] for one in (own, turned))
    for style in "curve series-0", "limit sea-limit":
        assert points(styled(first, style)[0]) == approx(points(styled(second, style)[0]), abs=0.11)
    assert styled(first, "point centre-g")[0].attrib == styled(second, "point centre-g")[0].attrib
    assert [label.text for label in styled(second, "soft mid")][1:3] == ["80", "70"]


def test_of_stages_the_worst_against_each_limit_stands_out(report):
    html = report(pours(300, 800, -400, -100, 100))
    bending = figures(html)["Bending moment"]
    assert heights(bending, "curve series-0").min() == approx(-11000, rel=0.005)
    assert heights(bending, "curve series-3").min() == approx(-7000, rel=0.005)
    assert [heights(bending, "other", n).min() for n in range(3)] == approx([-3000, -7000, -6000], rel=0.01)
    assert "Worst at “Pour 2”: sagging is 11000.0 t·m, or 91.7 % of the harbour limit (at frame 80)." in html


@pytest.mark.parametrize("hull", HULLS)
def test_the_curves_are_those_of_the_solution_after_every_kind_of_change(report, hull):
    wedge = {"table": {"columns": ["volume", "lcg", "vcg"], "rows": [[0, 12, 0], [300, 17, 2]]}}
    tanks = BOTTOM_TANKS | {"W": wedge | {"aft_end": 10, "fwd_end": 24}}
    holds = {"H": {"length": 12, "breadth": 10, "height": 5, "bottom": 1, "lcg": -12}}
    changes = [
        {"type": "fill", "tank": "W", "to": {"mass": 120, "density": 0.8}},
        {"type": "stow", "hold": "H", "mass": "p", "stowage_factor": 1},
        load(200, lcg="3 m forward of LCF", length=6, vcg=3),
        {"type": "lift", "mass": 60, "lcg": 20, "vcg": 9},
        {"type": "water", "density": 1.005},
        {"type": "ballast", "source": "sea", "tanks": ["T0"]},
        {"type": "transfer", "from": "T0", "to": "T1", "mass": 50},
    ]
    problem = {"vessel": ship(hull, tanks=tanks, holds=holds), "state": {}, "changes": changes, "unknowns": {"p": {}}}
    problem |= {"targets": {"displacement": 2100, "tanks.T0.mass": 90}, "report": {"strength_at": []}}
    after, html = solved(problem).after, report(problem)
    assert f"agging is {after.sagging:.1f} t·m" in html
    assert f"Shear is {after.shear:.1f} t" in html


def test_a_ship_over_limits_that_nobody_named_is_drawn_and_one_within_them_is_not(report):
    problem = {"vessel": barge(strength=WATERS), "state": {}}
    assert "Bending moment" in figures(report(problem | {"changes": [load(1000, lcg=0, vcg=3)]}))
    assert "Bending moment" not in figures(report(problem | {"changes": [load(800, lcg=0, vcg=3)]}))


def test_with_many_answers_she_is_drawn_as_she_starts(report):
    problem = {"vessel": barge(), "state": {"weights": [spread(400, -10, 10)]}, "changes": [load("p", lcg=0, vcg=3)]}
    drawn = figures(report(problem | {"unknowns": {"p": {}}, "targets": {"sagging": {"max": 9000}}}))
    assert heights(drawn["Bending moment: Before the changes"], "curve series-0").min() == approx(-3000, rel=0.005)


def test_the_places_that_were_asked_for_stand_beside_their_limits(report):
    problem = {"vessel": barge(strength=WATERS, frames=FRAMES), "state": {"weights": [spread(800, -20, 20)]}}
    problem |= {
        "criteria": {"strength": {"percent": 95}},
        "report": {"strength_at": ["frame 40", 45], "working": False},
    }
    text = report(problem, "text")
    # At frame 40 the limits are 620 t and 7600 t·m.
    assert row(text, "−20.000") == ["−20.000", "40", "−200.0", "32.3", "−2000.0", "26.3"]
    assert row(text, "45.000") == ["45.000", "0.0", "–", "0.0", "–"]
    assert row(text, "Bending moment (loading")[1:3] == ["≤ 95.0 %", "44.4 % at frame 80"]
    assert row(text, "−15.000") == ["−15.000", "50", "±700.0", "±9000.0"]
    assert "95 % of the sea limit" in text
    assert "| Aft end (m) | Forward end (m) |" in report(problem, "markdown")


def test_stages_have_a_column_each(report):
    text = report(pours(300, 500) | {"report": {"strength_at": [-20], "working": False}}, "text")
    assert row(text.partition("Bending (t·m) along")[2], "−20.000") == ["−20.000", "40", "0.0", "−750.0", "−2000.0"]


def test_a_plan_s_table_has_the_shares_of_the_limits_that_its_steps_keep(report):
    text = report(easing(), "markdown")
    assert "| 75.0 |" in text.partition("After the step")[2].partition("greatest shares of the harbour limit")[0]
    assert "| 9000.0 |" in text.partition("The greatest shear and bending after each step")[2]


def test_the_figures_read_on_a_phone(browser, report):
    phone, staged = browser.new_page(viewport={"width": 360, "height": 700}), pours(300, 800, -400, 100)
    staged["stages"][1]["name"] = "<b>A stage whose name goes on, and on, and on, and then on again</b>"
    for problem, language in (staged, "id"), (easing() | {"criteria": {"strength": {"percent": 95}}}, "en"):
        phone.set_content(report(problem, language=language))
        assert phone.evaluate(FAULTS) == []
