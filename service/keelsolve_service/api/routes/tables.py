"""A file's table, as it is understood."""

from typing import Annotated, get_args

from litestar import Response, post
from msgspec import Meta

from keelsolve.interface import Count, InputError, Language, Strict, TableKind, TableReport, convert, quoted
from keelsolve_service import examples, jobs
from keelsolve_service.api.media import answer, answer_type, query_of
from keelsolve_service.api.operations import COMPUTING_ERRORS, JSON, HttpRequest, Operation, Parameter
from keelsolve_service.api.service import compute_quick_first
from keelsolve_service.api.uploads import body_of

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_ODS = "application/vnd.oasis.opendocument.spreadsheet"
# Browsers on Windows call a CSV file Excel's.
_FILE_TYPES = (
    "application/octet-stream",
    "text/csv",
    "text/tab-separated-values",
    _XLSX,
    "application/vnd.ms-excel",
    _ODS,
    "application/gzip",
    JSON,
)


class _Query(Strict):
    sheet: str | None = None
    sheets: list[str] | None = None
    section: str | None = None
    map: dict[str, str | Count] = {}
    skip_rows: list[Count] = []
    language: Language = "en"
    units: dict[str, str] = {}


@post(
    "/v1/tables/{kind:str}",
    status_code=200,
    contract=Operation(
        summary="See how a table is read",
        tag="Ships",
        parameters=(
            Parameter("kind", TableKind, "What the table holds.", "hydrostatics"),
            Parameter("sheet", str, "The sheet of a workbook."),
            Parameter("sheets", list[str], "Sheets that make one table, each at the trim of its name or title."),
            Parameter("section", str, "The title of one table in a file that holds many."),
            Parameter(
                "map",
                list[Annotated[str, Meta(pattern=":")]],
                "Names a column whose header is not recognised: `km:TKM`, or by its number from 1, `km:7`.",
            ),
            Parameter(
                "units",
                list[Annotated[str, Meta(pattern=":")]],
                "The unit of a column whose header has none: `draft:ft`.",
            ),
            Parameter("skip_rows", list[Annotated[int, Meta(ge=1)]], "Rows to drop, as the file numbers them."),
            Parameter("language", Language, "Of the warnings."),
        ),
        takes=dict.fromkeys(_FILE_TYPES, bytes),
        examples={"A hydrostatic table": examples.HYDROSTATIC_TABLE},
        gives={JSON: TableReport},
        answer="The table as understood.",
        errors=(404, *COMPUTING_ERRORS),
    ),
)
async def read_table(request: HttpRequest) -> Response[bytes]:
    """Send the bytes of a CSV, JSON, XLSX, XLS or ODS file, plain or packed by gzip, and check what was matched,
    converted and skipped before you trust it. The answer's `columns` and `rows` can be used as a table in a
    vessel."""
    media_type, kind = answer_type(request), request.path_params["kind"]
    if kind not in get_args(TableKind):
        detail = f"There is no table of kind {quoted(kind)}. The kinds are: {', '.join(get_args(TableKind))}."
        raise InputError("not_found", detail, "", 404)
    query = _query(request)
    options = {name: getattr(query, name) for name in query.__struct_fields__}
    async with body_of(request) as body:
        return answer(await compute_quick_first(request, jobs.read_table, body, kind, options), media_type)


def _query(request: HttpRequest) -> _Query:
    given, options = request.query_params.dict(), query_of(request)
    options["skip_rows"] = [_number_or_text(row) for rows in given.get("skip_rows", ()) for row in rows.split(",")]
    options["sheets"] = given.get("sheets")
    columns = _by_column(given.get("map", []), "map", "`km:TKM` or `km:7`")
    options["map"] = {column: _number_or_text(source) for column, source in columns.items()}
    options["units"] = _by_column(given.get("units", []), "units", "`draft:ft`")
    return convert(options, _Query)


def _by_column(pairs: list[str], key: str, example: str) -> dict[str, str]:
    columns: dict[str, str] = {}
    for pair in pairs:
        column, colon, text = pair.partition(":")
        if not colon:
            raise InputError("wrong_value", f"Give `{key}` as {example}, not {quoted(pair)}.", f"/{key}", 400)
        if column in columns:
            raise InputError("repeated_key", f"`{key}` names {quoted(column)} twice. Keep one.", f"/{key}")
        columns[column] = text
    return columns


def _number_or_text(text: str) -> float | str:
    return float(text) if text.strip().isdecimal() and float(text) > 0 else text
