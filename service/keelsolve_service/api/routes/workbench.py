"""The workbench and its files."""

from litestar import Response
from litestar.exceptions import NotFoundException

from keelsolve_service.api.media import answer, answer_type
from keelsolve_service.api.operations import HTML, HttpRequest, Operation, get
from keelsolve_service.workbench.assets import assets

_PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; frame-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
)
# The report has its styles inline, so it is shown in a frame with a policy of its own, where no script runs.
_FRAME_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'self'"
)


@get(
    "/",
    contract=Operation(summary="Open the workbench", tag="Service", gives={HTML: str}, answer="A page.", public=True),
)
async def get_workbench(request: HttpRequest) -> Response[bytes]:
    """A page in which to edit a problem, solve it and read its report."""
    return answer(assets()["index.html"].content, answer_type(request), _PAGE_POLICY)


@get(
    "/loading",
    contract=Operation(
        summary="Open the loading screen", tag="Service", gives={HTML: str}, answer="A page.", public=True
    ),
)
async def get_loading_screen(request: HttpRequest) -> Response[bytes]:
    """A page in which to load a vessel of the fleet, see how she floats, and find her ballast."""
    return answer(assets()["loading.html"].content, answer_type(request), _PAGE_POLICY)


@get("/workbench/{name:path}")
async def get_workbench_asset(request: HttpRequest) -> Response[bytes]:
    asset = assets().get(request.path_params["name"].lstrip("/"))
    if asset is None:
        raise NotFoundException
    # Not cached, so that an upgrade never leaves a browser with modules of two versions.
    headers = {"cache-control": "no-cache", "content-security-policy": _FRAME_POLICY}
    return Response(asset.content, media_type=asset.media_type, headers=headers)
