"""What is known to be on board at each draft survey, which the surveyor takes off before comparing them."""

from math import sqrt
from typing import NamedTuple

from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language import Language, say
from keelsolve.physics.loading import Item
from keelsolve.ship.trial import Trial
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.reading import STATE, Question

# Of an unknown's size: enough to see which masses move with it, and too little to leave a table.
_NUDGE = 1e-6


class Row(NamedTuple):
    """A tank, a hold, or the weights of one name. By place, `terms` are the masses that make it up there."""

    kind: str
    name: str | None
    terms: dict[int, list[float]]

    def mass(self, place: int) -> float:
        return sum(self.terms.get(place, ()), 0.0)

    def label(self, language: Language) -> str:
        if self.name is None:
            return say(language, f"survey.unnamed_{'off' if self.kind in ('discharge', 'lifted') else 'on'}")
        return say(language, f"survey.{self.kind}", name=self.name) if self.kind in ("tank", "hold") else self.name


class Ledger(NamedTuple):
    """`nets` are by place: displacement less the rows. That of a state that is built up is her lightship.

    A mass with an unknown in it is in no row. So is it in no net at the state, which is then None.
    """

    rows: list[Row]
    nets: dict[int, float | None]
    lightship: float | None

    def deducted(self, place: int) -> float:
        return sum([row.mass(place) for row in self.rows], 0.0)

    def before(self, place: int) -> int:
        places = list(self.nets)
        return places[max(places.index(place) - 1, 0)]

    def base(self, place: int) -> float | None:
        """What a survey's net displacement is compared with."""
        return self.lightship if place == STATE else self.nets[self.before(place)]


def ledger_of(question: Question, result: Result, evaluation: Evaluation) -> Ledger:
    trial = evaluation.trial
    places = list(dict.fromkeys([STATE, *question.surveys]))
    other = evaluation
    if result.program and (count := len(question.unknowns)):
        evaluator = result.program.evaluator
        moved = [x + _NUDGE * sqrt(2 + at) * (1 + abs(x)) for at, x in enumerate(trial.point[:count])]
        other = evaluator.loaded(Trial(trial.variables, evaluator.parameters, [*moved, *trial.point[count:]], False))
    rows: dict[tuple[str, str], Row] = {}
    lightship = None
    for place in places:
        elsewhere = _on_board(other, place)
        for key, item in _on_board(evaluation, place).items():
            if key not in elsewhere or elsewhere[key].mass != item.mass:
                continue
            if item.kind == "lightship":
                lightship = item.mass
            elif item.mass != 0:
                group = item.kind if item.kind in ("tank", "hold") else "weight"
                row = rows.setdefault((group, item.name or item.pointer), Row(item.kind, item.name, {}))
                row.terms.setdefault(place, []).append(item.mass)
    kept = list(rows.values())
    if STATE in question.surveys and not (question.initial.lists_all or any(STATE in row.terms for row in kept)):
        kept = [_as_on_board(row, places) for row in kept]
        # With nothing listed, her fuel and ballast would pass for a constant.
        lightship = None
    ledger = Ledger(kept, dict.fromkeys(places), lightship)
    if STATE not in question.surveys and question.initial.observed:
        if (start := evaluation.start.displacement) == other.start.displacement:
            ledger.nets[STATE] = start - ledger.deducted(STATE)
    elif STATE not in question.surveys:
        ledger.nets[STATE] = lightship
    for place, weighing in evaluation.weighings.items():
        ledger.nets[place] = weighing.surveyed["displacement"] - ledger.deducted(place)
    return ledger


def _on_board(evaluation: Evaluation, place: int) -> dict[object, Item]:
    initial = evaluation.loadings[0].initial
    assert initial is not None
    loading = initial if place == STATE else evaluation.loadings[place]
    listed = next(iter(evaluation.weighings.values())).listed
    items = [_whole("tank", id, level.mass) for id, level in loading.levels.items()]
    items += [_whole("hold", id, cargo.mass) for id, cargo in loading.cargo.items()]
    weights = [*listed, *initial.weights, *(() if place == STATE else loading.weights)]
    return {(one.kind, one.name): one for one in items} | dict(enumerate(weights))


def _whole(kind: str, id: str, mass: Scalar) -> Item:
    return Item(kind, id, mass, (None, None, None), (0.0, 0.0, 0.0))


def _as_on_board(row: Row, places: list[int]) -> Row:
    """Where the state lists nothing, what is discharged later was on board at the first survey."""
    lowest = min(places, key=row.mass)
    if row.mass(lowest) >= 0:
        return row
    lift = [-term for term in row.terms[lowest]]
    terms = {place: [*lift, *row.terms.get(place, ())] for place in places if row.mass(place) != row.mass(lowest)}
    return row._replace(terms=terms)
