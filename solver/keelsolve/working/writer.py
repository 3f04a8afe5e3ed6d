"""Writes steps. Asked to show a quantity, it first shows whatever that was worked from, and nothing twice."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from keelsolve.algebra.missing import Missing
from keelsolve.algebra.ratio import Ratio
from keelsolve.answer.conditions import tidy
from keelsolve.problem.solution import Step, StepTable
from keelsolve.relations.printing import Piece
from keelsolve.relations.relation import Relation
from keelsolve.relations.sheet import Sheet
from keelsolve.relations.symbols import BEFORE, SYMBOLS
from keelsolve.working.numerals import expression, figure, latex_unit, rounded, with_unit
from keelsolve.working.words import Words

Explainer = Callable[["Writer", Sheet, str], None]

# By a rule's id, or for a given quantity by its name.
EXPLAINERS: dict[str, Explainer] = {}
# A place at midship is still worth showing.
_PLACES = frozenset({"lcf", "lcb", "mark_x", "other_mark_x"})
_SIGNS = {"=": "=", "≥": r"\geq", "≤": r"\leq"}


def explains(*keys: str) -> Callable[[Explainer], Explainer]:
    def register(explainer: Explainer) -> Explainer:
        EXPLAINERS.update(dict.fromkeys(keys, explainer))
        return explainer

    return register


def symbol(name: str) -> Piece:
    return Piece(SYMBOLS[name].label, SYMBOLS[name].latex)


def chain(*pieces: Piece, sign: str = "=") -> Piece:
    """`a = b = c`, without a link that only repeats the last."""
    kept = [piece for place, piece in enumerate(pieces) if not place or piece.text != pieces[place - 1].text]
    return Piece(f" {sign} ".join([p.text for p in kept]), f" {_SIGNS[sign]} ".join([p.latex for p in kept]))


class Writer:
    """`scope` starts each step's id, and `heading` its title."""

    def __init__(self, words: Words) -> None:
        self.words = words
        self.names = [unknown.name for unknown in words.question.unknowns]
        self.steps: list[Step] = []
        self.scope = "after"
        self.heading = ""
        # Whether the state is told apart from a later condition.
        self.changes = any(checkpoint.changes for checkpoint in words.question.checkpoints)
        # For a sheet in symbols, the same in numbers: what holds no unknown need not be checked again.
        self.twins: dict[int, Sheet] = {}
        self._shown: set[tuple[int, str]] = set()
        self._sheets: list[Sheet] = []
        self._ids: dict[str, int] = {}

    def first_time(self, sheet: Sheet, name: str) -> bool:
        key = id(sheet), name
        if key in self._shown:
            return False
        self._shown.add(key)
        # Holding the sheet keeps its id its own.
        self._sheets.append(sheet)
        return True

    def show(self, sheet: Sheet, name: str) -> None:
        if name.endswith(BEFORE) and sheet.start is not None:
            sheet, name = sheet.start, name[: -len(BEFORE)]
        if name not in sheet.plan.known or name in sheet.plan.zero or not self.first_time(sheet, name):
            return
        rule = sheet.plan.rules.get(name)
        if type(sheet[name]) is Missing:
            return
        if type(sheet[name]) is not Ratio and id(sheet) in self.twins:
            self.first_time(self.twins[id(sheet)], name)
        if explainer := EXPLAINERS.get(name if rule is None else rule.id):
            explainer(self, sheet, name)
        elif isinstance(rule, Relation):
            self.derive(sheet, rule)
        elif rule is not None:
            for need in rule.needs:
                self.show(sheet, need)
        elif "readings" in sheet and name in sheet["readings"].plan.rules:
            self.show(sheet["readings"], name)

    def derive(
        self, sheet: Sheet, relation: Relation, values: Mapping[str, Any] | None = None, comment: str = ""
    ) -> None:
        """A step for a relation, after those for its inputs. `values` stand in for the sheet's."""
        inputs = {name: values[name] if values and name in values else sheet[name] for name in relation.needs}
        short = relation.without(frozenset([name for name, value in inputs.items() if value == 0]) - _PLACES)
        if any(type(inputs[name]) is Missing for name in short.needs):
            return
        # A table of moments shows the mass too, so it goes first.
        for name in sorted(short.needs, key=lambda need: "moment" not in need):
            self.show(sheet, name)
        if short.equation.rhs.args:
            result = relation(inputs)
            comment = " ".join(filter(None, (self.words.sentences.get(f"relation.{relation.id}"), comment)))
            self.result(sheet, relation.name, result, self.worked(short, inputs), comment)

    def worked(self, relation: Relation, values: Mapping[str, Any]) -> tuple[Piece, Piece]:
        """A relation's right side in symbols, and with the numbers put in."""
        pieces = {name: expression(values[name], self.names, SYMBOLS[name].unit) for name in relation.needs}
        return relation.printed.in_symbols, relation.printed.fill(pieces)

    def result(
        self,
        sheet: Sheet,
        name: str,
        value: Any,
        links: Sequence[Piece] = (),
        comment: str = "",
        table: StepTable | None = None,
        lines: Sequence[Piece] = (),
    ) -> None:
        """A step that ends `symbol = links = value`, after any other `lines`."""
        quantity = SYMBOLS[name]
        last = chain(symbol(name), *links, expression(value, self.names))
        numeric = type(value) is not Ratio
        if numeric:
            text = with_unit(last.text, quantity.unit)
            if quantity.axis and abs(value) >= 5e-9:
                said = self.words.directed(
                    rounded(value, "deg") if quantity.unit == "deg" else value, quantity.unit, quantity.axis
                )
                plain = with_unit(figure(value), quantity.unit)
                text = text.removesuffix(plain) + (
                    said if said.startswith(plain) else self.words("word.or", first=plain, last=said)
                )
            last = Piece(text, last.latex + latex_unit(quantity.unit))
        title = self.words.sentences[f"title.{name}"]
        early = sheet.start is None and self.changes
        self.add(
            name,
            self.words("step.at_start", title=title) if early else title,
            comment,
            [*lines, last],
            self.words.question.ship.frame.out(name, value) if numeric else None,
            quantity.unit,
            table,
            early,
        )

    def add(
        self,
        id: str,
        title: str,
        comment: str = "",
        lines: Sequence[Piece] = (),
        value: float | None = None,
        unit: str | None = None,
        table: StepTable | None = None,
        early: bool = False,
    ) -> None:
        """`value` is in the vessel's axes. An `early` step is of the state."""
        id = f"{'before' if early else self.scope}.{id}"
        count = self._ids[id] = self._ids.get(id, 0) + 1
        rows = [line.latex for line in lines]
        latex = rows[0] if len(rows) == 1 else r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}"
        self.steps.append(
            Step(
                id if count == 1 else f"{id}.{count}",
                title if early or not self.heading else f"{self.heading}: {title}",
                "\n".join(filter(None, [comment, *[line.text for line in lines]])),
                comment or None,
                latex if lines else None,
                None if value is None else tidy(value),
                None if value is None else unit,
                table,
            )
        )
