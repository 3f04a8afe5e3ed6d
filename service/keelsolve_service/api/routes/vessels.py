"""The fleet: to read, and under `--writable` to change."""

import re

from litestar import HttpMethod, Response, put, route
from litestar.exceptions import MethodNotAllowedException

from keelsolve.interface import Layout, Vessel, filing
from keelsolve_service import examples, fleet_jobs
from keelsolve_service.api.media import answer, answer_type, body_type, header
from keelsolve_service.api.methods import allowed
from keelsolve_service.api.operations import COMPUTING_ERRORS, JSON, ZIP, HttpRequest, Operation, Parameter, get
from keelsolve_service.api.service import service_of
from keelsolve_service.api.uploads import body_of
from keelsolve_service.fleet_jobs import FleetListing, FleetVessel

_NAME = Parameter("name", str, "As the fleet lists her.")
_IF_MATCH = Parameter("If-Match", str, "Only if she is still the version with this `ETag`.", is_header=True)
_METHODS = ("GET", "HEAD", "OPTIONS", "PUT", "DELETE")
_READING_ERRORS, _WRITING_ERRORS = (422, 503), (405, 409, 412, 503, 507)


@get(
    "/v1/vessels",
    contract=Operation(
        summary="List the fleet", tag="Ships", gives={JSON: FleetListing}, answer="The fleet.", errors=_READING_ERRORS
    ),
)
async def list_vessels(request: HttpRequest) -> Response[bytes]:
    """The vessels in the fleet's folder, the files there that could not be read, and whether it may be changed."""
    media_type, service = answer_type(request), service_of(request)
    return answer(await service.quick.run(fleet_jobs.list_vessels, service.settings.writable), media_type)


@get(
    "/v1/vessels/{name:str}",
    contract=Operation(
        summary="Get a vessel",
        tag="Ships",
        parameters=(_NAME,),
        gives={JSON: Vessel},
        answer="The vessel.",
        headers=("ETag",),
        errors=(404, *_READING_ERRORS),
    ),
)
async def get_vessel(request: HttpRequest) -> Response[bytes]:
    """A vessel as she is filed. Her tables and meshes are named, and not sent."""
    media_type = answer_type(request)
    content, tag = await service_of(request).quick.run(fleet_jobs.get_vessel, request.path_params["name"])
    response = answer(content, media_type)
    response.headers["etag"] = tag
    return response


@get(
    "/v1/vessels/{name:str}/layout",
    contract=Operation(
        summary="Get a vessel's layout",
        tag="Ships",
        parameters=(_NAME,),
        gives={JSON: Layout},
        answer="Her tanks, holds and outline.",
        errors=(404, *_READING_ERRORS),
    ),
)
async def get_layout(request: HttpRequest) -> Response[bytes]:
    """What it takes to draw her: each tank and hold with its use, capacity and extents, and the outline of her hull."""
    media_type = answer_type(request)
    return answer(await service_of(request).quick.run(fleet_jobs.get_layout, request.path_params["name"]), media_type)


@put(
    "/v1/vessels/{name:str}",
    contract=Operation(
        summary="Add or replace a vessel",
        tag="Ships",
        parameters=(
            Parameter("name", str, "What problems will call her.", "barge"),
            _IF_MATCH,
            Parameter("If-None-Match", str, "`*`: only if the fleet has no vessel of this name.", is_header=True),
        ),
        takes={JSON: Vessel, ZIP: bytes},
        examples={"A barge": examples.BARGE_HYDROSTATICS["vessel"]},
        gives={JSON: FleetVessel},
        answer="She is filed: 201 if she is new. Read her `warnings`.",
        statuses=(200, 201),
        headers=("ETag",),
        errors=(404, *COMPUTING_ERRORS, *_WRITING_ERRORS),
    ),
)
async def put_vessel(request: HttpRequest) -> Response[bytes]:
    """Only where the service was started with `--writable`. Send her JSON with its tables inline, or a ZIP of her JSON
    and the files that it names. She is read and checked first: one that is refused replaces nothing."""
    _require_writable(request)
    media_type, name = answer_type(request), request.path_params["name"]
    filing.require_name(name)
    async with body_of(request) as body:
        # Not stopped if the caller hangs up: she would be filed or not by chance.
        content, tag, is_new = await service_of(request).long.run(
            fleet_jobs.put_vessel, body, name, _precondition(request), body_type(request) == ZIP
        )
    response = answer(content, media_type)
    response.headers["etag"], response.status_code = tag, 201 if is_new else 200
    return response


@route(
    "/v1/vessels/{name:str}",
    http_method=HttpMethod.DELETE,
    status_code=200,
    contract=Operation(
        summary="Delete a vessel",
        tag="Ships",
        parameters=(_NAME, _IF_MATCH),
        gives={},
        answer="She is gone.",
        statuses=(204,),
        errors=(404, 422, *_WRITING_ERRORS),
    ),
)
async def delete_vessel(request: HttpRequest) -> Response[bytes]:
    """Only where the service was started with `--writable`. The files that were sent with her go too."""
    _require_writable(request)
    await service_of(request).long.run(fleet_jobs.delete_vessel, request.path_params["name"], _precondition(request))
    return Response(b"", status_code=204)


@route("/v1/vessels/{name:str}", http_method=HttpMethod.OPTIONS)
async def get_vessel_methods(request: HttpRequest) -> Response[bytes]:
    return Response(b"", status_code=204, headers={"allow": allowed(request, _METHODS)})


def _require_writable(request: HttpRequest) -> None:
    if not service_of(request).settings.writable:
        raise MethodNotAllowedException(
            headers={"allow": allowed(request, _METHODS)},
            extra={"why": "This service's fleet is read-only: it was not started with `--writable`."},
        )


def _precondition(request: HttpRequest) -> filing.Precondition:
    """A proxy that compresses an answer marks its tag as weak, and the version is the same."""
    match, none_match = (
        tuple(
            one if one == "*" else f'"{one}"'
            for one in re.findall(r'[^\s,"]+', header(request, name).replace('W/"', '"'))
        )
        for name in (b"if-match", b"if-none-match")
    )
    return filing.Precondition(match if header(request, b"if-match") else None, none_match)
