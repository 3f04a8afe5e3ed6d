"""What the request's `report` asks to be told: each `find`, and her levers at a few `heel_angles`."""

from keelsolve.explaining.answer.expressions import sides_of
from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.explaining.working.writing.words import Words
from keelsolve.problem.condition import Condition
from keelsolve.problem.syntax import Named
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.expression import Expression
from keelsolve.solving.question.paths import Path

# More than these are a curve, which is left to its table.
_MOST_ANGLES = 3


def sole_path(expression: Expression) -> Path | None:
    """Of one that is no more than the name of a quantity."""
    side = expression.written.sides[0]
    return expression.paths.get(side.name) if type(side) is Named else None


def found_values(words: Words, evaluation: Evaluation, outcome: str, gm_is_said: bool) -> list[str]:
    """A clause for each `find` that the `outcome` has not told already."""
    clauses = []
    for expression in words.question.find:
        value, path = sides_of(expression, evaluation)[0], sole_path(expression)
        # A place or a side is given in the vessel's axes, and keeps its sign.
        if path is None or value is None or path.kind.axis not in (None, "z"):
            clauses.append(words.stated(words.noun(path) if path else expression.text, value, unit_of(expression)))
            continue
        noun, amount = words.noun(path), words.value(path, value)
        if f"{noun} {amount}" not in outcome and not (gm_is_said and path.text == "gm"):
            clauses.append(words("expression.is", text=noun, value=amount))
    return clauses


def levers(words: Words, after: Condition | None) -> list[str]:
    """GZ at each angle that no target or `find` names, and at a single angle the righting moment too."""
    question = words.question
    if not (question.heel_angles and after and after.gz) or len(after.gz) > _MOST_ANGLES:
        return []
    paths = [*question.checkpoints[-1].paths, *(path for one in question.find for path in one.paths.values())]
    clauses = []
    for point in after.gz:
        if any(path.angle == point.heel for path in paths):
            continue
        values = [("gz", point.gz, "m")]
        if len(after.gz) == 1 and point.righting_moment is not None:
            values.append(("righting_moment", point.righting_moment, "t·m"))
        for name, value, unit in values:
            clauses.append(words.stated(words(f"noun.{name}_at", angle=figure(point.heel)), value, unit))
    return clauses
