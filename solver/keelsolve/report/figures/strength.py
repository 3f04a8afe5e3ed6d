"""Shear and bending along her length inside their limits, and the weight and buoyancy that they come from."""

from collections.abc import Iterator, Sequence
from math import isclose
from typing import NamedTuple

import numpy as np

from keelsolve.explaining.working.writing.peaks import CURVES, PEAKS, Peak, peak_of
from keelsolve.geometry.shape import Floats
from keelsolve.physics.strength.beam import Weights
from keelsolve.physics.strength.girder import Girder, Waters
from keelsolve.physics.strength.peaks import Curve
from keelsolve.report.figures.chart import Chart, ticks
from keelsolve.report.figures.svg import WIDTH, Figure, Point
from keelsolve.report.girders import Girders, Loaded
from keelsolve.report.labels import amount
from keelsolve.report.legs import Leg, Outcome
from keelsolve.report.words import ReportWords

# A curve is drawn through so many even places, and through the ends of so many of the heaviest weights.
_FINE, _COARSE = 120, 40
_ASIDE = 1e-6
_LONGEST_NAME = 24
_MOST_POINT_LOADS = 30


class _Shown(NamedTuple):
    """`name` is that of its stage, if there are stages."""

    name: str
    loaded: Loaded
    outcome: Outcome | None


def strength_figures(girders: Girders, legs: list[Leg], words: ReportWords, width: int = WIDTH) -> list[Figure]:
    """Weight and buoyancy, then shear and bending of this `width`: as she ends, or with no answer as she starts."""
    shown = [_Shown(legs[n].suffix.removeprefix(": "), one, legs[n].outcome) for n, one in girders.ends.items()]
    before = girders.before and girders.before.girder
    if not shown:
        if girders.before is None:
            return []
        shown, before = [_Shown(words("page.state"), girders.before, None)], None
    elif before and len(shown) == 1 and np.array_equal(before.beam.shear, shown[0].loaded.girder.beam.shear):
        before = None
    return [_weight_and_buoyancy(shown[-1], words), *(_curve(curve, shown, before, words, width) for curve in CURVES)]


def _weights(girder: Girder) -> list[Weights]:
    return [one for one in (girder.weights, girder.structure.lightship) if one and len(one.mass)]


def _reach(girder: Girder) -> tuple[float, float]:
    ends = np.concatenate(
        [girder.structure.sections.stations, *(np.append(w.aft, w.forward) for w in _weights(girder))]
    )
    return float(ends.min()), float(ends.max())


def _places(girder: Girder, count: int, more: Sequence[float] = ()) -> Floats:
    """Both sides of each end, where a curve may step."""
    ends = [np.array(_reach(girder))]
    for weights in _weights(girder):
        heaviest = np.abs(weights.mass).argsort()[-count // 2 :]
        ends += [weights.aft[heaviest], weights.forward[heaviest]]
    corners = np.concatenate([*ends, more])
    return np.unique(np.concatenate([np.linspace(*_reach(girder), count), corners - _ASIDE, corners + _ASIDE]))


def _line(x: Floats, y: Floats, words: ReportWords) -> list[Point]:
    return [(words.shown(at, "lcg"), height) for at, height in zip(x.tolist(), y.tolist(), strict=True)]


def _chart(
    girders: Sequence[Girder], low: float, high: float, title: str, unit: str, words: ReportWords, width: int = WIDTH
) -> Chart:
    """The bow is to the right, whichever way x runs."""
    ends = [words.shown(end, "lcg") for girder in girders for end in _reach(girder)]
    xs = ticks(min(ends), max(ends), 10 if width == WIDTH else 8)[:: int(words.axes.x_sign)]
    way = words("choice.forward" if words.axes.x_sign > 0 else "choice.aft")
    along = words(
        "figure.along" if width == WIDTH else "figure.along_briefly",
        way=way,
        origin=words(f"strength.{words.places.origin}"),
    )
    scale = words.shown(1.0, unit)
    return Chart(xs, ticks(scale * low, scale * high, 8), along, title, y_factor=scale, width=width)


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _weight_and_buoyancy(shown: _Shown, words: ReportWords) -> Figure:
    girder = shown.loaded.girder
    x = _places(girder, 2 * _FINE)
    weight, buoyancy = girder.weight.at(x)[0], -girder.buoyancy.at(x)[0]
    # A short heavy weight runs off the top, and leaves the rest legible.
    even = girder.weight.at(np.linspace(*_reach(girder), _FINE))[0]
    top = min(float(weight.max()), 1.6 * float(np.quantile(even, 0.95)))
    chart = _chart(
        [girder], min(0.0, float(even.min())), 1.04 * max(top, float(buoyancy.max())), words.unit("t/m"), "t/m", words
    )
    chart.shade(_line(x, weight, words), "area-a", words("figure.weight"))
    chart.plot(_line(x, buoyancy, words), "curve", words("figure.buoyancy"))
    points = [one.centre[one.aft == one.forward] for one in _weights(girder)]
    places = np.unique(np.concatenate([np.zeros(0), *points])).tolist()
    for number, place in enumerate(places if len(places) <= _MOST_POINT_LOADS else ()):
        chart.upright(words.shown(place, "lcg"), "arm", "" if number else words("figure.point_load"))
    said = [words("figure.weight_caption"), *[words("figure.cut_off")] * bool(weight.max() > chart.ys[-1] * 1.001)]
    said += [words("figure.point_loads_left_out", count=len(places))] * (len(places) > _MOST_POINT_LOADS)
    return chart.figure(words("figure.weight_and_buoyancy") + (shown.name and f": {shown.name}"), " ".join(said))


def _tightest(shown: _Shown, curve: Curve) -> Peak | None:
    girder, waters = shown.loaded
    return peak_of(girder, curve, waters if (waters, curve) in girder.structure.limits else None)


def _marked(shown: _Shown, curve: Curve) -> list[Peak]:
    """The greatest share of a limit, and each greatest value that is not the same point."""
    names, tightest = ("hogging", "sagging") if curve == "bending" else ("shear",), _tightest(shown, curve)
    peaks = [peak for name in names if (peak := peak_of(shown.loaded.girder, name))]
    if tightest is None or tightest.waters is None:
        return peaks
    return [tightest, *(peak for peak in peaks if not isclose(peak.value, tightest.value, rel_tol=1e-6))]


def _worst(shown: list[_Shown], curve: Curve) -> list[_Shown]:
    """The stage that is nearest to each table of limits; with none, that with the greatest peak."""
    worst: dict[Waters | None, tuple[float, int]] = {}
    for number, one in enumerate(shown):
        peak, waters = _tightest(one, curve), one.loaded.waters
        worst[waters] = max(worst.get(waters, (0.0, 0)), (peak.percent if peak else 0.0, number))
    return [shown[number] for number in sorted(number for _, number in worst.values())]


def _limits(shown: _Shown, curve: Curve, words: ReportWords) -> Iterator[tuple[list[list[Point]], str, str]]:
    """Its lines, their style and their name: of her table, of the share of that allowed, and of any target."""
    girder, waters = shown.loaded
    if waters and (waters, curve) in girder.structure.limits:
        x, (positive, negative) = girder.structure.limits[waters, curve]
        check = ((shown.outcome and shown.outcome.criteria) or {}).get("strength", {}).get(curve)
        for percent in dict.fromkeys([100.0, check.limit if check else 100.0]):
            lines = [_line(x, sizes * percent / 100, words) for sizes in (positive, -negative)]
            if percent == 100:
                yield lines, f"limit {waters}-limit", words(f"figure.{waters}_limit")
            else:
                name = words("strength.of_limit", percent=f"{percent:.4g}", limit=words(f"strength.{waters}_limit"))
                yield lines, f"limit {waters}-limit gust", name
    for name, target in ((shown.outcome and shown.outcome.targets) or {}).items():
        if name in PEAKS and PEAKS[name][0] == curve and target.max is not None:
            levels = [np.full(2, (1 - 2 * side) * target.max) for side in PEAKS[name][1]]
            yield [_line(np.array(_reach(girder)), level, words) for level in levels], "tangent", words("column.target")


def _curve(curve: Curve, shown: list[_Shown], before: Girder | None, words: ReportWords, width: int) -> Figure:
    def drawn(girder: Girder, count: int, peaks: Sequence[Peak] = ()) -> list[Point]:
        x = _places(girder, count, [peak.x for peak in peaks])
        return _line(x, girder.beam.at(x)[1 + (curve == "bending")], words)

    worst = _worst(shown, curve)
    others = [drawn(one.loaded.girder, _COARSE) for one in shown if not any(one is other for other in worst)]
    plots = [(others, "other", words("figure.other_stages"))]
    plots += [([drawn(before, _FINE)], "earlier", words("page.before"))] if before else []
    marks, said = [], []
    for number, one in enumerate(worst):
        peaks = _marked(one, curve)
        name = _short(one.name) or words("page.after" if before else f"label.{curve}")
        plots += [([drawn(one.loaded.girder, _FINE, peaks)], f"curve series-{3 * number}", name)]
        plots += _limits(one, curve, words)
        marks += peaks
        told = "; ".join(_told(peak, words) for peak in peaks) or words("figure.no_peak")
        said.append(words("figure.worst_stage", name=one.name, peaks=told) if len(shown) > 1 else f"{told}.")
    heights = [y for lines, _, _ in plots for line in lines for _, y in line]
    girders = [one.loaded.girder for one in shown] + ([before] if before else [])
    chart = _chart(
        girders,
        1.04 * min(heights),
        1.04 * max(heights),
        words("figure.bending_briefly" if curve == "bending" and width < WIDTH else f"figure.{curve}_axis"),
        "t" if curve == "shear" else "t·m",
        words,
        width,
    )
    for lines, style, name in plots:
        for line in lines:
            chart.plot(line, style, name)
    for peak in marks:
        style, name = ("point centre-g", "figure.tightest") if peak.waters else ("point centre-k", "figure.peak")
        chart.mark((words.shown(peak.x, "lcg"), peak.value), style, words(name))
    caption = " ".join(one[0].upper() + one[1:] for one in said)
    suffix = f": {shown[0].name}" if len(shown) == 1 and shown[0].name else ""
    return chart.figure(words(f"label.{curve}") + suffix, caption)


def _told(peak: Peak, words: ReportWords) -> str:
    size = amount(abs(peak.value), peak.unit, words)
    if peak.waters:
        share = words("strength.of_limit", percent=f"{peak.percent:.1f}", limit=words(f"strength.{peak.waters}_limit"))
        size = words("word.or", first=size, last=share)
    return words("strength.standing", name=words(f"strength.{peak.name}"), size=size, places=words.places.brief(peak.x))
