"""From a request to its table."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from keelsolve.formulas.values import Reader
from keelsolve.geometry.sections import section_areas
from keelsolve.geometry.shape import Shape
from keelsolve.geometry.upright import upright
from keelsolve.hydrostatics.calibration import calibration
from keelsolve.hydrostatics.rows import hydrostatic_row, round_drafts, tidy
from keelsolve.hydrostatics.types import Hydrostatics, HydrostaticsRequest
from keelsolve.language import Note
from keelsolve.physics.hulls.direct.hull import DirectHull
from keelsolve.problem import units
from keelsolve.problem.decoding import convert
from keelsolve.problem.errors import InputError, require_at_most
from keelsolve.problem.fields import Value
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.solution import Notice
from keelsolve.ship.fleet import Fleet, named_ship
from keelsolve.ship.ship import Ship, read_ship

MOST_ROWS = limit_on("HYDROSTATIC_ROWS", 2000)
MOST_HEELS = limit_on("HYDROSTATIC_HEELS", 181)
MOST_STATIONS = limit_on("HYDROSTATIC_STATIONS", 201)
# Of KN and of Bonjean areas, each.
MOST_VALUES = limit_on("HYDROSTATIC_VALUES", 20_000)


def hydrostatics(
    request: HydrostaticsRequest | Mapping[str, object], *, fleet: Fleet | None = None, folder: Path | str | None = None
) -> Hydrostatics:
    """Tabulate a hull or a space. Files that the vessel names are read from `folder`, and refused without it."""
    if not isinstance(request, HydrostaticsRequest):
        request = convert(request, HydrostaticsRequest)
    if isinstance(request.vessel, str):
        ship = named_ship(fleet, request.vessel)
    else:
        ship, _ = read_ship(request.vessel, Folder(None if folder is None else Path(folder)))
    if request.space is not None:
        return _of_space(request, request.space, ship)
    if request.soundings is not None:
        raise InputError("missing_data", "`soundings` are those of a `space`. Name one.", "/space")
    if not isinstance(ship.hull, DirectHull):
        detail = "Hydrostatics are computed from a shape. Give a hull of type box, prism, offsets or mesh."
        raise InputError("missing_data", detail, "/vessel" if isinstance(request.vessel, str) else "/vessel/hull")
    shape, axes, lpp, reader = ship.hull.shape, ship.axes, ship.constants["lpp"], ship.reader()
    density = reader.positive(request.water_density, units.DENSITY, "/water_density")
    drafts = _read_drafts(request.drafts, shape, reader)
    trims = _read_trims(request.trim, lpp, reader)
    heels = _read_heels(request.heel_angles or [])
    stations = _numbers(request.stations or [], units.ALONG, MOST_STATIONS, "/stations", reader)
    count = len(drafts) * len(trims)
    require_at_most(count, MOST_ROWS, "rows", "/drafts")
    require_at_most(count * len(heels), MOST_VALUES, "values of KN", "/heel_angles")
    require_at_most(count * len(stations), MOST_VALUES, "section areas", "/stations")

    # One array of each section's areas, by trim and draft.
    slopes = np.array(trims)[:, None] / lpp
    midship, *sections = (
        section_areas(shape, x, (drafts - slopes * x).ravel()).reshape(len(trims), -1).tolist()
        for x in (0.0, *stations)
    )
    rows, awash = [], []
    for i, trim in enumerate(trims):
        deck = float((shape.deck_edge[:, 2] + trim / lpp * shape.deck_edge[:, 0]).min())
        awash += [draft for draft in drafts if draft > deck + 1e-9]
        for j, draft in enumerate(drafts):
            row = hydrostatic_row(shape, upright(shape, draft, trim / lpp), midship[i][j], lpp, density, axes, heels)
            row.trim = axes.out(units.TRIM, trim) if any(trims) else None
            row.section_areas = [areas[i][j] for areas in sections] or None
            rows.append(row)

    notes = list(ship.notes)
    if awash:
        notes.append(Note("deck_under_water", {"draft": min(awash)}))
    if outside := [x for x in stations if not shape.low[0] <= x <= shape.high[0]]:
        notes.append(Note("station_outside", {"x": axes.x_out(outside[0])}))
    notices = [(note.assumption, Notice.of(note, request.language)) for note in notes]
    return Hydrostatics(
        name=ship.source.name,
        lpp=lpp,
        water_density=density,
        heel_angles=heels or None,
        stations=[tidy(axes.x_out(x)) for x in stations] or None,
        rows=rows,
        assumptions=[notice for assumed, notice in notices if assumed],
        warnings=[notice for assumed, notice in notices if not assumed],
    )


def _of_space(request: HydrostaticsRequest, id: str, ship: Ship) -> Hydrostatics:
    for key in "drafts", "trim", "heel_angles", "stations":
        if getattr(request, key):
            detail = f"`{key}` is for the hull. A `space` is calibrated upright and on an even keel, by `soundings`."
            raise InputError("contradiction", detail, f"/{key}")
    reader = ship.reader()
    soundings = _numbers(request.soundings or [], units.LENGTH, MOST_ROWS, "/soundings", reader)
    return Hydrostatics(
        name=ship.source.name,
        lpp=ship.constants.get("lpp", 0.0),
        water_density=reader.positive(request.water_density, units.DENSITY, "/water_density"),
        rows=[],
        assumptions=[Notice.of(note, request.language) for note in ship.notes if note.assumption],
        warnings=[Notice.of(note, request.language) for note in ship.notes if not note.assumption],
        calibration=calibration(ship, id, soundings),
    )


def _numbers(values: list[Value], kind: units.Kind, most: int, pointer: str, reader: Reader) -> list[float]:
    require_at_most(len(values), most, pointer.strip("/"), pointer)
    return [reader.number(value, kind, f"{pointer}/{place}") for place, value in enumerate(values)]


def _read_drafts(values: list[Value] | None, shape: Shape, reader: Reader) -> list[float]:
    if not values:
        return round_drafts(shape)
    drafts = _numbers(values, units.LENGTH, MOST_ROWS, "/drafts", reader)
    keel, top = min(shape.low[2], 0.0), shape.high[2]
    # A mesh in single precision is a hair short of its nominal depth.
    for place, draft in enumerate(drafts):
        if not keel <= draft <= top * (1 + 1e-6):
            detail = f"A draft of {draft:g} m is outside the hull, which reaches from {keel:g} to {top:g} m."
            raise InputError("bad_value", detail, f"/drafts/{place}")
    return [min(draft, top) for draft in drafts]


def _read_trims(value: Value | list[Value], lpp: float, reader: Reader) -> list[float]:
    if isinstance(value, list):
        trims = _numbers(value, units.TRIM, MOST_ROWS, "/trim", reader) or [0.0]
    else:
        trims = [reader.number(value, units.TRIM, "/trim")]
    if (most := max(map(abs, trims))) > lpp:
        raise InputError("bad_value", f"A trim of {most:g} m is past the limit, which is lpp: {lpp:g} m.", "/trim")
    return trims


def _read_heels(heels: list[float]) -> list[float]:
    require_at_most(len(heels), MOST_HEELS, "heel angles", "/heel_angles")
    for place, heel in enumerate(heels):
        if not abs(heel) <= 180:
            raise InputError("bad_value", f"A heel of {heel:g}° is past 180°.", f"/heel_angles/{place}")
    return heels
