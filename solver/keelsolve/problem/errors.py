"""The one error that bad input raises."""

from collections.abc import Sequence


class InputError(ValueError):
    """Input that cannot be used. `pointer` is the JSON pointer of the field to mend, `status` its HTTP status."""

    def __init__(self, code: str, detail: str, pointer: str = "", status: int = 422) -> None:
        super().__init__(code, detail, pointer, status)
        self.code = code
        self.detail = detail
        self.pointer = pointer
        self.status = status

    def __str__(self) -> str:
        return f"{self.pointer}: {self.detail}" if self.pointer else self.detail


def child(pointer: str, key: str | int) -> str:
    """The pointer of a member, escaped as RFC 6901 asks."""
    return f"{pointer}/{str(key).replace('~', '~0').replace('/', '~1')}"


def quoted(text: object, most: int = 60) -> str:
    """A user's text for a message: in quotes, on one line, and cut short."""
    text = str(text)
    return repr(text if len(text) <= most else text[:most] + "…")


def require_at_most(count: int, limit: int, what: str, pointer: str) -> None:
    if count > limit:
        raise InputError("limit", f"{count:,} {what} are past the limit of {limit:,}.", pointer)


def abridged(names: Sequence[str], most: int) -> str:
    """`a, b, …` where there are more than `most`."""
    return ", ".join(names[:most]) + ", …" * (len(names) > most)
