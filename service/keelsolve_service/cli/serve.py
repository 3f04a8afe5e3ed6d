import dataclasses
import json
import logging
import shlex
import sys
from pathlib import Path

import click

from keelsolve.interface import Fleet
from keelsolve_service import examples, logs
from keelsolve_service.cli.options import fleet_option
from keelsolve_service.cli.streams import write_output
from keelsolve_service.settings import Settings


@click.command("serve")
@click.option("--host", default="127.0.0.1", envvar="KEELSOLVE_HOST", show_default=True, help="Where to listen.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    envvar="KEELSOLVE_HTTP_PORT",
    show_default=True,
    help="0 takes any free port.",
)
@click.option("--workers", type=click.IntRange(min=1), help="Processes for long work.  [default: the cores, up to 8]")
@fleet_option
@click.option("--writable", is_flag=True, help="Let callers add, replace and delete the fleet's vessels.")
@click.option("--hint/--no-hint", default=None, help="Print a request to try.  [default: on a terminal]")
def command(
    host: str, port: int, workers: int | None, fleet_folder: Path | None, writable: bool, hint: bool | None
) -> None:
    """Run the HTTP service.

    Limits, API keys and CORS are set by KEELSOLVE_ variables in the environment: see docs/service.md.
    """
    # Here and not above, so that `keelsolve serve --help` does not wait for Litestar.
    from keelsolve_service.api.app import create_app
    from keelsolve_service.api.server import bind, serve

    settings = Settings.from_environment()
    settings = dataclasses.replace(
        settings, workers=workers or settings.workers, writable=writable or settings.writable
    )
    logs.configure(settings.log_level)

    def announce(url: str) -> None:
        if sys.stdout.isatty() if hint is None else hint:
            write_output(hint_for(url, bool(settings.api_keys), fleet_folder is not None).encode(), for_a_person=True)

    with bind(host, port) as listener:
        logs.log(logging.INFO, "starting", note="The first start compiles the geometry kernel, and takes longer.")
        serve(create_app(settings, _fleet(fleet_folder)), settings, listener, announce)


def _fleet(folder: Path | None) -> Fleet | None:
    if folder is None:
        return None
    fleet = Fleet.load(folder)
    for file, error in fleet.broken.items():
        logs.log(logging.ERROR, "broken vessel", file=file, pointer=error.pointer, detail=error.detail)
    logs.log(logging.INFO, "fleet read", vessels=len(fleet.vessels), broken=len(fleet.broken))
    return fleet


def hint_for(url: str, needs_key: bool, has_fleet: bool) -> str:
    members = (f"    {json.dumps(key)}: {json.dumps(value)}" for key, value in examples.FIRST_QUESTION.items())
    body = shlex.quote("{\n" + ",\n".join(members) + "}")
    key = " -H 'X-API-Key: YOUR_KEY'" if needs_key else ""
    screen = f"  Load a ship of the fleet  {url}/loading\n" if has_fleet else ""
    return (
        f"\nkeelsolve is running.\n\n{screen}"
        f"  Work an exercise          {url}/\n"
        f"  Read the API reference    {url}/docs\n\n"
        "How much deck cargo can a ship take, and keep a GM of 0.3 m? In another terminal:\n\n"
        f"  curl {url}/v1/solve -H 'Accept: text/plain'{key} -d {body}\n\n"
        "Leave out the Accept header for JSON. Ctrl-C stops the service.\n"
    )
