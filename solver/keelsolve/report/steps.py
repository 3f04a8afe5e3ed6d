"""The steps of a plan as a table: where to stop the pump, and how she then lies."""

from collections.abc import Iterator, Sequence

from keelsolve.explaining.working.writing.peaks import CURVES, peak_of
from keelsolve.problem.solution import PlanStep, TankReading
from keelsolve.report.document import ReportTable
from keelsolve.report.girders import Loaded
from keelsolve.report.labels import figures, heading
from keelsolve.report.words import ReportWords, fixed
from keelsolve.ship.ship import SEA

Loads = Sequence[Loaded | None]
_SHORT = 18
_UNITS = {"shear": "t", "bending": "t·m"}


def steps_table(steps: Sequence[PlanStep], loads: Loads, title: str, words: ReportWords) -> ReportTable:
    """A step has a row for each tank that it touches. There are `loads` for every step, or for none."""
    lead = ["#", words("pumping.step"), heading("mass", words), words("pumping.minutes")]
    stop = [heading(name, words) for name in ("sounding", "ullage", "volume", "percent")]
    after = [words("pumping.draft_fp"), words("pumping.draft_ap"), heading("draft", words), heading("trim", words)]
    after += [words("pumping.list"), words("pumping.loll"), heading("gm", words)]
    after += [words(f"{section}.{curve}") for curve in CURVES for section in ("overview", "column")]
    rows, marks = [], {}
    for number, (step, loaded) in enumerate(zip(steps, loads or [None] * len(steps), strict=False), 1):
        (way, reading), *others = _ends(step, words)
        minutes = "" if step.minutes is None else fixed(step.minutes, 1)
        first = [str(number), way, words.fixed(step.mass, "t", 1), minutes]
        rows.append([*first, *_gauges(reading, words), *_lie(step, words), *_strength(step, loaded, words)])
        for way, reading in others:
            marks[len(rows) - 1] = "continued"
            rows.append(["", way, "", "", *_gauges(reading, words), *[""] * len(after)])
    time = sum(step.minutes or 0.0 for step in steps)
    total = [words("page.total"), words.fixed(sum(step.mass for step in steps), "t", 1), fixed(time, 1) if time else ""]
    marks[len(rows)] = "total"
    rows.append(["", *total, *[""] * (len(stop) + len(after))])
    bands = [""] * len(lead) + [words("page.stop_at")] * len(stop) + [words("pumping.after")] * len(after)
    style = "plan" if max(len(row[1]) for row in rows) <= _SHORT else "plan long-names"
    return ReportTable(title, [*lead, *stop, *after], rows, marks, bands=bands, style=style).without_empty_columns()


def _ends(step: PlanStep, words: ReportWords) -> list[tuple[str, TankReading | None]]:
    if step.origin == SEA:
        ends = {"from_sea": step.to}
    else:
        ends = {"to_sea": step.origin} if step.to == SEA else {"from": step.origin, "to": step.to}
    return [(words(f"pumping.{way}", tank=tank), (step.stop_at or {}).get(tank)) for way, tank in ends.items()]


def _gauges(reading: TankReading | None, words: ReportWords) -> list[str]:
    if reading is None:
        return [""] * 4
    levels = words.column([reading.sounding, reading.ullage], "m", 2)
    return [*levels, words.fixed(reading.volume, "m³", 1), fixed(reading.percent, 1)]


def _lie(step: PlanStep, words: ReportWords) -> list[str]:
    after, axes = step.after, words.axes
    drafts = [after.draft_fp, after.draft_ap, after.draft if after.draft_ap is None else None]
    return [
        *words.column(drafts, "m", 3),
        _towards(after.trim, "m", ("stern", "head")[:: int(axes.trim_sign)], words),
        _towards(after.list_, "°", ("port", "starboard")[:: int(axes.y_sign)], words),
        *words.column([after.loll], "°", 2),
        *words.column([after.gm], "m", 3),
    ]


def _towards(value: float | None, unit: str, ways: Sequence[str], words: ReportWords) -> str:
    if value is None:
        return ""
    size = figures(abs(value), unit, words)
    return words(f"pumping.{ways[value < 0]}", size=size) if float(size) else size


def _strength(step: PlanStep, loaded: Loaded | None, words: ReportWords) -> Iterator[str]:
    """For each curve, the greatest share of its limit; or, where it has none, its greatest value."""
    for curve in CURVES:
        if (value := getattr(step.after, curve)) is None:
            yield from ("", "")
        elif loaded and is_limited(loaded, curve):
            peak = peak_of(loaded.girder, curve, loaded.waters)
            yield from (figures(peak.percent if peak else 0.0, "%", words), "")
        else:
            yield from ("", figures(value, _UNITS[curve], words))


def is_limited(loaded: Loaded, curve: str) -> bool:
    return (loaded.waters, curve) in loaded.girder.structure.limits


def peaks_table(steps: Sequence[PlanStep], title: str, words: ReportWords) -> ReportTable:
    """In tonnes and tonne-metres, for a plan whose own table has shares of the limits."""
    rows = [
        [str(number), *(figures(getattr(step.after, curve), _UNITS[curve], words) for curve in CURVES)]
        for number, step in enumerate(steps, 1)
    ]
    return ReportTable(title, ["#", *(words(f"column.{curve}") for curve in CURVES)], rows)
