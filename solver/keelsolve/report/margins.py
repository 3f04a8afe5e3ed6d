"""Each limit with its value and its margin: one table for a stage, of its targets, constraints and rule sets."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.physics.criteria.checks import cited, sign_of
from keelsolve.problem.grammar import SIGNS, parse_expression
from keelsolve.problem.solution import CheckResult, ConstraintResult, TargetResult
from keelsolve.report.document import Block, Bullets, Footnote, ReportTable
from keelsolve.report.labels import amount, directed, label, unit_of
from keelsolve.report.legs import Leg, Outcome
from keelsolve.report.sensitivities import Costs, Judged
from keelsolve.report.words import ReportWords


class _Limit(NamedTuple):
    """One that is `exact` always binds, which is not worth remarking."""

    result: Judged
    name: str
    required: str
    value: str
    margin: str
    exact: bool = False
    case: str = ""
    stage: str = ""

    @property
    def verdict(self) -> str:
        return "fails" if not self.result.met else "binding" if self.result.binding and not self.exact else "met"


def margins(legs: list[Leg], costs: Costs, words: ReportWords, tightest: bool = False) -> Iterator[Block]:
    """A table for each stage; or one for all, of where each limit is `tightest`."""
    if not tightest:
        yield from by_stage(legs, costs, words)
    elif groups := _tightest(legs, words):
        yield _table("", groups.items(), costs, words)
        yield Footnote(words("sheet.tightest"))
    if sentences := costs.sentences(legs):
        yield Bullets(sentences[:-1])
        yield Footnote(sentences[-1])


def by_stage(legs: list[Leg], costs: Costs, words: ReportWords) -> Iterator[ReportTable]:
    for suffix, outcome in legs:
        if groups := list(_groups(outcome, words)):
            yield _table(suffix.removeprefix(": "), groups, costs, words)


def _tightest(legs: list[Leg], words: ReportWords) -> dict[str, list[_Limit]]:
    """Each limit in every stage where it fails or binds; or else in the one where it has the least margin."""
    alike: dict[tuple[str, str, str], list[_Limit]] = {}
    for suffix, outcome in legs:
        for title, limits in _groups(outcome, words):
            for one in limits:
                alike.setdefault((title, one.name, one.required), []).append(
                    one._replace(stage=suffix.removeprefix(": "))
                )
    groups: dict[str, list[_Limit]] = {}
    for (title, _, _), limits in alike.items():
        pressed = [one for one in limits if one.verdict != "met" or one.result.sensitivity]
        groups.setdefault(title, []).extend(pressed or [min(limits, key=lambda one: one.result.margin or 0.0)])
    return groups


def _table(title: str, groups: Collection[tuple[str, list[_Limit]]], costs: Costs, words: ReportWords) -> ReportTable:
    columns = [words(f"page.{key}") for key in ("check", "limit", "value", "margin", "verdict", "sensitivity")]
    columns += [words("damaged.worst_case"), words("overview.stage")]
    # Targets alone, as an exercise has, need no heading among them.
    is_plain = [heading for heading, _ in groups] == [words("page.targets")]
    if is_plain:
        columns[0] = words("column.target")
    rows: list[list[str]] = []
    marks = {}
    for heading, limits in groups:
        if not is_plain:
            marks[len(rows)] = "heading"
            rows.append([heading, *[""] * (len(columns) - 1)])
        for one in limits:
            if one.verdict != "met":
                marks[len(rows)] = "binding" if one.result.met else "failed"
            standing = [words(f"page.{one.verdict}"), costs.rate(one.result), one.case, one.stage]
            rows.append([one.name, one.required, one.value, one.margin, *standing])
    return ReportTable(title, columns, rows, marks, style="limits").without_empty_columns()


def _groups(outcome: Outcome, words: ReportWords) -> Iterator[tuple[str, list[_Limit]]]:
    if outcome.targets:
        yield words("page.targets"), [_target(name, result, words) for name, result in outcome.targets.items()]
    if outcome.constraints:
        yield words("page.constraints"), [_constraint(result, words) for result in outcome.constraints]
    for rule_set, results in (outcome.criteria or {}).items():
        title = _marked(words(f"rule_set.{rule_set}"), next(iter(results.values()), None), words)
        yield title, list(_checks(rule_set, results, words))


def _target(name: str, result: TargetResult, words: ReportWords) -> _Limit:
    unit = unit_of(name) if result.unit is None else result.unit
    if result.min is not None and result.min == result.max:
        limit = directed(name, result.min, words)
    else:
        limits = ("≥", result.min), ("≤", result.max)
        limit = ", ".join(f"{sign} {amount(value, unit, words)}" for sign, value in limits if value is not None)
    exact = result.min == result.max
    value = directed(name, result.value, words) if exact else amount(result.value, unit, words)
    return _Limit(result, _marked(label(name, words), result, words), limit, value, _margin(result, unit, words), exact)


def _constraint(result: ConstraintResult, words: ReportWords) -> _Limit:
    """Its value is its left side, and what is required its right."""
    unit, written = result.unit or "", parse_expression(result.text, compares=True)
    left, right, margin = (
        amount(value, unit, words) if unit or value is None else figure(value)
        for value in (result.left, result.right, result.margin)
    )
    required = f"{SIGNS[written.sense or 0]} {right}"
    return _Limit(result, _marked(written.text, result, words), required, left, margin, not written.sense)


def _checks(rule_set: str, results: Mapping[str, CheckResult], words: ReportWords) -> Iterator[_Limit]:
    for name, result in results.items():
        value = amount(result.value, result.unit, words)
        if result.at is not None:
            value = words("page.at_place", value=value, place=words.places.brief(words.axes.x_in(result.at)))
        yield _Limit(
            result,
            f"{words(f'check.{rule_set}_{name}')} ({cited(result.clause, words.language)})",
            f"{sign_of(result.demand, result.strict)} {amount(result.limit, result.unit, words)}",
            value,
            _margin(result, result.unit, words),
            case=result.case or "",
        )


def _margin(result: TargetResult | CheckResult, unit: str, words: ReportWords) -> str:
    return "–" if result.value is None else amount(result.margin, unit, words)


def _marked(demand: str, result: Judged | None, words: ReportWords) -> str:
    return words("page.required", demand=demand) if result and result.from_vessel else demand
