"""A vessel drafted from a ZIP of her files."""

from typing import Annotated

from litestar import Response, post
from msgspec import Meta

from keelsolve.interface import ImportedVessel, Language, Strict, convert
from keelsolve_service import fleet_jobs
from keelsolve_service.api.media import answer, answer_type, query_of
from keelsolve_service.api.operations import COMPUTING_ERRORS, JSON, ZIP, HttpRequest, Operation, Parameter
from keelsolve_service.api.service import compute
from keelsolve_service.api.uploads import body_of


class _Query(Strict):
    set: list[str] = []
    source: str | None = None
    language: Language = "en"


@post(
    "/v1/import",
    status_code=200,
    contract=Operation(
        summary="Draft a vessel from her files",
        tag="Ships",
        parameters=(
            Parameter(
                "set",
                list[Annotated[str, Meta(pattern="=")]],
                "States what her files do not: `lpp=96`, `axes.x_origin=ap`, `tanks.db*.use=ballast`. A value is JSON, "
                "or else text, and `null` removes a key.",
            ),
            Parameter("source", str, "Which of several vessels in the ZIP is meant: the path of her JSON."),
            Parameter("language", Language, "Of the reasons and hints."),
        ),
        takes={ZIP: bytes},
        gives={JSON: ImportedVessel},
        answer="The draft, and what is left to state. One that is not `ready` is still a 200.",
        errors=COMPUTING_ERRORS,
    ),
)
async def import_vessel(request: HttpRequest) -> Response[bytes]:
    """What `keelsolve import` does, for a ZIP of her tables or her mesh. If the ZIP has her JSON, she is that vessel,
    and each file that it names is found even if its folders were lost.

    Nothing is stored, so the service need not be writable. To file her, `PUT` a ZIP of the same files with the
    answer's `vessel` at its top as `vessel.json`."""
    media_type = answer_type(request)
    query = convert(query_of(request) | {"set": request.query_params.getall("set", [])}, _Query)
    async with body_of(request) as body:
        content = await compute(request, fleet_jobs.import_vessel, body, query.set, query.language, query.source)
    return answer(content, media_type)
