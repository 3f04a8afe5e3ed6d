"""The stages at a glance: a row for each, of what is done and how she then lies."""

from collections.abc import Iterator, Sequence

from keelsolve.explaining.working.writing.peaks import CURVES, peak_of
from keelsolve.problem.request import Change, Discharge, Load, Problem
from keelsolve.problem.solution import Condition, Solution, StageResult
from keelsolve.report.document import Block, Footnote, ReportTable
from keelsolve.report.girders import Girders, Loaded
from keelsolve.report.labels import directed, figures, heading, label, stage_title
from keelsolve.report.words import ReportWords

_MOST_NAMED = 3
# Tonnes. Less would print as nothing.
_LEAST = 0.05


def overview(problem: Problem, solution: Solution, words: ReportWords, girders: Girders | None) -> Iterator[Block]:
    stages = (solution.nearest or solution).stages
    if not (stages and problem.stages):
        return
    afters = [stage.after for stage in stages]
    drafts = ("draft_ap", "draft_fp") if any(one.draft_ap is not None for one in afters) else ("draft",)
    rows = [
        [
            stage_title(stage.name, place, words),
            _loaded(before, stage, asked.changes, words),
            figures(stage.pumped, "t", words),
            *(figures(getattr(stage.after, name), "m", words) for name in drafts),
            directed("trim", stage.after.trim, words),
            figures(stage.after.gm, "m", words),
            *_shares(girders.ends.get(place) if girders else None, words),
        ]
        for place, (before, stage, asked) in enumerate(
            zip([solution.before, *afters], stages, problem.stages, strict=False)
        )
    ]
    columns = [words(f"overview.{name}") for name in ("stage", "loaded", "pumped")]
    columns += [*(heading(name, words) for name in drafts), label("trim", words), heading("gm", words)]
    columns += [words(f"overview.{name}") for name in (*CURVES, "limits")]
    known = [any(cell not in ("", "–") for cell in column) for column in zip(*rows, strict=True)]
    rows = [[cell if shown else "" for cell, shown in zip(row, known, strict=True)] for row in rows]
    yield ReportTable("", columns, rows, style="stages").without_empty_columns()
    yield Footnote(words("overview.means"))


def _shares(loaded: Loaded | None, words: ReportWords) -> list[str]:
    """Of the limits that the stage is held against, and which those are."""
    if loaded is None or loaded.waters is None:
        return ["–"] * (len(CURVES) + 1)
    cells = []
    for curve in CURVES:
        if (loaded.waters, curve) in loaded.girder.structure.limits:
            peak = peak_of(loaded.girder, curve, loaded.waters)
            cells.append(figures(peak.percent if peak else 0.0, "%", words))
        else:
            cells.append("–")
    return [*cells, words(f"choice.{loaded.waters}")]


def _loaded(before: Condition | None, stage: StageResult, changes: Sequence[Change], words: ReportWords) -> str:
    """What came aboard or left her, but for the ballast of the plan."""
    after = stage.after
    if before is None:
        return "–"
    holds: dict[str, float] = {}
    tanks: dict[str, float] = {}
    for sign, condition in (1, after), (-1, before):
        for id, cargo in (condition.holds or {}).items():
            name = words("page.hold", name=id)
            holds[name] = holds.get(name, 0.0) + sign * cargo.mass
        for id, level in (condition.tanks or {}).items():
            tanks[id] = tanks.get(id, 0.0) + sign * level.mass
    in_spaces = sum(holds.values()) + sum(tanks.values())
    for step in stage.plan or ():
        for id, mass in (step.origin, step.mass), (step.to, -step.mass):
            if id in tanks:
                tanks[id] += mass
    weights = {}
    if after.displacement is not None and before.displacement is not None:
        names = {one.name for one in changes if isinstance(one, Load | Discharge)}
        only = names.pop() if len(names) == 1 else None
        weights[only or words("overview.weights")] = after.displacement - before.displacement - in_spaces
    said = []
    for kind, masses in ("holds", holds), ("weights", weights), ("tanks", tanks):
        moved = {name: mass for name, mass in masses.items() if abs(mass) >= _LEAST}
        if len(moved) > _MOST_NAMED:
            moved = {words(f"overview.{kind}", count=len(moved)): sum(moved.values())}
        said += [f"{name}: {words.fixed(mass, 't', 1)}" for name, mass in moved.items()]
    return "; ".join(said) or "–"
