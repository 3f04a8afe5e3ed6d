"""The report of a hull's hydrostatics: her curves, then the tables that they are drawn from."""

from keelsolve.hydrostatics.formats import caption_of, parts_of, title_of
from keelsolve.hydrostatics.types import Hydrostatics
from keelsolve.language import Language
from keelsolve.problem.axes import AxisTransform
from keelsolve.report.document import Bullets, Document, Figures, ReportTable, Section
from keelsolve.report.figures.hydrostatics import hydrostatic_figures
from keelsolve.report.html import as_html
from keelsolve.report.warnings import warnings
from keelsolve.report.words import ReportWords, footer

_COLUMNS_ON_A_PAGE = 10


def render_hydrostatics(table: Hydrostatics, language: Language = "en") -> str:
    words = ReportWords(language, AxisTransform())
    figures = [] if table.calibration else hydrostatic_figures(table, words)
    keys, parts = parts_of(table)
    tables = []
    for part, columns in parts.items():
        for start in range(0, len(columns), _COLUMNS_ON_A_PAGE):
            page = [[cell.strip() for cell in column] for column in keys + columns[start : start + _COLUMNS_ON_A_PAGE]]
            headings = [f"{symbol} ({unit})" if unit else symbol for symbol, unit, *_ in page]
            rows = list(zip(*(column[2:] for column in page), strict=True))
            tables.append(ReportTable(caption_of(table, part, language), headings, rows))
    assumptions = [notice.message for notice in table.assumptions]
    sections = [
        Section(words("page.warnings"), warnings(table.warnings, words)),
        Section(words("page.figures"), [Figures(figures)] if figures else []),
        Section(words("page.tables"), tables),
        Section(words("page.assumptions"), [Bullets(assumptions)] if assumptions else []),
    ]
    return as_html(
        Document(
            language=language,
            title=table.name or words("page.hydrostatics"),
            subtitle=title_of(table, language),
            sections=sections,
            footer=footer(words),
        )
    )
