"""How she floats: in brief as she ends, and in full before and after."""

from collections.abc import Iterator, Sequence

from keelsolve.formulas.quantities import QUANTITIES
from keelsolve.problem.request import Problem, Water
from keelsolve.problem.solution import Condition
from keelsolve.report.document import Block, Facts, ReportTable
from keelsolve.report.holds import cargo_tables
from keelsolve.report.labels import directed, figures, heading, label, quantity
from keelsolve.report.legs import Leg, flooded_by_stage
from keelsolve.report.spelling import spelt
from keelsolve.report.words import ReportWords, fixed

Named = Sequence[tuple[str, Condition]]

# Each is left out where it only repeats another.
_REPEATS = {"kg_fluid": "kg", "gm_solid": "gm", "draft_midship": "draft"}
_DRAFTS = ("draft_fp", "draft_midship", "draft_ap", "draft")
_LIE = ("trim", "list", "loll", "heel", "freeboard", "displacement", "flood_water", "upthrust")
_STABILITY = ("km", "kg", "fsc", "kg_fluid", "gm", "roll_period", "gz_max", "gz_max_angle", "flooding_angle")
_STRENGTH = ("shear", "hogging", "sagging")
_READ_FIRST = ("draft_fp", "draft_ap", "trim", "list", "loll", "gm")


def in_brief(problem: Problem, condition: Condition, is_at_start: bool, words: ReportWords) -> Facts:
    """What an officer reads off a loading computer."""
    marks = [f"marks.{mark}" for mark in condition.marks or ()]
    points = [f"points.{point}" for point in condition.points or ()]
    names = [*_DRAFTS, *marks, *_LIE, *_STABILITY, *_STRENGTH, *points]
    if condition.draft == condition.draft_midship:
        names.remove("draft")
    values = {name: value for name in names if (value := quantity(condition, name)) is not None}
    titles = {"draft": words("sheet.mean_draft")} if "draft_ap" in values else {}
    pairs = [(titles.get(name) or label(name, words), directed(name, value, words)) for name, value in values.items()]
    changes = [*problem.changes, *(change for stage in problem.stages or () for change in stage.changes)]
    waters = [change.density for change in changes if isinstance(change, Water) and not is_at_start]
    density = waters[-1] if waters else problem.state.water_density
    place = sum(name in values for name in (*_DRAFTS, *marks, *_LIE))
    if density is not None:
        pairs.insert(place, (label("water_density", words), spelt("water_density", density, words)))
    if condition.equilibrium not in (None, "stable"):
        pairs.append((label("equilibrium", words), words(f"choice.{condition.equilibrium}")))
    return Facts("", pairs, frozenset(label(name, words) for name in _READ_FIRST))


def named_conditions(before: Condition | None, legs: list[Leg], words: ReportWords) -> Named:
    """Those that are worth a column each."""
    named = [(suffix.removeprefix(": ") or words("page.after"), outcome.after) for suffix, outcome in legs]
    known = [(name, condition) for name, condition in named if condition is not None]
    if before is not None and not (len(known) == 1 and _unchanged(before, known[0][1], words)):
        return [(words("page.before"), before), *known]
    return [(words("page.value"), known[0][1])] if len(known) == 1 else known


def in_full(problem: Problem, named: Named, is_at_start: bool, words: ReportWords) -> Iterator[Block]:
    tables = [_conditions(named[start : start + 4], words) for start in range(0, len(named), 4)]
    if len(named) > 1:
        tables.append(_changed_tanks(named[0][1], named[-1][1], words, flooded_by_stage(problem)[-1]))
    for table in tables:
        if len(table.columns) == 2:
            # With no answer she has no "after", and her start must not pass for one.
            yield Facts(words("page.state") if is_at_start else "", [(name, value) for name, value in table.rows])
        elif table.rows:
            yield table
    yield from cargo_tables(named, words)


def _unchanged(before: Condition, after: Condition, words: ReportWords) -> bool:
    """As far as it would be printed."""
    if (before.tanks, before.holds) != (after.tanks, after.holds):
        return False
    for name in _names([before, after]):
        then, now = quantity(before, name), quantity(after, name)
        if then is not None and then != now and directed(name, then, words) != directed(name, now, words):
            return False
    return before.equilibrium in (None, after.equilibrium)


def _names(conditions: Sequence[Condition]) -> list[str]:
    marks = dict.fromkeys(f"marks.{mark}" for condition in conditions for mark in condition.marks or ())
    points = dict.fromkeys(f"points.{point}" for condition in conditions for point in condition.points or ())
    return [*QUANTITIES, *marks, *points]


def _conditions(named: Named, words: ReportWords) -> ReportTable:
    rows, conditions = [], [condition for _, condition in named]
    for name in _names(conditions):
        values = [quantity(condition, name) for condition in conditions]
        if not any(values) and (values[-1] is None or name in ("fsm", "fsc")):
            continue
        repeated = name in _REPEATS and values == [quantity(condition, _REPEATS[name]) for condition in conditions]
        if not (repeated or (name == "draft_max" and all(_is_deepest_at_an_end(one, words) for one in conditions))):
            rows.append([label(name, words), *(directed(name, value, words) for value in values)])
    if any(condition.equilibrium for condition in conditions):
        kinds = (words(f"choice.{one.equilibrium}") if one.equilibrium else "–" for one in conditions)
        rows.append([label("equilibrium", words), *kinds])
    return ReportTable("", ["", *(name for name, _ in named)], rows)


def _is_deepest_at_an_end(condition: Condition, words: ReportWords) -> bool:
    ends = condition.draft_ap, condition.draft_fp
    return condition.draft_max is None or figures(condition.draft_max, "m", words) in [
        figures(end, "m", words) for end in ends
    ]


def _changed_tanks(before: Condition, after: Condition, words: ReportWords, holed: Sequence[str]) -> ReportTable:
    then, now = before.tanks or {}, after.tanks or {}
    rows = []
    for name in then | now:
        levels = then.get(name), now.get(name)
        masses = [figures(level.mass if level else 0.0, "t", words) for level in levels]
        if masses[0] != masses[1]:
            last = (levels[1].percent, levels[1].fsm) if levels[1] else (0.0, 0.0)
            said = f"{name} ({words('damaged.holed')})" if name in holed else name
            rows.append([said, *masses, fixed(last[0], 1), words.fixed(last[1], "t·m", 1)])
    columns = [label("tank", words), *(words.heading(words(f"page.{when}"), "t") for when in ("before", "after"))]
    return ReportTable(words("page.changed_tanks"), [*columns, heading("percent", words), heading("fsm", words)], rows)
