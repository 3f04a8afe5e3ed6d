"""What a question cannot ask of a ship that is holed."""

from collections.abc import Mapping

from keelsolve.physics.hulls.textbook.hull import TextbookBox
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Flood, Problem
from keelsolve.ship.ship import Ship


def first_flood(problem: Problem) -> tuple[int, str] | None:
    """Its stage, and its pointer."""
    for number, changes in enumerate([one.changes for one in problem.stages] if problem.stages else [problem.changes]):
        for place, change in enumerate(changes):
            if type(change) is Flood:
                return number, f"{f'/stages/{number}' if problem.stages else ''}/changes/{place}"
    return None


def require_floodable(problem: Problem, ship: Ship, stage: int, pointer: str, surveys: Mapping[int, str]) -> None:
    """She is first holed in this `stage`, at `pointer`. `surveys` has the pointer of each final one, by its stage."""
    if not ship.hull.has_shape:
        detail = f"Flooding needs the hull's shape: a box, a prism, offsets or a mesh. It is asked for at {pointer}."
        raise InputError("missing_data", detail, "/vessel/hull")
    if problem.method == "textbook" and type(ship.hull.held_constant()) is not TextbookBox:
        detail = "The textbook method holds her particulars constant, and flooding alters them. Leave `method` out."
        raise InputError("wrong_method", detail, "/method")
    for number, at in surveys.items():
        if number >= stage:
            detail = f"A draft survey weighs a hull that is intact, and she is holed at {pointer}."
            raise InputError("contradiction", detail, at)
