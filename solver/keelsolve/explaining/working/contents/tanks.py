"""Steps for the contents of plain tanks: their mass from what was stated, and the height of their centre."""

from keelsolve.explaining.working.contents.spaces import write_boxes, write_measured
from keelsolve.explaining.working.contents.tank_tables import write_from_table
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import contents
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.tank import Level, Tank
from keelsolve.problem.request import Change, Problem, Transfer
from keelsolve.ship.changes import Refilling
from keelsolve.ship.contents import Filling

# With more than these, it is a ship's loading condition and no exercise, and its tables are left to speak.
MOST_TANKS = 6


def is_plain(writer: Writer, tank: Tank) -> bool:
    """Whether it has no table, of its own or from its shape."""
    return tank.box is not None if tank.space else writer.words.question.ship.source.tanks[tank.id].table is None


def stated_in(writer: Writer, level: Level, is_initial: bool) -> str:
    """What the contents were given as: a mass, a volume, a share or a sounding."""
    question = writer.words.question
    fillings = [one for one in question.initial.fillings if one.tank is level.tank]
    if not is_initial:
        fillings = _refillings(writer, level.tank)
    if len(fillings) != 1:
        return "t"
    # Liquid that is pumped in or out besides leaves other contents than those stated.
    pumped = not is_initial and any(
        type(one) is Transfer and level.tank.id in (one.origin, one.to) for one in _changes_as_written(question.problem)
    )
    return "t" if pumped else fillings[0].measure


def _changes_as_written(problem: Problem) -> list[Change]:
    return [*problem.changes, *(change for stage in problem.stages or () for change in stage.changes)]


def write_tanks(writer: Writer, quantities: Quantities, with_heights: bool = False) -> None:
    """Of each tank that has a row in this condition's tables."""
    loading = quantities.loading
    if not loading.levels:
        return
    write_boxes(writer, (level.tank for level in loading.spilled))
    for level in loading.spilled:
        _write_spilled(writer, quantities, level, with_heights)
    is_an_exercise = len(loading.tank_moments) <= MOST_TANKS and not writer.words.question.ballastings
    write_measured(writer, quantities, loading.tank_moments, is_an_exercise)
    if not is_an_exercise:
        return
    for id in loading.tank_moments:
        level = loading.levels[id]
        if any(one.tank.id == id for one in loading.spilled):
            continue
        if not is_plain(writer, level.tank):
            _write_tabled(writer, quantities, level, with_heights)
            continue
        is_new = writer.first_time(quantities, f"tank {id}")
        rises = with_heights and isinstance(level.tank.centres[2], list) and writer.first_time(quantities, f"rise {id}")
        before = loading.initial.level(level.tank) if loading.initial else None
        if before and before.mass == 0:
            before = None
        # What is only pumped about needs no more of its contents than the mass moved, unless its centre rises.
        with_mass = rises if not _refillings(writer, level.tank) else is_new
        then = _Contents(writer, before, True).worked(with_mass, rises) if before else None
        now = _Contents(writer, level, loading.initial is None)
        if before and with_mass and not _refillings(writer, level.tank):
            now.by_gain(before.mass)
        now.worked(is_new, rises)
        if before and then:
            now.values |= {f"{name}_0": value for name, value in then.values.items()}
            if is_new and _refillings(writer, level.tank):
                now.work(contents.GAIN)
            if rises:
                gains = {"liquid_moment_gain": now.work(contents.MOMENT_GAIN), "liquid_gain": level.mass - before.mass}
                if type(level.mass) is not Ratio and gains["liquid_gain"] != 0:
                    now.values |= gains
                    now.work(contents.GAIN_CENTRE)
            then.add(early=True)
        elif rises and type(level.mass) is Ratio:
            now.work(contents.MOMENT)
        now.add(early=loading.initial is None and writer.changes)


def _write_spilled(writer: Writer, quantities: Quantities, level: Level, with_heights: bool) -> None:
    """The rows of her tables count from the state, so it is the state's contents that they take off."""
    initial, start, tank = quantities.loading.initial, quantities.start, level.tank
    if initial is None or start is None:
        return
    if (first := initial.level(tank)).mass != 0:
        is_new = writer.first_time(start, f"tank {tank.id}")
        rises = with_heights and isinstance(tank.centres[2], list) and writer.first_time(start, f"rise {tank.id}")
        if is_plain(writer, tank):
            _Contents(writer, first, True).worked(is_new, rises).add(early=True)
        else:
            write_measured(writer, start, [tank.id], True)
            stated = [one for one in writer.words.question.initial.fillings if one.tank.id == tank.id]
            is_stated = is_new and stated and stated_in(writer, first, True) in contents.MASS
            write_from_table(writer, first, stated[0] if is_stated else None, rises, True)
    if (first.mass != 0 or level.mass != 0) and writer.first_time(writer, f"spilled {tank.id}"):
        writer.add("spilled", writer.words("bilged.title_spilled", tank=tank.name), writer.words("bilged.spilled"))


def _write_tabled(writer: Writer, quantities: Quantities, level: Level, with_heights: bool) -> None:
    initial, tank = quantities.loading.initial, level.tank
    stated = [one for one in writer.words.question.initial.fillings if one.tank is tank]
    levels = [(initial.level(tank), stated, True)] if initial else []
    levels.append((level, _refillings(writer, tank), False) if initial else (level, stated, writer.changes))
    for one, fillings, early in levels:
        subject = initial if initial and early else quantities
        is_stated = stated_in(writer, one, fillings is stated) in contents.MASS and writer.first_time(
            subject, f"tank {tank.id}"
        )
        rises = with_heights and writer.first_time(subject, f"rise {tank.id}")
        write_from_table(writer, one, fillings[0] if is_stated else None, rises, early)


def _refillings(writer: Writer, tank: Tank) -> list[Filling]:
    changes = [change for checkpoint in writer.words.question.checkpoints for change in checkpoint.changes]
    return [one.filling for one in changes if type(one) is Refilling and one.filling.tank is tank]


def write_percent(writer: Writer, level: Level) -> Scalar:
    """How full it is, which is returned."""
    if not is_plain(writer, level.tank):
        return level.percent
    write_boxes(writer, [level.tank])
    working = _Contents(writer, level, False)
    working.capacity()
    percent = working.work(contents.PERCENT, keeps_fractions=True)
    working.add(early=False)
    return percent


class _Contents:
    """The lines of one tank at one level."""

    def __init__(self, writer: Writer, level: Level, is_initial: bool) -> None:
        tank = level.tank
        self._writer, self._level = writer, level
        self._lines: list[Piece] = []
        # Of the last line, where that is a number.
        self._result: tuple[float | None, str | None] = None, None
        self.measure = stated_in(writer, level, is_initial)
        self.values: dict[str, Scalar] = {
            "liquid_density": level.density,
            "liquid_mass": level.mass,
            "liquid_volume": level.volume,
            "liquid_percent": level.percent,
            "tank_capacity": tank.capacity(level.density),
        }
        if tank.box and tank.soundings:
            height, centres = tank.soundings[-1], tank.centres[2]
            depth = height * level.volume / tank.volumes[-1]
            self.values |= tank.box | {"tank_height": height, "liquid_depth": depth}
            if isinstance(centres, list):
                self.values |= {"tank_floor": centres[0], "liquid_centre": centres[0] + depth / 2}

    def work(self, relation: Relation, keeps_fractions: bool = False) -> Scalar:
        writer, values = self._writer, self.values
        short = relation.without(frozenset(name for name in relation.needs if values[name] == 0))
        value = relation(values)
        links = writer.links(short, values, value) if keeps_fractions else writer.worked(short, values)
        self._lines.append(writer.line(relation.name, value, links if short.needs else ()))
        self._result = None if type(value) is Ratio else value, SYMBOLS[relation.name].unit
        return value

    def by_gain(self, before: Scalar) -> None:
        self.values |= {"liquid_mass_0": before, "liquid_gain": self._level.mass - before}
        self.work(contents.AFTER_GAIN)

    def capacity(self) -> None:
        tank = self._level.tank
        if tank.box and self._writer.first_time(tank, f"capacity {self._level.density}"):
            self.work(contents.CAPACITY)

    def worked(self, with_mass: bool, with_height: bool) -> "_Contents":
        if self._level.mass == 0:
            return self
        if with_mass and self.measure in contents.MASS:
            if self.measure == "%":
                self.capacity()
            self.work(contents.MASS[self.measure])
        if with_height:
            if self.measure != "sounding":
                self.work(contents.DEPTH)
            self.work(contents.CENTRE)
        return self

    def add(self, early: bool) -> None:
        words, tank = self._writer.words, self._level.tank
        if self._lines:
            title = words("title.contents", tank=tank.name)
            title = words("step.at_start", title=title) if early else title
            comment = words("step.contents") if tank.box else ""
            self._writer.add("contents", title, comment, self._lines, *self._result, early=early)
