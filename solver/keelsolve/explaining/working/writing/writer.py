"""Writes steps. Asked to show a quantity, it first shows whatever that was worked from, and nothing twice."""

from collections import ChainMap
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache
from math import isclose
from operator import attrgetter

from msgspec import Struct

from keelsolve.explaining.answer.conditions import tidy
from keelsolve.explaining.working.writing.algebra import reads_alike
from keelsolve.explaining.working.writing.lines import Lines
from keelsolve.explaining.working.writing.lines import chain as chain
from keelsolve.explaining.working.writing.lines import symbol as symbol
from keelsolve.explaining.working.writing.numerals import NEGLIGIBLE
from keelsolve.explaining.working.writing.words import Words
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.restating import MASS_OF, SIZE
from keelsolve.formulas.scalars.missing import Missing
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language.imperial import renamed
from keelsolve.physics.quantities import PIECES, Quantities
from keelsolve.problem.solution import Step, StepTable

Explainer = Callable[["Writer", Quantities, str], None]

# By a rule's id, or for a given quantity by its name.
EXPLAINERS: dict[str, Explainer] = {}
_CHANGES = attrgetter("changes")
_SIGNS = {"=": "=", "≥": r"\geq", "≤": r"\leq"}


def explains(*keys: str) -> Callable[[Explainer], Explainer]:
    def register(explainer: Explainer) -> Explainer:
        EXPLAINERS.update(dict.fromkeys(keys, explainer))
        return explainer

    return register


def compared(left: Piece, sign: str, right: Piece) -> Piece:
    """`a ≤ b`, or just `a` if they read the same."""
    if left.text == right.text:
        return Piece(left.text, left.latex)
    return Piece(f"{left.text} {sign} {right.text}", f"{left.latex} {_SIGNS[sign]} {right.latex}")


@cache
def _in_order(relation: Relation) -> list[str]:
    """A table of moments shows the mass too, so it goes first."""
    return sorted((need.removesuffix(SIZE) for need in relation.needs), key=lambda need: "moment" not in need)


def _with_stand_ins(quantities: Quantities, relation: Relation, values: Mapping[str, Scalar]) -> dict[str, Scalar]:
    return {name: values[name] if name in values else quantities[name] for name in relation.needs}


class Gathered(Struct, frozen=True, gc=False):
    """A step that is held back, to be joined to others."""

    id: str
    title: str
    lines: Sequence[Piece]
    value: float | None
    unit: str | None


class Writer(Lines):
    """`scope` starts each step's id, and `heading` its title."""

    def __init__(self, words: Words) -> None:
        super().__init__(words)
        self.steps: list[Step] = []
        self.scope = "after"
        self.heading = ""
        # Whether the state is told apart from a later condition.
        self.changes = any(map(_CHANGES, words.question.checkpoints))
        # For a condition in symbols, the same in numbers: what holds no unknown need not be checked again.
        self.twins: dict[int, Quantities] = {}
        self._shown: dict[tuple[int, str], object] = {}
        self.in_symbols: dict[int, Quantities] = {}
        self.answers: dict[int, float] = {}
        # The targets that had an equation, each by its checkpoint and pointer, with its left side where that is plain.
        self.equated: dict[tuple[int, str], Scalar | None] = {}
        # While this is a list, steps with no table go to it.
        self.gathered: list[Gathered] | None = None
        # The checkpoints whose shear and bending are worked row by row.
        self.strength_in_full: Collection[int] = ()
        # For a holed condition, the box whose formulas stand for it.
        self.boxes: dict[int, Quantities] = {}
        self._ids: dict[str, int] = {}

    def introduce(self, name: str, unit: str, value: float) -> None:
        """A variable of the working's own, which comes after the unknowns."""
        index = len(self.names.unknowns)
        self.names.unknowns += (name,)
        self.words.unknown_units = (*self.words.unknown_units, unit)
        self.answers[index], self.algebra.answers[index] = value, self.words.shown(value, unit)

    def first_time(self, subject: object, name: str) -> bool:
        if (key := (id(subject), name)) in self._shown:
            return False
        # Holding it keeps its id its own.
        self._shown[key] = subject
        return True

    def show(self, quantities: Quantities, name: str) -> None:
        derivation = quantities.derivation
        if name not in derivation.known or name in derivation.zero:
            return
        if name in derivation.earlier:
            assert quantities.start is not None
            self.show(quantities.start, derivation.earlier[name])
            return
        if (key := (id(quantities), name)) in self._shown:
            return
        rule = derivation.rules.get(name)
        explainer = EXPLAINERS.get(name if rule is None else rule.id)
        if rule is None and name == "gm" and "inclining" in quantities:
            explainer = EXPLAINERS["inclining"]
        if not (rule or explainer or "readings" in quantities):
            return
        self._shown[key] = quantities
        try:
            if (kind := type(quantities[name])) is Missing:
                return
        except NotAlgebraic:
            # Which of its pieces is the greatest cannot be said in symbols, but each of them can.
            self.show(quantities, name + PIECES)
            return
        if (twin := self.twins.get(key[0])) is not None:
            self.in_symbols[id(twin)] = quantities
            if kind is not Ratio:
                self.first_time(twin, name)
        elif key[0] in self.in_symbols and self._put_back(quantities, name):
            return
        if explainer:
            explainer(self, quantities, name)
        elif isinstance(rule, Relation):
            self.derive(quantities, rule)
        elif rule is not None:
            for need in rule.needs:
                self.show(quantities, need)
        elif name in quantities.readings.derivation.rules:
            self.show(quantities.readings, name)

    def _put_back(self, quantities: Quantities, name: str) -> bool:
        """What was worked in symbols is not worked again: the answer goes into its expression."""
        twin = self.in_symbols[id(quantities)]
        if (id(twin), name) not in self._shown or (found := twin.get(name)) is None:
            return False
        if type(found) is not Ratio:
            return True
        value = quantities[name]
        if not isclose(found.at([*self.answers.values()]), value, rel_tol=1e-6, abs_tol=1e-6):
            return False
        if not self.first_time(twin, f"{name} put back"):
            return True
        link = self.algebra.put_back(found, name, twin[MASS_OF[name]] if name in MASS_OF else 0.0)
        if name != "added" or " " in link.text:
            self.result(quantities, name, value, [link], self.words.sentences["step.put_in"])
        return True

    def derive(
        self, quantities: Quantities, relation: Relation, values: Mapping[str, Scalar] | None = None, comment: str = ""
    ) -> Scalar:
        """Its result, and a step after those for its inputs. `values` stand in for the condition's own."""
        inputs = _with_stand_ins(quantities, relation, values) if values else quantities
        whole, own = relation, inputs
        if self.words.own_axes:
            relation = self.words.restated(whole)
            inputs = self.words.inputs(relation, ChainMap(dict(values or {}), quantities))
        zeros, lacks = [], []
        for name in relation.needs:
            if type(value := inputs[name]) is Missing:
                lacks.append(name)
            elif type(value) is not Ratio and abs(value) < 1e-12:
                zeros.append(name)
        short = relation.without(frozenset(zeros)) if zeros else relation
        if lacks and not set(lacks).isdisjoint(short.needs):
            return Missing()
        for name in _in_order(short):
            self.show(quantities, name)
        derived = not values and quantities.derivation.rules.get(relation.name) is whole
        result = quantities[relation.name] if derived else whole(own)
        if short.is_worked:
            if about := self.words.sentences.get(f"relation.{relation.id}"):
                comment = f"{about} {comment}" if comment else about
            comment, lines = self.if_empirical(short, inputs, comment) if self.words.imperial else (comment, [])
            self.result(
                quantities, relation.name, result, self._links(short, inputs, own, result), comment, None, lines
            )
        return result

    def links(self, relation: Relation, values: Mapping[str, Scalar], result: Scalar) -> Sequence[Piece]:
        """As `worked`. A `result` with an unknown in it is from then on printed with its fractions kept."""
        restated = self.words.restated(relation)
        return self._links(restated, self.words.inputs(restated, values), values, result)

    def before_collecting(self, relation: Relation, values: Mapping[str, Scalar]) -> Sequence[Piece]:
        """As `links`, for a result that is from then on printed with its terms collected."""
        restated = self.words.restated(relation)
        inputs = self.words.inputs(restated, values)
        is_algebra = Ratio in map(type, inputs.values())
        found = self.algebra.substituted(restated, inputs, values, self.number) if is_algebra else None
        return found[:2] if found else self._filled(restated, inputs)

    def _links(
        self, relation: Relation, inputs: Mapping[str, Scalar], own: Mapping[str, Scalar], result: Scalar
    ) -> Sequence[Piece]:
        if type(result) is not Ratio or not (found := self.algebra.substituted(relation, inputs, own, self.number)):
            return self._filled(relation, inputs)
        formula, filled, form = found
        return (formula,) if reads_alike(filled, self.algebra.keep(result, relation.name, form)) else (formula, filled)

    def result(
        self,
        quantities: Quantities,
        name: str,
        value: Scalar,
        links: Sequence[Piece] = (),
        comment: str = "",
        table: StepTable | None = None,
        lines: Sequence[Piece] = (),
        title: str = "",
    ) -> None:
        """A step that ends `symbol = links = value`, after any other `lines`."""
        unit, axis = SYMBOLS[name].unit, SYMBOLS[name].axis
        mass = quantities[MASS_OF[name]] if name in MASS_OF and self.words.axes.origin else 0.0
        last, shown = self.line(name, value, links, mass), None
        if type(value) is not Ratio:
            shown = self.words.in_axes(value, name, mass) if self.words.own_axes else value
            if axis:
                last = self._directed(last, value, shown, unit, axis)
            elif type(shown) is Ratio:
                shown = None
        title = title or self.words.sentences[f"title.{name}"]
        if early := quantities.start is None and self.changes:
            title = self.words("step.at_start", title=title)
        self.add(name, title, comment, [*lines, last], shown, unit, table, early)

    def _directed(self, line: Piece, value: float, shown: float, unit: str, axis: str) -> Piece:
        """With its direction in words."""
        if abs(shown) < NEGLIGIBLE:
            return line
        said = self.words.directed(self.words.rounded(value, unit) if unit == "deg" else value, unit, axis)
        plain = self.words.size(shown, unit)
        words = (said if said.startswith(plain) else self.words("word.or", first=plain, last=said)).removeprefix(plain)
        return Piece(line.text + words, rf"{line.latex}\text{{{words}}}")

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
        """`value` is metric, and in the vessel's axes. An `early` step is of the state."""
        if self.gathered is not None and lines and not (table or early):
            self.gathered.append(Gathered(id, title, lines, value, unit))
            return
        id = f"{'before' if early else self.scope}.{id}"
        count = self._ids[id] = self._ids.get(id, 0) + 1
        if count > 1:
            id = f"{id}.{count}"
        if self.heading and not early:
            title = f"{self.heading}: {title}"
        text, latex = comment, None
        for line in lines:
            if self.words.imperial:
                line = Piece(renamed(line.text), renamed(line.latex))
            text = f"{text}\n{line.text}" if text else line.text
            latex = line.latex if latex is None else rf"{latex} \\ {line.latex}"
        if len(lines) > 1:
            latex = rf"\begin{{array}}{{l}} {latex} \end{{array}}"
        value, unit = (None, None) if value is None else (tidy(value), unit)
        self.steps.append(Step(id, title, text, comment or None, latex, value, unit, table))
