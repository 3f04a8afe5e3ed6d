"""A hydrostatic table as text for a person, and as CSV that loads back as a `table` hull."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from keelsolve.hydrostatics.types import Calibration, HydrostaticRow, Hydrostatics
from keelsolve.language import Language, say
from keelsolve.language.severity import severity_of

PAGE_WIDTH = 100


class ColumnTitle(NamedTuple):
    symbol: str
    unit: str
    decimals: int


HEADINGS = {
    "trim": ColumnTitle("Trim", "m", 3),
    "draft": ColumnTitle("T", "m", 3),
    "displacement": ColumnTitle("Δ", "t", 2),
    "volume": ColumnTitle("∇", "m3", 2),
    "kb": ColumnTitle("KB", "m", 3),
    "bm": ColumnTitle("BM", "m", 3),
    "km": ColumnTitle("KM", "m", 3),
    "bml": ColumnTitle("BML", "m", 2),
    "kml": ColumnTitle("KML", "m", 2),
    "lcb": ColumnTitle("LCB", "m", 3),
    "lcf": ColumnTitle("LCF", "m", 3),
    "waterplane_area": ColumnTitle("Aw", "m2", 2),
    "midship_area": ColumnTitle("Am", "m2", 2),
    "wetted_surface": ColumnTitle("S", "m2", 2),
    "cb": ColumnTitle("Cb", "", 3),
    "cp": ColumnTitle("Cp", "", 3),
    "cw": ColumnTitle("Cw", "", 3),
    "cm": ColumnTitle("Cm", "", 3),
    "tpc": ColumnTitle("TPC", "t/cm", 3),
    "mtc": ColumnTitle("MTC", "t.m/cm", 2),
    "ddt": ColumnTitle("DDT", "t/cm", 3),
}
_CALIBRATION = {
    "sounding": ColumnTitle("Sounding", "m", 3),
    "ullage": ColumnTitle("Ullage", "m", 3),
    "volume": ColumnTitle("Volume", "m3", 3),
    "lcg": ColumnTitle("LCG", "m", 3),
    "tcg": ColumnTitle("TCG", "m", 3),
    "vcg": ColumnTitle("VCG", "m", 3),
    "inertia": ColumnTitle("i", "m4", 2),
}
_FLOTATION = ("displacement", "volume", "lcb", "lcf", "tpc", "mtc", "ddt")
_METACENTRES = ("kb", "bm", "km", "bml", "kml")
_FORM = ("waterplane_area", "midship_area", "wetted_surface", "cb", "cp", "cw", "cm")

Column = list[str]


def as_csv(table: Hydrostatics) -> str:
    """One file serves as both `hydrostatics` and `cross_curves`. Drafts that displace nothing are left out."""
    if table.calibration:
        return _calibration_as_csv(table.calibration)
    names = [name for name in HEADINGS if name != "trim" or table.rows[0].trim is not None]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(
        [f"{name} ({HEADINGS[name].unit})" if HEADINGS[name].unit else name for name in names]
        + [f"KN {heel:g}" for heel in table.heel_angles or []]
        + [f"section_area_at_x={x:g} (m2)" for x in table.stations or []]
    )
    for row in table.rows:
        if row.km is not None:
            values = [*(getattr(row, name) for name in names), *(row.kn or []), *(row.section_areas or [])]
            writer.writerow("" if value is None else f"{value:.10g}" for value in values)
    return text.getvalue()


def _calibration_as_csv(table: Calibration) -> str:
    """It loads back as the `table` of a tank or a hold."""
    names = _names_in(table)
    lines = [[f"{name} ({_CALIBRATION[name].unit})" for name in names]]
    lines += [[f"{getattr(row, name):.12g}" for name in names] for row in table.rows]
    return "".join(",".join(line) + "\n" for line in lines)


def _names_in(table: Calibration) -> list[str]:
    return [name for name in _CALIBRATION if getattr(table.rows[0], name) is not None]


def title_of(table: Hydrostatics, language: Language) -> str:
    if table.calibration:
        return say(language, "spaces.calibration", space=_printable(table.calibration.name))
    return say(language, "hydrostatics.title", lpp=table.lpp, density=table.water_density)


def caption_of(table: Hydrostatics, part: str, language: Language) -> str:
    if space := table.calibration:
        ends = {"aft": space.aft_end, "forward": space.fwd_end, "bottom": space.bottom}
        return say(language, "spaces.extents", permeability=space.permeability, **ends)
    return say(language, f"hydrostatics.{part}")


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def parts_of(table: Hydrostatics) -> tuple[list[Column], dict[str, list[Column]]]:
    """The columns that lead every part, and each part's own. A column is its symbol, its unit, then its cells."""
    if space := table.calibration:
        columns = [_cells(*_CALIBRATION[name], (getattr(row, name) for row in space.rows)) for name in _names_in(space)]
        return columns[:1], {"calibration": columns[1:]}
    rows = table.rows
    keys = [_column(rows, name) for name in ("trim", "draft") if getattr(rows[0], name) is not None]
    parts = {
        "flotation": [_column(rows, name) for name in _FLOTATION],
        "metacentres": [_column(rows, name) for name in _METACENTRES],
        "form": [_column(rows, name) for name in _FORM],
        "cross_curves": [
            _cells(f"{heel:g}°", "m", 3, (row.kn[at] if row.kn else None for row in rows))
            for at, heel in enumerate(table.heel_angles or [])
        ],
        "bonjean": [
            _cells(f"x={x:g}", "m2", 2, (row.section_areas[at] if row.section_areas else None for row in rows))
            for at, x in enumerate(table.stations or [])
        ],
    }
    return keys, parts


def as_text(table: Hydrostatics, language: Language = "en") -> str:
    keys, parts = parts_of(table)
    title, name = title_of(table, language), _printable(table.name or "")
    blocks = [f"{name}\n{title}" if name else title]
    for part, columns in parts.items():
        if columns:
            blocks.append(caption_of(table, part, language) + "\n" + "\n\n".join(_pages(keys, columns)))
    blocks += [say(language, "hydrostatics.assumption", message=notice.message) for notice in table.assumptions]
    blocks += [
        f"{say(language, f'severity.{one.severity or severity_of(one.code)}')}: {one.message}" for one in table.warnings
    ]
    return "\n\n".join(blocks) + "\n"


def _column(rows: Sequence[HydrostaticRow], name: str) -> Column:
    return _cells(*HEADINGS[name], (getattr(row, name) for row in rows))


def _cells(symbol: str, unit: str, decimals: int, values: Iterable[float | None]) -> Column:
    numbers = ("–" if value is None else f"{value:z.{decimals}f}" for value in values)
    cells = [symbol, unit.replace("2", "²").replace("3", "³").replace("4", "⁴").replace(".", "·"), *numbers]
    width = max(map(len, cells)) + 2
    return [cell.rjust(width) for cell in cells]


def _pages(keys: list[Column], columns: list[Column]) -> list[str]:
    """As many columns as fit side by side, each lot led by the drafts."""
    pages = [list(keys)]
    for column in columns:
        if sum(len(other[0]) for other in [*pages[-1], column]) > PAGE_WIDTH:
            pages.append(list(keys))
        pages[-1].append(column)
    return ["\n".join("".join(line).rstrip() for line in zip(*page, strict=True)) for page in pages]
