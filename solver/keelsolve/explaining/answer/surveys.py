"""Draft surveys in a solution, and what a surveyor would remark on."""

from collections.abc import Iterator

from keelsolve.explaining.answer.conditions import tidy
from keelsolve.explaining.answer.deductibles import Ledger, Row, ledger_of
from keelsolve.formulas.quantities import kind_of
from keelsolve.formulas.survey import MARKS
from keelsolve.language import Note
from keelsolve.physics.hulls.booklet.rules import TABLE
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.survey import heel_between, is_corrected, place_of
from keelsolve.problem.condition import Deductible, MarkReading, SurveyResult
from keelsolve.problem.solution import Solution
from keelsolve.ship.trial import TOLERANCE
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.evaluation import Evaluation, Weighing
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.reading import STATE, Question
from keelsolve.solving.question.surveying import key_of

# Degrees. The Code has no correction for list, and asks that she be within this.
MOST_LIST = 0.5
# Of her length: more than a sound hull usually bends in port.
_LARGE_SAG = 1 / 600
# Metres: less than marks are read to; and what class allows a loading computer at both ends together.
_UNSEEN, _TRIM_AGREEMENT = 0.005, 0.1
# Of the mass between two rows.
_MISFIT = 0.05
_WORKED = (
    "draft_ap", "draft_midship", "draft_fp", "sag", "quarter_mean", "table_displacement", "first_trim_correction",
    "second_trim_correction", "density_correction", "displacement", "table_density", "keel_plate",
)  # fmt: skip


def add_surveys(solution: Solution, evaluator: Evaluator, result: Result) -> list[Note]:
    evaluation = evaluator.at(result.point) if result.status == "underdetermined" else result.evaluation
    if evaluation is None:
        return []
    question, outcome = evaluator.question, solution.nearest or solution
    ledger, notes = ledger_of(question, result, evaluation), list(_assumed(question))
    for place, weighing in evaluation.weighings.items():
        condition = solution.before if place == STATE else outcome.after
        if place != STATE and outcome.stages:
            condition = outcome.stages[question.checkpoints[place].stage].after
        if condition:
            condition.survey = _result(question, place, weighing, ledger)
        notes += _remarks(question, evaluation, place)
    return notes


def unaccounted(weighing: Weighing) -> float | None:
    """The survey less what is said to be on board, unless an unknown has taken that up."""
    if weighing.accounted is None:
        return None
    left = weighing.surveyed["displacement"] - weighing.accounted
    return left if weighing.allowance is not None or abs(left) > 1e-3 else None


def _result(question: Question, place: int, weighing: Weighing, ledger: Ledger) -> SurveyResult:
    surveyed, axes, language = weighing.surveyed, question.ship.axes, question.problem.report.language

    def out(name: str) -> float | None:
        return tidy(axes.out(kind_of(name), surveyed[name])) if surveyed.has(name) else None

    net, base, left = ledger.nets[place], ledger.base(place), unaccounted(weighing)
    assert net is not None
    result = SurveyResult(
        **{name: tidy(surveyed[name]) for name in _WORKED},
        trim=tidy(axes.out(kind_of("trim"), surveyed["trim"])),
        water_density=tidy(surveyed["density"]),
        marks={
            mark: MarkReading(
                tidy(surveyed[f"{mark}_reading"]),
                tidy(surveyed[f"{mark}_correction"]),
                out(f"{mark}_port"),
                out(f"{mark}_starboard"),
            )
            for mark in MARKS
        },
        deductibles=[
            Deductible(row.label(language), tidy(row.mass(place)), _use(question, row)) for row in ledger.rows
        ],
        net_displacement=tidy(net),
        difference=None if base is None else tidy(net - base),
        unaccounted=None if left is None else tidy(left),
        list_=out("list"),
    )
    if is_corrected(surveyed):
        result.tpc, result.lcf = out("table_tpc"), out("lcf")
        result.mtc_deeper, result.mtc_shallower = out("mtc_deeper"), out("mtc_shallower")
    return result


def _use(question: Question, row: Row) -> str | None:
    if row.kind == "tank" and row.name is not None:
        return question.ship.source.tanks[row.name].use
    return "cargo" if row.kind == "hold" else None


def _assumed(question: Question) -> Iterator[Note]:
    if any(mark not in question.ship.constants.get("mark_positions", ()) for mark in MARKS):
        yield Note("survey_marks", assumption=True)


def _remarks(question: Question, evaluation: Evaluation, place: int) -> Iterator[Note]:
    surveyed = evaluation.weighings[place].surveyed
    stage = question.stage_name(question.checkpoints[place].stage) if place >= 0 and question.problem.stages else None
    when = "initial" if place == STATE else "final"
    heels = [heel_between(surveyed, mark) for mark in MARKS if f"{mark}_port" in surveyed]
    if heels and (heel := heel_between(surveyed, "midship") if "midship_port" in surveyed else max(heels)) > MOST_LIST:
        wording = f"{when}_survey_list" if "breadth" in surveyed else f"{when}_survey_list_about"
        yield Note("survey_list", {"angle": heel}, wording, stage=stage)
    sag = surveyed["sag"]
    if abs(sag) > _LARGE_SAG * surveyed["lpp"]:
        yield Note("survey_sag", {"sag": abs(sag)}, f"{when}_survey_sag", stage=stage)
    if misfit := _misfit(surveyed):
        yield Note("survey_table", misfit, stage=stage)
    if abs(sag) >= _UNSEEN:
        yield Note("straight_keel", assumption=True)
    if not evaluation.floated or evaluation.breach():
        return
    unchanged = place == STATE and not question.checkpoints[0].changes
    if place != STATE or unchanged:
        yield from _over_her_marks(question, evaluation, max(place, 0), surveyed, stage)
    floated = evaluation.floated[place]
    missed = evaluation.margins.get(key_of(question.surveys[place].pointer)) or 0.0
    if place == STATE or abs(missed) > TOLERANCE:
        return
    if floated.has("trim") and abs(apart := floated["trim"] - surveyed["trim"]) > _TRIM_AGREEMENT:
        yield Note("survey_trim", {"apart": abs(apart)}, stage=stage)


def _misfit(surveyed: Quantities) -> dict[str, float] | None:
    """Where the two rows that give her displacement do not differ by what their TPC says, one may be miscopied."""
    table = TABLE(surveyed)
    drafts, masses, tpc = (table.columns[name] for name in ("draft", "displacement", "tpc"))
    for (low, high, _), _ in () if table.tpc_from_slope else place_of(surveyed, "quarter_mean").parts:
        layer = 50 * (tpc[low] + tpc[high]) * (drafts[high] - drafts[low])
        if (apart := abs(masses[high] - masses[low] - layer)) > max(tpc[low], _MISFIT * layer):
            return {"least": drafts[low], "most": drafts[high], "apart": apart}
    return None


def _over_her_marks(
    question: Question, evaluation: Evaluation, place: int, surveyed: Quantities, stage: str | None
) -> Iterator[Note]:
    """A ship that sags is deeper at her load line than the straight keel that was checked."""
    options, floated = question.checkpoints[place].criteria.get("load_line"), evaluation.floated[place]
    permitted = f"{options.choices['zone'] if options else 'summer'}_permitted"
    if floated.has(permitted) and (excess := surveyed["draft_midship"] - floated[permitted]) > _UNSEEN / 10:
        yield Note("overloaded", {"excess": excess}, "surveyed_over_marks", stage=stage)
