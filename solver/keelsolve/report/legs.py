"""A solution stage by stage."""

from typing import NamedTuple

from keelsolve.problem.request import Flood, Problem
from keelsolve.problem.solution import Nearest, Solution, StageResult, TidierPlan
from keelsolve.report.labels import stage_title
from keelsolve.report.words import ReportWords

Outcome = Solution | Nearest | StageResult | TidierPlan


class Leg(NamedTuple):
    """A stage, or the whole problem if it has none. `suffix` follows a title to say which."""

    suffix: str
    outcome: Outcome


def legs_of(solution: Solution, words: ReportWords) -> list[Leg]:
    """Of the answer; or, where there is none, of the nearest that she can get."""
    return legs_in(solution.nearest or solution, words)


def legs_in(outcome: Solution | Nearest | TidierPlan, words: ReportWords) -> list[Leg]:
    stages = enumerate(outcome.stages or ())
    return [Leg(f": {stage_title(stage.name, place, words)}", stage) for place, stage in stages] or [Leg("", outcome)]


def flooded_by_stage(problem: Problem) -> list[list[str]]:
    """The ids of the spaces that are open to the sea at the end of each."""
    flooded: list[list[str]] = [[]]
    for changes in [stage.changes for stage in problem.stages] if problem.stages else [problem.changes]:
        flooded.append(flooded[-1] + [change.space for change in changes if isinstance(change, Flood)])
    return flooded[1:]
