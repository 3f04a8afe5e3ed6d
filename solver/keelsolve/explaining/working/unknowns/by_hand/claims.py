"""What holds the answer, each as an equation that can be stated on a hull that is worked by hand."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from math import copysign

from keelsolve.explaining.working.equating.equations import Equation, rearranged
from keelsolve.explaining.working.unknowns.balances import Asked
from keelsolve.explaining.working.unknowns.by_hand.cross_curves import kn_at, write_kn
from keelsolve.explaining.working.unknowns.comparisons import write_comparison
from keelsolve.explaining.working.unknowns.sides import write_check_equation, write_equation
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.writer import Writer, compared, symbol
from keelsolve.formulas import bilging, booklet, boxes, hand
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio, is_number
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.criteria import Check
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.common import gm_for_period
from keelsolve.physics.quantities import Quantities
from keelsolve.ship.trial import Key
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.targets import Demand, Target

# What a holed box must have, to lie at a list that is asked for.
_FOR_A_LIST = {"gm": bilging.GM_FOR_LIST, "off_balance": bilging.WALL_SIDED}


@dataclass
class Claim(ABC):
    """`place` is that of its checkpoint. `reasons` has her as she turns out."""

    reasons: Reasons
    place: int
    key: Key

    @property
    def question(self) -> Question:
        return self.reasons.question

    @abstractmethod
    def margin(self, symbolic: Evaluation) -> Scalar | None:
        """Zero where it is just met."""

    @abstractmethod
    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None: ...

    def reading(self) -> tuple[str, float] | None:
        """The quantity that it sets to a number, and that number."""
        return None

    def needs_of_waterline(self) -> tuple[str, ...]:
        return ()

    def title(self, writer: Writer) -> str:
        return writer.words("title.equation", target=self.reasons.demand(self.key, placed=False))

    def _equate(self, writer: Writer, symbolic: Evaluation, name: str, left: Scalar, right: Scalar) -> Equation | None:
        asked = Asked(writer, symbolic.floated[self.place], 0.0, self.key.tag != "equal", self.title(writer))
        return asked.equated(name, left, right)


@dataclass
class OfTarget(Claim):
    target: Target
    demand: Demand

    def before(self, evaluation: Evaluation) -> Quantities:
        return evaluation.before(self.question.checkpoints[self.place])

    def limit(self, evaluation: Evaluation) -> Scalar:
        quantities = evaluation.floated[self.place]
        return self.target.limit(self.demand, quantities, self.before(evaluation), evaluation.trial.values)

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        quantities = symbolic.floated[self.place]
        return self.target.margins(quantities, self.before(symbolic), symbolic.trial.values).get(self.key)

    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None:
        if self.demand.looks_back:
            writer.show(self.before(symbolic), self.target.path.name)
        return write_equation(writer, symbolic, self.place, self.target, self.demand, self.title(writer), False)

    def reading(self) -> tuple[str, float] | None:
        formula, evaluation = self.demand.formula, self.reasons.evaluation
        moves = self.demand.looks_back and self.before(evaluation).start is not None
        if moves or (formula and evaluation.trial.varies(formula)):
            return None
        if self.demand.looks_back and self.question.start_varies:
            return None
        return self.target.path.text, self.limit(evaluation)


@dataclass
class OnCrossCurves(OfTarget):
    """A target on a lever or an angle of rest, where GZ is KN less the lever of her weight."""

    def _terms(self, symbolic: Evaluation) -> tuple[dict[str, Scalar], Scalar]:
        """Those of GZ towards the side that she leans to, and what it must come to."""
        path, quantities, limit = self.target.path, symbolic.floated[self.place], self.limit(symbolic)
        if path.angle is not None:
            angle, side = path.angle, self.reasons.evaluation.floated[self.place].curve.side
            wanted = limit if path.name == "gz" else limit / quantities["displacement"]
        else:
            angle, side = abs(limit), copysign(1.0, limit)
            wanted = side * heel.outside_arm(quantities, angle) if path.name == "heel" else 0.0
        if angle <= 0:
            raise NotAlgebraic
        kn = kn_at(quantities, self.reasons.evaluation.floated[self.place], angle).value
        return {"kn": kn, "kg_fluid": quantities["kg_fluid"], "tcg": side * quantities["tcg"], "angle": angle}, wanted

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        terms, wanted = self._terms(symbolic)
        return hand.GZ_FROM_KN(terms) - wanted

    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None:
        quantities, name, (terms, wanted) = symbolic.floated[self.place], self.target.path.name, self._terms(symbolic)
        for need in ("kg_fluid", "tcg", "heeling_arm" if name == "heel" else "tcg"):
            writer.show(quantities, need)
        write_kn(writer, quantities, kn_at(quantities, self.reasons.evaluation.floated[self.place], terms["angle"]))
        if self.target.path.angle is None and type(terms["kn"]) is not Ratio:
            # The check has this KN already.
            writer.equated[self.place, self.target.pointer] = None
            writer.first_time(self.reasons.evaluation.floated[self.place], f"closing in on {name}")
        at_rest = "" if self.target.path.angle is not None else f"derivation.rests_at_{name}"
        if terms["tcg"] != 0:
            at_rest = f"{at_rest} derivation.low_side"
        gz = writer.derive(quantities, hand.GZ_FROM_KN, terms, " ".join(map(writer.words, at_rest.split())))
        if name == "righting_moment":
            moment = writer.derive(quantities, hand.RIGHTING_MOMENT, {"gz": gz})
            return self._equate(writer, symbolic, name, moment, self.limit(symbolic))
        if name == "heel" and quantities.heeling_law != "constant":
            wanted = writer.derive(quantities, booklet.ARM_AT_HEEL[quantities.heeling_law], {"angle": terms["angle"]})
        return self._equate(writer, symbolic, "gz", gz, wanted)

    def reading(self) -> None:
        return None


@dataclass
class OfAnEnd(OfTarget):
    """Her freeboard or deepest draft while she is upright, which is at the `end` that turns out the deeper."""

    end: str

    def _draft(self, evaluation: Evaluation) -> Scalar:
        limit = self.limit(evaluation)
        return limit if self.target.path.name == "draft_max" else evaluation.floated[self.place]["depth"] - limit

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        quantities = symbolic.floated[self.place]
        return quantities[self.end] - self._draft(symbolic) if quantities["tcg"] == 0 else None

    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None:
        quantities, draft, words = symbolic.floated[self.place], self._draft(symbolic), writer.words
        writer.show(quantities, self.end)
        terms = {"depth": quantities["depth"], "freeboard": self.limit(symbolic)}
        links = writer.worked(boxes.DRAFT_BY_FREEBOARD, terms)[1:] if self.target.path.name == "freeboard" else ()
        comment = words("derivation.deeper_end", draft=words(f"noun.{self.end}"))
        writer.add("draft_wanted", words("derivation.title_waterline"), comment, [writer.line(self.end, draft, links)])
        return self._equate(writer, symbolic, self.end, quantities[self.end], draft)


@dataclass
class OfHoledList(OfTarget):
    """The list of a holed box, which comes of how far G is from her new B."""

    def _sides(self, symbolic: Evaluation) -> tuple[str, Scalar, Scalar]:
        box, angle = symbolic.floated[self.place], self.limit(symbolic)
        if "blocks" not in box or not is_number(angle):
            raise NotAlgebraic
        if angle == 0:
            return "tcg", box["tcg"], box["tcb"]
        terms = {name: box[name] for name in ("gm", "bm", "off_balance")} | {"list": angle}
        name = "gm" if is_number(terms["off_balance"]) and is_number(terms["bm"]) else "off_balance"
        return name, terms[name], _FOR_A_LIST[name](terms)

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        _, left, right = self._sides(symbolic)
        return left - right

    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None:
        box, (name, left, right) = symbolic.floated[self.place], self._sides(symbolic)
        for need in ("tcg", "tcb", name):
            writer.show(box, need)
        if relation := _FOR_A_LIST.get(name):
            terms = {need: self.limit(symbolic) if need == "list" else box[need] for need in relation.needs}
            for need in relation.needs:
                writer.show(box, "off_balance" if need == "list" else need)
            comment = writer.words(f"relation.{relation.id}")
            writer.result(box, name, right, writer.worked(relation, terms), comment)
        return self._equate(writer, symbolic, name, left, right)


@dataclass
class OfPeriod(OfTarget):
    """A roll period at a waterline that is known, which asks for a GM."""

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        quantities, relation = symbolic.floated[self.place], gm_for_period(symbolic.floated[self.place])
        terms = {name: self.limit(symbolic) if name == "roll_period" else quantities[name] for name in relation.needs}
        if not all(map(is_number, terms.values())):
            return None
        return quantities["gm"] - relation(terms)


@dataclass
class OfConstraint(Claim):
    constraint: Comparison

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        return self.constraint.margins(symbolic.floated[self.place], symbolic.trial.values).get(self.key)

    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None:
        return write_comparison(writer, symbolic, self.place, self.constraint, self.key.piece, False)


@dataclass
class OfCheck(Claim):
    """A rule set's check that names the quantity which it limits."""

    check: Check

    def _in_symbols(self, symbolic: Evaluation) -> Check:
        quantities, sides = symbolic.floated[self.place], self.check.sides
        limit = quantities[sides[1]] if len(sides) > 1 else self.check.limit
        return replace(self.check, value=quantities[sides[0]], limit=limit)

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        check = self._in_symbols(symbolic)
        return None if check.value is None else check.value - check.limit

    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None:
        quantities = symbolic.floated[self.place]
        return write_check_equation(writer, quantities, self._in_symbols(symbolic), self.title(writer), False)

    def reading(self) -> tuple[str, float] | None:
        return self.check.sides[0], self.check.limit


@dataclass
class OfTrim(Claim):
    """The trim of a waterline that is `wanted`. With no MTC that holds for it, G is put over that waterline's B."""

    wanted: Quantities
    by_lcg: bool

    def _terms(self, quantities: Quantities) -> dict[str, Scalar]:
        terms = self.wanted.determined(("lcb", "trim", "lpp", "kb")) | quantities.determined(("kg",))
        return terms if len(terms) == 5 else {"lcb": self.wanted["lcb"], "trim": 0.0, "lpp": 1.0, "kb": 0.0, "kg": 0.0}

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        quantities = symbolic.floated[self.place]
        if self.by_lcg:
            return quantities["lcg"] - hand.LCG_ABOVE_B(self._terms(quantities))
        return quantities["trim"] - self.wanted["trim"]

    def needs_of_waterline(self) -> tuple[str, ...]:
        return ("lcb", "kb") if self.by_lcg else ()

    def title(self, writer: Writer) -> str:
        return writer.words("derivation.title_trim")

    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None:
        quantities = symbolic.floated[self.place]
        if not self.by_lcg:
            writer.show(quantities, "trim")
            return self._equate(writer, symbolic, "trim", quantities["trim"], self.wanted["trim"])
        terms = self._terms(quantities)
        for need in ("lcg", "kg") if terms["trim"] != 0 else ("lcg",):
            writer.show(quantities, need)
        lcg = hand.LCG_ABOVE_B(terms)
        links = writer.worked(hand.LCG_ABOVE_B, terms) if terms["trim"] != 0 else (symbol("lcb"),)
        line = writer.line("lcg", lcg, links)
        writer.add("lcg_wanted", writer.words("derivation.title_lcg"), writer.words("relation.b_under_g"), [line])
        return self._equate(writer, symbolic, "lcg", quantities["lcg"], lcg)


@dataclass
class OfLimit(Claim):
    """A bound, or a tank that is full or empty."""

    def margin(self, symbolic: Evaluation) -> Scalar | None:
        return symbolic.margins.get(self.key)

    def write(self, writer: Writer, symbolic: Evaluation) -> Equation | None:
        margin = symbolic.margins[self.key]
        assert margin is not None
        line = compared(writer.number(margin, ""), "=", writer.number(0.0, ""))
        title = writer.words("derivation.title_limit", limit=self.reasons.demand(self.key))
        return rearranged(writer, (margin, 0.0, [line]), 0.0, False, title, writer.words("derivation.nothing_to_spare"))
