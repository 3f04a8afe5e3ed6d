"""Read a tank. A fixed centre, a box and a calibration table all become rows of centres by volume."""

from collections.abc import Callable

from keelsolve.formulas import hand
from keelsolve.formulas.scalars.missing import Missing, known
from keelsolve.formulas.values import Reader
from keelsolve.language import Note
from keelsolve.physics.gauge import Gauge, Measure
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Column, Tank
from keelsolve.problem import units
from keelsolve.problem.errors import InputError
from keelsolve.problem.files import Folder
from keelsolve.problem.vessel import HoldSource, TankSource
from keelsolve.ship.extents import read_ends
from keelsolve.ship.trial import TOLERANCE
from keelsolve.tables import Table, read_table

BOX_KEYS = ("length", "breadth", "height", "bottom")
# A hold is read by the same steps.
Source = TankSource | HoldSource


def read_tank(
    id: str,
    source: TankSource,
    pointer: str,
    reader: Reader,
    folder: Folder,
    notes: list[Note],
    space: Space | None = None,
) -> Tank:
    """One that has a `space` is left for `shape_as_spaces` to finish."""
    density = reader.positive(source.density, units.DENSITY, f"{pointer}/density")
    centres = stated_centres(f"tank {id}", source, pointer, reader)
    tank = Tank(id, source.name or id, density, [], centres, _stated_inertia(source, density, pointer, reader))
    tank.use = source.use
    if space:
        tank.space = space
        return tank
    if box_keys := [key for key in (*BOX_KEYS, "divisions") if getattr(source, key) is not None]:
        refuse_beside(source, ("capacity", "table", "vcg", "fsm", "inertia"), f"`{box_keys[0]}` of a box", pointer)
        box = shape_as_box(tank, source, pointer, reader)
        box["divisions"] = reader.positive(source.divisions or 1, units.PLAIN, f"{pointer}/divisions")
        tank.inertia = hand.TANK_INERTIA(box)
    elif source.table is not None:
        table = read_table(source.table, "tank", f"{pointer}/table", folder, reader.axes, reader.lpp, reader.frames)
        notes += table.notes
        _calibrate(tank, table.columns, source, pointer, reader)
        if table.trims or "ullage" in table.columns:
            tank.gauge = _gauge(tank, table)
    elif source.capacity is not None:
        tank.volumes = [0.0, reader.positive(source.capacity, units.MASS, f"{pointer}/capacity") / density]
    else:
        detail = "A tank needs `capacity`, or `length`, `breadth` and `height`, or a `table`, or a `space`."
        raise InputError("missing_data", detail, pointer)
    place_ends(tank, source, pointer, reader)
    return tank


def stated_centres(what: str, source: Source, pointer: str, reader: Reader) -> tuple[Column, Column, Column]:
    def centre(key: str, kind: units.Kind, default: float | Missing) -> float | Missing:
        value = getattr(source, key)
        return default if value is None else reader.number(value, kind, f"{pointer}/{key}")

    return (
        centre("lcg", units.ALONG, Missing((f"the lcg of {what}", f"{pointer}/lcg"))),
        centre("tcg", units.ACROSS, 0.0),
        centre("vcg", units.HEIGHT, Missing((f"the vcg of {what}", f"{pointer}/vcg"))),
    )


def place_ends(tank: Tank, source: Source, pointer: str, reader: Reader) -> None:
    """A box has its own. With no centre along the ship, it lies midway between them."""
    centre = tank.centre_when_full()[0]
    tank.extent = read_ends(source, centre, pointer, reader)
    _require_centres_inside(tank, pointer)
    if tank.extent and not known(centre):
        tank.centres = (sum(tank.extent) / 2, *tank.centres[1:])
    elif tank.box and known(centre) and not tank.extent:
        tank.extent = centre - tank.box["tank_length"] / 2, centre + tank.box["tank_length"] / 2


def _require_centres_inside(tank: Tank, pointer: str) -> None:
    """At every level, and not only when it is full."""
    if tank.extent is None or not isinstance(along := tank.centres[0], list):
        return
    aft, forward = tank.extent
    for volume, centre in zip(tank.volumes, along, strict=True):
        if volume > 0 and (beyond := max(aft - centre, centre - forward)) > TOLERANCE:
            detail = f"At {volume:g} m³ its centre is {beyond:g} m beyond its end. A centre must lie between the ends."
            raise InputError("bad_value", detail, f"{pointer}/table")


def refuse_beside(source: Source, keys: tuple[str, ...], what: str, pointer: str) -> None:
    for key in keys:
        if getattr(source, key) is not None:
            raise InputError("contradiction", f"`{key}` cannot stand beside {what}. Remove one.", f"{pointer}/{key}")


def _stated_inertia(source: TankSource, density: float, pointer: str, reader: Reader) -> float:
    if source.fsm is not None:
        refuse_beside(source, ("inertia",), "`fsm`", pointer)
        return reader.positive(source.fsm, units.MOMENT, f"{pointer}/fsm", or_zero=True) / density
    return reader.positive(source.inertia or 0.0, units.INERTIA, f"{pointer}/inertia", or_zero=True)


def shape_as_box(tank: Tank, source: Source, pointer: str, reader: Reader) -> dict[str, float]:
    sizes = []
    for key in ("length", "breadth", "height"):
        if getattr(source, key) is None:
            raise InputError("missing_data", f"A box {tank.noun} needs `{key}`.", f"{pointer}/{key}")
        sizes.append(reader.positive(getattr(source, key), units.LENGTH, f"{pointer}/{key}"))
    length, breadth, height = sizes
    heights: Column = Missing((f"the bottom of {tank.noun} {tank.id}", f"{pointer}/bottom"))
    if source.bottom is not None:
        bottom = reader.number(source.bottom, units.HEIGHT, f"{pointer}/bottom")
        heights = [bottom, bottom + height / 2]
    tank.volumes = [0.0, length * breadth * height]
    tank.soundings = [0.0, height]
    tank.centres = (*tank.centres[:2], heights)
    tank.box = {"tank_length": length, "tank_breadth": breadth}
    return tank.box


def _calibrate(tank: Tank, columns: dict[str, list[float]], source: TankSource, pointer: str, reader: Reader) -> None:
    if "volume" in columns:
        volumes = columns["volume"]
    elif "mass" in columns:
        volumes = [mass / tank.density for mass in columns["mass"]]
    elif source.capacity is not None:
        full = reader.positive(source.capacity, units.MASS, f"{pointer}/capacity") / tank.density
        volumes = [full * percent / 100 for percent in columns["percent"]]
    else:
        raise InputError("missing_data", "A table in per cent needs the tank's `capacity`.", f"{pointer}/capacity")
    column = calibrate(tank, volumes, columns, pointer)
    if "inertia" in columns:
        tank.inertia = column(columns["inertia"])
    elif "fsm" in columns:
        tank.inertia = column([fsm / tank.density for fsm in columns["fsm"]])


def _gauge(tank: Tank, table: Table) -> Gauge:
    measures: tuple[Measure, ...] = ("sounding", "ullage")
    levels = {measure: table.columns[measure] for measure in measures if measure in table.columns}
    trims = table.trims or {0.0: tank.volumes[-len(table.row_numbers) :]}
    return Gauge(levels, list(trims), list(trims.values()))


def calibrate(
    tank: Tank, volumes: list[float], columns: dict[str, list[float]], pointer: str
) -> Callable[[list[float]], float | list[float]]:
    """Take its volumes, centres and soundings from a table. What it gives fits any other column to those rows."""
    if volumes[-1] < 1e-6:
        raise InputError("bad_value", f"This {tank.noun} holds nothing at its last row.", f"{pointer}/table")
    # Below its first row, a tank keeps that row's centres.
    lead = 1 if volumes[0] > 0 or len(volumes) == 1 else 0

    def column(values: list[float]) -> float | list[float]:
        return values[0] if min(values) == max(values) else values[:lead] + values

    x, y, z = (
        column(columns[name]) if name in columns else stated
        for name, stated in zip(("lcg", "tcg", "vcg"), tank.centres, strict=True)
    )
    tank.volumes, tank.centres = [0.0] * lead + volumes, (x, y, z)
    if "sounding" in columns:
        first = columns["sounding"][0]
        tank.soundings = [0.0 if first < columns["sounding"][-1] else first] * lead + columns["sounding"]
    return column
