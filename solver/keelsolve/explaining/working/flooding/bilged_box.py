"""A holed box as a textbook works her: upright and level first, and then listed and trimmed by her moments.

These are `Quantities` of their own, in numbers or in the unknowns. They are exact while she has no trim.
"""

from collections.abc import Callable, Iterable
from functools import cache
from math import isclose, prod, tan
from typing import NamedTuple

import numpy as np

from keelsolve.formulas import bilging, boxes, hand
from keelsolve.formulas.scalars.missing import ABSENT
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.geometry.afloat import Balance
from keelsolve.geometry.shape import Shape
from keelsolve.physics.hulls import common, heel
from keelsolve.physics.hulls.textbook.hull import TextbookBox
from keelsolve.physics.quantities import Given, Part, Procedure, Quantities, Rule, RuleBook, procedure
from keelsolve.physics.space import Space
from keelsolve.solving.question.reading import Question

_ROUNDING = 1e-9
# In metres. A search for upright leaves G about this near to B.
_BALANCED = 2e-6
_OF_HER_LOADING = ("displacement", "volume", "kg", "lcg", "tcg", "fsc")


class Block(NamedTuple):
    """The hull, whose `share` is 1, or a flooded space, whose share is minus its permeability."""

    name: str | None
    share: float
    length: float
    breadth: float
    x: float
    y: float
    floor: float
    top: float
    # Whether her level waterline passes through it, and whether it lies wholly under that.
    is_cut: bool = True
    is_under: bool = False

    @property
    def area(self) -> float:
        return self.share * self.length * self.breadth

    def surface(self, draft: Scalar) -> Scalar:
        """The height that the water reaches in it."""
        return self.top if self.is_under else draft

    def volume(self, draft: Scalar) -> Scalar:
        return self.area * (self.surface(draft) - self.floor)

    def centre(self, name: str, draft: Scalar = 0.0) -> Scalar:
        """Along, across or up, as the quantity `name` is."""
        return (self.floor + self.surface(draft)) / 2 if name == "kb" else self.x if name[0] == "l" else self.y

    def own_inertia(self, across: bool) -> float:
        return self.area * (self.breadth if across else self.length) ** 2 / 12

    def holds_at(self, lying: Balance) -> bool:
        """Whether that waterline meets it as the level one does."""
        middle = lying.draft - lying.slope * self.x + self.y * tan(lying.heel)
        reach = (abs(lying.slope) * self.length + abs(tan(lying.heel)) * self.breadth) / 2 - _ROUNDING
        if self.is_cut:
            return self.floor <= middle - reach and middle + reach <= self.top
        return middle - reach >= self.top if self.is_under else middle + reach <= self.floor


# The hull, and then each space that has water in it.
BLOCKS = Part[list[Block]]("blocks")
# The condition that a box in numbers stands for.
LOADED = Part[Quantities]("loaded")


def blocks_of(question: Question, quantities: Quantities, as_she_lies: bool = False) -> list[Block] | None:
    """None unless she and her flooded spaces are boxes whose formulas hold, upright and perhaps as she lies."""
    if type(question.ship.hull.held_constant()) is not TextbookBox or not quantities.has("floating"):
        return None
    spaces, afloat = quantities.loading.flooded, quantities.floating
    if not all(is_a_box(one.shape) for one in spaces) or (afloat.interior and afloat.interior.liquids):
        return None
    hull = Block(None, 1.0, quantities["lpp"], quantities["breadth"], 0.0, 0.0, 0.0, quantities["depth"])
    blocks = [hull, *map(_block, spaces)]
    heights = sorted({height for one in blocks for height in (one.floor, one.top)})
    volumes = [sum(one.volume(min(max(height, one.floor), one.top)) for one in blocks) for height in heights]
    draft = float(np.interp(quantities["volume"], volumes, heights))
    blocks = [one._replace(is_cut=one.floor < draft < one.top, is_under=one.top <= draft) for one in blocks]
    waterlines = [afloat.at(0.0), *[quantities.lying] * as_she_lies]
    wet = [one for one in blocks if (one.is_cut or one.is_under) and one.share]
    holds = blocks[0].is_cut and len(wet) > 1 and all(one.holds_at(line) for one in blocks for line in waterlines)
    return wet if holds else None


def is_a_box(shape: Shape) -> bool:
    return isclose(shape.volume, prod(high - low for low, high in zip(shape.low, shape.high, strict=True)))


def _block(space: Space) -> Block:
    (aft, starboard, floor), (forward, port, top) = space.shape.low, space.shape.high
    sizes = forward - aft, port - starboard, (aft + forward) / 2, (starboard + port) / 2, floor, top
    length, breadth, x, y, floor, top = (round(float(one), 9) for one in sizes)
    return Block(space.name, -space.permeability, length, breadth, x, y, floor, top)


def in_symbols(blocks: list[Block], start: Quantities, given: Given) -> Quantities:
    """After the changes whose totals are given."""
    return Quantities(_book(None, _is_centred(blocks)), given | {"blocks": blocks}, start)


def in_numbers(blocks: list[Block], loaded: Quantities) -> Quantities:
    given = loaded.determined(("lpp", "breadth", "depth", "density")) | {"blocks": blocks, "loaded": loaded}
    return Quantities(_book(tuple(loaded.determined(_OF_HER_LOADING)), _is_centred(blocks)), given, loaded.start)


def waterplane(blocks: Iterable[Block]) -> list[Block]:
    return [one for one in blocks if one.is_cut]


def is_walled(blocks: Iterable[Block]) -> bool:
    """Whether she is flooded from her bottom to the water, so that her every waterplane is the same."""
    return all(one.is_cut and one.floor == 0 for one in blocks)


def _is_centred(blocks: list[Block]) -> bool:
    """Whether she heels about her centreline."""
    return abs(sum(one.area * one.y for one in waterplane(blocks))) < _ROUNDING


def _bilged(name: str, *needs: str) -> Callable[[Callable[[Quantities], object]], Procedure]:
    return procedure(name, "blocks", *needs, id=f"bilged_{name}")


@_bilged("lost_volume", "intact_draft")
def _lost_volume(box: Quantities) -> Scalar:
    return sum(-one.volume(box["intact_draft"]) for one in BLOCKS(box)[1:])


@_bilged("waterplane_area")
def _area(box: Quantities) -> float:
    return sum(one.area for one in waterplane(BLOCKS(box)))


def _centre_of_buoyancy(name: str) -> Procedure:
    def find(box: Quantities) -> Scalar:
        draft = box["level_draft"]
        if is_walled(BLOCKS(box)):
            return draft / 2 if name == "kb" else box[name.replace("b", "f")]
        return _snapped(sum(one.volume(draft) * one.centre(name, draft) for one in BLOCKS(box)) / box["volume"])

    return _bilged(name, "level_draft", "volume")(find)


def _centre_of_flotation(name: str) -> Procedure:
    def find(box: Quantities) -> Scalar:
        return _snapped(sum(one.area * one.centre(name) for one in waterplane(BLOCKS(box))) / box["waterplane_area"])

    return _bilged(name, "waterplane_area")(find)


def _inertia(name: str, centre: str) -> Procedure:
    def find(box: Quantities) -> Scalar:
        cut, across = waterplane(BLOCKS(box)), centre == "tcf"
        return sum(one.own_inertia(across) + one.area * (one.centre(centre) - box[centre]) ** 2 for one in cut)

    return _bilged(name, centre)(find)


def _snapped(value: Scalar) -> Scalar:
    return 0.0 if isinstance(value, float) and abs(value) < _ROUNDING else value


@_bilged("list", "off_balance")
def _list(box: Quantities) -> Scalar:
    return heel.angle_under(box, box["off_balance"] if abs(box["off_balance"]) > _BALANCED else 0.0)


@_bilged("loll", "off_balance", "gm")
def _loll(box: Quantities) -> Scalar:
    return hand.LOLL(box) if abs(box["off_balance"]) <= _BALANCED and box["gm"] < -heel.NO_LEVER else ABSENT


def angle_of_rest(box: Quantities) -> float:
    """To port. With no KG she is held upright."""
    return box["loll"] if box.has("loll") else box["list"] if box.has("list") else 0.0


@_bilged("draft", "level_draft", "tcf")
def _heeled_draft(box: Quantities) -> Scalar:
    return bilging.HEELED_DRAFT(box.determined(("level_draft", "tcf")) | {"list": angle_of_rest(box)})


def deeper_end(box: Quantities) -> str:
    return "draft" if abs(box["trim"]) < _ROUNDING else "draft_ap" if box["trim"] > 0 else "draft_fp"


@_bilged("freeboard", "draft_ap", "draft_fp")
def _freeboard(box: Quantities) -> Scalar:
    terms = {"end_draft": box[deeper_end(box)], "angle": abs(angle_of_rest(box))}
    return boxes.HEELED_FREEBOARD(box.determined(("depth", "breadth")) | terms)


def depth_terms(box: Quantities, block: Block) -> dict[str, Scalar]:
    """Those of the depth of water at the middle of a space, as she lies."""
    place = {"space_x": block.x, "space_y": block.y, "space_floor": block.floor, "list": angle_of_rest(box)}
    return box.determined(("draft", "trim", "lcf", "lpp")) | place


def depth_in(box: Quantities, block: Block) -> Scalar:
    return block.top - block.floor if block.is_under else bilging.WATER_DEPTH(depth_terms(box, block))


@_bilged("flood_volume", "draft", "trim", "lcf")
def _flood_volume(box: Quantities) -> Scalar:
    return sum(-one.area * depth_in(box, one) for one in BLOCKS(box)[1:])


def _of_her_loading(name: str) -> Procedure:
    return Procedure("of_her_loading", name, (), lambda box: LOADED(box)[name])


@cache
def _book(loaded: tuple[str, ...] | None, is_centred: bool) -> RuleBook:
    """`loaded` are the quantities that are taken from her condition. With None they are worked from her totals."""
    drafts: list[Rule] = [bilging.LEVEL_DRAFT, _heeled_draft]
    if is_centred:
        drafts = [bilging.DRAFT, Procedure("as_draft", "level_draft", ("draft",), lambda box: box["draft"])]
    rules: list[Rule] = [
        *([*common.TOTALS, hand.VOLUME] if loaded is None else map(_of_her_loading, loaded)),
        bilging.INTACT_DRAFT,
        _lost_volume,
        _area,
        bilging.SINKAGE,
        *drafts,
        *map(_centre_of_buoyancy, ("kb", "tcb", "lcb")),
        *map(_centre_of_flotation, ("tcf", "lcf")),
        _inertia("waterplane_inertia", "tcf"),
        _inertia("longitudinal_inertia", "lcf"),
        *(hand.BM, hand.KM, hand.GM, hand.BML, hand.KML, hand.GML),
        Procedure("bml_for_gml", "gml", ("bml",), lambda box: box["bml"]),
        *(hand.TPC, hand.MTC),
        bilging.OFF_BALANCE,
        _list,
        _loll,
        *(hand.TRIM_BY_LEVER, hand.DRAFT_AP, hand.DRAFT_FP),
        _freeboard,
        _flood_volume,
        bilging.FLOOD_WATER,
        hand.GM_SOLID,
        *hand.DECLARED,
    ]
    return RuleBook(rules, common.SOURCES)
