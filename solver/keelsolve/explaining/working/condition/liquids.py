"""Steps of liquids that move: their surfaces at her trim, and how far they carry G."""

from math import cos

from keelsolve.explaining.working.writing.closing import print_alike
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE, figure
from keelsolve.explaining.working.writing.writer import Writer, explains
from keelsolve.formulas import hand, moving
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.functions import tan
from keelsolve.physics.hulls.direct.moving import tank_fsm
from keelsolve.physics.moving import MOVING
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.tank import PRESSED_UP, Level
from keelsolve.problem.solution import StepTable

# In degrees. Where no box is wall-sided at the first angle of the table, one may be at these.
_SMALL_HEELS = (5.0, 2.0, 1.0)


def is_by_formula(level: Level, relation: Relation, inertia: float) -> bool:
    """Whether it is a box whose surface has the inertia that it would have on an even keel."""
    return level.tank.box is not None and print_alike(relation(level.tank.box), inertia)


def _inertias(quantities: Quantities, name: str) -> list[tuple[Level, float]]:
    """Of each liquid that moves, `transverse` or `longitudinal`."""
    pairs = zip(MOVING(quantities).levels, quantities.floating.free_surfaces, strict=True)
    return [(level, getattr(surface, name) * quantities["density"] / level.density) for level, surface in pairs]


def write_surfaces(writer: Writer, quantities: Quantities, name: str, relation: Relation) -> None:
    """Those that no formula gives."""
    words, rows = writer.words, []
    for level, inertia in _inertias(quantities, name):
        if not is_by_formula(level, relation, inertia):
            rows.append([level.tank.name, writer.cell(level.percent, "%"), writer.cell(inertia, "m⁴")])
    if rows:
        title, early = words(f"liquids.title_{name}"), quantities.start is None and writer.changes
        heading = words("column.inertia" if name == "transverse" else "column.longitudinal_tank_inertia")
        table = StepTable([words("column.tank"), words("column.percent"), heading], rows)
        comment = words("liquids.surfaces" if abs(quantities.level.slope) < NEGLIGIBLE else "liquids.trimmed_surfaces")
        writer.add(
            "surfaces", words("step.at_start", title=title) if early else title, comment, table=table, early=early
        )


@explains("longitudinal_fsm")
def longitudinal_free_surfaces(writer: Writer, quantities: Quantities, name: str) -> None:
    words, relation = writer.words, moving.LONGITUDINAL_INERTIA
    write_surfaces(writer, quantities, "longitudinal", relation)
    rows, lines = [], []
    for level, inertia in _inertias(quantities, "longitudinal"):
        figures = map(writer.cell, (inertia, level.density, inertia * level.density), ("m⁴", "t/m³", "t·m"))
        rows.append([level.tank.name, *figures])
        if level.tank.box and is_by_formula(level, relation, inertia):
            lines.append(writer.line(relation.name, inertia, writer.worked(relation, level.tank.box)))
    rows.append([words("column.total"), "", "", writer.cell(quantities[name], name)])
    columns = [words(f"column.{key}") for key in ("tank", "longitudinal_tank_inertia", "density", "longitudinal_fsm")]
    table, comment = StepTable(columns, rows, True), words("liquids.longitudinal")
    writer.result(quantities, name, quantities[name], (), comment, table, list(dict.fromkeys(lines)))


@explains("fixed_fsm")
def free_surfaces_that_stay(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.show(quantities, "fsm")
    moments = tank_fsm(quantities)
    terms = [quantities["fsm"], *(moments[level.tank.id] for level in MOVING(quantities).levels)]
    numbers = [writer.number(term, "t·m") for term in terms]
    link = Piece(" − ".join(one.text for one in numbers), " - ".join(one.latex for one in numbers))
    writer.result(quantities, name, quantities[name], [link], writer.words("liquids.kept"))


def write_run(writer: Writer, quantities: Quantities) -> float:
    """How far forward trim has carried G, along her own keel. It is returned."""
    afloat = quantities.floating
    run = afloat.shift(0.0)[0] / cos(afloat.at(0.0).pitch)
    if writer.first_time(quantities, "liquid_run"):
        writer.result(quantities, "liquid_run", run, comment=writer.words("liquids.run"))
    return run


def write_shift_by_hand(writer: Writer, quantities: Quantities, angle: float) -> None:
    """Of the first box whose surface meets neither top nor floor."""
    for heel in (abs(angle), *_SMALL_HEELS):
        for level, inertia in _inertias(quantities, "transverse"):
            if level.tank.box and _is_wall_sided(level, heel, quantities.floating.at(heel).slope):
                writer.show(quantities, "displacement")
                lines = []
                if not is_by_formula(level, hand.TANK_INERTIA, inertia):
                    relation = hand.UNDIVIDED_INERTIA if level.tank.box["divisions"] == 1 else hand.TANK_INERTIA
                    inertia = relation(level.tank.box)
                    lines = [writer.line("tank_inertia", inertia, writer.worked(relation, level.tank.box))]
                values = {"liquid_density": level.density, "tank_inertia": inertia, "angle": heel}
                values["displacement"] = quantities["displacement"]
                shift, links = moving.WALL_SIDED_SHIFT(values), writer.worked(moving.WALL_SIDED_SHIFT, values)
                comment = writer.words("liquids.by_hand", tank=level.tank.name, angle=figure(heel))
                writer.result(quantities, "tank_shift", shift, links, comment, lines=lines)
                return


def _is_wall_sided(level: Level, heel: float, slope: float) -> bool:
    box, soundings = level.tank.box, level.tank.soundings
    assert box and soundings
    if heel >= 90 or (level.tank.pressed_inertia and level.percent > 100 * PRESSED_UP):
        return False
    depth = soundings[-1] * level.percent / 100
    reach = box["tank_breadth"] / box["divisions"] * tan(heel) + box["tank_length"] * abs(slope)
    return reach / 2 <= min(depth, soundings[-1] - depth)
