"""What a route promises. The OpenAPI document is written from it, and requests are held to it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from litestar import HttpMethod, Request, route
from litestar.datastructures import State
from litestar.handlers import BaseRouteHandler, HTTPRouteHandler

HttpRequest = Request[object, object, State]

JSON = "application/json"
HTML = "text/html"
ZIP = "application/zip"
PROBLEM_JSON = "application/problem+json"

# What any operation that reads a body and gives it to a worker may answer.
COMPUTING_ERRORS = (400, 408, 413, 415, 422, 503)


@dataclass(frozen=True)
class Parameter:
    """A parameter of the path, if the path names it, or else of the query or a header."""

    name: str
    type: object
    description: str
    example: object = None
    is_header: bool = False


@dataclass(frozen=True, kw_only=True)
class Operation:
    """Given to a handler as `contract=`. The handler's name is the operation's id, and its docstring the description.

    `takes` and `gives` map media types, the default first, to a msgspec type, `str` or `bytes`.
    """

    summary: str
    tag: str
    answer: str
    gives: Mapping[str, object]
    takes: Mapping[str, object] = field(default_factory=dict)
    parameters: tuple[Parameter, ...] = ()
    examples: Mapping[str, object] = field(default_factory=dict)
    answer_example: object = None
    # The type of each line of a stream. Client generators can take the stream itself only as bytes.
    line: object = None
    statuses: tuple[int, ...] = (200,)
    # Those of an answer, beside X-Request-ID.
    headers: tuple[str, ...] = ()
    errors: tuple[int, ...] = ()
    public: bool = False


def get(path: str, contract: Operation | None = None) -> HTTPRouteHandler:
    """Litestar's own `get` refuses HEAD. The server leaves out the body."""
    return route(path, http_method=[HttpMethod.GET, HttpMethod.HEAD], contract=contract)


def operation_of(handler: BaseRouteHandler) -> Operation | None:
    """None for a route outside the contract, such as a page's script."""
    return handler.opt.get("contract")
