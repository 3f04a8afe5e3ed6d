"""Read a problem once. Its parameters stay names, so that one reading serves a whole sweep."""

import pathlib

from msgspec import Struct
from msgspec.structs import replace

from keelsolve.formulas.lazy import lazy
from keelsolve.formulas.quantities import OF_GIRDER
from keelsolve.formulas.values import Formula, Reader
from keelsolve.language import Note
from keelsolve.problem import units
from keelsolve.problem.errors import InputError, require_at_most
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.request import Problem, Stage
from keelsolve.problem.vessel import Vessel
from keelsolve.ship.ballasting import Ballasting
from keelsolve.ship.changes import Action, Context, read_change
from keelsolve.ship.fleet import Fleet, named_ship
from keelsolve.ship.flooding import Holes
from keelsolve.ship.is_code import by_the_code
from keelsolve.ship.moving import moving_tanks
from keelsolve.ship.ship import Ship, read_ship
from keelsolve.ship.state import InitialState
from keelsolve.ship.structure import read_stations
from keelsolve.ship.surveys import StatedSurvey, read_final_surveys, require_harbour_water
from keelsolve.ship.unread import naming_unread
from keelsolve.solving.question.checkpoint import Checkpoint
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.expression import Expression
from keelsolve.solving.question.expression_reading import ExpressionReader
from keelsolve.solving.question.flooding import first_flood, require_floodable
from keelsolve.solving.question.heeling import HeelingMoment, read_heeling
from keelsolve.solving.question.names import Bound, NamedUnknown, check_names, read_unknowns
from keelsolve.solving.question.objective import ObjectiveFunction, read_objective
from keelsolve.solving.question.paths import Path
from keelsolve.solving.question.requirements import pointed_at_vessel, read_demands, without_stage
from keelsolve.solving.question.rule_options import feels_levels, read_criteria
from keelsolve.solving.question.targets import read_targets
from keelsolve.solving.question.thousands import doubts_of_thousands

MOST_CHANGES = limit_on("CHANGES", 5000)
MOST_STAGES = limit_on("STAGES", 50)
MOST_BALLAST_CHANGES = limit_on("BALLAST_CHANGES", 50)
MOST_HEEL_ANGLES = limit_on("HEEL_ANGLES", 721)
MOST_FINDS = limit_on("FINDS", 50)
_NO_VESSEL = Vessel()
# The place of the state, among those of the checkpoints.
STATE = -1


class Question(Struct, dict=True):
    """`frozen` are the parameters that became numbers on reading: to change one, read again."""

    problem: Problem
    ship: Ship
    initial: InitialState
    checkpoints: list[Checkpoint]
    ballastings: list[Ballasting]
    unknowns: list[NamedUnknown]
    bounds: list[Bound]
    objective: ObjectiveFunction | None
    heeling: HeelingMoment | None
    heel_angles: list[float] | None
    # Whether an unknown stands in the hull, the state or the heeling moment.
    start_varies: bool
    frozen: set[str]
    fleet: Fleet | None
    folder: pathlib.Path | Folder | None
    find: list[Expression]
    strength_at: list[float] | None
    # What reading it gave cause to say.
    notes: list[Note] = []
    placings: list[tuple[str, Formula]] = []
    # Her draft surveys in order, by the place of the checkpoint at which each is made.
    surveys: dict[int, StatedSurvey] = {}
    # Whether a change opens a space to the sea.
    floods: bool = False
    # Her ship before this problem's `liquids` and `free_surface` gave it other tanks.
    filed: Ship | None = None

    @lazy
    def asks_strength(self) -> bool:
        if self.strength_at is not None:
            return True
        if "structure" not in self.ship.constants:
            return False
        return any(path.text in OF_GIRDER for path in self.paths) or any(
            "strength" in one.criteria for one in self.checkpoints
        )

    @property
    def paths(self) -> list[Path]:
        """Every quantity that the problem names: in targets, `during`, constraints, the objective and `find`."""
        paths = [path for checkpoint in self.checkpoints for path in checkpoint.paths]
        paths += self.objective.paths if self.objective else ()
        return paths + [path for one in self.find for path in one.paths.values()]

    @property
    def constraints(self) -> list[Comparison]:
        return [one for checkpoint in self.checkpoints for one in checkpoint.constraints]

    @property
    def depends_on_levels(self) -> bool:
        """Whether something that is found by trial feels more than the totals. What is asked of one tank is exact."""
        if any(feels_levels(*named) for one in self.checkpoints for named in one.criteria.items()):
            return True
        paths = [target.path for one in self.checkpoints for target in one.targets if not target.path.tank]
        for expression in (one.expression for one in self.constraints):
            paths += () if expression.needs_no_hull and not expression.written.calls else expression.paths.values()
        return any(path.depends_on == "levels" for path in paths + (self.objective.paths if self.objective else []))

    def varied(self, problem: Problem) -> "Question":
        """Another problem, read with the same fleet and files."""
        return read_question(problem, self.fleet, self.folder)

    def stage_name(self, stage: int) -> str:
        return (self.problem.stages[stage].name if self.problem.stages else None) or str(stage + 1)


def read_question(problem: Problem, fleet: Fleet | None, folder: pathlib.Path | Folder | None) -> Question:
    try:
        return _read_question(problem, fleet, folder)
    except InputError as error:
        raise pointed_at_vessel(error) from None


def _read_question(problem: Problem, fleet: Fleet | None, folder: pathlib.Path | Folder | None) -> Question:
    check_names(problem)
    if isinstance(problem.vessel, str):
        ship = named_ship(fleet, problem.vessel)
        reader = ship.reader(problem.parameters, problem.unknowns)
    else:
        files = folder if isinstance(folder, Folder) else Folder(folder)
        ship, reader = read_ship(problem.vessel or _NO_VESSEL, files, problem.parameters, problem.unknowns)
    try:
        return question_about(ship, reader, problem, fleet, folder)
    except InputError as error:
        raise naming_unread(error, ship.partly_read) from None


def question_about(
    ship: Ship, reader: Reader, problem: Problem, fleet: Fleet | None, folder: pathlib.Path | Folder | None
) -> Question:
    """For a ship that is already read."""
    if problem.method not in (None, "textbook", ship.hull.method):
        detail = f"This hull has no {problem.method} method. Leave `method` out, for {ship.hull.method}."
        raise InputError("wrong_method", detail, "/method")
    filed = ship
    if problem.liquids == "moving":
        ship = replace(ship, tanks=moving_tanks(ship, problem))
    finals = read_final_surveys(problem, ship, reader) if problem.final_survey or problem.stages else {}
    if flood := first_flood(problem):
        require_floodable(problem, ship, flood)
    unchanged = finals and not (problem.stages[0] if problem.stages else problem).changes
    initial = InitialState(problem.state, ship, reader, finals.get(0) if unchanged else None)
    if finals or initial.survey:
        require_harbour_water(problem, ship)
    first: list[Action] = []
    if problem.free_surface == "is_code":
        code = by_the_code(ship.tanks)
        ship = replace(ship, tanks=code.tanks)
        if not initial.shows_real_free_surface:
            initial.count_by(code)
        else:
            first.append(code)
    heeling = read_heeling(problem.heeling, reader) if problem.heeling else None
    start_varies = not reader.uses.keys().isdisjoint(problem.unknowns)
    heel_angles = _read_heel_angles(problem, reader)
    strength_at = None if problem.report.strength_at is None else read_stations(problem.report.strength_at, reader)
    expressions = ExpressionReader(ship, reader, heel_angles, heeling is not None)
    checkpoints, ballastings = _read_stages(problem, expressions, initial, finals)
    checkpoints[0].changes[:0] = first
    surveys = {STATE: initial.survey} if initial.survey else {}
    if finals:
        surveys |= {
            at: finals[one.stage] for at, one in enumerate(checkpoints) if one.ends_stage and one.stage in finals
        }
    if (
        problem.method == "textbook"
        and ship.hull.has_shape
        and any(one.needs_curve or one.has_damage for one in checkpoints)
    ):
        detail = "Criteria need her whole GZ curve, which the textbook method does not give. Leave `method` out."
        raise InputError("wrong_method", detail, "/method")
    objective = read_objective(problem.objective, expressions) if problem.objective else None
    find = _read_find(problem.report.find, expressions) if problem.report.find else []
    unknowns, bounds = _read_unknowns(problem, checkpoints, objective, expressions)
    return Question(
        problem,
        ship,
        initial,
        checkpoints,
        ballastings,
        unknowns,
        bounds,
        objective,
        heeling,
        heel_angles,
        start_varies,
        reader.frozen,
        fleet,
        folder,
        find,
        strength_at,
        doubts_of_thousands(problem, expressions) if reader.doubtful_points or expressions.doubtful else [],
        reader.placings,
        surveys,
        floods=flood is not None,
        filed=filed,
    )


def _read_find(texts: list[str], expressions: ExpressionReader) -> list[Expression]:
    require_at_most(len(texts), MOST_FINDS, "expressions", "/report/find")
    return [expressions.read(text, f"/report/find/{place}") for place, text in enumerate(texts)]


def _read_unknowns(
    problem: Problem, checkpoints: list[Checkpoint], objective: ObjectiveFunction | None, expressions: ExpressionReader
) -> tuple[list[NamedUnknown], list[Bound]]:
    """Their units come from the values, or else from the constraints; the expressions' units then follow."""
    constraints = [one.expression for checkpoint in checkpoints for one in checkpoint.constraints]
    named = objective.expression.names if objective else ()
    if constraints:
        expressions.lend_units(problem.unknowns, constraints)
        named += tuple(name for one in constraints for name in one.names)
    unknowns, bounds = read_unknowns(problem.unknowns, expressions.reader, named)
    for unknown in unknowns:
        expressions.units[unknown.name] = unknown.unit
    expressions.check_units()
    return unknowns, bounds


def _read_heel_angles(problem: Problem, reader: Reader) -> list[float] | None:
    sources, pointer = problem.report.heel_angles, "/report/heel_angles"
    if sources is None:
        return None
    require_at_most(len(sources), MOST_HEEL_ANGLES, "heel angles", pointer)
    angles = [reader.number(value, units.ANGLE, f"{pointer}/{place}") for place, value in enumerate(sources)]
    for place, angle in enumerate(angles):
        if abs(angle) > 180:
            raise InputError("bad_value", f"A heel of {angle:g}° is past 180°.", f"{pointer}/{place}")
    return angles


def _stages(problem: Problem) -> list[tuple[str, Stage | Problem]]:
    if problem.stages is None:
        return [("", problem)]
    for key in ("changes", "targets", "criteria", "constraints"):
        if getattr(problem, key):
            raise InputError("contradiction", f"`stages` stand in place of `{key}`. Move them into a stage.", f"/{key}")
    if not problem.stages:
        raise InputError("missing_data", "Give at least one stage, or leave `stages` out.", "/stages")
    require_at_most(len(problem.stages), MOST_STAGES, "stages", "/stages")
    return [(f"/stages/{place}", stage) for place, stage in enumerate(problem.stages)]


def _read_stages(
    problem: Problem, expressions: ExpressionReader, initial: InitialState, finals: dict[int, StatedSurvey]
) -> tuple[list[Checkpoint], list[Ballasting]]:
    ship, reader, heel_angles = expressions.ship, expressions.reader, expressions.heel_angles
    requirements = ship.source.requirements if problem.requirements else None
    context = Context(reader, ship.tanks, {}, ship.holds, initial.gaugings, ship.spaces, Holes())
    checkpoints: list[Checkpoint] = []
    ballastings: list[Ballasting] = []
    count = 0
    for number, (prefix, stage) in enumerate(_stages(problem)):
        count += len(stage.changes)
        require_at_most(count, MOST_CHANGES, "changes", f"{prefix}/changes")
        since = len(checkpoints) - 1
        if number in finals:
            initial.gaugings.surveyed = finals[number].trim
        changes: list[Action] = []
        for place, source in enumerate(stage.changes):
            pointer = f"{prefix}/changes/{place}"
            changes.append(change := read_change(source, pointer, context))
            if type(change) is not Ballasting:
                continue
            ballastings.append(change)
            require_at_most(len(ballastings), MOST_BALLAST_CHANGES, "ballast changes", pointer)
            # What holds throughout holds before the first step too, under pointers of its own.
            during, rules = change.source.during, change.source.criteria
            places = [f"{pointer}/throughout", pointer] if change.source.throughout else [pointer]
            for at in places if change.is_limited else ():
                # Read under the request's own pointers first, so that a fault is pointed at where it is.
                for prefix_now in dict.fromkeys((pointer, at)):
                    targets = read_targets(during, f"{prefix_now}/during", ship, reader, heel_angles)
                    criteria = read_criteria(rules, f"{prefix_now}/criteria", ship, reader) if rules else {}
                own = changes if at == pointer else changes[:-1]
                checkpoints.append(Checkpoint(at, own, targets, criteria, number, since, False))
                changes = changes[len(own) :]
        targets, criteria, constraints, required = read_demands(stage, prefix, requirements, expressions)
        checkpoints.append(Checkpoint(prefix, changes, targets, criteria, number, since, True, constraints, required))
    return checkpoints, ballastings


def as_written(pointer: str) -> list[str]:
    """Where in the request a margin comes from. One that holds before the first step comes from two places."""
    pointer = without_stage(pointer)
    change, found, rest = pointer.partition("/throughout/")
    return (
        [f"{change}/{rest}", f"{change}/throughout"] if found and change.rpartition("/")[2].isdecimal() else [pointer]
    )
