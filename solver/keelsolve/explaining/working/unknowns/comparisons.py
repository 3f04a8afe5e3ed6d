"""How expressions settled the unknowns: each governing constraint, and each tie in the objective, as an equation."""

from itertools import pairwise
from math import isclose

from keelsolve.explaining.working.equating.equations import Equation, rearranged
from keelsolve.explaining.working.writing import quotients
from keelsolve.explaining.working.writing.quotients import Form
from keelsolve.explaining.working.writing.typesetting import in_symbols, typeset
from keelsolve.explaining.working.writing.writer import Writer, compared
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import number_at
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.grounding import as_stated
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.grammar import SIGNS
from keelsolve.problem.syntax import Call, Named, Node, Product, Sum
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.expression import Expression, Valuation
from keelsolve.solving.question.without_hull import unfloated

# Pieces of an objective within this share of it are equal to it.
_TIED = 1e-7
_MOST_TIES = 6


def write_comparison(
    writer: Writer, symbolic: Evaluation, place: int, constraint: Comparison, piece: int, positive: bool
) -> Equation | None:
    """Of one `piece`, if it has several. `positive` says that its denominator is."""
    words, source, sense = writer.words, constraint.expression, constraint.sense if positive else 0.0
    valuation = Valuation(source, _shown(writer, symbolic, place, source), symbolic.trial.values)
    excesses, (first, second) = constraint.excesses(valuation), source.written.sides
    in_pieces = len(excesses) > 1 or len(source.curve_calls) < len(source.written.calls)
    sign, unit = SIGNS[sense], unit_of(source)
    lines = [compared(in_symbols(source, first), sign, in_symbols(source, second))]
    written = _Written(writer, valuation)
    if written.comes_to(excesses[piece], unit):
        lines.append(compared(written.piece(first), sign, written.piece(second)))
        left, right = written.form(first), written.form(second)
    else:
        values = (excesses[piece], 0.0) if in_pieces else (valuation.of(first), valuation.of(second))
        left, right = (writer.algebra.form(value, unit) for value in values)
    lines.append(compared(quotients.printed(left, writer.names), sign, quotients.printed(right, writer.names)))
    title = words("expression.equation", text=source.text)
    comment = words("expression.piece" if in_pieces else "expression.put_in")
    return rearranged(writer, (left, right, lines), sense, bool(constraint.sense), title, comment)


class _Written:
    """A constraint with each quantity in it as that was last written. `abs`, `min` and `max` are as at the answer."""

    def __init__(self, writer: Writer, valuation: Valuation) -> None:
        self._writer, self._valuation = writer, valuation
        self._answer = list(writer.algebra.answers.values())

    def comes_to(self, excess: Scalar, unit: str) -> bool:
        """Whether this is that piece of it. It is not where two pieces tie, or its bare numbers are in other units."""
        source = self._valuation.expression
        if source.curve_calls:
            return False
        near = [value + 0.37 * (index + 1) for index, value in enumerate(self._answer)]
        try:
            left, right = (quotients.value_at(self.form(side), near) for side in source.written.sides)
            return isclose(left - right, number_at(self._writer.words.shown(excess, unit), near), abs_tol=1e-9)
        except (NotAlgebraic, ZeroDivisionError):
            return False

    def piece(self, node: Node) -> Piece:
        def filling(part: Node) -> Piece | None:
            return quotients.printed(self.form(part), self._writer.names) if type(part) in (Named, Call) else None

        return typeset(node, filling)

    def form(self, node: Node) -> Form:
        if type(node) is Sum:
            total: Form = ()
            for sign, term in node.terms:
                total = quotients.added(total, self.form(term), -1.0 if sign == "-" else 1.0)
            return total
        if type(node) is Product:
            product = self.form(node.factors[0][1])
            for sign, factor in node.factors[1:]:
                product = (quotients.multiplied if sign == "*" else quotients.divided)(product, self.form(factor))
            return product
        if type(node) is Call:
            forms = [self.form(argument) for argument in node.arguments]
            forms += [quotients.added((), forms[0], -1.0)] * (node.function == "abs")
            pick = min if node.function == "min" else max
            return pick(forms, key=lambda form: quotients.value_at(form, self._answer))
        path = self._valuation.expression.paths.get(node.name) if type(node) is Named else None
        if path and (kept := self._writer.algebra.kept(path.value(self._valuation.quantities), path.text)):
            return kept[0]
        return quotients.form_of(self._valuation.of(node))


def write_ties(writer: Writer, symbolic: Evaluation, answer: Evaluation) -> list[Equation]:
    """The worst of several values is best where no one of them can gain but at another's cost."""
    objective, best, words = writer.words.question.objective, answer.objective, writer.words
    if objective is None or best is None:
        return []
    point = answer.trial.point
    tied = [one for one in symbolic.objective_pieces if abs(number_at(one, point) - best) <= _TIED * (1 + abs(best))]
    equations = []
    for left, right in pairwise(tied[:_MOST_TIES]):
        _shown(writer, symbolic, -1, objective.expression)
        unit = unit_of(objective.expression)
        line = compared(writer.number(left, unit), "=", writer.number(right, unit))
        title = words("expression.objective", text=objective.text)
        equations.append(rearranged(writer, (left, right, [line]), 0.0, False, title, words("expression.tie"), unit))
    return [one for one in equations if one]


def _shown(writer: Writer, symbolic: Evaluation, place: int, source: Expression) -> Quantities:
    """The condition in symbols, after the steps for what an expression names in it."""
    # Where she cannot be floated in symbols, only what needs no hull is algebraic.
    quantities = symbolic.floated[place] if symbolic.floated else unfloated(symbolic.loadings[place])
    for path in source.paths.values():
        if not path.needs_no_hull:
            writer.show(quantities, as_stated(quantities, path.name))
    return quantities
