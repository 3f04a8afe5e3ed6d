"""A draft survey, or the height of a load line, in the words of a summary."""

from keelsolve.explaining.answer.surveys import unaccounted
from keelsolve.explaining.working.writing.words import Words
from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.hulls.allowances import height_now
from keelsolve.physics.quantities import Quantities
from keelsolve.ship.trial import Key
from keelsolve.solving.question.evaluation import Evaluation, Weighing


def _weighing(words: Words, key: Key, evaluation: Evaluation) -> Weighing:
    return next(evaluation.weighings[at] for at, one in words.question.surveys.items() if one.pointer == key.pointer)


def excess_over_survey(words: Words, key: Key, evaluation: Evaluation) -> float:
    return -(unaccounted(_weighing(words, key, evaluation)) or 0.0)


def survey_demand(words: Words, key: Key, evaluation: Evaluation) -> str:
    mass = _weighing(words, key, evaluation).surveyed["displacement"]
    return words("survey.demand", mass=words.figure(mass, "t"))


def survey_standing(words: Words, key: Key, evaluation: Evaluation) -> str:
    excess = excess_over_survey(words, key, evaluation)
    return words("survey.weights_more" if excess > 0 else "survey.weights_less", apart=words.figure(abs(excess), "t"))


def is_only_a_survey(words: Words) -> bool:
    """Whether nothing else is asked, and she ends as she was last surveyed."""
    question = words.question
    if not question.surveys or question.objective or question.ballastings or question.initial.inclining:
        return False
    later = question.checkpoints[max(question.surveys) + 1 :]
    demanded = any(one.targets or one.criteria or one.constraints for one in question.checkpoints)
    return not (demanded or any(one.changes for one in later))


def survey_outcome(words: Words, evaluation: Evaluation, answers: str, cure: str) -> str:
    weighings = list(evaluation.weighings.values())
    first, last = (words.figure(weighings[at].surveyed["displacement"], "t") for at in (0, -1))
    said = words("survey.displaces_twice" if len(weighings) > 1 else "survey.displaces", first=first, last=last)
    lefts = [abs(left) for one in weighings if (left := unaccounted(one)) is not None]
    end = evaluation.floated[-1]
    if end.has("gm") and not answers:
        facts = [f"{words(f'noun.{name}')} {words.amount(name, end[name])}" for name in ("gm", "kg") if end.has(name)]
        said = words("survey.and_has", said=said, facts=words.listed(facts))
    if answers:
        said = words("survey.and_so", said=said, answers=answers)
    if lefts:
        said = words("survey.and_agrees", said=said, apart=words.figure(max(lefts), "t"))
    # Her list is among the readings, and is a matter for a cure only where her stability is known.
    return f"{said}{cure if end.has('gm') else ''}."


def mark_and_water(words: Words, quantities: Quantities) -> list[str]:
    """It stands in for a draft that is not known."""
    if "summer_draft" in quantities or not known(height := height_now(quantities)):
        return []
    size = words.figure(words.rounded(abs(height), "m"), "m")
    return [words("plimsoll.above" if height >= 0 else "plimsoll.under", size=size)]
