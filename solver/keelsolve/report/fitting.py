"""Keep a sheet to its two pages, by printing a long table of what is on board in two halves, side by side."""

from collections.abc import Sequence
from dataclasses import replace

from keelsolve.report.document import Block, Bullets, Facts, Figures, ReportTable, Section, Warnings

# In rows of a table, as Chromium prints them: what two pages hold besides the banner and the lines to sign.
_ROOM = 108
_FIGURES = 19
# Halves of fewer rows gain little, and longer names would take two lines each.
_FEWEST_ROWS, _SHORT_NAME = 16, 24


def fitted(sheet: Sequence[Section]) -> Sequence[Section]:
    """A sheet that is still too long runs on."""
    if sum(2 + sum(map(_rows, section.blocks)) for section in sheet if section.blocks) <= _ROOM:
        return sheet
    return [Section(section.title, list(map(_halved, section.blocks))) for section in sheet]


def _rows(block: Block) -> float:
    match block:
        case ReportTable():
            return len(block.rows) + 2 + bool(block.title) + 2 * bool(block.bands)
        case Facts():
            return len(block.pairs) / 3 + 1
        case Warnings():
            return 2 * len(block.items)
        case Bullets():
            return 1.3 * len(block.items)
        case Figures():
            return _FIGURES
    return 1.5


def _halved(block: Block) -> Block:
    if not (isinstance(block, ReportTable) and block.spare and len(block.rows) >= _FEWEST_ROWS):
        return block
    long_names = sum(len(row[0]) > _SHORT_NAME for row in block.rows)
    return replace(block, style=f"{block.style} halved") if long_names <= len(block.rows) // 4 else block
