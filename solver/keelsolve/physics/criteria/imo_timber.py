"""The criteria for ships with timber on deck of the 2008 IS Code, part A, 3.3."""

from keelsolve.language import Note
from keelsolve.physics.criteria.checks import Assessment, area_at_least, at_least
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import RuleSet

_CODE = "2008 IS Code A"
_LEAST_LEVER = 0.25


def assess(data: Data) -> Assessment:
    curve = data.curve("gm")
    (gm,) = data.need("gm")
    flooding = data.flooding_angle()
    end = min(40.0, flooding)
    data.reach(curve, end)
    data.warn_if_rising(curve)
    if flooding < curve.gz_max_angle and (lever := curve.greatest(0.0, flooding)[1]) < _LEAST_LEVER:
        data.notes.append(Note("gz_max_past_flooding", {"angle": flooding, "lever": lever}))
    checks = {
        "area_0_40": area_at_least(curve, 0.0, end, 0.08, f"{_CODE} 3.3.2.1"),
        "gz_max": at_least(curve.gz_max, _LEAST_LEVER, "m", f"{_CODE} 3.3.2.2"),
        "gm": at_least(gm, 0.1, "m", f"{_CODE} 3.3.2.3"),
    }
    return Assessment(checks, data.notes)


RULE_SET = RuleSet(assess, shaded=("area_0_40",))
