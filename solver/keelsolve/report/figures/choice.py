"""Which figures bear on a problem."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple

from keelsolve.formulas.values import evaluate
from keelsolve.problem import units
from keelsolve.problem.request import Problem, Transfer
from keelsolve.problem.solution import Condition, Solution
from keelsolve.report.figures.damage import profile_and_plan, section_through
from keelsolve.report.figures.gz import gz_figures, residual_curve
from keelsolve.report.figures.holds import hold_figures
from keelsolve.report.figures.holed import Holed
from keelsolve.report.figures.inclining import inclining_plot
from keelsolve.report.figures.outline import Flow, Outline
from keelsolve.report.figures.profile import profile
from keelsolve.report.figures.section import list_triangle, section
from keelsolve.report.figures.strength import strength_figures
from keelsolve.report.figures.svg import NARROW, WIDTH, Figure
from keelsolve.report.figures.tanks import tank_plan
from keelsolve.report.girders import Girders
from keelsolve.report.legs import Leg, Outcome, flooded_by_stage, legs_of
from keelsolve.report.words import ReportWords
from keelsolve.ship.ship import SEA, Ship


class Drawings(NamedTuple):
    """The `curves` go with the answer, and the `others` after the working."""

    curves: Sequence[Figure] = ()
    others: Sequence[Figure] = ()


def drawings_for(
    problem: Problem, solution: Solution, ship: Ship, words: ReportWords, girders: Girders | None
) -> Drawings:
    """The curves fill one row: GZ as she ends, with shear and bending, or else with her residual GZ or a rule's arm."""
    legs = legs_of(solution, words)
    last = max((at for at, leg in enumerate(legs) if leg.outcome.after and leg.outcome.after.gz), default=None)
    strength = strength_figures(girders, legs, words, WIDTH if last is None else NARROW) if girders else []
    others = _views_of_her(problem, solution, legs, ship, words) + strength[:1]
    curves, width = strength[1:], NARROW if strength else WIDTH
    for at, ((suffix, outcome), ids) in enumerate(zip(legs, flooded_by_stage(problem), strict=False)):
        views, residual = _case_figures(suffix, outcome, ids, ship, words)
        of_gz = gz_figures(
            outcome.after or Condition(), outcome.criteria or {}, words, suffix, width if at == last else WIDTH
        )
        if at == last and of_gz:
            curves.insert(0, of_gz.pop(0))
            if not strength and (beside := residual or of_gz):
                curves.append(beside.pop(0))
        others += of_gz + views + residual
    return Drawings(curves, others)


def _views_of_her(
    problem: Problem, solution: Solution, legs: list[Leg], ship: Ship, words: ReportWords
) -> list[Figure]:
    """Of how she ends; with no answer, of how she starts."""
    before, after, suffix = solution.before, legs[-1].outcome.after, legs[-1].suffix
    flooded = flooded_by_stage(problem)
    fate = words("damaged.no_rest" if solution.status == "no_equilibrium" else "damaged.no_waterline")
    holed = list(_flooded_figures(legs, flooded, ship, words, fate))
    if after is None:
        flooded = [[]]
        before, after, suffix = None, before, f": {words('page.state')}"
    if after is None:
        return holed
    outline = Outline.of(ship)
    triangle = list_triangle(after, "after", words) or (before and list_triangle(before, "before", words))
    tcb = Holed.of(ship, flooded[-1], after).upright_tcb() if flooded[-1] else 0.0
    end_on = section(after, outline, words, tcb)
    flows = _flows(problem, solution, legs, ship)
    is_staged = problem.stages and any(flows)
    by_stage = list(_tanks_by_stage(before, legs, flows, flooded, outline, words)) if is_staged else []
    figures = [
        *holed,
        solution.before and solution.before.inclining and inclining_plot(solution.before.inclining, words),
        end_on and replace(end_on, title=end_on.title + suffix),
        triangle,
        # The sketch never has her deck under, as a flooded ship may.
        None if flooded[-1] else profile(before, after, outline, words),
        *hold_figures(solution.before, legs, ship, words),
        *(by_stage or [tank_plan(before, after, flows[0] if flows else [], outline, words, "", flooded[-1])]),
    ]
    return [figure for figure in figures if isinstance(figure, Figure)]


def _flooded_figures(
    legs: list[Leg], flooded: list[list[str]], ship: Ship, words: ReportWords, fate: str
) -> Iterator[Figure]:
    """With no answer there are no stages, and the one leg has all that is flooded in the end."""
    for (suffix, outcome), ids in zip(legs, flooded[-len(legs) :], strict=True):
        if ids:
            holed = Holed.of(ship, ids, outcome.after or Condition())
            yield from _views(holed, words, words("damaged.flooded") + suffix, fate)


def _case_figures(
    suffix: str, outcome: Outcome, flooded: list[str], ship: Ship, words: ReportWords
) -> tuple[list[Figure], list[Figure]]:
    """Of the damage case that governs a stage: the views of her, and her residual curve."""
    if not outcome.damage or (id := outcome.governing_case) is None:
        return [], []
    case, name = outcome.damage[id], words("damaged.case_named", name=id) + suffix
    holed = Holed.of(ship, [*flooded, *case.spaces], case.after, case.side)
    residual = residual_curve(case, words, words("damaged.residual_gz", what=name))
    views = _views(holed, words, name, words(f"damaged.fate_{case.lost}") if case.lost else "")
    return list(views), [residual] if residual else []


def _views(holed: Holed, words: ReportWords, name: str, fate: str) -> Iterator[Figure]:
    yield profile_and_plan(holed, words, words("damaged.profile", what=name), "" if holed.water else fate)
    if end_on := section_through(holed, words, words("damaged.section", what=name)):
        yield end_on


def _tanks_by_stage(
    before: Condition | None,
    legs: list[Leg],
    flows: list[list[Flow]],
    flooded: list[list[str]],
    outline: Outline,
    words: ReportWords,
) -> Iterator[Figure | None]:
    """Each stage's table counts its steps from 1, so each stage that touches a tank has its own figure."""
    for (suffix, outcome), pumped, holed in zip(legs, flows, flooded, strict=False):
        if before and outcome.after and (pumped or before.tanks != outcome.after.tanks):
            yield tank_plan(before, outcome.after, pumped, outline, words, suffix, holed)
        before = outcome.after


def _flows(problem: Problem, solution: Solution, legs: list[Leg], ship: Ship) -> list[list[Flow]]:
    """For each stage: the transfers that were asked for, then the steps that the solver chose."""
    answers = (solution.nearest or solution).unknowns or {}
    if answers.keys() != problem.unknowns.keys() or (solution.nearest or solution).after is None:
        return []
    values = problem.parameters | {name: answer.value for name, answer in answers.items()}
    reader = ship.reader(values)
    changes = [stage.changes for stage in problem.stages] if problem.stages else [problem.changes]
    flows = []
    for asked, (_, outcome) in zip(changes, legs, strict=False):
        letters = ("".join(word) for length in count(1) for word in product(ascii_uppercase, repeat=length))
        transfers = [
            Flow(change.origin, change.to, mass, next(letters))
            for change in asked
            if isinstance(change, Transfer)
            and (mass := evaluate(reader.term(change.mass, units.MASS, ""), values)) >= 0.05
        ]
        steps = enumerate(outcome.plan or (), 1)
        flows.append(transfers + [Flow(_tank(step.origin), _tank(step.to), step.mass, str(n)) for n, step in steps])
    return flows


def _tank(place: str) -> str | None:
    return None if place == SEA else place
