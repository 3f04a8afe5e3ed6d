"""Everything that an operator can set. Each is read from the environment as KEELSOLVE_ and its name in capitals."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Self, TypeVar

from keelsolve.interface import InputError, quoted
from keelsolve_service.cores import usable_cores as usable_cores

PREFIX = "KEELSOLVE_"
LOG_LEVELS = ("debug", "info", "warning", "error")
MEBIBYTE = 2**20

Number = TypeVar("Number", int, float)


def _at_least(least: float, default: Number) -> Number:
    return field(default=default, metadata={"least": least})


@dataclass(frozen=True, kw_only=True)
class Settings:
    """docs/service.md says what each one does."""

    api_keys: tuple[str, ...] = field(default=(), repr=False)
    cors_origins: tuple[str, ...] = ()
    log_level: str = "info"

    workers: int = _at_least(1, min(usable_cores(), 8))
    queue: int = _at_least(0, 32)
    quick_workers: int = _at_least(1, max(1, min(usable_cores() // 2, 4)))
    quick_queue: int = _at_least(0, 1024)
    worker_memory_bytes: int = _at_least(0, 4096 * MEBIBYTE)

    body_bytes: int = _at_least(1, 32 * MEBIBYTE)
    quick_body_bytes: int = _at_least(0, 32 * 1024)
    buffered_bytes: int = _at_least(1, 256 * MEBIBYTE)

    batches: int = _at_least(1, 8)
    batch_rows: int = _at_least(1, 1_000_000)
    batch_bytes: int = _at_least(1, 128 * MEBIBYTE)
    batch_stall_seconds: float = _at_least(0.001, 300.0)

    solve_seconds: float = _at_least(0.001, 20.0)
    quick_seconds: float = _at_least(0.001, 0.5)
    grace_seconds: float = _at_least(0, 10.0)
    queue_seconds: float = _at_least(0, 30.0)
    upload_seconds: float = _at_least(0.001, 60.0)
    # Longer than a load balancer's 60 s, or it would send a request down a connection that is being closed.
    keep_alive_seconds: int = _at_least(1, 75)
    drain_seconds: float = _at_least(0, 60.0)

    writable: bool = False

    @property
    def seconds_if_quick(self) -> float:
        """A quick worker allows twice this for a search, which must be within the limit on any."""
        return min(self.quick_seconds, self.solve_seconds / 2)

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        given: dict[str, Any] = {}
        for setting in fields(cls):
            name = PREFIX + setting.name.upper()
            if not (text := environment.get(name, "").strip()):
                continue
            if setting.type in (int, float):
                given[setting.name] = _number(name, text, setting.type is int, setting.metadata["least"])
            elif setting.type is bool:
                given[setting.name] = _switch(name, text)
            elif setting.name == "log_level":
                given[setting.name] = _level(name, text)
            else:
                given[setting.name] = _items(name, text)
        return cls(**given)


def _number(name: str, text: str, whole: bool, least: float) -> float:
    try:
        number = int(text) if whole else float(text)
    except ValueError:
        number = math.nan
    if not least <= number < math.inf:
        kind = "a whole number" if whole else "a number"
        raise InputError("setting", f"{name} must be {kind} of at least {least:g}, not {quoted(text)}.")
    return number


def _switch(name: str, text: str) -> bool:
    if text.lower() not in ("1", "true", "yes", "on", "0", "false", "no", "off"):
        raise InputError("setting", f"{name} must be true or false, not {quoted(text)}.")
    return text.lower() in ("1", "true", "yes", "on")


def _level(name: str, text: str) -> str:
    if text.lower() not in LOG_LEVELS:
        raise InputError("setting", f"{name} must be one of {', '.join(LOG_LEVELS)}, not {quoted(text)}.")
    return text.lower()


def _items(name: str, text: str) -> tuple[str, ...]:
    if items := tuple(text.replace(",", " ").split()):
        return items
    raise InputError("setting", f"{name} has commas and nothing between them.")
