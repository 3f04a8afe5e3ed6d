"""Random problems with every kind of change that leaves her afloat and whole, on a made-up barge in any axes."""

from random import Random

from tests.girders import limits, ship, spread

AXES = [
    {},
    {"x_origin": "ap", "y_positive": "starboard"},
    {"x_origin": "fp", "x_positive": "aft", "trim_positive": "head"},
]
PARTICULARS = {"type": "particulars", "km": 12, "tpc": 16.4, "mtc": 109, "lcf": "1 aft of midship"}
_USES = {"P": "ballast", "S": "ballast", "oil": "fuel", "slop": "cargo"}


def along(x):
    return f"{abs(x)} {'fwd' if x >= 0 else 'aft'} of midship"


def across(y):
    return f"{abs(y)} {'port' if y >= 0 else 'stbd'}"


def vessel(hull, axes):
    """`hull` is `box` or `particulars`, or `table`, which is in the default axes."""
    box = {"length": 10, "breadth": 4, "height": 3, "bottom": 0}
    places = {"P": (20, 7), "S": (20, -7), "oil": (-30, 0), "slop": (-20, 5)}
    tanks = {
        id: box | {"lcg": along(x), "tcg": across(y), "use": _USES[id], "density": 0.9 if id == "oil" else 1.025}
        for id, (x, y) in places.items()
    }
    holds = {"1": {"length": 20, "breadth": 10, "height": 4, "bottom": 3, "lcg": along(3)}}
    made = ship("table") if hull == "table" else ship("box", axes=axes)
    made |= {"tanks": tanks, "holds": holds, "lightship": spread(3000, along(-40), along(40))}
    if hull == "particulars":
        return made | {"hull": PARTICULARS}
    return made | {"strength": {"sea": limits([-40, 900, 20000], [40, 900, 20000])}} if not axes else made


def _place(dice, extent=True):
    x = dice.randint(-25, 25)
    ends = [{}, {"length": 6}, {"aft_end": along(x - 4), "fwd_end": along(x + 5)}] if extent else [{}]
    return {"lcg": along(x), "tcg": across(dice.randint(-4, 4)), "vcg": dice.randint(2, 9)} | dice.choice(ends)


def _contents(dice):
    amount = dice.choice(["full", "empty", "98 %", f"{dice.uniform(5, 95):.3f} %"])
    return dice.choice([amount, {"mass": amount, "density": 1.013}, {"mass": amount, "free_surface": "max"}])


def _changes(dice, crate):
    mass, place = dice.randint(5, 60), _place(dice, extent=False)
    return [
        [{"type": "load", "mass": "m / 3", "fsm": 70} | _place(dice)],
        [{"type": "load", "mass": mass, "lcg": "6 aft of lcf", "vcg": 4}],
        [crate | {"type": "discharge", "mass": dice.choice([20, 70])}],
        [{"type": "discharge", "mass": mass} | _place(dice)],
        [{"type": "shift", "mass": mass, "dy": across(-3), "dz": 2, "name": dice.choice(["Crate", "Stores"])}],
        [{"type": "shift", "mass": mass, "dx": "7 aft"}],
        [{"type": "lift", "mass": mass, "from": place} | _place(dice, extent=False)],
        [{"type": "lift", "name": "Boiler", "mass": mass} | place, {"type": "land", "name": "Boiler"} | _place(dice)],
        [{"type": "fill", "tank": dice.choice(["oil", "slop"]), "to": _contents(dice)}],
        [{"type": "transfer", "from": "P", "to": "S", "mass": dice.choice([60, 10 / 3])}],
        [{"type": "water", "density": 1.007}],
        [{"type": "stow", "hold": "1", "mass": dice.choice([100, "full"]), "stowage_factor": "47 ft3/LT"}],
        [{"type": "discharge", "hold": "1", "mass": dice.choice([50, "empty"])}],
    ]


def voyage(seed):
    dice = Random(seed)
    hull = ("box", "table", "particulars")[seed % 3]
    tanks = {"P": 60, "S": 63, "oil": _contents(dice), "slop": _contents(dice)}
    state = {"tanks": tanks, "holds": {"1": {"sounding": 1.3, "stowage_factor": 0.7}}, "fsm": dice.choice([0, 150])}
    crate = {"name": "Crate", "mass": 70} | _place(dice)
    if hull == "particulars":
        height = dice.choice([{"kg": 5}, {"gm": 6, "list": "1 to port"}])
        state |= {"displacement": 5000, "draft_ap": 3.2, "draft_fp": 2.9} | height
    elif dice.random() < 0.6:
        state["weights"] = [crate, {"mass": 200, "fsm": 30} | _place(dice)]
    else:
        state |= dice.choice([{"displacement": 5000}, {"draft_ap": 4.2, "draft_fp": 3.9}])
        state |= dice.choice([{"kg": 5}, {"gm": 4, "list": "1 to port"}])
    runs = dice.sample(_changes(dice, crate), 6)
    problem = {"vessel": vessel(hull, {} if hull == "table" else dice.choice(AXES)), "state": state}
    problem |= {"parameters": {"m": 100}, "free_surface": dice.choice(["actual", "is_code"])}
    if hull == "box" and dice.random() < 0.3:
        problem["liquids"] = "moving"
    first, second = ([change for run in part for change in run] for part in (runs[:3], runs[3:]))
    return problem | dice.choice([{"changes": first + second}, {"stages": [{"changes": first}, {"changes": second}]}])
