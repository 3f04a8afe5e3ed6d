"""The tables and drawings of damage, held to the closed forms of a box."""

import re
from html import unescape
from math import atan2, degrees, hypot

import pytest

from keelsolve import solve
from tests.damaged import AMIDSHIPS, BREADTH, DEPTH, LENGTH, subdivided

DRAFT = 6.0
STATE = {"displacement": 1.025 * LENGTH * BREADTH * DRAFT, "kg": 6, "lcg": 0}
OWN_AXES = {"x_positive": "aft", "y_positive": "starboard", "trim_positive": "head"}


def judged(cases, state=STATE, report=None, **vessel):
    problem = {"vessel": subdivided(**vessel), "state": state, "criteria": {"marpol_damage": {"cases": cases}}}
    return problem | {"report": {"working": False} | (report or {})}


def flooded(*spaces, state=STATE, **vessel):
    changes = [{"type": "flood", "space": id} for id in spaces]
    return {"vessel": subdivided(**vessel), "state": state, "changes": changes, "report": {"working": False}}


def figure(html, title):
    (found,) = [one for one in re.findall("<figure>.*?</figure>", html) if f"{title}.</b>" in one]
    return found


def shapes(svg, style):
    found = re.findall(f'<poly\\w+ class="{style}" points="([^"]*)"', svg)
    return [[tuple(map(float, point.split(","))) for point in one.split()] for one in found]


def dots(svg, style):
    return [(float(x), float(y)) for x, y in re.findall(f'class="point {style}" cx="([^"]*)" cy="([^"]*)"', svg)]


def area(loop):
    return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(loop, [*loop[1:], loop[0]], strict=True))) / 2


def span(loop, axis):
    return min(point[axis] for point in loop), max(point[axis] for point in loop)


def rows(text, start):
    return [re.split(r"  +", line) for line in text.splitlines() if line.startswith(start + "  ")]


def test_a_case_has_its_drafts_and_margins_and_the_one_that_governs_is_marked(report):
    text = report(judged(["P", "across"]), "text")
    checks, lying = rows(text, "across")[:2]
    # A fifth of her waterplane is lost, so she sinks by a quarter. The vent is at 13 m.
    assert checks[1:3] == ["0.00 (+30.00)", "5.500 (+5.500)"]
    assert lying[1:7] == ["port, centre, starboard", "3075.0", "0.00°", "7.500", "7.500", "4.500"]
    # On the sheet, and in both tables of cases.
    assert len(rows(text, f"► {solve(judged(['P', 'across'])).governing_case}")) == 3
    assert rows(text, "vent") == [["vent", "unprotected", "0", "8", "13"]]


@pytest.mark.parametrize(("language", "word"), [("en", "SINKS"), ("id", "TENGGELAM")])
def test_a_case_that_sinks_her_says_so_and_has_no_waterline(report, language, word):
    html = report(judged(["across"], STATE | {"displacement": 21000}), language=language)
    assert f"<td>{word}</td>" in html
    (drawn,) = [one for one in re.findall("<figure>.*?</figure>", html) if "across" in one]
    assert shapes(drawn, "holed")
    assert not shapes(drawn, "water")


def test_of_many_cases_the_worst_come_first(report):
    cases = {f"c{number}": ["centre"] for number in range(31)} | {"last": ["port", "centre", "starboard", "bow"]}
    text = report(judged(list(cases), STATE | {"displacement": 18000}, damage_cases=cases), "text")
    assert re.search(r"─\n► last .*SINKS", text)
    assert all(len(rows(text, id)) == 3 for id in list(cases)[:-1])


@pytest.mark.parametrize("axes", [{}, OWN_AXES])
def test_the_profile_is_to_scale_with_the_bow_to_the_right(report, axes):
    ends = {"aft_end": "40 fwd"}
    problem = flooded("bow", compartments={"bow": {"space": ends}}, damage_cases={}, axes=axes)
    svg, after = figure(report(problem), "Flooded: profile and plan"), solve(problem).after
    (side, plan), holed = shapes(svg, "hull"), shapes(svg, "holed")[0]
    (left, right), (deck, keel) = span(side, 0), span(side, 1)
    scale = (right - left) / LENGTH
    assert (keel - deck) / scale == pytest.approx(DEPTH, abs=0.05)
    assert area(plan) / scale**2 == pytest.approx(LENGTH * BREADTH, rel=0.005)
    assert span(holed, 0) == pytest.approx((right - 10 * scale, right), abs=0.2)
    ((x0, y0), (x1, y1)) = shapes(svg, "water")[0]
    drafts = [(keel - y0 - (y1 - y0) * (x - x0) / (x1 - x0)) / scale for x in (left, right)]
    assert drafts == pytest.approx([after.draft_ap, after.draft_fp], abs=0.05)
    assert drafts[1] > drafts[0] + 1


@pytest.mark.parametrize("axes", [{}, OWN_AXES])
def test_the_section_lists_to_her_damage_and_holds_her_flood_water(report, axes):
    wing = {"space": {"aft_end": "10 aft", "fwd_end": "10 fwd", "starboard_side": "6 port"}, "permeability": 1}
    problem = flooded("port", compartments={"port": wing}, damage_cases={}, axes=axes)
    html, after = report(problem), solve(problem).after
    svg = figure(html, "Flooded: section")
    (hull,), (water,) = shapes(svg, "hull"), shapes(svg, "flood-water")
    per_square_metre = area(hull) / (BREADTH * DEPTH)
    assert 1.025 * 20 * area(water) / per_square_metre == pytest.approx(after.flood_water, rel=0.01)
    port, starboard = sorted(hull, key=lambda point: -point[1])[:2]
    assert degrees(atan2(port[1] - starboard[1], starboard[0] - port[0])) == pytest.approx(abs(after.list_), abs=0.1)
    assert span(water, 0)[1] < 230
    # The wing is 80 m² of her 2000, at 8 m from the centreline.
    assert f"B lies {80 * 8 / 1920:.2f} m to starboard" in html
    (keel,), (b,), (g,) = (dots(figure(html, "Section"), f"centre-{letter}") for letter in "kbg")
    scale = hypot(g[0] - keel[0], g[1] - keel[1]) / after.kg
    assert 2 * area([keel, b, g]) / after.kg / scale**2 == pytest.approx(80 * 8 / 1920, abs=0.02)
    assert "triangle" not in html


def test_an_opening_under_water_is_marked_and_one_into_the_damage_is_not_drawn(report):
    openings = {"low": {"x": 30, "y": 10, "z": 7}, "own": {"x": 0, "y": 10, "z": 1, "to": "centre"}}
    html = report(judged(["across"], openings=openings))
    svg = figure(html, "Damage case “across”: section")
    assert "“low”, is 0.500 m UNDER WATER" in svg
    # One of them is the key's.
    assert len(dots(svg, "immersed")) == 2
    assert "she has no range" in html


def test_the_residual_curve_starts_at_her_rest_and_ends_at_the_opening(report):
    problem = judged(["S"])
    svg, checks = figure(report(problem), "Damage case “S”: residual GZ"), solve(problem).damage["S"].checks
    ((start, end),), (flooding,), (shade,) = (shapes(svg, style) for style in ("span", "flooding", "area-a"))
    assert dots(svg, "centre-g")[0] == start
    assert flooding[0][0] == end[0]
    per_degree = (end[0] - start[0]) / checks["range"].value
    assert span(shade, 0) == pytest.approx((start[0], start[0] + 20 * per_degree), abs=0.3)
    per_metre = (start[1] - dots(svg, "centre-b")[0][1]) / checks["gz"].value
    assert area(shade) / per_degree / per_metre == pytest.approx(degrees(checks["area"].value), rel=0.02)
    assert "Heel to starboard" in svg


def test_each_stage_has_what_is_flooded_by_then_and_a_holed_tank_is_not_called_empty(report):
    tanks = {"wing": {"space": {"aft_end": -30, "fwd_end": -20, "port_side": -6}}}
    problem = flooded(state=STATE | {"tanks": {"wing": "20 %"}}, tanks=tanks)
    stages = [{"name": name, "changes": [{"type": "flood", "space": name}]} for name in ("centre", "wing")]
    html = report(problem | {"changes": [], "stages": stages})
    assert "Open to the sea: centre." in figure(html, "Flooded: centre: profile and plan")
    assert "Open to the sea: centre, wing." in figure(html, "Flooded: wing: profile and plan")
    assert ">holed<" in figure(html, "Tanks in plan")
    assert "wing (holed)" in html


def test_names_stay_text_and_feet_leave_no_metres(report):
    name = "<i>{x}</i>"
    vessel = {"compartments": {name: {"space": AMIDSHIPS}}, "damage_cases": {name: [name]}}
    html = report(judged([name], report={"units": "imperial"}, openings={name: {"x": 0, "y": 8, "z": 13}}, **vessel))
    assert "<i>" not in html
    assert f"The lowest opening, “{name}”, is" in unescape(html)
    assert not re.search(r"\d (m|t)\b|\((m|t)\)", re.sub(r"<style.*?</style>|<[^>]*>", " ", html, flags=re.DOTALL))
