"""How each constraint stands, in words, and which of them hold the answer."""

from collections.abc import Sequence

from keelsolve.explaining.answer.expressions import sides_of
from keelsolve.explaining.answer.verdicts import binds
from keelsolve.explaining.working.wording import strength_reasons as girder
from keelsolve.explaining.working.wording.damage_reasons import deck_edge_height, in_case, rests_on_deck_edge
from keelsolve.explaining.working.wording.demands import DemandWords, uncapitalised
from keelsolve.explaining.working.wording.survey_summary import excess_over_survey, survey_standing
from keelsolve.explaining.working.writing.numerals import distinct
from keelsolve.explaining.working.writing.words import Words
from keelsolve.formulas.lazy import lazy
from keelsolve.formulas.quantities import CHANGES, SYMBOLS
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.ship.stowing import FULL
from keelsolve.ship.trial import Key, whole
from keelsolve.solving.engines.driver import Result, meets
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.surveying import is_survey
from keelsolve.solving.question.targets import Target

# Of its volume, the room that a full hold may have left.
_BRIMFUL = 1e-5


class Reasons(DemandWords):
    def __init__(self, words: Words, result: Result, evaluation: Evaluation) -> None:
        super().__init__(words, evaluation)
        self._result = result
        self._planned = [ballasting.pointer for ballasting in self.question.ballastings]

    def measure(self, key: Key, evaluation: Evaluation) -> Scalar | None:
        """The value of what a target, a constraint or a check looks at, in the vessel's axes."""
        if key.pointer in self._constraints:
            place, constraint = self._constraints[key.pointer]
            sides = sides_of(constraint.expression, evaluation, place)
            first, *rest = (sides[number] for number in _measured_sides(constraint))
            return first if not rest else None if first is None or rest[0] is None else first - rest[0]
        if key.pointer in self._targets:
            place, target = self._targets[key.pointer]
            value = target.path.value(evaluation.floated[place])
            return self.question.ship.axes.out(target.path.kind, value) if known(value) else None
        if is_survey(key):
            return excess_over_survey(self._words, key, evaluation)
        found = self.check(key, evaluation)
        if found and self._is_of_deck_edge(key):
            return deck_edge_height(
                evaluation.assessments[found[0]][key.pointer.rpartition("/")[2]], str(found[2].case)
            )
        return found[2].value if found else None

    def _is_of_deck_edge(self, key: Key) -> bool:
        return (found := self.check(key, self.evaluation)) is not None and rests_on_deck_edge(found[2])

    def unit(self, key: Key) -> str:
        """Of its `measure`."""
        if is_survey(key):
            return SYMBOLS["displacement"].unit
        if key.pointer in self._constraints:
            return unit_of(self._constraints[key.pointer][1].expression)
        if key.pointer in self._targets:
            return self._targets[key.pointer][1].path.kind.unit
        if self._is_of_deck_edge(key):
            return "m"
        return found[2].unit if (found := self.check(key, self.evaluation)) else ""

    def column(self, key: Key) -> str:
        if is_survey(key):
            return self._words("survey.column_excess")
        if key.pointer in self._constraints:
            constraint = self._constraints[key.pointer][1]
            first, *rest = (constraint.expression.written.texts[number] for number in _measured_sides(constraint))
            text, unit = f"{first} − ({rest[0]})" if rest else first, unit_of(constraint.expression)
            return self._words.heading(text, unit)
        if key.pointer in self._targets:
            path = self._targets[key.pointer][1].path
            return self._words.heading(self._words.noun(path), path.kind.unit)
        if self._is_of_deck_edge(key):
            return self._words.heading(self._words("damage_cases.column_deck"), "m")
        found = self.check(key, self.evaluation)
        return self._words.heading(found[1], found[2].unit) if found else key.subject

    def standing(self, key: Key) -> str:
        """`GM is 0.232 m`."""
        words = self._words
        if key.pointer in self._constraints:
            place, constraint = self._constraints[key.pointer]
            return self._placed(words.standing(constraint.expression, self.evaluation, place), place)
        if is_survey(key):
            return survey_standing(words, key, self.evaluation)
        if (limit := self._on_girder(key)) and (peak := limit.peak()):
            return self._placed(girder.told(words, [peak], "standing")[0], limit.place)
        if key.pointer in self._targets:
            place, target = self._targets[key.pointer]
            return self._placed(self._target_standing(place, target, key), place)
        found = self.check(key, self.evaluation)
        if found and (case := found[2].case) is not None and found[2].value is None:
            ship = self.evaluation.assessments[found[0]][key.pointer.rpartition("/")[2]].cases[case].ship
            return in_case(words, words(f"damage_cases.{ship.lost}"), found[2])
        if found is None or found[2].value is None:
            return words("demand.no_rest")
        _, label, check = found
        assert check.value is not None
        return in_case(
            words, words("demand.is", noun=uncapitalised(label), value=words.about(check.value, check.unit)), check
        )

    def _target_standing(self, place: int, target: Target, key: Key) -> str:
        words, quantities = self._words, self.evaluation.floated[place]
        value = target.path.value(quantities)
        lolling = quantities.has("gm") and quantities["gm"] < 0
        if lolling and (
            key.tag == "side" or (key.tag != "stable" and target.path.text == "list" and quantities.has("loll"))
        ):
            return words("demand.inside_loll", gm=words.amount("gm", quantities["gm"]))
        if key.tag != "stable" and known(value):
            return words("demand.is", noun=words.noun(target.path), value=words.value(target.path, value))
        if target.path.text in ("list", "heel", "loll", "roll_period"):
            name = "gm" if (quantities.has("gm") and quantities["gm"] < 1e-5) or not quantities.has("tcg") else "tcg"
            return words("demand.is", noun=words(f"noun.{name}"), value=words.amount(name, quantities[name]))
        change = target.path.change(quantities)
        if known(change) and (target.path.text in CHANGES or target.path.mark is not None):
            return words("demand.changes", noun=words.noun(target.path), value=words.value(target.path, change))
        return words("demand.none", noun=words.noun(target.path))

    def role(self, key: Key) -> str:
        if key.pointer in self._targets or key.pointer in self._constraints or key.tag == "check" or is_survey(key):
            return "target"
        return key.tag if key.tag in ("bound", "limit") else "physics"

    def failing(self) -> list[Key]:
        keys = [key for key, margin in self.evaluation.margins.items() if not meets(key, margin)]
        return whole([key for key in keys if self.role(key) == "target"])

    def closest(self) -> list[Key]:
        """The target with the least to spare, where a whole number or a tank's free surface stops short of it."""
        program = self._result.program
        if (
            program is None
            or self.question.ballastings
            or not (program.terms or any(unknown.integer for unknown in self.question.unknowns))
        ):
            return []
        margins = self.evaluation.margins
        keys = [key for key in margins if self.role(key) == "target" and key.tag not in ("side", "stable")]
        return sorted(keys, key=lambda key: margins[key] or 0.0)[:1]

    def _full_holds(self) -> list[Key]:
        """The end of a hold's curve may take the price of its volume. So full holds count, unless a target does."""
        question, priced = self.question, self._result.multipliers
        if not (question.ship.holds and question.objective and priced):
            return []
        if any(self.role(key) == "target" for key in priced) and all(key.tag != FULL for key in priced):
            return []
        return [
            key
            for key, margin in self.evaluation.margins.items()
            if key.tag == FULL and margin is not None and margin < _BRIMFUL * question.ship.holds[key.subject].volume
        ]

    @lazy
    def _holding(self) -> list[Key]:
        """Tanks that a plan fills or empties are told with the plan."""
        result, keys, full = self._result, [], self._full_holds()
        for key in self.evaluation.margins:
            priced = key in result.multipliers or key in full or key.tag == "agree"
            holds = priced if result.multipliers else binds(key, result)
            if holds and key.tag != "side" and key.pointer not in self._planned:
                keys.append(key)
        return keys or self.closest()

    @property
    def is_held_by_damage(self) -> bool:
        found = (self.check(key, self.evaluation) for key in self._holding if key.tag == "check")
        return any(one and one[2].case is not None for one in found)

    def binding(self, roles: tuple[str, ...]) -> Sequence[str]:
        """What holds the answer."""
        keys = [key for key in self._holding if self.role(key) in roles]
        if not keys:
            return []
        if self._constraints:
            # A summary names only the first few.
            keys.sort(key=lambda key: key.pointer not in self._constraints)
        if not self.question.asks_strength:
            return self.demands(keys)
        peaks = girder.peaks_at_limits(keys, self.evaluation, self._on_girder)
        said = [
            self._words.marked(self._placed(one, place), pointer)
            for (place, pointer), alike in peaks.items()
            for one in girder.told(self._words, alike)
        ]
        pointers = {pointer for _, pointer in peaks}
        return distinct([*self.demands([key for key in keys if key.pointer not in pointers]), *said])

    def worst_load(self) -> str:
        """The worst of shear and bending, unless that is told as what holds an optimum."""
        if self.question.objective and girder.peaks_at_limits(self._holding, self.evaluation, self._on_girder):
            return ""
        worst = girder.worst_load(self._words, self.evaluation)
        # Between the steps of a plan it may be greater.
        sentence = "strength.worst_after" if self._planned else "strength.worst"
        return self._words(sentence, load=self._placed(worst[1], worst[0])) if worst else ""


def _measured_sides(constraint: Comparison) -> list[int]:
    """The one that moves with the unknowns, or both."""
    expression = constraint.expression
    return [number for number, side in enumerate(expression.written.sides) if not expression.is_constant(side)] or [0]
