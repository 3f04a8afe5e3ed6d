"""One table from several sheets. Each is understood by itself, and its name or its title gives its trim."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from math import isclose

from keelsolve.language import Note
from keelsolve.problem.errors import InputError, abridged, quoted, require_at_most
from keelsolve.problem.vessel import TableSource
from keelsolve.tables.headers import unit_in
from keelsolve.tables.sheet_names import NamedTrim, trim_in_name, trims_of
from keelsolve.tables.sheeted import SheetedFile
from keelsolve.tables.table import MOST_CELLS, MOST_OF_KIND, MOST_ROWS, MOST_SHEETS, Grid, SheetRow, TableKind
from keelsolve.tables.tank_sheets import side_by_side
from keelsolve.tables.titles import trim_in_title
from keelsolve.tables.understood import Reading
from keelsolve.tables.values import Series
from keelsolve.tables.vocabulary import COLUMNS, IMPERIAL, UNITS

Understand = Callable[[Grid], tuple[Grid, Reading]]
Part = tuple[str, Grid, Reading]

# In metres: a name may round the trim that a title gives.
_SAME_TRIM = 0.006
_MOST_LISTED = 12
_HOW_TO_SAY = 'Say it in the name or in a title, as in "Trim 1.0 m by stern" or "Even keel".'


def read_sheets(
    file: SheetedFile, kind: TableKind, source: TableSource, pointer: str, understand: Understand
) -> tuple[Grid, Reading]:
    """The sheets that the source chooses, as one. Where there are several, each row's number is a `SheetRow`."""
    unit = unit_in(source.units.get("trim", ""))
    unit = unit if unit in UNITS["length"] else ""
    trims = _named(file, kind, unit)
    sheets, named = _chosen(file, trims, source, pointer)
    parts: list[Part] = []
    rows = cells = 0
    for sheet in sheets:
        grid = file.grid(sheet, pointer)
        rows, cells = rows + len(grid.rows), cells + sum(map(len, grid.rows))
        require_at_most(rows, MOST_ROWS, "rows", pointer)
        require_at_most(cells, MOST_CELLS, "cells", pointer)
        parts.append((sheet, *understand(replace(grid, named_by_trim=sheet in named))))
    notes = []
    if _by_trim(kind) and (len(parts) > 1 or (named and kind != "tank")):
        parts, by_name = _with_trims(parts, named, unit)
        listed = abridged([*map(quoted, by_name)], _MOST_LISTED)
        notes = [Note("trim_from_sheet", {"table": file.name, "sheets": listed}, assumption=True)] if by_name else []
    if kind == "tank" and "trim" in parts[0][2].series:
        grid, reading = side_by_side(parts)
    else:
        grid, reading = parts[0][1:] if len(parts) == 1 else _joined(file.name, parts)
    if _by_trim(kind) and "trim" not in reading.series and len(parts) == 1:
        notes += _unused_trim(trims, sheets[0], grid)
    if kind in MOST_OF_KIND:
        require_at_most(len(reading.row_numbers), *MOST_OF_KIND[kind], pointer)
    reading.notes.extend(notes)
    return grid, reading


def _by_trim(kind: TableKind) -> bool:
    return "trim" in COLUMNS[kind] or kind == "tank"


def _named(file: SheetedFile, kind: TableKind, unit: str) -> dict[str, NamedTrim]:
    trims = trims_of([*file.sheet_names, *file.hidden_names], unit) if _by_trim(kind) else {}
    # Tanks may be numbered from 0, or called 1F and 1A.
    numbered = all(trim.whole and (trim.directed or trim.value >= 0) for trim in trims.values() if not trim.said)
    return {name: trim for name, trim in trims.items() if trim.said} if kind == "tank" and numbered else trims


def _chosen(
    file: SheetedFile, trims: dict[str, NamedTrim], source: TableSource, pointer: str
) -> tuple[list[str], dict[str, NamedTrim]]:
    """The sheets to read, and the trims that may be taken from names."""
    if source.sheets is not None:
        return _listed(file, source, f"{pointer}/sheets"), trims
    different = {trims[name][:2] for name in file.sheet_names if name in trims}
    all_trims = len(different) == len(file.sheet_names) > 0
    sheets = file.sheet_names if all_trims and source.sheet is None else [file.chosen(source.sheet, f"{pointer}/sheet")]
    return sheets, {name: trims[name] for name in sheets if name in trims and (all_trims or trims[name].said)}


def _listed(file: SheetedFile, source: TableSource, pointer: str) -> list[str]:
    if source.sheet is not None or not source.sheets:
        raise InputError("bad_table", "Give either `sheet`, or `sheets` with one name at least.", pointer)
    require_at_most(len(source.sheets), MOST_SHEETS, "sheets", pointer)
    if file.sheet_names == [""]:
        raise InputError("unknown_sheet", f"{file.name} has no sheets. Leave out `sheets`.", pointer)
    sheets: list[str] = []
    for place, name in enumerate(source.sheets):
        if (sheet := file.chosen(name, f"{pointer}/{place}")) in sheets:
            raise InputError("bad_table", f"`sheets` names {quoted(sheet)} twice.", f"{pointer}/{place}")
        sheets.append(sheet)
    return sheets


def _unused_trim(trims: dict[str, NamedTrim], sheet: str, grid: Grid) -> list[Note]:
    """A sheet that is named as a trim, among others that are not, is read as level. Its owner should know."""
    trim = trim_in_name(sheet)
    if trim and trim.value and (trim.said or sheet in trims):
        return [Note("table_sheet_level", {"table": grid.label})]
    return []


def _with_trims(parts: list[Part], named: dict[str, NamedTrim], unit: str) -> tuple[list[Part], list[str]]:
    """The parts, each with its trim unless all are level; and the sheets that have it from their names."""
    trims, by_name = [], []
    for sheet, grid, reading in parts:
        trim, name, count = _own_trim(grid, reading, unit), named.get(sheet), len(reading.row_numbers)
        if name and trim:
            _require_agreement(grid, name, trim)
        elif name:
            if name.value and not name.has_unit and any(IMPERIAL.search(one.heading.unit) for one in reading.used):
                detail = 'its columns are not metric, and its name gives no unit. Give one as "units": {"trim": "ft"}.'
                raise grid.refusal("bad_unit", detail)
            trim = Series([name.value] * count, [name.directed] * count)
            by_name.append(sheet)
        trims.append(trim)
    if not any(trim and any(trim.values) for trim in trims):
        _require_other_rows(parts)
        return parts, []
    trimmed = []
    for (sheet, grid, reading), trim in zip(parts, trims, strict=True):
        if trim is None:
            raise grid.refusal("bad_table", f"other sheets give their trim, and this does not. {_HOW_TO_SAY}")
        trimmed.append((sheet, grid, replace(reading, series={"trim": trim, **reading.series})))
    return trimmed, by_name


def _own_trim(grid: Grid, reading: Reading, unit: str) -> Series | None:
    """From a column or a title. A tank's title, or one that says she is level, leaves no trace in the reading."""
    if "trim" in reading.series:
        return reading.series["trim"]
    titles, count = {number for number, reason in reading.skipped if reason == "title"}, len(reading.row_numbers)
    lines = zip(grid.rows, grid.row_numbers, strict=True)
    if not (said := [trim for row, number in lines if number in titles and (trim := trim_in_title(row))]):
        return None
    size = said[-1].size * UNITS["length"][said[-1].unit or unit or "m"]
    return Series([size] * count, [said[-1].directed] * count)


def _require_agreement(grid: Grid, name: NamedTrim, own: Series) -> None:
    """A copied sheet often keeps its old title. Whole numbers may only count the sheets."""
    if len(set(own.values)) > 1 or (name.whole and not name.said):
        return
    value = own.values[0]
    # Without the vessel's axes, a sign cannot be compared with a direction.
    comparable = name.directed == own.directed[0] and not own.sense
    one, other = (name.value, value) if comparable else (abs(name.value), abs(value))
    if not isclose(one, other, abs_tol=_SAME_TRIM):
        detail = f"its name gives a trim of {name.value:g} m, but its cells give {value:g} m. Mend one of them."
        raise grid.refusal("bad_table", detail)


def _require_other_rows(parts: list[Part]) -> None:
    """Sheets with no trims are pages of one table. If they cover the same ground, they are several tables."""
    for (sheet, _, one), (_, grid, other) in pairwise(parts):
        level = next(name for name in one.series if name != "trim")
        if _keys(one, level) == _keys(other, level) and _keys(one, "heel") == _keys(other, "heel"):
            detail = f"it has each {level} of sheet {quoted(sheet)} again, and neither gives a trim. {_HOW_TO_SAY}"
            raise grid.refusal("bad_table", detail)


def _keys(reading: Reading, column: str) -> set[float]:
    return set(reading.series[column].values) if column in reading.series else set()


def _joined(name: str, parts: list[Part]) -> tuple[Grid, Reading]:
    first_sheet, first_grid, first = parts[0]
    grid = replace(first_grid, label=name, rows=[], row_numbers=[], turned_from=None)
    reading = replace(first, row_numbers=[], skipped=[], notes=_notes(name, [own for _, _, own in parts]), names=[])
    for place, (sheet, own_grid, own) in enumerate(parts):
        _require_alike(first_sheet, first, own_grid, own)
        numbers = {number: SheetRow(place, sheet, number) for number in own_grid.row_numbers}
        grid.rows.extend(own_grid.rows)
        grid.row_numbers.extend(numbers.values())
        reading.row_numbers.extend(numbers[number] for number in own.row_numbers)
        reading.skipped.extend((numbers[number], reason) for number, reason in own.skipped)
        reading.names.extend(own.names)
    series = {column: _end_to_end([own.series[column] for _, _, own in parts]) for column in first.series}
    return grid, replace(reading, series=series)


def _notes(name: str, readings: list[Reading]) -> list[Note]:
    """What is said of every sheet alike is said once, of the whole."""
    alike: dict[str, tuple[Note, list[Note]]] = {}
    for note in (note for reading in readings for note in reading.notes):
        whole = Note(note.code, {**note.values, "table": name}, note.wording, note.assumption)
        alike.setdefault(repr(whole), (whole, []))[1].append(note)
    return [note for whole, each in alike.values() for note in ([whole] if len(each) == len(readings) else each)]


def _require_alike(first_sheet: str, first: Reading, grid: Grid, own: Reading) -> None:
    if differing := sorted(first.series.keys() ^ own.series.keys()):
        has = "has no" if differing[0] in first.series else "has a"
        detail = f"it {has} column for {differing[0]}, unlike sheet {quoted(first_sheet)}. Give each the same columns."
        raise grid.refusal("bad_table", detail)
    for column, series in own.series.items():
        model = first.series[column]
        if (series.datum, series.sense) != (model.datum, model.sense):
            detail = (
                f"its {column} is measured in another way than that of sheet {quoted(first_sheet)}. Head both alike."
            )
            raise grid.refusal("bad_table", detail)


def _end_to_end(parts: list[Series]) -> Series:
    whole = replace(parts[0], values=[], directed=[], frames=[], has_units=all(part.has_units for part in parts))
    has_frames, blanks = any(part.frames for part in parts), set[int]()
    for part in parts:
        blanks |= {len(whole.values) + position for position in part.blanks}
        whole.values += part.values
        whole.directed += part.directed
        whole.frames += (part.frames or [""] * len(part.values)) if has_frames else []
    whole.blanks = frozenset(blanks)
    return whole
