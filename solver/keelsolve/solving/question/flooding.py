"""What a question needs if she is to be holed."""

from keelsolve.physics.hulls.textbook.hull import TextbookBox
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Flood, Problem
from keelsolve.ship.ship import Ship


def first_flood(problem: Problem) -> str | None:
    """Its pointer."""
    for number, changes in enumerate([one.changes for one in problem.stages] if problem.stages else [problem.changes]):
        for place, change in enumerate(changes):
            if type(change) is Flood:
                return f"{f'/stages/{number}' if problem.stages else ''}/changes/{place}"
    return None


def require_floodable(problem: Problem, ship: Ship, pointer: str) -> None:
    if not ship.hull.has_shape:
        detail = f"Flooding needs the hull's shape: a box, a prism, offsets or a mesh. It is asked for at {pointer}."
        raise InputError("missing_data", detail, "/vessel/hull")
    if problem.method == "textbook" and type(ship.hull.held_constant()) is not TextbookBox:
        detail = "The textbook method holds her particulars constant, and flooding alters them. Leave `method` out."
        raise InputError("wrong_method", detail, "/method")
