import sys
from pathlib import Path
from typing import get_args

import click
import msgspec
from msgspec.structs import replace

from keelsolve.interface import Language, Problem, Units, decode, solve
from keelsolve_service.cli.options import file_argument, fleet_option, load_fleet, strict_option, time_limit_option
from keelsolve_service.cli.progress import progress_shown
from keelsolve_service.cli.streams import Exit, read_input, write_output
from keelsolve_service.formats import SolutionFormat, solution_as


@click.command("solve")
@file_argument
@click.option("--format", "form", type=click.Choice(get_args(SolutionFormat)), default="text", show_default=True)
@click.option("--language", type=click.Choice(get_args(Language)), help="In place of the problem's `report.language`.")
@click.option("--units", type=click.Choice(get_args(Units)), help="In place of the problem's `report.units`.")
@strict_option
@fleet_option
@time_limit_option
def command(
    file: Path,
    form: SolutionFormat,
    language: Language | None,
    units: Units | None,
    strict: bool,
    fleet_folder: Path | None,
    time_limit: float,
) -> None:
    """Solve the problem in FILE, and show the working.

    FILE is JSON, or - for standard input. Exits with 0 if it is solved, 1 for any other status or with --strict for a
    danger, 2 for bad input.
    """
    data, folder = read_input(file)
    problem = decode(data, Problem)
    problem.report = replace(
        problem.report, language=language or problem.report.language, units=units or problem.report.units
    )
    fleet = load_fleet(fleet_folder) if isinstance(problem.vessel, str) else None
    with progress_shown() as watcher:
        solution = solve(problem, fleet=fleet, folder=folder, time_limit=time_limit, watcher=watcher)
    content = solution_as(form, problem, solution, fleet, folder)
    write_output(msgspec.json.format(content) if form == "json" else content, for_a_person=form == "text")
    unsafe = strict and any(warning.severity == "danger" for warning in solution.warnings)
    sys.exit(Exit.SOLVED if solution.status == "solved" and not unsafe else Exit.NOT_SOLVED)
