"""Plans a derivation, and accepts it only if it leads to the solver's answer. Nothing is written here.

Buoyancy equals weight at her waterline, and that equation takes out one unknown. She is then floated in symbols on a
hull that is exact near the answer, which makes an equation of each claim that is left.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from operator import sub

import numpy as np

from keelsolve.explaining.working.equating.substitution import as_scalar, split
from keelsolve.explaining.working.flooding import bilged_box
from keelsolve.explaining.working.unknowns.by_hand.claims import Claim, OfTrim
from keelsolve.explaining.working.unknowns.by_hand.hulls import TOTALS, AtNewDraft, BetweenRows, by_hand
from keelsolve.explaining.working.unknowns.by_hand.waterline import Readings, Variable, readings_of, variable_for
from keelsolve.explaining.working.unknowns.near import NearTheAnswer
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio, number_at
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.base import totals_of, with_upthrust
from keelsolve.physics.hulls.booklet.rules import ENTRY, TABLE, carries_on
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Given, Quantities
from keelsolve.problem.errors import InputError
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.evaluation import Evaluation, Start
from keelsolve.solving.question.judging import judge_bounds

_NO_FORMULA = (NotAlgebraic, InputError, ZeroDivisionError, np.linalg.LinAlgError)
_READINGS = ("draft", "draft_ap", "draft_fp", "trim")
_ROUNDS = 8
# Of the equations of a holed box. Past this degree, trials are easier to follow.
_HIGHEST_HOLED = 2


@dataclass
class Weighing:
    """At checkpoint `place`, or in the state if that is −1, `weight` is what she displaces at `waterline`.

    That gives unknown `index` as `value`. `weighed` is the condition that has the weight.
    """

    place: int
    waterline: Quantities
    readings: Readings
    variable: Variable | None
    weighed: Quantities | None = None
    weight: Scalar = 0.0
    index: int | None = None
    value: Scalar = 0.0

    @property
    def counts_on(self) -> bool:
        """Whether her table does not give her stated weight, so that only what is added can be compared."""
        start = self.weighed.start if self.weighed is not None else None
        return start is not None and "hydrostatics" in start and "entry" in start and carries_on(start)

    @property
    def sides(self) -> tuple[Scalar, Scalar]:
        """Weight and buoyancy."""
        if self.weighed is None or self.weighed.start is None or not self.counts_on:
            return self.weight, self.waterline["displacement"]
        start = self.weighed.start
        if self.weighed["density"] != start["density"]:
            raise NotAlgebraic
        layer = ENTRY(self.waterline).mass - ENTRY(start).mass
        return self.weighed["added"], layer * start["density"] / TABLE(start).density


@dataclass
class Derivation:
    """`point` has its value of each unknown, and then of its variable. `sought` are those that `claims` give."""

    weighing: Weighing | None
    symbolic: Evaluation
    claims: list[Claim]
    sought: list[int]
    point: list[float]


def derivation_of(result: Result, claims: list[Claim]) -> Derivation | None:
    """None where there is no formula, or too few of the claims have one."""
    try:
        return _Planner(result).derivation(claims)
    except _NO_FORMULA:
        return None


class _Planner:
    def __init__(self, result: Result) -> None:
        assert result.program and result.evaluation
        self._result, self._program, self._answer = result, result.program, result.evaluation
        self._evaluator, self._question = result.program.evaluator, result.program.question
        self._count = len(self._question.unknowns)
        self._near = result.point[: self._count]
        self._hull = by_hand(self._evaluator.hull, self._near)
        self._constants = self._question.ship.constants

    def derivation(self, claims: list[Claim]) -> Derivation | None:
        values: list[Scalar] = [Ratio.variable(index) for index in range(self._count)]
        sought = list(range(self._count))
        by_weights = self._evaluated(values, None, afloat=False)
        if self._question.floods:
            # Her waterline is then no intact one, and a box's draft is linear in her weight.
            return self._solved(None, self._evaluated(values, None, afloat=True), claims, sought)
        if self._question.checkpoints[0].changes and (plain := self._solved(None, by_weights, claims, sought)):
            return plain
        weighing, claims = (None, claims) if self._evaluator.hull.algebraic else self._weighing(by_weights, claims)
        if weighing and weighing.index is not None:
            values[weighing.index] = weighing.value
            sought.remove(weighing.index)
            sought += [self._count] * bool(weighing.variable)
        return self._solved(weighing, self._evaluated(values, weighing, bool(sought)), claims, sought)

    def _evaluated(self, values: Sequence[Scalar], weighing: Weighing | None, afloat: bool) -> Evaluation:
        """Unless `afloat`, her conditions have their weights and centres alone."""
        trial = NearTheAnswer(self._program, self._result.point, values, self._near)
        evaluation = self._evaluator.loaded(trial, symbolic=True)
        start, checkpoints = evaluation.start.quantities, self._question.checkpoints
        changed = list(accumulate((bool(one.changes) for one in checkpoints), max))
        if start is None:
            if self._hull is None:
                raise NotAlgebraic
            given = self._evaluator.given(trial)
            if weighing and isinstance(self._hull, AtNewDraft) and weighing.place >= 0 and not changed[weighing.place]:
                given.setdefault("draft", weighing.waterline["draft"])
            start = self._hull.start(given)
            evaluation.start = Start(start, start["displacement"], {})
        for place, loading in enumerate(evaluation.loadings):
            if not checkpoints[place].changes:
                evaluation.floated.append(evaluation.floated[-1] if place else start)
            elif not afloat:
                evaluation.floated.append(Quantities(TOTALS, totals_of(self._constants, start, loading), start))
            else:
                is_weighed = weighing and weighing.place >= 0 and loading is evaluation.loadings[weighing.place]
                if loading.flooded:
                    floated = self._holed(start, loading, self._answer.floated[place])
                else:
                    floated = self._floated(start, loading, weighing if is_weighed else None)
                evaluation.floated.append(with_upthrust(self._constants, start, floated))
        judge_bounds(self._question, evaluation)
        return evaluation

    def _holed(self, start: Quantities, loading: Loading, answer: Quantities) -> Quantities:
        given, blocks = totals_of(self._constants, start, loading), bilged_box.blocks_of(self._question, answer, True)
        return bilged_box.in_symbols(blocks, start, given) if blocks else Quantities(TOTALS, given, start)

    def _floated(self, start: Quantities, loading: Loading, weighing: Weighing | None) -> Quantities:
        given = totals_of(self._constants, start, loading)
        if self._evaluator.hull.algebraic:
            return self._evaluator.hull.after(start, given)
        if weighing and not self._has_mtc(weighing.waterline):
            held = weighing.waterline.determined(("km", "kb", "bm")) | {"readings": weighing.waterline}
            return Quantities(TOTALS, given | held, start)
        if self._hull is None:
            return Quantities(TOTALS, given, start)
        if weighing:
            name = "entry" if isinstance(self._hull, BetweenRows) else "draft"
            given[name] = weighing.waterline[name]
        return self._hull.after(start, given)

    def _has_mtc(self, waterline: Quantities) -> bool:
        """Whether her particulars are the same at every trim, as the hand formula for trim takes them to be."""
        if isinstance(self._hull, BetweenRows):
            return not (self._hull.table.trims and waterline.has("trim"))
        return self._hull is not None and (self._hull.is_box or waterline["trim"] == 0)

    def _weighing(self, by_weights: Evaluation, claims: list[Claim]) -> tuple[Weighing | None, list[Claim]]:
        """At the first claim whose waterline holds an unknown. With it, the claims that it leaves."""
        if weighing := self._of_the_state(by_weights):
            return weighing, claims
        for place in dict.fromkeys(claim.place for claim in claims if claim.place >= 0):
            weighed, answer = by_weights.floated[place], self._answer.floated[place]
            weight, density = weighed["displacement"], weighed["density"]
            stays_level = not weighed.has("lcg") or (weighed["lcg"] == 0 and isinstance(self._hull, AtNewDraft))
            is_box = isinstance(self._hull, AtNewDraft) and self._hull.is_box
            readings = readings_of([one for one in claims if one.place == place], answer, is_box, stays_level)
            varies = Ratio in (type(weight), type(density), type(weighed.get("added")))
            if varies and readings.fix_draft:
                weighing = Weighing(place, self._at(readings.values, density), readings, None, weighed, weight)
            elif not varies and readings.values.keys() == {"trim"} and known(weight):
                waterline = self._at(readings.values | {"displacement": weight}, density)
                if self._has_mtc(waterline):
                    continue
                weighing = Weighing(place, waterline, readings, None, weighed, weight)
            elif varies and self._hull and not (weighed.start is None and "draft" not in weighed.derivation.rules):
                variable = variable_for(self._hull, answer, self._count)
                self._near.append(variable.value)
                waterline = self._at({"draft": variable.draft}, density)
                return self._taken_out(Weighing(place, waterline, Readings(), variable, weighed, weight)), claims
            else:
                continue
            left = [one for one in claims if one not in readings.claims]
            if len(readings.values) > 1 or "trim" in readings.values:
                first, by_lcg = readings.claims[0], not self._has_mtc(weighing.waterline)
                left.insert(0, OfTrim(first.reasons, place, first.key, weighing.waterline, by_lcg))
            return self._taken_out(weighing) if varies else weighing, left
        return None, claims

    def _of_the_state(self, by_weights: Evaluation) -> Weighing | None:
        """A state may give both her drafts and her displacement, with an unknown in that or in the water."""
        given = self._evaluator.given(by_weights.trial) if self._question.start_varies else {}
        read = {name: given[name] for name in _READINGS if name in given}
        if "displacement" not in given or read.keys() <= {"trim"} or Ratio in map(type, read.values()):
            return None
        if Ratio not in (type(given["displacement"]), type(given["density"])):
            return None
        waterline = self._at(read, given["density"])
        return self._taken_out(Weighing(-1, waterline, Readings(read), None, None, given["displacement"]))

    def _at(self, readings: Given, density: Scalar) -> Quantities:
        """The upright ship at these drafts."""
        given = self._constants | readings | {"density": density, "fsm": 0.0, "tcg": 0.0}
        has_trims = isinstance(self._hull, BetweenRows) and self._hull.table.trims
        if readings.keys() == {"draft"} and not has_trims:
            given["trim"] = 0.0
        level = "trim" in given and given["trim"] == 0
        if self._hull is None or (isinstance(self._hull, AtNewDraft) and not (self._hull.is_box or level)):
            return self._evaluator.hull.upright(given)
        return self._hull.start(given)

    def _taken_out(self, weighing: Weighing) -> Weighing:
        """Solve it for an unknown that stands in it once, and beside no other."""
        excess = sub(*weighing.sides)
        for index in range(self._count) if type(excess) is Ratio and not excess.bottom else ():
            parts = split(excess.top, index)
            if parts and all(other == self._count for powers in parts[0] for other in powers):
                weighing.index, weighing.value = index, -as_scalar(parts[1]) / as_scalar(parts[0])
                return weighing
        raise NotAlgebraic

    def _solved(
        self, weighing: Weighing | None, symbolic: Evaluation, claims: list[Claim], sought: list[int]
    ) -> Derivation | None:
        """By Newton's method from the answer, on as many independent claims as there are variables."""
        point, chosen, margins = list(self._near), list[Claim](), list[Ratio]()

        def slopes(of: list[Ratio]) -> np.ndarray:
            gradients = [one.gradient_at(point) for one in of]
            return np.array([[one.get(index, 0.0) for index in sought] for one in gradients])

        for claim in claims:
            if len(chosen) < len(sought) and type(margin := _margin(claim, symbolic)) is Ratio:
                rows = slopes([*margins, margin]) * [max(abs(point[index]), 1.0) for index in sought]
                sizes = np.abs(rows).max(axis=1, keepdims=True)
                if sizes.min() > 1e-9 and np.linalg.matrix_rank(rows / sizes, 1e-7) == len(rows):
                    chosen.append(claim)
                    margins.append(margin)
        if self._question.floods and any(len(powers) > _HIGHEST_HOLED for one in margins for powers in one.top):
            return None
        if len(chosen) < len(sought) or not (weighing or any(claim.place >= 0 for claim in chosen)):
            return None
        for _ in range(_ROUNDS if sought else 0):
            steps = np.linalg.solve(slopes(margins), [one.at(point) for one in margins]).tolist()
            for index, step in zip(sought, steps, strict=True):
                point[index] -= step
            if max(map(abs, steps)) < 1e-9:
                break
        if weighing and weighing.index is not None:
            point[weighing.index] = number_at(weighing.value, point)
        return Derivation(weighing, symbolic, chosen, sought, point)


def _margin(claim: Claim, symbolic: Evaluation) -> Scalar | None:
    try:
        return claim.margin(symbolic)
    except _NO_FORMULA:
        return None
