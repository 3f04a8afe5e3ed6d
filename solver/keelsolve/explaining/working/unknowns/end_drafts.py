"""Targets on both end drafts. A textbook first finds the sinkage and the change of trim that they come to."""

from collections.abc import Mapping, Sequence

from keelsolve.explaining.working.equating.equations import Equation
from keelsolve.explaining.working.unknowns.balances import Asked
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import balance, hand
from keelsolve.formulas.scalars.ratio import Ratio, is_number
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.quantities import Quantities
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.targets import Demand, Target

# A demand, with the place of its checkpoint and its target.
Governing = tuple[int, Target, Demand]

_RULES = (hand.NEW_DRAFT_AP, hand.NEW_DRAFT_FP, hand.AFT_CHANGE, hand.FORWARD_CHANGE)
_CHANGES = ("sinkage", "trim_change")


def write_both_ends(
    writer: Writer, symbolic: Evaluation, governing: Sequence[Governing], reasons: Reasons
) -> tuple[list[Equation], list[Governing]]:
    """The equations of each condition whose end drafts are both set, and the demands that are left."""
    equations: list[Equation] = []
    left = list(governing)
    for place, quantities in enumerate(symbolic.floated):
        ends = [
            (at, target, demand)
            for at, target, demand in governing
            if at == place and target.path.text in ("draft_ap", "draft_fp") and not demand.sense
        ]
        if len(ends) != 2 or not _sinks_and_trims(quantities):
            continue
        before = symbolic.before(writer.words.question.checkpoints[place])
        values = {
            target.path.text: target.limit(demand, quantities, before, symbolic.trial.values)
            for _, target, demand in ends
        }
        values |= {name: quantities[name] for name in ("draft_ap_0", "draft_fp_0", "lcf", "lpp")}
        if not all(map(is_number, values.values())):
            continue
        writer.heading = reasons.heading(place)
        needed = _write_changes(writer, quantities, values)
        for name in _CHANGES:
            writer.show(quantities, name)
            asked = Asked(writer, quantities, 0.0, False, writer.words(f"title.{name}_needed"))
            equations += filter(None, [asked.equated(name, quantities[name], needed[name])])
        for one in ends:
            writer.equated[place, one[1].pointer] = None
            left.remove(one)
    return equations, left


def _sinks_and_trims(quantities: Quantities) -> bool:
    """Whether her drafts are worked from a sinkage and a change of trim, and each of those holds an unknown."""
    rules = quantities.derivation.rules
    return all(rules.get(one.name) is one for one in _RULES) and all(type(quantities[one]) is Ratio for one in _CHANGES)


def _write_changes(writer: Writer, quantities: Quantities, given: Mapping[str, Scalar]) -> dict[str, Scalar]:
    for name in "draft_ap_0", "draft_fp_0", "lcf":
        writer.show(quantities, name)
    values, lines = dict(given), []
    for relation in balance.BETWEEN_WATERLINES:
        value = values[relation.name] = relation(values)
        short = relation.without(frozenset({"lcf"})) if "lcf" in relation.needs and values["lcf"] == 0 else relation
        lines.append(writer.line(relation.name, value, writer.worked(short, values)))
    writer.add("waterline", writer.words("derivation.title_waterline"), writer.words("step.both_ends"), lines)
    return values
