"""Put a solution together."""

from math import inf

from msgspec.structs import replace

from keelsolve.explaining.answer import conditions
from keelsolve.explaining.answer.cautions import against_own_method, cautions, doubts, one_sided
from keelsolve.explaining.answer.conditions import condition_of, tidy
from keelsolve.explaining.answer.damage import cases_in_conflict, damage_results, governing
from keelsolve.explaining.answer.dangers import alarms, first_danger
from keelsolve.explaining.answer.expressions import (
    angles_reached,
    constraint_results,
    found_values,
    requirement_notes,
)
from keelsolve.explaining.answer.flooding import require_lie_known
from keelsolve.explaining.answer.free_surface import free_surface_left_out, undescribed_tanks
from keelsolve.explaining.answer.items import items_in
from keelsolve.explaining.answer.liquids import liquid_notes
from keelsolve.explaining.answer.overloading import unchecked_limits
from keelsolve.explaining.answer.passages import among_many, on_the_way, passages
from keelsolve.explaining.answer.placing import misplaced
from keelsolve.explaining.answer.pumping import before_pumping, plan_notes, steps_before, stops
from keelsolve.explaining.answer.state_after import state_after
from keelsolve.explaining.answer.strength import add_strength, overloaded_step, strength_limit, strength_notes
from keelsolve.explaining.answer.surveys import add_surveys
from keelsolve.explaining.answer.verdicts import binds, criteria_results, governing_stage, target_results
from keelsolve.formulas.lazy import lazy
from keelsolve.formulas.quantities import OF_CURVE
from keelsolve.language import Note
from keelsolve.physics.inclining import FIT
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import (
    Answer,
    Condition,
    FoundValue,
    Nearest,
    Notice,
    PlanStep,
    Range,
    Solution,
    StageResult,
)
from keelsolve.problem.version import version
from keelsolve.ship.stowing import stated_at
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.reading import as_written


class Assembly:
    """Gives every part of a solution but its sentences: the summary and the working."""

    def __init__(self, evaluator: Evaluator, result: Result, plans: list[Plan]) -> None:
        self._evaluator = evaluator
        self._question = evaluator.question
        self._result = result
        self._plans = plans
        self._unchanged: tuple[Quantities, Condition] | None = None
        self.notes = [*self._question.ship.notes, *evaluator.notes, *result.notes, *one_sided(self._question)]
        self.notes += [*self._question.initial.gaugings.notes(), *self._question.notes]
        if self._question.ship.source.requirements:
            self.notes += requirement_notes(self._question)

    def solution(self) -> Solution:
        question, result = self._question, self._result
        self._check_heel_angles()
        self._check_strength()
        if question.floods and result.evaluation and result.status in ("solved", "unmet"):
            require_lie_known(result.evaluation.floated)
        found = self._found() if question.find else None
        solution = Solution(
            status=result.status,
            summary="",
            method=self._evaluator.hull.method,
            assumptions=[],
            warnings=[],
            version=version(),
        )
        evaluation = result.evaluation
        if start := evaluation.start.quantities if evaluation else self._evaluator.constant_start:
            solution.before = self._condition(start)
            self._unchanged = start, solution.before
            self.notes += start.notes
            if "inclining" in start:
                self.notes += FIT(start).doubts()
        if evaluation:
            self.notes += evaluation.notes
            if question.problem.liquids == "moving":
                self.notes += liquid_notes(question, evaluation)
        if result.status in ("solved", "unmet"):
            self._answer(solution)
            solution.found = found
        elif result.status == "underdetermined":
            self._ranges(solution)
            self.notes += among_many(self._evaluator, result)
        elif evaluation and result.conflict:
            solution.nearest = Nearest(self._unknowns(), Condition())
            self._outcome(solution.nearest)
            if any(one.status == "no_equilibrium" and binds(key, result) for key, one in evaluation.limits.items()):
                self.notes.append(Note("equilibrium_limit", wording="nearest_at_limit"))
        elif evaluation and evaluation.floated and not result.point:
            solution.after = condition_of(evaluation.floated[-1], question.ship)
        if result.status == "infeasible":
            clashing = [at for one in result.conflict for at in (*as_written(one.key.pointer), *stated_at(one.key))]
            clashing += cases_in_conflict(question, result)
            solution.conflict = list(dict.fromkeys([*clashing, *result.also_clash]))
            if not result.proved:
                self.notes.append(Note("searched"))
        if result.status in ("underdetermined", "unbounded") and start and (danger := first_danger(start)):
            self.notes.append(Note("on_the_way", {"cause": danger}, "unsafe_at_start"))
        if question.surveys:
            self.notes += add_surveys(solution, self._evaluator, result)
        if question.problem.report.items or question.problem.report.state:
            self._on_board(solution)
        if result.breach:
            self.notes.append(result.breach.note)
        self._notices(solution)
        return solution

    def _on_board(self, solution: Solution) -> None:
        outcome, evaluation = solution.nearest or solution, self._result.evaluation
        report, before, after = self._question.problem.report, solution.before, outcome.after
        if evaluation and before and after and report.items:
            outcome.items = items_in(self._question, evaluation.trial, evaluation.loadings[-1], before, after)
        if evaluation and before and after and report.state:
            outcome.state_after, notes = state_after(self._evaluator, evaluation, before, after)
            self.notes += notes

    def _condition(self, quantities: Quantities) -> Condition:
        if self._unchanged and quantities is self._unchanged[0] and not quantities.breach():
            return replace(self._unchanged[1])
        return add_strength(condition_of(quantities, self._question.ship), quantities, self._question)

    def _check_strength(self) -> None:
        result = self._result
        if self._question.strength_at is not None and result.evaluation and result.status in ("solved", "unmet"):
            for checkpoint, quantities in zip(self._question.checkpoints, result.evaluation.floated, strict=True):
                if checkpoint.ends_stage and (limit := strength_limit(quantities)):
                    result.status, result.breach = limit.status, limit

    def _check_heel_angles(self) -> None:
        result, angles = self._result, self._question.heel_angles
        if (
            result.evaluation
            and result.status in ("solved", "unmet")
            and (angles or self._question.problem.report.curve)
        ):
            for checkpoint, quantities in zip(self._question.checkpoints, result.evaluation.floated, strict=True):
                if checkpoint.ends_stage and (limit := conditions.heel_limit(quantities, angles or [0.0])):
                    result.status, result.breach = limit.status, limit

    def _found(self) -> list[FoundValue] | None:
        result = self._result
        if not result.evaluation or result.status not in ("solved", "unmet"):
            return None
        found = found_values(self._question, result.evaluation)
        if limit := result.evaluation.floated[-1].breach():
            result.status, result.breach = limit.status, limit
        return found

    def _unknowns(self) -> dict[str, Answer]:
        unknowns, point = self._question.unknowns, self._result.point
        return {one.name: Answer(tidy(point[index]), one.unit) for index, one in enumerate(unknowns[: len(point)])}

    def _answer(self, solution: Solution) -> None:
        question, result = self._question, self._result
        assert result.evaluation is not None
        solution.unknowns = self._unknowns() or None
        self._outcome(solution)
        within = passages(self._evaluator, result.evaluation)
        landed = [passage.lift for passage in within if passage.lift]
        self.notes += [*doubts(question, result), *misplaced(question, result.evaluation, landed)]
        if question.problem.free_surface == "is_code":
            self.notes += undescribed_tanks(question, result.evaluation.loadings)
        told = {note.code for note in self.notes}
        self.notes += on_the_way(self._evaluator, result.evaluation, within, self._plans, told)
        if result.evaluation.objective is not None:
            solution.objective = tidy(result.evaluation.objective)
        if (question.objective and question.unknowns) or question.ballastings:
            solution.optimality = "global" if result.proved else "local"
            for key, limit in result.evaluation.limits.items():
                if binds(key, result) and limit.note.code == "lifts_clear":
                    self.notes.append(Note("whole_ship"))
                elif binds(key, result):
                    code = "table_limit" if limit.status == "out_of_range" else "equilibrium_limit"
                    self.notes.append(Note(code, {"cause": limit.note}))
        if solution.stages:
            solution.governing_stage = governing_stage(result, solution.stages)

    def _outcome(self, into: Solution | Nearest) -> None:
        stages = [self._stage(place) for place, one in enumerate(self._question.checkpoints) if one.ends_stage]
        into.after = stages[-1].after
        if self._question.problem.stages:
            into.stages = stages
        else:
            into.targets, into.criteria = stages[0].targets, stages[0].criteria
            into.constraints = stages[0].constraints
            into.damage, into.governing_case = stages[0].damage, stages[0].governing_case
        if self._plans:
            into.plan = [step for stage in stages for step in stage.plan or ()]
            into.pumped = tidy(sum(plan.pumped for plan in self._plans))

    def _stage(self, place: int) -> StageResult:
        question, result = self._question, self._result
        assert result.evaluation is not None
        checkpoint, quantities = question.checkpoints[place], result.evaluation.floated[place]
        stage_result = StageResult(question.stage_name(checkpoint.stage), self._condition(quantities))
        stage_result.targets = target_results(question, result, place)
        stage_result.criteria = criteria_results(question, result, place)
        stage_result.constraints = constraint_results(question, result, place)
        if checkpoint.criteria and checkpoint.has_damage:
            stage_result.damage = damage_results(question, result, place)
            stage_result.governing_case = governing(result.evaluation.assessments.get(place, {}))
        notes = []
        for assessment in result.evaluation.assessments.get(place, {}).values():
            notes += assessment.notes
        if not quantities.breach():
            angles = question.heel_angles
            whole = question.problem.report.curve or checkpoint.needs_curve
            reached = angles_reached(question, result.evaluation, place)
            if whole or (reached and quantities.has("curve")) or any(one.text in OF_CURVE for one in checkpoint.paths):
                notes += conditions.add_features(stage_result.after, quantities)
                if angles is None and (whole or quantities.has("curve")):
                    angles = conditions.curve_angles(quantities)
            if angles and (result.status in ("solved", "unmet") or not conditions.heel_limit(quantities, angles)):
                conditions.add_levers(stage_result.after, quantities, angles)
            notes += [
                *quantities.notes,
                *alarms(quantities),
                *cautions(quantities, self._evaluator.hull, [*(angles or ()), *reached]),
                *unchecked_limits(quantities, checkpoint.criteria),
                *strength_notes(quantities, question, result.evaluation.assessments.get(place, {})),
            ]
            if quantities.loading.levels:
                notes += free_surface_left_out(question, checkpoint.stage, quantities)
            if "particulars_change" in quantities and checkpoint.stage:
                self.notes.append(Note("after_in_stages"))
            if question.problem.method and self._by_own_method:
                notes += against_own_method(quantities, self._by_own_method[place])
        plans = [
            plan for plan in self._plans if question.checkpoints[plan.pumping.checkpoint].stage == checkpoint.stage
        ]
        if plans:
            stage_result.plan = [step for plan in plans for step in self._steps(plan)]
            stage_result.pumped = tidy(sum(plan.pumped for plan in plans))
            for plan in plans:
                of_steps = result.evaluation.assessments.get(plan.pumping.checkpoint, {}).values()
                notes += [note for one in of_steps if one.cases for note in one.notes]
            notes += [note for plan in plans for note in plan_notes(question, plans, plan)]
            if result.status == "solved":
                for plan in plans:
                    notes += before_pumping(question, result.evaluation, plan)
                    notes += overloaded_step(plan, steps_before(question, plans, plan), question)
        if question.problem.stages:
            notes = [note if note.assumption else replace(note, stage=stage_result.name) for note in notes]
        self.notes += notes
        return stage_result

    @lazy
    def _by_own_method(self) -> list[Quantities]:
        assert self._result.evaluation is not None
        return self._evaluator.by_own_method(self._result.evaluation)

    def _steps(self, plan: Plan) -> list[PlanStep]:
        rate = plan.pumping.ballasting.pump_rate
        return [
            PlanStep(
                origin=run.origin,
                to=run.to,
                mass=tidy(run.mass),
                after=self._condition(moment.quantities),
                minutes=rate and tidy(60 * run.mass / rate),
                stop_at=stop_at,
            )
            for run, moment, stop_at in zip(plan.runs, plan.states[1:], stops(plan), strict=True)
        ]

    def _ranges(self, solution: Solution) -> None:
        def end(value: float) -> float | None:
            return None if abs(value) == inf else tidy(value)

        pairs = zip(self._question.unknowns, self._result.ranges, strict=True)
        solution.ranges = {unknown.name: Range(unknown.unit, end(low), end(high)) for unknown, (low, high) in pairs}
        if gaps := self._result.gaps:
            self.notes.append(Note("several_answers", {"name": next(iter(solution.ranges)), "count": len(gaps)}))

    def _notices(self, solution: Solution) -> None:
        report = self._question.problem.report
        for note in self.notes:
            notice = Notice.of(note, report.language, report.units)
            notices = solution.assumptions if note.assumption else solution.warnings
            if notice not in notices:
                notices.append(notice)
