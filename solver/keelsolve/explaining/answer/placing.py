"""Warnings of where the weights are: off the ship, or left out for some and given for others."""

from collections.abc import Iterator
from math import inf

from keelsolve.formulas.scalars.missing import Missing, needs_of
from keelsolve.language import Note
from keelsolve.physics.loading import Item
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.reading import Question

# No part of a ship is further from midship than this share of her length.
_ENDS = 0.56
# A load that someone has placed may overhang her: by these shares of her length and of her breadth.
_OVERHANG_ALONG, _OVERHANG_ACROSS = 0.125, 0.5
# A jib head may be this share of her length beyond her ends or her side.
_CRANE_REACH = 0.5
_MOST_POINTERS = 8


def misplaced(question: Question, evaluation: Evaluation, landed: list[Item]) -> list[Note]:
    """`landed` are the lifts that no longer hang."""
    last = evaluation.loadings[-1]
    built_up = [] if question.initial.observed or last.initial is None else last.initial.items
    weights = [*built_up, *last.items]
    return [*_off_the_ship(question, evaluation, weights + landed), *_not_determined(question, evaluation, weights)]


def _off_the_ship(question: Question, evaluation: Evaluation, weights: list[Item]) -> Iterator[Note]:
    constants = question.ship.constants
    length, breadth = constants.get("lpp", inf), constants.get("breadth", inf)
    sized = length < inf or breadth < inf
    if observed := question.initial.observed:
        lcg, kg = evaluation.trial.value(observed.get("lcg", 0.0)), evaluation.trial.value(observed.get("kg", 0.0))
        weights = [*weights, Item("ship", None, 1.0, (lcg, 0.0, kg), (0.0, 0.0, 0.0), pointer="/state")]
    if not sized:
        weights = [one for one in weights if isinstance(z := one.centre[2], float) and z < 0]
    if not weights:
        return
    found = {unknown.use.pointer: unknown.name for unknown in question.unknowns if unknown.use}
    outside: dict[str, list[str]] = {}
    for item in (one for one in weights if one.moved is None):
        pointer, (x, y, z) = item.pointer, item.centre
        if isinstance(z, float) and z < -1e-6 and pointer and item.mass != 0:
            outside.setdefault("under_her_keel", []).append(f"{pointer}/{'kg' if item.kind == 'ship' else 'vcg'}")
        if not sized or not pointer or item.mass == 0:
            continue
        reach = _CRANE_REACH * min(length, 10 * breadth) if item.kind == "lift" else 0.0
        along = _ENDS if found and f"{pointer}/lcg" in found else 0.5 + _OVERHANG_ALONG
        if isinstance(x, float) and abs(x) > along * length + reach:
            outside.setdefault("beyond_her_ends", []).append(f"{pointer}/lcg")
        if isinstance(y, float) and abs(y) > breadth / 2 + max(_OVERHANG_ACROSS * breadth, reach):
            outside.setdefault("beyond_her_side", []).append(f"{pointer}/tcg")
    for where, pointers in outside.items():
        yield from (Note("off_the_ship", {"name": found[one]}, where) for one in pointers if one in found)
        if given := [one for one in pointers if one not in found]:
            yield Note("off_the_ship", {"pointers": first_few(given)}, f"given_{where}")


def _not_determined(question: Question, evaluation: Evaluation, weights: list[Item]) -> Iterator[Note]:
    start, observed = evaluation.start.quantities, question.initial.observed
    assert start is not None
    for axis, name, wording in (2, "kg", "heights_left_out"), (0, "lcg", "places_left_out"):
        if evaluation.floated[-1].has(name):
            continue
        # An observed ship is herself a weight. Where she lies along follows from her trim, but nobody placed her.
        has_own = name in observed or (name == "kg" and bool(observed) and start.has("kg"))
        placed = [
            one for one in weights if type(one.moments[axis]) is not Missing and one.kind != "shift" and one.mass != 0
        ]
        if question.surveys:
            # A survey weighs her. The centres that the vessel gives her tanks and lightship ask for nothing more.
            placed = [one for one in placed if one.kind != "ground"]
            placed = [one for one in placed if one.pointer.startswith(("/state/", "/changes/", "/stages/"))]
        # Nobody gave an upthrust its height.
        placed = [one for one in placed if one.kind != "ground" or name != "kg"]
        if not (placed or has_own):
            continue
        lacking = [pointer for item in weights for _, pointer in needs_of(item.moments[axis])[:1]]
        lacks_own = name == "kg" and bool(observed) and not has_own and not evaluation.floated[-1].has("gm")
        if lacks_own and "gm" not in observed and any(item.pointer for item in placed):
            lacking.append("/state/kg")
        if lacking:
            yield Note("not_determined", {"pointers": first_few(list(dict.fromkeys(lacking)))}, wording)


def first_few(names: list[str], most: int = _MOST_POINTERS) -> str:
    more = len(names) - most
    return ", ".join(names[:most]) + (f" (+{more})" if more > 0 else "")
