"""Each draft survey as a demand: what is known to be on board must come to the displacement that it gives."""

from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.quantities import Given
from keelsolve.physics.survey import SURVEY, SURVEYED
from keelsolve.ship.is_code import IsCode
from keelsolve.ship.trial import Key
from keelsolve.solving.question.evaluation import Evaluation, Weighing
from keelsolve.solving.question.paths import require_data
from keelsolve.solving.question.reading import STATE, Question
from keelsolve.solving.question.targets import SCALES

# With no unknown to take it up, a survey may miss by this share of the mass that it weighs, or by a centimetre.
ACCURACY = 0.005


def weigh(question: Question, evaluation: Evaluation, given: Given, equations: dict[int, bool], symbolic: bool) -> None:
    """Work the surveys, and give each its margin. The first pass on expressions notes which are `equations`."""
    trial, initial = evaluation.trial, evaluation.loadings[0].initial
    assert initial is not None
    # Each survey is compared with the last, so that one's error is not carried past the next.
    last, added = evaluation.start.displacement, 0.0
    empty = given.get("lightship", 0.0) if not question.initial.observed else last
    listed = given.get("listed", ())
    for place, stated in question.surveys.items():
        if place == STATE:
            surveyed = SURVEY(given)
            if not question.initial.lists_all:
                evaluation.weighings[place] = Weighing(surveyed, listed)
                continue
            accounted = sum([item.mass for item in (*listed, *initial.items)])
        else:
            loading = evaluation.loadings[place]
            surveyed = stated.worked(trial, loading.density)
            accounted, added = last + (loading.added.mass - added), loading.added.mass
        if symbolic and not known(accounted) and evaluation.start.quantities is None:
            continue
        require_data(accounted, "The survey", stated.pointer)
        excess = accounted - surveyed["displacement"]
        if symbolic:
            equations.setdefault(place, type(excess) is Ratio and any(excess.top))
        allowance = None
        if not equations.get(place, bool(question.unknowns or question.ballastings)):
            weighed = 0.0 if type(empty) is Ratio else abs(surveyed["displacement"] - empty)
            allowance = max(ACCURACY * weighed, surveyed["table_tpc"])
        evaluation.weighings[place] = Weighing(surveyed, listed, accounted, allowance)
        agrees = allowance is not None and abs(excess) <= allowance
        evaluation.margins[key_of(stated.pointer)] = 0.0 if agrees else excess / SCALES["t"]
        empty = last = surveyed["displacement"]


def attach_survey(question: Question, evaluation: Evaluation, place: int) -> None:
    """Give the condition at a checkpoint the survey that was made of it, for its targets and her load line."""
    changes = (change for one in question.checkpoints[: place + 1] for change in one.changes)
    is_state = place not in evaluation.weighings and all(type(change) is IsCode for change in changes)
    if weighing := evaluation.weighings.get(STATE if is_state else place):
        evaluation.floated[place][SURVEYED.name] = weighing.surveyed  # type: ignore[assignment]


def key_of(pointer: str) -> Key:
    return Key(pointer, "equal", "survey")


def is_survey(key: Key) -> bool:
    return key.subject == "survey" and key.tag == "equal"
