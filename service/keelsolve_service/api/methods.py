"""The methods that a path takes, as `Allow` tells them in a 405 and in the answer to OPTIONS."""

from collections.abc import Iterable

from keelsolve_service.api.operations import HttpRequest
from keelsolve_service.api.service import service_of

_WRITING = ("PUT", "DELETE")


def allowed(request: HttpRequest, routed: Iterable[str]) -> str:
    """A read-only service routes PUT and DELETE only to say why it refuses them."""
    writable = service_of(request).settings.writable
    return ", ".join(sorted(method for method in routed if writable or method not in _WRITING))
