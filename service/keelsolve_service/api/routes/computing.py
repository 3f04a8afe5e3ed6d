"""Problems and hydrostatics."""

from litestar import Response, post

from keelsolve.interface import Hydrostatics, HydrostaticsRequest, Problem, Solution
from keelsolve_service import examples, jobs
from keelsolve_service.api.media import answer, answer_type
from keelsolve_service.api.operations import COMPUTING_ERRORS, HTML, JSON, HttpRequest, Operation
from keelsolve_service.api.service import compute, compute_quick_first, service_of
from keelsolve_service.api.uploads import body_of

_FORMATS = {JSON: "json", HTML: "html", "text/markdown": "markdown", "text/plain": "text", "text/csv": "csv"}


@post(
    "/v1/solve",
    status_code=200,
    contract=Operation(
        summary="Solve a problem",
        tag="Solving",
        takes={JSON: Problem},
        examples={
            "The most deck cargo": examples.FIRST_QUESTION,
            "Share a cargo to finish upright": examples.FINISH_UPRIGHT,
            "The limiting KG of a barge": examples.LIMITING_KG,
        },
        gives={JSON: Solution, HTML: str, "text/markdown": str, "text/plain": str},
        answer="The solution, or by `Accept` a report of it. Act on it only where its `status` is `solved`.",
        answer_example=examples.FIRST_ANSWER,
        errors=COMPUTING_ERRORS,
    ),
)
async def solve(request: HttpRequest) -> Response[bytes]:
    """Send a ship's state, what is done to her, and what must hold afterwards. Put a name in place of any number,
    declare it in `unknowns`, and it is solved for. Give only the data that the question needs.

    A problem that has no answer is still a 200: its `status` and `summary` say why."""
    service, media_type = service_of(request), answer_type(request)
    settings, form = service.settings, _FORMATS[media_type]
    async with body_of(request) as body:
        content = None
        if len(body) <= settings.quick_body_bytes:
            content = await service.quick.run(jobs.solve_if_quick, body, form, settings.seconds_if_quick)
        if content is None:
            content = await compute(request, jobs.solve, body, form, settings.solve_seconds)
    return answer(content, media_type)


@post(
    "/v1/hydrostatics",
    status_code=200,
    contract=Operation(
        summary="Tabulate a hull's hydrostatics",
        tag="Solving",
        takes={JSON: HydrostaticsRequest},
        examples={"A barge, with cross curves": examples.BARGE_HYDROSTATICS},
        gives={JSON: Hydrostatics, HTML: str, "text/csv": str, "text/plain": str},
        answer="A row for each draft. The HTML draws the curves too; the CSV loads back as a `table` hull.",
        errors=COMPUTING_ERRORS,
    ),
)
async def tabulate_hydrostatics(request: HttpRequest) -> Response[bytes]:
    """The hydrostatic table of a hull that has a shape: a box, a prism, offsets or a mesh. `heel_angles` adds cross
    curves, and `stations` Bonjean areas. With `space`, it is the calibration of that tank, hold or compartment, whose
    CSV loads back as a tank's or a hold's `table`."""
    media_type = answer_type(request)
    async with body_of(request) as body:
        content = await compute_quick_first(request, jobs.tabulate_hydrostatics, body, _FORMATS[media_type])
    return answer(content, media_type)
