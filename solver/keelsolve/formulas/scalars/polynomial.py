"""Sparse polynomials in numbered variables: `{(): 8000, (0,): 1}` is 8000 + x₀, and `(0, 0, 1)` is x₀²x₁."""

from collections.abc import Sequence

Polynomial = dict[tuple[int, ...], float]

# Terms that cancel leave rounding behind, which must not pass for a coefficient.
_ROUNDING = 1e-13
_MOST_TERMS = 20_000
_HIGHEST_DEGREE = 12


class NotAlgebraic(Exception):
    """The result is no manageable ratio of polynomials in the unknowns, so it must be found by trial."""


def add(first: Polynomial, second: Polynomial, factor: float = 1.0) -> Polynomial:
    total = first.copy()
    for powers, coefficient in second.items():
        term = factor * coefficient
        if powers not in total:
            total[powers] = term
        elif abs(both := total[powers] + term) > _ROUNDING * abs(term):
            total[powers] = both
        else:
            del total[powers]
    return total


def shift(polynomial: Polynomial, constant: float) -> Polynomial:
    if () not in polynomial:
        return {**polynomial, (): constant}
    total = polynomial.copy()
    total[()] = both = polynomial[()] + constant
    if not abs(both) > _ROUNDING * abs(constant):
        del total[()]
    return total


def scale(polynomial: Polynomial, factor: float) -> Polynomial:
    scaled = {}
    for powers in polynomial:
        scaled[powers] = factor * polynomial[powers]
    return scaled


def varying(polynomial: Polynomial) -> Polynomial:
    """Without its constant."""
    terms = polynomial.copy()
    terms.pop((), None)
    return terms


def multiply(first: Polynomial, second: Polynomial) -> Polynomial:
    if len(first) * len(second) > _MOST_TERMS or degree(first) + degree(second) > _HIGHEST_DEGREE:
        raise NotAlgebraic
    product: Polynomial = {}
    for left, a in first.items():
        for right, b in second.items():
            powers = tuple(sorted(left + right))
            product[powers] = product.get(powers, 0.0) + a * b
    return {powers: coefficient for powers, coefficient in product.items() if coefficient != 0}


def proportion(first: Polynomial, second: Polynomial) -> float | None:
    """The k for which `first` is k × `second`, if there is one."""
    if first is second:
        return 1.0
    if len(first) != len(second):
        return None
    factor = None
    for powers, coefficient in first.items():
        if powers not in second:
            return None
        if factor is None:
            factor = coefficient / second[powers]
        elif abs(coefficient - factor * second[powers]) > _ROUNDING * abs(coefficient):
            return None
    return factor


def degree(polynomial: Polynomial) -> int:
    return max(map(len, polynomial)) if polynomial else 0


def value_at(polynomial: Polynomial, point: Sequence[float]) -> float:
    total = 0.0
    for powers, term in polynomial.items():
        for variable in powers:
            term = term * point[variable]
        total = total + term
    return total


def gradient_at(polynomial: Polynomial, point: Sequence[float]) -> dict[int, float]:
    gradient: dict[int, float] = {}
    for powers, coefficient in polynomial.items():
        for place, variable in enumerate(powers):
            term = coefficient
            for other_place, other in enumerate(powers):
                if other_place != place:
                    term = term * point[other]
            gradient[variable] = gradient.get(variable, 0.0) + term
    return gradient
