"""A vessel's hull, as the request describes it, into a shape."""

import hashlib
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from keelsolve.formulas.values import Reader
from keelsolve.geometry import forms
from keelsolve.geometry.placing import check_offsets
from keelsolve.geometry.remembering import RecentShapes
from keelsolve.geometry.shape import Shape
from keelsolve.language import Note
from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.physics.hulls.direct.mesh_source import SentMesh
from keelsolve.physics.hulls.textbook.hull import TextbookBox, TextbookPrism
from keelsolve.physics.quantities import Given
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, require_at_most
from keelsolve.problem.files import Folder
from keelsolve.problem.vessel import BoxHull, MeshHull, OffsetsHull, PrismHull

HULL = "/vessel/hull"
# The shapes of recent requests are kept, up to this many and this many faces in all: about 75 MB.
_remembered = RecentShapes(32, 400_000)

ShapeSource = BoxHull | PrismHull | OffsetsHull | MeshHull


def read_direct_hull(
    source: ShapeSource, constants: Given, reader: Reader, folder: Folder, notes: list[Note]
) -> DirectHull:
    """Dimensions that the vessel leaves out are taken from the shape, into `constants`."""
    if isinstance(source, BoxHull | PrismHull):
        for size in ("lpp", "breadth", "depth"):
            if size not in constants:
                raise InputError("missing_data", f"This hull needs the vessel's {size}.", f"/vessel/{size}")
        form, by_formulas = (forms.box, TextbookBox) if isinstance(source, BoxHull) else (forms.prism, TextbookPrism)
        return DirectHull(
            partial(_formed, form, constants["lpp"], constants["breadth"], constants["depth"]), by_formulas()
        )
    if isinstance(source, OffsetsHull):
        shape = _read_offsets(source, constants, reader, folder, notes)
    else:
        shape = _read_mesh(source, constants, reader, folder)
    notes += shape.notes
    if "lpp" not in constants:
        constants["lpp"] = shape.high[0] - shape.low[0]
        notes.append(Note("lpp_from_shape", {"lpp": constants["lpp"]}, assumption=True))
    constants.setdefault("lwl", constants["lpp"])
    constants.setdefault("breadth", shape.high[1] - shape.low[1])
    constants.setdefault("depth", float(shape.deck_edge[:, 2].min()))
    return DirectHull(shape)


def _formed(form: Callable[..., Shape], *sizes: float) -> Shape:
    return _remembered((form, sizes), lambda: form(*sizes))


def _read_offsets(source: OffsetsHull, constants: Given, reader: Reader, folder: Folder, notes: list[Note]) -> Shape:
    inline = (source.stations, source.waterlines, source.half_breadths)
    if source.table is not None and inline == (None, None, None):
        from keelsolve.tables import read_table

        table = read_table(source.table, "offsets", f"{HULL}/table", folder, reader.axes, reader.lpp, reader.frames)
        notes += table.notes
        x, station = np.unique(table.columns["station"], return_inverse=True)
        z, waterline = np.unique(table.columns["waterline"], return_inverse=True)
        y = np.zeros((len(x), len(z)))
        y[station, waterline] = table.columns["half_breadth"]
    elif source.table is None and source.stations and source.waterlines and source.half_breadths:
        require_at_most(len(source.stations) * len(source.waterlines), forms.MOST_OFFSETS, "offsets", HULL)
        _require_one_each(source.half_breadths, source.stations, "stations", f"{HULL}/half_breadths")
        x = np.array([reader.number(v, units.ALONG, f"{HULL}/stations/{i}") for i, v in enumerate(source.stations)])
        z = np.array(
            [reader.number(v, units.HEIGHT, f"{HULL}/waterlines/{i}") for i, v in enumerate(source.waterlines)]
        )
        y = np.empty((len(x), len(z)))
        for place, section in enumerate(source.half_breadths):
            pointer = f"{HULL}/half_breadths/{place}"
            _require_one_each(section, source.waterlines, "waterlines", pointer)
            y[place] = [reader.positive(v, units.LENGTH, f"{pointer}/{i}", or_zero=True) for i, v in enumerate(section)]
    else:
        raise InputError("missing_data", "Give `stations`, `waterlines` and `half_breadths`, or else `table`.", HULL)
    key = hashlib.sha256(x.tobytes() + z.tobytes() + y.tobytes()).digest(), y.shape, source.fair
    shape = _remembered(key, lambda: forms.from_offsets(x, z, y, source.fair, HULL))
    notes += check_offsets(x, z, y, constants, reader.axes, HULL)
    return shape


def _require_one_each(values: Sequence[object], places: Sequence[object], what: str, pointer: str) -> None:
    if len(values) != len(places):
        detail = f"This has {len(values)} entries, but there are {len(places)} {what}. Give one for each."
        raise InputError("bad_shape", detail, pointer)


def _read_mesh(source: MeshHull, constants: Given, reader: Reader, folder: Folder) -> Shape:
    mesh, sizes = SentMesh(source, HULL, reader, folder), (constants.get("lpp"), constants.get("breadth"))

    def mend() -> Shape:
        # Only mending a mesh needs SciPy.
        from keelsolve.geometry.mesh import from_triangles

        return from_triangles(mesh.triangles(), reader.axes, source.scale, *sizes, HULL, mesh.offset)

    return _remembered((mesh.key, sizes), mend)
