"""A ballast change as flows along pipes. The flows are variables for the solver."""

from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.values import Reader
from keelsolve.language import Note
from keelsolve.physics.tank import Level, Tank
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, quoted, require_at_most
from keelsolve.problem.limits import limit_on
from keelsolve.problem.request import Ballast
from keelsolve.ship.builder import LoadingBuilder
from keelsolve.ship.contents import SAME_LIQUID, find_tank
from keelsolve.ship.network import Arc, Network, Node
from keelsolve.ship.ship import SEA
from keelsolve.ship.trial import Key, Trial

MOST_ROUTES = limit_on("ROUTES", 2000)
SALT_WATER = 1.025
# Anything lighter is oil, which never goes over the side.
_LIGHTEST_WATER = 0.995


class Ballasting:
    """A ballast change as read. Tanks that are `holed` by then are left out of it."""

    def __init__(
        self, source: Ballast, pointer: str, tanks: dict[str, Tank], reader: Reader, holed: frozenset[str] = frozenset()
    ) -> None:
        self.source = source
        self.pointer = pointer
        if not (tanks if source.tanks is None else source.tanks):
            raise InputError("missing_data", "A ballast change needs at least one tank.", f"{pointer}/tanks")
        self.tanks = tanks
        if source.tanks is not None:
            self.tanks = {id: find_tank(tanks, id, f"{pointer}/tanks/{n}") for n, id in enumerate(source.tanks)}
        self._holed = [id for id in self.tanks if id in holed]
        if self._holed:
            self.tanks = {id: tank for id, tank in self.tanks.items() if id not in holed}
            if not self.tanks:
                detail = "Every tank that this ballast change may use is open to the sea."
                raise InputError("contradiction", detail, f"{pointer}/tanks")
        self.routes = None if source.routes is None else self._read_routes(tanks)
        rate = source.pump_rate
        self.pump_rate = None if rate is None else reader.positive(rate, units.RATE, f"{pointer}/pump_rate")

    def _read_routes(self, tanks: dict[str, Tank]) -> dict[tuple[str, str], str]:
        sources, routes = self.source.routes or [], {}
        if not sources:
            raise InputError(
                "missing_data", "Give at least one route, or leave `routes` out.", f"{self.pointer}/routes"
            )
        require_at_most(len(sources), MOST_ROUTES, "routes", f"{self.pointer}/routes")
        for number, route in enumerate(sources):
            pointer = f"{self.pointer}/routes/{number}"
            if route.origin == route.to:
                raise InputError("bad_value", f"This route leads from {quoted(route.to)} to itself.", pointer)
            for key, end in ("from", route.origin), ("to", route.to):
                if end != SEA:
                    find_tank(tanks, end, f"{pointer}/{key}")
            by_sea = SEA in (route.origin, route.to)
            allowed = self.source.source in ("both", "sea" if by_sea else "internal")
            if allowed and {route.origin, route.to} <= {SEA, *self.tanks}:
                routes[route.origin, route.to] = pointer
        if not routes:
            detail = f"No route fits `source: {self.source.source}` and the tanks that may be used."
            raise InputError("contradiction", detail, f"{self.pointer}/routes")
        return routes

    @property
    def is_limited(self) -> bool:
        """Whether something must hold after each of its steps."""
        return bool(self.source.during or self.source.criteria)

    def __call__(self, builder: LoadingBuilder, trial: Trial) -> None:
        if self.pointer not in trial.networks:
            trial.add_network(self.pointer, self._network(builder, trial.variables.liquid))
        gains = trial.gains(self.pointer, builder.liquid_mass, lambda id: builder.level(self.tanks[id]).mass)
        for node, gain in gains.items():
            if isinstance(node, int):
                complaint = "{:g} t of ballast would be made or lost."
                trial.require(gain, Key(self.pointer, "balance", str(node)), "bad_value", complaint, gain)
        self.pump(builder, trial, gains)

    def pump(self, builder: LoadingBuilder, trial: Trial, gains: dict[Node, Scalar]) -> None:
        densities = trial.networks[self.pointer].densities
        for node, gain in gains.items():
            if node == SEA:
                builder.liquid_mass = builder.liquid_mass - gain
                builder.must_remain(self.pointer)
            elif isinstance(node, str):
                level = holding(builder.level(self.tanks[node]), densities[node])
                builder.set_level(level._replace(mass=level.mass + gain), self.pointer, trial)

    def _network(self, builder: LoadingBuilder, liquid: float | None) -> Network:
        source = self.source.source
        if source != "internal" and type(builder.density) is Ratio:
            raise InputError("unknown_not_allowed", "Ballast from the sea needs a known water density.", self.pointer)
        levels = {id: builder.level(tank) for id, tank in self.tanks.items()}
        vacant = [id for id, level in levels.items() if level.mass == 0 and self._is_ballast(level)]
        # An empty ballast tank takes the water that she floats in, unless another is chosen for it.
        if taken := liquid or (source != "internal" and builder.density):
            levels |= {id: holding(levels[id], taken) for id in vacant}
        network = Network([], {id: level.density for id, level in levels.items()})
        if self._holed:
            network.notes.append(Note("tanks_left_out", {"tanks": ", ".join(self._holed)}, "holed", assumption=True))
        if source != "sea":
            waters = {level.density for level in levels.values() if level.mass != 0 and self._is_ballast(level)}
            network.other_liquids = {one for one in waters for id in vacant if not _alike(one, levels[id].density)}
        takes_sea = {
            id
            for id, level in levels.items()
            if source != "internal" and not level.tank.has_other_use and _alike(level.density, builder.density)
        }
        gives_sea = takes_sea | {id for id, level in levels.items() if source != "internal" and self._is_ballast(level)}
        if self.routes is None:
            if self.source.tanks is None and (spared := [id for id in levels if self.tanks[id].has_other_use]):
                network.notes.append(Note("tanks_left_out", {"tanks": ", ".join(spared)}, "other_use", assumption=True))
                levels = {id: level for id, level in levels.items() if id not in spared}
            network.arcs = self._arcs_by_use(levels, takes_sea, gives_sea)
            usable = [arc for arc in network.arcs if arc.to != SEA or levels[str(arc.origin)].mass != 0]
            joined = {end for arc in usable for end in arc[:2]}
            if left_out := [id for id in levels if id not in joined]:
                network.notes.append(Note("tanks_left_out", {"tanks": ", ".join(left_out)}, assumption=True))
            return network
        for (origin, to), pointer in self.routes.items():
            if self._reaches_sea(origin) != self._reaches_sea(to) and any(SEA in route for route in self.routes):
                values = {"origin": origin, "to": to, "pointer": pointer}
                network.notes.append(Note("route_left_out", values, "route_of_other_use"))
                continue
            if origin == SEA or to == SEA:
                fits = to in takes_sea or origin in gives_sea
            else:
                fits = _alike(levels[origin].density, levels[to].density)
            if fits:
                network.arcs.append(Arc(origin, to, sum(level.ceiling for level in levels.values())))
            else:
                network.notes.append(Note("route_left_out", {"origin": origin, "to": to, "pointer": pointer}))
        return network

    def _reaches_sea(self, place: str) -> bool:
        return place == SEA or not self.tanks[place].has_other_use

    def _arcs_by_use(self, levels: dict[str, Level], takes_sea: set[str], gives_sea: set[str]) -> list[Arc]:
        """With the sea open, other uses keep to themselves, or they would reach it through a ballast tank."""
        apart = {id: level for id, level in levels.items() if self.source.source == "both" and level.tank.has_other_use}
        arcs = self._open_arcs({id: level for id, level in levels.items() if id not in apart}, takes_sea, gives_sea)
        for arc in self._open_arcs(apart, set(), set()):
            origin, to = (end + len(levels) if isinstance(end, int) else end for end in (arc.origin, arc.to))
            arcs.append(arc._replace(origin=origin, to=to))
        return arcs

    def _is_ballast(self, level: Level) -> bool:
        if level.tank.use is not None:
            return level.tank.use == "ballast" and bool(level.density >= _LIGHTEST_WATER)
        named = self.source.tanks is not None or self.routes is not None
        salt = _alike(level.tank.density, SALT_WATER) or _alike(level.density, SALT_WATER)
        return bool(level.density >= _LIGHTEST_WATER) and (salt or named)

    def _open_arcs(self, levels: dict[str, Level], takes_sea: set[str], gives_sea: set[str]) -> list[Arc]:
        arcs = [Arc(SEA, id, level.ceiling) for id, level in levels.items() if id in takes_sea]
        arcs += [Arc(id, SEA, level.ceiling) for id, level in levels.items() if id in gives_sea]
        mains: list[list[Level]] = []
        for level in levels.values() if self.source.source != "sea" else ():
            if alike := next((main for main in mains if _alike(main[0].density, level.density)), None):
                alike.append(level)
            else:
                mains.append([level])
        for number, main in enumerate(main for main in mains if len(main) > 1):
            arcs += [Arc(level.tank.id, number, level.ceiling) for level in main]
            arcs += [Arc(number, level.tank.id, level.ceiling) for level in main]
        return arcs


def _alike(density: float, other: float) -> bool:
    return abs(density - other) <= SAME_LIQUID


def holding(level: Level, density: float) -> Level:
    if level.density == density:
        return level
    return level._replace(density=density, ceiling=level.tank.capacity(density))
