"""Says which liquids were taken to move, and which kept their free-surface moment."""

from collections.abc import Iterator

from keelsolve.language import Note
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.reading import Question


def liquid_notes(question: Question, evaluation: Evaluation) -> Iterator[Note]:
    """Over the state and every stage, so a tank may be among both."""
    moved, kept = set(), set()
    for loading in filter(None, (evaluation.loadings[0].initial, *evaluation.loadings)):
        for id, level in loading.levels.items():
            if level.moves:
                moved.add(id)
            elif level.tank.slack(level.volume) or loading.tank_fsm.get(id):
                kept.add(id)
    for code, ids in (("liquids_moved", moved), ("liquids_kept", kept)):
        if ids:
            yield Note(code, {"tanks": ", ".join(id for id in question.ship.tanks if id in ids)}, assumption=True)
    if not moved:
        yield Note("liquids_moved", wording="no_liquid_moved", assumption=True)
    elif question.asks_strength:
        yield Note("liquids_in_strength", assumption=True)
