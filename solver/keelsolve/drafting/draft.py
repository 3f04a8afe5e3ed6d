"""A draft of a vessel, with the account of how it was made. A `key` is a path in her JSON, as `--set` takes it."""

from typing import Annotated, Any, Literal

from msgspec import Struct, field

from keelsolve.drafting.keys import Setting
from keelsolve.language import Language, say
from keelsolve.problem.errors import InputError
from keelsolve.problem.fields import doc


class Placed(Struct):
    """A table or a mesh that the draft names. One with a `fault` is named all the same."""

    key: str
    source: Annotated[str, doc("Its file, with its sheet or section in brackets.")]
    columns: Annotated[list[str], doc("What was read of it.")] = []
    ignored: Annotated[list[str], doc("The headers of the columns that were not.")] = []
    fault: str | None = None


class Settled(Struct):
    """A value that a file states in so many words, or that is inferred."""

    key: str
    value: str | float
    basis: Literal["stated", "inferred"]
    why: str


class Wanted(Struct):
    """What a person must state. Until an `urgent` one is, she cannot be read, or would be misread.

    A `hint` is never written into the draft. `choices` are settings, of which one is to be given.
    """

    key: str
    why: str
    urgent: bool = False
    hint: str | None = None
    choices: list[str] = []
    ids: Annotated[list[str], doc("The tanks or holds that `ID` stands for in the key.")] = []


class Unplaced(Struct):
    """A file, sheet or section that the draft does not use."""

    source: str
    code: str
    reason: str


class Draft(Struct):
    """She is `ready` to be checked if she can be read and nothing urgent is wanted. `fault` is why she cannot be."""

    ready: Annotated[bool, doc("She can be read, and nothing urgent is wanted.")] = False
    fault: Annotated[str | None, doc("Why she cannot be read.")] = None
    to_state: Annotated[list[Wanted], doc("The most pressing first.")] = []
    placed: list[Placed] = []
    settled: list[Settled] = []
    unplaced: list[Unplaced] = []
    vessel: Annotated[dict[str, Any], doc("Her JSON.")] = {}


def fault_of(error: InputError) -> str:
    key = error.pointer.removeprefix("/vessel").strip("/").replace("/", ".")
    return f"{key}: {error.detail}" if key else error.detail


class Account(Struct):
    """Writes into a draft in one language. Its sentences are those of `import.toml`."""

    language: Language
    draft: Draft = field(default_factory=Draft)
    is_for_a_shell: bool = True

    def setting(self, key: str, value: object) -> str:
        """As whoever reads the draft would give it."""
        return str(Setting(key, value)) if self.is_for_a_shell else Setting(key, value).text

    def say(self, key: str, /, **values: object) -> str:
        return say(self.language, f"import.{key}", **values)

    def leave(self, source: str, code: str, /, **values: object) -> None:
        self.draft.unplaced.append(Unplaced(source, code, self.say(f"left_{code}", **values)))

    def want(self, key: str, why: str, /, *, urgent: bool = False, hint: str | None = None, **values: object) -> Wanted:
        self.draft.to_state.append(wanted := Wanted(key, self.say(f"want_{why}", **values), urgent, hint))
        return wanted

    def listed(self, names: list[str], most: int = 6) -> str:
        shown = ("; " if any("," in name for name in names[:most]) else ", ").join(names[:most])
        return shown if len(names) <= most else self.say("and_more", names=shown, more=len(names) - most)
