"""A holed ship to scale: her profile and plan, and a section through the damage."""

from cmath import rect
from collections.abc import Callable, Iterable, Iterator
from math import copysign, floor, log10, radians

from keelsolve.report.figures import lines, svg
from keelsolve.report.figures.holed import MOST_OPENINGS, Holed, Inlet, Waterline
from keelsolve.report.figures.lines import Loop
from keelsolve.report.figures.svg import Figure, Point
from keelsolve.report.figures.tanks import short_names
from keelsolve.report.words import ReportWords, angle

Placing = Callable[[Point], Point]
Key = list[tuple[str, str]]

_MARGIN, _TALLEST_VIEW, _TALLEST_SECTION = 14, 130, 200
_MOST_NAMED, _LONGEST_NAME = 8, 18
# In degrees: at less, the water stands alike on both her sides.
_SLIGHT_LIST = 0.5


def profile_and_plan(ship: Holed, words: ReportWords, title: str, fate: str = "") -> Figure:
    """Bow to the right, both at one scale. `fate` says why she has no waterline."""
    hull, water, shown = ship.hull, ship.water, ship.openings[:MOST_OPENINGS]
    (aft, starboard, keel), (forward, port, top) = hull.low, hull.high
    low_side = copysign(max(port, -starboard), water.heel) if water and abs(water.heel) >= _SLIGHT_LIST else 0.0
    levels = [water.at(x, y) for x in (aft, forward) for y in (0.0, low_side)] if water else []
    top = max([top, *levels, *(one.place[2] for one in shown)])
    keel = min([keel, *levels])
    scale = min((svg.WIDTH - 2 * _MARGIN) / (forward - aft), _TALLEST_VIEW / max(top - keel, port - starboard))
    base = 24 + (top - keel) * scale
    centreline = base + 62 + port * scale
    bottom = centreline - starboard * scale

    def along(x: float) -> float:
        return svg.WIDTH / 2 + (x - (aft + forward) / 2) * scale

    def side_on(point: Point) -> Point:
        return along(point[0]), base - (point[1] - keel) * scale

    def from_above(point: Point) -> Point:
        return along(point[0]), centreline - point[1] * scale

    parts, key = [], [("area holed", words("damaged.flooded_space"))]
    ends = aft - 10 / scale, forward + 10 / scale
    if water:
        surface = [side_on((x, water.at(x))) for x in ends]
        parts.append(svg.path([*surface, *((x, base + 5) for x, _ in surface[::-1])], "sea", closed=True))
    for outline, place in (lines.from_the_side, side_on), (lines.from_above, from_above):
        parts += _drawn(outline(hull), place, "hull")
        parts += _drawn((loop for one in ship.others for loop in outline(one.shape)), place, "bulkhead")
        parts += _drawn((loop for one in ship.flooded for loop in outline(one.shape)), place, "holed")
    parts.append(svg.path([from_above((x, 0.0)) for x in ends], "centreline"))
    if water:
        parts.append(svg.path(surface, "water"))
        parts += _drawn(lines.cut(hull, water.up, water.level, (0, 1)), from_above, "waterplane")
        key.append(("water", words("figure.waterline")))
        if low_side:
            parts.append(svg.path([side_on((x, water.at(x, low_side))) for x in ends], "water gust"))
            key.append(("water gust", words("damaged.at_low_side")))
    for one in shown:
        x, y, z = one.place
        parts += [_opening(one, at) for at in (side_on((x, z)), from_above((x, y)))]
        parts.append(_opening(_across(one, water), from_above((x, -y))))
    parts += _perpendiculars(ship, along, base, words)
    parts += _names(ship, from_above, bottom + 20)
    parts.append(svg.text(4, base + 52, words("figure.port"), "soft"))
    parts.append(svg.text(svg.WIDTH - 4, base + 52, words("figure.bow"), "soft end"))
    parts += _scale_bar(scale, 9, words)
    legend, height = svg.legend(key + _key_of(shown, words), bottom + 32)
    caption = [words("damaged.views", spaces=", ".join(one.id for one in ship.flooded)), fate]
    if water and any(not _is_under(one) and one.place[2] < water.at(one.place[0], low_side) for one in shown):
        caption.append(words("damaged.dry_inboard"))
    if water and ship.condition.trim is None:
        caption.append(words("damaged.trim_unknown"))
    if len(shown) < len(ship.openings):
        caption.append(words("damaged.some_openings", shown=len(shown), count=len(ship.openings)))
    return svg.figure(title, " ".join(filter(None, caption)), height, parts + legend)


def _perpendiculars(ship: Holed, along: Callable[[float], float], base: float, words: ReportWords) -> Iterator[str]:
    drafts = ship.condition.draft_ap, ship.condition.draft_fp
    for name, x, draft, anchor in ("AP", -ship.lpp / 2, drafts[0], ""), ("FP", ship.lpp / 2, drafts[1], "end"):
        yield svg.line((along(x), 20), (along(x), base + 10), "centreline")
        label = name if draft is None else f"{name} {words.length(draft)}"
        yield svg.text(along(x) + (6 if anchor else -6), base + 20, label, f"bold {anchor}")
    if ship.condition.trim is not None:
        yield svg.text(along(0.0), base + 20, words.trim(ship.condition.trim), "mid")


def _names(ship: Holed, place: Placing, y: float) -> Iterator[str]:
    """Of the largest flooded spaces, in a row under the plan."""
    spaces = sorted(ship.flooded, key=lambda one: -one.shape.volume)[:_MOST_NAMED]
    short = short_names([one.id for one in spaces], min(_LONGEST_NAME, 60 // len(spaces)))
    width = max(map(svg.width_of, short.values())) + 8
    middles = [(one.shape.low, one.shape.high) for one in spaces]
    centres = [place(((low[0] + high[0]) / 2, (low[1] + high[1]) / 2)) for low, high in middles]
    xs = svg.spread([x for x, _ in centres], width, width / 2, svg.WIDTH - width / 2)
    for one, centre, x in zip(spaces, centres, xs, strict=True):
        yield svg.line(centre, (x, y - 8), "leader") + svg.text(x, y, short[one.id], "bold small mid")


def section_through(ship: Holed, words: ReportWords, title: str) -> Figure | None:
    """Seen from astern, and heeled as she lies."""
    x, water = _through_the_damage(ship), ship.water
    if water is None or not (hull := lines.section_at(ship.hull, x)):
        return None
    draft = water.at(x)

    # Port is on the left, so a list to port turns her anticlockwise about the waterline.
    def turned(point: Point) -> complex:
        return complex(-point[0], point[1] - draft) * rect(1, radians(water.heel))

    # An opening is moved along her parallel to the water, and so keeps its height above it.
    shown = ship.openings[:MOST_OPENINGS]
    inlets = [(one.place[1], one.place[2] + draft - water.at(one.place[0])) for one in shown]
    extent = [0j, *(turned(point) for loop in [*hull, inlets] for point in loop)]
    west, east = min(z.real for z in extent), max(z.real for z in extent)
    south, north = min(z.imag for z in extent), max(z.imag for z in extent)
    scale = min((svg.WIDTH - 6 * _MARGIN) / (east - west), _TALLEST_SECTION / (north - south))

    def place(point: Point) -> Point:
        z = turned(point)
        return svg.WIDTH / 2 + (z.real - (west + east) / 2) * scale, 44 + (north - z.imag) * scale

    surface, bottom = 44 + north * scale, 44 + (north - south) * scale + 12
    holed = [loop for one in ship.flooded for loop in lines.section_at(one.shape, x)]
    heights = [z for loop in hull for _, z in loop]
    parts = [
        svg.box(4, surface, svg.WIDTH - 8, bottom - surface, "sea"),
        *_drawn(hull, place, "hull"),
        *_drawn((loop for one in ship.others for loop in lines.section_at(one.shape, x)), place, "bulkhead"),
        *_drawn(holed, place, "holed"),
        *_drawn((lines.part_under(loop, lambda point: turned(point).imag) for loop in holed), place, "flood-water"),
        svg.line((4, surface), (svg.WIDTH - 4, surface), "water"),
        svg.line(place((0.0, min(heights))), place((0.0, max(heights) + 8 / scale)), "centreline"),
        *(_opening(one, place(at)) for one, at in zip(shown, inlets, strict=True)),
        svg.text(4, 9, words("figure.port"), "soft"),
        svg.text(svg.WIDTH - 4, 9, words("figure.starboard"), "soft end"),
        *_scale_bar(scale, 9, words),
    ]
    caption = [words("damaged.section_at", place=words.places.brief(x)), words("figure.from_astern")]
    if round(water.heel, 2):
        how = "lists" if ship.condition.list_ else "lolls"
        side = words.side(water.heel * words.axes.y_sign)
        caption.append(words(f"damaged.{how}", angle=angle(abs(water.heel)), side=side))
    if shown:
        lowest, at = shown[0], place(inlets[0])
        name = short_names([lowest.id], 2 * _LONGEST_NAME)[lowest.id]
        middle = min(max(at[0], svg.width_of(name) / 2 + 4), svg.WIDTH - 4 - svg.width_of(name) / 2)
        parts += [svg.line((at[0], at[1] - 4), (middle, 34), "leader"), svg.text(middle, 27, name, "bold small mid")]
        where = "under" if _is_under(lowest) else "above"
        caption.append(words(f"damaged.lowest_{where}", name=lowest.id, height=words.length(abs(lowest.height or 0.0))))
        caption.append(words("damaged.openings_moved"))
    key = [("area holed", words("damaged.flooded_space")), ("area flood-water", words("label.flood_water"))]
    legend, height = svg.legend(key + _key_of(shown, words), bottom + 6)
    return svg.figure(title, " ".join(caption), height, parts + legend)


def _through_the_damage(ship: Holed) -> float:
    """The middle of a flooded space, or of what two share of her length: that which cuts the most of them."""
    spaces = sorted(ship.flooded, key=lambda one: -one.shape.volume)[:_MOST_NAMED]
    ends = [(one.shape.low[0], one.shape.high[0]) for one in spaces]
    shared = [(max(a[0], b[0]), min(a[1], b[1])) for a in ends for b in ends]
    middles = [(aft + forward) / 2 for aft, forward in shared if forward - aft > 1e-3]
    return max(middles or [sum(ends[0]) / 2], key=lambda x: sum(aft < x < forward for aft, forward in ends))


def _drawn(loops: Iterable[Loop], place: Placing, style: str) -> list[str]:
    """Port and starboard spaces lie behind one another, and are drawn once."""
    return list(dict.fromkeys(svg.path(map(place, loop), style, closed=True) for loop in loops if len(loop) > 2))


def _across(opening: Inlet, water: Waterline | None) -> Inlet:
    x, y, z = opening.place
    return opening._replace(place=(x, -y, z), height=water and water.height((x, -y, z)))


def _is_under(opening: Inlet) -> bool:
    return opening.height is not None and round(opening.height, 3) < 0


def _style_of(opening: Inlet) -> str:
    return "immersed" if _is_under(opening) else "weathertight" if opening.weathertight else "unprotected"


def _opening(opening: Inlet, at: Point) -> str:
    return svg.dot(at, f"point {_style_of(opening)}", 3.5 if _is_under(opening) else 2.6)


def _key_of(openings: list[Inlet], words: ReportWords) -> Key:
    return [(f"point {style}", words(f"damaged.{style}")) for style in sorted(set(map(_style_of, openings)))]


def _scale_bar(scale: float, y: float, words: ReportWords) -> list[str]:
    """A round length in the report's unit, of at most a fifth of the figure's width."""
    per_unit = scale / words.shown(1.0, "m")
    most = svg.WIDTH / 5 / per_unit
    power = 10.0 ** floor(log10(most))
    length = next(factor * power for factor in (5, 2, 1) if factor * power <= most * (1 + 1e-9))
    left, right = (svg.WIDTH - length * per_unit) / 2, (svg.WIDTH + length * per_unit) / 2
    bar = svg.path([(left, y - 3), (left, y + 2), (right, y + 2), (right, y - 3)], "axis")
    return [bar, svg.text(right + 5, y, f"{length:g} {words.unit('m')}", "soft small")]
