"""A loading as the `state` of a request: in the vessel's axes, and in numbers alone."""

from collections.abc import Iterator
from itertools import product
from typing import cast

from msgspec.structs import replace

from keelsolve.explaining.answer.conditions import tidy
from keelsolve.explaining.answer.items import centre_out, ends_out, name_of, told
from keelsolve.explaining.answer.manifest import TAKEN_OFF, manifest_of
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language import catalogue
from keelsolve.physics.hold import SWEPT, Cargo
from keelsolve.physics.hulls.allowances import height_now
from keelsolve.physics.loading import Item, Loading, total
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.tank import LEVEL_ROUNDING, Level
from keelsolve.problem.axes import AxisTransform
from keelsolve.problem.condition import Condition, MarkReading
from keelsolve.problem.fields import Value
from keelsolve.problem.state import (
    Contents,
    FreeSurface,
    HoldContents,
    Layer,
    Plimsoll,
    Shifted,
    Sides,
    State,
    Survey,
    Weight,
)
from keelsolve.ship.trial import TOLERANCE
from keelsolve.solving.question.reading import Question

# What may settle how she floats, the plainest first. A hull that is known only in part needs more of them.
_WATERLINES = (
    ("displacement", "lcg"),
    ("displacement", "trim"),
    ("displacement", "draft_ap", "draft_fp"),
    ("displacement", "draft", "trim"),
    ("displacement", "draft_ap", "draft_fp", "lcg"),
    ("displacement", "draft", "trim", "lcg"),
    ("displacement", "trim", "lcg"),
    ("displacement", "draft", "lcg"),
    ("draft_ap", "draft_fp"),
    ("draft", "trim"),
    ("displacement",),
    ("displacement", "draft"),
    ("displacement", "draft_ap"),
    ("displacement", "draft_fp"),
    ("draft",),
    ("draft_ap",),
    ("draft_fp",),
)


def built_up(question: Question, loading: Loading, other_fsm: Scalar, lcf: Scalar) -> State:
    """On her lightship. Some of the changes may be placed from the `lcf` of her first state."""
    assert loading.initial is not None
    axes, state = question.ship.axes, _in_her_spaces(question, loading, other_fsm)
    for item in manifest_of((*loading.initial.weights[1:], *loading.weights), lcf):
        if item.moved is not None:
            x, y, z = (one or 0.0 for one in item.centre)
            distances = (told(one) or None for one in (axes.x_sign * x, axes.y_sign * y, z))
            state.shifted.append(Shifted(tidy(item.moved), item.name, *distances))
        elif item.kind in TAKEN_OFF:
            state.removed.append(_weight(item, item.name, -1.0, axes))
        elif item.kind == "lift":
            name = name_of("lift", item.name, catalogue(question.problem.report.language))
            state.weights.append(_weight(item, name, 1.0, axes))
        elif item.kind != "ground":
            state.weights.append(_weight(item, item.name, 1.0, axes))
    return state


def observed(question: Question, quantities: Quantities, other_fsm: Scalar, after: Condition) -> Iterator[State]:
    """Each way to state what is known of her. GM stands beside KG only where the two are what give her KM."""
    loading = quantities.loading
    state = _in_her_spaces(question, loading, other_fsm + total(loading.weights).fsm)
    if after.kg is not None:
        state.kg = after.kg
    else:
        state.gm = after.gm
    if after.survey and (after.trim is None or after.tcg is None):
        # Its readings tell how she lies, where her weights do not.
        marks = (after.survey.marks[name] for name in Survey.__struct_fields__)
        yield replace(state, survey=Survey(*map(_as_read, marks)))
    if after.tcg is None and after.list_ is None:
        # A state that said nothing of it would be upright.
        return
    if after.tcg is None:
        state.list_ = after.list_
    elif after.tcg != 0 or question.problem.liquids == "moving":
        state.tcg = after.tcg
    waterlines: tuple[tuple[str, ...], ...] = _WATERLINES
    if (seen := question.problem.state.plimsoll) and after.draft is None and known(height := height_now(quantities)):
        state.plimsoll, waterlines = Plimsoll(seen.mark, tidy(height), tidy(height)), (*waterlines, ("trim",), ())
    heights = [(), ("gm",)] if after.kg is not None and question.ship.hull.holds_constant else [()]
    for waterline, more in product(waterlines, heights):
        values = {name: getattr(after, name) for name in (*waterline, *more)}
        if all(value is not None for value in values.values()):
            yield replace(state, **values)


def _as_read(mark: MarkReading) -> Value | Sides:
    return mark.mean if mark.port is None or mark.starboard is None else Sides(mark.port, mark.starboard)


def _in_her_spaces(question: Question, loading: Loading, other_fsm: Scalar) -> State:
    state, levels, cargo = State(water_density=tidy(loading.density)), loading.levels, loading.cargo
    if other_fsm > SWEPT:
        state.fsm = tidy(other_fsm)
    for id in question.ship.tanks:
        if id in levels and (contents := _contents(levels[id])) is not None:
            state.tanks[id] = contents
    state.holds = {id: _cargo(cargo[id]) for id in question.ship.holds if id in cargo and cargo[id].is_laden}
    return state


def _weight(item: Item, name: str | None, sign: float, axes: AxisTransform) -> Weight:
    (x, y, z), fsm = centre_out(item.centre, axes), tidy(sign * item.fsm) or None
    return Weight(tidy(sign * item.mass) + 0.0, name, x, y or None, z, fsm, *ends_out(item.extent, axes))


def _contents(level: Level) -> Value | Contents | None:
    """None if it is empty. Rounding must not carry it past full, nor across a level at which its surface counts."""
    tank, mass = level.tank, max(level.mass, 0.0)
    capacity, amount = tank.capacity(level.density), tidy(mass)
    is_slack = tank.slack(mass / level.density)
    stated: Value = amount if tank.slack(amount / level.density) == is_slack else mass
    if not is_slack and mass <= min(TOLERANCE, LEVEL_ROUNDING * capacity):
        if level.free_surface != "max":
            return None
        stated = 0.0
    elif not is_slack and abs(mass - capacity) <= TOLERANCE:
        stated = "full"
    density = None if level.density == tank.density else level.density
    if density is None and level.free_surface == "actual":
        return stated
    surface = None if level.free_surface == "actual" else cast(FreeSurface, level.free_surface)
    return Contents(stated, None, density, surface)


def _cargo(cargo: Cargo) -> HoldContents:
    layers = [one for one in cargo.layers if one.top_mass > SWEPT] or [cargo]
    # A stowage factor is not rounded: times thousands of tonnes, that could overfill the hold.
    stated = [Layer(tidy(one.top_mass), one.stowage_factor if known(one.stowage_factor) else None) for one in layers]
    if known(cargo.volume) and cargo.volume >= cargo.hold.volume - TOLERANCE:
        stated[-1].mass = "full"
    return HoldContents(stated[0].mass, stated[0].stowage_factor, on_top=stated[1:])
