"""A draft from a ZIP: of her tables, as from a folder; or of her own JSON, with the files that it names found."""

import posixpath
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Annotated, Any

from msgspec import Struct

from keelsolve.drafting.draft import Account, Draft, Placed, Settled, fault_of
from keelsolve.drafting.drafter import draft_from
from keelsolve.drafting.keys import Json, Setting, put
from keelsolve.drafting.walking import NOT_HERS
from keelsolve.language import Language
from keelsolve.problem.archive import MOST_UNPACKED, Archive, is_zip
from keelsolve.problem.decoding import convert, decode
from keelsolve.problem.encoding import decode_text
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.fields import doc
from keelsolve.problem.vessel import Vessel
from keelsolve.ship.fleet import filed_ship

_PARTS = ("hull", "lightship", "tanks", "holds", "axes")
_HAS_A_PART = re.compile(rf"\b(?:{'|'.join(_PARTS)})\W?\s*:\s*\{{")


class ImportedVessel(Draft):
    """A vessel as drafted from a ZIP, and the account of it. Each `file` in her is a path from the top of the ZIP."""

    vessels: Annotated[list[str], doc("The members of the ZIP that are a vessel's JSON.")] = []
    source: Annotated[str | None, doc("The one of them that she is. Left out if her tables were recognised.")] = None


def draft_upload(
    body: bytes, settings: Sequence[Setting] = (), language: Language = "en", source: str | None = None
) -> ImportedVessel:
    """Nothing touches a disk: a `file`, in her JSON or in a setting, reaches only the ZIP."""
    if not is_zip(body):
        raise InputError("bad_zip", "The body is not a ZIP. Pack her files in one, even if there is only one.")
    archive = Archive(body)
    members = sorted(name for name in archive.names if not any(part.startswith(NOT_HERS) for part in name.split("/")))
    draft = ImportedVessel(vessels=[name for name in members if _is_meant_for_a_vessel(archive, name)])
    account = Account(language, draft, is_for_a_shell=False)
    if source is not None and source not in draft.vessels:
        raise InputError("bad_value", f"The ZIP has no vessel's JSON called {quoted(source)}.", "/source")
    if not draft.vessels:
        draft_from(_labelled(members), archive, "the files sent", settings, account)
        return draft
    named = [name for name in draft.vessels if posixpath.basename(name).lower() == "vessel.json"] or draft.vessels
    draft.source = source or (named[0] if len(named) == 1 else None)
    if draft.source is None:
        draft.fault = f"The ZIP has several vessels: {account.listed(draft.vessels)}. Name one as `source`."
    else:
        _take_her_own(draft.source, archive, [name for name in members if name != draft.source], settings, account)
    return draft


def _labelled(members: list[str]) -> list[tuple[str, str]]:
    """A folder that holds them all is the one that was packed, and its name says nothing of any table."""
    tops = {name.partition("/")[:2] for name in members}
    top = "".join(tops.pop()) if len(tops) == 1 else ""
    return [(name, name.removeprefix(top if top.endswith("/") else "")) for name in members]


def _is_meant_for_a_vessel(archive: Archive, member: str) -> bool:
    """A faulty one too, or she would be drafted from her tables as though her JSON had never been sent."""
    if not member.lower().endswith(".json"):
        return False
    data = archive.read(member, "", MOST_UNPACKED)
    try:
        top = decode(data, object)
    except InputError:
        with suppress(InputError):
            return bool(_HAS_A_PART.search(decode_text(data)))
        return False
    with suppress(InputError):
        return convert(top, Vessel) != Vessel()
    return isinstance(top, dict) and "vessel" not in top and any(isinstance(top.get(key), dict) for key in _PARTS)


def _take_her_own(
    source: str, archive: Archive, members: list[str], settings: Sequence[Setting], account: Account
) -> None:
    draft, data = account.draft, archive.read(source, "", MOST_UNPACKED)
    try:
        decode(data, Vessel)
    except InputError as error:
        draft.fault = f"{source}: {fault_of(error)}"
        return
    draft.vessel = decode(data, dict[str, Any])
    for key, value in settings:
        put(draft.vessel, key, value)
    _find_files(dict(_with_a_file(convert(draft.vessel, Vessel), draft.vessel)), source, members, account)
    try:
        filed_ship(convert(draft.vessel, Vessel), archive)
    except InputError as error:
        draft.fault = fault_of(error)
    draft.ready = draft.fault is None and not draft.to_state


def _with_a_file(typed: object, json: object, key: str = "") -> Iterator[tuple[str, Json]]:
    """Each table and mesh that names a file, by its key."""
    if not isinstance(json, dict):
        return
    if isinstance(typed, Struct) and isinstance(getattr(typed, "file", None), str):
        yield key, json
        return
    for name, own in json.items():
        part = typed.get(name) if isinstance(typed, dict) else getattr(typed, name, None)
        yield from _with_a_file(part, own, f"{key}.{name}" if key else name)


def _find_files(parts: dict[str, Json], source: str, members: list[str], account: Account) -> None:
    """A file picker loses folders. So a file that is not where she says is sought by the end of its path.

    One that two of her paths could mean, as `1.csv` for `port/1.csv` and `starboard/1.csv`, is taken for neither.
    """
    home = posixpath.dirname(source)
    paths = {key: _path(home, part["file"]) for key, part in parts.items()}
    alike = {path: _alike(path, home, members) for path in set(paths.values())}
    claims = Counter(
        member for found in {path.lower(): own for path, own in alike.items()}.values() for member in found
    )
    for key, part in parts.items():
        path, found = paths[key], alike[paths[key]]
        is_there = [member.lower() for member in found] == [path.lower()]
        if not is_there and (len(found) != 1 or claims[found[0]] > 1):
            account.want(f"{key}.file", "which_file" if found else "file", urgent=True, file=part["file"])
            part["file"] = path
            continue
        if not is_there:
            why = account.say("why_same_name", file=part["file"])
            account.draft.settled.append(Settled(f"{key}.file", found[0], "inferred", why))
        part["file"] = found[0]
        account.draft.placed.append(Placed(key, found[0]))
    for member in members:
        if member not in claims:
            account.leave(member, "not_named")


def _path(home: str, file: str) -> str:
    return unicodedata.normalize("NFC", posixpath.normpath(posixpath.join(home, file.replace("\\", "/"))))


def _alike(path: str, home: str, members: list[str]) -> list[str]:
    """The member at that path, in any case; or else those whose path ends it, or that it ends."""
    if there := [path] if path in members else [one for one in members if one.lower() == path.lower()]:
        return there

    def ending(whole: str) -> str:
        return "/" + whole.removeprefix(f"{home}/").lower().replace("../", "").lstrip("/")

    wanted = ending(path)
    return [one for one in members if wanted.endswith(own := ending(one)) or own.endswith(wanted)]
