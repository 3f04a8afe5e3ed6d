"""Cautions about free surface by the IS Code: where it was left out, and where her tanks lack what it needs."""

from collections.abc import Iterable, Iterator

from keelsolve.language import Note
from keelsolve.physics.consumables import taken_as_slack
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Quantities
from keelsolve.ship.is_code import COUNTED, by_the_code
from keelsolve.solving.question.reading import Question

# Metres: less would print as nothing.
_UNSEEN = 5e-4


def undescribed_tanks(question: Question, loadings: Iterable[Loading]) -> Iterator[Note]:
    """Under the Code, of those that hold something at any stage."""
    levels = (level for loading in loadings for level in loading.levels.values())
    filled = {one.tank.id: one.tank for one in levels if one.mass > 0 and one.free_surface == "actual"}
    if ids := [id for id, tank in filled.items() if tank.use is None]:
        yield Note("tank_use_missing", {"tanks": ", ".join(ids)})
    sources = question.ship.source.tanks
    bare = [id for id, tank in filled.items() if tank.use in COUNTED and not tank.greatest_inertia()]
    if ids := [id for id in bare if sources[id].fsm is None and sources[id].inertia is None]:
        yield Note("tank_inertia_missing", {"tanks": ", ".join(ids)})


def free_surface_left_out(question: Question, stage: int, quantities: Quantities) -> Iterator[Note]:
    loading = quantities.loading
    if question.problem.free_surface == "is_code" or all(
        one.tank.use not in COUNTED for one in loading.levels.values()
    ):
        return
    named = (name for one in question.checkpoints if one.stage == stage for name in one.criteria)
    if not (any(name.startswith("imo_") for name in named) and quantities.has("gm")):
        return
    code = by_the_code(question.ship.tanks)
    moment = sum(taken_as_slack(code.groups, loading.levels).values()) - sum(loading.tank_fsm.values())
    for id, level in loading.levels.items():
        # The Code counts ballast as it is.
        if code.tanks[id] is level.tank:
            moment += loading.tank_fsm.get(id, 0.0)
        else:
            moment += code.tanks[id].moments(level.mass, level.density, level.free_surface)[3]
    if (loss := moment / quantities["displacement"]) > _UNSEEN:
        yield Note("free_surface_left_out", {"gm": quantities["gm"] - loss, "actual": quantities["gm"]})
