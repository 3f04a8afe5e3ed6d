"""What must hold of the table of all that is on board."""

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
