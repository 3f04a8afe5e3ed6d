"""Read the shapes of her spaces: cut from the hull, or given as meshes."""

from collections.abc import Mapping
from math import inf
from weakref import ref

from keelsolve.formulas.values import Reader
from keelsolve.geometry.clipping import Cutter, NotSolid
from keelsolve.geometry.remembering import RecentShapes
from keelsolve.geometry.shape import Shape
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.physics.hulls.direct.mesh_source import SentMesh
from keelsolve.physics.space import Space, SpaceKind
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, quoted, require_at_most
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.vessel import CompartmentSource, HoldSource, SpaceMesh, SpaceSource, TankSource, Vessel
from keelsolve.ship.overlaps import not_solid, pointer_of, require_apart, require_inside

MOST_SPACES = limit_on("SPACES", 500)
MOST_FACES = limit_on("SPACE_FACES", 2_000_000)
# Along each axis: the lower bound in ship axes, the upper, their kind, and where the first must be.
_BOUNDS = (
    ("aft_end", "fwd_end", units.ALONG, "aft of"),
    ("starboard_side", "port_side", units.ACROSS, "to starboard of"),
    ("bottom", "top", units.HEIGHT, "below"),
)
# What a tank's or a hold's shape settles.
_SETTLED = (
    *("capacity", "volume", "table", "length", "breadth", "height", "bottom", "divisions"),
    *("lcg", "tcg", "vcg", "fsm", "inertia", "aft_end", "fwd_end"),
)
# Cubic metres.
_LEAST_VOLUME = 1e-9
_remembered = RecentShapes(1000, 400_000)

Source = TankSource | HoldSource | CompartmentSource


def read_spaces(vessel: Vessel, hull: Hull, reader: Reader, folder: Folder) -> dict[str, Space]:
    """Those that are given a `space`, by the pointer of the tank, hold or compartment."""
    groups: dict[SpaceKind, Mapping[str, Source]]
    groups = {"tank": vessel.tanks, "hold": vessel.holds, "compartment": vessel.compartments}
    given = []
    for kind, group in groups.items():
        for id, source in group.items():
            if source.space is not None:
                given.append((kind, id, source, source.space))
            elif source.permeability is not None:
                detail = f"`permeability` goes with a `space`. Give this {kind} one, or leave it out."
                raise InputError("contradiction", detail, f"{pointer_of(kind, id)}/permeability")
        require_at_most(len(given), MOST_SPACES, "spaces", f"/vessel/{kind}s")
    if not given:
        return {}
    spaces, faces, cutter = {}, 0, Cutter()
    whole = hull.shape if isinstance(hull, DirectHull) else None
    for kind, id, source, place in given:
        pointer = pointer_of(kind, id)
        _refuse_settled(source, pointer)
        permeability = _permeability(kind, source, f"{pointer}/permeability", reader)
        if place.mesh is not None:
            shape = _meshed(place, place.mesh, f"{pointer}/space", reader, folder)
        elif whole is not None:
            shape = _cut(place, whole, f"{pointer}/space", reader, cutter)
        else:
            detail = (
                f"The space of {kind} {quoted(id)} is cut from the hull's shape, and she has none. "
                "Give a hull of type box, prism, offsets or mesh; or give the space a `mesh` of its own."
            )
            raise InputError("missing_data", detail, "/vessel/hull")
        faces += len(shape.faces)
        require_at_most(faces, MOST_FACES, "faces of spaces", f"{pointer}/space")
        spaces[pointer] = Space(id, source.name or id, kind, shape, permeability)
        if place.mesh is not None and whole is not None:
            advice = "Its mesh must lie where the space does, in the vessel's axes: check its `scale` and `offset`."
            require_inside(spaces[pointer], whole, advice, f"{pointer}/space/mesh", cutter)
    require_apart(list(spaces.values()), cutter)
    return spaces


def _refuse_settled(source: Source, pointer: str) -> None:
    for key in _SETTLED:
        if getattr(source, key, None) is not None:
            is_bound = key in SpaceSource.__struct_fields__
            advice = "To bound the space, put it within `space`." if is_bound else "Remove one."
            raise InputError("contradiction", f"`{key}` cannot stand beside `space`. {advice}", f"{pointer}/{key}")


def _permeability(kind: SpaceKind, source: Source, pointer: str, reader: Reader) -> float:
    share = 1.0 if source.permeability is None else reader.number(source.permeability, units.PLAIN, pointer)
    if not 0 <= share <= 1:
        hint = f" For {share:g} %, give {share / 100:g}." if 1 < share <= 100 else ""
        raise InputError("bad_value", f"A permeability is from 0 to 1, and this is {share:g}.{hint}", pointer)
    if share < 1e-6 and kind != "compartment":
        detail = f"With no permeability this {kind} holds nothing. Give more than 0, or make it a compartment."
        raise InputError("bad_value", detail, pointer)
    return share


def _meshed(source: SpaceSource, mesh: SpaceMesh, pointer: str, reader: Reader, folder: Folder) -> Shape:
    for key in (key for bounds in _BOUNDS for key in bounds[:2] if getattr(source, key) is not None):
        detail = f"`{key}` cannot stand beside `mesh`, which is the whole space. Remove one."
        raise InputError("contradiction", detail, f"{pointer}/{key}")
    sent = SentMesh(mesh, f"{pointer}/mesh", reader, folder)

    def mend() -> Shape:
        # Only mending a mesh needs SciPy.
        from keelsolve.geometry.enclosure import enclosure

        return enclosure(sent.triangles(), reader.axes, mesh.scale, sent.offset, reader.lpp, f"{pointer}/mesh")

    return _remembered((sent.key, reader.lpp), mend)


def _cut(source: SpaceSource, hull: Shape, pointer: str, reader: Reader, cutter: Cutter) -> Shape:
    def bound(key: str, kind: units.Kind, otherwise: float) -> float:
        value = getattr(source, key)
        return otherwise if value is None else reader.number(value, kind, f"{pointer}/{key}")

    low = tuple(bound(key, kind, -inf) for key, _, kind, _ in _BOUNDS)
    high = tuple(bound(key, kind, inf) for _, key, kind, _ in _BOUNDS)
    for axis, (first, second, kind, way) in enumerate(_BOUNDS):
        if low[axis] >= high[axis]:
            lower, upper = (reader.axes.out(kind, one[axis]) for one in (low, high))
            fault = "The space has no volume" if low[axis] == high[axis] else "These are in the wrong order"
            detail = f"{fault}: `{first}`, at {lower:g} m, must be {way} `{second}`, at {upper:g} m."
            raise InputError("bad_value", detail, f"{pointer}/{second}")
        if low[axis] >= hull.high[axis] or high[axis] <= hull.low[axis]:
            start, end = sorted(reader.axes.out(kind, one[axis]) for one in (hull.low, hull.high))
            detail = f"This space is outside the hull, which reaches from {'xyz'[axis]} = {start:g} to {end:g} m."
            raise InputError("bad_shape", detail, f"{pointer}/{first if low[axis] >= hull.high[axis] else second}")

    def cut() -> Shape:
        try:
            shape = cutter.within(hull, low, high)
        except NotSolid:
            raise not_solid("/vessel/hull") from None
        if shape is None or shape.volume < _LEAST_VOLUME:
            raise InputError("bad_shape", "This space has no volume: none of the hull lies within its bounds.", pointer)
        return shape

    # A weak reference does not keep a hull that is no longer wanted.
    return _remembered((ref(hull), low, high), cut)
