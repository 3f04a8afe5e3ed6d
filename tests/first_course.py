"""Thirty problems from across a first course in ship stability, on made-up ships. Each answer is worked by hand."""

from math import atan, degrees, pi, radians, sin, sqrt, tan
from typing import NamedTuple

from tests.builders import load, particulars, shift, unknowns


class Exercise(NamedTuple):
    question: str
    problem: dict
    # An unknown's name, or a quantity of the final condition.
    asked: str
    answer: float


def box(length, breadth, depth, kind="box"):
    return {"lpp": length, "breadth": breadth, "depth": depth, "hull": {"type": kind}}


def discharge(mass, **centre):
    return {"type": "discharge", "mass": mass, **centre}


def greater_root(a, b, c):
    return (-b + sqrt(b * b - 4 * a * c)) / (2 * a)


HYDROSTATICS = {
    "columns": ["draft", "displacement", "tpc", "mtc", "lcb", "lcf", "km"],
    "rows": [
        [4, 5600, 15.2, 112, 1.9, 1.1, 9.1],
        [5, 7140, 15.6, 119, 1.7, 0.5, 8.4],
        [6, 8720, 16.0, 127, 1.4, -0.3, 8.1],
        [7, 10340, 16.4, 136, 1.1, -1.2, 8.0],
    ],
}
COASTER = {"lpp": 110, "hull": {"type": "table", "hydrostatics": HYDROSTATICS}}
FROM_AP = {"axes": {"x_origin": "ap"}}

EXERCISES = {
    "box-displacement": Exercise(
        "A box 48 m by 9 m floats at 2.5 m in fresh water with KG 3.1 m. Find her GM.",
        {"vessel": box(48, 9, 5), "state": {"draft": 2.5, "kg": 3.1, "water_density": 1}},
        "gm",
        2.5 / 2 + 9**2 / (12 * 2.5) - 3.1,
    ),
    "box-into-dock-water": Exercise(
        "A box floats at 3.2 m in sea water. Find her draft in dock water of 1.008.",
        {"vessel": box(55, 11, 6), "state": {"draft": 3.2, "kg": 3}, "changes": [{"type": "water", "density": 1.008}]},
        "draft",
        3.2 * 1.025 / 1.008,
    ),
    "density-from-sinkage": Exercise(
        "A ship of 12300 t and TPC 21 sinks 80 mm on leaving the sea. Find the density of the dock.",
        {
            "vessel": particulars(tpc=21),
            "state": {"displacement": 12300, "draft": 7.4},
            "changes": [{"type": "water", "density": "r"}],
            "unknowns": unknowns("r"),
            "targets": {"draft": 7.48},
        },
        "r",
        1.025 / (1 + 8 * 21 / 12300),
    ),
    "fresh-water-allowance": Exercise(
        "A ship of 16400 t and TPC 25 passes from the sea into fresh water at 8.2 m. Find her new draft.",
        {
            "vessel": particulars(tpc=25),
            "state": {"displacement": 16400, "draft": 8.2},
            "changes": [{"type": "water", "density": 1}],
        },
        "draft",
        8.2 + 16400 / (4 * 25) / 1000,
    ),
    "cargo-to-the-summer-mark": Exercise(
        "In water of 1.010 the summer mark is 140 mm above the water to port and 60 mm to starboard. FWA is 175 mm and "
        "TPC 18. How much more may she load?",
        {
            "vessel": particulars(tpc=18) | {"load_line": {"fwa": "175 mm"}},
            "state": {"plimsoll": {"mark": "summer", "port": "140 mm", "starboard": "60 mm"}, "water_density": 1.01},
            "changes": [load("w")],
            "unknowns": unknowns("w"),
            "criteria": {"load_line": {}},
            "objective": {"maximize": "w"},
        },
        "w",
        (10 + 17.5 * 15 / 25) * 18 * 1.01 / 1.025,
    ),
    "final-kg": Exercise(
        "A ship of 7200 t and KG 6.3 m loads 850 t at 4.2 m and 300 t at 10.5 m, and discharges 450 t from 2.4 m. "
        "Find her KG.",
        {
            "state": {"displacement": 7200, "kg": 6.3},
            "changes": [load(850, vcg=4.2), load(300, vcg=10.5), discharge(450, vcg=2.4)],
        },
        "kg",
        (7200 * 6.3 + 850 * 4.2 + 300 * 10.5 - 450 * 2.4) / 7900,
    ),
    "two-holds-for-a-gm": Exercise(
        "A ship of 9400 t, KG 7.1 m and KM 7.9 m loads 1600 t, between a lower hold (3.5 m) and a tween deck (9.5 m). "
        "How much goes below for a GM of 0.9 m?",
        {
            "vessel": particulars(km=7.9),
            "state": {"displacement": 9400, "kg": 7.1},
            "changes": [load("w", vcg=3.5, name="lower hold"), load("1600 - w", vcg=9.5, name="tween deck")],
            "unknowns": unknowns("w"),
            "targets": {"gm": 0.9},
        },
        "w",
        (9400 * 7.1 + 1600 * 9.5 - 11000 * 7) / 6,
    ),
    "height-of-a-derrick": Exercise(
        "A ship of 6400 t with GM 0.75 m lifts 80 t from a hold, 3 m above the keel. How high may the derrick's head "
        "be, for GM not to fall under 0.5 m?",
        {
            "vessel": particulars(km=7.6),
            "state": {"displacement": 6400, "gm": 0.75},
            "changes": [{"type": "lift", "mass": 80, "vcg": "h", "from": {"vcg": 3}}],
            "unknowns": unknowns("h"),
            "targets": {"gm": {"min": 0.5}},
            "objective": {"maximize": "h"},
        },
        "h",
        3 + 0.25 * 6400 / 80,
    ),
    "kg-from-a-list": Exercise(
        "Moving 24 t 13 m across a ship of 7800 t lists her 3°. KM is 8.2 m. Find her KG.",
        {
            "vessel": particulars(km=8.2),
            "state": {"displacement": 7800, "kg": "k"},
            "changes": [shift(24, dy="13 stbd")],
            "unknowns": unknowns("k"),
            "targets": {"list": "3 stbd"},
        },
        "k",
        8.2 - 24 * 13 / (7800 * tan(radians(3))),
    ),
    "one-pendulum": Exercise(
        "A moment of 150 t·m deflects an 8 m pendulum by 240 mm, in a ship of 5200 t with KM 7.4 m. Find her KG.",
        {
            "vessel": particulars(km=7.4),
            "state": {
                "displacement": 5200,
                "inclining": {"pendulums": [8], "readings": [{"moment": 150, "deflections": ["240 mm"]}]},
            },
        },
        "kg",
        7.4 - 150 * 8 / (5200 * 0.24),
    ),
    "list-from-a-load": Exercise(
        "A ship of 8300 t, KG 7 m and KM 7.8 m loads 140 t at 11 m, 6.5 m to port. Find her list.",
        {
            "vessel": particulars(km=7.8),
            "state": {"displacement": 8300, "kg": 7},
            "changes": [load(140, vcg=11, tcg="6.5 port")],
        },
        "list",
        degrees(atan(140 * 6.5 / (8440 * 7.8 - 8300 * 7 - 140 * 11))),
    ),
    "shift-to-come-upright": Exercise(
        "A ship of 10500 t with GM 0.6 m lists 4° to port. How much oil must go 14 m across to bring her upright?",
        {
            "state": {"displacement": 10500, "gm": 0.6, "list": "4 port"},
            "changes": [shift("w", dy="14 stbd")],
            "unknowns": unknowns("w"),
            "targets": {"list": "upright"},
        },
        "w",
        10500 * 0.6 * tan(radians(4)) / 14,
    ),
    "heaviest-lift-for-a-list": Exercise(
        "A ship of 9000 t, KG 7.2 m and KM 8.4 m lifts from the quay with a head 22 m up and 16 m out. Find the "
        "heaviest lift for a list of 5°.",
        {
            "vessel": particulars(km=8.4),
            "state": {"displacement": 9000, "kg": 7.2},
            "changes": [{"type": "lift", "mass": "w", "vcg": 22, "tcg": "16 port"}],
            "unknowns": unknowns("w"),
            "targets": {"list": {"max": "5 port"}},
            "objective": {"maximize": "w"},
        },
        "w",
        9000 * 1.2 * tan(radians(5)) / (16 + 13.6 * tan(radians(5))),
    ),
    "load-for-a-loll": Exercise(
        "A ship of 6000 t has KB 3 m, KM 7 m and KG 6.85 m. What deck load at 12 m would loll her to 10°?",
        {
            "vessel": particulars(km=7, kb=3),
            "state": {"displacement": 6000, "kg": 6.85},
            "changes": [load("w", vcg=12)],
            "unknowns": unknowns("w"),
            "targets": {"loll": 10},
        },
        "w",
        6000 * (0.15 + 2 * tan(radians(10)) ** 2) / (5 - 2 * tan(radians(10)) ** 2),
    ),
    "wall-sided-lever": Exercise(
        "A wall-sided ship of 11000 t has KB 4.1 m, KM 8.5 m and KG 7.9 m. Find her righting moment at 18°.",
        {
            "vessel": particulars(km=8.5, kb=4.1),
            "state": {"displacement": 11000, "kg": 7.9},
            "report": {"heel_angles": [18]},
        },
        "gz.0.righting_moment",
        11000 * sin(radians(18)) * (0.6 + 2.2 * tan(radians(18)) ** 2),
    ),
    "slack-tank-divided": Exercise(
        "A ship of 8600 t, KG 6.9 m and KM 7.7 m has a slack tank 16 m by 12 m, divided on the centreline, with oil of "
        "0.9. Find her fluid GM.",
        {
            "vessel": particulars(km=7.7)
            | {"tanks": {"oil": {"length": 16, "breadth": 12, "height": 2, "divisions": 2, "density": 0.9}}},
            "state": {"displacement": 8600, "kg": 6.9, "tanks": {"oil": "50 %"}},
        },
        "gm",
        0.8 - 0.9 * 16 * 12**3 / (12 * 4 * 8600),
    ),
    "ballast-half-a-tank": Exercise(
        "A ship of 5400 t, KG 6.2 m and KM 7 m runs 0.8 m of sea water into a double bottom 15 m by 10 m. Find her GM.",
        {
            "vessel": particulars(km=7) | {"tanks": {"DB": {"length": 15, "breadth": 10, "height": 1.6, "bottom": 0}}},
            "state": {"displacement": 5400, "kg": 6.2},
            "changes": [{"type": "fill", "tank": "DB", "to": {"sounding": 0.8}}],
        },
        "gm",
        7 - (5400 * 6.2 + 123 * 0.4 + 1.025 * 15 * 10**3 / 12) / 5523,
    ),
    "drafts-after-loading": Exercise(
        "A ship 132 m long (TPC 19, MTC 165, LCF 63 m from the AP) floats at 6.1 m forward and 6.9 m aft. She loads "
        "380 t at 96 m from the AP. Find her draft aft.",
        {
            "vessel": particulars(tpc=19, mtc=165, lcf=63) | FROM_AP | {"lpp": 132},
            "state": {"draft_ap": 6.9, "draft_fp": 6.1},
            "changes": [load(380, lcg=96)],
        },
        "draft_ap",
        6.9 + 0.2 - 380 * 33 / 16500 * 63 / 132,
    ),
    "forepeak-for-even-keel": Exercise(
        "A ship (MTC 150, TPC 17, LCF 2 m aft) trims 0.7 m by the stern. How much ballast, 54 m forward of midship, "
        "brings her to an even keel?",
        {
            "vessel": particulars(tpc=17, mtc=150, lcf="2 aft") | {"lpp": 120},
            "state": {"draft_ap": 6.5, "draft_fp": 5.8},
            "changes": [load("w", lcg="54 fwd")],
            "unknowns": unknowns("w"),
            "targets": {"trim": "even keel"},
        },
        "w",
        70 * 150 / 56,
    ),
    "keep-the-draft-aft": Exercise(
        "A ship 144 m long has TPC 24, MTC 216 and her LCF 69 m from the AP. Where may 200 t go, for her draft aft to "
        "stay the same?",
        {
            "vessel": particulars(tpc=24, mtc=216, lcf=69) | FROM_AP | {"lpp": 144},
            "state": {"draft_ap": 7.5, "draft_fp": 6.9},
            "changes": [load(200, lcg="x")],
            "unknowns": unknowns("x"),
            "targets": {"draft_ap": "fixed"},
        },
        "x",
        69 + 216 * 144 / (24 * 69),
    ),
    "two-holds-for-two-drafts": Exercise(
        "A ship 150 m long (TPC 25, MTC 240, LCF amidships) floats at 7.2 m forward and 7.6 m aft. Share cargo between "
        "holds 45 m forward and 35 m aft, to sail at 7.7 m forward and 8.3 m aft.",
        {
            "vessel": particulars(tpc=25, mtc=240, lcf=0) | {"lpp": 150},
            "state": {"draft_ap": 7.6, "draft_fp": 7.2},
            "changes": [load("f", lcg="45 fwd"), load("a", lcg="35 aft")],
            "unknowns": unknowns("f", "a"),
            "targets": {"draft_ap": 8.3, "draft_fp": 7.7},
        },
        "a",
        (20 * 240 + 45 * 1500) / 80,
    ),
    "half-ordinates": Exercise(
        "A waterplane 72 m long has half ordinates of 0.4, 4.2, 5.8, 6, 5.6, 3.6 and 0 m, from aft. Find her TPC.",
        {
            "vessel": {"lpp": 72, "hull": {"type": "waterplane", "half_ordinates": [0.4, 4.2, 5.8, 6, 5.6, 3.6, 0]}},
            "state": {"draft": 4},
            "report": {"find": ["tpc"]},
        },
        "tpc",
        2 * 4 * (0.4 + 4 * (4.2 + 6 + 3.6) + 2 * (5.8 + 5.6)) * 1.025 / 100,
    ),
    "box-deck-cargo": Exercise(
        "A box 50 m by 10 m floats at 2.4 m with KG 3.6 m. How much may go on deck at 6 m, for a GM of 0.5 m?",
        {
            "vessel": box(50, 10, 5.5),
            "state": {"draft": 2.4, "kg": 3.6},
            "changes": [load("w", vcg=6)],
            "unknowns": unknowns("w"),
            "targets": {"gm": {"min": 0.5}},
            "objective": {"maximize": "w"},
        },
        "w",
        # T²/2 + B²/12 − (2.4 × 3.6 + 6 × (T − 2.4)) = 0.5 T, at its lesser root.
        512.5 * (13 - greater_root(0.5, -6.5, 100 / 12 + 2.4 * 2.4) - 2.4),
    ),
    "prism-limiting-kg": Exercise(
        "A triangular prism, 12 m wide at a deck 8 m up, floats apex down at 5 m. Find the KG for a GM of 0.4 m.",
        {
            "vessel": box(40, 12, 8, "prism"),
            "state": {"draft": 5, "kg": "k"},
            "unknowns": unknowns("k"),
            "targets": {"gm": 0.4},
        },
        "k",
        10 / 3 + 7.5**2 / 30 - 0.4,
    ),
    "cargo-between-drafts": Exercise(
        "From her table, how much does a coaster load between drafts of 4.35 m and 6.6 m?",
        {
            "vessel": COASTER,
            "state": {"draft": 4.35},
            "changes": [load("w")],
            "unknowns": unknowns("w"),
            "targets": {"draft": 6.6},
        },
        "w",
        8720 + 0.6 * 1620 - (5600 + 0.35 * 1540),
    ),
    "gm-from-the-table": Exercise(
        "The coaster floats at 5 m with KG 7.3 m, and loads 1185 t at 6 m. Find her GM.",
        {"vessel": COASTER, "state": {"draft": 5, "kg": 7.3}, "changes": [load(1185, vcg=6)]},
        "gm",
        8.4 - 0.75 * 0.3 - (7140 * 7.3 + 1185 * 6) / 8325,
    ),
    "deck-cargo-from-the-table": Exercise(
        "The coaster floats at 6 m with KG 7.2 m. How much may go on deck at 12 m, for a GM of 0.5 m?",
        {
            "vessel": COASTER,
            "state": {"draft": 6, "kg": 7.2},
            "changes": [load("w", vcg=12)],
            "unknowns": unknowns("w"),
            "targets": {"gm": {"min": 0.5}},
            "objective": {"maximize": "w"},
        },
        "w",
        # (7.6 − 0.1 w / 1620) × (8720 + w) = 8720 × 7.2 + 12 w
        greater_root(0.1 / 1620, 4.4 + 872 / 1620, -0.4 * 8720),
    ),
    "critical-instant": Exercise(
        "A ship of 7500 t (KM 8.1 m, KG 7.5 m, MTC 125, LCF 55 m from the AP) docks 0.44 m by the stern. Find her GM "
        "as she takes the blocks all along.",
        {
            "vessel": particulars(km=8.1, tpc=16, mtc=125, lcf=55) | FROM_AP | {"lpp": 116},
            "state": {"displacement": 7500, "kg": 7.5, "draft_ap": 5.64, "draft_fp": 5.2},
            "changes": [{"type": "ground", "mass": "P", "lcg": 0}],
            "unknowns": unknowns("P"),
            "targets": {"trim": "even keel"},
            "report": {"find": ["gm"]},
        },
        "gm",
        0.6 - 100 * 7.5 / 7400,
    ),
    "gm-from-a-roll": Exercise(
        "A ship with a radius of gyration of 6.5 m rolls in 14 s. Find her GM.",
        {
            "vessel": {"roll_gyradius": 6.5},
            "state": {"displacement": 9000, "gm": "g"},
            "unknowns": unknowns("g"),
            "targets": {"roll_period": 14},
        },
        "g",
        (2 * pi * 6.5 / 14) ** 2 / 9.81,
    ),
    "trim-in-feet": Exercise(
        "A ship 400 ft long (TPI 45, MT1 1100, LCF amidships) floats at 20 ft. She loads 180 tons 110 ft aft of "
        "midship. Find her draft aft.",
        {
            "vessel": particulars(tpc="45 LT/in", mtc="1100 ft.LT/in", lcf=0) | {"lpp": "400 ft"},
            "state": {"draft_ap": "20 ft", "draft_fp": "20 ft"},
            "changes": [load("180 LT", lcg="110 ft aft")],
            "report": {"units": "imperial"},
        },
        "draft_ap",
        0.3048 * (20 + (4 + 9) / 12),
    ),
}
