"""Every sentence of an answer. Each language has one catalogue: a folder of TOML files, one for each subject."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, Literal

Language = Literal["en", "id"]


@cache
def catalogue(language: Language) -> dict[str, str]:
    """Templates for `str.format`, by `section.key`."""
    return {
        f"{section}.{key}": sentence
        for file in (files(__name__) / language).iterdir()
        if file.name.endswith(".toml")
        for section, sentences in tomllib.loads(file.read_text(encoding="utf-8")).items()
        for key, sentence in sentences.items()
    }


def say(language: Language, key: str, /, **values: object) -> str:
    return catalogue(language)[key].format(**values)


@dataclass(frozen=True, slots=True)
class Note:
    """A warning or an assumption, not yet in words. Its sentence is `note.<wording>`, by default `note.<code>`."""

    code: str
    values: Mapping[str, Any] = field(default_factory=dict)
    wording: str = ""
    assumption: bool = False

    def message(self, language: Language) -> str:
        return say(language, f"note.{self.wording or self.code}", **self.values)
