"""The one handler that turns every error into a problem detail."""

import logging

import msgspec
from litestar import Request, Response
from litestar.exceptions import HTTPException, MethodNotAllowedException
from litestar.response.base import ASGIResponse
from litestar.types import Receive, Scope, Send

from keelsolve.interface import InputError, quoted
from keelsolve_service.api.methods import allowed
from keelsolve_service.api.operations import PROBLEM_JSON, HttpRequest
from keelsolve_service.api.uploads import discard_rest
from keelsolve_service.faults import ServiceError, internal, problem_detail
from keelsolve_service.logs import log

_HEADERS = {401: {"www-authenticate": "Bearer"}, 408: {"connection": "close"}, 503: {"retry-after": "2"}}


class _Refusal(ASGIResponse):
    """Sent whole at once, but not ended until the caller has finished sending."""

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await self.start_response(send)
        await send({"type": "http.response.body", "body": self.body, "more_body": True})
        if self.status_code != 408:
            await discard_rest(Request(scope, receive))
        await send({"type": "http.response.body", "body": b"", "more_body": False})


class _ProblemResponse(Response[bytes]):
    def to_asgi_response(self, *_: object, **__: object) -> ASGIResponse:
        return _Refusal(body=self.content, status_code=self.status_code, media_type=PROBLEM_JSON, headers=self.headers)


def handle_error(request: HttpRequest, error: Exception) -> Response[bytes]:
    if isinstance(error, MethodNotAllowedException) and error.headers:
        error.headers["allow"] = allowed(request, error.headers["allow"].split(", "))
    fault = _fault(request, error)
    state = request.scope["state"]
    state["code"] = fault.code
    if isinstance(fault, ServiceError) and fault.trace:
        log(logging.ERROR, "internal error", request_id=state["request_id"], trace=fault.trace)
    headers = error.headers if isinstance(error, HTTPException) else _HEADERS.get(fault.status)
    return _ProblemResponse(msgspec.json.encode(problem_detail(fault)), status_code=fault.status, headers=headers)


def _fault(request: HttpRequest, error: Exception) -> InputError | ServiceError:
    if isinstance(error, InputError | ServiceError):
        return error
    if not isinstance(error, HTTPException) or error.status_code >= 500:
        return internal(error)
    path = quoted(request.scope["path"])
    if error.status_code == 404:
        return InputError("not_found", f"There is nothing at {path}. /docs lists what there is.", "", 404)
    if error.status_code == 405:
        methods = next(iter((error.headers or {}).values()), "another method")
        why = (
            error.extra["why"]
            if isinstance(error.extra, dict)
            else f"{path} does not take {request.method}. Use {methods}."
        )
        return InputError("method_not_allowed", why, "", 405)
    return InputError("bad_request", f"{error.detail.rstrip('.')}.", "", error.status_code)
