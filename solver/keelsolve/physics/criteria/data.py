"""What a rule set reads from a condition, and how it refuses one that lacks it."""

from collections.abc import Mapping, Sequence
from math import atan, degrees, inf

from keelsolve.formulas.codes import PROFILE_AREA, PROFILE_HEIGHT, WIND_ARM, WIND_LEVER, WIND_STRIP
from keelsolve.formulas.scalars.missing import Missing, known, lacking
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language import Note
from keelsolve.physics.criteria.checks import Options
from keelsolve.physics.curves import GzCurve
from keelsolve.physics.damage.case import DamageCase, Damaged, Refloat, damaged
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.errors import InputError, child


class Data:
    """A condition as one rule set sees it. It gathers the notes on what had to be assumed.

    `options` are the numbers that were given. `choices` has a word for every option that is a choice.
    `cases` are the damage cases to be judged, in each of which `refloat` floats her.
    """

    def __init__(
        self,
        condition: Quantities,
        options: Options,
        pointer: str,
        choices: Mapping[str, str] | None = None,
        cases: Sequence[DamageCase] = (),
        refloat: Refloat | None = None,
    ) -> None:
        self.cases = cases
        self._refloat = refloat
        self.condition = condition
        self.options = options
        self.choices = choices or {}
        self.pointer = pointer
        self.rule_set = pointer.rpartition("/")[2]
        self.notes: list[Note] = []

    def curve(self, *others: str) -> GzCurve:
        """A refusal names what the `others` lack too."""
        # Without KG a shape is held constant and gives no curve, but it is not the shape that is lacking.
        self.need("kg")
        self.need("curve", *others)
        return self.condition.curve

    def damaged(self, case: DamageCase) -> Damaged:
        self.need("kg", "displacement", "tcg", "fsc")
        self.need("curve", "lcg")
        if self.condition.loading.upthrust is not None:
            detail = f"{self.rule_set} is for a ship that floats freely, and she is aground or on blocks."
            raise InputError("contradiction", detail, self.pointer)
        assert self._refloat is not None
        return damaged(self.condition, case, self._refloat)

    def need(self, *names: str) -> list[Scalar]:
        return self._require(*(self.condition[quantity] for quantity in names))

    def option(self, name: str) -> float:
        """One that has no default."""
        return self._require(self.options.get(name, Missing((f"`{name}`", child(self.pointer, name)))))[0]

    def size(self, name: str) -> float:
        """An option that cannot be negative."""
        if (value := self.option(name)) < 0:
            raise InputError("bad_value", f"This must not be negative, and it is {value:g}.", child(self.pointer, name))
        return value

    def either(self, quantity: str, otherwise: str) -> float:
        value = self.condition[quantity]
        return float(value if known(value) else self.need(otherwise)[0])

    def reach(self, curve: GzCurve, heel: float) -> None:
        if heel > curve.last_angle:
            raise InputError(
                "missing_data",
                f"{self.rule_set} needs GZ up to {heel:.4g}°, but the cross curves end at {curve.last_angle:g}°.",
                "/vessel/hull/cross_curves",
            )

    def flooding_angle(self) -> float:
        angle = self.condition["flooding_angle"]
        if known(angle):
            return float(angle)
        self.notes.append(Note("no_flooding_angle", assumption=True))
        if known(self.condition["openings"]):
            self.notes.append(Note("openings_unused"))
        return inf

    def deck_edge_angle(self) -> float:
        return self._angle("deck_edge_angle", 1.0)

    def half_freeboard_angle(self) -> float:
        return self._angle("half_freeboard_angle", 0.5)

    def warn_if_rising(self, curve: GzCurve) -> None:
        if curve.still_rising:
            self.notes.append(Note("gz_still_rising", {"angle": curve.last_angle}))

    def grain_moment(self) -> float:
        """The heeling moment of a shift of grain in every hold that is laden."""
        loading = self.condition.loading
        if not loading.cargo:
            self._require(Missing(("`heeling_moment`, or cargo in her holds", f"{self.pointer}/heeling_moment")))
        self.notes.append(Note("grain_from_holds", assumption=True))
        return sum(self._require(*loading.grain_moments), 0.0)

    def wind(self, usual_pressure: float) -> dict[str, float]:
        """`wind_arm`, and the terms of its formula."""
        terms = {"wind_pressure": usual_pressure} | self.windage() | {"displacement": self.need("displacement")[0]}
        return terms | {"wind_arm": WIND_ARM(terms)}

    def windage(self) -> dict[str, float]:
        """`wind_area` and `wind_lever`, from the options or else from the vessel's windage, with their terms."""
        given = {f"wind_{name}": self.size(name) for name in self.options}
        if "wind_area" in given and "wind_lever" in given:
            return given
        terms = self._windage()
        terms["lever_is_worked"] = "wind_lever" not in given
        return terms | given

    def _windage(self) -> dict[str, float]:
        area, height, stated_draft = self.need("windage_area", "windage_height", "windage_draft")
        draft = self.either("draft_midship", "draft")
        terms = {"windage_area": area, "windage_height": height, "windage_draft": stated_draft, "draft_midship": draft}
        if abs(stated_draft - draft) > 1e-9:
            terms["lpp"] = self.need("lpp")[0]
            terms["wind_strip"] = WIND_STRIP(terms)
            area = terms["profile_area"] = PROFILE_AREA(terms)
            height = PROFILE_HEIGHT(terms) if area > 0 else 0.0
        if area <= 0 or height <= draft:
            raise InputError(
                "bad_value",
                f"At a draft of {draft:.3f} m the windage has no area, or its centroid is under water. "
                "Give the whole profile above water, and the height of its centroid above the keel.",
                "/vessel/windage",
            )
        terms["profile_height"] = height
        return terms | {"wind_area": area, "wind_lever": WIND_LEVER(terms)}

    def _angle(self, quantity: str, share_of_freeboard: float) -> float:
        angle = self.condition[quantity]
        if known(angle):
            return float(angle)
        freeboard, breadth = self.condition["freeboard"], self.condition["breadth"]
        if lacking(freeboard, breadth) and quantity == "deck_edge_angle":
            self._require(Missing(("the deck edge angle, or her breadth and depth", "/vessel/deck_edge_angle")))
        self._require(freeboard, breadth)
        angle = degrees(atan(2 * share_of_freeboard * freeboard / breadth))
        self.notes.append(Note(f"{quantity}_from_freeboard", {"angle": angle}, assumption=True))
        return angle

    def _require(self, *values: Scalar) -> list[Scalar]:
        if (gap := lacking(*values)) is not None:
            names = ", ".join(dict.fromkeys(name for name, _ in gap.needs)) or "more data"
            pointer = gap.needs[0][1] if gap.needs else self.pointer
            raise InputError("missing_data", f"{self.rule_set} cannot be checked without {names}.", pointer)
        return list(values)
