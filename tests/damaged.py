"""A made-up box that is subdivided, for the tests of damage."""

LENGTH, BREADTH, DEPTH = 100.0, 20.0, 12.0
AMIDSHIPS = {"aft_end": -10, "fwd_end": 10}


def subdivided(**keys):
    compartments = {
        "port": {"space": AMIDSHIPS | {"starboard_side": 6}},
        "centre": {"space": AMIDSHIPS | {"starboard_side": -6, "port_side": 6}},
        "starboard": {"space": AMIDSHIPS | {"port_side": -6}},
        "bow": {"space": {"aft_end": 40}},
    }
    return {
        "lpp": LENGTH,
        "breadth": BREADTH,
        "depth": DEPTH,
        "hull": {"type": "box"},
        "compartments": {id: one | {"permeability": 1} for id, one in compartments.items()},
        "damage_cases": {"P": ["port"], "S": ["starboard"], "across": ["port", "centre", "starboard"], "bow": ["bow"]},
        "openings": {"vent": {"x": 0, "y": 8, "z": 13}},
    } | keys
