"""A change of water, worked by way of her fresh water allowance."""

from keelsolve.explaining.working.writing.writer import Writer, explains
from keelsolve.formulas import hand, load_line, water
from keelsolve.formulas.printing import Piece
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.quantities import Quantities

_WHOLE_ALLOWANCE = {
    (load_line.SALT_WATER, 1.0): water.SINKAGE_INTO_FRESH,
    (1.0, load_line.SALT_WATER): water.SINKAGE_INTO_SALT,
}


@explains(hand.SINKAGE.id)
def sinkage(writer: Writer, quantities: Quantities, name: str) -> None:
    start, rule = quantities.start, quantities.derivation.rules[name]
    assert isinstance(rule, Relation)
    densities = (start["density"], quantities["density"]) if start else ()
    # An unknown density is better found from the buoyancy lost, which rounds less.
    if start is None or rule is not hand.SINKAGE or Ratio in map(type, densities) or quantities["layer"] == 0:
        writer.derive(quantities, rule)
        return
    values = {"salt_density": load_line.SALT_WATER, "fresh_density": 1.0, "density": quantities["density"]}
    values |= {f"{need}_0": start[need] for need in ("displacement", "density", "tpc")}
    writer.show(start, "displacement")
    lines = _in_salt_water(writer, start, values)
    whole = _WHOLE_ALLOWANCE.get((start["density"], quantities["density"]))
    for relation in (water.ALLOWANCE,) if whole else (water.ALLOWANCE, water.BY_DENSITY):
        value = values[relation.name] = relation(values)
        comment = writer.words(f"relation.{relation.id}")
        writer.result(quantities, relation.name, value, writer.links(relation, values, value), comment, lines=lines)
        lines = []
    relation = whole or water.SINKAGE
    if quantities["added"] == 0:
        relation = relation.without(frozenset({"added"}))
    else:
        for need in "added", "tpc":
            writer.show(quantities, need)
            values[need] = quantities[need]
    links = writer.links(relation, values, quantities[name])
    writer.result(quantities, name, quantities[name], links, writer.words(f"relation.{relation.id}"))


def _in_salt_water(writer: Writer, start: Quantities, values: dict[str, Scalar]) -> list[Piece]:
    """Adds her TPC there to the `values`, and gives its line unless the question has it."""
    if "table_tpc" in start and _is_salt(start["table_density"]):
        values["salt_tpc"] = start["table_tpc"]
        return []
    writer.show(start, "tpc")
    if _is_salt(start["density"]):
        values["salt_tpc"] = start["tpc"]
        return []
    relation = water.SALT_TPC
    values["salt_tpc"] = tpc = relation(values)
    return [writer.line("salt_tpc", tpc, writer.links(relation, values, tpc))]


def _is_salt(density: Scalar) -> bool:
    return type(density) is not Ratio and density == load_line.SALT_WATER
