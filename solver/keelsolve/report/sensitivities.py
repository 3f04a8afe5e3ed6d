"""What each limit that binds costs: as a rate with its unit, and as a sentence."""

from collections.abc import Iterator
from math import copysign, floor, log10

from keelsolve.explaining.answer.sensitivities import objective_unit, unit_per
from keelsolve.explaining.working.writing.numerals import with_unit
from keelsolve.language.imperial import digits
from keelsolve.problem.grammar import parse_expression
from keelsolve.problem.request import Load
from keelsolve.problem.solution import CheckResult, ConstraintResult, TargetResult
from keelsolve.report.labels import label
from keelsolve.report.legs import Leg
from keelsolve.report.words import ReportWords
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.targets import Target

Judged = TargetResult | CheckResult | ConstraintResult

# A step that a person would think of, in each unit. In any other it is about a hundredth of the limit.
_STEPS = {"m": 0.01, "ft": 0.1, "deg": 0.1, "%": 1.0, "m·rad": 0.001, "ft·deg": 0.1, "s": 0.1}
# Of a mass or a moment.
_TRIFLE = 1e-3


class Costs:
    """Each sentence moves its limit the way that makes the objective worse.

    That is the safe way to read a multiplier: where another limit binds too, the way back may gain less, or nothing.
    """

    def __init__(self, question: Question, legs: list[Leg], words: ReportWords) -> None:
        self._question, self._words, self._unit = question, words, _priced_in(question, legs)
        objective = question.objective
        # +1 where more of the objective is worse.
        self._worse = objective.sign if objective else 1.0
        if objective is None:
            self._name = words("cost.pumped" if self._unit == "t" else "noun.fsm")
            self._effect = "pumping" if self._unit == "t" else "raises"
        elif objective.sign < 0 and (cargo := _cargo_named(question, objective.text)):
            self._name, self._effect = cargo, "of_cargo"
        else:
            is_quantity = objective.text in objective.expression.paths
            self._name = words.get(f"noun.{objective.text}", objective.text) if is_quantity else objective.text
            self._effect = "raises" if objective.sign > 0 else "lowers"

    def rate(self, result: Judged) -> str:
        if not result.sensitivity:
            return ""
        words, unit = self._words, result.unit or ""
        per = unit_per(words.unit(self._unit), words.unit(unit))
        return with_unit(digits(self._slope(result)), "" if per == "1" else per).replace("deg", "°", unit == "deg")

    def sentences(self, legs: list[Leg]) -> list[str]:
        """The last says what they all rest on."""
        ends = [checkpoint for checkpoint in self._question.checkpoints if checkpoint.ends_stage]
        said = []
        for leg, checkpoint in zip(legs, ends, strict=False):
            stage = leg.suffix.removeprefix(": ")
            for sentence in self._of_leg(leg, checkpoint.targets):
                said.append(f"({stage}) {sentence}" if stage else sentence)
        return said and [*said, self._words("cost.small", name=self._name)]

    def _of_leg(self, leg: Leg, targets: list[Target]) -> Iterator[str]:
        words, outcome = self._words, leg.outcome
        for target in targets:
            if (result := (outcome.targets or {}).get(target.text)) and result.sensitivity:
                yield self._of_target(target, result)
        for constraint in outcome.constraints or ():
            if constraint.sensitivity:
                written = parse_expression(constraint.text, compares=True)
                way = "tightened" if written.sense else "raised" if self._costs_raised(constraint) else "lowered"
                yield self._say(way, constraint, constraint.right, name=written.text)
        for rule_set, checks in (outcome.criteria or {}).items():
            for name, check in checks.items():
                if check.sensitivity:
                    way = "named_more" if check.demand == "min" else "named_less_allowed"
                    yield self._say(way, check, check.limit, name=words(f"check.{rule_set}_{name}"))

    def _of_target(self, target: Target, result: TargetResult) -> str:
        words, name, axis = self._words, label(target.path.text, self._words), target.path.kind.axis
        limit = result.max if result.min is None else result.min
        if (demand := target.demands[0]).sense == 0:
            # A sensitivity is by the number as it was written, such as the 2 of "2 stbd". This is in ship axes.
            towards = copysign(1.0, demand.sign) * (1 if self._costs_raised(result) else -1)
            if axis in ("trim", "y", "x"):
                way = {
                    "trim": words.end(towards * words.axes.trim_sign),
                    "y": words.side(towards * words.axes.y_sign),
                    "x": words("choice.forward" if towards > 0 else "choice.aft"),
                }[axis]
                return self._say("moved", result, limit, name=name, way=way)
            key = "more" if towards > 0 else "less"
        elif axis in ("trim", "y", "x") or any(one.key.tag == "within" for one in target.demands):
            return self._say("tightened", result, limit, name=name)
        else:
            # Of a limit with no direction, it is a least value that costs more as it is raised.
            key = "more" if self._costs_raised(result) else "less_allowed"
        if noun := words.get(f"noun.{target.path.text}", ""):
            return self._say(key, result, limit, noun=noun)
        return self._say(f"named_{key}", result, limit, name=name)

    def _costs_raised(self, result: Judged) -> bool:
        return (result.sensitivity or 0.0) * self._worse > 0

    def _slope(self, result: Judged) -> float:
        """In the units that are printed."""
        return self._words.shown(result.sensitivity or 0.0, self._unit) / self._words.shown(1.0, result.unit or "")

    def _say(self, key: str, result: Judged, limit: float | None, **values: str) -> str:
        words, unit = self._words, self._words.unit(result.unit or "")
        size = abs(words.shown(limit or 0.0, result.unit or ""))
        step = _STEPS.get(unit) or (10.0 ** (floor(log10(size)) - 2) if size > 1e-6 else 1.0 if unit else 0.01)
        cost = abs(self._slope(result)) * step
        kind = "nothing" if self._unit in ("t", "t·m") and cost < _TRIFLE else self._effect
        effect = words(f"cost.{kind}", size=with_unit(digits(cost, 3), words.unit(self._unit)), name=self._name)
        return words(f"cost.{key}", step=with_unit(digits(step), unit), effect=effect, **values)


def _priced_in(question: Question, legs: list[Leg]) -> str:
    """A plan may pass from the least free surface on to the least mass, and only its answer tells that it has."""
    if question.objective is None:
        for _, outcome in legs:
            checks = [check for checks in (outcome.criteria or {}).values() for check in checks.values()]
            results: list[Judged] = [*(outcome.targets or {}).values(), *(outcome.constraints or ()), *checks]
            for result in results:
                if result.sensitivity_unit:
                    return result.sensitivity_unit.partition("/")[0]
    return objective_unit(question)


def _cargo_named(question: Question, unknown: str) -> str | None:
    """The name of the one load whose mass is just this unknown."""
    problem = question.problem
    changes = [*problem.changes, *(change for stage in problem.stages or () for change in stage.changes)]
    names = [change.name for change in changes if isinstance(change, Load) and change.mass == unknown]
    return names[0] if len(names) == 1 else None
