"""Limits on shear and bending in words: which holds her or fails, by how much, and where."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from keelsolve.explaining.answer.strength import girder_of
from keelsolve.explaining.working.girder.strength import places_of
from keelsolve.explaining.working.writing.numerals import distinct, figure
from keelsolve.explaining.working.writing.peaks import PEAKS, Peak, peak_of, shares_of, waters_of
from keelsolve.explaining.working.writing.words import Words
from keelsolve.physics.strength.girder import Girder, Waters
from keelsolve.ship.trial import Key
from keelsolve.solving.question.evaluation import Evaluation

_MOST_PLACES = 3
# A margin this small is at its limit, as far as a sentence shows.
_AT_LIMIT = 1e-4


class GirderLimit(NamedTuple):
    """A target or a check, at the checkpoint `place`. It limits one of `PEAKS`, or its share in some `waters`."""

    place: int
    girder: Girder
    name: str
    waters: Waters | None

    def peak(self, piece: int | None = None) -> Peak | None:
        return peak_of(self.girder, self.name, self.waters, piece)


def girder_limit(words: Words, evaluation: Evaluation, place: int, name: str, is_check: bool) -> GirderLimit | None:
    """Of the quantity, or of the check of the rule set `strength`, that has this name. None of any other."""
    peak = name.removesuffix("_percent")
    if peak not in PEAKS or (girder := girder_of(evaluation.floated[place])) is None:
        return None
    if is_check:
        return GirderLimit(place, girder, name, waters_of(words.question.checkpoints[place], girder.structure))
    return GirderLimit(place, girder, peak, None if peak == name else "sea")


def peaks_at_limits(
    keys: Sequence[Key], evaluation: Evaluation, limit_of: Callable[[Key], GirderLimit | None]
) -> dict[tuple[int, str], list[Peak]]:
    """Of the keys that are pieces of a limit on the girder, by their checkpoint and their demand's pointer."""
    peaks: dict[tuple[int, str], list[Peak]] = {}
    for key in keys:
        limit, margins = limit_of(key), evaluation.margins
        is_piece = limit and key._replace(piece=1) in margins
        if limit and is_piece and abs(margins[key] or 0.0) < _AT_LIMIT and (peak := limit.peak(key.piece)):
            peaks.setdefault((limit.place, key.pointer), []).append(peak)
    return peaks


def share_of_limit(words: Words, percent: float, waters: Waters | None) -> str:
    return words("strength.of_limit", percent=figure(percent), limit=words(f"strength.{waters}_limit"))


def _size(words: Words, peak: Peak, decimals: int) -> str:
    if peak.waters:
        return share_of_limit(words, round(peak.percent, decimals), peak.waters)
    return words.size(abs(peak.value), peak.unit)


def told(words: Words, peaks: Sequence[Peak], verb: str = "held") -> list[str]:
    """`sagging at 100 % of the sea limit (at frame 84)`. Peaks of one kind and size are told together."""
    places, alike = places_of(words), dict[tuple[str, str, str], list[str]]()
    for peak in sorted(peaks, key=lambda peak: peak.x):
        sentence = "held_share" if verb == "held" and peak.waters else verb
        # What fails by a little must not be rounded to its limit.
        size = _size(words, peak, 3 if verb == "standing" else 1)
        alike.setdefault((sentence, peak.name, size), []).append(places.brief(peak.x))
    return [
        words(
            f"strength.{sentence}",
            name=words(f"strength.{name}"),
            size=size,
            places=words.listed(distinct(at), _MOST_PLACES),
        )
        for (sentence, name, size), at in alike.items()
    ]


def worst_load(words: Words, evaluation: Evaluation) -> tuple[int, str] | None:
    """The greatest share of a limit at the end of any stage, or with no limits the greatest bending; and where."""
    found = []
    for place, checkpoint in enumerate(words.question.checkpoints):
        if checkpoint.ends_stage:
            if (girder := girder_of(evaluation.floated[place])) is None:
                # That stage may be the worst.
                return None
            waters = waters_of(checkpoint, girder.structure)
            peaks = shares_of(girder, waters) if waters else [peak_of(girder, "bending")]
            found += [(peak.percent, place, peak) for peak in peaks if peak]
    if not found:
        return None
    _, place, peak = max(found, key=lambda one: one[:2])
    return place, told(words, [peak])[0]
