"""Deadlines, full queues, lost workers and limits, against real worker processes."""

import contextlib
import json
import socket
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from litestar import Response, post

from keelsolve_service.api.operations import HttpRequest, Operation
from keelsolve_service.api.routes import ROUTES
from keelsolve_service.api.service import compute, compute_quick_first
from keelsolve_service.api.uploads import body_of
from keelsolve_service.examples import BARGE_HYDROSTATICS, DECK_CARGO, HYDROSTATIC_TABLE
from tests.service import slow_jobs
from tests.service.serving import in_thread, until


@post("/jobs/{name:str}", contract=Operation(summary="", tag="", answer="", takes={"text/plain": str}, gives={}))
async def run_job(request: HttpRequest) -> Response[bytes]:
    async with body_of(request) as body:
        return Response(await compute(request, getattr(slow_jobs, request.path_params["name"]), body.decode()))


@post("/small-job", contract=Operation(summary="", tag="", answer="", takes={"text/plain": str}, gives={}))
async def run_small_job(request: HttpRequest) -> Response[bytes]:
    async with body_of(request) as body:
        return Response(await compute_quick_first(request, slow_jobs.hold, body.decode()))


def serving(**settings):
    return in_thread(routes=[*ROUTES, run_job, run_small_job], **settings)


@pytest.fixture(scope="module")
def client():
    with serving(queue=1, body_bytes=2**20, upload_seconds=1, worker_memory_bytes=2**32) as client:
        yield client


@contextlib.contextmanager
def holding(client, folder):
    """A job in progress: its future response, and its process."""
    with ThreadPoolExecutor() as threads:
        response = threads.submit(client.post, "/jobs/hold", content=str(folder))
        try:
            yield response, holder(folder)
        finally:
            (folder / "go").touch()


def holder(folder):
    until((folder / "pid").exists)
    return psutil.Process(int((folder / "pid").read_text()))


def opening(client, length):
    connection = socket.create_connection((client.base_url.host, client.base_url.port), timeout=30)
    connection.sendall(f"POST /jobs/hold HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length}\r\n\r\n".encode())
    return connection


def still_works(client, folder):
    (folder / "go").touch()
    return client.post("/jobs/hold", content=str(folder)).text == "done"


def test_a_full_queue_refuses_long_work_but_not_small_problems(client, tmp_path):
    with ThreadPoolExecutor() as threads, holding(client, tmp_path) as (first, _):
        second = threads.submit(client.post, "/jobs/hold", content=str(tmp_path))
        until(lambda: 'keelsolve_jobs{pool="long"} 2.0' in client.get("/metrics").text)
        refused = client.post("/jobs/hold", content=str(tmp_path))
        assert (refused.status_code, refused.json()["code"]) == (503, "busy")
        assert int(refused.headers["retry-after"]) > 0
        assert client.post("/v1/solve", json=DECK_CARGO).json()["status"] == "solved"
        assert client.get("/healthz").json()["status"] == "ok"
    assert first.result().text == second.result().text == "done"


def test_small_tables_do_not_wait_behind_long_work(tmp_path):
    with serving(queue=0, quick_seconds=10) as client, holding(client, tmp_path):
        assert client.post("/v1/tables/hydrostatics", content=HYDROSTATIC_TABLE).status_code == 200
        assert client.post("/v1/hydrostatics", json=BARGE_HYDROSTATICS).status_code == 200
        assert client.post("/v1/tables/hydrostatics", content=HYDROSTATIC_TABLE + "\n" * 2**15).status_code == 503


def test_a_batch_of_one_small_problem_does_not_wait_behind_long_work(client, tmp_path):
    lines = {"content-type": "application/x-ndjson"}
    with holding(client, tmp_path):
        rows = [
            json.loads(client.post("/v1/batch", content=json.dumps(problem), headers=lines).text.splitlines()[0])
            for problem in (DECK_CARGO, DECK_CARGO | {"unknowns": {}})
        ]
    assert rows[0]["solution"]["unknowns"]["x"]["value"] == pytest.approx(650)
    assert rows[1]["error"]["code"] == "undeclared_name"


def test_a_small_body_that_proves_slow_is_passed_on(tmp_path):
    with serving(quick_seconds=0.05) as client, ThreadPoolExecutor() as threads:
        response = threads.submit(client.post, "/small-job", content=str(tmp_path))
        try:
            until(lambda: 'keelsolve_jobs{pool="long"} 1.0' in client.get("/metrics").text)
            assert client.post("/v1/solve", json=DECK_CARGO | {"unknowns": {}}).status_code == 422
        finally:
            (tmp_path / "go").touch()
        assert response.result().text == "done"


def test_a_job_does_not_wait_for_ever(tmp_path):
    with serving(queue_seconds=0.05) as client, holding(client, tmp_path):
        assert "limit of 0.05 s" in client.post("/jobs/hold", content=str(tmp_path)).json()["detail"]


def test_the_deadline_stops_the_process(tmp_path):
    with serving(solve_seconds=0.5, grace_seconds=0.5) as client, holding(client, tmp_path) as (response, worker):
        assert (response.result().status_code, response.result().json()["code"]) == (422, "time_limit")
        until(lambda: not worker.is_running())
        assert still_works(client, tmp_path)


def test_a_worker_that_dies_is_replaced_and_its_caller_told(client, tmp_path):
    with holding(client, tmp_path) as (response, worker):
        worker.kill()
        assert (response.result().status_code, response.result().json()["code"]) == (500, "worker_died")
    assert still_works(client, tmp_path)


def test_a_worker_that_dies_idle_costs_no_request(client, tmp_path):
    assert still_works(client, tmp_path)
    worker = holder(tmp_path)
    worker.kill()
    until(lambda: not worker.is_running())
    assert still_works(client, tmp_path)


def test_hanging_up_stops_the_work(client, tmp_path):
    with opening(client, len(bytes(tmp_path))) as connection:
        connection.sendall(bytes(tmp_path))
        worker = holder(tmp_path)
    until(lambda: not worker.is_running(), seconds=15)
    assert still_works(client, tmp_path)


def test_a_fault_is_logged_by_its_place_and_without_the_request(client, caplog):
    response = client.post("/jobs/fail", content="confidential cargo")
    assert (response.status_code, response.json()["code"]) == (500, "internal")
    (logged,) = [record.fields for record in caplog.records if record.message == "internal error"]
    assert logged["request_id"] == response.headers["x-request-id"]
    assert "in fail" in logged["trace"]
    assert "confidential" not in logged["trace"] + response.text


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps a worker's memory")
def test_a_job_past_the_cap_on_memory_is_refused(client):
    assert "4,294,967,296 bytes" in client.post("/jobs/hoard", content=str(2**32)).json()["detail"]


def test_a_large_body_is_refused_before_it_is_sent(client):
    with opening(client, 2**40) as connection:
        assert connection.recv(4096).startswith(b"HTTP/1.1 413")


@pytest.mark.parametrize("chunked", [False, True])
def test_a_caller_that_sends_everything_first_still_hears_of_the_limit(client, chunked):
    body = b" " * 2**24
    response = client.post("/v1/solve", content=iter([body]) if chunked else body, headers={"connection": "close"})
    assert response.status_code == 413
    assert "1,048,576 bytes" in response.json()["detail"]


def test_a_body_that_never_comes_is_given_up(client):
    with opening(client, 10) as connection:
        assert connection.recv(4096).startswith(b"HTTP/1.1 408")


def test_bodies_in_hand_share_one_cap(tmp_path):
    large = b" " * 990
    with serving(buffered_bytes=1000, quick_body_bytes=500) as client:
        with holding(client, tmp_path):
            assert "1,000 bytes" in client.post("/v1/solve", content=large).json()["detail"]
        assert client.post("/v1/solve", content=large).status_code == 400
