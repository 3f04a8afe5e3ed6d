"""Every sentence of an answer. Each language has one catalogue: a folder of TOML files, one for each subject."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any, Literal, NamedTuple

from msgspec import Struct

from keelsolve.language.imperial import Units, in_imperial
from keelsolve.language.severity import Severity, severity_of

Language = Literal["en", "id"]


class AxisNames(NamedTuple):
    """A vessel's origin, and whether she counts forward, to port and by the stern."""

    origin: str
    forward: bool
    port: bool
    stern: bool


@cache
def catalogue(language: Language, units: Units = "metric", axes: AxisNames | None = None) -> dict[str, str]:
    """Templates for `str.format`, by `section.key`. The sections `imperial` and `own_axes` reword some of them."""
    sentences = _written(language)
    if axes:
        words = _axis_words(sentences, axes)
        reworded = _section(sentences, "own_axes.").items()
        sentences = sentences | {key: re.sub(r"<(\w+)>", lambda word: words[word[1]], text) for key, text in reworded}
    if units == "imperial":
        return {key: in_imperial(text) for key, text in (sentences | _section(sentences, "imperial.")).items()}
    return sentences


def _section(sentences: dict[str, str], start: str) -> dict[str, str]:
    return {key.removeprefix(start): text for key, text in sentences.items() if key.startswith(start)}


def _axis_words(sentences: dict[str, str], axes: AxisNames) -> dict[str, str]:
    """Each word names the way that is positive in ship axes, and stands for the way that is so in these."""
    written = _section(sentences, "axes.")
    words = {"origin": written[axes.origin]}
    for same, one, other in (
        (axes.forward, "forward", "aft"),
        (axes.forward, "forward_of", "aft_of"),
        (axes.port, "port", "starboard"),
        (axes.stern, "stern", "head"),
    ):
        words[one], words[other] = (written[one], written[other]) if same else (written[other], written[one])
    # The end that goes down in a positive trim.
    words["deep_of"], words["deep"] = (
        (written["aft_of"], written["aft"]) if axes.stern else (written["forward_of"], written["forward"])
    )
    return words | {key.capitalize(): word[0].upper() + word[1:] for key, word in words.items()}


@cache
def _written(language: Language) -> dict[str, str]:
    return sentences_in(files(__name__) / language)


def sentences_in(folder: Traversable) -> dict[str, str]:
    """Those of its TOML files, by `section.key`."""
    return {
        f"{section}.{key}": sentence
        for file in folder.iterdir()
        if file.name.endswith(".toml")
        for section, sentences in tomllib.loads(file.read_text(encoding="utf-8")).items()
        for key, sentence in sentences.items()
    }


def say(language: Language, key: str, /, **values: object) -> str:
    return catalogue(language)[key].format(**values)


class Note(Struct, frozen=True, gc=False):
    """A warning or an assumption, not yet in words. Its sentence is `note.<wording>`, by default `note.<code>`."""

    code: str
    values: Mapping[str, Any] = {}
    wording: str = ""
    assumption: bool = False
    # The name of the stage that it is about.
    stage: str | None = None

    @property
    def severity(self) -> Severity | None:
        return None if self.assumption else severity_of(self.code, self.wording)

    def message(self, language: Language, units: Units = "metric") -> str:
        message = self._said(language, units, f"note.{self.wording or self.code}")
        return message if self.stage is None else say(language, "note.in_stage", stage=self.stage, message=message)

    def headline(self, language: Language, units: Units = "metric") -> str | None:
        """A clause for the banner, where the catalogue has one."""
        for key in f"alarm.{self.wording}", f"alarm.{self.code}":
            if key in catalogue(language):
                return self._said(language, units, key, brief=True)
        return None

    def _said(self, language: Language, units: Units, key: str, brief: bool = False) -> str:
        sentence, values = catalogue(language, units)[key], self.values
        if type(cause := values.get("cause")) is Note:
            values = {**values, "cause": (brief and cause.headline(language, units)) or cause.message(language, units)}
        if "origin" in values:
            values = {**values, **{end: say(language, "word.sea") for end in ("origin", "to") if values[end] == "sea"}}
        if "routes" in values:
            ends = ([say(language, "word.sea") if end == "sea" else end for end in one] for one in values["routes"])
            values = {**values, "routes": ", ".join(map(" → ".join, ends))}
        if values.get("at_frame"):
            values = {**values, "at_frame": f" ({say(language, 'strength.frame', frame=values['at_frame'])})"}
        return sentence.format_map(values) if values else sentence
