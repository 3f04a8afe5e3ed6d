"""The data of a problem, as they were given."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PureWindowsPath
from typing import Any

import msgspec

from keelsolve.problem.request import Problem, Stage
from keelsolve.problem.vessel import Vessel
from keelsolve.report.document import Block, Facts, Paragraph, Table
from keelsolve.report.labels import heading, label, unit_of, with_unit
from keelsolve.report.words import Words

Fields = Mapping[str, Any]

_COLUMNS = ("mass", "lcg", "tcg", "vcg", "fsm", "dx", "dy", "dz")
_TANK_COLUMNS = ("capacity", "length", "breadth", "height", "bottom", "lcg", "tcg", "vcg", "fsm", "inertia", "density")
# Fields whose values are words of the contract, and so can be translated.
_CHOICES = frozenset({"type", "source", "minimize", "free_surface", "law", "rule"})
_MOST_LISTED = 25


def given(problem: Problem, vessel: Vessel, words: Words) -> list[Block]:
    state = _fields(problem.state)
    contents, weights = state.pop("tanks", {}), state.pop("weights", [])
    state |= {f"marks.{name}": draft for name, draft in state.pop("marks", {}).items()}
    if vessel.lightship and not state.keys() - {"water_density", "fsm"}:
        weights = [_fields(vessel.lightship) | {"name": words("label.lightship")}, *weights]
    blocks: list[Block] = [
        Paragraph(_axes(vessel, words)),
        Facts(words("page.vessel"), _particulars(vessel, words)),
        Facts(words("page.state"), _pairs(state, words)),
        _weights(words("page.weights"), [_fields(weight) for weight in weights], words),
        _tanks(vessel, contents, words),
    ]
    for stage in problem.stages or [Stage(None, problem.changes, problem.targets, problem.criteria)]:
        suffix = f": {stage.name}" if stage.name else ""
        changes = [{"type": change.__struct_config__.tag} | _fields(change) for change in stage.changes]
        blocks.append(_weights(words("page.changes") + suffix, changes, words))
        blocks.append(Facts(words("page.demands") + suffix, _demands(stage, words)))
    blocks.append(Facts(words("page.question"), list(_question(problem, words))))
    return [block for block in blocks if getattr(block, "pairs", True) and getattr(block, "rows", True)]


def at_pointer(problem: Problem, pointer: str, words: Words) -> str:
    """What the problem says at a JSON pointer, or nothing if it is not spelt out there."""
    node: Any = problem
    key = ""
    for step in pointer.split("/")[1:]:
        step = step.replace("~1", "/").replace("~0", "~")
        if isinstance(node, list):
            node = node[int(step)] if step.isdecimal() and int(step) < len(node) else None
        else:
            node = _fields(node).get(step) if isinstance(node, dict | msgspec.Struct) else None
        if step in ("min", "max", "within") and node is not None:
            node = {step: node}
        else:
            key = step
    if "/criteria/" in pointer:
        return words.get(f"rule_set.{key}", "")
    return "" if node is None else _value(key, node, words)


def _fields(struct: Any) -> dict[str, Any]:
    """Those that were given, by their names in a request."""
    if isinstance(struct, dict):
        return struct
    pairs = zip(struct.__struct_encode_fields__, msgspec.structs.astuple(struct), strict=True)
    return {name: value for name, value in pairs if value is not None and value is not False and value not in ([], {})}


def _bare(value: Any) -> str:
    return value if isinstance(value, str) else f"{value:.10g}".replace("-", "−")


def _value(name: str, value: Any, words: Words) -> str:
    if value is True:
        return words("page.yes")
    if name == "file" and isinstance(value, str):
        # Where a fleet's files are kept is no business of a caller's.
        return PureWindowsPath(value).name
    if isinstance(value, str):
        return words.get(f"choice.{value}", value) if name in _CHOICES or value == "fixed" else value
    if isinstance(value, int | float):
        return with_unit(_bare(value), unit_of(name))
    if isinstance(value, list):
        more = ", …" if len(value) > _MOST_LISTED else ""
        return ", ".join(_value("", item, words) for item in value[:_MOST_LISTED]) + more
    fields = _fields(value)
    if fields.keys() & {"rows", "csv", "file"}:
        return _value("file", fields["file"], words) if "file" in fields else words("choice.table")
    if fields.keys() == {"from", "to"}:
        return f"{fields['from']} → {fields['to']}"
    signs = {"min": "≥ ", "max": "≤ ", "within": "± "}
    return ", ".join(
        signs[key] + _value(name, item, words) if key in signs else f"{label(key, words)} {_value(key, item, words)}"
        for key, item in fields.items()
    )


def _pairs(fields: Fields, words: Words) -> list[tuple[str, str]]:
    return [(label(name, words), _value(name, value, words)) for name, value in fields.items()]


def _axes(vessel: Vessel, words: Words) -> str:
    axes = vessel.axes
    return words(
        "page.axes",
        x=words(f"choice.{axes.x_positive}"),
        origin=words(f"choice.{axes.x_origin}"),
        y=words(f"page.to_{axes.y_positive}"),
        trim=words(f"page.by_{axes.trim_positive}"),
    )


def _particulars(vessel: Vessel, words: Words) -> list[tuple[str, str]]:
    fields = _fields(vessel)
    for name in ("name", "axes", "hull", "lightship", "tanks"):
        fields.pop(name, None)
    if "openings" in fields:
        fields["openings"] = list(fields["openings"])
    if "marks" in fields:
        fields["marks"] = [f"{name} (x = {_bare(x)})" for name, x in fields["marks"].items()]
    if vessel.hull is None:
        return _pairs(fields, words)
    hull = _fields(vessel.hull)
    for name in ("stl", "stations", "waterlines", "half_breadths", "fair", "scale"):
        hull.pop(name, None)
    if hull.keys().isdisjoint({"tpc", "mtc", "hydrostatics"}) or hull["density"] == 1.025:
        hull.pop("density", None)
    elif "density" in hull:
        hull["table_density"] = with_unit(_bare(hull.pop("density")), "t/m³")
    kind = (words("label.hull"), words(f"choice.{vessel.hull.__struct_config__.tag}"))
    return [kind, *_pairs(fields | hull, words)]


def _weights(title: str, items: Sequence[Fields], words: Words) -> Table:
    rows = []
    for number, item in enumerate(items, 1):
        rest = {key: value for key, value in item.items() if key not in ("type", "name", *_COLUMNS)}
        what = [_value("type", item["type"], words)] if "type" in item else []
        what += [item["name"]] if "name" in item else []
        cells = [_bare(item[key]) if key in item else "" for key in _COLUMNS]
        details = "; ".join(f"{name}: {value}" for name, value in _pairs(rest, words))
        if rest.keys() == {"from", "to"}:
            details = _value("", rest, words)
        rows.append([str(number), ": ".join(what), details, *cells])
    columns = ["#", words("page.item"), words("page.details"), *(heading(key, words) for key in _COLUMNS)]
    return Table(title, columns, rows).without_empty_columns()


def _tanks(vessel: Vessel, contents: Fields, words: Words) -> Table:
    """A tank with a calibration table is listed only if it holds something: a real ship has dozens."""
    rows = []
    for name, tank in vessel.tanks.items():
        if tank.table is None or name in contents:
            fields = _fields(tank) if tank.table is None else {}
            held = _value("mass", contents[name], words) if name in contents else ""
            cells = [_bare(fields[key]) if key in fields else "" for key in (*_TANK_COLUMNS, "divisions")]
            rows.append([f"{name} {tank.name or ''}".rstrip(), held, *cells])
    columns = [label("tank", words), words("page.contents"), *(heading(key, words) for key in _TANK_COLUMNS)]
    return Table(words("label.tanks"), [*columns, label("divisions", words)], rows).without_empty_columns()


def _demands(stage: Stage, words: Words) -> list[tuple[str, str]]:
    pairs = _pairs(stage.targets, words)
    for name, options in _fields(stage.criteria or {}).items():
        pairs.append((words(f"rule_set.{name}"), _value("", options, words) or words("page.every_check")))
    return pairs


def _question(problem: Problem, words: Words) -> Iterator[tuple[str, str]]:
    for name, unknown in problem.unknowns.items():
        yield words("page.unknown", name=name), _value("", unknown, words) or words("page.free")
    for name, value in problem.parameters.items():
        yield words("page.parameter", name=name), _bare(value)
    if problem.heeling:
        yield label("heeling", words), _value("", problem.heeling, words)
    for sense, expression in _fields(problem.objective or {}).items():
        yield words(f"page.{sense}"), expression
