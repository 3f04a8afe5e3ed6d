"""The key that each recognised table goes under. Of several that could have one key, none is taken."""

from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from keelsolve.drafting import spaces, words
from keelsolve.drafting.draft import Account
from keelsolve.drafting.finding import Finder, Found
from keelsolve.drafting.keys import Json, put
from keelsolve.drafting.recognising import Verdict, recognise
from keelsolve.drafting.seeing import Seen, seen_as
from keelsolve.tables.sheet_names import trims_of
from keelsolve.tables.table import TableKind
from keelsolve.tables.vocabulary import COLUMNS

KINDS: dict[str, TableKind] = {
    "hull.hydrostatics": "hydrostatics",
    "hull.cross_curves": "cross_curves",
    "hull.bonjean": "bonjean",
    "hull.table": "offsets",
    "flooding_angle": "angles",
    "deck_edge_angle": "angles",
    "frames": "frames",
    "lightship.distribution": "weights",
    "strength.sea": "strength",
    "strength.harbour": "strength",
    "kg_limit": "kg_limit",
}


@dataclass(slots=True)
class Placing:
    """`claims` holds the tables that are plainly of each key, and `doubts` those that may be of any of several."""

    finder: Finder
    account: Account
    claims: dict[str, list[Seen]] = field(default_factory=dict)
    doubts: list[tuple[Seen, list[str]]] = field(default_factory=list)
    unknown: list[tuple[Found, bool]] = field(default_factory=list)

    def add(self, of_one_file: list[Found]) -> None:
        for _, of_one_sheet in groupby(of_one_file, lambda found: found.source.get("sheet")):
            verdicts = [(found, recognise(found)) for found in of_one_sheet]
            # A letter has titles too, and need not be listed by its paragraphs.
            if len(verdicts) > 1 and all(verdict == Verdict() for _, verdict in verdicts):
                verdicts = [(whole, recognise(whole))] if (whole := self.finder.sheet_of(verdicts[0][0])) else verdicts
            for found, verdict in verdicts:
                self._add(found, verdict)

    def _add(self, found: Found, verdict: Verdict) -> None:
        for seen in verdict.tables:
            self._claim(seen)
        if verdict.doubtful:
            self.doubts.append((verdict.doubtful[0], [key for seen in verdict.doubtful for key in _keys_of(seen)]))
        elif not verdict.tables:
            self.unknown.append((found, verdict.is_a_list))

    def _claim(self, seen: Seen) -> None:
        if seen.kind in ("tank", "hold"):
            self.claims.setdefault(f"{seen.kind}s.{spaces.id_of(seen)}.table", []).append(seen)
            return
        keys = _keys_of(seen)
        if seen.kind == "angles" and (both := _both_angles(seen)):
            for key, own in both.items():
                self.claims.setdefault(key, []).append(own)
            return
        choices = words.ANGLES if seen.kind == "angles" else words.WATERS
        texts = " ".join(seen.headers.values()), seen.title, *seen.found.names
        if only := keys[0] if len(keys) == 1 else words.which(choices, *texts):
            self.claims.setdefault(only, []).append(seen)
        else:
            self.doubts.append((seen, keys))

    def place(self, vessel: Json) -> dict[str, Seen]:
        """Puts in each table that has no rival. A copy with the same numbers is none."""
        self._sea_and_harbour()
        tables = {}
        for key, rivals in self.claims.items():
            files = groupby(rivals, lambda seen: seen.found.source["file"])
            rivals[:] = [seen for _, parts in files for seen in self._as_one(key, list(parts))]
            if all(rivals[0].same_numbers(other) for other in rivals[1:]):
                tables[key] = rivals[0]
        for key, seen in tables.items():
            put(vessel, key, seen.found.source)
        return tables

    def _as_one(self, key: str, parts: list[Seen]) -> list[Seen]:
        """Of one file: sheets that each give a trim, or pages that read on as one table. Others stay rivals."""
        if len(parts) == 1:
            return parts
        first, kind = parts[0].found.source, parts[0].kind
        sheets = list(dict.fromkeys(seen.found.source.get("sheet", "") for seen in parts))
        source: Json = {name: first[name] for name in ("file", "map") if name in first}
        by_name = (kind == "tank" or "trim" in COLUMNS[kind]) and len(trims_of(sheets)) == len(sheets)
        if (key not in KINDS and not by_name) or (
            len(sheets) > 1 and any("section" in own.found.source for own in parts)
        ):
            return parts
        if len(sheets) == 1:
            source |= {"sheet": sheets[0]} if sheets[0] else {}
        elif not (by_name and self.finder.is_all_of_its_file([seen.found for seen in parts])):
            source["sheets"] = sheets
        whole = seen_as(self.finder.named(source, key), kind, insist=True)
        if whole and len(sheets) == len(parts) and (by_name or _are_of_other_trims(parts)):
            return [whole]
        return [whole] if whole and not whole.fault and _follow_on(parts) else parts

    def _sea_and_harbour(self) -> None:
        """Of two tables of limits that do not say which they are, that for harbour allows more everywhere."""
        unsaid = [seen for seen, _ in self.doubts if seen.kind == "strength"]
        if len(unsaid) != 2 or not self.claims.keys().isdisjoint(words.WATERS):
            return
        for sea, harbour in unsaid, unsaid[::-1]:
            limits = [name for name in sea.series if name != "x"]
            if sea.series.keys() != harbour.series.keys() or sea.series.get("x") != harbour.series.get("x"):
                return
            pairs = [pair for name in limits for pair in zip(sea.values(name), harbour.values(name), strict=True)]
            if all(abs(low) <= abs(high) for low, high in pairs) and any(low != high for low, high in pairs):
                self.claims |= {"strength.sea": [sea], "strength.harbour": [harbour]}
                self.doubts = [doubt for doubt in self.doubts if doubt[0].kind != "strength"]

    def tell_of_the_rest(self, tables: dict[str, Seen], taken: list[Json]) -> None:
        """`taken` are the sources that the draft names in the end, some of them by a person's choice."""
        account = self.account
        for key, rivals in self.claims.items():
            for seen in (seen for seen in rivals if not _is_among(seen.found, taken)):
                if key in tables:
                    code = "copy" if seen.same_numbers(tables[key]) else "other_chosen"
                    account.leave(seen.found.label, code, key=key, other=tables[key].found.label)
                elif len(rivals) > 1:
                    others = account.listed([other.found.label for other in rivals if other is not seen])
                    account.leave(seen.found.label, "rival", key=key, others=others)
                else:
                    account.leave(seen.found.label, "not_used", key=key)
            if len(rivals) > 1 and key not in tables and not any(_is_among(seen.found, taken) for seen in rivals):
                wanted = account.want(key, "choice", urgent=key == "hull.hydrostatics")
                wanted.choices = [account.setting(key, seen.found.source) for seen in rivals]
        for seen, keys in self.doubts:
            if not _is_among(seen.found, taken):
                account.leave(seen.found.label, "doubt", keys=" | ".join(keys))
                wanted = account.want(" | ".join(keys), "which", source=seen.found.label)
                wanted.choices = [account.setting(key, seen.found.source) for key in keys]


def _keys_of(seen: Seen) -> list[str]:
    return [key for key, kind in KINDS.items() if kind == seen.kind]


def _are_of_other_trims(parts: list[Seen]) -> bool:
    """A sheet whose title says that she is level has no trims."""
    trims = [trim for seen in parts for trim in set(seen.values("trim") or [0.0])]
    return len(set(trims)) == len(trims)


def _follow_on(parts: list[Seen]) -> bool:
    """Whether each begins where the last ended, or is for another trim."""
    level = next((name for name in parts[0].series if name != "trim"), "")
    pages = [seen.values(level) for seen in parts]
    return _are_of_other_trims(parts) or (all(pages) and all(max(one) <= min(two) for one, two in pairwise(pages)))


def _is_among(found: Found, sources: list[Json]) -> bool:
    return any(found.is_named_by(source) for source in sources)


def _both_angles(seen: Seen) -> dict[str, Seen]:
    """One table may have a column for each."""
    angles = [column for column in seen.used if column.name == "angle"]
    columns = {words.which(words.ANGLES, column.header): column.index + 1 for column in angles}
    if columns.keys() != words.ANGLES.keys() or len(angles) != len(columns):
        return {}
    founds = {
        key: replace(seen.found, source=seen.found.source | {"map": {"angle": columns[key]}}) for key in words.ANGLES
    }
    return {key: own for key, found in founds.items() if (own := seen_as(found, "angles"))}
