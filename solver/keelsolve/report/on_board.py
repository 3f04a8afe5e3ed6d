"""The table of all that is on board, in groups, each under its own sums."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, get_args

from msgspec.structs import replace

from keelsolve.problem.solution import Condition, OnBoard
from keelsolve.problem.vessel import TankUse, Vessel
from keelsolve.report.document import Block, Footnote, ReportTable
from keelsolve.report.labels import heading, label
from keelsolve.report.words import ReportWords

_USES = get_args(TankUse)
_GROUPS = ("hold", "cargo", "weight", *(use for use in _USES if use != "cargo"), "tank")
_TITLES = {"hold": "sheet.holds", "cargo": "sheet.cargo_tanks", "weight": "sheet.weights", "other": "sheet.other_tanks"}
# Each stands by itself, outside her deadweight.
_APART = ("lightship", "observed", "upthrust")
# Tonnes. Less has no centre worth printing.
_LEAST = 1e-3


class _Column(NamedTuple):
    key: str
    unit: str
    decimals: int


_COLUMNS = (
    _Column("mass", "t", 1),
    _Column("percent", "%", 1),
    _Column("sounding", "m", 2),
    _Column("ullage", "m", 2),
    _Column("volume", "m³", 1),
    _Column("density", "t/m³", 3),
    _Column("lcg", "m", 3),
    _Column("tcg", "m", 3),
    _Column("vcg", "m", 3),
    _Column("fsm", "t·m", 1),
)


def on_board(items: Sequence[OnBoard], after: Condition, vessel: Vessel, words: ReportWords) -> Iterator[Block]:
    """Nothing, where it would only repeat a state that was observed."""
    if after.displacement is None or all(item.kind == "observed" for item in items):
        return
    rows = list(_rows(items, after, words))
    marks = {place: mark for place, (_, mark) in enumerate(rows) if mark}
    lines = [row for row, _ in rows]
    columns = {words("page.item"): [row.name for row in lines]}
    for key, unit, decimals in _columns(items):
        values = [getattr(row, key) for row in lines]
        if key == "fsm":
            values = [row.fsm if row.fsm or row.kind == "tank" else None for row in lines]
        columns[heading(key, words)] = words.column(values, unit, decimals)
    cells = list(zip(*columns.values(), strict=True))
    spare = [heading(key, words) for key in ("volume", "density")]
    yield ReportTable("", list(columns), cells, marks, style="on-board", spare=spare)
    if heading("lcg", words) in columns or heading("tcg", words) in columns:
        yield Footnote(" ".join(_explained(items, vessel, words)))


def _columns(items: Sequence[OnBoard]) -> Iterator[_Column]:
    for column in _COLUMNS:
        values = [getattr(item, column.key) for item in items]
        if column.key == "ullage":
            is_told = any(item.ullage is not None and item.sounding is None for item in items)
        elif column.key in ("tcg", "fsm"):
            is_told = any(values) or any(item.id is not None for item in items)
        else:
            is_told = values.count(None) < len(values)
        if is_told:
            yield column


def _rows(items: Sequence[OnBoard], after: Condition, words: ReportWords) -> Iterator[tuple[OnBoard, str]]:
    """Each with its mark. Her lightship comes after her deadweight, so that the last three rows are a sum."""
    groups: dict[str, list[OnBoard]] = {group: [] for group in _GROUPS}
    for item in items:
        if item.kind not in _APART:
            groups[item.use or (item.kind if item.kind in groups else "weight")].append(_named(item, words))
    if any(groups[use] for use in _USES):
        groups["other"] += groups.pop("tank")
    groups = {group: members for group, members in groups.items() if members}
    yield from ((item, "") for item in items if item.kind == "observed")
    for group, members in groups.items():
        title = words("label.tanks" if group == "tank" else _TITLES.get(group, f"choice.{group}"))
        if len(groups) == 1:
            yield from ((member, "") for member in members)
        elif len(members) == 1:
            yield replace(members[0], name=f"{title}: {members[0].name}"), "subtotal"
        else:
            yield _sum(words("sheet.total_of", group=title), members), "subtotal"
            yield from ((member, "member") for member in members)
    if groups and any(item.kind == "lightship" for item in items):
        yield _sum(label("deadweight", words), [one for members in groups.values() for one in members]), "total"
    yield from ((item, "") for item in items if item.kind in ("lightship", "upthrust"))
    whole = OnBoard(label("displacement", words), "weight", after.fsm or 0.0, after.displacement)
    yield replace(whole, lcg=after.lcg, tcg=after.tcg, vcg=after.kg), "total"


def _named(item: OnBoard, words: ReportWords) -> OnBoard:
    """A tank or a hold goes by its id, as in the plan, and then by its name."""
    if item.kind == "hold" and item.id == item.name and item.name.isdecimal():
        return replace(item, name=words("page.hold", name=item.id))
    return item if item.id is None or item.id == item.name else replace(item, name=f"{item.id} {item.name}")


def _sum(name: str, items: Sequence[OnBoard]) -> OnBoard:
    """A centre is left out where that of any part is not known."""
    row = OnBoard(name, "weight", sum(item.fsm for item in items), mass := sum(item.mass or 0.0 for item in items))
    massive = [item for item in items if item.mass]
    for key in ("lcg", "tcg", "vcg") if abs(mass) > _LEAST else ():
        places = [getattr(item, key) for item in massive]
        if None not in places:
            setattr(row, key, sum(item.mass * place for item, place in zip(massive, places, strict=True)) / mass)
    return row


def _explained(items: Sequence[OnBoard], vessel: Vessel, words: ReportWords) -> Iterator[str]:
    axes, kinds = vessel.axes, [item.kind for item in items]
    yield words(
        "sheet.axes",
        x=words(f"choice.{axes.x_positive}"),
        origin=words(f"choice.{axes.x_origin}"),
        y=words(f"page.to_{axes.y_positive}"),
    )
    if any(item.kind == "tank" and item.sounding is not None for item in items):
        yield words("sheet.soundings")
    # Of a state that was observed, tanks that were not stated may hold anything.
    if "lightship" in kinds and "tank" in kinds and (empty := len(vessel.tanks) - kinds.count("tank")):
        yield words("sheet.empty_tanks", count=empty) if empty > 1 else words("sheet.empty_tank")
