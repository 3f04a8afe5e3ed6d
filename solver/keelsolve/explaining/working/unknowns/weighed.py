"""A survey beside a ballast plan. With the plan as it was chosen, the survey is an equation in the unknowns."""

from math import isclose

from keelsolve.explaining.working.equating.equations import Equation, rearranged
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas.scalars.ratio import Ratio, number_at
from keelsolve.physics.hulls import common
from keelsolve.physics.hulls.base import totals_of
from keelsolve.physics.quantities import Quantities, RuleBook
from keelsolve.ship.trial import Key
from keelsolve.solving.question.evaluation import Evaluation
from keelsolve.solving.question.reading import STATE
from keelsolve.solving.question.surveying import key_of

TOTALS = RuleBook(common.TOTALS, common.SOURCES)


def write_weighed(writer: Writer, symbolic: Evaluation, answer: Evaluation, key: Key, title: str) -> Equation | None:
    """None, with nothing written, unless `key` is a survey's that her weights meet at the `answer`."""
    question, start = writer.words.question, symbolic.start.quantities
    for place, weighing in answer.weighings.items():
        if (
            start is None
            or place >= len(symbolic.loadings)
            or place == STATE
            or key_of(question.surveys[place].pointer) != key
        ):
            continue
        loaded = Quantities(TOTALS, totals_of(question.ship.constants, start, symbolic.loadings[place]), start)
        mass, surveyed = loaded["displacement"], weighing.surveyed["displacement"]
        if type(mass) is Ratio and isclose(number_at(mass, [*writer.answers.values()]), surveyed, rel_tol=1e-6):
            writer.show(loaded, "displacement")
            line = chain(writer.number(mass, "t"), writer.number(surveyed, "t"))
            return rearranged(writer, (mass, surveyed, [line]), 0.0, False, title, of="t")
    return None
