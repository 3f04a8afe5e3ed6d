"""The stability requirements of the International Grain Code, section 7."""

from functools import partial

from keelsolve.formulas import hand
from keelsolve.language import Note
from keelsolve.physics.criteria.checks import Assessment, area_at_least, at_least, heel_at_most
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import Drawing, Results, RuleSet, Steps
from keelsolve.physics.curves.grid import Array
from keelsolve.problem import units

_CODE = "Grain Code"
# Degrees. No clinometer shows less.
_UPRIGHT = 0.1


def heeling_arm(upright_arm: float, heels: Array) -> Array:
    """A straight line, down to four fifths at 40°."""
    return upright_arm * (1 - 0.2 * heels / 40)


def assess(data: Data) -> Assessment:
    curve = data.curve("gm", "displacement")
    gm, displacement = data.need("gm", "displacement")
    # Grain may shift either way, so the moment is always taken towards her low side.
    is_summed = "heeling_moment" not in data.options
    moment = max(data.grain_moment(), 0.0) if is_summed else abs(data.options["heeling_moment"])
    arm = moment / displacement
    residual = curve.less(lambda heels: heeling_arm(arm, heels))
    deck_edge = data.deck_edge_angle()

    if (rest := curve.equilibrium or 0.0) > _UPRIGHT:
        data.notes.append(Note("grain_not_upright", {"angle": rest}))

    end = min(40.0, data.flooding_angle())
    if not residual.still_rising:
        end = min(end, residual.gz_max_angle)
    data.reach(curve, end)
    residual_area = area_at_least(residual, 0.0, end, 0.075, f"{_CODE} 7.1.2")
    residual_area.extras["arm"] = arm

    checks = {
        "heel": heel_at_most(residual, arm, min(12.0, deck_edge), f"{_CODE} 7.1.1"),
        "residual_area": residual_area,
        "gm": at_least(gm, 0.3, "m", f"{_CODE} 7.1.3"),
    }
    terms = {"moment": moment, "displacement": displacement, "deck_edge_angle": deck_edge}
    return Assessment(checks, data.notes, terms | {"arm": arm, "is_summed": is_summed})


def explain(steps: Steps) -> None:
    terms, arm = steps.terms, steps.terms["arm"]
    if terms["is_summed"]:
        steps.grain_moments(terms["moment"])
    values = {"heeling_moment": terms["moment"], "displacement": terms["displacement"]}
    steps.formula(hand.HEELING_ARM, values, steps.say("grain_arm", arm=steps.figure(0.8 * arm)))
    steps.heel("heel", steps.say("grain_heel", angle=steps.degrees(terms["deck_edge_angle"])))
    steps.area_check("residual_area", steps.curve.less(partial(heeling_arm, arm)), "residual_area")


def draw(drawing: Drawing, results: Results) -> None:
    arm = partial(heeling_arm, results["heel"].arm or 0.0)
    drawing.area(results["residual_area"], arm)
    drawing.heel(results["heel"], arm, "grain_arm")


# Of the tanks it feels only the totals. The solver has variables of its own for the holds' moments.
RULE_SET = RuleSet(assess, {"heeling_moment": units.MOMENT}, explain, draw)
