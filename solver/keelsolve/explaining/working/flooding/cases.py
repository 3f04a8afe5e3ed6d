"""Steps of her damage cases: a table of them all, and then the one that governs, in full."""

from collections.abc import Mapping
from math import ceil, cos, degrees, floor

from keelsolve.explaining.answer.damage import Judged, checks_by_case, governing, lying_towards, worse_side
from keelsolve.explaining.working.condition.areas import by_simpson, in_degrees
from keelsolve.explaining.working.condition.levers import in_column, show_weight, worked_lever, write_lever_table
from keelsolve.explaining.working.flooding.holed import write_reserve
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE, number
from keelsolve.explaining.working.writing.writer import Writer, chain, symbol
from keelsolve.formulas.printing import Piece
from keelsolve.physics.criteria.checks import Assessment, CaseChecks
from keelsolve.physics.criteria.damage import is_met
from keelsolve.physics.damage.residual import WINDOW, Height, Residual
from keelsolve.physics.hulls.direct.floating import limit_displacement
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

# Each column of the table of cases, with its unit and its decimals.
_COLUMNS = {
    "heel": ("deg", 2),
    "deck": ("m", 3),
    "openings": ("m", 3),
    "range": ("deg", 2),
    "gz": ("m", 4),
    "area": ("m·rad", 4),
    "gm": ("m", 3),
}
_AS_SHE_LIES = ("displacement", "kg", "gm", "list", "loll", "trim", "draft_ap", "draft_fp", "freeboard", "flood_water")
_STEP = 5
_REST = Piece("φe", r"\varphi_\mathrm{e}")
_TRIM = Piece("ψ", r"\psi")
_FLOODING, _VANISHING = Piece("φf", r"\varphi_\mathrm{f}"), Piece("φv", r"\varphi_\mathrm{v}")


def write_damage(writer: Writer, assessments: Mapping[str, Assessment]) -> None:
    cases, worst = checks_by_case(assessments), governing(assessments)
    if worst is None:
        return
    _write_table(writer, cases, worst)
    scope, heading = writer.scope, writer.heading
    named = writer.words("damage_cases.case", case=worst)
    writer.scope, writer.heading = f"{scope}.damage", f"{heading}, {named}" if heading else named
    _write_case(writer, *cases[worst])
    writer.scope, writer.heading = scope, heading


def _write_table(writer: Writer, cases: dict[str, tuple[CaseChecks, dict[str, Judged]]], worst: str) -> None:
    words = writer.words
    names = [name for name in _COLUMNS if name == "deck" or any(name in judged for _, judged in cases.values())]
    rows = []
    for id, (one, judged) in cases.items():
        values = {name: check.value for name, (_, check) in judged.items()}
        values["deck"] = next(
            (side.freeboard for side in one.ship.sides if side.side == judged["heel"].check.side), None
        )
        failed = [words(f"damage_cases.{name}") for name, (_, check) in judged.items() if not is_met(check)]
        verdict = words("damage_cases.fails", checks=words.listed(failed)) if failed else words("word.met")
        verdict = words(f"damage_cases.{one.ship.lost}") if one.ship.lost else verdict
        spaces = " + ".join(space.name for space in one.case.spaces)
        rows.append([id, spaces, *(_cell(writer, name, values.get(name)) for name in names), verdict])
    columns = [words("damage_cases.column_case"), words("damage_cases.column_spaces"), *_headings(writer, names)]
    table = StepTable([*columns, words("column.verdict")], rows)
    comment = words("damage_cases.table")
    if len(cases) > 1:
        fails = not all(is_met(check) for _, check in cases[worst][1].values())
        comment += " " + words("damage_cases.fails_most" if fails else "damage_cases.governs", case=worst)
    writer.add("damage_cases", words("label.cases"), comment, table=table)


def _headings(writer: Writer, names: list[str]) -> list[str]:
    return [writer.words.heading(writer.words(f"damage_cases.column_{name}"), _COLUMNS[name][0]) for name in names]


def _cell(writer: Writer, name: str, value: float | None) -> str:
    unit, decimals = _COLUMNS[name]
    return "–" if value is None else in_column(writer.words.shown(value, unit), decimals)


def _write_case(writer: Writer, one: CaseChecks, judged: dict[str, Judged]) -> None:
    condition, side = one.ship.condition, worse_side(one)
    if side is None:
        _write_loss(writer, one)
        return
    if len(one.ship.sides) > 1:
        _write_sides(writer, one, side)
    turned = lying_towards(condition, side.side)
    for name in _AS_SHE_LIES:
        writer.show(turned, name)
    heel = judged["heel"].check
    sentence = "deck_dry" if side.freeboard > -NEGLIGIBLE else "deck_wet"
    comment = writer.words(f"damage_cases.{sentence}", limit=in_degrees(heel.limit))
    line = writer.measured(chain(_REST, number(abs(side.rest))), "deg")
    writer.add("heel", _title(writer, "heel"), comment, [line], abs(side.rest), "deg")
    if side.lowest:
        _write_opening(writer, turned, side, side.lowest)
    if side.end > side.rest:
        _write_levers(writer, turned, side)
    _write_range(writer, turned, side)
    if side.end > side.rest:
        _write_window(writer, turned, side)


def _title(writer: Writer, check: str) -> str:
    return writer.words(f"check.marpol_damage_{check}")


def _write_loss(writer: Writer, one: CaseChecks) -> None:
    condition = one.ship.condition
    for name in ("displacement", "kg"):
        writer.show(condition, name)
    if one.ship.lost == "sinks":
        limit_displacement(condition)
        write_reserve(writer, condition)
    elif one.ship.lost == "capsizes":
        writer.show(condition, "gm")
        show_weight(writer, condition)
        if not condition.floating.rest.capsizes:
            condition = lying_towards(condition, -condition.floating.low_side)
            writer.add("sides", writer.words("damage_cases.title_sides"), writer.words("damage_cases.falls_over"))
        write_lever_table(writer, condition, [float(angle) for angle in range(0, 91, 10)])
    writer.add("lost", writer.words("damage_cases.title_lost"), writer.words(f"damage_cases.why_{one.ship.lost}"))


def _write_sides(writer: Writer, one: CaseChecks, worse: Residual) -> None:
    words, names = writer.words, ["heel", "range", "gz", "area"]
    rows = []
    for side in one.ship.sides:
        values = abs(side.rest), side.end - side.rest, side.gz, side.area
        rows.append([_side(writer, side), *(_cell(writer, *pair) for pair in zip(names, values, strict=True))])
    if rows[0][1:] != rows[1][1:]:
        table = StepTable([words("damage_cases.column_side"), *_headings(writer, names)], rows)
        comment = words("damage_cases.sides", side=_side(writer, worse))
        writer.add("sides", words("damage_cases.title_sides"), comment, table=table)


def _side(writer: Writer, side: Residual) -> str:
    return writer.words("damage_cases.port" if side.side > 0 else "damage_cases.starboard")


def _write_opening(writer: Writer, condition: Quantities, side: Residual, lowest: Height) -> None:
    lines, legend = _plumb_height(writer, condition, side.side * side.rest, lowest.opening)
    comment = f"{writer.words('damage_cases.opening', opening=lowest.opening)} {legend}"
    writer.add("openings", _title(writer, "openings"), comment, lines, lowest.height, "m")


def _plumb_height(writer: Writer, condition: Quantities, heel: float, opening: str) -> tuple[list[Piece], str]:
    """The lines that give an opening's height above the water at a heel, and a sentence on their symbols."""
    held, (x, y, z) = condition.floating.at(heel), condition.all_openings[opening]
    draft, angle = held.draft - held.slope * x, abs(degrees(held.heel))
    height = held.up[0] * x - abs(held.up[1] * y) + held.up[2] * z - held.level
    top, waterline, out = (writer.number(one, "m").held(2) for one in (z, draft, abs(y)))
    formula, filled = (
        Piece("z − T", "z - T"),
        Piece(f"{top.text} − {waterline.text}", f"{top.latex} - {waterline.latex}"),
    )
    if angle >= NEGLIGIBLE:
        formula = _heeled(formula, Piece("b", "b"), Piece("φ", r"\varphi"))
        filled = _heeled(filled, out, number(angle, "deg"))
    lines = [writer.measured(chain(Piece("T", "T"), writer.number(draft, "m")), "m")]
    legend = writer.words("damage_cases.abreast")
    if 1 - cos(held.pitch) > 1e-6:
        pitch = number(abs(degrees(held.pitch)), "deg")
        lines.append(chain(_TRIM, pitch))
        legend = writer.words("damage_cases.abreast_trimmed")
        formula, filled = _times_cosine(formula, _TRIM), _times_cosine(filled, pitch)
    lines.append(writer.measured(chain(Piece("h", "h"), formula, filled, writer.number(round(height, 6), "m")), "m"))
    return lines, legend


def _times_cosine(piece: Piece, angle: Piece) -> Piece:
    return Piece(f"({piece.text}) × cos {angle.text}", rf"\left({piece.latex}\right) \times \cos {angle.latex}")


def _heeled(above: Piece, out: Piece, angle: Piece) -> Piece:
    first = _times_cosine(above, angle)
    return Piece(
        f"{first.text} − {out.text} × sin {angle.text}", rf"{first.latex} - {out.latex} \times \sin {angle.latex}"
    )


def _write_levers(writer: Writer, condition: Quantities, side: Residual) -> None:
    """At round angles, from just short of her rest to just past the end of her range."""
    step = _STEP if side.end - side.rest <= 10 * _STEP else 2 * _STEP
    first, last = max(floor(side.rest / step), 0), ceil(side.end / step)
    show_weight(writer, condition)
    write_lever_table(writer, condition, [float(step * place) for place in range(first, last + 1)])


def _write_range(writer: Writer, condition: Quantities, side: Residual) -> None:
    words, title = writer.words, _title(writer, "range")
    if side.end <= side.rest:
        sentence = "no_range" if side.flooded_by is None else "flooded_at_rest"
        writer.add("range", title, words(f"damage_cases.{sentence}", opening=side.flooded_by), [], 0.0, "deg")
        return
    if side.flooded_by is None:
        end, comment = _VANISHING, words("damage_cases.vanishes" if side.end < 180 else "damage_cases.never_vanishes")
        lines = [worked_lever(writer, condition, side.end)]
    else:
        lines, legend = _plumb_height(writer, condition, side.side * side.end, side.flooded_by)
        end, comment = _FLOODING, f"{words('damage_cases.floods', opening=side.flooded_by)} {legend}"
    last, first = number(side.end, "deg"), number(side.rest, "deg").held(2)
    links = [Piece(f"{a.text} − {b.text}", f"{a.latex} - {b.latex}") for a, b in ((end, _REST), (last, first))]
    extent = writer.measured(chain(symbol("range"), *links, number(side.end - side.rest)), "deg")
    writer.add("range", title, comment, [chain(end, last), *lines, extent], side.end - side.rest, "deg")


def _write_window(writer: Writer, condition: Quantities, side: Residual) -> None:
    words = writer.words
    span = {"start": in_degrees(side.rest), "end": in_degrees(side.window_end)}
    part = words(
        "damage_cases.window" if side.end > side.rest + WINDOW - NEGLIGIBLE else "damage_cases.short_window", **span
    )
    sentence, simpson, table = by_simpson(
        words, "A", "GZ", lambda heels: condition.curve.over(heels).tolist(), side.rest, side.window_end
    )
    comment = f"{part} {words('damage_cases.greatest', angle=in_degrees(side.gz_angle))}"
    line = writer.measured(worked_lever(writer, condition, side.gz_angle), "m")
    writer.add("gz", _title(writer, "gz"), comment, [line], side.gz, "m")
    found = writer.measured(chain(Piece("A", "A"), writer.number(side.area, "m·rad")), "m·rad")
    comment = f"{words('criteria.area_under', **span)} {sentence}"
    writer.add("area", _title(writer, "area"), comment, [simpson, found], side.area, "m·rad", table)
