"""The criteria for passenger ships of the 2008 IS Code, part A, 3.1."""

from keelsolve.formulas.codes import CROWDING_ARM, SERVICE_SPEED, TURNING_ARM, TURNING_MOMENT
from keelsolve.physics.criteria.checks import Assessment, Check, heel_at_most
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import Drawing, Results, RuleSet, Steps
from keelsolve.problem import units

_CODE = "2008 IS Code A"
_MOST_HEEL = 10.0


def assess(data: Data) -> Assessment:
    # Passengers may crowd to either side, and she may turn either way: both arms go to her low side.
    terms = {"crowding_moment": abs(data.option("crowding_moment")), "speed_in_knots": data.size("speed")}
    curve = data.curve("displacement", "lwl")
    data.reach(curve, _MOST_HEEL)
    terms["displacement"], terms["kg"], terms["lwl"] = data.need("displacement", "kg", "lwl")
    terms["draft_midship"] = data.either("draft_midship", "draft")
    for relation in CROWDING_ARM, SERVICE_SPEED, TURNING_MOMENT:
        terms[relation.name] = relation(terms)
    terms["heels_inwards"] = terms["turning_moment"] < 0
    terms["turning_moment"] = abs(terms["turning_moment"])

    def heel_under(arm: float, clause: str) -> Check:
        return heel_at_most(curve.less(lambda _: arm), arm, _MOST_HEEL, f"{_CODE} {clause}")

    checks = {
        "crowding_heel": heel_under(terms["crowding_arm"], "3.1.1"),
        "turning_heel": heel_under(TURNING_ARM(terms), "3.1.2"),
    }
    return Assessment(checks, data.notes, terms)


def explain(steps: Steps) -> None:
    terms, say = steps.terms, steps.say
    steps.formula(CROWDING_ARM, terms, say("crowding_arm"))
    steps.heel("crowding_heel", say("rests_under_arm"))
    steps.formula(SERVICE_SPEED, terms, say("service_speed"))
    steps.show_draft()
    steps.formula(TURNING_MOMENT, terms, say("turning_inwards" if terms["heels_inwards"] else "turning_moment"))
    steps.formula(TURNING_ARM, terms, say("turning_arm"))
    steps.heel("turning_heel", say("rests_under_arm"))


def draw(drawing: Drawing, results: Results) -> None:
    crowding, turning = results["crowding_heel"], results["turning_heel"]
    drawing.heel(crowding, lambda _: crowding.arm or 0.0, "crowding")
    drawing.heel(turning, lambda _: turning.arm or 0.0, "turning", second=True)


RULE_SET = RuleSet(assess, {"crowding_moment": units.MOMENT, "speed": units.SPEED}, explain, draw)
