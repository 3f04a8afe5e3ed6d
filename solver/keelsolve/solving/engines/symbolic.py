"""A trial on symbols. What a tank adds is no polynomial in its contents, so each such term is a variable of its own."""

from collections.abc import Mapping
from typing import NamedTuple

from keelsolve.formulas.scalars.ratio import Ratio, as_ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.consumables import Groups, cases_of
from keelsolve.physics.tank import Level, Moments
from keelsolve.ship.trial import Trial, Variables
from keelsolve.solving.engines.standby import Contest, Standby

FSM = 3


class Term(NamedTuple):
    """One of a tank's four moments, as a variable. These are numbered −1, −2..., and stand at the end of a point."""

    level: Level
    moment: int

    def at(self, mass: float) -> float:
        return float(self.level.tank.moments(mass, self.level.density, self.level.free_surface)[self.moment])


class SymbolicTrial(Trial):
    def __init__(self, variables: Variables, parameters: dict[str, float]) -> None:
        super().__init__(variables, parameters, [Ratio.variable(i) for i in range(len(variables.names))], True)
        self.terms: list[Term | Standby] = []
        self._moments: dict[int, tuple[Level, Moments]] = {}

    def moments(self, level: Level) -> Moments:
        if type(level.mass) is not Ratio:
            return super().moments(level)
        if id(level) not in self._moments:
            tank = level.tank
            x, y, z = (
                self._term(level, moment) if isinstance(centre, list) else level.mass * centre
                for moment, centre in enumerate(tank.centres)
            )
            if level.free_surface == "actual" and tank.greatest_inertia() > 0:
                fsm = self._term(level, FSM)
            else:
                fsm = level.density * tank.greatest_inertia() if level.free_surface == "max" else 0.0
            self._moments[id(level)] = level, (x, y, z, fsm)
        return self._moments[id(level)][1]

    def standby(self, groups: Groups, levels: Mapping[str, Level]) -> dict[str, Scalar]:
        moments: dict[str, Scalar] = {}
        for liquid in groups.values():
            filled = [levels[id] for group in liquid for id in group if id in levels]
            varying = [one.tank.id for one in filled if type(one.mass) is Ratio and one.free_surface == "actual"]
            cases = cases_of(liquid, levels, varying)
            felt = {id: levels[id] for case in cases for id in case.regimes}
            if not felt:
                moments |= cases[0].pressed
                continue
            terms = {id: min(as_ratio(self.moments(level)[FSM]).variables) for id, level in felt.items()}
            contest = Contest(cases, felt, terms)
            for id in dict.fromkeys(id for case in cases for id in case.pressed):
                moments[id] = self._variable(Standby(contest, id))
        return moments

    def variable_for(self, level: Level, moment: int) -> int:
        """The index of a new term, which no loading holds."""
        return min(as_ratio(self._term(level, moment)).variables)

    def _term(self, level: Level, moment: int) -> Scalar:
        return self._variable(Term(level, moment))

    def _variable(self, term: Term | Standby) -> Scalar:
        self.terms.append(term)
        return Ratio.variable(-len(self.terms))
