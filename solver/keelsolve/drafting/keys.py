"""A vessel's JSON by dotted keys, and what a person states on the command line."""

import json
import shlex
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

import msgspec

from keelsolve.problem.decoding import MOST_NESTING
from keelsolve.problem.errors import InputError, quoted, require_at_most

Json = dict[str, Any]

_TEXT_KEYS = ("name", "file", "sheet", "section")


class Setting(NamedTuple):
    """`*` in a part of the key stands for any letters of the ids that are there. A value of None removes the key."""

    key: str
    value: Any

    @property
    def text(self) -> str:
        value = self.value if isinstance(self.value, str) else json.dumps(self.value, ensure_ascii=False)
        return f"{self.key}={value}"

    def __str__(self) -> str:
        return f"--set {shlex.quote(self.text)}"


def read_setting(text: str) -> Setting:
    """`KEY=VALUE`, where the value is JSON if it can be, and else text."""
    key, equals, value = (part.strip() for part in text.partition("="))
    if not (equals and value and all(key.split("."))):
        raise InputError("bad_value", f"{quoted(text)} is not KEY=VALUE, such as lpp=96 or axes.x_origin=ap.")
    require_at_most(key.count(".") + 1, MOST_NESTING, "parts in a key", "")
    try:
        read = msgspec.json.decode(value)
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        if value[0] in "{[":
            raise InputError("bad_json", f"The value of {quoted(key)} is not JSON. Put it in single quotes.") from None
        return Setting(key, value)
    require_at_most(_depth(read), MOST_NESTING, "levels of nesting in a value", "")
    # A sheet may be called 0.50.
    return Setting(key, value if key.rpartition(".")[2] in _TEXT_KEYS and isinstance(read, int | float) else read)


def _depth(value: Any) -> int:
    depth, level = 0, [value]
    while holders := [own for own in level if isinstance(own, dict | list)]:
        depth, level = depth + 1, [one for own in holders for one in (own.values() if isinstance(own, dict) else own)]
    return depth


def value_at(vessel: Json, key: str) -> Any:
    found: Any = vessel
    for part in key.split("."):
        found = found.get(part) if isinstance(found, dict) else None
    return found


def put(vessel: Json, key: str, value: Any) -> None:
    owners, (*parents, last) = [vessel], key.split(".")
    for part in parents:
        places = [(owner, name) for owner in owners for name in _names(owner, part, key)]
        for owner, name in places:
            if value is not None and not isinstance(owner.get(name), dict):
                owner[name] = {}
        owners = [owner[name] for owner, name in places if isinstance(owner.get(name), dict)]
    for owner in owners:
        for name in _names(owner, last, key):
            if value is None:
                owner.pop(name, None)
            else:
                owner[name] = _without_nulls(value)


def _without_nulls(value: Any) -> Any:
    """A copy, as each tank that a `*` matches may be changed by itself later."""
    if not isinstance(value, dict):
        return value
    return {key: _without_nulls(own) for key, own in value.items() if own is not None}


def _names(owner: Json, part: str, key: str) -> list[str]:
    if "*" not in part:
        return [part]
    names = [name for name in owner if fnmatchcase(name, part)]
    if not names:
        raise InputError("bad_value", f"In {quoted(key)}, {quoted(part)} matches nothing that the draft has.")
    return names
