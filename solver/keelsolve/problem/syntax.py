"""Arithmetic as a request writes it, parsed into a tree. Nothing here is ever run as Python."""

import re
from collections.abc import Iterator

from msgspec import Struct

from keelsolve.problem.errors import quoted
from keelsolve.problem.units import UNITS, Unit

DEEPEST_BRACKETS = 30
LARGEST_NUMBER = 1e12
# In a target's limit: the quantity as it was before the changes.
FIXED = "fixed"

_EXPONENT = r"(?:[eE][-+]?[0-9]+)?"
_NUMBER = re.compile(rf"\s*((?:[0-9][0-9.,]*|\.[0-9]+){_EXPONENT})")
_NUMBER_WITH_NO_COMMA = re.compile(rf"\s*((?:[0-9][0-9.]*|\.[0-9]+){_EXPONENT})")
_SIGN = re.compile(r"\s*([-+*/(),])")
_QUOTED_ID = re.compile(r"""'([^']+)'|"([^"]+)\"""")
_NAME = re.compile(rf"\s*([^\W\d]\w*(?:\.(?:\w+|{_QUOTED_ID.pattern}))*)")
SPELLINGS = "|".join(map(re.escape, sorted(UNITS, key=len, reverse=True)))
_UNIT = re.compile(rf"\s*((?a:{SPELLINGS}))(?![\w(])", re.IGNORECASE)

_PART = r"[0-9][0-9.,]*"
_INCHES = rf"""(?P<minor>{_PART})(?:\s+(?P<top>[0-9]+)/(?P<bottom>[1-9][0-9]*))?\s*(?:inch(?:es)?\b|in\b|["″”]|''|’’)"""
_FEET = r"\s*(?P<major>[0-9]+)\s*(?:ft\.?|feet|foot|['′’])"
# In a value a hyphen may join the two, as drawings write them. In an expression it subtracts.
_FEET_AND_INCHES = {
    of_a_value: re.compile(_FEET + gap + _INCHES, re.IGNORECASE)
    for of_a_value, gap in ((True, r"[\s-]*"), (False, r"\s*"))
}
_DEGREES_AND_MINUTES = re.compile(
    rf"""\s*(?P<major>[0-9]+)\s*(?:[°º]|deg)\s*(?P<minor>{_PART})\s*(?:['′’](?!['’])|min\b)"""
    rf"""(?:\s*(?P<seconds>{_PART})\s*(?:["″”]|''|’’))?""",
    re.IGNORECASE,
)
_GROUPED_BY_POINT = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_DECIMAL_COMMA = re.compile(r"[0-9.]+,[0-9]+(?:[eE].*)?")


class GrammarError(ValueError):
    pass


class Numeral(Struct, frozen=True):
    """`value` is in the product's own unit. `spelling` is that of the `unit` which was written after it."""

    value: float
    unit: Unit | None = None
    spelling: str = ""


class Named(Struct, frozen=True):
    """Without the quotes round any id in it."""

    name: str


class Sum(Struct, frozen=True):
    """Each term is after its sign, `+` or `-`. A negation is a sum of one."""

    terms: tuple[tuple[str, "Node"], ...]


class Product(Struct, frozen=True):
    """Each factor is after its sign, `*` or `/`."""

    factors: tuple[tuple[str, "Node"], ...]


class Call(Struct, frozen=True):
    function: str
    arguments: tuple["Node", ...]


Node = Numeral | Named | Sum | Product | Call


def parts_of(node: Node) -> list[Node]:
    if type(node) is Sum:
        return [term for _, term in node.terms]
    if type(node) is Product:
        return [factor for _, factor in node.factors]
    return list(node.arguments) if type(node) is Call else []


def nodes_in(node: Node) -> Iterator[Node]:
    """All of a tree, each after its own parts."""
    for part in parts_of(node):
        yield from nodes_in(part)
    yield node


def number_in(text: str) -> float:
    digits, _, exponent = text.lower().partition("e")
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise GrammarError(f"{quoted(text)} is ambiguous. Write {whole} or {decimal}.")
    for group, point in ",.", ".,":
        plain = re.fullmatch(rf"[0-9]*[{point}]?[0-9]*", digits)
        grouped = re.fullmatch(rf"[1-9][0-9]{{0,2}}([{group}][0-9]{{3}})+([{point}][0-9]*)?", digits)
        if plain or grouped:
            number = float(f"{digits.replace(group, '').replace(point, '.')}e{exponent or 0}")
            if number > LARGEST_NUMBER:
                raise GrammarError(f"{quoted(text)} is past the limit of {LARGEST_NUMBER:g} for a number.")
            return number
    raise GrammarError(f"{quoted(text)} is not a number.")


class Parser:
    """Recursive descent. It stops at the first token that cannot go on with the arithmetic.

    A value has one unit, after all of it. Other text may call functions, and give each number a unit.
    Whatever `places` matches, such as `frame 42`, is one name.
    """

    def __init__(self, text: str, of_a_value: bool, places: re.Pattern[str] | None = None) -> None:
        self.text = text
        self.place = 0
        self.names: dict[str, None] = {}
        self.calls: list[Call] = []
        self.measures: list[Numeral] = []
        # Each number as it is written.
        self.numbers: list[str] = []
        # Of a value: the units of its numbers in two parts, such as `29 ft 6 in`.
        self.compounds: list[str] = []
        self._of_a_value = of_a_value
        self._places = places
        self._open_calls = 0

    def match(self, pattern: re.Pattern[str]) -> str | None:
        """Its first group, which is then passed."""
        if token := pattern.match(self.text, self.place):
            self.place = token.end()
            return token[1]
        return None

    def _take(self, signs: str) -> str | None:
        token = _SIGN.match(self.text, self.place)
        if token and token[1] in signs:
            self.place = token.end()
            return token[1]
        return None

    def sum(self, depth: int = 0) -> Node:
        if depth > DEEPEST_BRACKETS:
            raise GrammarError(f"Brackets are nested past the limit of {DEEPEST_BRACKETS}.")
        terms = [("+", self._product(depth))]
        while sign := self._take("+-"):
            terms.append((sign, self._product(depth)))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0][1]

    def _product(self, depth: int) -> Node:
        factors = [("*", self._factor(depth))]
        while sign := self._take("*/"):
            factors.append((sign, self._factor(depth)))
        return Product(tuple(factors)) if len(factors) > 1 else factors[0][1]

    def _factor(self, depth: int) -> Node:
        negative = False
        while sign := self._take("+-"):
            negative ^= sign == "-"
        atom = self._atom(depth)
        return Sum((("-", atom),)) if negative else atom

    def _atom(self, depth: int) -> Node:
        if self._places and (name := self.match(self._places)):
            self.names[name] = None
            return Named(name)
        if name := self.match(_NAME):
            if not self._of_a_value and self._take("("):
                return self._call(name, depth)
            if "." in name:
                name = _QUOTED_ID.sub(lambda id: id[1] or id[2], name)
            name = FIXED if name.lower() == FIXED else name
            self.names[name] = None
            return Named(name)
        if compound := self._compound():
            return compound
        if digits := self.match(_NUMBER_WITH_NO_COMMA if self._open_calls else _NUMBER):
            self.numbers.append(digits)
            return self._numeral(number_in(digits))
        if self._take("("):
            inner = self.sum(depth + 1)
            self._close()
            return inner
        rest = self.text[self.place :].strip()
        raise GrammarError(
            f"A number or a name is needed {f'at {quoted(rest)}' if rest else 'at the end'} of {quoted(self.text)}."
        )

    @property
    def decimal_comma(self) -> str | None:
        """The first of its numbers that has one."""
        return next(filter(_DECIMAL_COMMA.fullmatch, self.numbers), None)

    @property
    def doubtful_point(self) -> str | None:
        """The first of its numbers, such as 6.000, whose point may be meant to mark thousands."""
        return next(filter(_GROUPED_BY_POINT.fullmatch, self.numbers), None)

    def _compound(self) -> Numeral | None:
        """Feet and inches, or degrees, minutes and seconds."""
        if parts := _FEET_AND_INCHES[self._of_a_value].match(self.text, self.place):
            fraction = number_in(parts["top"]) / number_in(parts["bottom"]) if parts["top"] else 0.0
            spelling, rest = "ft", (number_in(parts["minor"]) + fraction) / 12
        elif parts := _DEGREES_AND_MINUTES.match(self.text, self.place):
            minutes, seconds = number_in(parts["minor"]), number_in(parts["seconds"] or "0")
            if max(minutes, seconds) >= 60:
                raise GrammarError(f"In {quoted(parts[0].strip())}, minutes and seconds must be under 60.")
            spelling, rest = "°", minutes / 60 + seconds / 3600
        else:
            return None
        self.place = parts.end()
        self.numbers.append(parts["minor"])
        number, unit = number_in(parts["major"]) + rest, UNITS[spelling]
        if self._of_a_value:
            self.compounds.append(spelling)
            return Numeral(number)
        self.measures.append(Numeral(number * unit.factor, unit, spelling))
        return self.measures[-1]

    def _numeral(self, number: float) -> Numeral:
        if self._of_a_value or not (spelling := self.match(_UNIT)):
            return Numeral(number)
        unit = UNITS[spelling.lower()]
        self.measures.append(Numeral(number * unit.factor, unit, spelling))
        return self.measures[-1]

    def _call(self, function: str, depth: int) -> Call:
        self._open_calls += 1
        arguments = [self.sum(depth + 1)]
        while self._take(","):
            arguments.append(self.sum(depth + 1))
        self._close()
        self._open_calls -= 1
        self.calls.append(Call(function, tuple(arguments)))
        return self.calls[-1]

    def _close(self) -> None:
        if not self._take(")"):
            is_comma = self._open_calls and self._take(",")
            hint = " Within a function's brackets, write decimals with a point." if is_comma else ""
            raise GrammarError(f"A bracket is not closed in {quoted(self.text)}.{hint}")
