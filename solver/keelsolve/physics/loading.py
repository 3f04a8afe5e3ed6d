"""What is on board. Everything that reads a request ends here, and everything that floats her starts here."""

from collections.abc import Iterable, Mapping, Sequence
from operator import add, sub
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from keelsolve.formulas.lazy import lazy
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.consumables import Groups, taken_as_slack
from keelsolve.physics.hold import Cargo
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Level, Moments, Tank, empty_level

# Masses that cancel leave rounding, which must not pass for a load that needs TPC.
_ROUNDING = 1e-9


class Item(Struct, frozen=True, gc=False):
    """A row of a table of moments: the mass that comes on board, and its three moments.

    `kind` and `name` say what it is. A shift has the mass that it moves in `moved`, and distances for its `centre`.
    """

    kind: str
    name: str | None
    mass: Scalar
    centre: tuple[Scalar | None, Scalar | None, Scalar | None]
    moments: tuple[Scalar, Scalar, Scalar]
    fsm: Scalar = 0.0
    from_lcf: bool = False
    moved: Scalar | None = None
    # Where the request places it.
    pointer: str = ""
    # Its aft and forward ends, measured as its centre is. With none it is a point load.
    extent: tuple[Scalar, Scalar] | None = None


class Totals(NamedTuple):
    """The five numbers that the ship feels. Moments are about midship, the centreline and the keel."""

    mass: Scalar = 0.0
    moment_x: Scalar = 0.0
    moment_y: Scalar = 0.0
    moment_z: Scalar = 0.0
    fsm: Scalar = 0.0


_NOTHING = Totals()


class HeldCargo(NamedTuple):
    """Stands in, in a partial derivative, for some holds' volumetric moments of grain and what cargo adds to ΣMz."""

    grain: dict[str, Scalar]
    moment_z: Scalar


class Upthrust(NamedTuple):
    """All that blocks or the bottom bear. Each part of it is also among the weights, as one taken off at the keel."""

    force: Scalar
    gm_by: str


def total(items: Iterable[Item]) -> Totals:
    return Totals._make(_sums(items))


def _sums(items: Iterable[Item]) -> tuple[Scalar, ...]:
    mass = moment_x = moment_y = moment_z = fsm = 0.0
    for item in items:
        x, y, z = item.moments
        mass, fsm = mass + item.mass, fsm + item.fsm
        moment_x, moment_y, moment_z = moment_x + x, moment_y + y, moment_z + z
    return mass, moment_x, moment_y, moment_z, fsm


class Loading(Struct, frozen=True, dict=True):
    """Weights, the levels of her tanks, her cargo, and the water's density. The totals are lazy views of these.

    An observed ship is not known weight by weight, so a loading after changes holds those since the `initial` one.

    What lies in her holds is not among the `weights`. Each of `laden` is the whole of one hold's cargo as it now
    is: read its `hold.id`, `mass`, `centre[0]` along the ship at that level, and `hold.extent`. Those move only with
    the named unknowns, and are never held still as the tanks' totals are, so what reads them gets its true slopes.
    """

    density: Scalar
    weights: tuple[Item, ...]
    levels: Mapping[str, Level]
    # Of each tank whose level is not as it was in the initial loading.
    tank_moments: Mapping[str, Moments]
    initial: "Loading | None" = None
    # What the tanks have gained. It is kept apart from the levels, so that transfers add exactly nothing.
    liquid_mass: Scalar = 0.0
    # Stands in for what the tanks add, in a partial derivative.
    held_liquid: Totals | None = None
    # What has been worked from its weights and levels alone, and so holds at any totals.
    views: dict[str, object] = {}
    # The loading that differs from this by a very little in one tank, and that tank.
    nudged_from: "tuple[Loading, str] | None" = None
    # Of each hold that the state or a change has named.
    cargo: Mapping[str, Cargo] = {}
    held_cargo: HeldCargo | None = None
    # Where free surface is by the IS Code: her tanks of fuel and water, and the moments of full ones that count.
    consumables: Groups | None = None
    standby: Mapping[str, Scalar] = {}
    upthrust: Upthrust | None = None
    # Those that are open to the sea, and what each tank among them held when it was holed.
    flooded: tuple[Space, ...] = ()
    spilled: tuple[Level, ...] = ()
    # Stand in for the levels of liquids that move, in a partial derivative.
    held_levels: Mapping[str, Level] | None = None
    # What some tanks count for in totals that are held, and so lose if they are holed.
    held_moments: Mapping[str, Sequence[Scalar]] = {}
    # Whether she moved into this water with all her changes of mass made.
    water_is_last: bool = False

    def level(self, tank: Tank) -> Level:
        return self.levels.get(tank.id) or empty_level(tank)

    @lazy
    def tank_items(self) -> list[Item]:
        """A row for the contents of each tank, or for their change."""
        items = []
        for id, now in self.tank_moments.items():
            level, kind = self.levels[id], "tank"
            mass, (x, y, z, fsm) = level.mass, now
            if self.initial is not None:
                then = self.initial.tank_moments.get(id, (0.0, 0.0, 0.0, 0.0))
                mass, kind = mass - self.initial.level(level.tank).mass, "tank_change"
                x, y, z, fsm = x - then[0], y - then[1], z - then[2], fsm - then[3]
            items.append(Item(kind, level.tank.name, mass, (None, None, None), (x, y, z), fsm))
        return items

    @property
    def laden(self) -> list[Cargo]:
        return [cargo for cargo in self.cargo.values() if cargo.is_laden]

    @property
    def grain_moments(self) -> list[Scalar]:
        """The heeling moment of a shift of grain in each hold, t·m."""
        volumetric = {cargo.hold.id: cargo.grain_moment for cargo in self.laden} | (
            self.held_cargo.grain if self.held_cargo else {}
        )
        return [moment / self.cargo[id].shifting_stowage_factor for id, moment in volumetric.items()]

    @lazy
    def hold_items(self) -> list[Item]:
        """A row for the cargo of each hold, or for its change."""
        items = []
        for id, now in self.cargo.items():
            then = (self.initial and self.initial.cargo.get(id)) or Cargo(now.hold)
            if now is not then:
                x, y, z = (None if isinstance(column, list) else column for column in now.hold.centres)
                dx, dy, dz = map(sub, now.moments, then.moments)
                kind = "hold_change" if then.below else "hold"
                items.append(Item(kind, id, now.mass - then.mass, (x, y, z), (dx, dy, dz)))
        return items

    @property
    def solids(self) -> Sequence[Item]:
        return (*self.weights, *self.hold_items) if self.cargo else self.weights

    @property
    def items(self) -> list[Item]:
        return [*self.solids, *self.tank_items] if self.tank_moments else list(self.solids)

    @lazy
    def tank_fsm(self) -> dict[str, Scalar]:
        own = {id: moments[3] for id, moments in self.tank_moments.items()}
        if self.initial is not None:
            own = {id: moments[3] for id, moments in self.initial.tank_moments.items()} | own
        for id, moment in self.standby.items():
            own[id] = own.get(id, 0.0) + moment
        return own

    @lazy
    def mass_at_lcf(self) -> Scalar:
        """Of the weights that are placed from the LCF. They count in the totals by their distance from it."""
        mass = 0.0
        for item in self.weights:
            if item.from_lcf:
                mass = mass + item.mass
        return mass

    @property
    def liquid(self) -> Totals:
        """What has changed in the tanks."""
        if self.held_liquid is not None:
            return self.held_liquid
        if not self.tank_moments and self.liquid_mass == 0 and self.consumables is None:
            return _NOTHING
        _, x, y, z, fsm = _sums(self.tank_items)
        if self.consumables:
            fsm = fsm + (sum(self.standby.values()) - sum(self.initial.standby.values() if self.initial else ()))
        return Totals(self.liquid_mass, x, y, z, fsm)

    @lazy
    def added(self) -> Totals:
        """The five totals of all that has changed."""
        totals, liquid = _sums(self.solids), self.liquid
        if self.held_cargo:
            totals = *totals[:3], total(self.weights).moment_z + self.held_cargo.moment_z, totals[4]
        if liquid is not _NOTHING:
            totals = tuple(map(add, totals, liquid))
        return Totals(*[0.0 if isinstance(one, float) and abs(one) < _ROUNDING else one for one in totals])

    def with_totals(self, liquid: Totals) -> "Loading":
        """Other totals at the same levels: for the partial derivative of what depends on the totals."""
        return replace(self, held_liquid=liquid)

    def with_totals_of(self, base: "Loading") -> "Loading":
        """Those of a loading very near it. No liquid starts or stops moving between the two: that is a jump."""
        moving = (level for level in self.levels.values() if level.tank.moves)
        held = {now.tank.id: then for now in moving if (then := base.level(now.tank)).moves != now.moves}
        surfaces = {
            id: (*moments[:3], base.tank_fsm.get(id, 0.0))
            for id, moments in self.tank_moments.items()
            if bool(moments[3]) != bool(base.tank_fsm.get(id))
        }
        return replace(self, held_liquid=base.liquid, held_levels=held, held_moments=surfaces)

    def without_upthrust(self) -> "Loading":
        weights = tuple(item for item in self.weights if item.kind != "ground")
        return replace(self, weights=weights, upthrust=None, views={}, nudged_from=None)

    def holed(self, spaces: Iterable[Space]) -> "Loading":
        """With these open to the sea too, and the liquid of their tanks lost. That of a state becomes one after it.

        Totals that are held lose what the tanks really hold, or their `held_moments`. So the result feels their levels.
        """
        if self.initial is None:
            same = Loading(self.density, (), self.levels, {}, self, cargo=self.cargo)
            return replace(same, consumables=self.consumables, standby=self.standby).holed(spaces)
        open_already = {space.id for space in self.flooded}
        opened = {space.id: space for space in spaces if space.id not in open_already}
        spilled = tuple(self.levels[id] for id, space in opened.items() if space.kind == "tank" and id in self.levels)
        holed = replace(self, flooded=(*self.flooded, *opened.values()), views={}, nudged_from=None)
        if not spilled:
            return holed
        levels = {**self.levels, **{level.tank.id: level.drained() for level in spilled}}
        holed = replace(
            holed,
            levels=levels,
            tank_moments={**self.tank_moments, **{level.tank.id: (0.0, 0.0, 0.0, 0.0) for level in spilled}},
            liquid_mass=self.liquid_mass - sum(level.mass for level in spilled),
            held_liquid=None,
            standby=taken_as_slack(self.consumables, levels) if self.consumables else {},
            spilled=(*self.spilled, *spilled),
        )
        if self.held_liquid is None:
            return holed
        counted = {id: (x, y, z, fsm) for id, (x, y, z, fsm) in self.held_moments.items() if id in opened}
        intact = replace(self, held_liquid=None, tank_moments={**self.tank_moments, **counted})
        lost = map(sub, intact.liquid, holed.liquid)
        return holed.with_totals(Totals._make(map(sub, self.held_liquid, lost)))

    def with_cargo(self, held: HeldCargo) -> "Loading":
        """Other moments for the same cargo."""
        return replace(self, held_cargo=held)

    def with_level(self, level: Level) -> "Loading":
        """Another level at the same totals: for the partial derivative of what depends on the levels."""
        moved = {level.tank.id: level.tank.moments(level.mass, level.density, level.free_surface)}
        levels, moments = {**self.levels, level.tank.id: level}, {**self.tank_moments, **moved}
        return replace(self, levels=levels, tank_moments=moments, held_liquid=self.liquid, views={}, nudged_from=None)

    def nudged(self, level: Level) -> "Loading":
        """`with_level`, for a level so near its own that a view may be taken from this one's to first order."""
        return replace(self.with_level(level), nudged_from=(self, level.tank.id))
