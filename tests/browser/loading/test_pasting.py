"""Weights as spreadsheets copy them."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

# Each is 1200 t at (2.5, 0, 4) and 300.5 t at (-10, -1.5, 11).
FORMS = {
    "bare": "Steel\t1200\t2.5\t0\t4\r\nDeck\t300.5\t-10\t-1.5\t11\r\n",
    "thousands": "Steel\t1,200\t2.50\t-\t4\nDeck\t300.5\t(10.00)\t1.5 S\t11\nSubtotal hold 1\t1,500.5\t\t\t",
    "decimal comma": "Steel\t1.200\t2,5\t0\t4\nDeck\t300,5\t\u221210\t-1,5\t11",
    "spaced": "Steel;1\u00a0200;2,5;0;4\nDeck;300,5;-10;-1,5;11",
    "headed": (
        "Voyage 12\t\t\t\t\t\t\nNo\tItem\tWeight (t)\tVCG\tV. moment\tL.C.G. from midship\tTCG (+ port)\n"
        '1\t"Steel\n""A"""\t1200\t4\t4800\t2.5\t0\n\n2\tDeck\t300.5\t11\t3305.5\t-10\t-1.5\n\tTOTAL\t1500.5\t\t\t\t'
    ),
    "ditto": 'Steel\t600\t2.5\t0\t4\n"\t600\t2.5\t0\t4\n"\t300.5\t-10\t-1.5\t11',
    "units": "Name,Mass,LCG,TCG,KG\n,kg,cm,mm,m\nSteel,1200000,250,0,4\nDeck,300500,1000 aft,-1500,11",
    "indonesian": "Muatan\tMassa (ton)\tLCG\tTCG\tVCG\nBaja\t1.200,0\t2,5\t0\t4\nGeladak\t300,5\t-10\t1,5 kanan\t11",
}


def test_each_form_gives_the_same_ship(barge):
    mass = 2000 + 1200 + 300.5
    centre = {"lcg": 1200 * 2.5 - 300.5 * 10, "tcg": -300.5 * 1.5, "kg": 2000 * 5 + 1200 * 4 + 300.5 * 11}
    expected = {"displacement": mass} | {name: moment / mass for name, moment in centre.items()}
    for form, text in FORMS.items():
        barge.paste("Weight 1, name", text)
        assert {name: barge.figure(name) for name in expected} == pytest.approx(expected, abs=5e-4), form
        barge.page.keyboard.press("Control+z")
        assert barge.figure("displacement") == 2000


def test_rows_under_headers_are_added_and_what_is_left_out_is_named(barge):
    barge.weigh(1, "Stores", 50, 0, 0, 9).paste("Weight 1, name", FORMS["headed"])
    assert barge.figure("displacement") == 2000 + 50 + 1500.5
    expect(barge.page.locator("#pasted")).to_have_text("Rows pasted: 2. Left out: No; V. moment; Voyage 12; TOTAL.")
    expect(barge.cell("Weight 2, name")).to_have_value('Steel "A"')


def test_what_could_be_misread_changes_nothing(barge):
    refused = {
        "Item\tWeight\tLCG from AP\tVCG\nSteel\t100\t50\t4": "“LCG from AP”",
        "Item\tWeight\tLCG\tTCG (+stbd)\tVCG\nSteel\t100\t5\t2\t4": "“TCG (+stbd)”",
        "Item\tWeight\tLCG\tTCG (-P)\tVCG\nSteel\t100\t5\t2\t4": "“TCG (-P)”",
        "Item\tWeight\tLCG (fwd -)\tVCG\nSteel\t100\t5\t4": "“LCG (fwd -)”",
        "Item,Weight,LCG,VCG\nSteel,1,200,5,4": "“Steel” has more cells",
        "Item\tWeight (stone)\tLCG\tVCG\nSteel\t100\t5\t4": "“Weight (stone)”",
        "Item\tWeight\tLCG\tKG\tVCG\nSteel\t100\t5\t4\t6": "“VCG”",
        "Steel\t100\t4\t400\t5\t500": "more columns",
        "Box\t1\t0\t0\t4\n" * 501: "up to 500 weights",
        "Box\t1\t0\t0\t4\n" * 20_000: "up to 200000 characters",
    }
    for text, words in refused.items():
        barge.paste("Weight 1, name", text)
        expect(barge.page.locator("#pasted .error")).to_contain_text(words)
        assert barge.figure("displacement") == 2000


def test_a_number_that_could_be_either_is_not_guessed(barge):
    barge.paste("Weight 1, name", "Steel\t1,200\t0\t0\t4")
    expect(barge.verdict).to_contain_text("ambiguous")


def test_a_dash_puts_no_weight_on_her_keel(barge):
    barge.paste("Weight 1, name", "Crane\t100\t5\t-\t-")
    expect(barge.verdict).to_contain_text("No answer")
    expect(barge.cell("Weight 1, VCG")).to_have_value("")


def test_a_column_fills_tanks_downwards(barge):
    barge.paste("aft, sounding", "1\n2,5\n4\n")
    assert barge.figure("displacement") == pytest.approx(2000 + 7.5 * 50 * 1.025, abs=0.05)
