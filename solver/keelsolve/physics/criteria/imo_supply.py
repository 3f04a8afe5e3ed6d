"""The equivalent criteria for offshore supply vessels and other wide, shallow ships: 2008 IS Code, part B, 2.4.5.2."""

from dataclasses import replace

from keelsolve.formulas.codes import SUPPLY_AREA
from keelsolve.physics.criteria import imo_general
from keelsolve.physics.criteria.checks import Assessment, area_at_least, at_least
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import RuleSet, Steps

_CLAUSE = "2008 IS Code B 2.4.5.2"


def assess(data: Data) -> Assessment:
    general, curve = imo_general.assess(data), data.condition.curve
    end = min(curve.gz_max_angle, 30.0)
    terms = general.terms | {"gz_max_angle": end}
    checks = {
        "area_to_max": area_at_least(curve, 0.0, end, SUPPLY_AREA(terms), f"{_CLAUSE}.1"),
        "area_30_40": replace(general.checks["area_30_40"], clause=f"{_CLAUSE}.2"),
        "gz_30": replace(general.checks["gz_30"], clause=f"{_CLAUSE}.3"),
        "gz_max_angle": at_least(curve.gz_max_angle, 15.0, "deg", f"{_CLAUSE}.4"),
        "gm": replace(general.checks["gm"], clause=f"{_CLAUSE}.5"),
    }
    return Assessment(checks, data.notes, terms)


def explain(steps: Steps) -> None:
    if steps.terms["gz_max_angle"] < 30:
        steps.formula(SUPPLY_AREA, steps.terms, steps.say("supply_area"))
    imo_general.explain(steps)
    if steps.terms["gz_max_angle"] >= 30:
        steps.remark = f"{steps.say('supply_to_30')} {steps.remark}".rstrip()


RULE_SET = RuleSet(assess, explain=explain, shaded=("area_to_max", "area_30_40"))
