import json

import jsonschema_rs
import pytest

from keelsolve_service.examples import DECK_CARGO_SWEEP, LIMITING_KG
from tests.service.batches.helpers import PROBLEM, case, most_cargo, parsed, sweep
from tests.service.serving import in_thread, until

NDJSON = {"content-type": "application/x-ndjson"}


def is_idle(client):
    return 'keelsolve_jobs{pool="long"} 0.0' in client.get("/metrics").text


def test_a_sweep_is_every_combination_in_order_with_its_end(client):
    axes = {"h": [9, 12], "g": {"from": 0.3, "to": 0.1, "step": -0.1}}
    response = client.post("/v1/batch", json=DECK_CARGO_SWEEP | {"sweep": axes})
    *rows, last = parsed(response.text)
    assert response.headers["content-type"] == "application/x-ndjson"
    assert [row["parameters"] for row in rows] == [{"h": h, "g": g} for h in (9, 12) for g in (0.3, 0.2, 0.1)]
    for index, row in enumerate(rows):
        value = pytest.approx(most_cargo(**row["parameters"]))
        assert (row["index"], row["solution"]) == (index, {"status": "solved", "unknowns": {"x": {"value": value}}})
    assert {key: count for key, count in last["summary"].items() if count} == {"total": 6, "solved": 6}


@pytest.mark.parametrize(
    ("problem", "axes"),
    [
        (PROBLEM, {"h": [9, 2, 1e300], "g": {"from": 0, "to": 0.7, "step": 0.02}}),
        (PROBLEM | {"report": {"working": True}}, {"h": [9, 10]}),
        (
            LIMITING_KG | {"vessel": "barge", "state": {"draft": "d", "kg": "h"}, "parameters": {"d": 1}},
            {"d": [2, 1, 9]},
        ),
    ],
)
def test_each_row_is_what_solve_gives_and_fits_the_contract(client, problem, axes):
    components = client.get("/openapi.json").json()["components"]
    validator = jsonschema_rs.validator_for({"$ref": "#/components/schemas/BatchLine", "components": components})
    lines = parsed(client.post("/v1/batch", json={"problem": problem, "sweep": axes}).text)
    assert len(lines) > 2
    assert all(map(validator.is_valid, lines))
    for row in lines[:-1]:
        request = {"report": {"working": False}} | problem | {"parameters": problem["parameters"] | row["parameters"]}
        assert client.post("/v1/solve", json=request).json() == (row.get("solution") or row["error"])


BAD = [json.dumps(case(h=float("nan"))), '{"state": {}, "state": {}}', json.dumps(PROBLEM | {"odd": 1}), "7"]
BAD += [json.dumps({"state": {"draft": 1}, "vessel": {"hull": {"type": "table", "hydrostatics": {"file": "t.csv"}}}})]
CODES = ["not_finite", "repeated_key", "unknown_key", "wrong_type", "file_refused"]


def test_a_bad_problem_in_a_list_spoils_no_other(client):
    body = '{"problems": [' + ",\n".join([*BAD, json.dumps(case("good"))]) + '], "select": ["after.gm"]}'
    *bad, good, last = parsed(client.post("/v1/batch", content=body).text)
    assert [row["error"]["code"] for row in bad] == CODES
    assert (good["name"], good["solution"]) == ("good", {"status": "solved", "after": {"gm": 0.3}})
    assert (last["summary"]["errors"], last["summary"]["total"]) == (5, 6)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_ndjson_however_it_was_saved(client, encoding):
    body = "\r\n".join([json.dumps(case("é"), ensure_ascii=False), "", "{cut", *BAD]).encode(encoding)
    good, *bad, _ = parsed(client.post("/v1/batch?select=after.gm", content=body, headers=NDJSON).text)
    assert (good["name"], good["solution"]["after"]) == ("é", {"gm": 0.3})
    assert [row["error"]["code"] for row in bad] == ["malformed_json", *CODES]


@pytest.mark.parametrize(
    ("change", "status", "pointer"),
    [
        ({"sweep": {"q": [1]}}, 422, "/sweep/q"),
        ({"sweep": {"h": []}}, 422, "/sweep/h"),
        ({"sweep": {"h": {"from": 2, "to": 1, "step": 1}}}, 422, "/sweep/h/step"),
        ({"sweep": {"h": {"from": 0, "to": 1, "step": 5e-324}}}, 422, "/sweep"),
        ({"sweep": {"h": {"from": 0, "to": 1}}}, 400, "/sweep/h/step"),
        ({"sweep": None}, 422, "/sweep"),
        ({"problems": []}, 422, "/problem"),
        ({"select": ["after.gm", "after.gmm"]}, 422, "/select/1"),
        ({"problem": PROBLEM | {"targets": {"gm": "y"}}}, 422, "/problem/targets/gm"),
    ],
)
def test_a_fault_of_the_whole_batch_is_refused_before_any_row(client, change, status, pointer):
    response = client.post("/v1/batch", json=DECK_CARGO_SWEEP | change)
    assert (response.status_code, response.json()["pointer"]) == (status, pointer)


def test_limits_are_named():
    with in_thread(batch_rows=3, batch_bytes=5000, body_bytes=1000) as client:
        assert "limit of 3 " in client.post("/v1/batch", json=sweep(4)).json()["detail"]
        assert "limit of 3 " in client.post("/v1/batch", content="{}\n" * 4, headers=NDJSON).json()["detail"]
        assert "limit of 5,000 " in client.post("/v1/batch", content=" " * 5001, headers=NDJSON).json()["detail"]
        long, good, _ = parsed(
            client.post("/v1/batch", content="x" * 3000 + "\n" + json.dumps(PROBLEM), headers=NDJSON).text
        )
        assert "limit of 1,000 " in long["error"]["detail"]
        assert good["solution"]["status"] == "solved"


def test_a_caller_who_stops_reading_stops_the_work_and_one_who_hangs_up_frees_its_place():
    with in_thread(batches=1) as client:
        with client.stream("POST", "/v1/batch", json=sweep(1_000_000) | {"select": None}) as response:
            lines = response.iter_lines()
            assert json.loads(next(lines))["index"] == 0
            assert client.post("/v1/solve", json=PROBLEM).status_code == 200
            until(lambda: all(is_idle(client) for _ in range(10)))
            assert client.post("/v1/batch", json=sweep(1)).status_code == 503
        until(lambda: client.post("/v1/batch", json=sweep(1)).status_code == 200)
        assert is_idle(client)


def test_a_caller_who_never_reads_is_cut_off_without_a_summary():
    with in_thread(batches=1, batch_stall_seconds=0.05) as client:
        request = client.build_request("POST", "/v1/batch", json=sweep(1_000_000) | {"select": None})
        response = client.send(request, stream=True)
        until(lambda: client.post("/v1/batch", json=sweep(1)).status_code == 200)
        with pytest.raises(Exception, match="incomplete chunked read"):
            response.read()


def test_her_items_her_next_state_and_units_may_be_selected(client):
    paths = ["items.*.mass", "state_after.displacement", "targets.gm.sensitivity_unit"]
    problem = PROBLEM | {"report": {"items": True, "state": True}}
    *rows, _ = parsed(
        client.post("/v1/batch", json={"problem": problem, "sweep": {"h": [9, 12]}, "select": paths}).text
    )
    for row, height in zip(rows, (9, 12), strict=True):
        cargo = most_cargo(h=height, g=problem["parameters"]["g"])
        assert row["solution"] == {
            "status": "solved",
            "items": [{"mass": 8000}, {"mass": pytest.approx(cargo)}],
            "state_after": {"displacement": pytest.approx(8000 + cargo)},
            "targets": {"gm": {"sensitivity_unit": "t/m"}},
        }


def test_a_sweep_refuses_to_select_an_unknown_that_it_lacks(client):
    in_body = client.post("/v1/batch", json=sweep(2) | {"select": ["after.gm", "nearest.unknowns.y"]})
    in_query = client.post("/v1/batch?select=after.gm,ranges.y.max", json=sweep(2))
    for response in in_body, in_query:
        assert (response.status_code, response.json()["pointer"]) == (422, "/select/1")


def test_ndjson_is_told_its_media_type_and_the_line_at_fault(client):
    body = f"{json.dumps(case())}\n\n{{bad\n"
    assert "Content-Type: application/x-ndjson" in client.post("/v1/batch", content=body).json()["detail"]
    rows = parsed(client.post("/v1/batch", content=body, headers=NDJSON).text)
    assert "at line 3, column 2" in rows[1]["error"]["detail"]
