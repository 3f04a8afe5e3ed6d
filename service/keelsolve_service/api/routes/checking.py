"""The check of a vessel of the fleet."""

from litestar import Response

from keelsolve.interface import Language, Strict, VesselReport, convert
from keelsolve_service import fleet_jobs
from keelsolve_service.api.media import answer, answer_type, query_of
from keelsolve_service.api.operations import HTML, JSON, HttpRequest, Operation, Parameter, get
from keelsolve_service.api.service import compute
from keelsolve_service.api.uploads import discard_rest

_FORMATS = {JSON: "json", HTML: "html", "text/plain": "text"}


class _Query(Strict):
    language: Language = "en"


@get(
    "/v1/vessels/{name:str}/check",
    contract=Operation(
        summary="Check a vessel",
        tag="Ships",
        parameters=(
            Parameter("name", str, "As the fleet lists her; or of a broken file, without `.json`."),
            Parameter("language", Language, "Of the page and its findings."),
        ),
        gives={JSON: VesselReport, HTML: str, "text/plain": str},
        answer="Her check, or by `Accept` a page of it. The HTML draws her curves.",
        errors=(400, 404, 422, 503),
    ),
)
async def check_vessel(request: HttpRequest) -> Response[bytes]:
    """What was read and ignored in each of her tables, what disagrees, her test conditions, and which questions she
    can and cannot answer. Her files are read afresh.

    A vessel that cannot be read is still a 200: its `status` says so, and its `findings` name every refusal."""
    media_type = answer_type(request)
    arguments = request.path_params["name"], _FORMATS[media_type], convert(query_of(request), _Query).language
    # Until the empty body is taken, it would pass for the caller hanging up.
    await discard_rest(request)
    return answer(await compute(request, fleet_jobs.check_vessel, *arguments), media_type)
