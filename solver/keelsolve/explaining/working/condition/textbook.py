"""Steps of the hand methods that are no single formula: ordinates, list, loll, heel, GZ and drafts at marks."""

from collections.abc import Sequence

from keelsolve.explaining.working.condition.levers import close_in_on_rest, worked_lever
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE, figure, number
from keelsolve.explaining.working.writing.quotients import fraction, product
from keelsolve.explaining.working.writing.writer import Writer, chain, explains, symbol
from keelsolve.formulas import balance, hand
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.functions import tan
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.common import period_relation
from keelsolve.physics.hulls.textbook.waterplane import ORDINATES, SUMS
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable

# In seconds: she is stiff up to the first, comfortable between the next two, and tender from the last.
_STIFF, _COMFORTABLE, _TENDER = 12.0, (20.0, 25.0), 30.0
_MOST_CORRECTIONS = 8
_ORDINATE_UNITS = ("m", "", "m", "", "m", "m", "m³")


@explains("spacing")
def spacing(writer: Writer, quantities: Quantities, name: str) -> None:
    spaces = [number(len(ORDINATES(quantities)) - 1.0)]
    links = [fraction(length, spaces) for length in (symbol("lpp"), writer.number(quantities["lpp"], "lpp"))]
    writer.result(quantities, name, quantities[name], links, writer.words("step.spacing"))


@explains(*SUMS)
def ordinates(writer: Writer, quantities: Quantities, name: str) -> None:
    words = writer.words
    writer.show(quantities, "spacing")
    for other in SUMS:
        writer.first_time(quantities, other)
    rows = [
        [
            str(place),
            *map(
                words.figure,
                (one.half_breadth, one.multiplier, one.products[0], one.lever, *one.products[1:]),
                _ORDINATE_UNITS,
            ),
        ]
        for place, one in enumerate(ORDINATES(quantities))
    ]
    area, moment, second, cubes = (words.figure(quantities[other], other) for other in SUMS)
    rows.append([words("column.total"), "", "", area, "", moment, second, cubes])
    columns = [
        words("column.station"),
        words.heading("y", "m"),
        "M",
        "M·y (Σ₁)",
        "j",
        "M·y·j (Σ₂)",
        "M·y·j² (Σ₃)",
        "M·y³ (Σ₄)",
    ]
    comment = words(
        "step.trapezoid" if "trapezoid" in quantities else "step.simpson",
        spacing=words.figure(quantities["spacing"], "m"),
    )
    writer.add(
        "ordinates", words("title.ordinates"), comment, table=StepTable(columns, rows, True), early=writer.changes
    )


@explains("list")
def angle_of_list(writer: Writer, quantities: Quantities, name: str) -> None:
    if name not in quantities.derivation.rules:
        return
    writer.show(quantities, "tcg")
    if abs(quantities["list"]) < NEGLIGIBLE:
        writer.result(quantities, name, 0.0, comment=writer.words("step.upright"))
        return
    writer.show(quantities, "gm")
    cure = ""
    if quantities.has("gm"):
        cure = writer.words("step.list_cure" if quantities["gm"] > 0 else "step.list_with_loll_cure")
    if heel.by_curve(quantities):
        writer.show(quantities, "curve")
        close_in_on_rest(writer, quantities, name)
        lines = [worked_lever(writer, quantities, abs(quantities[name]))]
        writer.result(
            quantities, name, quantities[name], comment=f"{writer.words('step.list_by_curve')} {cure}", lines=lines
        )
    elif quantities.has("bm"):
        writer.show(quantities, "bm")
        values = quantities.determined(("tcg", "gm", "bm"))
        lines = _balance(writer, balance.RIGHTING[name, True], balance.LISTING, values, name)
        comment = writer.words("step.wall_sided")
        links: list[Piece] = []
        # A check knows the angle already.
        if writer.gathered is None and (root := _root_of_cubic(writer, values, tan(abs(quantities[name])))):
            comment, lines = f"{comment} {root[0]}", lines + root[1]
            slope, minus = number(root[2]), writer.words.shown(quantities[name], name) < 0
            links = [Piece(f"{'−' * minus}arctan {slope.text}", rf"{'-' * minus}\arctan {slope.latex}")]
        writer.result(quantities, name, quantities[name], links, f"{comment} {cure}", lines=lines)
    else:
        writer.derive(quantities, hand.LIST, comment=cure)


def _root_of_cubic(writer: Writer, values: dict[str, Scalar], root: float) -> tuple[str, list[Piece], float] | None:
    """A comment, the lines that come to the tangent of her list, and that; None if there would be too many."""
    values = values | {"offset": abs(values["tcg"])}
    if abs(values["gm"]) < NEGLIGIBLE:
        inside = fraction(
            product([number(2.0), writer.number(values["offset"], "m")]), [writer.number(values["bm"], "m")]
        )
        cube_root = Piece(f"∛({inside.text})", rf"\sqrt[3]{{{inside.latex}}}")
        return writer.words("step.no_gm_cubic"), [writer.line("slope", root, [cube_root])], root
    relation = balance.FIRST_SLOPE if values["gm"] > 0 else balance.SLOPE_OF_LOLL
    lines: list[Piece] = []
    while len(lines) < _MOST_CORRECTIONS:
        links = writer.worked(relation, values)
        slope = values["slope"] = relation(values)
        lines.append(writer.line("slope", slope, links if len(lines) < 2 else links[1:]))
        if abs(slope - root) < 2e-5 * root:
            return writer.words("step.cubic"), lines, slope
        relation = balance.NEXT_SLOPE
    return None


def _balance(writer: Writer, left: Relation, right: Relation, values: dict[str, Scalar], angle: str) -> list[Piece]:
    """The equation for an angle, in symbols and then with all but the angle put in."""
    symbols = {name: symbol(name) for name in (*left.needs, *right.needs)}
    numbers = symbols | {name: writer.number(values[name], name) for name in symbols if name != angle}
    return [chain(left.printed.fill(pieces), right.printed.fill(pieces)) for pieces in (symbols, numbers)]


@explains("loll")
def angle_of_loll(writer: Writer, quantities: Quantities, name: str) -> None:
    cure = writer.words("step.loll_cure")
    if heel.by_curve(quantities):
        writer.show(quantities, "gm")
        writer.show(quantities, "curve")
        close_in_on_rest(writer, quantities, name)
        lines = [worked_lever(writer, quantities, quantities[name])]
        writer.result(
            quantities, name, quantities[name], comment=f"{writer.words('step.loll_by_curve')} {cure}", lines=lines
        )
    else:
        writer.derive(quantities, hand.LOLL, comment=cure)


@explains("heel")
def angle_of_heel(writer: Writer, quantities: Quantities, name: str) -> None:
    for need in ("gm", "tcg", "heeling_arm", "curve" if heel.by_curve(quantities) else "bm"):
        writer.show(quantities, need)
    law = writer.words(f"step.law_{quantities.heeling_law}")
    if heel.by_curve(quantities):
        close_in_on_rest(writer, quantities, name)
        lines = [worked_lever(writer, quantities, quantities.curve.side * quantities[name])]
        writer.result(
            quantities, name, quantities[name], comment=writer.words("step.heel_by_curve", law=law), lines=lines
        )
        return
    values = {need: quantities[need] for need in ("gm", "tcg")}
    values["outside_arm"] = heel.heeling_side(quantities) * quantities["heeling_arm"]
    zeros = frozenset({"tcg"} if values["tcg"] == 0 else ())
    comment, lines = writer.words("step.heel_by_formula", law=law), []
    links: Sequence[Piece] = ()
    if quantities.has("bm") or quantities.heeling_law not in ("cos", "constant" if zeros else "cos"):
        righting = balance.RIGHTING[name, quantities.has("bm")]
        upsetting = balance.UPSETTING[quantities.heeling_law].without(zeros)
        lines = _balance(writer, righting, upsetting, values | quantities.determined(("bm",)), name)
        if writer.gathered is None and (repeats := _repeated(writer, quantities, values)):
            comment, lines, links = f"{comment} {writer.words('step.repeated')}", lines + repeats[0], repeats[1]
    else:
        comment = writer.words("step.heel_by_curve", law=law)
        links = writer.worked(balance.HEEL[quantities.heeling_law].without(zeros), values)
    writer.result(quantities, name, quantities[name], links, comment, lines=lines)


def _repeated(
    writer: Writer, quantities: Quantities, values: dict[str, Scalar]
) -> tuple[list[Piece], Sequence[Piece]] | None:
    """Her heel by fixed-point iteration from upright: the lines, and the last substitution. None if that is slow."""
    values = values | {"bm": quantities["bm"] if quantities.has("bm") else 0.0, "heel": 0.0}
    whole, wanted = balance.NEXT_HEEL[quantities.heeling_law], quantities["heel"]
    lines: list[Piece] = []
    while values["gm"] > NEGLIGIBLE and len(lines) < _MOST_CORRECTIONS:
        relation = whole.without(frozenset(name for name in whole.needs if values[name] == 0))
        links = writer.worked(relation, values)[len(lines) > 1 :]
        values["heel"] = whole(values)
        if abs(values["heel"] - wanted) < 2e-5 * abs(wanted):
            return lines, links
        lines.append(writer.line("heel", values["heel"], links))
    return None


@explains("roll_period")
def roll_period(writer: Writer, quantities: Quantities, name: str) -> None:
    period = quantities[name]
    if type(period) is Ratio:
        writer.derive(quantities, period_relation(quantities))
        return
    if period < _COMFORTABLE[0]:
        feel = "stiff" if period <= _STIFF else "brisk"
    else:
        feel = "comfortable" if period <= _COMFORTABLE[1] else "tender" if period >= _TENDER else "slow"
    writer.derive(quantities, period_relation(quantities), comment=writer.words(f"step.roll_{feel}"))


@explains("marks")
def marks(writer: Writer, quantities: Quantities, name: str) -> None:
    for need in ("draft_ap", "trim"):
        writer.show(quantities, need)
    if quantities["trim"] == 0:
        return
    for id, x in quantities.mark_positions.items():
        values = {"draft_ap": quantities["draft_ap"], "trim": quantities["trim"], "lpp": quantities["lpp"], "mark_x": x}
        draft = quantities.marks[id]
        line = writer.line("mark_draft", draft, writer.links(hand.MARK, values, draft))
        value = None if type(draft) is Ratio else draft
        writer.add("mark", writer.words("title.mark", mark=id), writer.words("relation.mark"), [line], value, "m")


def lever_by_formula(writer: Writer, quantities: Quantities, angle: float, name: str) -> Scalar:
    """GZ at an angle, and then the righting moment if that is the `name` that is asked for."""
    values = {"angle": angle, "tcg": abs(quantities["tcg"])}
    lever = writer.derive(quantities, heel.gz_relation(quantities), values)
    return lever if name == "gz" else writer.derive(quantities, hand.RIGHTING_MOMENT, {"gz": lever})


def levers_by_formula(writer: Writer, quantities: Quantities, angles: list[float]) -> None:
    """The formula is worked in full for the first angle, and tabulated if there are more."""
    words, displacement = writer.words, quantities["displacement"]
    first = next((angle for angle in angles if angle), angles[0])
    lever_by_formula(writer, quantities, first, "righting_moment" if known(displacement) else "gz")
    if len(angles) > 1:
        levers = [(angle, heel.righting_lever(quantities, angle)) for angle in angles]
        columns = [words("column.heel"), words.heading("GZ", "m")] + [words("column.righting_moment")] * known(
            displacement
        )
        rows = [
            [
                figure(angle),
                words.figure(gz, "m"),
                *([words.figure(gz * displacement, "t·m")] if known(displacement) else []),
            ]
            for angle, gz in levers
        ]
        writer.add("gz_table", words("title.gz_table"), words("step.gz_table"), table=StepTable(columns, rows))
