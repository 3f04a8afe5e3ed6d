"""What must hold of the table of all that is on board."""

import json

import msgspec
import pytest


def reporting(problem, **keys):
    return problem | {"report": problem.get("report", {}) | {"working": False} | keys}


def assert_sums(items, after):
    """Each sum, wherever every row has its part of it. Gives the names of those that were checked."""
    checked = []
    if after.fsm is not None:
        assert sum(one.fsm for one in items) == pytest.approx(after.fsm, abs=1e-6)
    if after.displacement is not None:
        assert sum(one.mass for one in items) == pytest.approx(after.displacement, abs=1e-5)
        heavy = [one for one in items if one.mass]
        for key, name in ("lcg", "lcg"), ("tcg", "tcg"), ("vcg", "kg"):
            if getattr(after, name) is not None and all(getattr(one, key) is not None for one in heavy):
                centre = sum(one.mass * getattr(one, key) for one in heavy) / after.displacement
                assert centre == pytest.approx(getattr(after, name), abs=1e-6), name
                checked.append(name)
    return checked


def replayed(problem, solution, **more):
    """The next problem: the same ship, from the state that this one left her in, as it comes over the wire."""
    outcome = solution.nearest or solution
    kept = {key: problem[key] for key in ("vessel", "method", "free_surface", "liquids", "heeling") if key in problem}
    values = problem.get("parameters", {}) | {name: one.value for name, one in (outcome.unknowns or {}).items()}
    state = json.loads(msgspec.json.encode(outcome.state_after))
    return reporting(kept | {"state": state, "parameters": values} | more)


def differences(one, other, path=""):
    """Where the second condition does not give the numbers of the first."""
    if isinstance(one, dict):
        others = other or {}
        return [at for key in one for at in differences(one[key], others.get(key), f"{path}/{key}")]
    if isinstance(one, list) and len(one) == len(other or ()):
        return [at for pair in zip(one, other, strict=True) for at in differences(*pair, path)]
    same = pytest.approx(one, rel=1e-7, abs=2e-6) if isinstance(one, float) else one
    return [] if other == same else [(path, one, other)]
