"""`keelsolve serve` as a process: its log, and how it ends."""

import json
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import psutil
import pytest

from keelsolve_service.examples import DECK_CARGO
from tests.service.serving import client_for, in_process, until


def ended(processes):
    try:
        return all(not process.is_running() or process.status() == psutil.STATUS_ZOMBIE for process in processes)
    except psutil.NoSuchProcess:
        return False


def refuses_connections(address):
    with socket.socket() as probe:
        return probe.connect_ex(address) != 0


@pytest.mark.slow
def test_sigterm_finishes_what_is_in_flight_and_leaves_nothing(fleet_folder):
    body = json.dumps(DECK_CARGO).encode()
    head = f"POST /v1/solve HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: {len(body)}\r\n\r\n"
    with in_process("--workers", "1", "--fleet", str(fleet_folder)) as service:
        address = ("127.0.0.1", urlsplit(service.url).port)
        children = psutil.Process(service.process.pid).children(recursive=True)
        with socket.create_connection(address, timeout=60) as connection:
            connection.sendall(head.encode())
            assert b"100 Continue" in connection.recv(4096)
            # As an init system does it: every process at once.
            for process in (service.process, *children):
                process.terminate()
            until(lambda: refuses_connections(address))
            connection.sendall(body)
            assert b'"status":"solved"' in connection.makefile("rb").read()
        assert service.process.wait(60) == 0
        until(lambda: ended(children))
        log = {line["event"]: line for line in service.log()}
        assert log["broken vessel"]["file"] == "lost.json"
        assert (log["request"]["route"], log["request"]["status"]) == ("/v1/solve", 200)
        assert "deck cargo" not in service.log_file.read_text()


@pytest.mark.slow
def test_workers_do_not_outlive_a_service_that_is_killed():
    with in_process("--workers", "1") as service, client_for(service.url) as client:
        assert 'keelsolve_workers{pool="long"} 1.0' in client.get("/metrics").text
        children = psutil.Process(service.process.pid).children(recursive=True)
        assert len(children) >= 2
        service.process.kill()
        until(lambda: ended(children))


def test_a_port_in_use_is_told_plainly():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [sys.executable, "-m", "keelsolve_service", "serve", "--port", str(taken.getsockname()[1])]
        result = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert result.returncode == 2
    assert "--port" in result.stderr
