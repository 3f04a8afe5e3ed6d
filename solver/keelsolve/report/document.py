"""A report before it has a format. Its strings are plain text: each format escapes them in its own way."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import ClassVar

from keelsolve.language import Language
from keelsolve.report.figures.svg import Figure

_STARTS_AS_A_NUMBER = re.compile(r"[≥≤<>=±]? ?[−+-]?\d|[–—]$")


@dataclass(frozen=True, slots=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: str


@dataclass(frozen=True, slots=True)
class Bullets:
    kind: ClassVar[str] = "bullets"
    items: Sequence[str]


@dataclass(frozen=True, slots=True)
class Warnings:
    """Each has its severity, that in words, and its message. The worst come first."""

    kind: ClassVar[str] = "warnings"
    items: Sequence[tuple[str, str, str]]


@dataclass(frozen=True, slots=True)
class Facts:
    """Names with their values."""

    kind: ClassVar[str] = "facts"
    title: str
    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True, slots=True)
class ReportTable:
    """`marks` gives some rows, by index, a meaning: `total`, `failed` or `binding`.

    If it `has_ids`, short ones are not broken across lines: they are its first column.
    """

    kind: ClassVar[str] = "table"
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    marks: dict[int, str] = field(default_factory=dict)
    has_ids: bool = False

    def numeric(self) -> list[bool]:
        """Which columns are mostly numbers, and so stand to the right."""
        filled = ([row[index] for row in self.rows[:20] if row[index]] for index in range(len(self.columns)))
        numeric = [2 * sum(map(bool, map(_STARTS_AS_A_NUMBER.match, cells))) >= len(cells) for cells in filled]
        # A first column names its row, even where a tank is called 205 or 1P.
        return [False, *numeric[1:]]

    def in_parts(self, most_columns: int) -> list["ReportTable"]:
        """Each is narrow enough for a printed page, and begins with the first column."""
        others = len(self.columns) - 1
        if others < most_columns:
            return [self]
        size = ceil(others / ceil(others / (most_columns - 1)))
        return [self._with([0, *range(start, min(start + size, others + 1))]) for start in range(1, others + 1, size)]

    def without_empty_columns(self) -> "ReportTable":
        return self._with([index for index in range(len(self.columns)) if any(row[index] for row in self.rows)])

    def _with(self, kept: list[int]) -> "ReportTable":
        rows = [[row[index] for index in kept] for row in self.rows]
        return ReportTable(self.title, [self.columns[index] for index in kept], rows, self.marks, self.has_ids)


@dataclass(frozen=True, slots=True)
class WorkedStep:
    kind: ClassVar[str] = "step"
    title: str
    text: str
    latex: str | None
    table: ReportTable | None
    # The words of `text`, without its equations.
    comment: str = ""


@dataclass(frozen=True, slots=True)
class Figures:
    kind: ClassVar[str] = "figures"
    figures: Sequence[Figure]


@dataclass(frozen=True, slots=True)
class Form:
    """Tables that fill a page between them: the first on the left, and the rest on the right."""

    kind: ClassVar[str] = "form"
    tables: Sequence[ReportTable]


@dataclass(frozen=True, slots=True)
class Signatures:
    """Lines to sign, which end a printed page."""

    kind: ClassVar[str] = "signatures"
    names: Sequence[str]


Block = Paragraph | Bullets | Warnings | Facts | ReportTable | WorkedStep | Figures | Form | Signatures


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True, slots=True)
class Verdict:
    """The banner. `status` is a solution's, and `severity` the worst of its warnings. `remarks` stand below it."""

    status: str
    severity: str | None
    title: str
    summary: str
    remarks: Sequence[str]


@dataclass(frozen=True, slots=True, kw_only=True)
class Document:
    language: Language
    title: str
    subtitle: str
    sections: Sequence[Section]
    footer: str
    verdict: Verdict | None = None
    signatures: Sequence[str] = ()
