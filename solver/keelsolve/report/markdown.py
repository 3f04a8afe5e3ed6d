"""A document as GitHub-flavoured Markdown, with its formulas in `math` blocks. It has no figures."""

import re
from collections.abc import Iterable, Iterator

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
from keelsolve.report.keys import with_keys_quoted

# What could start markup within a line, or a link without any: an address, a mention.
_MARKUP = re.compile(r"[\\`*\[\]<>|$&~#@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.", re.IGNORECASE)
_STRONG = ("total", "subtotal", "heading", "failed")
_TO_SIGN = r"\_" * 30
_STARTS_A_BLOCK = re.compile(r"^(\d*)([-+=]|(?<=\d)[.)](?= |$))")


def as_markdown(document: Document) -> str:
    parts = [f"# {_text(document.title)}", _line(document.subtitle)]
    if verdict := document.verdict:
        parts += [f"**{_text(verdict.title)}.** {_text(verdict.summary)}", *map(_line, verdict.remarks)]
    for section in document.in_order():
        steps = 0
        body: list[str] = []
        for block in section.blocks:
            steps += isinstance(block, WorkedStep)
            body += _block(block, steps)
        if body:
            parts += [section.title and f"## {_text(section.title)}", *body]
    return "\n\n".join([*filter(None, parts), "---", _line(document.footer)]) + "\n"


def _block(block: Block, step_number: int) -> Iterator[str]:
    match block:
        case Paragraph() | Footnote():
            yield _line(block.text)
        case Bullets():
            yield "\n".join(f"- {_line(item)}" for item in block.items)
        case Warnings():
            yield "\n".join(f"- **{_text(label)}:** {_text(message)}" for _, label, message in block.items)
        case Facts():
            yield _heading(block.title)
            yield "\n".join(f"- {_line(name)}: **{_text(value)}**" for name, value in block.pairs)
        case ReportTable():
            for table in block.by_bands():
                yield _heading(table.title)
                yield _table(table)
        case Form():
            yield from map(_table, block.tables)
        case Signatures():
            yield from (f"{_line(name)}: {_TO_SIGN}" for name in block.names)
        case WorkedStep():
            yield f"### {step_number}. {_text(block.title)}"
            yield _line(block.comment)
            if block.table:
                yield _table(block.table)
            if block.latex:
                yield f"```math\n{' '.join(block.latex.replace('`', ' ').split())}\n```"


def _table(table: ReportTable) -> str:
    def row(cells: Iterable[str], strong: bool = False) -> str:
        return "| " + " | ".join(f"**{cell}**" if strong and cell else cell for cell in map(_text, cells)) + " |"

    rule = "|" + "|".join("--:" if numeric else ":--" for numeric in table.numeric()) + "|"
    rows = (row(cells, table.marks.get(index) in _STRONG) for index, cells in enumerate(table.rows))
    return "\n".join([row(table.columns), rule, *rows])


def _heading(title: str) -> str:
    return f"### {_text(title)}" if title else ""


def _text(words: str) -> str:
    if not words.isprintable():
        words = "".join(letter if letter.isprintable() else " " for letter in words)
    return _MARKUP.sub(r"\\\g<0>", with_keys_quoted(words)).strip()


def _line(words: str) -> str:
    return _STARTS_A_BLOCK.sub(r"\1\\\2", _text(words))
