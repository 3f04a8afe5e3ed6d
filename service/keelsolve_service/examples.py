"""The requests that the contract shows. Their ships are made up."""

# The README's, which `keelsolve serve` offers. It is small enough for her KM to be held constant.
FIRST_QUESTION = {
    "vessel": {"hull": {"type": "particulars", "km": 5.3}},
    "state": {"displacement": 8000, "kg": 4.7},
    "changes": [{"type": "load", "name": "deck cargo", "mass": "x", "vcg": 9}],
    "unknowns": {"x": {}},
    "targets": {"gm": {"min": 0.3}},
    "objective": {"maximize": "x"},
}

DECK_CARGO = {
    "vessel": {"hull": {"type": "particulars", "km": 5.3}},
    "state": {"displacement": 5000, "kg": 4.5},
    "changes": [
        {"type": "load", "mass": 2000, "vcg": 3.7},
        {"type": "load", "mass": 1000, "vcg": 7.5},
        {"type": "load", "name": "deck cargo", "mass": "x", "vcg": 9},
    ],
    "unknowns": {"x": {}},
    "targets": {"gm": {"min": 0.3}},
    "objective": {"maximize": "x"},
}

FIRST_ANSWER = {
    "status": "solved",
    "summary": "The greatest x (deck cargo) is 600 t, limited by GM ≥ 0.3 m.",
    "method": "textbook",
    "unknowns": {"x": {"value": 600, "unit": "t"}},
    "optimality": "global",
    "after": {"displacement": 8600, "kg": 5, "km": 5.3, "gm": 0.3},
    "assumptions": [
        {"code": "constant_particulars", "message": "Her hydrostatic particulars are held as they are in the state."}
    ],
    "warnings": [],
}

DECK_CARGO_SWEEP = {
    "problem": {
        "vessel": {"hull": {"type": "particulars", "km": 5.3}},
        "state": {"displacement": 8000, "kg": 4.675},
        "changes": [{"type": "load", "name": "deck cargo", "mass": "x", "vcg": "h"}],
        "unknowns": {"x": {}},
        "parameters": {"h": 9, "g": 0.3},
        "targets": {"gm": {"min": "g"}},
        "objective": {"maximize": "x"},
    },
    "sweep": {"h": {"from": 9, "to": 11, "step": 1}, "g": [0.15, 0.3]},
    "select": ["unknowns.x.value"],
}

FINISH_UPRIGHT = {
    "vessel": {"hull": {"type": "particulars", "km": 8.2}},
    "state": {"displacement": 9000, "kg": 7.4, "list": "2° to starboard"},
    "changes": [
        {"type": "load", "mass": "w", "tcg": "5 port", "vcg": 8},
        {"type": "load", "mass": "300 - w", "tcg": "5 starboard", "vcg": 8},
    ],
    "unknowns": {"w": {}},
    "targets": {"list": "upright"},
}

_BARGE = {"lpp": 60, "breadth": 15, "depth": 4, "hull": {"type": "box"}}

LIMITING_KG = {
    "vessel": _BARGE | {"windage": {"area": 300, "height": 4.5, "draft": 2}},
    "state": {"draft": 2, "kg": "h"},
    "unknowns": {"h": {}},
    "criteria": {"imo_pontoon": {}},
    "objective": {"maximize": "h"},
}

BARGE_HYDROSTATICS = {"vessel": _BARGE, "drafts": [1, 2, 3], "heel_angles": [10, 20, 30]}

HYDROSTATIC_TABLE = "Draught (m),Displacement (t),TPC,KM\n4,5200,14.1,8.1\n5,6650,14.9,7.5\n6,8180,15.7,7.3\n"
