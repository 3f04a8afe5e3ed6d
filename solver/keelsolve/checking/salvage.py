"""Read as much of a vessel as can be read, and keep every refusal on the way."""

import re
from collections import Counter
from typing import Any, NamedTuple, TypeVar

from msgspec import Struct
from msgspec.structs import fields, replace

from keelsolve.physics.hulls.direct.shapes import ShapeSource
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.files import Folder
from keelsolve.problem.vessel import ParticularsHull, TableHull, TableSource, Vessel
from keelsolve.ship.fleet import filed_ship
from keelsolve.ship.ship import Ship
from keelsolve.tables import read_table
from keelsolve.tables.record import Recording, Tables
from keelsolve.tables.table import TableError

Part = TypeVar("Part")

# Each costs another reading. A table with more bad rows than this is misread as a whole.
_MOST_BAD_ROWS = 10
_MOST_REFUSALS = 200
# Each of their members is read by itself, so that a hundred bad tanks do not cost a hundred readings of them all.
_GROUPS = ("tanks", "holds", "compartments")
_SUGGESTED_ROWS = re.compile(r'"skip_rows": \[([\d, ]+)\]')


class Salvaged(NamedTuple):
    """`ship` is what is left of her. It is whole if there are no `refusals`."""

    ship: Ship
    tables: Tables
    refusals: list[InputError]


def salvage(vessel: Vessel, folder: Folder) -> Salvaged:
    with Recording(folder) as tables:
        try:
            return Salvaged(_read(vessel, folder), tables, [])
        except InputError as error:
            first = error
    try:
        return _part_by_part(vessel, folder, first)
    finally:
        folder.with_copies.clear()


def _part_by_part(vessel: Vessel, folder: Folder, first: InputError) -> Salvaged:
    refusals: list[InputError] = []

    def sound(part: Vessel) -> Ship:
        return _without_refused(part, folder, refusals)

    with Recording(folder) as tables:
        # Openings and damage cases name her spaces, so they wait for those.
        later: dict[str, Any] = {"openings": vessel.openings, "damage_cases": vessel.damage_cases}
        emptied: dict[str, Any] = {key: {} for key in (*_GROUPS, *later)}
        core = sound(replace(vessel, **emptied, requirements=None, test_conditions=[])).source
        frame = Vessel(lpp=core.lpp, axes=core.axes, frames=core.frames)
        groups: dict[str, Any] = {group: {} for group in _GROUPS}
        if first.code != "limit" or first.pointer[1:] not in _GROUPS:
            for group in _GROUPS:
                for id, space in getattr(vessel, group).items():
                    if space.space and not space.space.mesh and isinstance(vessel.hull, ShapeSource):
                        # It is read with the hull, and is lost with it through no fault of its own.
                        groups[group] |= {id: space} if core.hull else {}
                    elif len(refusals) < _MOST_REFUSALS:
                        groups[group] |= getattr(sound(replace(frame, **{group: {id: space}})).source, group)
        # Requirements may name what was refused, which is no fault of theirs.
        ship = sound(replace(core, **groups, **later, requirements=None if refusals else vessel.requirements))
        hull = vessel.hull
        if isinstance(hull, TableHull) and hull.bonjean and not isinstance(core.hull, TableHull):
            try:
                lpp = ship.constants.get("lpp")
                read_table(hull.bonjean, "bonjean", "/vessel/hull/bonjean", folder, ship.axes, lpp, ship.frames)
            except InputError as error:
                refusals.append(error)
    own = [error for error in refusals if not _names_a_lost_space(error, vessel)]
    return Salvaged(ship, tables, list({str(error): error for error in [first, *own]}.values()))


def _names_a_lost_space(error: InputError, vessel: Vessel) -> bool:
    ids = (id for group in _GROUPS for id in getattr(vessel, group))
    return error.code == "unknown_space" and any(f"or tank {quoted(id)}" in error.detail for id in ids)


def _read(vessel: Vessel, folder: Folder) -> Ship:
    try:
        return filed_ship(vessel, folder)
    except InputError as error:
        # The fleet keeps no more than the message, and here its row and column are wanted.
        if isinstance(cause := error.__context__, TableError):
            cause.pointer = error.pointer
            raise cause from None
        raise


def _without_refused(vessel: Vessel, folder: Folder, refusals: list[InputError]) -> Ship:
    """Take out what each refusal points at, a row if it can and else the whole field, until she is read."""
    bad_rows: Counter[str] = Counter()
    for _ in range(_MOST_REFUSALS):
        try:
            return _read(vessel, folder)
        except InputError as error:
            path = [key.replace("~1", "/").replace("~0", "~") for key in error.pointer.split("/")[1:]]
            table, rows = error.pointer.partition("/rows/")[0], _rows_of(error)
            if bad_rows[table] and not rows:
                # It may be due to the loss of them.
                error.detail = f"With the rows named above left out: {error.detail}"
            if not _follows(error, refusals):
                refusals.append(error)
            if isinstance(error, TableError) and error.is_of_copies:
                folder.with_copies.add(f"/vessel{error.pointer}")
                continue
            bad_rows[table] += bool(rows)
            left = _without(vessel, path, rows if bad_rows[table] <= _MOST_BAD_ROWS else [])
            if left is None:
                break
            vessel = left
    return _read(Vessel(name=vessel.name), folder)


def _follows(error: InputError, refusals: list[InputError]) -> bool:
    """Whether it only misses what positions are measured by, which was taken out for a fault of its own."""
    lost = {one.pointer.split("/")[1] for one in refusals if one.pointer} & {"lpp", "frames", "breadth", "depth"}
    return error.code == "missing_data" and any(name in error.detail for name in lost)


def _rows_of(error: InputError) -> list[float]:
    if not isinstance(error, TableError) or error.row is None:
        return []
    if error.code != "bad_table":
        return [error.row]
    # Where the table is wrong as a whole, to drop one row would only move the blame to the next.
    suggested = _SUGGESTED_ROWS.search(error.detail)
    return [float(row) for row in suggested[1].split(",")] if suggested else []


def _without(part: Part, path: list[str], rows: list[float]) -> Part | None:
    """None if the part itself must go."""
    left: Any = None
    if isinstance(part, TableSource):
        if not set(rows) <= set(part.skip_rows):
            left = replace(part, skip_rows=[*part.skip_rows, *rows])
    elif path and isinstance(part, dict) and path[0] in part:
        member = _without(part[path[0]], path[1:], rows)
        left = {key: one for key, one in (part | {path[0]: member}).items() if one is not None}
    elif path and isinstance(part, Struct) and (field := {one.name: one for one in fields(part)}.get(path[0])):
        old = getattr(part, field.name)
        new = _without(old, path[1:], rows)
        if new is not None:
            left = replace(part, **{field.name: new})
        elif isinstance(part, TableHull) and field.name == "hydrostatics":
            left = ParticularsHull(cross_curves=part.cross_curves, density=part.density)
        elif _stands_without(part, field.name) and old != (blank := getattr(_blank(part), field.name)):
            left = replace(part, **{field.name: blank})
        elif isinstance(part, Vessel) and field.name == "lpp" and part.axes != Vessel().axes:
            left = replace(part, axes=Vessel().axes)
    result: Part | None = left
    return result


def _stands_without(part: Struct, name: str) -> bool:
    """A tank without its table, or a mesh without its file, would only be refused again for the lack of it."""
    return isinstance(part, Vessel) or name in ("cross_curves", "bonjean", "distribution")


def _blank(part: Struct) -> Struct:
    return type(part)(**{one.name: getattr(part, one.name) for one in fields(part) if one.required})
