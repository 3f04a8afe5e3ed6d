"""Many problems in, a line each out."""

import asyncio
import contextlib
import logging
import tempfile
from collections.abc import AsyncIterator
from functools import partial

from litestar import Response, post
from litestar.response.base import ASGIResponse
from litestar.types import Receive, Scope, Send

from keelsolve_service import examples
from keelsolve_service.api.media import answer_type, body_type
from keelsolve_service.api.operations import COMPUTING_ERRORS, JSON, HttpRequest, Operation, Parameter
from keelsolve_service.api.service import Service, compute, service_of
from keelsolve_service.api.uploads import body_of, chunks
from keelsolve_service.batches.cases import line_cases, lines_of
from keelsolve_service.batches.lines import BatchLine, Tally, summary_line
from keelsolve_service.batches.local import quick_first, workers_of
from keelsolve_service.batches.ordering import in_order
from keelsolve_service.batches.parts import ListSource, Source, SweepSource
from keelsolve_service.batches.request import Batch, read_batch, require_rows
from keelsolve_service.batches.selecting import checked_paths, require_declared
from keelsolve_service.faults import busy
from keelsolve_service.logs import log

NDJSON = "application/x-ndjson"


class _Rows(ASGIResponse):
    """Sent as fast as the caller reads, and no further than it does. `held` is let go at the end."""

    def __init__(self, service: Service, source: Source, held: contextlib.AsyncExitStack) -> None:
        # A proxy that buffered the answer would hide both its progress and a caller who has gone.
        super().__init__(media_type=NDJSON, headers={"x-accel-buffering": "no"})
        self._service = service
        self._source = source
        self._held = held

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async with self._held:
            headers = [header for header in self.encode_headers() if header[0] != b"content-length"]
            await send({"type": "http.response.start", "status": 200, "headers": headers})
            sending = asyncio.ensure_future(self._send_rows(send, scope["state"]))
            hanging_up = asyncio.ensure_future(receive())
            try:
                await asyncio.wait((sending, hanging_up), return_when=asyncio.FIRST_COMPLETED)
                if sending.done():
                    sending.result()
                else:
                    scope["state"]["code"] = "hung_up"
            finally:
                sending.cancel()
                hanging_up.cancel()
                await asyncio.wait((sending, hanging_up))

    async def _send_rows(self, send: Send, state: dict[str, object]) -> None:
        settings, pool, tally = self._service.settings, self._service.long, Tally()
        workers = workers_of(pool, settings.solve_seconds, pool.size)
        if self._source.count == 1:
            workers = quick_first(self._service.quick, settings, workers)
        rows = in_order([self._source], workers)
        async with contextlib.aclosing(rows):
            async for done in rows:
                if done.trace and not tally["faults"]:
                    log(logging.ERROR, "internal error", request_id=state["request_id"], trace=done.trace)
                tally += done.tally
                try:
                    async with asyncio.timeout(settings.batch_stall_seconds):
                        await send({"type": "http.response.body", "body": done.lines, "more_body": True})
                except TimeoutError:
                    state["code"] = "stalled"
                    return
        await send({"type": "http.response.body", "body": summary_line(tally), "more_body": False})


class _RowsResponse(Response[_Rows]):
    def to_asgi_response(self, *_: object, **__: object) -> ASGIResponse:
        return self.content


@post(
    "/v1/batch",
    status_code=200,
    contract=Operation(
        summary="Solve a sweep or a list of problems",
        tag="Solving",
        takes={JSON: Batch, NDJSON: bytes},
        parameters=(
            Parameter("select", str, "Dotted paths, separated by commas: `select` for a body of NDJSON.", "after.gm"),
        ),
        examples={"Deck cargo by its height and the GM to keep": examples.DECK_CARGO_SWEEP},
        gives={NDJSON: bytes},
        line=BatchLine,
        answer="A `BatchLine` for each row, in order, and then the summary. Without that, the stream was cut.",
        errors=COMPUTING_ERRORS,
    ),
)
async def solve_batch(request: HttpRequest) -> _RowsResponse:
    """Send a problem and a sweep of its parameters, a list of problems, or NDJSON with a problem on each line. Each
    row's `solution` is what `/v1/solve` gives, with no `working` unless `report.working` asks for it. A row that
    cannot be used has an `error`, and spoils no other.

    A batch has at most 1,000,000 rows, unless the operator has set another limit. Hanging up stops the work."""
    answer_type(request)
    service = service_of(request)
    paths = [path.strip() for given in request.query_params.getall("select", []) for path in given.split(",")]
    select = checked_paths(paths, "/select") if any(paths) else None
    async with contextlib.AsyncExitStack() as held:
        await held.enter_async_context(_a_place(service))
        source: Source
        if body_type(request) == NDJSON:
            source = await held.enter_async_context(_spooled(request))
        else:
            body = await held.enter_async_context(body_of(request))
            source = await compute(request, read_batch, body, service.settings.batch_rows)
        if isinstance(source, SweepSource):
            require_declared(select, source.unknowns, "/select")
        source.select = select or source.select
        return _RowsResponse(_Rows(service, source, held.pop_all()))


@contextlib.asynccontextmanager
async def _a_place(service: Service) -> AsyncIterator[None]:
    service.long.require_room()
    if service.batches >= service.settings.batches:
        raise busy(f"it is running its limit of {service.settings.batches:,} batches")
    service.batches += 1
    try:
        yield
    finally:
        service.batches -= 1


@contextlib.asynccontextmanager
async def _spooled(request: HttpRequest) -> AsyncIterator[ListSource]:
    """Most clients read nothing until they have sent everything, so a large upload waits on disk."""
    settings = service_of(request).settings
    with tempfile.SpooledTemporaryFile(max(settings.quick_body_bytes, 1)) as spool:
        async for chunk in chunks(request, settings.batch_bytes):
            try:
                spool.write(chunk)
                spool.flush()
            except OSError:
                raise busy("it has no room on disk for this upload") from None

        def rows() -> int:
            return sum(1 for _ in lines_of(spool, settings.body_bytes))

        count = rows() if spool.tell() <= settings.quick_body_bytes else await asyncio.to_thread(rows)
        require_rows(count, settings.batch_rows, "")
        yield ListSource(partial(line_cases, spool, settings.body_bytes), count)
