"""Puts a table's rows in order, and refuses one that contradicts itself."""

from bisect import bisect_right
from itertools import groupby, pairwise

from keelsolve.language import Note
from keelsolve.problem.errors import abridged
from keelsolve.tables.table import Grid, TableKind
from keelsolve.tables.trim_blocks import require_own_blocks
from keelsolve.tables.vocabulary import ACROSS

Columns = dict[str, list[float]]

_REPEAT_TOLERANCE = 0.01
_SIGNED = frozenset({"lcb", "lcf", "lcg", "tcg", "kn"})
_LEVELS = ("x", "draft", "displacement", "station", "sounding", "ullage", "volume", "mass", "percent")


def ordered_rows(grid: Grid, kind: TableKind, columns: Columns, numbers: list[int], notes: list[Note]) -> list[int]:
    """The positions of the rows to keep, in order."""
    level = next(name for name in _LEVELS if name in columns)
    across = [ACROSS[kind][0]] if kind in ACROSS else []
    is_space = kind in ("tank", "hold")
    blocks = [name for name in ("trim",) if name in columns]
    keys = list(zip(*(columns[name] for name in (*blocks, level, *across)), strict=True))
    if level == "ullage":
        contents = next(values for name, values in columns.items() if name != level)
        keys = [(-ullage,) for ullage in columns[level]]
        order = sorted(range(len(numbers)), key=lambda position: (keys[position], contents[position]))
    else:
        order = sorted(range(len(numbers)), key=keys.__getitem__)
    if blocks and kind in ("hydrostatics", "cross_curves"):
        require_own_blocks(grid, kind, columns, numbers, order, notes)
    if kind == "kg_limit":
        _require_one_curve(grid, level, columns, numbers, order)
    if not is_space or level == "sounding":
        order = _without_repeats(grid, level, columns, numbers, keys, order, notes)
    if across:
        _require_whole_grid(grid, level, across[0], numbers, keys, order)
    # One line of the table for each trim and heel, along which the level rises.
    lines: dict[tuple[float, ...], list[int]] = {}
    for position in order:
        lines.setdefault(keys[position][: len(blocks)] + keys[position][len(blocks) + 1 :], []).append(position)
    for line in lines.values():
        for name in ("displacement", "volume", "mass", "percent"):
            if name in columns and name != level:
                _require_rising(grid, name, level, columns[name], numbers, line, strictly=not is_space)
    return order


def _require_one_curve(grid: Grid, level: str, columns: Columns, numbers: list[int], order: list[int]) -> None:
    """A limit is not rounded: of two that differ at all, the first might be the laxer."""
    levels = columns[level]
    if min(levels) == max(levels):
        raise grid.refusal("bad_table", f"a limit holds from the first row to the last, so it needs a second {level}.")
    for one, other in pairwise(order):
        if levels[one] == levels[other] and any(values[one] != values[other] for values in columns.values()):
            detail = (
                f"it repeats the {level} {levels[one]:g} of row {numbers[one]}, with another limit. Give one curve, "
                f"such as the strictest of all trims. For a step, move one {level} a little."
            )
            raise grid.refusal("bad_table", detail, numbers[other])


def _without_repeats(
    grid: Grid,
    level: str,
    columns: Columns,
    numbers: list[int],
    keys: list[tuple[float, ...]],
    order: list[int],
    notes: list[Note],
) -> list[int]:
    # A position that passes through zero has no size of its own to be 1 % of.
    floors = {name: max(map(abs, values)) if name in _SIGNED else 0.0 for name, values in columns.items()}
    kept, dropped = [], set()
    for _, (first, *repeats) in groupby(order, keys.__getitem__):
        kept.append(first)
        for repeat in repeats:
            dropped.add(numbers[repeat])
            for name, values in columns.items():
                one, other = values[first], values[repeat]
                if abs(one - other) > _REPEAT_TOLERANCE * max(abs(one), abs(other), floors[name]):
                    detail = (
                        f"it repeats the {level} {columns[level][first]:g} of row {numbers[first]}, but its {name} is "
                        f"{other:g} against {one:g}, over 1 % apart. Drop one of them with `skip_rows`."
                    )
                    raise grid.refusal("bad_table", detail, numbers[repeat])
    if dropped:
        rows = abridged([*map(str, sorted(dropped))], 5)
        notes.append(Note("table_repeated_rows", {"table": grid.label, "column": level, "rows": rows}))
    return kept


def _require_whole_grid(
    grid: Grid, level: str, across: str, numbers: list[int], keys: list[tuple[float, ...]], order: list[int]
) -> None:
    wanted = {key[-1] for key in keys}
    for key, group in groupby(order, lambda position: keys[position][:-1]):
        positions = list(group)
        if len(positions) < len(wanted):
            lacking = min(wanted - {keys[position][-1] for position in positions})
            detail = f"{level} {key[-1]:g} has no value for {across} {lacking:g}, which others have."
            raise grid.refusal("bad_table", detail, numbers[positions[0]])


def _require_rising(
    grid: Grid, name: str, level: str, values: list[float], numbers: list[int], line: list[int], strictly: bool
) -> None:
    for low, high in pairwise(line):
        if values[high] < values[low] or (strictly and values[high] == values[low]):
            strays = _out_of_step([values[position] for position in line])
            suspects = sorted(numbers[line[stray]] for stray in strays) or [numbers[high]]
            when = "as the ullage falls" if level == "ullage" else f"with {level}"
            remedy = f'drop what is wrong, such as with "skip_rows": {suspects}' if len(suspects) < 9 else "check `map`"
            detail = (
                f"{name} must rise {when}, but goes from {values[low]:g} in row {numbers[low]} to "
                f"{values[high]:g} in row {numbers[high]}. Mend it, or {remedy}."
            )
            raise grid.refusal("bad_table", detail, suspects[0])


def _out_of_step(values: list[float]) -> set[int]:
    """The fewest entries without which the rest never fall: those off a longest rising run."""
    tails: list[float] = []
    lengths = []
    for value in values:
        length = bisect_right(tails, value)
        tails[length : length + 1] = [value]
        lengths.append(length)
    strays, wanted = set(), len(tails) - 1
    for index in reversed(range(len(values))):
        if lengths[index] == wanted:
            wanted -= 1
        else:
            strays.add(index)
    return strays
