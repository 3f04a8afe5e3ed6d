"""A draft survey's working, as a lecturer marks it, and its form."""

import random
import re

import msgspec
import pytest
from pytest import approx

import keelsolve
from keelsolve.report import render
from tests.builders import example, load, solved, unknowns
from tests.marking import faults
from tests.surveyed import barge, level, survey, with_trims


def rendered(problem, format="text", **report):
    problem = msgspec.convert(problem | {"report": report}, keelsolve.Problem)
    return render(problem, keelsolve.solve(problem), format)


def random_survey(dice, draft):
    trim, sag = dice.choice((0, dice.uniform(-0.7, 1.5))), dice.uniform(-0.1, 0.1)
    means = [round(mean, 2) for mean in (draft + trim / 2, draft + sag, draft - trim / 2)]
    return survey(*(dice.choice((mean, (mean, round(mean + 0.03, 2)))) for mean in means))


def random_problem(seed):
    dice = random.Random(seed)
    origin = dice.choice((0, 50))
    keys = {"lightship": {"mass": 1500}, "keel_plate": dice.choice((None, "15 mm"))}
    keys["marks"] = dice.choice(({}, {"aft": origin - 46.5, "midship": origin + 0.7, "forward": origin + 44}))
    keys["axes"] = {"x_origin": "ap", "y_positive": "starboard"} if origin else {}
    vessel = (barge if seed % 3 else with_trims)(**keys)
    for row in vessel["hull"]["hydrostatics"]["rows"] if seed % 3 else ():
        row[-1] += origin
    weights = [{"name": "ballast", "mass": dice.randrange(800, 1500)}, {"name": "constant", "mass": "c"}]
    return {
        "vessel": vessel,
        "state": {"survey": random_survey(dice, dice.uniform(2.2, 3)), "water_density": 1.012, "weights": weights},
        "changes": [
            {"type": "discharge", "name": "ballast", "mass": 750},
            load("x"),
            {"type": "water", "density": dice.choice((1.005, 1.025))},
        ],
        "final_survey": random_survey(dice, dice.uniform(4, 6)),
        "unknowns": unknowns("c", "x"),
        "report": {"language": dice.choice(("en", "id"))},
    }


@pytest.mark.parametrize("seed", range(24))
def test_every_number_of_the_working_is_given_or_derived_and_it_ends_in_a_subtraction(seed):
    problem = random_problem(seed)
    solution = solved(problem)
    assert faults(problem, solution) == []
    last = solution.working[-1]
    final, initial = re.search(r"x = N₂ − N₁ = ([\d.]+) − ([\d.]+) = ", last.text).groups()
    assert float(final) - float(initial) == approx(solution.unknowns["x"].value, abs=0.1)


def test_in_feet_each_line_is_still_true():
    problem = example("draft-survey-cargo", report={"units": "imperial"})
    solution = solved(problem)
    assert [fault for fault in faults(problem, solution) if "from nowhere" not in fault] == []
    assert not any(re.search(r"\d (m|t)\b", step.text) for step in solution.working)


def test_the_form_has_both_surveys_side_by_side_and_lines_to_sign():
    problem = {
        "vessel": barge(),
        "state": {"survey": level(2), "weights": [{"name": "ballast", "mass": 1000}]},
        "changes": [{"type": "discharge", "name": "ballast", "mass": 900}, load("x", name="coal")],
        "final_survey": survey(5, (4.99, 5.01), 5),
        "unknowns": unknowns("x"),
    }
    rows = [re.split(r"\s{2,}", line) for line in rendered(problem, working=False).splitlines()]
    wanted = [
        ["Drafts (m)", "Initial survey", "Final survey"],
        ["Midship, port", "–", "4.990"],
        ["Quarter mean draft", "2.0000", "5.0000"],
        ["Displacement (t)", "3444.0", "9225.0"],
        ["ballast", "1000.0", "100.0"],
        ["Net displacement", "2444.0", "9125.0"],
        ["Loaded, by survey: coal", "6681.0"],
        ["Port and date", "Surveyor", "Master or chief officer"],
    ]
    assert [row for row in rows if row in wanted] == wanted
    assert "| **Displacement (t)** | **3444.0** | **9225.0** |" in rendered(problem, "markdown")


def test_what_else_is_asked_follows_the_form():
    problem = {"vessel": barge(), "state": {"survey": level(2)}, "targets": {"draft": {"max": 3}}}
    text = rendered(problem)
    assert text.index("Surveyor") < text.index("Targets")


def test_a_name_stays_text_in_the_form():
    problem = {"vessel": barge(), "state": {"survey": level(2), "weights": [{"name": "<b>x</b>", "mass": 5}]}}
    assert "<td>&lt;b&gt;x&lt;/b&gt;</td>" in rendered(problem, "html", working=False)


@pytest.mark.parametrize("more", [9, 60])
def test_the_form_prints_on_one_page(browser, more):
    problem = example("draft-survey-cargo")
    problem["state"]["weights"] += [{"name": f"Store {number}", "mass": 1} for number in range(more)]
    problem["state"]["survey"]["midship"] = {"port": 4.7, "starboard": 5.06}
    page = browser.new_page()
    page.set_content(rendered(problem, "html", working=False, language="id"))
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 1
