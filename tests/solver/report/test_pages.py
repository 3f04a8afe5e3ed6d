import re
from html.parser import HTMLParser

import pytest
from markdown_it import MarkdownIt

from keelsolve.report.document import ReportTable

DECK_CARGO = {
    "vessel": {"hull": {"type": "particulars", "km": 5.3}},
    "state": {"displacement": 8000, "kg": 4.675},
    "changes": [{"type": "load", "name": "timber", "mass": "x", "vcg": 9}],
    "unknowns": {"x": {}},
    "targets": {"gm": {"min": 0.3}},
    "objective": {"maximize": "x"},
}
NAMES = [
    "<script>alert(1)</script>",
    '"><img src=x onerror=y>',
    "a | b **c** [d](e) `f` $g$ _h_",
    "# 1. &amp; {{ 7 * 7 }} {0} %s \\input{x}",
    "- www.example.com",
]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(html.partition("</style>")[2] or html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.text += data


def named(name):
    tanks = {
        name: {"capacity": 200, "lcg": 5, "tcg": 5, "vcg": 1},
        "S": {"capacity": 200, "lcg": 5, "tcg": -5, "vcg": 1},
    }
    changes = [{"type": "load", "name": name, "mass": 50, "vcg": 9, "lcg": 0, "tcg": 4}, {"type": "ballast"}]
    return {
        "name": name,
        "vessel": {"name": name, "hull": {"type": "particulars", "km": 7}, "tanks": tanks},
        "state": {"displacement": 6000, "kg": 6, "tanks": {name: 100}},
        "stages": [{"name": name, "changes": changes, "targets": {"list": "upright"}}],
    }


def from_markdown(markdown):
    return MarkdownIt().enable(["table", "strikethrough"]).render(markdown)


@pytest.mark.parametrize(("format", "as_html"), [("html", str), ("markdown", from_markdown)])
@pytest.mark.parametrize("name", NAMES)
def test_names_stay_text(report, name, format, as_html):
    plain, odd = (Page(as_html(report(named(each), format))) for each in ("Quayside-crane", name))
    assert (odd.tags, odd.attributes) == (plain.tags, plain.attributes)
    assert odd.text.count(name) >= plain.text.count("Quayside-crane") - 1 > 5


def test_the_answer_comes_first_and_the_version_last(report):
    text = Page(report(DECK_CARGO)).text
    parts = [
        "Solved",
        "650 t",
        "Targets and criteria",
        "Working",
        "Data given",
        "timber",
        "Assumptions",
        "keelsolve 0.",
    ]
    places = [text.index(part, text.index("Data given") if part == "timber" else 0) for part in parts]
    assert places == sorted(places)


def test_a_page_loads_nothing(report):
    html = report(DECK_CARGO)
    assert "default-src 'none'" in html
    assert not re.search(r"https?:|url\(|@import|<script| style=", html)
    assert {"math", "mfrac", "svg"} <= set(Page(html).tags)


def test_indonesian(report):
    text = Page(report(DECK_CARGO, language="id")).text
    assert "Langkah perhitungan" in text
    assert not re.search(r"\b(the|and|of|is)\b", text)


def test_with_no_answer_it_names_the_clash_and_the_nearest(report):
    markdown = report(DECK_CARGO | {"unknowns": {"x": {"min": 700}}}, "markdown")
    assert "| GM | ≥ 0.3 m | /targets/gm |" in markdown
    assert "| Unknown x | ≥ 700 | /unknowns/x/min |" in markdown
    assert "not an answer to act on" in markdown
    # KG = (37400 + 6300) / 8700.
    assert "**0.277 m**" in markdown


def test_a_clash_names_its_stage_and_change_in_words(report):
    request = named("P/1")
    pumping = {"type": "transfer", "name": "righting", "from": "P/1", "to": "S", "mass": "w"}
    stages = [{"name": "lifting", "changes": []}, {"changes": [pumping], "targets": {"list": "20 stbd"}}]
    markdown = report(request | {"stages": stages, "unknowns": {"w": {}}}, "markdown")
    assert "| Stage 2: List | 20 stbd | /stages/1/targets/list |" in markdown
    assert "| Stage 2: Change 1 (Transfer: righting): Mass | w | /stages/1/changes/0/mass |" in markdown
    assert "### Changes: Stage 2" in markdown
    assert "| Before | lifting | Stage 2 |" in markdown


def test_with_no_after_her_start_does_not_pass_for_the_result(report):
    request = DECK_CARGO | {"targets": {}}
    assert "## Condition\n\n### Before the changes\n" in report(request, "markdown")
    assert "Section: Before the changes" in report(request)


def test_a_verdict_is_not_repeated_as_a_warning(report):
    vessel = {"lpp": 50, "breadth": 10, "depth": 5, "hull": {"type": "box"}}
    changes = [{"type": "load", "mass": 2000, "vcg": 3, "lcg": 0}]
    request = {"vessel": vessel, "state": {"draft": 3, "kg": 3}, "changes": changes, "report": {"working": False}}
    assert report(request, "markdown").count("She sinks:") == 1


def test_many_answers_give_their_range(report):
    request = {key: value for key, value in DECK_CARGO.items() if key != "objective"}
    assert "| x | 0 t | 650 t |" in report(request, "markdown")


def test_directions_are_in_words_whatever_the_axes(report):
    for axes in {}, {"y_positive": "starboard", "trim_positive": "head"}:
        vessel = {"axes": axes, "hull": {"type": "particulars", "km": 7}}
        state = {"displacement": 6000, "kg": 6, "list": "5 stbd", "trim": "0.4 by stern"}
        markdown = report({"vessel": vessel, "state": state}, "markdown")
        assert "List: **5.00° to starboard**" in markdown
        assert "Trim: **0.400 m by the stern**" in markdown


@pytest.mark.parametrize("width", [12, 13, 23, 40])
def test_a_wide_table_is_printed_in_parts_that_lose_nothing(width):
    cells = [str(column) for column in range(width)]
    parts = ReportTable("", cells, [cells]).in_parts(12)
    assert all(len(part.columns) <= 12 and part.rows[0][0] == "0" for part in parts)
    assert [cell for part in parts for cell in part.rows[0][1:]] == cells[1:]
