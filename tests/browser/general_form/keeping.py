"""No action loses work unasked."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.workbench import DECK_CARGO, EXAMPLES, Workbench

# As release 7ebaf82 wrote it, in the midst of an edit of the JSON.
EARLIER_DRAFT = (
    r'{"problem":{"name":"<b>Lama","state":{"displacement":900,"kg":6},"report":{"language":"id"}},'
    r'"text":"{\n  \"name\": \"<b>Lama\",\n  \"state\": "}'
)


def own_problems(bench):
    """Their names, with their values in the list."""
    options = bench.page.locator("#example option[value^='own/']")
    return dict(options.evaluate_all("all => all.map(each => [each.text.split(' · ')[0], each.value])"))


def name_it(bench, name):
    bench.page.locator("#problem").get_by_label("Name", exact=True).first.fill(name)


def test_an_edit_and_an_earlier_releases_draft_outlast_an_example_and_a_reload(bench):
    name_it(bench, "Mine")
    bench.start_from("course-box-gm")
    bench.page.evaluate("draft => localStorage.setItem('keelsolve.draft', draft)", EARLIER_DRAFT)
    bench.reload()
    expect(bench.page.locator("#json")).to_have_value(json.loads(EARLIER_DRAFT)["text"])
    expect(bench.page.locator("#language")).to_have_value("id")
    bench.button("Urungkan").click()
    assert bench.problem == json.loads(EARLIER_DRAFT)["problem"]
    assert set(own_problems(bench)) == {"Mine", "<b>Lama"}
    bench.start_from(own_problems(bench)["Mine"])
    assert bench.problem == DECK_CARGO | {"name": "Mine"}


@pytest.mark.slow
def test_a_reload_keeps_the_language_the_example_and_text_that_is_no_json(bench):
    bench.start_from("course-box-gm")
    bench.page.locator("#language").select_option("id")
    bench.reload()
    assert (bench.problem, own_problems(bench)) == (EXAMPLES["course-box-gm"], {})
    expect(bench.page.locator("#language")).to_have_value("id")
    bench.tab("JSON")
    bench.page.locator("#json").fill('{"state": ')
    bench.reload()
    expect(bench.page.locator("#json")).to_have_value('{"state": ')


@pytest.mark.slow
def test_a_described_vessel_outlasts_the_choice_of_one_of_the_fleet(bench):
    name_it(bench, "Described")
    bench.page.get_by_label("Which vessel").select_option("kenari")
    name_it(bench, "Of the fleet")
    bench.reload()
    bench.start_from(own_problems(bench)["Described"])
    assert bench.problem["vessel"] == DECK_CARGO["vessel"]


@pytest.mark.slow
def test_undoing_the_choice_of_an_example_writes_over_nothing(bench):
    name_it(bench, "First")
    bench.start_from("blank/")
    bench.button("Undo").click()
    name_it(bench, "First again")
    assert list(own_problems(bench)) == ["First again"]


@pytest.mark.slow
def test_two_tabs_that_edit_one_problem_keep_both(bench, service):
    name_it(bench, "Shared")
    with bench.page.context.new_page() as page:
        page.goto(service)
        other = Workbench(page)
        name_it(other, "Theirs")
        name_it(bench, "Ours")
        other.reload()
        bench.reload()
        assert (bench.problem["name"], other.problem["name"]) == ("Ours", "Theirs")
        assert set(own_problems(bench)) == {"Ours", "Theirs"}


@pytest.mark.slow
def test_at_the_limit_nothing_is_dropped_and_one_can_be_removed(bench):
    bench.page.evaluate("""() => {
        for (let n = 1; n <= 50; n++) {
            const problem = {name: `No. ${n}`, state: {}};
            const kept = {problem, text: JSON.stringify(problem), saved: n};
            localStorage.setItem(`keelsolve.draft.${n}`, JSON.stringify(kept));
        }
    }""")
    name_it(bench, "One more")
    expect(bench.page.locator("#notice")).to_contain_text("you have 50, which is the limit")
    bench.page.once("dialog", lambda question: question.dismiss())
    bench.start_from("blank/")
    assert bench.problem["name"] == "One more"
    bench.tab("Your problems")
    bench.page.once("dialog", lambda question: question.accept())
    bench.page.get_by_role("button", name="Remove No. 7 ").click()
    expect(bench.page.locator("#notice")).to_be_empty()
    assert set(own_problems(bench)) == {"One more", *(f"No. {n}" for n in range(1, 51) if n != 7)}
