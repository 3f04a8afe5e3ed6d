"""A request's id, its line in the log and its count in the metrics. Neither holds its path, query or body."""

import logging
import os
import re
import time
from collections.abc import Iterator
from functools import cache

from litestar.types import ASGIApp, Message, Receive, Scope, Send
from prometheus_client import CollectorRegistry, Counter, Histogram, ProcessCollector
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from keelsolve_service.api.service import Service
from keelsolve_service.logs import log

_PLAIN_ID = re.compile(rb"[\w.:-]{1,64}")
_METHODS = frozenset(("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"))
_BUCKETS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60)


class _Pools(Collector):
    def __init__(self, service: Service) -> None:
        self._pools = (service.quick, service.long)

    def collect(self) -> Iterator[Metric]:
        workers = GaugeMetricFamily("keelsolve_workers", "Worker processes.", labels=["pool"])
        jobs = GaugeMetricFamily("keelsolve_jobs", "Jobs that are running or waiting.", labels=["pool"])
        replaced = CounterMetricFamily("keelsolve_workers_replaced", "Workers stopped or lost.", labels=["pool"])
        for pool in self._pools:
            workers.add_metric([pool.name], pool.size)
            jobs.add_metric([pool.name], pool.admitted)
            replaced.add_metric([pool.name], pool.replaced)
        yield from (workers, jobs, replaced)


class Observer:
    """Wraps the whole application, so that it sees requests that match no route too."""

    def __init__(self, app: ASGIApp, service: Service) -> None:
        self._app = app
        self.registry = registry = CollectorRegistry()
        registry.register(_Pools(service))
        ProcessCollector(registry=registry)
        requests = Counter("keelsolve_requests", "Requests answered.", ["route", "method", "status"], registry=registry)
        seconds = Histogram("keelsolve_request_seconds", "Time taken.", ["route"], registry=registry, buckets=_BUCKETS)
        self._requests, self._seconds = cache(requests.labels), cache(seconds.labels)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        start, status, state = time.perf_counter(), 500, scope["state"]
        given = next((value for key, value in scope["headers"] if key == b"x-request-id"), b"")
        request_id = given if _PLAIN_ID.fullmatch(given) else os.urandom(8).hex().encode()
        state["request_id"] = request_id.decode()

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                ours = [(b"x-request-id", request_id), (b"x-content-type-options", b"nosniff")]
                message["headers"] = [*message["headers"], *ours]
            await send(message)

        try:
            await self._app(scope, receive, send_with_id)
        finally:
            seconds = time.perf_counter() - start
            route = scope.get("path_template", "unmatched") or "/"
            method = str(scope.get("method")) if scope.get("method") in _METHODS else "other"
            self._requests(route, method, status).inc()
            self._seconds(route).observe(seconds)
            log(
                logging.INFO,
                "request",
                request_id=state["request_id"],
                method=method,
                route=route,
                status=status,
                code=state.get("code"),
                milliseconds=round(1000 * seconds, 2),
            )
