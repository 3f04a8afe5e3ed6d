"""The linear or mixed-integer program that stands for a plan. docs/ballast-program.md gives its mathematics."""

from itertools import accumulate
from math import inf

from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.tank import Level
from keelsolve.ship.network import Node
from keelsolve.ship.ship import SEA
from keelsolve.solving.ballast.curve_rows import Curve, History, Scope, curve_of
from keelsolve.solving.ballast.iterates import (
    NOTHING,
    CurveKey,
    Iterate,
    Layout,
    Layouts,
    Pipe,
    Stop,
    stops_of,
)
from keelsolve.solving.ballast.linearising import Coordinate, TankMoment
from keelsolve.solving.ballast.program import BallastProgram, Pumped
from keelsolve.solving.ballast.standing import Column, Row
from keelsolve.solving.ballast.tank_curves import CHORD_ERRORS, Tabulations
from keelsolve.solving.engines.modelling import Linear, Model, summed, weighted
from keelsolve.solving.engines.rounding import Bounds
from keelsolve.solving.engines.set_branching import Path
from keelsolve.solving.engines.standby import Contest, Standby
from keelsolve.solving.engines.symbolic import FSM, Term
from keelsolve.solving.engines.tangents import tangent_of

# What is straight in a tank's level is trusted this much further than its curves.
_STRAIGHT_REACH = 10.0


class Formulation:
    """Variables and rows for the tanks, the pipes and the phases. The ship's own rows and the goal are added to it."""

    def __init__(
        self, program: BallastProgram, tanks: Tabulations, layouts: Layouts, about: Iterate, scope: Scope
    ) -> None:
        self.program, self.layouts, self.about, self.scope = program, layouts, about, scope
        self.model = Model()
        self._tanks = tanks
        self._blocks = {pointer: number for number, pointer in enumerate(program.networks)}
        self._tolerances = [scope.tolerance * error * program.size for error in (0.0, *CHORD_ERRORS)]
        self.flow: dict[Pipe, Linear] = {}
        self.open: dict[Pipe, Linear] = {}
        self.curves: dict[CurveKey, Curve] = {}
        self.totals: dict[Stop, list[Linear]] = {}
        # A tank that is not pumped keeps its curve.
        self._curves_by_mass: dict[tuple[object, ...], Curve] = {}
        self._ends: dict[tuple[str, int], dict[Node, tuple[list[Pipe], list[Pipe]]]] = {}
        self._used: dict[tuple[str, int | None, str], Linear] = {}
        self._coordinates: dict[Column, Linear] = {}
        self._standbys: dict[tuple[Contest, tuple[str, int] | None], dict[str, Linear]] = {}
        self._history: dict[int, History] = {}
        self.variables = [self._named(index) for index in range(program.named)]
        for pointer in program.networks:
            for phase in range(len(layouts[pointer].phases)):
                self._add_phase(pointer, phase)
        self._add_definitions()
        for pointer, layout in layouts.items():
            self._add_stops(pointer, layout)

    def _named(self, index: int) -> Linear:
        fixed, x, reach = self.scope.pattern.integers.get(index), self.about.values[index], self.scope.reach[index]
        if fixed is not None:
            return self.model.variable(fixed, fixed)
        return self.model.variable(x - reach, x + reach, self.program.question.unknowns[index].integer)

    def linear(self, value: Scalar) -> Linear:
        """An expression in the program's variables; its tangent, if it is curved in the named unknowns."""
        if not isinstance(value, Ratio):
            return Linear(value if known(value) else 0.0)
        if value.linear:
            return weighted(
                [(factor, self.variables[powers[0]] if powers else 1.0) for powers, factor in value.top.items()]
            )
        intercept, slopes = tangent_of(value, self.about.values)
        return weighted([(intercept, 1.0), *((slope, self.variables[index]) for index, slope in slopes.items())])

    def line(self, row: Row) -> Linear:
        return weighted([(row.intercept, 1.0), *((slope, self._column(column)) for slope, column in row.slopes)])

    def _column(self, column: Column) -> Linear:
        if isinstance(column, int):
            return self.variables[column]
        if column not in self._coordinates:
            self._coordinates[column] = self._coordinate(*column)
        return self._coordinates[column]

    def _coordinate(self, stop: Stop | None, coordinate: Coordinate) -> Linear:
        place, which = coordinate
        assert place is not None
        if isinstance(which, int):
            return self.totals[stop][which] if stop else self.linear(self.program.loadings[place].liquid[which])
        if isinstance(which, TankMoment):
            curve = stop and self.curves.get((stop.pointer, stop.after, which.tank))
            at_end = self.program.loadings[place].tank_moments[which.tank]
            return curve.moments[which.moment] if curve else self.linear(at_end[which.moment])
        within = stop and self.curves.get((stop.pointer, stop.after, which))
        return within.mass if within else self.linear(self.program.loadings[place].levels[which].mass)

    def most(self, pipe: Pipe) -> float:
        """What it can carry. With no routes and no order to keep, no tank need both give and take."""
        program, pointer = self.program, pipe.pointer
        arc, phases = program.networks[pointer].arcs[pipe.arc], self.layouts[pointer].phases
        if program.pumpings[pointer].ballasting.routes and not phases[pipe.phase].single:
            return arc.most
        most = arc.most
        for end, gives in (arc.origin, True), (arc.to, False):
            if isinstance(end, str) and end != SEA:
                level = program.level_after(pointer, end)
                is_known = pipe.phase == 0 and not isinstance(level.mass, Ratio)
                most = min(most, level.ceiling if not is_known else level.mass if gives else level.ceiling - level.mass)
        return most

    def _add_phase(self, pointer: str, phase: int) -> None:
        """Flows, with nothing gained or lost in a main. A single step has one source and one sink."""
        model, network, layout = self.model, self.program.networks[pointer], self.layouts[pointer]
        ends = self._ends[pointer, phase] = {}
        for number, arc in enumerate(network.arcs):
            pipe = Pipe(pointer, phase, number)
            allowed = layout.tanks is None or all(end in layout.tanks for end in arc[:2] if end in network.densities)
            allowed &= (arcs := layout.phases[phase].arcs) is None or number in arcs
            if allowed and pipe not in self.scope.pattern.closed and (most := self.most(pipe)) > NOTHING:
                self.flow[pipe] = model.variable(0.0, most)
                ends.setdefault(arc.origin, ([], []))[0].append(pipe)
                ends.setdefault(arc.to, ([], []))[1].append(pipe)
        for main in (end for end in ends if isinstance(end, int)):
            model.equal(self._gain(pointer, phase, main), 0.0)
        if layout.phases[phase].single and self.scope.radius is None and layout.phases[phase].arcs is None:
            pipes = [pipe for outgoing, _ in ends.values() for pipe in outgoing]
            model.at_most(
                summed(self.is_open(one) for one in pipes if isinstance(network.arcs[one.arc].origin, str)), 1.0
            )
            model.at_most(summed(self.is_open(one) for one in pipes if isinstance(network.arcs[one.arc].to, str)), 1.0)

    def is_open(self, pipe: Pipe) -> Linear:
        if pipe not in self.open:
            self.model.block = self._blocks[pipe.pointer]
            self.open[pipe] = self.model.indicator([self.flow[pipe]])
        return self.open[pipe]

    def is_used(self, pointer: str, id: str, phase: int | None = None) -> Linear:
        """Whether a tank is pumped, in one phase or in any."""
        if (pointer, phase, id) not in self._used:
            phases = range(len(self.layouts[pointer].phases)) if phase is None else [phase]
            pipes = [pipe for one in phases for side in self._ends[pointer, one].get(id, ()) for pipe in side]
            used = Linear(float(bool(pipes)))
            if pipes and self.scope.radius is None:
                self.model.block = self._blocks[pointer]
                used = self.model.indicator([self.flow[pipe] for pipe in pipes])
            self._used[pointer, phase, id] = used
        return self._used[pointer, phase, id]

    def _sent(self, pointer: str, phase: int, place: Node) -> Linear:
        return summed(self.flow[pipe] for pipe in self._ends[pointer, phase].get(place, ([], []))[0])

    def _gain(self, pointer: str, phase: int, place: Node) -> Linear:
        outgoing, incoming = self._ends[pointer, phase].get(place, ([], []))
        return weighted(
            [*((1.0, self.flow[pipe]) for pipe in incoming), *((-1.0, self.flow[pipe]) for pipe in outgoing)]
        )

    def _history_of(self, mass: Scalar) -> History | None:
        if not isinstance(mass, Ratio):
            return History(mass, Linear())
        ((powers, factor), *rest) = mass.top.items()
        return self._history.get(powers[0]) if powers and factor == 1 and not rest and mass.linear else None

    def _add_definitions(self) -> None:
        model, program = self.model, self.program
        model.block = 0
        for index, one in enumerate(program.definitions, program.named):
            if isinstance(one, Pumped):
                model.block = self._blocks[one.pointer]
                phases = range(len(self.layouts[one.pointer].phases))
                gain = summed(self._gain(one.pointer, phase, one.place) for phase in phases)
                value = self.linear(one.before) + (-1.0 if one.place == SEA else 1.0) * gain
                if value.coefficients and (gain.coefficients or one.place == SEA):
                    model.equal(defined := model.variable(*self._span(one, index)), value)
                    value = defined
                if one.place != SEA and (history := self._history_of(one.before)):
                    sent = summed(self._sent(one.pointer, phase, one.place) for phase in phases)
                    self._history[index] = History(history.start, history.sent + sent)
            elif isinstance(one, Term):
                key = program.curve_of[index]
                if key == index:
                    self._add_curve(key, one.level, self.linear(one.level.mass), self._history_of(one.level.mass))
                value = self.curves[key].moments[one.moment]
            elif isinstance(one, Standby):
                value = self._standby(one.contest, None)[one.id]
            else:
                value = model.defined(self.linear(one), self._tolerances[program.total_of[index]])
            self.variables.append(value)

    def _standby(self, contest: Contest, within: tuple[str, int] | None) -> dict[str, Linear]:
        """At a checkpoint, or after so many phases of the ballast change that leads to it."""

        def share_of(id: str, regime: int) -> Linear:
            curve = within and self.curves.get((*within, id))
            return (curve or self.curves[self.program.curve_of[contest.terms[id]]]).share_of(regime)

        if (contest, within) not in self._standbys:
            self._standbys[contest, within] = contest.lines(self.model, share_of)
        return self._standbys[contest, within]

    def _span(self, pumped: Pumped, index: int) -> tuple[float, float]:
        if pumped.place == SEA:
            return -inf, inf
        ceiling, radius = self.program.level_after(pumped.pointer, pumped.place).ceiling, self.scope.radius
        now, move = self.about.values[index], inf if radius is None else _STRAIGHT_REACH * radius * ceiling
        return max(0.0, min(now, ceiling) - move), min(ceiling, max(now, 0.0) + move)

    def _add_curve(self, key: CurveKey, level: Level, mass: Linear, history: History | None) -> None:
        tank = self._tanks.of(level)
        same = tank, mass.constant, *mass.coefficients.items()
        if same not in self._curves_by_mass:
            self._curves_by_mass[same] = curve_of(self.model, self.scope, self.about, key, tank, mass, history)
        self.curves[key] = self._curves_by_mass[same]

    def _add_stops(self, pointer: str, layout: Layout) -> None:
        """Her totals at a stop are those at the end, less what each tank has still to change by."""
        program, stops = self.program, list(stops_of(pointer, layout))
        loading, count = program.loadings[program.pumpings[pointer].checkpoint], len(layout.phases)
        moved = [
            id for id in program.networks[pointer].tanks if any(id in self._ends[pointer, one] for one in range(count))
        ]
        self.model.block = self._blocks[pointer]
        for id in moved if stops else ():
            level = program.level_after(pointer, id)
            start, history = self.linear(level.mass), self._history_of(level.mass)
            masses = list(accumulate((self._gain(pointer, phase, id) for phase in range(count)), initial=start))
            for after in sorted({stop.after for stop in stops} - {count}):
                sent = summed(self._sent(pointer, phase, id) for phase in range(after))
                self.model.between(0.0, masses[after], level.ceiling)
                self._add_curve(
                    (pointer, after, id), level, masses[after], history and History(history.start, history.sent + sent)
                )
        for stop in stops:
            parts = [[self.linear(total)] for total in loading.liquid]
            standby: dict[str, Linear] = {}
            for contest in program.contests_in(loading):
                standby |= self._standby(contest, (pointer, stop.after))
            parts[1 + FSM] += [line - self.linear(loading.standby[id]) for id, line in standby.items()]
            for id in moved:
                last = [self.linear(one) for one in (loading.levels[id].mass, *loading.tank_moments[id])]
                curve = self.curves.get((pointer, stop.after, id))
                here = [curve.mass, *curve.moments] if curve else last.copy()
                if stop.charged is not None:
                    counted = standby.get(id, 0.0)
                    here[1 + FSM] = self._charged(here[1 + FSM] + counted, stop, id) - counted
                for total, now, then in zip(parts, here, last, strict=True):
                    total.append(now - then)
            self.totals[stop] = list(map(self.model.defined, map(summed, parts), self._tolerances))

    def _charged(self, fsm: Linear, stop: Stop, id: str) -> Linear:
        """A tank that is pumped in the phase counts at its greatest free surface."""
        greatest = self._tanks.of(self.program.level_after(stop.pointer, id)).greatest_fsm * self.is_used(
            stop.pointer, id, stop.charged
        )
        if not greatest.coefficients:
            return greatest if greatest.constant else fsm
        charged = self.model.variable()
        self.model.at_most(fsm, charged)
        self.model.at_most(greatest, charged)
        return charged

    def choices_in(self, iterate: Iterate) -> Path:
        """Its tanks' regimes; and if it has flows, the indicators that they leave at zero."""
        model, path = self.model, list[Bounds]()
        for key, curve in {id(curve): (key, curve) for key, curve in self.curves.items()}.values():
            regime = curve.tank.regime_of(iterate.masses[key]) if key in iterate.masses else None
            others = [share for share, other in curve.knots.items() if other != regime]
            if 0 < len(others) < len(curve.knots):
                path.append(Bounds(others, 0.0, 0.0, model.block_of[min(curve.knots)]))
        used = {flow.column for pipe, flow in self.flow.items() if pipe in iterate.flows}
        for column, flows in model.indicators.items() if used else ():
            value = float(not used.isdisjoint(flows))
            path.append(Bounds([column], value, value, model.block_of[column]))
        return tuple(path)

    def iterate(self, solution: list[float]) -> Iterate:
        """As the program has it."""
        flows = {pipe: flow for pipe, one in self.flow.items() if (flow := solution[one.column]) > NOTHING}
        return Iterate(
            [one.at(solution) for one in self.variables],
            flows,
            {key: curve.mass.at(solution) for key, curve in self.curves.items()},
            {stop: [one.at(solution) for one in totals] for stop, totals in self.totals.items()},
        )
