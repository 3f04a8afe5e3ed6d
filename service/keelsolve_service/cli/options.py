"""What several commands take."""

from pathlib import Path

import click

from keelsolve import Fleet
from keelsolve_service.cli.streams import complain

file_argument = click.argument("file", type=click.Path(path_type=Path, allow_dash=True, readable=False))

fleet_option = click.option(
    "--fleet",
    "fleet_folder",
    type=click.Path(path_type=Path, exists=True, file_okay=False),
    envvar="KEELSOLVE_FLEET",
    metavar="DIR",
    help="A folder of NAME.json vessels, which a request can give by name.",
)


def load_fleet(folder: Path | None) -> Fleet | None:
    """Tells of each broken vessel; the others can still be used."""
    if folder is None:
        return None
    fleet = Fleet.load(folder)
    for file, error in fleet.broken.items():
        complain(f"{folder / file}: {error}", "warning")
    return fleet
