"""The rules that give a condition its shear and bending, whatever the hull's method."""

from keelsolve.formulas.scalars.missing import ABSENT, Missing
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language import Note
from keelsolve.physics.limit import Limit
from keelsolve.physics.loading import Loading
from keelsolve.physics.quantities import PIECES, Part, Procedure, Quantities, Rule, procedure
from keelsolve.physics.strength.beam import Weights
from keelsolve.physics.strength.girder import Girder, Structure, Waters
from keelsolve.physics.strength.peaks import Curve, Peaks
from keelsolve.physics.strength.spread import contents, spread_of, weights_of

STRUCTURE, GIRDER = Part[Structure]("structure"), Part[Girder]("girder")
SOURCES = {"structure": ("the hull's shape, or a table hull's `bonjean` areas", "/vessel/hull")}
_POSITIVE, _NEGATIVE, _BOTH = slice(1), slice(1, 2), slice(2)
# A peak is nothing, and has no place, below this share of her mass; or of that in tonne-metres.
_NOTHING = 1e-9


@procedure("girder", "structure", "loading")
def _girder(quantities: Quantities) -> Girder | Missing:
    structure, loading = STRUCTURE(quantities), quantities.loading
    if loading.flooded:
        return Missing(("an intact hull: the shear and bending of a flooded ship are not worked", "/changes"))
    if (girder := loading.views.get("girder")) is None:
        girder = loading.views["girder"] = _nudged(loading) or _loaded(structure, quantities)
    if isinstance(girder, Girder):
        if not structure.sections.whole:
            note = Note("out_of_range", {"last": float(structure.sections.drafts[-1])}, "beyond_bonjean")
            quantities.limits["bonjean"] = Limit(structure.sections.headroom(girder.immersion), "out_of_range", note)
        if not girder.immersion.is_balanced:
            quantities.limits["sections"] = Limit(-1.0, "no_equilibrium", Note("sinks", wording="sections_unbalanced"))
    return girder  # type: ignore[return-value]


def _loaded(structure: Structure, quantities: Quantities) -> Girder | Missing:
    loading = quantities.loading
    lcf = quantities.start["lcf"] if quantities.start is not None and loading.mass_at_lcf != 0 else 0.0
    weights = spread_of(loading, structure.lightship is not None, lcf)
    return Girder(structure, weights, float(loading.density)) if isinstance(weights, Weights) else weights


def _nudged(loading: Loading) -> Girder | None:
    if loading.nudged_from is None or not isinstance(base := loading.nudged_from[0].views.get("girder"), Girder):
        return None
    before, id = loading.nudged_from
    rows = []
    for level, sign in (before.level(loading.levels[id].tank), -1.0), (loading.levels[id], 1.0):
        if level.mass != 0:
            mass, *place = contents(level, level.tank.moments(level.mass, level.density, level.free_surface)[0])
            rows.append((sign * mass, place[0], place[1], place[2]))
    return base.nudged(weights_of(rows))


def shares(quantities: Quantities, curve: Curve, waters: Waters) -> Peaks | Missing:
    """Of her limits."""
    if (waters, curve) not in STRUCTURE(quantities).limits:
        return Missing((f"her {waters} limits of {curve}", f"/vessel/strength/{waters}"))
    return GIRDER(quantities).peaks(curve, waters)


def _peak(name: str, curve: Curve, signs: slice, has_place: bool = True) -> list[Rule]:
    def greatest(quantities: Quantities) -> Scalar:
        return GIRDER(quantities).peaks(curve).greatest(signs)[0]

    def pieces(quantities: Quantities) -> object:
        return GIRDER(quantities).peaks(curve).values[signs].ravel().tolist()

    def place(quantities: Quantities) -> Scalar:
        value, x = GIRDER(quantities).peaks(curve).greatest(signs)
        return x if value > _NOTHING * GIRDER(quantities).mass else ABSENT

    rules = {name: greatest, name + PIECES: pieces} | ({f"{name}_at": place} if has_place else {})
    return [Procedure("girder_peak", gives, ("girder",), rule) for gives, rule in rules.items()]


def _percent(curve: Curve) -> list[Rule]:
    def greatest(quantities: Quantities) -> Scalar:
        found = shares(quantities, curve, "sea")
        return 100 * found.greatest()[0] if isinstance(found, Peaks) else found

    def pieces(quantities: Quantities) -> object:
        found = shares(quantities, curve, "sea")
        return (100 * found.values).ravel().tolist() if isinstance(found, Peaks) else found

    rules = {f"{curve}_percent": greatest, f"{curve}_percent{PIECES}": pieces}
    return [Procedure("girder_peak", gives, ("girder",), rule) for gives, rule in rules.items()]


RULES: list[Rule] = [
    _girder,
    *_peak("hogging", "bending", _POSITIVE),
    *_peak("sagging", "bending", _NEGATIVE),
    *_peak("bending", "bending", _BOTH, has_place=False),
    *_peak("shear", "shear", _BOTH),
    *_percent("shear"),
    *_percent("bending"),
]
