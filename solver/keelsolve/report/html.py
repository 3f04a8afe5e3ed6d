"""A document as one HTML file that loads nothing."""

import re
from base64 import b64encode
from functools import cache
from hashlib import sha256
from html import escape
from importlib.resources import files

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup

from keelsolve.report.document import Document, ReportTable
from keelsolve.report.mathml import mathml

# Control characters, lone surrogates, and the marks that would turn the numbers after a name back to front.
UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
_UNBROKEN = 15


def as_html(document: Document) -> str:
    return UNPRINTABLE.sub(" ", _template().render(document=document))


@cache
def _template() -> Template:
    folder = files("keelsolve.report") / "templates"
    style = (folder / "report.css").read_text(encoding="utf-8")
    digest = b64encode(sha256(style.encode()).digest()).decode()
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["mathml"] = lambda latex: Markup(mathml(latex))
    environment.filters["rows"] = _rows
    policy = f"default-src 'none'; style-src 'sha256-{digest}'; img-src data:; base-uri 'none'; form-action 'none'"
    page = (folder / "report.html").read_text(encoding="utf-8")
    return environment.from_string(page, {"style": Markup(style), "policy": Markup(policy)})


def _rows(table: ReportTable, numeric: list[bool]) -> Markup:
    """Here and not in the template, where a real ship's thousand cells take five times as long."""
    # A number with its direction in words may wrap, which lets a table fit a phone.
    longest = [max(map(len, cells)) for cells in zip(*table.rows, strict=True)]
    tags = [
        "<td>" if not right else '<td class="n">' if length > _UNBROKEN else '<td class="n whole">'
        for right, length in zip(numeric, longest, strict=False)
    ]
    if table.has_ids and longest[0] <= _UNBROKEN:
        tags[0] = '<td class="whole">'
    lines = []
    for index, row in enumerate(table.rows):
        cells = "".join([f"{tag}{escape(cell)}</td>" for tag, cell in zip(tags, row, strict=True)])
        lines.append(f'<tr class="{table.marks[index]}">{cells}</tr>' if index in table.marks else f"<tr>{cells}</tr>")
    return Markup("\n".join(lines))
