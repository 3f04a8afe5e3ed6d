"""The change `flood`, against closed forms and invariants."""

import random
from math import atan, cos, degrees, radians, sin, sqrt, tan

import pytest

import keelsolve
from tests.builders import answer, codes, example, load, refusal, shift, solved, unknowns

L, B, D, RHO = 100.0, 18.0, 12.0, 1.025
AMIDSHIPS = {"aft_end": -10, "fwd_end": 10}
PORT_WING = AMIDSHIPS | {"starboard_side": 5}
STARBOARD_WING = AMIDSHIPS | {"port_side": -5}
BOX = {"lpp": L, "breadth": B, "depth": D, "hull": {"type": "box"}}


def flood(space="C"):
    return {"type": "flood", "space": space}


def holed(space, permeability=1.0, before=(), after=(), state=None, vessel=None, **keys):
    return {
        "vessel": BOX | {"compartments": {"C": {"space": space, "permeability": permeability}}} | (vessel or {}),
        "state": state or {"draft": 6, "kg": 5},
        "changes": [*before, flood(), *after],
        "report": {"working": False},
    } | keys


def with_tanks(**keys):
    tanks = {"P": {"space": PORT_WING}, "S": {"space": STARBOARD_WING}}
    return {"vessel": BOX | {"tanks": tanks}, "state": {"draft": 6, "kg": 5}} | keys


@pytest.mark.parametrize("share", [1.0, 0.6])
def test_a_compartment_amidships_takes_its_share_of_her_length(share):
    after, length = solved(holed(AMIDSHIPS, share)).after, L - 20 * share
    draft = 6 * L / length
    assert (after.draft, after.displacement) == pytest.approx((draft, RHO * L * B * 6))
    assert after.gm == pytest.approx(draft / 2 + B**2 / (12 * draft) - 5)
    assert after.flood_water == pytest.approx(RHO * share * 20 * B * draft)
    assert after.tpc == pytest.approx(RHO * length * B / 100)


def test_under_a_flat_her_waterplane_is_whole_and_b_rises():
    after, lost, volume = solved(holed(AMIDSHIPS | {"top": 2})).after, 20 * B * 2, L * B * 6
    draft = 6 + lost / (L * B)
    kb = (L * B * draft**2 / 2 - lost) / volume
    assert (after.draft, after.kb, after.bm) == pytest.approx((draft, kb, L * B**3 / 12 / volume))


def test_a_wing_lists_her_by_the_wall_sided_formula():
    after, area = solved(holed(PORT_WING)).after, L * B - 80
    draft, centre = 6 * L * B / area, -80 * 7 / area
    bm = (L * B**3 / 12 - 20 * 4**3 / 12 - 80 * 7**2 - area * centre**2) / (L * B * 6)
    slope = tan(radians(after.list_))
    assert after.gm == pytest.approx(draft / 2 + bm - 5)
    assert slope * (after.gm + bm / 2 * slope**2) == pytest.approx(-centre)


def test_flooded_evenly_she_may_loll():
    solution = solved(holed(AMIDSHIPS, state={"draft": 6, "kg": 7.45}))
    bm = B**2 / (12 * 7.5)
    assert solution.before.gm > 0
    assert solution.after.loll == pytest.approx(degrees(atan(sqrt(-2 * (3.75 + bm - 7.45) / bm))))


def test_gm_is_the_slope_of_gz_where_her_waterplane_has_lost_a_corner():
    problem = holed({"aft_end": 25, "fwd_end": 45, "starboard_side": 3}, report={"heel_angles": [-0.01, 0.01]})
    after = solved(problem).after
    assert after.gm == pytest.approx((after.gz[1].gz - after.gz[0].gz) / radians(0.02), abs=1e-4)
    assert after.gm < after.km - after.kg - 0.01


def any_damage(seed):
    draw = random.Random(seed).uniform
    aft = draw(-45, 25)
    space = {"aft_end": aft, "fwd_end": aft + draw(5, 15), "starboard_side": draw(0, 6), "bottom": draw(0.1, 2)}
    return space, draw(0.5, 1), {"draft": draw(4, 6), "kg": draw(3, 5)}


@pytest.mark.parametrize("seed", range(6))
def test_added_weight_gives_the_same_waterline_and_righting_moment(seed):
    space, share, state = any_damage(seed)
    lying = solved(holed(space, share, state=state)).after
    length, breadth = space["fwd_end"] - space["aft_end"], B / 2 - space["starboard_side"]
    x, y = space["aft_end"] + length / 2, B / 2 - breadth / 2

    def as_a_weight(midship, slope, heel):
        """The prism of water under a plane, and its centre."""
        depth = midship - slope * x + y * heel - space["bottom"]
        spread = ((slope * length) ** 2 + (heel * breadth) ** 2) / (24 * depth)
        centre = {"lcg": x - slope * length**2 / (12 * depth), "tcg": y + heel * breadth**2 / (12 * depth)}
        return load(RHO * share * length * breadth * depth, **centre, vcg=space["bottom"] + depth / 2 + spread)

    water = as_a_weight(lying.draft_midship, lying.trim / L, tan(radians(lying.list_)))
    weighed = solved({"vessel": BOX, "state": state, "changes": [water], "report": {"working": False}}).after
    assert water["mass"] == pytest.approx(lying.flood_water)
    for name in ("list_", "draft_ap", "draft_fp"):
        assert getattr(weighed, name) == pytest.approx(getattr(lying, name), abs=1e-5)

    # Held at another heel, the water inside is brought level with the sea by turns.
    angle, report = lying.list_ + 3, {"heel_angles": [lying.list_ + 3], "working": False}
    lost = solved(holed(space, share, state=state, report=report)).after.gz[0].righting_moment
    rise = tan(radians(angle))
    for _ in range(8):
        held = {"vessel": BOX, "state": state, "changes": [water], "report": {"working": False}}
        moment = solved(held | {"report": report}).after.gz[0].righting_moment
        shift = {"type": "shift", "mass": 1000, "dy": moment / 1000 * cos(radians(angle))}
        shift["dz"] = moment / 1000 * sin(radians(angle))
        lying = solved(held | {"changes": [water, shift]}).after
        water = as_a_weight(lying.draft_midship, lying.trim / L, rise)
    assert moment == pytest.approx(lost, rel=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_mirrored_damage_gives_the_mirrored_answer(seed):
    space, share, state = any_damage(seed)
    mirror = {key: value for key, value in space.items() if key != "starboard_side"}
    mirror["port_side"] = -space["starboard_side"]
    keys = {"state": state, "report": {"heel_angles": [15, 40], "working": False}}
    port, starboard = (solved(holed(one, share, **keys)).after for one in (space, mirror))
    assert port.list_ == pytest.approx(-starboard.list_) and port.list_ > 0
    # Brought upright she has no low side, and still has the same curve.
    keys |= {"unknowns": unknowns("y"), "targets": {"list": "upright"}, "after": [load(500, lcg=0, tcg="y", vcg=3)]}
    righted = [solved(holed(one, share, **keys)).after for one in (space, mirror)]
    for one, other in ((port, starboard), righted):
        for name in ("gm", "trim", "freeboard", "flood_water"):
            assert getattr(one, name) == pytest.approx(getattr(other, name), abs=1e-3)
        assert [at.gz for at in one.gz] == pytest.approx([at.gz for at in other.gz], abs=1e-5)


@pytest.mark.parametrize("contents", ["50%", {"mass": 492, "free_surface": "max"}])
def test_a_holed_tank_is_as_if_it_had_been_emptied(contents):
    state = {"draft": 6, "kg": 5, "tanks": {"S": contents}}
    after = solved(with_tanks(state=state, changes=[flood("S")])).after
    emptied = solved(holed(STARBOARD_WING, before=[{"type": "discharge", "mass": 492, "lcg": 0, "tcg": -7, "vcg": 3}]))
    assert (after.tanks["S"].mass, after.fsm) == (0, 0)
    assert (after.list_, after.gm) == pytest.approx((emptied.after.list_, emptied.after.gm))


def test_cargo_stays_in_a_holed_hold():
    vessel = BOX | {"holds": {"H": {"space": AMIDSHIPS, "permeability": 0.5}}}
    state = {"draft": 6, "kg": 5, "holds": {"H": {"mass": 800, "stowage_factor": 1}}}
    after = solved({"vessel": vessel, "state": state, "changes": [flood("H")]}).after
    assert (after.holds["H"].mass, after.draft) == pytest.approx((800, 6 * L / 90))


def test_she_stays_open_through_later_stages_and_other_water():
    problem = holed(AMIDSHIPS) | {"changes": []}
    stages = [
        {"changes": [load(369, lcg=0, vcg=5)]},
        {"changes": [flood()]},
        {"changes": [{"type": "water", "density": 1}]},
    ]
    found = [stage.after for stage in solved(problem | {"stages": stages}).stages]
    assert [one.draft for one in found] == pytest.approx([6.2, 6.2 / 0.8, 6.2 * RHO / 0.8])
    assert found[0].flood_water is None


def test_flood_water_is_a_target():
    problem = holed(AMIDSHIPS, before=[load("x", lcg=0, vcg=4)], unknowns=unknowns("x"), targets={"flood_water": 2952})
    assert answer(problem) == pytest.approx(RHO * B * (80 * 8 - L * 6))


@pytest.mark.parametrize(
    ("space", "kg", "said"),
    [
        ({"aft_end": -30, "fwd_end": 30}, 5, "what flooding leaves"),
        ({"aft_end": 15}, 5, "by the head"),
        ({"fwd_end": -15}, 5, "by the stern"),
        ({"aft_end": -30, "fwd_end": 30, "starboard_side": 3}, 7.4, "capsizes"),
    ],
)
def test_a_ship_that_is_lost_says_how(space, kg, said):
    solution = keelsolve.solve(holed(space, state={"draft": 6, "kg": kg}))
    assert solution.status == "no_equilibrium" and said in solution.summary


def test_the_most_that_floats_is_the_buoyancy_that_is_left():
    problem = holed(AMIDSHIPS, before=[load("x", lcg=0, vcg=1)], unknowns=unknowns("x"), objective={"maximize": "x"})
    assert answer(problem) == pytest.approx(RHO * B * (80 * D - L * 6), abs=0.5)


def test_the_kg_at_which_she_capsizes_parts_rest_from_none():
    kg = answer(holed(PORT_WING, state={"draft": 6, "kg": "x"}, unknowns=unknowns("x"), objective={"maximize": "x"}))
    found = [keelsolve.solve(holed(PORT_WING, state={"draft": 6, "kg": kg + more})).status for more in (-0.002, 0.002)]
    assert found == ["solved", "no_equilibrium"]


def test_counter_flooding_takes_what_the_other_wing_would_hold_if_it_were_open():
    problem = with_tanks(changes=[flood("P"), {"type": "ballast", "source": "sea"}], targets={"list": "upright"})
    solution = solved(problem)
    assert solution.pumped == pytest.approx(RHO * 80 * 6 * L * B / (L * B - 160), abs=0.01)
    assert [step.to for step in solution.plan] == ["S"]
    assert any("open to the sea" in note.message for note in solution.assumptions)


def test_the_example_of_counter_flooding_ends_upright():
    solution = solved(example("counter-flooding"))
    assert abs(solution.after.list_) < 1e-3 and solution.after.tcg < 0
    assert all(step.after.freeboard >= 2 for step in solution.plan)


def test_with_no_kg_she_has_her_drafts_and_a_caution():
    solution = solved(holed({"aft_end": 42}, state={"draft": 6}))
    # What is left is a shorter box, with G 4 m forward of its middle. BML stands for GML.
    draft = 6 * L / 92
    assert solution.after.draft == pytest.approx(draft)
    assert solution.after.trim == pytest.approx(-L * 4 / (92**2 / (12 * draft)))
    assert solution.after.gm is None and "flooded_without_kg" in codes(solution.warnings)


def test_with_no_lcg_a_deck_that_the_flooding_puts_under_is_still_seen():
    solution = solved(holed({"aft_end": 33}, before=[load(10, vcg=5)]))
    assert solution.after.trim is None and "deck_immersed" in codes(solution.warnings)


def test_the_textbook_method_on_a_box_still_loses_buoyancy():
    solution = solved(holed(AMIDSHIPS, method="textbook"))
    assert solution.after.draft == pytest.approx(7.5) and "textbook_flooded" in codes(solution.assumptions)


KG_LIMIT = {"kg_limit": {"columns": ["Draft (m)", "Max KG (m)"], "rows": [[2, 7], [10, 7]]}}
LIGHTSHIP = {"lightship": {"mass": 9000, "lcg": 0, "vcg": 5, "length": 100}}


@pytest.mark.parametrize(
    ("problem", "code", "pointer"),
    [
        (holed(PORT_WING, state={"draft": 6}), "missing_data", "/state/kg"),
        (holed(PORT_WING, before=[load(10, lcg=0)]), "missing_data", "/changes/0/vcg"),
        (holed(AMIDSHIPS, state={"draft": 6}, targets={"gm": {"min": 1}}), "missing_data", "/state/kg"),
        (holed(AMIDSHIPS, state={"draft": 6}, criteria={"imo_general": {}}), "missing_data", "/state/kg"),
        (holed(AMIDSHIPS, after=[flood()]), "contradiction", "/changes/1/space"),
        (holed(AMIDSHIPS, vessel={"hull": {"type": "prism"}}, method="textbook"), "wrong_method", "/method"),
        (holed(AMIDSHIPS, vessel=KG_LIMIT, criteria={"kg_limit": {}}), "missing_data", "/changes"),
        (
            holed(AMIDSHIPS, vessel=LIGHTSHIP, targets={"bending": {"max": 1e9}}) | {"state": {}},
            "missing_data",
            "/changes",
        ),
        (with_tanks(changes=[flood("S"), {"type": "fill", "tank": "S", "to": 1}]), "contradiction", "/changes/1/tank"),
        (
            with_tanks(changes=[flood("S"), {"type": "transfer", "from": "P", "to": "S", "mass": 0}]),
            "contradiction",
            "/changes/1/to",
        ),
        (with_tanks(changes=[flood("S"), {"type": "ballast", "tanks": ["S"]}]), "contradiction", "/changes/1/tanks"),
    ],
)
def test_what_does_not_hold_of_a_holed_ship_is_refused(problem, code, pointer):
    error = refusal(problem)
    assert (error.code, error.pointer) == (code, pointer)


def test_with_no_lcg_her_freeboard_cannot_be_a_target():
    error = refusal(holed({"aft_end": 40}, before=[load(3000, vcg=5)], targets={"freeboard": {"min": 1}}))
    assert (error.code, error.pointer) == ("missing_data", "/changes/0/lcg")


@pytest.mark.parametrize(
    "low, high", [({"starboard_side": 5}, {"port_side": -5}), ({"port_side": -5}, {"starboard_side": 5})]
)
def test_her_weaker_side_counts_though_the_spaces_on_her_two_sides_are_of_one_size(low, high):
    low, high = AMIDSHIPS | low | {"bottom": 6.5, "top": 8.5}, AMIDSHIPS | high | {"bottom": 10}
    vessel = {"compartments": {"C": {"space": low}, "D": {"space": high}}}
    after = solved(holed(low, after=[flood("D")], vessel=vessel, report={"heel_angles": [15]})).after
    # Towards the high space, which is still dry at this heel, she has the intact ship's lever.
    bm, angle = B**2 / (12 * 6), radians(15)
    assert after.gz[0].gz < sin(angle) * (3 + bm - 5 + bm / 2 * tan(angle) ** 2) - 0.02


def test_a_stated_flooding_angle_is_said_to_be_the_intact_ships():
    assert "flooding_angle_intact" in codes(solved(holed(AMIDSHIPS, vessel={"flooding_angle": 40})).assumptions)
    assert "flooding_angle_intact" not in codes(solved(holed(AMIDSHIPS)).assumptions)


@pytest.mark.parametrize("state, changes", [({"kg": "x"}, []), ({"kg": 5}, [shift(2000, dy="x")])])
def test_an_intact_ship_on_the_point_of_capsizing_is_not_upright(state, changes):
    problem = {"vessel": BOX, "state": {"draft": 6} | state, "changes": changes, "unknowns": unknowns("x")}
    after = solved(problem | {"objective": {"maximize": "x"}, "report": {"working": False}}).after
    assert (after.list_ or after.loll) > 20 and after.freeboard < 3


@pytest.mark.parametrize("after", [[flood()], []])
def test_the_load_at_which_she_plunges_at_once_is_named_as_that(after):
    def barge(mass, **keys):
        vessel = BOX | {"lpp": 60, "breadth": 30, "depth": 5, "compartments": {"C": {"space": {"aft_end": 22}}}}
        changes = [load(mass, lcg=10, vcg=7), *after]
        return {"vessel": vessel, "state": {"draft": 1.5, "kg": 6}, "changes": changes} | keys

    solution = solved(barge("m", unknowns=unknowns("m"), objective={"maximize": "m"}))
    most = solution.unknowns["m"].value
    assert abs(solution.after.trim) < 30 and "equilibrium_limit" in codes(solution.warnings)
    assert [keelsolve.solve(barge(most + more)).status for more in (-1e-6, 0.1)] == ["solved", "no_equilibrium"]
