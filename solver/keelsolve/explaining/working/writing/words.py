"""Quantities, targets and unknowns in words. Directions are spelt out, so that no sign has to be read."""

from collections.abc import Sequence

from keelsolve.explaining.answer.expressions import sides_of
from keelsolve.explaining.working.writing.notation import Notation
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE, distinct, figure
from keelsolve.explaining.working.writing.peaks import PEAKS, Places
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.scalars.missing import known
from keelsolve.problem.grammar import SIGNS
from keelsolve.ship.trial import Key
from keelsolve.solving.question.dimensions import unit_of
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.expression import Expression, is_numeric
from keelsolve.solving.question.names import NamedUnknown
from keelsolve.solving.question.paths import Path
from keelsolve.solving.question.reading import Question
from keelsolve.solving.question.requirements import is_required
from keelsolve.solving.question.targets import Demand, Target


class Words(Notation):
    def __init__(self, question: Question) -> None:
        self.question = question
        report = question.problem.report
        units = [unknown.unit for unknown in question.unknowns] if report.units == "imperial" else ()
        super().__init__(report.language, report.units, question.ship.axes, units)
        self._demands: dict[Key, str] = {}

    def listed(self, parts: Sequence[str], most: int = 8) -> str:
        if len(parts) > most:
            parts = [*parts[: most - 1], self("word.others", count=len(parts) - most + 1)]
        return "".join(parts) if len(parts) < 2 else self("word.and", first=", ".join(parts[:-1]), last=parts[-1])

    def item(self, kind: str, name: str | None) -> str:
        """A weight, as a row of a table names it."""
        if name is None:
            return self.sentences[f"item.{kind}"]
        return self.sentences.get(f"item.{kind}_named", "{name}").replace("{name}", name)

    def directed(self, value: float, unit: str, axis: str | None) -> str:
        """A value in ship axes, with its direction in place of its sign."""
        if axis == "x" and self.axes.origin:
            value -= self.axes.origin
            place = self.directed(value, unit, "along")
            return self(f"direction.of_{self.axes.names.origin}", place=place) if abs(value) >= NEGLIGIBLE else place
        if axis is None or abs(value) < NEGLIGIBLE:
            return self.size(value, unit)
        return self(f"direction.{axis}_{'plus' if value > 0 else 'minus'}", size=self.size(abs(value), unit))

    def amount(self, name: str, value: float) -> str:
        """A quantity's value for a sentence."""
        symbol = SYMBOLS[name]
        if name in ("list", "trim") and abs(value) < 1e-6:
            return self(f"direction.no_{name}")
        return self.directed(self.rounded(value, symbol.unit), symbol.unit, symbol.axis)

    def noun(self, path: Path) -> str:
        if path.tank:
            return self(f"noun.tank_{path.name}", tank=path.tank.name)
        if path.hold:
            return self(f"noun.hold_{path.name}", hold=path.hold.id)
        if path.mark is not None:
            return self("noun.mark", mark=path.mark)
        if path.figure is not None:
            return self.sentences[f"survey.noun_{path.figure}"]
        if path.point is not None:
            return self("noun.point", point=path.point)
        if path.angle is not None:
            return self(f"noun.{path.name}_at", angle=figure(path.angle))
        return self.sentences[f"noun.{path.name}"]

    def value(self, path: Path, value: float) -> str:
        if path.text in SYMBOLS:
            return self.amount(path.text, value)
        return self.size(self.rounded(value, path.kind.unit), path.kind.unit)

    def demand(self, target: Target, demand: Demand, evaluation: Evaluation, place: int) -> str:
        if demand.key not in self._demands:
            self._demands[demand.key] = self._demand(target, demand, evaluation, place)
        return self._demands[demand.key]

    def _demand(self, target: Target, demand: Demand, evaluation: Evaluation, place: int) -> str:
        noun = self.noun(target.path)
        if demand.formula is None:
            return self(f"demand.fixed_{demand.key.tag}", noun=noun)
        before = evaluation.before(self.question.checkpoints[place])
        limit = target.limit(demand, evaluation.floated[place], before, evaluation.trial.values)
        if not known(limit) and demand.limits_change:
            return self._change(target, demand, evaluation, place)
        if not known(limit):
            return noun
        if demand.key.tag == "within":
            size = self.size(abs(limit - demand.offset), target.path.kind.unit)
            return self("demand.within", noun=noun, limit=size)
        if target.path.text in ("list", "trim") and not demand.sense and limit == 0:
            return self(f"demand.no_{target.path.text}")
        if (load := target.path.text.removesuffix("_at")) != target.path.text and load in PEAKS:
            side = "forward" if demand.sense > 0 else "aft" if demand.sense else "at"
            place_of = Places(self, self.question.ship.axes, self.question.ship.frames).full
            return self(f"demand.place_{side}", load=self(f"noun.{load}"), place=place_of(limit))
        axis = SYMBOLS[target.path.text].axis if target.path.text in SYMBOLS else None
        if axis == "x":
            limit, origin = limit - self.axes.origin, self.axes.origin
        else:
            origin = 0.0
        if axis and limit == 0 and demand.sense and not origin:
            return self(
                "demand.not_beyond",
                noun=noun,
                way=self(f"direction.{axis}_{'minus' if demand.sense > 0 else 'plus'}", size="").strip(),
            )
        sense = demand.sense * (-1 if axis and limit < 0 else 1)
        return f"{noun} {'≥' if sense > 0 else '≤' if sense < 0 else '='} {self.value(target.path, limit + origin)}"

    def _change(self, target: Target, demand: Demand, evaluation: Evaluation, place: int) -> str:
        """Of a limit that is `fixed` and so much more, where only the change is known."""
        change, kind = (
            target.allowed_change(demand, evaluation.floated[place], evaluation.trial.values),
            target.path.kind,
        )
        way = {"x": "along", "y": "y", "trim": "trim"}.get(kind.axis or "")
        sign = SIGNS[-demand.sense if way and change < 0 else demand.sense]
        amount = self.directed(self.rounded(change, kind.unit), kind.unit, way)
        return self("expression.change", noun=self.noun(target.path), sign=sign, limit=amount)

    def target(self, target: Target, evaluation: Evaluation, place: int) -> str:
        return self.listed(distinct([self.demand(target, one, evaluation, place) for one in target.demands]))

    def marked(self, demand: str, pointer: str) -> str:
        """It says so of one that is the vessel's own."""
        return self("expression.required", demand=demand) if is_required(pointer) else demand

    def stated(self, text: str, value: float | None, unit: str) -> str:
        """`a + b is 3000 t`."""
        if value is None:
            return self("expression.no_value", text=text)
        return self("expression.is", text=text, value=self.size(self.rounded(value, unit), unit))

    def standing(self, constraint: Expression, evaluation: Evaluation, place: int) -> str:
        """The value of each side that is more than a number."""
        written, unit = constraint.written, unit_of(constraint)
        sides = zip(written.sides, written.texts, sides_of(constraint, evaluation, place), strict=True)
        return self.listed([self.stated(text, value, unit) for side, text, value in sides if not is_numeric(side)])

    def unknown(self, unknown: NamedUnknown, value: float) -> str:
        """With its direction, where the request gave it one or it is a position."""
        size, use = self.size(value, unknown.unit), unknown.use
        if use is None or (axis := use.kind.axis) in (None, "z"):
            return size
        if use.parsed.names != (unknown.name,) or use.parsed.terms != (unknown.name,):
            return size
        if abs(value) < NEGLIGIBLE or use.parsed.expression({unknown.name: 1.0}) != 1:
            return size
        way = f"{'along' if axis == 'x' else axis}_{'plus' if use.sign * value > 0 else 'minus'}"
        said = self(f"direction.{way}", size=self.size(abs(value), unknown.unit))
        if use.frame:
            said = self("direction.of_frame", place=said, frame=use.frame)
        elif use.kind.position:
            origin = use.parsed.origin or (
                "midship" if use.parsed.direction else self.question.ship.source.axes.x_origin
            )
            said = self(f"direction.of_{origin}", place=said)
        return said if value > 0 else f"{size} ({said})"
