"""A field of a request, spelt out as it was given."""

import re
from pathlib import PureWindowsPath
from typing import Any

import msgspec

from keelsolve.explaining.working.writing.translating import translated
from keelsolve.formulas.frames import frame_in
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.problem.demands import StrengthOptions
from keelsolve.problem.request import Criteria
from keelsolve.problem.units import DIRECTIONS, INDONESIAN_DIRECTIONS, UNITS
from keelsolve.report.labels import label, unit_of, with_unit
from keelsolve.report.words import ReportWords

# Fields whose values are words of the contract, and so can be translated.
_CHOICES = frozenset({"type", "source", "minimize", "free_surface", "liquids", "law", "rule", "mark", "gm_by"}).union(
    *(one.choices for one in RULE_SETS.values())
)
# Fields whose text is the user's own, and no value.
_NAMES = frozenset(
    {"cases", "name", "tank", "tanks", "hold", "from", "openings", "marks", "points", "sheet", "section"}
)
_MOST_LISTED = 25
_WAYS = "|".join([*DIRECTIONS, *INDONESIAN_DIRECTIONS, "by", "to", "ke", "di"])
_NUMBER_AND_WAY = re.compile(rf"\s*([-+]?\d+(?:[.,]\d+)?)(\s+(?:{_WAYS})\b[a-z ]*)?\s*", re.IGNORECASE)
_BARE_TERM = re.compile(r"(?<![\w.])\d")


def fields_of(struct: object) -> dict[str, Any]:
    """Those that were given, by their names in a request."""
    if isinstance(struct, dict):
        return struct
    assert isinstance(struct, msgspec.Struct)
    pairs = zip(struct.__struct_encode_fields__, msgspec.structs.astuple(struct), strict=True)
    return {name: value for name, value in pairs if value is not None and value is not False and value not in ([], {})}


def bare(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:.10g}".replace("-", "−")


def as_given(value: str | float, unit: str, words: ReportWords) -> str:
    """For a place that is in the report's unit. A number that was given with no unit of its own is metric."""
    if not (words.imperial or isinstance(value, str)):
        return bare(value)
    return translated(_in_unit(value, unit, words), words.language)


def _in_unit(value: str | float, unit: str, words: ReportWords) -> str:
    if words.unit(unit) == unit:
        return bare(value)
    if not isinstance(value, str):
        return words.figure(value, unit)
    if found := _NUMBER_AND_WAY.fullmatch(value):
        return words.figure(float(found[1].replace(",", ".")), unit) + (found[2] or "")
    return f"{value} ({unit})" if _BARE_TERM.search(value) and not (_has_unit(value) or frame_in(value)) else value


def _has_unit(text: str) -> bool:
    return any(word.replace("·", ".") in UNITS for word in re.findall(r"[^\d\s()+*,-][^\s()+*,-]*", text.lower()))


def spelt(name: str, value: object, words: ReportWords) -> str:
    if value is True:
        return words("page.yes")
    if name == "file" and isinstance(value, str):
        # Where a fleet's files are kept is no business of a caller's.
        return PureWindowsPath(value).name
    unit = unit_of(name)
    if isinstance(value, str):
        if name in _NAMES:
            return value
        if name in _CHOICES or value == "fixed":
            return words.get(f"choice.{value}", value)
        if words.unit(unit) != unit and (found := _NUMBER_AND_WAY.fullmatch(value)):
            size = with_unit(_in_unit(found[1], unit, words), words.unit(unit))
            return translated(size + (found[2] or ""), words.language)
        return as_given(value, unit, words)
    if isinstance(value, int | float):
        return with_unit(as_given(value, unit, words), words.unit(unit))
    if isinstance(value, list):
        more = ", …" if len(value) > _MOST_LISTED else ""
        return (
            ", ".join(
                spelt(name if words.imperial or name in _NAMES else "", item, words) for item in value[:_MOST_LISTED]
            )
            + more
        )
    if isinstance(value, StrengthOptions):
        limit = words(f"strength.{value.limits}_limit")
        return limit if value.percent is None else words("strength.of_limit", percent=bare(value.percent), limit=limit)
    fields = fields_of(value)
    if isinstance(value, Criteria):
        options = {words(f"rule_set.{key}"): spelt("", item, words) for key, item in fields.items()}
        return ", ".join(f"{rule_set} ({given})" if given else rule_set for rule_set, given in options.items())
    if fields.keys() & {"rows", "csv", "file"}:
        return spelt("file", fields["file"], words) if "file" in fields else words("choice.table")
    if fields.keys() == {"from", "to"}:
        return f"{fields['from']} → {fields['to']}"
    signs = {"min": "≥ ", "max": "≤ ", "within": "± "}
    return ", ".join(
        signs[key] + spelt(name, item, words) if key in signs else f"{label(key, words)} {spelt(key, item, words)}"
        for key, item in fields.items()
    )
