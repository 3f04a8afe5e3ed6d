"""What text in a request may be: a value, `arithmetic [unit] [direction]`; an expression; or a comparison of two."""

import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache

from msgspec import Struct

from keelsolve.problem.errors import quoted
from keelsolve.problem.limits import limit_on
from keelsolve.problem.syntax import LARGEST_NUMBER as LARGEST_NUMBER
from keelsolve.problem.syntax import SPELLINGS, Call, Named, Node, Numeral, Parser, Product, Sum
from keelsolve.problem.syntax import GrammarError as GrammarError
from keelsolve.problem.units import DIRECTIONS, INDONESIAN_DIRECTIONS, UNITS, WORDS, Unit

MOST_CHARACTERS = limit_on("VALUE_CHARACTERS", 500)

Compiled = Callable[[Mapping[str, float]], float]

NAME = re.compile(r"[^\W\d]\w*")
_UNSEEN = str.maketrans({"\u200b": "", "\ufeff": ""})
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "×": "*", "÷": "/", "·": "."}) | _UNSEEN
_ENGLISH = "|".join(name.replace("by", "by(?:the)?") for name in DIRECTIONS)
_ORIGINS = "a?midships?|ap|fp|lcf"
# "Dari buritan" is from the stern, and no direction. So `dari` stands only before an origin.
_INDONESIAN = "(?:ke|di)?(?:arah|sebelah|sisi|lambung)?(?P<arah>{})".format("|".join(INDONESIAN_DIRECTIONS))
_TAIL = re.compile(
    f"(?P<unit>{SPELLINGS})?(?:"
    f"(?:to|the)*(?:(?P<direction>{_ENGLISH})(?:(?:of|from)(?:the)?(?P<origin>{_ORIGINS}))?)?"
    f"|{_INDONESIAN}(?:(?:dari)?(?P<asal>{_ORIGINS}|tengahkapal))?)"
)
_DIRECTION = re.compile(f"(?:to|the)*(?:{_ENGLISH})|{_INDONESIAN}")
# Each is two words, and so can be no name.
_PHRASES = {"tengah kapal": "midship", "lunas rata": "even keel"}
SIGNS = {1.0: "≥", -1.0: "≤", 0.0: "="}
_SENSES = {"<=": -1.0, "=<": -1.0, "≤": -1.0, ">=": 1.0, "=>": 1.0, "≥": 1.0, "==": 0.0, "=": 0.0}
_COMPARISON = re.compile(rf"\s*({'|'.join(_SENSES)}|<|>)")
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Parsed(Struct, frozen=True):
    expression: Compiled
    names: tuple[str, ...] = ()
    # The names that are only added or subtracted, and so are in the unit of the whole.
    terms: tuple[str, ...] = ()
    unit: Unit | None = None
    direction: str | None = None
    origin: str | None = None
    word: str | None = None
    tree: Node | None = None
    # The word for its direction, where that is Indonesian.
    indonesian: str | None = None
    # A number in it such as 4,5, and one such as 6.000.
    decimal_comma: str | None = None
    doubtful_point: str | None = None


@lru_cache(maxsize=4096)
def parse(text: str) -> Parsed:
    text = _plain(text, "a value")
    if word := WORDS.get(_squeezed(text)) or _PHRASES.get(" ".join(text.lower().split())):
        return Parsed(_constant(0.0), word=word)
    parser = Parser(text, of_a_value=True)
    tree = parser.sum()
    rest = text[parser.place :]
    tail = _TAIL.fullmatch("".join(set(parser.compounds)) + _squeezed(rest))
    if tail is None:
        raise GrammarError(
            f"{quoted(rest.strip() or text)} in {quoted(text)} is no unit or direction. "
            "Write `expression [unit] [direction]`, as in '2 * x' or '6.1 m port'."
        )
    direction = tail["direction"] and tail["direction"].replace("the", "", tail["direction"].startswith("bythe"))
    return Parsed(
        _compiled(tree),
        tuple(parser.names),
        _terms(tree),
        UNITS.get(tail["unit"]),
        INDONESIAN_DIRECTIONS[tail["arah"]][0] if tail["arah"] else direction,
        WORDS.get(tail["asal"], "midship") if tail["asal"] else WORDS.get(tail["origin"]),
        tree=tree,
        indonesian=tail["arah"],
        decimal_comma=parser.decimal_comma,
        doubtful_point=parser.doubtful_point,
    )


def _plain(text: str, what: str) -> str:
    if len(text) > MOST_CHARACTERS:
        raise GrammarError(f"{len(text):,} characters are past the limit of {MOST_CHARACTERS} for {what}.")
    return text.translate(_TYPOGRAPHY)


def _squeezed(text: str) -> str:
    return "".join(text.lower().split())


def _constant(number: float) -> Compiled:
    return lambda values: number


def _compiled(node: Node) -> Compiled:
    """A value is worked out in every trial, so its tree is walked only once."""
    if type(node) is Named:
        return operator.itemgetter(node.name)
    if type(node) is Numeral:
        return _constant(node.value)
    assert isinstance(node, Sum | Product)
    (lead, head), *tail = node.terms if isinstance(node, Sum) else node.factors
    first, rest = _compiled(head), [(OPERATORS[sign], _compiled(operand)) for sign, operand in tail]
    if lead == "-":
        return lambda values: -first(values)

    def evaluate(values: Mapping[str, float]) -> float:
        result = first(values)
        for operate, operand in rest:
            result = operate(result, operand(values))
        return result

    return evaluate


def _terms(node: Node) -> tuple[str, ...]:
    if type(node) is Sum:
        return tuple(name for _, term in node.terms for name in _terms(term))
    return (node.name,) if type(node) is Named else ()


class Written(Struct, frozen=True):
    """An expression, or two with the `sense` of their comparison: +1 for ≥, −1 for ≤, 0 for =.

    `calls` and `measures` are its functions and its numbers with a unit, each after any that it holds.
    """

    sides: tuple[Node, ...]
    texts: tuple[str, ...]
    sense: float
    names: tuple[str, ...]
    calls: tuple[Call, ...]
    measures: tuple[Numeral, ...]
    decimal_comma: str | None
    doubtful_point: str | None

    @property
    def text(self) -> str:
        """Tidied, for a sentence."""
        return f" {SIGNS[self.sense]} ".join(self.texts)


@lru_cache(maxsize=1024)
def parse_expression(text: str, compares: bool = False, places: re.Pattern[str] | None = None) -> Written:
    parser = Parser(_plain(text, "an expression"), of_a_value=False, places=places)
    # Each side keeps its own spelling, so it must keep its place too.
    text = text.translate(_UNSEEN)
    sides, texts, sign = [parser.sum()], [text[: parser.place]], "="
    if compares:
        sign = parser.match(_COMPARISON) or ""
        if sign in ("<", ">"):
            raise GrammarError(f"Write `{sign}=` for `{sign}`: an answer may lie on its limit.")
        if not sign:
            raise GrammarError(_stray(parser) or f"{quoted(text)} compares nothing. Write `=`, `<=` or `>=` in it.")
        start = parser.place
        sides.append(parser.sum())
        texts.append(text[start : parser.place])
    if parser.match(_COMPARISON):
        raise GrammarError(
            "A constraint makes one comparison. Write each as a constraint of its own."
            if compares
            else f"{quoted(text)} must be an expression, with no comparison."
        )
    if fault := _stray(parser):
        raise GrammarError(fault)
    return Written(
        tuple(sides),
        tuple(" ".join(one.split()) for one in texts),
        _SENSES[sign],
        tuple(parser.names),
        tuple(parser.calls),
        tuple(parser.measures),
        parser.decimal_comma,
        parser.doubtful_point,
    )


def _stray(parser: Parser) -> str | None:
    """Why the text goes on where the arithmetic has ended, if it does."""
    if not (rest := parser.text[parser.place :].strip()):
        return None
    if _DIRECTION.match(_squeezed(rest)):
        hint = "An expression takes no direction: give it a sign, in the vessel's axes."
    else:
        hint = "Join numbers and names with + - * /. Only a number takes a unit."
    return f"{quoted(rest)} in {quoted(parser.text)} is not understood. {hint}"
