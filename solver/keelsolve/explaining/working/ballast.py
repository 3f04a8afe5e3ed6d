"""The working of a ballast plan: the moments needed, what each step gives, and the tanks before and after."""

from keelsolve.explaining.answer.pumping import stops
from keelsolve.explaining.working.girder.strength import write_plan_strength
from keelsolve.explaining.working.step_limits import limits_kept, write_step_criteria
from keelsolve.explaining.working.writing.numerals import figure
from keelsolve.explaining.working.writing.writer import Writer
from keelsolve.formulas import bilging
from keelsolve.formulas.scalars.missing import known
from keelsolve.physics.hulls.direct.moving import tank_fsm
from keelsolve.physics.hulls.heel import off_balance
from keelsolve.physics.loading import Totals
from keelsolve.problem.solution import StepTable
from keelsolve.solving.ballast.plan import Plan
from keelsolve.solving.ballast.plan_state import PlanState

# Steps that leave less than this share of the largest of them have cancelled, but for rounding.
_CANCELLED = 1e-5
_ATTITUDE = ("list", "tcg", "trim", "draft", "gm")
_OF_TRIM = {"trim", "draft_ap", "draft_fp", "marks"}
_MOMENTS = ("moment_y", "moment_x", "moment_z")
_AXES = {"moment_y": "y", "moment_x": "along", "moment_z": "z", "mass": None, "fsm": None}


def write_plan(writer: Writer, plan: Plan, first_number: int) -> None:
    words = writer.words
    if not plan.runs:
        writer.add("plan", words("title.plan"), words("step.no_pumping"))
        return
    first, last = plan.states[0], plan.states[-1]
    steps = [_change(before, after) for before, after in zip(plan.states, plan.states[1:], strict=False)]
    change = Totals(*map(_net, _change(first, last), zip(*steps, strict=True)))
    shown = [
        name
        for name in (*_MOMENTS, "fsm")
        if known(getattr(change, name)) and any(abs(getattr(step, name)) > 1e-6 for step in steps)
    ]
    checkpoints = words.question.checkpoints
    stage = checkpoints[plan.pumping.checkpoint].stage
    asked = {path.name for one in checkpoints if one.stage == stage for path in one.paths}
    _write_needs(writer, first, last, change, shown, asked)
    rate = plan.pumping.ballasting.pump_rate
    rows = [
        [str(number), _place(writer, run.origin), _place(writer, run.to), words.figure(run.mass, "t")]
        + [writer.cell(getattr(step, name), name, step.mass) for name in shown]
        + [figure(round(60 * run.mass / (rate or 1), 1))] * bool(rate)
        for number, (run, step) in enumerate(zip(plan.runs, steps, strict=True), first_number)
    ]
    total = [words("column.total"), "", "", words.figure(plan.pumped, "t")]
    total += [writer.cell(getattr(change, name), name, change.mass) for name in shown]
    total += [figure(round(60 * plan.pumped / rate, 1))] if rate else []
    columns = [words(f"column.{key}") for key in ("step", "from", "to", "mass", *shown, *["minutes"] * bool(rate))]
    comment = words(f"step.plan_{plan.pumping.ballasting.source.minimize}")
    if plan.pumping.ballasting.is_limited:
        comment += " " + limits_kept(words, plan)
    writer.add("plan", words("title.plan"), comment, (), plan.pumped, "t", StepTable(columns, [*rows, total], True))
    if words.question.asks_strength:
        write_plan_strength(writer, plan, first_number)
    write_step_criteria(writer, plan, first_number)
    _write_stops(writer, plan, first_number)
    _write_tanks(writer, plan, first, last)


def _place(writer: Writer, place: str) -> str:
    tanks = writer.words.question.ship.tanks
    return tanks[place].name if place in tanks else writer.words("word.sea")


def _change(before: PlanState, after: PlanState) -> Totals:
    return Totals(*(new - old for old, new in zip(before.loading.liquid, after.loading.liquid, strict=True)))


def _net(total: float, parts: tuple[float, ...]) -> float:
    return 0.0 if known(total) and abs(total) < _CANCELLED * max(map(abs, parts)) else total


def _write_needs(
    writer: Writer, first: PlanState, last: PlanState, change: Totals, shown: list[str], asked: set[str]
) -> None:
    words, rows = writer.words, []
    before, after = first.quantities, last.quantities
    for name in _ATTITUDE if not (before.breach() or after.breach()) else ():
        if before.has(name) and after.has(name) and abs(before[name] - after[name]) > 1e-6:
            rows.append([words(f"noun.{name}"), words.amount(name, before[name]), words.amount(name, after[name])])
    if words.axes.origin and known(change.moment_x):
        change = change._replace(moment_x=change.moment_x - change.mass * words.axes.origin)
    needs = [
        words(f"step.needs_{name}", amount=words.directed(value, "t" if name == "mass" else "t·m", _AXES[name]))
        for name in ("mass", *shown)
        if name != "fsm" and abs(value := getattr(change, name)) > 1e-6
    ]
    comment = words("step.needs", needs=words.listed(needs)) if needs else ""
    if (
        before.has("displacement")
        and before.has("tcg")
        and (lever := off_balance(before))
        and "moment_y" in shown
        and asked & {"list", "tcg"}
    ):
        heading, writer.heading = writer.heading, ", ".join(filter(None, [writer.heading, words("column.before")]))
        is_holed = bool(before.loading.flooded) and lever != before["tcg"] and not before.breach()
        writer.show(before, "tcg")
        if is_holed:
            writer.show(before, "tcb")
            writer.derive(before, bilging.OFF_BALANCE)
        writer.heading = heading
        values = {
            "displacement": words.figure(before["displacement"], "t"),
            "tcg": words.figure(abs(lever), "m"),
        }
        moment = words.directed(before["displacement"] * lever, "t·m", "y")
        key = "bilged.listing_moment" if is_holed else "step.listing_moment"
        comment = f"{words(key, moment=moment, **values)} {comment}"
    if (
        asked & _OF_TRIM
        and after.has("mtc")
        and before.has("trim")
        and after.has("trim")
        and abs(after["trim"] - before["trim"]) > 1e-6
    ):
        trim, mtc = after["trim"] - before["trim"], after["mtc"]
        values = {
            "trim": words.figure(100 * abs(trim), "cm"),
            "mtc": words.figure(mtc, "mtc"),
            "moment": words.directed(100 * trim * mtc, "t·m", "trim"),
        }
        comment = f"{words('step.trimming_need', **values)} {comment}"
    columns = ["", words("column.before"), words("column.after")]
    writer.add("needs", words("title.needs"), comment, table=StepTable(columns, rows) if rows else None)


def _write_stops(writer: Writer, plan: Plan, first_number: int) -> None:
    words = writer.words
    readings = [(number, id, one) for number, stop in enumerate(stops(plan), first_number) for id, one in stop.items()]
    sounded = any(one.sounding is not None for _, _, one in readings)
    ullaged = any(one.ullage is not None for _, _, one in readings)
    rows = [
        [str(number), _place(writer, id), words.figure(one.mass, "t"), words.figure(one.volume, "m³")]
        + [figure(round(one.percent, 1))]
        + ["" if one.sounding is None else words.to_places(one.sounding, "m", 3)] * sounded
        + ["" if one.ullage is None else words.to_places(one.ullage, "m", 3)] * ullaged
        for number, id, one in readings
    ]
    keys = ("step", "tank", "mass_after", "volume_after", "percent_after", *["sounding_after"] * sounded)
    keys += ("ullage_after",) * ullaged
    comment = " ".join([words("step.stops"), *[words("step.stops_sounded")] * (sounded or ullaged)])
    writer.add("stops", words("title.stops"), comment, table=StepTable([words(f"column.{key}") for key in keys], rows))


def _write_tanks(writer: Writer, plan: Plan, first: PlanState, last: PlanState) -> None:
    words, rows = writer.words, []
    used = {end for run in plan.runs for end in run[:2]}
    for id, tank in plan.pumping.ballasting.tanks.items():
        if id in used:
            old, new = first.builder.level(tank), last.builder.level(tank)
            numbers = (
                old.mass,
                round(old.percent, 1),
                new.mass,
                round(new.percent, 1),
                tank_fsm(last.quantities).get(id, 0.0),
            )
            rows.append([tank.name, *map(words.figure, numbers, ("t", "%", "t", "%", "t·m"))])
    keys = ("tank", "mass_before", "percent_before", "mass_after", "percent_after", "fsm")
    columns = [words(f"column.{key}") for key in keys]
    writer.add("tanks", words("title.tanks"), words("step.tanks"), table=StepTable(columns, rows))
