"""Her weights as they stand after the changes: what came off or moved is set against the weight that it names."""

from collections.abc import Iterable
from operator import add
from typing import cast

from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hold import SWEPT, Triple
from keelsolve.physics.loading import Item

# Kinds of weight that lie somewhere on board, and kinds that take one away.
STOWED = ("weight", "load", "land")
TAKEN_OFF = ("discharge", "lifted")
# Metres.
_SAME_PLACE = 1e-9


def manifest_of(items: Iterable[Item], lcf: Scalar) -> list[Item]:
    """In the request's order, with the same totals. Some may be placed from the `lcf` of her state.

    What is taken off reduces a weight at the very same place, unless their names differ. A shift moves the weight of
    its name. Where there is no such weight, or too little of it, the change stays as a row of its own.
    """
    rows: list[Item | None] = []
    # The rows that a later change may alter, by name. Under None are all of them.
    stowed: dict[str | None, list[int]] = {None: []}
    for item in items:
        if item.from_lcf:
            item = _moved(item, (lcf, 0.0, 0.0), item.mass, item.fsm)
        left: Item | None = item
        if item.kind in TAKEN_OFF or (item.kind == "shift" and item.name is not None):
            left = _set_against(rows, stowed.get(item.name, ()), item)
        if left is not None:
            if left.kind in STOWED:
                for name in {None, left.name}:
                    stowed.setdefault(name, []).append(len(rows))
            rows.append(left)
    return [row for row in rows if row is not None]


def _set_against(rows: list[Item | None], among: Iterable[int], change: Item) -> Item | None:
    """Alters one of the rows if it can. Gives what is then to be added to them."""
    if change.moved is not None:
        named = [(at, row) for at in among if (row := rows[at]) is not None]
        if len(named) != 1 or change.moved > named[0][1].mass + SWEPT:
            return change
        at, row = named[0]
        if change.moved >= row.mass - SWEPT:
            rows[at] = _moved(row, cast(Triple, change.centre), row.mass, row.fsm)
            return None
        rows[at] = _moved(row, (0.0, 0.0, 0.0), row.mass - change.moved, row.fsm)
        return _moved(row, cast(Triple, change.centre), change.moved, 0.0)
    for at in among:
        if (found := rows[at]) is None or not _lie_alike(found, change):
            continue
        mass, fsm = found.mass + change.mass, found.fsm + change.fsm
        if mass >= -SWEPT and fsm >= 0:
            is_gone = mass <= SWEPT and fsm == 0 and change.mass != 0
            rows[at] = None if is_gone else _moved(found, (0.0, 0.0, 0.0), max(mass, 0.0), fsm)
            return None
    return change


def _lie_alike(one: Item, other: Item) -> bool:
    """Two centres that are not known may differ, unless the weights have one name."""
    places = [(*item.centre, *(item.extent or ())) for item in (one, other)]
    if len(places[0]) != len(places[1]):
        return False
    for a, b in zip(*places, strict=True):
        assert a is not None and b is not None
        if known(a) != known(b) or not (abs(a - b) <= _SAME_PLACE if known(a) else other.name is not None):
            return False
    return True


def _moved(item: Item, by: Triple, mass: Scalar, fsm: Scalar) -> Item:
    (x, y, z), along = map(add, cast(Triple, item.centre), by), by[0]
    ends = item.extent and (item.extent[0] + along, item.extent[1] + along)
    return Item(
        item.kind, item.name, mass, (x, y, z), (mass * x, mass * y, mass * z), fsm, False, None, item.pointer, ends
    )
