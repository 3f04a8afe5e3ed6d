"""The working's LaTeX as MathML, in pieces that can wrap on a narrow page.

latex2mathml is slow and escapes nothing. So numbers and words are taken out first, each shape of formula is converted
once, and they are put back escaped.
"""

import re
from functools import lru_cache
from html import escape

from latex2mathml.converter import convert

_WORDS = r"\\(?P<font>text|mathrm|mathit)\{(?P<words>(?:[^{}\\]|\\[^A-Za-z]|\\text[a-z]+\{\}|\\cdot )*)\}"
_NUMBER = r"(?<![\^_])(?P<number>\d+(?:(?:\.|\\,|\{,\})\d+)*)"
_FILLING = re.compile(f"{_WORDS}|{_NUMBER}")
_ESCAPED = re.compile(r"\\(?:text([a-z]+)\{\}|(.))")
_NAMED = {"backslash": "\\", "asciitilde": "~", "asciicircum": "^"}
# Stand-ins are numbers that no formula holds, since every number of its own has been taken out.
_FIRST_SLOT = 900000
_SLOT = re.compile(r"<mn>(9\d{5})</mn>")
# Numbers and words. A term with more may be wider than a printed page.
_MOST_IN_A_LINE = 16
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_RELATIONS = frozenset(["=", r"\ge", r"\geq", r"\le", r"\leq", r"\lt", r"\gt", r"\approx", r"\Rightarrow", r"\implies"])
_DEPTH = {"{": 1, r"\left": 1, "(": 1, "}": -1, r"\right": -1, ")": -1}
_LAYOUT = re.compile(r"\\(?:begin|end)\{array\}(?:\{l\})?")
_POWER = re.compile(r"\^([234])")
_GREEK_CAPITAL = re.compile(r"<mi>(&#x00394;|&#x003A3;)</mi>")
_FUNCTION = re.compile(r"<mi>(sin|cos|tan|arctan|arcsin|min|max)</mi>")


def mathml(latex: str) -> str:
    fillings: list[str] = []

    def take_out(found: re.Match[str]) -> str:
        fillings.append(_element(found))
        return f"{{{_FIRST_SLOT + len(fillings) - 1}}}"

    parts = _SLOT.split(_typeset(_FILLING.sub(take_out, latex)))
    parts[1::2] = [fillings[int(slot) - _FIRST_SLOT] for slot in parts[1::2]]
    return "".join(parts)


def _element(found: re.Match[str]) -> str:
    if number := found["number"]:
        return "<mn>" + number.replace("\\,", "\u202f").replace("{,}", ",") + "</mn>"
    return _in_font(found["font"], found["words"])


@lru_cache(maxsize=1024)
def _in_font(font: str, latex: str) -> str:
    words = _ESCAPED.sub(lambda mark: _NAMED.get(mark[1], "") if mark[1] else mark[2], latex.replace("\\cdot ", "·"))
    if font == "mathit":
        return f'<mi class="name">{escape(words)}</mi>'
    if font == "mathrm" and (parts := re.fullmatch(r"(\w+?)_(\w)", latex)):
        return f"<msub>{_upright(parts[1])}{_upright(parts[2])}</msub>"
    if font == "mathrm":
        words = _POWER.sub(lambda power: "²³⁴"[int(power[1]) - 2], words)
    return _upright(words)


def _upright(words: str) -> str:
    """Not `mtext`, beside which browsers drop the space round an operator."""
    return '<mi mathvariant="normal">' + escape(words).replace(" ", "\N{NO-BREAK SPACE}") + "</mi>"


@lru_cache(maxsize=512)
def _typeset(shape: str) -> str:
    """A line breaks first before a relation, and then before a term."""
    lines = []
    for line in _LAYOUT.sub("", shape).replace("<", r"\lt ").replace(">", r"\gt ").split("\\\\"):
        sides = ("".join(map(_term, terms)) for terms in _split(line))
        lines.append(f"<div>{''.join(f'<span>{side}</span>' for side in sides if side)}</div>")
    return "".join(lines)


def _split(line: str) -> list[list[str]]:
    """Where a line of LaTeX may break: its sides, and the terms of each, at signs outside any bracket."""
    sides, depth, after_operand = [[""]], 0, False
    for token in _TOKEN.findall(line):
        if depth == 0 and token in _RELATIONS:
            sides.append(["{}"])
        elif token == "-" and not after_operand:
            # As a plain sign it would be spaced like a subtraction.
            token = "{-}"
        elif depth == 0 and after_operand and token in ("+", "-"):
            sides[-1].append("{}")
        sides[-1][-1] += token
        depth += _DEPTH.get(token, 0)
        if token != " ":
            after_operand = token not in _RELATIONS and token not in ("+", "-", "{-}", "(", "{", r"\times")
    return [[term for term in terms if term.strip()] for terms in sides]


def _term(latex: str) -> str:
    """Its slots are numbered afresh, so that like terms share one conversion."""
    slots: list[str] = []

    def renumber(slot: re.Match[str]) -> str:
        slots.append(slot[0])
        return str(_FIRST_SLOT + len(slots) - 1)

    converted = _converted(re.sub(r"9\d{5}", renumber, latex))
    if len(slots) > _MOST_IN_A_LINE:
        converted = converted.replace("<math>", '<math class="long">', 1)
    return _SLOT.sub(lambda slot: f"<mn>{slots[int(slot[1]) - _FIRST_SLOT]}</mn>", converted)


@lru_cache(maxsize=2048)
def _converted(latex: str) -> str:
    inner = convert(latex).partition(">")[2].replace("<mrow><mo>&#x02212;</mo></mrow>", _upright("−"))
    inner = _GREEK_CAPITAL.sub(r'<mi mathvariant="normal">\1</mi>', inner)
    return "<math>" + _FUNCTION.sub(r'<mi class="function">\1</mi>', inner)
