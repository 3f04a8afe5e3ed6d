"""An ordinary day's plan for each example ship, and for a barge with as many tanks as is wished. All are made up."""

RULES = {"imo_general": {}, "imo_weather": {}}
GUESSED_WINDAGE = {"imo_general": {}, "imo_weather": {"area": 600, "lever": 6}}
STORES = {"name": "crew and stores", "mass": 60, "aft_end": 8, "fwd_end": 20, "vcg": 11}


def planned(vessel, state, targets, criteria, source="both"):
    return {
        "name": "Departure",
        "vessel": vessel,
        "state": state,
        "changes": [{"type": "ballast", "source": source, "pump_rate": 300}],
        "targets": targets,
        "criteria": criteria,
        "report": {"curve": True},
    }


def stowed(*masses, factor):
    return {str(number): {"mass": mass, "stowage_factor": factor} for number, mass in enumerate(masses, 1)}


def kenari():
    weights = [
        {"name": "Steel coils", "mass": 1600, "lcg": 38, "vcg": 3.5},
        {"name": "Bagged rice", "mass": 1200, "lcg": 62, "tcg": 0.3, "vcg": 5},
        {"name": "Timber on deck", "mass": 250, "lcg": 55, "vcg": 9.8},
    ]
    tanks = {"fuel_oil": "80 %", "aft_peak": "60 %", "double_bottom_2_port": "full", "fore_peak": "30 %"}
    return planned("kenari", {"weights": weights, "tanks": tanks}, {"trim": 0.6, "list": "upright"}, RULES)


def kenari_holds():
    tanks = {"fuel_oil": "80 %", "double_bottom_1_port": "90 %", "double_bottom_2_port": "90 %", "fore_peak": "90 %"}
    state = {"weights": [STORES], "holds": stowed(600, 1400, 1400, factor=1.3), "tanks": tanks}
    return planned("kenari_holds", state, {"trim": 0.3, "list": "upright"}, RULES, "internal")


def merbau():
    tanks = {"fuel_oil": "80 %", "fresh_water": "90 %", "fore_peak": "60 %", "aft_peak": "50 %"}
    tanks |= {f"{kind}_{number}": "65 %" for kind in ("double_bottom", "topside") for number in range(1, 6)}
    state = {"weights": [STORES], "holds": stowed(5200, 6300, 6800, 6500, 6000, factor=0.45), "tanks": tanks}
    return planned("merbau", state, {"trim": 0.5, "draft": {"max": 9.6}}, GUESSED_WINDAGE, "sea")


def cendana():
    tanks = {"fore_peak": "30 %", "fuel": "80 %"}
    for number in range(1, 5):
        tanks |= {f"cargo_{number}{side}": "90 %" for side in "PS"} | {f"bottom_{number}": "full"}
        tanks |= {f"wing_{number}{side}": "15 %" for side in "PS"}
    criteria = GUESSED_WINDAGE | {"load_line": {}, "marpol_damage": {}}
    return planned("cendana", {"weights": [STORES], "tanks": tanks}, {"trim": 1.6, "list": "upright"}, criteria)


def barge_of(count, trim):
    uses = ("ballast", "ballast", "ballast", "fuel", "fresh_water")
    box = {"length": 3, "breadth": 8, "height": 2, "bottom": 0}
    tanks = {
        f"No.{n} DB": box | {"lcg": 120 * (n // 2) / (count // 2) - 60, "tcg": 5 * (-1) ** n, "use": uses[n // 2 % 5]}
        for n in range(count)
    }
    hull = {"lpp": 140, "breadth": 24, "depth": 9, "hull": {"type": "box"}}
    vessel = hull | {"name": "Made-up barge", "lightship": {"mass": 6000, "lcg": 0, "vcg": 5}, "tanks": tanks}
    state = {"tanks": dict.fromkeys(tanks, "60 %")}
    return planned(vessel, state, {"trim": trim, "list": "upright"}, {"imo_general": {}}, "internal")
