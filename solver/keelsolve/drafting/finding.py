"""What a file holds that could be a table or a hull: its sheets, the sections of a book, or a mesh."""

import os
import re
from collections.abc import Container, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import NamedTuple, get_args

import numpy as np

from keelsolve.drafting.draft import Account
from keelsolve.drafting.keys import Json
from keelsolve.geometry.mesh_files import read_mesh
from keelsolve.language import Language, say
from keelsolve.physics.hulls.direct.mesh_source import MOST_FILE_BYTES, MOST_FILE_FACES
from keelsolve.problem.decoding import decode
from keelsolve.problem.errors import InputError, quoted, require_at_most
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.packing import unpacked
from keelsolve.tables.books import book_of
from keelsolve.tables.forms import Text, open_file
from keelsolve.tables.records import Records
from keelsolve.tables.sections import MOST_BOOK_BYTES, Section
from keelsolve.tables.sheet_names import trims_of
from keelsolve.tables.sheeted import SheetedFile
from keelsolve.tables.table import MOST_BYTES, Grid, shown
from keelsolve.tables.workbook import is_workbook

MOST_TABLES = limit_on("IMPORT_TABLES", 3_000)
MOST_FOLDER_CELLS = limit_on("IMPORT_CELLS", 10_000_000)

# What a vessel or a report of her has at its top.
_OUR_KEYS = frozenset({"hull", "lightship", "axes", "vessel", "questions"})
_OUR_TITLES = tuple(say(language, "import.title", output="\n").partition("\n")[0] for language in get_args(Language))
_NO_MESH = ("This is not", "This is a ZIP")
_ENDING = re.compile(r"(?:\.[a-z][a-z0-9]{1,3})?(?:\.gz)?$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Found:
    """`source` is as a vessel gives it. `names` are those of its section, sheet, file and folders, the nearest first.

    With a `folder`, it is read from its source, and `grid` is only its first sheet.
    """

    source: Json
    label: str
    names: tuple[str, ...]
    grid: Grid
    folder: Folder | None = None

    @property
    def name(self) -> str:
        return self.names[0]

    @property
    def start(self) -> str:
        lines = (", ".join(shown(cell) for cell in row if cell != "") for row in self.grid.rows)
        return quoted(next(filter(None, lines), ""), 100)

    def is_named_by(self, source: Json) -> bool:
        """A source with no sheet names all of its file."""
        own, sheets = self.source, source.get("sheets") or [source.get("sheet")]
        return (
            os.path.normpath(source.get("file") or ".") == os.path.normpath(own["file"])
            and (sheets == [None] or not {None, *sheets}.isdisjoint(own.get("sheets") or [own.get("sheet")]))
            and source.get("section") in (None, own.get("section"))
        )


class Mesh(NamedTuple):
    file: str
    label: str
    length: float


@dataclass(slots=True)
class Finder:
    """`home` is what the `file` keys of the draft are read from."""

    home: Folder
    account: Account
    meshes: list[Mesh] = field(default_factory=list)
    # Why a file that seems to be a mesh is not read. It is told if no table is found there either.
    mesh_faults: dict[str, str] = field(default_factory=dict)
    # Of each file, by its `file`.
    _found: dict[str, list[Found]] = field(default_factory=dict)
    _labels: dict[str, str] = field(default_factory=dict)
    # One for them all, so that a book is split once.
    _named_from: Folder | None = None
    _tables: int = 0
    _cells: int = 0

    def tables_in(self, file: str, label: str) -> list[Found]:
        """A file that gives none is listed in the account with its reason, or is among the `meshes`."""
        try:
            found = list(self._tables_in(file, label))
        except InputError as error:
            self.account.leave(label, "unreadable", cause=self.mesh_faults.get(file, error.detail))
            return []
        self._found[file], self._labels[file] = found, label
        self._tables += len(found)
        self._cells += sum(len(row) for own in found for row in own.grid.rows)
        require_at_most(self._tables, MOST_TABLES, "tables in the folder", "")
        require_at_most(self._cells, MOST_FOLDER_CELLS, "cells in the folder", "")
        return found

    def is_all_of_its_file(self, found: list[Found]) -> bool:
        return len(found) == len(self._found[found[0].source["file"]])

    def sheet_of(self, section: Found) -> Found | None:
        """All of the text or the sheet that a section is in, if that can be one grid."""
        source = {key: value for key, value in section.source.items() if key != "section"}
        label, sheet = self._labels[source["file"]], source.get("sheet")
        try:
            opened = open_file(self.home.afresh().read(source["file"], "", MOST_BYTES), PurePosixPath(label).name)
            return Found(source, _label(label, sheet or ""), section.names[1:], opened.grid(sheet, ""))
        except InputError:
            return None

    def named(self, source: Json, key: str) -> Found:
        """A table as a vessel gives it, which may be several sheets, or outside the folder, or no file at all."""
        file = PurePosixPath(source.get("file", key)).as_posix()
        folder = self._named_from = self._named_from or self.home.afresh()
        alike = [found for found in self._found.get(file, ()) if found.is_named_by(source)]
        if len(alike) == 1:
            return Found(source, alike[0].label, alike[0].names, alike[0].grid, folder)
        parts = [source[part] for part in ("section", "sheet") if part in source]
        label = self._labels.get(file, file)
        grid = alike[0].grid if alike else Grid(label, "", "inline", [], [])
        return Found(source, _label(label, *(source.get("sheets") or parts)), (*parts, *_names(label)), grid, folder)

    def _length_of_mesh(self, data: bytes, file: str) -> float | None:
        if is_workbook(data):
            return None
        data = unpacked(data, MOST_FILE_BYTES, "It", "bad_table", "")
        try:
            triangles = read_mesh(data, MOST_FILE_FACES)
        except InputError as error:
            if not error.detail.startswith(_NO_MESH):
                self.mesh_faults[file] = error.detail
            return None
        return float(np.ptp(triangles.reshape(-1, 3), axis=0).max())

    def _tables_in(self, file: str, label: str) -> Iterator[Found]:
        data = self.home.afresh().read(file, "", MOST_FILE_BYTES)
        if not data.strip():
            self.account.leave(label, "empty")
        elif (length := self._length_of_mesh(data, file)) is not None:
            self.meshes.append(Mesh(file, label, length))
        elif _is_ours(data):
            self.account.leave(label, "vessel")
        else:
            opened = open_file(data, PurePosixPath(label).name, "", MOST_BOOK_BYTES)
            if isinstance(opened, Text) and opened.text.startswith(_OUR_TITLES):
                self.account.leave(label, "vessel")
                return
            for sheet in opened.hidden_names:
                self.account.leave(_label(label, sheet), "hidden")
            if not opened.sheet_names:
                self.account.leave(label, "empty")
            by_trim = trims_of(opened.sheet_names)
            for sheet in opened.sheet_names:
                try:
                    yield from _in_sheet(opened, sheet, by_trim, file, label)
                except InputError as error:
                    self.account.leave(_label(label, sheet), "unreadable", cause=error.detail)


def _in_sheet(opened: SheetedFile, sheet: str, by_trim: Container[str], file: str, label: str) -> list[Found]:
    source, names = {"file": file}, _names(label)
    if len(opened.sheet_names) > 1:
        source, label = source | {"sheet": sheet}, _label(label, sheet)
    # A trim is no name for a tank, and a lone sheet's is less often chosen than its file's.
    if "sheet" in source and sheet not in by_trim:
        names = sheet, *names
    elif sheet:
        names = names[0], sheet, *names[1:]
    sections = [] if isinstance(opened, Records) else _sections(opened, sheet)
    if len(sections) < 2:
        return [Found(source, label, names, opened.grid(sheet, ""))]
    ids = [section.id for section in sections]
    titles = [own.id if own.id and ids.count(own.id) == 1 else own.title for own in sections]
    return [
        Found(source | {"section": title}, _label(label, title), (section.title, *names), section.grid())
        for title, section in zip(titles, sections, strict=True)
    ]


def _sections(opened: SheetedFile, sheet: str) -> list[Section]:
    """None unless each can be called by a title of its own."""
    sections = book_of(opened, sheet, "").sections
    return sections if all(section.title for section in sections) else []


def _label(file: str, *parts: str) -> str:
    return f"{file} [{', '.join(parts)}]" if any(parts) else file


def _names(label: str) -> tuple[str, ...]:
    name, *folders = reversed(PurePosixPath(label).parts or ("",))
    return _ENDING.sub("", name, count=1), *folders


def _is_ours(data: bytes) -> bool:
    if b"{" not in data[:16]:
        return False
    with suppress(InputError):
        top = decode(data, dict[str, object])
        spaces = (
            space for key in ("tanks", "holds") if isinstance(own := top.get(key), dict) for space in own.values()
        )
        return not _OUR_KEYS.isdisjoint(key for key, own in top.items() if isinstance(own, dict | list)) or any(
            isinstance(own, dict) and "file" in own
            for own in (*top.values(), *(space.get("table") for space in spaces if isinstance(space, dict)))
        )
    return False
