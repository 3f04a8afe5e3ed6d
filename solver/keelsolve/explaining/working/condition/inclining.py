"""The steps of an inclining test: tan φ for each reading, the line through them, and GM."""

from math import isclose

from keelsolve.explaining.working.writing.numerals import number
from keelsolve.explaining.working.writing.writer import Writer, chain, explains, symbol
from keelsolve.formulas import inclining
from keelsolve.formulas.printing import PRODUCT, Piece
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language.imperial import INCH, digits
from keelsolve.physics.inclining import FIT, Fit, Swing
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable
from keelsolve.problem.syntax import Numeral, Product
from keelsolve.solving.question.evaluation import Evaluation


def write_inclining(writer: Writer, evaluation: Evaluation) -> None:
    """It comes first, as all else rests on it."""
    if (start := evaluation.start.quantities) is not None and not start.breach():
        for name in ("gm", "kg"):
            writer.show(start, name)


@explains("inclining")
def gm_by_inclining(writer: Writer, quantities: Quantities, name: str) -> None:
    writer.show(quantities, "displacement")
    fit, words = FIT(quantities), writer.words
    # One reading is worked in sizes, and several to the side that her axes count as positive.
    side = words.axes.y_sign
    if fit.is_single and type(fit.swings[0].moment) is not Ratio:
        side = 1.0 if fit.swings[0].moment > 0 else -1.0
    fit = Fit([one._replace(moment=side * one.moment, deflection=side * one.deflection) for one in fit.swings])
    values = {"displacement": quantities["displacement"]}
    if fit.is_single:
        values |= {"inclining_moment": fit.swings[0].moment, "inclining_tangent": _write_reading(writer, fit)}
        links, comment = writer.worked(inclining.GM_BY_ONE_READING, values), words("inclining.one_reading")
    else:
        formula = inclining.GM_BY_SLOPE.printed
        pieces = {
            "displacement": writer.number(values["displacement"], "t"),
            "inclining_slope": _write_line(writer, fit),
        }
        links, comment = (formula.in_symbols, formula.fill(pieces)), words("inclining.by_slope")
    if quantities["fsm"] != 0:
        comment += " " + words("inclining.fluid")
    writer.result(quantities, name, quantities[name], links, comment)


def _as_written(writer: Writer, reading: int, moment: Scalar) -> list[Piece]:
    """The weight times its distance, where the request gives the moment so and in the units of the working."""
    test = writer.words.question.initial.inclining
    assert test is not None
    tree = test.moments[reading].parsed.tree
    if type(tree) is not Product or type(moment) is Ratio:
        return []
    factors, product = [], 1.0
    for sign, factor in tree.factors:
        if sign != "*" or type(factor) is not Numeral:
            return []
        factors.append(number(factor.value))
        product *= factor.value
    if not isclose(product, abs(shown := writer.words.shown(moment, "t·m"))):
        return []
    text, latex = " × ".join(one.text for one in factors), r" \times ".join(one.latex for one in factors)
    return [Piece(text, latex, PRODUCT) if shown > 0 else Piece(f"−{text}", f"-{latex}", PRODUCT)]


def _in_inches(writer: Writer, swing: Swing) -> list[Piece]:
    """A deflection that is read in inches, over 12, where the working is in feet."""
    test = writer.words.question.initial.inclining
    assert test is not None
    unit = test.deflections[swing.reading][swing.pendulum].unit
    if not writer.words.imperial or unit != "in" or type(swing.deflection) is Ratio or not swing.deflection:
        return []
    inches = number(swing.deflection / INCH)
    return [Piece(f"{inches.text} / 12", rf"\frac{{{inches.latex}}}{{12}}", PRODUCT)]


def _write_reading(writer: Writer, fit: Fit) -> Scalar:
    """Gives tan φ: the mean, of several pendulums."""
    words, moment, lines = writer.words, fit.swings[0].moment, []
    if product := _as_written(writer, 0, moment):
        lines.append(writer.line("inclining_moment", moment, product))
    for one in fit.swings:
        if inches := _in_inches(writer, one):
            lines.append(writer.line("deflection", one.deflection, inches))
        links = writer.worked(inclining.TANGENT, {"deflection": one.deflection, "pendulum_length": one.length})
        lines.append(writer.line("inclining_tangent", one.tangent, links))
    mean, comment = inclining.MEAN_TANGENT(fit.sums), words("inclining.pendulum")
    if len(fit.swings) > 1:
        terms = [writer.number(one.tangent, "").held(PRODUCT) for one in fit.swings]
        total = Piece(" + ".join(one.text for one in terms), " + ".join(one.latex for one in terms), 0)
        formula = inclining.MEAN_TANGENT.printed
        filled = formula.fill({"sum_of_tangents": total, "point_count": number(len(terms))})
        lines.append(writer.line("inclining_tangent", mean, [formula.in_symbols, filled]))
        comment += " " + words("inclining.mean")
    writer.add("inclining", words("title.inclining"), comment, lines, early=writer.changes)
    return mean


def _write_line(writer: Writer, fit: Fit) -> Piece:
    """Gives the slope, with five digits however small it is."""
    words, sums, cell, rows = writer.words, fit.sums, writer.cell, []
    for one in fit.swings:
        moment = chain(*_as_written(writer, one.reading, one.moment), writer.number(one.moment, "t·m")).text
        deflection = chain(*_in_inches(writer, one), writer.number(one.deflection, "m")).text
        rows.append([str(one.reading + 1), moment, cell(one.length, "m"), deflection])
        rows[-1] += [
            cell(one.tangent, ""),
            cell(one.moment * one.moment, "t²·m²"),
            cell(one.moment * one.tangent, "t·m"),
        ]
    totals = [cell(sums[f"sum_of_{name}"], f"sum_of_{name}") for name in ("moments", "tangents", "squares", "products")]
    rows.append([words("column.total"), totals[0], "", "", *totals[1:]])
    keys = ("reading", "moment", "length", "deflection", "tangent", "square", "product")
    table = StepTable([words(f"inclining.column_{key}") for key in keys], rows, True)
    comment = words("inclining.table", side=words(f"inclining.{'port' if words.axes.y_sign > 0 else 'starboard'}"))
    readings = number(fit.swings[-1].reading + 1), number(fit.swings[-1].pendulum + 1)
    product = Piece(" × ".join(one.text for one in readings), r" \times ".join(one.latex for one in readings))
    count = writer.line("point_count", len(fit.swings), [product] if fit.swings[-1].pendulum else [])
    writer.add("inclining", words("title.inclining"), comment, [count], table=table, early=writer.changes)

    slope = writer.number(fit.slope, "inclining_slope")
    if type(fit.slope) is not Ratio:
        slope = Piece(text := digits(words.shown(fit.slope, "inclining_slope")), text)
    line = chain(symbol("inclining_slope"), *writer.worked(inclining.SLOPE, sums), slope)
    line = line if type(fit.slope) is Ratio else writer.measured(line, "inclining_slope")
    writer.add("slope", words("title.inclining_slope"), words("inclining.slope"), [line], early=writer.changes)
    return slope
