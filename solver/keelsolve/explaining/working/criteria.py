"""Steps of each rule set: its heeling arms, each area, and each check against its limit."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from keelsolve.explaining.answer.verdicts import binds
from keelsolve.explaining.working.condition.areas import by_simpson, in_degrees
from keelsolve.explaining.working.contents.holds import write_grain_moments
from keelsolve.explaining.working.flooding.cases import write_damage
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.numerals import figure, number
from keelsolve.explaining.working.writing.writer import Writer, chain, symbol
from keelsolve.formulas import codes
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.physics.criteria import RULE_SETS, Assessment
from keelsolve.physics.criteria.checks import cited
from keelsolve.physics.curves import GzCurve
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.errors import InputError
from keelsolve.problem.solution import CheckResult, StepTable
from keelsolve.ship.trial import Key
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.engines.program import OutOfTime


def write_criteria(
    writer: Writer,
    quantities: Quantities,
    assessments: Mapping[str, Assessment],
    results: Mapping[str, Mapping[str, CheckResult]],
) -> None:
    of_damage = [name for name, assessment in assessments.items() if assessment.cases]
    for name, assessment in assessments.items():
        if of_damage[:1] == [name]:
            write_damage(writer, assessments)
        for check in assessment.checks.values():
            for side in reversed(check.sides):
                writer.show(quantities, side)
        steps = _Steps(writer, quantities, name, assessment, results[name])
        if writer.first_time(assessment, name) and not assessment.cases:
            RULE_SETS[name].explain(steps)
        steps.verdicts()


def write_limits(writer: Writer, result: Result, reasons: Reasons) -> None:
    """A limit that holds the answer is worked out before it is used, if it is the same whatever the unknowns are."""
    writer.scope = "solve"
    evaluation, program = reasons.evaluation, result.program
    assert program is not None
    if result.evaluation is None:
        # With a range of answers, no limit holds one.
        return
    for place, assessments in evaluation.assessments.items():
        for name, assessment in assessments.items():
            pointer = program.question.checkpoints[place].criteria_pointer(name)
            keys = [Key(pointer, "check", check) for check in assessment.checks]
            if not (RULE_SETS[name].explains_limit and any(binds(key, result) for key in keys)):
                continue
            with suppress(OutOfTime, InputError):
                moved = program.evaluate([1.001 * value + 1e-4 for value in result.point])
                other = moved.assessments.get(place, {}).get(name) if moved else None
                if other and other.terms == assessment.terms and writer.first_time(assessment, name):
                    writer.heading = reasons.heading(place)
                    RULE_SETS[name].explain(_Steps(writer, evaluation.floated[place], name, assessment, {}))
    writer.heading = ""


class _Steps:
    """The `Steps` that a rule set explains itself with."""

    def __init__(
        self,
        writer: Writer,
        quantities: Quantities,
        name: str,
        assessment: Assessment,
        results: Mapping[str, CheckResult],
    ) -> None:
        self.writer = writer
        self.words = writer.words
        self.quantities = quantities
        self.remark = ""
        self.name = name
        self.checks = assessment.checks
        self.terms = assessment.terms
        self.results = results

    @property
    def curve(self) -> GzCurve:
        return self.quantities.curve

    def say(self, sentence: str, **values: str) -> str:
        return self.words(f"criteria.{sentence}", **values)

    def figure(self, value: float) -> str:
        return figure(value)

    def degrees(self, angle: float) -> str:
        return in_degrees(angle)

    def areas(self) -> None:
        for key, check in self.checks.items():
            if check.unit == "m·rad":
                self.area_check(key, self.curve, "area_under")

    def area(self, letter: str, curve: GzCurve, start: float, end: float, area: float, below: bool = False) -> None:
        comment = self.say(f"area_{letter}", start=in_degrees(start), end=in_degrees(end))
        self._area(f"area_{letter}", self.say("area", name=letter), comment, letter, curve, start, end, area, below)

    def quotient(self, key: str, above: tuple[str, float], below: tuple[str, float], comment: str) -> None:
        def fraction(top: Piece, bottom: Piece) -> Piece:
            return Piece(f"{top.text} / {bottom.text}", rf"\frac{{{top.latex}}}{{{bottom.latex}}}")

        (top, a), (bottom, b) = above, below
        areas = self.writer.number(a, "m·rad"), self.writer.number(b, "m·rad")
        line = chain(fraction(Piece(top, top), Piece(bottom, bottom)), fraction(*areas), number(a / b))
        self._add(key, self._title(key), comment, [line], a / b, "")

    def grain_moments(self, total: float) -> None:
        write_grain_moments(self.writer, self.quantities, total)

    def verdicts(self) -> None:
        words = self.words
        rows = [
            [
                f"{self._title(key)} ({cited(check.clause, words.language)})",
                f"{check.sign} {words.about(check.limit, check.unit)}",
                words("demand.no_rest") if check.value is None else words.about(check.value, check.unit),
                words("word.met" if self.results[key].met else "word.not_met"),
            ]
            for key, check in self.checks.items()
        ]
        columns = [words("page.check"), words("page.limit"), words("column.found"), words("column.verdict")]
        if RULE_SETS[self.name].of_damage:
            columns.insert(-1, words("damage_cases.column_worst"))
            for row, check in zip(rows, self.checks.values(), strict=True):
                row.insert(-1, check.case or "")
        comment = words("criteria.met" if all(result.met for result in self.results.values()) else "criteria.not_met")
        comment = f"{self.remark} {comment}".lstrip()
        title = words(f"rule_set.{self.name}")
        if any(result.from_vessel for result in self.results.values()):
            title = words("expression.required", demand=title)
        self.writer.add(self.name, title, comment, table=StepTable(columns, rows))

    def _title(self, key: str) -> str:
        return self.words(f"check.{self.name}_{key}")

    def _add(
        self,
        key: str,
        title: str,
        comment: str,
        lines: list[Piece],
        value: float | None,
        unit: str,
        table: StepTable | None = None,
    ) -> None:
        if lines:
            lines[-1] = self.writer.measured(lines[-1], unit)
        self.writer.add(f"{self.name}.{key}", title, comment, lines, value, unit, table)

    def formula(
        self, relation: Relation, values: Mapping[str, float], comment: str, factors: Sequence[tuple[str, str]] = ()
    ) -> None:
        if "displacement" in relation.needs:
            self.writer.show(self.quantities, "displacement")
        rows = [[SYMBOLS[name].label, entry, figure(values[name])] for name, entry in factors]
        table = (
            StepTable([self.say("factor"), self.say("entered_with"), self.words("page.value")], rows) if rows else None
        )
        name, value = relation.name, relation(values)
        comment, lines = self.writer.if_empirical(relation, values, comment)
        lines.append(self.writer.line(name, value, self.writer.worked(relation, values)))
        title = self.words(f"title.{name}")
        self.writer.add(f"{self.name}.{name}", title, comment, lines, value, SYMBOLS[name].unit, table)

    def least(self, name: str, angles: Mapping[str, float]) -> None:
        def smallest(pieces: list[Piece]) -> Piece:
            text, latex = (", ".join(parts) for parts in zip(*((one.text, one.latex) for one in pieces), strict=True))
            return Piece(f"min({text})", rf"\min\left({latex}\right)")

        sizes, least = [number(angle, "deg") for angle in angles.values()], min(angles.values())
        named = [symbol(key) if key else size for key, size in zip(angles, sizes, strict=True)]
        line = chain(symbol(name), smallest(named), smallest(sizes), number(least))
        self._add(name, self.words(f"title.{name}"), self.say(name), [line], least, "deg")

    def show(self, quantity: str) -> None:
        self.writer.show(self.quantities, quantity)

    def show_draft(self) -> None:
        self.writer.show(self.quantities, "draft_midship" if self.quantities.has("draft_midship") else "draft")

    def windage(self) -> None:
        terms = self.terms
        if "windage_area" not in terms:
            return
        self.show_draft()
        relations = [codes.WIND_STRIP, codes.PROFILE_AREA] if "wind_strip" in terms else []
        if terms["lever_is_worked"]:
            relations += [codes.PROFILE_HEIGHT, codes.WIND_LEVER] if relations else [codes.WIND_LEVER]
        for relation in relations:
            if self.writer.first_time(self.quantities, relation.name):
                self.formula(relation, terms, self.say(relation.name))

    def half_freeboard_angle(self) -> None:
        name, quantities, writer = "half_freeboard_angle", self.quantities, self.writer
        angle, sizes = self.terms[name], quantities.determined(("depth", "breadth", "draft", "draft_ap", "draft_fp"))
        if not writer.first_time(quantities, f"{name} {angle}"):
            return

        def gives_it(freeboard: float) -> bool:
            return "breadth" in sizes and abs(codes.HALF_FREEBOARD(sizes | {"freeboard": freeboard}) - angle) < 1e-4

        for draft, relation in codes.UPRIGHT_FREEBOARD.items():
            if sizes.keys() >= {"depth", draft} and gives_it(freeboard := relation(sizes)):
                self.show(draft)
                self.formula(relation, sizes, self.say("upright_freeboard"))
                break
        else:
            if not (quantities.has("freeboard") and gives_it(freeboard := quantities["freeboard"])):
                line = chain(symbol(name), number(angle))
                self._add(name, self.words(f"title.{name}"), self.say("half_freeboard_by_shape"), [line], angle, "deg")
                return
            self.show("freeboard")
        self.formula(codes.HALF_FREEBOARD, sizes | {"freeboard": freeboard}, self.say(name))

    def heel(self, key: str, comment: str) -> None:
        heel = self.checks[key].value
        if heel is None:
            self._add(key, self._title(key), self.words("criteria.no_crossing"), [], None, "")
        else:
            self._add(key, self._title(key), comment, [chain(symbol("heel"), number(heel))], heel, "deg")

    def area_check(self, key: str, curve: GzCurve, sentence: str) -> None:
        check = self.checks[key]
        if check.value is not None:
            start, end = check.extras["start"], check.extras["end"]
            comment = self.say(sentence, start=in_degrees(start), end=in_degrees(end))
            self._area(key, self._title(key), comment, "A", curve, start, end, check.value)

    def _area(
        self,
        key: str,
        title: str,
        comment: str,
        letter: str,
        curve: GzCurve,
        start: float,
        end: float,
        area: float,
        below: bool = False,
    ) -> None:
        """Simpson's first rule on a few ordinates, as a check by hand of the area that was found on many."""
        words, name = self.words, Piece(letter, letter)
        if end - start < 1e-6:
            self._add(key, title, words("criteria.no_area"), [chain(name, number(0.0))], 0.0, "m·rad")
            return
        if curve is self.curve and not self.writer.first_time(curve, f"area {start} {end}"):
            line = chain(name, self.writer.number(area, "m·rad"))
            self._add(key, title, f"{comment} {words('criteria.area_as_above')}", [line], area, "m·rad")
            return
        sign = -1 if below else 1
        height = "GZ" if curve is self.curve else words("criteria.arm_less_gz" if below else "criteria.gz_less_arm")
        sentence, simpson, table = by_simpson(
            words, letter, height, lambda heels: (sign * curve.over(heels)).tolist(), start, end
        )
        found = chain(name, self.writer.number(area, "m·rad"))
        self._add(key, title, f"{comment} {sentence}", [simpson, found], area, "m·rad", table)
