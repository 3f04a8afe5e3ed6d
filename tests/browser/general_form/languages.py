"""The page in English and Indonesian."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.workbench import DECK_CARGO

# Each key, choice and kind of item that the form can come to from a problem, and whether it has words.
_WORDLESS = """async () => {
    const {schemaNamed, shapesOf, isScalar, isTable} = await import("/workbench/scripts/schema.js");
    const {choiceWords, fieldWords, itemWords} = await import("/workbench/scripts/form/wording.js");
    const {canSay} = await import("/workbench/scripts/language.js");
    const shapes = new Set([schemaNamed("Problem")]), found = {};
    for (const shape of shapes) {
        for (const [key, schema] of Object.entries(shape.properties)) {
            found[`${shape.title}.${key}`] = fieldWords(key, shape);
            const outer = shapesOf(schema);
            const inner = outer.flatMap(each => shapesOf(each.items || each.additionalProperties));
            if (outer.some(each => each.additionalProperties) || inner.some(each => each.properties)) {
                found[`one of ${key}`] = itemWords(key);
            }
            for (const forms of [outer, inner]) for (const each of forms) {
                for (const word of each.enum ?? []) found[`choice ${word}`] = choiceWords(word);
                if (!each.properties) continue;
                shapes.add(each);
                if (forms.some(isScalar) && key !== "vessel") found[`as ${each.title}`] = choiceWords(each.title);
            }
        }
    }
    for (const [key, {type}] of Object.entries(schemaNamed("Condition").properties)) {
        if (type === "number") found[`quantity ${key}`] = canSay(`noun.${key}`);
    }
    return [Object.keys(found).length, Object.keys(found).filter(key => !found[key])];
}"""


@pytest.mark.parametrize("language", ["en", "id"])
def test_all_that_the_form_can_show_has_words(bench, language):
    bench.page.locator("#language").select_option(language)
    count, wordless = bench.page.evaluate(_WORDLESS)
    assert count > 400
    assert wordless == []


def test_one_control_sets_the_language_of_the_page_the_answer_and_the_advice(bench):
    bench.solve()
    bench.page.get_by_label("Language").select_option("id")
    expect(bench.report).to_contain_text(re.compile("momen\\b", re.IGNORECASE))
    expect(bench.button("Hitung")).to_be_visible()
    assert '"language": "id"' in bench.page.locator("#curl").input_value()
    assert bench.problem == DECK_CARGO
    bench.field("Lambung", "KM").fill("")
    bench.solve()
    expect(bench.field("Lambung", "KM")).to_have_accessible_description(re.compile("^KM diperlukan"))
