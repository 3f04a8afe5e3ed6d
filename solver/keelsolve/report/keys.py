"""Keys of a request, which the catalogue's sentences put between backticks."""

import re
from functools import cache

from keelsolve.language import catalogue

_MARKED = re.compile(r"`([^`{}]+)`")


def with_keys_quoted(text: str) -> str:
    """For a page that is read and signed. Other backticks are a user's own, and stay."""
    if "`" not in text:
        return text
    return _known().sub(r"“\1”", text)


@cache
def _known() -> re.Pattern[str]:
    keys = {key for sentence in catalogue("en").values() for key in _MARKED.findall(sentence)}
    return re.compile(f"`({'|'.join(map(re.escape, sorted(keys)))})`")
