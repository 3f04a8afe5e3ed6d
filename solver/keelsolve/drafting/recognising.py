"""Which kind of table a grid is. Each kind's own reader is tried on it, and what they make of it is weighed."""

from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median
from typing import get_args

from keelsolve.drafting import words
from keelsolve.drafting.finding import Found
from keelsolve.drafting.seeing import Seen, seen_as
from keelsolve.tables.numerals import is_placeholder, starts_as_number
from keelsolve.tables.table import Grid, TableKind, cell_at

_OF_HYDROSTATICS = frozenset({"tpc", "mtc", "lcb", "lcf", "kb", "km", "kml", "waterplane_area"})
_LEVELS = frozenset({"sounding", "ullage"})
# No cross curves end sooner.
_LEAST_LAST_HEEL = 20
_MOST_ROWS_SAMPLED = 200
_MOST_LINES_OF_TITLE = 10


@dataclass(slots=True)
class Verdict:
    """One grid may hold several tables side by side. Where it could be either of two kinds, they are `doubtful`."""

    tables: list[Seen] = field(default_factory=list)
    doubtful: list[Seen] = field(default_factory=list)
    is_a_list: bool = False


def recognise(found: Found) -> Verdict:
    """The reader of a kind asks only for the columns that it needs, so each kind has a mark of its own here."""
    as_tank, is_labelled = seen_as(found, "tank"), _is_labelled(found.grid)
    # Settled first, as a long book need not be tried as ten other kinds.
    if as_tank and as_tank.named & _LEVELS:
        return Verdict(is_a_list=True) if is_labelled else _space(as_tank)
    seen = {kind: own for kind in get_args(TableKind) if kind not in ("tank", "hold") and (own := seen_as(found, kind))}
    # Notes or a script may have a line that passes for a header.
    if _is_prose(found.grid):
        seen = {kind: own for kind, own in seen.items() if own.series}
    if "cross_curves" in seen and not _has_heels(seen["cross_curves"]):
        del seen["cross_curves"]
    # In a tank's table, "Weight" is no displacement.
    if as_tank and "kg_limit" in seen and not seen["kg_limit"].named & {"draft", "displacement"}:
        del seen["kg_limit"]
    if is_labelled and "hydrostatics" in seen and not seen["hydrostatics"].is_turned:
        return Verdict(is_a_list=True)
    marks: dict[TableKind, bool] = {
        "hydrostatics": "hydrostatics" in seen and bool(seen["hydrostatics"].names & _OF_HYDROSTATICS),
        "cross_curves": True,
        "angles": "angles" in seen and _has_angles(seen["angles"], seen.get("cross_curves")),
        "kg_limit": "kg_limit" in seen and _says_limit(seen["kg_limit"], beside_others="hydrostatics" in seen),
        "strength": True,
    }
    if tables := [seen[kind] for kind, marked in marks.items() if marked and kind in seen]:
        return Verdict(tables)
    if weights := seen.get("weights"):
        # A capacity plan has ends and masses too.
        of_tanks = (as_tank and "volume" in as_tank.names) or words.which(words.SPACES, *weights.ignored)
        return Verdict(is_a_list=True) if of_tanks else Verdict([weights])
    if "kg_limit" in seen:
        return Verdict(doubtful=[seen["kg_limit"]])
    if "hydrostatics" in seen:
        return Verdict([seen["hydrostatics"]])
    if as_tank and len(as_tank.names) > 1 and "frames" not in seen:
        return _space(as_tank) if not is_labelled and _is_in_order(as_tank) else Verdict(is_a_list=True)
    if (along := _areas_or_breadths(seen)).tables or along.doubtful:
        return along
    return Verdict([seen["frames"]] if "frames" in seen else [])


def _has_heels(seen: Seen) -> bool:
    """Numbers across the top may be stations or drafts. Unlike an area, KN does not double as she sinks."""
    if "heel" in seen.names or words.HEELS.search(words.plain(seen.heading)):
        return True
    heels, levers = seen.values("heel"), seen.values("kn")
    if not heels:
        # A first row with a spoilt first cell passes for a header, but its numbers do not rise as heels do.
        rises = [high > low for low, high in pairwise(seen.across)]
        return sum(rises) > 2 / 3 * len(rises) and max(seen.across) >= _LEAST_LAST_HEEL
    levels = seen.values("displacement") or seen.values("draft")
    ends = [[abs(kn) for at, kn in zip(levels, levers, strict=True) if at == end] for end in (min(levels), max(levels))]
    return max(heels) >= _LEAST_LAST_HEEL and median(ends[1]) < 2 * median(ends[0])


def _has_angles(seen: Seen, cross_curves: Seen | None) -> bool:
    if cross_curves is None:
        return not words.HEELS.search(words.plain(" ".join(seen.ignored)).replace("°", "").replace("deg", ""))
    return words.which(words.ANGLES, seen.headers.get("angle", "")) is not None


def _says_limit(seen: Seen, beside_others: bool) -> bool:
    """A column of KG or GM among hydrostatics is that of some loading, unless its own header says otherwise."""
    texts = [header for name, header in seen.headers.items() if name in ("kg", "gm")]
    if not (beside_others and seen.ignored):
        texts += [seen.title, seen.found.name]
    return any(words.LIMIT.search(words.plain(text)) for text in texts)


def _space(as_tank: Seen) -> Verdict:
    found = as_tank.found
    is_hold = words.which(words.SPACES, found.name, as_tank.title, *found.names) == "hold"
    # A column of grain moments is one that a tank's reader ignores.
    as_hold = seen_as(found, "hold") if is_hold or as_tank.ignored else None
    return Verdict([as_hold if as_hold and (is_hold or "grain_moment" in as_hold.named) else as_tank])


def _is_labelled(grid: Grid) -> bool:
    """A list of tanks, of weights or of conditions has another name in each row."""
    rows = [row for row in grid.rows[:_MOST_ROWS_SAMPLED] if sum(map(starts_as_number, row)) > 1]
    columns = ({cell_at(row, index) for row in rows} for index in range(max(map(len, rows), default=0)))
    labels = (sum(not starts_as_number(cell) and not is_placeholder(cell) for cell in cells) for cells in columns)
    return max(labels, default=0) > max(0.75 * len(rows), 2)


def _is_prose(grid: Grid) -> bool:
    rows = [row for row in grid.rows[:_MOST_ROWS_SAMPLED] if any(cell != "" for cell in row)]
    worded = sum(not any(map(starts_as_number, row)) for row in rows)
    return worded > max(len(rows) / 2, _MOST_LINES_OF_TITLE)


def _is_in_order(tank: Seen) -> bool:
    contents = tank.values("volume") or tank.values("mass") or tank.values("percent")
    rises = [high > low for low, high in pairwise(contents) if high != low]
    return bool(tank.names & _LEVELS) or not rises or not 0.1 < sum(rises) / len(rises) < 0.9


def _areas_or_breadths(seen: dict[TableKind, Seen]) -> Verdict:
    """Bonjean areas and offsets have one layout. Their words tell them apart, or else their greatest section."""
    both = [seen[kind] for kind in ("bonjean", "offsets") if kind in seen]
    if not both:
        return Verdict()
    first = both[0]
    if long := [own for own in both if own.named & {"area", "half_breadth"} and not own.across]:
        return Verdict(long[:1])
    kind = words.which(words.GRIDS, first.heading) or next(filter(None, map(_by_shape, both)), None)
    kind = kind or words.which(words.GRIDS, first.found.name)
    if chosen := [own for own in both if own.kind == kind]:
        return Verdict(chosen)
    return Verdict(doubtful=[own for own in both if own.headers.get("x") or own.headers.get("station")])


def _by_shape(seen: Seen) -> TableKind | None:
    """From half its height to its top, a section's area doubles at least, and a ship's breadth hardly grows."""
    names = ("x", "draft", "area") if seen.kind == "bonjean" else ("station", "waterline", "half_breadth")
    places, heights, sizes = map(seen.values, names)
    if not sizes:
        return None
    top, length = max(heights), max(places) - min(places)
    middle = min(heights, key=lambda height: abs(height - top / 2))
    upper, lower = (max(s for h, s in zip(heights, sizes, strict=True) if h == level) for level in (top, middle))
    if not (0 < middle < top and lower > 0) or 0 < length < top:
        return None
    growth = (upper / lower - 1) / (top / middle - 1)
    if growth < 0.5:
        return "offsets"
    # A V-shaped section widens as fast, but no half breadth is a third of her length.
    return "bonjean" if growth > 0.85 and upper > length / 3 else None
