"""The criteria for fishing vessels with a single deck of the 2008 IS Code, part B, 2.1.3."""

from dataclasses import replace

from keelsolve.physics.criteria import imo_general
from keelsolve.physics.criteria.checks import Assessment, at_least
from keelsolve.physics.criteria.data import Data

_CLAUSE = "2008 IS Code B 2.1.3.1"


def assess(data: Data) -> Assessment:
    general = imo_general.assess(data)
    checks = {key: replace(check, clause=_CLAUSE) for key, check in general.checks.items()}
    checks["gm"] = at_least(data.condition["gm"], 0.35, "m", _CLAUSE)
    return replace(general, checks=checks)


RULE_SET = imo_general.RULE_SET._replace(assess=assess)
