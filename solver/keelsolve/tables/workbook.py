"""XLSX workbooks: measured before they are unpacked, then opened once for all their sheets."""

import io
import math
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from keelsolve.errors import InputError, quoted, require_at_most
from keelsolve.tables.table import MOST_CELLS, MOST_UNPACKED_BYTES, Cell, Grid, require_size

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_PARTS = 5_000
_TAG = re.compile(rb"<(?:[\w.-]{1,40}:)?(row|c)(?=[\s>/])([^<>]*)>")
_REFERENCE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,8})([0-9]{1,12})""")
_STRING_COUNT = re.compile(rb"""uniqueCount\s*=\s*["']([0-9]{1,30})""")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


class Workbook:
    def __init__(self, data: bytes, name: str, pointer: str) -> None:
        from python_calamine import CalamineWorkbook

        self._name = name
        if data.startswith(_OLD_OFFICE):
            detail = f"Table {name} is an old XLS file, or has a password. Save it as plain XLSX or CSV."
            raise InputError("bad_table", detail, pointer)
        with self._reading(pointer):
            _require_modest(data, name, pointer)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    @property
    def sheet_names(self) -> list[str]:
        return self._book.sheet_names

    def grid(self, sheet: str | None, pointer: str) -> Grid:
        with self._reading(pointer):
            sheet = self._only_sheet(pointer) if sheet is None else self._sheet_named(sheet, pointer)
            found = self._book.get_sheet_by_name(sheet)
            last_row, last_column = found.end or (0, 0)
            require_size(last_row + 1, last_column + 1, pointer)
            rows = [[_cell(value) for value in row] for row in found.to_python(skip_empty_area=False)]
        return Grid(f"{self._name}, sheet {quoted(sheet)}", pointer, "workbook", rows, list(range(1, len(rows) + 1)))

    def _only_sheet(self, pointer: str) -> str:
        from python_calamine import SheetTypeEnum, SheetVisibleEnum

        filled = [
            sheet.name
            for sheet in self._book.sheets_metadata
            if (sheet.typ, sheet.visible) == (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
            and self._book.get_sheet_by_name(sheet.name).end is not None
        ]
        if len(filled) != 1:
            cause = "several sheets" if filled else "no visible sheet with cells"
            raise self._choose(f"{self._name} has {cause}", pointer)
        return filled[0]

    def _sheet_named(self, sheet: str, pointer: str) -> str:
        names = self._book.sheet_names
        alike = [name for name in names if name.casefold().split() == sheet.casefold().split()]
        if sheet not in names and len(alike) != 1:
            raise self._choose(f"{self._name} has no sheet {quoted(sheet)}", pointer)
        return sheet if sheet in names else alike[0]

    def _choose(self, cause: str, pointer: str) -> InputError:
        names = self._book.sheet_names
        listed = ", ".join(map(quoted, names[:12])) + (f" and {len(names) - 12} more" if len(names) > 12 else "")
        return InputError("unknown_sheet", f"{cause}. Set `sheet` to one of {listed}.", f"{pointer}/sheet")

    @contextmanager
    def _reading(self, pointer: str) -> Iterator[None]:
        from python_calamine import CalamineError

        damage = (CalamineError, zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError)
        try:
            yield
        except InputError:
            raise
        except BaseException as error:
            # A panic in the Rust reader arrives as a class that cannot be imported.
            if not isinstance(error, (*damage, OverflowError)) and type(error).__name__ != "PanicException":
                raise
            detail = f"Table {self._name} is a damaged workbook. Save it again, as XLSX or CSV."
            raise InputError("bad_table", detail, pointer) from None


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    return str(value).strip()


def _require_modest(data: bytes, name: str, pointer: str) -> None:
    """The reader lays out a sheet's whole rectangle in memory, so one far cell in a small file could exhaust it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        require_at_most(len(parts), _MOST_PARTS, "parts of a workbook", pointer)
        require_at_most(sum(part.file_size for part in parts), MOST_UNPACKED_BYTES, "unpacked bytes", pointer)
        if not any(part.filename.lower().endswith("workbook.xml") for part in parts):
            raise InputError("bad_table", f"Table {name} is not an XLSX workbook. Save it as XLSX or CSV.", pointer)
        for part in parts:
            with archive.open(part) as file:
                xml = file.read(part.file_size + 1)
            if count := _STRING_COUNT.search(xml):
                require_at_most(int(count[1]), MOST_CELLS, "different texts in a workbook", pointer)
            if b"sheetData" in xml:
                rows, columns = _extent(xml)
                what = f"cells ({rows:,} rows by {columns:,} columns) in one sheet"
                require_at_most(rows * columns, MOST_CELLS, what, pointer)


def _extent(xml: bytes) -> tuple[int, int]:
    """The last row and column that hold a value. A cell with no address follows the one before it."""
    rows = columns = row = column = 0
    for tag in _TAG.finditer(xml):
        reference = _REFERENCE.search(tag[2])
        if tag[1] == b"row":
            row, column = int(reference[2]) if reference else row + 1, 0
            continue
        if reference:
            row, column = int(reference[2]), 0
            for letter in reference[1].upper():
                column = 26 * column + letter - 64
        else:
            column += 1
        if not tag[2].endswith(b"/"):
            rows, columns = max(rows, row), max(columns, column)
            if rows * columns > MOST_CELLS:
                break
    return rows, columns
