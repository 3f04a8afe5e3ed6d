"""The partial derivative by one tank's level: only what feels more than the five totals is judged again."""

from collections.abc import Sequence
from copy import copy

from msgspec.structs import replace

from keelsolve.formulas.quantities import QUANTITIES
from keelsolve.physics.quantities import PIECES
from keelsolve.physics.tank import Level
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.judging import judge, judge_objective
from keelsolve.solving.question.rule_options import feels_levels

_OF_LEVELS = [
    "girder",
    *(name + ending for name, one in QUANTITIES.items() if one.depends_on == "levels" for ending in ("", PIECES)),
]


class LevelJudge:
    def __init__(self, evaluator: Evaluator) -> None:
        checkpoints = [
            replace(
                one,
                targets=[target for target in one.targets if target.path.depends_on == "levels"],
                constraints=[
                    its
                    for its in one.constraints
                    if any(path.depends_on == "levels" for path in its.expression.paths.values())
                ],
                criteria={name: its for name, its in one.criteria.items() if feels_levels(name, its)},
            )
            for one in evaluator.question.checkpoints
        ]
        self._evaluator = copy(evaluator)
        self._evaluator.question = replace(evaluator.question, checkpoints=checkpoints)

    def nudged(self, judged: Evaluation, places: Sequence[int], place: int, level: Level) -> Evaluation:
        """These checkpoints of `judged`, with a level at one of them that is very near to its own."""
        before = judged.floated[place]
        after = before.without(_OF_LEVELS, before.loading.nudged(level))
        floated = [after if one is before else one for one in judged.floated]
        part = replace(judged, margins={}, floated=floated, assessments={}, limits={}, objective=None)
        for one in places:
            judge(self._evaluator.question, part, one)
        if len(floated) - 1 in places:
            judge_objective(self._evaluator.question, part)
        return part
