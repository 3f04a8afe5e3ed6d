"""A row in a few words: which case it is, and why it failed."""

import re
from collections.abc import Iterator
from typing import Any

import msgspec

Row = dict[str, Any]

_DEMANDS = ("targets", "criteria", "constraints")
_JUDGED = (*_DEMANDS, "stages.*.name", *(f"stages.*.{key}" for key in _DEMANDS))
# What `shortfalls` reads of a solution.
SHORTFALL_PATHS = (*_JUDGED, *(f"nearest.{path}" for path in _JUDGED))
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_decode_lines = msgspec.json.Decoder().decode_lines


def rows_of(lines: bytes) -> list[Row]:
    return _decode_lines(lines)


def one_line(text: str) -> str:
    """A name must not be able to start a line of a log, or to steer a terminal."""
    return _CONTROLS.sub(" ", text)


def status_of(row: Row) -> str:
    return "error" if "error" in row else str(row["solution"]["status"])


def case_of(row: Row) -> str:
    """Its name, or else what sets it apart."""
    parameters = ", ".join(f"{name}={value:.15g}" for name, value in row.get("parameters", {}).items())
    place = f"line {row['line']}" if "line" in row else f"row {row['index']}"
    return str(row.get("name") or parameters or place)


def place_of(row: Row) -> str:
    file = row.get("file", "")
    if "line" in row and (row.get("name") or row.get("parameters")):
        file += f", line {row['line']}"
    return one_line(file if file.endswith(f"{row.get('name')}.json") else f"{file}, {case_of(row)}")


def message_of(row: Row) -> str:
    if error := row.get("error"):
        return f"{error['pointer']}: {error['detail']}" if error["pointer"] else str(error["detail"])
    return str(row["solution"].get("summary", ""))


def shortfalls(solution: Row) -> Iterator[str]:
    """Each target, check and constraint that fails, and by how much."""
    prefix = "at best, " if "nearest" in solution else ""
    outcome = solution.get("nearest", solution)
    for stage in outcome.get("stages") or [outcome]:
        judged = list(stage.get("targets", {}).items())
        for rule_set, checks in stage.get("criteria", {}).items():
            judged += [
                (f"{rule_set}.{name}", check | {check["demand"]: check["limit"]}) for name, check in checks.items()
            ]
        where = f"in stage {stage['name']}, " if "name" in stage else ""
        yield from (prefix + where + _shortfall(name, result) for name, result in judged if not result["met"])
        yield from (prefix + where + _breach(one) for one in stage.get("constraints", ()) if not one["met"])


def _breach(constraint: Row) -> str:
    if "margin" not in constraint:
        return f"{constraint['text']} fails: a side of it has no value"
    return f"{constraint['text']} fails by {-constraint['margin']:.6g} {constraint['unit']}".rstrip()


def _shortfall(name: str, result: Row) -> str:
    def amount(value: float) -> str:
        return f"{value:.6g} {result.get('unit', '')}".rstrip()

    low, high = result.get("min"), result.get("max")
    words = ("more than", "less than") if result.get("strict") else ("at least", "at most")
    limits = [f"{word} {amount(limit)}" for word, limit in zip(words, (low, high), strict=True) if limit is not None]
    demand = amount(low) if low is not None and low == high else " and ".join(limits)
    demand += f" in damage case {one_line(result['case'])}" if "case" in result else ""
    by = f" by {amount(-result['margin'])}" if result.get("margin", 0) < 0 else ""
    value = f"it is {amount(result['value'])}" if "value" in result else "it has no value"
    return f"{name} fails{by}: {value}" + (f", and must be {demand}" if demand else "")
