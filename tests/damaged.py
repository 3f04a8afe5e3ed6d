"""A made-up box that is subdivided, for the tests of damage."""

from math import cos, sin, tan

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


def asking(criteria="marpol_damage", draft=6, kg=7, tcg=0, **vessel):
    state = {"draft": draft, "kg": kg} | ({"tcg": tcg} if tcg else {})
    named = {criteria: {}} if isinstance(criteria, str) else criteria
    return {"vessel": subdivided(**vessel), "state": state, "criteria": named}


class Wing:
    """Her port wing flooded, by the wall-sided formula. Angles are in radians."""

    def __init__(self, draft, kg, length=20):
        area, lost = LENGTH * BREADTH - length * 4, length * 4
        self.draft, self.tcf = draft * LENGTH * BREADTH / area, -lost * 8 / area
        inertia = (LENGTH * BREADTH**3 - length * 4**3) / 12 - lost * 8**2 - area * self.tcf**2
        self.bm = inertia / (area * self.draft)
        self.gm = self.draft / 2 + self.bm - kg

    def gz(self, heel):
        return sin(heel) * (self.gm + self.bm * tan(heel) ** 2 / 2) + self.tcf * cos(heel)

    def area(self, heel):
        """But for a constant."""
        return -self.gm * cos(heel) + self.bm * (1 / cos(heel) + cos(heel)) / 2 + self.tcf * sin(heel)

    def rise_for(self, heel):
        """Of G, for her to rest at this heel."""
        return self.gz(heel) / sin(heel)
