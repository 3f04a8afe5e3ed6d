from xml.etree import ElementTree

import pytest

from keelsolve.report.mathml import mathml


def parsed(latex):
    return ElementTree.fromstring(f"<page>{mathml(latex)}</page>")


def reading(element):
    return "".join(element.itertext()).replace("\N{NO-BREAK SPACE}", " ")


def test_formulas_of_one_shape_keep_their_own_numbers():
    for top, bottom in ("12.5", "3"), ("900001", "900000"), ("7", "7"):
        fraction = parsed(rf"\mathrm{{KG}} = \frac{{{top}}}{{{bottom}}}").find(".//mfrac")
        assert [reading(part) for part in fraction] == [top, bottom]


def test_a_line_may_break_before_a_relation_or_a_term_but_not_inside_brackets():
    sides = parsed(r"a = -1 + 2 \times \left(3 - 4\right) \ge 5").findall("div/span")
    assert [[reading(term) for term in side] for side in sides] == [["a"], ["=−1", "+2×(3−4)"], ["≥5"]]


def test_powers_and_subscripts():
    page = parsed(r"{16}^2 + \tan^2 \theta + \mathrm{GM_L}")
    assert [[reading(part) for part in power] for power in page.iter("msup")] == [["16", "2"], ["tan", "2"]]
    assert [reading(part) for part in page.find(".//msub")] == ["GM", "L"]


@pytest.mark.parametrize(
    ("latex", "words"),
    [
        (r"\text{<script>alert(1)</script>}", "<script>alert(1)</script>"),
        (r"\text{50\% \& \{more\}}", "50% & {more}"),
        (r"\mathit{deck\_cargo}", "deck_cargo"),
        (r"\text{\textbackslash{}href}", r"\href"),
        (r"\text{<mn>900000</mn>}", "<mn>900000</mn>"),
    ],
)
def test_words_stay_text(latex, words):
    assert reading(parsed(latex)) == words
