"""Values as examinations write them: in two parts, in Indonesian, and in imperial units."""

from math import radians, tan

import pytest

from tests.builders import answer, codes, load, particulars, refusal, shift, solved

FOOT = 0.3048
AFLOAT = {"displacement": 5000, "kg": 5, "lcg": 0}


def centre_of(**place):
    """As much again as she weighs moves G half way to it."""
    vessel = {"lpp": 100, "frames": {"columns": ["frame", "x"], "rows": [[0, -50], [100, 50]]}}
    after = solved({"vessel": vessel, "state": AFLOAT, "changes": [load(5000, **place)]}).after
    return 2 * (after.lcg if "lcg" in place else after.tcg)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("2°30'", 2.5),
        ("2° 30′ 36″ stbd", -2.51),
        ("2º30’36” kanan", -2.51),
        ("-0°45'", -0.75),
        ("1°7,5' ke kiri", 1.125),
        ("3°10' - 0°40'", 2.5),
        ("2 derajat", 2),
    ],
)
def test_angles(text, degrees):
    before = solved({"state": {"displacement": 5000, "gm": 1, "list": text}}).before
    assert before.tcg == pytest.approx(tan(radians(degrees)))


@pytest.mark.parametrize(
    ("text", "feet"),
    [("29 ft 6 in", 29.5), ("29’6”", 29.5), ("29'-6 3/4\"", 29.5625), ("2 * 3 ft 6 in", 7), ("9'3\" - 1'9\"", 7.5)],
)
def test_feet_and_inches(text, feet):
    assert solved({"state": {"draft": text}}).before.draft == pytest.approx(feet * FOOT)


def test_two_parts_in_a_constraint():
    problem = {"state": {"displacement": 5000, "gm": 1}, "changes": [shift("x", dy=10)], "unknowns": {"x": {}}}
    assert answer(problem | {"constraints": ["list = 2°30'"]}) == pytest.approx(500 * tan(radians(2.5)))
    assert answer(problem | {"constraints": ["tcg = 1 ft 6 in"]}) == pytest.approx(500 * 1.5 * FOOT)
    assert answer(problem | {"constraints": ["tcg = 1 ft - 6 in"]}) == pytest.approx(500 * 0.5 * FOOT)


@pytest.mark.parametrize(
    ("key", "text", "metres"),
    [
        ("tcg", "4 kiri", 4),
        ("tcg", "4,5 m di sebelah kanan", -4.5),
        ("lcg", "10 m ke haluan", 10),
        ("lcg", "10 m di belakang tengah kapal", -10),
        ("lcg", "10 m di depan AP", -40),
        ("lcg", "10 m ke arah buritan dari FP", 40),
        ("lcg", "2 m di depan gading 60", 12),
        ("lcg", "2 m ke belakang dari gading 60", 8),
        ("lcg", "tengah kapal", 0),
    ],
)
def test_indonesian_places(key, text, metres):
    assert centre_of(**{key: text}) == pytest.approx(metres)


def test_indonesian_heights_and_trims_whatever_her_axes():
    for way, sign in ("ke atas", 1), ("ke bawah", -1):
        assert solved({"state": AFLOAT, "changes": [shift(500, dz=f"2 m {way}")]}).after.kg == 5 + sign * 0.2
    for way, sign in ("buritan", -1), ("ke belakang", -1), ("ke haluan", 1), ("depan", 1):
        problem = {"vessel": {"axes": {"trim_positive": "head"}}, "state": {"draft": 5, "trim": f"50 cm {way}"}}
        assert solved(problem).before.trim == sign * 0.5


@pytest.mark.parametrize(
    ("key", "text"), [("lcg", "10 m dari buritan"), ("lcg", "3 kiri"), ("tcg", "2°75'"), ("vcg", "3 ft 6 in m")]
)
def test_what_is_not_understood_is_refused(key, text):
    assert refusal({"state": AFLOAT, "changes": [load(1, **{key: text})]}).pointer == f"/changes/0/{key}"


def test_a_declared_name_hides_a_direction():
    problem = {"state": AFLOAT, "parameters": {"kanan": 2}}
    assert solved(problem | {"changes": [shift(500, dy="kanan")]}).after.tcg == 0.2
    assert "declared name" in refusal(problem | {"changes": [shift(500, dy="3 kanan")]}).detail


@pytest.mark.parametrize(("text", "density"), [("64 lb/ft³", 1.02518), ("35 ft3/LT", 1.02518), ("1010 oz/ft3", 1.01)])
def test_imperial_water(text, density):
    box = {"lpp": 100, "breadth": 10, "depth": 8, "hull": {"type": "box"}}
    solution = solved({"vessel": box, "state": {"draft": 1, "water_density": text}})
    assert solution.before.displacement == pytest.approx(1000 * density, abs=0.01)


def test_tons_per_inch_and_moment_to_trim_an_inch():
    vessel = {"lpp": "400 ft"} | particulars(tpc="50 TPI", mtc="1000 ft-LT/in", lcf=0)
    after = solved({"vessel": vessel, "state": {"draft": "20 ft"}, "changes": [load("300 LT", lcg="40 ft aft")]}).after
    assert (after.draft, after.trim) == pytest.approx((20.5 * FOOT, FOOT))


@pytest.mark.parametrize("comma", [{"changes": [load(250, vcg="6,5")]}, {"constraints": ["kg <= 7,5"]}])
def test_a_point_that_may_mark_thousands_is_refused_beside_a_decimal_comma(comma):
    error = refusal({"state": {"displacement": "6.000", "kg": 4}} | comma)
    assert error.pointer == "/state/displacement"
    assert "Write 6000 or 6." in error.detail


def test_it_is_warned_of_in_indonesian_and_only_where_it_could_be_thousands():
    state = {"displacement": "6.000 t", "kg": "4.125", "water_density": "1.025"}
    assert not solved({"state": state}).warnings
    solution = solved({"state": state, "report": {"language": "id"}})
    assert (solution.before.displacement, codes(solution.warnings)) == (6, ["thousands_point"])
    assert not solved({"state": state | {"displacement": "6.000,0"}}).warnings
    assert codes(solved({"state": {"displacement": 6000, "kg": "4,5", "fsm": "1.200"}}).warnings) == ["thousands_point"]


def test_a_comma_before_three_digits_is_always_refused():
    assert "Write 6000 or 6.000" in refusal({"state": {"displacement": "6,000", "kg": "4.5"}}).detail
