"""Gathers what the changes put on board, one after another, into a `Loading`."""

from msgspec import Struct
from msgspec.structs import replace

from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.consumables import Groups
from keelsolve.physics.hold import Cargo, Hold
from keelsolve.physics.loading import Item, Loading, Upthrust
from keelsolve.physics.space import Space
from keelsolve.physics.tank import Level, Tank
from keelsolve.ship.contents import require_within_tank
from keelsolve.ship.trial import Key, Trial


class LoadingBuilder(Struct):
    """`initial` is the loading of the state."""

    initial: Loading
    density: Scalar
    items: list[Item] = []
    hanging: dict[str, Item] = {}
    levels: dict[str, Level] = {}
    liquid_mass: Scalar = 0.0
    solid_mass: Scalar = 0.0
    # The mass that each change leaves on board, less the displacement of the state.
    remainders: dict[Key, Scalar] = {}
    # All her cargo, once any has changed. It is replaced and never altered, so loadings and copies share it.
    cargo: dict[str, Cargo] | None = None
    # Where the IS Code's free surface begins only after the state.
    consumables: Groups | None = None
    upthrust: Upthrust | None = None
    flooded: tuple[Space, ...] = ()
    spilled: tuple[Level, ...] = ()
    # `solid_mass` and `liquid_mass` themselves, as they were when she last changed water.
    at_new_water: tuple[Scalar, Scalar] | None = None

    def copy(self) -> "LoadingBuilder":
        return replace(
            self, items=self.items.copy(), hanging=self.hanging.copy(), levels=self.levels.copy(), remainders={}
        )

    def add(self, item: Item) -> None:
        self.items.append(item)
        self.solid_mass = self.solid_mass + item.mass

    def must_remain(self, pointer: str, besides: Scalar = 0.0) -> None:
        self.remainders[Key(pointer, "remains")] = self.solid_mass + self.liquid_mass - besides

    def level(self, tank: Tank) -> Level:
        return self.levels.get(tank.id) or self.initial.level(tank)

    def set_level(self, level: Level, pointer: str, trial: Trial) -> None:
        require_within_tank(level, pointer, trial)
        self.levels[level.tank.id] = level

    def cargo_in(self, hold: Hold) -> Cargo:
        return (self.cargo or self.initial.cargo).get(hold.id) or Cargo(hold)

    def set_cargo(self, cargo: Cargo) -> None:
        self.solid_mass = self.solid_mass + (cargo.mass - self.cargo_in(cargo.hold).mass)
        self.cargo = {**(self.cargo or self.initial.cargo), cargo.hold.id: cargo}

    def flood(self, space: Space) -> None:
        self.flooded += (space,)
        if space.kind == "tank" and (level := self.levels.get(space.id) or self.initial.levels.get(space.id)):
            self.spilled += (level,)
            self.levels[space.id] = level.drained()
            self.liquid_mass = self.liquid_mass - level.mass

    def part_way(self, later: "LoadingBuilder", share: float) -> "LoadingBuilder":
        """With this share of the pumping that leads to `later` done."""
        levels = self.levels.copy()
        for id, level in later.levels.items():
            if level is not levels.get(id):
                then = self.level(level.tank).mass
                levels[id] = level._replace(mass=then + share * (level.mass - then))
        return replace(
            self, levels=levels, liquid_mass=self.liquid_mass + share * (later.liquid_mass - self.liquid_mass)
        )

    def loading(self, trial: Trial) -> Loading:
        initial, moved = self.initial, {}
        for id, level in self.levels.items():
            first = initial.level(level.tank)
            if not (level.mass == first.mass and level[2:4] == first[2:4] and level.tank is first.tank):
                moved[id] = trial.moments(level)
        levels = {**initial.levels, **self.levels} if self.levels else initial.levels
        weights, cargo = (*self.items, *self.hanging.values()), self.cargo or initial.cargo
        loading = Loading(
            self.density,
            weights,
            levels,
            moved,
            initial,
            self.liquid_mass,
            cargo=cargo,
            upthrust=self.upthrust,
            flooded=self.flooded,
            spilled=self.spilled,
        )
        if (then := self.at_new_water) and then[0] is self.solid_mass and then[1] is self.liquid_mass:
            loading = replace(loading, water_is_last=True)
        groups = initial.consumables if self.consumables is None else self.consumables
        return loading if groups is None else trial.by_the_code(loading, groups)
