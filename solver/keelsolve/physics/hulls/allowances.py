"""The rules of a load line, which hold whatever the method."""

from keelsolve.formulas import load_line
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.missing import ABSENT, known
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.quantities import Part, Procedure, Quantities, Rule, procedure

POINTER = "/vessel/load_line"
# Of a state that is given by a load line: which line, and the working from its two heights to her draft.
SEEN_MARK = Part[str]("plimsoll_mark")
PLIMSOLL = Part[Quantities]("plimsoll")
SOURCES = {
    "load_line": ("the vessel's load line", POINTER),
    "summer_draft": ("her summer draft", f"{POINTER}/summer"),
    "fwa": ("her FWA, or her displacement and TPC at the summer draft", f"{POINTER}/fwa"),
    "wna_allowance": ("lpp, or her WNA mark", "/vessel/lpp"),
}


@procedure("dwa", "load_line", "density")
def _dwa(quantities: Quantities) -> Scalar:
    """In salt water it is nothing, whatever her FWA."""
    density = quantities["density"]
    if type(density) is not Ratio and abs(density - load_line.SALT_WATER) < 1e-12:
        return 0.0
    return load_line.DWA(quantities)


def draft_at_marks(quantities: Quantities) -> str:
    """The name of the draft that her marks and her table of limits are read by."""
    return "draft_midship" if quantities.has("draft_midship") else "draft"


def seen_in(quantities: Quantities) -> Quantities | None:
    """The state, if it is given by the height of a load line."""
    start = quantities if quantities.start is None else quantities.start
    return start if "plimsoll" in start else None


def sinkage_terms(quantities: Quantities, zone: str) -> dict[str, Scalar]:
    """Those of the sinkage that brings a zone's mark to its limit, from the mark that was seen in the state."""
    start = seen_in(quantities)
    assert start is not None
    between = load_line.BETWEEN_LINES.get((zone, SEEN_MARK(start)))
    return {
        "mark_height": start["mark_height"],
        "between_lines": between(quantities) if between else 0.0,
        "dwa": quantities["dwa"],
    }


def sinkage_at_marks(quantities: Quantities) -> tuple[Scalar, Relation | None]:
    """How far her marks have gone down since the state; and by which relation, unless it is her mean sinkage."""
    if quantities.start is None:
        return 0.0, None
    if _moves_by_allowance(quantities):
        return load_line.SINKAGE_BY_ALLOWANCE(quantities), load_line.SINKAGE_BY_ALLOWANCE
    if quantities.has("draft_ap_change") and quantities.has("draft_fp_change"):
        return load_line.SINKAGE_AMIDSHIPS(quantities), load_line.SINKAGE_AMIDSHIPS
    if not quantities.has("sinkage") and quantities.has("draft"):
        return load_line.SINKAGE_BY_DRAFT(quantities), load_line.SINKAGE_BY_DRAFT
    return quantities["sinkage"], None


def _moves_by_allowance(quantities: Quantities) -> bool:
    """In new water with no displacement. She is then loaded at her first TPC, as she would be to her marks in it."""
    start = quantities.start
    if start is None or quantities["density"] == start["density"] or quantities.has("displacement"):
        return False
    trims = quantities.has("trim_change") and quantities["trim_change"] != 0
    return not trims and known(load_line.SINKAGE_BY_ALLOWANCE(quantities))


def goes_by_sinkage(quantities: Quantities) -> bool:
    """Whether the mark that was seen tells more than her draft: that is not known, or is known only at the LCF."""
    if (start := seen_in(quantities)) is None:
        return False
    by_mean = not quantities.has("draft_midship") and ("mark_draft" in start or not quantities.has("draft"))
    return by_mean or _moves_by_allowance(quantities)


def height_now(quantities: Quantities) -> Scalar:
    """Of the mark that was seen in the state, above the water."""
    start = seen_in(quantities)
    return ABSENT if start is None else start["mark_height"] - sinkage_at_marks(quantities)[0]


def _permitted_sinkage(zone: str) -> Procedure:
    def work(quantities: Quantities) -> Scalar:
        seen = seen_in(quantities) is not None
        return load_line.PERMITTED_SINKAGE(sinkage_terms(quantities, zone)) if seen else ABSENT

    return Procedure("permitted_sinkage", f"{zone}_sinkage", ("load_line",), work)


@procedure("mark_sinkage", "load_line")
def _mark_sinkage(quantities: Quantities) -> Scalar:
    return sinkage_at_marks(quantities)[0]


RULES: list[Rule] = [*load_line.MARKS, load_line.FWA, _dwa, *load_line.PERMITTED]
RULES += [*map(_permitted_sinkage, load_line.ZONES), _mark_sinkage]
