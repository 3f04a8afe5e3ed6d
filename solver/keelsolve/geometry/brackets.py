"""Close in on a heel that is bracketed, for a function that gives its value and its slope."""

from collections.abc import Callable

# In degrees: the narrowest brackets of a root and of a crest.
_ROOT_BRACKET, _CREST_BRACKET = 1e-12, 1e-4
# A Newton step this small, as a share of the heel and in degrees, is the last.
_RELATIVE_STEP, _ABSOLUTE_STEP = 1e-7, 1e-13
# A Newton step that is not within this share of the last gives way to bisection.
_STEP_SHRINKAGE = 0.8


def rising_root(function: Callable[[float], tuple[float, float]], low: float, high: float) -> float:
    """The root between a negative value at `low` and a positive one at `high`: Newton, guarded by bisection."""
    value, slope = function(low)
    heel = low if value < 0 < slope else high
    last_step = 2 * (high - low)
    while high - low > _ROOT_BRACKET:
        value, slope = function(heel)
        low, high = (heel, high) if value < 0 else (low, heel)
        step = -value / slope if slope > 0 else last_step
        if slope > 0 and abs(step) < _RELATIVE_STEP * heel + _ABSOLUTE_STEP:
            return heel + step
        if not (low < heel + step < high and abs(step) < _STEP_SHRINKAGE * last_step):
            step = (low + high) / 2 - heel
        heel, last_step = heel + step, abs(step)
    return heel


def crest_between(function: Callable[[float], tuple[float, float]], low: float, high: float) -> float:
    """Where the slope turns from rising at `low` to falling at `high`, by bisection."""
    while high - low > _CREST_BRACKET:
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle)[1] > 0 else (low, middle)
    return high
