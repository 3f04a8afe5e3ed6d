"""Tables of masses, moments and free surfaces."""

from keelsolve.explaining.working.condition.liquids import is_by_formula, write_surfaces
from keelsolve.explaining.working.contents.holds import write_holds
from keelsolve.explaining.working.contents.is_code import write_by_the_code
from keelsolve.explaining.working.contents.spaces import write_measured
from keelsolve.explaining.working.contents.tank_tables import write_surface
from keelsolve.explaining.working.contents.tanks import MOST_TANKS, is_plain, stated_in, write_tanks
from keelsolve.explaining.working.writing.writer import Writer, explains
from keelsolve.formulas import hand
from keelsolve.formulas.printing import PRODUCT, Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.direct.moving import tank_fsm
from keelsolve.physics.loading import Item
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

_AXES = {"x": 0, "y": 1, "z": 2}
_CENTRES = ("lcg", "tcg", "kg")
_OF = (("lcg", "moment_x"), ("tcg", "moment_y"), ("kg", "moment_z"))
_LONGEST_SUM = 10


def _row(writer: Writer, item: Item, lever: Scalar | None, moment: Scalar, of: tuple[str, str]) -> list[str]:
    """`of` names what its lever and its moment are."""
    cell = writer.cell
    mass = cell(item.mass, "t") if item.moved is None else f"({cell(item.moved, 't')})"
    # A shift's lever is the distance moved, which has no origin.
    shifted = of[0] == "lcg" and item.moved is not None
    arm = cell(lever * writer.words.axes.x_sign, "m") if shifted and lever is not None else cell(lever, of[0])
    return [writer.words.item(item.kind, item.name), mass, arm, cell(moment, of[1], item.mass)]


def _rows(writer: Writer, items: list[Item], axis: int, lcf: Scalar) -> list[list[str]]:
    rows = []
    for item in items:
        lever, moment = item.centre[axis], item.moments[axis]
        if axis == 0 and item.from_lcf and lever is not None:
            lever, moment = lever + lcf, moment + item.mass * lcf
        elif lever is None and item.mass != 0 and type(quotient := moment / item.mass) is not Ratio:
            lever = quotient
        if item.mass != 0 or moment != 0:
            rows.append(_row(writer, item, lever, moment, _OF[axis]))
            if axis == 0 and item.from_lcf and (distance := item.centre[0]) is not None:
                rows[-1][2] = _beyond_lcf(writer, lcf, distance) + rows[-1][2]
    return rows


def _beyond_lcf(writer: Writer, lcf: Scalar, distance: Scalar) -> str:
    """`58 − 10 = `, to stand before a position that was given from the LCF."""
    if Ratio in (type(lcf), type(distance)) or not (known(lcf) and distance and writer.words.in_axes(lcf, "lcf")):
        return ""
    sign = "+" if distance * writer.words.axes.x_sign > 0 else "−"
    return f"{writer.cell(lcf, 'lcf')} {sign} {writer.cell(abs(distance), 'm')} = "


def _table(writer: Writer, lever: str, rows: list[list[str]], mass: Scalar, moment: Scalar, of: str) -> StepTable:
    sentences = writer.words.sentences
    columns = [
        sentences["column.item"],
        sentences["column.mass"],
        sentences[f"column.{lever}"],
        sentences["column.moment"],
    ]
    total = [sentences["column.total"], writer.cell(mass, "t"), "", writer.cell(moment, of, mass)]
    return StepTable(columns, [*rows, total], True)


def _comment(writer: Writer, key: str, items: list[Item], axis: int) -> str:
    comment = writer.words.sentences[f"step.{key}"]
    for item in items:
        if item.moved is not None and item.moments[axis] != 0:
            return f"{comment} {writer.words('step.shifts')}"
    return comment


@explains("centre")
def centre(writer: Writer, quantities: Quantities, name: str) -> None:
    relation = quantities.derivation.rules[name]
    assert isinstance(relation, Relation)
    if quantities.start is not None and quantities["added"] == 0 and quantities[f"added_{relation.needs[0]}"] == 0:
        writer.show(quantities.start, name)
    else:
        writer.derive(quantities, relation)


@explains("moments", "moment_x", "moment_y", "moment_z")
def total_moment(writer: Writer, quantities: Quantities, name: str) -> None:
    """Of the ship and her changes, or of all that a state is built up from."""
    letter = name[-1]
    axis, start = _AXES[letter], quantities.start
    if start is None:
        items, lcf = quantities.loading.items, 0.0
    else:
        centre, mass = _CENTRES[axis], start["displacement"]
        writer.show(start, centre)
        writer.show(start, "displacement")
        items = [
            Item("ship", None, mass, (start[centre],) * 3, (mass * start[centre],) * 3),
            *quantities.loading.items,
        ]
        lcf = start["lcf"] if quantities.loading.mass_at_lcf != 0 else 0.0
    write_holds(writer, quantities)
    write_tanks(writer, quantities, letter == "z")
    mass, moment, lines = quantities["displacement"], quantities[name], []
    table = _table(writer, f"lever_{letter}", _rows(writer, items, axis, lcf), mass, moment, name)
    if known(mass):
        writer.first_time(quantities, "displacement")
        writer.first_time(quantities, "added")
        lines.append(writer.line("displacement", mass))
    writer.result(quantities, name, moment, (), _comment(writer, f"moments_{letter}", items, axis), table, lines)


@explains("added_moment_x", "added_moment_y", "added_moment_z")
def added_moment(writer: Writer, quantities: Quantities, name: str) -> None:
    write_holds(writer, quantities)
    write_tanks(writer, quantities, name[-1] == "z")
    letter, items = name[-1], quantities.loading.items
    lcf = quantities["lcf_0"] if quantities.loading.mass_at_lcf != 0 else 0.0
    writer.first_time(quantities, "added")
    table = _table(
        writer, f"lever_{letter}", _rows(writer, items, _AXES[letter], lcf), quantities["added"], quantities[name], name
    )
    writer.result(
        quantities, name, quantities[name], (), _comment(writer, f"moments_{letter}", items, _AXES[letter]), table
    )


@explains("trimming_moment")
def trimming_moment(writer: Writer, quantities: Quantities, name: str) -> None:
    write_holds(writer, quantities)
    write_tanks(writer, quantities)
    items, lcf, rows = quantities.loading.items, quantities["lcf_0"], []
    if quantities["added"] != 0:
        writer.show(quantities, "lcf")
    # Where no mass comes or goes, moments are the same about any point.
    about_lcf = known(lcf)
    for item in items:
        moment = -item.moments[0] + (0.0 if item.from_lcf or not about_lcf else item.mass * lcf)
        mass = item.mass if item.moved is None else item.moved
        if mass != 0 and (item.mass != 0 or moment != 0):
            lever = moment / mass if item.centre[0] is None else -item.centre[0]
            from_midship = about_lcf and item.centre[0] is not None and item.moved is None and not item.from_lcf
            rows.append(_row(writer, item, lever + lcf if from_midship else lever, moment, ("trim", name)))
            if from_midship and Ratio not in (type(lever), type(lcf)) and writer.words.in_axes(lcf, "lcf"):
                rows[-1][2] = f"{_from_lcf(writer, -lever, lcf)} = {rows[-1][2]}"
    writer.first_time(quantities, "added")
    table = _table(writer, "lever_lcf" if about_lcf else "lever_aft", rows, quantities["added"], quantities[name], name)
    comment = _comment(writer, "trimming_moment" if about_lcf else "trimming_moment_anywhere", items, 0)
    writer.result(quantities, name, quantities[name], (), comment, table)


def _from_lcf(writer: Writer, x: float, lcf: float) -> str:
    """A lever as the difference of two positions, as they were given."""
    axes = writer.words.axes
    first, second = (writer.number(one, "lcg") for one in ((lcf, x) if axes.x_sign == axes.trim_sign else (x, lcf)))
    return f"{first.text} − {second.held(PRODUCT).text}"


@explains("added")
def added_mass(writer: Writer, quantities: Quantities, name: str) -> None:
    _sum_of_masses(writer, quantities, name, quantities.loading.items)


@explains("displacement")
def displacement(writer: Writer, quantities: Quantities, name: str) -> None:
    if quantities.start is not None:
        writer.derive(quantities, hand.DISPLACEMENT)
    elif "moment_z" in quantities and name not in quantities.derivation.rules:
        _sum_of_masses(writer, quantities, name, quantities.loading.items)
    elif "readings" in quantities and name in quantities.readings.derivation.rules:
        writer.show(quantities.readings, name)


def _sum_of_masses(writer: Writer, quantities: Quantities, name: str, items: list[Item]) -> None:
    write_tanks(writer, quantities)
    items = [item for item in items if item.mass != 0]
    if len(items) > 1:
        columns = [writer.words("column.item"), writer.words("column.mass")]
        rows = [[writer.words.item(item.kind, item.name), writer.cell(item.mass, "t")] for item in items]
        table = StepTable(columns, [*rows, [writer.words("column.total"), writer.cell(quantities[name], name)]], True)
        writer.result(quantities, name, quantities[name], table=table)


@explains("fsm", "moving_fsm")
def free_surfaces(writer: Writer, quantities: Quantities, name: str) -> None:
    is_an_exercise = len(quantities.loading.tank_fsm) <= MOST_TANKS and not writer.words.question.ballastings
    write_measured(writer, quantities, quantities.loading.tank_fsm, is_an_exercise)
    if "moving" in quantities:
        write_surfaces(writer, quantities, "transverse", hand.TANK_INERTIA)
    if quantities.loading.consumables is not None:
        write_by_the_code(writer, quantities, name)
        return
    words, rows, in_tanks = writer.words, [], 0.0
    lines: list[Piece] = []
    for id, fsm in tank_fsm(quantities).items():
        if fsm != 0:
            level, in_tanks = quantities.loading.levels[id], in_tanks + fsm
            cells: list[Scalar | None] = [level.percent, fsm / level.density, level.density, fsm]
            is_initial = quantities.start is None or id not in quantities.loading.tank_moments
            if not is_plain(writer, level.tank):
                if is_an_exercise and not ("moving" in quantities and level.moves):
                    write_surface(writer, level, fsm / level.density, stated_in(writer, level, is_initial))
            else:
                # Only what the question gives, or the lines work out.
                cells[0] = cells[0] if stated_in(writer, level, is_initial) == "%" else None
                if words.question.ship.source.tanks[id].fsm is not None and level.density == level.tank.density:
                    cells[1:3] = None, None
            rows.append([level.tank.name, *map(writer.cell, cells, ("%", "m⁴", "t/m³", "t·m"))])
            is_cut = "moving" in quantities and not is_by_formula(level, hand.TANK_INERTIA, fsm / level.density)
            if level.tank.box and not is_cut and len(lines) < _LONGEST_SUM:
                relation = hand.UNDIVIDED_INERTIA if level.tank.box["divisions"] == 1 else hand.TANK_INERTIA
                worked = writer.worked(relation, level.tank.box)
                lines.append(writer.line("tank_inertia", fsm / level.density, worked))
    if not rows:
        return
    other = quantities[name] - in_tanks
    if type(other) is Ratio or abs(other) > 1e-6:
        rows.append([words("item.other_fsm"), "", "", "", writer.cell(other, name)])
    columns = [words(f"column.{key}") for key in ("tank", "percent", "inertia", "density", "fsm")]
    table = StepTable(columns, [*rows, [words("column.total"), "", "", "", writer.cell(quantities[name], name)]], True)
    writer.result(
        quantities, name, quantities[name], (), words("step.free_surfaces"), table, list(dict.fromkeys(lines))
    )
