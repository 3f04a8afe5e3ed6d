"""Marks a working from its printed text alone: each number must be given or derived above it, and each sum right.

A number is given if the request holds it. It is derived if it ends a chain `formula = substitution = result` whose
substitution has only known numbers, if it rearranges the equation above it, or if it is a simple function of its row or
the sum of its column. Signs are left to the arithmetic.
"""

import itertools
import json
import math
import re

from tests.arithmetic import NUMBER, read, rounding

# Sea and fresh water, the hundred of centimetres and of per cent, and the twelve of inches and of a rectangle.
_COMMON = (0, 1, 2, 3, 4, 12, 100, 1.025, 0.025)
_IN_METRES = {"mm": 1e-3, "cm": 1e-2, "%": 1e-2, "ft": 0.3048, "in": 0.0254, "LT": 1.0160469088, "kg/m": 1e-3}
_SIZES = _IN_METRES | {"m": 1.0, "t": 1.0, "m·rad": 1.0, "ft·deg": math.radians(0.3048)}
_SIZES |= {"m/s": 1.0, "ft/s": 0.3048, "kN·m": 1.0, "ft·LT": 9.81 * 0.3048 * 1.0160469088}
# What an unknown is counted in, in a working in feet and long tons.
_IMPERIAL = {"m": 0.3048, "t": 1.0160469088, "t·m": 0.3048 * 1.0160469088}
_IMPERIAL |= {"t/cm": _IMPERIAL["t"] / 2.54, "t·m/cm": _IMPERIAL["t·m"] / 2.54, "t/m³": _IMPERIAL["t"] / 0.3048**3}
_WITH_UNIT = re.compile(rf"({NUMBER.pattern}) ?({'|'.join(_IN_METRES)})(?![a-z])")
_DEGREES = re.compile(r"(\d+) ?° ?(\d+(?:\.\d+)?) ?['′]")
_FEET = re.compile(r"(\d+) ?ft ?(\d+(?:\.\d+)?) ?in")
_SIGN = re.compile(" [=≤≥≈<>] ")
_SUM_IN_WORDS = re.compile(r"[(−]*\d[\d.()]*(?: [×/+−] [\d.()−]+)+ = −?\d+(?:\.\d+)?")
_SHIFTED = re.compile(r"\([^()]*\)")
_OF_TWO = (
    lambda a, b: a * b,
    lambda a, b: a + b,
    lambda a, b: a - b,
    lambda a, b: a / b if b else math.inf,
    lambda a, b: a * b * b,
    lambda a, b: a * b**3,
)


def faults(problem, solution, given=(), measured=()):
    """What a lecturer would ring in red.

    `given` are more numbers that the reader has, such as a vessel's. The numbers of a step whose id ends in one of
    `measured` are taken on trust, as those of a curve or of trials must be.
    """
    marker = _Marker([*numbers_in(problem), *given], solution, problem.get("report", {}).get("units") == "imperial")
    for step in solution.working:
        marker.mark(step, re.sub(r"\.\d+$", "", step.id).endswith(tuple(measured)))
    return marker.faults


def numbers_in(request):
    text = json.dumps(request, ensure_ascii=False).replace("\\n", " ")
    commas = re.sub(r"(\d),(\d)", r"\1.\2", text)
    numbers = [float(number) for number in {*NUMBER.findall(text), *NUMBER.findall(commas)}]
    numbers += [float(number) * _IN_METRES[unit] for number, unit in _WITH_UNIT.findall(commas)]
    numbers += [int(degrees) + float(minutes) / 60 for degrees, minutes in _DEGREES.findall(text)]
    return numbers + [(int(feet) + float(inches) / 12) * k for feet, inches in _FEET.findall(text) for k in (1, 0.3048)]


def _is_weighted_sum(cell, rows, place):
    """Of an interpolation, whose second column has the share of each row."""
    total = sum(row[1].at({}) * row[place].at({}) for row in rows)
    slack = sum(row[1].error({}) * abs(row[place].at({})) + row[place].error({}) for row in rows)
    return abs(total - cell.at({})) <= slack + cell.error({})


def _variable_of(working):
    """One that a derivation works in, such as the new draft: its name and its root."""
    for step in itertools.dropwhile(lambda step: not step.id.endswith(".method"), working):
        if step.id.endswith(".root"):
            name, *_, value = step.text.splitlines()[-1].split(" = ")
            return name, read(value).at({})
    return None


class _Marker:
    def __init__(self, given, solution, imperial):
        self.known = {*map(float, _COMMON), *map(abs, given)}
        self.faults = []
        self._names = tuple(solution.unknowns or solution.ranges or getattr(solution.nearest, "unknowns", None) or ())
        # Two expressions are the same if they agree at a point that is nothing special.
        self._anywhere = {name: 7.3 + 3.1 * place for place, name in enumerate(self._names)}
        sizes = _IMPERIAL if imperial else {}
        self._answer = {name: one.value / sizes.get(one.unit, 1.0) for name, one in (solution.unknowns or {}).items()}
        self._variable = _variable_of(solution.working)
        # Where hand formulas only come near her exact shape, their equations are met by their own root.
        for step in solution.working:
            if step.id.startswith("solve.exact"):
                name, by_hand = step.text.splitlines()[-1].split(" = ")[:2]
                self._answer[name] = read(re.split(" [+−] ", by_hand)[0]).at({})
        # Whether the line above is an equation in the unknowns.
        self._after_equation = False
        self._step = ""

    def mark(self, step, trusted):
        self._step, self._after_equation = step.id, False
        if step.id.endswith(".method") and self._variable:
            name, value = self._variable
            self._names, self._anywhere[name], self._answer[name] = (*self._names, name), 0.37, value
        lines = step.text.removeprefix(step.comment or "").strip().splitlines()
        cells = [cell for row in step.table.rows for cell in row] if step.table else []
        if trusted:
            self._learn(" ".join([step.text, *cells]))
            return
        sums = [line for line in _SUM_IN_WORDS.findall(step.comment or "") if not self._follows(line)]
        # A step's lines may lead up to its table, or sum it up: take first whatever follows from what is known.
        waiting = [line for line in lines if not self._follows(line)] if step.table else lines
        if step.table:
            self._table(step.table)
        for line in (*waiting, *sums):
            self._line(line)
        self._require(NUMBER.findall(step.comment or ""), step.comment)

    def _fault(self, what, text):
        self.faults.append(f"{self._step}: {what}, in `{text}`")

    def _learn(self, text):
        self.known.update(map(float, NUMBER.findall(text)))

    def _is_known(self, printed):
        value, decimals = float(printed), len(printed.partition(".")[2])
        # A sentence rounds to a millimetre or to a hundredth of a degree.
        slack = max(2 * rounding(printed), 0.51 * 10.0**-decimals if decimals > 1 else 0.0)
        return value in self.known or any(abs(value - known) <= slack for known in self.known)

    def _require(self, numbers, text):
        if strangers := [number for number in numbers if not self._is_known(number)]:
            self._fault(f"{', '.join(strangers)} from nowhere", text)

    def _follows(self, line):
        """Marks the line if that finds no fault, and else leaves all as it was."""
        known, count, after_equation = set(self.known), len(self.faults), self._after_equation
        self._line(line)
        if len(self.faults) == count:
            return True
        self.known, self._after_equation = known, after_equation
        del self.faults[count:]
        return False

    def _line(self, line):
        links = _SIGN.split(line)
        sides = [read(link, self._names) for link in links]
        is_equation = len(sides) == 2 and all(sides) and any(side.names for side in sides)
        if is_equation and self._after_equation and links[0] not in self._names:
            self._rearranged(*sides, line)
            return
        previous = None
        for place, (link, expression) in enumerate(zip(links, sides, strict=True)):
            if expression is None or (place == 0 and link in self._names):
                # The constants of a formula in symbols are the formula's own.
                if place < len(links) - 1 or (previous is None and re.search("[×/+−]", link)):
                    self._learn(link)
                else:
                    self._require(NUMBER.findall(link), line)
                previous = None
                continue
            same = previous is not None and self._same(previous, expression)
            if same:
                self.known.update(map(float, expression.numbers))
            elif (
                previous is not None
                and not (previous.names or expression.names)
                and _SIGN.findall(line)[place - 1] == " = "
            ):
                self._fault(f"{links[place - 1]} is {previous.at({}):.6g}", line)
            else:
                self._require(expression.numbers, line)
            previous = expression
        self._after_equation = is_equation
        self._learn(line)

    def _rearranged(self, left, right, line):
        """It may hold new numbers, so long as the answer still meets it."""
        at = self._answer
        if " = " in line and (left.names | right.names) <= at.keys():
            slack = left.error(at) + right.error(at) + 1e-6 * (1 + abs(left.at(at)))
            if self._variable and (name := self._variable[0]) in at:
                # Its root is known only as it is printed.
                moved = at | {name: at[name] + rounding(str(abs(at[name])))}
                slack += abs(left.at(moved) - right.at(moved) - left.at(at) + right.at(at))
            if abs(left.at(at) - right.at(at)) > 1.01 * slack:
                self._fault("the answer does not meet it", line)
        self._learn(line)

    def _same(self, one, other):
        at = self._anywhere
        # In `60 ft = 18.288 m`, each side counts with its unit.
        sizes = [_SIZES.get(side.rest.replace(" ", "")) for side in (one, other)]
        a, b = sizes if all(sizes) else (1.0, 1.0)
        try:
            return abs(a * one.at(at) - b * other.at(at)) <= 1.01 * (a * one.error(at) + b * other.error(at)) + 1e-8
        except (ZeroDivisionError, ValueError):
            return False

    def _table(self, table):
        rows = [[read(cell, self._names) for cell in row] for row in table.rows]
        by_shares = table.total and table.rows[-1][0] in ("Interpolated", "Interpolasi")
        for index, (texts, row) in enumerate(zip(table.rows, rows, strict=True)):
            for place, (text, cell) in enumerate(zip(texts, row, strict=True)):
                if " = " in text:
                    self._line(text)
                    row[place] = read(text.rpartition(" = ")[2], self._names)
                elif cell is None:
                    self._require(NUMBER.findall(text) if place else (), text)
                elif by_shares and index == len(rows) - 1 and _is_weighted_sum(cell, rows[:-1], place):
                    pass
                elif place == 0 and table.columns[:1] in (["Row"], ["Baris"]):
                    continue
                elif not self._worked(cell, row[:place], self._above(table, rows[:index], place), len(rows)):
                    self._require(cell.numbers, " | ".join(texts))
                self._learn(text)

    def _above(self, table, rows, place):
        """A mass in brackets is only shifted, and is not added up."""
        return [
            row[place] for row, texts in zip(rows, table.rows, strict=False) if not _SHIFTED.fullmatch(texts[place])
        ]

    def _worked(self, cell, left, above, count):
        """Whether a cell counts rows, sums its column, or comes from two others."""
        at = self._anywhere
        left, above = ([(one.at(at), one.error(at)) for one in cells if one] for cells in (left, above))
        value, error = cell.at(at), cell.error(at)
        if not cell.names and abs(value) <= count and 2 * value == round(2 * value):
            return True
        if above and abs(sum(one for one, _ in above) - value) <= error + sum(slack for _, slack in above):
            return True
        for (a, da), (b, db) in itertools.product(left + above[-1:], repeat=2):
            for function in _OF_TWO:
                slack = error + abs(function(a + da, b) - function(a, b)) + abs(function(a, b + db) - function(a, b))
                if abs(abs(function(a, b)) - abs(value)) <= 1.01 * slack < math.inf:
                    return True
        return False
