"""The files that the pages load, their words in each language, and the examples that they offer."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple, get_args

import msgspec

from keelsolve.interface import InputError, Language, Problem, catalogue, convert, sentences_in

_HERE = Path(__file__).parent
_MEDIA_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}
# The pages name things as the reports do.
_SHARED_SECTIONS = ("noun.", "label.", "choice.", "rule_set.", "check.", "severity.", "survey.noun_")


class Asset(NamedTuple):
    content: bytes
    media_type: str


@cache
def assets() -> dict[str, Asset]:
    """By path under /workbench/."""
    served = {
        file.relative_to(_HERE).as_posix(): Asset(file.read_bytes(), _MEDIA_TYPES[file.suffix])
        for file in _HERE.rglob("*")
        if file.suffix in _MEDIA_TYPES
    }
    # A wheel has a copy of the project's examples here: see pyproject.toml.
    folder = _HERE / "examples" if (_HERE / "examples").is_dir() else _HERE.parents[2] / "examples"
    written: dict[str, object] = {f"words/{language}.json": words_in(language) for language in get_args(Language)}
    written["examples.json"] = dict(problems_in(folder))
    return served | {name: Asset(msgspec.json.encode(one), "application/json") for name, one in written.items()}


def words_in(language: Language) -> dict[str, str]:
    shared = {key: text for key, text in catalogue(language).items() if key.startswith(_SHARED_SECTIONS)}
    return shared | sentences_in(_HERE / "words" / language)


def problems_in(folder: Path) -> Iterator[tuple[str, object]]:
    """Those that can be sent to /v1/solve: no batch, no request for hydrostatics, and none that names a file."""
    for file in sorted(folder.glob("*.json")):
        request = msgspec.json.decode(file.read_bytes())
        try:
            convert(request, Problem)
        except InputError:
            continue
        if not _names_a_file(request):
            yield file.stem, request


def _names_a_file(part: object) -> bool:
    return isinstance(part, dict) and (isinstance(part.get("file"), str) or any(map(_names_a_file, part.values())))
