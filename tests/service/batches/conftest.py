import multiprocessing.forkserver
import sys

import pytest


@pytest.fixture(scope="session", autouse=True)
def warm_workers():
    """The first pool in a process settles what all its workers are forked with. Other tests want the service's."""
    import keelsolve_service.workers.pool  # noqa: F401

    if sys.platform != "win32":
        multiprocessing.forkserver.ensure_running()
