"""The one solver: from a question to its status, and the point that goes with it."""

from itertools import product
from math import inf

from msgspec import Struct
from msgspec.structs import replace

from keelsolve.formulas.scalars.ratio import Ratio, as_ratio
from keelsolve.language import Note
from keelsolve.physics.limit import Limit
from keelsolve.problem.errors import InputError
from keelsolve.problem.solution import Status
from keelsolve.ship.trial import EQUALITIES, TOLERANCE, Key
from keelsolve.solving.engines.case_generation import CaseGeneration
from keelsolve.solving.engines.conflict import smallest_conflict
from keelsolve.solving.engines.line import Line
from keelsolve.solving.engines.program import Constraint, Engine, Goal, Outcome, OutOfTime, Point, Program
from keelsolve.solving.engines.witness import Watched, Witness
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.evaluator import Evaluator

_PHYSICS = {
    "not_negative": "keeps this {} from being negative",
    "positive": "makes {} positive",
    "empty": "keeps tank {} from going below empty",
    "full": "keeps tank {} from overflowing",
    "hold_full": "keeps the cargo within the volume of hold {}",
    "hold_heavy": "keeps the cargo within the `max_mass` of hold {}",
    "hold_empty": "takes no more from hold {} than it has",
    "hold_sounded": "keeps the cargo within the soundings of hold {}",
    "inside": "keeps this centre within its {} end",
    "remains": "leaves any of the ship",
}


class Result(Struct):
    """`evaluation` is of the answer, or of the nearest point if there is none."""

    status: Status
    program: Program | None = None
    point: Point = []
    evaluation: Evaluation | None = None
    proved: bool = False
    multipliers: dict[Key, float] = {}
    ranges: list[tuple[float, float]] = []
    gaps: list[tuple[float, float]] = []
    conflict: list[Constraint] = []
    # Pointers of what takes part in the conflict without being a constraint, such as a list of routes.
    also_clash: list[str] = []
    breach: Limit | None = None
    notes: list[Note] = []
    # Of a plan: the name of its first goal. A count leaves its multipliers to the mass pumped.
    goal: str = ""


def meets(key: Key, margin: float | None) -> bool:
    return margin is not None and (abs(margin) if key.tag in EQUALITIES else -margin) <= TOLERANCE


def find(evaluator: Evaluator, deadline: float) -> Result:
    """Solve a question with no ballast to plan."""
    if not evaluator.question.unknowns:
        return checked(Result("unmet"), evaluator.at([], strict=True))
    program = None
    try:
        program = Program(evaluator, deadline)
        result = _solve(program, _engine(program), program.constraints)
    except OutOfTime:
        return Result("unsolved", program, notes=[Note("time_limit"), Note("cut_short", wording="finding_cut_short")])
    if program.interrupted and all(note.code != "cut_short" for note in result.notes):
        result.notes.append(
            Note("cut_short", wording="cut_short" if result.status == "solved" else "finding_cut_short")
        )
    return result


def _engine(program: Program, known: Point | None = None) -> Engine:
    if program.question.ship.damage_cases and any(one.has_damage for one in program.question.checkpoints):
        return CaseGeneration(program, _plain_engine, known)
    return _plain_engine(program, known)


def _plain_engine(program: Program, known: Point | None) -> Engine:
    if program.count == 1:
        return Line(program)
    # HiGHS is not worth its start-up to a problem with one unknown.
    from keelsolve.solving.engines.multistart import Multistart

    return Multistart(program, known)


def checked(result: Result, evaluation: Evaluation) -> Result:
    """`solved` is said here alone, of a fresh evaluation. Otherwise the finding keeps the status that it came with."""
    result.evaluation = evaluation
    if breach := evaluation.breach():
        result.status, result.breach = breach.status, breach
    elif all(map(meets, evaluation.margins, evaluation.margins.values())):
        result.status = "solved"
    return result


def _solve(program: Program, engine: Engine, constraints: list[Constraint], known: Point | None = None) -> Result:
    """`known` is an answer that a search for the nearest point or the conflict came upon."""
    goal = program.objective
    outcome = engine.optimise(constraints, goal)
    if known and outcome.status in ("infeasible", "unsolved"):
        outcome = Outcome("found", known, cut_short=True)
    if outcome.status == "infeasible":
        nearest = engine.nearest(constraints)
        if nearest is not None and constraints is program.constraints and (eased := _within_rounding(program, nearest)):
            return _solve(program, engine, eased)
        watched = Watched(program, engine)
        try:
            watched.watch(nearest)
            return infeasible(program, watched, nearest, outcome.proved)
        except Witness as witness:
            return _solve(program, _engine(program, witness.point), constraints, witness.point)
    if outcome.status != "found":
        return Result(outcome.status, program, notes=[_why_unsolved(program)] if outcome.status == "unsolved" else [])
    if goal is None and (many := underdetermined(program, engine, constraints, outcome.point)):
        return many
    result = Result("unsolved", program, outcome.point, proved=outcome.proved, multipliers=outcome.multipliers)
    if outcome.cut_short and goal:
        result.notes.append(Note("cut_short"))
    fresh = program.evaluator.at(outcome.point)
    if checked(result, fresh).status == "unsolved" and program.learn_from(fresh):
        return _solve(program, _engine(program), program.constraints)
    if result.status == "unsolved":
        result.evaluation = None
        result.notes.append(Note("no_convergence"))
    return result


def _why_unsolved(program: Program) -> Note:
    try:
        program.check_time()
    except OutOfTime:
        return Note("time_limit")
    return Note("no_convergence")


def underdetermined(program: Program, engine: Engine, constraints: list[Constraint], point: Point) -> Result | None:
    """Make each unknown least and greatest. Every answer met with on the way widens all the ranges."""
    count = len(program.question.unknowns)
    lows, highs, proved = point[:count], point[:count], True

    def wide() -> bool:
        return any(
            high - low > 1e-5 * (1 + min(abs(low), abs(high), 1e9)) for low, high in zip(lows, highs, strict=True)
        )

    try:
        for index, sign in product(range(count), (1.0, -1.0)):
            outcome = engine.optimise(constraints, Goal(sign, Ratio.variable(index)))
            proved = proved and outcome.proved
            if outcome.status == "unbounded":
                (lows if sign > 0 else highs)[index] = -sign * inf
            elif outcome.status == "found":
                lows, highs = list(map(min, lows, outcome.point)), list(map(max, highs, outcome.point))
            else:
                program.check_time()
    except OutOfTime:
        if not wide():
            raise
        proved = False
    if not wide():
        return None
    ranges = list(zip(lows, highs, strict=True))
    notes = [] if proved or program.count == 1 else [Note("ranges_searched")]
    return Result("underdetermined", program, point, ranges=ranges, gaps=engine.gaps(constraints), notes=notes)


def _within_rounding(program: Program, point: Point) -> list[Constraint] | None:
    """Targets that say a thing twice may clash by their rounding alone. Then move each by the hair that it misses."""
    eased = []
    for one, margin in zip(program.constraints, program.margins(program.constraints, point), strict=True):
        if margin is None or one.shortfall(margin) > TOLERANCE:
            return None
        missed = one.shortfall(margin) > 0
        eased.append(
            program.constraint(one.key, as_ratio(one.exact - margin)) if missed and one.exact is not None else one
        )
    return eased


def infeasible(program: Program, engine: Engine, nearest: Point | None, proved: bool) -> Result:
    result = Result("infeasible", program, proved=proved)
    if nearest is None and (outside := _beyond_all_limits(program, engine)):
        return outside
    hard = [one for one in program.constraints if one.role != "target"]
    hard_clash = nearest is None and engine.optimise(hard, None).status == "infeasible"
    result.conflict = smallest_conflict(program, engine, nearest, hard_clash)
    if nearest is not None:
        result.point, result.evaluation = nearest, program.evaluator.at(nearest)
        for one in result.conflict:
            limit = result.evaluation.limits.get(one.key)
            if limit and limit.status == "out_of_range":
                # What lies beyond a table is not known to be impossible.
                result.status, result.breach = "out_of_range", limit
    return result


def _beyond_all_limits(program: Program, engine: Engine) -> Result | None:
    """With the targets set aside there is still no answer: see whether physics or the hull's limits are why."""
    physics = [one for one in program.constraints if one.role == "physics"]
    if engine.optimise(physics, None).status == "infeasible":
        for last in range(len(physics)):
            if engine.optimise(physics[: last + 1], None).status == "infeasible":
                key = physics[last].key
                what = _PHYSICS.get(key.tag, "makes these data agree").format(key.subject)
                raise InputError("impossible_change", f"No value of the unknowns {what}.", key.pointer)
    eased = [
        replace(one, role="target") if one.role == "limit" else one
        for one in program.constraints
        if one.role != "target"
    ]
    point = engine.nearest(eased) if any(one.role == "target" for one in eased) else None
    evaluation = None if point is None else program.evaluate(point)
    breach = evaluation and evaluation.breach()
    return Result(breach.status, program, point or [], breach=breach) if breach else None
