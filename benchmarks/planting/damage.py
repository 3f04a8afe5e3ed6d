"""Made-up tank barges with damage cases, and questions about them whose answers can be told by checking alone."""

import random
from typing import Any

import keelsolve

Keys = dict[str, Any]
RULE_SETS = ("marpol_damage", "load_line_damage")


def barge(seed: int, bays: int = 4) -> Keys:
    """Each bay has a void at either side, a ballast tank in the bottom under each, and a hold between."""
    uniform = random.Random(seed).uniform
    length = uniform(70, 120)
    breadth = length / uniform(4.5, 6)
    depth = breadth * uniform(0.42, 0.6)
    inboard, floor, bay = breadth * uniform(0.3, 0.38), depth * uniform(0.15, 0.22), 0.8 * length / bays
    tanks: Keys = {}
    compartments: Keys = {"bow": {"space": {"aft_end": 0.42 * length}}, "stern": {"space": {"fwd_end": -0.43 * length}}}
    cases = {"bow": ["bow"], "stern": ["stern"]}
    openings: Keys = {"door": {"x": -0.3 * length, "y": 0.3 * breadth, "z": 1.08 * depth, "type": "weathertight"}}
    for number in range(bays):
        ends = {"aft_end": -0.4 * length + number * bay, "fwd_end": -0.4 * length + (number + 1) * bay}
        for side, sign, face in ("P", 1, "starboard_side"), ("S", -1, "port_side"):
            void, tank = f"V{number}{side}", f"B{number}{side}"
            compartments[void] = {"space": ends | {face: sign * inboard, "bottom": floor}}
            tanks[tank] = {"space": ends | {face: 0, "top": floor}, "density": 1.025}
            cases[f"{number}{side}"] = [void, tank] if uniform(0, 1) < 0.5 else [void]
        place = {"x": ends["aft_end"] + bay / 2, "y": breadth * uniform(0.1, 0.3), "z": depth * uniform(1.05, 1.25)}
        openings[f"vent {number}"] = place | ({"to": f"V{number}P"} if number % 2 else {})
    mass = 1.025 * length * breadth * depth * uniform(0.35, 0.5)
    return {
        "lpp": length,
        "breadth": breadth,
        "depth": depth,
        "hull": {"type": "box"},
        "lightship": {"mass": mass, "lcg": uniform(-1, 1), "vcg": depth * uniform(0.4, 0.5)},
        "tanks": tanks,
        "compartments": compartments,
        "damage_cases": cases,
        "openings": openings,
    }


def problem(seed: int, family: str) -> Keys:
    """The limiting `kg`, deck `load`, a load and its `place`, or `two` loads."""
    vessel = barge(seed)
    length, depth = vessel["lpp"], vessel["depth"]
    deck = {"type": "load", "mass": "m", "lcg": 0.05 * length, "vcg": 1.2 * depth}
    asked = {"vessel": vessel, "state": {}, "criteria": {RULE_SETS[seed % 2]: {}}}
    if family == "kg":
        state = {"draft": 0.5 * depth, "kg": "k"}
        return asked | {"state": state, "unknowns": {"k": {}}, "objective": {"maximize": "k"}}
    if family == "load":
        return asked | {"changes": [deck], "unknowns": {"m": {}}, "objective": {"maximize": "m"}}
    if family == "place":
        unknowns = {"m": {"min": 0}, "x": {"min": -0.4 * length, "max": 0.4 * length}}
        return asked | {"changes": [deck | {"lcg": "x"}], "unknowns": unknowns, "objective": {"maximize": "m"}}
    changes = [deck, {"type": "load", "mass": "h", "lcg": -0.1 * length, "vcg": 0.4 * depth}]
    return asked | {"changes": changes, "unknowns": {"m": {}, "h": {}}, "objective": {"maximize": "m + 0.3 * h"}}


def least_ballast(seed: int) -> tuple[Keys, float]:
    """Cargo as high as some full tanks allow it. The plan may take no more than they hold, which is returned too."""
    vessel, chance = barge(seed), random.Random(seed)
    bays = chance.sample(range(4), chance.randint(1, 3))
    fills = [{"type": "fill", "tank": f"B{bay}{side}", "to": "full"} for bay in bays for side in "PS"]
    cargo = {"type": "load", "mass": 0.1 * vessel["lightship"]["mass"], "lcg": 0, "tcg": chance.uniform(-0.5, 0.5)}
    asked = {"vessel": vessel, "state": {}, "criteria": {RULE_SETS[seed % 2]: {}}}
    highest = {"changes": [cargo | {"vcg": "z"}, *fills], "unknowns": {"z": {}}, "objective": {"maximize": "z"}}
    planted = keelsolve.solve(asked | highest | {"report": {"working": False}})
    assert planted.unknowns and planted.after and planted.after.tanks
    changes = [cargo | {"vcg": planted.unknowns["z"].value - 1e-3}, {"type": "ballast", "source": "sea"}]
    return asked | {"changes": changes}, sum(tank.mass for tank in planted.after.tanks.values())
