"""Steps of expressions: each lever and area that one reads, the expression with its numbers, and the constraints."""

from keelsolve.explaining.answer.expressions import sides_of
from keelsolve.explaining.working.condition.areas import by_simpson, in_degrees
from keelsolve.explaining.working.condition.levers import show_weight, worked_lever
from keelsolve.explaining.working.wording.asked import sole_path
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.numerals import measured, number
from keelsolve.explaining.working.writing.typesetting import in_numbers, in_symbols
from keelsolve.explaining.working.writing.writer import Writer, chain, symbol
from keelsolve.formulas.printing import PRODUCT, Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.grounding import as_stated
from keelsolve.physics.hulls.levers import Leaning
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable
from keelsolve.problem.syntax import Call, Named, Node, Numeral, nodes_in, parts_of
from keelsolve.solving.engines.driver import meets
from keelsolve.solving.question.dimensions import dimension_of, unit_name, unit_of
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.expression import FUNCTIONS, Expression, Valuation, is_numeric

# Degrees. Ends nearer than this have no area between them.
_NO_RANGE = 1e-6


def write_constraints(writer: Writer, reasons: Reasons, place: int) -> None:
    words, evaluation = writer.words, reasons.evaluation
    rows, all_met = [], True
    for constraint in words.question.checkpoints[place].constraints:
        expression = constraint.expression
        if lines := _worked(writer, expression, evaluation, place):
            title = words("expression.constraint", text=expression.text)
            writer.add("constraint", title, _comment(writer, expression), lines)
        met = all(meets(key, evaluation.margins[key]) for key in constraint.keys_in(evaluation.margins))
        demand = words.marked(expression.text, constraint.pointer)
        rows.append(
            [demand, words.standing(expression, evaluation, place), words("word.met" if met else "word.not_met")]
        )
        all_met = all_met and met
    table = StepTable([words("expression.column"), words("column.found"), words("column.verdict")], rows)
    comment = words("expression.met" if all_met else "expression.not_met")
    writer.add("constraints", words("expression.constraints"), comment, table=table)


def write_value(writer: Writer, id: str, expression: Expression, evaluation: Evaluation) -> None:
    """Of the final condition. `id` says whether it is the `objective`, or one to `find`."""
    words, (value,), unit = writer.words, sides_of(expression, evaluation), unit_of(expression)
    lines, comment = _worked(writer, expression, evaluation, -1), _comment(writer, expression)
    if value is None:
        comment = words("expression.does_not_exist")
    elif not lines:
        lines = [
            writer.measured(
                chain(in_symbols(expression, expression.written.sides[0]), writer.number(value, unit)), unit
            )
        ]
    text = words.noun(path) if (path := sole_path(expression)) else expression.text
    writer.add(id, words(f"expression.{id}", text=text), comment, lines, value, unit)


def _comment(writer: Writer, expression: Expression) -> str:
    """Its numbers stand as they were written, and so are not in feet."""
    has_numbers = any(type(part) is Numeral for side in expression.written.sides for part in nodes_in(side))
    return writer.words("notation.metric_numbers") if writer.words.imperial and has_numbers else ""


def _worked(writer: Writer, expression: Expression, evaluation: Evaluation, place: int) -> list[Piece]:
    """A line for each side that has any arithmetic, after the steps for what it names."""
    quantities = evaluation.floated[place]
    valuation = Valuation(expression, quantities, evaluation.trial.values)
    for path in expression.paths.values():
        if not path.needs_no_hull:
            writer.show(quantities, as_stated(quantities, path.name))
    for side in expression.written.sides:
        _write_calls(writer, valuation, side)
    lines = []
    for side, value in zip(expression.written.sides, sides_of(expression, evaluation, place), strict=True):
        if value is not None and not (type(side) is Named or is_numeric(side) or _is_of_curve(side)):
            line = _chained(writer, valuation, side, value)
            lines.append(writer.measured(line, unit_name(dimension_of(expression, side))))
    return lines


def _chained(writer: Writer, valuation: Valuation, node: Node, value: float) -> Piece:
    """In symbols, with the numbers put in, with the arguments of each function worked out, and its value."""
    calls = [one for one in nodes_in(node) if type(one) is Call]
    arguments = [argument for call in calls for argument in call.arguments]
    words, unit = writer.words, unit_name(dimension_of(valuation.expression, node))
    links = in_numbers(words, valuation, node), in_numbers(words, valuation, node, arguments.__contains__)
    return chain(in_symbols(valuation.expression, node), *links, number(words.shown(value, unit)))


def _is_of_curve(node: Node) -> bool:
    return type(node) is Call and FUNCTIONS[node.function].unit is not None


def _write_calls(writer: Writer, valuation: Valuation, node: Node) -> None:
    """A step for each lever and area in it."""
    if type(node) is not Call or not _is_of_curve(node):
        for part in parts_of(node):
            _write_calls(writer, valuation, part)
        return
    quantities, (leaning, inner) = valuation.quantities, valuation.leaning(node)
    for argument in node.arguments:
        _write_calls(writer, inner, argument)
    angles, value = [inner.of(argument) for argument in node.arguments], valuation.of(node)
    if not known(value) or not writer.first_time(quantities, f"{node.function}{angles}"):
        return
    if leaning.has_curve:
        show_weight(writer, quantities)
    for name in ("curve",) if leaning.has_curve else ("gm", "bm", "tcg"):
        writer.show(quantities, name)
    pairs = zip(node.arguments, angles, strict=True)
    ends = [measured(_chained(writer, inner, one, angle), "deg") for one, angle in pairs if not is_numeric(one)]
    if node.function == "gz":
        _write_lever(writer, quantities, leaning, ends, angles[0])
    else:
        _write_area(writer, quantities, leaning, node.function, ends, angles, value)


def _write_lever(writer: Writer, quantities: Quantities, leaning: Leaning, lines: list[Piece], angle: float) -> None:
    words, lever, relation = writer.words, leaning.lever(angle), heel.gz_relation(quantities)
    if leaning.has_curve:
        line, comment = worked_lever(writer, quantities, angle), words("expression.lever_by_curve")
    else:
        line = chain(symbol("gz"), *_by_formula(writer, relation, leaning, angle), writer.number(lever, "m"))
        comment = words(f"relation.{relation.id}")
    title = words("expression.lever", angle=in_degrees(angle))
    writer.add("gz_at", title, comment, [*lines, writer.measured(line, "m")], lever, "m")


def _by_formula(writer: Writer, relation: Relation, leaning: Leaning, angle: float) -> tuple[Piece, Piece]:
    terms = leaning.terms(angle)
    return writer.worked(relation.without(frozenset(["tcg"] if abs(terms["tcg"]) <= heel.NO_LEVER else [])), terms)


def _write_area(
    writer: Writer,
    quantities: Quantities,
    leaning: Leaning,
    function: str,
    lines: list[Piece],
    angles: list[float],
    area: float,
) -> None:
    words, (start, end), table, letter = writer.words, angles, None, symbol("area_to")
    title = words(f"expression.{function}", start=in_degrees(start), end=in_degrees(end))
    links = []
    if end - start < _NO_RANGE:
        comment = words("expression.no_range" if start - end < _NO_RANGE else "expression.reversed")
    elif function == "area" and not leaning.has_curve:
        comment, relation = words(f"expression.{leaning.area_relation.id}"), leaning.area_relation
        areas = [writer.number(relation(leaning.terms(angle)), "m·rad") for angle in (end, start)]
        for angle, its in zip((end, start), areas, strict=True) if start else ():
            at = number(angle, "deg")
            name = Piece(f"A({at.text})", f"A({at.latex})")
            lines.append(chain(name, *_by_formula(writer, relation, leaning, angle), its))
        less = areas[1].held(PRODUCT)
        difference = Piece(f"{areas[0].text} − {less.text}", f"{areas[0].latex} - {less.latex}")
        links = [difference] if start else [*_by_formula(writer, relation, leaning, end)]
    else:
        height, comment = "GZ", words("expression.under_curve")
        if function == "residual":
            writer.show(quantities, "heeling_arm")
            height = words("criteria.gz_less_arm")
            comment = words("expression.over_arm", law=words(f"step.law_{quantities.heeling_law}"))
        sentence, simpson, table = by_simpson(
            words, "A", height, lambda heels: [*map(leaning.lever, heels)], start, end
        )
        comment, lines = f"{comment} {sentence}", [*lines, simpson]
    last = writer.measured(chain(letter, *links, writer.number(area, "m·rad")), "m·rad")
    writer.add(function, title, comment, [*lines, last], area, "m·rad", table)
