"""Offer a tidier plan beside the answer, if it is as sound."""

from keelsolve.explaining.answer.assembly import Assembly
from keelsolve.explaining.answer.conditions import tidy
from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.explaining.working.writing.words import Words
from keelsolve.language import Note
from keelsolve.problem.solution import Notice, Solution, TidierPlan
from keelsolve.ship.ship import SEA
from keelsolve.solving.ballast.tidying import Tidier
from keelsolve.solving.engines.driver import Result, checked
from keelsolve.solving.question.evaluator import Evaluator

_FIGURES = ("gm", "list", "trim")
_MOST_NAMED = 4
# Degrees or metres. Less would be printed as nought.
_LEVEL = 5e-4


def offer_tidier(solution: Solution, notes: list[Note], evaluator: Evaluator, main: Result, tidier: Tidier) -> None:
    """`notes` are the main plan's."""
    evaluation = tidier.found.evaluation
    if solution.status != "solved" or evaluation is None:
        return
    result = checked(Result("unsolved", main.program, list(evaluation.trial.point), goal=main.goal), evaluation)
    if result.status != "solved":
        return
    assembly = Assembly(evaluator, result, tidier.found.plans)
    other, told = assembly.solution(), set(map(_kind, notes))
    new = [note for note in assembly.notes if _kind(note) not in told and note.severity in ("caution", "danger")]
    if other.status != "solved" or any(note.severity == "danger" for note in new):
        return
    assert other.after and other.pumped is not None and solution.pumped is not None
    words = Words(evaluator.question)
    solution.tidier_plan = TidierPlan(
        plan=other.plan or [],
        pumped=other.pumped,
        extra=tidy(other.pumped - solution.pumped),
        after=other.after,
        unknowns=other.unknowns,
        targets=other.targets,
        criteria=other.criteria,
        damage=other.damage,
        governing_case=other.governing_case,
        stages=other.stages,
        constraints=other.constraints,
        items=other.items,
        state_after=other.state_after,
        warnings=[Notice.of(note, words.language, words.units) for note in new] or None,
    )
    ending = evaluation.floated[-1]
    figures = [_figure(words, name, ending[name]) for name in _FIGURES if ending.has(name)]
    sentences = [words("tidier.figures", figures=words.listed(figures))] * bool(figures)
    values = {
        "faults": words.listed([_fault(words, note) for note in tidier.mended], _MOST_NAMED),
        "pumped": _tenths(words, other.pumped or 0.0),
        "main": _tenths(words, solution.pumped or 0.0),
        "more": "".join(f" {one}" for one in sentences + [words("tidier.cautions")] * bool(new)),
    }
    solution.warnings.append(Notice.of(Note("tidier_plan", values), words.language, words.units))


def _tenths(words: Words, mass: float) -> str:
    return words.to_places(mass, "t", 1) if words.imperial else f"{mass:.1f}"


def _kind(note: Note) -> tuple[object, ...]:
    """What a warning is of, whatever its figures."""
    cause = note.values.get("cause")
    return note.code, note.wording, note.stage, _kind(cause) if isinstance(cause, Note) else None


def _figure(words: Words, name: str, value: float) -> str:
    if name != "gm" and abs(value) < _LEVEL:
        return words(f"tidier.no_{name}")
    return words(f"tidier.{name}", value=words.amount(name, value))


def _fault(words: Words, note: Note) -> str:
    values = dict(note.values)
    if note.code == "dribble":
        values["mass"] = f"{values['mass']:.3g}" if values["mass"] < 1 else figure(round(values["mass"], 1))
        values |= {end: words("tidier.sea") for end in ("origin", "to") if values[end] == SEA}
    fault = words(f"tidier.{note.code}", **values)
    return fault if note.stage is None else words("tidier.in_stage", fault=fault, stage=note.stage)
