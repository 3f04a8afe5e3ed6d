"""The table of all that is on board at the end. Its rows sum to her displacement, her moments and her FSM."""

from collections.abc import Iterator
from itertools import chain

from keelsolve.explaining.answer.conditions import PLACES, tidy
from keelsolve.explaining.answer.manifest import STOWED, TAKEN_OFF, manifest_of
from keelsolve.formulas.scalars.missing import ABSENT, Missing, known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language import catalogue
from keelsolve.physics.hold import SWEPT, Cargo
from keelsolve.physics.loading import Item, Loading, total
from keelsolve.physics.tank import Level, Moments
from keelsolve.problem.axes import AxisTransform
from keelsolve.problem.errors import child
from keelsolve.problem.items import ItemKind, OnBoard
from keelsolve.problem.request import Ballast, Transfer
from keelsolve.problem.solution import Condition, Solution, TankLevel
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.is_code import IsCode
from keelsolve.ship.trial import Trial, Variables
from keelsolve.solving.question.reading import Question

_KINDS: dict[str, ItemKind] = {"lightship": "lightship", "lift": "lift", "ground": "upthrust"}


def items_of(question: Question, solution: Solution) -> list[OnBoard] | None:
    """Those of `(solution.nearest or solution).after`, whether or not `report.items` asked. None if there is no such.

    For a report: `items_of(read_question(problem, fleet, folder), solution)`. She is not floated again. Her weights
    are those of the request at the values found, and her tanks are as the solution leaves them.
    """
    problem, outcome = question.problem, solution.nearest or solution
    answers = outcome.unknowns or {}
    if outcome.items is not None:
        return outcome.items
    if solution.before is None or outcome.after is None or answers.keys() != problem.unknowns.keys():
        return None
    trial = Trial(Variables(list(answers)), problem.parameters, [one.value for one in answers.values()], strict=False)
    initial = question.initial.given(trial, [])[1]
    builder = LoadingBuilder(initial, initial.density)
    changes = (one for checkpoint in question.checkpoints for one in checkpoint.changes if type(one) is not IsCode)
    sources = chain(problem.changes, *(stage.changes for stage in problem.stages or ()))
    for change, source in zip(changes, sources, strict=True):
        if not isinstance(source, Ballast | Transfer):
            change(builder, trial)
    for id, found in (outcome.after.tanks or {}).items():
        level = builder.level(question.ship.tanks[id])
        if abs(found.mass - level.mass) > SWEPT or abs(found.percent - level.percent) > SWEPT:
            density = 100 * found.mass / (found.percent * level.tank.volumes[-1]) if found.percent > 1e-3 else 0.0
            is_other = density and abs(density - level.density) > 1e-5
            builder.levels[id] = level._replace(mass=found.mass, density=density if is_other else level.density)
    return items_in(question, trial, builder.loading(trial), solution.before, outcome.after)


def items_in(question: Question, trial: Trial, loading: Loading, before: Condition, after: Condition) -> list[OnBoard]:
    """`loading` is that of the condition `after`."""
    axes, words = question.ship.axes, catalogue(question.problem.report.language)
    first = loading.initial
    assert first is not None
    # Those of a survey are in her displacement already.
    listed = [one.item("weight", trial) for one in question.initial.weights] if question.initial.survey else []
    rows = []
    if question.initial.observed:
        rows.append(_observed(before, [*first.items, *listed], axes, words))
    lcf = ABSENT if before.lcf is None else axes.x_in(before.lcf)
    for item in manifest_of((*first.weights, *listed, *loading.weights), lcf):
        rows += _shift(item, axes, words) if item.kind == "shift" else [_weight(item, axes, words)]
    cargo = loading.cargo
    rows += [_hold(cargo[id], axes) for id in question.ship.holds if id in cargo and cargo[id].is_laden]
    moments = {**first.tank_moments, **loading.tank_moments}
    for id, found in (after.tanks or {}).items():
        # One that is stated to count at its greatest has a moment even when it is empty.
        if found.mass > SWEPT or found.fsm > 0:
            rows.append(_tank(loading.levels[id], moments.get(id), found, axes))
    if (other := trial.value(question.initial.fsm)) > 0:
        rows.append(OnBoard(words["item.free_surface"], "free_surface", tidy(other), 0.0, pointer="/state/fsm"))
    return rows


def told(value: Scalar | None) -> float | None:
    """As `tidy` gives it, if it is known. This is called a dozen times for each tank."""
    return None if value is None or type(value) is Missing else round(value * PLACES) / PLACES


def centre_out(
    centre: tuple[Scalar | None, ...], axes: AxisTransform
) -> tuple[float | None, float | None, float | None]:
    """In the vessel's axes, as far as it is known."""
    x, y, z = centre
    return None if x is None else told(axes.x_out(x)), None if y is None else told(axes.y_sign * y), told(z)


def ends_out(extent: tuple[Scalar, Scalar] | None, axes: AxisTransform) -> tuple[float | None, float | None]:
    return (told(axes.x_out(extent[0])), told(axes.x_out(extent[1]))) if extent else (None, None)


def _placed(row: OnBoard, centre: tuple[Scalar | None, ...], axes: AxisTransform) -> OnBoard:
    row.lcg, row.tcg, row.vcg = centre_out(centre, axes)
    return row


def _spread(row: OnBoard, extent: tuple[Scalar, Scalar] | None, axes: AxisTransform) -> OnBoard:
    row.aft_end, row.fwd_end = ends_out(extent, axes)
    return row


def name_of(kind: str, name: str | None, words: dict[str, str]) -> str:
    if name is None:
        return words["item.weight" if kind == "land" else f"item.{kind}"]
    return name if kind in STOWED else words.get(f"item.{kind}_named", "{name}").replace("{name}", name)


def _observed(before: Condition, apart: list[Item], axes: AxisTransform, words: dict[str, str]) -> OnBoard:
    """The ship of the state, less what has rows of its own."""
    whole = ABSENT if before.displacement is None else before.displacement
    x, y, z = (ABSENT if one is None else one for one in (before.lcg, before.tcg, before.kg))
    centre, totals = (axes.x_in(x), axes.y_sign * y, z), total(apart)
    mass, is_all = whole - totals.mass, totals.mass == 0
    if not is_all:
        is_nothing = known(mass) and abs(mass) <= SWEPT
        x, y, z = (
            ABSENT if is_nothing else (whole * at - part) / mass for at, part in zip(centre, totals[1:4], strict=True)
        )
        centre = x, y, z
    name = words["item.observed" if is_all else "item.observed_rest"]
    return _placed(OnBoard(name, "observed", 0.0, told(mass), pointer="/state"), centre, axes)


def _weight(item: Item, axes: AxisTransform, words: dict[str, str]) -> OnBoard:
    name = name_of(item.kind, item.name, words)
    kind = _KINDS.get(item.kind, "discharge" if item.kind in TAKEN_OFF else "weight")
    row = OnBoard(name, kind, tidy(item.fsm) + 0.0, told(item.mass), pointer=item.pointer)
    return _spread(_placed(row, item.centre, axes), item.extent, axes)


def _shift(item: Item, axes: AxisTransform, words: dict[str, str]) -> Iterator[OnBoard]:
    """Where it lay is not known. So its mass times the distances is one row, and another takes the mass off again."""
    (x, y, z), mass = item.centre, item.moved
    assert not (x is None or y is None or mass is None)
    for kind, moved, (dx, dy, dz) in (
        ("shifted_by", mass, (axes.x_sign * x, axes.y_sign * y, z)),
        ("counted", -mass, (0.0, 0.0, 0.0)),
    ):
        row = OnBoard(name_of(kind, item.name, words), "shift", 0.0, told(moved), pointer=item.pointer)
        row.lcg, row.tcg, row.vcg = told(dx), told(dy), told(dz)
        yield row


def _hold(cargo: Cargo, axes: AxisTransform) -> OnBoard:
    hold = cargo.hold
    row = OnBoard(hold.name, "hold", 0.0, tidy(cargo.mass), told(cargo.percent), id=hold.id)
    row.volume, row.sounding = told(cargo.volume), told(cargo.sounding)
    row.stowage_factor, row.pointer = told(cargo.volume / cargo.mass), child("/vessel/holds", hold.id)
    if hold.box and hold.soundings and row.sounding is not None:
        row.ullage = told(hold.soundings[-1] - row.sounding)
    return _spread(_placed(row, cargo.centre, axes), hold.extent, axes)


def _tank(level: Level, moments: Moments | None, found: TankLevel, axes: AxisTransform) -> OnBoard:
    tank, mass, volume = level.tank, level.mass, level.volume
    sounding, ullage = tank.sounding_at(volume), tank.ullage_at(volume)
    if ullage is None and tank.box and tank.soundings and sounding is not None:
        ullage = tank.soundings[-1] - sounding
    row = OnBoard(tank.name, "tank", found.fsm, found.mass, found.percent, id=tank.id, use=tank.use)
    row.volume, row.sounding, row.ullage = told(volume), told(sounding), told(ullage)
    row.density, row.pointer = told(level.density), child("/vessel/tanks", tank.id)
    if moments and mass > SWEPT:
        row.lcg, row.tcg, row.vcg = centre_out((moments[0] / mass, moments[1] / mass, moments[2] / mass), axes)
    row.aft_end, row.fwd_end = ends_out(tank.extent, axes)
    return row
