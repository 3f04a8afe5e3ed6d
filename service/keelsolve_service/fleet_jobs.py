"""What workers do about the fleet itself: list it, show a vessel, and draft, file or remove one."""

from pathlib import Path, PureWindowsPath
from typing import Annotated

import msgspec
from msgspec import Struct

from keelsolve.interface import (
    Fleet,
    Folder,
    InputError,
    Language,
    Note,
    Notice,
    Vessel,
    decode,
    doc,
    draft_upload,
    examine_file,
    filed_ship,
    filing,
    folder_of,
    layout_of,
    named_ship,
    quoted,
    read_setting,
)
from keelsolve_service.formats import CheckFormat, check_as


class FleetVessel(Struct, omit_defaults=True):
    """A vessel that a problem can name."""

    name: Annotated[str, doc("What to give as a problem's `vessel`.")]
    tanks: Annotated[list[str], doc("The ids of her tanks.")]
    warnings: Annotated[list[Notice], doc("From reading her files.")]
    title: Annotated[str | None, doc("Her own name.")] = None
    hull: Annotated[str | None, doc("The type of her hull.")] = None
    holds: Annotated[list[str], doc("The ids of her holds.")] = []
    compartments: Annotated[list[str], doc("The ids of her compartments.")] = []


class BrokenVessel(Struct):
    """A file of the fleet that could not be used, and why."""

    file: str
    code: str
    detail: str
    pointer: Annotated[str, doc("The JSON pointer of the field to mend, within that file.")]


class FleetListing(Struct):
    """Both lists are empty where the service has no fleet."""

    vessels: list[FleetVessel]
    broken: list[BrokenVessel]
    writable: Annotated[bool, doc("Whether callers may add, replace and delete vessels.")]


def list_vessels(fleet: Fleet | None, writable: bool) -> bytes:
    if fleet is None:
        return msgspec.json.encode(FleetListing([], [], writable))
    names = sorted(fleet.vessels, key="{}.json".format)
    vessels = [_listed(name, fleet.vessels[name], fleet.notes(name)) for name in names]
    broken = [BrokenVessel(file, one.code, one.detail, one.pointer) for file, one in sorted(fleet.broken.items())]
    return msgspec.json.encode(FleetListing(vessels, broken, writable))


def get_vessel(fleet: Fleet | None, name: str) -> tuple[bytes, str]:
    """Her JSON and its tag, from one reading of her file so that they agree."""
    _require_listed(fleet, name)
    if (json := filing.filed_json(_folder(fleet), name)) is None:
        raise _not_found(name)
    return msgspec.json.encode(_without_folders(msgspec.to_builtins(decode(json, Vessel)))), filing.tag_of(json)


def get_layout(fleet: Fleet | None, name: str) -> bytes:
    _require_listed(fleet, name)
    return msgspec.json.encode(layout_of(named_ship(fleet, name)))


def check_vessel(fleet: Fleet | None, name: str, form: CheckFormat, language: Language) -> bytes:
    """From her file, so that a broken one has its page too."""
    folder = folder_of(fleet)
    if folder is None or (json := filing.filed_json(folder, name)) is None:
        raise _not_found(name)
    return check_as(form, examine_file(json, Folder(folder), language), name)


def import_vessel(_: Fleet | None, body: bytes, settings: list[str], language: Language, source: str | None) -> bytes:
    draft = draft_upload(body, [read_setting(text) for text in settings], language, source)
    return msgspec.json.encode(_without_nulls(draft))


def put_vessel(
    fleet: Fleet | None, body: bytes, name: str, precondition: filing.Precondition, is_called_zip: bool
) -> tuple[bytes, str, bool]:
    """How she is listed, her tag, and whether she is new."""
    draft = filing.draft_of(name, body, is_called_zip)
    ship = filed_ship(*draft)
    tag, is_new = filing.store(_folder(fleet), name, draft, precondition)
    return msgspec.json.encode(_listed(name, draft.vessel, ship.notes)), tag, is_new


def delete_vessel(fleet: Fleet | None, name: str, precondition: filing.Precondition) -> None:
    if not filing.remove(_folder(fleet), name, precondition):
        raise _not_found(name)


def _folder(fleet: Fleet | None) -> Path:
    folder = folder_of(fleet)
    assert folder is not None
    return folder


def _require_listed(fleet: Fleet | None, name: str) -> None:
    try:
        named_ship(fleet, name)
    except InputError:
        raise _not_found(name) from None


def _not_found(name: str) -> InputError:
    return InputError("not_found", f"The fleet has no vessel {quoted(name)}. /v1/vessels lists it.", "", 404)


def _listed(name: str, vessel: Vessel, notes: list[Note]) -> FleetVessel:
    return FleetVessel(
        name=name,
        title=vessel.name,
        hull=str(vessel.hull.__struct_config__.tag) if vessel.hull else None,
        tanks=list(vessel.tanks),
        holds=list(vessel.holds),
        compartments=list(vessel.compartments),
        warnings=[Notice.of(note, "en") for note in notes],
    )


def _without_nulls(part: object) -> object:
    """An answer leaves out what it does not know, where `keelsolve import --format json` has null."""
    if isinstance(part, Struct):
        return {key: _without_nulls(own) for key, own in msgspec.structs.asdict(part).items() if own is not None}
    return [_without_nulls(one) for one in part] if isinstance(part, list) else part


def _without_folders(filed: dict[str, object]) -> dict[str, object]:
    """Where the server keeps its files is no business of a caller's."""
    shown = {key: _without_folders(value) if isinstance(value, dict) else value for key, value in filed.items()}
    if isinstance(file := filed.get("file"), str):
        shown["file"] = PureWindowsPath(file).name
    return shown
