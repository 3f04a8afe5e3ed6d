"""A relation is one SymPy equation. Its function, its rearrangements and its printed form all come from it."""

from collections.abc import Callable, Mapping
from functools import cached_property
from operator import itemgetter

import sympy
from sympy import Add, Mul, Pow

from keelsolve.formulas import printing
from keelsolve.formulas.scalars import functions
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.formulas.symbols import Expr

_FUNCTIONS = {name: getattr(functions, name) for name in ("sin", "cos", "tan", "asin", "atan", "sqrt")}


class Relation:
    """`subject = expression`. Build the expression under `sympy.evaluate(False)`, so that it prints as written."""

    def __init__(self, id: str, subject: Expr, expression: Expr, origin: "Relation | None" = None) -> None:
        self.id = id
        self.origin = origin or self
        self.equation = sympy.Eq(subject, expression, evaluate=False)
        self.name: str = subject.name
        self._symbols = list(dict.fromkeys(node for node in sympy.preorder_traversal(expression) if node.is_Symbol))
        self.needs: tuple[str, ...] = tuple(symbol.name for symbol in self._symbols)
        self._inputs = (
            itemgetter(*self.needs) if len(self.needs) > 1 else lambda values: [values[n] for n in self.needs]
        )
        self._shortened: dict[frozenset[str], Relation] = {frozenset(): self}

    def __repr__(self) -> str:
        return f"Relation({self.id}: {self.name})"

    @cached_property
    def is_worked(self) -> bool:
        """Whether there is anything to put numbers into."""
        return len(self.needs) > 1 or (bool(self.needs) and not self.equation.rhs.doit().is_Symbol)

    @cached_property
    def function(self) -> Callable[..., Scalar]:
        """Of the values of `needs`, in that order."""
        function: Callable[..., Scalar] = sympy.lambdify(
            self._symbols, self.equation.rhs.doit(), [_FUNCTIONS, "math"], docstring_limit=0
        )
        return function

    def value_in(self, values: Mapping[str, Scalar]) -> Scalar:
        return self.function(*self._inputs(values))

    __call__ = value_in

    @cached_property
    def printed(self) -> printing.Printed:
        return printing.Printed(self.equation.rhs)

    def without(self, zeros: frozenset[str]) -> "Relation":
        """The same equation without the terms that these zeros remove."""
        if zeros not in self._shortened:
            pruned = _pruned(self.equation.rhs, zeros)
            # A divisor that is zero but for rounding removes nothing.
            undefined = pruned.has(sympy.zoo, sympy.nan)
            self._shortened[zeros] = self if undefined else Relation(self.id, self.equation.lhs, pruned, self.origin)
        return self._shortened[zeros]

    def solved_for(self, symbol: Expr) -> "Relation":
        """The same equation with another subject, which must stand in it once."""
        side, other = self.equation.rhs, self.equation.lhs
        while side != symbol:
            (holder,) = (part for part in side.args if part.has(symbol))
            rest = [part for part in side.args if part is not holder]
            side, other = holder, _undo(side, holder, rest, other)
            if side.is_Mul and side.args[0] == -1 and len(side.args) == 2:
                side, other = side.args[1], negated(other)
        return Relation(self.id, symbol, other, self.origin)


def _undo(operation: Expr, holder: Expr, rest: list[Expr], other: Expr) -> Expr:
    if operation.is_Add:
        return Add(other, *map(negated, rest), evaluate=False)
    if operation.is_Mul:
        return Mul(other, *(Pow(factor, -1, evaluate=False) for factor in rest), evaluate=False)
    if operation.is_Pow and holder is operation.base:
        return Pow(other, 1 / operation.exp, evaluate=False)
    raise ValueError(f"{operation} cannot be undone")


def negated(expression: Expr) -> Expr:
    return Mul(-1, expression, evaluate=False)


def _pruned(node: Expr, zeros: frozenset[str]) -> Expr:
    if not node.args:
        return sympy.S.Zero if node.is_Symbol and node.name in zeros else node
    parts = [_pruned(part, zeros) for part in node.args]
    if node.is_Add:
        return Add(*(part for part in parts if part != 0), evaluate=False)
    return node.func(*parts, evaluate=0 in parts)
