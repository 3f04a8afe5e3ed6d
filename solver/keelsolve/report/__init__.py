"""A solution as a report for a person."""

from keelsolve.report.pages import render

__all__ = ["render"]
