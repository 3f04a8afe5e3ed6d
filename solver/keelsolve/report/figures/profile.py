"""The profile, bow to the right, with the waterlines before and after."""

from keelsolve.problem.solution import Condition
from keelsolve.report.figures import svg
from keelsolve.report.figures.outline import Outline
from keelsolve.report.figures.svg import Figure
from keelsolve.report.words import ReportWords

_AP, _FP, _DECK, _KEEL = 92, 368, 22, 128
_WATER, _WATER_SPAN = 76, 44
# In metres: a waterline that has moved less is drawn once.
_LEAST_SHOWN = 0.0005


def profile(before: Condition | None, after: Condition, outline: Outline, words: ReportWords) -> Figure | None:
    if after.trim is None:
        return None
    drafts_known = after.draft_ap is not None and after.draft_fp is not None

    def ends(condition: Condition | None) -> tuple[float, float] | None:
        if condition is None or condition.trim is None:
            return None
        if not drafts_known:
            half = condition.trim * words.axes.trim_sign / 2
            return half, -half
        known = condition.draft_ap is not None and condition.draft_fp is not None
        return (condition.draft_ap or 0.0, condition.draft_fp or 0.0) if known else None

    now, then = ends(after) or (0.0, 0.0), ends(before)
    waterlines = [(after, now, "water", "after")]
    if before is not None and then is not None and max(abs(now[0] - then[0]), abs(now[1] - then[1])) >= _LEAST_SHOWN:
        waterlines.insert(0, (before, then, "water earlier", "before"))
    elif not round(after.trim, 3):
        return None
    drafts = [draft for _, pair, _, _ in waterlines for draft in pair]
    middle, scale = (max(drafts) + min(drafts)) / 2, _WATER_SPAN / max(max(drafts) - min(drafts), 0.6)

    def height(pair: tuple[float, float], x: float) -> float:
        return _WATER - scale * (pair[0] + (pair[1] - pair[0]) * (x - _AP) / (_FP - _AP) - middle)

    west, east = _AP - 24, _FP + 24
    hull = [(_AP - 14, _DECK), (_FP + 18, _DECK), (_FP - 2, _KEEL - 30), (_FP - 16, _KEEL), (_AP + 14, _KEEL)]
    sea = [(west, height(now, west)), (east, height(now, east)), (east, _KEEL + 8), (west, _KEEL + 8)]
    parts = [svg.path(sea, "sea", closed=True), svg.path([*hull, (_AP - 8, _KEEL - 34)], "hull", closed=True)]
    for x, name in (_AP, "AP"), ((_AP + _FP) / 2, words("figure.midship")), (_FP, "FP"):
        parts += [svg.line((x, _DECK - 8), (x, _KEEL + 10), "centreline"), svg.text(x, _KEEL + 20, name, "soft mid")]
    for _, pair, style, _ in waterlines:
        parts.append(svg.line((west, height(pair, west)), (east, height(pair, east)), style))
    if drafts_known:
        for end, x, offset, anchor in (0, west, -4, "end"), (1, east, 4, ""):
            heights = svg.spread([height(pair, x) for _, pair, _, _ in waterlines], svg.LINE, _DECK, _KEEL)
            for (_, pair, _, when), y in zip(waterlines, heights, strict=True):
                weight = "bold" if when == "after" else "soft"
                parts.append(svg.text(x + offset, y, words.length(pair[end]), f"{weight} {anchor}"))
    if after.lcf is not None and outline.lpp and abs(share := words.axes.x_in(after.lcf) / outline.lpp) <= 0.5:
        x = (_AP + _FP) / 2 + share * (_FP - _AP)
        parts += [svg.dot((x, height(now, x)), "point centre-b"), svg.line((x, 16), (x, height(now, x)), "leader")]
        parts.append(svg.text(x, 8, f"LCF {words.length(after.lcf)}", "mid"))

    entries = [
        (
            style,
            f"{words(f'page.{when}' if len(waterlines) > 1 else 'label.trim')}: {words.trim(condition.trim or 0.0)}",
        )
        for condition, _, style, when in waterlines
    ]
    key, bottom = svg.legend(entries, _KEEL + 34)
    return svg.figure(words("figure.profile"), words("figure.profile_caption"), bottom, parts + key)
