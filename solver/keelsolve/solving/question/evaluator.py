"""Load her, float her and judge her, for one set of values of the variables."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

from msgspec.structs import replace

from keelsolve.formulas.scalars.missing import ABSENT, known
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.values import SMALLEST_POSITIVE
from keelsolve.language import Note
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.hulls.common import resolve_marks
from keelsolve.physics.hulls.direct.no_heights import HeldUntilHoled
from keelsolve.physics.inclining import inclined
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Given, Quantities
from keelsolve.ship.ballasting import Ballasting
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.moving import lacking_heights
from keelsolve.ship.trial import Key, Margins, Trial, Variables
from keelsolve.solving.question.agreement import require_agreement, require_positive_particulars
from keelsolve.solving.question.evaluation import Evaluation, Pumping, Start, record_limits
from keelsolve.solving.question.judging import judge, judge_bounds, judge_objective, judge_without_floating
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.surveying import weigh


class Evaluator:
    """Evaluates one question for one set of parameters. A state with no unknown in it is worked only once."""

    def __init__(self, question: Question, parameters: dict[str, float]) -> None:
        self.question = question
        self.parameters = parameters
        self.variables = Variables(list(question.problem.unknowns))
        self.hull: Hull = question.ship.hull
        self.notes: list[Note] = []
        if question.problem.method == "textbook" and question.floods:
            self.notes.append(Note("textbook_flooded", assumption=True))
        elif question.problem.method == "textbook":
            self.hull = self.hull.held_constant()
        self._constants = question.ship.constants
        self._initial: tuple[Given, Loading, list[Note]] | None = None
        self._start: Start | None = None
        self._equations: set[Key] = set()
        self._surveys_solve: dict[int, bool] = {}

    @property
    def constant_start(self) -> Quantities | None:
        return self._start.quantities if self._start else None

    def at(self, point: Sequence[float], liquids: Sequence[Loading] | None = None, strict: bool = False) -> Evaluation:
        """What the tanks add at each checkpoint is held as it is in `liquids`."""
        return self.run(Trial(self.variables, self.parameters, point, strict), False, liquids)

    def run(self, trial: Trial, symbolic: bool, liquids: Sequence[Loading] | None = None) -> Evaluation:
        evaluation = self.loaded(trial, symbolic, liquids)
        if symbolic and (evaluation.start.quantities is None or not self.hull.algebraic):
            judge_without_floating(self.question, evaluation)
        else:
            for place in range(len(evaluation.loadings)):
                evaluation.floated.append(self._floated_at(evaluation, place))
                judge(self.question, evaluation, place, symbolic)
        judge_bounds(self.question, evaluation)
        judge_objective(self.question, evaluation)
        return evaluation

    def loaded(self, trial: Trial, symbolic: bool = False, liquids: Sequence[Loading] | None = None) -> Evaluation:
        """As far as her loadings, and the margins of the state and the changes."""
        question = self.question
        given, initial, notes = self._begin(trial)
        builder = LoadingBuilder(initial, initial.density)
        loadings: list[Loading] = []
        pumpings = []
        for place, checkpoint in enumerate(question.checkpoints):
            for change in checkpoint.changes:
                if type(change) is Ballasting:
                    pumpings.append(Pumping(change, builder.copy(), place))
                change(builder, trial)
            builder.must_remain(f"{checkpoint.pointer}/changes")
            loading = loadings[-1] if place and not checkpoint.changes else trial.summed(builder.loading(trial))
            loadings.append(loading if liquids is None else loading.with_totals_of(liquids[place]))
        if self.hull.has_shape and not _has_heights(given, loadings):
            if question.problem.liquids == "moving":
                raise lacking_heights(given, loadings)
            self.hull = HeldUntilHoled(self.hull) if question.floods else self.hull.held_constant()
            self.notes.append(Note("no_kg", wording="no_kg_until_holed" if question.floods else "", assumption=True))
        start = self._start or self._float_start(given, trial, symbolic)
        evaluation = Evaluation(trial, start, loadings, pumpings, notes, trial.margins)
        complaint = "This takes more than the whole ship: {:g} t would be left."
        for key, remainder in builder.remainders.items():
            left = start.displacement + remainder
            trial.require(left - 2 * SMALLEST_POSITIVE, key, "bad_value", complaint, left)
        record_limits(evaluation, -1, start.limits)
        if question.surveys:
            weigh(question, evaluation, given, self._surveys_solve, symbolic)
        return evaluation

    def judged(self, base: Evaluation, loadings: Mapping[int, Loading]) -> Evaluation:
        """Only these checkpoints, with these loadings. Of `base`, no more is needed than `loaded` gives."""
        start, checkpoints = base.start.quantities, self.question.checkpoints
        assert start is not None
        part = replace(base, margins={}, floated=[start] * len(checkpoints), assessments={}, limits={}, objective=None)
        for place, loading in loadings.items():
            since = checkpoints[place].since
            if since >= 0 and since not in loadings and checkpoints[place].looks_back:
                part.floated[since] = self.afloat(start, base.loadings[since])
            if loading is loadings.get(place - 1):
                part.floated[place] = part.floated[place - 1]
            elif any(one.changes for one in checkpoints[: place + 1]):
                part.floated[place] = self.afloat(start, loading)
            judge(self.question, part, place)
        if len(checkpoints) - 1 in loadings:
            judge_objective(self.question, part)
        return part

    def margins_with(self, base: Evaluation, place: int, quantities: Quantities) -> Margins:
        """Those of one checkpoint, were she in this condition there."""
        part = replace(base, margins={}, floated=base.floated.copy(), assessments={}, limits={})
        part.floated[place] = quantities
        judge(self.question, part, place)
        return part.margins

    def vary(self, base: Evaluation, place: int, loading: Loading) -> Evaluation:
        """The evaluation with another loading at one checkpoint. Only what that can alter is done again."""
        assert base.start.quantities is not None
        varied = replace(base, margins=base.margins.copy(), floated=base.floated.copy(), assessments={}, limits={})
        varied.floated[place] = self.afloat(base.start.quantities, loading)
        for other, checkpoint in enumerate(self.question.checkpoints):
            if other == place or (checkpoint.since == place and checkpoint.looks_back):
                judge(self.question, varied, other)
        judge_objective(self.question, varied)
        return varied

    def given(self, trial: Trial) -> Given:
        """The data of her state, as a hull's `start` takes them."""
        given = self._constants | self._begin(trial)[0]
        if "mark_draft" in given:
            resolve_marks(given)
        return given

    def _begin(self, trial: Trial) -> tuple[Given, Loading, list[Note]]:
        if self._initial:
            return self._initial
        notes: list[Note] = []
        given, loading = self.question.initial.given(trial, notes)
        if heeling := self.question.heeling:
            given |= heeling.given(trial.values, trial.varies(heeling.moment))
        if not self.question.start_varies:
            self._initial = given, loading, notes
        return given, loading, notes

    def _float_start(self, given: Given, trial: Trial, symbolic: bool) -> Start:
        given = self._constants | given
        require_positive_particulars(self.hull, given, trial)
        try:
            if symbolic and self.question.start_varies and not self.hull.algebraic:
                raise NotAlgebraic
            if "mark_draft" in given:
                resolve_marks(given)
            quantities = inclined(self.hull, given) if "inclining" in given else self.hull.start(given)
            limits = dict(quantities.limits)
            require_agreement(self.hull, quantities, self.question.initial, trial, self._equations)
            start = Start(quantities, quantities["displacement"], limits)
        except NotAlgebraic:
            return Start(None, given.get("displacement", ABSENT), {})
        if not self.question.start_varies:
            self._start = start
        return start

    def _floated_at(self, evaluation: Evaluation, place: int) -> Quantities:
        assert evaluation.start.quantities is not None
        if not self.question.checkpoints[place].changes:
            return evaluation.floated[-1] if place else evaluation.start.quantities
        return self.afloat(evaluation.start.quantities, evaluation.loadings[place])

    def by_own_method(self, evaluation: Evaluation) -> list[Quantities]:
        """Each checkpoint as her tables or her shape give it, where the request has held her particulars constant."""
        hull = self.question.ship.hull
        if hull is self.hull or self.question.floods or self.question.problem.method != "textbook":
            return []
        start = evaluation.start.quantities
        assert start is not None
        if evaluation.floated[-1] is start and not any(start.determined(("tcg", "trim")).values()):
            # Upright, level and unchanged, she has her own particulars.
            return []
        given = self.given(evaluation.trial)
        if hull.has_shape and not _has_heights(given, evaluation.loadings):
            return []
        start = inclined(hull, given) if "inclining" in given else hull.start(given)
        changed = accumulate((bool(checkpoint.changes) for checkpoint in self.question.checkpoints), max)
        pairs = zip(changed, evaluation.loadings, strict=True)
        return [hull.floated(self._constants, start, loading) if moved else start for moved, loading in pairs]

    def afloat(self, start: Quantities, loading: Loading) -> Quantities:
        return self.hull.floated(self._constants, start, loading)


def _has_heights(given: Given, loadings: list[Loading]) -> bool:
    at_start = (
        "kg" in given or "gm" in given or "inclining" in given or ("moment_z" in given and known(given["moment_z"]))
    )
    return at_start and all(known(loading.added.moment_z) for loading in loadings)
