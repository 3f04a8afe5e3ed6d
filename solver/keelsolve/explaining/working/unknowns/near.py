"""A trial in symbols that is exact near the answer."""

from collections.abc import Mapping, Sequence

from keelsolve.formulas.scalars.ratio import Ratio, number_at
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.consumables import Groups
from keelsolve.physics.tank import Level, Moments
from keelsolve.ship.network import Network
from keelsolve.ship.trial import Trial
from keelsolve.solving.engines.program import Program


class NearTheAnswer(Trial):
    """Unknowns are symbols. The plan is as chosen, and each tank as slack or pressed up as it turns out.

    The unknowns may instead be `values` in other variables, which at the answer are `near`.
    """

    def __init__(
        self, program: Program, answer: list[float], values: Sequence[Scalar] = (), near: Sequence[float] = ()
    ) -> None:
        variables = program.evaluator.variables
        symbols = values or [Ratio.variable(index) for index in range(len(variables.names))]
        super().__init__(variables, program.evaluator.parameters, symbols, strict=False)
        self._answer, self._near = answer, near or answer

    def flows(self, network: Network) -> Sequence[Scalar]:
        return self._answer[network.first_variable : network.first_variable + len(network.arcs)]

    def near(self, value: Scalar) -> Scalar:
        return number_at(value, self._near)

    def moments(self, level: Level) -> Moments:
        near = number_at(level.mass, self._near) / level.density
        return level.tank.moments(level.mass, level.density, level.free_surface, near)

    def standby(self, groups: Groups, levels: Mapping[str, Level]) -> dict[str, Scalar]:
        found = {id: level._replace(mass=number_at(level.mass, self._near)) for id, level in levels.items()}
        return super().standby(groups, found)
