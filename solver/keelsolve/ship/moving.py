"""Her tanks where a problem has `liquids: moving`, and what that needs."""

from collections.abc import Sequence
from dataclasses import replace

from keelsolve.formulas.scalars.missing import needs_of
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import Given
from keelsolve.physics.tank import Tank
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Problem
from keelsolve.ship.ship import Ship


def moving_tanks(ship: Ship, problem: Problem) -> dict[str, Tank]:
    """Those that have a shape move. However little room is left in one, its liquid has a surface."""
    if not ship.hull.has_shape:
        detail = "Liquids that move need the hull's shape. Give her one, or leave `liquids` out."
        raise InputError("missing_data", detail, "/vessel/hull")
    if problem.method == "textbook":
        detail = "Liquids that move need the hull's shape, which the textbook method sets aside. Leave `method` out."
        raise InputError("missing_data", detail, "/method")
    return {
        id: replace(tank, moves=True, pressed_at=1.0) if tank.box or tank.space else tank
        for id, tank in ship.tanks.items()
    }


def lacking_heights(given: Given, loadings: Sequence[Loading]) -> InputError:
    """With no KG she cannot be heeled, and her liquids would be passed over."""
    needs = [] if given.keys() & {"kg", "gm", "inclining", "moment_z"} else [("KG or GM", "/state/kg")]
    for moment in (given.get("moment_z", 0.0), *(loading.added.moment_z for loading in loadings)):
        needs += needs_of(moment)
    name, pointer = needs[0] if needs else ("KG or GM", "/state/kg")
    return InputError("missing_data", f"Liquids that move need {name}. Give it, or leave `liquids` out.", pointer)
