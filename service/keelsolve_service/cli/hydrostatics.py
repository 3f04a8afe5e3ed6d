from pathlib import Path
from typing import get_args

import click
import msgspec

from keelsolve.interface import HydrostaticsRequest, decode, hydrostatics
from keelsolve_service.cli.options import file_argument, fleet_option, load_fleet
from keelsolve_service.cli.streams import read_input, write_output
from keelsolve_service.formats import HydrostaticsFormat, hydrostatics_as


@click.command("hydrostatics")
@file_argument
@click.option("--format", "form", type=click.Choice(get_args(HydrostaticsFormat)), default="text", show_default=True)
@fleet_option
def command(file: Path, form: HydrostaticsFormat, fleet_folder: Path | None) -> None:
    """Tabulate a hull's hydrostatics, cross curves and Bonjean areas.

    FILE is JSON with `vessel` and `drafts`, or - for standard input. The CSV loads back as a `table` hull.
    With `space` in place of `drafts`, it is the calibration of that tank, hold or compartment.
    """
    data, folder = read_input(file)
    request = decode(data, HydrostaticsRequest)
    fleet = load_fleet(fleet_folder) if isinstance(request.vessel, str) else None
    content = hydrostatics_as(form, request, hydrostatics(request, fleet=fleet, folder=folder))
    write_output(msgspec.json.format(content) if form == "json" else content, for_a_person=form == "text")
