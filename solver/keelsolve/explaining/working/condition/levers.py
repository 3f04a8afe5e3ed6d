"""Steps of a GZ curve: its table, and the features that are read off it."""

from math import cos, radians, sin

from keelsolve.explaining.working.condition.boxes import by_formulas
from keelsolve.explaining.working.condition.entering import add
from keelsolve.explaining.working.condition.liquids import write_shift_by_hand
from keelsolve.explaining.working.writing.closing import either_side
from keelsolve.explaining.working.writing.numerals import figure, number
from keelsolve.explaining.working.writing.writer import Writer, chain, symbol
from keelsolve.formulas import hand, moving
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.hulls.direct.floating import off_centre
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import Condition, StepTable

_FORMATS = [f"z.{decimals}f" for decimals in range(5)]


def in_column(value: float, decimals: int = 4) -> str:
    return format(value, _FORMATS[decimals]).replace("-", "−")


def _tcg_to_low_side(quantities: Quantities) -> float:
    """It is negative where she leans away from G, as she may when she is holed."""
    return quantities.curve.side * off_centre(quantities["tcg"]) + 0.0


def write_curve(writer: Writer, quantities: Quantities, after: Condition, rests: list[str]) -> None:
    """`rests` names the angles at which she comes to rest. They are read off the curve, so its table comes first."""
    show_weight(writer, quantities)
    writer.show(quantities, "curve")
    if after.gz:
        write_lever_table(writer, quantities, _angles(writer, after))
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
    show_weight(writer, quantities)
    words, curve, rows = writer.words, quantities.curve, []
    names = ("kn", "liquid_shift", "gz") if "moving" in quantities else ("kn", "gz")
    rest = curve.side * quantities[name] if name == "heel" else abs(quantities[name])
    for angle in (*either_side(rest)[:2], rest):
        terms = lever_terms(quantities, angle)
        cells = [writer.cell(round(terms[name], 6) if name == "gz" else terms[name], name) for name in names]
        rows.append([figure(angle), *cells])
    columns = [words("column.heel"), *(words.heading(SYMBOLS[name].label, name) for name in names)]
    add(
        writer,
        quantities,
        "closing_in",
        words("derivation.title_rest"),
        words("derivation.rest"),
        table=StepTable(columns, rows),
    )


def show_weight(writer: Writer, quantities: Quantities) -> None:
    """What the lever of her weight is worked from."""
    for name in ("kg", "fixed_fsc", "tcg") if "moving" in quantities else ("kg_fluid", "tcg"):
        writer.show(quantities, name)


def lever_terms(quantities: Quantities, angle: float, gz: float | None = None, side: float = 0.0) -> dict[str, float]:
    """GZ, KN and all that lies between them, at a heel towards one side: her low side, unless another is given."""
    tcg = side * off_centre(quantities["tcg"]) if side else _tcg_to_low_side(quantities)
    terms = {"gz": quantities.curve.at(angle) if gz is None else gz, "tcg": tcg, "angle": angle}
    terms |= {"kg_fluid": quantities["kg_fluid"], "liquid_shift": 0.0}
    if "moving" in quantities:
        side = side or quantities.curve.side
        terms |= quantities.determined(("kg", "fixed_fsc"))
        terms["kg_fluid"] = terms["kg"] + terms["fixed_fsc"]
        terms["liquid_shift"] = side * quantities.floating.shift(side * angle)[1]
    weight = terms["kg_fluid"] * sin(radians(angle)) + tcg * cos(radians(angle)) + terms["liquid_shift"]
    return terms | {"kn": terms["gz"] + weight}


def lever_links(writer: Writer, quantities: Quantities, terms: dict[str, float]) -> tuple[Piece, Piece]:
    relation = moving.GZ if "moving" in quantities else hand.GZ_FROM_KN
    return writer.worked(relation.without(frozenset(one for one in ("tcg", "fixed_fsc") if terms.get(one) == 0)), terms)


def worked_lever(writer: Writer, quantities: Quantities, angle: float) -> Piece:
    """GZ from KN, at a heel towards her low side."""
    terms = lever_terms(quantities, angle)
    return chain(symbol("gz"), *lever_links(writer, quantities, terms), writer.number(round(terms["gz"], 6), "m"))


def write_lever_table(writer: Writer, quantities: Quantities, angles: list[float]) -> None:
    words, displacement, moves = writer.words, quantities["displacement"], "moving" in quantities
    tcg = _tcg_to_low_side(quantities)
    rows = []
    worked: list[Piece] = []
    first, comment = (
        next((angle for angle in angles if angle), 0.0),
        words("liquids.table" if moves else "levers.table"),
    )
    if first and moves:
        writer.show(quantities, "fsm")
        write_shift_by_hand(writer, quantities, first)
    elif first and (form := by_formulas(writer, quantities)) and (lever := form.lever(first)):
        worked, comment = [lever], f"{words('derivation.wall_sided_levers')} {comment}"
    for angle, gz in zip(angles, quantities.curve.over(angles).tolist(), strict=True):
        terms = lever_terms(quantities, angle, gz)
        height, offset = terms["kg_fluid"] * sin(radians(angle)), tcg * cos(radians(angle))
        levers = [terms["kn"], height, *[offset] * bool(tcg), *[terms["liquid_shift"]] * moves, gz]
        moment = [in_column(words.shown(gz * displacement, "t·m"), 1)] if known(displacement) else []
        rows.append([f"{angle:g}".replace("-", "−"), *(in_column(words.shown(one, "m")) for one in levers), *moment])
        if angle and not worked:
            worked = [worked_lever(writer, quantities, angle)]
    height_name = "KGf" if not moves else "(KG + FSCk)" if quantities["fixed_fsc"] else "KG"
    names = "KN", f"{height_name}·sin φ", *["TCG·cos φ"] * bool(tcg), *["GG′"] * moves, "GZ"
    columns = [words("column.heel"), *(words.heading(name, "m") for name in names)]
    columns += [words("column.righting_moment")] * known(displacement)
    writer.add("gz_table", words("title.gz_table"), comment, worked, table=StepTable(columns, rows))
