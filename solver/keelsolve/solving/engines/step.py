"""One step of a search: the linear or mixed-integer program that an approximation gives, within move limits."""

import time
from functools import partial
from math import inf
from typing import NamedTuple

from keelsolve.ship.trial import TOLERANCE, Key
from keelsolve.solving.engines.approximation import Approximation
from keelsolve.solving.engines.chart import sole_variable
from keelsolve.solving.engines.linear import LinearProgram, LpSolution
from keelsolve.solving.engines.modelling import Linear
from keelsolve.solving.engines.program import Constraint, Point
from keelsolve.solving.engines.standby import Contest, Standby
from keelsolve.solving.engines.tangents import cleared
from keelsolve.solving.engines.tank_curve import TankCurve

# Falling short costs far more than moving by one size, which only settles ties.
_SHORTFALL_COST, _MOVE_COST = 1e7, 10.0
# So does the goal, over one size. Otherwise steps leap between corners that are equally good, and never come to rest.
_GOAL_COST, _MOVE_COST_BESIDE_GOAL = 1e5, 0.1
# A program may take this share of the time that is left. The rest is to make its answer exact, and to check it.
_SHARE_OF_TIME = 0.6
# A slope or a dual this small is none.
_NEGLIGIBLE = 1e-9
# Physics and bounds that are not linear give way in a step, but this much less readily than targets.
HARD_WEIGHT = 1000.0
# A constraint that falls short by no more than this is met.
MET = TOLERANCE / 2


class Pattern(NamedTuple):
    """The discrete part of an answer: whole-number unknowns, and each tank's regime."""

    integers: tuple[tuple[int, float], ...]
    regimes: tuple[int, ...]


NO_PATTERN = Pattern((), ())


class Move(NamedTuple):
    status: str
    point: Point
    pattern: Pattern
    # How far the best possible cost may lie below this one's, in the goal's own unit.
    gap: float
    multipliers: dict[Key, float]
    # An elastic step makes the shortfall least, and not the goal. It expects this much to be left.
    elastic: bool = False
    shortfall: float = 0.0
    # Where the earlier tangents that stopped it were taken.
    stopped_by: tuple[Point, ...] = ()


def gives_way(constraint: Constraint) -> float:
    """The weight of a constraint's shortfall, or 0 if it is kept in every step."""
    if constraint.role == "target":
        return 1.0
    return HARD_WEIGHT if constraint.linear is None else 0.0


def best_move(about: Approximation, radii: list[float], pattern: Pattern | None) -> Move:
    """The best move for the goal within the move limits. With no pattern, the step chooses one."""
    return _Builder(about, radii, pattern).solve()


def advance(about: Approximation, radii: list[float], pattern: Pattern | None, band: float = 0.0) -> Move:
    """A step of a search: for the goal where the constraints can be met, and else an elastic one.

    An equation found by trial may then miss by the `band`.
    """
    sparing = pattern is not None
    # Whole numbers meet an equation only to within its rounding.
    step = _Builder(about, radii, pattern, sparing=sparing, allowance=0.0 if sparing else MET, band=band).solve()
    if step.status == "found" or (step.status == "unsolved" and not sparing):
        return step
    elastic = _Builder(about, radii, pattern, elastic=True).solve()
    if elastic.status == "found" and elastic.shortfall <= MET and about.goal:
        # Equations that clash by their rounding alone must not stop the unknowns that they leave free.
        step = _Builder(about, radii, pattern, sparing=sparing, allowance=elastic.shortfall + _NEGLIGIBLE).solve()
    return step if step.status == "found" else elastic


class _Builder:
    """A `sparing` step is the shortest of those that serve the goal equally. Targets may miss by the `allowance`."""

    def __init__(
        self,
        about: Approximation,
        radii: list[float],
        pattern: Pattern | None,
        *,
        elastic: bool = False,
        sparing: bool = False,
        allowance: float = 0.0,
        band: float = 0.0,
    ) -> None:
        about.program.check_time()
        self._allowance, self._band = allowance, band
        self._about = about
        self._program = about.program
        self._pattern = pattern
        self._elastic = elastic
        self._lp = LinearProgram()
        self._rows: list[tuple[Key, int, float]] = []
        self._cut_rows: dict[int, Point] = {}
        self._giving: list[int] = []
        self._choices: list[list[tuple[int, int]]] = []
        self._add_variables(radii)
        self._columns = {index: self._lp.column(-inf, inf) for curve in about.curves for index in curve.terms}
        for place, curve in enumerate(about.curves):
            if pattern is None:
                self._add_pieces(curve)
            else:
                self._add_regime(curve, pattern.regimes[place])
        self._add_standbys()
        self._add_constraints()
        self._cost_scale = self._add_costs(sparing)

    def _add_variables(self, radii: list[float]) -> None:
        fixed = dict(self._pattern.integers) if self._pattern else {}
        for index, radius in enumerate(radii):
            x = self._about.place[index]
            low, high = (fixed[index], fixed[index]) if index in fixed else (x - radius, x + radius)
            self._lp.column(low, high, integer=self._pattern is None and index in self._about.integers)

    def _on_columns(self, slopes: dict[int, float], factor: float = 1.0) -> dict[int, float]:
        return {self._columns.get(index, index): factor * slope for index, slope in slopes.items()}

    def _add_regime(self, curve: TankCurve, regime: int) -> None:
        intercept, slopes = self._about.exact_tangent(curve.mass)
        low, high = curve.regimes[regime]
        self._lp.row(slopes, low - intercept, high - intercept)
        for index, term in curve.terms.items():
            offset, slope = curve.tangent(term, regime, curve.mass.at(self._about.whole))
            level = offset + slope * intercept
            self._lp.row(self._on_columns(slopes, -slope) | {self._columns[index]: 1.0}, level, level)

    def _add_pieces(self, curve: TankCurve) -> None:
        lp, pieces = self._lp, curve.pieces()
        intercept, slopes = self._about.exact_tangent(curve.mass)
        mass = self._on_columns(slopes, -1.0)
        terms = {index: {self._columns[index]: -1.0} for index in curve.terms}
        choices: list[tuple[int, int]] = []
        for regime, low, high in pieces:
            alone = sum(piece[0] == regime for piece in pieces) == 1
            chosen = lp.column(0.0, 1.0, integer=len(pieces) > 1 and (alone or curve.forced))
            choices.append((regime, chosen))
            mass[chosen] = low
            for index, term in curve.terms.items():
                terms[index][chosen] = term.at(low)
            if high > low:
                beyond = lp.column(0.0, high - low)
                lp.row({beyond: 1.0, chosen: low - high}, upper=0.0)
                mass[beyond] = 1.0
                for index, term in curve.terms.items():
                    terms[index][beyond] = (term.at(high) - term.at(low)) / (high - low)
        lp.row({column: 1.0 for _, column in choices}, 1.0, 1.0)
        lp.row(mass, intercept, intercept)
        for row in terms.values():
            lp.row(row, 0.0, 0.0)
        self._choices.append(choices)

    def _add_standbys(self) -> None:
        places = {index: place for place, curve in enumerate(self._about.curves) for index in curve.terms}

        def share_of(contest: Contest, id: str, regime: int) -> Linear:
            place = places[contest.terms[id]]
            if self._pattern is not None:
                return Linear(float(self._pattern.regimes[place] == regime))
            return Linear(0.0, {column: 1.0 for its, column in self._choices[place] if its == regime})

        lines: dict[Contest, dict[str, Linear]] = {}
        for place, term in enumerate(self._program.terms):
            if isinstance(term, Standby) and all(index in places for index in term.contest.terms.values()):
                if term.contest not in lines:
                    lines[term.contest] = term.contest.lines(self._lp, partial(share_of, term.contest))
                line, column = lines[term.contest][term.id], self._lp.column(-inf, inf)
                self._columns[-1 - place] = column
                self._lp.row(line.coefficients | {column: -1.0}, -line.constant, -line.constant)

    def _add_constraints(self) -> None:
        about, place = self._about, 0
        for one in about.constraints:
            weight = gives_way(one) if self._elastic else 0.0
            if about.chart.arms and one.role != "target" and (index := sole_variable(one.exact)) in about.chart.arms:
                self._add_bound_of_arm(one, index)
                continue
            cuts = about.cuts(place, 1.0) if one.exact is None and not one.equality else []
            if one.exact is None:
                tangents = [about.trials[place], *(tangent for tangent, _ in cuts)]
                place += 1
            elif one.linear is not None and not weight:
                tangents = [about.chart.tangent(cleared(one, about.whole), about.whole)]
            else:
                tangents = [about.exact_tangent(one.exact)]
            if not any(tangent.slopes or one.shortfall(tangent.intercept) for tangent in tangents):
                continue
            steepest = max((abs(slope) for tangent in tangents for slope in tangent.slopes.values()), default=1.0)
            factor = 1 / min(max(steepest, _NEGLIGIBLE), 1.0)
            sides = (1.0, -1.0)[: 1 + one.equality] if weight else ()
            give = {self._lp.column(cost=_SHORTFALL_COST * weight / factor): side for side in sides}
            self._giving += give
            for number, (intercept, slopes) in enumerate(tangents):
                limit = 0.0 if not slopes and one.shortfall(intercept) <= TOLERANCE else -factor * intercept
                band = self._band if one.equality and one.exact is None else 0.0
                spare = factor * max(self._allowance, band) if gives_way(one) else 0.0
                most = limit + spare if one.equality else inf
                row = self._lp.row(self._on_columns(slopes, factor) | give, limit - spare, most)
                self._rows.append((one.key, row, factor))
                if number:
                    self._cut_rows[row] = cuts[number - 1][1]

    def _add_bound_of_arm(self, bound: Constraint, index: int) -> None:
        """a·x + b ≥ 0 is a·M + b·m ≥ 0."""
        assert bound.exact is not None
        mass, line = self._about.chart.arms[index].mass, bound.exact.top
        row = self._lp.row({index: line[index,], mass: line.get((), 0.0)}, 0.0, 0.0 if bound.equality else inf)
        self._rows.append((bound.key, row, self._about.whole[mass]))

    def _add_costs(self, sparing: bool) -> float:
        """It gives the cost of one unit of the goal."""
        about, lp = self._about, self._lp
        if (goal := about.goal) is None or self._elastic:
            self._add_move_costs(_MOVE_COST)
            return 1.0
        tangents, weight = about.goal_tangents(), 1.0
        slopes = [pair for tangent in tangents for pair in tangent.slopes.items()]
        scale = 1 / (max((abs(slope) for _, slope in slopes), default=0.0) or 1.0)
        if sparing:
            self._add_move_costs(_MOVE_COST_BESIDE_GOAL)
            sizes = about.chart.sizes
            rise = max((abs(slope) * (sizes[index] if index >= 0 else 1.0) for index, slope in slopes), default=0.0)
            weight = _GOAL_COST / (scale * rise or 1.0)
        if goal.exact is None:
            worst = lp.column(-inf, inf, weight)
            cuts = [] if goal.pieces else [cut for n in range(-goal.count, 0) for cut in about.cuts(n, -goal.sign)]
            for tangent, at in (*((tangent, about.point) for tangent in tangents), *cuts):
                row = self._on_columns(tangent.slopes, -goal.sign * scale) | {worst: 1.0}
                self._cut_rows[lp.row(row, goal.sign * scale * tangent.intercept)] = at
        else:
            for column, cost in self._on_columns(tangents[0].slopes, goal.sign * scale * weight).items():
                lp.costs[column] += cost
        return scale * weight

    def _add_move_costs(self, cost: float) -> None:
        for index, size in enumerate(self._about.chart.sizes):
            up, down, x = self._lp.column(cost=cost / size), self._lp.column(cost=cost / size), self._about.place[index]
            self._lp.row({index: 1.0, up: -1.0, down: 1.0}, x, x)

    def solve(self) -> Move:
        began = time.monotonic()
        allowed = _SHARE_OF_TIME * (self._program.deadline - began)
        try:
            result = self._lp.solve(allowed)
        except RuntimeError:
            # HiGHS gives up where nearly parallel rows make the duals huge. The search can go on from elsewhere.
            result = LpSolution("unsolved", [])
        if time.monotonic() - began >= allowed:
            self._program.interrupt()
        if result.status != "found":
            return Move(result.status, [], NO_PATTERN, inf, {})
        point = self._about.chart.point_at(result.values[: self._program.count], self._about.point)
        pattern = self._pattern or self._read_pattern(result, point)
        for index, value in pattern.integers:
            point[index] = value
        sign = self._about.goal.sign if self._about.goal else 0.0
        multipliers: dict[Key, float] = {}
        for key, row, factor in self._rows if result.duals and not self._elastic else ():
            if abs(result.duals[row]) > _NEGLIGIBLE:
                multipliers[key] = multipliers.get(key, 0.0) - sign * result.duals[row] * factor / self._cost_scale
        shortfall = sum(self._lp.costs[column] * result.values[column] for column in self._giving) / _SHORTFALL_COST
        gap = (result.cost - result.bound) / self._cost_scale
        cuts = tuple(at for row, at in self._cut_rows.items() if result.duals and abs(result.duals[row]) > _NEGLIGIBLE)
        return Move("found", point, pattern, gap, multipliers, self._elastic, shortfall, cuts)

    def _read_pattern(self, result: LpSolution, point: Point) -> Pattern:
        integers = tuple((index, float(round(point[index]))) for index in self._about.integers)
        regimes = tuple(round(sum(regime * result.values[column] for regime, column in one)) for one in self._choices)
        return Pattern(integers, regimes)
