"""The section seen from astern, with K, B, G and M; and the list triangle."""

from cmath import rect
from math import atan, copysign, cos, degrees, pi, radians, sin, tan

from keelsolve.problem.solution import Condition
from keelsolve.report.figures import svg
from keelsolve.report.figures.outline import Outline
from keelsolve.report.figures.svg import Figure, Point
from keelsolve.report.words import ReportWords, angle

_LEFT, _RIGHT, _TOP, _TALLEST = 14, 300, 26, 220
_SLIGHT_LIST = 0.1
# In metres: less does not show in a label.
_LEAST_SHOWN = 0.0005
# The proportions of a likely ship, to draw what the problem does not give.
_DRAFT_PER_KB, _KM_PER_KB, _MOST_DRAFT_PER_DEPTH = 1.85, 2.5, 0.7
_DEPTH_PER_KM, _BREADTH_PER_KM, _DEPTH_PER_DRAFT = 3, 2.5, 1.55


def section(condition: Condition, outline: Outline, words: ReportWords, tcb: float = 0.0) -> Figure | None:
    """Her section, heeled about the waterline and scaled to fit. None without KM, and one of KG and KB.

    Flooding on one side carries B and M to `tcb`, to port.
    """
    km, kg = condition.km, condition.kg
    if km is None or km <= 0 or (kg is None and condition.kb is None):
        return None
    known_draft = _first(condition.draft_midship, condition.draft)
    draft = known_draft or min(
        _DRAFT_PER_KB * (condition.kb or km / _KM_PER_KB), _MOST_DRAFT_PER_DEPTH * (outline.depth or _DEPTH_PER_KM * km)
    )
    loops = outline.section or [
        _likely_section(outline.breadth or _BREADTH_PER_KM * km, outline.depth or _DEPTH_PER_DRAFT * draft)
    ]
    hull = [point for loop in loops for point in loop]
    port = words.axes.y_sign
    heel = _first(condition.heel, condition.list_)
    heel = heel * port if heel is not None else -(condition.loll or 0.0)
    tcg = (condition.tcg or 0.0) * port

    named = [("K", "", (0.0, 0.0)), ("M", f"KM {words.length(km)}", (tcb, km))]
    if condition.kb is not None:
        named.append(("B", f"KB {words.length(condition.kb)}", (tcb, condition.kb)))
    if kg is not None:
        named.append(("G", f"KG {words.length(kg)}", (tcg, kg)))
        if condition.kg_fluid is not None and condition.kg_fluid - kg >= _LEAST_SHOWN:
            named.append(("G′", f"KG′ {words.length(condition.kg_fluid)}", (tcg, condition.kg_fluid)))
    mast = (0.0, max(z for _, z in hull + [point for _, _, point in named]) * 1.06)

    # Port is on the left, so a list to port turns her anticlockwise about the waterline.
    def turned(point: Point) -> complex:
        return complex(-point[0], point[1] - draft) * rect(1, radians(heel))

    extent = [turned(point) for point in [*hull, mast, *(point for _, _, point in named)]]
    west, east = min(z.real for z in extent), max(z.real for z in extent)
    south, north = min(z.imag for z in extent), max(z.imag for z in extent)
    scale = min((_RIGHT - _LEFT - 24) / (east - west), _TALLEST / (north - south))

    def place(point: Point) -> Point:
        z = turned(point)
        return (_LEFT + _RIGHT) / 2 + (z.real - (west + east) / 2) * scale, _TOP + (north - z.imag) * scale

    water, bottom = _TOP + north * scale, max(_TOP + (north - south) * scale + 14, 130)
    parts = [
        svg.box(_LEFT, water, _RIGHT - _LEFT, bottom - water, "sea"),
        *(svg.path(map(place, loop), "hull", closed=True) for loop in loops),
        svg.line((_LEFT, water), (_RIGHT, water), "water"),
        svg.line(place((0.0, 0.0)), place(mast), "centreline"),
        svg.text(_LEFT, 9, words("figure.port"), "soft"),
        svg.text(_RIGHT, 9, words("figure.starboard"), "soft end"),
    ]
    labels = [(place(point), letter, value) for letter, value, point in named]
    if known_draft:
        labels.append(((_RIGHT, water), "T", words.length(known_draft)))
    heights = svg.spread([at[1] for at, _, _ in labels], svg.LINE + 1, _TOP, bottom)
    for (at, letter, value), y in zip(labels, heights, strict=True):
        parts.append(svg.path([at, (_RIGHT + 2, at[1]), (_RIGHT + 20, y)], "leader"))
        parts += [svg.text(_RIGHT + 24, y, letter, "bold"), svg.text(_RIGHT + 46, y, value)]
    parts += [svg.dot(at, f"point centre-{letter[0].lower()}") for at, letter, _ in labels if letter != "T"]

    caption = [words("figure.from_astern")]
    if condition.gm is not None:
        caption.append(f"GM = {words.length(condition.gm)}.")
    if round(heel, 2):
        how = "heel" if condition.heel is not None else "list" if condition.list_ is not None else "loll"
        caption.append(words(f"figure.{how}", angle=angle(abs(heel)), side=words.side(heel * port)))
    if len(named) > 2 and named[-1][0] == "G′":
        caption.append(words("figure.fluid_g"))
    if condition.flood_water is not None:
        caption.append(words("damaged.what_is_left"))
        if abs(tcb) >= 10 * _LEAST_SHOWN:
            caption.append(words("damaged.b_aside", tcb=words.measure(abs(tcb), "m", 2), side=words.side(tcb * port)))
    if not outline.section:
        caption.append(words("figure.sketched"))
    return svg.figure(words("figure.section"), " ".join(caption), bottom + 10, parts)


def list_triangle(condition: Condition, when: str, words: ReportWords) -> Figure | None:
    gm, tcg, heel = condition.gm, condition.tcg, condition.list_
    if gm is None or tcg is None or heel is None or gm <= 0 or abs(heel) < _SLIGHT_LIST or not tcg:
        return None
    if condition.flood_water is not None:
        # B has left the centreline too, so the triangle would not give her list.
        return None
    small_angle = degrees(atan(abs(tcg) / gm))
    way = -copysign(1, tcg * words.axes.y_sign)
    drawn = radians(min(max(small_angle, 20), 45))
    m, g = (svg.WIDTH / 2, 22.0), (svg.WIDTH / 2, 152.0)
    off = (g[0] + way * 130 * tan(drawn), g[1])
    inner, outer = ("", "end") if way < 0 else ("end", "")
    arc = [(m[0] + way * 48 * sin(drawn * i / 8), m[1] + 48 * cos(drawn * i / 8)) for i in range(9)]
    parts = [
        svg.path([m, g, off], "hull", closed=True),
        svg.path(arc, "leader"),
        svg.path([(g[0], g[1] - 9), (g[0] + way * 9, g[1] - 9), (g[0] + way * 9, g[1])], "leader"),
        svg.dot(m, "point centre-m"),
        svg.dot(g, "point centre-k"),
        svg.dot(off, "point centre-g"),
        svg.text(m[0] - way * 9, m[1], "M", f"bold {inner}"),
        svg.text(g[0] - way * 9, g[1], "G₀", f"bold {inner}"),
        svg.text(off[0] + way * 9, off[1], "G", f"bold {outer}"),
        svg.text(g[0] - way * 9, (m[1] + g[1]) / 2, f"GM {words.length(gm)}", inner),
        svg.text((g[0] + off[0]) / 2, g[1] + 19, f"TCG {words.length(abs(tcg))}", "mid"),
        svg.text(arc[-1][0] + way * 10, arc[-1][1] - 8, f"θ = {angle(small_angle)}", outer),
    ]
    caption = [words("figure.triangle_caption", side=words.side(tcg))]
    if abs(small_angle - abs(heel)) > 0.05:
        caption.append(words("figure.triangle_overstates", angle=angle(abs(heel))))
    return svg.figure(words(f"figure.triangle_{when}"), " ".join(caption), 184, parts)


def _likely_section(breadth: float, depth: float) -> list[Point]:
    radius = min(breadth / 8, depth / 3)
    turn = [pi / 2 * i / 6 for i in range(7)]
    side = [(breadth / 2 - radius * (1 - sin(t)), radius * (1 - cos(t))) for t in turn] + [(breadth / 2, depth)]
    return side + [(-y, z) for y, z in reversed(side)]


def _first(preferred: float | None, otherwise: float | None) -> float | None:
    return otherwise if preferred is None else preferred
