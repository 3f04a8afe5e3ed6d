"""The criteria for pontoons of the 2008 IS Code, part B, 2.2."""

from keelsolve.formulas import codes
from keelsolve.formulas.scalars.missing import known
from keelsolve.language import Note
from keelsolve.physics.criteria.checks import (
    DEGREES_PER_METRE_SHORT,
    Assessment,
    area_at_least,
    at_least,
    heel_at_most,
)
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import Drawing, Results, RuleSet, Steps

_CODE = "2008 IS Code B"
_ROUNDING = 1e-9


def assess(data: Data) -> Assessment:
    curve = data.curve("lpp")
    (length,) = data.need("lpp")
    wind = data.wind(540.0)
    arm = wind["wind_arm"]
    data.warn_if_rising(curve)
    _warn_of_form(data, length)
    flooding, half_freeboard = data.flooding_angle(), data.half_freeboard_angle()
    terms = wind | {"lpp": length, "half_freeboard_angle": half_freeboard}

    least_range = min(max(codes.PONTOON_RANGE(terms), 15.0), 20.0)
    rest, short = curve.nearest_rest
    extent = curve.range
    if flooding < (curve.last_angle if extent is None else rest + extent):
        extent = flooding - rest
        terms |= {"flooding_angle": flooding, "rest_angle": rest} if curve.equilibrium is not None else {}
    elif extent is None:
        data.reach(curve, least_range)
        extent = curve.last_angle - rest
        data.notes.append(Note("range_beyond_table", {"angle": curve.last_angle}))
    positive_range = at_least(max(extent, 0.0), least_range, "deg", f"{_CODE} 2.2.4.3")
    positive_range.margin += DEGREES_PER_METRE_SHORT * short + min(extent, 0.0)

    checks = {
        "area_to_max": area_at_least(curve, 0.0, min(curve.gz_max_angle, flooding), 0.08, f"{_CODE} 2.2.4.1"),
        "wind_heel": heel_at_most(curve.less(lambda _: arm), arm, half_freeboard, f"{_CODE} 2.2.4.2"),
        "range": positive_range,
    }
    return Assessment(checks, data.notes, terms)


def _warn_of_form(data: Data, length: float) -> None:
    """The Code calls a pontoon what has B/D over 3 and a block coefficient of 0.9 or more."""
    breadth, depth, volume = (data.condition[name] for name in ("breadth", "depth", "volume"))
    if known(ratio := breadth / depth) and ratio <= 3 + _ROUNDING:
        data.notes.append(Note("pontoon_form", {"value": ratio}, "pontoon_narrow"))
    draft = data.either("draft_midship", "draft")
    if draft > 0 and known(block := volume / (length * breadth * draft)) and block < 0.9 - _ROUNDING:
        data.notes.append(Note("pontoon_form", {"value": block}, "pontoon_fine"))


def explain(steps: Steps) -> None:
    terms = steps.terms
    steps.area_check("area_to_max", steps.curve, "pontoon_area")
    if terms.get("flooding_angle", 0.0) > terms.get("rest_angle", 0.0):
        steps.formula(codes.RANGE_TO_FLOODING, terms, steps.say("range_to_flooding"))
    if 100 < terms["lpp"] < 150:
        steps.formula(codes.PONTOON_RANGE, terms, steps.say("pontoon_range"))
    steps.windage()
    steps.half_freeboard_angle()
    steps.formula(codes.WIND_ARM, steps.terms, steps.say("wind_arm"))
    steps.heel("wind_heel", steps.say("wind_heel", angle=steps.degrees(steps.checks["wind_heel"].limit)))


def draw(drawing: Drawing, results: Results) -> None:
    drawing.area(results["area_to_max"])
    drawing.heel(results["wind_heel"], lambda _: results["wind_heel"].arm or 0.0, "wind")


RULE_SET = RuleSet(assess, explain=explain, draw=draw)
