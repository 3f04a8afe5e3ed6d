"""The data of a problem, as they were given."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from keelsolve.physics.strength.girder import Structure
from keelsolve.problem.demands import Requirements
from keelsolve.problem.request import Problem, Stage
from keelsolve.problem.state import Inclining
from keelsolve.problem.vessel import Vessel
from keelsolve.report.damage import given_cases, given_openings
from keelsolve.report.document import Block, Facts, Paragraph, ReportTable
from keelsolve.report.holds import given_cargo, given_holds
from keelsolve.report.labels import heading, label, stage_title, unit_of
from keelsolve.report.spaces import given_spaces
from keelsolve.report.spelling import as_given, bare, fields_of, spelt
from keelsolve.report.strength import given_strength
from keelsolve.report.words import ReportWords

Fields = Mapping[str, Any]

_COLUMNS = ("mass", "lcg", "tcg", "vcg", "fsm", "dx", "dy", "dz", "length", "aft_end", "fwd_end")
_TANK_COLUMNS = ("capacity", "length", "breadth", "height", "bottom", "lcg", "tcg", "vcg", "fsm", "inertia", "density")


def given(problem: Problem, vessel: Vessel, words: ReportWords, structure: Structure | None = None) -> list[Block]:
    """With the `structure` that her strength was worked from, if it was."""
    state = fields_of(problem.state)
    contents, weights = state.pop("tanks", {}), state.pop("weights", [])
    for key in ("holds", "removed", "shifted"):
        state.pop(key, None)
    if test := state.pop("inclining", None):
        state["pendulums"] = [spelt("length", length, words) for length in test.pendulums]
    readings = fields_of(state.pop("survey", {}))
    state |= {f"marks.{name}": draft for name, draft in state.pop("marks", {}).items()}
    if vessel.lightship and (readings or not state.keys() - {"water_density", "fsm"}):
        weights = [fields_of(vessel.lightship) | {"name": words("label.lightship")}, *weights]
    blocks: list[Block] = [
        Paragraph(axes_in_words(vessel, words)),
        Facts(words("page.vessel"), _particulars(vessel, words, ("strength", "bonjean") if structure else ())),
        Facts(words("page.state"), _pairs(state, words)),
        *([_readings(test, words)] if test else ()),
        Facts(words("label.survey"), _pairs(readings, words)),
        _weights(words("page.weights"), [fields_of(weight) for weight in weights], words),
        _weights(words("page.removed"), [fields_of(one) for one in problem.state.removed], words),
        _weights(words("page.shifted"), [fields_of(one) for one in problem.state.shifted], words),
        _tanks(vessel, contents, words, ("aft_end", "fwd_end") if structure else ()),
        given_holds(vessel, words),
        given_spaces(vessel, words),
        given_cargo(problem.state, words),
        given_openings(vessel, words),
        given_cases(vessel, words),
        *(given_strength(vessel, structure, words) if structure else ()),
    ]
    whole = Stage(None, problem.changes, problem.targets, problem.criteria, problem.constraints)
    last = len(problem.stages or [whole]) - 1
    for place, stage in enumerate(problem.stages or [whole]):
        suffix = f": {stage_title(stage.name, place, words)}" if problem.stages else ""
        changes = [{"type": change.__struct_config__.tag} | fields_of(change) for change in stage.changes]
        blocks.append(_weights(words("page.changes") + suffix, changes, words))
        if survey := stage.final_survey or (problem.final_survey if place == last else None):
            blocks.append(Facts(words("label.final_survey") + suffix, _pairs(fields_of(survey), words)))
        blocks.append(Facts(words("page.demands") + suffix, _demands(stage, words)))
    if vessel.requirements:
        title = words("page.requirements" if problem.requirements else "page.requirements_aside")
        blocks.append(Facts(title, _demands(vessel.requirements, words)))
    blocks.append(Facts(words("page.question"), list(_question(problem, words))))
    return [block for block in blocks if getattr(block, "pairs", True) and getattr(block, "rows", True)]


def _pairs(fields: Fields, words: ReportWords) -> list[tuple[str, str]]:
    return [(label(name, words), spelt(name, value, words)) for name, value in fields.items()]


def _readings(test: Inclining, words: ReportWords) -> ReportTable:
    rows = [
        [str(number), spelt("moment", one.moment, words), *(spelt("length", swing, words) for swing in one.deflections)]
        for number, one in enumerate(test.readings, 1)
    ]
    pendulums = [words("inclining.deflection", number=place + 1) for place in range(len(test.pendulums))]
    return ReportTable(words("title.inclining"), ["#", label("moment", words), *pendulums], rows)


def axes_in_words(vessel: Vessel, words: ReportWords) -> str:
    axes = vessel.axes
    return words(
        "page.axes",
        x=words(f"choice.{axes.x_positive}"),
        origin=words(f"choice.{axes.x_origin}"),
        y=words(f"page.to_{axes.y_positive}"),
        trim=words(f"page.by_{axes.trim_positive}"),
    )


def _particulars(vessel: Vessel, words: ReportWords, elsewhere: Sequence[str]) -> list[tuple[str, str]]:
    fields = fields_of(vessel)
    for name in ("name", "axes", "hull", "lightship", "tanks", "holds", "requirements", "test_conditions", *elsewhere):
        fields.pop(name, None)
    for name in ("compartments", "openings", "damage_cases"):
        fields.pop(name, None)
    if "marks" in fields:
        fields["marks"] = [f"{name} (x = {as_given(x, 'm', words)})" for name, x in fields["marks"].items()]
    if "points" in fields:
        places = {
            name: ", ".join(f"{axis} = {as_given(getattr(one, axis), 'm', words)}" for axis in "xyz")
            for name, one in vessel.points.items()
        }
        fields["points"] = [f"{name} ({place})" for name, place in places.items()]
    if vessel.hull is None:
        return _pairs(fields, words)
    hull = fields_of(vessel.hull)
    for name in ("stl", "stations", "waterlines", "half_breadths", "fair", "scale", "offset", *elsewhere):
        hull.pop(name, None)
    if "after" in hull:
        hull["later_particulars"] = hull.pop("after")
    if hull.keys().isdisjoint({"tpc", "mtc", "hydrostatics"}) or hull["density"] == 1.025:
        hull.pop("density", None)
    elif "density" in hull:
        hull["table_density"] = spelt("density", hull.pop("density"), words)
    kind = (words("label.hull"), words(f"choice.{vessel.hull.__struct_config__.tag}"))
    return [kind, *_pairs(fields | hull, words)]


def _weights(title: str, items: Sequence[Fields], words: ReportWords) -> ReportTable:
    rows = []
    for number, item in enumerate(items, 1):
        rest = {key: value for key, value in item.items() if key not in ("type", "name", *_COLUMNS)}
        what = [spelt("type", item["type"], words)] if "type" in item else []
        what += [item["name"]] if "name" in item else []
        cells = [as_given(item[key], unit_of(key), words) if key in item else "" for key in _COLUMNS]
        details = "; ".join(f"{name}: {value}" for name, value in _pairs(rest, words))
        if rest.keys() == {"from", "to"}:
            details = spelt("", rest, words)
        rows.append([str(number), ": ".join(what), details, *cells])
    columns = ["#", words("page.item"), words("page.details"), *(heading(key, words) for key in _COLUMNS)]
    return ReportTable(title, columns, rows).without_empty_columns()


def _tanks(vessel: Vessel, contents: Fields, words: ReportWords, ends: Sequence[str]) -> ReportTable:
    """A tank with a calibration table is listed only if it holds something: a real ship has dozens."""
    rows, keys = [], (*_TANK_COLUMNS, "divisions") if any(one.table is None for one in vessel.tanks.values()) else ()
    for name, tank in vessel.tanks.items():
        if tank.table is None or name in contents:
            fields = fields_of(tank) if tank.table is None else {}
            held = spelt("mass", contents[name], words) if name in contents else ""
            cells = [as_given(fields[key], unit_of(key), words) if key in fields else "" for key in keys]
            cells += ["" if (end := getattr(tank, key)) is None else as_given(end, "m", words) for key in ends]
            use = words(f"choice.{tank.use}") if tank.use else ""
            rows.append([f"{name} {tank.name or ''}".rstrip(), use, held, *cells])
    columns = [label("tank", words), label("use", words), words("page.contents")]
    columns += [heading(key, words) for key in (*keys, *ends)]
    return ReportTable(words("label.tanks"), columns, rows).without_empty_columns()


def _demands(stage: Stage | Requirements, words: ReportWords) -> list[tuple[str, str]]:
    pairs = _pairs(stage.targets, words)
    for name, options in fields_of(stage.criteria or {}).items():
        pairs.append((words(f"rule_set.{name}"), spelt("", options, words) or words("page.every_check")))
    for number, text in enumerate(stage.constraints, 1):
        pairs.append((words("page.numbered_constraint", number=number), text))
    return pairs


def _question(problem: Problem, words: ReportWords) -> Iterator[tuple[str, str]]:
    for name, unknown in problem.unknowns.items():
        yield words("page.unknown", name=name), spelt("", unknown, words) or words("page.free")
    for name, value in problem.parameters.items():
        yield words("page.parameter", name=name), bare(value)
    if problem.heeling:
        yield label("heeling", words), spelt("", problem.heeling, words)
    if problem.free_surface:
        yield label("free_surface", words), spelt("free_surface", problem.free_surface, words)
    if problem.liquids:
        yield label("liquids", words), spelt("liquids", problem.liquids, words)
    if problem.time_limit is not None:
        yield label("time_limit", words), bare(problem.time_limit)
    for sense, expression in fields_of(problem.objective or {}).items():
        yield words(f"page.{sense}"), expression
    for expression in problem.report.find:
        yield words("page.find"), expression
