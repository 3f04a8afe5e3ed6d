"""The quantities of one condition: some given, the rest worked out on demand by whichever rule the data allow."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import Missing, needs_of
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.symbols import BEFORE
from keelsolve.geometry.afloat import Afloat, Balance
from keelsolve.geometry.shape import Shape
from keelsolve.geometry.upright import Upright
from keelsolve.language import Note
from keelsolve.physics.curves.curve import GzCurve
from keelsolve.physics.limit import Limit, first_breach
from keelsolve.physics.loading import Loading

T = TypeVar("T")
PIECES = "_pieces"
# The data of a condition by name: numbers, and its `Part`s.
Given: TypeAlias = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Procedure:
    """A rule that is no single formula: a table look-up, a root, a cut through the hull. It runs on known `needs`."""

    id: str
    name: str
    needs: tuple[str, ...]
    function: Callable[["Quantities"], object]

    def value_in(self, quantities: "Quantities") -> Scalar:
        for name in self.needs:
            if type(quantities[name]) is Missing:
                return self._lack_in(quantities)
        return self.function(quantities)  # type: ignore[return-value]

    def _lack_in(self, quantities: "Quantities") -> Scalar:
        return sum(quantities[need] for need in self.needs if type(quantities[need]) is Missing)


Rule = Relation | Procedure


def procedure(name: str, *needs: str, id: str = "") -> Callable[[Callable[["Quantities"], object]], Procedure]:
    return lambda function: Procedure(id or name, name, needs, function)


def held(*names: str) -> list[Procedure]:
    """These quantities stay as they were before the changes."""
    return [Procedure("held", name, (name + BEFORE,), _getter(name + BEFORE)) for name in names]


def same(name: str, source: str) -> Procedure:
    return Procedure("same", name, (source,), _getter(source))


def _getter(name: str) -> Callable[["Quantities"], object]:
    return lambda quantities: quantities[name]


@dataclass(eq=False)
class RuleBook:
    """Rules in order of preference. `sources` holds what a user could supply: a name for it, and its pointer."""

    rules: list[Rule]
    sources: dict[str, tuple[str, str]] = field(default_factory=dict)
    # Relations may work from these only where they are given: worked out, they would lead in a circle.
    only_observed: frozenset[str] = frozenset({"list"})


@dataclass(eq=False)
class Derivation:
    """Which rule gives each quantity, for one pattern of data."""

    rules: dict[str, Rule]
    known: frozenset[str]
    zero: frozenset[str]
    # Names that are simply read from the start, and what they are called there.
    earlier: dict[str, str]


@lru_cache(maxsize=2048)
def _derivation(
    book: RuleBook, names: tuple[str, ...], missing: tuple[str, ...], zeros: tuple[str, ...], start: Derivation | None
) -> Derivation:
    """Choose a rule for each quantity by forward chaining: each time, the first whose needs are known."""
    known, zero = set(names).difference(missing), set(zeros)
    if start:
        known |= {name + BEFORE for name in start.known}
        zero |= {name + BEFORE for name in start.zero}
    rules: dict[str, Rule] = {}
    waiting = [
        rule
        for rule in book.rules
        if isinstance(rule, Procedure) or known.issuperset(book.only_observed.intersection(rule.needs))
    ]
    while found := next(((rule, result) for rule in waiting if (result := _probe(rule, known, zero))), None):
        rule, result = found
        rules[rule.name] = rule
        known.add(rule.name)
        if result == "zero":
            zero.add(rule.name)
        waiting = [other for other in waiting if other.name != rule.name]
    earlier = {name + BEFORE: name for name in start.known} if start else {}
    earlier |= {name: name for name, rule in rules.items() if rule.id == "held"}
    return Derivation(rules, frozenset(known), frozenset(zero), earlier)


def _probe(rule: Rule, known: set[str], zero: set[str]) -> Literal["zero", "known"] | None:
    """Whether the rule can give its quantity. A factor of zero excuses the data that it multiplies."""
    if rule.name in known:
        return None
    if isinstance(rule, Procedure) or zero.isdisjoint(rule.needs):
        if not known.issuperset(rule.needs):
            return None
        return "zero" if rule.id in ("held", "same") and rule.needs[0] in zero else "known"
    samples = [0.0 if n in zero else 1.1 + 0.37 * i if n in known else Missing() for i, n in enumerate(rule.needs)]
    try:
        result = rule.function(*samples)
    except ZeroDivisionError:
        return None
    return None if type(result) is Missing else "zero" if result == 0 else "known"


# One object for each datum, so that sums of them are found again.
_lacking = cache(Missing)


class Part(Generic[T]):
    """Something that rules work from or give, and that is no number: a shape, a curve, a place in a table.

    It takes its turn in a derivation by its name, as a number does. Read it only where `has(name)`.
    """

    def __init__(self, name: str) -> None:
        self.name = name

    def __call__(self, quantities: Mapping[str, object]) -> T:
        return quantities[self.name]  # type: ignore[return-value]

    def __get__(self, quantities: "Quantities", _: type) -> T:
        return quantities[self.name]  # type: ignore[return-value]


class Quantities(dict[str, Scalar]):
    """`quantities[name]` is a number, an expression in the unknowns, or `Missing`. `name_0` is read from `start`."""

    __slots__ = ("book", "derivation", "limits", "notes", "start")
    derivation: Derivation

    loading = Part[Loading]("loading")
    curve = Part[GzCurve]("curve")
    # The drafts at her marks, where those are, and her unprotected openings as x, y and z; then all of them.
    marks = Part[Mapping[str, Scalar]]("marks")
    mark_positions = Part[Mapping[str, float]]("mark_positions")
    openings = Part[Mapping[str, tuple[float, float, float]]]("openings")
    all_openings = Part[Mapping[str, tuple[float, float, float]]]("all_openings")
    heeling_law = Part[str]("heeling_law")
    # Where another method, or drafts at marks, gave some of these: its working.
    readings = Part["Quantities"]("readings")
    # Of the direct method: her shape, it with this loading, as she lies, and upright.
    shape = Part[Shape]("shape")
    floating = Part[Afloat]("floating")
    lying = Part[Balance]("lying")
    level = Part[Upright]("level")

    def __init__(self, book: RuleBook, given: Given, start: "Quantities | None" = None) -> None:
        dict.__init__(self, given)
        self.book = book
        self.start = start
        missing: tuple[str, ...] = ()
        zeros: tuple[str, ...] = ()
        for name, value in given.items():
            if type(value) is Missing:
                missing += (name,)
            elif value == 0.0:
                zeros += (name,)
        self.derivation = _derivation(book, tuple(given), missing, zeros, None if start is None else start.derivation)
        self.limits: dict[str, Limit] = {}
        self.notes: list[Note] = []

    def __missing__(self, name: str) -> Scalar:
        derivation = self.derivation
        if name in derivation.earlier:
            value = self.start[derivation.earlier[name]]  # type: ignore[index]
        elif rule := derivation.rules.get(name):
            try:
                value = rule.value_in(self)
            except ZeroDivisionError:
                value = Missing()
        elif self.start is not None and name.endswith(BEFORE):
            value = self.start[name[: -len(BEFORE)]]
        elif name in self.book.sources:
            return _lacking(self.book.sources[name])
        else:
            return self._lack(name)
        self[name] = value
        return value

    def _lack(self, name: str) -> Missing:
        """What a user would have to add for this quantity: the least that any of its rules asks."""
        # Rules run both ways, so mark this one as under way.
        self[name] = circular = Missing(*[(name, str(place)) for place in range(9)])
        try:
            lacks = [self._lack_of(rule) for rule in self.book.rules if rule.name == name and self._may_use(rule)]
        finally:
            del self[name]
        lacks = [lack for lack in lacks if circular.needs[0] not in lack.needs]
        return min(lacks, key=lambda lack: len(lack.needs), default=Missing((name, "/vessel")))

    def _may_use(self, rule: Rule) -> bool:
        return isinstance(rule, Procedure) or not any(
            name in self.derivation.rules for name in self.book.only_observed.intersection(rule.needs)
        )

    def _lack_of(self, rule: Rule) -> Missing:
        if isinstance(rule, Relation):
            with suppress(ZeroDivisionError):
                if type(result := rule(self)) is Missing:
                    return result
        needs = [need for name in rule.needs for need in needs_of(self[name])]
        return Missing(*dict.fromkeys(needs))

    def has(self, name: str) -> bool:
        return name in self.derivation.known and type(self[name]) is not Missing

    def pieces(self, name: str) -> Sequence[Scalar]:
        """Smoother values whose greatest is this quantity, where a rule gives `NAME_pieces`. Their count is fixed."""
        return self[name + PIECES] if self.has(name + PIECES) else ()  # type: ignore[return-value]

    def aside(self, name: str) -> Scalar:
        """A quantity that the answer does not rest on: beyond its table it is missing, and sets no limit."""
        if name not in self.derivation.known:
            return Missing()
        looked_up, limits, notes = name in self, self.limits.copy(), self.notes.copy()
        value = self[name]
        if self.breach():
            value = Missing()
        if not looked_up:
            self.pop(name, None)
        self.limits, self.notes = limits, notes
        return value

    def without(self, names: Iterable[str], loading: Loading) -> "Quantities":
        """A copy in which just these are worked afresh, from another loading with the same totals."""
        other = Quantities.__new__(Quantities)
        other.update(self)
        other["loading"] = loading  # type: ignore[assignment]
        other.book, other.start, other.derivation = self.book, self.start, self.derivation
        other.limits, other.notes = self.limits.copy(), []
        for name in names:
            other.pop(name, None)
        return other

    def determined(self, names: Iterable[str]) -> Given:
        known = self.derivation.known
        return {name: value for name in filter(known.__contains__, names) if type(value := self[name]) is not Missing}

    def find_limits(self) -> None:
        """Float her, which records in `limits` how near she is to sinking, capsizing and the edges of her data."""
        self["afloat"]

    def breach(self) -> Limit | None:
        """The first limit that she is beyond, of those met with so far."""
        return first_breach(self.limits.values()) if self.limits else None
