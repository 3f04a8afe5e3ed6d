"""A report before it has a format. Its strings are plain text: each format escapes them in its own way."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from typing import ClassVar

from keelsolve.language import Language
from keelsolve.report.figures.svg import Figure

_SAMPLE = 7
# But not "218 → sea", which begins with a tank's name.
_STARTS_AS_A_NUMBER = re.compile(r"[≥≤<>=±]? ?[−+-]?\d(?!.* → [a-z])|[–—]$")


@dataclass(frozen=True, slots=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: str


@dataclass(frozen=True, slots=True)
class Footnote:
    """How to read what is above it."""

    kind: ClassVar[str] = "footnote"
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
    """Names with their values. Those named in `stressed` are read first."""

    kind: ClassVar[str] = "facts"
    title: str
    pairs: Sequence[tuple[str, str]]
    stressed: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class ReportTable:
    """`marks` gives some rows, by index, a meaning: `total`, `failed` or `binding`; a `heading`, which has only its
    first cell; a `subtotal` and each `member` below it; or one that is `continued` in the next.

    `bands` has a heading over each column, which neighbours share. `style` is its classes in HTML.
    The columns named in `spare` give way where it is printed in two halves, side by side.
    If it `has_ids`, short ones are not broken across lines: they are its first column.
    """

    kind: ClassVar[str] = "table"
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    marks: dict[int, str] = field(default_factory=dict)
    has_ids: bool = False
    bands: Sequence[str] = ()
    style: str = ""
    spare: Sequence[str] = ()

    def numeric(self) -> list[bool]:
        """Which columns are mostly numbers, and so stand to the right."""
        # A first column names its row, even where a tank is called 205 or 1P.
        numeric = [False]
        for column in list(zip(self.columns, *self.rows, strict=True))[1:]:
            cells = list(filter(None, column))[bool(column[0]) :][:_SAMPLE]
            numeric.append(2 * len(list(filter(_STARTS_AS_A_NUMBER.match, cells))) >= len(cells))
        return numeric

    def in_parts(self, most_columns: int) -> list["ReportTable"]:
        """Each is narrow enough for a printed page, and begins with the first column."""
        others = len(self.columns) - 1
        if others < most_columns or self.bands:
            return [self]
        size = ceil(others / ceil(others / (most_columns - 1)))
        return [self._with([0, *range(start, min(start + size, others + 1))]) for start in range(1, others + 1, size)]

    def by_bands(self) -> list["ReportTable"]:
        """For a format with one row of headings: a table for each band, of which the first has the columns in none."""
        parts: list[ReportTable] = []
        for band in dict.fromkeys(filter(None, self.bands)):
            kept = [at for at, name in enumerate(self.bands) if name == band or not (at and (parts or name))]
            rows = {at: [row[index] for index in kept] for at, row in enumerate(self.rows)}
            rows = {at: row for at, row in rows.items() if any(row)}
            marks = {place: self.marks[at] for place, at in enumerate(rows) if at in self.marks}
            title = ": ".join(filter(None, [self.title, band]))
            parts.append(ReportTable(title, [self.columns[at] for at in kept], list(rows.values()), marks))
        return parts or [self]

    def without_empty_columns(self) -> "ReportTable":
        kept = [index for index, cells in enumerate(zip(*self.rows, strict=True)) if any(cells)]
        return self if len(kept) == len(self.columns) else self._with(kept)

    def _with(self, kept: list[int]) -> "ReportTable":
        columns = list(zip(*self.rows, strict=True))
        rows = list(zip(*(columns[index] for index in kept), strict=True))
        bands = self.bands and [self.bands[index] for index in kept]
        return replace(self, columns=[self.columns[index] for index in kept], rows=rows, bands=bands)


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


Block = Paragraph | Footnote | Bullets | Warnings | Facts | ReportTable | WorkedStep | Figures | Form | Signatures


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
    """A `sheet` stands alone, and ends with the `signatures`. With none, those follow all else.

    `unprinted` is for the screen and for text. `running` names each printed page.
    """

    language: Language
    title: str
    subtitle: str
    sections: Sequence[Section]
    footer: str
    verdict: Verdict | None = None
    signatures: Sequence[str] = ()
    sheet: Sequence[Section] = ()
    unprinted: Sequence[Section] = ()
    running: str = ""

    def in_order(self) -> list[Section]:
        signed = [Section("", [Signatures(self.signatures)])] if self.sheet else []
        return [*self.sheet, *signed, *self.sections, *self.unprinted]
