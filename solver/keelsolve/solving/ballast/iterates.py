"""The shape that a plan is sought in, and a plan of that shape as numbers."""

from collections.abc import Iterator, Mapping
from itertools import accumulate, product
from typing import NamedTuple

from msgspec import Struct

from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import number_at
from keelsolve.solving.ballast.program import BallastProgram, Values
from keelsolve.solving.ballast.tank_curves import Tabulations
from keelsolve.solving.engines.program import Point
from keelsolve.solving.engines.symbolic import FSM

# Less than this, in tonnes, is rounding and not a flow.
NOTHING = 1e-7


class Phase(NamedTuple):
    """Part of a ballast change. A `single` one is one step; another has any flows, and is put in order afterwards.

    The limits on steps hold at its end. If it is `charged` they hold at both its ends with all its tanks slack at once,
    and so all the way between.
    """

    single: bool
    charged: bool = False
    # The only arcs that it may use, by their numbers.
    arcs: frozenset[int] | None = None


ANY_FLOWS = Phase(single=False)


class Layout(NamedTuple):
    """The phases of one ballast change, and the only `tanks` that it may pump, if it is kept to some.

    In a loll, the moment of all that has changed must end at least `least_listing` towards the `low_side`.
    """

    phases: tuple[Phase, ...] = (ANY_FLOWS,)
    tanks: frozenset[str] | None = None
    low_side: float = 0.0
    least_listing: float = 0.0

    @property
    def is_relaxation(self) -> bool:
        """Whether every plan fits it, so that its optimum is a bound."""
        restricted = self.tanks is not None or self.low_side or any(one.charged for one in self.phases)
        return ANY_FLOWS in self.phases and not restricted


class Stop(NamedTuple):
    """The ship within a ballast change, after so many phases, and with the tanks of the `charged` phase slack."""

    pointer: str
    after: int
    charged: int | None = None


class Pipe(NamedTuple):
    """An arc of a ballast change's network, in one of its phases."""

    pointer: str
    phase: int
    arc: int


# A tank's curve: at a checkpoint, the index of its first variable; within a ballast change, the stop and the tank.
CurveKey = int | tuple[str, int, str]
Layouts = Mapping[str, Layout]


def pipes_of(program: BallastProgram, layouts: Layouts) -> Iterator[Pipe]:
    for pointer, layout in layouts.items():
        for phase in range(len(layout.phases)):
            yield from (Pipe(pointer, phase, arc) for arc in range(len(program.networks[pointer].arcs)))


def stops_of(pointer: str, layout: Layout) -> Iterator[Stop]:
    """Its end is a checkpoint, and so is not among them."""
    for number, phase in enumerate(layout.phases):
        if phase.charged:
            yield from (Stop(pointer, number, number), Stop(pointer, number + 1, number))
        if number + 1 < len(layout.phases):
            yield Stop(pointer, number + 1)


class Iterate(Struct):
    """As a program has it, its totals may be other than its levels give. `flows` holds those that are not nothing."""

    values: Values
    flows: dict[Pipe, float]
    # What each curve's tank holds, and the liquid's five totals at each stop.
    masses: dict[CurveKey, float] = {}
    totals: dict[Stop, list[float]] = {}

    def point(self, program: BallastProgram) -> Point:
        point = self.values[: program.named] + [0.0] * (program.count - program.named)
        for (pointer, _, arc), flow in self.flows.items():
            point[program.networks[pointer].first_variable + arc] += flow
        return point

    def towards(self, other: "Iterate", share: float) -> "Iterate":
        """Part of the way to another, as a point to linearise about."""

        def between(first: list[float], second: list[float]) -> list[float]:
            return [a + share * (b - a) for a, b in zip(first, second, strict=True)]

        totals = {stop: between(self.totals.get(stop, one), one) for stop, one in other.totals.items()}
        return Iterate(between(self.values, other.values), other.flows, other.masses, totals)

    def tanks(self, program: BallastProgram, pointer: str, phase: int | None = None) -> set[str]:
        """Those that it pumps."""
        network = program.networks[pointer]
        arcs = [
            network.arcs[pipe.arc] for pipe in self.flows if pipe.pointer == pointer and phase in (None, pipe.phase)
        ]
        return {str(end) for arc in arcs for end in arc[:2] if end in network.densities}


class Pattern(NamedTuple):
    """The discrete part of a plan. What is left out of it is free."""

    regimes: Mapping[CurveKey, int] = {}
    integers: Mapping[int, float] = {}
    closed: frozenset[Pipe] = frozenset()


def consistent(program: BallastProgram, tanks: Tabulations, layouts: Layouts, iterate: Iterate) -> Iterate:
    """The same unknowns and flows, with every level, moment and total worked from them."""
    values = program.extended(iterate.point(program))
    masses: dict[CurveKey, float] = {key: number_at(level.mass, values) for key, level in program.curved.items()}
    totals: dict[Stop, list[float]] = {}
    for pointer, layout in layouts.items():
        if not (stops := list(stops_of(pointer, layout))):
            continue
        loading, arcs = program.loadings[program.pumpings[pointer].checkpoint], program.networks[pointer].arcs
        at_end = [number_at(total, values) if known(total) else 0.0 for total in loading.liquid]
        totals |= {stop: at_end.copy() for stop in stops}
        gains = {id: [0.0] * len(layout.phases) for id in program.networks[pointer].tanks}
        for pipe in (pipe for pipe in iterate.flows if pipe.pointer == pointer):
            for end, sign in zip(arcs[pipe.arc][:2], (-1.0, 1.0), strict=True):
                if end in gains:
                    gains[str(end)][pipe.phase] += sign * iterate.flows[pipe]
        contents = {
            id: list(accumulate(by_phase, initial=number_at(program.level_after(pointer, id).mass, values)))
            for id, by_phase in gains.items()
        }
        standby: dict[Stop, dict[str, float]] = {stop: {} for stop in stops}
        for contest, stop in product(program.contests_in(loading), stops):
            moments = contest.moments(values, {id: held[stop.after] for id, held in contents.items()})
            totals[stop][1 + FSM] += sum(moments.values()) - sum(contest.moments(values).values())
            standby[stop] |= moments
        for id, by_phase in gains.items():
            tank, held = tanks.of(program.level_after(pointer, id)), contents[id]
            masses |= {(pointer, after, id): mass for after, mass in enumerate(held)}
            for stop in stops if any(by_phase) else ():
                here, last = ([mass, *tank.at(mass)] for mass in (held[stop.after], held[-1]))
                if stop.charged is not None and by_phase[stop.charged]:
                    here[1 + FSM] = max(here[1 + FSM], tank.greatest_fsm - standby[stop].get(id, 0.0))
                totals[stop] = [total + now - then for total, now, then in zip(totals[stop], here, last, strict=True)]
    return Iterate(values, iterate.flows, masses, totals)
