"""What a problem, a stage or a vessel may demand of a condition: targets, and rule sets with their options."""

from typing import Annotated, Literal

from keelsolve.problem.fields import Strict, Value, doc


class Bounds(Strict):
    """Limits on a quantity. A limit with a direction is measured that way."""

    min: Value | None = None
    max: Value | None = None
    within: Annotated[Value | None, doc("A limit on its absolute value.")] = None


Targets = Annotated[
    dict[str, Value | Bounds],
    doc('For any quantity of a condition (`gm`, `marks.aft`, `tanks.FP.percent`): a value, `"fixed"`, or bounds.'),
]


Constraints = Annotated[
    list[str],
    doc('Comparisons over unknowns, parameters and quantities: `"a <= 2 * b"`, `"area(0, 30) >= 0.08"`.'),
]


class NoOptions(Strict):
    """This rule set takes no options."""


class WeatherOptions(Strict):
    """By default from `vessel.windage`."""

    area: Annotated[Value | None, doc("Windage area, m².")] = None
    lever: Annotated[Value | None, doc("From the centroid of the windage to half draft, m.")] = None
    pressure: Annotated[Value | None, doc("Pa (504).")] = None


class GrainOptions(Strict):
    """The shift of grain to allow for."""

    heeling_moment: Annotated[Value | None, doc("t·m. By default it is summed from the holds.")] = None


class PassengerOptions(Strict):
    """Both are needed."""

    crowding_moment: Annotated[Value | None, doc("Of all her passengers at one side, t·m.")] = None
    speed: Annotated[Value | None, doc("Her service speed, in knots.")] = None


Waters = Annotated[Literal["ocean", "partly_protected", "protected"] | None, doc("The ocean, if left out.")]


class UscgWeatherOptions(Strict):
    """`area` and `lever` are by default from `vessel.windage`."""

    area: Annotated[Value | None, doc("Windage area, m².")] = None
    lever: Annotated[Value | None, doc("From the centroid of the windage to half draft, m.")] = None
    waters: Waters = None


class UscgBargeOptions(Strict):
    """Where she trades."""

    waters: Waters = None


class LoadLineOptions(Strict):
    """Which mark of `vessel.load_line` applies."""

    zone: Annotated[Literal["summer", "winter", "tropical", "wna"] | None, doc("Summer, if left out.")] = None


class StrengthOptions(Strict):
    """Which of `vessel.strength` to keep within."""

    limits: Literal["sea", "harbour"] = "sea"
    percent: Annotated[Value | None, doc("The share of those limits that may be used (100).")] = None


class DamageOptions(Strict):
    """Which of `vessel.damage_cases` she must survive."""

    cases: Annotated[list[str] | None, doc("All, if left out.")] = None


class Criteria(Strict):
    """Rule sets to check. They bind the unknowns as targets do."""

    imo_general: Annotated[NoOptions | None, doc("2008 IS Code, A 2.2.")] = None
    imo_weather: Annotated[WeatherOptions | None, doc("2008 IS Code, A 2.3.")] = None
    imo_pontoon: Annotated[NoOptions | None, doc("2008 IS Code, B 2.2.")] = None
    grain: Annotated[GrainOptions | None, doc("International Grain Code, 7.")] = None
    load_line: Annotated[LoadLineOptions | None, doc("Her mark for the zone, with dock water allowed for.")] = None
    strength: Annotated[StrengthOptions | None, doc("Still-water shear and bending.")] = None
    kg_limit: Annotated[NoOptions | None, doc("The limit of `vessel.kg_limit`.")] = None
    imo_passenger: Annotated[PassengerOptions | None, doc("2008 IS Code, A 3.1: crowding and turning.")] = None
    imo_timber: Annotated[NoOptions | None, doc("2008 IS Code, A 3.3: timber on deck.")] = None
    imo_fishing: Annotated[NoOptions | None, doc("2008 IS Code, B 2.1.3: fishing vessels.")] = None
    imo_supply: Annotated[NoOptions | None, doc("2008 IS Code, B 2.4.5.2: supply vessels, and wide ships.")] = None
    uscg_weather: Annotated[UscgWeatherOptions | None, doc("46 CFR 170.170: a least GM in the wind.")] = None
    uscg_barge: Annotated[UscgBargeOptions | None, doc("46 CFR 174.015: deck cargo barges.")] = None
    marpol_damage: Annotated[DamageOptions | None, doc("MARPOL Annex I, 28.3: the final stage of each case.")] = None
    load_line_damage: Annotated[DamageOptions | None, doc("Load Line Convention, 27(13), likewise.")] = None


class Requirements(Strict):
    """What she must always meet. They join those of every problem and stage, whose own entry wins on the same key."""

    targets: Targets = {}
    criteria: Criteria | None = None
    constraints: Constraints = []
