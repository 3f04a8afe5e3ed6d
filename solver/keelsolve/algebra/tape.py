"""A number that writes down what is done with it, so that the same can be done quickly with other numbers.

A tape holds each operation, and the way that each comparison fell. Other numbers for which they all fall the same way
would have gone through the very same operations, so replaying gives their results to the last bit.
"""

import operator
from collections.abc import Callable
from typing import Any, NoReturn

from keelsolve.algebra.lanes import Apart, StandIn, placeholder_for

_LONGEST_TAPE = 4000
# Numbers that the working prints differently from others.
PLAIN_TEXTS = ("0", "1")

# A function, the places of its two arguments, and what it must give if it is a comparison.
Operation = tuple[Callable[[Any, Any], Any], int, int, bool | None]


class Tape:
    """Places from 0 hold the inputs and then each result. Places below 0 hold constants, last first."""

    def __init__(self, inputs: list[float]) -> None:
        self.values: list[Any] = list(inputs)
        self.constants: list[Any] = []
        self.operations: list[Operation] = []
        # The places of the numbers that were put into words, without their signs.
        self.texts: list[int] = []
        self._places: dict[object, int] = {}

    def apply(self, function: Callable[[Any, Any], Any], first: Any, second: Any, guard: bool = False) -> "Recorded":
        key = function, self._place(first), self._place(second)
        if key not in self._places:
            if len(self.operations) == _LONGEST_TAPE:
                raise Apart
            try:
                value = function(*(one.value if type(one) is Recorded else one for one in (first, second)))
            except ArithmeticError:
                raise Apart from None
            self._places[key] = len(self.values)
            self.values.append(value)
            self.operations.append((*key, value if guard else None))
        return Recorded(self, self._places[key])

    def holds(self, comparison: Callable[[Any, Any], Any], first: Any, second: Any) -> bool:
        return bool(self.apply(comparison, first, second, guard=True).value)

    def _place(self, operand: Any) -> int:
        if type(operand) is Recorded:
            return operand.place
        key = type(operand), repr(operand)
        if key not in self._places:
            self.constants.append(operand)
            self._places[key] = -len(self.constants)
        return self._places[key]

    def words(self, text: "Recorded") -> str:
        """A placeholder for a number's text. Two are the same just where their texts are. The sign stays outside."""
        sign = text.value[0] if self.holds(str.startswith, text, ("−", "-")) else ""
        digits = self.apply(str.removeprefix, text, sign) if sign else text
        if digits.place not in self.texts:
            self.texts.append(digits.place)
        first = next(number for number, place in enumerate(self.texts) if self.values[place] == digits.value)
        return sign + (digits.value if digits.value in PLAIN_TEXTS else placeholder_for(first))


def replayed(operations: list[Operation], inputs: list[float], constants: list[Any]) -> list[Any] | None:
    """Every place's value, or None if a comparison falls the other way. `constants` are last first."""
    values = inputs + [None] * len(operations) + constants
    try:
        for place, (function, first, second, outcome) in enumerate(operations, len(inputs)):
            values[place] = value = function(values[first], values[second])
            if outcome is not None and value is not outcome:
                return None
    except (ArithmeticError, ValueError, TypeError):
        return None
    return values


def _arithmetic(operation: Callable[[Any, Any], Any], reflected: bool = False) -> Callable[["Recorded", Any], Any]:
    def method(self: "Recorded", other: Any) -> Any:
        if not isinstance(other, float | int):
            return NotImplemented
        return self.tape.apply(operation, *((other, self) if reflected else (self, other)))

    return method


def _comparison(operation: Callable[[Any, Any], Any]) -> Callable[["Recorded", Any], Any]:
    def method(self: "Recorded", other: Any) -> Any:
        return self.tape.holds(operation, self, other) if isinstance(other, float | int) else NotImplemented

    return method


def _absolute(value: float, _: None) -> float:
    return abs(value)


class Recorded(StandIn):
    __slots__ = ("place", "tape")

    def __init__(self, tape: Tape, place: int) -> None:
        self.tape = tape
        self.place = place

    @property
    def value(self) -> Any:
        return self.tape.values[self.place]

    __add__, __radd__ = _arithmetic(operator.add), _arithmetic(operator.add, True)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(operator.sub, True)
    __mul__, __rmul__ = _arithmetic(operator.mul), _arithmetic(operator.mul, True)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv), _arithmetic(operator.truediv, True)
    __pow__ = _arithmetic(operator.pow)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)

    def __neg__(self) -> "Recorded":
        return self.tape.apply(operator.mul, self, -1.0)

    def __abs__(self) -> "Recorded":
        return self.tape.apply(_absolute, self, None)

    def __bool__(self) -> bool:
        return self.tape.holds(operator.ne, self, 0.0)

    def __round__(self, digits: int | None = None) -> "Recorded":
        return self.tape.apply(round, self, digits)

    def __format__(self, specification: str) -> str:
        return self.tape.words(self.tape.apply(format, self, specification))

    def through(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        if len(arguments) > 2:
            raise Apart
        first, second = arguments if len(arguments) == 2 else (function, arguments[0])
        result = self.tape.apply(function if len(arguments) == 2 else operator.call, first, second)
        kind = type(result.value)
        if kind not in (float, str):
            raise Apart
        self.tape.holds(isinstance, result, kind)
        return result if kind is float else self.tape.words(result)

    def _needs_its_own_number(self, *_: object, **__: object) -> NoReturn:
        raise Apart

    # With no hash it enters no cache, and so does not outlive its tape.
    __float__ = __hash__ = __array__ = __repr__ = __reduce_ex__ = _needs_its_own_number
