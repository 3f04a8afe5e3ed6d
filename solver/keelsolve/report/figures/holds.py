"""The holds in profile, bow to the right, with their cargo."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.hold import Hold
from keelsolve.problem.solution import Condition, HoldLevel
from keelsolve.report.figures import svg
from keelsolve.report.figures.svg import Figure
from keelsolve.report.figures.tanks import short_names
from keelsolve.report.legs import Leg
from keelsolve.report.words import ReportWords
from keelsolve.ship.ship import Ship

MOST_HOLDS = 30
_AP, _FP, _DECK = 22, 432, 8
# The height of the hull with one tier of holds, and the least of each tier where there are several.
_DEPTH, _TIER, _DOUBLE_BOTTOM = 84, 48, 10
_SMALL_LETTER, _MARK = 6.6, 4
# Metres by which two holds may overlap and still stand side by side.
_BULKHEAD = 0.5


class _Cell(NamedTuple):
    """`tier` counts from the bottom, of the `tiers` that lie over one another there."""

    left: float
    right: float
    tier: int = 0
    tiers: int = 1


def hold_figures(before: Condition | None, legs: list[Leg], ship: Ship, words: ReportWords) -> Iterator[Figure]:
    """For each stage that moves cargo; and if none does, for how she ends."""
    ends = [(suffix, outcome.after) for suffix, outcome in legs if outcome.after and outcome.after.holds]
    drawn, earlier = False, before
    for suffix, after in ends:
        if earlier and earlier.holds != after.holds:
            drawn = True
            yield _profile(earlier.holds or {}, after.holds or {}, ship, words, suffix)
        earlier = after
    if not drawn and earlier and earlier.holds and any(level.mass for level in earlier.holds.values()):
        yield _profile(earlier.holds, earlier.holds, ship, words, "" if ends else f": {words('page.state')}")


def _profile(
    then: Mapping[str, HoldLevel], now: Mapping[str, HoldLevel], ship: Ship, words: ReportWords, suffix: str
) -> Figure:
    shown = sorted(now, key=lambda id: (now[id] == then[id], -now[id].mass))[:MOST_HOLDS]
    holds = [hold for id, hold in ship.holds.items() if id in shown]
    cells, to_scale = _lay_out(holds, ship.constants.get("lpp"))
    depth = max(_DEPTH, _TIER * max(cell.tiers for cell in cells.values()))
    floor, keel = _DECK + depth, _DECK + depth + _DOUBLE_BOTTOM
    hull = [(_AP - 14, _DECK), (_FP + 22, _DECK), (_FP + 4, keel - 22), (_FP - 6, keel), (_AP + 4, keel)]
    parts = [svg.path([*hull, (_AP - 10, keel - 34)], "hull", closed=True)]
    narrowest = min(cell.right - cell.left for cell in cells.values())
    short = short_names(shown, max(int(narrowest / 7.4), 3))
    labels, has_earlier = [], False
    for hold in holds:
        (left, right, tier, tiers), level, earlier = cells[hold.id], now[hold.id], then[hold.id]
        height, width, x = depth / tiers, right - left, (left + right) / 2
        bottom = floor - tier * height
        rise = height * _share(hold, level)
        parts.append(svg.box(left, bottom - height, width, height, "tank"))
        parts.append(svg.box(left + 0.5, bottom - rise + 0.5, width - 1, rise - 1, "area-a"))
        if earlier.mass and earlier.percent != level.percent:
            y, has_earlier = bottom - height * _share(hold, earlier), True
            parts += [svg.line((side, y), (side + way, y), "arm") for side, way in ((left, _MARK), (right, -_MARK))]
        lines = [words.fixed(level.mass, "t", 0), *([] if level.percent is None else [f"{level.percent:.0f} %"])]
        lines = [line for line in lines if level.mass and _SMALL_LETTER * len(line) <= width + 2]
        top = bottom - height / 2 - 7 * len(lines)
        labels.append(svg.text(x, top, short[hold.id], "bold small mid"))
        labels += [svg.text(x, top + 14 * count, line, "small mid") for count, line in enumerate(lines, 1)]
    if to_scale:
        for x, name in (_AP, "AP"), ((_AP + _FP) / 2, words("figure.midship")), (_FP, "FP"):
            parts += [svg.line((x, keel), (x, keel + 6), "axis"), svg.text(x, keel + 15, name, "soft mid")]
    caption = [words("figure.holds_caption"), words("figure.holds_to_scale" if to_scale else "figure.holds_sketched")]
    caption += [words("figure.holds_earlier")] * has_earlier
    if meanings := [f"{short[id]} = {id}" for id in shown if short[id] != id]:
        caption.append("; ".join(meanings) + ".")
    if len(shown) < len(now):
        caption.append(words("figure.some_holds", shown=len(shown), count=len(now)))
    return svg.figure(words("figure.holds") + suffix, " ".join(caption), keel + 26, parts + labels)


def _share(hold: Hold, level: HoldLevel) -> float:
    """Of its height. Cargo of no known volume is not drawn."""
    if level.sounding is not None and hold.soundings and (span := hold.soundings[-1] - hold.soundings[0]):
        return (level.sounding - hold.soundings[0]) / span
    return (level.percent or 0.0) / 100


def _lay_out(holds: list[Hold], lpp: float | None) -> tuple[dict[str, _Cell], bool]:
    """Each hold's cell, and whether they are to scale along her. Those that overlap are piled by their heights."""
    spans = {hold.id: hold.extent for hold in holds if hold.extent and hold.extent[1] - hold.extent[0] > _BULKHEAD}
    if to_scale := bool(lpp) and len(spans) == len(holds):
        assert lpp is not None
        to_scale = all(abs(end) <= lpp / 2 + _BULKHEAD for span in spans.values() for end in span)
    if lpp and to_scale:
        aft, length = -lpp / 2, lpp
    else:
        # In their order, each as wide as the next, with room left for the engine room and the bow.
        along = {hold.id: _centre(hold, 0, place) for place, hold in enumerate(holds)}
        places = sorted(set(along.values()))
        spans = {id: (10.0 * places.index(x), 10.0 * places.index(x) + 10) for id, x in along.items()}
        aft, length = -1.2 * len(places), 11.8 * len(places)
    cells, scale = {}, (_FP - _AP) / length
    for pile in _piles(holds, spans):
        tiers: dict[str, int] = {}
        for hold in sorted(pile, key=lambda one: _centre(one, 2, 0.0)):
            under = [tier for id, tier in tiers.items() if _overlap(spans[id], spans[hold.id])]
            tiers[hold.id] = max(under, default=-1) + 1
        for id, tier in tiers.items():
            left, right = (_AP + scale * (end - aft) for end in spans[id])
            cells[id] = _Cell(left, right, tier, max(tiers.values()) + 1)
    return cells, to_scale


def _centre(hold: Hold, axis: int, otherwise: float) -> float:
    centre = hold.centre_when_full()[axis]
    return centre if known(centre) else otherwise


def _overlap(one: tuple[float, float], other: tuple[float, float]) -> bool:
    return min(one[1], other[1]) - max(one[0], other[0]) > _BULKHEAD


def _piles(holds: list[Hold], spans: Mapping[str, tuple[float, float]]) -> list[list[Hold]]:
    piles: list[list[Hold]] = []
    for hold in sorted(holds, key=lambda one: spans[one.id]):
        if not (piles and any(_overlap(spans[hold.id], spans[other.id]) for other in piles[-1])):
            piles.append([])
        piles[-1].append(hold)
    return piles
