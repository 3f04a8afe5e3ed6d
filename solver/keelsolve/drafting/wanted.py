"""What her files leave for a person to state, the most pressing first."""

from keelsolve.drafting.draft import Account
from keelsolve.drafting.flotation import Length
from keelsolve.drafting.keys import Json, value_at
from keelsolve.drafting.particulars import Statement
from keelsolve.drafting.seeing import Seen
from keelsolve.drafting.spaces import name_of
from keelsolve.drafting.words import SIDES, which

# Each is asked for if she has none of these.
_ASKED = {
    "lightship.mass": ("lightship.mass",),
    "lightship.lcg": ("lightship.lcg", "lightship.distribution"),
    "lightship.vcg": ("lightship.vcg",),
    "breadth": ("breadth",),
    "depth": ("depth",),
    "flooding_angle": ("flooding_angle", "openings"),
    "load_line.summer": ("load_line",),
    "windage": ("windage",),
    "test_conditions": ("test_conditions",),
}
_OF_HYDROSTATICS = (("displacement", "volume"), ("km",), ("lcb",), ("lcf", "trim"), ("mtc", "trim"))


def ask(
    vessel: Json, tables: dict[str, Seen], length: Length | None, statements: list[Statement], account: Account
) -> None:
    def quoting(key: str) -> str | None:
        lines = [account.say("hint_line", **own._asdict()) for own in statements if own.key == key]
        return " ".join(lines[:3]) or None

    if "lpp" not in vessel:
        from_an_end = value_at(vessel, "axes.x_origin") in ("ap", "fp") or any(
            series.datum in ("ap", "fp") for seen in tables.values() for series in seen.series.values()
        )
        hint = account.say(f"hint_{length.basis}", **length._asdict()) if length and length.basis else None
        account.want("lpp", "lpp_first" if from_an_end else "lpp", urgent=from_an_end, hint=quoting("lpp") or hint)
    framed = [key for key, seen in tables.items() if any(series.frames for series in seen.series.values())]
    if framed and "frames" not in vessel:
        choice = next((wanted for wanted in account.draft.to_state if wanted.key == "frames"), None)
        (choice or account.want("frames", "frames", keys=account.listed(framed))).urgent = True
    _ask_of_the_hull(vessel, tables, account)
    _ask_of_tanks(vessel, tables, account)
    asked = {wanted.key for wanted in account.draft.to_state}
    for key, any_of in _ASKED.items():
        if key not in asked and all(value_at(vessel, own) is None for own in any_of):
            account.want(key, key.replace(".", "_"), hint=quoting(key))
    if "tcg" not in vessel.get("lightship", {}) and (hint := quoting("lightship.tcg")):
        account.want("lightship.tcg", "lightship_tcg", hint=hint)
    account.draft.to_state.sort(key=lambda wanted: (not wanted.urgent, wanted.key != "lpp"))


def _ask_of_the_hull(vessel: Json, tables: dict[str, Seen], account: Account) -> None:
    asked = {wanted.key for wanted in account.draft.to_state}
    if value_at(vessel, "hull.type") in ("mesh", "offsets"):
        return
    if (hydrostatics := tables.get("hull.hydrostatics")) and hydrostatics.series:
        lacking = [names[0] for names in _OF_HYDROSTATICS if hydrostatics.series.keys().isdisjoint(names)]
        if lacking and hydrostatics.ignored:
            hint = account.say("hint_ignored", headers=account.listed(hydrostatics.ignored, 30))
            account.want("hull.hydrostatics.map", "columns", hint=hint, columns=", ".join(lacking))
    curves = tables.get("hull.cross_curves")
    is_gz = curves and any(column.header.lower().startswith("gz") for column in curves.used)
    if is_gz and value_at(vessel, key := "hull.cross_curves.assumed_kg") is None:
        account.want(key, "assumed_kg", urgent=True)
    for name in ("hydrostatics", "cross_curves"):
        if value_at(vessel, key := f"hull.{name}") is None and key not in asked:
            account.want(key, name)


def _ask_of_tanks(vessel: Json, tables: dict[str, Seen], account: Account) -> None:
    spaces = {key.removesuffix(".table"): seen for key, seen in tables.items() if seen.kind in ("tank", "hold")}

    def want(group: str, key: str, ids: list[str], urgent: bool = False) -> None:
        if ids:
            account.want(f"{group}.ID.{key}", f"space_{key}", urgent=urgent, ids=account.listed(ids, 12)).ids = ids

    def lacking(group: str, *keys: str) -> list[str]:
        own = {id: space for id, space in vessel.get(group, {}).items() if f"{group}.{id}" in spaces}
        return [id for id, space in own.items() if {*space, *spaces[f"{group}.{id}"].names}.isdisjoint(keys)]

    want("tanks", "capacity", lacking("tanks", "capacity", "volume", "mass"), urgent=True)
    want("tanks", "use", lacking("tanks", "use"))
    want("tanks", "density", [id for id in lacking("tanks", "density") if vessel["tanks"][id].get("use") != "ballast"])
    want("tanks", "inertia", lacking("tanks", "inertia", "fsm"))
    for group in ("tanks", "holds"):
        want(group, "lcg", lacking(group, "lcg", "aft_end"))
        want(group, "vcg", lacking(group, "vcg"))
        if "strength" in vessel or value_at(vessel, "hull.bonjean"):
            want(group, "aft_end", lacking(group, "aft_end"))
    sided = [id for id in lacking("tanks", "tcg") if _names_a_side(spaces[f"tanks.{id}"])]
    want("tanks", "tcg", sided)
    places: dict[tuple[tuple[float, ...], ...], list[str]] = {}
    for key, seen in spaces.items():
        if all(place := tuple(tuple(seen.values(name)) for name in ("volume", "lcg", "tcg", "vcg"))):
            places.setdefault(place, []).append(key)
    for first, *copies in places.values():
        for key in copies:
            account.want(key, "same_place", other=first, removal=account.setting(key, None))


def _names_a_side(seen: Seen) -> bool:
    return which(SIDES, name_of(seen)) is not None
