"""A target on an angle, a lever or a period. Where GM alone holds the unknown, the formula is turned round for GM."""

from collections.abc import Mapping, Sequence
from math import copysign

from msgspec import Struct
from msgspec.structs import replace

from keelsolve.explaining.working.condition import textbook
from keelsolve.explaining.working.equating.equations import Equation, rearranged
from keelsolve.explaining.working.writing import quotients
from keelsolve.explaining.working.writing.numerals import number, sum_of_terms
from keelsolve.explaining.working.writing.quotients import Form
from keelsolve.explaining.working.writing.writer import Writer, chain, compared, symbol
from keelsolve.formulas import balance
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.restating import sign_of
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls import heel
from keelsolve.physics.hulls.common import gm_for_period
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.grammar import SIGNS
from keelsolve.solving.question.paths import Path

TURNED = ("list", "heel", "loll", "roll_period")


class Asked(Struct, frozen=True, gc=False):
    """A demand on a condition in symbols. `sense` is in ship axes, and is zero for a bound that is only just met."""

    writer: Writer
    quantities: Quantities
    sense: float
    is_bound: bool
    title: str

    def equated(self, name: str, value: Scalar, limit: Scalar, unit: str = "", named: str = "") -> Equation | None:
        """`name` is the value's symbol, if it has one; else give its `unit`. The target may have `named` another."""
        writer, of = self.writer, name if name in SYMBOLS else unit
        sense = self.sense * sign_of(of, writer.words.axes) + 0.0 if of == name != "" else self.sense
        left, right = writer.number(value, of), writer.number(limit, of)
        lines = [compared(symbol(name), SIGNS[sense], right)] if name in SYMBOLS else []
        if named:
            lines.insert(0, compared(symbol(named), SIGNS[sense], right))
        lines.append(compared(left, SIGNS[sense], right))
        if type(value) is not Ratio:
            value, limit, sense = limit, value, -sense + 0.0
        return rearranged(writer, (value, limit, lines), sense, self.is_bound, self.title, of=of)


def write_balance(asked: Asked, path: Path, limit: Scalar) -> Equation | None:
    quantities = asked.quantities
    if path.angle is not None:
        return _lever(asked, path.name, path.angle, limit)
    if path.text == "roll_period":
        return _period(asked, limit)
    if not known(limit) or (limit == 0 and path.text == "list"):
        # Upright: the moments about the centreline cancel, whatever the displacement.
        name = "moment_y" if quantities.has("moment_y") else "tcg"
        asked.writer.show(quantities, name)
        return asked.equated(name, quantities[name], 0.0)
    return _loll(asked, limit) if path.text == "loll" else _rest(asked, path.text, limit)


def _only_gm_varies(values: Mapping[str, Scalar]) -> bool:
    return all((type(value) is Ratio) == (name == "gm") for name, value in values.items())


def _shortened(relation: Relation, values: Mapping[str, Scalar]) -> Relation:
    return relation.without(frozenset(name for name in relation.needs if values[name] == 0))


def _bm(quantities: Quantities) -> Scalar:
    return quantities["bm"] if quantities.has("bm") else 0.0


def _through_gm(
    asked: Asked, relation: Relation, values: Mapping[str, Scalar], way: float, lines: Sequence[Piece] = ()
) -> Equation | None:
    """`way` is +1 where more of what is asked for takes more GM."""
    writer, quantities, words = asked.writer, asked.quantities, asked.writer.words
    short, needed = _shortened(relation, values), relation(values)
    for name in short.needs:
        if name not in (*TURNED, "gz"):
            writer.show(quantities, "heeling_arm" if name == "outside_arm" else name)
    comment = words(f"relation.{relation.id}")
    if words.imperial and not lines:
        comment, lines = writer.if_empirical(short, values, comment)
    line = writer.line("gm", needed, writer.worked(short, values) if short.needs else ())
    writer.add("gm_needed", words("title.gm_needed"), comment, [*lines, line], needed, "m")
    writer.show(quantities, "gm")
    return replace(asked, sense=way * asked.sense + 0.0).equated("gm", quantities["gm"], needed)


def _period(asked: Asked, period: float) -> Equation | None:
    quantities, relation = asked.quantities, gm_for_period(asked.quantities)
    values = {name: period if name == "roll_period" else quantities[name] for name in relation.needs}
    return _through_gm(asked, relation, values, -1.0)


def _loll(asked: Asked, angle: float) -> Equation | None:
    writer, quantities = asked.writer, asked.quantities
    values = {"gm": quantities["gm"], "bm": quantities["bm"] if angle > 0 else 0.0, "loll": angle}
    if _only_gm_varies(values):
        return _through_gm(asked, balance.GM_FOR_LOLL, values, -1.0)
    for name in "gm", "bm":
        writer.show(quantities, name)
    return _balanced(replace(asked, sense=-asked.sense + 0.0), balance.LOLLING, None, values)


def _lever(asked: Asked, name: str, angle: float, limit: float) -> Equation | None:
    writer, quantities = asked.writer, asked.quantities
    values = {"gm": quantities["gm"], "bm": _bm(quantities), "tcg": abs(quantities["tcg"]), "angle": angle, "gz": limit}
    moment = {"righting_moment": limit, "displacement": quantities["displacement"]} if name != "gz" else {}
    if not _only_gm_varies(values | moment):
        return asked.equated(name, textbook.lever_by_formula(writer, quantities, angle, name), limit)
    lines = []
    if moment:
        writer.show(quantities, "displacement")
        values["gz"] = balance.GZ_FOR_MOMENT(moment)
        lines.append(writer.line("gz", values["gz"], writer.worked(balance.GZ_FOR_MOMENT, moment)))
    return _through_gm(asked, balance.GM_FOR_GZ, values, copysign(1.0, angle), lines)


def _rest(asked: Asked, name: str, angle: float) -> Equation | None:
    """At a list, or at a heel under an outside moment."""
    writer, quantities = asked.writer, asked.quantities
    values = {"tcg": quantities["tcg"], "gm": quantities["gm"], "bm": _bm(quantities), name: angle}
    # A moment with no side of its own pushes her to the low side that she has at the answer.
    side = heel.heeling_side(writer.twins.get(id(quantities), quantities)) if name == "heel" else 0.0
    if side:
        values["outside_arm"] = side * quantities["heeling_arm"]
    if angle and _only_gm_varies(values):
        relation = balance.GM_FOR_HEEL[quantities.heeling_law] if name == "heel" else balance.GM_FOR_LIST
        totals = quantities.determined(("moment_y", "displacement"))
        if name == "list" and len(totals) == 2 and Ratio not in map(type, totals.values()):
            relation, values = balance.GM_FOR_MOMENT, values | totals
        return _through_gm(asked, relation, values, -copysign(1.0, angle))
    for need in ("tcg", *("gm", "bm") * bool(angle), *["heeling_arm"] * (name == "heel")):
        writer.show(quantities, need)
    if name == "heel" and (arm := writer.algebra.kept(quantities["heeling_arm"], "heeling_arm")):
        side *= sign_of("tcg", writer.words.axes)
        writer.algebra.keep(values["outside_arm"], "outside_arm", quotients.added((), arm[0], side))
    upsetting = balance.UPSETTING[quantities.heeling_law] if name == "heel" else balance.LISTING
    righting = balance.RIGHTING[name, quantities.has("bm")] if angle else None
    sense = asked.sense * sign_of("tcg", writer.words.axes) + 0.0
    return _balanced(replace(asked, sense=sense), _shortened(upsetting, values), righting, values)


def _balanced(asked: Asked, left: Relation, right: Relation | None, values: Mapping[str, Scalar]) -> Equation | None:
    """Both are sums of lengths with factors that are known, so each length may be cleared of its fractions alone."""
    writer, sign, names = asked.writer, SIGNS[asked.sense], asked.writer.names
    sides = [left, right] if right else [left]
    needs = dict.fromkeys(name for side in sides for name in side.needs)
    numbers = {name: writer.words.shown(values[name], name) for name in needs}
    pieces = {name: writer.number(values[name], name) for name in needs}
    forms = {name: writer.algebra.form(values[name], name) for name in needs if SYMBOLS[name].unit != "deg"}
    varying = [side for side in sides if any(type(values[name]) is Ratio for name in side.needs)]

    def line(filling: dict[str, Piece]) -> Piece:
        first, second, *_ = *(side.printed.fill(filling) for side in sides), number(0.0)
        return compared(first, sign, second)

    lines, comment = [], ""
    common = quotients.common_denominator([part for form in forms.values() for part in form])
    if is_cleared := common.is_fraction and (varying != [left] or len(left.needs) > 1):
        for name, form in forms.items():
            if len(form) > 1:
                whole = quotients.printed(quotients.as_one(form), names)
                lines.append(chain(symbol(name), pieces[name], whole))
                pieces[name] = whole
    lines += [line({name: symbol(name) for name in needs}), line(pieces)]
    if is_cleared:
        factors = quotients.denominator(common, names)
        comment = writer.words("step.multiply", factor=quotients.product(factors).text)
        for name, form in forms.items():
            forms[name], pieces[name] = _times(writer, form, common, factors)
        lines.append(line(pieces))
    first, second, *_ = *(quotients.worked_out(side, numbers, forms) for side in sides), ()
    if is_cleared:
        first, second = quotients.divided_out(first), quotients.divided_out(second)
    limit = right.printed.fill(pieces) if right and right not in varying and not is_cleared else None
    return rearranged(writer, (first, second, lines), asked.sense, asked.is_bound, asked.title, comment, limit=limit)


def _times(writer: Writer, form: Form, common: quotients.Quotient, factors: list[Piece]) -> tuple[Form, Piece]:
    """A length times the common denominator. One that is a plain number keeps it as a factor."""
    terms = quotients.cleared(form, common)
    if len(form) == 1 and not (form[0].is_fraction or any(form[0].top)):
        piece = quotients.product([quotients.printed(form, writer.names), *factors])
    else:
        piece = sum_of_terms(terms, writer.names)
    return (quotients.Quotient(1.0, terms),) if terms else (), piece
