"""A governing target as an equation in the unknowns: the steps that lead to its two sides, and those side by side."""

from keelsolve.explaining.working.condition import freeboard, textbook
from keelsolve.explaining.working.contents import tanks
from keelsolve.explaining.working.equating.equations import Equation, rearranged
from keelsolve.explaining.working.unknowns import balances
from keelsolve.explaining.working.writing.writer import Writer, compared, symbol
from keelsolve.formulas import hand
from keelsolve.formulas.quantities import CHANGES
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import known
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.criteria import Check
from keelsolve.physics.hulls.grounding import as_stated
from keelsolve.physics.hulls.heel import by_curve
from keelsolve.physics.quantities import Quantities
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.targets import Demand, Target


def write_equation(
    writer: Writer, symbolic: Evaluation, place: int, target: Target, demand: Demand, title: str, positive: bool
) -> Equation | None:
    """`positive` says that its denominator is, so that an inequality may be multiplied through."""
    quantities, before = symbolic.floated[place], symbolic.before(writer.words.question.checkpoints[place])
    path, limit = target.path, target.limit(demand, quantities, before, symbolic.trial.values)
    asked = balances.Asked(writer, quantities, demand.sense if positive else 0.0, bool(demand.sense), title)
    writer.equated[place, target.pointer] = None
    if path.text in balances.TURNED or path.angle is not None:
        if type(limit) is not Ratio:
            return balances.write_balance(asked, path, limit)
        if path.angle is not None:
            return asked.equated(path.name, textbook.lever_by_formula(writer, quantities, path.angle, path.name), limit)
    if path.text == "freeboard" and not _is_exact(quantities, "freeboard"):
        return asked.equated("freeboard", freeboard.in_symbols(writer, quantities), limit)
    if path.text == "draft_max" and known(limit) and freeboard.has_formula(writer, quantities, path.text):
        piece = demand.key.piece if demand.sense < 0 else None
        return asked.equated(*freeboard.deepest_in_symbols(writer, quantities, piece), limit, named=path.text)
    if demand.sense < 0 and known(limit) and (pieces := path.pieces(quantities)):
        # Of several values whose greatest is limited, the one that governs.
        writer.show(quantities, path.name)
        return asked.equated(path.name, pieces[demand.key.piece], limit, path.kind.unit)
    left, name = path.value(quantities), "" if path.needs_no_hull else as_stated(quantities, path.name)
    if path.tank and path.name == "percent" and type(left) is Ratio:
        left = tanks.write_percent(writer, path.level(quantities))
    writer.equated[place, target.pointer] = left
    if not (known(left) and known(limit)) or (demand.looks_back and _is_by_change(quantities, before, target, demand)):
        allowed = target.allowed_change(demand, quantities, symbolic.trial.values) if demand.limits_change else 0.0
        left, limit, name = path.change(quantities), path.change(before) + allowed, CHANGES.get(path.text, "")
        for change in [name] if name else ["draft_ap_change", "trim_change"]:
            writer.show(quantities, change)
    elif name:
        writer.show(quantities, name)
    return asked.equated(name, left, limit, path.kind.unit)


def _is_by_change(quantities: Quantities, before: Quantities, target: Target, demand: Demand) -> bool:
    """An end draft that is to stay as it was is worked as δT = 0."""
    rule = quantities.derivation.rules.get(target.path.text)
    return demand.limits_change and before.start is None and (rule is hand.NEW_DRAFT_AP or rule is hand.NEW_DRAFT_FP)


def is_worked_by_hand(writer: Writer, symbolic: Evaluation, place: int, target: Target, demand: Demand) -> bool:
    """Whether a target that the solver met by search has an equation all the same, now that the answer is known.

    Her freeboard and deepest draft have, once it is known which end is the deeper; her heel, once it is known which
    side is low; and an angle that is itself the unknown.
    """
    if not symbolic.floated:
        return False
    quantities, before = symbolic.floated[place], symbolic.before(writer.words.question.checkpoints[place])
    try:
        limit = target.limit(demand, quantities, before, symbolic.trial.values)
    except NotAlgebraic:
        return False
    if target.path.text in ("freeboard", "draft_max"):
        return known(limit) and freeboard.has_formula(writer, quantities, target.path.text)
    if target.path.text == "heel" and type(limit) is not Ratio and id(quantities) in writer.twins:
        needs = ("tcg", "gm", "heeling_arm")
        return (
            known(limit)
            and not by_curve(writer.twins[id(quantities)])
            and all(_is_exact(quantities, one) for one in needs)
        )
    return type(limit) is Ratio and target.path.text in balances.TURNED and _is_exact(quantities, target.path.name)


def _is_exact(quantities: Quantities, name: str) -> bool:
    try:
        return quantities.has(name)
    except NotAlgebraic:
        return False


def write_check_equation(
    writer: Writer, quantities: Quantities, check: Check, title: str, positive: bool
) -> Equation | None:
    """Of a rule set's check that was made on expressions."""
    assert check.value is not None
    for side in reversed(check.sides):
        writer.show(quantities, side)
    sense = (1.0 if check.demand == "min" else -1.0) if positive else 0.0
    return balances.Asked(writer, quantities, sense, True, title).equated(check.sides[0], check.value, check.limit)


def write_agreement(writer: Writer, start: Quantities, relation: Relation) -> Equation | None:
    """A state that gives more than settles her, with an unknown among it: the formula that joins them finds that."""
    name, stated = relation.name, start[relation.name]
    short = relation.without(frozenset(need for need in relation.needs if start[need] == 0))
    for need in (*short.needs, name):
        writer.show(start, need)
    derived = relation(start)
    formula, *links = writer.links(short, start, derived)
    sides = [(derived, writer.number(derived, name)), (stated, writer.number(stated, name))]
    lines = [compared(formula, "=", symbol(name)), *(compared(one, "=", sides[1][1]) for one in (*links, sides[0][1]))]
    if type(derived) is not Ratio:
        derived, stated = stated, derived
    title = writer.words("title.agreement")
    return rearranged(writer, (derived, stated, lines), 0.0, False, title, writer.words("step.agreement"), name)
