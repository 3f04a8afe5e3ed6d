"""Short ways to write problems."""

import json
from pathlib import Path

import msgspec
import pytest

import keelsolve

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def example(name, **changes):
    return json.loads((EXAMPLES / f"{name}.json").read_text(encoding="utf-8")) | changes


def particulars(**values):
    return {"hull": {"type": "particulars", **values}}


def load(mass, **centre):
    return {"type": "load", "mass": mass, **centre}


def shift(mass, **distances):
    return {"type": "shift", "mass": mass, **distances}


def unknowns(*names, **bounded):
    return {name: {} for name in names} | bounded


def solved(problem, **options):
    solution = keelsolve.solve(problem, **options)
    assert solution.status == "solved", solution.summary
    return solution


def answer(problem, name="x"):
    return solved(problem).unknowns[name].value


def refusal(problem):
    with pytest.raises(keelsolve.InputError) as caught:
        keelsolve.solve(problem)
    return caught.value


def as_json(solution):
    return msgspec.to_builtins(solution)


def codes(notices):
    return [notice.code for notice in notices]
