"""Steps for tanks and holds that are given by their shapes: what is measured on those."""

from collections.abc import Iterable, Sequence

from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas.scalars.ratio import is_number
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.tank import Level, Tank
from keelsolve.problem.solution import StepTable

_OF_A_BOX = {
    "box_length": "m",
    "box_breadth": "m",
    "box_height": "m",
    "box_floor": "kg",
    "lever_x": "lcg",
    "lever_y": "tcg",
}
_OF_CONTENTS = {
    "permeability": "",
    "full_volume": "m³",
    "cargo_volume": "m³",
    "sounding": "m",
    "lever_x": "lcg",
    "lever_y": "tcg",
    "lever_z": "kg",
    "inertia": "m⁴",
}


def write_boxes(writer: Writer, tanks: Iterable[Tank]) -> None:
    """The sizes of those whose spaces turn out to be boxes, for they are then worked by a box's formulas."""
    rows = []
    for tank in tanks:
        if tank.space and tank.box and writer.first_time(tank.space, "sizes"):
            (x, y, _), low, high = tank.centre_when_full(), tank.space.shape.low, tank.space.shape.high
            sizes = tank.box["tank_length"], tank.box["tank_breadth"], high[2] - low[2], low[2], x, y
            rows.append([tank.name, *map(writer.cell, sizes, _OF_A_BOX.values())])
    if rows:
        title, comment = writer.words("spaces.boxes_title"), writer.words("spaces.boxes")
        writer.add("space_sizes", title, comment, table=_table(writer, list(_OF_A_BOX), rows), early=writer.changes)


def write_measured(writer: Writer, quantities: Quantities, ids: Iterable[str], is_an_exercise: bool) -> None:
    """What the shape of each of these tanks gives for its contents, less what an exercise goes on to interpolate."""
    levels = [quantities.loading.levels[id] for id in ids]
    write_boxes(writer, (level.tank for level in levels))
    rows = [
        [level.tank.name, *map(writer.cell, _measures(level, is_an_exercise), _OF_CONTENTS.values())]
        for level in levels
        if level.tank.space and not level.tank.box and is_number(level.volume) and level.volume > 0
        if writer.first_time(level.tank.space, f"measured {level.volume}")
    ]
    if rows:
        words, early = writer.words, quantities.start is None and writer.changes
        title = words("step.at_start", title=words("spaces.title")) if early else words("spaces.title")
        comment = words("spaces.measured") if writer.first_time(writer, "spaces") else ""
        writer.add("space_contents", title, comment, table=_table(writer, list(_OF_CONTENTS), rows), early=early)


def _measures(level: Level, is_an_exercise: bool) -> list[float | None]:
    tank, volume = level.tank, level.volume
    assert tank.space is not None
    *moments, inertia = tank.moments(volume, 1.0, "actual")
    x, y, z = (moment / volume for moment in moments)
    share, surface = tank.space.permeability, inertia if tank.slack(volume) else None
    found = [None, None, x, y, None, None] if is_an_exercise else [volume, tank.sounding_at(volume), x, y, z, surface]
    return [share if share < 1 else None, tank.volumes[-1], *found]


def _table(writer: Writer, keys: Sequence[str], rows: list[list[str]]) -> StepTable:
    columns = [writer.words(f"column.{key}") for key in ("space_name", *keys)]
    kept = [place for place in range(len(columns)) if any(row[place] for row in rows)]
    return StepTable([columns[place] for place in kept], [[row[place] for place in kept] for row in rows])
