"""The moments at which she is floated and judged."""

from msgspec import Struct

from keelsolve.physics.criteria import RULE_SETS
from keelsolve.ship.changes import Action
from keelsolve.solving.question.constraints import Comparison
from keelsolve.solving.question.paths import Path
from keelsolve.solving.question.requirements import REQUIREMENTS
from keelsolve.solving.question.rule_options import RuleOptions
from keelsolve.solving.question.targets import Target


class Checkpoint(Struct, frozen=True):
    """A moment at which she is floated and judged: the end of a stage, or of a ballast change with limits on its steps.

    `changes` lead up to it from the last one. `since` is the checkpoint that began its stage, or −1 for the state.
    """

    pointer: str
    changes: list[Action]
    targets: list[Target]
    criteria: dict[str, RuleOptions]
    stage: int
    since: int
    ends_stage: bool
    constraints: list[Comparison] = []
    # Those of the criteria that are the vessel's own requirements.
    required: tuple[str, ...] = ()

    def criteria_pointer(self, name: str) -> str:
        return f"{self.pointer}{REQUIREMENTS if name in self.required else ''}/criteria/{name}"

    @property
    def paths(self) -> list[Path]:
        """The quantities that its targets and constraints name."""
        paths = [target.path for target in self.targets]
        for one in self.constraints:
            paths += one.expression.paths.values()
        return paths

    @property
    def looks_back(self) -> bool:
        """Whether a target has `fixed` in it, and so depends on the checkpoint that began its stage."""
        return any(demand.looks_back for target in self.targets for demand in target.demands)

    @property
    def needs_curve(self) -> bool:
        return bool(self.criteria) and any(RULE_SETS[name].has_curve for name in self.criteria)

    @property
    def has_damage(self) -> bool:
        return any(options.cases for options in self.criteria.values())
