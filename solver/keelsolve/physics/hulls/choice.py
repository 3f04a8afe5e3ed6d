"""From a hull as it is described to the method that answers for it."""

from keelsolve.formulas.values import Reader, Term
from keelsolve.language import Note
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.booklet.reading import read_booklet_hull, read_curves
from keelsolve.physics.hulls.direct.shapes import ShapeSource, read_direct_hull
from keelsolve.physics.hulls.textbook.changing import ChangingParticulars
from keelsolve.physics.hulls.textbook.hull import TextbookHull
from keelsolve.physics.hulls.textbook.waterplane import TextbookWaterplane
from keelsolve.physics.quantities import Given
from keelsolve.problem import units
from keelsolve.problem.fields import Value
from keelsolve.problem.files import Folder
from keelsolve.problem.vessel import BoxHull, LaterParticulars, ParticularsHull, Vessel, WaterplaneHull

# Each particular's kind. TPC and MTC are for the hull's own water, so they are given as `table_tpc`, `table_mtc`.
_PARTICULARS = {
    **dict.fromkeys(("km", "kb", "bm", "gml"), units.LENGTH),
    "tpc": units.TPC,
    "mtc": units.MTC,
    "lcf": units.ALONG,
    "lcb": units.ALONG,
    "waterplane_area": units.AREA,
    "waterplane_inertia": units.INERTIA,
}


def read_hull(vessel: Vessel, constants: Given, reader: Reader, folder: Folder, notes: list[Note]) -> Hull:
    """It may add to the ship's `constants` and `notes`."""
    source = vessel.hull
    read_curves(vessel, constants, reader, folder, notes)
    if source is None:
        return TextbookHull()
    if isinstance(source, ParticularsHull):
        terms = _read_particulars(source, source.density, "/vessel/hull", reader)
        later = source.after and _read_particulars(source.after, source.density, "/vessel/hull/after", reader)
        return ChangingParticulars(terms, later) if later else TextbookHull(terms)
    if isinstance(source, WaterplaneHull):
        return TextbookWaterplane(source, constants, reader)
    if isinstance(source, ShapeSource):
        hull = read_direct_hull(source, constants, reader, folder, notes)
        if not isinstance(source, BoxHull):
            constants["form"] = hull
        return hull
    return read_booklet_hull(source, constants, reader, folder, notes)


def _read_particulars(
    source: ParticularsHull | LaterParticulars, density: Value, pointer: str, reader: Reader
) -> dict[str, Term]:
    terms: dict[str, Term] = {}
    for name, kind in _PARTICULARS.items():
        if (value := getattr(source, name)) is not None:
            scaled = name in ("tpc", "mtc")
            terms[f"table_{name}" if scaled else name] = reader.absolute(value, kind, f"{pointer}/{name}")
            if scaled:
                terms["table_density"] = reader.term(density, units.DENSITY, "/vessel/hull/density")
    return terms
