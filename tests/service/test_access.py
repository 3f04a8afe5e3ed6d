import logging

import pytest

from keelsolve_service.api.server import warn_if_exposed
from keelsolve_service.settings import Settings
from tests.service.serving import in_thread

PLANNER = "https://planner.example"
PREFLIGHT = {"access-control-request-method": "POST", "access-control-request-headers": "content-type,x-api-key"}


@pytest.fixture(scope="module")
def guarded():
    with in_thread(api_keys=("first-key", "second-key"), cors_origins=(PLANNER,)) as client:
        yield client


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"authorization": "Bearer first-key"}, 200),
        ({"x-api-key": "second-key"}, 200),
        ({}, 401),
        ({"x-api-key": "first-ke"}, 401),
        ({"x-api-key": "clé".encode()}, 401),
        ({"authorization": "Basic first-key"}, 401),
    ],
)
def test_a_key_is_needed_and_never_logged(guarded, headers, status, caplog):
    caplog.set_level(logging.INFO, "keelsolve")
    assert guarded.get("/v1/vessels", headers=headers).status_code == status
    guarded.get("/healthz")
    logged = str([record.fields for record in caplog.records if record.name == "keelsolve"])
    assert "/v1/vessels" in logged
    assert "-ke" not in logged


def test_the_contract_says_which_operations_need_a_key(guarded):
    for path, methods in guarded.get("/openapi.json").json()["paths"].items():
        for method, operation in methods.items():
            refused = guarded.request(method, path).status_code == 401
            assert refused == bool(operation["security"]) == path.startswith(("/v1/", "/metrics"))


def test_cors_is_off_unless_set(client):
    response = client.options("/v1/solve", headers=PREFLIGHT | {"origin": PLANNER})
    assert "access-control-allow-origin" not in response.headers


def test_cors_lets_in_only_the_origins_set(guarded):
    preflight = guarded.options("/v1/solve", headers=PREFLIGHT | {"origin": PLANNER})
    assert preflight.is_success
    for response in (preflight, guarded.post("/v1/solve", headers={"origin": PLANNER})):
        assert response.headers["access-control-allow-origin"] == PLANNER
    assert "access-control-allow-origin" not in guarded.get("/healthz", headers={"origin": "https://b.example"}).headers


@pytest.mark.parametrize(
    ("address", "keys", "warned"),
    [("127.0.0.1", (), False), ("::1", (), False), ("0.0.0.0", (), True), ("0.0.0.0", ("key",), False)],
)
def test_serving_beyond_loopback_without_a_key_is_warned_of(address, keys, warned, caplog):
    warn_if_exposed(address, Settings(api_keys=keys))
    assert ("no API key" in caplog.text) == warned
