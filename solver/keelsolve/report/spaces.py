"""Her spaces as they were given, as a table."""

from keelsolve.problem.vessel import Vessel
from keelsolve.report.document import ReportTable
from keelsolve.report.labels import heading, label
from keelsolve.report.spelling import as_given, fields_of, spelt
from keelsolve.report.words import ReportWords

_BOUNDS = ("aft_end", "fwd_end", "port_side", "starboard_side", "bottom", "top")


def given_spaces(vessel: Vessel, words: ReportWords) -> ReportTable:
    rows = []
    for kind, group in ("tank", vessel.tanks), ("hold", vessel.holds), ("compartment", vessel.compartments):
        for id, source in group.items():
            if (space := source.space) is None:
                continue
            bounds, mesh = fields_of(space), ""
            if space.mesh:
                mesh = spelt("file", space.mesh.file, words) if space.mesh.file else words("page.yes")
            cells = [as_given(bounds[key], "m", words) if key in bounds else "" for key in _BOUNDS]
            permeability = as_given(1.0 if source.permeability is None else source.permeability, "", words)
            rows.append([f"{label(kind, words)} {id} {source.name or ''}".rstrip(), mesh, *cells, permeability])
    bounds_columns = (heading(key, words) for key in _BOUNDS)
    columns = [label("space", words), label("mesh", words), *bounds_columns, label("permeability", words)]
    return ReportTable(words("spaces.given"), columns, rows).without_empty_columns()
