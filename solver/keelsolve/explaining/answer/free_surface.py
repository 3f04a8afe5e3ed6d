"""Cautions about free surface by the IS Code: where it was left out, and where her tanks lack what it needs."""

from collections.abc import Iterator

from keelsolve.language import Note
from keelsolve.physics.consumables import taken_as_slack
from keelsolve.physics.quantities import Quantities
from keelsolve.ship.is_code import COUNTED, by_the_code
from keelsolve.solving.question.reading import Question

# Metres: less would print as nothing.
_UNSEEN = 5e-4


def free_surface_notes(question: Question, stage: int, quantities: Quantities) -> Iterator[Note]:
    levels = quantities.loading.levels
    if question.problem.free_surface == "is_code":
        filled = [level.tank for level in levels.values() if level.mass > 0 and level.free_surface == "actual"]
        if ids := [tank.id for tank in filled if tank.use is None]:
            yield Note("tank_use_missing", {"tanks": ", ".join(ids)})
        sources = question.ship.source.tanks
        bare = [tank.id for tank in filled if tank.use in COUNTED and not tank.greatest_inertia()]
        if ids := [id for id in bare if sources[id].fsm is None and sources[id].inertia is None]:
            yield Note("tank_inertia_missing", {"tanks": ", ".join(ids)})
    elif any(level.tank.use in COUNTED for level in levels.values()):
        named = (name for one in question.checkpoints if one.stage == stage for name in one.criteria)
        if any(name.startswith("imo_") for name in named) and quantities.has("gm"):
            yield from _left_out(question, quantities)


def _left_out(question: Question, quantities: Quantities) -> Iterator[Note]:
    code, loading = by_the_code(question.ship.tanks), quantities.loading
    moment = sum(taken_as_slack(code.groups, loading.levels).values()) - sum(loading.tank_fsm.values())
    for id, level in loading.levels.items():
        moment += code.tanks[id].moments(level.mass, level.density, level.free_surface)[3]
    if (loss := moment / quantities["displacement"]) > _UNSEEN:
        yield Note("free_surface_left_out", {"gm": quantities["gm"] - loss, "actual": quantities["gm"]})
