"""The weather criterion of the US Coast Guard, 46 CFR 170.170: a least GM, which needs no GZ curve."""

from keelsolve.formulas.codes import HALF_FREEBOARD, USCG_GM, USCG_PRESSURE
from keelsolve.language import Note
from keelsolve.physics.criteria.checks import Assessment, at_least
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.criteria.rule_set import RuleSet, Steps
from keelsolve.problem import units

_BASE_PRESSURES = {"ocean": 0.055, "partly_protected": 0.036, "protected": 0.028}
_MOST_HEEL = 14.0
# Degrees. With no freeboard no GM would do, but the solver needs a margin that is finite.
_LEAST_HEEL = 0.01


def assess(data: Data) -> Assessment:
    gm, displacement, length = data.need("gm", "displacement", "lpp")
    terms = data.windage() | {"displacement": displacement, "lpp": length}
    terms["base_pressure"] = _BASE_PRESSURES[data.choices["waters"]]
    terms["uscg_pressure"] = USCG_PRESSURE(terms)
    angle = terms["half_freeboard_angle"] = _half_freeboard_angle(data)
    terms["allowed_heel"] = min(max(angle, _LEAST_HEEL), _MOST_HEEL)
    # A limit that moves with the unknowns is no float, and is then left to the search.
    check = at_least(gm, float(USCG_GM(terms)), "m", "46 CFR 170.170")
    check.sides = ("gm",)
    if angle < _LEAST_HEEL:
        check.margin = min(check.margin, 0.0) + angle - _LEAST_HEEL
    return Assessment({"gm": check}, data.notes, terms)


def _half_freeboard_angle(data: Data) -> float:
    """From upright, so that it does not hang on the GM that it is to judge."""
    if data.condition.has("half_freeboard_angle"):
        return data.half_freeboard_angle()
    depth, breadth, *drafts = data.need("depth", "breadth", "draft_ap", "draft_fp")
    angle = float(HALF_FREEBOARD({"freeboard": depth - max(drafts), "breadth": breadth}))
    data.notes.append(Note("half_freeboard_angle_from_freeboard", {"angle": angle}, assumption=True))
    return angle


def explain(steps: Steps) -> None:
    terms, say = steps.terms, steps.say
    waters = next(waters for waters, pressure in _BASE_PRESSURES.items() if pressure == terms["base_pressure"])
    steps.formula(USCG_PRESSURE, terms, say(f"pressure_{waters}"))
    steps.show("displacement")
    steps.windage()
    steps.half_freeboard_angle()
    steps.least("allowed_heel", {"": _MOST_HEEL, "half_freeboard_angle": terms["half_freeboard_angle"]})
    if terms["half_freeboard_angle"] < _LEAST_HEEL:
        steps.remark = say("no_freeboard")
    else:
        steps.formula(USCG_GM, terms, say("uscg_gm"))


RULE_SET = RuleSet(
    assess,
    {"area": units.AREA, "lever": units.LENGTH},
    explain,
    has_curve=False,
    choices={"waters": "ocean"},
    stands_for_curve=True,
    algebraic=True,
    explains_limit=True,
)
