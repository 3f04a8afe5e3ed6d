"""A report as plain text, for a terminal."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from keelsolve.report.document import (
    Block,
    Bullets,
    Document,
    Facts,
    Footnote,
    Form,
    Paragraph,
    ReportTable,
    Signatures,
    Warnings,
    WorkedStep,
)

_WIDTH = 100
_TO_SIGN = 30
_UNIT = re.compile(r" \([^ ()]+\)$")
_INDENT = "   "
# A name could otherwise move the cursor, or forge a line.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e]")


def as_text(document: Document) -> str:
    lines = [document.title, document.subtitle]
    if verdict := document.verdict:
        lines += ["", *_wrapped(f"{verdict.title.upper()}. {verdict.summary}")]
        lines += [line for remark in verdict.remarks for line in _wrapped(remark)]
    for section in document.in_order():
        body, steps = [], 0
        for block in section.blocks:
            steps += isinstance(block, WorkedStep)
            if printed := list(_block(block, steps)):
                body += [*printed, ""]
        if body:
            lines += ["", *filter(None, [section.title, "─" * len(section.title)]), *body[:-1]]
    return "".join(_CONTROL.sub(" ", line).rstrip() + "\n" for line in [*lines, "", *_wrapped(document.footer)])


def _wrapped(text: str, first: str = "", rest: str = "") -> list[str]:
    return textwrap.wrap(text, _WIDTH, initial_indent=first, subsequent_indent=rest, break_long_words=False)


def _block(block: Block, step_number: int) -> Iterator[str]:
    match block:
        case Paragraph() | Footnote():
            yield from _wrapped(block.text)
        case Bullets():
            for item in block.items:
                yield from _wrapped(item, "- ", "  ")
        case Warnings():
            for _, label, message in block.items:
                yield from _wrapped(f"{label.upper()}: {message}", "- ", "  ")
        case Facts():
            width = max((len(name) for name, _ in block.pairs), default=0)
            yield from filter(None, [block.title])
            yield from (f"{name:<{width}}  {value}" for name, value in block.pairs)
        case ReportTable():
            yield from [line for table in block.by_bands() for line in ("", *_table(table))][1:]
        case Form():
            yield from [line for table in block.tables for line in ("", *_table(table))][1:]
        case Signatures():
            yield from ("", "", "   ".join("_" * _TO_SIGN for _ in block.names))
            yield "   ".join(name.ljust(_TO_SIGN) for name in block.names)
        case WorkedStep():
            yield f"{step_number}. {block.title}"
            yield from _wrapped(block.comment, _INDENT, _INDENT)
            if block.table:
                yield from (_INDENT + line for line in _table(block.table))
            yield from (_INDENT + line for line in block.text.removeprefix(block.comment).splitlines() if line)


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(len, column)) for column in zip(*rows, strict=True)]


def _table(table: ReportTable) -> Iterator[str]:
    marks = [table.marks.get(index) for index in range(len(table.rows))]
    is_headed = "heading" in marks
    rows = [
        [f"  {row[0]}", *row[1:]] if mark == "member" or (is_headed and mark != "heading") else row
        for row, mark in zip(table.rows, marks, strict=True)
    ]
    measured = [row for row, mark in zip(rows, marks, strict=True) if mark != "heading"]
    heads = [table.columns]
    widths = _widths([*heads, *measured])
    if sum(widths) + 2 * len(widths) > _WIDTH and any(map(_UNIT.search, table.columns[1:])):
        # Units go under their names, which narrows a table that would wrap in a terminal.
        names = [_UNIT.sub("", column) for column in table.columns]
        heads = [names, [column.removeprefix(name).lstrip() for column, name in zip(table.columns, names, strict=True)]]
        widths = _widths([*heads, *measured])
    numeric = table.numeric()

    def line(cells: Sequence[str]) -> str:
        aligned = zip(cells, widths, numeric, strict=True)
        return "  ".join(cell.rjust(width) if right else cell.ljust(width) for cell, width, right in aligned)

    rule = "  ".join("─" * width for width in widths)
    yield from filter(None, [table.title, *map(line, heads), rule])
    for row, mark in zip(rows, marks, strict=True):
        yield from [rule, line(row)] if mark == "total" else [line(row)]
