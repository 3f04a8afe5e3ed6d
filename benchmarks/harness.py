"""What every benchmark shares: timing on fresh inputs, the baseline, and how a figure is reported."""

import random
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import sympy

# The acceptance fleets hold real ships, which are not part of the project. Figures on them are skipped without it.
SHARED = Path(__file__).resolve().parents[2] / "shared"
RANDOM = random.Random(5415)


@dataclass(frozen=True)
class Figure:
    """A ratio, and the goal that it is held to, if any."""

    name: str
    ratio: float
    detail: str
    sense: Literal[">=", "<="] = ">="
    goal: float | None = None

    def __str__(self) -> str:
        verdict = ""
        if self.goal is not None:
            met = self.ratio >= self.goal if self.sense == ">=" else self.ratio <= self.goal
            verdict = f"  [goal {self.sense} {self.goal:g}: {'met' if met else 'MISSED'}]"
        return f"{self.name}: {self.ratio:.4g}{verdict}\n    {self.detail}"


def median_seconds(call: Callable[[Any], object], fresh: Callable[[], Any], repeats: int, warm_up: int = 2) -> float:
    """The median time of `call(fresh())`. Making the input is not timed."""
    times = []
    for _ in range(warm_up + repeats):
        argument = fresh()
        start = time.perf_counter()
        call(argument)
        times.append(time.perf_counter() - start)
    return statistics.median(times[warm_up:])


def baseline_seconds(repeats: int = 30) -> float:
    """`sympy.solve` of the deck-cargo problem's one equation."""
    x = sympy.Symbol("x")

    def equation() -> Any:
        return sympy.Eq(5.3 - (37400 + RANDOM.uniform(-500, 500) + 9 * x) / (8000 + x), 0.3)

    return median_seconds(lambda fresh: sympy.solve(fresh, x), equation, repeats)


def beside_baseline(call: Callable[[Any], object], fresh: Callable[[], Any], repeats: int) -> tuple[float, float]:
    """Its time and the baseline's, from the median of short alternating rounds: a machine's speed drifts."""
    rounds = [(median_seconds(call, fresh, repeats), baseline_seconds(3)) for _ in range(15)]
    return sorted(rounds, key=lambda pair: pair[0] / pair[1])[len(rounds) // 2]


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:.4g} ms"
