"""An area under a curve of levers, by Simpson's first rule on a few ordinates: a check by hand of the one found."""

from collections.abc import Callable
from math import ceil, radians

from keelsolve.explaining.working.condition.levers import in_column
from keelsolve.explaining.working.writing.numerals import figure, number
from keelsolve.explaining.working.writing.words import Words
from keelsolve.formulas.printing import Piece
from keelsolve.problem.solution import StepTable

# Degrees. Strips of this width give an area by hand to a few parts in a thousand.
_WIDEST_STRIP = 6.0


def in_degrees(angle: float) -> str:
    return figure(round(angle, 2)) + "°"


def by_simpson(
    words: Words, letter: str, height: str, levers_at: Callable[[list[float]], list[float]], start: float, end: float
) -> tuple[str, Piece, StepTable]:
    """A sentence, the line that sums it, and its table. `height` heads the column of levers."""
    strips = 2 * ceil((end - start) / (2 * _WIDEST_STRIP))
    spacing = (end - start) / strips
    heels = [start + spacing * place for place in range(strips)] + [end]
    multipliers = [1, *([4, 2] * (strips // 2))[:-1], 1]
    levers = [words.shown(lever, "m") for lever in levers_at(heels)]
    total = sum(lever * multiplier for lever, multiplier in zip(levers, multipliers, strict=True))
    rows = [
        [in_column(heel, 2), in_column(lever), str(multiplier), in_column(lever * multiplier)]
        for heel, lever, multiplier in zip(heels, levers, multipliers, strict=True)
    ]
    rows.append([words("column.total"), "", "", in_column(total)])
    columns = [
        words("column.heel"),
        words.heading(height, "m"),
        words("criteria.multiplier"),
        words("criteria.product"),
    ]
    # Areas in feet are by degrees.
    step = spacing if words.imperial else radians(spacing)
    h, by_hand, summed = number(step), number(step * total / 3), number(total).held(2)
    simpson = Piece(
        f"{letter} ≈ h / 3 × Σ = {h.text} / 3 × {summed.text} = {by_hand.text}",
        rf"{letter} \approx \frac{{h}}{{3}} \times \Sigma = \frac{{{h.latex}}}{{3}} \times {summed.latex}"
        f" = {by_hand.latex}",
    )
    sentence = words("criteria.simpson", degrees=in_degrees(spacing), radians=h.text)
    return sentence, simpson, StepTable(columns, rows, True)
