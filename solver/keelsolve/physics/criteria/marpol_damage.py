"""The damage stability of oil tankers in the final stage of flooding: MARPOL Annex I, regulation 28.3."""

from keelsolve.physics.criteria.damage import DamageRules

_PARAGRAPHS = {"heel": 2, "openings": 1, "range": 3, "gz": 3, "area": 3}

RULES = DamageRules(25.0, 30.0, {check: f"MARPOL Annex I 28.3.{number}" for check, number in _PARAGRAPHS.items()})
RULE_SET = RULES.rule_set()
