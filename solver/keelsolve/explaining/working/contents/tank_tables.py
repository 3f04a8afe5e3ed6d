"""Steps for a tank that has a table: its volume at a sounding, and the height of its centre, between two rows."""

from keelsolve.explaining.working.writing import lookups
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import contents
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.ratio import Ratio, number_at
from keelsolve.physics.hulls.lookup import between
from keelsolve.physics.tank import Level
from keelsolve.problem.solution import StepTable
from keelsolve.ship.contents import Filling


def write_from_table(writer: Writer, level: Level, filling: Filling | None, with_height: bool, early: bool) -> None:
    """`filling` is the sounding that stated these contents, if that is still to be worked."""
    tank, words, volume = level.tank, writer.words, level.volume
    near = number_at(volume, [*writer.answers.values()])
    if not near:
        return
    values = {"liquid_mass": level.mass, "liquid_volume": volume, "liquid_density": level.density}
    lines: list[Piece] = []
    shown: dict[str, list[float]] = {}
    rows = between(tank.volumes, near, 0, len(tank.volumes) - 1)
    low, high = (tank.volumes[row] for row in rows[:2])
    if low == high:
        return
    rows = rows._replace(share=(volume - low) / (high - low))
    # A reading that is corrected for trim has a step of its own.
    if filling and not filling.gauging and tank.soundings:
        sounding = rows.of(tank.soundings)
        shown["liquid_depth"] = tank.soundings
        share = lookups.fraction(writer, sounding, tank.soundings[rows.low], tank.soundings[rows.high], "m")
        link = lookups.straight(writer, low, high, share, "liquid_volume")
        lines.append(writer.line("liquid_volume", volume, [link]))
        lines.append(writer.line("liquid_mass", level.mass, writer.worked(contents.MASS["m³"], values)))
    heights = tank.centres[2]
    if with_height and isinstance(heights, list) and heights[rows.low] != heights[rows.high]:
        if not lines:
            lines.append(writer.line("liquid_volume", volume, writer.worked(contents.VOLUME, values)))
        shown["liquid_centre"] = heights
        share = lookups.fraction(writer, volume, low, high, "liquid_volume")
        link = lookups.straight(writer, heights[rows.low], heights[rows.high], share, "liquid_centre")
        values["liquid_centre"] = rows.of(heights)
        lines.append(writer.line("liquid_centre", values["liquid_centre"], [link]))
        if type(volume) is Ratio:
            lines.append(writer.line("liquid_moment", contents.MOMENT(values), writer.worked(contents.MOMENT, values)))
    if not lines:
        return
    columns = {"liquid_volume": tank.volumes} | shown
    table = StepTable(
        [lookups.label(writer, name) for name in columns],
        [[writer.cell(column[row], name) for name, column in columns.items()] for row in rows[:2]],
    )
    title = words("title.contents", tank=tank.name)
    comment = words("derivation.try_tank_rows" if type(volume) is Ratio else "derivation.between_rows")
    writer.add(
        "contents", words("step.at_start", title=title) if early else title, comment, lines, table=table, early=early
    )
