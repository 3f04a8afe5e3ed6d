"""What a worker does with a part: a line of JSON for each row, whatever goes wrong with another."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import repeat
from typing import TypeVar

import msgspec

from keelsolve.interface import (
    Answered,
    Fleet,
    Folder,
    InputError,
    Problem,
    Sweep,
    Trim,
    answer,
    decode,
    encoded,
    numbers_as_json,
    read_question,
    seconds_for,
)
from keelsolve_service.batches.lines import BatchLine, Tally
from keelsolve_service.batches.parts import Case, Listed, Part, Swept
from keelsolve_service.batches.selecting import trimmed
from keelsolve_service.faults import ServiceError, internal, problem_detail
from keelsolve_service.jobs import is_a_search

# A worker hands back what it has after this long or this much, so that rows flow and other jobs get their turn.
TURN_SECONDS = 0.4
TURN_BYTES = 4 * 2**20
_SWEEPS_KEPT = 2

Fault = InputError | ServiceError
T = TypeVar("T")
_sweeps: dict[tuple[Fleet | None, str, tuple[str, ...]], Sweep] = {}


@dataclass
class Done:
    """The first `count` rows of a part. `trace` is of the first fault in keelsolve among them."""

    lines: bytes = b""
    count: int = 0
    tally: Tally = field(default_factory=Tally)
    seconds: float = 0.0
    trace: str = ""


def solve_part(fleet: Fleet | None, part: Part, seconds: float) -> Done:
    """At least its first row. Each has `seconds` for its search."""
    start, done, length = time.monotonic(), Done(), 0
    lines: list[bytes] = []
    trim = None if part.select is None else partial(trimmed, paths=part.select)
    ready = {}
    if isinstance(part, Swept):
        sweep, openings = _sweep(fleet, part), _openings(part)
        ready = sweep.together(part.values, trim, seconds, start + TURN_SECONDS)
    for place in range(len(part)):
        outcome: Answered | Fault | None = ready.get(place)
        if lines and (length > TURN_BYTES or (outcome is None and time.monotonic() - start > TURN_SECONDS)):
            break
        if isinstance(part, Listed):
            opening, outcome = _listed(fleet, part, place, trim, seconds)
        else:
            opening = openings[place]
            if outcome is None:
                error = part.errors[place] if part.errors else None
                outcome = error or _attempt(sweep.alone, part.values[place].tolist(), trim, seconds)
        lines.append(line := _line(opening, outcome, done))
        length += len(line)
    done.lines, done.count, done.seconds = b"".join(lines), len(lines), time.monotonic() - start
    return done


def solve_row_if_quick(fleet: Fleet | None, row: Listed, seconds: float) -> Done | None:
    """None for a search, or for an answer that the short time limit may have cut short."""
    problem = _attempt(_decoded, row.cases[0].head)
    if isinstance(problem, Problem) and is_a_search(problem):
        return None
    done = solve_part(fleet, row, 2 * seconds)
    return None if done.tally["unsolved"] or done.seconds > seconds else done


def failed(row: Part, error: Fault) -> Done:
    """The line of a row that took its worker with it."""
    opening = _openings(row)[0] if isinstance(row, Swept) else _opening(row.first, row.cases[0], None)
    done = Done(count=1)
    done.lines = _line(opening, error, done)
    return done


def _line(opening: bytes, outcome: Answered | Fault, done: Done) -> bytes:
    if isinstance(outcome, Answered):
        done.tally[outcome.status] += 1
        if outcome.severity:
            done.tally[outcome.severity] += 1
            done.tally[f"{outcome.status} with {outcome.severity}"] += 1
            return b'%b,"solution":%b,"severity":"%b"}\n' % (opening, outcome.json, outcome.severity.encode())
        return b'%b,"solution":%b}\n' % (opening, outcome.json)
    done.tally["errors"] += 1
    if isinstance(outcome, ServiceError):
        done.tally["faults"] += 1
        done.trace = done.trace or outcome.trace
    return b'%b,"error":%b}\n' % (opening, msgspec.json.encode(problem_detail(outcome)))


def _attempt(work: Callable[..., T], *arguments: object) -> T | Fault:
    try:
        return work(*arguments)
    except InputError as error:
        return error
    except MemoryError:
        return InputError("limit", "This needs more memory than a worker's limit.")
    except Exception as error:
        return internal(error)


def _sweep(fleet: Fleet | None, part: Swept) -> Sweep:
    key = (fleet, part.problem, part.names)
    if key not in _sweeps:
        if len(_sweeps) >= _SWEEPS_KEPT:
            del _sweeps[next(iter(_sweeps))]
        shared = part.shared[part.problem]
        _sweeps[key] = Sweep(decode(shared.json, Problem), part.names, fleet, shared.files)
    return _sweeps[key]


def _openings(part: Swept) -> list[bytes]:
    """Each row's line, as far as its solution."""
    indexes = range(part.first, part.first + len(part))
    if part.titles or part.errors:
        rows = zip(
            indexes, part.values.tolist(), part.titles or repeat(None), part.errors or repeat(None), strict=False
        )
        return [
            _unclosed(BatchLine(index, part.file, title, None if error else dict(zip(part.names, row, strict=True))))
            for index, row, title, error in rows
        ]
    keys = [msgspec.json.encode(name).replace(b"%", b"%%") + b":%b" for name in part.names]
    file = b"" if part.file is None else b',"file":' + msgspec.json.encode(part.file).replace(b"%", b"%%")
    template = b'{"index":%d' + file + b',"parameters":{' + b",".join(keys) + b"}"
    return [template % row for row in zip(indexes, *map(numbers_as_json, part.values.T), strict=True)]


def _unclosed(line: BatchLine) -> bytes:
    return msgspec.json.encode(line)[:-1]


class _Named(msgspec.Struct):
    name: str | None = None


def _opening(index: int, case: Case, problem: Problem | None) -> bytes:
    line = case.line if case.file else None
    if problem:
        return _unclosed(BatchLine(index, case.file, problem.name or case.name, problem.parameters, line=line))
    named = _attempt(partial(msgspec.json.decode, type=_Named), case.without_vessel())
    return _unclosed(BatchLine(index, case.file, (isinstance(named, _Named) and named.name) or case.name, line=line))


def _decoded(data: bytes) -> Problem:
    return decode(data, Problem)


def _listed(
    fleet: Fleet | None, part: Listed, place: int, trim: Trim | None, seconds: float
) -> tuple[bytes, Answered | Fault]:
    case = part.cases[place]
    vessel = part.shared[case.vessel] if case.vessel else None
    text = case.head + (vessel.json if vessel else b"") + case.tail
    problem: Problem | Fault = case.error if case.error else _attempt(_decoded, text)
    if isinstance(problem, InputError) and problem.code == "malformed_json" and case.line:
        # It was decoded alone, as line 1 of itself.
        detail = problem.detail.replace("at line 1,", f"at line {case.line},", 1)
        problem = InputError(problem.code, detail, problem.pointer, problem.status)
    if not isinstance(problem, Problem):
        return _opening(part.first + place, case, None), problem
    outcome = _attempt(_solved, problem, fleet, vessel and vessel.files, trim, seconds)
    return _opening(part.first + place, case, problem), outcome


def _solved(problem: Problem, fleet: Fleet | None, files: Folder | None, trim: Trim | None, seconds: float) -> Answered:
    start = time.monotonic()
    question = read_question(problem, fleet, files)
    deadline = start + seconds_for(question, problem.parameters, seconds)
    return encoded(answer(question, problem.parameters, deadline, problem.report.working is True), trim)
