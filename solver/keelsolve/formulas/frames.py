"""A ship's frames, and the text of a position that is given by one."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from keelsolve.problem.errors import InputError, abridged, quoted
from keelsolve.problem.grammar import MOST_CHARACTERS, NAME

FRAME_WORDS = ("frame", "frm", "fr", "gading")

_NUMBER = r"[-+]?\s?[0-9]{1,6}(?:[.,][0-9]+)?"
_WORD = rf"(?:{'|'.join(FRAME_WORDS)})(?![^\W\d])\.?(?:\s*no\b\.?)?\s*#?|#"
_LETTERS = r"[^\W_]{1,12}\b"
_FRAME = rf"(?P<word>{_WORD})\s*(?P<name>{_NUMBER}(?![\w.,])|{_LETTERS})"
# In an expression a comma may part arguments, so it is no decimal mark.
_IN_EXPRESSION = rf"(?i:(?:{_WORD})\s*(?:[-+]?\s?[0-9]{{1,6}}(?:\.[0-9]+)?(?![\w.])|{_LETTERS}))"
_AT_FRAME = re.compile(rf"{_FRAME}\s*(?P<distance>[-+].*)?", re.IGNORECASE)
# Indonesian needs no word between: "2 m di depan gading 42".
_OF = r"\s+(?:of|from|dari)|(?<=depan)|(?<=belakang)"
_FROM_FRAME = re.compile(rf"(?P<distance>.*\S)(?:{_OF})\s+(?:the\s+)?{_FRAME}", re.IGNORECASE)
_NUMBERED = re.compile(_NUMBER)
_MINUS = str.maketrans("−–", "--")


class FramePlace(NamedTuple):
    """`word` is what says "frame", as it would be declared. `distance` leads in "2 m aft of frame 42"."""

    word: str
    name: str
    distance: str
    distance_leads: bool


@lru_cache(maxsize=4096)
def frame_in(text: str) -> FramePlace | None:
    """Of "frame 42", "Fr. A", "#42 + 0.3" or "1.2 m aft of frame 42". None for any other text."""
    if len(text) > MOST_CHARACTERS:
        return None
    text = " ".join(text.translate(_MINUS).split())
    found = _AT_FRAME.fullmatch(text) or _FROM_FRAME.fullmatch(text)
    if found is None:
        return None
    word = NAME.match(text, found.start("word"))
    return FramePlace(word[0] if word else "#", found["name"], found["distance"] or "", found.re is _FROM_FRAME)


def frames_in_expressions(declared: Iterable[str]) -> re.Pattern[str]:
    """Matches a frame among arithmetic, unless a declared name hides the word for it."""
    hidden = "".join(rf"(?!{re.escape(name)}\b)" for name in declared if name.lower().startswith(FRAME_WORDS))
    return re.compile(rf"\s*{hidden}({_IN_EXPRESSION})")


def frame_number(name: str) -> float | None:
    """None for a lettered frame."""
    return float(name.replace(",", ".").replace(" ", "")) + 0.0 if _NUMBERED.fullmatch(name) else None


class Frames:
    """Where each frame is, in ship axes. Numbered frames run one way along her, and x is linear between them."""

    def __init__(self, places: Iterable[tuple[str, float]]) -> None:
        every = sorted((x, name, frame_number(name)) for name, x in places)
        self._places = [x for x, _, _ in every]
        self._names = [name for _, name, _ in every]
        self._numbers = [number for _, _, number in every]
        self._lettered = {name.casefold(): x for x, name, number in every if number is None}
        self._numbered = sorted((number, x) for x, _, number in every if number is not None)
        # +1 where the numbers rise towards the bow, and −1 where they rise towards the stern.
        self.sense = -1.0 if self._numbered and self._numbered[-1][1] < self._numbered[0][1] else 1.0

    def has_letter(self, name: str) -> bool:
        return name.casefold() in self._lettered

    def x_of(self, name: str, pointer: str) -> float:
        number, numbered = frame_number(name), self._numbered
        if number is None and self.has_letter(name):
            return self._lettered[name.casefold()]
        if number is None or not numbered or not numbered[0][0] <= number <= numbered[-1][0]:
            raise InputError("unknown_frame", f"She has no frame {quoted(name)}. {self._listed()}", pointer)
        after = bisect_left(numbered, (number,))
        high, x_high = numbered[after]
        if high == number:
            return x_high
        low, x_low = numbered[after - 1]
        return x_low + (x_high - x_low) * (number - low) / (high - low)

    def name_at(self, x: float) -> str | None:
        """The frame at x, to a tenth: "42", "42.4". Among lettered frames, the nearest. None beyond them all."""
        places = self._places
        if not places[0] - 1e-3 <= x <= places[-1] + 1e-3:
            return None
        after = min(max(bisect_left(places, x), 1), len(places) - 1)
        aft, forward = places[after - 1], places[after]
        first, second = self._numbers[after - 1], self._numbers[after]
        if first is None or second is None or aft == forward:
            return self._names[after if forward - x < x - aft else after - 1]
        return f"{round(first + (second - first) * (x - aft) / (forward - aft), 1) + 0.0:g}"

    def nearest(self, x: float) -> float:
        """The place of the whole or lettered frame that is nearest to x; x itself if there is none."""
        if (name := self.name_at(x)) is None:
            return x
        if (number := frame_number(name)) is None:
            return self._lettered[name.casefold()]
        return (
            self.x_of(str(round(number)), "") if self._numbered[0][0] <= round(number) <= self._numbered[-1][0] else x
        )

    def _listed(self) -> str:
        letters = [name for name in self._names if frame_number(name) is None]
        kinds = [f"{self._numbered[0][0]:g} to {self._numbered[-1][0]:g}"] if self._numbered else []
        kinds += [abridged(letters, 12)] if letters else []
        return f"Her frames are {', and '.join(kinds)}."
