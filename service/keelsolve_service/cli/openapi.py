import click
import msgspec

from keelsolve_service.api.contract import contract
from keelsolve_service.api.routes import ROUTES
from keelsolve_service.cli.streams import write_output


@click.command("openapi")
def command() -> None:
    """Print the service's OpenAPI contract."""
    write_output(msgspec.json.format(msgspec.json.encode(contract(ROUTES))), for_a_person=False)
