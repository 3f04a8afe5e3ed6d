"""Read the expressions of a problem: what each name and function in them is, and whether their units agree."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from itertools import pairwise

from msgspec.structs import asdict

from keelsolve.formulas.frames import frames_in_expressions
from keelsolve.formulas.quantities import QUANTITIES
from keelsolve.formulas.values import LONGEST_BARE_DISTANCE, Reader
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.grammar import NAME, GrammarError, parse_expression
from keelsolve.problem.request import Unknown
from keelsolve.problem.syntax import FIXED, Call, Named, Node, Numeral, Sum, nodes_in, parts_of
from keelsolve.ship.ship import Ship
from keelsolve.solving.question.dimensions import alike, dimension_of, shared_dimension, unit_name
from keelsolve.solving.question.expression import FUNCTIONS, Expression
from keelsolve.solving.question.names import unknown_of
from keelsolve.solving.question.paths import Path, read_path

_SIZES = ("lpp", "lwl", "breadth", "depth")
_PLAIN_ID = re.compile(r"\w+(?:\.\w+)*")
_OWN_UNITS = {unit.base for unit in units.UNITS.values()}


class ExpressionReader:
    """`units` are those of the unknowns. The expressions share them, and have them once all else is read."""

    def __init__(self, ship: Ship, reader: Reader, heel_angles: list[float] | None, has_heeling: bool) -> None:
        self.ship, self.reader, self.heel_angles, self._has_heeling = ship, reader, heel_angles, has_heeling
        self.units = dict.fromkeys(reader.unknowns, "")
        self._measured: list[Expression] = []
        # Those with a number such as 6.000 in them.
        self.doubtful: list[Expression] = []

    def read(self, text: str, pointer: str, compares: bool = False, of_vessel: bool = False) -> Expression:
        """What is `of_vessel` means the same in every problem, so no declared name hides anything from it."""
        if "." in text:
            self._require_quotes(text, pointer)
        frames = frames_in_expressions(() if of_vessel else (*self.units, *self.reader.parameters))
        try:
            written = parse_expression(text, compares, frames)
        except GrammarError as error:
            raise InputError("bad_value", str(error), pointer) from None
        paths, sizes, names = {}, {}, []
        for name in written.names:
            if frames.fullmatch(name):
                reader = self.ship.reader() if of_vessel else self.reader
                sizes[name] = self.ship.axes.x_out(reader.number(name, units.ALONG, pointer))
                _require_units_after(name, written.sides, pointer)
            elif self._is_declared(name) and not (of_vessel and (name in QUANTITIES or name in _SIZES)):
                names.append(name)
            elif name in _SIZES:
                sizes[name] = self._size(name, pointer)
            else:
                paths[name] = self._path(name, pointer)
        for call in written.calls:
            self._check_call(call, pointer, of_vessel)
        expression = Expression(
            pointer, text, written.text, written, paths, sizes, tuple(names), self.units, self.ship.axes
        )
        if written.decimal_comma and not of_vessel:
            self.reader.decimal_commas[pointer] = written.decimal_comma
        if written.doubtful_point and not of_vessel:
            self.doubtful.append(expression)
        if written.measures:
            self._measured.append(expression)
            for numeral in () if of_vessel else written.measures:
                self._check_spelling(numeral, pointer)
        return expression

    def _is_declared(self, name: str) -> bool:
        return name in self.units or name in self.reader.parameters

    def _require_quotes(self, text: str, pointer: str) -> None:
        """`tanks.DB-1.mass` would be read as a subtraction."""
        for group, members in asdict(self.ship.source).items():
            for id in members if isinstance(members, dict) and f"{group}." in text else ():
                if f"{group}.{id}" in text and not _PLAIN_ID.fullmatch(id) and id:
                    mark = '"' if "'" in id else "'"
                    detail = f"An id with more than letters, digits and _ goes in quotes: {group}.{mark}{id}{mark}."
                    raise InputError("bad_value", detail, pointer)

    def _size(self, name: str, pointer: str) -> float:
        if name not in self.ship.constants:
            detail = f"The vessel's {name} is not given. It is asked for at {pointer}."
            raise InputError("missing_data", detail, f"/vessel/{name}")
        size: float = self.ship.constants[name]
        return size

    def _path(self, name: str, pointer: str) -> Path:
        if name == FIXED:
            raise InputError("bad_value", "`fixed` has a meaning only in a target.", pointer)
        if name in FUNCTIONS:
            detail = f"{quoted(name)} is a function, as in `{FUNCTIONS[name].example}`. Nor is it declared."
            raise InputError("undeclared_name", detail, pointer)
        try:
            return read_path(name, pointer, self.ship, self.heel_angles)
        except InputError as error:
            if error.code != "unknown_quantity":
                raise
            raise InputError("undeclared_name", f"{error.detail} Nor is it declared.", pointer) from None

    def _check_call(self, call: Call, pointer: str, of_vessel: bool) -> None:
        name, count = call.function, len(call.arguments)
        if self._is_declared(name) and not of_vessel:
            cure = "Rename it to use the function." if name in FUNCTIONS else f"To multiply, write `{name} * (`."
            raise InputError("bad_value", f"{quoted(name)} is a declared name, and so no function. {cure}", pointer)
        if name not in FUNCTIONS:
            hint = "".join(f" Did you mean `{one}`?" for one in get_close_matches(name[:100].lower(), FUNCTIONS, 1))
            detail = f"{quoted(name)} is no function. There are {', '.join(FUNCTIONS)}.{hint}"
            raise InputError("undeclared_name", detail, pointer)
        fewest, most, example, _ = FUNCTIONS[name]
        if not fewest <= count <= (most or count):
            wanted = f"{fewest} argument{'s' * (fewest > 1)}{'' if most else ' or more'}"
            hint = " A comma parts arguments, so write decimals there with a point." * (count > fewest)
            raise InputError("bad_value", f"`{name}` takes {wanted}, as in `{example}`.{hint}", pointer)
        if name == "residual" and not self._has_heeling:
            raise InputError(
                "missing_data", f"residual needs a heeling moment. It is asked for at {pointer}.", "/heeling"
            )

    def _check_spelling(self, numeral: Numeral, pointer: str) -> None:
        for name in filter(self._is_declared, NAME.findall(numeral.spelling)):
            detail = f"{quoted(name)} after a number could be a unit or a declared name. Put * before it, or drop it."
            raise InputError("bad_value", detail, pointer)

    def lend_units(self, unknowns: Mapping[str, Unknown], constraints: list[Expression]) -> None:
        """An unknown that stands in no value takes the unit of what a constraint adds it to, or compares it with."""
        uses = self.reader.uses
        self.units |= {name: unknown_of(name, source, uses.get(name, [])).unit for name, source in unknowns.items()}
        # One may take it from another that is named later.
        for expression in 2 * constraints:
            for nodes in alike(expression) if any(self._is_idle(name) for name in expression.names) else ():
                unit = unit_name(shared_dimension(expression, nodes))
                for name in (name for node in nodes for name in _terms(node) if unit in _OWN_UNITS):
                    if name in expression.names and self._is_idle(name):
                        self.units[name] = self.reader.formula(name, units.Kind(unit), expression.pointer).unit

    def _is_idle(self, name: str) -> bool:
        return name in self.units and name not in self.reader.uses

    def check_units(self) -> None:
        """A number's own unit must fit where it stands. Quantities of any units may be added, as weights of a goal."""
        for expression in self._measured:
            pointer = expression.pointer
            for name in expression.names:
                if (unit := self.units.get(name)) and (unit not in _OWN_UNITS):
                    detail = f"{quoted(name)} is written in {unit}, so give the numbers beside it no unit."
                    raise InputError("wrong_unit", detail, pointer)
            for nodes in alike(expression):
                told = [(node, unit_name(one)) for node in nodes if (one := dimension_of(expression, node)) is not None]
                for node, unit in told:
                    other = next((other for _, other in told if other != unit), None)
                    if other is not None and any(type(one) is Numeral and one.spelling for one in nodes_in(node)):
                        detail = f"This sets {unit or 'a plain number'} against {other or 'a plain number'}."
                        raise InputError("wrong_unit", detail, pointer)


def _require_units_after(frame: str, sides: tuple[Node, ...], pointer: str) -> None:
    """Yards write "Fr. 42+300" and mean millimetres."""
    sums = [node for side in sides for node in nodes_in(side) if type(node) is Sum]
    for (_, term), (_, after) in (pair for node in sums for pair in pairwise(node.terms)):
        if term == Named(frame) and type(after) is Numeral and not after.unit and after.value >= LONGEST_BARE_DISTANCE:
            raise InputError("bad_value", f"Give the unit of {after.value:g} from {frame}: m or mm.", pointer)


def _terms(node: Node) -> Iterator[str]:
    """The names in it that are in the unit of the whole."""
    if type(node) is Named:
        yield node.name
    elif type(node) is Sum or (type(node) is Call and not FUNCTIONS[node.function].unit):
        for part in parts_of(node):
            yield from _terms(part)
