"""The tanks in plan, bow to the right, with their levels and what is pumped between them.

Tanks lie over one another in a true plan, so each is a cell of a grid that keeps their order and their side.
"""

import re
from collections import Counter
from collections.abc import Collection
from itertools import count, pairwise

from keelsolve.problem.solution import Condition, TankLevel
from keelsolve.report.figures import svg
from keelsolve.report.figures.arrows import Cells, badge, draw_flows
from keelsolve.report.figures.outline import Flow, Outline
from keelsolve.report.figures.svg import Figure, Point
from keelsolve.report.words import ReportWords

MOST_TANKS = 30
_ENOUGH_TANKS = 18
# Far more than any plan has. It bounds the work for a request of thousands of transfers.
MOST_ARROWS = 500
_MOST_COLUMNS = 6
_STERN, _SHOULDER, _TOP = 10, 416, 22
_HEIGHT, _ROW = 40, 68
_EMPTY = TankLevel(0.0, 0.0, 0.0)


def tank_plan(
    before: Condition | None,
    after: Condition,
    flows: list[Flow],
    outline: Outline,
    words: ReportWords,
    suffix: str = "",
    holed: Collection[str] = (),
) -> Figure | None:
    """The tanks from above. Where not all fit, those that are pumped come first, then those that change most."""
    then, now = (before and before.tanks) or {}, after.tanks or {}
    if not any(level.mass > 0 for level in [*then.values(), *now.values()]):
        return None
    arrows = flows[:MOST_ARROWS]
    pumped = {name for flow in arrows for name in (flow.origin, flow.to)}

    def interest(name: str) -> tuple[bool, float, float]:
        level = now.get(name, _EMPTY)
        return name in pumped or name in holed, round(abs(level.mass - then.get(name, _EMPTY).mass), 2), level.mass

    changing = sum(any(interest(name)[:2]) for name in outline.tanks) if before else 0
    room = max(min(max(changing, _ENOUGH_TANKS), MOST_TANKS), len(pumped - {None}))
    shown = sorted(outline.tanks, key=interest, reverse=True)[:room]
    if not shown:
        return None
    centres, width, bottom = _lay_out({name: outline.tanks[name] for name in shown})
    short = short_names(shown, min(int(width / 7.4), 10))
    keel = (_TOP + bottom) / 2
    deck = [(_STERN, _TOP), (_SHOULDER, _TOP), (svg.WIDTH - 4, keel), (_SHOULDER, bottom), (_STERN, bottom)]
    parts = [
        svg.path(deck, "hull", closed=True),
        svg.text(_STERN, 9, words("figure.port"), "soft"),
        svg.text(_STERN, bottom + 12, words("figure.starboard"), "soft"),
        svg.text(svg.WIDTH - 4, 9, words("figure.bow"), "soft end"),
    ]
    lines, badges = draw_flows(arrows, Cells(centres, width, _HEIGHT))
    parts += lines
    for name, (x, y) in centres.items():
        percent, earlier = now.get(name, _EMPTY).percent, then.get(name, _EMPTY).percent
        left, floor = x - width / 2, y + _HEIGHT / 2
        depth, level = _HEIGHT * min(percent, 100) / 100, f"{percent:.0f} %"
        if before is not None and round(earlier) != round(percent):
            level = f"{earlier:.0f}→{percent:.0f}" + (" %" if width > 70 else "")
        if name in holed:
            level = words("damaged.holed")
        parts += [svg.box(left, floor - _HEIGHT, width, _HEIGHT, "holed" if name in holed else "tank")]
        parts += [svg.box(left + 0.5, floor - depth + 0.5, width - 1, depth - 1, "liquid")]
        parts.append(svg.text(x, y - 8, short[name], "bold small mid"))
        parts.append(svg.text(x, y + 8, level, "small mid"))
    parts += badges

    def place(name: str | None) -> str:
        return words("choice.sea") if name is None else short[name]

    y = bottom + 18
    for index, flow in enumerate(arrows):
        x, y = _STERN + index % 2 * 224, bottom + 34 + index // 2 * 19
        mass = words.measure(flow.mass, "t", 1)
        parts += badge(complex(x + 10, y), flow.label)
        parts.append(svg.text(x + 25, y, f"{place(flow.origin)} → {place(flow.to)}: {mass}", "small"))
    caption = [words("figure.tanks_caption")]
    if meanings := [f"{short[name]} = {name}" for name in shown if short[name] != name]:
        caption.append("; ".join(meanings) + ".")
    if any(flow.label.isdigit() for flow in arrows):
        caption.append(words("figure.numbered_steps"))
    if any(flow.label.isalpha() for flow in arrows):
        caption.append(words("figure.lettered_transfers"))
    if any(name in holed for name in shown):
        caption.append(words("damaged.holed_tanks"))
    if None in pumped:
        caption.append(words("figure.from_the_sea"))
    if len(shown) < len(outline.tanks):
        caption.append(words("figure.some_tanks", shown=len(shown), count=len(outline.tanks)))
    if len(arrows) < len(flows):
        caption.append(words("figure.some_flows", shown=len(arrows), count=len(flows)))
    return svg.figure(words("figure.tanks") + suffix, " ".join(caption), y + 12, parts)


def short_names(names: list[str], most: int) -> dict[str, str]:
    """A name that is too long for its cell goes by its initials and numbers: DB2P for `double_bottom_2_port`."""
    short = {name: name for name in names if len(name) <= most}
    for name in names:
        initials = "".join(re.findall(r"\d+|(?<![^\W\d_])[^\W\d_]", name)).upper()
        stem = (initials if len(initials) > 1 else name)[: most - 2]
        tries = (stem if number == 1 else f"{stem}~{number}" for number in count(1))
        short.setdefault(name, next(attempt for attempt in tries if attempt not in short.values()))
    return short


def _lay_out(tanks: dict[str, Point]) -> tuple[dict[str, Point], float, float]:
    """The centre of each tank's cell, the width of a cell, and the height at which the deck ends."""
    near_centre = max(0.1 * max(abs(y) for _, y in tanks.values()), 0.01)
    sides = {name: 0 if y > near_centre else 2 if y < -near_centre else 1 for name, (_, y) in tanks.items()}
    order = sorted(tanks, key=lambda name: tanks[name][0])
    apart = (tanks[order[-1]][0] - tanks[order[0]][0]) / 40
    abreast = [[order[0]]]
    for aft, name in pairwise(order):
        if tanks[name][0] - tanks[aft][0] > apart:
            abreast.append([])
        abreast[-1].append(name)
    # Too many for a column each: join the neighbours that make the lowest pile.
    while len(abreast) > _MOST_COLUMNS:
        piles = [max(Counter(sides[name] for name in a + b).values()) for a, b in pairwise(abreast)]
        index = piles.index(min(piles))
        abreast[index : index + 2] = [abreast[index] + abreast[index + 1]]

    pitch = (_SHOULDER - _STERN - 4) / len(abreast)
    centres, top = {}, _TOP + 0.0
    for side in range(3):
        cells = [[name for name in column if sides[name] == side] for column in abreast]
        for column, names in enumerate(cells):
            for row, name in enumerate(sorted(names, key=lambda name: -tanks[name][1])):
                centres[name] = (_STERN + 4 + pitch * (column + 0.5), top + 26 + _HEIGHT / 2 + _ROW * row)
        top += _ROW * max(map(len, cells))
    return centres, min(pitch * 0.78, 110), top + 22
