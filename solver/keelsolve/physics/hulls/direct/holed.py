"""The rules of a shape with spaces open to the sea. They go before those of the intact ship."""

from keelsolve.physics.quantities import Quantities, Rule, procedure


@procedure("flood_water", "lying", "density")
def _flood_water(quantities: Quantities) -> float:
    interior, lying = quantities.floating.interior, quantities.lying
    assert interior is not None
    return float(sum(interior.flood_volumes(lying.heel, lying.pitch, lying.level)) * quantities["density"])


RULES: list[Rule] = [_flood_water]
