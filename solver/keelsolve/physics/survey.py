"""A draft survey: from the readings at her marks to her displacement, by the hand method of the UN ECE Code."""

from keelsolve.formulas import survey
from keelsolve.formulas.scalars.functions import atan
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.booklet.rules import TABLE
from keelsolve.physics.hulls.lookup import Place
from keelsolve.physics.quantities import Given, Part, Procedure, Quantities, RuleBook, procedure

SURVEY = Part[Quantities]("survey")
# The survey that shows her as she is in a condition. That of the state no longer does after a change.
SURVEYED = Part[Quantities]("surveyed")


def survey_of(condition: Quantities) -> Quantities | None:
    return next((part(condition) for part in (SURVEYED, SURVEY) if part.name in condition), None)


def place_of(surveyed: Quantities, draft: str) -> Place:
    """Where her table is entered with one of the survey's drafts. A level table ignores the trim."""
    return TABLE(surveyed).place("draft", surveyed[draft], surveyed["trim"])


def is_corrected(surveyed: Quantities) -> bool:
    """Whether there are corrections for trim. A table with trims has them in it."""
    return not TABLE(surveyed).trims and abs(surveyed["trim"]) > 1e-9


def _read(name: str, column: str, draft: str = "quarter_mean") -> Procedure:
    return Procedure("from_table", name, (draft, "trim"), lambda surveyed: place_of(surveyed, draft)[column])


@procedure("first_trim_correction", "quarter_mean", "trim")
def _first(surveyed: Quantities) -> Scalar:
    return survey.FIRST(surveyed) if is_corrected(surveyed) else 0.0


@procedure("second_trim_correction", "quarter_mean", "trim")
def _second(surveyed: Quantities) -> Scalar:
    return survey.SECOND(surveyed) if is_corrected(surveyed) else 0.0


_BOOK = RuleBook(
    [
        *survey.MEANS.values(),
        survey.LIST,
        *survey.DISTANCES.values(),
        survey.BETWEEN_MARKS,
        survey.APPARENT_TRIM,
        *survey.CORRECTIONS.values(),
        *survey.DRAFTS.values(),
        survey.TRIM,
        survey.SAG,
        survey.QUARTER_MEAN,
        survey.DEEPER,
        survey.SHALLOWER,
        _read("table_displacement", "displacement"),
        _read("table_tpc", "tpc"),
        _read("lcf", "lcf"),
        _read("mtc_deeper", "mtc", "above_mean"),
        _read("mtc_shallower", "mtc", "below_mean"),
        survey.LCF_AFT,
        _first,
        _second,
        survey.FOR_TRIM,
        survey.FOR_DENSITY,
        survey.DISPLACEMENT,
    ]
)


def surveyed_from(given: Given) -> Quantities:
    return Quantities(_BOOK, given | {"mtc_reach": survey.MTC_REACH})


def heel_between(surveyed: Quantities, mark: str) -> float:
    """The list that a mark's two sides show, as a size. With no breadth, that of her waterplane stands in."""
    if "breadth" in surveyed:
        breadth = surveyed["breadth"]
    else:
        table = TABLE(surveyed)
        breadth = 100 * max(table.columns["tpc"]) / (table.density * surveyed["lpp"])
    return atan(abs(surveyed[f"{mark}_port"] - surveyed[f"{mark}_starboard"]) / breadth)
