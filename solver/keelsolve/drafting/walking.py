"""The files of a folder and of its subfolders, within limits."""

import os
from pathlib import Path

from keelsolve.drafting.draft import Account
from keelsolve.problem.errors import InputError, quoted, require_at_most
from keelsolve.problem.limits import limit_on

MOST_FILES = limit_on("IMPORT_FILES", 2_000)
MOST_DEPTH = limit_on("IMPORT_DEPTH", 4)
MOST_FOLDER_BYTES = limit_on("IMPORT_BYTES", 1_000_000_000)

# Hidden files, the lock of an open workbook, and what archivers and Python leave behind.
NOT_HERS = (".", "~$", "__")


def files_in(folder: Path, account: Account) -> list[Path]:
    """In the order of their names. A link to a folder is not followed."""
    files: list[Path] = []
    waiting, seen, size = [(folder, 0)], 0, 0
    while waiting:
        here, depth = waiting.pop()
        try:
            entries = _entries(here, MOST_FILES - seen)
        except OSError as error:
            if here == folder:
                raise InputError("unreadable_file", f"Cannot read {quoted(folder, 200)}: {error.strerror}.") from None
            account.leave(shown_path(here, folder), "unreadable", cause=error.strerror)
            continue
        seen += len(entries)
        for path in entries:
            shown = shown_path(path, folder)
            if shown != path.relative_to(folder).as_posix() or "\\" in shown:
                account.leave(shown, "bad_name")
            elif os.path.isfile(path):
                files.append(path)
                size += path.stat().st_size
            elif path.is_symlink() or not path.is_dir():
                account.leave(shown, "not_a_file")
            elif depth == MOST_DEPTH:
                account.leave(shown, "too_deep", most=MOST_DEPTH)
            else:
                waiting.append((path, depth + 1))
    require_at_most(size, MOST_FOLDER_BYTES, "bytes in the folder", "")
    return sorted(files)


def shown_path(path: Path, folder: Path) -> str:
    return os.fsencode(path.relative_to(folder).as_posix()).decode(errors="replace")


def relative_path(path: Path, home: Path) -> str:
    try:
        return Path(os.path.relpath(path, home)).as_posix()
    except ValueError:  # On Windows, another drive.
        return path.as_posix()


def _entries(folder: Path, most: int) -> list[Path]:
    entries = []
    with os.scandir(folder) as listing:
        for entry in listing:
            if not entry.name.startswith(NOT_HERS):
                entries.append(Path(entry.path))
            if len(entries) > most:
                detail = f"The folder has more than {MOST_FILES:,} files and subfolders. Give one that holds only hers."
                raise InputError("limit", detail)
    return sorted(entries)
