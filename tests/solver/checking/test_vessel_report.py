"""What a check says was read, refused and answerable, and its page."""

import json

import pytest

import keelsolve
from keelsolve.interface import Folder, examine_file, render_check
from keelsolve.physics.criteria import RULE_SETS
from tests.builders import EXAMPLES
from tests.solver.checking.barge import barge, checked, places, scaled, table_of


def page(vessel, form, language="en"):
    return render_check(examine_file(json.dumps(vessel).encode(), Folder(), language), form, "her.json")


def test_it_tells_what_was_read_and_ignored():
    csv = "Made-up ship\nDraft (ft),Displacement (t),Wetted surface,LCB (m)\n10,3000,900,41\n20,6000,1400,39"
    (table,) = checked(barge(hull={"type": "table", "hydrostatics": {"csv": csv}}, tanks={})).tables
    assert [(one.name, one.unit) for one in table.matched] == [("draft", "ft"), ("displacement", "t"), ("lcb", "m")]
    assert [(one.number, one.header) for one in table.ignored] == [(3, "Wetted surface")]
    assert [(one.row, one.reason) for one in table.skipped] == [(1, "title")]
    assert (table.rows, table.spans["draft"].max, table.spans["lcb"].min) == (2, 6.096, 39)


def test_every_refusal_is_named_and_the_rest_is_still_checked():
    vessel = scaled(barge(flooding_angle={"file": "lost.csv"}), "cross_curves", 15, -1, 4)
    table_of(vessel, "hydrostatics")["rows"][2][3] = "1O.2x"
    table_of(vessel, "hydrostatics")["rows"][6][8] = "#REF!"
    vessel["tanks"] |= {"a/b": {"capacity": -1}, "U": {}}
    report = checked(vessel)
    assert report.status == "unreadable"
    assert sorted(one.pointer for one in report.findings if one.severity == "refusal") == [
        "/flooding_angle/file",
        "/hull/hydrostatics/rows/2/3",
        "/hull/hydrostatics/rows/6/8",
        "/tanks/U",
        "/tanks/a~1b/capacity",
    ]
    assert places(report)[5:] == [("table_spike", "/hull/cross_curves", 4, 4)]
    assert len(report.tables) == 4


def test_her_other_tables_are_read_where_the_hydrostatics_are_not():
    vessel = barge()
    vessel["hull"]["hydrostatics"] = {"csv": "nothing,here\n1,2"}
    report = checked(vessel)
    assert [one.pointer for one in report.findings] == ["/hull/hydrostatics"]
    assert {one.kind for one in report.tables} == {"cross_curves", "bonjean", "tank"}
    assert report.questions == []


@pytest.mark.parametrize(
    "fault",
    [
        {"lpp": -1},
        {"lpp": None},
        {"hull": {"type": "mesh"}},
        {"requirements": {"targets": {"no": 1}}},
        {"marks": {"a": "?"}},
    ],
)
def test_she_is_unreadable_just_where_a_fleet_refuses_her(fault, tmp_path):
    vessel = {key: value for key, value in barge(**fault).items() if value is not None}
    (tmp_path / "her.json").write_text(json.dumps(vessel))
    refusal = keelsolve.Fleet.load(tmp_path).broken["her.json"]
    report = checked(vessel)
    assert (report.status, [one.message for one in report.findings]) == ("unreadable", [refusal.detail])


def test_what_she_lacks_is_what_the_solver_asks_for():
    def lacking(vessel):
        return {one.name: one.pointer for one in checked(vessel).questions if not one.answerable}

    vessel = barge()
    before = lacking(vessel)
    assert before.keys().isdisjoint({"displacement", "draft", "gm", "list", "trim", "gz_max", "ballast"})
    assert (before["deadweight"], before["weights"], before["load_line"]) == ("/lightship", "/lightship", "/load_line")
    vessel |= {"lightship": {"mass": 1500, "vcg": 5, "aft_end": 0, "fwd_end": 80}, "load_line": {"summer": 5.5}}
    assert before.keys() - lacking(vessel).keys() == {"deadweight", "weights", "bending", "load_line"}
    del vessel["hull"]["cross_curves"]
    assert lacking(vessel)["gz_max"] == "/hull/cross_curves"


def test_a_ship_with_everything_answers_every_intact_rule_set():
    vessel = json.loads((EXAMPLES / "fleet/kenari_holds.json").read_text(encoding="utf-8"))
    report = checked(vessel, EXAMPLES / "fleet")
    assert report.status == "sound"
    assert {one.name for one in report.questions if one.answerable} > {
        name for name, one in RULE_SETS.items() if not one.of_damage
    }


@pytest.mark.parametrize("language", ["en", "id"])
def test_the_page_draws_her_curves_and_marks_each_finding(language):
    vessel = scaled(scaled(barge(name="<b>Her</b>"), "hydrostatics", "lcb", -1, 5), "tank", "vcg", 10, 6)
    sound, html = page(barge(), "html", language), page(vessel, "html", language)
    assert (sound.count("<svg"), sound.count("point finding")) == (10, 0)
    # Each mark is in its key too.
    assert (html.count("<svg"), html.count("point finding")) == (11, 4)
    assert "<b>Her" not in html
    text = " ".join(page(vessel, "text", language).split())
    assert all(one.message in text for one in checked(vessel, language=language).findings)


def test_a_file_that_is_no_vessel_has_a_page():
    assert "Unknown key 'lppp'" in page({"lppp": 1}, "text")
