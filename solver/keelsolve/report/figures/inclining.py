"""The plot of an inclining test."""

from keelsolve.problem.condition import IncliningResult
from keelsolve.report.figures.chart import Chart, ticks
from keelsolve.report.figures.svg import Figure
from keelsolve.report.labels import amount
from keelsolve.report.words import ReportWords

_STYLES = ("centre-g", "centre-m", "centre-k")


def inclining_plot(test: IncliningResult, words: ReportWords) -> Figure:
    scale = words.shown(1.0, "t·m")
    moments = [point.moment for point in test.points]
    line = [
        (scale * moment, test.intercept + test.slope * moment) for moment in (min(0.0, *moments), max(0.0, *moments))
    ]
    tangents = [point.tangent for point in test.points] + [tangent for _, tangent in line]
    chart = Chart(ticks(line[0][0], line[1][0]), ticks(min(tangents), max(tangents)), words("inclining.axis"), "tan φ")
    chart.plot(line, "curve series-0", words("inclining.line"))
    for point in test.points:
        name = words("inclining.numbered_pendulum", number=point.pendulum + 1)
        chart.mark((scale * point.moment, point.tangent), f"point {_STYLES[point.pendulum % len(_STYLES)]}", name)
    caption = words("inclining.caption", gm=amount(test.gm, "m", words))
    if test.standard_error is not None:
        caption += " " + words("inclining.caption_error", error=amount(test.standard_error, "m", words))
    return chart.figure(words("title.inclining"), caption)
