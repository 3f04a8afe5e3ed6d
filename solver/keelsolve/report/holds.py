"""Her holds as they were given, and the cargo in them, as tables."""

from collections.abc import Iterator, Sequence

from keelsolve.problem.request import State
from keelsolve.problem.solution import Condition
from keelsolve.problem.vessel import Vessel
from keelsolve.report.document import ReportTable
from keelsolve.report.labels import figures, heading, label, unit_of
from keelsolve.report.spelling import as_given, fields_of, spelt
from keelsolve.report.words import ReportWords

_GIVEN = ("volume", "length", "breadth", "height", "bottom", "lcg", "tcg", "vcg", "aft_end", "fwd_end", "max_mass")
_STATED = ("mass", "sounding", "stowage_factor")
_FOUND = ("mass", "volume", "percent", "sounding", "lcg", "tcg", "vcg")
_MOST_STAGES_ACROSS = 5


def given_holds(vessel: Vessel, words: ReportWords) -> ReportTable:
    keys, rows = (*_GIVEN, "grain_moment"), []
    for id, hold in vessel.holds.items():
        if hold.space and hold.max_mass is None and hold.grain_moment is None:
            continue
        fields, table = fields_of(hold), spelt("table", hold.table, words) if hold.table else ""
        rows.append(
            [
                f"{id} {hold.name or ''}".rstrip(),
                table,
                *(as_given(fields.get(key, ""), unit_of(key), words) for key in keys),
            ]
        )
    columns = [label("hold", words), label("table", words), *(heading(key, words) for key in keys)]
    return ReportTable(label("holds", words), columns, rows).without_empty_columns()


def given_cargo(state: State, words: ReportWords) -> ReportTable:
    rows = [
        [
            words("holds.layer", hold=id, number=number) if lowest.on_top else id,
            *(as_given(fields_of(one).get(key, ""), unit_of(key), words) for key in _STATED),
        ]
        for id, lowest in state.holds.items()
        for number, one in enumerate((lowest, *lowest.on_top), 1)
    ]
    columns = [label("hold", words), *(heading(key, words) for key in _STATED)]
    return ReportTable(words("page.cargo_at_start"), columns, rows).without_empty_columns()


def cargo_tables(named: Sequence[tuple[str, Condition]], words: ReportWords) -> Iterator[ReportTable]:
    """The mass in each hold at each stage, where that changes; and how the cargo lies in the last."""
    masses = [{id: level.mass for id, level in (condition.holds or {}).items()} for _, condition in named]
    if not any(any(one.values()) for one in masses):
        return
    if any(any(one.values()) and one != masses[-1] for one in masses) or not any(masses[-1].values()):
        rows = [[id, *(figures(one[id], "t", words) for one in masses)] for id in masses[-1]]
        rows.append([words("page.total"), *(figures(sum(one.values()), "t", words) for one in masses)])
        columns = [label("hold", words), *(name for name, _ in named)]
        table = ReportTable(words("page.cargo_by_stage"), columns, rows, {len(rows) - 1: "total"})
        yield from table.in_parts(1 + _MOST_STAGES_ACROSS)
    if any(masses[-1].values()):
        yield _stowage(named[-1], len(named) > 1, words)


def _stowage(last: tuple[str, Condition], is_one_of_several: bool, words: ReportWords) -> ReportTable:
    name, levels = last[0], last[1].holds or {}
    keys = [key for key in _FOUND if any(getattr(level, key) for level in levels.values())]
    rows = [[id, *(figures(getattr(level, key), unit_of(key), words) for key in keys)] for id, level in levels.items()]
    total = [words("page.total")]
    for key in keys:
        values = [getattr(level, key) for level in levels.values()]
        total.append(
            figures(sum(values), unit_of(key), words) if key in ("mass", "volume") and None not in values else ""
        )
    title = f"{words('page.cargo')}: {name}" if is_one_of_several else words("page.cargo")
    columns = [label("hold", words), *(heading(key, words) for key in keys)]
    return ReportTable(title, columns, [*rows, total], {len(rows): "total"})
