"""Her hull girder in each condition of a solution, which itself holds only the peaks.

Her weights are those of the request at the values found, and her tanks are as the solution leaves them.
"""

from itertools import chain
from typing import NamedTuple

from keelsolve.explaining.working.writing.peaks import waters_of
from keelsolve.physics.strength.beam import Weights
from keelsolve.physics.strength.girder import Girder, Structure, Waters
from keelsolve.physics.strength.rules import STRUCTURE
from keelsolve.physics.strength.spread import spread_of
from keelsolve.problem.request import Ballast, Fill, Transfer
from keelsolve.problem.solution import Condition, Solution
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.is_code import IsCode
from keelsolve.ship.trial import Trial, Variables
from keelsolve.solving.question.reading import Question


class Loaded(NamedTuple):
    """`waters` are those whose limits it is held against."""

    girder: Girder
    waters: Waters | None


class Girders(NamedTuple):
    """By the number of a stage: at its end, and after each step of its plan if it has just one ballast change."""

    structure: Structure
    before: Loaded | None
    ends: dict[int, Loaded]
    steps: dict[int, list[Loaded | None]]


def tells_of_strength(solution: Solution) -> bool:
    outcome = solution.nearest or solution
    conditions = [solution.before, outcome.after, *(stage.after for stage in outcome.stages or ())]
    return any(one and one.bending is not None for one in conditions) or any(
        notice.code == "over_strength" for notice in solution.warnings
    )


def girders_of(question: Question, solution: Solution) -> Girders:
    problem, ship, outcome = question.problem, question.ship, solution.nearest or solution
    structure, answers = STRUCTURE(ship.constants), outcome.unknowns or {}
    is_answered = outcome.after is not None and answers.keys() == problem.unknowns.keys()
    if solution.before is None or (question.start_varies and not is_answered):
        return Girders(structure, None, {}, {})
    trial = Trial(Variables(list(answers)), problem.parameters, [one.value for one in answers.values()], strict=False)
    initial = question.initial.given(trial, [])[1]
    builder, lcf = LoadingBuilder(initial, initial.density), ship.axes.x_in(solution.before.lcf or 0.0)

    def loaded(builder: LoadingBuilder, condition: Condition | None, place: int) -> Loaded | None:
        if condition is None or (question.asks_strength and condition.bending is None):
            return None
        for id, found in (condition.tanks or {}).items():
            level = builder.level(ship.tanks[id])
            if abs(found.mass - level.mass) > 1e-6 or abs(found.percent - level.percent) > 1e-6:
                density = 100 * found.mass / (found.percent * level.tank.volumes[-1]) if found.percent > 1e-6 else 0.0
                builder.levels[id] = level._replace(mass=found.mass, density=density or level.density)
        weights = spread_of(builder.loading(trial), structure.lightship is not None, lcf)
        if not isinstance(weights, Weights):
            return None
        girder, sections = Girder(structure, weights, float(builder.density)), structure.sections
        floats = girder.immersion.is_balanced and (sections.whole or sections.headroom(girder.immersion) > -1e-4)
        return Loaded(girder, waters_of(question.checkpoints[place], structure)) if floats else None

    girders = Girders(structure, loaded(builder, solution.before, -1), {}, {})
    sources = chain(problem.changes, *(stage.changes for stage in problem.stages or ()))
    pumpings: list[tuple[LoadingBuilder, int]] = []
    for place, checkpoint in enumerate(question.checkpoints if is_answered else ()):
        for change, source in zip(
            (one for one in checkpoint.changes if type(one) is not IsCode), sources, strict=False
        ):
            if isinstance(source, Ballast):
                pumpings.append((builder.copy(), place))
            elif not isinstance(source, Fill | Transfer):
                change(builder, trial)
        if checkpoint.ends_stage:
            ending = outcome.stages[checkpoint.stage] if outcome.stages else outcome
            if len(pumpings) == 1:
                ((then, at),) = pumpings
                girders.steps[checkpoint.stage] = [loaded(then, step.after, at) for step in ending.plan or ()]
            if end := loaded(builder, ending.after, place):
                girders.ends[checkpoint.stage] = end
            pumpings = []
    return girders
