"""Steps of a GZ curve: its table, and the features that are read off it."""

from math import cos, radians, sin

from keelsolve.explaining.working.condition.boxes import by_formulas
from keelsolve.explaining.working.condition.entering import add
from keelsolve.explaining.working.writing.closing import either_side
from keelsolve.explaining.working.writing.numerals import figure, number
from keelsolve.explaining.working.writing.writer import Writer, chain, symbol
from keelsolve.formulas import hand
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.hulls.direct.floating import off_centre
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import Condition, StepTable

_FORMATS = [f"z.{decimals}f" for decimals in range(5)]


def in_column(value: float, decimals: int = 4) -> str:
    return format(value, _FORMATS[decimals]).replace("-", "−")


def write_curve(writer: Writer, quantities: Quantities, after: Condition, rests: list[str]) -> None:
    """`rests` names the angles at which she comes to rest. They are read off the curve, so its table comes first."""
    for name in ("kg_fluid", "tcg", "curve"):
        writer.show(quantities, name)
    if after.gz:
        _table(writer, quantities, _angles(writer, after))
    for name in rests:
        writer.show(quantities, name)
    words, curve = writer.words, quantities.curve
    if after.gz_max is not None:
        where = chain(symbol("gz_max_angle"), number(curve.gz_max_angle, "deg"))
        comment = words("levers.still_rising" if curve.still_rising else "levers.greatest")
        writer.result(quantities, "gz_max", curve.gz_max, comment=comment, lines=[where])
    if after.vanishing_angle is not None:
        assert curve.vanishing_angle is not None and curve.equilibrium is not None and curve.range is not None
        end, rest = number(curve.vanishing_angle, "deg"), number(curve.equilibrium, "deg")
        link = Piece(f"{end.text} − {rest.text}", f"{end.latex} - {rest.latex}")
        lines = [chain(symbol("vanishing_angle"), end)]
        writer.result(quantities, "range", curve.range, [link], words("levers.range"), lines=lines)
    if after.contraflexure_angle is not None and not writer.words.question.checkpoints[-1].needs_curve:
        assert curve.contraflexure_angle is not None
        writer.result(
            quantities, "contraflexure_angle", curve.contraflexure_angle, comment=words("levers.contraflexure")
        )
    for name in ("deck_edge_angle", "flooding_angle"):
        if getattr(after, name) is not None:
            writer.show(quantities, name)


def _angles(writer: Writer, after: Condition) -> list[float]:
    """Those that were asked for; or else round ones, to just past the end of her stability."""
    angles = [point.heel for point in after.gz or ()]
    if writer.words.question.heel_angles is not None:
        return angles
    end = after.vanishing_angle or angles[-1]
    step = 5 if end <= 45 else 10
    return [angle for angle in angles if angle % step == 0 and angle < end + step]


def close_in_on_rest(writer: Writer, quantities: Quantities, name: str) -> None:
    """GZ either side of her list, loll or heel, and at it. Heels count towards her low side."""
    if not writer.first_time(quantities, f"closing in on {name}"):
        return
    for need in ("kg_fluid", "tcg"):
        writer.show(quantities, need)
    words, curve, rows = writer.words, quantities.curve, []
    rest = curve.side * quantities[name] if name == "heel" else abs(quantities[name])
    kg, tcg = quantities["kg_fluid"], abs(off_centre(quantities["tcg"]))
    for angle in (*either_side(rest)[:2], rest):
        gz = curve.at(angle)
        kn = gz + kg * sin(radians(angle)) + tcg * cos(radians(angle))
        rows.append([figure(angle), writer.cell(kn, "kn"), writer.cell(round(gz, 6), "gz")])
    columns = [words("column.heel"), words.heading("KN", "kn"), words.heading("GZ", "gz")]
    add(
        writer,
        quantities,
        "closing_in",
        words("derivation.title_rest"),
        words("derivation.rest"),
        table=StepTable(columns, rows),
    )


def worked_lever(writer: Writer, quantities: Quantities, angle: float) -> Piece:
    """GZ from KN, at a heel towards her low side."""
    kg, tcg, gz = quantities["kg_fluid"], abs(off_centre(quantities["tcg"])), quantities.curve.at(angle)
    kn = gz + kg * sin(radians(angle)) + tcg * cos(radians(angle))
    relation = hand.GZ_FROM_KN.without(frozenset(() if tcg else ["tcg"]))
    values = {"kn": kn, "kg_fluid": kg, "tcg": tcg, "angle": angle}
    return chain(symbol("gz"), *writer.worked(relation, values), writer.number(round(gz, 6), "m"))


def _table(writer: Writer, quantities: Quantities, angles: list[float]) -> None:
    words, kg, displacement = writer.words, quantities["kg_fluid"], quantities["displacement"]
    tcg = abs(off_centre(quantities["tcg"]))
    rows = []
    worked: list[Piece] = []
    first, comment = next((angle for angle in angles if angle), 0.0), words("levers.table")
    if first and (form := by_formulas(writer, quantities)) and (lever := form.lever(first)):
        worked, comment = [lever], f"{words('derivation.wall_sided_levers')} {comment}"
    for angle, gz in zip(angles, quantities.curve.over(angles).tolist(), strict=True):
        height, offset = kg * sin(radians(angle)), tcg * cos(radians(angle))
        kn = gz + height + offset
        levers = [kn, height, offset, gz] if tcg else [kn, height, gz]
        moment = [in_column(words.shown(gz * displacement, "t·m"), 1)] if known(displacement) else []
        rows.append([f"{angle:g}".replace("-", "−"), *(in_column(words.shown(one, "m")) for one in levers), *moment])
        if angle and not worked:
            worked = [worked_lever(writer, quantities, angle)]
    names = "KN", "KGf·sin φ", *["TCG·cos φ"] * bool(tcg), "GZ"
    columns = [words("column.heel"), *(words.heading(name, "m") for name in names)]
    columns += [words("column.righting_moment")] * known(displacement)
    writer.add("gz_table", words("title.gz_table"), comment, worked, table=StepTable(columns, rows))
