"""Holding a request to its operation's media types, and answering in the one that it asks for."""

import re
from collections.abc import Collection

from litestar import Response

from keelsolve.interface import InputError, quoted
from keelsolve_service.api.operations import HTML, HttpRequest, Operation

# What clients send when nobody told them the type: `curl -d`, `fetch` of a string or a blob.
_UNLABELLED = ("", "application/x-www-form-urlencoded", "text/plain", "application/octet-stream")
_QUALITY = re.compile(r";\s*q=([01](?:\.\d*)?|\.\d+)")
# A report is one file with its styles and figures inline, and no script.
_REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"


def header(request: HttpRequest, name: bytes) -> str:
    return ", ".join([value.decode("latin-1") for key, value in request.scope["headers"] if key == name])


def _operation(request: HttpRequest) -> Operation:
    operation: Operation = request.route_handler.opt["contract"]
    return operation


def body_type(request: HttpRequest) -> str:
    """Which of the types that the operation takes was sent."""
    takes = _operation(request).takes
    if (encoding := header(request, b"content-encoding").lower()) not in ("", "identity"):
        raise InputError("media_type", f"Content-Encoding {quoted(encoding)} is not read. Send it unpacked.", "", 415)
    given = header(request, b"content-type").partition(";")[0].strip().lower()
    if given in takes:
        return given
    if given in _UNLABELLED:
        return next(iter(takes))
    detail = f"A body of type {quoted(given)} is not read here. Send the bytes themselves, as: {', '.join(takes)}."
    raise InputError("media_type", detail, "", 415)


def answer_type(request: HttpRequest) -> str:
    """Which of the types that the operation gives the caller likes best."""
    gives = _operation(request).gives
    accept = header(request, b"accept")
    if best := best_match(accept, gives):
        return best
    detail = f"No answer fits Accept: {quoted(accept)}. Accept one of: {', '.join(gives)}."
    raise InputError("not_acceptable", detail, "", 406)


def best_match(accept: str, offered: Collection[str]) -> str | None:
    """RFC 9110: the most exact range gives a type its quality, and 0 refuses it. A type that is named wins a tie."""
    if accept in offered:
        return accept
    if accept in ("", "*/*"):
        return next(iter(offered))
    qualities = {
        item.partition(";")[0].strip(): float(quality[1]) if (quality := _QUALITY.search(item)) else 1.0
        for item in accept.lower().split(",")
    }

    def liking(media_type: str) -> tuple[float, int]:
        ranges = (media_type, media_type.partition("/")[0] + "/*", "*/*")
        return next(((qualities[each], -rank) for rank, each in enumerate(ranges) if each in qualities), (0, 0))

    best = max(offered, key=liking)
    return best if liking(best)[0] > 0 else None


def answer(content: bytes, media_type: str, policy: str = _REPORT_POLICY) -> Response[bytes]:
    """`policy` is the content security policy, if this is a page."""
    headers = {"vary": "Accept", "content-security-policy": policy} if media_type == HTML else {"vary": "Accept"}
    return Response(content, media_type=media_type, headers=headers)


def query_of(request: HttpRequest) -> dict[str, object]:
    """A parameter that is repeated stays a list, so that a type which takes one value refuses it."""
    return {name: values[0] if len(values) == 1 else values for name, values in request.query_params.dict().items()}
