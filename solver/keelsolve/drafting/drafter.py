"""The steps from a folder to a draft: find, recognise, place, hear the person, infer, and read her back."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from keelsolve.drafting import flotation, spaces
from keelsolve.drafting.axes import settle_axes
from keelsolve.drafting.draft import Account, Draft, Placed, fault_of
from keelsolve.drafting.finding import Finder, Mesh
from keelsolve.drafting.flotation import Length
from keelsolve.drafting.keys import Json, Setting, put, value_at
from keelsolve.drafting.particulars import Statement, statements_in
from keelsolve.drafting.placing import KINDS, Placing
from keelsolve.drafting.recognising import recognise
from keelsolve.drafting.seeing import Seen, nearest_kind, seen_as
from keelsolve.drafting.settling import Settler
from keelsolve.drafting.walking import files_in, relative_path, shown_path
from keelsolve.drafting.wanted import ask
from keelsolve.language import Language
from keelsolve.problem.decoding import convert
from keelsolve.problem.errors import InputError, quoted
from keelsolve.problem.files import Folder
from keelsolve.problem.vessel import Vessel
from keelsolve.ship.ship import read_ship
from keelsolve.tables.table import TableKind

# In the order of preference: each type, the key that gives it, and the keys that may stand beside that.
_HULLS = {
    "table": ("hydrostatics", "cross_curves", "bonjean"),
    "offsets": ("table",),
    "mesh": ("file",),
    "particulars": ("cross_curves",),
}
# Shell plating adds up to 0.8 % to a displacement over her moulded volume.
_WATERS = {1.025: (1.023, 1.034), 1.0: (0.998, 1.009)}
# No ship is so long in metres.
_LONGEST = 500


def draft_vessel(folder: Path, output: Path, settings: Sequence[Setting] = (), language: Language = "en") -> Draft:
    """Nothing is written. Each `file` of the draft, and of the settings, is relative to the folder of `output`."""
    folder, output = folder.resolve(), output.parent.resolve() / output.name
    account = Account(language)
    paths = files_in(folder, account)
    if output in paths:
        _require_no_table(output)
    files = [(relative_path(path, output.parent), shown_path(path, folder)) for path in paths if path != output]
    return draft_from(files, Folder(output.parent), quoted(folder.name), settings, account)


def draft_from(
    files: Sequence[tuple[str, str]], home: Folder, place: str, settings: Sequence[Setting], account: Account
) -> Draft:
    """Each of `files` is its name in `home`, and its label. `place` is what a refusal calls them all."""
    finder = Finder(home, account)
    placing = Placing(finder, account)
    for file, label in files:
        placing.add(finder.tables_in(file, label))
    vessel: Json = {}
    recognised = placing.place(vessel)
    if len(finder.meshes) == 1:
        put(vessel, "hull.file", finder.meshes[0].file)
    for key, seen in recognised.items():
        if key not in KINDS and (name := spaces.name_of(seen)) != key.split(".")[1]:
            put(vessel, key.removesuffix("table") + "name", name)
    for key, value in settings:
        put(vessel, key, value)
    _choose_hull(vessel, settings, has_hydrostatics="hull.hydrostatics" in placing.claims)
    _typed(vessel, whole=False)

    sources = dict(_sources(vessel))
    tables = dict(_as_placed(sources, recognised, finder))
    statements = _tell_of_the_rest(placing, finder, tables, [source for source, _ in sources.values()], vessel)
    if not (placing.claims or placing.doubts or finder.meshes or sources):
        reasons = [f"{left.source}: {left.reason}" for left in account.draft.unplaced[:8]]
        raise InputError("no_tables", "\n  ".join([f"No table was recognised in {place}.", *reasons]))
    settler = Settler(vessel, account)
    _settle_particulars(settler, tables, statements, any(key.startswith("lightship") for key, _ in settings))
    length = _settle_by_physics(settler, tables)
    # What is removed stays so, though it has been inferred since.
    for key, value in settings:
        with suppress(InputError):
            if value is None and not any(other.startswith(key) and own is not None for other, own in settings):
                put(vessel, key, None)
    account.draft.settled = [own for own in account.draft.settled if value_at(vessel, own.key) is not None]
    ask(vessel, tables, length, statements, account)
    return _finished(account.draft, vessel, tables, home.afresh())


def _require_no_table(output: Path) -> None:
    found = Finder(Folder(output.parent), Account("en")).tables_in(output.name, output.name)
    if any(recognise(own).tables for own in found):
        raise InputError("bad_value", f"{quoted(output.name)} is one of her tables. Write her elsewhere.")


def _choose_hull(vessel: Json, settings: Sequence[Setting], has_hydrostatics: bool) -> None:
    """Her booklet outranks her shape, even while it is in doubt which file is the booklet's."""
    hull = vessel.get("hull")
    if not isinstance(hull, dict):
        return
    stated = {key.split(".")[1] for key, value in settings if key.startswith("hull.") and value is not None}
    shapes = [type for type in ("offsets", "mesh") if _HULLS[type][0] in stated]
    types = shapes or (["table", "particulars"] if has_hydrostatics else list(_HULLS))
    type = hull.get("type") or next((type for type in types if _HULLS[type][0] in hull), None)
    if type is None:
        del vessel["hull"]
        return
    others = {key for keys in _HULLS.values() for key in keys} - {*_HULLS.get(str(type), ()), *stated}
    vessel["hull"] = {"type": type} | {key: value for key, value in hull.items() if key not in others}


def _typed(vessel: Json, whole: bool = True) -> Vessel:
    """Until her tables have been read, her lightship may lack its mass."""
    if not whole and isinstance(lightship := vessel.get("lightship"), dict):
        vessel = vessel | {"lightship": {"mass": 0} | lightship}
    return convert(vessel, Vessel)


def _sources(vessel: Json) -> Iterator[tuple[str, tuple[Json, TableKind]]]:
    kinds = dict(KINDS)
    kinds |= {f"tanks.{id}.table": "tank" for id in vessel.get("tanks", ())}
    kinds |= {f"holds.{id}.table": "hold" for id in vessel.get("holds", ())}
    return ((key, (source, kind)) for key, kind in kinds.items() if isinstance(source := value_at(vessel, key), dict))


def _as_placed(
    sources: dict[str, tuple[Json, TableKind]], recognised: dict[str, Seen], finder: Finder
) -> Iterator[tuple[str, Seen]]:
    """A table that a person has named, or has given a `map`, is read again, and is a witness like the rest."""
    for key, (source, kind) in sources.items():
        if key in recognised and recognised[key].found.source == source:
            yield key, recognised[key]
        elif seen := seen_as(finder.named(source, key), kind, insist=True):
            yield key, seen


def _tell_of_the_rest(
    placing: Placing, finder: Finder, tables: dict[str, Seen], taken: list[Json], vessel: Json
) -> list[Statement]:
    """Lists what has no place. Gives the particulars that those files state, and the titles of her tables."""
    account = placing.account
    placing.tell_of_the_rest(tables, taken)
    statements = []
    for found, is_a_list in placing.unknown:
        if any(found.is_named_by(source) for source in taken):
            continue
        said = [] if is_a_list else list(statements_in(found))
        statements += said
        if any(statement.value is not None for statement in said):
            continue
        if cause := finder.mesh_faults.get(found.source["file"]):
            account.leave(found.label, "unreadable", cause=cause)
        elif not is_a_list and (near := nearest_kind(found)):
            kind, column = near
            key = " | ".join(key for key in KINDS if KINDS[key] == kind) or f"{kind}s.ID.table"
            source = json.dumps(found.source | {"map": {column: "HEADER"}}, ensure_ascii=False)
            account.leave(found.label, "nearly", key=key, column=column, start=found.start, value=source)
        else:
            account.leave(found.label, "list" if is_a_list else "unknown", start=found.start)
    for key, seen in tables.items():
        if key.startswith("hull."):
            statements += statements_in(seen.found, seen.titles)
    _tell_of_meshes(finder.meshes, vessel, account)
    return statements


def _tell_of_meshes(meshes: list[Mesh], vessel: Json, account: Account) -> None:
    chosen = value_at(vessel, "hull.file")
    for mesh in meshes:
        if mesh.file != chosen:
            account.leave(mesh.label, "mesh", length=mesh.length)
            continue
        account.draft.placed.append(Placed("hull.file", mesh.label))
        if mesh.length > _LONGEST and value_at(vessel, "hull.scale") is None:
            account.want("hull.scale", "scale", urgent=True, length=mesh.length)
    if len(meshes) > 1 and value_at(vessel, "hull.type") in (None, "particulars"):
        account.want("hull.file", "choice").choices = [account.setting("hull.file", mesh.file) for mesh in meshes]


def _settle_particulars(
    settler: Settler, tables: dict[str, Seen], statements: list[Statement], states_lightship: bool
) -> None:
    vessel = settler.vessel
    for statement in statements:
        values = {other.value for other in statements if other.key == statement.key} - {None}
        if statement.value is not None and len(values) == 1:
            settler.settle(
                statement.key, statement.value, "line", stated=True, source=statement.source, row=statement.row
            )
    weights = tables.get("lightship.distribution")
    if weights and not weights.fault and (total := round(sum(weights.values("mass")), 3)):
        settler.settle("lightship.mass", total, "sum", source=weights.found.label)
    if "lightship" in vessel and "mass" not in vessel["lightship"] and not states_lightship:
        # She has no lightship without its mass, so what else was found of it waits for that.
        if weights:
            settler.account.leave(tables.pop("lightship.distribution").found.label, "no_mass", cause=weights.fault)
        del vessel["lightship"]


def _settle_by_physics(settler: Settler, tables: dict[str, Seen]) -> Length | None:
    """Gives what her hydrostatics say of her length."""
    hydrostatics = tables.get("hull.hydrostatics")
    length = flotation.length_of(hydrostatics) if hydrostatics else None
    lpp = settler.number("lpp")
    settle_axes(tables, Length(lpp, lpp) if lpp else length, settler)
    if hydrostatics:
        _settle_water(hydrostatics, settler)
    for key, seen in tables.items():
        if key not in KINDS:
            spaces.describe(key.removesuffix(".table"), seen, settler)
    return length


def _settle_water(hydrostatics: Seen, settler: Settler) -> None:
    ratio, basis = flotation.water_density(hydrostatics) or (0.0, "")
    if density := next((water for water, (least, most) in _WATERS.items() if least <= ratio <= most), None):
        settler.settle("hull.density", density, f"density_{basis}", ratio=ratio)
    elif any(own.name == "displacement" and own.heading.fresh_water for own in hydrostatics.used):
        settler.settle("hull.density", 1.0, "fresh_water", stated=True)
    elif value_at(settler.vessel, "hull.density") is None:
        hint = settler.account.say(f"why_density_{basis}", ratio=ratio) if basis else None
        settler.account.want("hull.density", "density", hint=hint)


def _finished(draft: Draft, vessel: Json, tables: dict[str, Seen], folder: Folder) -> Draft:
    order = ["name", "lpp", "breadth", "depth", "axes", "lightship", "hull"]
    last = ["holds", "tanks"]
    keys = [*order, *(key for key in vessel if key not in order + last), *last]
    draft.vessel = {key: vessel[key] for key in keys if key in vessel}
    for group in last:
        for id, space in draft.vessel.get(group, {}).items():
            draft.vessel[group][id] = dict(sorted(space.items(), key=lambda item: item[0] == "table"))
    draft.placed += [
        Placed(key, own.found.label, list(own.series), own.ignored, own.fault) for key, own in tables.items()
    ]
    typed = _typed(draft.vessel)
    try:
        read_ship(typed, folder)
    except InputError as error:
        draft.fault = fault_of(error)
    draft.ready = draft.fault is None and not any(wanted.urgent for wanted in draft.to_state)
    return draft
