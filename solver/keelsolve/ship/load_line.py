"""Read a vessel's load line and keel plate into her constants."""

from itertools import combinations

from keelsolve.formulas.load_line import SALT_WATER
from keelsolve.formulas.values import Reader
from keelsolve.physics.hulls.allowances import POINTER
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Given, Quantities
from keelsolve.problem import units
from keelsolve.problem.errors import InputError
from keelsolve.problem.fields import Value
from keelsolve.problem.vessel import LoadLine

_SHALLOWEST_FIRST = ("wna", "winter", "summer", "tropical")
# Metres: a ship up to this length has her WNA mark so far below her winter mark.
_WNA_LENGTH, _WNA_ALLOWANCE = 100.0, 0.05
# FWA is a fortieth of the draft in a box. One past this share of it was written in other units.
_GREATEST_FWA = 0.25
_USUAL_DRAFT = 10.0
_THICKEST_KEEL = 0.5


def read_load_line(source: LoadLine, hull: Hull, reader: Reader, constants: Given) -> None:
    marks = {
        zone: reader.positive(value, units.LENGTH, f"{POINTER}/{zone}")
        for zone in _SHALLOWEST_FIRST
        if (value := getattr(source, zone)) is not None
    }
    _require_order(marks, constants.get("depth"))
    constants["load_line"] = True
    constants |= {f"{zone}_draft": draft for zone, draft in marks.items()}
    if "lpp" in constants:
        constants["wna_allowance"] = _WNA_ALLOWANCE if constants["lpp"] <= _WNA_LENGTH else 0.0
    if source.fwa is not None:
        constants["fwa"] = fwa = reader.positive(source.fwa, units.LENGTH, f"{POINTER}/fwa", or_zero=True)
        if fwa > _GREATEST_FWA * marks.get("summer", _USUAL_DRAFT):
            detail = f'An FWA of {fwa:g} m is too great for her draft. Give metres, or a unit: "{fwa:g} mm".'
            raise InputError("bad_value", detail, f"{POINTER}/fwa")
    elif "summer" in marks and not hull.holds_constant:
        constants |= _at_summer_draft(hull, constants)


def read_keel_plate(value: Value, reader: Reader) -> float:
    thickness = reader.positive(value, units.LENGTH, pointer := "/vessel/keel_plate", or_zero=True)
    if thickness > _THICKEST_KEEL:
        detail = f'No keel is {thickness:g} m thick. Give metres, or a unit: "{thickness:g} mm".'
        raise InputError("bad_value", detail, pointer)
    return thickness


def _require_order(marks: dict[str, float], depth: float | None) -> None:
    for (upper, lesser), (lower, greater) in combinations(marks.items(), 2):
        if lesser > greater:
            detail = (
                f"Her `{upper}` draft of {lesser:g} m must not be deeper than her `{lower}` draft of {greater:g} m."
            )
            raise InputError("contradiction", detail, f"{POINTER}/{lower if upper == 'summer' else upper}")
    for zone, draft in marks.items():
        if depth is not None and draft > depth:
            detail = f"A draft of {draft:g} m is over her deck, for her depth is {depth:g} m."
            raise InputError("contradiction", detail, f"{POINTER}/{zone}")


def level_at(draft: float, hull: Hull, constants: Given) -> Quantities:
    """Upright and on an even keel, in salt water."""
    state = {"draft": draft, "trim": 0.0, "tcg": 0.0, "fsm": 0.0, "density": SALT_WATER}
    return hull.upright(constants | state | {"loading": Loading(SALT_WATER, (), {}, {})})


def _at_summer_draft(hull: Hull, constants: Given) -> Given:
    """What FWA is worked from, by her table or her shape. Nothing, if her table does not reach so far."""
    level = level_at(constants["summer_draft"], hull, constants)
    found = level.determined(("displacement", "tpc"))
    if level.breach() or len(found) < 2 or min(found.values()) <= 0:
        return {}
    return {f"summer_{name}": value for name, value in found.items()}
