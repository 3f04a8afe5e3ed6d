"""Read a hold. A fixed centre, a box and a table all become rows of centres by volume, as a tank's do."""

from difflib import get_close_matches

from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.values import Reader
from keelsolve.language import Note
from keelsolve.physics.hold import Hold
from keelsolve.physics.space import Space
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, child, quoted, require_at_most
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.vessel import HoldSource
from keelsolve.ship.tanks import BOX_KEYS, calibrate, place_ends, refuse_beside, shape_as_box, stated_centres
from keelsolve.tables import read_table

MOST_HOLDS = limit_on("HOLDS", 200)
HOLDS = "/vessel/holds"


def read_holds(
    sources: dict[str, HoldSource], reader: Reader, folder: Folder, notes: list[Note], spaces: dict[str, Space]
) -> dict[str, Hold]:
    require_at_most(len(sources), MOST_HOLDS, "holds", HOLDS)
    return {id: _read_hold(id, source, reader, folder, notes, spaces) for id, source in sources.items()}


def find_hold(holds: dict[str, Hold], id: str, pointer: str) -> Hold:
    if id not in holds:
        near = [other for other in holds if other.lower() == id.lower()] or get_close_matches(id[:100], holds, 1)
        hint = f" Did you mean {quoted(near[0])}?" if near else ""
        raise InputError("unknown_hold", f"The vessel has no hold {quoted(id)}.{hint}", pointer)
    return holds[id]


def _read_hold(
    id: str, source: HoldSource, reader: Reader, folder: Folder, notes: list[Note], spaces: dict[str, Space]
) -> Hold:
    pointer = child(HOLDS, id)
    hold = Hold(id, source.name or id, 1.0, [], stated_centres(f"hold {id}", source, pointer, reader), 0.0)
    if source.max_mass is not None:
        hold.max_mass = reader.positive(source.max_mass, units.MASS, f"{pointer}/max_mass", or_zero=True)
    at = f"{pointer}/grain_moment"
    if source.grain_moment is None:
        hold.grain_moments = Missing((f"the grain moments of hold {id}", at))
    else:
        hold.grain_moments = reader.positive(source.grain_moment, units.INERTIA, at, or_zero=True)
    if pointer in spaces:
        hold.space = spaces[pointer]
        return hold
    if box_keys := [key for key in BOX_KEYS if getattr(source, key) is not None]:
        refuse_beside(source, ("volume", "table", "vcg"), f"`{box_keys[0]}` of a box", pointer)
        shape_as_box(hold, source, pointer, reader)
    elif source.table is not None:
        refuse_beside(source, ("volume",), "`table`", pointer)
        table = read_table(source.table, "hold", f"{pointer}/table", folder, reader.axes, reader.lpp, reader.frames)
        notes += table.notes
        column = calibrate(hold, table.columns["volume"], table.columns, pointer)
        if "grain_moment" in table.columns:
            refuse_beside(source, ("grain_moment",), "the table's own grain moments", pointer)
            hold.grain_moments = column(table.columns["grain_moment"])
        elif source.grain_moment is None:
            hold.grain_moments = Missing((f"the grain moments of hold {id}", f"{pointer}/table"))
    elif source.volume is not None:
        hold.volumes = [0.0, reader.positive(source.volume, units.VOLUME, f"{pointer}/volume")]
    else:
        detail = "A hold needs `volume`, or `length`, `breadth` and `height`, or a `table`, or a `space`."
        raise InputError("missing_data", detail, pointer)
    place_ends(hold, source, pointer, reader)
    return hold
