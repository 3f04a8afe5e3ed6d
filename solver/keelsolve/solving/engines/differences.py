"""Linearise what can only be evaluated, by forward differences in the coordinates of a chart.

Answers often lie on a kink: at upright, freeboard and GZ change sides. Differences taken there mix the slopes of both
sides into a plane that touches neither. One more evaluation, with all steps at once, shows that, and the slopes are
then taken a little to one side. What the tanks add is held meanwhile, and differenced in its own five totals, so that
no difference crosses the jump of a free surface. So are the height of a cargo of grain and the moment of its shift.
"""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.loading import HeldCargo, Totals, total
from keelsolve.solving.engines.chart import Chart
from keelsolve.solving.engines.grain import HoldingCargo
from keelsolve.solving.engines.program import Constraint, Goal, Point, Program, margin_in
from keelsolve.solving.engines.tangents import Tangent, tangent_of, through
from keelsolve.solving.question.evaluation import Evaluation

Values = list[float | None]

# In sizes of an unknown.
_STEP = 1e-6
# A difference this small is rounding.
_NOISE = 1e-13
# Differences straddle a kink if their sum misses the joint step's by this share of them, and by this much at least.
_KINK_SHARE, _LEAST_KINK = 1e-3, 1e-9
# About how many steps aside the slopes are then taken. Multiples of the golden ratio keep that move off the kink.
_ASIDE, _GOLDEN_RATIO = 40.0, 1.618033988749895
# A kink within this share of a step is at the point itself.
_SAME_SIDE = 0.5
# Of each total, for a ship of one tonne; and her mass where that is not given.
_TOTAL_STEPS, _SOME_DISPLACEMENT = Totals(1e-5, 1e-4, 1e-6, 1e-5, 1e-5), 1000.0


class Differences:
    """Of the constraints with no exact form, and then of the goal's pieces if it has none."""

    def __init__(self, program: Program, constraints: list[Constraint], goal: Goal | None, chart: Chart) -> None:
        self._program = program
        self._constraints = [one for one in constraints if one.exact is None]
        self._goal = goal if goal and not goal.formulas else None
        self._chart = chart
        self._steps = [_STEP * size for size in chart.sizes]
        self._on_kink = False
        checks_grain = program.grain and any(one.key.pointer.endswith("/grain") for one in self._constraints)
        self.grain = program.grain if checks_grain else None
        # The point whose tangents are being taken, with its terms.
        self._whole: Point = []

    def values(self, point: Point) -> list[float] | None:
        """None if one does not exist at the point."""
        values = self._read(self._program.evaluate(point)) if self._constraints or self._goal else []
        return None if None in values else [value for value in values if value is not None]

    def tangents(self, point: Point) -> list[Tangent] | None:
        values = self.values(point)
        if not values:
            return None if values is None else []
        base, whole = self._program.evaluate(point), self._program.extended(point)
        assert base is not None
        self._whole = whole
        slopes = [
            {index: rise / self._steps[index] for index, rise in enumerate(rises) if rise}
            for rises in self._rises(base, self._chart.placed(point))
        ]
        for varied, step, direction in chain(self._tank_variations(base, whole), self._grain_variations(base)):
            for value, other, gradient in zip(values, self._read(varied), slopes, strict=True):
                for index, share in direction.items() if (rise := _rise(value, other)) else ():
                    gradient[index] = gradient.get(index, 0.0) + share * rise / step
        place = self._chart.placed(whole)
        return [through(value, gradient, place) for value, gradient in zip(values, slopes, strict=True)]

    def _read(self, evaluation: Evaluation | None) -> Values:
        values = [margin_in(evaluation, constraint) for constraint in self._constraints]
        return values + self._goal.read(evaluation) if self._goal else values

    def _moved(self, base: Evaluation, place: Point, counts: list[float]) -> Values:
        """The values so many steps from a place in each coordinate, with the tanks' totals as in `base`."""
        self._program.check_time()
        liquids = base.loadings if self._program.symbolic else None
        moved = [x + count * step for x, count, step in zip(place, counts, self._steps, strict=True)]
        try:
            evaluator, point = self._program.evaluator, self._chart.unplaced(moved)
            if self.grain is None:
                return self._read(evaluator.at(point, liquids))
            trial = HoldingCargo(evaluator, point, self.grain.held(self._whole))
            return self._read(evaluator.run(trial, False, liquids))
        except (ArithmeticError, ValueError):
            return self._read(None)

    def _rises(self, base: Evaluation, place: Point) -> list[list[float]]:
        """Of each value, over one step in each coordinate."""
        moved, values, count = partial(self._moved, base, place), self._read(base), len(place)

        def forward(origin: list[float], at_origin: Values) -> list[list[float]]:
            stepped = [moved([x + (other == index) for other, x in enumerate(origin)]) for index in range(count)]
            return [[_rise(value, one[row]) for one in stepped] for row, value in enumerate(at_origin)]

        aside = [_ASIDE * (0.5 + (index + 1) * _GOLDEN_RATIO % 1) for index in range(count)]
        if self._on_kink:
            # A search that has met a kink mostly keeps to it, so the slopes to one side are tried first.
            one_sided = forward(aside, there := moved(aside))
            if None not in there and all(map(partial(_lead_back, aside), values, there, one_sided)):
                return one_sided
        rises = forward([0.0] * count, values)
        kinked = [
            row
            for row, (value, joint) in enumerate(zip(values, moved([1.0] * count), strict=True))
            if abs(_rise(value, joint) - sum(rises[row])) > _KINK_SHARE * sum(map(abs, rises[row])) + _LEAST_KINK
        ]
        self._on_kink = bool(kinked)
        if kinked:
            one_sided = forward(aside, there := moved(aside))
            for row in kinked:
                rises[row] = rises[row] if there[row] is None else one_sided[row]
        return rises

    def _tank_variations(
        self, base: Evaluation, whole: Point
    ) -> Iterator[tuple[Evaluation | None, float, dict[int, float]]]:
        """An evaluation with one of the tanks' totals stepped, the step, and that total's slope by each variable."""
        program = self._program
        displacement = base.start.displacement if isinstance(base.start.displacement, float) else _SOME_DISPLACEMENT
        for place, loading in enumerate(program.symbolic.loadings if program.symbolic else []):
            held = loading.liquid
            if self.grain:
                held = held._replace(moment_z=held.moment_z + self.grain.heights[place])
            for name, expression, size in zip(Totals._fields, held, _TOTAL_STEPS, strict=True):
                if type(expression) is not Ratio:
                    continue
                program.check_time()
                liquid = base.loadings[place].liquid
                direction = self._chart.tangent(tangent_of(expression, whole), whole).slopes
                # GZ is taken towards the low side, so it has a kink at upright: look both ways.
                steps = [size * displacement, -size * displacement] if name == "moment_y" else [size * displacement]
                for step in steps:
                    totals = liquid._replace(**{name: getattr(liquid, name) + step})
                    try:
                        varied = program.evaluator.vary(base, place, base.loadings[place].with_totals(totals))
                    except (ArithmeticError, ValueError):
                        varied = None
                    yield varied, step * len(steps), direction

    def _grain_variations(self, base: Evaluation) -> Iterator[tuple[Evaluation | None, float, dict[int, float]]]:
        """Likewise for the heeling moment of her grain, which is stepped through the first hold's."""
        displacement = base.start.displacement if isinstance(base.start.displacement, float) else _SOME_DISPLACEMENT
        step = _TOTAL_STEPS.fsm * displacement
        for place, variables in self.grain.at.items() if self.grain else ():
            self._program.check_time()
            loading, first = base.loadings[place], next(iter(variables))
            factors = {id: loading.cargo[id].shifting_stowage_factor for id in variables}
            moments = {first: self._whole[variables[first]] + step * factors[first]}
            stepped = loading.with_cargo(HeldCargo(moments, total(loading.hold_items).moment_z))
            try:
                varied = self._program.evaluator.vary(base, place, stepped)
            except (ArithmeticError, ValueError):
                varied = None
            yield varied, step, {index: 1 / factors[id] for id, index in variables.items()}


def _lead_back(aside: list[float], value: float | None, there: float | None, rises: list[float]) -> bool:
    """Whether slopes taken so many steps aside give the value at the point itself, so that no kink lies between."""
    expected = sum(count * rise for count, rise in zip(aside, rises, strict=True))
    return abs(_rise(value, there) - expected) <= _SAME_SIDE * sum(map(abs, rises)) + _LEAST_KINK


def _rise(value: float | None, other: float | None) -> float:
    return 0.0 if value is None or other is None or abs(other - value) <= _NOISE else other - value
