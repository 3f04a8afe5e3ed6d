"""A vessel, ready to be loaded."""

from collections.abc import Callable, Collection, Mapping

from msgspec import Struct

from keelsolve.formulas.frames import Frames
from keelsolve.formulas.values import Reader
from keelsolve.language import Note
from keelsolve.physics.agreement.vessel import disagreements
from keelsolve.physics.damage.case import DamageCase
from keelsolve.physics.hold import Hold
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.choice import read_hull
from keelsolve.physics.quantities import Given
from keelsolve.physics.tank import Tank
from keelsolve.problem import units
from keelsolve.problem.axes import SHIP_AXES, AxisTransform
from keelsolve.problem.errors import InputError, child, require_at_most
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.vessel import Opening, Point, TableSource, Vessel
from keelsolve.ship.damage_cases import read_damage_cases, read_openings
from keelsolve.ship.holds import read_holds
from keelsolve.ship.load_line import read_keel_plate, read_load_line
from keelsolve.ship.shaping import read_spaces
from keelsolve.ship.space_rows import shape_as_spaces
from keelsolve.ship.spaces import Spaces
from keelsolve.ship.structure import read_structure
from keelsolve.ship.tanks import read_tank
from keelsolve.ship.unread import naming_unread
from keelsolve.tables import Table, read_table
from keelsolve.tables.record import Recording

MOST_TANKS = limit_on("TANKS", 1000)
MOST_POINTS = limit_on("POINTS", 1000)
SEA = "sea"
_SIZES = ("lpp", "lwl", "breadth", "depth")


class Ship(Struct):
    """`constants` go with every condition: dimensions, windage, marks, openings and the like, where given."""

    source: Vessel
    axes: AxisTransform
    constants: Given
    hull: Hull
    tanks: dict[str, Tank]
    notes: list[Note]
    spaces: Spaces
    frames: Frames | None = None
    holds: dict[str, Hold] = {}
    # By pointer, her tables that have columns of numbers which were not read.
    partly_read: dict[str, Table] = {}
    damage_cases: dict[str, DamageCase] = {}

    def reader(self, parameters: Mapping[str, float] | None = None, unknowns: Collection[str] = ()) -> Reader:
        return Reader(self.axes, self.constants.get("lpp"), parameters, unknowns, self.frames)


ShipTest = Callable[[Ship, Reader], list[Note]]
_TESTS: list[ShipTest] = []


def works_test_conditions(test: ShipTest) -> ShipTest:
    """Only the solver can float her, and it lies above this layer. What it finds joins her notes as she is read."""
    _TESTS.append(test)
    return test


def read_ship(
    vessel: Vessel, folder: Folder, parameters: Mapping[str, float] | None = None, unknowns: Collection[str] = ()
) -> tuple[Ship, Reader]:
    """Also the reader, which has seen the names in her values and goes on to read the rest of the problem."""
    reader = Reader(SHIP_AXES, None, parameters, unknowns)
    with Recording(folder) as tables:
        try:
            ship = _read_parts(vessel, folder, reader)
        except InputError as error:
            raise naming_unread(error, {pointer: read.table for pointer, read in tables.items()}) from None
    if tables:
        ship.partly_read = {pointer: read.table for pointer, read in tables.items() if read.table.unread}
        spaces: dict[str, Mapping[str, Tank]] = {"/vessel/tanks": ship.tanks, "/vessel/holds": ship.holds}
        by_table = {f"{child(at, id)}/table": one for at, group in spaces.items() for id, one in group.items()}
        ship.notes += disagreements(tables, ship.hull, ship.constants, by_table, ship.axes)
    if vessel.test_conditions:
        for test in _TESTS:
            ship.notes += test(ship, reader)
    return ship, reader


def _read_parts(vessel: Vessel, folder: Folder, reader: Reader) -> Ship:
    constants: Given = {}
    for size in _SIZES:
        if (value := getattr(vessel, size)) is not None:
            constants[size] = reader.positive(value, units.LENGTH, f"/vessel/{size}")
    reader.lpp = constants.get("lpp")
    reader.axes = AxisTransform.of(vessel.axes, reader.lpp)
    if "lpp" in constants:
        constants.setdefault("lwl", constants["lpp"])
    constants["sharp_bilge"] = vessel.sharp_bilge
    notes: list[Note] = []
    if vessel.frames is not None:
        table = read_table(vessel.frames, "frames", "/vessel/frames", folder, reader.axes, reader.lpp)
        reader.frames = Frames(zip(table.names, table.columns["x"], strict=True))
        notes += table.notes
    _read_fittings(vessel, reader, constants)
    hull = read_hull(vessel, constants, reader, folder, notes)
    if vessel.load_line:
        read_load_line(vessel.load_line, hull, reader, constants)
    read_structure(vessel, hull, constants, reader, folder, notes)
    require_at_most(len(vessel.tanks), MOST_TANKS, "tanks", "/vessel/tanks")
    if SEA in vessel.tanks:
        raise InputError(
            "bad_value", "`sea` is a place in a ballast plan. Give the tank another id.", "/vessel/tanks/sea"
        )
    shaped = read_spaces(vessel, hull, reader, folder) if vessel.tanks or vessel.holds or vessel.compartments else {}
    tanks = {}
    for id, source in vessel.tanks.items():
        pointer = child("/vessel/tanks", id)
        tanks[id] = read_tank(id, source, pointer, reader, folder, notes, shaped.get(pointer))
    holds = read_holds(vessel.holds, reader, folder, notes, shaped) if vessel.holds else {}
    if shaped:
        shape_as_spaces(tanks, holds)
    spaces = Spaces(tanks, holds, {one.id: one for one in shaped.values() if one.kind == "compartment"}, hull)
    ship = Ship(vessel, reader.axes, constants, hull, tanks, notes, spaces, frames=reader.frames, holds=holds)
    if vessel.damage_cases:
        ship.damage_cases = read_damage_cases(vessel.damage_cases, spaces)
    return ship


def _read_places(sources: Mapping[str, Opening | Point], key: str, reader: Reader) -> dict[str, tuple[float, ...]]:
    require_at_most(len(sources), MOST_POINTS, key, pointer := f"/vessel/{key}")
    return {
        id: tuple(
            reader.number(getattr(source, axis), kind, f"{child(pointer, id)}/{axis}")
            for axis, kind in (("x", units.ALONG), ("y", units.ACROSS), ("z", units.HEIGHT))
        )
        for id, source in sources.items()
    }


def _read_fittings(vessel: Vessel, reader: Reader, constants: Given) -> None:
    if vessel.marks:
        require_at_most(len(vessel.marks), MOST_POINTS, "marks", "/vessel/marks")
        constants["mark_positions"] = {
            id: reader.number(x, units.ALONG, child("/vessel/marks", id)) for id, x in vessel.marks.items()
        }
    if vessel.keel_plate is not None:
        constants["keel_plate"] = read_keel_plate(vessel.keel_plate, reader)
    if vessel.openings:
        constants |= read_openings(vessel, _read_places(vessel.openings, "openings", reader))
    if vessel.points:
        constants["point_positions"] = _read_places(vessel.points, "points", reader)
    if vessel.windage:
        for key, kind in ("area", units.AREA), ("height", units.HEIGHT), ("draft", units.LENGTH):
            constants[f"windage_{key}"] = reader.positive(getattr(vessel.windage, key), kind, f"/vessel/windage/{key}")
    if vessel.roll_gyradius is not None:
        constants["roll_gyradius"] = reader.positive(vessel.roll_gyradius, units.LENGTH, "/vessel/roll_gyradius")
    if vessel.bilge_keel_area is not None:
        area = reader.positive(vessel.bilge_keel_area, units.AREA, "/vessel/bilge_keel_area", or_zero=True)
        constants["bilge_keel_area"] = area
    for name in ("flooding_angle", "deck_edge_angle"):
        value = getattr(vessel, name)
        if value is not None and not isinstance(value, TableSource):
            constants[name] = reader.positive(value, units.ANGLE, f"/vessel/{name}", or_zero=True)
