"""Whether an answer has sensitivities, and their units."""

from functools import lru_cache
from operator import attrgetter

from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.reading import Question

_IS_INTEGER = attrgetter("integer")


def has_sensitivities(question: Question, result: Result) -> bool:
    """A whole number has no derivative."""
    if result.status != "solved":
        return False
    if question.ballastings:
        return True
    return question.objective is not None and not all(map(_IS_INTEGER, question.unknowns))


def objective_unit(question: Question, result: Result | None = None) -> str:
    """With no objective, that of what the ballast changes make least. For the fewest tanks it is the mass pumped."""
    if question.objective:
        expression = question.objective.expression
        return expression.units[expression.text] if expression.text in expression.units else unit_of(expression)
    # Where no surface can change, the search has passed on to the mass.
    goals = [result.goal] if result else [one.source.minimize for one in question.ballastings]
    return "t·m" if "free_surface" in goals else "t"


@lru_cache(maxsize=256)
def unit_per(objective: str, limit: str) -> str:
    """Nothing cancels: `t/t` says what it is a rate of. A count, or a unit that cannot be told, is 1."""
    above = f"({objective})" if "/" in objective and limit else objective or "1"
    return f"{above}/({limit})" if {"·", "/", "."} & set(limit) else f"{above}/{limit}" if limit else above
