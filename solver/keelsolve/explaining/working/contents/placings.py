"""The steps that open a working: her own axes, and the positions that were given from another origin or by a frame."""

import re
from collections.abc import Mapping

from keelsolve.explaining.working.writing.translating import translated
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas.printing import PRODUCT, Piece
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Formula
from keelsolve.problem.solution import Step, StepTable
from keelsolve.problem.syntax import FIXED

_MOST_ROWS = 30
_OF_THE_QUESTION = ("/state/", "/changes/", "/stages/", "/targets/")
# A step with one of these in its id uses positions along her.
_ALONG = re.compile("trim|lc[bfg]|moment_x|mark|girder|point|holds|draft_[af]p")


def with_openings(writer: Writer) -> list[Step]:
    """They are written last, as only the finished steps show which positions are used."""
    words, steps = writer.words, writer.steps
    writer.steps = []
    if words.own_axes:
        _write_axes(writer)
    if words.question.placings and any(_ALONG.search(step.id) for step in steps):
        _write_placings(writer, steps)
    return writer.steps + steps


def _write_axes(writer: Writer) -> None:
    """A shape has centres at midship that no table gives."""
    words, comment, lines = writer.words, writer.words("step.axes"), []
    if (half := abs(words.axes.origin)) and words.question.ship.hull.has_shape:
        length = writer.number(2 * half, "m")
        halved = Piece("L / 2", r"\frac{L}{2}"), Piece(f"{length.text} / 2", rf"\frac{{{length.latex}}}{{2}}")
        comment = f"{comment} {words('notation.midship')}"
        lines = [writer.measured(chain(*halved, writer.number(half, "m")), "m")]
    writer.add("axes", words("title.axes"), comment, lines, early=True)


def _write_placings(writer: Writer, steps: list[Step]) -> None:
    words, question = writer.words, writer.words.question
    printed: set[str] = set()
    if not all(formula.pointer.startswith(_OF_THE_QUESTION) for _, formula in question.placings):
        rows_shown = [" ".join(row) for step in steps if step.table for row in step.table.rows]
        printed.update(re.findall(r"−?\d+(?:\.\d+)?", " ".join([*rows_shown, *(step.text for step in steps)])))
    unknowns = {one.name: Ratio.variable(index) for index, one in enumerate(question.unknowns)}
    values, rows = {**question.problem.parameters, **unknowns}, {}
    for text, formula in question.placings:
        if FIXED in formula.parsed.names:
            continue
        # A vessel has many places that no step uses.
        if formula.pointer.startswith(_OF_THE_QUESTION) or writer.cell(formula(values), "lcg") in printed:
            rows[translated(" ".join(text.split()), words.language)] = _converted(writer, formula, values)
    if rows:
        table = StepTable(
            [words("notation.given_as"), words("column.lever_x")], [*map(list, rows.items())][:_MOST_ROWS]
        )
        writer.add("positions", words("notation.positions_title"), words("notation.positions"), table=table, early=True)


def _converted(writer: Writer, formula: Formula, values: Mapping[str, Scalar]) -> str:
    """`−120 / 2 + 80 = 20`: where it is measured from, and then its distance from there."""
    words, place = writer.words, formula(values)
    start, result = writer.cell(formula.offset, "lcg"), writer.cell(place, "lcg")
    length = words.question.ship.constants.get("lpp")
    if formula.frame is None and length and abs(formula.offset - words.axes.origin) < 0.75 * length:
        start = f"{'−' * start.startswith('−')}{writer.cell(length, 'm')} / 2"
    sign = formula.sign * words.axes.x_sign
    distance = formula.sign * (place - formula.offset)
    if type(distance) is not Ratio and distance < 0:
        sign, distance = -sign, -distance
    step = "" if distance == 0 else f" {'+' if sign > 0 else '−'} {writer.number(distance, 'm').held(PRODUCT).text}"
    return result if start + step == result else f"{start}{step} = {result}"
