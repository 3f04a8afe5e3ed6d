"""The steps that lead to the unknowns: by algebra where the physics allows it, and else by trial."""

from collections.abc import Mapping
from types import MappingProxyType

from msgspec.structs import replace

from keelsolve.explaining.answer.verdicts import binds
from keelsolve.explaining.working.contents.holds import write_hold_limits
from keelsolve.explaining.working.equating.elimination import solved_together
from keelsolve.explaining.working.equating.equations import Equation, solved_alone
from keelsolve.explaining.working.equating.roots import Solving
from keelsolve.explaining.working.unknowns.answers import write_roots, write_unknown
from keelsolve.explaining.working.unknowns.by_hand.derivation import derivation_of
from keelsolve.explaining.working.unknowns.by_hand.governing import claims_of, fit_of
from keelsolve.explaining.working.unknowns.by_hand.steps import Steps
from keelsolve.explaining.working.unknowns.comparisons import write_comparison, write_ties
from keelsolve.explaining.working.unknowns.end_drafts import Governing, write_both_ends
from keelsolve.explaining.working.unknowns.near import NearTheAnswer
from keelsolve.explaining.working.unknowns.sides import (
    is_worked_by_hand,
    write_agreement,
    write_check_equation,
    write_equation,
)
from keelsolve.explaining.working.unknowns.trials import write_trials
from keelsolve.explaining.working.unknowns.weighed import TOTALS, write_weighed
from keelsolve.explaining.working.wording.reasons import Reasons
from keelsolve.explaining.working.writing.numerals import distinct
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.physics.hulls.base import totals_of
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.errors import InputError
from keelsolve.ship.trial import Key, whole
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.engines.program import Program
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.targets import Demand

_MOST_EQUATIONS = 12
_MOST_BY_HAND = 4


def write_search(
    writer: Writer, result: Result, reasons: Reasons, stated: Mapping[Key, Equation | None] = MappingProxyType({})
) -> None:
    """`stated` are demands whose equations are already written, or that have none and are met by trial."""
    program = result.program
    assert program is not None
    writer.scope = "solve"
    if program.question.ballastings:
        writer.add("with_plan", writer.words("title.with_plan"), writer.words("step.with_plan"))
    equations = [equation for equation in stated.values() if equation] if stated else []
    numerical = [key for key, equation in stated.items() if not equation] if stated else []
    writer.answers = dict(enumerate(result.point))
    for index, unknown in enumerate(program.question.unknowns):
        writer.algebra.answers[index] = writer.words.shown(result.point[index], unknown.unit)
    is_searched = not program.evaluator.hull.algebraic or "cross_curves" in program.question.ship.constants
    if is_searched and not stated and result.status == "solved" and _write_by_hand(writer, program, result, reasons):
        return
    symbolic = _in_symbols(program, result)
    for place, quantities in enumerate(symbolic.floated if symbolic else ()):
        writer.twins[id(quantities)] = reasons.evaluation.floated[place]
    if symbolic and symbolic.start.quantities is not None and program.question.start_varies:
        writer.twins[id(symbolic.start.quantities)] = reasons.evaluation.start.quantities  # type: ignore[assignment]
    if symbolic and program.question.ship.holds:
        write_hold_limits(writer, result, symbolic)
    for key in numerical.copy() if program.question.ballastings else ():
        title = writer.words("title.equation", target=reasons.demand(key))
        if symbolic and (equation := write_weighed(writer, symbolic, reasons.evaluation, key, title)):
            equations.append(equation)
            numerical.remove(key)
    governing = singly = _governing(program, result, reasons)
    if symbolic and governing[1:]:
        of_ends, singly = write_both_ends(writer, symbolic, governing, reasons)
        equations += of_ends
    for place, target, demand in singly:
        margin = symbolic.margins.get(demand.key) if symbolic and symbolic.floated else None
        if margin is None and not (symbolic and is_worked_by_hand(writer, symbolic, place, target, demand)):
            numerical.append(demand.key)
        elif margin is None or type(margin) is Ratio:
            assert symbolic is not None
            writer.heading = reasons.heading(place)
            title = writer.words(
                "title.equation", target=writer.words.demand(target, demand, reasons.evaluation, place)
            )
            positive = margin is None or program.sign_of_bottom(margin) > 0
            if equation := write_equation(writer, symbolic, place, target, demand, title, positive):
                equations.append(equation)
    constraints = _governing_constraints(program, result, reasons)
    for place, constraint, key in constraints:
        margin = symbolic.margins.get(key) if symbolic else None
        if margin is None:
            numerical += [constraint.key] * (constraint.key not in numerical)
        elif symbolic and type(margin) is Ratio:
            writer.heading, positive = reasons.heading(place), program.sign_of_bottom(margin) > 0
            equations += filter(None, [write_comparison(writer, symbolic, place, constraint, key.piece, positive)])
    for key in (
        _governing_checks(result, reasons, bool(governing or constraints)) if reasons.evaluation.assessments else ()
    ):
        if key in stated:
            continue
        if symbolic is None or (found := reasons.check(key, symbolic)) is None:
            numerical.append(key)
        elif type(margin := symbolic.margins[key]) is Ratio:
            place, _, check = found
            writer.heading = reasons.heading(place)
            title = writer.words("title.equation", target=reasons.demand(key, placed=False))
            positive = program.sign_of_bottom(margin) > 0
            if equation := write_check_equation(writer, symbolic.floated[place], check, title, positive):
                equations.append(equation)
    writer.heading = ""
    if symbolic and program.question.start_varies:
        equations += _write_agreements(writer, program, symbolic)
    if symbolic and symbolic.objective_pieces and result.status == "solved":
        equations += write_ties(writer, symbolic, reasons.evaluation)
    if program.question.ballastings and stated and len(equations) >= len(program.question.unknowns):
        # The surveys have given the unknowns, and the rest is the plan's to meet.
        numerical = []
    if numerical and result.status == "solved":
        if symbolic:
            _write_totals(writer, program, symbolic, reasons)
        write_trials(writer, result, whole(numerical), reasons)
    elif is_searched and result.status == "solved" and not equations and _is_at_its_best(program, reasons):
        write_trials(writer, result, (), reasons)
    if result.status == "solved":
        _write_answer(writer, result, equations, reasons)
    elif lines := [line for equation in equations if (line := solved_alone(writer, equation))]:
        writer.add("limits", writer.words("title.limits"), writer.words("step.limits"), lines)


def _write_by_hand(writer: Writer, program: Program, result: Result, reasons: Reasons) -> bool:
    """What the solver searched for may have a derivation all the same. Whether it has."""
    if len(program.question.unknowns) > _MOST_BY_HAND:
        return False
    targets, constraints = _governing(program, result, reasons), _governing_constraints(program, result, reasons)
    checks = _governing_checks(result, reasons, bool(targets or constraints))
    derivation = derivation_of(result, claims_of(result, reasons, targets, constraints, checks))
    if derivation is None or (fit := fit_of(writer, result, derivation)) is None:
        return False
    Steps(writer, result, reasons, derivation, fit).write()
    return True


def _is_at_its_best(program: Program, reasons: Reasons) -> bool:
    """Whether nothing holds the answer but the top of its objective."""
    return program.question.objective is not None and not reasons.binding(("target", "bound", "physics", "limit"))


def _write_agreements(writer: Writer, program: Program, symbolic: Evaluation) -> list[Equation]:
    start = symbolic.start.quantities
    spare = {key.subject for key, margin in symbolic.margins.items() if key.tag == "agree" and type(margin) is Ratio}
    if start is None or not spare:
        return []
    relations = [one for one in program.evaluator.hull.identities(start) if one.id in spare]
    return [equation for one in relations if (equation := write_agreement(writer, start, one))]


def _in_symbols(program: Program, result: Result) -> Evaluation | None:
    if program.symbolic and not (program.terms or program.question.ballastings):
        return program.symbolic
    try:
        return program.evaluator.run(NearTheAnswer(program, result.point), symbolic=True)
    except (NotAlgebraic, InputError):
        return None


def _bears(key: Key, result: Result) -> bool:
    if result.status == "solved":
        return binds(key, result)
    return result.status == "underdetermined" or any(one.key == key for one in result.conflict)


def _bearing_pieces(demand: Demand, program: Program, result: Result, reasons: Reasons) -> list[Demand]:
    """The demand, if it bears on the answer. Of one in pieces, those that bear and have equations of their own."""
    if (second := demand.key._replace(piece=1)) not in reasons.evaluation.margins:
        return [demand] if _bears(demand.key, result) else []
    pieces, seen = [], []
    for key in reasons.evaluation.margins:
        if key[:3] == second[:3] and _bears(key, result):
            exact = program.symbolic.margins.get(key) if program.symbolic else None
            if (top := exact.top if type(exact) is Ratio else None) not in seen:
                seen.append(top)
                pieces.append(replace(demand, key=key))
    return pieces


def _governing(program: Program, result: Result, reasons: Reasons) -> list[Governing]:
    demands, governing = [], []
    for place, checkpoint in enumerate(program.question.checkpoints):
        for target in checkpoint.targets:
            for demand in target.demands:
                demands.append((place, target, demand))
                governing += [(place, target, piece) for piece in _bearing_pieces(demand, program, result, reasons)]
    if not governing:
        governing = [
            (place, target, replace(demand, key=key))
            for key in reasons.closest()
            for place, target, demand in demands
            if demand.key[:3] == key[:3]
        ]
    return governing[:_MOST_EQUATIONS]


def _governing_checks(result: Result, reasons: Reasons, others_govern: bool) -> list[Key]:
    keys = [key for key in reasons.evaluation.margins if key.tag == "check" and _bears(key, result)]
    return keys if keys or others_govern else [key for key in reasons.closest() if key.tag == "check"]


def _governing_constraints(program: Program, result: Result, reasons: Reasons) -> list[tuple[int, Comparison, Key]]:
    """Each piece that bears on the answer, with the place of its checkpoint."""
    governing = []
    for place, checkpoint in enumerate(program.question.checkpoints):
        for constraint in checkpoint.constraints:
            keys = constraint.keys_in(reasons.evaluation.margins)
            governing += [(place, constraint, key) for key in keys if _bears(key, result) or key in reasons.closest()]
    return governing[:_MOST_EQUATIONS]


def _write_totals(writer: Writer, program: Program, symbolic: Evaluation, reasons: Reasons) -> None:
    """The moments with the unknowns in them, which are exact on any hull."""
    start = symbolic.start.quantities
    if start is None:
        return
    for place, loading in enumerate(symbolic.loadings):
        quantities = Quantities(TOTALS, totals_of(program.question.ship.constants, start, loading), start)
        writer.heading = reasons.heading(place)
        for name in ("moment_z", "moment_x", "moment_y", "displacement"):
            if program.question.checkpoints[place].changes and quantities.has(name) and type(quantities[name]) is Ratio:
                writer.show(quantities, name)
    writer.heading = ""


def _at_bounds(result: Result) -> list[int]:
    """The unknowns that are held at a bound of their own, or at nothing."""
    margins = result.program.symbolic.margins if result.program and result.program.symbolic else {}
    held = [
        margin.variables
        for key, margin in margins.items()
        if key.tag in ("bound", "not_negative") and type(margin) is Ratio and binds(key, result)
    ]
    return sorted({index for variables in held if len(variables) == 1 for index in variables})


def _write_answer(writer: Writer, result: Result, equations: list[Equation], reasons: Reasons) -> None:
    words, unknowns = writer.words, writer.words.question.unknowns
    passages = solved_together(writer, equations, _at_bounds(result)) if len(unknowns) > 1 else {}
    lines = {index: passage.lines for index, passage in passages.items()}
    comments = {index: [passage.comment] for index, passage in passages.items() if passage.comment}
    if not lines:
        for equation in equations:
            if line := solved_alone(writer, equation):
                lines.setdefault(next(iter(equation.terms))[0], []).append(line)
    if len(lines) < len(unknowns) and not passages and write_roots(writer, result, reasons, equations):
        return
    order = list(lines) if len(lines) == len(unknowns) else distinct([*lines, *range(len(unknowns))])
    if equations and len(lines) < len(unknowns):
        comments[order[len(lines)]] = [words("step.root" if len(unknowns) == 1 else "step.simultaneous")]
    # Spare data of the state have had their equation.
    is_agreed = words.question.start_varies and len(lines) == len(unknowns) and not words.question.objective
    roles = ("bound", *["physics"] * (not is_agreed), *["limit"] * (words.question.objective is not None))
    if held := reasons.binding(roles):
        comments.setdefault(order[0], []).append(words("step.held", limits=words.listed(held)))
    for index in order:
        write_unknown(writer, result, reasons, index, Solving(" ".join(comments.get(index, ())), lines.get(index, [])))
