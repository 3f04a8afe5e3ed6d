"""Reads a printed expression, such as `(5000 − 3.7x) / (8000 + x)`, as a person with a calculator would."""

import math
import re

NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?")
_TOKEN = re.compile(r"( *)(\d+(?:\.\d+)?|[^\W\d²³⁴½¼¾][^\W²³⁴½¼¾]*′?|\S)")
_FRACTIONS = {"½": 0.5, "¼": 0.25, "¾": 0.75, "π": math.pi}
_POWERS = {"²": 2, "³": 3, "⁴": 4}
_FUNCTIONS = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "arcsin": lambda sine: math.degrees(math.asin(sine)),
    "arctan": lambda slope: math.degrees(math.atan(slope)),
    "√": math.sqrt,
}
_CHOICES = {"min": min, "max": max}
_CLOSING = {"(": ")", "[": "]"}


class NotArithmetic(Exception):
    """It holds a symbol that is no unknown, or is no expression at all."""


def rounding(printed):
    """How far off a printed number may be. A short one, such as 12 or 0.5, is good to four digits."""
    value = float(printed)
    if not value:
        return 5e-9
    last_place = 0.5 * 10.0 ** -len(printed.partition(".")[2])
    return min(last_place, 0.5 * 10.0 ** (math.floor(math.log10(value)) - 3))


class Expression:
    """The longest start of `text` that is an expression. A unit or words may follow it."""

    def __init__(self, text, unknowns=()):
        self._tokens = [(bool(space), token) for space, token in _TOKEN.findall(text.strip())] + [(True, "")]
        self._unknowns, self._at = unknowns, 0
        self.numbers, self.names = [], set()
        self._value = self._sum()
        self.rest = " ".join(token for _, token in self._tokens[self._at :]).strip()

    def at(self, values):
        return self._value(values, [float(number) for number in self.numbers])

    def error(self, values):
        """The most that the rounding of its numbers can move it."""
        exact, value, error = [float(number) for number in self.numbers], self.at(values), 0.0
        for place, number in enumerate(self.numbers):
            moved = [*exact[:place], exact[place] + rounding(number), *exact[place + 1 :]]
            error += abs(self._value(values, moved) - value)
        return error

    def _peek(self):
        return self._tokens[self._at][1]

    def _take(self):
        if not (token := self._peek()):
            raise NotArithmetic
        self._at += 1
        return token

    def _sum(self):
        terms = [self._product()]
        while self._peek() in ("+", "−", "-"):
            terms.append(self._product())
        return lambda *given: sum(term(*given) for term in terms)

    def _product(self):
        factors = [(self._signed(), 1)]
        while self._peek() in ("×", "·", "/"):
            power = -1 if self._take() == "/" else 1
            factors.append((self._signed(), power))
        return lambda *given: math.prod(factor(*given) ** power for factor, power in factors)

    def _signed(self):
        if self._peek() in ("+", "−", "-"):
            sign, inner = 1 if self._take() == "+" else -1, self._signed()
            return lambda *given: sign * inner(*given)
        factors = [self._power()]
        # 12.2w and 3(x + 1) are products, and 12 m is not.
        while not self._tokens[self._at][0] and (self._peek() in ("(", "π", "√") or self._peek() in self._unknowns):
            factors.append(self._power())
        return lambda *given: math.prod(factor(*given) for factor in factors)

    def _power(self):
        inner = self._atom()
        if self._peek() == "°":
            self._take()
        power = _POWERS[self._take()] if self._peek() in _POWERS else 1
        return lambda *given: inner(*given) ** power

    def _atom(self):
        token = self._take()
        if token[0].isdecimal():
            place = len(self.numbers)
            self.numbers.append(token)
            return lambda _, numbers: numbers[place]
        if token in self._unknowns:
            self.names.add(token)
            return lambda values, _: values[token]
        if token in _FRACTIONS:
            return lambda *_: _FRACTIONS[token]
        if token in _FUNCTIONS:
            power = _POWERS[self._take()] if self._peek() in _POWERS else 1
            inner = self._atom() if self._peek() == "(" else self._power()
            return lambda *given: _FUNCTIONS[token](inner(*given)) ** power
        if token in _CHOICES and self._take() == "(":
            parts = [self._sum()]
            while self._take() == ",":
                parts.append(self._sum())
            return lambda *given: _CHOICES[token](part(*given) for part in parts)
        if token in _CLOSING or token == "|":
            inner = self._sum()
            if self._take() != _CLOSING.get(token, "|"):
                raise NotArithmetic
            return inner if token != "|" else lambda *given: abs(inner(*given))
        raise NotArithmetic


def read(text, unknowns=()):
    """None for a formula in symbols, or for words."""
    try:
        expression = Expression(text, unknowns)
    except NotArithmetic:
        return None
    return None if expression.rest.startswith(("±", "^")) else expression
