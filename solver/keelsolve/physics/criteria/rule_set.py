"""All that a rule set declares: its options, its assessment, and how that is explained and drawn."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol

from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import Dependence
from keelsolve.physics.criteria.checks import Assessment, Check
from keelsolve.physics.criteria.data import Data
from keelsolve.physics.curves import GzCurve
from keelsolve.physics.curves.curve import Arm
from keelsolve.problem.solution import CheckResult
from keelsolve.problem.units import Kind

Results = Mapping[str, CheckResult]


class Steps(Protocol):
    """What a rule set can put in the working. Sentences are keys of criteria.toml, and `key` names a check."""

    @property
    def curve(self) -> GzCurve: ...

    checks: dict[str, Check]
    terms: dict[str, float]
    # Said before the table of verdicts.
    remark: str

    def say(self, sentence: str, **values: str) -> str: ...

    def figure(self, value: float) -> str: ...

    def degrees(self, angle: float) -> str: ...

    def formula(
        self, relation: Relation, values: Mapping[str, float], comment: str, factors: Sequence[tuple[str, str]] = ()
    ) -> None:
        """`factors` are those of its symbols that are read from tables, each with what the table was entered with."""

    def least(self, name: str, angles: Mapping[str, float]) -> None:
        """The least of some angles, each by its symbol, or by none if the rule states it. Its sentence is `name`."""

    def show(self, quantity: str) -> None:
        """Its working, unless that has been given."""

    def show_draft(self) -> None: ...

    def windage(self) -> None:
        """The wind's area and lever, where they are worked from the vessel's windage."""

    def half_freeboard_angle(self) -> None: ...

    def heel(self, key: str, comment: str) -> None:
        """An angle of rest under a heeling arm."""

    def areas(self) -> None:
        """Each check that is an area under the GZ curve."""

    def area_check(self, key: str, curve: GzCurve, sentence: str) -> None: ...

    def area(self, letter: str, curve: GzCurve, start: float, end: float, area: float, below: bool = False) -> None:
        """One that is no check itself. Its sentence is `area_<letter>`."""

    def quotient(self, key: str, above: tuple[str, float], below: tuple[str, float], comment: str) -> None: ...

    def grain_moments(self, total: float) -> None:
        """The heeling moment of each hold, and their sum."""


class Drawing(Protocol):
    """What a rule set can lay over the GZ curve in a report. Labels are keys of `[figure]` in report.toml."""

    def heel(self, check: CheckResult, arm: Arm, label: str, second: bool = False) -> None:
        """The heeling arm, and where she rests under it. A `second` one is drawn to be told from the first."""

    def level_arm(self, arm: float, label: str) -> None: ...

    def area(self, check: CheckResult, arm: Arm = ...) -> None: ...

    def areas_about(self, arm: float, rest: float | None, check: CheckResult) -> None:
        """Areas a and b, before and after GZ crosses a constant arm."""


def areas(steps: Steps) -> None:
    steps.areas()


class RuleSet(NamedTuple):
    """`options` has the kind of each number of its public type. The table of verdicts follows what `explain` writes."""

    assess: Callable[[Data], Assessment]
    options: Mapping[str, Kind] = {}
    explain: Callable[[Steps], None] = areas
    # With none, it has no figure of its own.
    draw: Callable[[Drawing, Results], None] | None = None
    # The checks whose areas are shaded in the figure of the GZ curve itself.
    shaded: tuple[str, ...] = ()
    # The quantities whose working comes before its own, and whether the GZ curve is given with it.
    shows: tuple[str, ...] = ("gm",)
    has_curve: bool = True
    # The options that are a choice of words, each with its default.
    choices: Mapping[str, str] = {}
    # What of a loading its checks feel.
    depends_on: Dependence = "totals"
    # Whether it judges her stability though it has no curve, as a table of limiting KG does.
    stands_for_curve: bool = False
    # Whether it may be assessed on expressions, which makes its margins exact. Its checks must then have `sides`.
    algebraic: bool = False
    # Whether `explain` only works out its limits, and so may come before the unknowns that they do not depend on.
    explains_limit: bool = False
    # Whether it judges her in her damage cases. It then has the option `cases`, and a margin for each.
    of_damage: bool = False
