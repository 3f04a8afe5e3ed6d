"""Her weights as they stand after the changes: what came off or moved is set against the weight that it names."""

from collections.abc import Sequence
from operator import add
from typing import cast

from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hold import SWEPT, Triple
from keelsolve.physics.loading import Item

# Kinds of weight that lie somewhere on board, and kinds that take one away.
STOWED = ("weight", "load", "land")
TAKEN_OFF = ("discharge", "lifted")
# Places that agree to this many decimals of a metre are the same.
_DECIMALS = 9
# Of the weights at one place or of one name, only so many are looked at, the latest first.
_MOST_ALIKE = 50
_STAYS = (0.0, 0.0, 0.0)
_GONE = Item("gone", None, 0.0, (None, None, None), _STAYS)

Place = tuple[float | None, ...]


def manifest_of(items: Sequence[Item], lcf: Scalar) -> list[Item]:
    """In the request's order, with the same totals. Some may be placed from the `lcf` of her state.

    What is taken off reduces a weight at the very same place, unless it names another. A shift moves the weight of
    its name. Where there is no such weight, or too little of it, the change stays as a row of its own.
    """
    manifest = _Manifest(any(item.kind in TAKEN_OFF for item in items))
    for item in items:
        placed = _moved(item, (lcf, 0.0, 0.0), item.mass, item.fsm) if item.from_lcf else item
        if not (manifest.takes_off(placed) if item.kind in TAKEN_OFF else manifest.shifts(placed)):
            manifest.put(len(manifest.rows), placed)
    return [row for row in manifest.rows.values() if row is not _GONE]


class _Manifest:
    """Rows are numbered, and are found by name or, where that `needs_places`, by place."""

    def __init__(self, needs_places: bool) -> None:
        self.rows: dict[int, Item] = {}
        self._needs_places = needs_places
        self._found: dict[str | Place, list[int]] = {}

    def put(self, number: int, item: Item) -> None:
        self.rows[number] = item
        if item.kind in STOWED and item.name is not None:
            self._found.setdefault(item.name, []).append(number)
        if item.kind in STOWED and self._needs_places:
            self._found.setdefault(_place(item), []).append(number)

    def _at(self, key: str | Place) -> dict[int, Item]:
        return {number: self.rows[number] for number in self._found.get(key, [])[: -_MOST_ALIKE - 1 : -1]}

    def takes_off(self, change: Item) -> bool:
        place = _place(change)
        # Two centres that are not known may differ, unless the weights have one name.
        if change.name is None and None in place:
            return False
        for number, row in self._at(place).items():
            mass, fsm = row.mass + change.mass, row.fsm + change.fsm
            if change.name in (None, row.name) and _place(row) == place and mass >= -SWEPT and fsm >= 0:
                is_gone = mass <= SWEPT and fsm == 0 and change.mass != 0
                self.rows[number] = _GONE if is_gone else _moved(row, _STAYS, max(mass, 0.0), fsm)
                return True
        return False

    def shifts(self, change: Item) -> bool:
        if change.moved is None or change.name is None:
            return False
        named = [(number, row) for number, row in self._at(change.name).items() if row is not _GONE]
        if len(named) != 1 or change.moved > named[0][1].mass + SWEPT:
            return False
        (number, row), by = named[0], cast(Triple, change.centre)
        if change.moved >= row.mass - SWEPT:
            self.put(number, _moved(row, by, row.mass, row.fsm))
        elif change.moved > 0:
            self.rows[number] = _moved(row, _STAYS, row.mass - change.moved, row.fsm)
            self.put(len(self.rows), _moved(row, by, change.moved, 0.0))
        return True


def _place(item: Item) -> Place:
    values = (*item.centre, *(item.extent or ()))
    return tuple([round(float(one), _DECIMALS) if one is not None and known(one) else None for one in values])


def _moved(item: Item, by: Triple, mass: Scalar, fsm: Scalar) -> Item:
    (x, y, z), along = map(add, cast(Triple, item.centre), by), by[0]
    ends = item.extent and (item.extent[0] + along, item.extent[1] + along)
    moments = mass * x, mass * y, mass * z
    return Item(item.kind, item.name, mass, (x, y, z), moments, fsm, False, None, item.pointer, ends)
