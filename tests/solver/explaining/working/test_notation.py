"""The working and the reports in a vessel's own axes, and in feet and long tons."""

import itertools
import re
from random import Random

import msgspec
import pytest

import keelsolve
from keelsolve.explaining.working.writing.translating import translated
from keelsolve.report import render
from tests.builders import EXAMPLES, as_json, example, load, particulars, shift, solved
from tests.marking import faults

FOOT, LONG_TON = 0.3048, 1.0160469088
AXES = [
    dict(zip(("x_origin", "x_positive", "y_positive", "trim_positive"), choice, strict=True))
    for choice in itertools.product(
        ("midship", "ap", "fp"), ("forward", "aft"), ("port", "starboard"), ("stern", "head")
    )
]
KINDS = 12
METRIC = re.compile(
    r"(?<=[\d)] )(?:m|t|cm|mm|Pa)(?![\w'’]| [=×/])|\((?:m|t|cm)[·/²³⁴)]|t·m|m·rad|\bt/m|\bm[²³⁴]"
    r"|(?i:\b(?:tonnes?|(?:centi|senti)?met(?:res?|er)|TPC|MTC)\b)"
)
# Their searches take long, and other examples have each of their steps.
SLOW = {"bulk-carrier-cargo-plan", "bulk-carrier-loading-sequence", "jacket-load-out", "tanker-ballast-to-survive"}


@pytest.fixture(scope="module")
def fleet():
    return keelsolve.Fleet.load(EXAMPLES / "fleet")


def in_feet(problem, **report):
    return problem | {"report": problem.get("report", {}) | {"units": "imperial", **report}}


def text_of(solution):
    cells = [cell for step in solution.working if step.table for row in step.table.rows for cell in row]
    return "\n".join([*(step.text for step in solution.working), *cells])


def wrong_sums(problem, solution):
    return [fault for fault in faults(problem, solution) if "from nowhere" not in fault]


def posed(seed, axes):
    """One of several problems, with the same ship whatever the axes. Also the positions as they are then written."""
    random, lpp, written = Random(seed), 120.0, []
    origin = {"midship": 0.0, "ap": -lpp / 2, "fp": lpp / 2}[axes["x_origin"]]
    ahead, aside, by = (
        1 if axes[key] == default else -1
        for key, default in (("x_positive", "forward"), ("y_positive", "port"), ("trim_positive", "stern"))
    )

    def some(low, high, digits=1):
        return round(random.uniform(low, high), digits)

    def along(low, high):
        written.append(round(ahead * (some(low, high) - origin), 6))
        return written[-1]

    hull = {"tpc": some(18, 24), "mtc": some(120, 180), "lcf": along(-4, -1)}
    drafts = {"draft_ap": some(6.2, 6.8), "draft_fp": some(5.5, 6.1)}
    kind = seed % KINDS
    if kind == 0:
        changes = [load(some(100, 400), lcg=along(10, 40)), shift(some(50, 90), dx=ahead * some(-30, -10))]
        problem = {"vessel": particulars(**hull), "state": drafts, "changes": changes}
    elif kind == 1:
        problem = {"vessel": particulars(**hull), "state": drafts, "changes": [load("w", lcg=along(20, 50))]}
        problem |= {"unknowns": {"w": {}}, "targets": {"trim": by * some(0.1, 0.1)}}
    elif kind == 2:
        problem = {"vessel": particulars(**hull), "state": drafts, "changes": [load(some(300, 500), lcg="d")]}
        problem |= {"unknowns": {"d": {}}, "targets": {"draft_ap": "fixed"}}
    elif kind == 3:
        written.clear()
        state = {"displacement": some(6000, 9000), "lcg": along(-3, -1)}
        changes = [load(some(300, 500), lcg=along(10, 40)), {"type": "discharge", "mass": 200, "lcg": along(-40, -9)}]
        problem = {"vessel": {}, "state": state, "changes": changes, "report": {"find": ["lcg"]}}
    elif kind == 4:
        written.clear()
        state = {"displacement": some(6000, 9000), "kg": some(6, 7), "tcg": aside * 0.02}
        problem = {"vessel": particulars(km=8.1, bm=4.2), "state": state}
        problem |= {"changes": [load(some(100, 200), vcg=some(8, 10), tcg=aside * some(-7, -4))]}
        problem |= {"heeling": {"moment": aside * some(200, 400)}, "report": {"heel_angles": [10, 20]}}
    elif kind == 5:
        written.clear()
        state = {"displacement": some(9000, 11000), "kg": some(5, 6), "lcg": along(1, 2), "tcg": aside * 0.1}
        problem = {"vessel": {"hull": {"type": "box"}, "breadth": 18, "depth": 10}, "state": state}
    elif kind == 6:
        written.clear()
        state = {"displacement": some(6000, 9000), "lcg": along(-3, -1)}
        problem = {"vessel": {}, "state": state, "changes": [load("w", lcg=along(20, 40))]}
        problem |= {"unknowns": {"w": {}}, "targets": {"lcg": along(0.5, 1)}}
    elif kind == 7:
        written.clear()
        state = {"displacement": some(6000, 9000), "kg": some(6, 7), "list": aside * some(3, 5)}
        problem = {"vessel": particulars(km=8.1), "state": state, "changes": [shift("w", dy=aside * some(-9, -6))]}
        problem |= {"unknowns": {"w": {}}, "targets": {"list": aside * -1}}
    elif kind in (8, 9):
        written.clear()
        rows = [
            f"{draft},{1900 * draft},{19.5},{130 + 4 * draft},{along(0.5, 2)},{along(-3, -1)},{11 - draft / 2}"
            for draft in (5, 7)
        ]
        table = {"csv": "\n".join(["draft,displacement,tpc,mtc,lcb,lcf,km", *rows])}
        problem = {"vessel": {"hull": {"type": "table", "hydrostatics": table}}}
        problem |= {"state": {"displacement": some(10500, 11000), "kg": 7, "lcg": along(0, 0.4)}}
        problem |= {"changes": [load(some(300, 500), vcg=8, lcg=along(10, 30) if kind == 8 else "d")]}
        problem |= {} if kind == 8 else {"unknowns": {"d": {}}, "targets": {"trim": by * 0.5}}
    elif kind == 10:
        written.clear()
        state = {"draft": 5, "kg": some(5, 6)}
        problem = {"vessel": {"hull": {"type": "box"}, "breadth": 18, "depth": 10}, "state": state}
        problem |= {"changes": [load("w", vcg=5, lcg=along(20, 40))], "unknowns": {"w": {"min": 0, "max": 900}}}
        problem |= {"targets": {"trim": by * -0.4}}
    else:
        marks = {"aft": along(-55, -50), "fore": along(50, 56)}
        state = {"marks": {"aft": drafts["draft_ap"], "fore": drafts["draft_fp"]}}
        problem = {"vessel": particulars(**hull) | {"marks": marks}, "state": state}
        problem |= {"changes": [load(some(100, 400), lcg=along(10, 40))]}
    problem["vessel"] |= {"lpp": lpp, "axes": axes}
    return problem, written


@pytest.mark.parametrize("seed", range(KINDS))
def test_the_working_has_her_own_positions_and_true_sums_in_any_axes(seed):
    plain = len(faults(*((problem := posed(seed, AXES[0])[0]), solved(problem))))
    for axes in AXES:
        problem, written = posed(seed, axes)
        solution = solved(problem)
        assert wrong_sums(problem, solution) == [], axes
        assert len(faults(problem, solution)) <= plain, axes
        for x in written:
            assert f"{x:g}".replace("-", "−") in text_of(solution), axes


@pytest.mark.parametrize("seed", range(2 * KINDS))
def test_a_problem_in_feet_has_true_sums_and_the_same_numbers_in_json(seed):
    problem, _ = posed(seed, Random(seed).choice(AXES))
    metric, imperial = solved(problem), solved(in_feet(problem))
    assert wrong_sums(in_feet(problem), imperial) == []
    assert as_json(imperial.after) == as_json(metric.after) and imperial.unknowns == metric.unknowns
    values = [{step.id: (step.value, step.unit) for step in one.working if step.value} for one in (metric, imperial)]
    assert values[0] == values[1]


def metric_left(text):
    """But for a conversion, which a formula that is metric by rule must show."""
    lines = [line for line in text.splitlines() if not re.search(r"(ft|LT)\S* = |= [^=]*\d \S+ = [^=]*(ft|LT)", line)]
    return [line for line in lines if METRIC.search(line)]


def _texts(node):
    if isinstance(node, dict | list):
        for part in node.values() if isinstance(node, dict) else node:
            yield from _texts(part)
    elif isinstance(node, str):
        yield node


@pytest.mark.parametrize("name", sorted({file.stem for file in EXAMPLES.glob("*.json")} - SLOW))
def test_an_example_in_feet_has_no_metric_unit_but_in_its_own_words(name, fleet):
    source = in_feet(example(name), language=Random(name).choice(("en", "id")))
    problem = msgspec.convert(source, keelsolve.Problem)
    solution = keelsolve.solve(problem, fleet=fleet, folder=EXAMPLES)
    page = render(problem, solution, "html", fleet=fleet, folder=EXAMPLES)
    page = re.sub(r"<style.*?</style>|<math.*?</math>", "", page, flags=re.DOTALL)
    text = "\n".join([re.sub("<[^>]*>", "\n", page), text_of(solution)])
    for own in sorted((one for one in _texts(source) if re.search(r"\d|\s", one)), key=len, reverse=True):
        said = "|".join(re.escape(translated(own, language)) for language in ("en", "id"))
        text = re.sub(rf"({said})( \(\S+\))?", "", text) if len(own) > 3 else text
    assert metric_left(text) == []
    assert wrong_sums(source, solution) == []


def test_from_the_aft_perpendicular_the_formulas_are_those_of_a_textbook():
    vessel = particulars(tpc=20, mtc=150, lcf=58) | {"lpp": 120, "axes": {"x_origin": "ap"}}
    problem = {"vessel": vessel, "state": {"draft_ap": 6, "draft_fp": 6}, "changes": [load(300, lcg=28)]}
    assert "δt × LCF / L = 0.15 + 0.6 × 58 / 120 = 0.44 m" in text_of(solved(problem))


def test_an_lcg_of_68_stays_68():
    vessel, state = {"lpp": 96, "axes": {"x_origin": "ap"}}, {"displacement": 4000, "lcg": 48}
    problem = {"vessel": vessel, "state": state, "changes": [load(1000, lcg=68)], "report": {"find": ["lcg"]}}
    step = next(step for step in solved(problem).working if step.id == "after.moment_x")
    assert step.title == "Moments about AP" and step.table.columns[2] == "Forward of AP (m)"
    assert step.table.rows[1][1:] == ["1000", "68", "68000"] and step.value == 260000


@pytest.mark.parametrize(
    ("axes", "text", "converted"),
    [
        ({}, "80 fwd of ap", "−120 / 2 + 80 = 20"),
        ({"x_origin": "ap"}, "12 aft", "120 / 2 − 12 = 48"),
        ({"x_origin": "fp", "x_positive": "aft"}, "30 fwd of ap", "120 − 30 = 90"),
        ({}, "2 m fwd of frame 50", "−25 + 2 = −23"),
    ],
)
def test_a_position_from_another_origin_is_converted_once_at_the_start(axes, text, converted):
    frames = {"frames": {"csv": "frame,x\n0,-60\n100,10"}} if "frame" in text else {}
    problem = {"vessel": {"lpp": 120, "axes": axes, **frames}, "state": {"displacement": 4000, "lcg": 3}}
    problem |= {"changes": [load(100, lcg=text), load(50, lcg=text)], "report": {"find": ["lcg"]}}
    steps = [step for step in solved(problem).working if step.id != "before.axes"]
    assert steps[0].id == "before.positions" and steps[0].table.rows == [[text, converted]]


def test_numbers_given_in_feet_and_long_tons_appear_as_just_that():
    hull = {"tpc": "40 LT/in", "km": "29.5 ft"}
    state = {"displacement": "2600 LT", "kg": "24 ft", "draft": "15 ft"}
    solution = solved(
        in_feet({"vessel": particulars(**hull), "state": state, "changes": [load("240 LT", vcg="24 ft")]})
    )
    text = text_of(solution)
    assert "(12 × TPI) = 240 / (12 × 40) = 0.5 ft" in text and "29.5 − 24 = 5.5 ft" in text
    assert "2840 LT" in solution.summary and solution.after.displacement == pytest.approx(2840 * LONG_TON)


def test_a_metric_unknown_is_told_in_long_tons_and_returned_in_tonnes():
    solution = solved(in_feet(example("course-most-deck-cargo")))
    assert f"{650 / LONG_TON:.2f} LT" in solution.summary and f"{0.3 / FOOT:.3f} ft" in solution.summary
    assert solution.unknowns["x"].value == pytest.approx(650) and solution.unknowns["x"].unit == "t"


def test_a_warning_is_in_feet():
    state = {"displacement": 5000, "kg": "20.2 ft"}
    (warning,) = solved(in_feet({"vessel": particulars(km="20.5 ft"), "state": state})).warnings
    assert "0.300 ft" in warning.message and not METRIC.search(warning.message)


def test_an_empirical_formula_is_worked_in_metric_and_says_so():
    vessel = {"hull": {"type": "box"}, "lpp": "200 ft", "breadth": "50 ft", "depth": "20 ft"}
    problem = {"vessel": vessel, "state": {"draft": "10 ft", "kg": "15 ft"}, "report": {"find": ["roll_period"]}}
    step = next(step for step in solved(in_feet(problem)).working if step.id.endswith(".roll_period"))
    assert "metric" in step.comment and "B = 50 ft = 15.24 m" in step.text


def test_a_bare_number_in_an_expression_is_converted_with_what_it_is_added_to():
    problem = {"vessel": particulars(km="20 ft"), "state": {"displacement": "1000 LT", "kg": "18 ft"}}
    solution = solved(in_feet(problem, find=["displacement * (gm - 0.3048)"]))
    assert "1000 × (2 − 1) = 1000 ft·LT" in text_of(solution)


def test_a_report_converts_what_was_given_with_no_unit():
    source = {"vessel": particulars(km=9.144), "state": {"displacement": 5000, "kg": 6.096}}
    problem = msgspec.convert(
        in_feet(source | {"changes": [load(100, vcg=3.048, tcg="1.524 port")]}), keelsolve.Problem
    )
    given = render(problem, keelsolve.solve(problem), "text").partition("Data given")[2].partition("Working")[0]
    assert all(text in given for text in ("30 ft", "20 ft", "5 port", "VCG (ft)")) and "3.048" not in given


def test_a_curve_is_drawn_against_feet():
    vessel = {"hull": {"type": "box"}, "lpp": "200 ft", "breadth": "50 ft", "depth": "30 ft"}
    source = {"vessel": vessel, "state": {"draft": "12 ft", "kg": "12 ft"}}
    problem = msgspec.convert(in_feet(source, curve=True), keelsolve.Problem)
    solution = keelsolve.solve(problem)
    figure = render(problem, solution, "html").partition("GZ (ft)</text>")[2].partition("</svg>")[0]
    ticks = [float(tick.replace("−", "-")) for tick in re.findall(r'"soft end"[^>]*>([^<]+)<', figure)]
    assert solution.after.gz_max / FOOT <= max(ticks) < 2 * solution.after.gz_max / FOOT
    assert f"{solution.after.gz_max / FOOT:.3f} ft" in figure
