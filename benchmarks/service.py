"""The service under bounded load on loopback: its rate, its latency beside long plans, and its memory."""

import json
import selectors
import socket
import statistics
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import psutil

from benchmarks.harness import RANDOM, Figure, milliseconds
from keelsolve_service.examples import DECK_CARGO, FINISH_UPRIGHT, LIMITING_KG
from tests.service.serving import Running, client_for, in_process, until

HEALTH = b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"
CONNECTIONS = 8


def figures() -> Iterator[Figure]:
    with in_process("--workers", "2") as service:
        yield _rate(service)
        yield _latency(service)
        yield _memory(service)


def _rate(service: Running) -> Figure:
    def rate(requests: list[bytes]) -> float:
        start = time.perf_counter()
        _send(service, requests, CONNECTIONS)
        return len(requests) / (time.perf_counter() - start)

    rounds = [(rate([HEALTH] * 4000), rate([_deck_cargo() for _ in range(2000)])) for _ in range(5)]
    health, solves = (statistics.median(rates) for rates in zip(*rounds, strict=True))
    detail = f"{solves:,.0f} solves and {health:,.0f} health checks a second, on {CONNECTIONS} connections"
    return Figure("deck-cargo solves without working / GET /healthz, by rate", solves / health, detail, ">=", 0.2)


def _latency(service: Running) -> Figure:
    def percentile() -> float:
        return statistics.quantiles(_send(service, [_deck_cargo() for _ in range(3000)], 1), n=100)[98]

    idle, enough = percentile(), threading.Event()

    def plan_until_enough() -> list[float]:
        times: list[float] = []
        while not enough.is_set() and len(times) < 1000:
            times += _send(service, [_post(_long_plan())], 1)
        return times

    with ThreadPoolExecutor() as threads, client_for(service.url) as client:
        planners = [threads.submit(plan_until_enough) for _ in range(2)]
        try:
            until(lambda: 'keelsolve_jobs{pool="long"} 2.0' in client.get("/metrics").text)
            loaded = percentile()
        finally:
            enough.set()
    plans = [seconds for planner in planners for seconds in planner.result()]
    detail = (
        f"{milliseconds(loaded)} against {milliseconds(idle)} idle; "
        f"{len(plans)} plans of {statistics.mean(plans):.2g} s ran, two at a time"
    )
    return Figure("99th percentile of small solves, beside two long plans / idle", loaded / idle, detail)


def _memory(service: Running) -> Figure:
    def resident_after(count: int) -> float:
        _send(service, (_post(_varied()) for _ in range(count)), CONNECTIONS, statuses=(b"200", b"400", b"422"))
        process = psutil.Process(service.process.pid)
        return sum(each.memory_info().rss for each in (process, *process.children(recursive=True))) / 2**20

    early, middle, late = resident_after(10_000), resident_after(40_000), resident_after(50_000)
    detail = f"{early:.0f}, {middle:.0f} and {late:.0f} MiB resident in all processes, after 10,000, 50,000 and 100,000"
    return Figure("memory after 100,000 requests of varied shape / after 10,000", late / early, detail, "<=", 1.05)


def _post(problem: object) -> bytes:
    body = json.dumps(problem).encode()
    return b"POST /v1/solve HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body)


def _deck_cargo() -> bytes:
    state = {"displacement": RANDOM.uniform(4900, 5100), "kg": RANDOM.uniform(4.4, 4.6)}
    return _post(DECK_CARGO | {"state": state, "report": {"working": False}})


def _varied() -> object:
    """Names, expressions and the number of changes differ each time, so that any cache by shape is always missed."""
    name = f"w{RANDOM.randrange(10**9)}"
    loads = [
        {"type": RANDOM.choice(["load", "discharge"]), "mass": f"{RANDOM.uniform(1, 50):.6f} * 2 LT", "vcg": 4}
        for _ in range(RANDOM.randrange(12))
    ]
    roll = RANDOM.random()
    if roll < 0.01:
        return LIMITING_KG | {"changes": loads, "name": name}
    if roll < 0.1:
        return DECK_CARGO | RANDOM.choice([{name: 1}, {"unknowns": {name: {}}}])
    if roll < 0.4:
        return FINISH_UPRIGHT | {"changes": [*loads, *FINISH_UPRIGHT["changes"]]}
    return DECK_CARGO | {
        "changes": [*loads, {"type": "load", "name": name, "mass": name, "vcg": RANDOM.uniform(7, 12)}],
        "unknowns": {name: {}},
        "objective": {"maximize": name},
        "report": {"language": RANDOM.choice(["en", "id"])},
    }


def _long_plan() -> object:
    """The fewest of many unlike tanks that bring her upright and to a trim."""
    tanks = {
        f"T{number}": {
            "capacity": RANDOM.uniform(40, 90),
            "lcg": RANDOM.uniform(-60, 60),
            "tcg": RANDOM.uniform(-9, 9),
            "vcg": RANDOM.uniform(1, 5),
            "fsm": RANDOM.uniform(50, 300),
        }
        for number in range(100)
    }
    contents = {name: RANDOM.choice(["full", "empty", "50 %"]) for name in tanks}
    return {
        "vessel": {"lpp": 140, "hull": {"type": "particulars", "km": 9, "mtc": 200}, "tanks": tanks},
        "state": {"displacement": 20000, "kg": 7, "tcg": 0.25, "trim": 2.5, "tanks": contents},
        "changes": [{"type": "ballast", "minimize": "free_surface"}],
        "targets": {"list": "upright", "trim": 0},
    }


def _send(
    service: Running, requests: Iterable[bytes], connections: int, statuses: tuple[bytes, ...] = (b"200",)
) -> list[float]:
    """The time that each took. Bare sockets, since an HTTP client would be slower than the service that it times."""
    times, waiting = [], iter(requests)
    with selectors.DefaultSelector() as selector:

        def send_next(connection: socket.socket) -> None:
            if request := next(waiting, None):
                selector.modify(connection, selectors.EVENT_READ, time.perf_counter())
                connection.sendall(request)
            else:
                selector.unregister(connection)
                connection.close()

        for _ in range(connections):
            connection = socket.create_connection(("127.0.0.1", urlsplit(service.url).port), timeout=60)
            selector.register(connection, selectors.EVENT_READ)
            send_next(connection)
        while selector.get_map():
            ready = selector.select(60)
            assert ready, "no answer in 60 s"
            for key, _ in ready:
                answer = _answer(key.fileobj)
                times.append(time.perf_counter() - key.data)
                assert answer[9:12] in statuses, answer
                send_next(key.fileobj)
    return times


def _answer(connection: socket.socket) -> bytes:
    answer = b""
    while chunk := connection.recv(2**16):
        answer += chunk
        head, blank, body = answer.partition(b"\r\n\r\n")
        if blank and len(body) >= int(head.partition(b"content-length: ")[2].partition(b"\r")[0]):
            return answer
    raise ConnectionError("the service hung up")
