"""Steps for contents that were read by a sounding or an ullage: into the table, between its rows, between its trims."""

from collections.abc import Iterator

from keelsolve.explaining.working.writing.numerals import number
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas.printing import PRODUCT, Piece
from keelsolve.physics.gauge import Between, Lookup
from keelsolve.problem.solution import StepTable
from keelsolve.ship.gauging import Gauging
from keelsolve.ship.trial import Trial

_VOLUMES = Piece("V₁", "V_1"), Piece("V₂", "V_2")
_VOLUME = Piece("V", "V")
_ON_AN_ENTRY = 1e-9


def write_soundings(writer: Writer, trial: Trial, are_found: bool) -> None:
    """A table of the given readings, or of those with unknowns. The one that shows the most is worked in full."""
    words = writer.words
    every = words.question.initial.gaugings.every
    readings = [(one, one.look_up(trial)) for one in every if one.varies(trial) == are_found]
    if not readings:
        return
    example, lookup = max(readings, key=lambda pair: (_is_inside(pair[1].columns), _is_inside(pair[1].rows)))
    has_trims = any(len(one.gauge.trims) > 1 for one, _ in readings)
    rows = [
        [
            one.tank.id,
            words(f"soundings.{'state' if one.pointer.startswith('/state/') else 'fill'}"),
            words(f"soundings.{one.measure}", level=words.figure(trial.value(one.level), "m")),
            words.amount("trim", one.trim.value(trial)) if len(one.gauge.trims) > 1 else "",
            words.figure(found.volume, "m³"),
        ]
        for one, found in readings
    ]
    keys = ("tank", "gauged_when", "gauge_reading", "gauged_trim", "gauged_volume")
    shown = (True, any(not one.pointer.startswith("/state/") for one, _ in readings), True, has_trims, True)
    kept = [at for at, is_shown in enumerate(shown) if is_shown]
    table = StepTable([words(f"column.{keys[at]}") for at in kept], [[row[at] for at in kept] for row in rows])
    comment = " ".join(
        [words("soundings.by_trim" if has_trims else "soundings.plain"), *_told(writer, example, lookup)]
    )
    lines = list(_worked(writer, example, lookup, trial))
    writer.add("soundings", words("title.soundings"), comment, lines, table=table, early=not are_found)


def _is_inside(between: Between) -> bool:
    return bool(_ON_AN_ENTRY < between.share < 1 - _ON_AN_ENTRY)


def _nearer(between: Between) -> int:
    return between.second if between.share > 0.5 else between.first


def _told(writer: Writer, gauging: Gauging, lookup: Lookup) -> Iterator[str]:
    words, trims, levels = writer.words, gauging.gauge.trims, gauging.gauge.levels[gauging.measure]
    tank = gauging.tank.id
    if _is_inside(lookup.rows):
        first, second = (words.figure(levels[at], "m") for at in lookup.rows[:2])
        yield words("soundings.between_rows", tank=tank, first=first, second=second)
    else:
        yield words("soundings.on_a_row", tank=tank, level=words.figure(levels[_nearer(lookup.rows)], "m"))
    if _is_inside(lookup.columns):
        first, second = (words.amount("trim", trims[at]) for at in lookup.columns[:2])
        yield words("soundings.between_trims", first=first, second=second)
    elif len(trims) > 1:
        yield words("soundings.on_a_trim", trim=words.amount("trim", trims[_nearer(lookup.columns)]))


def _worked(writer: Writer, gauging: Gauging, lookup: Lookup, trial: Trial) -> Iterator[Piece]:
    gauge, rows, columns = gauging.gauge, lookup.rows, lookup.columns
    levels, level = gauge.levels[gauging.measure], trial.value(gauging.level)
    across = _is_inside(columns)
    read = (
        zip(_VOLUMES, columns[:2], lookup.at_trims, strict=True)
        if across
        else [(_VOLUME, _nearer(columns), lookup.volume)]
    )
    for name, column, volume in read:
        own = gauge.volumes[column]
        links = (
            [_linear(writer, "m", level, [levels[at] for at in rows[:2]], [own[at] for at in rows[:2]])]
            if _is_inside(rows)
            else []
        )
        yield writer.measured(chain(name, *links, writer.number(volume, "m³")), "m³")
    if across:
        trim = writer.words.rounded(gauging.trim.value(trial), "m")
        worked = _linear(writer, "trim", trim, [gauge.trims[at] for at in columns[:2]], list(lookup.at_trims))
        yield writer.measured(chain(_VOLUME, worked, writer.number(lookup.volume, "m³")), "m³")


def _linear(writer: Writer, of: str, at: float, entries: list[float], values: list[float]) -> Piece:
    """y₁ + (x − x₁) / (x₂ − x₁) × (y₂ − y₁), in numbers. The entries are `of` that, and the values are volumes."""
    at, *entries = (writer.words.shown(entry, of) for entry in (at, *entries))
    values = [writer.words.shown(value, "m³") for value in values]

    def less(one: float, other: float) -> Piece:
        left, right = number(one), number(other).held(PRODUCT)
        return Piece(f"{left.text} − {right.text}", f"{left.latex} - {right.latex}")

    start, part, whole = number(values[0]), less(at, entries[0]), less(entries[1], entries[0])
    rise = less(values[1], values[0])
    return Piece(
        f"{start.text} + ({part.text}) / ({whole.text}) × ({rise.text})",
        rf"{start.latex} + \frac{{{part.latex}}}{{{whole.latex}}} \times \left({rise.latex}\right)",
    )
