"""Shear and bending in a condition, and what a person should be told of them."""

from collections.abc import Iterator, Mapping
from typing import get_args

import numpy as np

from keelsolve.explaining.answer.conditions import all_tidy, tidy
from keelsolve.explaining.answer.placing import first_few
from keelsolve.formulas.quantities import OF_GIRDER, kind_of
from keelsolve.language import Note
from keelsolve.physics.criteria import Assessment
from keelsolve.physics.limit import Limit
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.strength.girder import Girder, Waters
from keelsolve.physics.strength.peaks import Curve
from keelsolve.physics.strength.spread import point_loads
from keelsolve.problem.solution import Condition, StrengthPoint
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.question.paths import require_data
from keelsolve.solving.question.reading import Question

_MOST_NAMED = 6
# Per cent. The solver's tolerance may leave an answer this far over a limit that it meets.
_A_HAIR = 1e-3


def girder_of(quantities: Quantities) -> Girder | None:
    """None where the data do not give it, or she is beyond them."""
    girder: object = None if quantities.breach() else quantities.aside("girder")
    return girder if isinstance(girder, Girder) else None


def strength_limit(quantities: Quantities) -> Limit | None:
    """The limit that the report's own request for shear and bending would pass, if any."""
    require_data(quantities["girder"], "Longitudinal strength", "/report/strength_at")
    return quantities.breach()


def add_strength(condition: Condition, quantities: Quantities, question: Question) -> Condition:
    if question.asks_strength and (girder := girder_of(quantities)):
        axes, places = question.ship.axes, question.strength_at
        for name, value in quantities.determined(OF_GIRDER).items():
            setattr(condition, name, tidy(axes.out(kind_of(name), value)))
        if places is not None:
            along = np.array(places)
            columns = axes.x_sign * (along - axes.origin), *girder.at(along)
            condition.strength = list(map(StrengthPoint, *map(all_tidy, columns)))
    return condition


def strength_notes(quantities: Quantities, question: Question, assessments: Mapping[str, Assessment]) -> Iterator[Note]:
    """A ship that has limits is held against them even where no rule set asks for that."""
    has_limits, assessment = question.ship.source.strength is not None, assessments.get("strength")
    girder = girder_of(quantities) if has_limits or question.asks_strength else None
    if girder is None:
        if has_limits and quantities.loading.flooded:
            yield Note("strength_not_checked", wording="strength_flooded")
        elif has_limits and not quantities.breach():
            yield Note("strength_not_checked", assumption=True)
        return
    named = [one.criteria["strength"].choices["limits"] for one in question.checkpoints if "strength" in one.criteria]
    waters: Waters = "harbour" if assessment and "sea" not in named else "sea"
    overloads = []
    if assessment is None or any(check.limit > 100 for check in assessment.checks.values()):
        overloads = list(_overloads(girder, waters, question))
    yield from overloads
    if has_limits:
        yield from _beyond_limits(girder, waters, question)
    if (overloads or question.asks_strength) and (ids := point_loads(quantities.loading)):
        yield Note("point_load", {"ids": first_few(ids, _MOST_NAMED)})


def overloaded_step(plan: Plan, earlier: int, question: Question) -> Iterator[Note]:
    """The worst moment of a plan but its end, where that passes even her harbour limits. `earlier` steps came first."""
    found = [
        (note, step)
        for step, state in enumerate(plan.states[:-1] if question.ship.source.strength else ())
        if (girder := girder_of(state.quantities))
        for note in _overloads(girder, "harbour", question)
    ]
    if found:
        note, step = max(found, key=lambda pair: pair[0].values["percent"])
        yield Note(
            note.code, {"cause": note, "step": earlier + step}, "overloaded_step" if step else "overloaded_start"
        )


def _limited(girder: Girder, preferred: Waters) -> Iterator[tuple[Curve, Waters]]:
    """Each curve that has limits, with the waters that it is held against."""
    for curve in get_args(Curve):
        for waters in [one for one in (preferred, *get_args(Waters)) if (one, curve) in girder.structure.limits][:1]:
            yield curve, waters


def _overloads(girder: Girder, preferred: Waters, question: Question) -> Iterator[Note]:
    for curve, waters in _limited(girder, preferred):
        share, x = girder.peaks(curve, waters).greatest()
        if 100 * share > 100 + _A_HAIR:
            values = {"percent": 100 * share, **_place(x, question)}
            yield Note("over_strength", values, f"over_{curve}_{waters}")


def _beyond_limits(girder: Girder, preferred: Waters, question: Question) -> Iterator[Note]:
    """Nothing is checked past the ends of her table. That is said of a peak there that passes the nearest row."""
    for curve, waters in _limited(girder, preferred):
        (rows, sizes), (values, places, _) = girder.structure.limits[waters, curve], girder.peaks(curve)
        shares = values / np.where(places < rows[0], sizes[:, :1], np.where(places > rows[-1], sizes[:, -1:], np.inf))
        if 100 * shares.max() > 100 + _A_HAIR:
            worst = shares.argmax()
            said = {"size": float(values.flat[worst]), **_place(float(places.flat[worst]), question)}
            yield Note("beyond_limits", said, f"{curve}_beyond_limits")


def _place(x: float, question: Question) -> dict[str, object]:
    frame = (question.ship.frames and question.ship.frames.name_at(x)) or ""
    return {"x": question.ship.axes.x_out(x), "at_frame": frame.replace("-", "−")}
