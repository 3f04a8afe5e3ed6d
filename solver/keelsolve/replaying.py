"""Do the symbolic work once for each shape of problem: the same request but for its numbers.

A shape that keeps coming is solved once more on recorded numbers. Later requests replay that tape, which holds the
solving, the fresh evaluation and the working. Where they would take another branch, they are solved in full.
"""

import contextlib
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import msgspec

from keelsolve.algebra.lanes import HOLE, Apart, hole_for
from keelsolve.algebra.tape import PLAIN_TEXTS, Recorded, Tape, replayed
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Solution

Solver = Callable[[Problem], Solution]

_SHAPES_KEPT = 64
_LONGEST_REQUEST = 3000
_TAPES_OF_A_SHAPE = 6
# A recording costs about ten solves, so it waits for as many, and twice as many after each.
_SOLVES_BEFORE_A_RECORDING = 10
_NUMBER = re.compile(rb"(?<=[:,\[])(-?[0-9][-+.0-9e]*)(?=[,\]}])")
_NUMERAL = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_DECODER = msgspec.json.Decoder(Solution)


class _Recording:
    """A tape, and the solution's JSON with a hole for each number that the tape gives."""

    def __init__(self, tape: Tape, solution: Solution) -> None:
        self._operations, self._constants, self._texts = tape.operations, tape.constants[::-1], tape.texts
        text = msgspec.json.encode(solution, enc_hook=lambda number: hole_for(number.place)).decode()
        self._holes = [int(number) if number else tape.texts[int(words)] for number, words in HOLE.findall(text)]
        self._template = HOLE.sub("%s", text.replace("%", "%%"))
        self._numerals = {numeral: numeral for numeral in (*PLAIN_TEXTS, *_NUMERAL.findall(self._template))}
        self._likeness = self._likeness_of(tape.values)

    def _likeness_of(self, values: list[Any]) -> list[object]:
        """Which printed numbers read the same as each other, or as a constant: the working drops what repeats."""
        seen: dict[str, object] = dict(self._numerals)
        return [seen.setdefault(values[place], place) for place in self._texts]

    def solution(self, numbers: list[float]) -> Solution | None:
        values = replayed(self._operations, numbers, self._constants)
        if values is None or self._likeness_of(values) != self._likeness:
            return None
        try:
            return _DECODER.decode(self._template % tuple(map(values.__getitem__, self._holes)))
        except msgspec.DecodeError:
            return None


@dataclass(slots=True)
class _Shape:
    recordings: list[_Recording] = field(default_factory=list)
    solves: int = 0
    next_recording: int = _SOLVES_BEFORE_A_RECORDING


@lru_cache(maxsize=_SHAPES_KEPT)
def _shape(skeleton: bytes) -> _Shape:
    return _Shape()


def solved(problem: Problem, solve: Solver, recordable: Callable[[Problem, Solution], bool]) -> Solution:
    """What `solve` gives, which must depend on the problem alone."""
    request = msgspec.json.encode(problem)
    if len(request) > _LONGEST_REQUEST or b"null" in request:
        return solve(problem)
    parts = _NUMBER.split(request)
    shape, numbers = _shape(b"\0".join(parts[::2])), list(map(float, parts[1::2]))
    for recording in shape.recordings:
        if solution := recording.solution(numbers):
            return solution
    solution = solve(problem)
    shape.solves += 1
    if shape.solves >= shape.next_recording and len(shape.recordings) < _TAPES_OF_A_SHAPE:
        shape.next_recording *= 2
        if recordable(problem, solution):
            shape.recordings += _recorded(problem, numbers, solve, solution)
    return solution


def _recorded(problem: Problem, numbers: list[float], solve: Solver, solution: Solution) -> list[_Recording]:
    """None, unless replaying it gives the solution itself."""
    tape = Tape(numbers)
    # Whatever the cause, the problem has its answer already, and its like will be solved in full.
    with contextlib.suppress(Apart, Exception):
        inputs: list[Recorded] = []
        on_tape = _with_recorded_numbers(problem, msgspec.to_builtins(problem), tape, inputs)
        if len(inputs) == len(numbers):
            recording = _Recording(tape, solve(on_tape))
            if recording.solution(numbers) == solution:
                return [recording]
    return []


def _with_recorded_numbers(node: Any, plain: Any, tape: Tape, inputs: list[Recorded]) -> Any:
    """`plain` is the node as it is encoded, which leaves out defaults and so sets the order of the numbers."""
    if type(node) in (float, int):
        inputs.append(Recorded(tape, len(inputs)))
        return inputs[-1]
    if isinstance(node, list):
        return [_with_recorded_numbers(*pair, tape, inputs) for pair in zip(node, plain, strict=True)]
    if isinstance(node, dict):
        return {key: _with_recorded_numbers(node[key], plain[key], tape, inputs) for key in plain}
    if isinstance(node, msgspec.Struct):
        names = dict(zip(node.__struct_encode_fields__, node.__struct_fields__, strict=True))
        members = {
            names[key]: _with_recorded_numbers(getattr(node, names[key]), value, tape, inputs)
            for key, value in plain.items()
            if key in names
        }
        return msgspec.structs.replace(node, **members)
    return node
