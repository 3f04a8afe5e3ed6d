"""The inverse question: marked cells, and ballast."""

import pytest
from playwright.sync_api import expect
from scipy.optimize import brentq

from tests.browser.loading.screen import km_of

pytestmark = pytest.mark.slow


@pytest.fixture
def laden(barge):
    barge.page.get_by_label("Extents and free surface").check()
    return barge.weigh(1, "Cargo", 6000, 0, 0, 6).fill({"Weight 1, length": 100})


def test_the_most_deck_cargo_is_found_and_still_meets_her_limit_once_adopted(laden):
    laden.weigh(2, "Deck", "?", 0, 0, 20).proposal()
    most = brentq(lambda w: km_of(8000 + w) - (46000 + 20 * w) / (8000 + w) - 2, 0, 5000)
    expect(laden.page.locator("#marks output")).to_have_text(f"= {most:.1f} t")
    expect(laden.verdict).to_contain_text("Proposed")
    laden.button("Adopt").click()
    expect(laden.cell("Weight 2, tonnes")).to_have_value(f"{most:.1f}")
    assert laden.reload().figure("gm") == 2
    expect(laden.verdict).to_contain_text("Within limits")


def test_a_place_is_found_by_its_button_and_follows_later_edits(laden):
    laden.weigh(2, "Crane", 100, 20, 6, 10).weigh(3, "Counterweight", 200, 0, 0, 5)
    for column in ("LCG", "TCG"):
        laden.cell(f"Weight 3, {column}").click()
        laden.button("Find this").click()
    expect(laden.page.locator("#marks output")).to_have_text(["= −10.000 m", "= −3.000 m"])
    laden.fill({"Weight 2, tonnes": 50})
    expect(laden.page.locator("#marks output")).to_have_text(["= −5.000 m", "= −1.500 m"])
    laden.cell("Weight 3, TCG").press("Escape")
    expect(laden.cell("Weight 3, TCG")).to_have_value("0")


def test_a_wing_tank_is_filled_to_bring_her_upright(laden):
    laden.weigh(2, "Crane", 100, 0, 6, 10).fill({"starboard, per cent": "?"}).proposal()
    expect(laden.cell("starboard, per cent")).to_have_attribute("placeholder", f"? {100 * 80 / 205:.1f}")
    laden.button("Adopt").click()
    expect(laden.cell("starboard, tonnes")).to_have_value("80.0")


def test_a_plan_is_stepped_through_and_changes_nothing_until_adopted(laden):
    laden.weigh(2, "Crane", 100, 20, 6, 10).fill({"fuel, tonnes": 50})
    laden.field("water_density").fill("1.01")
    laden.button("Find ballast").click()
    # The crane's moments are 2000 and 600 t·m, and the tanks' levers 40 and 7.5 m.
    assert laden.proposal().figure("displacement") == 8150 + 50 + 80
    expect(laden.page.locator(".proposed:not(:empty)")).to_have_text(["→ 50.0 t", "→ 80.0 t"])
    laden.button("Step back").click()
    assert laden.figure("displacement") in (8150 + 50, 8150 + 80)
    expect(laden.verdict).to_contain_text("After step 1 of 2")
    laden.button("Step back").click()
    assert laden.figure("displacement") == 8150
    expect(laden.cell("aft, tonnes")).to_have_value("")

    laden.button("Adopt").click()
    assert (laden.stated("trim"), laden.stated("list")) == ("0.000 m even keel", "0.0° upright")
    expect(laden.cell("aft, density")).to_have_value("1.01")
    laden.button("Undo").click()
    assert laden.figure("displacement") == 8150


def test_a_plan_that_passes_through_a_large_list_can_be_made_gentler(screen):
    # Both wing tanks must be all but filled, and one alone heels her by over 5°.
    laden = screen.open("tender")
    laden.page.get_by_text("Limits and rule sets").click()
    laden.field("constraints").fill("tanks.port.mass >= 200")
    laden.field("goals.trim").fill("")
    laden.button("Find ballast").click()
    expect(laden.proposal().verdict).to_contain_text("Caution")
    expect(laden.verdict).not_to_contain_text("`")
    expect(laden.verdict).to_contain_text("See “Tanks and pumps”.")
    laden.button("Keep the list within 3°").click()
    expect(laden.proposal().verdict).to_contain_text("Within limits")
    lists = laden.page.locator("#steps tbody td:nth-child(5)").all_text_contents()
    assert len(lists) > 2
    assert max(float(text.split("°")[0]) for text in lists) <= 3


def test_an_edit_withdraws_the_plan(laden):
    laden.weigh(2, "Crane", 100, 20, 0, 10)
    laden.button("Find ballast").click()
    laden.proposal().fill({"Weight 2, tonnes": 120})
    expect(laden.button("Adopt")).to_be_hidden()
    expect(laden.outcome).to_contain_text("no longer holds")
    assert laden.figure("displacement") == 8120

    laden.button("Find ballast").click()
    laden.proposal().button("Adopt").click()
    laden.fill({"fuel, tonnes": 10}).count_prints()
    laden.button("Print").click()
    assert "Stop at" not in laden.printed()


def test_a_goal_that_cannot_be_reached_proposes_nothing_unless_the_nearest_is_asked_for(laden):
    laden.field("goals.trim").fill("3")
    laden.button("Find ballast").click()
    expect(laden.outcome).to_contain_text("Not reached")
    expect(laden.button("Adopt")).to_be_hidden()
    laden.page.get_by_label("Show the nearest she can get").check()
    laden.proposal().button("Adopt").click()
    expect(laden.cell("aft, per cent")).to_have_value("100.0")
    assert 0 < laden.figure("trim") < 3


def test_a_goal_does_not_set_aside_her_requirement_on_the_same_quantity(laden):
    laden.weigh(2, "Deck", 1000, 0, 0, "?").proposal()
    laden.page.get_by_label("What it is to do").select_option("gm")
    laden.field("goals.gm").fill("1.5")
    expect(laden.outcome).to_contain_text("Not reached")
    laden.field("goals.gm").fill("3")
    height = ((km_of(9000) - 3) * 9000 - 46000) / 1000
    expect(laden.page.locator("#marks output")).to_have_text(f"= {height:.3f} m")


def test_a_plan_that_its_problem_no_longer_gives_is_still_the_one_printed(laden):
    laden.weigh(2, "Crane", 100, 20, 0, 10)
    laden.button("Find ballast").click()
    laden.proposal().button("Adopt").click()
    laden.page.evaluate("""() => {
        const key = Object.keys(localStorage).find((one) => one.startsWith("keelsolve.condition."));
        const record = JSON.parse(localStorage[key]);
        record.working.reachedBy.problem.targets.trim = 0.2;
        localStorage[key] = JSON.stringify(record);
    }""")
    laden.reload().count_prints()
    laden.button("Print").click()
    report = laden.printed()
    assert "Stop at" in report
    assert "50 t pumped" in report


def test_each_step_is_held_to_the_stricter_of_two_limits(laden):
    for panel in ("Limits and rule sets", "Tanks and pumps"):
        laden.page.get_by_text(panel).click()
    for path, value in {"targets.gm.min": "2.5", "targets.list.within": "1", "ballast.mostList": "3"}.items():
        laden.field(path).fill(value)
    laden.field("ballast.everyStep").check()
    with laden.page.expect_request(lambda request: "during" in (request.post_data or "")) as asked:
        laden.button("Find ballast").click()
    assert asked.value.post_data_json["changes"][-1]["during"] == {"gm": {"min": 2.5}, "list": {"within": 1}}


def test_a_tank_that_is_pressed_up_is_adopted_as_100_per_cent(laden):
    # The only tank to starboard must be full: 205 t at 7.5 m.
    laden.weigh(2, "Crane", 205, 0, 7.5, 10).button("Find ballast").click()
    laden.proposal().button("Adopt").click()
    expect(laden.cell("starboard, per cent")).to_have_class("")
    # As tonnes, a heavier liquid would leave it slack.
    assert laden.fill({"starboard, density": 1.1}).figure("displacement") == 8205 + 220


def test_a_search_speaks_of_cells_and_forgets_what_they_held(laden):
    laden.fill({"Hold 1, stowage factor": 2, "Hold 1, per cent": 150, "Hold 1, tonnes": "?"}).proposal()
    expect(laden.outcome).to_contain_text("The greatest mass of Hold 1 is 1000 t")
    expect(laden.cell("Hold 1, per cent")).to_have_value("100.0")
    expect(laden.page.locator("#tables [aria-invalid]")).to_have_count(0)
    laden.weigh(2, "Crane (spare)", 10, 0, "?", 10)
    expect(laden.outcome).to_contain_text("TCG of Crane (spare) = 0 m")
    laden.fill({"Weight 1, VCG": 12})
    expect(laden.outcome).to_contain_text("no negative amount of cargo (Hold 1)")


def test_a_plan_that_cures_a_list_is_not_blamed_for_it(laden):
    laden.weigh(2, "Crane", 100, 0, 6, 10).button("Find ballast").click()
    expect(laden.proposal().verdict).to_contain_text("Within limits")
    laden.button("Step back").click()
    expect(laden.verdict).to_contain_text("Before the pumping starts she lists")


def test_a_search_that_fails_says_which_tank_would_help(laden):
    laden.weigh(2, "Crane", 100, 0, 6, 10).page.get_by_text("Tanks and pumps").click()
    laden.cell("starboard").uncheck()
    laden.button("Find ballast").click()
    expect(laden.outcome).to_contain_text("if these tanks may be used too: starboard")


def test_two_tanks_with_one_goal_take_the_least_that_reaches_it(laden):
    laden.weigh(2, "Crane", 100, 0, 6, 10).fill({"starboard, tonnes": "?", "port, tonnes": "?"})
    laden.page.get_by_label("What it is to do").last.select_option("list")
    expect(laden.page.locator("#marks output")).to_have_text(["= 80.0 t", "= 0.0 t"])
