"""Free surface by the IS Code: which tanks count, why, and by how much."""

from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import free_surface, hand
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.consumables import Group, cases_of, greatest_moment, regime_of
from keelsolve.physics.hulls.direct.moving import tank_fsm
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.tank import EMPTY, PRESSED_UP, SLACK, Level
from keelsolve.problem.solution import StepTable
from keelsolve.ship.is_code import CONSUMABLES, box_of

_FIGURES = ("m⁴", "t/m³", "t·m")


def write_by_the_code(writer: Writer, quantities: Quantities, name: str) -> None:
    words, loading = writer.words, quantities.loading
    # In symbols, each tank is as slack or as full as it turns out.
    settled = writer.twins.get(id(quantities), quantities).loading
    early = quantities.start is None and writer.changes
    for use, groups in (loading.consumables or {}).items():
        _write_contest(writer, settled, use, groups, early)
    rows, lines, in_tanks, moments = [], [], 0.0, tank_fsm(quantities)
    for tank, level in loading.levels.items():
        fsm = moments.get(tank, 0.0)
        if (reason := _reason(settled, tank)) is None:
            continue
        figures = ["", "", "0"]
        if fsm != 0:
            in_tanks = in_tanks + fsm
            figures = list(map(writer.cell, (fsm / level.density, level.density, fsm), _FIGURES))
            if reason == "full_cargo" and level.tank.box:
                _write_heeled(writer, level, early)
            else:
                lines += _inertia(writer, level)
        rows.append([level.tank.name, writer.cell(level.percent, "%"), words(f"is_code.{reason}"), *figures])
    if not rows:
        return
    other = quantities[name] - in_tanks
    if type(other) is Ratio or abs(other) > 1e-6:
        rows.append([words("item.other_fsm"), "", "", "", "", writer.cell(other, name)])
    rows.append([words("column.total"), "", "", "", "", writer.cell(quantities[name], name)])
    columns = [words(f"column.{key}") for key in ("tank", "percent", "why_counted", "inertia", "density", "fsm")]
    comment = words("is_code.table")
    shaped = (id for id, level in loading.levels.items() if level.tank.space and not level.tank.box)
    if any(_reason(settled, id) == "full_cargo" for id in shaped):
        comment = f"{comment} {words('spaces.full_cargo')}"
    if quantities.start is not None and quantities.start.loading.consumables is None:
        comment = f"{words('is_code.observed')} {comment}"
    writer.result(quantities, name, quantities[name], (), comment, StepTable(columns, rows, True), lines)


def _reason(loading: Loading, id: str) -> str | None:
    """None for a tank that is empty."""
    level = loading.levels[id]
    regime, use = regime_of(level, level.mass), level.tank.use
    if regime == EMPTY:
        return None
    if level.free_surface != "actual":
        return f"stated_{level.free_surface}"
    if not level.tank.greatest_inertia():
        return "no_inertia"
    if level.moves:
        return "moves" if level.percent < 100 * PRESSED_UP or use != "cargo" else "full_cargo_moves"
    if regime == SLACK:
        return "slack_consumable" if use in CONSUMABLES else "slack"
    if use in CONSUMABLES:
        return "taken_as_slack" if id in loading.standby else "not_the_greatest"
    return "full_cargo" if use == "cargo" else "pressed_up"


def _inertia(writer: Writer, level: Level) -> list[Piece]:
    """Once for all boxes of one size."""
    box = level.tank.box
    if box is None or not writer.first_time(writer, f"inertia {box}"):
        return []
    return [writer.line("tank_inertia", hand.TANK_INERTIA(box), writer.worked(hand.TANK_INERTIA, box))]


def _write_heeled(writer: Writer, level: Level, early: bool) -> None:
    box, words = box_of(level.tank), writer.words
    if not writer.first_time(writer, f"heeled {box}"):
        return
    breadth, terms = free_surface.heeled_surface(box)
    lines = [
        writer.line(one.name, one(terms), writer.worked(one, terms)) for one in (breadth, free_surface.HEELED_INERTIA)
    ]
    title = words("is_code.heeled_title", tank=level.tank.name)
    comment = f"{words('is_code.heeled')} {words(f'is_code.{breadth.id}')}"
    writer.add("heeled_inertia", title, comment, lines, level.tank.pressed_inertia, "m⁴", early=early)


def _write_contest(writer: Writer, loading: Loading, use: str, groups: tuple[Group, ...], early: bool) -> None:
    """Where there is a choice, and a full tank that it may make count."""
    words, levels = writer.words, loading.levels
    cases = [case for group in groups if (case := cases_of([group], levels)[0]).group]
    if len(cases) < 2 or not any(case.pressed for case in cases) or not writer.first_time(writer, str(cases)):
        return
    rows, lines = [], []
    for case in cases:
        filled = [levels[id] for id in case.group if id in levels and _is_in_contest(levels[id])]
        for level in filled:
            lines += _inertia(writer, level)
            figures = level.tank.greatest_inertia(), level.density, greatest_moment(level)
            rows.append([level.tank.name, *map(writer.cell, figures, _FIGURES), ""])
        parts, total = [row[3] for row in rows[-len(filled) :]], writer.cell(case.moment, "t·m")
        rows[-1][4] = f"{' + '.join(parts)} = {total}" if len(parts) > 1 else total
    leading = [levels[id] for id in cases_of(groups, levels)[0].group if id in levels]
    names = words.listed([level.tank.name for level in leading if _is_in_contest(level)])
    columns = [words(f"column.{key}") for key in ("tank", "greatest_inertia", "density", "fsm", "with_sister")]
    comment = words("is_code.contest", tanks=names)
    writer.add(f"slack_{use}", words(f"is_code.{use}"), comment, lines, table=StepTable(columns, rows), early=early)


def _is_in_contest(level: Level) -> bool:
    return greatest_moment(level) > 0 and regime_of(level, level.mass) != EMPTY
