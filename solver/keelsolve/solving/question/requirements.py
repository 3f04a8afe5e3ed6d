"""What a stage demands: its own targets, criteria and constraints, and then those that the vessel must always meet.

Each stage has margins of its own for a requirement, so there its pointer is the stage's and then the vessel's.
"""

import re
from typing import NamedTuple

from msgspec.structs import asdict

from keelsolve.problem.demands import Criteria, Requirements
from keelsolve.problem.errors import InputError
from keelsolve.problem.request import Problem, Stage
from keelsolve.ship.fleet import checks_a_vessel
from keelsolve.ship.ship import Ship
from keelsolve.solving.question.constraints import Comparison, read_constraints
from keelsolve.solving.question.expression_reading import ExpressionReader
from keelsolve.solving.question.rule_options import RuleOptions, read_criteria
from keelsolve.solving.question.targets import Target, read_targets

REQUIREMENTS = "/vessel/requirements"
_STAGE = re.compile(rf"/stages/\d+(?={REQUIREMENTS})")


class StageDemands(NamedTuple):
    """`required` are those of the criteria that are the vessel's."""

    targets: list[Target]
    criteria: dict[str, RuleOptions]
    constraints: list[Comparison]
    required: tuple[str, ...] = ()


def read_demands(
    stage: Stage | Problem, prefix: str, requirements: Requirements | None, expressions: ExpressionReader
) -> StageDemands:
    own = _read(stage, prefix, expressions, False)
    if requirements is None:
        return own
    wanted = Requirements(
        targets={text: one for text, one in requirements.targets.items() if text not in stage.targets},
        criteria=Criteria(
            **{
                name: one
                for name, one in asdict(requirements.criteria or Criteria()).items()
                if name not in own.criteria
            }
        ),
        constraints=requirements.constraints,
    )
    hers = _read(wanted, prefix + REQUIREMENTS, expressions, True)
    said = [(one.excess, one.sense, one.expression.names) for one in own.constraints]
    return StageDemands(
        own.targets + hers.targets,
        own.criteria | hers.criteria,
        own.constraints
        + [one for one in hers.constraints if (one.excess, one.sense, one.expression.names) not in said],
        tuple(hers.criteria),
    )


def _read(
    source: Stage | Problem | Requirements, prefix: str, expressions: ExpressionReader, of_vessel: bool
) -> StageDemands:
    ship, reader = expressions.ship, expressions.reader
    heel_angles = None if of_vessel else expressions.heel_angles
    texts = source.constraints
    return StageDemands(
        read_targets(source.targets, f"{prefix}/targets", ship, reader, heel_angles),
        read_criteria(source.criteria, f"{prefix}/criteria", ship, reader) if source.criteria else {},
        read_constraints(texts, f"{prefix}/constraints", expressions, of_vessel) if texts else [],
    )


def replaced(problem: Problem, requirements: Requirements) -> list[str]:
    """The keys of her requirements for which the problem, or a stage of it, has an entry of its own."""
    stages: list[Stage | Problem] = [*problem.stages] if problem.stages else [problem]
    keys = [text for text in requirements.targets if any(text in stage.targets for stage in stages)]
    for name, options in asdict(requirements.criteria or Criteria()).items():
        if options is not None and any(getattr(stage.criteria, name, None) not in (None, options) for stage in stages):
            keys.append(name)
    return keys


@checks_a_vessel
def _check_requirements(ship: Ship) -> None:
    """What they need of a state or a heeling moment can be known only in a problem."""
    if ship.source.requirements:
        expressions = ExpressionReader(ship, ship.reader(), None, has_heeling=True)
        demands = _read(ship.source.requirements, REQUIREMENTS, expressions, True)
        expressions.check_units()
        # A rule set such as `load_line` checks her against her own data of that name.
        for name in demands.criteria:
            if getattr(ship.source, name, True) is None:
                detail = f"Her requirements name the rule set {name}, which needs her `{name}`."
                raise InputError("missing_data", detail, f"{REQUIREMENTS}/criteria/{name}")


def is_required(pointer: str) -> bool:
    return REQUIREMENTS in pointer


def without_stage(text: str) -> str:
    """With each pointer to a requirement as it stands in the request."""
    return _STAGE.sub("", text) if REQUIREMENTS in text else text


def pointed_at_vessel(error: InputError) -> InputError:
    """The same error, which no longer names a stage before a requirement."""
    error.detail, error.pointer = without_stage(error.detail), without_stage(error.pointer)
    error.args = error.code, error.detail, error.pointer, error.status
    return error
