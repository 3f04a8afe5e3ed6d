"""The kinds of hull that a vessel may have, and the tables that describe them."""

from typing import Annotated, Literal

from keelsolve.problem.fields import Count, Strict, Value, doc


class _TableOptions(Strict, kw_only=True):
    """Keys that are given only by name, so that they take no place among the arguments of any kind of table."""

    units: Annotated[dict[str, str], doc("Column name to its unit, where its header has none.")] = {}
    sheets: Annotated[list[str] | None, doc("Sheets that make one table. A name or a title gives each its trim.")] = (
        None
    )
    section: Annotated[str | None, doc("The title of one table in a file that holds many, such as a tank's id.")] = None


class TableSource(_TableOptions):
    """A table: `columns` with `rows`, or `csv`, or `file`."""

    columns: Annotated[list[str | float] | None, doc("Headers, with units where they are not SI.")] = None
    rows: list[list[str | float | None]] | None = None
    csv: Annotated[str | None, doc("The text of a CSV or TSV file.")] = None
    file: Annotated[
        str | None, doc("CSV, JSON, XLSX, XLS or ODS, or gzip of one, relative to the JSON file. Refused over HTTP.")
    ] = None
    sheet: Annotated[str | None, doc("The sheet of a workbook.")] = None
    map: Annotated[dict[str, str | Count], doc("Column name to header text, or to its number from 1.")] = {}
    skip_rows: Annotated[list[Count], doc("Rows to drop, as the file numbers them.")] = []


class CrossCurvesSource(TableSource):
    """KN by displacement or draft, and by heel."""

    assumed_kg: Annotated[Value | None, doc("The table's values are GZ for this KG.")] = None


class LaterParticulars(Strict):
    """Those that hold after the changes, where they differ from the state's."""

    km: Value | None = None
    kb: Value | None = None
    bm: Value | None = None
    gml: Value | None = None
    tpc: Annotated[Value | None, doc("She sinks by the mean of this and the state's.")] = None
    mtc: Value | None = None
    lcf: Value | None = None
    lcb: Value | None = None
    waterplane_area: Value | None = None
    waterplane_inertia: Value | None = None


class ParticularsHull(Strict, tag="particulars"):
    """Constant particulars, for the textbook method. Give those that the question needs."""

    km: Value | None = None
    kb: Value | None = None
    bm: Value | None = None
    gml: Value | None = None
    tpc: Annotated[Value | None, doc("Tonnes per centimetre of immersion.")] = None
    mtc: Annotated[Value | None, doc("Moment to change trim, t·m/cm.")] = None
    lcf: Value | None = None
    lcb: Value | None = None
    waterplane_area: Annotated[Value | None, doc("m².")] = None
    waterplane_inertia: Annotated[Value | None, doc("About the centreline, m⁴.")] = None
    cross_curves: CrossCurvesSource | None = None
    density: Annotated[Value, doc("Of the water that `tpc` and `mtc` are for.")] = 1.025
    after: LaterParticulars | None = None


class WaterplaneHull(Strict, tag="waterplane"):
    """A waterplane by its half ordinates, for the textbook method."""

    half_ordinates: Annotated[list[Value], doc("Aft to forward, evenly spaced over `lpp`.")]
    rule: Literal["simpson", "trapezoid"] = "simpson"
    cb: Annotated[Value | None, doc("Block coefficient.")] = None


class TableHull(Strict, tag="table"):
    """A stability booklet's tables, for the booklet method."""

    hydrostatics: TableSource
    cross_curves: CrossCurvesSource | None = None
    density: Annotated[Value, doc("Of the water that the tables are for.")] = 1.025
    bonjean: Annotated[TableSource | None, doc("Section areas in m²: stations down, drafts across.")] = None


class BoxHull(Strict, tag="box"):
    """A box of the vessel's `lpp`, `breadth` and `depth`."""


class PrismHull(Strict, tag="prism"):
    """A V-shaped prism, `breadth` wide at `depth`."""


class OffsetsHull(Strict, tag="offsets"):
    """Half breadths by station and waterline, inline or as a `table`. The top waterline is the deck."""

    stations: list[Value] | None = None
    waterlines: list[Value] | None = None
    half_breadths: Annotated[list[list[Value]] | None, doc("One list for each station.")] = None
    table: Annotated[TableSource | None, doc("Waterlines across, stations down.")] = None
    fair: Annotated[bool, doc("Smooth curves through the offsets; false for straight lines.")] = True


class MeshOffset(Strict):
    """How far to move a mesh, in metres and along the vessel's axes."""

    x: Value = 0.0
    y: Value = 0.0
    z: Value = 0.0


class MeshSource(Strict):
    stl: Annotated[str | None, doc("The file's bytes in base64, in any of those forms.")] = None
    file: Annotated[str | None, doc("Relative to the JSON file. Refused over HTTP.")] = None
    scale: Annotated[float, doc("Metres to one unit of the mesh: 0.001 for millimetres.")] = 1.0
    offset: Annotated[MeshOffset | None, doc("Added after `scale`.")] = None


class MeshHull(MeshSource, tag="mesh"):
    """A mesh in STL, OBJ or PLY, plain or packed by gzip."""


HullSource = ParticularsHull | WaterplaneHull | TableHull | BoxHull | PrismHull | OffsetsHull | MeshHull
