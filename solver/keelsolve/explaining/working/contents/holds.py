"""Steps for cargo in holds: its volume and centre, what the holds can take, and the moment of a shift of grain."""

from collections.abc import Iterator
from typing import cast

from keelsolve.explaining.answer.verdicts import binds
from keelsolve.explaining.working.contents.spaces import write_boxes
from keelsolve.explaining.working.equating.equations import Equation, solved_alone
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import holds
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars import polynomial
from keelsolve.formulas.scalars.missing import ABSENT, known
from keelsolve.formulas.scalars.ratio import Ratio, is_number, number_at
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hold import SWEPT, Cargo
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.solution import StepTable
from keelsolve.ship.stowing import FULL, HEAVY
from keelsolve.solving.engines.driver import Result
from keelsolve.solving.question.evaluation import Evaluation

_COLUMNS = ("hold", "mass", "stowage_factor", "cargo_volume", "percent", "sounding", "lever_x", "lever_y", "lever_z")
_OF = ("t", "m³/t", "m³", "%", "m", "lcg", "tcg", "kg")


def write_holds(writer: Writer, quantities: Quantities) -> None:
    """The cargo that has not been shown as it now lies. What changes is told after how it lay at the start."""
    if not quantities.loading.cargo:
        return
    start, words = quantities.start, writer.words
    if start is not None:
        write_holds(writer, start)
    fresh = [
        cargo
        for cargo in quantities.loading.cargo.values()
        if _is_something(cargo.mass) and writer.first_time(cargo, "stowage")
    ]
    if not fresh:
        return
    write_boxes(writer, (cargo.hold for cargo in fresh))
    rows = [row for cargo in fresh for row in _rows(writer, cargo)]
    comment, lines = [words("holds.stowage")] if writer.first_time(holds, "stowage") else [], list[Piece]()
    if any(cargo.hold.space and not cargo.hold.box for cargo in fresh) and writer.first_time(holds, "spaces"):
        comment.append(words("spaces.holds"))
    in_symbols = [cargo for cargo in fresh if any(Ratio in (type(one.mass), type(one.volume)) for one in cargo.layers)]
    in_numbers = [] if in_symbols else [cargo for cargo in fresh if known(cargo.volume)]
    parcels = words.question.initial.parcels if start is None else ()
    sounded = [one.hold.id for one in parcels if one.measure == "sounding"]
    if sounded:
        comment.append(words("holds.sounded"))
    if example := max(
        [one for one in in_numbers if one.hold.id in sounded] or in_numbers, key=_worth_working, default=None
    ):
        is_sounded = example.hold.id in sounded and example.layers[0].top_mass > SWEPT
        form = "sounded" if is_sounded and not example.hold.box else _form(example)
        comment.append(words(f"holds.worked_{form}", hold=example.hold.id))
        lines += _worked(writer, example, is_sounded)
    if any(len(_layers(cargo)) > 1 for cargo in fresh):
        comment.append(words("holds.layers"))
    if any(type(cargo.volume) is Ratio and len(cargo.hold.volumes) > 2 for cargo in in_symbols):
        comment.append(words("holds.near_the_answer"))
    kept = [index for index in range(len(_COLUMNS)) if any(row[index] not in ("", "0") for row in rows)]
    table = StepTable([words(f"column.{_COLUMNS[i]}") for i in kept], [[row[i] for i in kept] for row in rows])
    early, title = start is None and writer.changes, words("title.holds")
    title = words("step.at_start", title=title) if early else title
    writer.add("holds", title, " ".join(comment), lines, table=table, early=early)


def _is_something(mass: Scalar) -> bool:
    return type(mass) is Ratio or abs(mass) > SWEPT


def _layers(cargo: Cargo) -> list[Cargo]:
    return [layer for layer in cargo.layers if _is_something(layer.top_mass)]


def _rows(writer: Writer, cargo: Cargo) -> Iterator[list[str]]:
    """One for each layer, from the bottom up. How full the hold is, is said at the layer's top."""
    hold, layers = cargo.hold, _layers(cargo)
    for count, layer in enumerate(layers, 1):
        assert layer.below is not None
        mass, near = layer.top_mass, number_at(layer.volume, list(writer.answers.values()))
        centre = [
            hold.read(column, layer.volume, near)
            if count == 1 or not isinstance(column, list)
            else (top - under) / mass
            for column, top, under in zip(hold.centres, layer.moments, layer.below.moments, strict=True)
        ]
        sounding = layer.sounding if is_number(layer.volume) else None
        level = (layer.percent if is_number(layer.volume) else ABSENT), ABSENT if sounding is None else sounding
        name = hold.id if len(layers) == 1 else writer.words("holds.layer", hold=hold.id, number=count)
        values = mass, layer.stowage_factor, mass * layer.stowage_factor, *level, *centre
        yield [name, *map(writer.cell, values, _OF)]


def _form(cargo: Cargo) -> str:
    hold = cargo.hold
    return "fixed" if not isinstance(hold.centres[2], list) else "box" if hold.box else "table"


def _worth_working(cargo: Cargo) -> tuple[bool, int, bool]:
    """The first hold that shows the most is worked in full."""
    return _form(cargo) != "fixed", len(_layers(cargo)), cargo.volume < cargo.hold.volume - SWEPT


def _worked(writer: Writer, cargo: Cargo, is_sounded: bool) -> Iterator[Piece]:
    """Its lowest layer; and then the centre of its top one, if there are several."""
    hold, (first, *others), values = cargo.hold, _layers(cargo), dict[str, Scalar]()

    def line(relation: Relation, **given: Scalar) -> Piece:
        values.update(given)
        value = values[relation.name] = relation(values)
        return writer.line(relation.name, value, writer.worked(relation, values))

    row = hold.row_above(first.volume)
    rows = {"lower_volume": hold.volumes[row - 1], "upper_volume": hold.volumes[row]}
    is_between = hold.volumes[row] > hold.volumes[row - 1]
    if not is_sounded or (depths := hold.soundings) is None:
        yield line(holds.VOLUME, cargo_mass=first.top_mass, stowage_factor=first.stowage_factor)
    else:
        values["cargo_depth"] = first.sounding or 0.0
        if hold.box:
            yield line(holds.VOLUME_IN_BOX, **hold.box)
        elif is_between and depths[row] != depths[row - 1]:
            yield line(holds.SHARE_BY_SOUNDING, lower_depth=depths[row - 1], upper_depth=depths[row])
            yield line(holds.VOLUME_BETWEEN_ROWS, **rows)
        yield line(holds.MASS, cargo_volume=first.volume, stowage_factor=first.stowage_factor)
    if not isinstance(heights := hold.centres[2], list):
        return
    if hold.box:
        if "cargo_depth" not in values:
            yield line(holds.DEPTH_IN_BOX, **hold.box)
        yield line(holds.VCG_IN_BOX, hold_floor=heights[0])
    elif is_between:
        if "cargo_share" not in values:
            yield line(holds.SHARE, **rows)
        yield line(holds.VCG_BETWEEN_ROWS, lower_vcg=heights[row - 1], upper_vcg=heights[row])
    if others:
        low, high = [first, *others][-2].volume, cargo.volume
        spaces = {"lower_vcg": hold.read(heights, low), "upper_vcg": hold.read(heights, high)}
        yield line(holds.VCG_OF_LAYER, lower_volume=low, upper_volume=high, **spaces)


def write_hold_limits(writer: Writer, result: Result, symbolic: Evaluation) -> None:
    """The bounds that the holds put on the unknowns."""
    words, rows = writer.words, []
    for key, margin in symbolic.margins.items():
        if key.tag not in (FULL, HEAVY) or type(margin) is not Ratio:
            continue
        hold = words.question.ship.holds[key.subject]
        most, unit = (hold.volume, "m³") if key.tag == FULL else (hold.max_mass or 0.0, "t")
        bound = f"{writer.cell(most - margin, unit)} ≤ {words.size(most, unit)}"
        rows.append(
            [
                hold.id,
                words(f"holds.limit_{key.tag}"),
                bound,
                _solved(writer, cast(Ratio, words.shown(margin, unit))),
                "",
            ]
        )
        if result.evaluation and binds(key, result):
            rows[-1][-1] = words("holds.reached")
    columns = [words(f"column.{name}") for name in ("hold", "step_limit", "hold_bound", "hold_allows", "hold_reached")]
    if kept := [index for index in range(len(columns)) if any(row[index] for row in rows)]:
        table = StepTable([columns[index] for index in kept], [[row[index] for index in kept] for row in rows])
        writer.add("hold_limits", words("title.hold_limits"), words("holds.limits"), table=table)


def _solved(writer: Writer, margin: Ratio) -> str:
    """For its unknown, where it has but one."""
    terms, constant = polynomial.varying(margin.top), margin.top.get((), 0.0)
    if margin.bottom or len(terms) != 1:
        return ""
    sense = 1.0 if min(terms.values()) > 0 else -1.0
    line = solved_alone(writer, Equation(polynomial.scale(terms, sense), -sense * constant, sense))
    return line.text if line else ""


def write_grain_moments(writer: Writer, quantities: Quantities, moment: float) -> None:
    write_holds(writer, quantities)
    words, rows = writer.words, []
    for cargo in quantities.loading.laden:
        factor = cargo.shifting_stowage_factor
        values = cargo.volume, cargo.percent, cargo.grain_moment, factor, cargo.grain_moment / factor
        rows.append([cargo.hold.id, *map(writer.cell, values, ("m³", "%", "m⁴", "m³/t", "t·m"))])
    rows.append([words("column.total"), "", "", "", "", words.figure(moment, "t·m")])
    names = "hold", "cargo_volume", "percent", "grain_moment", "stowage_factor", "heeling_moment"
    table = StepTable([words(f"column.{name}") for name in names], rows, True)
    comment = words("holds.grain")
    if any(len(_layers(cargo)) > 1 for cargo in quantities.loading.laden):
        comment = f"{comment} {words('holds.grain_layers')}"
    line = writer.line("heeling_moment", moment)
    writer.add("grain.heeling_moment", words("title.grain_moments"), comment, [line], moment, "t·m", table)
