"""The US Coast Guard's criterion for deck cargo barges, 46 CFR 174.015."""

from keelsolve.formulas.codes import BARGE_AREA
from keelsolve.physics.criteria.checks import Assessment, area_at_least
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import RuleSet, Steps

# Metre-degrees.
_ON_THE_OCEAN, _IN_SHELTER = 4.57, 3.05


def assess(data: Data) -> Assessment:
    curve = data.curve()
    end = min(40.0, data.flooding_angle())
    if not curve.still_rising:
        end = min(end, curve.gz_max_angle)
    data.reach(curve, end)
    terms = {"area_in_degrees": _ON_THE_OCEAN if data.choices["waters"] == "ocean" else _IN_SHELTER}
    return Assessment({"area": area_at_least(curve, 0.0, end, BARGE_AREA(terms), "46 CFR 174.015")}, data.notes, terms)


def explain(steps: Steps) -> None:
    on_the_ocean = steps.terms["area_in_degrees"] == _ON_THE_OCEAN
    steps.formula(BARGE_AREA, steps.terms, steps.say("barge_ocean" if on_the_ocean else "barge_sheltered"))
    steps.area_check("area", steps.curve, "barge_area")


RULE_SET = RuleSet(assess, explain=explain, shaded=("area",), choices={"waters": "ocean"})
