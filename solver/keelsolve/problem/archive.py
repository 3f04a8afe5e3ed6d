"""A vessel's JSON and her files in one ZIP. Nothing is unpacked to a disk, and no name leads outside it."""

import contextlib
import io
import posixpath
import stat
import unicodedata
import zipfile
import zlib
from pathlib import PureWindowsPath

from keelsolve.problem.decoding import decode
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.vessel import Vessel

MOST_MEMBERS = limit_on("ZIP_MEMBERS", 1000)
MOST_UNPACKED = limit_on("ZIP_BYTES", 256_000_000)
_IS_UTF8, _IS_ENCRYPTED = 0x800, 0x1
# Each member has this mark in the directory, and a workbook that is stored as it is has some tens of its own.
_MEMBER_MARK, _MARKS_IN_A_MEMBER = b"PK\x01\x02", 50
_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, OverflowError)


def is_zip(data: bytes) -> bool:
    return data[:4] in (b"PK\x03\x04", b"PK\x05\x06")


class Archive(Folder):
    """A `file` key names a member, from the folder that her JSON is in."""

    def __init__(self, data: bytes) -> None:
        super().__init__()
        self._home = ""
        too_many = InputError("limit", f"The ZIP has more than the limit of {MOST_MEMBERS:,} members.", "", 413)
        if data.count(_MEMBER_MARK) > _MARKS_IN_A_MEMBER * MOST_MEMBERS:
            raise too_many
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _FAULTS:
            raise InputError("bad_zip", "The ZIP is damaged or cut short.") from None
        if len(self._zip.filelist) > MOST_MEMBERS:
            raise too_many
        if (size := sum(member.file_size for member in self._zip.filelist)) > MOST_UNPACKED:
            raise InputError(
                "limit", f"The ZIP unpacks to {size:,} bytes, past the limit of {MOST_UNPACKED:,}.", "", 413
            )
        self._members: dict[str, zipfile.ZipInfo] = {}
        for member in self._zip.filelist:
            name = _name_of(member)
            if name in self._members:
                raise InputError("bad_zip", f"The ZIP has {quoted(name)} twice.")
            if not member.filename.endswith(("/", "\\")):
                self._members[name] = member

    @property
    def names(self) -> list[str]:
        return list(self._members)

    def vessel(self, name: str) -> Vessel:
        """Her JSON is the only one that there is; or `NAME.json` or `vessel.json`; or the only one that is a vessel."""
        found = [
            one
            for one in self._members
            if one.lower().endswith(".json") and not any(part.startswith((".", "__MACOSX")) for part in one.split("/"))
        ]
        named = [one for one in found if posixpath.basename(one).lower() in (f"{name.lower()}.json", "vessel.json")]
        if len(found) > 1:
            found = named if len(named) == 1 else [one for one in found if self._is_vessel(one)]
        if len(found) != 1:
            fault = f"several vessels: {', '.join(map(quoted, found[:5]))}" if found else "no vessel's JSON"
            raise InputError("bad_zip", f"The ZIP has {fault}. It needs one, named `vessel.json`, beside her files.")
        self._home = posixpath.dirname(found[0])
        return decode(self._unpacked(found[0], ""), Vessel)

    def _is_vessel(self, member: str) -> bool:
        with contextlib.suppress(InputError):
            return decode(self._unpacked(member, ""), Vessel) != Vessel()
        return False

    def member(self, name: str, pointer: str) -> str:
        """Windows does not mind a name's case, so neither does this, where only one fits."""
        path = _plain(posixpath.join(self._home, name.replace("\\", "/")))
        alike = [path] if path in self._members else [one for one in self._members if one.lower() == path.lower()]
        if len(alike) != 1 or PureWindowsPath(name).anchor:
            detail = f"The ZIP has no {quoted(name)}. A `file` can name only one that came with her."
            raise InputError("unreadable_file", detail, pointer)
        return alike[0]

    def read(self, name: str, pointer: str, most_bytes: int) -> bytes:
        member = self.member(name, pointer)
        if self._members[member].file_size > most_bytes:
            raise InputError("limit", f"{quoted(name)} is past the limit of {most_bytes:,} bytes.", pointer, 413)
        return self._unpacked(member, pointer)

    def _unpacked(self, name: str, pointer: str) -> bytes:
        if name not in self._read:
            member = self._members[name]
            # Other methods unpack a whole stream at once, whatever size the directory states.
            if member.flag_bits & _IS_ENCRYPTED or member.compress_type not in (
                zipfile.ZIP_STORED,
                zipfile.ZIP_DEFLATED,
            ):
                detail = f"{quoted(name)} is encrypted, or packed by another method than Deflate. Save a plain ZIP."
                raise InputError("bad_zip", detail, pointer)
            try:
                with self._zip.open(member) as file:
                    self._read[name] = file.read(member.file_size + 1)
            except _FAULTS:
                raise InputError("bad_zip", f"{quoted(name)} is damaged in the ZIP.", pointer) from None
        return self._read[name]


def _name_of(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _IS_UTF8:
        # Many programs write UTF-8 and do not say so.
        with contextlib.suppress(UnicodeError):
            name = name.encode("cp437").decode()
    path = PureWindowsPath(name)
    if path.anchor or ".." in path.parts or stat.S_ISLNK(member.external_attr >> 16):
        raise InputError("bad_zip", f"{quoted(name)} in the ZIP is a link, or a path that leads outside it.")
    return _plain(name.replace("\\", "/"))


def _plain(path: str) -> str:
    """macOS writes an accented letter as two characters."""
    return unicodedata.normalize("NFC", posixpath.normpath(path))
