"""An inclining test: the line through its readings, the GM that follows, and how far it can be trusted."""

from collections.abc import Iterator
from math import sqrt
from typing import NamedTuple

from msgspec import Struct

from keelsolve.formulas import inclining
from keelsolve.formulas.lazy import lazy
from keelsolve.formulas.scalars.functions import atan
from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language import Note
from keelsolve.physics.hulls.base import Hull
from keelsolve.physics.quantities import Given, Part, Quantities
from keelsolve.problem.errors import InputError

POINTER = "/state/inclining"
# Degrees: less is lost in the reading, and at more M no longer stays where it is.
LEAST_HEEL, MOST_HEEL = 1.0, 4.0
# Metres.
LEAST_DEFLECTION = 0.15
# How far a point may lie from the line, as a share of the greatest tan φ.
MOST_SCATTER = 0.05
# Stands in for a divisor of zero at a trial that a margin already rules out.
_NEXT_TO_NOTHING = 1e-12


class Swing(NamedTuple):
    """One pendulum at one reading, both counted from 0. Moment and deflection are to port."""

    reading: int
    pendulum: int
    moment: Scalar
    length: Scalar
    deflection: Scalar

    @property
    def tangent(self) -> Scalar:
        return self.deflection / (self.length if self.length != 0 else _NEXT_TO_NOTHING)


class Fit(Struct, frozen=True, dict=True):
    """Ordinary least squares of tan φ on the moment. A single reading is joined to the origin."""

    swings: list[Swing]

    @property
    def is_single(self) -> bool:
        return self.swings[-1].reading == 0

    @lazy
    def sums(self) -> dict[str, Scalar]:
        """By the names of their symbols."""
        points = [(one.moment, one.tangent) for one in self.swings]
        return {
            "point_count": float(len(points)),
            "sum_of_moments": sum(moment for moment, _ in points),
            "sum_of_tangents": sum(tangent for _, tangent in points),
            "sum_of_squares": sum(moment * moment for moment, _ in points),
            "sum_of_products": sum(moment * tangent for moment, tangent in points),
        }

    @lazy
    def centre(self) -> tuple[Scalar, Scalar]:
        """A point that the line passes through."""
        sums, count = self.sums, len(self.swings)
        return (0.0, 0.0) if self.is_single else (sums["sum_of_moments"] / count, sums["sum_of_tangents"] / count)

    @lazy
    def spread(self) -> Scalar:
        """Σ(M − M̄)²."""
        return sum((one.moment - self.centre[0]) * (one.moment - self.centre[0]) for one in self.swings)

    @lazy
    def covariation(self) -> Scalar:
        """Σ(M − M̄)·tan φ. It is positive if she heels the way that the moment turns her."""
        return sum((one.moment - self.centre[0]) * one.tangent for one in self.swings)

    @lazy
    def slope(self) -> Scalar:
        if self.spread == 0 or self.covariation == 0:
            return _NEXT_TO_NOTHING
        if self.is_single:
            return self.sums["sum_of_tangents"] / self.sums["sum_of_moments"]
        return self.covariation / self.spread

    @property
    def intercept(self) -> Scalar:
        return self.centre[1] - self.slope * self.centre[0]

    def gm(self, displacement: Scalar) -> Scalar:
        return inclining.GM_BY_SLOPE({"inclining_slope": self.slope, "displacement": displacement})

    def residual(self, swing: Swing) -> float:
        return swing.tangent - self.intercept - self.slope * swing.moment

    def standard_error(self, gm: float) -> float | None:
        """Of GM, which is as uncertain as the slope. None where the line must pass through every point."""
        freedom = len(self.swings) - (1 if self.is_single else 2)
        if freedom == 0:
            return None
        variance = sum(self.residual(one) ** 2 for one in self.swings) / freedom
        return gm * sqrt(variance / self.spread) / self.slope

    def _distance(self, swing: Swing) -> float:
        """Its residual, allowing for how it has drawn the line towards itself: the greatest is the likeliest slip."""
        leverage = (swing.moment - self.centre[0]) ** 2 / self.spread + (0 if self.is_single else 1 / len(self.swings))
        return abs(self.residual(swing)) / sqrt(1 - leverage) if leverage < 1 - 1e-9 else 0.0

    def doubts(self) -> Iterator[Note]:
        greatest = max(abs(one.tangent) for one in self.swings)
        if not LEAST_HEEL <= round(angle := atan(greatest), 2) <= MOST_HEEL:
            values = {"angle": angle, "least": LEAST_HEEL, "most": MOST_HEEL}
            yield Note("inclining_heel", values, "inclined_too_little" if angle < LEAST_HEEL else "inclined_too_far")
        if (deflection := max(abs(one.deflection) for one in self.swings)) < LEAST_DEFLECTION - 1e-9:
            yield Note("inclining_deflection", {"deflection": deflection, "threshold": LEAST_DEFLECTION})
        worst = max(self.swings, key=self._distance)
        if self._distance(worst) > MOST_SCATTER * greatest:
            pointer = f"{POINTER}/readings/{worst.reading}/deflections/{worst.pendulum}"
            distance = abs(self.residual(worst)) * worst.length
            yield Note("inclining_off_line", {"number": worst.reading + 1, "pointer": pointer, "distance": distance})


FIT = Part[Fit]("inclining")


def inclined(hull: Hull, given: Given) -> Quantities:
    """The ship as the state has her, with the GM that her test gives at her displacement."""
    fit = FIT(given)
    mass = given["displacement"] if "displacement" in given else hull.upright(dict(given))["displacement"]
    if type(mass) is Missing:
        detail = "An inclining test gives GM only with her displacement. Give it, or drafts and a hull that weighs her."
        raise InputError("missing_data", detail, "/state/displacement")
    quantities = hull.start(given | {"gm": fit.gm(mass)})
    if hull.has_shape and quantities["displacement"] != mass:
        # Drafts that are read at a list enclose another volume than they would upright.
        quantities = hull.start(given | {"gm": fit.gm(quantities["displacement"])})
    return quantities
