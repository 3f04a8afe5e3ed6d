"""Where in her hydrostatic table she floats, from whatever is known of her: drafts, trim, displacement, LCG."""

from collections.abc import Mapping
from itertools import pairwise

from keelsolve.formulas import booklet, hand
from keelsolve.formulas.scalars.missing import Missing, known
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.physics.hulls.booklet.hydrostatics import Entry, HydrostaticTable, root_between
from keelsolve.physics.hulls.lookup import between

DRAFTS = ("draft", "draft_ap", "draft_fp")
_MOST_ROUNDS = 40
_NO_DRAFT = Missing(("a draft", "/state/draft"))


class Floating:
    """`data` holds known numbers only; `mass` among them is in the table's water.

    A draft outranks a mass, and a trim an LCG. With nothing to give her trim, she has `usual_trim`.
    """

    def __init__(self, table: HydrostaticTable, data: Mapping[str, float], usual_trim: float = 0.0) -> None:
        self.table, self.data, self.usual_trim = table, data, usual_trim
        self.drafts = [name for name in DRAFTS if name in data]

    def entry(self) -> Entry | Missing:
        data, table = self.data, self.table
        if not self.drafts and not (table.trims and "mass" in data):
            return table.at_mass(data.get("mass", _NO_DRAFT), self.usual_trim)
        if "trim" in data:
            return self.at(data["trim"])
        if "draft_ap" in data and "draft_fp" in data:
            return self.at(data["draft_ap"] - data["draft_fp"])
        if table.trims and len(self.drafts) < 2:
            return self.at(self.balancing_trim() if self.balances() else self.usual_trim)
        trim = 0.0
        for _ in range(_MOST_ROUNDS):
            entry = self.at(trim)
            last, trim = trim, self._trim_of(entry)
            if abs(trim - last) < 1e-12:
                break
        return entry

    def at(self, trim: float) -> Entry:
        table = self.table
        if not self.drafts:
            entry = table.at_mass(self.data["mass"], trim)
            assert isinstance(entry, Entry)
            return entry
        name = self.drafts[0]
        entry = table.at_draft(self.data[name], trim)
        for _ in range(_MOST_ROUNDS):
            tabulated_at = 0.0 if table.trims else self._station("draft", entry)
            draft = self.data[name] + trim * (self._station(name, entry) - tabulated_at)
            if abs(draft - entry.draft) < 1e-12:
                break
            entry = table.at_draft(draft, trim)
        return entry

    def _station(self, name: str, entry: Entry) -> float:
        """Where a draft is read, in lengths forward of midship. An LCF that cannot be placed is taken at midship."""
        if name != "draft":
            return -0.5 if name == "draft_ap" else 0.5
        return entry.place["lcf"] / self.data["lpp"] if "lcf" in self.table.columns and "lpp" in self.data else 0.0

    def _trim_of(self, entry: Entry) -> float:
        """As a second draft gives it, or else the LCG."""
        if len(self.drafts) < 2:
            trim = self.trim_by_lever(entry)
            return trim if known(trim) else 0.0
        one, other = self.drafts
        apart = self._station(other, entry) - self._station(one, entry)
        return (self.data[one] - self.data[other]) / apart if apart else 0.0

    def balances(self) -> bool:
        return "lcg" in self.data and "lcb" in self.table.columns

    def trim_by_lever(self, entry: Entry) -> Scalar:
        """In a level table. The water's density scales displacement and MTC alike."""
        columns, place = self.table.columns, entry.place
        if not (self.balances() and self.table.weighs and "mtc" in columns and place["mtc"] > 0):
            return Missing()
        values = {"displacement": entry.mass, "lcb": place["lcb"], "lcg": self.data["lcg"], "mtc": place["mtc"]}
        return hand.TRIM_BY_LEVER(values)

    def lcg_for(self, trim: float, entry: Entry) -> Scalar:
        """The LCG that would hold her at this trim."""
        if self.table.trims:
            return self.data["lcg"] + self.lead_of_b(trim)
        if not known(by_lever := self.trim_by_lever(entry)) or entry.mass <= 0:
            return Missing()
        return self.data["lcg"] + (by_lever - trim) * 100 * entry.place["mtc"] / entry.mass

    def balancing_trim(self) -> float:
        """In a trimmed table: the trim that brings B under G. Beyond the table it runs straight on."""
        trims, known_leads = self.table.trims, dict[float, float]()

        def lead(trim: float) -> float:
            if trim not in known_leads:
                known_leads[trim] = self.lead_of_b(trim)
            return known_leads[trim]

        if len(trims) == 1:
            return trims[0] + lead(trims[0])
        # From the pair of blocks at an even keel, go where a straight line points, until a pair holds the root.
        low, tried = between(trims, 0.0, 0, len(trims) - 1).low, set[int]()
        while low not in tried:
            tried.add(low)
            one, other = trims[low : low + 2]
            if lead(one) >= 0 >= lead(other):
                return root_between(lead, one, other)
            fall = lead(one) - lead(other)
            if fall > 0:
                low = between(trims, one + (other - one) * lead(one) / fall, 0, len(trims) - 1).low
        first, last = lead(trims[0]), lead(trims[-1])
        if first < 0 or last > 0:
            per_metre = (first - last) / (trims[-1] - trims[0]) if first > last else 1.0
            return trims[0] + first / per_metre if first < 0 else trims[-1] + last / per_metre
        return root_between(lead, *next(pair for pair in pairwise(trims) if lead(pair[0]) >= 0 >= lead(pair[1])))

    def lead_of_b(self, trim: float, entry: Entry | None = None) -> float:
        """How far B is forward of the vertical through G. `entry` is hers at that trim, if it is at hand."""
        entry, data, columns = entry or self.at(trim), self.data, self.table.columns
        place, kg = entry.place, data.get("kg")
        if kg is None and "gm" in data and "km" in columns and entry.mass > 0:
            kg = place["km"] - data["gm"] - data["fsm"] * self.table.density / (entry.mass * data["density"])
        if kg is None or "kb" not in columns or "lpp" not in data:
            return place["lcb"] - data["lcg"]
        values = {"lcg": data["lcg"], "kg": kg, "kb": place["kb"], "trim": trim, "lpp": data["lpp"]}
        return place["lcb"] - float(booklet.LCB_UNDER_G(values))
