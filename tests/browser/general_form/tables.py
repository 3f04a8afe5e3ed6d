"""Reading a table from a file into the problem."""

import io

import openpyxl
from playwright.sync_api import expect

from tests.browser.workbench import value_of

# KM is 5.3 m at every draft, so the deck cargo is still 650 t.
BOOKLET = "Made-up ship\nSarat (m);Benaman (t);Catatan;KM (m)\n3,0;4000,5;a;5,3\n5,0;7000,5;b;5,3\n7,0;10000,5;c;5,3\n"


def test_a_dropped_table_is_shown_as_read_and_used(bench):
    dropped = bench.page.evaluate_handle(
        "text => { const drag = new DataTransfer(); drag.items.add(new File([text], 'ship.csv')); return drag }",
        BOOKLET,
    )
    bench.page.dispatch_event("main", "drop", {"dataTransfer": dropped})
    reading = bench.page.get_by_role("region", name="How it was read")
    expect(reading).to_contain_text("3 rows, separated by semicolon, with a decimal comma")
    expect(reading.get_by_role("row", name="Sarat")).to_contain_text(["draft"])
    expect(reading.get_by_role("row", name="Catatan ignored")).to_be_visible()
    bench.button("Use in the problem").click()
    solution = bench.solve()
    assert (solution["method"], value_of("x", solution)) == ("booklet", 650)


def test_a_workbook_with_a_bad_row_is_mended_and_becomes_a_tank(bench):
    bench.expected_refusals = [422]
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["Volume (m3)", "VCG (m)"], [10, 0.5], [20, "1.o"], [30, 1.5]):
        workbook.active.append(row)
    workbook.save(content)
    bench.tab("Read a table")
    with bench.page.expect_file_chooser() as chooser:
        bench.button("Choose a file…").click()
    chooser.value.set_files({"name": "tank 4.xlsx", "mimeType": "application/zip", "buffer": content.getvalue()})
    expect(bench.page.locator("#table-reading .error")).to_contain_text("1.o")
    bench.page.get_by_label("Skip rows").fill("3")
    bench.page.keyboard.press("Tab")
    bench.button("Use in the problem").click()
    assert bench.problem["vessel"]["tanks"]["tank_4"]["table"]["rows"] == [[10, 0.5], [30, 1.5]]


def test_tables_of_what_limits_her_go_to_their_places(bench):
    files = {
        "frames.csv": "Fr,x (mm)\n0,0\nA,600",
        "strength.csv": "Frame,SF\n0,900\nA,800",
        "weights.csv": "Aft end,Fwd end,Weight\n0,5,40\n5,9,60",
        "hold 1.csv": "Volume,VCG\n0,1\n900,4",
        "max kg.csv": "Draft,KG\n3,7\n5,6",
    }
    bench.tab("Read a table")
    for name, text in files.items():
        bench.page.set_input_files("#table-file", {"name": name, "mimeType": "text/csv", "buffer": text.encode()})
        expect(bench.page.locator("#table-reading h2")).to_have_text(name)
        bench.button("Use in the problem").click()
    vessel = bench.problem["vessel"]
    assert vessel["frames"]["rows"] == [[0, 0], ["A", 0.6]]
    assert vessel["strength"]["sea"]["rows"] == [["frame 0", -900, 900], ["frame A", -800, 800]]
    assert vessel["lightship"]["mass"] == 100 and vessel["lightship"]["distribution"]["rows"] == [
        [0, 5, 40],
        [5, 9, 60],
    ]
    assert vessel["holds"]["hold_1"]["table"]["rows"] == [[0, 1], [900, 4]]
    assert vessel["kg_limit"] == {"columns": ["draft", "kg"], "rows": [[3, 7], [5, 6]]}
