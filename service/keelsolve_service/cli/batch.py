import asyncio
import contextlib
import hashlib
import math
import shutil
import signal
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import Any

import click

from keelsolve import Fleet, InputError
from keelsolve_service.batches.cluster import ClusterError, cluster_workers
from keelsolve_service.batches.comparing import SavedRun
from keelsolve_service.batches.forms import FORMS, Form, Ndjson, Table
from keelsolve_service.batches.inputs import SHEET_SUFFIXES, File, files_in, sheet_source, sources_of
from keelsolve_service.batches.ledger import Ledger, ledger_at
from keelsolve_service.batches.lines import STATUSES, Tally, in_words, rows_in
from keelsolve_service.batches.local import own_workers
from keelsolve_service.batches.ordering import in_order
from keelsolve_service.batches.parts import Source
from keelsolve_service.batches.selecting import Paths, checked_paths
from keelsolve_service.batches.survey import survey_of
from keelsolve_service.batches.telling import rows_of
from keelsolve_service.cli.batch_output import Failures, StandardOutput, progress_bar, tell_moves
from keelsolve_service.cli.options import fleet_option, load_fleet
from keelsolve_service.cli.streams import Exit, complain
from keelsolve_service.settings import Settings, usable_cores

_FORM_OF_SUFFIX = {".csv": "csv", ".xml": "junit", ".txt": "table"}
_FILE = click.Path(path_type=Path, dir_okay=False)
_TOLERANCE = click.FloatRange(min=0)


@dataclass(frozen=True)
class _Options:
    paths: tuple[Path, ...]
    sheet_path: Path | None
    sheet: str | None
    form: str | None
    output: Path | None
    resume: bool
    select: tuple[str, ...]
    allow: tuple[str, ...]
    compare: Path | None
    tolerance: float
    relative_tolerance: float
    workers: int | None
    scheduler: str | None
    fleet_folder: Path | None
    time_limit: float


@click.command("batch")
@click.argument("paths", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path, allow_dash=True))
@click.option("--parameters", "sheet_path", type=_FILE, help="A CSV or XLSX of parameters, a row for each case.")
@click.option("--sheet", metavar="NAME", help="Which sheet of the workbook.")
@click.option("--format", "form", type=click.Choice(list(FORMS)), help="[default: table, or by the output's suffix]")
@click.option("--output", "-o", type=_FILE, help="Write the rows to this file, which can then be resumed.")
@click.option("--resume", is_flag=True, help="Finish the output of a run that was stopped.")
@click.option("--select", multiple=True, metavar="PATH,...", help="Keep only these, such as after.gm.")
@click.option("--allow", multiple=True, type=click.Choice(STATUSES), metavar="STATUS", help="This is no failure.")
@click.option("--compare", type=_FILE, help="List what has moved since this run, saved as NDJSON.")
@click.option("--tolerance", type=_TOLERANCE, default=1e-6, show_default=True, help="In each number's own unit.")
@click.option("--relative-tolerance", type=_TOLERANCE, default=1e-6, show_default=True, help="As a share of it.")
@click.option("--workers", type=click.IntRange(1, 1024), help="Processes.  [default: the cores]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@fleet_option
@click.option(
    "--time-limit",
    type=click.FloatRange(min=0.001, max=86400),
    default=Settings.solve_seconds,
    show_default=True,
    metavar="SECONDS",
    help="How long each row's search may take.",
)
def command(**given: Any) -> None:
    """Solve many problems: sweeps, lists, folders, or a problem for each row of a sheet.

    FILE is a batch or a problem in JSON, NDJSON with a problem on each line, a folder of those, a CSV or XLSX of
    parameters for the problems, or - for standard input.

    Exits with 0 if every row is solved; 1 if any has another status; 2 for bad input, in any row too; 3 for a fault
    in keelsolve or the cluster; 4 if all is well but that something has moved.
    """
    options = _Options(**given)
    name = options.form or (_FORM_OF_SUFFIX.get(options.output.suffix.lower(), "ndjson") if options.output else "table")
    _check(options, name)
    with contextlib.ExitStack() as held:
        held.enter_context(_terminated_as_by_ctrl_c())
        fleet = load_fleet(options.fleet_folder)
        sources = _sources(options, fleet, held)
        select = _selected(options, sources)
        survey = survey_of(sources, fleet, options.fleet_folder)
        if not survey.total:
            raise InputError("missing_data", "There are no rows to solve.")
        form = FORMS[name](survey, select, {"solved", *options.allow})
        saved = None
        if options.compare:
            saved = SavedRun(options.compare, options.tolerance, options.relative_tolerance, select)
            held.callback(saved.close)
        _ask_for_what_is_read(sources, form, saved is not None)
        tally = _run(options, name, sources, fleet, form, saved)
    sys.exit(_exit_code(tally, form, saved))


def _check(options: _Options, form: str) -> None:
    output = options.output
    if options.resume and not output:
        raise click.UsageError("--resume needs --output, the file to finish.")
    if options.resume and options.compare and form != "ndjson":
        raise click.UsageError("--resume with --compare needs NDJSON output, to compare the rows that are done.")
    if options.workers and options.scheduler:
        raise click.UsageError("--workers is for this machine. A cluster has its own.")
    if any(map(math.isnan, (options.tolerance, options.relative_tolerance, options.time_limit))):
        raise click.UsageError("A tolerance or a time limit must be a number.")
    if output and output.exists():
        if not output.is_file():
            raise click.UsageError("--output must be a plain file. Leave it out to write to standard output.")
        for path in (*options.paths, options.sheet_path, options.compare):
            if path and path.exists() and path.samefile(output):
                raise click.UsageError(f"--output would overwrite {path}, which is an input.")


def _sources(options: _Options, fleet: Fleet | None, held: contextlib.ExitStack) -> list[Source]:
    sheets = [path for path in options.paths if path.suffix.lower() in SHEET_SUFFIXES and not path.is_dir()]
    passed_over = {path.resolve() for path in (options.output, options.compare, options.fleet_folder) if path}
    files: list[File] = []
    for path in options.paths:
        if str(path) == "-" or path.is_fifo():
            spool = Path(held.enter_context(tempfile.TemporaryDirectory()), "input")
            with click.open_file(str(path), "rb") as stream, spool.open("wb") as copy:
                shutil.copyfileobj(stream, copy)
            files.append(File(spool, "stdin", Path()))
        elif path not in sheets:
            files += files_in(path, passed_over)
    sheets += [options.sheet_path] if options.sheet_path else []
    if not sheets:
        return sources_of(files, fleet)
    if not files:
        raise click.UsageError("Give the problem as well as its parameters: keelsolve batch problem.json cases.csv")
    return [sheet_source(file, sheet, options.sheet, fleet) for file in files for sheet in sheets]


def _selected(options: _Options, sources: list[Source]) -> Paths | None:
    """`--select` stands in place of each batch's own. None unless something is selected for every row."""
    if paths := [path.strip() for given in options.select for path in given.split(",") if path.strip()]:
        try:
            select = checked_paths(paths, "")
        except InputError as error:
            raise click.BadParameter(error.detail, param_hint="--select") from None
        for source in sources:
            source.select = select
    if not all(source.select for source in sources):
        return None
    return tuple(dict.fromkeys(chain.from_iterable(source.select or () for source in sources)))


def _ask_for_what_is_read(sources: list[Source], form: Form, comparing: bool) -> None:
    if (paths := form.paths()) is not None:
        for source in sources:
            if not (comparing and source.select is None):
                source.select = tuple(dict.fromkeys((*paths, *(source.select or ()))))


def _run(
    options: _Options, name: str, sources: list[Source], fleet: Fleet | None, form: Form, saved: SavedRun | None
) -> Tally:
    output, head = options.output, form.head(None)
    terms = version("keelsolve"), form.survey.fingerprint, name, sorted(form.passing) if name == "junit" else None
    sink: Ledger | StandardOutput | None = None
    try:
        with contextlib.ExitStack() as held:
            if output:
                fingerprint = hashlib.sha256(repr(terms).encode()).hexdigest()
                sink = held.enter_context(ledger_at(output, fingerprint, head, options.resume))
                if sink.tally:
                    complain(f"{rows_in(sink.tally):,} of {form.survey.total:,} rows are done.", "resuming")
                if sink.tally and saved and isinstance(form, Ndjson):
                    with output.open("rb") as done:
                        tell_moves(chain.from_iterable(saved.changes(rows_of(line)) for line in done))
            else:
                waiting = held.enter_context(tempfile.TemporaryFile()) if head != form.head(Tally()) else None
                sink = StandardOutput(head, isinstance(form, Table), waiting)
            if rows_in(sink.tally) < form.survey.total:
                asyncio.run(_solve(options, sources, fleet, form, saved, sink))
            sink.finish(form.head(sink.tally), form.tail(sink.tally))
    except BrokenPipeError:
        sys.exit(Exit.INTERRUPTED)
    except OSError as error:
        raise InputError("unwritable", f"Cannot go on with {output or 'the batch'}: {error.strerror}.") from None
    except (KeyboardInterrupt, ClusterError) as error:
        cause = f"The cluster failed: {error}. " if isinstance(error, ClusterError) else ""
        cure = " Add --resume to finish them." if output else ""
        complain(
            f"{cause}{rows_in(sink.tally) if sink else 0:,} of {form.survey.total:,} rows are done.{cure}", "stopped"
        )
        sys.exit(Exit.FAILED if cause else Exit.INTERRUPTED)
    if saved:
        tell_moves(saved.gone())
        complain(f"{saved.moved:,} moved since {options.compare}.", "compared")
    if output or not isinstance(form, Table):
        complain(in_words(sink.tally), "done")
    return sink.tally


async def _solve(
    options: _Options,
    sources: list[Source],
    fleet: Fleet | None,
    form: Form,
    saved: SavedRun | None,
    sink: Ledger | StandardOutput,
) -> None:
    survey, start = form.survey, rows_in(sink.tally)
    failures = Failures(form.passing, quiet=isinstance(form, Table) and not options.output)
    if options.scheduler:
        warn = partial(complain, kind="warning")
        hiring = cluster_workers(options.scheduler, fleet, options.time_limit, survey.geometry, warn)
    else:
        count = min(options.workers or usable_cores(), survey.total - start)
        hiring = own_workers(count, fleet, options.time_limit, survey.geometry)
    async with hiring as workers, contextlib.aclosing(in_order(sources, workers, start)) as rows:
        with progress_bar(survey.total, sink.tally) as writing:
            async for done in rows:
                with writing(done.count):
                    sink.write(form.rows(done.lines), done.tally)
                    failures.tell(done)
                    if saved:
                        tell_moves(saved.changes(rows_of(done.lines)))


@contextlib.contextmanager
def _terminated_as_by_ctrl_c() -> Iterator[None]:
    """CI ends a job that is cancelled with SIGTERM."""

    def interrupt(*arguments: Any) -> None:
        handler = signal.getsignal(signal.SIGINT)
        (handler if callable(handler) else signal.default_int_handler)(*arguments)

    before = signal.signal(signal.SIGTERM, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _exit_code(tally: Tally, form: Form, saved: SavedRun | None) -> Exit:
    if tally["errors"]:
        return Exit.FAILED if tally["faults"] else Exit.BAD_INPUT
    if any(tally[status] for status in STATUSES if status not in form.passing):
        return Exit.NOT_SOLVED
    return Exit.MOVED if saved and saved.moved else Exit.SOLVED
