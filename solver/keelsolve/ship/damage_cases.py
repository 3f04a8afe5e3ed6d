"""Read her damage cases, and the openings that matter in them."""

from collections.abc import Mapping

from keelsolve.physics.damage.case import DamageCase
from keelsolve.physics.openings import Opening, Place, as_given
from keelsolve.physics.quantities import Given
from keelsolve.problem.errors import InputError, child, quoted, require_at_most
from keelsolve.problem.limits import limit_on
from keelsolve.problem.vessel import Vessel
from keelsolve.ship.spaces import Spaces

DAMAGE_CASES = "/vessel/damage_cases"
MOST_CASES = limit_on("DAMAGE_CASES", 200)
MOST_SPACES_IN_A_CASE = limit_on("SPACES_IN_A_CASE", 50)


def read_openings(vessel: Vessel, places: Mapping[str, Place]) -> Given:
    openings = {}
    for id, source in vessel.openings.items():
        if source.to is not None and not any(
            source.to in its for its in (vessel.compartments, vessel.holds, vessel.tanks)
        ):
            detail = f"The vessel has no compartment, hold or tank {quoted(source.to)} for this opening to lead to."
            raise InputError("unknown_space", detail, f"{child('/vessel/openings', id)}/to")
        openings[id] = Opening(places[id], source.type == "weathertight", source.to)
    return as_given(openings) | {"fitted_openings": openings}


def read_damage_cases(sources: Mapping[str, list[str]], spaces: Spaces) -> dict[str, DamageCase]:
    require_at_most(len(sources), MOST_CASES, "damage cases", DAMAGE_CASES)
    cases = {}
    for number, (id, ids) in enumerate(sources.items()):
        pointer = child(DAMAGE_CASES, id)
        if not ids:
            raise InputError("missing_data", "A damage case needs at least one space to flood.", pointer)
        require_at_most(len(ids), MOST_SPACES_IN_A_CASE, "spaces", pointer)
        flooded = []
        for place, space in enumerate(ids):
            if space in ids[:place]:
                raise InputError("contradiction", f"This case has {quoted(space)} twice.", f"{pointer}/{place}")
            flooded.append(spaces.find(space, f"{pointer}/{place}"))
        cases[id] = DamageCase(id, number, tuple(flooded))
    return cases
