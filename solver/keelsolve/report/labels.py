"""The name, unit and decimals of every field that a report prints."""

from functools import lru_cache

from keelsolve.formulas.load_line import ZONES
from keelsolve.formulas.quantities import QUANTITIES, kind_of
from keelsolve.problem.solution import Condition
from keelsolve.report.words import ReportWords

_OTHER_UNITS = {
    "m": "lpp lwl breadth depth length height bottom vcg dx dy dz sounding ullage lever gz aft_end fwd_end "
    "keel_plate aft midship forward port starboard roll_gyradius port_side starboard_side top",
    "t": "mass capacity max_mass",
    "m³": "volume",
    "m³/t": "stowage_factor",
    "t/m³": "density water_density",
    "m²": "area bilge_keel_area",
    "m⁴": "inertia waterplane_inertia grain_moment",
    "t·m": "moment heeling_moment righting_moment crowding_moment",
    "kt": "speed",
    "Pa": "pressure",
    "t/h": "pump_rate",
    "%": "percent",
}
UNITS = {name: unit for unit, names in _OTHER_UNITS.items() for name in names.split()} | {
    name: quantity.kind.unit for name, quantity in QUANTITIES.items()
}
UNITS |= dict.fromkeys(ZONES, "m")
_DECIMALS = {"t": 1, "t·m": 1, "m²": 1, "m³": 1, "s": 1, "%": 1, "°": 2, "deg": 2, "t/cm": 2, "t·m/cm": 2, "m·rad": 4}


def label(name: str, words: ReportWords) -> str:
    """Of a field, or of a dotted path to a quantity."""
    if "." not in name:
        return words.sentences.get(f"label.{name}", name)
    group, _, rest = name.partition(".")
    if group == "marks" and rest:
        return words("page.mark", name=rest)
    if group == "points" and rest:
        return words("page.point", name=rest)
    if group == "tanks" and rest:
        tank, _, quantity = rest.rpartition(".")
        return f"{tank}: {label(quantity, words)}"
    if group == "holds" and rest:
        hold, _, quantity = rest.rpartition(".")
        return f"{words('page.hold', name=hold)}: {label(quantity, words)}"
    return words.get(f"label.{name}", name)


def stage_title(name: str | None, place: int, words: ReportWords) -> str:
    """A solution names a stage that has no name by its number, which alone would read as a value."""
    return name if name and name != str(place + 1) else words("page.stage", number=place + 1)


@lru_cache(maxsize=1024)
def unit_of(name: str) -> str:
    return "m" if name.startswith(("marks.", "points.")) else UNITS.get(name.rpartition(".")[2], "")


def heading(name: str, words: ReportWords) -> str:
    return words.heading(label(name, words), unit_of(name))


def with_unit(number: str, unit: str) -> str:
    return f"{number}°" if unit in ("°", "deg") else f"{number} {unit}".rstrip()


def figures(value: float | None, unit: str, words: ReportWords) -> str:
    return "–" if value is None else words.fixed(value, unit, _DECIMALS.get(unit, 3))


def amount(value: float | None, unit: str, words: ReportWords) -> str:
    return "–" if value is None else with_unit(figures(value, unit, words), words.unit(unit))


def directed(name: str, value: float | None, words: ReportWords) -> str:
    """With its unit, and its direction in words where a sign would be easy to misread."""
    unit = unit_of(name)
    if value is not None and name.endswith("_at") and (frame := words.places.frame(words.axes.x_in(value))):
        return f"{amount(value, unit, words)} ({words('strength.frame', frame=frame)})"
    if value is None or kind_of(name).axis not in ("trim", "y") or not float(figures(abs(value), unit, words)):
        return amount(value, unit, words)
    return (
        f"{amount(abs(value), unit, words)} {words.end(value) if kind_of(name).axis == 'trim' else words.side(value)}"
    )


def quantity(condition: Condition, name: str) -> float | None:
    if name.startswith("marks."):
        return (condition.marks or {}).get(name.removeprefix("marks."))
    if name.startswith("points."):
        return (condition.points or {}).get(name.removeprefix("points."))
    value: float | None = getattr(condition, "list_" if name == "list" else name)
    return value
