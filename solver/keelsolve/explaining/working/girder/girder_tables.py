"""The steps of longitudinal strength that are tables: how her weight is spread, her load, and its two integrals."""

from collections.abc import Iterable, Mapping
from math import floor, log10

import numpy as np

from keelsolve.explaining.working.girder.stretches import Stretches
from keelsolve.explaining.working.writing.peaks import Places
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas.printing import ATOM, Piece
from keelsolve.physics.strength.beam import Weights
from keelsolve.physics.strength.girder import Girder
from keelsolve.problem.axes import SHIP_AXES
from keelsolve.problem.solution import StepTable

_MOST_WEIGHTS = 20
# Of the greater end of a weight: ends that differ by less are even, and one that is less is the tip of a triangle.
_SAME = 1e-6


def _column(values: Iterable[float], decimals: int) -> list[str]:
    form = f"z.{decimals}f"
    return [format(value, form).replace("-", "−") for value in values]


def _decimals(girder: Girder) -> int:
    return min(max(4 - floor(log10(girder.mass)), 1), 6)


def _xs(places: Places, xs: Iterable[float]) -> list[str]:
    return _column([places.say.shown(x, "lcg") for x in xs], 3)


def _table(writer: Writer, columns: Mapping[str, list[str]], total: Mapping[str, str] | None = None) -> StepTable:
    """By the key of each column's heading. An empty one is left out."""
    filled = {key: cells for key, cells in columns.items() if any(cells)}
    rows = [list(row) for row in zip(*filled.values(), strict=True)]
    if total:
        rows.append([writer.words("column.total"), *(total.get(key, "") for key in list(filled)[1:])])
    return StepTable([writer.words.sentences[f"column.{key}"] for key in filled], rows, bool(total))


def write_spread(writer: Writer, girder: Girder, places: Places) -> None:
    """The heaviest weights have a row each, and the rest have one together."""
    words, weights, light = writer.words, girder.weights, girder.structure.lightship
    count = len(weights.mass)
    shown = np.arange(count)
    if count > _MOST_WEIGHTS:
        shown = np.sort((-np.abs(weights.mass)).argsort(kind="stable")[: _MOST_WEIGHTS - 1])
    parts = weights.mass, weights.centre, weights.aft, weights.forward, *weights.per_metre
    mass, centre, aft, forward, first, last = (one[shown].tolist() for one in parts)
    shapes = list(map(_shape, first, last))
    names = [writer.words.item(*weights.names[row]) for row in shown.tolist()]
    spreads = [words.sentences[f"strength.{shape}"] for shape in shapes]
    per_metre = [
        "" if shape == "point" else _between(words.to_places(one, "t/m", 6), words.to_places(other, "t/m", 6))
        for shape, one, other in zip(shapes, first, last, strict=True)
    ]
    if light:
        own_mass, own_moment = girder.structure.standing_totals
        names.insert(0, words("item.lightship"))
        spreads.insert(0, words("strength.distributed", count=len(light.mass)))
        per_metre.insert(0, "")
        mass, centre = [own_mass, *mass], [own_moment / own_mass, *centre]
        aft, forward = [float(light.aft.min()), *aft], [float(light.forward.max()), *forward]
    columns = {
        "item": names,
        "mass": [words.figure(one, "t") for one in mass],
        "aft_end": _xs(places, aft),
        "fwd_end": _xs(places, forward),
        "centre": _xs(places, centre),
        "spread": spreads,
        "per_metre": per_metre,
    }
    if count > len(shown):
        rest = {
            "item": words("strength.lighter", count=count - len(shown)),
            "mass": words.figure(girder.mass - sum(mass), "t"),
        }
        for key, cells in columns.items():
            cells.append(rest.get(key, ""))
    total = {"mass": words.figure(girder.mass, "t"), "centre": _xs(places, [girder.moment / girder.mass])[0]}
    said = [words("strength.spread"), *[words("strength.spread_distributed")] * bool(light)]
    said += [words(f"strength.spread_{shape}") for shape in ("trapezoid", "triangle", "point") if shape in shapes]
    if (places.axes.origin, places.axes.x_sign) != (SHIP_AXES.origin, SHIP_AXES.x_sign):
        way = words("choice.forward" if places.axes.x_sign > 0 else "choice.aft")
        said.append(words("strength.own_axes", way=way, origin=words(f"choice.{places.origin}")))
    lines = _trapezoid(writer, weights, int(shown[shapes.index("trapezoid")])) if "trapezoid" in shapes else []
    title, table = words("title.spread"), _table(writer, columns, total)
    writer.add("girder.spread", title, " ".join(said), lines, table=table)


def _shape(first: float, last: float) -> str:
    least, most = sorted((abs(first), abs(last)))
    if not most:
        return "point"
    return "even" if most - least < _SAME * most else "triangle" if least < _SAME * most else "trapezoid"


def _between(aft: str, forward: str) -> str:
    return aft if aft == forward else f"{aft} → {forward}"


def _trapezoid(writer: Writer, weights: Weights, row: int) -> list[Piece]:
    aft, forward = float(weights.aft[row]), float(weights.forward[row])
    mass, length = writer.number(float(weights.mass[row]), "t"), writer.number(forward - aft, "m")
    offset = writer.number(float(weights.centre[row]) - (aft + forward) / 2, "m").held(ATOM)
    lines = []
    for end, sign, values in zip("af", "-+", weights.per_metre, strict=True):
        result, shown = writer.number(float(values[row]), "t/m"), sign.replace("-", "−")
        text = (
            f"W / l × (1 {shown} 6e / l) = {mass.text} / {length.text} × (1 {shown} 6 × {offset.text} / {length.text})"
        )
        latex = (
            rf"\frac{{W}}{{l}} \left(1 {sign} \frac{{6e}}{{l}}\right) = \frac{{{mass.latex}}}{{{length.latex}}}"
            rf" \left(1 {sign} \frac{{6 \times {offset.latex}}}{{{length.latex}}}\right)"
        )
        line = Piece(f"w{end} = {text} = {result.text}", rf"w_\mathrm{{{end}}} = {latex} = {result.latex}")
        lines.append(writer.measured(line, "t/m"))
    return lines


def write_load(writer: Writer, girder: Girder, stretches: Stretches, places: Places) -> None:
    """The ordinates of the three curves, where they are all but straight in each stretch."""
    rows, decimals = stretches.length.nonzero()[0], _decimals(girder) + 1
    scale = writer.words.shown(1.0, "t/m")
    weight, load = scale * stretches.weight_per_metre[:, rows], scale * stretches.load_per_metre[:, rows]
    columns = {"from_x": _xs(places, stretches.x[rows - 1].tolist()), "to_x": _xs(places, stretches.x[rows].tolist())}
    for key, values in ("weight_per_metre", weight), ("buoyancy_per_metre", weight - load), ("load_per_metre", load):
        columns[key] = list(map(_between, *(_column(end, decimals) for end in values.round(decimals + 2).tolist())))
    words = writer.words
    writer.add("girder.load", words("title.load_curve"), words("strength.load"), table=_table(writer, columns))


def write_sums(writer: Writer, girder: Girder, stretches: Stretches, places: Places, notes: list[str]) -> None:
    """`notes` has one for each row."""
    words, decimals, xs = writer.words, _decimals(girder), stretches.x.tolist()
    columns = {"x": _xs(places, xs), "frame": list(map(places.frame, xs))}
    columns["stretch"] = ["", *_column((words.shown(1.0, "m") * stretches.length[1:]).tolist(), 3)]
    is_bowed = np.abs(stretches.bow).max() >= 10.0**-decimals / 2
    total = {}
    for key, values in (
        ("weight", stretches.weight),
        ("buoyancy", stretches.weight - stretches.load),
        ("load", stretches.load),
        ("shear", stretches.shear),
        ("area", stretches.trapezium),
        *[("bow", stretches.bow)] * bool(is_bowed),
        ("bending", stretches.bending),
    ):
        numbers = (words.shown(1.0, "t·m" if key in ("area", "bow", "bending") else "t") * values).tolist()
        *cells, summed = _column([*numbers, round(sum(numbers), decimals + 2)], decimals)
        if key not in ("shear", "bending"):
            cells[0], total[key] = "", summed
        columns[key] = cells
    columns["remark"] = notes
    said = [words("strength.sums")]
    said += [words("strength.sums_point")] * bool((stretches.length[1:] == 0).any())
    said += [words("strength.sums_bow" if stretches.by_ends else "strength.sums_uneven")] * bool(is_bowed)
    said.append(words("strength.sums_close"))
    writer.add("girder.curves", words("title.girder"), " ".join(said), table=_table(writer, columns, total))
