"""Closing in on a root as a person does: a round value either side of it, and then a figure more."""

from collections.abc import Callable
from math import floor, log10

from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.problem.solution import StepTable


def either_side(root: float, least_size: float = 1e-3) -> list[float]:
    """To two figures, and then to three. A root smaller than `least_size` is approached as if it were that size."""
    place = floor(log10(max(abs(root), least_size)))
    values: list[float] = []
    for step in (10.0 ** (place - 1), 10.0 ** (place - 2)):
        below = floor(root / step + 1e-6)
        is_round = abs(below * step - root) < 1e-3 * step
        values += [round(count * step, 2 - place) for count in (below - is_round, below + 1)]
    return list(dict.fromkeys(values))


def closing_table(columns: list[str], function: Callable[[float], float], root: float) -> StepTable:
    return StepTable(columns, [[figure(at), figure(function(at))] for at in (*either_side(root), root)])


def print_alike(one: float, other: float) -> bool:
    """Whether they differ by less than half of the last figure that is printed."""
    size = max(abs(one), abs(other), 1e-4)
    return abs(one - other) <= min(0.5 * 10.0 ** (floor(log10(size)) - (4 if size >= 1 else 3)), 0.05)
