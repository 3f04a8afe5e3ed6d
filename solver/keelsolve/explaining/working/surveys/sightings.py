"""The working of a problem that has a draft survey or a load line's height in it, up to its unknowns."""

from keelsolve.explaining.working.contents.soundings import write_soundings
from keelsolve.explaining.working.equating.equations import Equation
from keelsolve.explaining.working.surveys.plimsoll import write_height_now, write_mass_to_marks, write_sighting
from keelsolve.explaining.working.surveys.survey_balance import SurveyWorking
from keelsolve.explaining.working.unknowns.search import write_search
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.ship.trial import Key
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.checkpoint import Checkpoint
from keelsolve.solving.question.reading import STATE, Question


def write_sightings(writer: Writer, result: Result, reasons: Reasons) -> None:
    question, program = writer.words.question, result.program
    in_symbols = program.symbolic.start.quantities if program and program.symbolic else None
    start, plimsoll = reasons.evaluation.start.quantities, question.initial.plimsoll
    assert start is not None
    if plimsoll and (in_symbols or not plimsoll.varies(reasons.evaluation.trial)):
        write_sighting(writer, in_symbols or start)
    stated: dict[Key, Equation | None] = {}
    surveys, found = SurveyWorking(writer, result, reasons) if question.surveys else None, 0
    if surveys:
        surveys.before_search()
        stated, found = surveys.stated, len(surveys.found)
    elif question.initial.gaugings.every:
        write_soundings(writer, reasons.evaluation.trial, are_found=False)
    if plimsoll and not found:
        found = write_mass_to_marks(writer, result, reasons, stated)
    if found < len(question.unknowns) and program and result.point:
        write_search(writer, result, reasons, stated)
        # The search ends with every unknown, and so would repeat those that a survey has given.
        repeated = {f"solve.{question.unknowns[index].name}.2" for index in (surveys.found if surveys else ())}
        writer.steps = [step for step in writer.steps if step.id not in repeated]
    if plimsoll:
        write_sighting(writer, start)
        if not (question.unknowns or question.ballastings or question.checkpoints[-1].criteria):
            writer.scope = "after"
            write_height_now(writer, reasons.evaluation.floated[-1])
    if surveys:
        surveys.after_search()


def is_as_surveyed(question: Question, checkpoint: Checkpoint) -> bool:
    """Whether a survey has already told how she floats there, or will before she is asked about."""
    place = next(place for place, one in enumerate(question.checkpoints) if one is checkpoint)
    unchanged = STATE in question.surveys and not any(one.changes for one in question.checkpoints[: place + 1])
    return unchanged or place <= max(question.surveys)
