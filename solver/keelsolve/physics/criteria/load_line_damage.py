"""The condition of equilibrium after flooding: the Load Line Convention, regulation 27(13)."""

from keelsolve.physics.criteria.damage import DamageRules

RULES = DamageRules(15.0, 17.0, dict.fromkeys(("heel", "openings", "range", "gz", "area", "gm"), "Load Lines 27(13)"))
RULE_SET = RULES.rule_set()
