"""The part of a report that stands alone: its order, its sums, and what may not be left to later pages."""

import os
import re
from importlib import import_module

import msgspec
import pytest
from pytest import approx

import keelsolve
from tests.solver.report import loadings
from tests.solver.report.test_pages import DECK_CARGO, Page

BOX = {"length": 10, "breadth": 5, "height": 4, "bottom": 0}
TANKS = {
    "P": BOX | {"lcg": 20, "tcg": 5, "use": "ballast"},
    "S": BOX | {"lcg": 20, "tcg": -5, "use": "ballast"},
    "oil": BOX | {"lcg": -30, "tcg": 0, "use": "fuel", "density": 0.9},
    "spare": BOX | {"lcg": 0, "tcg": 0, "use": "fuel"},
}
HULL = {"lpp": 80, "breadth": 16, "depth": 9, "hull": {"type": "box"}}
BARGE = HULL | {"lightship": {"mass": 3000, "lcg": 0, "vcg": 5}, "tanks": TANKS}
WEIGHTS = [{"name": "coils", "mass": 600, "lcg": -10, "vcg": 2}, {"name": "rice", "mass": 200, "lcg": 10, "vcg": 6}]
LOADED = {
    "vessel": BARGE,
    "state": {"weights": WEIGHTS, "tanks": {"P": "75 %", "S": "25 %", "oil": "50 %"}, "water_density": 1.01},
    "report": {"working": False},
}
RIGHTED = LOADED | {"changes": [{"type": "ballast"}], "targets": {"list": "upright"}, "criteria": {"imo_general": {}}}


def table_after(markdown, title):
    """Its rows by their first cell, each by column."""
    lines = re.search(r"(^\|.*\n)+", markdown.partition(title)[2], re.MULTILINE)[0].splitlines()
    columns, _, *rows = ([cell.strip(" *") for cell in line.split("|")[1:-1]] for line in lines)
    return {row[0]: dict(zip(columns[1:], row[1:], strict=True)) for row in rows}


def numbers(row, *columns):
    return [float(row[column].replace("−", "-")) for column in columns]


def sheet_of(report, problem):
    return report(problem, "markdown").partition("Prepared by")[0]


@pytest.mark.parametrize("format", ["text", "markdown", "html"])
def test_the_sheet_is_signed_before_the_working_and_the_data_come_last(report, format):
    page = report(RIGHTED | {"report": {}}, format)
    parts = ["On board after", "Drafts and stability", "Targets and criteria", "Pumping plan", "Prepared by"]
    parts += ["Working", "Condition", "Data given"]
    places = [(Page(page).text if format == "html" else page).index(part) for part in parts]
    assert places == sorted(places)


def test_an_exercise_has_no_sheet(report):
    html = report(DECK_CARGO)
    assert 'class="sheet"' not in html
    assert html.index("650 t") < html.index(">Working<") < html.index(">Data given<") < html.index("Prepared by")


def test_what_is_on_board_sums_by_groups_to_her_displacement(report):
    markdown = report(LOADED, "markdown")
    rows, columns = table_after(markdown, "## On board"), ("Mass (t)", "LCG (m)", "TCG (m)", "VCG (m)")
    names = ["Weights, in all", "coils", "rice", "Ballast, in all", "P", "S", "Fuel: oil", "Deadweight", "Lightship"]
    assert list(rows) == [*names, "Displacement"]
    assert numbers(rows["Weights, in all"], *columns) == [800, -5, 0, 3]
    # 150 m³ and 50 m³ of sea water, 3 m and 1 m deep.
    assert numbers(rows["P"], "Level (%)", "Sounding (m)", "Volume (m³)") == [75, 3, 150]
    assert numbers(rows["Ballast, in all"], *columns) == [205, 20, 2.5, 1.25]
    surface = 10 * 5**3 / 12
    assert numbers(rows["Ballast, in all"], "FSM (t·m)") == approx([2 * 1.025 * surface], abs=0.05)
    along, up = -4000 + 205 * 20 - 90 * 30, 2400 + 205 * 1.25 + 90
    for name, mass, moment in ("Deadweight", 1095, up), ("Displacement", 4095, up + 15000):
        assert numbers(rows[name], *columns) == approx([mass, along / mass, 512.5 / mass, moment / mass], abs=6e-4)
        assert numbers(rows[name], "FSM (t·m)") == approx([2.95 * surface], abs=0.05)
    assert "Her one other tank is empty." in markdown
    assert "Water density: **1.01 t/m³**" in markdown.partition("Prepared by")[0]


def test_it_is_in_her_own_axes_and_in_the_units_asked_for(report):
    vessel = BARGE | {"axes": {"x_origin": "fp", "x_positive": "aft", "y_positive": "starboard"}, "tanks": {}}
    vessel |= {"lightship": {"mass": "3000 LT", "lcg": "130 ft", "vcg": "16 ft"}}
    state = {"weights": [{"mass": "1000 LT", "lcg": "150 ft", "tcg": "2 ft", "vcg": "8 ft"}]}
    markdown = report({"vessel": vessel, "state": state, "report": {"units": "imperial"}}, "markdown")
    whole = table_after(markdown, "## On board")["Displacement"]
    assert numbers(whole, "Mass (LT)", "LCG (ft)", "TCG (ft)", "VCG (ft)") == [4000, 135, 0.5, 14]
    assert "LCG is aft from the forward perpendicular, TCG to starboard" in markdown


def test_a_state_that_was_only_observed_has_no_table(report):
    assert "On board" not in report({"vessel": HULL, "state": {"draft": 4, "kg": 5}}, "text")


@pytest.mark.parametrize("axes", [{}, {"trim_positive": "head"}])
def test_a_step_says_where_to_stop_in_both_tanks_and_how_she_then_lies(report, axes):
    markdown = report(RIGHTED | {"vessel": BARGE | {"axes": axes}}, "markdown")
    stops = table_after(markdown, "### Stop at")
    for row, pump in (stops["1"], "from P"), (stops[""], "Total"):
        assert row["Pump"] == pump and numbers(row, "Mass (t)") == approx([51.25], abs=0.051)
    assert numbers(stops["1"], "Sounding (m)", "Volume (m³)", "Level (%)") == [2, 100, 50]
    assert re.search(r"\| to S \|  \| 2.00 \|.* 100.0 \| 50.0 \|", markdown)
    after = table_after(markdown, "### After the step")["1"]
    forward, aft, heel = numbers(after, "Draft fwd (m)", "Draft aft (m)", "List (°)")
    size, end = after["Trim (m)"].split()
    assert ((forward + aft) / 2, heel) == approx((4095 / 1.01 / 80 / 16, 0), abs=1e-3)
    assert (float(size), end) == (approx(aft - forward, abs=2e-3), "stern")


def test_what_was_not_checked_is_said_with_the_alarms(report):
    vessel = BARGE | {"requirements": {"targets": {"gm": {"min": 9}}}}
    top = report(LOADED | {"vessel": vessel, "requirements": False}, "markdown").partition("## On board")[0]
    assert "**Unchecked:** No rule set was named" in top
    assert "**Unchecked:** The vessel's own requirements are set aside" in top


def test_every_alarm_is_on_the_sheet_and_so_is_that_it_is_no_answer(report):
    lolling = LOADED | {"changes": [{"type": "load", "mass": 400, "lcg": 0, "vcg": 42}]}
    alarms = [one.message for one in keelsolve.solve(lolling).warnings if one.severity != "note"]
    sheet = Page(report(lolling)).text.partition("Prepared by")[0]
    assert alarms and all(message in sheet for message in alarms)
    sheet = sheet_of(report, RIGHTED | {"targets": {"list": "30 stbd"}})
    assert "not an answer to act on" in sheet and "## On board after the pumping, at the nearest she can get" in sheet


def test_of_many_stages_each_limit_is_shown_where_it_is_tightest_and_wherever_it_fails(report):
    def stage(name, mass):
        changes = [{"type": "load" if mass > 0 else "discharge", "mass": abs(mass), "lcg": 0, "vcg": 4}]
        return {
            "name": name,
            "changes": changes,
            "targets": {"displacement": {"max": 4500}, "deadweight": {"min": 900}},
        }

    problem = LOADED | {"stages": [stage("a", 500), stage("b", 100), stage("c", -700), stage("d", 300)]}
    markdown = report(problem, "markdown")
    limits = markdown.partition("## Targets and criteria")[2].partition("Prepared by")[0].replace("*", "")
    assert re.findall(r"\| (D\w+) \|.*\| (\S+) t \| (\w+) \| (\w) \|", limits) == [
        ("Displacement", "−95.0", "FAILS", "a"),
        ("Displacement", "−195.0", "FAILS", "b"),
        ("Deadweight", "95.0", "met", "c"),
    ]
    assert markdown.partition("in each stage")[2].count("| ≥ 900.0 t |") == 4


def test_an_answer_in_feet_can_be_written_as_json():
    solution = keelsolve.solve(RIGHTED | {"report": {"units": "imperial"}})
    assert b"Sounding (ft)" in msgspec.json.encode(solution)


@pytest.fixture
def printed(browser):
    pypdfium2 = import_module("pypdfium2") if os.environ.get("CI") else pytest.importorskip("pypdfium2")

    def printed(html, paper="A4"):
        """The text of each page; and the height of a letter in its table, which is less if the pages shrank."""
        page = browser.new_page()
        page.set_content(html)
        texts = [one.get_textpage() for one in pypdfium2.PdfDocument(page.pdf(format=paper))]
        page.close()
        _, bottom, _, top = texts[0].get_charbox(
            texts[0].search("Lightship" if 'lang="en"' in html else "Kapal kosong").get_next()[0]
        )
        return [" ".join(text.get_text_range().split()) for text in texts], top - bottom

    return printed


@pytest.mark.slow
@pytest.mark.parametrize(
    "problem",
    [loadings.kenari(), loadings.kenari_holds(), loadings.merbau(), loadings.cendana(), loadings.barge_of(54, 0.4)],
    ids=["kenari", "kenari_holds", "merbau", "cendana", "54 tanks"],
)
@pytest.mark.parametrize(
    ("language", "paper", "parts"),
    [
        ("en", "A4", ["SOLVED", "Deadweight", "Draft aft", "Margin", "The GZ curve", "Stop at", "Prepared by"]),
        ("id", "Letter", ["TERSELESAIKAN", "Bobot mati", "Selisih", "Kurva GZ", "Berhenti pada", "Disiapkan oleh"]),
    ],
)
def test_a_plan_prints_on_two_pages_before_its_working(printed, report, problem, language, paper, parts):
    pages, _ = printed(report(problem, language=language), paper)
    assert [part for part in parts if part not in " ".join(pages[:2])] == []
    assert re.search("(Working|Langkah perhitungan) 1. ", pages[2])
    assert all("Departure" in page for page in pages)
    assert re.search(f"(Page 2 of|Halaman 2 dari) {len(pages)}", pages[1])


@pytest.mark.slow
def test_without_the_working_only_the_sheet_is_printed_and_names_stay_text(printed, report):
    name = 'Departure"; } </style><b>\\41'
    html = report(loadings.kenari_holds() | {"name": name, "report": {"working": False}})
    pages, _ = printed(html)
    assert len(pages) == 2 and name in pages[1]
    assert "Data given" in html


@pytest.mark.slow
def test_a_sheet_that_is_too_long_runs_on_and_is_signed_at_its_end(printed, report):
    problem = loadings.barge_of(100, 1.1) | {"report": {"working": False}}
    pages, _ = printed(report(problem))
    on_board = " ".join(pages).partition("Drafts and stability")[0]
    assert len(pages) > 2 and ["Prepared by" in page for page in pages] == [False] * (len(pages) - 1) + [True]
    filled = [id for id, level in keelsolve.solve(problem).after.tanks.items() if level.mass > 0.01]
    assert len(filled) > 60 and all(f"{id} " in on_board for id in filled)


@pytest.mark.slow
def test_a_long_formula_does_not_shrink_the_sheet(printed, report, examples):
    sequence = examples["bulk-carrier-loading-sequence"]
    assert printed(report(sequence))[1] == approx(printed(report(loadings.kenari()))[1], rel=0.005)


@pytest.mark.parametrize("format", ["markdown", "html"])
def test_keys_are_quoted_and_a_users_own_backticks_stay(report, format):
    page = report(LOADED | {"name": "`mine`"}, format)
    assert "Give “criteria”." in page
    assert set(re.findall(r"`([^`\\]*)\\?`", page)) == {"mine"}
