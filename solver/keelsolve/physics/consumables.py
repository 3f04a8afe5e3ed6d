"""Which full tanks of fuel and fresh water count as slack: 2008 IS Code, part B, 3.1.4.

Of each liquid, the pair or single tank with the greatest moment has a free surface however full it is. Which that is
depends on which tanks are empty. So where contents are still to be found, the answer is a list of cases.
"""

from collections.abc import Collection, Iterable, Mapping
from itertools import product
from typing import NamedTuple

from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.tank import EMPTY, PRESSED, SLACK, Level

# The ids of a port and starboard pair, or of a tank that has no sister.
Group = tuple[str, ...]
# By use.
Groups = Mapping[str, tuple[Group, ...]]
# Moments that agree to this many decimals are the same.
_DECIMALS = 6


class Case(NamedTuple):
    """A group with the `moment` of its tanks that are not empty, if those that may vary are in these `regimes`.

    `pressed` has the moment of each that is pressed up, and so counts only if this case leads.
    """

    group: Group
    moment: float
    regimes: dict[str, int]
    pressed: dict[str, float]


def greatest_moment(level: Level) -> float:
    return 0.0 if level.free_surface == "none" else level.density * level.tank.greatest_inertia()


def regime_of(level: Level, mass: Scalar) -> int:
    """Were it to hold this mass. One that is stated to count at its greatest is as good as slack."""
    volume = mass / level.density
    if level.free_surface == "max" or level.tank.slack(volume):
        return SLACK
    return PRESSED if 2 * volume > level.tank.volumes[-1] else EMPTY


def cases_of(groups: Iterable[Group], levels: Mapping[str, Level], varying: Collection[str] = ()) -> list[Case]:
    """The first that holds is the one that leads, and the last always holds.

    Of groups with the same moment, one that is slack already leads.
    """
    cases = [Case((), 0.0, {}, {})]
    for group in groups:
        moments = {id: moment for id in group if id in levels and (moment := greatest_moment(levels[id])) > 0}
        choices = [
            (EMPTY, SLACK, PRESSED) if id in varying else (regime_of(levels[id], levels[id].mass),) for id in moments
        ]
        for chosen in product(*choices):
            regimes = dict(zip(moments, chosen, strict=True))
            if moment := sum(moments[id] for id in moments if regimes[id] != EMPTY):
                pressed = {id: moments[id] for id in moments if regimes[id] == PRESSED}
                cases.append(Case(group, moment, {id: regimes[id] for id in moments if id in varying}, pressed))
    cases.sort(key=lambda case: (-round(case.moment, _DECIMALS), sum(case.pressed.values())))
    return cases[: 1 + next(place for place, case in enumerate(cases) if not case.regimes)]


def taken_as_slack(groups: Groups, levels: Mapping[str, Level]) -> dict[str, float]:
    """The free-surface moment of each tank that counts though it is pressed up."""
    return {id: moment for liquid in groups.values() for id, moment in cases_of(liquid, levels)[0].pressed.items()}
