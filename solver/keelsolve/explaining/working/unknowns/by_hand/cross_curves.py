"""KN at one heel, as a straight line in her displacement or draft."""

from typing import NamedTuple

from keelsolve.explaining.working.condition.booklet import show_kn
from keelsolve.explaining.working.writing.lookups import fraction, straight
from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import booklet
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.scalars.polynomial import NotAlgebraic
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.booklet.rules import ENTRY, TABLE
from keelsolve.physics.hulls.cross_curves import CROSS_CURVES, KN_CURVE, KN_PLACE
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable


class Kn(NamedTuple):
    """Where her waterline holds an unknown, `ends` are two values of what the table is entered `by`, each with KN."""

    angle: float
    value: Scalar
    by: str = ""
    key: Scalar = 0.0
    ends: tuple[tuple[float, float], ...] = ()


def kn_at(quantities: Quantities, answer: Quantities, angle: float) -> Kn:
    if "kn_curve" not in quantities.derivation.known:
        raise NotAlgebraic
    table, place = CROSS_CURVES(quantities), KN_PLACE(answer)
    key = quantities[place.by]
    if place.by == "displacement":
        water = {"density": quantities["density"], "table_density": table.density}
        key = booklet.TABLE_DISPLACEMENT({"displacement": key, **water})
    if type(key) is not Ratio:
        return Kn(angle, KN_CURVE(quantities).lever(angle))
    rows, keys = place.parts[0][0], table.columns[place.by]
    if table.trims or rows.low == rows.high:
        raise NotAlgebraic
    low, high = keys[rows.low], keys[rows.high]
    # Between its heels the spline feels KM too, which is straight only between two rows of the other table.
    feels_km = angle not in table.spline.heels and answer.has("km") and answer.has("entry")
    if feels_km:
        own, hydrostatics = ENTRY(answer).place.parts[0][0], TABLE(answer)
        scale = table.density / hydrostatics.density if place.by == "displacement" else 1.0
        others = [scale * hydrostatics.columns[place.by][row] for row in own[:2]]
        low, high = max(low, others[0]), min(high, others[1])
    ends = []
    for end in (low, high):
        share, km = (end - keys[rows.low]) / (keys[rows.high] - keys[rows.low]), answer.determined(["km"]).get("km")
        if feels_km:
            km = own._replace(share=(end - others[0]) / (others[1] - others[0])).of(hydrostatics.columns["km"])
        levers = (1 - share) * table.kn[rows.low] + share * table.kn[rows.high]
        ends.append((end, table.spline.through(levers, km).lever(angle)))
    return Kn(angle, ends[0][1] + (key - low) / (high - low) * (ends[1][1] - ends[0][1]), place.by, key, tuple(ends))


def write_kn(writer: Writer, quantities: Quantities, kn: Kn) -> None:
    if not kn.ends:
        show_kn(writer, quantities, kn.angle)
        return
    words, table = writer.words, CROSS_CURVES(quantities)
    id, title = "kn" if kn.angle in table.spline.heels else "kn_on_curve", words("title.kn")
    comment = words(f"derivation.{id}", angle=figure(kn.angle))
    writer.show(quantities, kn.by)
    if kn.by == "displacement" and quantities["density"] != table.density:
        writer.derive(quantities, booklet.TABLE_DISPLACEMENT, {"table_density": table.density})
    (low, first), (high, second) = kn.ends
    columns = [words.heading(SYMBOLS[name].label, name) for name in (kn.by, "kn")]
    rows = [[writer.cell(key, kn.by), writer.cell(lever, "kn")] for key, lever in kn.ends]
    line = writer.line(
        "kn", kn.value, [straight(writer, first, second, fraction(writer, kn.key, low, high, kn.by), "kn")]
    )
    writer.add(id, title, f"{comment} {words('derivation.kn_between')}", [line], table=StepTable(columns, rows))
