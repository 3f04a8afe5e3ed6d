"""The only way from a name in a JSON file to the disk."""

import copy
import os
from pathlib import Path, PureWindowsPath
from typing import Any, Self

from keelsolve.problem.errors import InputError, quoted


class Folder:
    """Files beside a JSON file, each read once. With no path, as over HTTP, every file is refused."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path
        self._read: dict[str, bytes] = {}
        # For `tables.record`.
        self.records: list[dict[str, Any]] = []
        # Pointers of tables to read in spite of a miscopied trim, so that a check can draw it and say which it is.
        self.with_copies: set[str] = set()

    def afresh(self) -> Self:
        """The same files, with nothing kept of what has been read."""
        other = copy.copy(self)
        Folder.__init__(other, self.path)
        return other

    def read(self, name: str, pointer: str, most_bytes: int) -> bytes:
        if self.path is None:
            detail = "`file` works only in the fleet and on the command line. Send the contents instead."
            raise InputError("file_refused", detail, pointer)
        # A fleet's errors reach callers, who should not learn where the server keeps its files.
        shown = quoted(path.name if (path := PureWindowsPath(name)).anchor else name)
        if name not in self._read:
            try:
                with (self.path / name.replace("\\", "/")).open("rb") as file:
                    # Python sets aside all that is asked for, so ask for no more than the file has.
                    size = os.fstat(file.fileno()).st_size or most_bytes
                    self._read[name] = file.read(min(size, most_bytes) + 1)
            except (OSError, ValueError) as error:
                cause = getattr(error, "strerror", None) or "it is not a usable path"
                raise InputError("unreadable_file", f"Cannot read {shown}: {cause}.", pointer) from None
        if len(self._read[name]) > most_bytes:
            del self._read[name]
            raise InputError("limit", f"{shown} is past the limit of {most_bytes:,} bytes.", pointer, 413)
        return self._read[name]
