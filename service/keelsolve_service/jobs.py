"""What workers run. Each job takes the fleet first, and bytes in and out, so that the event loop parses nothing."""

import time

import msgspec

from keelsolve.interface import (
    Ballast,
    Fleet,
    HydrostaticsRequest,
    Problem,
    TableKind,
    decode,
    hydrostatics,
    read_upload,
    warm_up_all,
)
from keelsolve.interface import solve as solve_problem
from keelsolve_service import examples
from keelsolve_service.formats import HydrostaticsFormat, SolutionFormat, hydrostatics_as, solution_as


def solve(fleet: Fleet | None, body: bytes, form: SolutionFormat, seconds: float) -> bytes:
    problem = decode(body, Problem)
    return solution_as(form, problem, solve_problem(problem, fleet=fleet, time_limit=seconds), fleet)


def solve_if_quick(fleet: Fleet | None, body: bytes, form: SolutionFormat, seconds: float) -> bytes | None:
    """None for a search, or for an answer that the short time limit may have cut short."""
    problem = decode(body, Problem)
    if is_a_search(problem):
        return None
    start = time.monotonic()
    solution = solve_problem(problem, fleet=fleet, time_limit=2 * seconds)
    if solution.status == "unsolved" or time.monotonic() - start > seconds:
        return None
    return solution_as(form, problem, solution, fleet)


def is_a_search(problem: Problem) -> bool:
    changes = problem.changes + [change for stage in problem.stages or () for change in stage.changes]
    whole = any(unknown.integer for unknown in problem.unknowns.values())
    return whole or any(isinstance(change, Ballast) for change in changes)


def tabulate_hydrostatics(fleet: Fleet | None, body: bytes, form: HydrostaticsFormat) -> bytes:
    request = decode(body, HydrostaticsRequest)
    return hydrostatics_as(form, request, hydrostatics(request, fleet=fleet))


def read_table(_: Fleet | None, body: bytes, kind: TableKind, options: dict[str, object]) -> bytes:
    return msgspec.json.encode(read_upload(body, kind, **options))  # type: ignore[arg-type]


def warm_up() -> None:
    warm_up_all()
    solve(None, msgspec.json.encode(examples.DECK_CARGO), "json", 60)
