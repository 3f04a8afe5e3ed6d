"""Longitudinal strength in a report's tables: what it was worked from, and shear and bending where they were asked."""

from collections.abc import Iterator, Sequence
from typing import get_args

import numpy as np

from keelsolve.explaining.working.writing.peaks import CURVES
from keelsolve.physics.strength.beam import SAME_PLACE
from keelsolve.physics.strength.girder import Structure, Waters
from keelsolve.physics.strength.peaks import Curve
from keelsolve.problem.solution import Condition, StrengthPoint
from keelsolve.problem.vessel import Lightship, TableHull, Vessel
from keelsolve.report.document import Block, Facts, Paragraph, ReportTable
from keelsolve.report.girders import Girders
from keelsolve.report.labels import figures
from keelsolve.report.spelling import spelt
from keelsolve.report.words import ReportWords

_MOST_LIMIT_ROWS = 30
_UNITS = {"shear": "t", "bending": "t·m"}


def given_strength(vessel: Vessel, structure: Structure, words: ReportWords) -> Iterator[Block]:
    def source(table: object) -> str:
        return spelt("", table, words)

    def reach(aft: float, forward: float) -> dict[str, str]:
        return {end: words.fixed(words.axes.x_out(x), "m", 2) for end, x in (("aft", aft), ("forward", forward))}

    pairs, sections = [], structure.sections
    if (light := structure.lightship) and isinstance(vessel.lightship, Lightship):
        ends = reach(light.aft.min(), light.forward.max())
        said = words("page.distribution", source=source(vessel.lightship.distribution), count=len(light.mass), **ends)
        pairs.append((words("page.lightship_spread"), said))
    if isinstance(vessel.hull, TableHull):
        count, last = len(sections.stations), words.fixed(sections.drafts[-1], "m", 2)
        said = words("page.bonjean", source=source(vessel.hull.bonjean), count=count, last=last)
        pairs.append((words("label.bonjean"), said))
    tables = []
    for waters in get_args(Waters):
        if curves := [curve for curve in CURVES if (waters, curve) in structure.limits]:
            x, title = structure.limits[waters, curves[0]][0], words(f"page.{waters}_limits")
            said = words("page.limit_rows", source=source(getattr(vessel.strength, waters)), **reach(x[0], x[-1]))
            pairs.append((title, said))
            tables += [_limits(structure, waters, curves, title, words)] if len(x) <= _MOST_LIMIT_ROWS else []
    if pairs:
        yield Facts(words("page.strength"), pairs)
    yield from tables


def _limits(structure: Structure, waters: Waters, curves: list[Curve], title: str, words: ReportWords) -> ReportTable:
    """In the units of the report, whatever they were given in."""
    columns = _places(structure.limits[waters, curves[0]][0].tolist(), words)
    for curve in curves:
        positive, negative = (
            [figures(size, _UNITS[curve], words) for size in row] for row in structure.limits[waters, curve][1]
        )
        if positive == negative:
            columns[words(f"column.{curve}")] = [f"±{size}" for size in positive]
        else:
            columns[words(f"page.{curve}_positive")], columns[words(f"page.{curve}_negative")] = positive, negative
    return _table(title, columns)


def _places(xs: Sequence[float], words: ReportWords) -> dict[str, list[str]]:
    along = [figures(words.axes.x_out(x), "m", words) for x in xs]
    return {words("column.x"): along, words("column.frame"): list(map(words.places.frame, xs))}


def _table(title: str, columns: dict[str, list[str]]) -> ReportTable:
    return ReportTable(title, list(columns), list(zip(*columns.values(), strict=True))).without_empty_columns()


def strength_points(
    named: Sequence[tuple[str, Condition]], is_staged: bool, girders: Girders, words: ReportWords
) -> Iterator[Block]:
    """Of how she ends, beside her limits; or a column for each stage."""
    known = [(name, condition.strength) for name, condition in named if condition.strength]
    if not known:
        return
    name, points = known[-1]
    places = _places([words.axes.x_in(point.x) for point in points], words)
    if is_staged and len(known) > 1:
        for curve in CURVES:
            rows = [
                [
                    *(cells[row] for cells in places.values()),
                    *(figures(getattr(of[row], curve), _UNITS[curve], words) for _, of in known),
                ]
                for row in range(len(points))
            ]
            title = words("page.along_her", name=words(f"column.{curve}"))
            yield ReportTable(title, [*places, *(name for name, _ in known)], rows).without_empty_columns()
    else:
        loaded, columns = girders.ends.get(0, girders.before), places
        for curve in CURVES:
            columns[words(f"column.{curve}")] = [
                figures(getattr(point, curve), _UNITS[curve], words) for point in points
            ]
            if loaded and loaded.waters and (loaded.waters, curve) in girders.structure.limits:
                heading = words(
                    "page.share", name=words(f"label.{curve}"), limit=words(f"strength.{loaded.waters}_limit")
                )
                columns[heading] = _shares(girders.structure, loaded.waters, curve, points, words)
        yield _table(words("title.girder") + (f": {name}" if len(named) > 1 else ""), columns)
    yield Paragraph(words("page.strength_signs"))


def _shares(
    structure: Structure, waters: Waters, curve: Curve, points: Sequence[StrengthPoint], words: ReportWords
) -> list[str]:
    """None beyond the table of limits. Where a limit steps, the lesser counts."""
    envelope, x = structure.envelopes[waters, curve], np.array([words.axes.x_in(point.x) for point in points])
    aside, nothing = 100 * SAME_PLACE, np.zeros(len(x))
    sides = (np.clip(x + side, envelope.x[0] + aside, envelope.x[-1] - aside) for side in (-aside, aside))
    limits = np.minimum(*(envelope.on(side, nothing)[0] for side in sides))
    within = (x >= envelope.x[0] - aside) & (x <= envelope.x[-1] + aside)
    values = [getattr(point, curve) for point in points]
    return [
        figures(100 * abs(value) / limits[int(value < 0), row] if within[row] else None, "%", words)
        for row, value in enumerate(values)
    ]
