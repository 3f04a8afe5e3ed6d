"""Made-up problems of a first course, each kind with random numbers that leave it an answer."""

from random import Random

KINDS = {}


class Draw:
    """A ship, and numbers rounded as a textbook gives them."""

    def __init__(self, seed):
        self._random = Random(seed)
        self.lpp, self.displacement, self.draft = self(100, 160), self(6000, 14000, -1), self(5.5, 7.5, 2)
        self.km, self.bm, self.tpc, self.mtc = self(7.5, 9, 2), self(3, 4.5, 1), self(15, 26), self(110, 220)
        self.gm, self.lcf = self(0.6, 1.2, 2), self(-4, 2, 1)
        self.kg = round(self.km - self.gm, 2)
        self.side = self._random.choice(("port", "starboard"))
        self.upright = {"displacement": self.displacement, "kg": self.kg}
        self.trimmed = {"draft_ap": round(self.draft + self(0.5, 0.9, 2), 2), "draft_fp": self.draft}

    def __call__(self, low, high, digits=0):
        return round(self._random.uniform(low, high), digits)

    def across(self, low, high, digits=1):
        return f"{self(low, high, digits)} {self.side}"

    def vessel(self, *particulars, **others):
        hull = {"type": "particulars"} | {name: getattr(self, name) for name in particulars}
        return {"lpp": self.lpp, "hull": hull | others.pop("hull", {}), **others}

    def tank(self, **others):
        return {"length": self(12, 20), "breadth": self(6, 9), "height": self(2, 4, 1), "density": 1.025, **others}


def kind(build):
    KINDS[build.__name__] = build
    return build


def _problem(vessel, state, changes=(), unknowns="", targets=None, **others):
    problem = {"vessel": vessel, "state": state, "changes": list(changes), **others}
    return problem | {"unknowns": {name: {} for name in unknowns.split()}, "targets": targets or {}}


def _change(type):
    return lambda mass, **others: {"type": type, "mass": mass, **others}


load, discharge, shift, lift = map(_change, ("load", "discharge", "shift", "lift"))
_GREATEST = {"objective": {"maximize": "x"}}
_TRIM = ("tpc", "mtc", "lcf")


@kind
def deck_cargo(n):
    changes = [load(n(200, 600), vcg=n(3, 5, 1)), load("x", vcg=n(11, 14, 1))]
    return _problem(n.vessel("km"), n.upright, changes, "x", {"gm": {"min": n(0.2, 0.5, 2)}}, **_GREATEST)


@kind
def two_limits_on_a_load(n):
    targets = {"gm": {"min": n(0.2, 0.5, 2)}, "draft": {"max": round(n.draft + n(0.1, 0.4, 2), 2)}}
    state = n.upright | {"draft": n.draft}
    return _problem(n.vessel("km", "tpc"), state, [load("x", vcg=n(11, 14, 1))], "x", targets, **_GREATEST)


@kind
def height_of_a_load(n):
    return _problem(n.vessel("km"), n.upright, [load(n(300, 600), vcg="x")], "x", {"kg": round(n.kg + 0.1, 2)})


@kind
def weight_to_lower(n):
    state = {"displacement": n.displacement, "gm": n.gm}
    return _problem({}, state, [shift("x", dz=f"{n(4, 8)} down")], "x", {"gm": round(n.gm + 0.15, 2)})


@kind
def metacentre(n):
    return _problem(n.vessel(hull={"km": "x"}), n.upright, [load(n(200, 600), vcg=n(8, 12))], "x", {"gm": n.gm})


@kind
def spare_data(n):
    return _problem(n.vessel(hull={"km": "x"}), n.upright | {"gm": n.gm}, [], "x")


@kind
def inclining_for_gm(n):
    state = {"displacement": n.displacement, "gm": "x"}
    return _problem({}, state, [shift(n(15, 30), dy=n.across(8, 14))], "x", {"list": n.across(1, 3)})


@kind
def inclining_for_kg(n):
    state = {"displacement": n.displacement, "kg": "x"}
    return _problem(n.vessel("km", "bm"), state, [shift(n(25, 40), dy=n.across(9, 14))], "x", {"list": n.across(1, 2)})


@kind
def inclining_for_displacement(n):
    state = {"displacement": "x", "gm": n.gm}
    return _problem({}, state, [shift(n(15, 30), dy=n.across(8, 14))], "x", {"list": n.across(1, 3)})


@kind
def distance_for_a_list(n):
    return _problem(n.vessel("km"), n.upright, [shift(n(40, 90), dy="x")], "x", {"list": n.across(2, 5)})


@kind
def heaviest_lift(n):
    changes = [lift("x", vcg=n(18, 25), tcg=n.across(10, 15))]
    return _problem(n.vessel("km", "bm"), n.upright, changes, "x", {"list": {"within": n(3, 6)}}, **_GREATEST)


@kind
def list_under_a_lift(n):
    return _problem(n.vessel("km"), n.upright, [lift(n(30, 60), vcg=n(18, 25), tcg=n.across(10, 15))])


@kind
def wall_sided_list(n):
    return _problem(n.vessel("km", "bm"), n.upright, [load(n(60, 400), vcg=n(9, 12), tcg=n.across(4, 7))])


@kind
def share_to_finish_upright(n):
    changes = [load("x", tcg="6 port"), load(f"{n(300, 400)} - x", tcg="6 starboard")]
    return _problem(n.vessel("km"), n.upright | {"list": n.across(1, 3)}, changes, "x", {"list": "upright"})


@kind
def gm_for_a_heel(n):
    state, heeling = {"displacement": n.displacement, "gm": "x"}, {"moment": n(300, 600), "law": "constant"}
    return _problem({}, state, [], "x", {"heel": n(3, 6)}, heeling=heeling)


@kind
def heel_of_a_listed_ship(n):
    heeling = {"moment": n(200, 400), "law": "constant"}
    return _problem(n.vessel("km", "bm"), n.upright, [shift(n(10, 30), dy=n.across(3, 6))], heeling=heeling)


@kind
def load_for_a_heel(n):
    changes = [load("x", vcg=n(9, 12), tcg=n.across(3, 6))]
    return _problem(n.vessel("km"), n.upright, changes, "x", {"heel": n.across(7, 9)}, heeling={"moment": n(100, 300)})


@kind
def load_for_a_loll(n):
    return _problem(n.vessel("km", "bm"), n.upright, [load("x", vcg=n(14, 18, 1))], "x", {"loll": n(8, 15)})


@kind
def kg_for_a_lever(n):
    state, report = {"displacement": n.displacement, "kg": "x"}, {"heel_angles": [n(8, 20)]}
    return _problem(n.vessel("km", "bm"), state, [], "x", {"gz.0.gz": n(0.15, 0.3, 2)}, report=report)


@kind
def load_for_a_righting_moment(n):
    targets, report = {"gz.0.righting_moment": n(300, 500)}, {"heel_angles": [n(10, 15)]}
    return _problem(n.vessel("km"), n.upright, [load("x", vcg=n(11, 14))], "x", targets, report=report)


@kind
def weight_for_a_roll_period(n):
    vessel, state = n.vessel("km", breadth=n(16, 19)), n.upright | {"draft": n.draft}
    return _problem(vessel, state, [shift("x", dz=n(6, 9))], "x", {"roll_period": n(22, 25)})


@kind
def weight_for_an_even_keel(n):
    return _problem(n.vessel("mtc"), n.trimmed, [shift("x", dx=f"{n(30, 60)} forward")], "x", {"trim": 0})


@kind
def moment_to_change_trim(n):
    changes, trim = [shift(n(80, 150), dx=f"{n(30, 60)} aft")], f"{n(0.2, 0.4, 2)} by the stern"
    return _problem(n.vessel(hull={"mtc": "x"}), {"draft": n.draft}, changes, "x", {"trim": trim})


@kind
def tonnes_per_centimetre(n):
    targets = {"draft": round(n.draft + n(0.1, 0.3, 2), 2)}
    return _problem(n.vessel(hull={"tpc": "x"}), {"draft": n.draft}, [load(n(200, 500))], "x", targets)


@kind
def new_drafts(n):
    changes = [load(n(100, 400), lcg=n(10, 40)), discharge(n(50, 200), lcg=n(-40, -10))]
    return _problem(n.vessel(*_TRIM), n.trimmed, changes)


@kind
def keep_the_aft_draft(n):
    return _problem(n.vessel(*_TRIM), n.trimmed, [load(n(100, 300), lcg="x")], "x", {"draft_ap": "fixed"})


@kind
def mass_and_place(n):
    targets = {"draft_ap": "fixed", "trim": f"{n(0.1, 0.3, 2)} by the stern"}
    return _problem(n.vessel(*_TRIM), n.trimmed, [load("m", lcg="d")], "m d", targets)


@kind
def two_holds(n):
    changes = [load("a", lcg=n(30, 45)), load("b", lcg=n(-45, -30))]
    targets = {end: round(draft + n(0.4, 0.6, 2), 2) for end, draft in n.trimmed.items()}
    return _problem(n.vessel(*_TRIM), n.trimmed, changes, "a b", targets)


@kind
def three_holds(n):
    changes = [load("a", lcg=n(30, 45), vcg=4), load("b", lcg=n(-45, -30), vcg=n(4, 5, 1)), load("c", lcg=0, vcg=12)]
    targets = {"draft": round(n.draft + 0.5, 2), "trim": 0, "gm": n.gm}
    return _problem(n.vessel("km", *_TRIM), n.upright | {"draft": n.draft}, changes, "a b c", targets)


@kind
def load_for_a_freeboard(n):
    vessel, targets = n.vessel(*_TRIM, depth=10, breadth=18), {"freeboard": {"min": round(9.6 - n.draft, 2)}}
    return _problem(vessel, {"draft": n.draft}, [load("x", lcg=n(-20, 20))], "x", targets, **_GREATEST)


@kind
def load_to_a_deepest_draft(n):
    targets = {"draft_max": round(n.trimmed["draft_ap"] + n(0.2, 0.5, 2), 2)}
    return _problem(n.vessel(*_TRIM), n.trimmed, [load("x", lcg=n(-20, -5))], "x", targets)


def _in_water(n, density):
    return {"displacement": n.displacement, "draft": n.draft, "water_density": density}


@kind
def into_dock_water(n):
    return _problem(n.vessel("tpc"), _in_water(n, 1.025), [{"type": "water", "density": n(1, 1.02, 3)}])


@kind
def density_of_a_dock(n):
    targets = {"draft": round(n.draft + n(0.02, 0.05, 2), 2)}
    return _problem(n.vessel("tpc"), _in_water(n, 1.025), [{"type": "water", "density": "x"}], "x", targets)


@kind
def load_in_a_dock_for_the_sea(n):
    changes, targets = [load("x"), {"type": "water", "density": 1.025}], {"draft": round(n.draft + 0.1, 2)}
    return _problem(n.vessel("tpc"), _in_water(n, n(1, 1.02, 3)), changes, "x", targets)


@kind
def load_to_her_marks(n):
    vessel = n.vessel("tpc", load_line={"summer": round(n.draft + 0.1, 2), "fwa": f"{n(120, 180)} mm"})
    return _problem(vessel, _in_water(n, n(1, 1.02, 3)), [load("x")], "x", criteria={"load_line": {}}, **_GREATEST)


@kind
def free_surface_alone(n):
    return _problem({"tanks": {"c": n.tank(divisions=2)}}, {"displacement": n.displacement, "tanks": {"c": "50 %"}})


@kind
def run_down_a_tank(n):
    vessel, changes = n.vessel("km", tanks={"c": n.tank(bottom=0)}), [{"type": "fill", "tank": "c", "to": n(30, 90)}]
    return _problem(vessel, n.upright | {"tanks": {"c": "full"}}, changes)


@kind
def fill_to_a_share(n):
    vessel, changes = n.vessel(tanks={"c": n.tank()}), [{"type": "fill", "tank": "c", "to": "x"}]
    return _problem(vessel, {"displacement": n.displacement}, changes, "x", {"tanks.c.percent": n(30, 80)})


@kind
def sounding_for_a_draft(n):
    vessel, changes = n.vessel("tpc", tanks={"c": n.tank()}), [{"type": "fill", "tank": "c", "to": {"sounding": "x"}}]
    return _problem(vessel, {"draft": n.draft}, changes, "x", {"draft": round(n.draft + 0.05, 2)})


@kind
def load_on_a_waterplane(n):
    hull = {"type": "waterplane", "half_ordinates": [0, n(3, 5, 1), n(5, 7, 1), 7, n(5, 7, 1), n(3, 5, 1), 0]}
    targets = {"draft": round(n.draft + 0.2, 2)}
    return _problem({"lpp": n.lpp, "hull": hull}, {"draft": n.draft}, [load("x")], "x", targets)
