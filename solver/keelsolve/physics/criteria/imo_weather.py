"""The severe wind and rolling criterion of the 2008 IS Code, part A, 2.3."""

from math import inf

import numpy as np

from keelsolve.formulas.codes import GUST_ARM, ROLL_ANGLE, ROLL_R, WIND_ARM
from keelsolve.formulas.scalars.missing import ABSENT, known
from keelsolve.language import Note
from keelsolve.physics.criteria.checks import Assessment, Check, area_at_least, heel_at_most
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import Drawing, Results, RuleSet, Steps
from keelsolve.physics.curves.curve import BEAM_ENDS
from keelsolve.problem import units

_CODE = "2008 IS Code A"
# The solver tries ships that could not be built. This keeps their roots and quotients finite.
_LEAST = 1e-6
_X1_BY_BREADTH_TO_DRAFT = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5),
    (1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.82, 0.80),
)
_X2_BY_BLOCK = ((0.45, 0.50, 0.55, 0.60, 0.65, 0.70), (0.75, 0.82, 0.89, 0.95, 0.97, 1.0))
_K_BY_KEEL_PERCENT = ((0, 1, 1.5, 2, 2.5, 3, 3.5, 4), (1.0, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70))
_K_OF_A_SHARP_BILGE = 0.7
_S_BY_PERIOD = ((6, 7, 8, 12, 14, 16, 18, 20), (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035))


def assess(data: Data) -> Assessment:
    curve = data.curve()
    terms = data.wind(504.0) | _roll(data)
    terms["deck_edge_angle"] = data.deck_edge_angle()
    terms["gust_arm"] = GUST_ARM(terms)
    arm, roll = terms["wind_arm"], terms["roll_angle"]
    steady, gust = curve.less(lambda _: arm), curve.less(lambda _: terms["gust_arm"])

    start = max(steady.nearest_rest[0] - roll, -BEAM_ENDS)
    end = min(50.0, data.flooding_angle())
    if gust.equilibrium is None:
        end = min(end, gust.nearest_rest[0])
    elif gust.vanishing_angle is not None:
        end = min(end, gust.vanishing_angle)
    data.reach(curve, max(end, -start))
    area_a = max(-gust.area(start, gust.nearest_rest[0]), _LEAST)
    b = area_at_least(gust, 0.0, end, 0.0, "")
    extras = {"roll_angle": roll, "arm": terms["gust_arm"]}
    ratio = None
    if b.value is not None and gust.equilibrium is not None:
        ratio = b.value / area_a
        extras |= {"area_a": area_a, "area_b": b.value, "start": start, "end": end}
        terms["crossing"] = gust.equilibrium
    checks = {
        "steady_heel": heel_at_most(steady, arm, min(16.0, 0.8 * terms["deck_edge_angle"]), f"{_CODE} 2.3.1.2"),
        "area_ratio": Check(ratio, 1.0, "min", "", f"{_CODE} 2.3.1.4", b.margin / area_a - 1, extras),
    }
    return Assessment(checks, data.notes, terms)


def _roll(data: Data) -> dict[str, float]:
    """The angle of roll to windward, and its factors."""
    breadth, volume, kg, gm = data.need("breadth", "volume", "kg", "gm")
    draft, length = max(data.either("draft_midship", "draft"), _LEAST), data.either("lwl", "lpp")
    period = data.condition["roll_period"]
    period = inf if period is ABSENT or gm <= _LEAST else data.need("roll_period")[0]
    terms = {"draft_midship": draft, "kg": kg, "b_over_d": breadth / draft, "cb": volume / (length * breadth * draft)}
    if period < inf:
        terms["period"] = period
    if data.condition["sharp_bilge"]:
        k = _K_OF_A_SHARP_BILGE
    else:
        keels = data.condition["bilge_keel_area"]
        if not known(keels):
            keels = 0.0
            data.notes.append(Note("no_bilge_keels", assumption=True))
        terms["keel_percent"] = 100 * keels / (length * breadth)
        k = float(np.interp(terms["keel_percent"], *_K_BY_KEEL_PERCENT))
    terms["roll_k"] = k
    terms["roll_x1"] = float(np.interp(terms["b_over_d"], *_X1_BY_BREADTH_TO_DRAFT))
    terms["roll_x2"] = float(np.interp(terms["cb"], *_X2_BY_BLOCK))
    terms["roll_s"] = float(np.interp(period, *_S_BY_PERIOD))
    terms["roll_r"] = max(ROLL_R(terms), _LEAST)

    if terms["b_over_d"] >= 3.5:
        data.notes.append(Note("weather_range", {"value": terms["b_over_d"]}, "weather_breadth"))
    if not -0.3 <= kg / draft - 1 <= 0.5:
        data.notes.append(Note("weather_range", {"value": kg / draft - 1}, "weather_height"))
    if period >= 20:
        data.notes.append(
            Note("weather_range", {"value": period}, "weather_period" if period < inf else "weather_no_period")
        )
    return terms | {"roll_angle": ROLL_ANGLE(terms)}


def explain(steps: Steps) -> None:
    terms, say, figure = steps.terms, steps.say, steps.figure
    steps.windage()
    steps.formula(WIND_ARM, terms, say("wind_arm"))
    steps.heel("steady_heel", say("steady_heel", angle=steps.degrees(terms["deck_edge_angle"])))
    steps.formula(GUST_ARM, terms, say("gust_arm"))
    steps.formula(ROLL_R, terms, say("roll_r"))
    keels = terms.get("keel_percent")
    factors = [
        ("roll_k", say("sharp_bilge") if keels is None else f"100·Ak / (Lwl·B) = {figure(keels)}"),
        ("roll_x1", f"B / Tm = {figure(terms['b_over_d'])}"),
        ("roll_x2", f"Cb = {figure(terms['cb'])}"),
        ("roll_s", f"Tr = {figure(terms['period'])} s" if "period" in terms else "GM ≤ 0"),
    ]
    steps.formula(ROLL_ANGLE, terms, say("roll_angle"), factors)
    if steps.checks["area_ratio"].value is not None:
        gust, found = steps.curve.less(lambda _: terms["gust_arm"]), steps.checks["area_ratio"].extras
        steps.area("a", gust, found["start"], terms["crossing"], found["area_a"], below=True)
        steps.area("b", gust, terms["crossing"], found["end"], found["area_b"])
        steps.quotient("area_ratio", ("b", found["area_b"]), ("a", found["area_a"]), say("area_ratio"))


def draw(drawing: Drawing, results: Results) -> None:
    steady, ratio = results["steady_heel"], results["area_ratio"]
    drawing.heel(steady, lambda _: steady.arm or 0.0, "steady_wind")
    drawing.level_arm(ratio.arm or 0.0, "gust")
    drawing.areas_about(ratio.arm or 0.0, steady.value, ratio)


RULE_SET = RuleSet(assess, {"area": units.AREA, "lever": units.LENGTH, "pressure": units.PRESSURE}, explain, draw)
