"""JSON bytes or Python data to typed requests. Sound input takes msgspec's path; only a fault is looked into."""

import json
import math
import numbers
from collections import Counter
from collections.abc import Mapping
from typing import NoReturn, TypeVar

import msgspec

from keelsolve.problem.encoding import decode_text
from keelsolve.problem.errors import InputError, child, quoted
from keelsolve.problem.mismatch import explain

T = TypeVar("T")

MOST_NESTING = 64
# msgspec tries to index a NumPy scalar that stands where an object could.
_REFUSED = (msgspec.MsgspecError, UnicodeError, RecursionError, TypeError, OverflowError, IndexError)


def decode(data: bytes, type: type[T]) -> T:
    """Read a JSON document, however it was encoded."""
    try:
        if _keeps_every_key(data):
            return msgspec.json.decode(data, type=type)
    except _REFUSED:
        pass
    return _checked(_parse(decode_text(data)), type)


def convert(obj: object, type: type[T]) -> T:
    """Read dicts and lists, as `json.load` or a caller's own code gives them."""
    try:
        typed = msgspec.convert(obj, type)
        # Encoding refuses a lone surrogate, and writes NaN and infinity as null.
        if b"null" not in msgspec.json.encode(typed):
            return typed
    except _REFUSED:
        pass
    return _checked(obj, type)


def _keeps_every_key(data: bytes) -> bool:
    # Of a repeated key msgspec keeps one, so written back the document lacks a colon. An escaped one could hide that.
    if b"\\u003a" in data or b"\\u003A" in data:
        return False
    return msgspec.json.encode(msgspec.json.decode(data)).count(b":") == data.count(b":")


def _checked(obj: object, type: type[T]) -> T:
    plain = _plain(obj, "", 0)
    try:
        return msgspec.json.decode(msgspec.json.encode(plain), type=type)
    except msgspec.ValidationError as error:
        raise explain(plain, type) or InputError("schema", f"{error}.", "", 400) from None


class _Repeated:
    """Stands for an object that has a key twice, until its pointer is known."""

    def __init__(self, key: str) -> None:
        self.key = key


def _object(pairs: list[tuple[str, object]]) -> object:
    members = dict(pairs)
    if len(members) == len(pairs):
        return members
    return _Repeated(Counter(key for key, _ in pairs).most_common(1)[0][0])


def _parse(text: str) -> object:
    if not text.strip():
        raise InputError("malformed_json", "There is no JSON here: the document is empty.", "", 400)
    try:
        return json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        detail = f"This is not JSON at line {error.lineno}, column {error.colno}: {_syntax_fault(error)}."
        raise InputError("malformed_json", detail, "", 400) from None
    except RecursionError:
        _too_deep("")


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 19 else float(digits)


def _syntax_fault(error: json.JSONDecodeError) -> str:
    rest = error.doc[error.pos : error.pos + 80]
    before = error.doc[max(0, error.pos - 200) : error.pos].rstrip()
    if not rest.strip():
        return "it ends before its brackets are closed"
    if "trailing comma" in error.msg or (rest[0] in "}]" and before.endswith(",")):
        return "take away the comma before the closing bracket"
    if rest.startswith(("//", "/*", "#")):
        return "JSON has no comments"
    if rest[0] in "'‘’“”":
        return 'keys and text go in straight double quotes (")'
    if rest[0].isdigit() and before.endswith(",") and before[-2:-1].isdigit():
        return "a number takes a decimal point, and no thousands mark"
    cause = error.msg.removesuffix(" at").removesuffix(" starting")
    return f"{cause[0].lower()}{cause[1:]}, at {quoted(rest.splitlines()[0], 20)}"


def _plain(value: object, pointer: str, depth: int) -> object:
    """A copy in JSON's own types, refusing what JSON cannot hold."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return _text(value, pointer)
    if isinstance(value, int | float | numbers.Real):
        return _number(value, pointer)
    if depth >= MOST_NESTING:
        _too_deep(pointer)
    if isinstance(value, list | tuple | range):
        return [_plain(item, f"{pointer}/{index}", depth + 1) for index, item in enumerate(value)]
    if isinstance(value, Mapping):
        return {_key(key, pointer): _plain(item, child(pointer, key), depth + 1) for key, item in value.items()}
    if isinstance(value, _Repeated):
        detail = f"The key {quoted(value.key)} is given more than once. Keep one."
        raise InputError("repeated_key", detail, child(pointer, _text(value.key, pointer)), 400)
    if isinstance(value, msgspec.Struct):
        return _plain(msgspec.to_builtins(value), pointer, depth + 1)
    if hasattr(value, "tolist"):  # NumPy's arrays and scalars
        return _plain(value.tolist(), pointer, depth + 1)
    detail = f"A {type(value).__name__} cannot be used: give a number, text, a list or a dict."
    raise InputError("wrong_type", detail, pointer, 400)


def _number(value: float | numbers.Real, pointer: str) -> float:
    if isinstance(value, numbers.Integral) and abs(int(value)) < 2**63:
        return int(value)
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        fault = "NaN is not a number" if math.isnan(number) else "This number is infinite, or too large to hold"
        raise InputError("not_finite", f"{fault}. Give a finite number, or leave it out.", pointer, 400)
    return number


def _key(key: object, pointer: str) -> str:
    if not isinstance(key, str):
        raise InputError("wrong_type", f"The key {quoted(key)} must be text: put it in quotes.", pointer, 400)
    return _text(key, pointer)


def _text(text: str, pointer: str) -> str:
    try:
        return text.encode().decode()
    except UnicodeEncodeError as error:
        detail = f"The text has half of a Unicode character, \\u{ord(text[error.start]):04x}. Take it out."
        raise InputError("malformed_text", detail, pointer, 400) from None


def _too_deep(pointer: str) -> NoReturn:
    detail = f"Lists and objects are nested past the limit of {MOST_NESTING} levels."
    raise InputError("limit", detail, pointer, 400) from None
