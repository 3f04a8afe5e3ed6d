"""The working of longitudinal strength: from her weights and her waterline to each peak and its share of a limit."""

from collections.abc import Sequence

import numpy as np

from keelsolve.explaining.answer.strength import girder_of
from keelsolve.explaining.working.girder.girder_tables import write_load, write_spread, write_sums
from keelsolve.explaining.working.girder.stretches import Stretches
from keelsolve.explaining.working.writing.numerals import figure, measured, number
from keelsolve.explaining.working.writing.peaks import Peak, Places, peak_of, severity, shares_of, waters_of
from keelsolve.explaining.working.writing.words import Words
from keelsolve.explaining.working.writing.writer import Writer, chain, symbol
from keelsolve.formulas.printing import ATOM, Piece
from keelsolve.physics.quantities import Quantities
from keelsolve.physics.strength.girder import Girder, Waters
from keelsolve.problem.solution import StepTable
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.question.evaluation import Evaluation

_MOST_IN_FULL = 3
_SIZES, _SEA_SHARES = ("hogging", "sagging", "shear"), ("shear_percent", "bending_percent")
# Metres: to one side of a knot, and the least difference from her own drafts that is worth a remark.
_ASIDE, _SEEN = 1e-6, 0.005
# Of her mass, in tonnes or in tonnes per metre. A smaller step in a curve is rounding.
_NO_STEP = 1e-6


def places_of(words: Words) -> Places:
    return Places(words, words.question.ship.axes, words.question.ship.frames)


def worked_in_full(words: Words, evaluation: Evaluation) -> set[int]:
    """The ends of her stages. Of many, only the last, and the worst against each table of limits."""
    checkpoints = words.question.checkpoints
    ends = [place for place, checkpoint in enumerate(checkpoints) if checkpoint.ends_stage]
    if len(ends) <= _MOST_IN_FULL:
        return set(ends)
    worst: dict[Waters | None, tuple[float, int]] = {}
    for place in ends:
        if girder := girder_of(evaluation.floated[place]):
            waters = waters_of(checkpoints[place], girder.structure)
            worst[waters] = max(worst.get(waters, (0.0, 0)), (severity(girder, waters), place))
    return {ends[-1], *(place for _, place in worst.values())}


def write_strength(writer: Writer, quantities: Quantities, place: int) -> None:
    if (girder := girder_of(quantities)) is None:
        return
    words, places, checkpoint = writer.words, places_of(writer.words), writer.words.question.checkpoints[place]
    peaks = [peak for name in _SIZES if (peak := peak_of(girder, name))]
    shares = shares_of(girder, waters := waters_of(checkpoint, girder.structure))
    if waters != "sea" and any(path.text in _SEA_SHARES for path in words.question.paths):
        shares += shares_of(girder, "sea")
    if place not in writer.strength_in_full:
        _write_briefly(writer, peaks + shares, places)
        return
    # A stage that changes nothing has the curves of the one before.
    if writer.first_time(quantities, "curves"):
        asked = words.question.strength_at or []
        stretches = Stretches(girder, places.frames, asked, [peak.x for peak in peaks + shares])
        write_spread(writer, girder, places)
        _write_waterline(writer, quantities, girder, places)
        if stretches.by_ends:
            write_load(writer, girder, stretches, places)
        write_sums(writer, girder, stretches, places, _remarks(words, stretches, peaks, shares))
        for peak in peaks:
            _write_peak(writer, girder, peak, stretches, places, peaks)
        if not peaks:
            writer.add("bending", words("title.bending"), words("strength.no_load"), (), 0.0, "t·m")
    for share in shares:
        _write_share(writer, girder, share, places)


def _remarks(words: Words, stretches: Stretches, peaks: list[Peak], shares: list[Peak]) -> list[str]:
    remarks: list[dict[str, str]] = [{} for _ in stretches.x]
    for peak in peaks + shares:
        if (row := stretches.row_at(peak.x)) is not None:
            remarks[row].setdefault(peak.curve, words(f"strength.{'tightest' if peak.waters else 'peak'}_{peak.name}"))
    return ["; ".join(remark.values()) for remark in remarks]


def _write_waterline(writer: Writer, quantities: Quantities, girder: Girder, places: Places) -> None:
    words, immersion, stations = writer.words, girder.immersion, girder.structure.sections.stations
    lpp = words.question.ship.constants.get("lpp")
    ends = (-lpp / 2, lpp / 2) if lpp else stations[[0, -1]].tolist()
    aft, forward = (immersion.draft - immersion.slope * x for x in ends)
    said = words(
        "strength.waterline",
        source=words("strength.by_shape" if words.question.ship.hull.has_shape else "strength.by_bonjean"),
        mass=words.figure(girder.mass, "t"),
        centre=places.measured(girder.moment / girder.mass),
        aft=words.to_places(aft, "m", 3),
        forward=words.to_places(forward, "m", 3),
    )
    own = quantities.determined(("draft_ap", "draft_fp")) if lpp else {}
    if len(own) == 2 and (off := max(abs(own["draft_ap"] - aft), abs(own["draft_fp"] - forward))) >= _SEEN:
        said = f"{said} {words('strength.other_drafts', off=words.to_places(off, 'm', 3))}"
    middle = float(stations[0] + stations[-1]) / 2 if not stations[0] < 0 < stations[-1] else 0.0
    area = float(np.interp(middle, stations, immersion.areas))
    density, section = writer.number(girder.density, "t/m³"), writer.number(area, "m²")
    product = Piece(f"{density.text} × {section.text}", rf"{density.latex} \times {section.latex}")
    line = chain(
        Piece("b", "b"), Piece("ρ × A", r"\rho \times A"), product, writer.number(girder.density * area, "t/m")
    )
    said = f"{said} {words('strength.buoyancy', place=places.measured(middle))}"
    writer.add("girder.waterline", words("title.girder_waterline"), said, [writer.measured(line, "t/m")])


def _write_peak(
    writer: Writer, girder: Girder, peak: Peak, stretches: Stretches, places: Places, peaks: Sequence[Peak]
) -> None:
    words, nothing = writer.words, _NO_STEP * girder.mass
    loads, shears, _ = (one.tolist() for one in girder.beam.at(np.array([peak.x - _ASIDE, peak.x + _ASIDE])))
    is_point = abs(shears[1] - shears[0]) > nothing
    if is_point:
        why, sides = "point", shears
    elif peak.curve == "shear" and abs(loads[1] - loads[0]) > nothing:
        why, sides = "end", loads
    else:
        why, sides = "zero", loads
    aft, forward = (words.to_places(side, "t" if is_point else "t/m", 4) for side in sides)
    said = [words(f"strength.{peak.curve}_{why}", place=places.full(peak.x), aft=aft, forward=forward)]
    row = stretches.row_at(peak.x)
    if peak.curve == "bending" and not is_point and row and stretches.by_ends:
        (first, last), start = stretches.load_per_metre[:, row].tolist(), float(stretches.shear[row - 1])
        if abs(first - last) < nothing < min(abs(first), abs(start)):
            numbers = {
                "shear": words.figure(abs(start), "t"),
                "load": words.figure(abs(first), "t/m"),
                "length": words.figure(float(stretches.length[row]), "m"),
            }
            place = places.measured(float(stretches.x[row - 1]))
            said.append(words("strength.zero_found", place=place, **numbers))
    if peak.curve == "bending":
        said.append(words(f"strength.is_{peak.name}"))
        if sum(one.curve == "bending" for one in peaks) == 1:
            said.append(words(f"strength.only_{peak.name}"))
    line = writer.line(peak.name, abs(peak.value))
    writer.add(peak.name, words(f"title.{peak.name}"), " ".join(said), [line], abs(peak.value), peak.unit)


def _write_share(writer: Writer, girder: Girder, share: Peak, places: Places) -> None:
    assert share.waters is not None
    words, name, lines = writer.words, f"{share.curve}_percent", []
    said = words(
        "strength.share",
        name=words(f"strength.{share.name}"),
        limit=words(f"strength.{share.waters}_limit"),
        place=places.full(share.x),
    )
    allowed = Piece("Qp", r"Q_\mathrm{p}") if share.curve == "shear" else Piece("Mp", r"M_\mathrm{p}")
    rows, sizes = girder.structure.limits[share.waters, share.curve]
    row = int(rows[1:-1].searchsorted(share.x))
    (aft, forward), (first, last) = rows[row : row + 2].tolist(), sizes[int(share.value < 0), row : row + 2].tolist()
    limit, value = writer.number(share.limit, share.unit), writer.number(abs(share.value), share.unit)
    if limit.text not in (words.figure(first, share.unit), words.figure(last, share.unit)):
        said = f"{said} {words('strength.between_rows', aft=places.brief(aft), forward=places.brief(forward))}"
        a, b = (writer.number(one, share.unit).held(ATOM) for one in (first, last))
        along, length = (writer.number(one - aft, "m").held(ATOM) for one in (share.x, forward))
        between = Piece(
            f"{a.text} + ({b.text} − {a.text}) × {along.text} / {length.text}",
            rf"{a.latex} + ({b.latex} - {a.latex}) \times \frac{{{along.latex}}}{{{length.latex}}}",
        )
        lines.append(writer.measured(chain(allowed, between, limit), share.unit))
    else:
        lines.append(writer.measured(chain(allowed, limit), share.unit))
    quotient = Piece(f"100 × {value.text} / {limit.text}", rf"100 \times \frac{{{value.latex}}}{{{limit.latex}}}")
    lines.append(measured(chain(symbol(name), quotient, number(share.percent)), "%"))
    id = name if share.waters == "sea" else f"{name}_{share.waters}"
    writer.add(id, words(f"title.{name}"), said, lines, share.percent, "%")


def _write_briefly(writer: Writer, peaks: Sequence[Peak], places: Places) -> None:
    words, rows = writer.words, []
    for peak in peaks:
        size = words.size(abs(peak.value), peak.unit)
        if peak.waters:
            limit = words(f"strength.{peak.waters}_limit")
            what = words("strength.against", name=words(f"label.{peak.name}"), limit=limit)
            value, most = (words.figure(one, peak.unit) for one in (abs(peak.value), peak.limit))
            size = f"100 × {value} / {most} = {figure(peak.percent)} %"
        else:
            what = words(f"title.{peak.name}")
        rows.append([what, places.full(peak.x), size])
    table = StepTable(["", words("column.place"), words("column.found")], rows) if rows else None
    said = words("strength.briefly" if rows else "strength.no_load")
    writer.add("girder.peaks", words("title.girder"), said, table=table)


def write_plan_strength(writer: Writer, plan: Plan, first_number: int) -> None:
    """The peaks before the pumping and after each step; where she has limits, the greatest shares of them."""
    words, places, rows = writer.words, places_of(writer.words), []
    checkpoint, waters = words.question.checkpoints[plan.pumping.checkpoint], None
    for step, state in enumerate(plan.states, first_number - 1):
        if (girder := girder_of(state.quantities)) is None:
            continue
        waters = waters_of(checkpoint, girder.structure)
        row = [words("page.before") if state is plan.states[0] else str(step)]
        for curve in ("shear", "bending"):
            peak = peak_of(girder, curve, waters if (waters, curve) in girder.structure.limits else None)
            row += [words.to_places(peak.value, peak.unit, 1), places.brief(peak.x)] if peak else ["0", ""]
            row += [f"{peak.percent:.1f}" if peak and peak.waters else ""] * bool(waters)
        rows.append(row)
    if rows:
        keys = ["step", *(key for curve in ("shear", "bending") for key in (curve, "place", *["share"] * bool(waters)))]
        said = words("strength.plan")
        said = words("strength.plan_shares", limit=words(f"strength.{waters}_limit")) if waters else said
        table = StepTable([words(f"column.{key}") for key in keys], rows)
        writer.add("step-strength", words("title.step_strength"), said, table=table)
