"""The damage cases as tables: how she lies in each, and how each check stands. Also what was given for them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from keelsolve.physics.criteria.checks import sign_of
from keelsolve.problem.errors import abridged
from keelsolve.problem.solution import CheckResult, DamageResult
from keelsolve.problem.vessel import Vessel
from keelsolve.report.document import Block, Facts, Paragraph, ReportTable
from keelsolve.report.labels import amount, directed, figures, heading, label
from keelsolve.report.legs import Leg
from keelsolve.report.spelling import as_given
from keelsolve.report.words import ReportWords

Cases = Mapping[str, DamageResult]

_CHECKS = ("heel", "openings", "range", "gz", "area", "gm")
# More cases than this do not fit a page, and are put in order of their margins.
_A_PAGE = 30
_MOST_NAMED = 12


def damage_cases(legs: list[Leg], words: ReportWords) -> Iterator[Block]:
    for suffix, outcome in legs:
        if cases := outcome.damage:
            governing = outcome.governing_case
            if len(cases) > _A_PAGE:
                cases = dict(sorted(cases.items(), key=lambda pair: (pair[0] != governing, _to_spare(pair[1]))))
            yield Paragraph(_in_brief(cases, governing, words, suffix))
            yield _checks(cases, governing, words, suffix)
            yield _attitudes(cases, governing, words, suffix)
    if any(outcome.damage for _, outcome in legs):
        yield Paragraph(words("damaged.table_means"))


def governing_cases(legs: list[Leg], words: ReportWords) -> Iterator[Block]:
    """For each stage: how many cases fail, and how she lies in the one that governs."""
    for suffix, outcome in legs:
        if cases := outcome.damage:
            yield Paragraph(_in_brief(cases, id := outcome.governing_case, words, suffix, is_listed=False))
            if id is not None:
                yield replace(_attitudes({id: cases[id]}, id, words, suffix), title="")


def _failed(case: DamageResult) -> list[str]:
    return [name for name, check in case.checks.items() if not check.met]


def _to_spare(case: DamageResult) -> tuple[bool, bool, float]:
    """The lost first, then those that fail; and by the least share of a limit that is to spare."""
    shares = [(check.margin or 0.0) / (check.limit or 1.0) for check in case.checks.values()]
    return case.lost is None, not _failed(case), round(min(shares), 6)


def _in_brief(cases: Cases, governing: str | None, words: ReportWords, suffix: str, is_listed: bool = True) -> str:
    failing = [id for id, case in cases.items() if _failed(case)]
    how = ("some_fail" if failing else "all_met") if len(cases) > 1 else "one_fails" if failing else "one_met"
    names = abridged(failing, _MOST_NAMED)
    said = [words(f"damaged.{how}", failing=len(failing), count=len(cases), names=names)]
    if governing is not None and len(cases) > 1:
        said.append(words("damaged.governs_it", name=governing))
    if is_listed and len(cases) > _A_PAGE:
        said.append(words("damaged.worst_first"))
    return " ".join([f"{suffix.removeprefix(': ')}."] * bool(suffix) + said)


def _name(id: str, governing: str | None) -> str:
    return f"► {id}" if id == governing else id


def _marks(cases: Cases, governing: str | None) -> dict[int, str]:
    return {
        row: "failed" if _failed(case) else "binding"
        for row, (id, case) in enumerate(cases.items())
        if _failed(case) or id == governing
    }


def _verdict(case: DamageResult, words: ReportWords) -> str:
    if case.lost:
        return words(f"damaged.{case.lost}")
    if failed := _failed(case):
        return f"{words('page.fails')}: {', '.join(words(f'damaged.short_{name}') for name in failed)}"
    return words("page.binding" if any(check.binding for check in case.checks.values()) else "page.met")


def _checks(cases: Cases, governing: str | None, words: ReportWords, suffix: str) -> ReportTable:
    names = [name for name in _CHECKS if any(name in case.checks for case in cases.values())]
    rows = [
        [_name(id, governing), *(_standing(case.checks.get(name), words) for name in names), _verdict(case, words)]
        for id, case in cases.items()
    ]
    columns = [words("damaged.case"), *(_required(name, cases, words) for name in names), words("page.verdict")]
    return ReportTable(words("damaged.checks") + suffix, columns, rows, _marks(cases, governing), has_ids=True)


def _required(name: str, cases: Cases, words: ReportWords) -> str:
    """The limit of heel depends on whether her deck edge stays dry, and so differs by case."""
    checks = [case.checks[name] for case in cases.values() if name in case.checks]
    unit, limits = checks[0].unit, sorted({check.limit for check in checks})
    sizes = [f"{limit:g}°" if unit == "deg" else amount(limit, unit, words) for limit in limits]
    sign = sign_of(checks[0].demand, checks[0].strict)
    return f"{words(f'damaged.column_{name}')} {sign}\u00a0{'/'.join(sizes)}"


def _standing(check: CheckResult | None, words: ReportWords) -> str:
    if check is None or check.value is None:
        return "–"
    margin = figures(check.margin, check.unit, words)
    return f"{figures(check.value, check.unit, words)} ({'+' * (check.met and margin[0].isdigit())}{margin})"


def _attitudes(cases: Cases, governing: str | None, words: ReportWords, suffix: str) -> ReportTable:
    has_ends = any(case.after.draft_ap is not None for case in cases.values())
    lengths = [*(("draft_ap", "draft_fp") if has_ends else ("draft",)), "freeboard", "gm"]
    rows = [
        [
            _name(id, governing),
            ", ".join(case.spaces),
            figures(case.after.flood_water, "t", words),
            _heel(case, words),
            *(figures(getattr(case.after, name), "m", words) for name in lengths),
            (case.checks["openings"].opening or "") if "openings" in case.checks else "",
        ]
        for id, case in cases.items()
    ]
    columns = [words("damaged.case"), words("damaged.spaces"), heading("flood_water", words), label("list", words)]
    columns += [*(heading(name, words) for name in lengths), words("damaged.lowest_opening")]
    table = ReportTable(words("damaged.how_she_lies") + suffix, columns, rows, _marks(cases, governing), has_ids=True)
    return table.without_empty_columns()


def _heel(case: DamageResult, words: ReportWords) -> str:
    if case.lost:
        return words(f"damaged.{case.lost}")
    if case.after.loll:
        return words("damaged.of_loll", angle=amount(case.after.loll, "°", words))
    return directed("list", case.after.list_, words)


def given_openings(vessel: Vessel, words: ReportWords) -> ReportTable:
    rows = [
        [id, words(f"choice.{one.type}"), *(as_given(at, "m", words) for at in (one.x, one.y, one.z)), one.to or ""]
        for id, one in vessel.openings.items()
    ]
    columns = [words("damaged.opening"), words("damaged.kind"), *(words.heading(axis, "m") for axis in "xyz")]
    return ReportTable(words("damaged.openings"), [*columns, words("damaged.leads_to")], rows).without_empty_columns()


def given_cases(vessel: Vessel, words: ReportWords) -> Facts:
    return Facts(words("damaged.cases_given"), [(id, ", ".join(ids)) for id, ids in vessel.damage_cases.items()])
