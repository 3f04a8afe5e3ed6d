"""Solve ship stability and trim problems for any unknown, and show the working."""

from keelsolve.errors import InputError
from keelsolve.pipeline import solve
from keelsolve.problem.request import Problem
from keelsolve.problem.solution import Solution
from keelsolve.vessel.fleet import Fleet

__all__ = ["Fleet", "InputError", "Problem", "Solution", "solve"]
