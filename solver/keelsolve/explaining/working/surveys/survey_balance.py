"""From draft surveys to the cargo or the constant: the deductibles come off, and the rest is a subtraction."""

from collections.abc import Sequence

from keelsolve.explaining.answer.deductibles import Row, ledger_of
from keelsolve.explaining.answer.surveys import unaccounted
from keelsolve.explaining.working.contents.soundings import write_soundings
from keelsolve.explaining.working.equating.equations import Equation, rearranged
from keelsolve.explaining.working.surveys.survey import SurveySteps
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.numerals import name_piece
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas.printing import PRODUCT, Piece
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls import common
from keelsolve.physics.hulls.base import totals_of
from keelsolve.physics.quantities import Quantities, RuleBook
from keelsolve.problem.solution import StepTable
from keelsolve.ship.trial import Key
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.reading import STATE
from keelsolve.solving.question.surveying import key_of

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_TOTALS = RuleBook(common.TOTALS, common.SOURCES)
_LIGHTSHIP = Piece("Δ(LS)", r"\Delta_\mathrm{LS}")


class SurveyWorking:
    """What is `stated` is left for the search to solve, unless every unknown is already `found`."""

    def __init__(self, writer: Writer, result: Result, reasons: Reasons) -> None:
        self.writer, self.words, self.result, self.reasons = writer, writer.words, result, reasons
        self.question, self.evaluation = writer.words.question, reasons.evaluation
        self.symbolic = result.program.symbolic if result.program else None
        self.ledger = ledger_of(self.question, result, self.evaluation)
        self.stated: dict[Key, Equation | None] = {}
        self._waits = False
        self.found: set[int] = set()
        self._sought = [place for place, one in self.question.surveys.items() if one.varies(self.evaluation.trial)]

    def before_search(self) -> None:
        writer, weighings = self.writer, self.evaluation.weighings
        for place in weighings:
            if place not in self._sought:
                self._survey(place)
        if self.question.initial.gaugings.every:
            write_soundings(writer, self.evaluation.trial, are_found=False)
        writer.scope, writer.heading = "solve" if self.question.unknowns else "after", ""
        exact = self.symbolic.margins if self.symbolic else {}
        solving = [at for at, one in weighings.items() if one.accounted is not None and one.allowance is None]
        self.stated = {key: None for at in solving if (key := self._key(at)) not in exact}
        in_water = any(type(self._in_symbols(place)) is Ratio for place in weighings)
        self._waits = bool(self.stated or self._sought)
        if self._waits or in_water or self.question.ballastings:
            for place in solving:
                self._equation(place)
        else:
            self._balances(solving)

    def after_search(self) -> None:
        """What could not be worked before the unknowns or the plan were known."""
        if self.question.initial.gaugings.every:
            write_soundings(self.writer, self.evaluation.trial, are_found=True)
        if self._waits:
            for place in self._sought:
                self._survey(place)
            self.writer.scope, self.writer.heading = "after", self.words("title.check")
            self._balances([])

    def _key(self, place: int) -> Key:
        return key_of(self.question.surveys[place].pointer)

    def _name(self, place: int) -> str:
        if place != STATE and self.question.problem.stages:
            return self.words("survey.after_stage", stage=self.reasons.stage(place))
        if place == STATE and place not in self.question.surveys:
            return self.words("survey.at_start")
        if len(self.question.surveys) == 1 and not self.writer.changes:
            return self.words("survey.only")
        return self.words("survey.initial" if place == STATE else "survey.final")

    def _in_symbols(self, place: int) -> Scalar:
        """The survey's displacement, which has an unknown in it where the water's density has."""
        evaluation = self.symbolic if self.symbolic and place in self.symbolic.weighings else self.evaluation
        return evaluation.weighings[place].surveyed["displacement"]

    def _survey(self, place: int) -> None:
        writer, question = self.writer, self.question
        evaluation = self.symbolic if self.symbolic and type(self._in_symbols(place)) is Ratio else self.evaluation
        staged = place != STATE and question.problem.stages
        writer.scope = (
            f"stage-{question.checkpoints[place].stage + 1}" if staged else "before" if place < 0 else "after"
        )
        writer.heading = self._name(place)
        SurveySteps(writer, evaluation.weighings[place].surveyed).write()
        writer.heading = ""

    def _balances(self, solving: Sequence[int]) -> None:
        weighings, writer = self.evaluation.weighings, self.writer
        if not (self.ledger.rows or any(one.accounted is not None for one in weighings.values())):
            return
        self._nets()
        for place in weighings:
            if place in solving:
                self._sought_by(place)
            elif self.ledger.base(place) is not None:
                self._left_over(place)
        writer.heading = ""

    def _tonnes(self, mass: Scalar) -> Piece:
        return self.writer.number(mass, "t")

    def _symbol(self, letter: str, latex: str, place: int) -> Piece:
        """Surveys are counted from 1. A state that is none is 0."""
        count = list(self.ledger.nets).index(place) + (STATE in self.question.surveys)
        return Piece(letter + str(count).translate(_SUBSCRIPTS), f"{latex}_{{{count}}}")

    def _cell(self, row: Row, place: int) -> str:
        terms, mass = row.terms.get(place, ()), self._tonnes(row.mass(place)).text
        if len(terms) > 1:
            rest = "".join(f" {'−' if one < 0 else '+'} {self._tonnes(abs(one)).text}" for one in terms[1:])
            return f"{self._tonnes(terms[0]).text}{rest} = {mass}"
        factors = self._factors(row.name, place) if terms and row.kind == "tank" and row.name else ()
        return f"{' × '.join(self.writer.cell(*one) for one in factors)} = {mass}" if factors else mass

    def _factors(self, id: str, place: int) -> Sequence[tuple[float, str]]:
        """Those of a tank's mass, each with its unit, unless it was given in tonnes."""
        loading = self.evaluation.loadings[place] if place != STATE else self.evaluation.loadings[0].initial
        assert loading is not None
        level, trial = loading.levels[id], self.evaluation.trial
        for filling in self.question.initial.gaugings.fillings:
            if filling.tank.id != id or filling.measure == "t" or filling.mass(level.density, trial) != level.mass:
                continue
            density, box = (level.density, "t/m³"), level.tank.box
            if filling.measure == "%":
                return (level.percent / 100, ""), (level.tank.capacity(level.density), "t")
            if box and not filling.gauging and filling.measure == "sounding":
                return (
                    (box["tank_length"], "m"),
                    (box["tank_breadth"], "m"),
                    (trial.value(filling.amount), "m"),
                    density,
                )
            return (level.mass / level.density, "m³"), density
        return ()

    def _nets(self) -> None:
        ledger, words, writer = self.ledger, self.words, self.writer
        start = self.evaluation.start.quantities
        places = [place for place in ledger.nets if place != STATE or self.question.initial.observed]
        if STATE in places and STATE not in self.question.surveys and start and ledger.nets[STATE] is not None:
            writer.show(start, "displacement")
        if not ledger.rows:
            return
        rows = [[row.label(words.language), *(self._cell(row, place) for place in places)] for row in ledger.rows]
        rows.append([words("column.total"), *(self._tonnes(ledger.deducted(place)).text for place in places)])
        heads = [words("survey.column_at", name=self._name(place)) for place in places]
        lines = []
        for place in places:
            if (net := ledger.nets[place]) is not None:
                formula = _less(self._symbol("Δ", r"\Delta", place), self._symbol("D", "D", place))
                numbers = _less(self._tonnes(net + ledger.deducted(place)), self._tonnes(ledger.deducted(place)))
                lines.append(writer.measured(chain(self._net(place), formula, numbers, self._tonnes(net)), "t"))
        table = StepTable([words("column.item"), *heads], rows, True)
        writer.add("deductibles", words("survey.title_deductibles"), words("survey.about_net"), lines, table=table)

    def _net(self, place: int) -> Piece:
        return self._symbol("N", "N", place) if self.ledger.rows else self._symbol("Δ", r"\Delta", place)

    def _is_on_lightship(self, place: int) -> bool:
        return place == STATE or (self.ledger.before(place) == STATE and not self.question.initial.observed)

    def _difference(self, place: int, turned: bool = False) -> tuple[list[Piece], float]:
        """The formula and the numbers of this net displacement less the last, and its value."""
        net, base = self.ledger.nets[place], self.ledger.base(place)
        assert net is not None
        if base is None:
            return [self._net(place)], net
        earlier = _LIGHTSHIP if self._is_on_lightship(place) else self._net(self.ledger.before(place))
        pairs = (self._net(place), earlier), (self._tonnes(net), self._tonnes(base))
        return [_less(*(pair[::-1] if turned else pair)) for pair in pairs], base - net if turned else net - base

    def _sought_by(self, place: int) -> None:
        assert self.symbolic is not None
        words, writer, weighing = self.words, self.writer, self.symbolic.weighings[place]
        assert weighing.accounted is not None
        links, difference = self._difference(place)
        sought = weighing.accounted - weighing.surveyed["displacement"] + difference
        alone = _alone(sought)
        comment = words("survey.about_constant" if self._is_on_lightship(place) else "survey.about_cargo")
        if self.ledger.base(place) is None:
            comment = words("survey.about_whole")
        if alone and self.result.status == "solved" and (alone[1] > 0 or len(links) > 1):
            index, sign = alone
            unknown = self.question.unknowns[index]
            if unknown.unit == "t" and index not in self.found:
                links, value = self._difference(place, turned=sign < 0)
                line = writer.measured(chain(name_piece(unknown.name), *links, self._tonnes(value)), "t")
                title = words("title.answer", name=self.reasons.named(unknown))
                writer.add(
                    unknown.name, title, words("survey.about_discharged") if sign < 0 else comment, [line], value, "t"
                )
                self.found.add(index)
                self.stated[self._key(place)] = Equation({(index,): 1.0}, words.shown(value, "t"), 0.0)
                return
        line = writer.measured(chain(*links, self._tonnes(difference)), "t")
        writer.add("difference", words("survey.title_difference"), comment, [line], difference, "t")
        self._solve(place, sought, difference, "survey.about_unknown_masses")

    def _equation(self, place: int) -> None:
        """Where the water or the ballast is sought too, and so there are no deductibles to take off yet."""
        if not (self.symbolic and self._key(place) in self.symbolic.margins):
            return
        weighing, count = self.symbolic.weighings[place], len(self.question.unknowns)
        accounted, start = weighing.accounted, self.evaluation.start.quantities
        assert accounted is not None
        assert start is not None
        if type(accounted) is Ratio and any(index >= count for powers in accounted.top for index in powers):
            self._pumped(place)
            return
        if place != STATE and self.symbolic.start.quantities:
            constants, loading = self.question.ship.constants, self.symbolic.loadings[place]
            if not self.question.ballastings and self.ledger.before(place) == STATE:
                start = self.symbolic.start.quantities
                self.writer.show(Quantities(_TOTALS, totals_of(constants, start, loading), start), "displacement")
        self._solve(place, accounted, weighing.surveyed["displacement"], "survey.about_agreement")

    def _pumped(self, place: int) -> None:
        """Ballast from or to the sea is in the balance, so the plan has to meet it."""
        if self.question.unknowns:
            self.stated[self._key(place)] = None
        if (earlier := self.evaluation.weighings.get(self.ledger.before(place))) and place != STATE:
            now, then = (one.surveyed["displacement"] for one in (self.evaluation.weighings[place], earlier))
            symbols = (self._symbol("Δ", r"\Delta", one) for one in (place, self.ledger.before(place)))
            line = chain(_less(*symbols), _less(self._tonnes(now), self._tonnes(then)), self._tonnes(now - then))
            title, comment = self.words("survey.title_difference"), self.words("survey.about_pumped")
            self.writer.add("difference", title, comment, [self.writer.measured(line, "t")], now - then, "t")

    def _solve(self, place: int, left: Scalar, right: Scalar, sentence: str) -> None:
        sides = left, right, [chain(self._tonnes(left), self._tonnes(right))]
        title = self.words("survey.title_equation", name=self._name(place))
        if equation := rearranged(self.writer, sides, 0.0, False, title, self.words(sentence)):
            self.stated[self._key(place)] = equation

    def _left_over(self, place: int) -> None:
        words, weighing = self.words, self.evaluation.weighings[place]
        links, difference = self._difference(place)
        line = self.writer.measured(chain(*links, self._tonnes(difference)), "t")
        if weighing.accounted is not None and weighing.allowance is None:
            title, comment = words("survey.title_difference"), words("survey.about_unknown_masses")
        elif (left := unaccounted(weighing)) is None or weighing.allowance is None:
            title, comment = words("survey.title_rest"), words("survey.about_rest")
        else:
            title = words("survey.title_unaccounted")
            comment = words("survey.about_agrees" if abs(left) <= weighing.allowance else "survey.about_disagrees")
        self.writer.add("difference", title, comment, [line], difference, "t")


def _alone(mass: Scalar) -> tuple[int, float] | None:
    """Which unknown it is, and with which sign, if it is no more than that."""
    if type(mass) is not Ratio or mass.bottom or abs(mass.top.get((), 0.0)) > 1e-6:
        return None
    terms = polynomial.varying(mass.top)
    powers, size = next(iter(terms.items()))
    return (powers[0], size) if len(terms) == len(powers) == 1 and abs(abs(size) - 1) < 1e-12 else None


def _less(one: Piece, other: Piece) -> Piece:
    other = other.held(PRODUCT)
    return Piece(f"{one.text} − {other.text}", f"{one.latex} - {other.latex}")
