"""Where no formula gives the unknowns: her condition at trial values that close in on the answer."""

from collections.abc import Sequence
from math import floor, log10

from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.closing import either_side
from keelsolve.explaining.working.writing.numerals import distinct
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas.scalars.missing import known
from keelsolve.problem.errors import InputError
from keelsolve.problem.solution import StepTable
from keelsolve.ship.trial import Key
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.engines.program import OutOfTime, Program
from keelsolve.solving.question.dimensions import unit_of

_MOST_MEASURES = 4
_MOST_UNKNOWNS = 6


def write_trials(writer: Writer, result: Result, keys: Sequence[Key], reasons: Reasons) -> None:
    """`keys` are the demands that hold the answer. With none, it is the best of her objective."""
    program, words = result.program, writer.words
    assert program is not None
    unknowns, objective = program.question.unknowns, program.question.objective
    keys, rows = keys[: max(_MOST_MEASURES, len(unknowns))], []
    optimum = objective.expression if objective and not keys else None
    for values in _trial_values(writer, program, result.point) if len(unknowns) <= _MOST_UNKNOWNS else ():
        point = [*values, *result.point[len(values) :]]
        try:
            evaluation = result.evaluation if point == result.point else program.evaluate(point)
        except (OutOfTime, InputError):
            continue
        if evaluation and not evaluation.breach() and _can_be(evaluation.margins):
            measures = [(reasons.measure(key, evaluation), reasons.unit(key)) for key in keys]
            measures += [(evaluation.objective, unit_of(optimum))] if optimum else []
            tried = [(value, unknown.unit) for value, unknown in zip(values, unknowns, strict=True)]
            rows.append([writer.cell(one if known(one) else None, unit) for one, unit in (*tried, *measures)])
    columns = [words.heading(unknown.name, unknown.unit) for unknown in unknowns] + [*map(reasons.column, keys)]
    if optimum:
        columns.append(words.heading(optimum.text, unit_of(optimum)))
        comment = words("derivation.trials_for_best", objective=optimum.text)
    else:
        demands = words.listed(distinct([reasons.demand(key) for key in keys]))
        comment = words("step.trials" if len(unknowns) == 1 else "step.trials_together", demands=demands)
    if rows:
        comment = f"{comment} {words('derivation.last_trials')}"
    writer.add("trials", words("title.trials"), comment, table=StepTable(columns, rows) if rows else None)


def _can_be(margins: dict[Key, float | None]) -> bool:
    """No mass is negative, and no tank overflows."""
    tags = ("not_negative", "positive", "empty", "full")
    return all(margin is None or margin > -1e-6 for key, margin in margins.items() if key.tag in tags)


def _trial_values(writer: Writer, program: Program, answer: list[float]) -> list[list[float]]:
    """Round in the units that are printed. The answer comes last."""
    unknowns = program.question.unknowns
    answer, sizes = answer[: len(unknowns)], [1 / writer.words.shown(1.0, one.unit) for one in unknowns]
    least = [1e-3 * scale.size for scale in program.scales]
    if len(unknowns) > 1:
        trials = [
            [
                value if unknown.integer else size * _to_figures(value / size, small / size, figures)
                for value, unknown, size, small in zip(answer, unknowns, sizes, least, strict=False)
            ]
            for figures in (1, 2, 3)
        ]
    elif unknowns[0].integer:
        trials = [[answer[0] - 1], [answer[0] + 1]]
    else:
        trials = [[sizes[0] * value] for value in either_side(answer[0] / sizes[0], least[0] / sizes[0])]
    apart = [
        tuple(trial)
        for trial in trials
        if any(abs(one - other) > 1e-5 * max(abs(other), 1e-3) for one, other in zip(trial, answer, strict=True))
    ]
    return [*map(list, distinct(apart)), answer]


def _to_figures(value: float, least_size: float, figures: int) -> float:
    return round(value, figures - 1 - floor(log10(max(abs(value), least_size, 1e-9))))
