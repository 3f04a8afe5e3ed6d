"""A document as one HTML file that loads nothing."""

import re
from base64 import b64encode
from collections.abc import Iterator
from functools import cache
from hashlib import sha256
from html import escape
from importlib.resources import files
from itertools import groupby

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup

from keelsolve.language import catalogue
from keelsolve.report.document import Document, Facts, ReportTable
from keelsolve.report.keys import with_keys_quoted
from keelsolve.report.mathml import mathml

# Control characters, lone surrogates, and the marks that would turn the numbers after a name back to front.
UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
_PLAIN = b"\n" + bytes(range(0x20, 0x7F))
_UNBROKEN = 15
_MOST_COLUMNS = 12


def as_html(document: Document) -> str:
    page = with_keys_quoted(_template().render(document=document, words=catalogue(document.language)))
    # Searching only what is not plain ASCII is several times as quick as searching the page.
    unusual = page.encode(errors="surrogatepass").translate(None, _PLAIN).decode(errors="surrogatepass")
    return UNPRINTABLE.sub(" ", page) if UNPRINTABLE.search(unusual) else page


@cache
def _template() -> Template:
    folder = files("keelsolve.report") / "templates"
    style = "".join((folder / name).read_text(encoding="utf-8") for name in ("report.css", "sheet.css"))
    digest = b64encode(sha256(style.encode()).digest()).decode()
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["mathml"] = lambda latex: Markup(mathml(latex))
    environment.filters["table"] = lambda table: Markup("\n".join(map(_table, table.in_parts(_MOST_COLUMNS))))
    environment.filters["pairs"] = _pairs
    policy = f"default-src 'none'; style-src 'sha256-{digest}'; img-src data:; base-uri 'none'; form-action 'none'"
    page = (folder / "report.html").read_text(encoding="utf-8")
    return environment.from_string(page, {"style": Markup(style), "policy": Markup(policy)})


def _pairs(facts: Facts) -> Markup:
    tags = "<div>", '<div class="stressed">'
    pairs = [
        f"{tags[name in facts.stressed]}<dt>{escape(name)}</dt><dd>{escape(it)}</dd></div>" for name, it in facts.pairs
    ]
    return Markup("".join(pairs))


def _table(table: ReportTable) -> str:
    """Here and not in the template, where a real ship's thousand cells take five times as long."""
    numeric = table.numeric()
    frame = " ".join(filter(None, ["scroll", "short" * (len(table.rows) <= 12), table.style]))
    wide = ' class="wide"' * (len(table.columns) > 7)
    caption = table.title and f"<caption>{escape(table.title)}</caption>"
    kinds = [
        "n spare" if name in table.spare else "n" * right for name, right in zip(table.columns, numeric, strict=True)
    ]
    names = "".join(
        [f'<th scope="col"{_class(kind)}>{escape(name)}</th>' for name, kind in zip(table.columns, kinds, strict=True)]
    )
    head = f"<thead>{_bands(table)}<tr>{names}</tr></thead>"
    body = "\n".join(_rows(table, kinds))
    return f'<div class="{frame}" tabindex="0"><table{wide}>{caption}\n{head}\n<tbody>\n{body}\n</tbody></table></div>'


@cache
def _cell(kind: str, is_whole: bool) -> str:
    return f"<td{_class(f'{kind} whole' if is_whole else kind)}>%s</td>"


def _class(names: str) -> str:
    return names and f' class="{names.lstrip()}"'


def _bands(table: ReportTable) -> str:
    cells = []
    for band, columns in groupby(table.bands):
        span = f'colspan="{len(list(columns))}"'
        cells.append(f'<th scope="colgroup" {span}>{escape(band)}</th>' if band else f"<td {span}></td>")
    return f'<tr class="bands">{"".join(cells)}</tr>' if cells else ""


def _rows(table: ReportTable, kinds: list[str]) -> Iterator[str]:
    columns = []
    tags: list[str] = []
    for kind, cells in zip(kinds, zip(*table.rows, strict=True), strict=False):
        # A number with its direction in words may wrap, which lets a table fit a phone.
        is_whole = bool(kind or (table.has_ids and not tags)) and max(map(len, cells)) <= _UNBROKEN
        tags.append(_cell(kind, is_whole))
        joined = "".join(cells)
        columns.append(tuple(map(escape, cells)) if "<" in joined or "&" in joined or ">" in joined else cells)
    line = "".join(tags)
    for index, row in enumerate(zip(*columns, strict=True)):
        if (mark := table.marks.get(index)) == "heading":
            yield f'<tr class="heading"><th scope="rowgroup" colspan="{len(row)}">{row[0]}</th></tr>'
        else:
            yield f'<tr class="{mark}">{line % row}</tr>' if mark else f"<tr>{line % row}</tr>"
