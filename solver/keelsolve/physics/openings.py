"""Where water would get in."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from keelsolve.physics.space import Space

Place = tuple[float, ...]


class Opening(NamedTuple):
    """It stands on both sides. `to` is the id of the space that it leads to."""

    place: Place
    weathertight: bool = False
    to: str | None = None


def as_given(openings: Mapping[str, Opening]) -> dict[str, Any]:
    """Data of a condition: the places of `all_openings`, and of the unprotected `openings`, where there are any."""
    every = {id: one.place for id, one in openings.items()}
    unprotected = {id: one.place for id, one in openings.items() if not one.weathertight}
    return {name: places for name, places in (("all_openings", every), ("openings", unprotected)) if places}


def passing_over(given: dict[str, Any], flooded: Iterable[Space]) -> dict[str, Any]:
    """Without the openings that lead to a flooded space, where the sea already is."""
    ids = {space.id for space in flooded}
    kept = {id: one for id, one in given["fitted_openings"].items() if one.to not in ids}
    return {name: value for name, value in given.items() if name not in ("all_openings", "openings")} | as_given(kept)
