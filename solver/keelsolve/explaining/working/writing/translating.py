"""A value that was written with the grammar's English words, in those of another language."""

import re

from keelsolve.language import Language, say
from keelsolve.problem.grammar import GrammarError, parse
from keelsolve.problem.units import DIRECTIONS

_WAYS = "|".join(name.replace("by", r"by\s*(?:the\s*)?") for name in DIRECTIONS)
# A direction follows a distance, and ends the value or leads to its origin.
_DIRECTION = re.compile(
    rf"(?<=\S)(?:\s+|(?<=[\d°]))(?:(?:to|the)\s+)*(?P<way>{_WAYS})"
    r"(?:\s+(?:of|from)\s+(?:the\s+)?(?P<origin>\S.*?))?\s*$",
    re.IGNORECASE,
)
_FRAME = re.compile(r"\b(?:frame|frm|fr)\b\.?(?=\s*[-#\w])", re.IGNORECASE)
_FIXED = re.compile(r"\bfixed\b")


def translated(value: str, language: Language) -> str:
    if language == "en":
        return value
    if found := _DIRECTION.search(value):
        way = re.sub(r"\s|the", "", found["way"].lower())
        axis, sign = DIRECTIONS[way]
        key = f"direction.{'along' if axis == 'x' else axis}_{'plus' if sign > 0 else 'minus'}"
        value = say(language, key, size=translated(value[: found.start()], language))
        origin = found["origin"]
        return say(language, "value.from", place=value, origin=translated(origin, language)) if origin else value
    try:
        if word := parse(value).word:
            return say(language, f"value.{word.replace(' ', '_')}")
    except GrammarError:
        pass
    return _FIXED.sub(say(language, "value.fixed"), _FRAME.sub(say(language, "value.frame"), value))
