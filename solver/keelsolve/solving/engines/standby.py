"""The free surface of a full tank that the IS Code takes as slack, where that hangs on contents still to be found.

It is that of the first of some cases to hold, and a case is a regime for each of one or two tanks. So each case has a
share, which rows tie to the shares of those regimes. They are exact once each tank is in one regime, and need no
whole numbers of their own.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from keelsolve.formulas.scalars.ratio import number_at
from keelsolve.physics.consumables import Case, regime_of
from keelsolve.physics.tank import Level
from keelsolve.solving.engines.linear import LinearProgram
from keelsolve.solving.engines.modelling import Linear, summed, weighted


@dataclass(eq=False)
class Contest:
    """Among the tanks of one liquid. `levels` are those that vary, and `terms` the variables of their free surfaces."""

    cases: list[Case]
    levels: dict[str, Level]
    terms: dict[str, int]

    def moments(self, values: Sequence[float], masses: Mapping[str, float] | None = None) -> dict[str, float]:
        """`masses` stand in for what those tanks hold at these values of the variables."""
        masses = {id: number_at(level.mass, values) for id, level in self.levels.items()} | dict(masses or {})
        regimes = {id: regime_of(level, masses[id]) for id, level in self.levels.items()}
        return next(case.pressed for case in self.cases if case.regimes.items() <= regimes.items())

    def lines(self, program: LinearProgram, share_of: Callable[[str, int], Linear]) -> dict[str, Linear]:
        """The same in a program, in which each tank has a share of each regime."""

        def at_most(left: Linear, right: Linear) -> None:
            gap = left - right
            program.row(gap.coefficients, -inf, -gap.constant)

        leads: list[tuple[Case, Linear]] = []
        taken = Linear()
        for case in self.cases:
            shares = [share_of(id, regime) for id, regime in case.regimes.items()]
            if any(not (share.coefficients or share.constant) for share in shares):
                continue
            shares = [share for share in shares if share.coefficients]
            if not shares:
                leads.append((case, Linear(1.0) - taken))
                break
            leads.append((case, lead := Linear(0.0, {program.column(0.0, 1.0): 1.0})))
            taken += lead
            for share in shares:
                at_most(lead, share)
            at_most(summed(shares) - (len(shares) - 1.0), taken)
        if taken.coefficients:
            at_most(taken, Linear(1.0))
        ids = dict.fromkeys(id for case in self.cases for id in case.pressed)
        return {id: weighted((case.pressed[id], lead) for case, lead in leads if id in case.pressed) for id in ids}


class Standby(NamedTuple):
    """One tank's moment in a contest, as a variable."""

    contest: Contest
    id: str

    def at(self, values: Sequence[float]) -> float:
        return self.contest.moments(values).get(self.id, 0.0)
