"""Put a vessel in a fleet's folder, or take her out.

She is one file, `NAME.json`, and is replaced by one rename. Her tables go beforehand into a new folder under
`NAME.files`, which only the new JSON names. So a write that is cut off at any moment leaves the old vessel whole.
"""

import contextlib
import hashlib
import os
import re
import shutil
import unicodedata
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple, Protocol, runtime_checkable

import msgspec
from msgspec import Struct

from keelsolve.problem.archive import MOST_UNPACKED, Archive, is_zip
from keelsolve.problem.decoding import decode
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.vessel import Vessel
from keelsolve.ship.fleet import MOST_VESSEL_BYTES, stamps_in

MOST_VESSELS = limit_on("VESSELS", 1000)
_NAME = re.compile(r"\w([\w .()-]{0,58}[\w)-])?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)
_VERSION = re.compile(r"[0-9a-f]{16}(\.new)?")
_LONGEST_FILE_NAME = 50


class Draft(NamedTuple):
    """A vessel as she was sent, and the only files that she can reach."""

    vessel: Vessel
    files: Folder


class Precondition(NamedTuple):
    """The tags of which her present version must have one, and those that it must not have. `*` is any."""

    match: tuple[str, ...] | None = None
    none_match: tuple[str, ...] = ()

    def require(self, name: str, tag: str | None) -> None:
        if self.match is not None and (tag is None or {"*", tag}.isdisjoint(self.match)):
            fault = "is not in the fleet" if tag is None else "has changed since that version"
            raise InputError("precondition_failed", f"The vessel {quoted(name)} {fault}. Get her again.", "", 412)
        if tag is not None and not {"*", tag}.isdisjoint(self.none_match):
            raise InputError("precondition_failed", f"The fleet has a vessel {quoted(name)} already.", "", 412)


@runtime_checkable
class _Filed(Protocol):
    file: str | None


def require_name(name: str) -> None:
    if not _NAME.fullmatch(name) or _DEVICE.fullmatch(name):
        detail = (
            f"{quoted(name)} cannot name a vessel's file. Use up to 60 letters, digits, spaces and _ - . ( ), "
            "starting with a letter or a digit."
        )
        raise InputError("bad_name", detail)


def draft_of(name: str, body: bytes, is_called_zip: bool = False) -> Draft:
    """The bytes say which they are. What the caller calls them only words a refusal."""
    if is_zip(body):
        archive = Archive(body)
        return Draft(archive.vessel(name), archive)
    try:
        return Draft(decode(body, Vessel), Folder())
    except InputError:
        if is_called_zip:
            raise InputError("bad_zip", "The body is not a ZIP. Send her JSON alone as application/json.") from None
        raise


def tag_of(json: bytes) -> str:
    """The folder of her tables is named by their contents, so this covers those too."""
    return f'"{hashlib.sha256(json).hexdigest()[:32]}"'


def filed_json(folder: Path, name: str) -> bytes | None:
    """None if the fleet has no file of that name."""
    path = _path_of(folder, name)
    return None if path is None else Folder(folder).read(path.name, "", MOST_VESSEL_BYTES)


def store(folder: Path, name: str, draft: Draft, precondition: Precondition) -> tuple[str, bool]:
    """Her new tag, and whether she is new to the fleet. She must have been checked."""
    require_name(name)
    json, version, tables = _as_filed(name, draft)
    with _locked(folder):
        path = _changeable(folder, name, precondition)
        if path is None:
            _require_room(folder, name)
        home, new = folder / f"{name}.files", folder / ".vessel.new"
        if tables and not (home / version).is_dir():
            _write_tables(home, version, tables)
        _write(new, json)
        new.replace(path or folder / f"{name}.json")
        _sync(folder)
        _sweep(home, version)
    return tag_of(json), path is None


def remove(folder: Path, name: str, precondition: Precondition) -> bool:
    """Whether she was there. Tables that she was filed with by hand stay, as another vessel may name them."""
    with _locked(folder):
        if path := _changeable(folder, name, precondition):
            path.unlink()
            _sync(folder)
            _sweep(path.with_suffix(".files"), "")
    return path is not None


def _path_of(folder: Path, name: str) -> Path | None:
    """Only ever one that the folder lists."""
    return next((folder / file for file in reversed(stamps_in(folder)) if Path(file).stem == name), None)


def _changeable(folder: Path, name: str, precondition: Precondition) -> Path | None:
    path, json = _path_of(folder, name), None
    with contextlib.suppress(InputError):
        json = Folder(folder).read(path.name, "", MOST_VESSEL_BYTES) if path else None
    precondition.require(name, None if path is None else tag_of(json or b""))
    if path and not _vessel_in(path):
        for other in stamps_in(folder):
            if any(Path(one.file or "") == Path(path.name) for one in _filed_in(_vessel_in(folder / other))):
                raise InputError(
                    "conflict", f"{quoted(path.name)} is a table of {quoted(other)}, and no vessel.", "", 409
                )
    return path


def _vessel_in(path: Path) -> Vessel | None:
    with contextlib.suppress(InputError):
        return decode(Folder(path.parent).read(path.name, "", MOST_VESSEL_BYTES), Vessel)
    return None


def _require_room(folder: Path, name: str) -> None:
    names = [Path(file).stem for file in stamps_in(folder)]
    if twin := next((one for one in names if _folded(one) == _folded(name)), None):
        detail = f"The fleet has {quoted(twin)}, and some disks would take {quoted(name)} for the same name."
        raise InputError("conflict", detail, "", 409)
    if len(names) >= MOST_VESSELS:
        raise InputError("limit", f"The fleet is at the limit of {MOST_VESSELS:,} vessels. Delete one first.")


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _filed_in(part: object) -> Iterator[_Filed]:
    """Each table or mesh that names a file."""
    if isinstance(part, Struct):
        if isinstance(part, _Filed) and part.file is not None:
            yield part
        part = msgspec.structs.astuple(part)
    for one in part.values() if isinstance(part, dict) else part if isinstance(part, tuple | list) else ():
        if not isinstance(one, float | str | None):
            yield from _filed_in(one)


def _as_filed(name: str, draft: Draft) -> tuple[bytes, str, dict[str, bytes]]:
    """Her JSON, the name of her tables' folder, and those by their paths in it. No path is as the ZIP had it."""
    vessel = msgspec.json.decode(msgspec.json.encode(draft.vessel), type=Vessel)
    sources, paths, tables = list(_filed_in(vessel)), dict[str, str](), dict[str, bytes]()
    for file in dict.fromkeys(str(source.file) for source in sources):
        data = draft.files.read(file, "", MOST_UNPACKED)
        member = draft.files.member(file, "") if isinstance(draft.files, Archive) else file
        paths[file] = paths.setdefault(f"/{member}", f"{len(tables) + 1}/{_file_name(member)}")
        tables[paths[file]] = data
    digest = hashlib.sha256()
    for path, data in tables.items():
        digest.update(path.encode() + hashlib.sha256(data).digest())
    version = digest.hexdigest()[:16]
    for source in sources:
        source.file = f"{name}.files/{version}/{paths[str(source.file)]}"
    return msgspec.json.encode(vessel) + b"\n", version, tables


def _file_name(member: str) -> str:
    """Messages name a table by this, so it is kept where any disk can hold it."""
    name = re.sub(r"[^\w .()-]", "_", PurePosixPath(member).name)[-_LONGEST_FILE_NAME:].strip(". ")
    return f"_{name}" if not name or _DEVICE.fullmatch(name) else name


@contextlib.contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Against other workers and other services. The system lifts it if its holder is killed."""
    from filelock import FileLock

    try:
        with FileLock(folder / ".lock"):
            yield
    except OSError as error:
        raise InputError("not_stored", f"The fleet's folder cannot be written: {error.strerror}.", "", 507) from None


def _write_tables(home: Path, version: str, tables: dict[str, bytes]) -> None:
    new = home / f"{version}.new"
    shutil.rmtree(new, ignore_errors=True)
    try:
        for path, data in tables.items():
            (new / path).parent.mkdir(parents=True)
            _write(new / path, data)
            _sync((new / path).parent)
        _sync(new)
        new.replace(home / version)
    finally:
        shutil.rmtree(new, ignore_errors=True)
    _sync(home)


def _write(path: Path, data: bytes) -> None:
    path.unlink(missing_ok=True)
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _sync(folder: Path) -> None:
    """So that a rename outlasts a power cut. Windows, and some network disks, cannot."""
    with contextlib.suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def _sweep(home: Path, kept: str) -> None:
    """Earlier versions, and what a write that was cut off has left. Each is renamed first, so none is half there."""
    with contextlib.suppress(OSError):
        for old in [one for one in home.iterdir() if _VERSION.fullmatch(one.name) and one.name != kept]:
            doomed = old.with_suffix(".new")
            if doomed != old:
                shutil.rmtree(doomed, ignore_errors=True)
                old.replace(doomed)
            shutil.rmtree(doomed, ignore_errors=True)
        home.rmdir()
