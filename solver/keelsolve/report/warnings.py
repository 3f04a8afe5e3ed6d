"""Warnings as a report lists them."""

from collections.abc import Iterable

from keelsolve.language.severity import Severity, severity_of
from keelsolve.problem.solution import Notice
from keelsolve.report.document import Block, Warnings
from keelsolve.report.words import ReportWords

_WORST_FIRST = ("danger", "caution", "note")
# Assumptions which say that a check was not made. They are read with the alarms, lest silence pass for a pass.
_UNCHECKED = ("nothing_checked", "requirements_set_aside", "requirements_replaced", "strength_not_checked")


def severity(notice: Notice) -> Severity:
    """A solution that was saved by the first release has none."""
    return notice.severity or severity_of(notice.code)


def is_unchecked(assumption: Notice) -> bool:
    return assumption.code in _UNCHECKED


def warnings(notices: Iterable[Notice], words: ReportWords, unchecked: Iterable[Notice] = ()) -> list[Block]:
    ranked = sorted(notices, key=lambda notice: _WORST_FIRST.index(severity(notice)))
    items: list[tuple[str, str, str]] = [
        (severity(notice), words(f"severity.{severity(notice)}"), notice.message) for notice in ranked
    ]
    alarms = sum(level != "note" for level, _, _ in items)
    items[alarms:alarms] = [("unchecked", words("sheet.unchecked"), notice.message) for notice in unchecked]
    return [Warnings(items)] if items else []
