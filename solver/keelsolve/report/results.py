"""What a solution found, as tables."""

from collections.abc import Iterator, Mapping, Sequence

from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.formulas.quantities import QUANTITIES
from keelsolve.physics.criteria.checks import cited, sign_of
from keelsolve.problem.grammar import parse_expression
from keelsolve.problem.solution import CheckResult, Condition, ConstraintResult, PlanStep, TargetResult
from keelsolve.report.document import ReportTable
from keelsolve.report.labels import amount, directed, figures, heading, label, quantity, unit_of
from keelsolve.report.words import ReportWords, fixed

Judged = TargetResult | CheckResult | ConstraintResult

# Each is left out where it only repeats another.
_REPEATS = {"kg_fluid": "kg", "gm_solid": "gm", "draft_midship": "draft"}
_WHILE_PUMPING = ("list", "loll", "trim", "gm")


def conditions(named: Sequence[tuple[str, Condition]], words: ReportWords) -> ReportTable:
    marks = dict.fromkeys(f"marks.{mark}" for _, condition in named for mark in condition.marks or ())
    points = dict.fromkeys(f"points.{point}" for _, condition in named for point in condition.points or ())
    rows = []
    for name in [*QUANTITIES, *marks, *points]:
        values = [quantity(condition, name) for _, condition in named]
        repeated = name in _REPEATS and values == [quantity(condition, _REPEATS[name]) for _, condition in named]
        repeated = repeated or (name == "draft_max" and all(_is_deepest_at_an_end(one, words) for _, one in named))
        if repeated or (not any(values) and (values[-1] is None or name in ("fsm", "fsc"))):
            continue
        rows.append([label(name, words), *(directed(name, value, words) for value in values)])
    if any(condition.equilibrium for _, condition in named):
        kinds = (words(f"choice.{condition.equilibrium}") if condition.equilibrium else "–" for _, condition in named)
        rows.append([label("equilibrium", words), *kinds])
    return ReportTable("", ["", *(name for name, _ in named)], rows)


def _is_deepest_at_an_end(condition: Condition, words: ReportWords) -> bool:
    ends = condition.draft_ap, condition.draft_fp
    return condition.draft_max is None or figures(condition.draft_max, "m", words) in [
        figures(end, "m", words) for end in ends
    ]


def targets(results: Mapping[str, TargetResult], title: str, words: ReportWords) -> ReportTable:
    rows = []
    for name, result in results.items():
        unit = unit_of(name) if result.unit is None else result.unit
        if result.min is not None and result.min == result.max:
            limit = directed(name, result.min, words)
        else:
            limits = ("≥", result.min), ("≤", result.max)
            limit = ", ".join(f"{sign} {amount(value, unit, words)}" for sign, value in limits if value is not None)
        value = directed(name, result.value, words) if result.min == result.max else amount(result.value, unit, words)
        rows.append([_marked(label(name, words), result, words), limit, value, *_standing(result, unit, words)])
    return _checks(title, words("page.target"), rows, list(results.values()), words)


def criteria(
    rule_sets: Mapping[str, Mapping[str, CheckResult]], suffix: str, words: ReportWords
) -> Iterator[ReportTable]:
    for rule_set, results in rule_sets.items():
        rows = [
            [
                f"{words(f'check.{rule_set}_{name}')} ({cited(result.clause, words.language)})",
                f"{sign_of(result.demand, result.strict)} {amount(result.limit, result.unit, words)}",
                _with_place(amount(result.value, result.unit, words), result.at, words),
                *_standing(result, result.unit, words),
                result.case or "",
            ]
            for name, result in results.items()
        ]
        title = _marked(words(f"rule_set.{rule_set}"), next(iter(results.values()), None), words)
        yield _checks(title + suffix, words("page.check"), rows, list(results.values()), words)


def _with_place(value: str, x: float | None, words: ReportWords) -> str:
    return value if x is None else words("page.at_place", value=value, place=words.places.brief(words.axes.x_in(x)))


def constraints(results: Sequence[ConstraintResult], title: str, words: ReportWords) -> ReportTable:
    def shown(value: float | None, unit: str) -> str:
        return amount(value, unit, words) if unit or value is None else figure(value)

    rows = []
    for result in results:
        unit = result.unit or ""
        figures_of = [shown(value, unit) for value in (result.left, result.right, result.margin)]
        text = parse_expression(result.text, compares=True).text
        rows.append([_marked(text, result, words), *figures_of, *_verdict(result, unit, words)])
    return _checks(title, words("page.constraint"), rows, results, words, ("left", "right"))


def _marked(demand: str, result: Judged | None, words: ReportWords) -> str:
    return words("page.required", demand=demand) if result and result.from_vessel else demand


def _on_a_limit(result: Judged) -> bool:
    """An exact target always binds, which is not worth remarking."""
    if isinstance(result, ConstraintResult):
        return result.binding and bool(parse_expression(result.text, compares=True).sense)
    exact = isinstance(result, TargetResult) and result.min == result.max
    return result.binding and not exact


def _standing(result: TargetResult | CheckResult, unit: str, words: ReportWords) -> list[str]:
    return ["–" if result.value is None else amount(result.margin, unit, words), *_verdict(result, unit, words)]


def _verdict(result: Judged, unit: str, words: ReportWords) -> list[str]:
    verdict = "fails" if not result.met else "binding" if _on_a_limit(result) else "met"
    slope = words.shown(result.sensitivity or 0.0, words.objective_unit) / words.shown(1.0, unit)
    sensitivity = f"{slope:.5g}".replace("-", "−") if slope else ""
    return [words(f"page.{verdict}"), sensitivity]


def _checks(
    title: str,
    first: str,
    rows: list[list[str]],
    results: Sequence[Judged],
    words: ReportWords,
    sides: tuple[str, str] = ("limit", "value"),
) -> ReportTable:
    columns = [first, *(words(f"page.{key}") for key in (*sides, "margin", "verdict", "sensitivity"))]
    if rows and len(rows[0]) > len(columns):
        columns.append(words("damaged.worst_case"))
    marks = {
        index: "binding" if result.met else "failed"
        for index, result in enumerate(results)
        if _on_a_limit(result) or not result.met
    }
    return ReportTable(title, columns, rows, marks).without_empty_columns()


def _stop_at(step: PlanStep, words: ReportWords) -> str:
    """What a gauge shows: the sounding, the ullage, or else the volume."""
    readings = []
    for name, one in (step.stop_at or {}).items():
        gauge = words.measure(one.volume, "m³", 1) if one.sounding is None else words.measure(one.sounding, "m", 2)
        if one.sounding is None and one.ullage is not None:
            gauge = words("page.ullage", level=words.fixed(one.ullage, "m", 2))
        readings.append(f"{name}: {gauge} ({fixed(one.percent, 1)} %)")
    return "; ".join(readings)


def plan(steps: Sequence[PlanStep], title: str, words: ReportWords) -> ReportTable:
    def place(name: str) -> str:
        return words("choice.sea") if name == "sea" else name

    rows = [
        [
            str(number),
            place(step.origin),
            place(step.to),
            words.fixed(step.mass, "t", 1),
            "" if step.minutes is None else fixed(step.minutes, 1),
            _stop_at(step, words),
            *("" if (x := quantity(step.after, name)) is None else directed(name, x, words) for name in _WHILE_PUMPING),
        ]
        for number, step in enumerate(steps, 1)
    ]
    minutes = sum(step.minutes or 0.0 for step in steps)
    total = [words.fixed(sum(step.mass for step in steps), "t", 1), fixed(minutes, 1) if minutes else ""]
    rows.append(["", words("page.total"), "", *total, "", *[""] * len(_WHILE_PUMPING)])
    columns = ["#", words("page.from"), words("page.to"), heading("mass", words), words("page.minutes")]
    columns += [words("page.stop_at"), *(words("page.after_step", name=label(name, words)) for name in _WHILE_PUMPING)]
    return ReportTable(title, columns, rows, {len(steps): "total"}).without_empty_columns()


def changed_tanks(
    before: Condition | None, after: Condition, words: ReportWords, holed: Sequence[str] = ()
) -> ReportTable:
    then, now = (before and before.tanks) or {}, after.tanks or {}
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
