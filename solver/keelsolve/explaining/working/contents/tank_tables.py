"""Steps for a tank that has a table: its volume at a sounding, and the height of its centre, between two rows."""

from math import isclose

from keelsolve.explaining.working.writing import lookups
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import contents
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.ratio import Ratio, number_at
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.lookup import Between, between
from keelsolve.physics.tank import Level
from keelsolve.problem.solution import StepTable
from keelsolve.ship.contents import Filling


def write_from_table(writer: Writer, level: Level, filling: Filling | None, with_height: bool, early: bool) -> None:
    """`filling` is what stated these contents, if that is still to be worked."""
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
    if filling and filling.measure in ("%", "m³"):
        if filling.measure == "%":
            values |= {"liquid_percent": level.percent, "tank_volume": tank.volumes[-1]}
            lines.append(writer.line("liquid_volume", volume, writer.worked(contents.VOLUME_OF_SHARE, values)))
        lines.append(writer.line("liquid_mass", level.mass, writer.worked(contents.MASS["m³"], values)))
    elif filling and not filling.gauging and tank.soundings:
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
    if type(volume) is not Ratio:
        writer.first_time(tank, f"volume {volume}")
    table = _two_rows(writer, {"liquid_volume": tank.volumes} | shown, rows)
    title = words("title.contents", tank=tank.name)
    comment = _of_rows(writer, level, "try_tank_rows" if type(volume) is Ratio else "between_rows")
    title = words("step.at_start", title=title) if early else title
    writer.add("contents", title, comment if shown else "", lines, table=table if shown else None, early=early)


def write_surface(writer: Writer, level: Level, inertia: Scalar, measure: str) -> None:
    """How full a slack tank is, and its `inertia` between two rows. Its contents were stated in that `measure`."""
    tank, volume, words = level.tank, level.volume, writer.words
    if type(volume) is Ratio or not writer.first_time(tank, f"surface {volume}"):
        return
    values = {"liquid_mass": level.mass, "liquid_volume": volume, "liquid_density": level.density}
    values |= {"liquid_percent": level.percent, "tank_volume": tank.volumes[-1]}
    relations = {"%": [contents.VOLUME_OF_SHARE], "m³": [contents.SHARE_OF_VOLUME]}
    lines = [
        writer.line(one.name, values[one.name], writer.worked(one, values))
        for one in relations.get(measure, [contents.VOLUME, contents.SHARE_OF_VOLUME])
        if one.name != "liquid_volume" or writer.first_time(tank, f"volume {volume}")
    ]
    rows, column = between(tank.volumes, volume, 0, len(tank.volumes) - 1), tank.inertia
    comment, table = "", None
    if isinstance(column, list) and lookups.is_inside(rows.share) and isclose(rows.of(column), inertia):
        share = lookups.fraction(writer, volume, tank.volumes[rows.low], tank.volumes[rows.high], "liquid_volume")
        link = lookups.straight(writer, column[rows.low], column[rows.high], share, "tank_inertia")
        lines.append(writer.line("tank_inertia", inertia, [link]))
        comment = _of_rows(writer, level, "between_rows")
        table = _two_rows(writer, {"liquid_volume": tank.volumes, "tank_inertia": column}, rows)
    if table or measure != "%":
        writer.add("surface", words("title.tank_surface", tank=tank.name), comment, lines, table=table)


def _of_rows(writer: Writer, level: Level, key: str) -> str:
    comment = writer.words(f"derivation.{key}")
    return f"{comment} {writer.words('spaces.rows')}" if level.tank.space else comment


def _two_rows(writer: Writer, columns: dict[str, list[float]], rows: Between) -> StepTable:
    return StepTable(
        [lookups.label(writer, name) for name in columns],
        [[writer.cell(column[row], name) for name, column in columns.items()] for row in rows[:2]],
    )
