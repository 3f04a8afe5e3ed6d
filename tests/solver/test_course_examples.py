"""Each course example against its answer worked by hand."""

from math import atan, degrees, radians, sin, sqrt, tan

import pytest

from tests.builders import EXAMPLES, as_json, example, solved


def arctan(slope):
    return degrees(atan(slope))


BOX_GM, BOX_BM = 1.22 + 6.4**2 / (12 * 2.44) - 2, 6.4**2 / (12 * 2.44)
LISTING_MOMENT = 6000 * 0.6 * tan(radians(5))
SIMPSON_VOLUME = 0.65 * 18 * 3.6 * 8
ANSWERS = {
    "final-kg": {"after.kg": (36000 + 2500 + 1750 + 6750 - 270 - 2400) / 7000},
    "most-deck-cargo": {"unknowns.x.value": 650, "targets.gm.sensitivity": -8650 / 4},
    "deck-cargo-for-exact-gm": {"unknowns.x.value": 650},
    "list-by-shift": {"after.list": arctan(60 * 12 / 6000 / 0.6)},
    "list-by-loading": {"after.list": arctan((-1900 + 1830 - 230) / (8.7 * 8500 - (60800 + 1525 + 180 - 60)))},
    "grain-shift": {"after.list": arctan(0.061 / 0.485)},
    "port-starboard-split": {"unknowns.w.value": 125 + 13750 * 0.75 * tan(radians(2.5)) / 12.2},
    "crane-lift": {"after.list": arctan(0.09 / (7.3 - 6.456))},
    "angle-of-loll": {"after.loll": arctan(sqrt(2 * 0.275 / 0.625))},
    "barge-named-transfers": {"unknowns.a.value": 45 * 120 / 90, "unknowns.b.value": LISTING_MOMENT / 21},
    "barge-least-pumping": {"pumped": 45 * 120 / 45},
    "box-gm": {"after.gm": 1 + 25 / 24 - 1.5},
    "prism-gm": {"after.gm": 8 / 3 + 6.4**2 / 24 - 3.7},
    "simpson-waterplane": {"after.waterplane_area": 51.6, "after.kb": 8 - (4 + SIMPSON_VOLUME / 51.6) / 3},
    "trapezoid-waterplane": {"after.waterplane_area": 2 * 0.893 * 9.507},
    "righting-moment": {"after.gz.0.righting_moment": 5000 * 0.5 * sin(radians(5))},
    "wall-sided": {"after.gz.2.gz": (BOX_GM + BOX_BM / 2 * tan(radians(25)) ** 2) * sin(radians(25))},
    "trim-by-shift": {"after.draft_ap": 6 - 0.225 * 60 / 126, "after.draft_fp": 6 + 0.225 * 66 / 126},
    "box-trim": {"after.trim": 64 * 40 / (1.025 * 10 * 90**2 / 12)},
    "trim-by-loading": {"after.draft_ap": 5.45 - 450 * 15.5 / 12000 * 43.5 / 90},
    "trim-by-discharge": {"after.draft_fp": 2 - 35 / 246 - 35 * 14 / 840 / 2},
    "load-and-discharge": {"after.draft_ap": 4.34 - 0.21 * 0.47, "after.draft_fp": 3.04 + 0.21 * 0.53},
    "constant-aft-draft": {"unknowns.d.value": 60 / 6},
    "cargo-to-the-marks": {"unknowns.x.value": (5 + 16 * 15 / 25) * 24 * 1.01 / 1.025},
    "gml-from-trim": {"unknowns.g.value": 60 * 20 * 120 / (6000 * 0.15)},
}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("course-*.json")), ids=lambda path: path.stem)
def test_a_course_example_gives_the_hand_answer(path):
    solution = as_json(solved(example(path.stem)))
    for dotted, expected in ANSWERS[path.stem.removeprefix("course-")].items():
        found = solution
        for key in dotted.split("."):
            found = found[int(key) if key.isdecimal() else key]
        assert found == pytest.approx(expected, rel=1e-6), dotted
