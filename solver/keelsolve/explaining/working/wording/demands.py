"""Constraints in words: what each asks, and where."""

from collections.abc import Sequence
from functools import lru_cache
from typing import cast, get_args

from keelsolve.explaining.working.wording import strength_reasons as girder
from keelsolve.explaining.working.wording.damage_reasons import asked_in_case
from keelsolve.explaining.working.wording.survey_summary import survey_demand
from keelsolve.explaining.working.writing.numerals import distinct
from keelsolve.explaining.working.writing.words import Words
from keelsolve.physics.criteria import Check
from keelsolve.problem.request import Change
from keelsolve.problem.vessel import Lightship, Weight
from keelsolve.ship.stowing import FULL, HOLD_TAGS
from keelsolve.ship.trial import Key
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.names import NamedUnknown
from keelsolve.solving.question.surveying import is_survey
from keelsolve.solving.question.targets import Target

_NAMED = {Weight, Lightship, *get_args(Change)}


class DemandWords:
    """`evaluation` gives the limits their numbers."""

    def __init__(self, words: Words, evaluation: Evaluation) -> None:
        self._words = words
        self.question = words.question
        self.evaluation = evaluation
        self._named: dict[str, str] = {}
        self._targets: dict[str, tuple[int, Target]] = {}
        self._constraints: dict[str, tuple[int, Comparison]] = {}
        for place, checkpoint in enumerate(self.question.checkpoints):
            for constraint in checkpoint.constraints:
                self._constraints[constraint.pointer] = place, constraint
            for target in checkpoint.targets:
                self._targets[target.pointer] = place, target

    def stage(self, place: int) -> str:
        question = self.question
        return question.stage_name(question.checkpoints[place].stage) if question.problem.stages else ""

    def heading(self, place: int) -> str:
        """A stage with no name is known by its number, which alone would read as a step's."""
        stage = self.stage(place)
        return self._words("word.stage", number=stage) if stage.isdecimal() else stage

    def named(self, unknown: NamedUnknown) -> str:
        """With the name of the change that it stands in."""
        if unknown.name not in self._named:
            name = self._name_at(unknown.use.pointer) if unknown.use else None
            self._named[unknown.name] = f"{unknown.name} ({name})" if name and name != unknown.name else unknown.name
        return self._named[unknown.name]

    def _written(self, pointer: str) -> list[object]:
        """The parts of the request along a pointer, as far as it goes through lists and structs."""
        node: object = self.question.problem
        nodes = [node]
        for part in _parts(pointer):
            node = node[int(part)] if type(node) is list else getattr(node, part, None)
            if node is None:
                break
            nodes.append(node)
        return nodes

    def _name_at(self, pointer: str) -> str | None:
        """Of the weight or change that a value belongs to."""
        for node in self._written(pointer):
            if type(node) in _NAMED:
                return cast("Weight | Change", node).name
        return None

    def check(self, key: Key, evaluation: Evaluation) -> tuple[int, str, Check] | None:
        rule_set = key.pointer.rpartition("/")[2]
        for place, assessments in evaluation.assessments.items():
            if rule_set in assessments and self.question.checkpoints[place].criteria_pointer(rule_set) == key.pointer:
                check = assessments[rule_set].checks.get(key.subject)
                if check and check.case is not None and evaluation is not self.evaluation:
                    # Trials follow the case that governs at the answer.
                    case = self.evaluation.assessments[place][rule_set].checks[key.subject].case
                    check = assessments[rule_set].cases[str(case)].checks[key.subject]
                return (place, self._words(f"check.{rule_set}_{key.subject}"), check) if check else None
        return None

    def _on_girder(self, key: Key) -> girder.GirderLimit | None:
        """Where a target or a check is of shear or bending."""
        if not self.question.asks_strength:
            return None
        if key.pointer in self._targets:
            place, target = self._targets[key.pointer]
            return girder.girder_limit(self._words, self.evaluation, place, target.path.text, False)
        found = key.tag == "check" and key.pointer.endswith("/strength") and self.check(key, self.evaluation)
        return girder.girder_limit(self._words, self.evaluation, found[0], key.subject, True) if found else None

    def _placed(self, text: str, place: int) -> str:
        if not (checkpoint := self.question.checkpoints[place]).ends_stage:
            when = "before_pumping" if checkpoint.pointer.endswith("/throughout") else "during"
            text = self._words(f"demand.{when}", demand=text)
        return self._words("demand.in_stage", demand=text, stage=stage) if (stage := self.stage(place)) else text

    def demand(self, key: Key, placed: bool = True) -> str:
        """A check that is not `placed` does not say in which stage it is made."""
        return self._words.marked(self._demand(key, placed), key.pointer)

    def _demand(self, key: Key, placed: bool) -> str:
        words = self._words
        if key.pointer in self._constraints:
            place, constraint = self._constraints[key.pointer]
            return self._placed(constraint.expression.text, place)
        if key.pointer in self._targets:
            place, target = self._targets[key.pointer]
            demands = [one for one in target.demands if one.key.subject == key.subject] or target.demands
            if key.tag == "stable":
                return self._placed(words("demand.stable", target=words.target(target, self.evaluation, place)), place)
            return self._placed(words.demand(target, demands[0], self.evaluation, place), place)
        if key.tag == "check":
            if found := self.check(key, self.evaluation):
                place, label, check = found
                size = words.size(check.limit, check.unit)
                if on_girder := self._on_girder(key):
                    size = girder.share_of_limit(words, check.limit, on_girder.waters)
                asked = f"{uncapitalised(label)} {check.sign} {size}"
                asked = asked_in_case(words, asked, check)
                return self._placed(asked, place) if placed else asked
            return words("demand.rule_set", name=words(f"rule_set.{key.pointer.rpartition('/')[2]}"))
        if is_survey(key):
            return survey_demand(words, key, self.evaluation)
        if key.tag == "bound":
            return self._bound(key)
        if key.tag == "limit":
            limit = self.evaluation.limits.get(key)
            return words(f"demand.{limit.status if limit else 'out_of_range'}")
        if key.tag == "remains":
            return words("demand.remains")
        if key.tag == "not_negative" and isinstance(text := self._written(key.pointer)[-1], str):
            return words("demand.not_negative_value", value=" ".join(text.split()))
        if key.tag in HOLD_TAGS:
            return self._of_holds(key.tag, [key.subject])
        if key.tag in ("empty", "full"):
            return words(f"demand.{key.tag}", subject=key.subject)
        return words(f"demand.{key.tag}", subject=key.subject, place=self._name_at(key.pointer) or key.pointer)

    def demands(self, keys: Sequence[Key]) -> Sequence[str]:
        """Each once, and the holds that are at the same kind of limit together."""
        said = []
        for key in keys:
            alike = distinct([one.subject for one in keys if one.tag == key.tag]) if key.tag in HOLD_TAGS else ()
            said.append(self._of_holds(key.tag, alike) if alike else self.demand(key))
        return distinct(said)

    def _of_holds(self, tag: str, ids: Sequence[str]) -> str:
        if len(ids) > 1:
            return self._words(f"demand.{tag}_several", holds=self._words.listed(ids, 12))
        hold = self.question.ship.holds[ids[0]]
        most = hold.volume if tag == FULL else hold.max_mass or 0.0
        return self._words(f"demand.{tag}", holds=hold.id, most=self._words.figure(most, "m³" if tag == FULL else "t"))

    def _bound(self, key: Key) -> str:
        bound = next(bound for bound in self.question.bounds if bound.key == key)
        unit = next(unknown.unit for unknown in self.question.unknowns if unknown.name == bound.name)
        limit = self.evaluation.trial.values[bound.name] - bound.sense * (self.evaluation.margins[key] or 0.0)
        return f"{bound.name} {'≥' if bound.sense > 0 else '≤'} {self._words.size(limit, unit)}"


@lru_cache(maxsize=256)
def _parts(pointer: str) -> list[str]:
    return pointer.split("/")[1:]


def uncapitalised(label: str) -> str:
    return label[0].lower() + label[1:] if label[1:2].islower() else label
