import copy
import json

import pytest

from keelsolve_service.api.operations import operation_of
from keelsolve_service.api.routes import ROUTES
from tests.service import altering, fuzzing
from tests.service.compatibility import breaks
from tests.service.serving import ROOT

COMMITTED = json.loads((ROOT / "openapi/openapi.json").read_bytes())
RELEASED = json.loads((ROOT / "openapi/released.json").read_bytes())


def test_the_committed_contract_is_the_one_served(client):
    is_current = client.get("/openapi.json").json() == COMMITTED
    assert is_current, "run `make openapi`"


def test_the_released_contract_is_not_broken():
    assert breaks(RELEASED, COMMITTED) == []


@pytest.mark.parametrize(
    ("name", "change", "broken"),
    [
        ("State", lambda schema: schema["properties"].pop("kg"), "/state/kg: gone"),
        ("State", lambda schema: schema["required"].append("kg"), "/state/kg: now required"),
        ("State", lambda schema: schema["properties"].update(kg={"type": "number"}), "/state/kg: string is refused"),
        ("Shift", lambda schema: schema["properties"]["type"].update(enum=["move"]), "values have changed"),
        ("Problem", lambda schema: schema["properties"]["changes"].update(maxItems=3), "maxItems has changed"),
        ("Solution", lambda schema: schema["required"].remove("summary"), "/summary: no longer always given"),
        ("Solution", lambda schema: schema["properties"]["status"]["enum"].append("odd"), "values have changed"),
        ("Condition", lambda schema: schema["properties"].update(gm={"type": "string"}), "/gm: string is new"),
        ("State", lambda schema: schema["properties"].update(ice={"type": "number"}), None),
        ("Condition", lambda schema: schema["properties"].update(ice={"type": "number"}), None),
    ],
)
def test_a_breaking_change_is_told_from_an_addition(name, change, broken):
    changed = copy.deepcopy(COMMITTED)
    change(changed["components"]["schemas"][name])
    found = breaks(COMMITTED, changed)
    assert any(broken in fault for fault in found) if broken else not found


def test_every_route_of_the_api_is_described():
    for handler in ROUTES:
        if any(path.startswith("/v1") for path in handler.paths) and handler.http_methods != {"OPTIONS"}:
            assert operation_of(handler), handler.paths
            assert handler.fn.__doc__, handler.paths


def test_each_example_of_the_contract_is_answered(client):
    for path, methods in COMMITTED["paths"].items():
        operation = methods.get("post", {})
        path = (
            path.format_map({each["name"]: each.get("example") for each in operation.get("parameters", ())})
            if operation
            else path
        )
        for media_type, body in operation.get("requestBody", {}).get("content", {}).items():
            for title, example in body.get("examples", {}).items():
                content = example["value"] if isinstance(example["value"], str) else json.dumps(example["value"])
                response = client.post(path, content=content, headers={"content-type": media_type})
                assert response.status_code == 200, title
                assert path != "/v1/solve" or response.json()["status"] == "solved", title


def test_schemathesis_finds_nothing_outside_the_contract(client):
    assert fuzzing.schemathesis(client, "--phases=examples,fuzzing", "--max-examples=8", "--seed=1")


def test_altered_examples_are_answered_within_the_contract(client):
    assert altering.altered_examples(client, count=150, seed=1) == {}
