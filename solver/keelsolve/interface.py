"""All that the service uses of the library. It changes with the service, and is no promise to other callers."""

import importlib
import pkgutil

import keelsolve
from keelsolve import Fleet, Problem, Solution, solve
from keelsolve.checking import Examined, VesselReport, check_vessel, examine_file, render_check
from keelsolve.drafting import ImportedVessel, draft_as_text, draft_upload, draft_vessel, read_setting
from keelsolve.formulas.frames import frame_in
from keelsolve.formulas.values import check_size
from keelsolve.geometry import warm_up
from keelsolve.hydrostatics import Hydrostatics, HydrostaticsRequest, as_csv, as_text, hydrostatics
from keelsolve.language import Language, Note, catalogue, sentences_in
from keelsolve.language.imperial import Units
from keelsolve.pipeline import answer, seconds_for
from keelsolve.problem.decoding import convert, decode
from keelsolve.problem.encoding import decode_text
from keelsolve.problem.errors import InputError, child, quoted, require_at_most
from keelsolve.problem.fields import Count, Strict, doc
from keelsolve.problem.files import Folder
from keelsolve.problem.grammar import GrammarError, parse
from keelsolve.problem.request import Ballast
from keelsolve.problem.solution import Notice, Status
from keelsolve.problem.units import UNITS
from keelsolve.problem.vessel import Vessel
from keelsolve.report import render
from keelsolve.report.hydrostatics import render_hydrostatics
from keelsolve.report.layout import Layout, layout_of
from keelsolve.ship import filing
from keelsolve.ship.fleet import MOST_VESSEL_BYTES, filed_ship, folder_of, named_ship, refreshed
from keelsolve.solving.ballast.program import Progress
from keelsolve.solving.question.reading import read_question
from keelsolve.sweeping import Answered, Sweep, Trim, Values, encoded, numbers_as_json
from keelsolve.tables import MOST_BYTES, TableKind, TableReport, read_upload
from keelsolve.tables.delimited import SEPARATORS, split_text
from keelsolve.tables.headers import unit_in
from keelsolve.tables.marks import Mark, is_ambiguous, mark_by_form, read_with
from keelsolve.tables.numerals import Numeral, numeral
from keelsolve.tables.table import Cell, FormattedNumber, Grid, Unreadable, cell_at, shown
from keelsolve.tables.vocabulary import UNITS as BOOKLET_UNITS
from keelsolve.tables.workbook import Workbook, is_workbook

__all__ = [
    "BOOKLET_UNITS",
    "MOST_BYTES",
    "MOST_VESSEL_BYTES",
    "SEPARATORS",
    "UNITS",
    "Answered",
    "Ballast",
    "Cell",
    "Count",
    "Examined",
    "Fleet",
    "Folder",
    "FormattedNumber",
    "GrammarError",
    "Grid",
    "Hydrostatics",
    "HydrostaticsRequest",
    "ImportedVessel",
    "InputError",
    "Language",
    "Layout",
    "Mark",
    "Note",
    "Notice",
    "Numeral",
    "Problem",
    "Progress",
    "Solution",
    "Status",
    "Strict",
    "Sweep",
    "TableKind",
    "TableReport",
    "Trim",
    "Units",
    "Unreadable",
    "Values",
    "Vessel",
    "VesselReport",
    "Workbook",
    "answer",
    "as_csv",
    "as_text",
    "catalogue",
    "cell_at",
    "check_size",
    "check_vessel",
    "child",
    "convert",
    "decode",
    "decode_text",
    "doc",
    "draft_as_text",
    "draft_upload",
    "draft_vessel",
    "encoded",
    "examine_file",
    "filed_ship",
    "filing",
    "folder_of",
    "frame_in",
    "hydrostatics",
    "is_ambiguous",
    "is_workbook",
    "layout_of",
    "mark_by_form",
    "named_ship",
    "numbers_as_json",
    "numeral",
    "parse",
    "quoted",
    "read_question",
    "read_setting",
    "read_upload",
    "read_with",
    "refreshed",
    "render",
    "render_check",
    "render_hydrostatics",
    "require_at_most",
    "seconds_for",
    "sentences_in",
    "shown",
    "solve",
    "split_text",
    "unit_in",
    "warm_up",
    "warm_up_all",
]


def warm_up_all() -> None:
    """Pay now for what the library puts off until a problem needs it."""
    for module in pkgutil.walk_packages(keelsolve.__path__, "keelsolve."):
        importlib.import_module(module.name)
    warm_up()
